//! What a release made must go on working: its quads, its typed files and its command line. See `tests/released`.
//!
//! `PASQ_RECORD_WITH=path` adds what that released compiler offers to `command_line/offered.txt`.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Folder, PASQ, files, in_project, other_target, run};

fn released_text(path: &str) -> String {
    fs::read_to_string(in_project("tests/released").join(path)).unwrap()
}

/// `NAME.quad` and `NAME.VARIANT.quad` share `NAME.in`, `NAME.out` and `NAME.exit`.
fn check_quads(path: &Path, flags: &str) {
    let stem = path.with_extension("");
    let beside = |extension| fs::read_to_string(stem.with_extension(extension)).unwrap_or_default();
    let folder = Folder::with(&[]);
    let outcome = run(folder.command(PASQ).arg("run").arg(path).args(flags.split(' ')), beside("in").as_bytes());
    let expected = (Some(beside("exit").trim().parse().unwrap_or(0)), beside("out"));
    assert_eq!((outcome.status, outcome.stdout), expected, "{} with {flags}\n{}", path.display(), outcome.stderr);
}

fn check_all_quads(flags: &str) {
    let quads = files(&in_project("tests/released/quads"), "quad");
    assert!(!quads.is_empty());
    quads.par_iter().for_each(|path| check_quads(path, flags));
}

#[test]
fn released_quads_behave_the_same() {
    check_all_quads("-O0");
    check_all_quads("-O2 --verify");
}

#[test]
fn so_they_do_on_the_other_target() {
    let Some(target) = other_target() else { return };
    check_all_quads(&format!("-O1 --target {target}"));
}

#[test]
fn checks_keep_their_names_and_exit_statuses() {
    #[rustfmt::skip]
    const CHECKS: [(&str, i32); 14] = [
        ("division", 200), ("quotient", 200), ("modulus", 200), ("range", 201), ("index", 201), ("no_case", 201),
        ("undefined", 201), ("inactive_variant", 201), ("stack_overflow", 202), ("real_overflow", 205),
        ("invalid_real", 207), ("real_division", 208), ("overflow", 215), ("nil", 216),
    ];
    CHECKS.par_iter().for_each(|(name, status)| {
        let folder = Folder::with(&[("fails.quad", &format!("quads 1\nprogram fails\n  check {name} n <> 0\n"))]);
        folder.pasq("run fails.quad -O0").assert_fails(*status, "Runtime error");
    });
}

#[test]
fn typed_files_are_read_and_written_as_before() {
    let variants = released_text("typed_files/variants.txt");
    assert!(!variants.is_empty());
    variants.par_lines().for_each(|variant| {
        let (name, flags) = variant.split_once(' ').unwrap();
        let released = fs::read(in_project(&format!("tests/released/typed_files/{name}.dat"))).unwrap();
        let folder = Folder::with(&[("layout.pas", &released_text("typed_files/layout.pas"))]);
        fs::write(folder.path("old.dat"), &released).unwrap();
        folder.pasq(&format!("build layout.pas {flags}")).output();
        let read = folder.shell("./layout write new.dat && ./layout read old.dat").output();
        assert_eq!(read, "0 -70000 1 -1\n0 -140000 2 -2\n1\n", "{name}");
        assert_eq!(fs::read(folder.path("new.dat")).unwrap(), released, "{name}");
    });
}

/// The path to each value, with its kind. A null says nothing of the kind.
fn json_paths(value: &Value, path: &str, paths: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(fields) => {
            return fields.iter().for_each(|(key, field)| json_paths(field, &format!("{path}.{key}"), paths));
        }
        Value::Array(items) => return items.iter().for_each(|item| json_paths(item, &format!("{path}[]"), paths)),
        Value::Null => return,
        Value::Bool(_) => "Boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
    };
    paths.insert(format!("{path} {kind}"));
}

/// The options in a command's help, and the values that it lists for each.
fn options(help: &str) -> BTreeSet<String> {
    let (mut found, mut option) = (BTreeSet::new(), "");
    for line in help.lines() {
        let (indent, text) = (line.len() - line.trim_start().len(), line.trim());
        let listed = text.strip_prefix("[possible values: ").and_then(|values| values.strip_suffix(']'));
        if (1..8).contains(&indent) && text.starts_with(['-', '<']) {
            let mut names = text.split([',', ' ']).filter(|word| word.starts_with('-'));
            found.extend(names.clone().map(String::from));
            option = names.next_back().unwrap_or("argument");
        } else if let Some((value, _)) = text.strip_prefix("- ").and_then(|rest| rest.split_once(':')) {
            found.insert(format!("{option}={value}"));
        }
        found.extend(listed.into_iter().flat_map(|values| values.split(", ")).map(|value| format!("{option}={value}")));
    }
    found
}

/// Each thing that a compiler's command line offers, as a subject and a fact.
fn offered(pasq: &str) -> BTreeSet<(String, String)> {
    let sources =
        ["demo.pas", "overrun.pas", "wrong.pas"].map(|name| (name, released_text(&format!("command_line/{name}"))));
    let invoke = |arguments: &str| {
        let folder = Folder::with(&sources.each_ref().map(|(name, text)| (*name, text.as_str())));
        run(folder.command(pasq).args(arguments.split(' ')), b"0\n")
    };
    let first_word = |line: &str| line.split_whitespace().next().map(String::from);
    let mut offered: BTreeSet<_> =
        invoke("passes").output().lines().filter_map(first_word).map(|pass| ("passes".to_string(), pass)).collect();
    let help = invoke("--help").output();
    for command in help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(first_word) {
        let options = options(&invoke(&format!("help {command}")).output());
        offered.extend(options.into_iter().map(|option| (format!("help {command}"), option)));
    }
    let commands = released_text("command_line/commands.txt");
    let facts = commands.par_lines().flat_map_iter(|command| {
        let outcome = invoke(command);
        let mut facts = BTreeSet::from([format!("exits {}", outcome.status.unwrap())]);
        if command.contains("json") {
            let text = if outcome.stdout.is_empty() { &outcome.stderr } else { &outcome.stdout };
            for value in serde_json::Deserializer::from_str(text).into_iter() {
                json_paths(&value.unwrap(), "", &mut facts);
            }
        }
        facts.into_iter().map(move |fact| (command.to_string(), fact))
    });
    offered.extend(facts.collect::<Vec<_>>());
    offered
}

/// A line has a subject, and all its facts after ` => `.
fn recorded() -> BTreeSet<(String, String)> {
    let text = released_text("command_line/offered.txt");
    let lines = text.lines().map(|line| line.split_once(" => ").unwrap());
    lines.flat_map(|(subject, facts)| facts.split(", ").map(move |fact| (subject.into(), fact.into()))).collect()
}

fn record(pasq: &str) {
    let all = Vec::from_iter(&recorded() | &offered(pasq));
    let line = |group: &[(String, String)]| {
        let facts = Vec::from_iter(group.iter().map(|(_, fact)| fact.as_str()));
        format!("{} => {}\n", group[0].0, facts.join(", "))
    };
    let text: String = all.chunk_by(|a, b| a.0 == b.0).map(line).collect();
    fs::write(in_project("tests/released/command_line/offered.txt"), text).unwrap();
}

#[test]
fn the_command_line_has_only_gained() {
    if let Ok(released) = env::var("PASQ_RECORD_WITH") {
        record(&released);
    }
    let (recorded, offered) = (recorded(), offered(PASQ));
    assert!(!recorded.is_empty());
    let lost = Vec::from_iter(recorded.difference(&offered));
    assert!(lost.is_empty(), "these are gone: {lost:#?}");
}
