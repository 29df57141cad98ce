//! Pointer faults that are certain, found by abstract interpretation of the quads as written.
//!
//! A *run* starts at the main block, with the program's initial memory, or at one of the user's routines, knowing
//! nothing. It follows calls and unrolls loops while its steps last, and forgets what it cannot follow. Where paths
//! meet it keeps only what holds on all of them, so every fact is a must-fact. `evidence` then decides whether a fault
//! is bound to happen, or only lies on a path that may never be taken.
//!
//! May import, of what lies beside it: `containers`, `dataflow`, `graph`, `values`.

mod domain;
mod evidence;
mod findings;
mod run;
mod shape;
mod subject;
mod summary;

use rayon::prelude::*;

use crate::ir::{Program, RoutineId};
use crate::source::{Diagnostic, Sources};
pub use subject::SourceFacts;
use subject::Subject;

/// With fewer runs than this, threads cost more than they save.
const RUNS_FOR_THREADS: usize = 64;

/// In the order of the source.
pub fn warnings(program: &Program, sources: &Sources, facts: &SourceFacts) -> Vec<Diagnostic> {
    let subject = Subject::new(program, sources, facts);
    let roots: Vec<RoutineId> = program.routines.keys().filter(|&id| subject.is_users(id)).collect();
    let found = |&root: &RoutineId| run::findings(&subject, root, roots.len());
    findings::without_repeats(if roots.len() < RUNS_FOR_THREADS {
        roots.iter().flat_map(found).collect()
    } else {
        roots.par_iter().flat_map_iter(found).collect()
    })
}
