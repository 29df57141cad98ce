//! Completion. The word at the cursor is replaced by a mark, and the front end says what could stand there.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use gen_lsp_types::{self as lsp, CompletionItem, CompletionItemKind as Kind};

use super::hover::markdown;
use super::{built_in, describe};
use crate::driver::{self, is_source_name};
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::Workspace;
use crate::sema::{Candidate, Denoted};
use crate::syntax::CURSOR;
use crate::syntax::declared::Sort;
use crate::syntax::scan::{self, Piece};

const KEYWORDS: &str = "and array as begin case class const constructor destructor div do downto else end except file \
    finalization finally for function goto if implementation in inherited initialization interface is label mod nil \
    not object of operator or overload override packed private procedure program property protected public raise \
    record repeat set shl shr string then to try type unit until uses var virtual while with xor";

/// The program with the mark in place of some bytes of an open document.
pub fn marked(workspace: &mut Workspace, path: &Path, word: Range<usize>) -> Option<Snapshot> {
    let main = workspace.known_main(path).map(Path::to_owned).unwrap_or_else(|| workspace.main_of(path));
    let (document, mut overlay) = (workspace.documents.0.get(path)?, workspace.overlay.clone());
    let text = [&document.lines.text[..word.start], CURSOR, " ", &document.lines.text[word.end..]].concat();
    overlay.files.insert(path.into(), document.saving.encode(&text));
    Some(workspace.examine(&main, &overlay).0)
}

pub fn complete(workspace: &mut Workspace, path: &Path, position: lsp::Position) -> Option<Vec<CompletionItem>> {
    let lines = &workspace.documents.0.get(path)?.lines;
    let (text, offset) = (lines.text.clone(), lines.offset(position));
    let is_letter = |sign: char| sign.is_ascii_alphanumeric() || sign == '_';
    let start = text[..offset].trim_end_matches(is_letter).len();
    // A word that starts at the cursor is the next one.
    let end = if start == offset { offset } else { text.len() - text[offset..].trim_start_matches(is_letter).len() };
    let before = [&text[..start], CURSOR].concat().replace('\r', "\n");
    if scan::scan(&before).last() != Some((Piece::Word, start..before.len()))
        || text[start..offset].starts_with(|it: char| it.is_ascii_digit())
    {
        return None;
    }
    let code: Vec<_> = scan::code(&before[..start]).collect();
    let clause =
        code.iter().rev().map(|&(_, word)| word).find(|&word| word == ";" || word.eq_ignore_ascii_case("uses"));
    if clause.is_some_and(|word| word != ";") {
        return Some(units(workspace, path));
    }
    if let [.., (_, end), (_, ".")] = code[..]
        && end.eq_ignore_ascii_case("end")
    {
        return None;
    }
    let snapshot = marked(workspace, path, start..end)?;
    let candidates = snapshot.index.offer.as_ref().map_or(&[][..], |offer| &offer.candidates);
    let mut items: Vec<_> = candidates.chunk_by(|a, b| a.name == b.name).map(|group| item(&snapshot, group)).collect();
    let follows_dot = code.last().is_some_and(|&(_, sign)| sign == ".");
    if !follows_dot && !snapshot.index.offer.as_ref().is_some_and(|offer| offer.is_selection) {
        items.extend(KEYWORDS.split_whitespace().map(|word| plain(word, Kind::Keyword)));
    }
    // The names of inner scopes come first.
    items.iter_mut().enumerate().for_each(|(rank, item)| item.sort_text = Some(format!("{rank:05}")));
    Some(items)
}

fn plain(label: &str, kind: Kind) -> CompletionItem {
    CompletionItem { label: label.into(), kind: Some(kind), ..Default::default() }
}

/// One for all the overloads of a name.
fn item(snapshot: &Snapshot, overloads: &[Candidate]) -> CompletionItem {
    let Candidate { name, declaration, denoted, ty, .. } = &overloads[0];
    let declared = snapshot.declared(*declaration).filter(|it| snapshot.word(it.name).eq_ignore_ascii_case(name));
    let kind = match (declared.map(|it| it.kind), denoted) {
        (Some(Sort::Constant), _) => Kind::Constant,
        (Some(Sort::Member), _) => Kind::EnumMember,
        (Some(Sort::Field), _) => Kind::Field,
        (Some(Sort::Property), _) => Kind::Property,
        (Some(Sort::Method), _) => Kind::Method,
        (Some(Sort::Constructor), _) => Kind::Constructor,
        (Some(Sort::Enumeration), _) => Kind::Enum,
        (Some(Sort::Record), _) => Kind::Struct,
        (Some(Sort::Interface), _) => Kind::Interface,
        (_, Denoted::Type(_) | Denoted::Generic) => Kind::Class,
        (_, Denoted::Routine(_) | Denoted::Intrinsic) => Kind::Function,
        (_, Denoted::Constant(_)) => Kind::Constant,
        (_, Denoted::Unit) => Kind::Module,
        (_, Denoted::Variable(_) | Denoted::Place(_) | Denoted::Label) => Kind::Variable,
    };
    let detail = match denoted {
        Denoted::Intrinsic => built_in::headings(name).next().map(String::from),
        Denoted::Variable(_) | Denoted::Place(_) => ty.clone(),
        _ => declared.map(|it| describe::brief(snapshot, it)).filter(|it| !it.is_empty()),
    };
    let more = if overloads.len() > 1 { format!(" (and {} more)", overloads.len() - 1) } else { String::new() };
    let comment =
        declared.filter(|it| !snapshot.sources.is_library(it.name)).and_then(|it| describe::comment(snapshot, it));
    CompletionItem {
        detail: detail.map(|it| it + &more),
        documentation: comment.map(|it| markdown(it).into()),
        ..plain(name, kind)
    }
}

/// The library's, and those beside the file or on the unit path.
fn units(workspace: &Workspace, path: &Path) -> Vec<CompletionItem> {
    let folders = path.parent().into_iter().chain(workspace.settings.search.units.iter().map(|it| &**it));
    let files =
        folders.flat_map(|folder| std::fs::read_dir(folder).into_iter().flatten().flatten()).map(|it| it.path());
    let own = files.filter(|file| is_source_name(file) && file != path).filter_map(|file| workspace.text_of(&file));
    let library = driver::library_units().map(|(_, text)| String::from_utf8_lossy(text).into());
    let mut names = BTreeMap::new();
    for text in own.chain(library) {
        let mut words = scan::code(&text).map(|(_, word)| word);
        if words.next().is_some_and(|word| word.eq_ignore_ascii_case("unit")) {
            let name: String = words.take_while(|&word| word != ";").collect();
            names.entry(name.to_ascii_lowercase()).or_insert(name);
        }
    }
    names.remove("system");
    names.values().map(|name| plain(name, Kind::Module)).collect()
}
