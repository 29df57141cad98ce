//! What the analyses and the optimizer add.

use super::{list, serve, text};

const POINTERS: &str = "\
type PNode = ^TNode; TNode = record Value: LongInt; Next: PNode end;
var a, b, Total, Untouched: LongInt; Shared: ^LongInt; Row: array[1..9] of LongInt;
procedure Add(var Sum: LongInt; Node: PNode; Seen: PNode);
begin Sum := Sum + Seen^.Value; Node^.Value := 0; Shared^ := 1 end;
function Pure(n: LongInt): LongInt; begin Pure := n + Untouched end;
var p: ^LongInt; First, Second: PNode;
begin
  p := nil; Write(p = nil);
  p := @a; p^ := 1;
  if Eof then p := @b;
  Write(p^);
  Shared := @Row[3];
  New(First);
  New(Second);
  First^.Next := Second; Second^.Value := 1;
  Add(Total, First, First^.Next); Write(Pure(1));
  Second := First; Dispose(Second^.Next); Dispose(Second)
end.
";

#[test]
fn hover_tells_what_a_pointer_points_to_there_and_what_a_routine_changes() {
    let (_folder, mut client) = serve(&[("main.pas", POINTERS)], "");
    client.hints("main.pas");
    #[rustfmt::skip]
    let cases = [
        ("Write(|p = nil", "Is** `nil` here."),
        ("|p := @a", "Points to** `a` here."),
        ("|p^ := 1", "Points to** `a` here."),
        ("then |p", "Points to** `b` here."),
        ("Write(|p^)", "May point to** `a` or `b` here."),
        ("|Shared := ", "Points to** `Row[3]` here."),
        ("|Shared^ := ", "Points to** `Row[3]` here."),
        ("New(|First)", "Points to** `heap@13` (allocated on line 13) here."),
        ("First^.|Next)", "Points to** `heap@14` (allocated on line 14) here."),
        ("|Second := First", "Points to** `heap@13` (allocated on line 13) here."),
        ("|Seen^", "Points to** `heap@14` (allocated on line 14) here."),
        ("|Sum + ", "Stands for** `Total` here."),
        ("|Add(Total", "May change** `Node^`, `Row` and `Sum`."),
        ("Write(|Pure", "Changes** no global variable, and nothing that it is passed."),
        ("n + |Untouched", ""),
    ];
    let facts =
        cases.map(|(place, _)| client.hover("main.pas", place).split_once("\n\n**").unwrap_or_default().1.to_owned());
    assert_eq!(facts, cases.map(|(_, expected)| expected));
    client.edit("main.pas", "@b;", "@b; Wrong;");
    assert_eq!(client.hover("main.pas", "Write(|p^)"), "```pascal\nvar p: ^LongInt\n```");
}

#[test]
fn a_unit_gets_the_facts_of_its_program() {
    let unit = "unit Lib; interface procedure Clear(P: PLongInt); implementation procedure Clear(P: PLongInt); begin P^ := 0 end; end.";
    let (_folder, mut client) =
        serve(&[("lib.pas", unit), ("main.pas", "uses Lib; var n: LongInt; begin Clear(@n) end.")], "");
    client.hints("lib.pas");
    assert!(client.hover("lib.pas", "|P^").ends_with("**Points to** `n` here."));
    client.open("lone.pas", &unit.replace("Lib", "Lone"));
    client.hints("lone.pas");
    assert!(client.hover("lone.pas", "|Clear").contains("**May change** `P^`"));
}

#[test]
fn each_loop_has_a_hint() {
    let source = "\
var a, b: array[0..999] of LongInt; i: LongInt;
begin
  for i := 0 to 999 do Read(b[i]);
  for i := 0 to 999 do
    a[i] := b[i] + 1;
  for i := 1 to 999 do a[i] := a[i - 1] * b[i];
  Write(a[b[0]])
end.
";
    let (_folder, mut client) = serve(&[("main.pas", source)], "");
    let hints = client.hints("main.pas");
    let line = |hint: &serde_json::Value| {
        format!("{}:{} {}", hint["position"]["line"], hint["position"]["character"], text(&hint["label"]))
    };
    assert_eq!(
        list(&hints).iter().map(line).map(|it| it[..4].to_owned()).collect::<Vec<_>>(),
        ["2:34", "3:22", "5:47"]
    );
    assert_eq!(client.hover("main.pas", "f|or i := 1"), text(&hints[2]["tooltip"]["value"]));
}
