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
mod devirtualize;
mod inline;
mod specialize;
mod tail_calls;
mod range_fold;
mod check_elim;
mod cheap_div;
mod dead_stores;
mod thread_jumps;
mod if_convert;
mod unswitch;
mod address_modes;
mod iv_elim;
mod licm;
mod promote;
mod rotate;
mod simplify_cfg;
mod strength_reduce;

pub use context::Remark;
pub use pipeline::{Crash, Observer, Outcome, Pipeline, optimize};
pub use table::{Level, PASSES, Pass, Stage, exactly, find, schedule};
