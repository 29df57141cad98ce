//! The optimizer: a module for each pass, the table that names and orders them, and the loop that runs them.
//!
//! `classical` has the five passes of `-O1`. The others are in `scalar`, `memory`, `calls` and `loops`, and `edit` has
//! the ways of changing a routine that they share. `instrument` adds the checks of `--checks all`.
//!
//! May import, of what lies beside it: `analysis`, `ir`, `source`.

mod calls;
mod classical;
mod context;
mod edit;
mod history;
mod instrument;
mod loops;
mod memory;
mod pipeline;
mod remark;
mod scalar;
mod table;

mod assert_alias;

pub use assert_alias::assert_alias;
pub use instrument::check_pointers;
pub use pipeline::{Crash, Outcome, Pipeline, Precision, optimize};
pub use remark::{Miss, Remark, Waste, on_line_from};
pub use table::{Level, PASSES, Pass, Stage, before_dependence, exactly, find, schedule};

#[cfg(test)]
mod tests;
