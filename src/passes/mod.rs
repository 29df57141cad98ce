//! The optimizer: a module for each pass, the table that names and orders them, and the loop that runs them.

mod context;
mod edit;
mod parallelize;
mod pipeline;
mod table;

mod address_modes;
mod algebra;
mod assert_alias;
mod carry_forward;
mod cheap_div;
mod check_elim;
mod const_prop;
mod copy_prop;
mod cse;
mod dce;
mod dead_stores;
mod devirtualize;
mod if_convert;
mod inline;
mod interchange;
mod iv_elim;
mod licm;
mod promote;
mod range_fold;
mod rotate;
mod simplify_cfg;
mod specialize;
mod static_locals;
mod strength_reduce;
mod tail_calls;
mod thread_jumps;
mod unroll;
mod unswitch;
mod vectorize;

pub use assert_alias::assert_alias;
pub use context::Remark;
pub use pipeline::{Crash, Outcome, Pipeline, optimize};
pub use table::{Level, PASSES, Pass, Stage, before_dependence, exactly, find, schedule};

#[cfg(test)]
mod tests;
