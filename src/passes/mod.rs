//! The optimizer: a module for each pass, the table that names and orders them, and the loop that runs them.

mod context;
mod edit;
mod pipeline;
mod table;

mod algebra;
mod const_prop;
mod copy_prop;
mod cse;
mod dce;
mod iv_elim;
mod licm;
mod promote;
mod rotate;
mod simplify_cfg;
mod strength_reduce;

pub use context::Remark;
pub use pipeline::{Crash, Observer, Outcome, Pipeline, optimize};
pub use table::{Level, PASSES, Pass, Stage, exactly, find, schedule};
