//! The optimizer's remarks for people: `summary` ranks the `findings` by their `heat`, and `annotated` shows every
//! remark under its line.
//!
//! May import, of what lies beside it: `style`.

mod annotated;
mod findings;
mod heat;
mod remarks;
mod source_loops;
mod summary;
mod wrapping;

pub use annotated::text;
pub use findings::{Findings, LoopSummary, loop_summaries};
pub use remarks::{is_tidying, json, recommend, settle};
pub use source_loops::name_loops;
pub use summary::Summary;
