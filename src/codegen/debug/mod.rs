//! DWARF: lines, routines, unwind information and, where the program is as written, variables.
//!
//! May import, of what lies beside it: `layout`, `machine`, `options`, `shared`.

mod addresses;
mod homes;
mod lines;
mod sections;
mod shapes;
mod unit;

pub use addresses::Anchors;
pub use homes::give_homes;
pub use sections::write;
