//! The five classical passes: common subexpression elimination, copy propagation, loop-invariant code motion,
//! strength reduction and induction variable elimination.
//!
//! May import, of what lies beside it: `context`, `edit`, `loops`, `remark`.

pub mod copy_prop;
pub mod cse;
pub mod iv_elim;
pub mod licm;
pub mod strength_reduce;
