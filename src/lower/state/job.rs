//! The routines that lowering makes.

use crate::sema::tree::{self, Target, TypeId};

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
    /// A constructor and what follows it, under a handler that destroys the instance.
    Construct(Target, Option<Target>),
    FinalizeUnits,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Upkeep {
    /// `(first, count)`: on each counted value in a run of variables, as are the next two.
    Retain,
    Release,
    /// Sets to nil without releasing.
    Clear,
    /// `(first, count)`: calls the operator `Initialize` of each record that has one.
    Initialize,
    /// `(first, count, source)`: assigns values within which a record has management operators.
    Copy,
    /// `(array)`: releases a dynamic array, and its elements with the last reference.
    ReleaseArray,
    /// `(array, length): array`
    ResizeArray,
}
