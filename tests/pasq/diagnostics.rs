//! Each `tests/diagnostics/NAME.pas` is pinned twice: by marks on its lines, and by all that pasq says, in
//! `NAME.stderr`.
//!
//! A mark is a comment, `{ error: words }`, `{ warning: words }` or `{ note: words }`. `NAME.flags` holds options that
//! the program needs. With `PASQ_BLESS` set, the `.stderr` files are rewritten; the marks never are.

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::support::{Folder, files, in_project};

/// The line, the severity and the words of each mark.
fn marks(source: &str) -> Vec<(usize, &str, &str)> {
    let comments =
        (1..).zip(source.lines()).flat_map(|(number, line)| line.split("{ ").map(move |text| (number, text)));
    let parts = comments.filter_map(|(number, text)| Some((number, text.split_once(" }")?.0.split_once(": ")?)));
    parts
        .filter(|(_, (severity, _))| ["error", "warning", "note"].contains(severity))
        .map(|(line, (severity, words))| (line, severity, words))
        .collect()
}

/// The line, the severity and the message of each diagnostic.
fn reported(stderr: &str) -> Vec<(usize, &str, &str)> {
    let pairs = stderr.lines().zip(stderr.lines().skip(1));
    let placed = pairs.filter_map(|(title, place)| Some((title.split_once(": ")?, place.split_once("--> ")?.1)));
    placed
        .map(|((severity, message), place)| (place.split(':').nth(1).unwrap().parse().unwrap(), severity, message))
        .collect()
}

fn check(path: &Path) {
    let (name, source) = (path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(path).unwrap());
    let flags = fs::read_to_string(path.with_extension("flags")).unwrap_or_default();
    let outcome = Folder::with(&[(name, &source)]).pasq(&format!("check {name} {flags}"));
    let (marks, reported) = (marks(&source), reported(&outcome.stderr));
    let agree =
        marks.iter().zip(&reported).all(|(mark, said)| (mark.0, mark.1) == (said.0, said.1) && said.2.contains(mark.2));
    assert!(!marks.is_empty() && marks.len() == reported.len() && agree, "{name} has other marks:\n{}", outcome.stderr);
    assert_eq!(outcome.status, Some(marks.iter().any(|mark| mark.1 == "error").into()), "{name}");
    let snapshot = path.with_extension("stderr");
    if std::env::var_os("PASQ_BLESS").is_some() {
        fs::write(&snapshot, &outcome.stderr).unwrap();
    }
    assert_eq!(outcome.stderr, fs::read_to_string(snapshot).unwrap(), "{name}");
}

#[test]
fn marked_lines_and_snapshots() {
    let programs = files(&in_project("tests/diagnostics"), "pas");
    assert!(!programs.is_empty());
    programs.par_iter().for_each(|path| check(path));
}

#[test]
fn interfaces_cannot_use_each_other() {
    let unit = |name, other| format!("unit {name}; interface uses {other}; implementation end.");
    let folder =
        Folder::with(&[("a.pas", &unit("a", "b")), ("b.pas", &unit("b", "a")), ("p.pas", "uses a; begin end.")]);
    folder.pasq("check p.pas").assert_fails(1, "needs this one in turn");
}

#[test]
fn a_program_is_no_unit_and_hides_none() {
    let folder = Folder::with(&[
        ("math.pas", "uses Math; begin WriteLn(Max(1, 2)) end."),
        ("p.pas", "uses Own; begin end."),
        ("own.pas", "begin end."),
    ]);
    assert_eq!(folder.pasq("run math.pas").output(), "2\n");
    folder.pasq("check p.pas").assert_fails(1, "own.pas is a program, not the unit `Own`");
}
