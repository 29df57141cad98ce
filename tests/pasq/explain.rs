//! `pasq explain`: which remarks are shown, and how. What each pass says is tested in `tests/remarks`.

use serde_json::Value;

use crate::support::{Folder, Outcome};

const SOURCE: &str = "\
uses SysUtils;
var a: array[1..100] of LongInt; p, q: ^LongInt; n: LongInt;
procedure Fill(k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do
    a[i] := k * n
end;
procedure Add;
var i: LongInt;
begin
  for i := 1 to n do
    q^ := q^ + p^
end;
begin
  ReadLn(n); New(p); New(q); p^ := n; q^ := 0;
  Fill(n); Add;
  WriteLn(UpperCase(IntToStr(a[n] + q^)))
end.
";

fn remarks(options: &str) -> Vec<Value> {
    let json = Folder::with(&[("p.pas", SOURCE)]).pasq(&format!("explain p.pas --json {options}")).json();
    let remarks = json.as_array().unwrap().clone();
    assert!(!remarks.is_empty(), "{options}");
    remarks
}

#[test]
fn remarks_are_filtered_by_line_pass_and_routine() {
    assert!(remarks("--line 7").iter().all(|remark| remark["line"] == 7));
    assert!(remarks("--pass licm").iter().all(|remark| remark["pass"] == "licm"));
    assert!(remarks("--routine fill").iter().all(|remark| (3..=8).contains(&remark["line"].as_u64().unwrap())));
}

#[test]
fn library_code_is_left_out_unless_asked_for() {
    assert!(remarks("").iter().all(|remark| remark["file"] == "p.pas"));
    assert!(remarks("--library").iter().any(|remark| remark["file"].as_str().is_some_and(|file| file != "p.pas")));
}

#[test]
fn a_declined_remark_names_the_alias_level_that_would_help() {
    let declined = remarks("-O1 --alias none --line 13 --pass licm");
    let helps = |remark: &Value| remark["message"].as_str().unwrap().contains("it is done with `--alias ");
    assert!(declined.iter().any(|remark| remark["applied"] == false && helps(remark)), "{declined:?}");
}

#[test]
fn a_remark_stands_under_its_line() {
    let text = Folder::with(&[("p.pas", SOURCE)]).pasq("explain p.pas -O1 --line 7 --pass licm").output();
    assert!(text.contains("    7 │     a[i] := k * n\n        ✓ licm: "), "{text}");
}

#[test]
fn the_remarks_of_the_alias_analysis_can_be_chosen() {
    let each = |text: &str| (1..=40).map(|n| text.replace('#', &n.to_string())).collect::<String>();
    let (variables, choices, uses) = (each("v#, "), each("if n = # then p := @v#; "), each("Write(v#); "));
    let source =
        format!("var p: ^LongInt; {variables} n: LongInt; begin Read(n); p := @n; {choices} p^ := 1; {uses} end.");
    let folder = Folder::with(&[("targets.pas", &source)]);
    let chosen = folder.pasq("explain targets.pas --json --pass alias").json();
    let remarks = chosen.as_array().unwrap();
    assert!(!remarks.is_empty() && remarks.iter().all(|remark| remark["pass"] == "alias"), "{chosen}");
}

/// The shallow loop is the long one, which only a run can tell.
const TWO_LOOPS: &str = "\
uses Sums;
var a: array[0..9, 0..9] of LongInt; i, j, n, d: LongInt;
begin
  ReadLn(n, d);
  for i := 0 to d do
    for j := 0 to d do
      a[i, j] := (a[j, i] + n) mod d;
  WriteLn(a[d, d], Remainders(n, d + ParamCount))
end.
";

const SUMS: &str = "\
unit Sums;
interface
function Remainders(n, d: LongInt): LongInt;
implementation
function Remainders(n, d: LongInt): LongInt;
begin
  Remainders := 0;
  while n > 0 do
  begin
    Remainders := Remainders + n mod d;
    Dec(n)
  end
end;
end.
";

fn two_loops(options: &str) -> Outcome {
    Folder::with(&[("p.pas", TWO_LOOPS), ("sums.pas", SUMS)])
        .shell(&format!("echo 100000 3 | pasq explain p.pas {options}"))
}

/// The places that head the entries of the summary's two parts.
fn places(summary: &str) -> [Vec<&str>; 2] {
    let (misses, loops) = summary.split_once("Hot loops").unwrap();
    let is_heading = |line: &&str| line.get(3..6) == Some("%  ");
    [misses, loops]
        .map(|part| part.lines().filter(is_heading).map(|line| line[6..].split(' ').next().unwrap()).collect())
}

#[test]
fn the_summary_ranks_by_a_guess_or_by_a_run() {
    let guessed = two_loops("").output();
    assert_eq!(places(&guessed), [["p.pas:7", "sums.pas:10"], ["p.pas:6", "sums.pas:8"]], "{guessed}");
    let counted = two_loops("--run -- 1").output();
    assert_eq!(places(&counted), [["sums.pas:10"], ["sums.pas:8"]], "{counted}");
    assert!(counted.contains("`n mod d` stays a division") && counted.contains("→ Make the divisor"), "{counted}");
}

#[test]
fn a_run_that_fails_is_said_to() {
    let folder = Folder::with(&[("p.pas", TWO_LOOPS), ("sums.pas", SUMS)]);
    assert!(folder.shell("echo 5 0 | pasq explain p.pas --run").output().contains("exited with 200"));
    folder.pasq("explain p.pas --run --all").assert_fails(2, "cannot be used with");
}

#[test]
fn a_line_may_be_in_a_unit() {
    assert!(two_loops("--line sums.pas:10").output().contains("✗ cheap-div: `n mod d` stays a division"));
    two_loops("--line other.pas:10").assert_fails(1, "no source file `other.pas`");
    two_loops("--line sums.pas:0").assert_fails(2, "a number from 1 up");
}

#[test]
fn the_misses_fit_one_screen() {
    let each: String = (1..=30).map(|n| format!("for i := 1 to n do s := s + (i + {n}) mod n;\n")).collect();
    let source = format!("var i, n, s: LongInt;\nbegin Read(n, s);\n{each}WriteLn(s) end.");
    let summary = Folder::with(&[("p.pas", &source)]).pasq("explain p.pas").output();
    assert!(
        places(&summary)[0].len() >= 3 && summary.lines().take(25).any(|it| it.starts_with("Hot loops")),
        "{summary}"
    );
    assert!(summary.lines().count() < 70 && summary.lines().all(|line| line.chars().count() <= 100), "{summary}");
}

#[test]
fn remarks_speak_only_of_what_the_source_shows() {
    let source = "{$mode objfpc}{$H+} uses SysUtils;
        var a, b: array[0..999] of LongInt; m: array[0..7, 0..999] of LongInt; s: string; i, k, n: LongInt;
        procedure Grow; begin ReadLn(s); if s = '' then Grow; Write(s) end;
        begin
          Read(n);
          for i := 0 to n do begin Read(k); a[i] := k end;
          for i := 0 to n do b[a[i]] := m[k, i];
          for i := 0 to n do begin k := k + Length(s); Grow; k := k + Length(s) end;
          try WriteLn(UpperCase(s), b[k]) except raise Exception.Create(s) end
        end.";
    let json = Folder::with(&[("p.pas", source)]).pasq("explain p.pas --json").json();
    let on = |line: u64, applied: bool| -> Vec<&str> {
        let chosen = json.as_array().unwrap().iter().filter(|it| it["line"] == line && it["applied"] == applied);
        chosen.map(|it| it["message"].as_str().unwrap()).collect()
    };
    let says = |messages: Vec<&str>, words: &str| messages.iter().any(|message| message.contains(words));
    assert!(!says(on(6, false), "`Read(k)`") && !says(on(6, false), "this loop"), "{:#?}", on(6, false));
    assert!(says(on(7, false), "not vectorized") && !says(on(7, false), "multiplication"), "{:#?}", on(7, false));
    assert!(says(on(8, false), "`s` is reloaded"), "{:#?}", on(8, false));
    assert!(says(on(7, true), "the address of `m[k]`"), "{:#?}", on(7, true));
    assert!(!says(on(9, false), "not inlined") && !says(on(9, false), "this loop"), "{:#?}", on(9, false));
}

#[test]
fn the_guess_takes_a_way_to_an_error_to_be_cold() {
    let source = "var i, j, n, s: LongInt;
        procedure Stop; var k: LongInt; begin for k := 1 to n do Write(k); RunError(1) end;
        procedure Complain; var k: LongInt; begin for k := 1 to n do Write(s mod k); Stop end;
        begin
          Read(n, s);
          for i := 1 to n do begin if s < 0 then Complain; s := s xor (s shr 3) + i end;
          WriteLn(s)
        end.";
    let summary = Folder::with(&[("p.pas", source)]).pasq("explain p.pas --disable inline").output();
    let [misses, loops] = places(&summary);
    assert!(loops == ["p.pas:6"] && !misses.contains(&"p.pas:3"), "{summary}");
}

#[test]
fn a_call_that_the_source_does_not_show_is_no_missed_optimization() {
    let source = "{$mode objfpc} uses SysUtils; var i: Integer; begin for i := 1 to ParamCount do
        try WriteLn(StrToInt(ParamStr(i))) except on E: EConvertError do WriteLn(i) end end.";
    let remarks = Folder::with(&[("p.pas", source)]).pasq("explain p.pas --json --disable inline").json();
    let declined = remarks.as_array().unwrap().iter().filter(|remark| remark["applied"] == false);
    let messages: Vec<_> = declined.map(|remark| remark["message"].as_str().unwrap()).collect();
    assert!(messages.iter().any(|it| it.starts_with("this handler stays")), "{messages:?}");
    assert!(!messages.iter().any(|it| it.starts_with("`try ") || it.starts_with("`EConvertError`")), "{messages:?}");
}
