//! Work on every routine, on several threads if the program is large enough for that to pay.

use cranelift_entity::PrimaryMap;
use rayon::prelude::*;

use crate::ir::{Program, Routine, RoutineId};

const MANY_ROUTINES: usize = 200;

pub fn is_large(program: &Program) -> bool {
    program.routines.len() >= MANY_ROUTINES
}

/// Those that were dropped are included.
pub fn map_routines<T: Send>(
    program: &Program,
    work: impl Fn(&Routine) -> T + Sync + Send,
) -> PrimaryMap<RoutineId, T> {
    let routines = program.routines.values().as_slice();
    let results: Vec<T> =
        if is_large(program) { routines.par_iter().map(work).collect() } else { routines.iter().map(work).collect() };
    results.into()
}

pub fn change_routines(program: &mut Program, work: impl Fn(&mut Routine) + Sync + Send) {
    let is_large = is_large(program);
    let routines = program.routines.values_mut().into_slice();
    if is_large { routines.par_iter_mut().for_each(work) } else { routines.iter_mut().for_each(work) }
}

pub fn both<A: Send, B: Send>(program: &Program, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if is_large(program) { rayon::join(a, b) } else { (a(), b()) }
}
