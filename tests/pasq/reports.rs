//! What a program that fails writes to standard error. Each `tests/reports/NAME.pas` must write `NAME.stderr`, however
//! it is built. One that starts with `{ runs: N }` runs N times, with no argument, with one, and so on.
//! One that holds `{ checks: all }` is built with those.

use std::fs;

use rayon::prelude::*;

use crate::support::{Folder, files, in_project, other_target};

/// The words that start `./main`, built with these flags.
fn launcher(flags: &str) -> String {
    let Some((_, target)) = flags.split_once("--target ") else { return "./main".into() };
    format!("qemu-{} -L /usr/{target} ./main", target.trim_end_matches("-linux-gnu"))
}

fn reports(source: &str, flags: &str) -> String {
    let folder = Folder::with(&[("main.pas", source)]);
    let checks = if source.contains("{ checks: all }") { "--checks all" } else { "" };
    assert_eq!(folder.pasq(&format!("build main.pas {flags} {checks}")).status, Some(0));
    let runs = source.strip_prefix("{ runs: ").and_then(|rest| rest.split_once(' ')?.0.parse().ok()).unwrap_or(1);
    let run = |count| format!("PASQ_THREADS=3 PASQ_MIN_WORK=0 {} {}\n", launcher(flags), "x ".repeat(count));
    folder.shell(&(0..runs).map(run).collect::<String>()).stderr
}

fn builds() -> Vec<String> {
    let other = other_target().map(|target| format!("-O2 --target {target}"));
    ["-O0", "-O2", "--parallel --backend-opt speed"].map(String::from).into_iter().chain(other).collect()
}

#[test]
fn a_report_has_the_values_and_the_chain_of_calls() {
    let builds = builds();
    files(&in_project("tests/reports"), "pas").par_iter().for_each(|path| {
        let (source, expected) = (fs::read_to_string(path).unwrap(), path.with_extension("stderr"));
        if std::env::var_os("PASQ_BLESS").is_some() {
            fs::write(&expected, reports(&source, "-O0")).unwrap();
        }
        let expected = fs::read_to_string(expected).unwrap();
        for flags in &builds {
            let found = reports(&source, flags);
            assert!(found == expected, "{} with {flags} says\n{found}", path.display());
        }
    });
}

#[test]
fn an_endless_recursion_is_reported_in_a_few_lines() {
    let source = "{$mode objfpc} var Depth: Int64;
        procedure Pong; forward;
        procedure Ping; begin Pong; Inc(Depth) end;
        procedure Pong; begin Ping; Inc(Depth) end;
        begin try Ping finally WriteLn(Depth) end end.";
    builds().par_iter().for_each(|flags| {
        let folder = Folder::with(&[("main.pas", source)]);
        folder.pasq(&format!("build main.pas {flags}")).output();
        let outcome = folder.shell(&launcher(flags));
        outcome.assert_fails(202, "Runtime error 202: stack overflow, at main.pas:");
        for words in ["  in Ping, at main.pas:3\n", "  in Pong, at main.pas:4\n", "  ... the 2 calls above, "] {
            outcome.assert_fails(202, words);
        }
        let report = outcome.stderr;
        assert!(report.ends_with("  in the main program, at main.pas:5\n") && report.lines().count() < 9, "{report}");
    });
}
