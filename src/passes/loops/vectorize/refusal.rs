//! Why a loop is left alone.

use crate::ir::Quad;
use crate::passes::context::Context;
use crate::passes::remark::Miss;

pub struct Refusal {
    /// A clause about the loop, for a remark.
    pub reason: String,
    pub miss: Option<Miss>,
}

impl<Reason: Into<String>> From<Reason> for Refusal {
    fn from(reason: Reason) -> Refusal {
        Refusal { reason: reason.into(), miss: None }
    }
}

pub fn no_vector_form(cx: &Context, quad: &Quad) -> Refusal {
    format!("{}{} has no vector form", cx.describe(quad), cx.on_line(quad.span)).into()
}
