//! The source with the optimizer's remarks on its lines.

use std::collections::BTreeMap;

use super::remarks::{is_tidying, place};
use super::wrapping::wrapped;
use crate::passes::Remark;
use crate::report::style::{FAINT, GOOD, HEADING, NOTABLE, counted, harmless, paint};
use crate::source::{FileId, Sources};

/// Source lines shown before and after a line with remarks.
const CONTEXT: u32 = 1;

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

/// A remark under its line.
fn remark_lines(remark: &Remark) -> String {
    let (style, mark) = if remark.applied { (GOOD, '✓') } else { (NOTABLE, '✗') };
    let opening = format!("        {}", paint(style, format!("{mark} {}:", remark.pass)));
    wrapped(opening, 11 + remark.pass.len(), 12, &remark.message)
}
