//! The routines that lowering makes.

use crate::sema::tree::{self, TypeId};

/// A routine to make.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Job {
    Source(tree::RoutineId),
    /// Stands for a routine whose address is taken, if it is external or C's way of calling it is not ours.
    Forwarder(tree::RoutineId),
    /// Takes a closure's environment first, and calls the routine with the addresses found there.
    Thunk(tree::RoutineId),
    /// Looks after the counted values within variables of a type.
    Upkeep(Upkeep, TypeId),
    FinalizeUnits,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Upkeep {
    /// `(first, count)`: on each counted value in a run of variables, as are the next two.
    Retain,
    Release,
    /// Sets to nil without releasing.
    Clear,
    /// `(array)`: releases a dynamic array, and its elements with the last reference.
    ReleaseArray,
    /// `(array, length): array`
    ResizeArray,
}
