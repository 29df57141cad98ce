//! `pasq analyze`. In `tests/analyze/*.pas`, a comment `//= WHAT FLAGS => ANSWER` gives the facts at its own line,
//! or for `changes` and `calls` those of the whole program.
//!
//! A points-to fact is `p->a`, with `!` after a must, and a definition is `variable@line`. Only the pointers and
//! variables that the answer mentions are compared. Ranges of bytes count where the question ends in `with ranges`.

use std::fs;
use std::path::Path;

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::support::{Folder, files, in_project};

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

fn ranges(value: &Value, is_wanted: bool) -> String {
    let ranges = value.as_array().filter(|_| is_wanted).into_iter().flatten();
    ranges.map(|range| format!("({},{},{})", range["start"], range["stride"], range["end"])).collect()
}

/// One fact as an answer writes it, with the name of what it is about.
fn written(what: &str, fact: &Value, with_ranges: bool) -> (String, String) {
    let field = |name: &str| text(&fact[name]);
    match what {
        "points-to" => {
            let [from, to] = ["pointer_range", "target_range"].map(|key| ranges(&fact[key], with_ranges));
            let mark = if fact["must"] == true { "!" } else { "" };
            (field("pointer"), format!("{}{from}->{}{to}{mark}", field("pointer"), field("target")))
        }
        "reaching" => (field("variable"), format!("{}@{}", field("variable"), field("line"))),
        "induction" => {
            let triple = ["basic", "factor", "offset"].map(field).join(",");
            (field("variable"), format!("{}({triple})", field("variable")))
        }
        _ => unreachable!("{what} has no such facts"),
    }
}

fn answer(path: &Path, line: usize, question: &str, expected: &str) -> String {
    let (arguments, with_ranges) = question.strip_suffix(" with ranges").map_or((question, false), |it| (it, true));
    let what = arguments.split(' ').next().unwrap();
    let focus = if matches!(what, "changes" | "calls") { String::new() } else { format!("--line {line}") };
    let folder = Folder::with(&[("case.pas", &fs::read_to_string(path).unwrap())]);
    let (mut items, separator): (Vec<String>, _) =
        match folder.pasq(&format!("analyze {arguments} case.pas --json {focus}")).json() {
            Value::Object(routines) => {
                let list = |items: &Value| items.as_array().unwrap().iter().map(text).collect::<Vec<_>>().join(" ");
                (routines.iter().map(|(name, items)| format!("{name}: {}", list(items)).trim().into()).collect(), "; ")
            }
            Value::Array(facts) if facts.iter().all(Value::is_string) => (facts.iter().map(text).collect(), ", "),
            Value::Array(facts) => {
                let subjects: Vec<&str> = expected.split(' ').filter_map(|it| it.split(['(', '-']).next()).collect();
                let is_mentioned =
                    |name: &str| subjects.iter().any(|it| *it == name || it.starts_with(&format!("{name}@")));
                let facts = facts.iter().map(|fact| written(what, fact, with_ranges));
                (facts.filter(|(name, _)| is_mentioned(name)).map(|(_, fact)| fact).collect(), " ")
            }
            other => panic!("{other}"),
        };
    items.sort_by_key(|item| item.to_lowercase());
    items.join(separator)
}

#[test]
fn each_question_has_its_stated_answer() {
    let mut cases = Vec::new();
    for path in files(&in_project("tests/analyze"), "pas") {
        for (index, line) in fs::read_to_string(&path).unwrap().lines().enumerate() {
            let Some((question, expected)) = line.split_once("//= ").and_then(|it| it.1.split_once(" =>")) else {
                continue;
            };
            cases.push((path.clone(), index + 1, question.to_owned(), expected.trim().to_owned()));
        }
    }
    assert!(!cases.is_empty());
    let faults = cases.par_iter().filter_map(|(path, line, question, expected)| {
        let found = answer(path, *line, question, expected);
        (found != *expected).then(|| format!("{}:{line}: {question} => {found}", path.display()))
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const LOOP: &str = "\
program Sum;
var i, s: longint; p: ^longint;
begin
  s := 0;
  p := @s;
  for i := 1 to ParamCount do
    p^ := p^ + i;
  WriteLn(s)
end.
";

#[test]
fn chains_follow_a_store_through_a_pointer() {
    let folder = Folder::with(&[("sum.pas", LOOP)]);
    let lines = |flags: &str| {
        let chains = folder.pasq(&format!("analyze chains sum.pas --line 8 --json {flags}")).json();
        let used = chains["uses"].as_array().unwrap().iter().find(|it| it["variable"] == "s").unwrap().clone();
        used["definitions"].as_array().unwrap().iter().map(|it| json!([it["line"], it["must"]])).collect::<Value>()
    };
    assert_eq!(lines(""), json!([[4, true], [7, true]]));
    assert!(lines("--alias none").as_array().unwrap().contains(&json!([7, false])));
}

#[test]
fn loops_have_their_lines_and_graphs_their_edges() {
    let folder = Folder::with(&[("sum.pas", LOOP)]);
    let loops = folder.pasq("analyze loops sum.pas --json").json();
    assert_eq!(
        (loops.as_array().unwrap().len(), &loops[0]["lines"], &loops[0]["depth"]),
        (1, &json!([6, 7]), &json!(1))
    );
    assert_eq!(folder.pasq("analyze loops sum.pas --dot").output().matches("[style=dashed]").count(), 1);
    let graph = folder.pasq("analyze points-to sum.pas --line 8 --dot").output();
    assert!(graph.starts_with("digraph") && graph.contains(r#": p" -> "Sum, before line 8: s""#), "{graph}");
}

#[test]
fn a_question_without_an_answer_is_refused() {
    let folder = Folder::with(&[("sum.pas", LOOP)]);
    folder.pasq("analyze live sum.pas --line 99").assert_fails(2, "no statement on or after line 99");
    folder.pasq("analyze changes sum.pas --dot").assert_fails(2, "no graph");
    folder.pasq("analyze points-to sum.pas --alias none").assert_fails(2, "choose a higher level");
}

#[test]
fn loops_name_the_lines_that_touch_only_their_own_cells() {
    let text = "type P = ^Cell; Cell = record n: LongInt end;
        var own, shared: P; table: array[1..9] of P; i: LongInt;
        begin New(shared); for i := 1 to 9 do begin New(own);
          own^.n := i;
          shared^.n := i;
          table[i] := own end end.";
    let loops = Folder::with(&[("p.pas", text)]).pasq("analyze loops p.pas --json").json();
    assert_eq!(loops[0]["own_cells"], json!([4]));
}
