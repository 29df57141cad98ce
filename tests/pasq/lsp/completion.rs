//! Completion and signature help.

use serde_json::Value;

use super::client::Client;
use super::{MAIN, list, serve, serve_shapes, text};

/// Asks with `new` in place of `old`, at its `|`.
fn ask(client: &mut Client, method: &str, old: &str, new: &str) -> Value {
    let original = client.documents["main.pas"].1.clone();
    let marked = original.replacen(old, new, 1);
    client.edit("main.pas", &original, &marked.replace('|', ""));
    let result = client.ask(&format!("textDocument/{method}"), client.at("main.pas", &marked));
    client.edit("main.pas", &marked.replace('|', ""), &original);
    result
}

fn labels(items: &Value) -> Vec<&str> {
    list(items).iter().map(|item| text(&item["label"])).collect()
}

#[test]
fn what_is_offered_is_what_could_stand_there() {
    let (_folder, mut client) = serve_shapes();
    let (statement, rest) = ("Count := Scale(3);", &MAIN[MAIN.find("Count := Scale").unwrap()..]);
    #[rustfmt::skip]
    let cases = [
        (statement, "Cou|", "Count Shape Scale StrEnd WriteLn TSquare begin", "X Value FSecret Result"),
        (statement, "Shape.|", "Area Centre Secret Free", "FSecret Count begin"),
        (statement, "Shape.Centre.|Y := 1;", "X Y", "Area"),
        (statement, "with Shape, Centre do |", "X Area Count", "FSecret"),
        (statement, "TShape.|", "Create ClassName", "Centre"),
        (statement, "Write(TColour.|);", "Red Green", "X"),
        (statement, "Shapes.|", "Scale TShape", "Count StrEnd"),
        ("inherited Area", "inherited |", "Area Centre", "Count"),
        ("inherited Area", "|", "Result Self Centre Area", "Count FSecret"),
        ("Count: Integer", "Count: T|", "TShape TPoint", "X"),
        ("Shapes, Strings", "Strings, |", "Shapes SysUtils", "Count Main"),
        // None of these parses.
        (statement, "if Odd(Scale(1 + (Shape.|", "Area", "Count"),
        (statement, "for := ) 'open\n repeat case Count of 1: Shape.Centre.|", "X", "Area"),
        (statement, "Write(1 2 3 ] ], Shape.|", "Area", "Count"),
        (statement, "if (Cou|\n Write(1); Halt(1);", "Count", "X"),
        (rest, "try while Count < Shape.|", "Area", "Count"),
        ("Result := inherited Area + Centre.X end;", "repeat if (Centre.|", "X", "Area"),
        ("  Shape := TSquare.Create;", "end else ( ; begin until Shape.|", "Area", "Count"),
    ];
    for (old, new, offered, withheld) in cases {
        let items = ask(&mut client, "completion", old, new);
        let labels = labels(&items);
        assert!(offered.split(' ').all(|name| labels.contains(&name)), "{new}: {labels:?}");
        assert!(!withheld.split(' ').any(|name| labels.contains(&name)), "{new}: {labels:?}");
    }
    for new in ["{ Shape.| }", "Write('Shape.|');", "Count := 12|"] {
        assert_eq!(ask(&mut client, "completion", statement, new), Value::Null, "{new}");
    }
}

#[test]
fn items_say_what_they_are_and_inner_names_come_first() {
    let (_folder, mut client) = serve_shapes();
    let items = ask(&mut client, "completion", "Count := Scale(3);", "|");
    assert_eq!(labels(&items)[..3], ["Count", "Shape", "TSquare"]);
    let scale = list(&items).iter().find(|it| it["label"] == "Scale").unwrap();
    assert_eq!(scale["detail"], "function Scale(Value: Integer): Integer (and 1 more)");
    assert_eq!(scale["documentation"]["value"], "Twice as much.");
    // So every routine that is built in has a heading.
    let bare: Vec<_> = list(&items).iter().filter(|it| it["kind"] == 3 && it["detail"].is_null()).collect();
    assert!(bare.is_empty(), "{bare:?}");
}

#[test]
fn a_pointer_is_followed_as_the_dialect_would() {
    let source = "type R = record A: Byte end; var p: ^R; begin HERE end.";
    for (flags, new, expected) in [("", "p^.|", &["A"][..]), ("", "p.|", &[]), ("-Mdelphi", "p.|", &["A"])] {
        let (_folder, mut client) = serve(&[("main.pas", source)], flags);
        assert_eq!(labels(&ask(&mut client, "completion", "HERE", new)), expected);
    }
}

#[test]
fn signature_help_marks_the_overload_and_the_parameter() {
    let (_folder, mut client) = serve_shapes();
    client.edit("main.pas", "  Count: Integer;", "  Count: Integer; Visit: function(Depth: Byte): Char;");
    #[rustfmt::skip]
    let cases = [
        ("Scale(|", 2, "function Scale([Value: Integer]): Integer"),
        ("Scale('a'|);", 2, "function Scale([const Value: string]; Times: Integer = 2): string"),
        ("Scale('a,(' + Chr(1), |", 2, "function Scale(const Value: string; [Times: Integer = 2]): string"),
        ("Scale('a', Byte(|", 2, "function Scale(const Value: string; [Times: Integer = 2]): string"),
        ("Write(1, 2, [3, 4], |", 2, "procedure Write([Values …])"),
        ("Inc(Count, |", 1, "procedure Inc(var X: ordinal or pointer; [Step: integer = 1])"),
        ("Visit(|", 1, "Visit([Depth: Byte]): Char"),
    ];
    for (new, count, expected) in cases {
        let help = ask(&mut client, "signatureHelp", "Count := Scale(3);", new);
        let number = |value: &Value| value.as_u64().unwrap_or_else(|| panic!("{new}: {help}")) as usize;
        let signature = &help["signatures"][number(&help["activeSignature"])];
        let place = &signature["parameters"][number(&help["activeParameter"])]["label"];
        let mut label = Vec::from_iter(text(&signature["label"]).encode_utf16());
        label.insert(number(&place[1]), b']'.into());
        label.insert(number(&place[0]), b'['.into());
        let label = String::from_utf16(&label).unwrap();
        assert_eq!((list(&help["signatures"]).len(), label.as_str()), (count, expected));
    }
    assert_eq!(ask(&mut client, "signatureHelp", "Scale(3)", "Scale(3) + |"), Value::Null);
}
