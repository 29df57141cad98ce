//! Which calls have been replaced by copies of their callees, so that a run-time error can still name them.

use super::ids::{InliningId, RoutineId};
use super::{Program, Routine};
use crate::source::Span;

impl Program {
    /// The activations that code at `span`, in the copy `inlined` within routine `id`, stands for: from the innermost
    /// outwards, each routine with the place that it has reached.
    pub fn activations(
        &self,
        id: RoutineId,
        span: Span,
        inlined: Option<InliningId>,
    ) -> impl Iterator<Item = (RoutineId, Span)> {
        let Routine { inlinings, outlined_from, .. } = &self.routines[id];
        let outwards =
            |&(_, copy): &(Span, Option<InliningId>)| copy.map(|it| (inlinings[it].call, inlinings[it].outer));
        std::iter::successors(Some((span, inlined)), outwards)
            .map(move |(span, copy)| (copy.map_or(outlined_from.unwrap_or(id), |it| inlinings[it].callee), span))
    }
}
