//! Bit sets, packed lists, and strongly connected components: nothing here knows quads.
//!
//! May import, of what lies beside it: nothing.

pub mod bits;
pub mod components;
pub mod lists;
