//! The labels of the blocks that are being checked.

use std::ops::Range;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::LabelKey;

#[derive(Default)]
pub struct Labels {
    pub all: PrimaryMap<LabelId, Label>,
    /// Outside ISO Pascal, `1` and `01` may both be declared.
    pub by_name: FxHashMap<(RoutineId, LabelKey), Vec<LabelId>>,
    pub by_owner: FxHashMap<RoutineId, Vec<LabelId>>,
    pub uses: SecondaryMap<LabelId, Uses>,
    pub gotos: usize,
}

#[derive(Clone, Default)]
pub struct Uses {
    pub declaration: Span,
    pub site: Option<Span>,
    /// The numbers of the jumps that may reach it.
    pub reach: Range<usize>,
    pub jumps: Vec<(usize, Span)>,
    pub is_outermost: bool,
    /// The part of a `try` that it lies in, if any.
    pub part: Option<Span>,
    /// The same for each jump, with `None` for those from other routines.
    pub jump_parts: Vec<Option<Span>>,
}

impl Labels {
    pub fn gotos_so_far(&self) -> usize {
        self.gotos
    }
}
