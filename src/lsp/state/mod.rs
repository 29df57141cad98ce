//! What the server knows: the open documents, the programs that they are part of, and what was found in those.
//!
//! May import, of what lies beside it: `text`.

pub mod background;
pub mod documents;
mod search;
pub mod snapshot;
pub mod workspace;
