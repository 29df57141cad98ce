//! `pasq explain`: which remarks are shown, and how. What each pass says is tested in `tests/remarks`.

use serde_json::Value;

use crate::support::Folder;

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
