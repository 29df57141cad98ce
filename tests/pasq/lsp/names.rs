//! Hover, definitions, references and the outline.

use serde_json::{Value, json};

use super::{SHAPES, list, located, serve, serve_shapes, spawn, text};
use crate::support::HELLO;

#[test]
fn hover_shows_the_declaration_as_written() {
    let (_folder, mut client) = serve_shapes();
    #[rustfmt::skip]
    let cases = [
        ("|Scale(3)", "function Scale(Value: Integer): Integer\n```\n\nTwice as much.\n\nIn the unit `Shapes`."),
        ("Scale|('a'", "function Scale(const Value: string; Times: Integer = 2): string\n```\n\nIn the unit `Shapes`."),
        ("Sh|ape := ", "var Shape: TShape\n```\n\nThe one that is drawn."),
        ("do |X", "X: Integer\n```\n\nA field of `TPoint`, in the unit `Shapes`."),
        ("TColour.|Red", "Red\n```\n\nA member of `TColour`, in the unit `Shapes`."),
        ("|TSquare.Create", "type TSquare = class(TShape)\n  function Area: Real; override;\nend\n```"),
        ("|Result :=", "Result: Real\n```"),
        ("Count: |Integer", "type Integer\n```\n\nBuilt in."),
        ("uses |Shapes", "unit Shapes\n```"),
    ];
    for (place, expected) in cases {
        let hover = client.hover("main.pas", place);
        assert_eq!(hover.split("\n\n**").next().unwrap(), format!("```pascal\n{expected}"));
    }
    assert_eq!(client.hover("main.pas", "The |one"), "");
    assert_eq!(client.hover("main.pas", "w|ith"), "");
}

#[test]
fn definitions_are_found_also_while_the_file_does_not_parse() {
    let (_folder, mut client) = serve_shapes();
    #[rustfmt::skip]
    let cases = [
        ("definition", "|Scale(3)", "shapes.pas 19:9-14"),
        ("declaration", "|Scale(3)", "shapes.pas 15:9-14"),
        ("definition", "|Scale('a'", "shapes.pas 20:9-14"),
        ("definition", "inherited |Area", "shapes.pas 18:16-20"),
        ("definition", "TSquare.|Area", "main.pas 5:13-17"),
        ("definition", "do |X", "shapes.pas 5:18-19"),
        ("definition", ":= |Count", "main.pas 10:2-7"),
        ("definition", "uses |Shapes", "shapes.pas 0:5-11"),
    ];
    for damage in ["Centre.X end", "Centre.X ) ( if 'open then end"] {
        client.edit("main.pas", "Centre.X end", damage);
        for (method, place, expected) in cases {
            let found = client.ask(&format!("textDocument/{method}"), client.at("main.pas", place));
            assert!(!found.is_null(), "{place} with {damage}");
            assert_eq!(located(&found), expected, "{place}");
        }
    }
    assert_eq!(client.ask("textDocument/definition", client.at("main.pas", "|WriteLn")), Value::Null);
}

#[test]
fn a_definition_in_the_library_is_a_file_that_can_be_read_and_followed() {
    let (_folder, mut client) = serve_shapes();
    let found = client.ask("textDocument/definition", client.at("main.pas", "|StrEnd"));
    let path = text(&found["uri"]).strip_prefix("file://").unwrap();
    let source = std::fs::read_to_string(path).unwrap();
    let line = source.lines().nth(found["range"]["start"]["line"].as_u64().unwrap() as usize).unwrap();
    assert!(line.starts_with("function StrEnd("), "{line}");
    client.open(path, &source);
    assert_eq!(client.diagnostics(path), [Value::Null; 0]);
    assert!(client.hover(path, "function |StrEnd(").contains("function StrEnd("));
    let renaming = client.begin("textDocument/prepareRename", client.at(path, "function |StrEnd("));
    assert!(text(&client.response(&renaming)["error"]["message"]).contains("belongs to the library"));
}

#[test]
fn references_are_those_of_one_overload_in_every_program() {
    let other = "uses Shapes; var Count: Byte; begin Count := Scale(1); Write(Count, Scale('b')) end.";
    let (_folder, mut client) = serve(&[("shapes.pas", SHAPES), ("main.pas", super::MAIN), ("other.pas", other)], "");
    let mut references = |place, has_declarations: bool| {
        let mut params = client.at("shapes.pas", place);
        params["context"] = json!({"includeDeclaration": has_declarations});
        list(&client.ask("textDocument/references", params)).iter().map(located).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(references("|Scale(Value", false), "main.pas 13:11-16, other.pas 0:45-50, shapes.pas 19:47-52");
    assert_eq!(references("Chr(|Times)", true), "shapes.pas 16:36-41, shapes.pas 20:36-41, shapes.pas 20:89-94");
    assert_eq!(references("|FSecret: ", false), "shapes.pas 12:34-41, shapes.pas 18:44-51");
    assert_eq!(list(&client.ask("textDocument/documentHighlight", client.at("shapes.pas", "2 * |Value"))).len(), 3);
}

#[test]
fn the_outline_nests_if_the_editor_can_show_that() {
    fn outline(symbols: &Value) -> String {
        let one = |it: &Value| {
            let inner = it.get("children").map(|inner| format!("({})", outline(inner))).unwrap_or_default();
            format!("{}/{}{inner}", text(&it["name"]), it["kind"])
        };
        list(symbols).iter().map(one).collect::<Vec<_>>().join(" ")
    }
    let (folder, mut client) = serve(&[("shapes.pas", SHAPES), ("hello.pas", HELLO)], "");
    let expected = "Shapes/2 TColour/10(Red/22 Green/22) TPoint/23(X/8 Y/8) TShape/5(FSecret/8 Centre/8 Area/6 Secret/7) \
                    Scale/12 Scale/12 TShape.Area/6 Scale/12 Scale/12";
    assert_eq!(outline(&client.ask("textDocument/documentSymbol", client.whole("shapes.pas"))), expected);
    let mut plain = spawn(&folder, "");
    plain.initialize(&json!({}));
    plain.open("shapes.pas", SHAPES);
    let red = &plain.ask("textDocument/documentSymbol", plain.whole("shapes.pas"))[2];
    assert_eq!(
        [text(&red["name"]), text(&red["containerName"]), &located(&red["location"])],
        ["Red", "TColour", "shapes.pas 4:13-16"]
    );
}
