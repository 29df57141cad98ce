//! Expressions, as values, places, conditions and sets.
//!
//! May import, of what lies beside it: `state`, `survey`.

pub mod arithmetic;
pub mod bits;
pub mod builtin;
pub mod condition;
pub mod convert;
pub mod place;
pub mod sets;
pub mod value;
