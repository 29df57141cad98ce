//! What a pass says of its work.

use crate::analysis::graph::loop_body::{loop_quads, loop_span};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::Obstacle;
use crate::ir::{Inlining, InliningId, Op, Quad, Role, Routine, RoutineId};
use crate::source::{Sources, Span};

/// What a pass did or declined to do, where and why.
#[derive(Clone, Debug)]
pub struct Remark {
    pub pass: &'static str,
    pub routine: RoutineId,
    pub applied: bool,
    pub span: Span,
    pub role: Role,
    pub inlined: Option<InliningId>,
    /// Covers the code of the loop that it speaks of, which need not be the innermost one around it.
    pub of_loop: Option<Span>,
    pub message: String,
    pub miss: Option<Miss>,
}

/// A declined transformation that costs time, and that a change to the source could allow or replace.
#[derive(Clone, Copy, Debug)]
pub struct Miss {
    pub waste: Waste,
    /// A sentence.
    pub advice: &'static str,
}

impl Miss {
    /// A loop keeps its order because a handler might look at its unfinished work.
    pub(super) const CAUGHT: Miss = Miss {
        waste: Waste::Iterations,
        advice: "Let no `try` surround the loop, here or in a caller, or work on arrays that nothing reads after a failure.",
    };

    /// For a loop that keeps its order, unless that lies in the nature of its work.
    pub(super) fn of_order(obstacle: Obstacle) -> Option<Miss> {
        let advice = match obstacle {
            Obstacle::RealOrder(_) => {
                "If the order of rounding does not matter, gather partial results in an array, and combine them after the loop."
            }
            Obstacle::Conflict { distance: None, .. } | Obstacle::TooManyTests => {
                "If the two never overlap, give each a variable of its own, and index it by the loop's counters."
            }
            _ => return None,
        };
        Some(Miss { waste: Waste::Iterations, advice })
    }
}

/// What the program goes on doing because of a miss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Waste {
    /// The remark's load or store.
    Access,
    Check,
    Division,
    Call,
    Branch,
    /// The iterations of the remark's loop, one at a time and in their order.
    Iterations,
}

/// What a remark is about.
#[derive(Clone, Copy)]
pub struct Subject {
    pub(super) span: Span,
    pub(super) role: Role,
    pub(super) inlined: Option<InliningId>,
    pub(super) of_loop: Option<Span>,
    pub(super) is_loop: bool,
}

impl Subject {
    pub fn in_loop(quad: &Quad, routine: &Routine, of: &Loop) -> Subject {
        // The loop's own test may be an inlined routine's, once jumps have been threaded. Passes add copies and
        // conversions without noting where they are inlined.
        let is_written = |it: &&Quad| {
            it.role != Role::Implied && !it.span.is_none() && !matches!(it.op, Op::Copy { .. } | Op::Unary { .. })
        };
        let written = loop_quads(routine, of).map(|(_, it)| it).filter(is_written);
        let code = written.map(|it| (it.inlined.expand(), it.span)).reduce(|a, b| common_cover(routine, a, b));
        Subject { of_loop: code.map(|(_, span)| span), ..quad.into() }
    }

    /// A loop that the compiler or the library has made for a piece of text lies wholly at that text's span.
    pub fn of_loop(routine: &Routine, of: &Loop) -> Subject {
        let span = loop_span(routine, of);
        let quads = || loop_quads(routine, of).map(|(_, quad)| quad);
        let is_implied = quads().all(|quad| quad.span == span)
            && quads().any(|quad| quad.role == Role::Implied || quad.written().is_some());
        Subject { role: if is_implied { Role::Implied } else { Role::Stated }, is_loop: true, ..span.into() }
    }
}

type Place = (Option<InliningId>, Span);

/// What covers both places, in the innermost copy that holds them. A copy has a greater number than those around it.
fn common_cover(routine: &Routine, a: Place, b: Place) -> Place {
    let (outer, inner) = (a.min(b), a.max(b));
    match inner.0.filter(|_| inner.0 != outer.0).map(|copy| routine.inlinings[copy]) {
        Some(Inlining { outer: around, call, .. }) => common_cover(routine, outer, (around, call)),
        None => (outer.0, outer.1.to(inner.1)),
    }
}

impl From<Span> for Subject {
    fn from(span: Span) -> Subject {
        Subject { span, role: Role::Stated, inlined: None, of_loop: None, is_loop: false }
    }
}

impl From<&Quad> for Subject {
    fn from(quad: &Quad) -> Subject {
        let role = if quad.span.is_none() { Role::Implied } else { quad.role };
        Subject { role, inlined: quad.inlined.expand(), ..quad.span.into() }
    }
}

/// " on line 9", and the file too if a reader at `here` is in another.
pub fn on_line_from(here: Span, span: Span, sources: &Sources) -> String {
    let elsewhere = sources.locate(span).filter(|_| sources.file_of(span) != sources.file_of(here));
    let file = elsewhere.and_then(|at| at.path.file_name()).map(|name| format!(" of {}", name.display()));
    sources.on_line(span) + &file.unwrap_or_default()
}
