//! Passes on operands and branches: constants, ranges, checks, dead code and the flow graph.
//!
//! May import, of what lies beside it: `context`, `edit`, `remark`.

pub mod algebra;
pub mod cheap_div;
pub mod check_elim;
pub mod const_prop;
pub mod dce;
pub mod if_convert;
mod pointer_checks;
pub mod range_fold;
pub mod simplify_cfg;
pub mod thread_jumps;
pub mod try_elim;
