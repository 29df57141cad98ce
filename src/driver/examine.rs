//! The phases as an editor needs them: on unsaved text, in spite of errors, and with all memory given back.

use super::loader::{FileLoader, load_from};
use super::overlay::Overlay;
use super::{Failure, Settings, guarded};
use crate::sema::{self, Index, tree};
use crate::source::{Diagnostic, Policy, Sources, has_errors};

/// What the front end has found.
#[derive(Default)]
pub struct Examination {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub index: Index,
    /// Unless there are errors.
    pub tree: Option<tree::Program>,
}

pub fn examine(settings: &Settings, overlay: &Overlay) -> Result<Examination, Failure> {
    let mut sources = Sources::default();
    let main = load_from(Some(overlay), &mut sources, &settings.file).map_err(Failure::error)?;
    let mut loader = FileLoader::new(main, &settings.search, settings.codegen.architecture).with(overlay);
    let read = || sema::examine(&mut sources, main, &settings.language, &mut loader);
    let (tree, diagnostics, index) = guarded("parsing and type checking", read)?;
    let policy = Policy { shows_notes: true, ..settings.policy };
    let tree = tree.filter(|_| !has_errors(&diagnostics));
    let diagnostics = diagnostics.into_iter().filter_map(|it| sources.judge(policy, it)).collect();
    Ok(Examination { sources, diagnostics, index, tree })
}
