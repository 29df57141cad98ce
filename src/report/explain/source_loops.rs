//! The loop statements of the source, and which of them a quad or a remark belongs to.

use rustc_hash::FxHashSet;

use crate::ir::{InliningId, Program, RoutineId};
use crate::passes::{Remark, on_line_from};
use crate::source::{Sources, Span};

/// A loop statement.
pub struct SourceLoop {
    pub span: Span,
    pub routine: RoutineId,
    pub parent: Option<usize>,
}

/// In the order of their text, so each comes after those around it.
pub struct SourceLoops(pub Vec<SourceLoop>);

impl SourceLoops {
    /// The compiler also makes loops of its own, which have the span of what they stand for.
    pub fn new(written: &Program, sources: &Sources) -> SourceLoops {
        let is_written = |span: Span| {
            let word = sources.text(span).split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or("");
            ["for", "while", "repeat"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
        };
        let all = written.routines.iter().flat_map(|(id, routine)| routine.loops.iter().map(move |&span| (span, id)));
        let mut found: Vec<_> = all.filter(|&(span, _)| is_written(span)).collect();
        found.sort();
        found.dedup_by_key(|(span, _)| span.start);
        let mut loops = SourceLoops(Vec::new());
        for (span, routine) in found {
            loops.0.push(SourceLoop { span, routine, parent: loops.around(span) });
        }
        loops
    }

    /// The loop, and those around it.
    pub fn outwards(&self, first: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(first, |&index| self.0[index].parent)
    }

    /// The innermost loop in which the span starts.
    pub fn around(&self, span: Span) -> Option<usize> {
        let last = self.0.partition_point(|it| it.span.start <= span.start).checked_sub(1);
        self.outwards(last).find(|&index| span.start < self.0[index].span.end)
    }

    /// Code that is in no loop of its own routine belongs to the loop that it was inlined into.
    pub fn owner(&self, program: &Program, id: RoutineId, span: Span, inlined: Option<InliningId>) -> Option<usize> {
        program.activations(id, span, inlined).find_map(|(_, span)| self.around(span))
    }

    fn named_by(&self, remark: &Remark) -> Option<usize> {
        let code = remark.of_loop?;
        self.outwards(self.around(code)).find(|&index| code.end <= self.0[index].span.end)
    }

    /// The loops that have changed places with the one inside them.
    pub fn swapped(&self, remarks: &[Remark]) -> FxHashSet<usize> {
        let swaps = remarks.iter().filter(|remark| remark.applied && remark.pass == "interchange");
        swaps.filter_map(|remark| self.around(remark.span)).collect()
    }

    /// Whether the loop, as it is written, is left only for when the swapped nest would not pay or not be right.
    pub fn is_spare(&self, index: usize, swapped: &FxHashSet<usize>) -> bool {
        self.0[index].parent.is_some_and(|parent| swapped.contains(&parent))
    }

    pub fn of_remark(&self, program: &Program, remark: &Remark) -> Option<usize> {
        self.named_by(remark).or_else(|| self.owner(program, remark.routine, remark.span, remark.inlined))
    }

    /// The message, which names the loop that it speaks of unless that is the one that a reader would take it for.
    pub fn full_message(&self, remark: &Remark, sources: &Sources) -> String {
        let meant = self.named_by(remark);
        match meant.filter(|_| meant != self.around(remark.span)).map(|index| self.0[index].span) {
            Some(span) => format!("for the loop{}, {}", on_line_from(remark.span, span, sources), remark.message),
            None => remark.message.clone(),
        }
    }
}

/// Has the remarks say which loop, or which copy of one, they speak of.
pub fn name_loops(remarks: &mut [Remark], written: &Program, sources: &Sources) {
    let loops = SourceLoops::new(written, sources);
    let swapped = loops.swapped(remarks);
    for remark in remarks {
        let is_on_spare = !remark.applied
            && remark.pass == "vectorize"
            && loops.around(remark.span).is_some_and(|index| loops.is_spare(index, &swapped));
        let opening = if is_on_spare { "in the spare copy of the nest that is not swapped, " } else { "" };
        remark.message = opening.to_owned() + &loops.full_message(remark, sources);
    }
}
