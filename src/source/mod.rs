//! Decoded files, spans and diagnostics. Nothing here knows Pascal.
//!
//! May import, of what lies beside it: nothing.

mod code;
mod decode;
mod diagnostic;
mod files;
mod levels;
mod render;
mod span;

pub use code::{Code, CodeSet, Severity};
pub use diagnostic::{Diagnostic, has_errors};
pub use files::{File, FileId, Sources};
pub use levels::{Directed, Level, Policy};
pub use span::Span;
