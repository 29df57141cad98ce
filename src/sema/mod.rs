//! Names, types, constants and the rules of each dialect. Yields the typed tree, and knows nothing of quads.
//!
//! One `Checker` goes through each file in the order of its text, as Pascal allows. `units` drives it; `declare`,
//! `stmt`, `expr`, `intrinsic` and `classes` hold its rules. What an error leaves unknown gets `TypeId::ERROR`, which
//! fits everywhere, so that one mistake gives one message.
//!
//! May import, of what lies beside it: `source`, `syntax`.

mod candidates;
mod classes;
mod declare;
mod demand;
mod expr;
mod flow;
mod generics;
mod index;
mod intrinsic;
mod lifetimes;
mod lookup;
mod nodes;
mod notes;
mod predeclared;
mod references;
mod reflection;
mod relations;
mod state;
mod stmt;
mod synthetic;
pub mod tree;
mod units;
mod unknown;
pub mod walk;

use bumpalo::Bump;

use crate::source::{Diagnostic, FileId, Severity, Sources, has_errors};
use crate::syntax::{Context, Loader, Options, Semantics};

pub use index::{Index, Occurrence};
pub use state::references::{Candidate, Denoted, Mention};

pub const SEMANTICS: Semantics = Semantics { is_predeclared: predeclared::is_predeclared, last_constant };

/// Reads and checks the main file and the units that it uses. There is a program unless there are errors.
pub fn analyze(
    sources: &mut Sources,
    main: FileId,
    options: &Options,
    loader: &mut dyn Loader,
) -> (Option<tree::Program>, Vec<Diagnostic>) {
    let (program, diagnostics, _) = check(sources, main, options, loader, false);
    (program, diagnostics)
}

/// The same for an editor, which also gets an index of the names, as far as errors allow.
pub fn examine(
    sources: &mut Sources,
    main: FileId,
    options: &Options,
    loader: &mut dyn Loader,
) -> (Option<tree::Program>, Vec<Diagnostic>, Index) {
    let (program, diagnostics, index) = check(sources, main, options, loader, true);
    (program, diagnostics, index.unwrap_or(Index { is_guessed: true, ..Index::default() }))
}

fn check(
    sources: &mut Sources,
    main: FileId,
    options: &Options,
    loader: &mut dyn Loader,
    is_lenient: bool,
) -> (Option<tree::Program>, Vec<Diagnostic>, Option<Index>) {
    let arena = Bump::new();
    let mut context = Context::new(&arena, sources, options, loader, SEMANTICS);
    context.is_lenient = is_lenient;
    let modules = state::modules::load(&mut context, main);
    let trusted = context.has_guessed.then_some(context.diagnostics.len());
    let (mut program, mut diagnostics, mut index) = match modules {
        Some(modules) => state::checker::Checker::new(context, &modules).check_program(),
        None => (None, context.diagnostics, None),
    };
    if let (Some(trusted), Some(index)) = (trusted, &mut index) {
        diagnostics.truncate(trusted);
        (program, index.is_guessed) = (None, true);
    }
    let is_packaged = |span| sources.file_of(span).is_some_and(|file| sources.file(file).is_packaged);
    diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error || !is_packaged(diagnostic.span));
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.is_none(), diagnostic.span.start));
    diagnostics.dedup();
    (program.filter(|_| !has_errors(&diagnostics)), diagnostics, index)
}

/// Answers a condition of a file that `outer` is reading. Errors are left for that reading to find.
fn last_constant(outer: &mut Context, unit: FileId) -> Option<i64> {
    let arena = Bump::new();
    let mut context = Context::new(&arena, outer.sources, outer.options, outer.loader, SEMANTICS);
    (context.reads_only_interfaces, context.question_depth) = (true, outer.question_depth + 1);
    let modules = state::modules::load(&mut context, unit)?;
    state::checker::Checker::new(context, &modules).last_constant()
}
