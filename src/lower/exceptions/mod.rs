//! Exceptions: `try` statements, and the release of what a routine holds when an exception passes through it.
//!
//! May import, of what lies beside it: `state`, `survey`.

mod frames;
mod layouts;
mod statements;

pub use statements::ANY_DEPTH;
