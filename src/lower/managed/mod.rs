//! Strings and dynamic arrays, and their reference counts.
//!
//! May import, of what lies beside it: `state`, `survey`.

pub mod arrays;
pub mod counts;
pub mod strings;
pub mod text;
