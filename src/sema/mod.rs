//! Names, types, constants and the rules of each dialect. Yields the typed tree, and knows nothing of quads.

pub mod tree;

use crate::source::{Diagnostic, FileId, Sources, Span};
use crate::syntax::{Loader, Options};

/// Reads and checks the main file and the units that it uses. There is a program unless there are errors.
pub fn analyze(
    _sources: &mut Sources,
    _main: FileId,
    _options: &Options,
    _loader: &mut dyn Loader,
) -> (Option<tree::Program>, Vec<Diagnostic>) {
    (None, vec![Diagnostic::error(Span::NONE, "Pascal source cannot be read yet")])
}
