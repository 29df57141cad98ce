//! Text as the protocol counts it, and the names of files.
//!
//! May import, of what lies beside it: nothing.

pub mod lines;
pub mod shift;
pub mod uris;
