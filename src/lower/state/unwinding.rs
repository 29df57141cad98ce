//! What a routine must know to be left by a jump out of a `try`, or by an exception.

use super::location::Place;
use crate::ir::{BlockId, SlotId, VarId};
use crate::sema::tree::TypeId;

/// Code after which something must be done, however control leaves it.
pub struct Region {
    /// Where that is done.
    pub exit: BlockId,
    /// Says which of the destinations is meant, counting from one; zero is the next statement.
    pub choice: Option<VarId>,
    /// Each with the number of regions around it.
    pub destinations: Vec<(BlockId, usize)>,
}

/// What a cell of a routine's guard record holds, unless it is nil.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    /// A counted scalar.
    Value(TypeId),
    /// A dynamic array with such elements.
    Array(TypeId),
    /// The address of a variable.
    Address(TypeId),
}

#[derive(Default)]
pub struct Unwinding {
    pub has_try: bool,
    /// The guard record, and its cells in order.
    pub guard: Option<SlotId>,
    pub cells: Vec<Cell>,
    /// Cells for temporaries whose release runs code, which the routine's own handler must do.
    pub held: Vec<(Cell, SlotId)>,
    /// Variables in which such temporaries stay after their statements.
    pub lingering: Vec<Place>,
}
