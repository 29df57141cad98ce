//! The library against Free Pascal's: each file of rows in `tests/library` becomes a program that both compilers
//! build, and that prints a line for each call. `docs/testing.md` describes the rows.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use rayon::prelude::*;

use crate::support::{Folder, files, have, in_project, run};

const CASES_PER_ROW: usize = 60;
const CASES_SHOWN_PER_ROW: usize = 4;
const ARGUMENTS: &str = include_str!("../library/arguments.pas");

/// A file of rows, with the alternatives of each written out.
struct Table {
    declarations: String,
    rows: Vec<String>,
}

/// The text before the first braces, between them, and after them.
fn split_at_braces(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('{')?;
    let (inside, after) = rest.split_once('}').unwrap_or_else(|| panic!("`{text}` lacks a `}}`"));
    Some((before, inside, after))
}

/// A row for each choice among alternatives, which are `[[a|b]]` anywhere.
fn alternatives(row: &str) -> Vec<String> {
    let Some((before, rest)) = row.split_once("[[") else { return vec![row.into()] };
    let (choices, after) = rest.split_once("]]").unwrap_or_else(|| panic!("`{row}` lacks a `]]`"));
    choices.split('|').flat_map(|choice| alternatives(&format!("{before}{choice}{after}"))).collect()
}

impl Table {
    fn read(path: &Path) -> Table {
        let text = fs::read_to_string(path).unwrap();
        let (declarations, rows) = text.split_once("\nrows\n").expect("a line `rows` follows the declarations");
        let rows = rows.lines().filter(|row| !row.is_empty() && !row.starts_with("//"));
        Table { declarations: declarations.into(), rows: rows.flat_map(alternatives).collect() }
    }

    fn type_of_generator(&self, call: &str) -> &str {
        let name = call.split('(').next().unwrap_or(call);
        let declares = |line: &&str| {
            let rest = line.strip_prefix("function Any").and_then(|rest| rest.strip_prefix(name));
            rest.is_some_and(|rest| rest.starts_with([':', '(']))
        };
        let heading = self.declarations.lines().chain(ARGUMENTS.lines()).find(declares);
        let heading = heading.unwrap_or_else(|| panic!("there is no function Any{name}"));
        heading.rsplit(": ").next().unwrap_or(heading).trim_end_matches(';')
    }

    /// Arguments are drawn into variables first, since the compilers evaluate a call's in different orders.
    fn procedure(&self, number: usize, row: &str) -> String {
        let [mut variables, mut drawn, mut call, mut changed] = [const { String::new() }; 4];
        let (mut rest, mut count) = (row, 0);
        while let Some((before, inside, after)) = split_at_braces(rest) {
            rest = after;
            if inside.parse::<usize>().is_ok() {
                write!(call, "{before}V{inside}").unwrap();
                continue;
            }
            count += 1;
            write!(call, "{before}V{count}").unwrap();
            if let Some(ty) = inside.strip_prefix("out ") {
                write!(variables, "var V{count}: {ty}; ").unwrap();
                write!(drawn, "V{count} := Default({ty}); ").unwrap();
            } else {
                let generator = inside.strip_prefix("var ").unwrap_or(inside);
                write!(variables, "var V{count}: {}; ", self.type_of_generator(generator)).unwrap();
                write!(drawn, "V{count} := Any{generator}; Show(V{count}); ").unwrap();
            }
            if inside.starts_with("out ") || inside.starts_with("var ") {
                write!(changed, "Show(V{count}); ").unwrap();
            }
        }
        call += rest;
        let call = if call.ends_with(';') { call } else { format!("Show({call});") };
        format!("procedure Row{number}; {variables}begin {drawn}Write(' =>'); {call} {changed}end;\n")
    }

    fn program(&self) -> String {
        let procedures: String =
            self.rows.iter().enumerate().map(|(number, row)| self.procedure(number, row)).collect();
        let names: Vec<_> = (0..self.rows.len()).map(|number| format!("@Row{number}")).collect();
        let (declarations, names) = (&self.declarations, names.join(",\n"));
        format!("{{$mode objfpc}}{{$H+}}\n{declarations}\n{procedures}begin RunCases([{names}]) end.\n")
    }
}

/// A line for each case. A program that stops at an error is started again at the next case.
fn outcomes(folder: &Folder, program: &str, seed: u64, rows: usize) -> Vec<String> {
    let mut lines = Vec::new();
    while lines.len() < rows * CASES_PER_ROW {
        let arguments = [seed.to_string(), CASES_PER_ROW.to_string(), lines.len().to_string()];
        let outcome = run(folder.command(program).args(arguments), b"");
        assert!(!outcome.stdout.is_empty(), "{program} printed nothing: {outcome:?}");
        lines.extend(outcome.stdout.lines().map(String::from));
        if outcome.status != Some(0) {
            let report = outcome.stderr.split("\n  in ").next().and_then(|it| it.strip_prefix("Runtime error 217: "));
            let message = report.and_then(|report| report.rsplit_once(", at ")).map(|(message, _)| message);
            let ending = message.map_or(format!(" ends with {:?}", outcome.status), |it| format!(" raises {it}"));
            lines.last_mut().unwrap().extend(ending.chars().filter(|c| (' '..='~').contains(c)));
        }
    }
    lines
}

fn real(word: &str, ty: &str) -> Option<f64> {
    let bits = word.strip_prefix(ty)?.strip_prefix(':')?;
    u64::from_str_radix(bits, 16).ok().map(f64::from_bits)
}

fn is_not_finite(word: &str) -> bool {
    real(word, "Double").or(real(word, "Single")).is_some_and(|value| !value.is_finite())
}

/// What Free Pascal computes as an Extended, pasq computes as a Double, so its last bits may differ.
fn same_value(theirs: &str, ours: &str) -> bool {
    match (real(theirs, "Extended"), real(ours, "Double")) {
        (Some(a), Some(b)) if a.is_finite() => (a - b).abs() <= a.abs() * 4.0 * f64::EPSILON + f64::from_bits(2),
        (Some(a), Some(b)) => a.to_bits() == b.to_bits(),
        _ => theirs == ours,
    }
}

fn agree(theirs: &str, ours: &str) -> bool {
    match (theirs.split_once(" raises "), ours.split_once(" raises ")) {
        // A failed check of the compiler's own names no class.
        (Some((call, _)), Some((our_call, message))) if !message.starts_with('E') => call == our_call,
        // Free Pascal traps on overflow, and on most work with a NaN or an infinity, where pasq goes on.
        (Some((call, exception)), None) if exception.starts_with("EOverflow") => ours.starts_with(call),
        // It calls any such trap an underflow once a denormal number has been met.
        (Some((call, exception)), None)
            if exception.starts_with("EInvalidOp") || exception.starts_with("EUnderflow") =>
        {
            ours.starts_with(call) && call.split(' ').any(is_not_finite)
        }
        (None, None) => {
            let (theirs, ours) = (theirs.split(' '), ours.split(' '));
            theirs.clone().count() == ours.clone().count() && theirs.zip(ours).all(|(a, b)| same_value(a, b))
        }
        _ => theirs == ours,
    }
}

fn readable(line: &str) -> String {
    let decimal = |word| {
        let shown = |ty| Some(format!("{ty}:{:?}", real(word, ty)?));
        ["Single", "Double", "Extended"].into_iter().find_map(shown).unwrap_or(word.into())
    };
    line.split(' ').map(decimal).collect::<Vec<_>>().join(" ")
}

fn number_from(variable: &str) -> Option<u64> {
    env::var(variable).ok().map(|text| text.parse().unwrap_or_else(|_| panic!("{variable} must be a number")))
}

/// A report on the rows that differ, or nothing.
fn differences(path: &Path) -> String {
    let table = Table::read(path);
    let folder = Folder::with(&[("arguments.pas", ARGUMENTS), ("calls.pas", &table.program())]);
    folder.shell("fpc -v0 -otheirs calls.pas").output();
    folder
        .pasq(&format!("build {} calls.pas -o ours", env::var("PASQ_LIBRARY_FLAGS").unwrap_or("-O0".into())))
        .output();
    let mut found: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for seed in 0..number_from("PASQ_LIBRARY_SEEDS").unwrap_or(1) {
        let [theirs, ours] = ["./theirs", "./ours"].map(|program| outcomes(&folder, program, seed, table.rows.len()));
        assert_eq!(theirs.len(), ours.len(), "{}", path.display());
        for (case, (theirs, ours)) in theirs.iter().zip(&ours).enumerate().filter(|(_, (a, b))| !agree(a, b)) {
            let ours = ours.split_once(" =>").filter(|(call, _)| theirs.starts_with(call)).map_or(&**ours, |it| it.1);
            let report = format!("  {}    BUT pasq:{}\n", readable(theirs), readable(ours));
            found.entry(case / CASES_PER_ROW).or_default().push(report);
        }
    }
    let report = |(row, mut cases): (usize, Vec<String>)| {
        let count = cases.len();
        cases.sort_by_key(String::len);
        cases.dedup();
        cases.truncate(CASES_SHOWN_PER_ROW);
        format!("{}: {count} cases differ\n{}", table.rows[row], cases.concat())
    };
    found.into_iter().map(report).collect()
}

#[test]
fn every_row_agrees_with_free_pascal() {
    if !have(&["fpc"]) {
        return;
    }
    let mut tables = files(&in_project("tests/library"), "rows");
    let only = env::var("PASQ_ONLY").unwrap_or_default();
    tables.retain(|path| path.file_name().is_some_and(|name| name.to_string_lossy().contains(&only)));
    let report: String = tables.par_iter().map(|path| differences(path)).collect();
    assert!(report.is_empty(), "\n{report}");
}

/// The files of a unit's rows have names that start with the unit's.
#[test]
fn every_routine_has_a_row() {
    let tables = files(&in_project("tests/library"), "rows");
    let words = |text: &str| text.split(|c: char| !c.is_alphanumeric()).map(String::from).collect::<Vec<_>>();
    let mut missing = BTreeSet::new();
    for path in files(&in_project("runtime/units"), "pas") {
        let unit = path.file_stem().unwrap().to_str().unwrap();
        let exempt =
            fs::read_to_string(in_project(&format!("tests/library/not_compared/{unit}.txt"))).unwrap_or_default();
        let exempt: Vec<_> = exempt.lines().filter(|line| !line.starts_with('#')).collect();
        if exempt == ["*"] {
            continue;
        }
        let own = tables.iter().filter(|table| table.file_name().unwrap().to_string_lossy().starts_with(unit));
        let rows = own.flat_map(|table| Table::read(table).rows).chain(exempt.into_iter().map(String::from));
        let named: BTreeSet<_> = rows.flat_map(|row| words(&row)).collect();
        let text = fs::read_to_string(&path).unwrap();
        let interface = text.lines().take_while(|line| *line != "implementation");
        let headings = interface.filter_map(|line| line.strip_prefix("function ").or(line.strip_prefix("procedure ")));
        let routines = headings.map(|heading| words(heading).swap_remove(0));
        missing.extend(routines.filter(|name| !named.contains(name)).map(|name| format!("{unit}.{name}")));
    }
    assert!(missing.is_empty(), "tests/library has no row for {missing:?}");
}
