//! From a name to its declaration, and to all its uses.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use gen_lsp_types as lsp;

use super::refusal::{Refusal, explained};
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::Workspace;
use crate::sema::{Mention, Occurrence};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Of a routine, its first heading.
    Declaration,
    /// Of a routine, its body; and from there its first heading.
    Definition,
}

/// A declaration, in terms that hold in every program that has it.
pub type Origin = (PathBuf, usize);

pub fn origin(snapshot: &Snapshot, declaration: Span) -> Option<Origin> {
    snapshot.place(declaration).map(|(file, bytes)| (snapshot.path(file).into(), bytes.start))
}

/// The names that denote any of these. `Result` is no name of its function.
pub fn mentions<'a>(
    snapshot: &'a Snapshot,
    origins: &BTreeSet<Origin>,
) -> impl Iterator<Item = &'a Occurrence> + use<'a> {
    let starts = snapshot.sources.files().flat_map(|(id, file)| {
        origins.iter().filter(move |(path, _)| path == snapshot.path(id)).map(|&(_, offset)| file.start + offset as u32)
    });
    let starts: BTreeSet<u32> = starts.collect();
    snapshot.index.names.iter().filter(move |it| starts.contains(&it.declaration.start) && snapshot.is_spelt_out(it))
}

pub fn go_to(
    workspace: &mut Workspace,
    path: &Path,
    position: lsp::Position,
    goal: Goal,
) -> Result<Option<lsp::Location>, Refusal> {
    let Some((snapshot, file)) = workspace.snapshot_of(path) else { return Ok(None) };
    let Some(name) = snapshot.name_at(file, position) else { return Ok(None) };
    let body =
        snapshot.index.bodies.get(&name.declaration).filter(|&&body| goal == Goal::Definition && body != name.span);
    let target = body.copied().unwrap_or(name.declaration);
    if snapshot.sources.is_library(target) {
        workspace.write_library().map_err(|failure| Refusal::failed(explained(&failure)))?;
    }
    Ok(workspace.location(&snapshot, target))
}

/// In every program that uses the declaration's file; or for one of the library's, in this program.
pub fn references(
    workspace: &mut Workspace,
    path: &Path,
    position: lsp::Position,
    has_declarations: bool,
) -> Option<Vec<lsp::Location>> {
    let (snapshot, file) = workspace.snapshot_of(path)?;
    let name = snapshot.name_at(file, position)?;
    let is_wanted =
        |it: &&Occurrence| has_declarations || !matches!(it.mention, Mention::Declaration | Mention::Repetition);
    let mut places = BTreeSet::new();
    let mut add = |snapshot: &Snapshot, names: Vec<&Occurrence>| {
        let found = names.into_iter().filter(is_wanted).filter_map(|it| snapshot.locate(it.span));
        places.extend(found.map(|(path, range)| (path.to_owned(), range)));
    };
    match origin(&snapshot, name.declaration)
        .filter(|_| snapshot.is_spelt_out(name) && snapshot.sources.is_users(name.declaration))
    {
        Some(origin) => {
            let main = workspace.main_of(path);
            for (_, user) in workspace.all_users(&origin.0, main) {
                add(&user, mentions(&user, &BTreeSet::from([origin.clone()])).collect());
            }
        }
        None => add(&snapshot, snapshot.index.names.iter().filter(|it| is_alike(&snapshot, it, name)).collect()),
    }
    Some(places.into_iter().map(|(path, range)| lsp::Location::new(workspace.documents.uri(&path), range)).collect())
}

fn is_alike(snapshot: &Snapshot, a: &Occurrence, b: &Occurrence) -> bool {
    a.declaration == b.declaration && snapshot.word(a.span).eq_ignore_ascii_case(snapshot.word(b.span))
}

pub fn highlights(
    workspace: &mut Workspace,
    path: &Path,
    position: lsp::Position,
) -> Option<Vec<lsp::DocumentHighlight>> {
    let (snapshot, file) = workspace.snapshot_of(path)?;
    let name = snapshot.name_at(file, position)?;
    let alike = snapshot.names_in(file).iter().filter(|it| is_alike(&snapshot, it, name));
    alike.map(|it| Some(lsp::DocumentHighlight::new(snapshot.range(it.span)?, None))).collect()
}
