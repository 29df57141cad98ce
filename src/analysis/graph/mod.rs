//! One routine's flow graph, its dominators and its natural loops.
//!
//! May import, of what lies beside it: `containers`.

pub mod cfg;
pub mod cold;
pub mod dominators;
pub mod flow;
pub mod loop_body;
pub mod natural_loops;
