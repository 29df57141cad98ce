//! Decoded files, spans and diagnostics. Nothing here knows Pascal.

mod decode;
mod diagnostic;
mod files;
mod render;
mod span;

pub use diagnostic::{Diagnostic, Severity, has_errors};
pub use files::{File, FileId, Location, Sources};
pub use span::Span;
