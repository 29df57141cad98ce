//! What the analyses and the optimizer add.

use super::{list, located, serve, spelt, text};

const POINTERS: &str = "\
type PNode = ^TNode; TNode = record Value: LongInt; Next: PNode end;
var a, b, Total, Untouched: LongInt; Shared: ^LongInt; Row: array[1..9] of LongInt;
procedure Add(var Sum: LongInt; Node: PNode; Seen: PNode);
begin Sum := Sum + Seen^.Value; Node^.Value := 0; Shared^ := 1 end;
function Pure(n: LongInt): LongInt; begin Pure := n + Untouched end; procedure Deep(Node: PNode); begin Node^.Next^.Value := 2 end;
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
  Add(Total, First, First^.Next); Write(Pure(1)); Deep(First);
  Second := First; Dispose(Second^.Next); Dispose(Second)
end.
";

#[test]
fn hover_tells_what_a_pointer_points_to_there_and_what_a_routine_changes() {
    let (_folder, mut client) = serve(&[("main.pas", POINTERS)], "");
    client.hints("main.pas");
    #[rustfmt::skip]
    let cases = [
        ("Write(|p = nil", "Is** `nil`."),
        ("|p := @a", "Points to** `a`."),
        ("|p^ := 1", "Points to** `a`."),
        ("then |p", "Points to** `b`."),
        ("Write(|p^)", "May point to** `a` or `b`."),
        ("|Shared := ", "Points to** `Row[3]`."),
        ("|Shared^ := ", "Points to** `Row[3]`."),
        ("New(|First)", "Points to** a block allocated on line 13."),
        ("First^.|Next)", "Points to** a block allocated on line 14."),
        ("|Second := First", "Points to** a block allocated on line 13."),
        ("|Seen^", "Points to** a block allocated on line 14."),
        ("|Sum + ", "Stands for** `Total`."),
        ("|Add(Total", "May change** `Node^`, `Row` and `Sum`."),
        ("|Deep(First", "May change** a block allocated on line 14."),
        ("Write(|Pure", "Changes** none of the program's data but its own locals."),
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
    assert!(client.hover("lib.pas", "|P^").ends_with("**Points to** `n`."));
    client.open("lone.pas", &unit.replace("Lib", "Lone"));
    client.hints("lone.pas");
    assert!(client.hover("lone.pas", "|Clear").contains("**May change** `P^`"));
}

#[test]
fn a_line_of_another_file_is_told_with_its_name() {
    let unit =
        "unit Lib; interface procedure Go; implementation\nvar p: ^Byte; procedure Go; begin New(p); p^ := 1 end; end.";
    let (_folder, mut client) = serve(&[("main.pas", "uses Lib; begin Go end."), ("lib.pas", unit)], "");
    client.hints("main.pas");
    let hover = client.hover("main.pas", "|Go");
    assert!(hover.ends_with("**May change** `p` and a block allocated on line 2 of lib.pas for line 1."), "{hover}");
}

#[test]
fn a_pointer_warning_has_its_path_and_stays_while_the_analysis_runs_again() {
    let source = "var p: ^Byte;\nbegin\n  New(p);\n  Dispose(p);\n  p^ := 1\nend.\n";
    let (_folder, mut client) = serve(&[("main.pas", source)], "");
    client.hints("main.pas");
    let warning = &client.diagnostics("main.pas")[0];
    assert_eq!((text(&warning["code"]), warning["severity"].as_u64()), ("pointer-freed", Some(2)));
    let path: Vec<_> = list(&warning["relatedInformation"]).iter().map(|it| located(&it["location"])).collect();
    assert_eq!(path, ["main.pas 2:2-8", "main.pas 3:2-12"]);

    // With an error the analysis cannot run at all.
    client.edit("main.pas", "begin\n", "begin\n  Wrong;\n");
    assert_eq!(spelt(&client.diagnostics("main.pas")[1]["range"]), "5:2-4");
    client.edit("main.pas", "  Wrong;\n", "");
    client.edit("main.pas", "Dispose(p);\n  p^ := 1", "p^ := 1;\n  Dispose(p)");
    client.hints("main.pas");
    assert_eq!(client.diagnostics("main.pas").len(), 0);
    for (flags, severities) in [("--allow pointer", &[][..]), ("--deny pointer-freed", &[1])] {
        let (_folder, mut client) = serve(&[("main.pas", source)], flags);
        client.hints("main.pas");
        assert_eq!(
            client.diagnostics("main.pas").iter().map(|it| it["severity"].clone()).collect::<Vec<_>>(),
            severities
        );
    }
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
    let lines: Vec<_> = list(&hints).iter().map(line).collect();
    assert_eq!(lines[..2], ["2:34 stays a plain loop", "3:22 vectorized"]);
    assert!(
        lines[2].starts_with("5:47 ") && lines[2].contains("the load of `a[i - 1]` depends on the store"),
        "{lines:?}"
    );
    assert_eq!(serve(&[("main.pas", source)], "-O1").1.hints("main.pas")[1]["label"], "stays a plain loop");
    assert_eq!(client.hover("main.pas", "f|or i := 1"), text(&hints[2]["tooltip"]["value"]));
}
