//! Finds the programs that may use a unit or an include file, by the words in them. Only checking them can tell.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use crate::driver::{Overlay, is_source_name, resolved};
use crate::source::Sources;
use crate::syntax::scan::{self, Piece};

/// The nearest come first.
const MOST_FOLDERS: usize = 500;
const MOST_FILES: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Program,
    Unit,
    Included,
}

/// A program need not have a heading, but it has a last `end.`.
pub fn role(path: &Path, text: &str) -> Role {
    let mut words = scan::code(text).map(|(_, word)| word);
    match words.next().unwrap_or_default().to_ascii_lowercase().as_str() {
        "program" => Role::Program,
        "unit" => Role::Unit,
        _ if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("inc")) => Role::Included,
        mut last => {
            let is_end = |word| std::mem::replace(&mut last, word).eq_ignore_ascii_case("end") && word == ".";
            if words.into_iter().any(is_end) { Role::Program } else { Role::Included }
        }
    }
}

pub fn text_of(path: &Path, overlay: &Overlay) -> Option<std::sync::Arc<str>> {
    let is_fit = || fs::metadata(path).is_ok_and(|it| it.is_file() && it.len() <= Sources::MAX_FILE_SIZE as u64);
    let bytes = overlay.files.get(path).cloned().or_else(|| Some(is_fit().then(|| fs::read(path))?.ok()?.into()))?;
    let mut sources = Sources::default();
    let file = sources.add(path, &bytes, false);
    Some(sources.file(file).text.clone())
}

/// The programs that name the file or a file that leads to it, nearest first, and then such units.
pub fn users_of(file: &Path, roots: &[PathBuf], overlay: &Overlay) -> Vec<(Role, PathBuf)> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let read = |path: PathBuf| {
        let text = text_of(&path, overlay)?;
        Some((path, text.to_ascii_lowercase(), None::<BTreeSet<String>>))
    };
    let mut others: Vec<_> =
        nearby(file, roots, overlay).into_iter().filter(|it| it != file).filter_map(read).collect();
    let (mut wanted, mut found) = (vec![stem(file)], Vec::new());
    let mut is_taken = vec![false; others.len()];
    while let Some(name) = wanted.pop() {
        for (position, (path, text, needs)) in others.iter_mut().enumerate() {
            if !is_taken[position]
                && text.contains(&name)
                && needs.get_or_insert_with(|| needs_of(text)).contains(&name)
            {
                let role = role(path, text);
                wanted.extend((role != Role::Program).then(|| stem(path)));
                found.push((role, position, path.clone()));
                is_taken[position] = true;
            }
        }
    }
    found.sort();
    found.into_iter().filter(|it| it.0 != Role::Included).map(|(role, _, path)| (role, path)).collect()
}

/// The stems of the files that `uses` clauses and directives name in a text in lower case.
fn needs_of(text: &str) -> BTreeSet<String> {
    let stem = |path: &str| {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path).trim_matches(['\'', ' ', '}', '*', ')']);
        Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    };
    let (mut needs, mut unit) = (BTreeSet::new(), None::<String>);
    for (piece, place) in scan::scan(text) {
        match (piece, &text[place], &mut unit) {
            (Piece::Comment, comment, _) => {
                let included = ["$i ", "$include "].iter().find_map(|word| comment.split_once(word));
                needs.extend(included.map(|(_, path)| stem(path)));
            }
            (_, "uses", None) => unit = Some(String::new()),
            (_, ";", Some(_)) => needs.extend(unit.take()),
            (_, "," | "in", Some(name)) => _ = needs.insert(std::mem::take(name)),
            (Piece::Other, path, Some(_)) => _ = needs.insert(stem(path)),
            // Conditionals may choose between names that no comma parts.
            (Piece::Word, word, Some(name)) if !name.ends_with('.') => {
                _ = needs.insert(std::mem::replace(name, word.into()))
            }
            (_, part, Some(name)) => name.push_str(part),
            _ => {}
        }
    }
    needs
}

/// The Pascal files in the editor, beside the file, above it, and below the roots.
fn nearby(file: &Path, roots: &[PathBuf], overlay: &Overlay) -> Vec<PathBuf> {
    let is_inside = |folder: &&Path| roots.iter().any(|root| folder.starts_with(root));
    let above = file.ancestors().skip(1).enumerate().take_while(|(height, folder)| *height < 2 || is_inside(folder));
    let mut folders: VecDeque<_> = above.map(|(_, folder)| folder.to_owned()).chain(roots.iter().cloned()).collect();
    let mut files = Vec::from_iter(overlay.files.keys().cloned());
    files.sort();
    let mut seen = BTreeSet::new();
    while let Some(folder) = folders.pop_front().filter(|_| seen.len() < MOST_FOLDERS && files.len() < MOST_FILES) {
        if !seen.insert(folder.clone()) {
            continue;
        }
        let mut entries: Vec<_> = fs::read_dir(&folder).into_iter().flatten().flatten().collect();
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
            if entry.file_type().is_ok_and(|it| it.is_dir()) {
                folders.extend(is_inside(&&*folder).then(|| entry.path()));
            } else if is_source_name(&entry.path()) {
                files.push(resolved(&entry.path()));
            }
        }
    }
    let mut seen = BTreeSet::new();
    files.retain(|path| seen.insert(path.clone()));
    files
}
