//! From text to a syntax tree: the lexer, the token filter and the grammar. Nothing here knows types.

mod options;

pub use options::{Checks, LoadError, Loader, Mode, Options};

use crate::source::{Diagnostic, FileId, Sources, Span};

/// How deep expressions, statements, types and routines may nest.
pub const MAX_NESTING: usize = 10_000;

/// The syntax tree of one file as text, unless it has errors.
pub fn outline(
    _sources: &mut Sources,
    _file: FileId,
    _options: &Options,
    _loader: &mut dyn Loader,
) -> (Option<String>, Vec<Diagnostic>) {
    (None, vec![Diagnostic::error(Span::NONE, "Pascal source cannot be read yet")])
}
