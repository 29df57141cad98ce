//! Passes that reshape loops.
//!
//! May import, of what lies beside it: `context`, `edit`, `remark`.

pub mod address_modes;
pub mod interchange;
pub mod parallelize;
pub mod peel;
pub mod rotate;
pub mod unroll;
pub mod unswitch;
pub mod vectorize;
