//! The solver's picture of memory.
//!
//! Every object has a record of all that it ever holds. A few, which are *followed*, also have a place in the states
//! that flow through the program, and loads from them see only what reaches the load.
//!
//! Pointers may pass through memory as plain data, so two more things are recorded: the bytes that are written as
//! data, where a load of a pointer may find anything that has escaped, and the bytes that are read as data, where
//! the target of any pointer escapes.
//!
//! May import, of what lies beside it: `context_id`, `graph`, `level`, `objects`, `range`.

mod cells;
mod interner;
mod joins;
mod records;
mod results;
mod sets;
mod states;

pub use cells::{Cell, CellList, CellsId, Write};
pub use records::{Memory, View};
pub use sets::{Growth, Pointee, SetId, Sets};
pub use states::{Baseline, StateId};
