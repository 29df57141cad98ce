//! Each `tests/pointer_warnings/NAME.pas` must get just the pointer warnings that its lines are marked with, as in
//! `{ pointer-nil }`. One whose name starts with `sound` has no marks. `NAME.flags` holds options that it needs.

use std::fs;
use std::path::Path;

use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Folder, PASQ, files, in_project, run};

/// The line and the code of each pointer warning.
fn warnings(path: &Path, command: &str) -> Vec<(u64, String)> {
    let flags = fs::read_to_string(path.with_extension("flags")).unwrap_or_default();
    let words = command.split(' ').chain(flags.split_whitespace()).chain(["--message-format", "json"]);
    let outcome = run(Folder::with(&[]).command(PASQ).args(words).arg(path), b"");
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let all = outcome.stderr.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let found = all.map(|it| (it["line"].as_u64().unwrap(), it["code"].as_str().unwrap().to_string()));
    found.filter(|(_, code)| code.starts_with("pointer-")).collect()
}

#[test]
fn marked_lines_are_warned_of_and_no_others() {
    let programs = files(&in_project("tests/pointer_warnings"), "pas");
    assert!(!programs.is_empty());
    programs.par_iter().for_each(|path| {
        let source = fs::read_to_string(path).unwrap();
        let mark = |(number, line): (u64, &str)| {
            Some((number, format!("pointer-{}", line.split_once("{ pointer-")?.1.strip_suffix(" }")?)))
        };
        let marks: Vec<_> = (1..).zip(source.lines()).filter_map(mark).collect();
        assert_eq!(marks.is_empty(), path.file_name().unwrap().to_str().unwrap().starts_with("sound"), "{path:?}");
        assert_eq!(warnings(path, "check"), marks, "{path:?}");
    });
}

#[test]
fn a_build_gives_them_at_every_level_and_succeeds() {
    let path = in_project("tests/pointer_warnings/twice_by_two_owners.pas");
    let checked = warnings(&path, "check");
    for level in ["-O0", "-O2", "--checks all"] {
        assert_eq!(warnings(&path, &format!("build {level} --emit quads")), checked);
    }
}

#[test]
fn a_unit_is_checked_without_a_program() {
    let unit = "unit U; interface procedure Drop(P: PByte); implementation
        procedure Drop(P: PByte); begin Dispose(P); P^ := 0 end; end.";
    Folder::with(&[("u.pas", unit)]).pasq("check u.pas").assert_fails(0, "[pointer-freed]");
}

#[test]
fn a_package_of_free_pascal_gets_none() {
    let unit = "unit U; interface procedure Go; implementation procedure Go; var P: PByte; begin P^ := 0 end; end.";
    let folder = Folder::with(&[("main.pas", "uses U; begin Go end."), ("fpc/packages/u/src/u.pas", unit)]);
    let check = |flags: &str| folder.pasq(&format!("check main.pas {flags}")).stderr;
    assert!(check("-Fufpc/packages/u/src").contains("[pointer-unset]"));
    folder.write("fpc/packages/u/fpmake.pp", "");
    assert_eq!(check("--fpc-source fpc"), "");
    assert_eq!(check("-Fufpc/packages/u/src"), "");
}
