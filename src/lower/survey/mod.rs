//! What lowering reads off the typed tree: how types are held, what statements write, what nested routines capture.
//!
//! May import, of what lies beside it: nothing.

pub mod captures;
pub mod effects;
pub mod ranges;
pub mod representation;
pub mod writes;
