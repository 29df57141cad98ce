//! Decoded files, spans and diagnostics. Nothing here knows Pascal.
//!
//! May import, of what lies beside it: nothing.

mod decode;
mod diagnostic;
mod files;
mod render;
mod span;

pub use diagnostic::{Diagnostic, Severity, has_errors};
pub use files::{File, FileId, Sources};
pub use span::Span;
