//! Each program in `tests/unwinding` catches failures, and must print the numbers on its first line whatever runs on
//! it.

use std::fs;

use rayon::prelude::*;

use crate::support::{Folder, files, in_project, other_target};

fn check(flags: &[String]) {
    let helpers = fs::read_to_string(in_project("tests/unwinding/helpers.inc")).unwrap();
    files(&in_project("tests/unwinding"), "quad").par_iter().for_each(|path| {
        let text = fs::read_to_string(path).unwrap();
        let expected = text.lines().next().and_then(|line| line.strip_prefix("// prints: ")).unwrap();
        let folder = Folder::with(&[("p.quad", &format!("{text}{helpers}"))]);
        for flags in flags {
            let outcome = folder.pasq(&format!("run p.quad --verify {flags}"));
            let printed = outcome.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
            assert_eq!((&*printed, outcome.status), (expected, Some(0)), "{path:?} with {flags}: {}", outcome.stderr);
        }
    });
}

#[test]
fn at_every_level() {
    let levels = ["none", "basic", "insensitive", "sensitive"].map(|level| format!("-O2 --alias {level}"));
    let others = ["-O0 -g", "-O1", "--backend-opt speed", "--parallel", "-O0 --assert-alias", "--assert-alias"];
    check(&[&levels[..], &others.map(String::from)].concat());
}

#[test]
fn with_each_pass_alone() {
    let listing = Folder::with(&[]).pasq("passes").output();
    let passes = listing.lines().filter_map(|line| line.split_whitespace().next());
    check(&passes.map(|pass| format!("--passes {pass}")).collect::<Vec<_>>());
}

#[test]
fn on_the_other_target() {
    let Some(target) = other_target() else { return };
    check(&["-O0", "-O2"].map(|level| format!("{level} --target {target}")));
}

#[test]
fn a_noted_failure_is_reported_at_the_end() {
    let text = "constant text: 4 = \"oops\"\nimport pasq_exit_code: 4 align 4\nsite := call pasq_calling_site()\n\
                call pasq_note_failure(217, &text, 4, site)\nstore.i32 [&pasq_exit_code] := 217\n";
    Folder::with(&[("p.quad", text)]).pasq("run p.quad").assert_fails(217, "Runtime error 217: oops, at p.quad:3");
}

#[test]
fn a_handler_is_listed_as_code() {
    let text = "slot r: 32; try &r goto A else H; A: call pasq_unwind(); unreachable; H: call pasq_catch(); call pasq_sleep(1)";
    let listing = Folder::with(&[("p.quad", text)]).pasq("build p.quad -O0 --emit asm").output();
    assert!(listing.contains("pasq_sleep") && !listing.contains(".long"), "{listing}");
}
