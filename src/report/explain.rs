//! The source with the optimizer's remarks on its lines.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::style::{FAINT, GOOD, HEADING, NOTABLE, counted, harmless, paint};
use crate::ir::Program;
use crate::passes::Remark;
use crate::source::{FileId, Sources};

/// Passes that mostly tidy up after others, in many small steps.
const TIDYING: &[&str] = &["const-prop", "copy-prop", "dce", "simplify-cfg", "range-fold"];
/// Source lines shown before and after a line with remarks.
const CONTEXT: u32 = 1;
const WIDTH: usize = 100;

/// Orders remarks by line, the declined ones first, and drops the repeats that copies of one piece of code give.
pub fn settle(remarks: &mut Vec<Remark>, sources: &Sources) {
    let mut seen = FxHashSet::default();
    remarks.retain(|it| seen.insert((it.pass, it.applied, place(it, sources), it.message.clone())));
    remarks.sort_by_cached_key(|remark| (place(remark, sources), remark.applied, remark.pass));
}

fn place(remark: &Remark, sources: &Sources) -> Option<(FileId, u32)> {
    Some((sources.file_of(remark.span)?, sources.line(remark.span)))
}

pub fn is_tidying(remark: &Remark) -> bool {
    TIDYING.contains(&remark.pass)
}

/// Tells of each declined remark that `better`, the remarks under the flag `flag`, has applied instead.
pub fn recommend(remarks: &mut [Remark], better: &[Remark], flag: &str) {
    const OPENING: &str = "; it is done with ";
    let keys = |applied| better.iter().filter(move |it| it.applied == applied).map(|it| (it.pass, it.span));
    let (applied, declined): (FxHashSet<_>, FxHashSet<_>) = (keys(true).collect(), keys(false).collect());
    for remark in remarks.iter_mut().filter(|remark| !remark.applied && !remark.message.contains(OPENING)) {
        if applied.contains(&(remark.pass, remark.span)) && !declined.contains(&(remark.pass, remark.span)) {
            remark.message += &format!("{OPENING}`{flag}`");
        }
    }
}

pub fn json(remarks: &[Remark], program: &Program, sources: &Sources) -> Value {
    let object = |remark: &Remark| {
        let at = sources.locate(remark.span);
        json!({
            "pass": remark.pass,
            "applied": remark.applied,
            "file": at.map(|at| at.path.to_string_lossy()),
            "line": at.map_or(0, |at| at.line),
            "column": at.map_or(0, |at| at.column),
            "routine": program.routines[remark.routine].name,
            "message": remark.message,
        })
    };
    remarks.iter().map(object).collect()
}

/// Leaves of settled remarks those that a first look needs: no tidying, and one application of a pass to a line.
fn abridged(remarks: &[Remark], sources: &Sources) -> Vec<Remark> {
    let alike =
        |a: &Remark, b: &Remark| a.applied && b.applied && a.pass == b.pass && place(a, sources) == place(b, sources);
    let first = |group: &[Remark]| match group {
        [only] => only.clone(),
        _ => Remark { message: format!("{} (and {} more)", group[0].message, group.len() - 1), ..group[0].clone() },
    };
    remarks.chunk_by(alike).filter(|group| !is_tidying(&group[0])).map(first).collect()
}

pub fn text(remarks: &[Remark], shows_all: bool, sources: &Sources) -> String {
    let shown = if shows_all { remarks.to_vec() } else { abridged(remarks, sources) };
    let mut files: BTreeMap<Option<FileId>, BTreeMap<u32, Vec<&Remark>>> = BTreeMap::new();
    for remark in &shown {
        let (file, line) = place(remark, sources).unzip();
        files.entry(file).or_default().entry(line.unwrap_or(0)).or_default().push(remark);
    }
    let mut text = String::new();
    for (file, lines) in files {
        text += &match file {
            Some(file) => annotated_file(file, &lines, sources),
            None => lines.values().flatten().map(|remark| remark_lines(remark)).collect(),
        };
        text += "\n";
    }
    let applied = remarks.iter().filter(|remark| remark.applied).count();
    text += &format!("{applied} applied, {} declined", remarks.len() - applied);
    if shown.len() < remarks.len() {
        text += &format!("; --all or --line shows the {} left out", counted(remarks.len() - shown.len(), "small step"));
    }
    text + "\n"
}

fn annotated_file(id: FileId, remarks: &BTreeMap<u32, Vec<&Remark>>, sources: &Sources) -> String {
    let file = sources.file(id);
    let mut text = paint(HEADING, harmless(&file.path.to_string_lossy())) + "\n";
    let mut last_shown = None;
    for (number, line) in (1u32..).zip(file.lines()) {
        if remarks.range(number.saturating_sub(CONTEXT)..=number + CONTEXT).next().is_none() {
            continue;
        }
        if last_shown.replace(number).is_some_and(|last| last + 1 < number) {
            text += &(paint(FAINT, "      ⋮") + "\n");
        }
        text += format!("{} {:.400}", paint(FAINT, format!("{number:>5} │")), harmless(line)).trim_end();
        text += "\n";
        text.extend(remarks.get(&number).into_iter().flatten().map(|remark| remark_lines(remark)));
    }
    text
}

/// A remark under its line, wrapped.
fn remark_lines(remark: &Remark) -> String {
    const INDENT: &str = "          ";
    let (style, mark) = if remark.applied { (GOOD, '✓') } else { (NOTABLE, '✗') };
    let mut text = format!("        {}", paint(style, format!("{mark} {}:", remark.pass)));
    let mut column = INDENT.len() + remark.pass.len() + 1;
    for word in harmless(&remark.message).split(' ') {
        column += 1 + word.chars().count();
        if column > WIDTH {
            column = INDENT.len() + 2 + word.chars().count();
            text += &format!("\n{INDENT} ");
        }
        text += &format!(" {word}");
    }
    text + "\n"
}
