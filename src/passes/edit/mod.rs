//! Ways of changing a routine that several passes share. None of them decides whether a change is safe.
//!
//! May import, of what lies beside it: `context`.

mod deferred;
mod emitter;
mod graph;
mod independent;
mod main_loop;
mod renaming;
mod sequence;
mod steppers;

pub use deferred::Edits;
pub use emitter::Emitter;
pub use graph::{duplicate, fresh_start, insert_after, insert_before, redirect, version_loop, with_loop_form};
pub use main_loop::{Counted, MainLoop, Resumption, is_rewritten};
pub use renaming::Renaming;
pub use sequence::Sequence;
pub use steppers::Steppers;
