//! Why a loop is left alone.

use crate::ir::Quad;
use crate::passes::context::Context;

/// A clause about the loop, for a remark.
pub type Refusal = String;

pub fn no_vector_form(cx: &Context, quad: &Quad) -> Refusal {
    format!("{}{} has no vector form", cx.describe(quad), cx.on_line(quad.span))
}
