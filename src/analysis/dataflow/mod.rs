//! The iterative solver over bit sets, and its problems: reaching definitions, reaching copies,
//! liveness and chains. With the oracle, a store that *may* write defines, and only one that *must* write kills.
//!
//! May import, of what lies beside it: `containers`, `graph`.

pub mod chains;
pub mod copies;
pub mod expression;
pub mod liveness;
pub mod places;
pub mod reaching;
pub mod solver;
