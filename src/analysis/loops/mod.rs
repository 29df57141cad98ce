//! Induction variables and trip counts, dependences and reductions, and what may be executed speculatively.
//!
//! May import, of what lies beside it: `alias`, `dataflow`, `graph`, `program`, `values`.

pub mod catchable;
pub mod dependence;
pub mod forward_slice;
pub mod fresh;
pub mod induction;
pub mod speculation;
pub mod walks;
