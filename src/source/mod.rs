//! Decoded files, spans and diagnostics. Nothing here knows Pascal.

mod span;

pub use span::Span;

/// All loaded files.
pub struct Sources {}
