//! One run of the abstract interpreter.
//!
//! May import, of what lies beside it: `domain`, `evidence`, `findings`, `shape`, `subject`, `summary`.

mod accesses;
mod calls;
mod control;
mod heap;
mod leaks;
mod loops;
mod machine;
mod operations;
mod runtime;
mod verdict;

use super::domain::state::State;
use super::findings::Finding;
use super::subject::Subject;
use super::summary::Globals;
use crate::ir::RoutineId;
use machine::Run;

/// The steps in which a run from the main block may follow calls and unroll loops.
const STEPS_FROM_MAIN: usize = 24_000;
/// Those of any other run: so many, and so many more for each quad of its routine.
const STEPS_FROM_ROUTINE: (usize, usize) = (300, 4);

/// The faults that are certain from the start of a routine.
pub fn findings(subject: &Subject, root: RoutineId) -> Vec<Finding> {
    if !subject.shape(root).is_reducible {
        return Vec::new();
    }
    let (is_main, size) = (root == subject.program.main, subject.summaries.size(root));
    let steps = if is_main { STEPS_FROM_MAIN } else { STEPS_FROM_ROUTINE.0 } + STEPS_FROM_ROUTINE.1 * size;
    let mut run = Run::new(subject, root, steps);
    let parameters = subject.program.routines[root].params.iter();
    let arguments: Vec<_> =
        parameters.map(|it| if it.by_reference { run.world.pointer(false) } else { run.unknown(it.ty) }).collect();
    let state = State::new(if is_main { subject.summaries.pointed_to_at_first } else { Globals::ALL });
    run.activate(root, &arguments, state);
    run.certain_findings()
}
