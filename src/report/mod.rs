//! Diffs, remarks and facts as text, JSON and HTML. Nothing here knows how a pass works, or does input or output.
//!
//! Text may hold colour codes, which the console strips unless it is a terminal.
//!
//! May import, of what lies beside it: `analysis`, `codegen`, `ir`, `passes`, `source`.

pub mod analyze;
pub mod assembly;
pub mod bisect;
pub mod diff;
pub mod execution;
pub mod explain;
pub mod flow_graph;
pub mod listing;
pub mod matching;
pub mod page;
mod renumber;
mod style;
