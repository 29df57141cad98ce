//! The sparse graph of one routine: only what can make or move a pointer, in static single assignment form.
//!
//! A node gives a pointer, a state of memory, or (a call) both. Copies and constants are resolved while the graph
//! is built, and accesses to plain data stand beside it, so none of these takes part in the solver's iteration.
//! Every node comes after its inputs, but for the phis in `loop_merges`.
//!
//! May import, of what lies beside it: `objects`, `range`.

mod births;
mod build;
mod kills;
mod marks;
mod nodes;
mod numbers;
mod origins;
mod scopes;
mod sparse;

pub use births::Birth;
pub use nodes::{
    Call, CallId, Contents, Node, NodeId, Origin, Phi, Probe, Reference, ReferenceId, Role, Root, Target, Yield,
};
pub use sparse::Graph;
