//! Facts on the whole program that need no pointer followed: the call graph, frequencies, handlers, and uses of
//! globals.
//!
//! May import, of what lies beside it: `containers`, `graph`.

pub mod call_graph;
pub mod each_routine;
pub mod frequency;
pub mod handlers;
pub mod outline;
pub mod profile;
