//! The answers to requests, one file for each kind.
//!
//! May import, of what lies beside it: `state`, `text`.

mod built_in;
mod completion;
mod describe;
pub mod diagnostics;
mod dispatch;
mod hover;
mod navigation;
mod refusal;
mod rename;
mod signatures;
mod symbols;

pub use dispatch::{Abilities, answer, capabilities};
pub use refusal::{Refusal, explained, parsed};
