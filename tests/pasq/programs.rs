//! Each `NAME.pas` that has a `NAME.out`, fed `NAME.in`, must print that and exit with `NAME.exit` (or 0).
//!
//! `NAME.flags` holds options that the program needs, and `NAME.err` words that its standard error must contain.
//! `NAME.link.c` is compiled and linked with it.
//! Setting `PASQ_ONLY` keeps the programs with its value in their path.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use rayon::prelude::*;

use crate::support::{Folder, PASQ, files, in_project, other_target, run};

pub fn programs(folder: &str) -> Vec<PathBuf> {
    let mut programs = files(&in_project(folder), "pas");
    programs.retain(|path| path.with_extension("out").exists());
    assert!(!programs.is_empty(), "{folder} has no programs");
    let only = std::env::var("PASQ_ONLY").unwrap_or_default();
    programs.retain(|path| path.to_string_lossy().contains(&only));
    programs
}

fn beside(path: &Path, extension: &str) -> Vec<u8> {
    fs::read(path.with_extension(extension)).unwrap_or_default()
}

fn text_beside(path: &Path, extension: &str) -> String {
    String::from_utf8_lossy(&beside(path, extension)).trim().to_owned()
}

/// A subcommand of pasq on the program, with its own flags, these flags, and its part in C.
pub fn pasq_on(folder: &Folder, subcommand: &str, path: &Path, flags: &str) -> Command {
    let mut command = folder.command(PASQ);
    command
        .arg(subcommand)
        .arg(path)
        .args(text_beside(path, "flags").split_whitespace())
        .args(flags.split_whitespace());
    if path.with_extension("link.c").exists() {
        let target = flags.split_once("--target ").map(|(_, target)| format!("{target}-gcc"));
        let mut compiler = folder.command(target.as_deref().unwrap_or("cc"));
        run(compiler.args(["-O2", "-c", "-o", "part.o"]).arg(path.with_extension("link.c")), b"").output();
        command.arg("part.o");
    }
    command
}

/// What is wrong with the program when this command runs it. `how` is for the message.
pub fn fault(path: &Path, command: &mut Command, how: &str) -> Option<String> {
    let (beside, text) = (|extension| beside(path, extension), |extension| text_beside(path, extension));
    let outcome = run(command, &beside("in"));
    let complaint = if outcome.status != Some(text("exit").parse().unwrap_or(0)) {
        format!("exits with {:?}\n{:.600}", outcome.status, outcome.stderr)
    } else if outcome.bytes != beside("out") {
        let expected = String::from_utf8_lossy(&beside("out")).into_owned();
        format!(
            "prints\n{:.1200}",
            similar::TextDiff::from_lines(&expected, &outcome.stdout).unified_diff().to_string()
        )
    } else if !outcome.stderr.contains(&text("err")) {
        format!("says\n{:.600}", outcome.stderr)
    } else {
        return None;
    };
    Some(format!("{} with {how} {complaint}", path.display()))
}

/// The programs take turns with the sets of flags.
fn check(programs: &[PathBuf], flags: &[&str]) {
    let fault = |(index, path): (usize, &PathBuf)| {
        let (folder, flags) = (Folder::with(&[]), flags[index % flags.len()]);
        fault(path, &mut pasq_on(&folder, "run", path, flags), flags)
    };
    let faults: Vec<_> = programs.par_iter().enumerate().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}\n{} of {} programs are wrong", faults.join("\n"), faults.len(), programs.len());
}

#[test]
fn unoptimized() {
    check(&programs("tests/programs"), &["-O0"]);
}

#[test]
fn with_the_classical_passes() {
    check(&programs("tests/programs"), &["-O1 --verify"]);
}

#[test]
fn fully_optimized() {
    check(&programs("tests/programs"), &["-O2"]);
}

#[test]
fn with_unusual_options() {
    let flags = [
        "--verify --alias none",
        "--verify --alias basic",
        "--verify --alias insensitive",
        "--verify --disable inline,specialize",
        "--verify --backend-opt speed --cpu native -g",
        "--verify --passes iv-elim,strength-reduce,licm,copy-prop,cse",
        "--verify --passes promote,inline,licm,unroll,cse,vectorize,check-elim,dce",
    ];
    check(&programs("tests/programs"), &flags);
}

#[test]
fn a_reference_may_be_nil_at_the_basic_level() {
    let program = in_project("tests/programs/traps/nil_passed_by_reference_fails_first.pas");
    check(&[program], &["--alias basic --passes promote,dce"]);
}

#[test]
fn checking_the_alias_facts() {
    let flags = ["-O0", "-O2", "-O0 --alias basic", "-O0 --alias insensitive"].map(|it| format!("{it} --assert-alias"));
    let programs = programs("tests/programs");
    check(&programs, &flags.each_ref().map(String::as_str));
}

#[test]
fn on_the_other_target() {
    let Some(target) = other_target() else { return };
    let [optimized, plain] = ["-O2", "-O0"].map(|level| format!("{level} --target {target}"));
    check(&programs("tests/programs"), &[&optimized, &optimized, &optimized, &plain]);
}

#[test]
fn samples_and_benchmarks() {
    check(&programs("samples"), &["-O2"]);
}
