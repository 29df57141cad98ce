//! One run of the abstract interpreter.
//!
//! May import, of what lies beside it: `domain`, `evidence`, `findings`, `shape`, `subject`, `summary`.

mod accesses;
mod calls;
mod control;
mod faults;
mod heap;
mod leaks;
mod loops;
mod machine;
mod operations;
mod runtime;
mod verdict;

use std::ops::RangeInclusive;

use super::domain::state::State;
use super::findings::Finding;
use super::subject::Subject;
use super::summary::Globals;
use crate::ir::RoutineId;
use machine::Run;

/// The steps in which a run from the main block may follow calls and unroll loops.
const STEPS_FROM_MAIN: usize = 16_000;
/// The other runs share this many, but each gets a number in this range.
const STEPS_FROM_ROUTINES: (usize, RangeInclusive<usize>) = (100_000, 40..=800);
/// Each run gets this many more for each quad of its own routine.
const STEPS_FOR_QUAD: usize = 2;

/// The faults that are certain from the start of a routine, in one of so many runs.
pub fn findings(subject: &Subject, root: RoutineId, runs: usize) -> Vec<Finding> {
    if !subject.shape(root).is_tractable {
        return Vec::new();
    }
    let (is_main, size) = (root == subject.program.main, subject.summaries.size(root));
    let (shared, range) = STEPS_FROM_ROUTINES;
    let steps = if is_main { STEPS_FROM_MAIN } else { (shared / runs).clamp(*range.start(), *range.end()) }
        + STEPS_FOR_QUAD * size;
    let mut run = Run::new(subject, root, steps);
    let parameters = subject.program.routines[root].params.iter();
    let arguments: Vec<_> =
        parameters.map(|it| if it.by_reference { run.world.pointer(false) } else { run.unknown(it.ty) }).collect();
    let state = State::new(if is_main { subject.summaries.pointed_to_at_first } else { Globals::ALL });
    run.activate(root, &arguments, state);
    run.certain_findings()
}
