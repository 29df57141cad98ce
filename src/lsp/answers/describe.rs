//! Declarations as their authors wrote them, with their comments.

use crate::lsp::state::snapshot::Snapshot;
use crate::source::Span;
use crate::syntax::ast::Passing;
use crate::syntax::declared::{Declared, Sort};
use crate::syntax::keywords::Fixed;
use crate::syntax::scan::{self, Piece};

/// Of a type or a constant.
const MOST_LINES: usize = 16;

/// The text up to the first `;` outside brackets, on one line and without comments.
fn first_clause(text: &str) -> String {
    let (mut clause, mut depth, mut end) = (String::new(), 0_usize, 0);
    for (piece, place) in scan::scan(text).filter(|(piece, _)| *piece != Piece::Comment) {
        match piece {
            Piece::Sign(Fixed::Semicolon) if depth == 0 => break,
            Piece::Sign(Fixed::OpenParen | Fixed::OpenBracket) => depth += 1,
            Piece::Sign(Fixed::CloseParen | Fixed::CloseBracket) => depth = depth.saturating_sub(1),
            _ => {}
        }
        clause.extend((place.start > end && !clause.is_empty()).then_some(' '));
        end = place.end;
        clause.push_str(&text[place]);
    }
    clause
}

fn has_heading(declared: &Declared) -> bool {
    matches!(declared.kind, Sort::Routine | Sort::Method | Sort::Constructor | Sort::Operator | Sort::Property)
}

/// A heading; or for the rest one short line of what follows the name.
pub fn brief(snapshot: &Snapshot, declared: &Declared) -> String {
    const LONGEST: usize = 80;
    if has_heading(declared) {
        return first_clause(snapshot.sources.text(declared.extent));
    }
    let tail = snapshot.sources.text(declared.tail).trim().trim_start_matches(':').trim_start();
    let line = tail.lines().next().unwrap_or_default();
    line[..line.floor_char_boundary(LONGEST)].into()
}

/// The declaration, with the word that starts its section.
pub fn declaration(snapshot: &Snapshot, declared: &Declared) -> String {
    let word = match declared.kind {
        _ if has_heading(declared) => return brief(snapshot, declared),
        Sort::Member => return snapshot.sources.text(declared.extent).into(),
        Sort::Program => "program ",
        Sort::Unit => "unit ",
        Sort::Constant | Sort::Parameter(Passing::Const) => "const ",
        Sort::Variable | Sort::Parameter(Passing::Var) => "var ",
        Sort::Parameter(Passing::ConstRef) => "constref ",
        Sort::Parameter(Passing::Out) => "out ",
        Sort::Parameter(_) | Sort::Field => "",
        _ => "type ",
    };
    let line = snapshot
        .sources
        .file_of(declared.name)
        .map(|file| snapshot.sources.file(file).line_text(snapshot.sources.line(declared.name)));
    let margin = line.map_or("", |line| &line[..line.len() - line.trim_start().len()]);
    let mut lines = snapshot.sources.text(declared.tail).lines().map(|line| line.strip_prefix(margin).unwrap_or(line));
    let first = snapshot.sources.text(declared.tail).lines().next().unwrap_or_default();
    let mut shown: Vec<_> = std::iter::once(first).chain(lines.by_ref().skip(1).take(MOST_LINES - 1)).collect();
    shown.extend(lines.next().map(|_| "  ..."));
    format!("{word}{}{}", snapshot.sources.text(declared.name), shown.join("\n"))
}

/// The comments that end on the line above the declaration and have their lines to themselves, or else one after it.
pub fn comment(snapshot: &Snapshot, declared: &Declared) -> Option<String> {
    let (file, name) = snapshot.place(declared.name)?;
    let text = &*snapshot.sources.file(file).text;
    let line_start = text[..name.start].rfind('\n').map_or(0, |end| end + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    let is_inner = declared.parent.is_some_and(|parent| {
        snapshot.sources.line(snapshot.index.declared[parent].name) == snapshot.sources.line(declared.name)
    });
    let after = scan::scan(line).last().filter(|(piece, _)| *piece == Piece::Comment).map(|(_, place)| &line[place]);
    let comments = comments_above(&text[..line_start]).or(after).filter(|_| !is_inner)?;
    let bare = |line| {
        str::trim(line).trim_start_matches(['{', '(', '*', '/']).trim_end_matches(['}']).trim_end_matches("*)").trim()
    };
    let is_directive = comments.trim_start().trim_start_matches(['{', '(', '*']).starts_with('$');
    Some(comments.lines().map(bare).collect::<Vec<_>>().join("\n").trim().into())
        .filter(|it: &String| !is_directive && !it.is_empty())
}

fn comments_above(before: &str) -> Option<&str> {
    let lines = before.strip_suffix('\n')?.trim_end_matches([' ', '\t']);
    let start = match [("{", "}"), ("(*", "*)")].into_iter().find(|(_, closer)| lines.ends_with(closer)) {
        Some((opener, _)) => lines.rfind(opener)?,
        None => {
            let comments = lines.rsplit('\n').take_while(|line| line.trim_start().starts_with("//"));
            (lines.len() + 1).checked_sub(comments.map(|line| line.len() + 1).reduce(|a, b| a + b)?)?
        }
    };
    lines[..start].rsplit('\n').next()?.trim().is_empty().then(|| &lines[start..])
}

/// Where it is declared, if that is not plain from `from`: "a field of `TNode`, in the unit `Lists`".
pub fn whereabouts(snapshot: &Snapshot, declared: &Declared, from: Span) -> Option<String> {
    let parent = declared.parent.map(|parent| snapshot.word(snapshot.index.declared[parent].name));
    let role = match declared.kind {
        Sort::Parameter(_) => "A parameter of",
        Sort::Field => "A field of",
        Sort::Method | Sort::Constructor => "A method of",
        Sort::Property => "A property of",
        Sort::Member => "A member of",
        _ => "In",
    };
    let is_foreign = |own: &_| Some(*own) != snapshot.module_of(from) && declared.kind != Sort::Unit;
    match (parent, snapshot.module_of(declared.name).filter(is_foreign)) {
        (Some(parent), Some((_, unit))) => Some(format!("{role} `{parent}`, in the unit `{unit}`.")),
        (Some(parent), None) => Some(format!("{role} `{parent}`.")),
        (None, unit) => unit.map(|(_, unit)| format!("In the unit `{unit}`.")),
    }
}
