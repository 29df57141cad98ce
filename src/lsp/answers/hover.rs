//! What is shown over a name or a loop, and beside each loop.

use std::path::Path;

use gen_lsp_types as lsp;

use super::{built_in, describe};
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::{Project, Workspace};
use crate::report::explain::LoopSummary;
use crate::sema::{Denoted, Occurrence};
use crate::source::Span;

const LONGEST_LABEL: usize = 120;
const UNCHANGED: &str = "stays a plain loop";

pub fn markdown(value: String) -> lsp::MarkupContent {
    lsp::MarkupContent::new(lsp::MarkupKind::Markdown, value)
}

pub fn hover(workspace: &mut Workspace, path: &Path, position: lsp::Position) -> Option<lsp::Hover> {
    let (project, file) = workspace.project_of(path)?;
    let snapshot = project.snapshot.clone();
    let (span, paragraphs) = match snapshot.name_at(file, position) {
        Some(name) => (name.span, description(&snapshot, name).into_iter().chain(facts(project, name)).collect()),
        None => {
            let offset = snapshot.offset(file, position);
            let words = project.insight.loops.iter().map(|hint| (first_word(&snapshot, hint), hint));
            let (span, hint) = words.into_iter().find(|(word, _)| (word.start..=word.end).contains(&offset))?;
            (span, vec![details(hint)])
        }
    };
    Some(lsp::Hover::new(markdown(paragraphs.join("\n\n")).into(), snapshot.range(span)))
}

fn first_word(snapshot: &Snapshot, hint: &LoopSummary) -> Span {
    let length = snapshot.sources.text(hint.span).bytes().take_while(u8::is_ascii_alphanumeric).count();
    Span { end: hint.span.start + length as u32, ..hint.span }
}

fn description(snapshot: &Snapshot, name: &Occurrence) -> Vec<String> {
    let fenced = |code: String| format!("```pascal\n{code}\n```");
    let word = snapshot.word(name.span);
    let is_same = snapshot.is_spelt_out(name) || name.denoted == Denoted::Unit;
    if let Some(declared) = snapshot.declared(name.declaration).filter(|_| is_same) {
        let body = snapshot.index.bodies.get(&name.declaration).and_then(|&body| snapshot.declared(body));
        let comment = describe::comment(snapshot, declared).or_else(|| describe::comment(snapshot, body?));
        let notes = [comment, describe::whereabouts(snapshot, declared, name.span)];
        return std::iter::once(fenced(describe::declaration(snapshot, declared)))
            .chain(notes.into_iter().flatten())
            .collect();
    }
    let ty = name.ty.map(|ty| snapshot.index.types[&ty].as_str());
    let code = match (name.denoted, ty) {
        (Denoted::Intrinsic, _) => built_in::headings(word).collect::<Vec<_>>().join("\n"),
        (Denoted::Type(_), Some(ty)) if !ty.eq_ignore_ascii_case(word) => format!("type {word} = {ty}"),
        (Denoted::Type(_) | Denoted::Generic, _) => format!("type {word}"),
        (Denoted::Constant(_), Some(ty)) => format!("const {word}: {ty}"),
        (Denoted::Label, _) => format!("label {word}"),
        (Denoted::Unit, _) => format!("unit {word}"),
        (_, Some(ty)) => format!("{word}: {ty}"),
        (_, None) => word.into(),
    };
    let origin = (name.declaration.is_none() && name.denoted != Denoted::Unit).then(|| "Built in.".into());
    std::iter::once(fenced(code)).chain(origin).collect()
}

/// What the alias analysis has found, if it has run since the last edit.
fn facts(project: &mut Project, name: &Occurrence) -> Option<String> {
    let (answers, sources) = (project.insight.answers.as_mut()?, &project.snapshot.sources);
    match name.denoted {
        Denoted::Routine(_) if sources.is_library(name.declaration) => None,
        Denoted::Routine(_) => answers.changes(name.declaration, name.span, sources),
        _ => answers.targets(name.span, sources),
    }
}

fn label(summary: &LoopSummary) -> String {
    let mut line = summary.line().unwrap_or_else(|| UNCHANGED.into());
    if let Some((cut, _)) = line.char_indices().nth(LONGEST_LABEL) {
        line.replace_range(cut.., "…");
    }
    line
}

fn details(LoopSummary { done, obstacle, .. }: &LoopSummary) -> String {
    let done = (!done.is_empty()).then(|| format!("**Done:** {}.", done.join(", ")));
    let advice = obstacle.as_ref().and_then(|it| it.miss).map(|miss| miss.advice.into());
    let obstacle = obstacle.as_ref().map(|it| format!("**Held back:** {}.", it.message));
    let paragraphs: Vec<_> = [done, obstacle, advice].into_iter().flatten().collect();
    if paragraphs.is_empty() { format!("This {UNCHANGED}.") } else { paragraphs.join("\n\n") }
}

/// Each stands at the end of its loop's first line. `None` while the optimizer is still to run.
pub fn loop_hints(workspace: &mut Workspace, path: &Path, range: lsp::Range) -> Option<Vec<lsp::InlayHint>> {
    let Some((project, file)) = workspace.project_of(path) else { return Some(Vec::new()) };
    let (snapshot, lines) = (&project.snapshot, project.snapshot.lines(file));
    let hint = |hint: &LoopSummary| {
        let (_, bytes) = snapshot.place(hint.span).filter(|(own, _)| *own == file)?;
        let line = lines.position(bytes.start).line;
        (range.start.line..=range.end.line).contains(&line).then(|| lsp::InlayHint {
            position: lines.position(lines.offset(lsp::Position::new(line, u32::MAX))),
            label: label(hint).into(),
            tooltip: Some(markdown(details(hint)).into()),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            data: None,
        })
    };
    (!project.is_busy()).then(|| project.insight.loops.iter().filter_map(hint).collect())
}
