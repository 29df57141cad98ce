//! Renaming. The edited text is checked again, and the edit is refused unless every name still means what it did.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use gen_lsp_types as lsp;

use super::navigation::{Origin, mentions, origin};
use super::refusal::Refusal;
use crate::lsp::state::documents::Saving;
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::Workspace;
use crate::lsp::text::lines::Lines;
use crate::sema::{Denoted, Occurrence};
use crate::source::{Diagnostic, Severity, Span};
use crate::syntax::declared::Sort;
use crate::syntax::scan;

/// For each file, its text and the bytes to replace.
type Edits<'a> = BTreeMap<&'a Path, (&'a Lines, BTreeSet<(usize, usize)>)>;

fn renamable(workspace: &Workspace, snapshot: &Snapshot, name: Option<&Occurrence>) -> Result<Occurrence, Refusal> {
    let name = name.ok_or(Refusal::failed("there is no name here"))?;
    let word = snapshot.word(name.span);
    let is_copy = snapshot.locate(name.declaration).is_some_and(|(path, _)| path.starts_with(&workspace.library));
    let problem = match name.denoted {
        _ if name.declaration.is_none() || !snapshot.is_spelt_out(name) => "is not declared in the program",
        _ if is_copy || !snapshot.sources.is_users(name.declaration) => "belongs to the library",
        Denoted::Unit if snapshot.declared(name.declaration).is_none_or(|it| it.kind == Sort::Unit) => {
            "is a unit, which goes by the name of its file"
        }
        Denoted::Routine(_) if !scan::is_word(word) => "is an operator",
        _ => return Ok(*name),
    };
    Err(Refusal::failed(format!("`{word}` {problem}, so it cannot be renamed")))
}

pub fn prepare(workspace: &mut Workspace, path: &Path, position: lsp::Position) -> Result<Option<lsp::Range>, Refusal> {
    let Some((snapshot, file)) = workspace.snapshot_of(path) else { return Ok(None) };
    Ok(snapshot.range(renamable(workspace, &snapshot, snapshot.name_at(file, position))?.span))
}

pub fn rename(
    workspace: &mut Workspace,
    path: &Path,
    position: lsp::Position,
    new: &str,
) -> Result<lsp::WorkspaceEdit, Refusal> {
    let (snapshot, file) = workspace.snapshot_of(path).ok_or(Refusal::failed("the file cannot be read"))?;
    let name = renamable(workspace, &snapshot, snapshot.name_at(file, position))?;
    let is_number = name.denoted == Denoted::Label && new.parse::<u16>().is_ok();
    if !scan::is_word(new) && !is_number {
        return Err(Refusal::failed(format!("`{new}` is not a name: use the letters A to Z, digits and `_`")));
    }
    let main = workspace.main_of(path);
    let mut family = BTreeSet::from_iter(origin(&snapshot, name.declaration));
    let (mut users, mut searched) = (BTreeMap::new(), BTreeSet::new());
    while let Some((file, _)) = family.iter().find(|(file, _)| !searched.contains(file)).cloned() {
        users.extend(workspace.all_users(&file, main.clone()));
        searched.insert(file);
        while users.values().try_fold(false, |grew, user| Ok(add_kin(user, &mut family)? || grew))? {}
    }
    let mut edits = Edits::new();
    for user in users.values() {
        check_is_known(user, snapshot.word(name.span))?;
        for (file, bytes) in mentions(user, &family).filter_map(|it| user.place(it.span)) {
            let (_, places) = edits.entry(user.path(file)).or_insert_with(|| (user.lines(file), BTreeSet::new()));
            places.insert((bytes.start, bytes.end));
        }
    }
    check_meanings(workspace, &users, &edits, new)?;
    let changes = edits.iter().map(|(path, (lines, places))| {
        let edits = places.iter().map(|&(start, end)| lsp::TextEdit::new(lines.range(start..end), new.into()));
        (workspace.documents.uri(path), edits.collect())
    });
    Ok(lsp::WorkspaceEdit { changes: Some(changes.collect()), ..Default::default() })
}

/// Adds what must keep the same name: overriding and implementing methods, and all that one name in a generic denotes.
fn add_kin(user: &Snapshot, family: &mut BTreeSet<Origin>) -> Result<bool, Refusal> {
    let shared = user.index.names.windows(2).filter(|pair| pair[0].span == pair[1].span);
    let shared = shared.filter(|pair| pair.iter().all(|it| user.is_spelt_out(it)));
    let known = family.len();
    for (a, b) in shared.map(|pair| (pair[0].declaration, pair[1].declaration)).chain(user.index.kin.iter().copied()) {
        let origins = [a, b].map(|span| origin(user, span));
        if origins.iter().flatten().any(|it| family.contains(it)) {
            if let Some(fixed) = [a, b].into_iter().find(|&it| !user.sources.is_users(it)) {
                let unit = user.module_of(fixed).map_or("System", |(_, unit)| unit);
                return Err(Refusal::failed(format!(
                    "`{}` must keep the name that it has in the unit {unit}",
                    user.word(fixed)
                )));
            }
            family.extend(origins.into_iter().flatten());
        }
    }
    Ok(family.len() > known)
}

fn place(snapshot: &Snapshot, span: Span) -> String {
    let at = snapshot.sources.locate(span);
    at.map_or_else(String::new, |at| format!(" ({}:{})", at.path.file_name().unwrap_or_default().display(), at.line))
}

fn errors(snapshot: &Snapshot) -> impl Iterator<Item = &Diagnostic> {
    snapshot.diagnostics.iter().filter(|it| it.code.severity() == Severity::Error)
}

/// Refuses a program in which the word may stand without having been looked up.
fn check_is_known(user: &Snapshot, word: &str) -> Result<(), Refusal> {
    if user.index.is_guessed {
        let error = errors(user).next().map(|it| format!(": {}{}", it.message, place(user, it.span)));
        return Err(Refusal::failed(format!("the program must parse first{}", error.unwrap_or_default())));
    }
    let has_word = |text: &&Span| {
        scan::scan(user.sources.text(**text)).any(|(_, bytes)| {
            let span = Span { start: text.start + bytes.start as u32, end: text.start + bytes.end as u32 };
            user.word(span).eq_ignore_ascii_case(word)
                && user.index.names.binary_search_by_key(&span, |it| it.span).is_err()
        })
    };
    user.index.unchecked.iter().filter(|it| user.sources.is_users(**it)).find(has_word).map_or(Ok(()), |&text| {
        let place = place(user, text);
        Err(Refusal::failed(format!(
            "`{word}` also stands in a generic that nothing specializes{place}, where it could mean anything"
        )))
    })
}

fn check_meanings(
    workspace: &mut Workspace,
    users: &BTreeMap<PathBuf, Snapshot>,
    edits: &Edits,
    new: &str,
) -> Result<(), Refusal> {
    let mut overlay = workspace.overlay.clone();
    for (&path, (lines, places)) in edits {
        let mut text = lines.text.to_string();
        places.iter().rev().for_each(|&(start, end)| text.replace_range(start..end, new));
        overlay.files.insert(path.into(), Saving::of(path).encode(&text));
    }
    for (main, before) in users {
        let (after, _) = workspace.examine(main, &overlay);
        let key = |snapshot: &Snapshot, error: &Diagnostic| (error.code, place(snapshot, error.span));
        let old_errors: BTreeSet<_> = errors(before).map(|it| key(before, it)).collect();
        if let Some(error) = errors(&after).find(|it| !old_errors.contains(&key(&after, it))) {
            let reason =
                if after.index.is_guessed && scan::is_keyword(new) { "it is a reserved word" } else { &error.message };
            return Err(Refusal::failed(format!("`{new}` would be an error{}: {reason}", place(&after, error.span))));
        }
        let (old, now) = (meanings(before), meanings(&after));
        if old != now {
            let first = old.iter().zip(&now).take_while(|(a, b)| a == b).count();
            let place = before.index.names.get(first).map(|it| place(before, it.span)).unwrap_or_default();
            return Err(Refusal::failed(format!("`{new}` would change what a name means{place}")));
        }
    }
    Ok(())
}

/// For each name, its declaration in terms that a renaming leaves alone: a rank among the names, or a library's place.
fn meanings(snapshot: &Snapshot) -> Vec<Result<usize, Option<Origin>>> {
    let names = &snapshot.index.names;
    let meaning = |name: &Occurrence| match snapshot.sources.is_library(name.declaration) {
        true => Err(origin(snapshot, name.declaration)),
        false if name.declaration.is_none() => Err(None),
        false => Ok(names.partition_point(|it| it.span.start < name.declaration.start)),
    };
    names.iter().map(meaning).collect()
}
