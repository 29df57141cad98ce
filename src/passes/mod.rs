//! The optimizer: a module for each pass, the table that names and orders them, and the loop that runs them.

mod context;
mod pipeline;
mod table;

mod dce;

pub use context::Remark;
pub use pipeline::{Crash, Observer, Outcome, Pipeline, optimize};
pub use table::{Level, PASSES, Pass, Stage, exactly, find, schedule};
