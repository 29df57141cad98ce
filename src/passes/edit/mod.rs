//! Ways of changing a routine that several passes share. None of them decides whether a change is safe.

mod deferred;
mod emitter;
mod graph;
mod steppers;

pub use deferred::Edits;
pub use emitter::Emitter;
pub use graph::{duplicate, insert_after, insert_before, redirect, with_loop_form};
pub use steppers::Steppers;
