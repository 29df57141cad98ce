//! Runs the before-and-after files in `tests/passes`.
//!
//! A file is quads. Its first line names the passes: `// passes: cse, dce`. After a line `// after:` come the
//! routines as those passes must leave them, and then their remarks. With `PASQ_BLESS` set, that part is rewritten.

use std::fmt::Write;
use std::path::Path;

use super::table::{Pass, Run};
use super::{Pipeline, exactly, find, optimize};
use crate::analysis::alias::AliasLevel;
use crate::ir::text::print;
use crate::ir::{read_str, verify};

const DIVIDER: &str = "// after:\n";

fn outcome(input: &str) -> String {
    let names = input.lines().next().and_then(|line| line.strip_prefix("// passes: ")).expect("the passes come first");
    let passes: Vec<_> = names.split(", ").map(|name| find(name).expect("a pass of that name")).collect();
    let (mut program, sources) = read_str(input);
    let pipeline = Pipeline { stages: exactly(&passes), alias: AliasLevel::Basic, remarks: true, limit: None };
    let remarks = optimize(&mut program, &sources, &pipeline, None).unwrap().remarks;
    verify(&program).unwrap();
    let printed = print(&program);
    let is_declaration =
        |line: &&str| line.is_empty() || ["quads", "global", "external"].iter().any(|it| line.starts_with(it));
    let mut text: String = printed.lines().filter(|line| !is_declaration(line)).flat_map(|line| [line, "\n"]).collect();
    for remark in remarks.iter().filter(|remark| remark.pass == passes[0].name && !remark.applied) {
        writeln!(text, "// declined on line {}: {}", sources.line(remark.span), remark.message).unwrap();
    }
    text
}

#[test]
fn passes_give_the_expected_quads() {
    let mut paths: Vec<_> = Path::new("tests/passes").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let (input, expected) = text.split_once(DIVIDER).unwrap_or((&text, ""));
        let found = outcome(input);
        if std::env::var_os("PASQ_BLESS").is_some() {
            std::fs::write(&path, [input, DIVIDER, &found].concat()).unwrap();
        } else {
            let difference = similar::TextDiff::from_lines(expected, &found).unified_diff().to_string();
            assert!(found == expected, "{}:\n{difference}", path.display());
        }
    }
}

#[test]
fn a_panic_is_blamed_on_its_pass_and_its_routine() {
    static FAULTY: Pass = Pass { name: "faulty", level: None, summary: "", run: Run::Routine(|_, _| panic!("oops")) };
    let (mut program, sources) = read_str("program demo\nx := 1");
    let pipeline = Pipeline { stages: exactly(&[&FAULTY]), alias: AliasLevel::Basic, remarks: false, limit: None };
    let crash = optimize(&mut program, &sources, &pipeline, None).err().unwrap();
    assert_eq!((crash.pass, crash.routine.as_deref(), crash.message.as_str()), ("faulty", Some("demo"), "oops"));
}
