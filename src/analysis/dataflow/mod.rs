//! The iterative solver over bit sets, and its problems: reaching definitions, reaching copies, liveness, chains and
//! followed pointers. With the oracle, a store that *may* write defines, and only one that *must* write kills.
//!
//! May import, of what lies beside it: `containers`, `graph`, `program`.

pub mod chains;
pub mod copies;
pub mod expression;
pub mod failures;
pub mod followed;
pub mod liveness;
pub mod places;
pub mod reaching;
pub mod solver;
