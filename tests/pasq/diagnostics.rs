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

/// The exit status, and the severity and the code of each diagnostic.
fn levels(directives: &str, command: &str) -> (i32, String) {
    let source = format!("{directives} var Spare: Byte; P: PByte; begin P := nil; P^ := 1 end.");
    let outcome = Folder::with(&[("p.pas", &source)]).pasq(&format!("{command} p.pas --message-format json"));
    let all = outcome.stderr.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let said: Vec<_> = all.map(|it| format!("{} {}", it["severity"], it["code"]).replace('"', "")).collect();
    (outcome.status.unwrap(), said.join(", "))
}

#[test]
fn flags_and_directives_silence_a_code_or_make_it_an_error() {
    const BUILD: &str = "build -O0 --emit quads";
    let cases = [
        ("", "check", 0, "note unused-variable, warning pointer-nil"),
        ("", BUILD, 0, "warning pointer-nil"),
        ("", &format!("{BUILD} --warn notes"), 0, "note unused-variable, warning pointer-nil"),
        ("", "check --allow pointer", 0, "note unused-variable"),
        ("", "check --allow all --deny pointer-nil", 1, "error pointer-nil"),
        ("", "check --deny pointer-nil --allow all", 0, ""),
        ("", &format!("{BUILD} -Werror"), 1, "error pointer-nil"),
        ("", &format!("{BUILD} -Wno-pointer-nil"), 0, ""),
        ("{$warn pointer-nil off}", "check --deny pointer", 0, "note unused-variable"),
        ("{$warn pointer-nil on}", "check --allow all", 0, "warning pointer-nil"),
        ("{$warn 5025 error}", BUILD, 1, "error unused-variable"),
        ("{$warn 5025 on}{$warn symbol_deprecated off}", BUILD, 0, "warning pointer-nil"),
        ("{$warnings off}", "check", 0, "note unused-variable"),
        ("{$notes off}", "check", 0, "warning pointer-nil"),
        ("{$push}{$warnings off}{$hints off}{$pop}", "check", 0, "note unused-variable, warning pointer-nil"),
        ("{$warn pointer-null off}", BUILD, 0, "warning ignored-directive, warning pointer-nil"),
        ("const C = D;", "check --allow all", 1, "error undeclared"),
    ];
    cases.par_iter().for_each(|&(directives, command, status, said)| {
        assert_eq!(levels(directives, command), (status, said.into()), "{directives} {command}");
    });
}

#[test]
fn only_the_code_of_a_warning_or_a_note_can_be_named() {
    let folder = Folder::with(&[("p.pas", "begin end.")]);
    folder.pasq("check p.pas --allow undeclared").assert_fails(2, "the code of an error");
    folder.pasq("check p.pas --deny pointer-null").assert_fails(2, "pointer-nil");
}

#[test]
fn the_manual_lists_every_code() {
    let manual = fs::read_to_string(in_project("docs/diagnostics.md")).unwrap();
    let table = fs::read_to_string(in_project("src/source/code.rs")).unwrap();
    let codes: Vec<_> = table
        .lines()
        .filter_map(|line| line.strip_suffix("\",")?.split_once(" \""))
        .filter(|(name, _)| !name.contains("=>"))
        .collect();
    assert!(codes.len() > 30);
    codes.iter().for_each(|(_, code)| assert!(manual.contains(&format!("`{code}`")), "{code}"));
}
