//! DWARF: lines, routines, unwind information and, where the program is as written, variables.

mod homes;
mod lines;
mod sections;
mod shapes;
mod unit;

pub use homes::give_homes;
pub use sections::{Anchors, write};
