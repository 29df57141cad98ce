//! Where the optimized program does its work, in terms of the source's loops.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::source_loops::SourceLoops;
use crate::analysis::program::profile::Profile;
use crate::ir::{Exit, InliningId, Op, Program, RoutineId};
use crate::passes::{Remark, Waste};
use crate::source::{Sources, Span};

/// The operations that a division takes as long as, and those that making a call and returning from it do.
const DIVISION: f64 = 10.0;
const CALL: f64 = 6.0;

/// One copy of a piece of source: its routine, and its place there.
type Copy = (RoutineId, Option<InliningId>, Span);

/// The routine in whose text each span of code lies.
pub type Authors = FxHashMap<Span, RoutineId>;

pub fn authors(written: &Program) -> Authors {
    let mut authors = Authors::default();
    for (id, routine) in written.live_routines() {
        let exits = routine.order.iter().map(|&block| routine.blocks[block].exit_span);
        authors.extend(routine.quads().map(|quad| quad.span).chain(exits).map(|span| (span, id)));
    }
    authors.remove(&Span::NONE);
    authors
}

/// Amounts of work, in operations.
pub struct Heat {
    pub total: f64,
    pub in_library: f64,
    /// By loop, without the loops inside it and the calls that it makes.
    pub of_loops: Vec<f64>,
    /// By routine as it is written, without the calls that it makes.
    pub of_routines: SecondaryMap<RoutineId, f64>,
    of_copies: FxHashMap<(Waste, Copy), f64>,
    /// Over all copies, with the routine that holds the hottest and its share.
    of_spans: FxHashMap<(Waste, Span), (f64, RoutineId, f64)>,
}

impl Heat {
    pub fn new(
        program: &Program,
        profile: &Profile,
        loops: &SourceLoops,
        authors: &Authors,
        sources: &Sources,
    ) -> Heat {
        let mut heat = Heat {
            total: 0.0,
            in_library: 0.0,
            of_loops: vec![0.0; loops.0.len()],
            of_routines: SecondaryMap::new(),
            of_copies: FxHashMap::default(),
            of_spans: FxHashMap::default(),
        };
        for (id, routine) in program.live_routines() {
            let whole = routine.outlined_from.unwrap_or(id);
            for &block in routine.order.iter().filter(|&&block| profile.runs(id, block) > 0.0) {
                let (runs, block) = (profile.runs(id, block), &routine.blocks[block]);
                let quads = block.quads.iter().map(|quad| (quad.span, quad.inlined.expand(), work(&quad.op)));
                let branches = matches!(block.exit, Exit::Branch { .. } | Exit::Switch { .. });
                // An exit does not know its copy, but the quad that feeds it mostly does.
                let inlined = block.quads.last().and_then(|quad| quad.inlined.expand());
                let exit = branches.then_some((block.exit_span, inlined, (1.0, Some(Waste::Branch))));
                for (span, inlined, (operations, waste)) in quads.chain(exit) {
                    let amount = runs * operations;
                    heat.total += amount;
                    heat.of_routines[authors.get(&span).copied().unwrap_or(whole)] += amount;
                    heat.in_library += if span.is_none() || sources.is_library(span) { amount } else { 0.0 };
                    loops.owner(program, id, span, inlined).into_iter().for_each(|it| heat.of_loops[it] += amount);
                    waste.into_iter().for_each(|waste| heat.add(waste, (whole, inlined, span), amount));
                }
            }
        }
        heat
    }

    fn add(&mut self, waste: Waste, copy @ (routine, _, span): Copy, amount: f64) {
        let of_copy = self.of_copies.entry((waste, copy)).or_default();
        *of_copy += amount;
        let (sum, hottest, most) = self.of_spans.entry((waste, span)).or_insert((0.0, routine, 0.0));
        *sum += amount;
        if *of_copy > *most {
            (*hottest, *most) = (routine, *of_copy);
        }
    }

    /// The work that the remark's miss causes, and the compiled routine in which most of it is done. What a later pass
    /// has made good counts for nothing, since only what is left in the program is counted.
    pub fn cost(&self, remark: &Remark, waste: Waste, loops: &SourceLoops) -> (f64, RoutineId) {
        match waste {
            // The passes on calls speak before their routines are copied, and exits do not know their copies.
            Waste::Call | Waste::Branch => {
                self.of_spans.get(&(waste, remark.span)).map_or((0.0, remark.routine), |&(sum, host, _)| (sum, host))
            }
            Waste::Access | Waste::Check | Waste::Division => {
                let copy = (remark.routine, remark.inlined, remark.span);
                (self.of_copies.get(&(waste, copy)).copied().unwrap_or(0.0), remark.routine)
            }
            // Two lanes or two threads, the least that would be won, save half.
            Waste::Iterations => {
                let whole = loops.around(remark.span);
                let is_within = |&index: &usize| loops.outwards(Some(index)).any(|it| Some(it) == whole);
                let nest = (whole.unwrap_or(loops.0.len())..loops.0.len()).take_while(is_within);
                (nest.map(|index| self.of_loops[index]).sum::<f64>() / 2.0, remark.routine)
            }
        }
    }
}

/// A copy costs nothing once registers are allocated.
fn work(op: &Op) -> (f64, Option<Waste>) {
    match *op {
        Op::Copy { .. } => (0.0, None),
        Op::Load { .. } | Op::Store { .. } => (1.0, Some(Waste::Access)),
        Op::Check { .. } => (1.0, Some(Waste::Check)),
        Op::Binary { op, .. } if op.divides() => (DIVISION, Some(Waste::Division)),
        Op::Call { .. } => (CALL, Some(Waste::Call)),
        _ => (1.0, None),
    }
}
