//! Renaming, and when it is refused.

use serde_json::{Value, json};

use super::client::Client;
use super::{MAIN, SHAPES, edited, serve, serve_shapes, spelt, text};

fn rename(client: &mut Client, name: &str, place: &str, new: &str) -> Value {
    let mut params = client.at(name, place);
    params["newName"] = json!(new);
    let id = client.begin("textDocument/rename", params);
    client.response(&id)
}

#[test]
fn a_method_is_renamed_with_its_overrides_in_every_program() {
    let other = "uses Shapes; const Area = 1; begin Write(TShape.Create.area, Area) end.";
    let (_folder, mut client) = serve(&[("main.pas", MAIN), ("shapes.pas", SHAPES), ("other.pas", other)], "");
    assert_eq!(spelt(&client.ask("textDocument/prepareRename", client.at("main.pas", "TSquare.Ar|ea"))), "7:17-21");
    let changes = &rename(&mut client, "main.pas", "TSquare.|Area", "Size")["result"]["changes"];
    assert_eq!(edited(MAIN, &changes[client.uri("main.pas")]), MAIN.replace("Area", "Size"));
    assert_eq!(edited(SHAPES, &changes[client.uri("shapes.pas")]), SHAPES.replace("Area", "Size"));
    assert_eq!(edited(other, &changes[client.uri("other.pas")]), other.replace("area", "Size"));
}

/// `#` marks the names to change, of which each in turn is asked about, and `@` their namesakes.
#[test]
fn every_kind_of_name_is_renamed_wherever_it_stands() {
    let cases = [
        "function #: Byte; forward; function #: Byte; begin # := 1; Result := 2 end; procedure P(@: Byte); begin Write(@) end; begin Write(#) end.",
        "procedure #(A: Byte); begin end; procedure @(A: Char); begin end; var V: procedure(A: Byte); begin #(1); @('a'); V := ~# end.",
        "type R = record #: Byte end; const C: R = (#: 1); var V: R; @: Byte; begin with V do # := C.#; @ := 1 end.",
        "type # = class; P = ^#; M = class of #; # = class procedure Go; end; procedure #.Go; begin end; begin #.Create end.",
        "type I = interface procedure #; end; C = class(TInterfacedObject, I) procedure #; end; procedure C.#; begin end; var V: I; begin V.# end.",
        "type A = class F: Byte; property #: Byte read F; end; B = class(A) property #; end; begin Write(B.Create.#) end.",
        "type E = (#, Last); var V: array[#..Last] of Byte; begin case E.# of #: V[#] := 1 end end.",
        "label #; begin goto #; #: end.",
        "type generic G<#> = class V: #; procedure Put(A: #); end; procedure G.Put(A: #); begin V := A end; var V: specialize G<Byte>; begin end.",
        "type generic #<T> = class procedure Go; end; procedure #.Go; begin end; var V: specialize #<Byte>; W: specialize #<Char>; begin end.",
        "procedure P(#: Byte); forward; procedure P(#: Byte); procedure Q; begin Write(#) end; begin Q end; var @: Byte; begin P(@) end.",
        "program #; var V: Byte; begin #.V := 1 end.",
    ];
    let (_folder, mut client) = serve(&[("main.pas", "")], "-Mobjfpc");
    for case in cases {
        let spell = |case: &str, name| case.replace('@', "Old").replace('#', name).replace('~', "@");
        let source = spell(case, "Old");
        client.edit("main.pas", &client.documents["main.pas"].1.clone(), &source);
        for (offset, _) in case.match_indices('#') {
            let response = rename(&mut client, "main.pas", &format!("{}|", spell(&case[..offset], "Old")), "Fresh");
            assert!(response.get("result").is_some(), "{case} at {offset}: {response}");
            assert_eq!(edited(&source, &response["result"]["changes"][client.uri("main.pas")]), spell(case, "Fresh"));
        }
    }
}

#[test]
fn a_renaming_that_would_break_the_program_is_refused() {
    let (_folder, mut client) = serve_shapes();
    let refused = |client: &mut Client, place: &str, new: &str, reason: &str| {
        let response = rename(client, "main.pas", place, new);
        assert!(response["result"].is_null() && text(&response["error"]["message"]).contains(reason), "{response}");
    };
    refused(&mut client, "|Count: ", "2nd", "`2nd` is not a name");
    refused(&mut client, "|Count: ", "begin", "it is a reserved word");
    refused(&mut client, "|Count: ", "Shape", "(main.pas:11): `Shape` is already declared");
    refused(&mut client, "|Count: ", "Y", "`Y` would change what a name means (main.pas:15)");
    refused(&mut client, "|StrEnd", "H", "`StrEnd` belongs to the library");
    refused(&mut client, "|Result", "R", "`Result` is not declared in the program");
    refused(&mut client, "uses |Shapes", "S", "goes by the name of its file");
    client.edit("main.pas", "override;", "override; function ToString: string; override; abstract;");
    refused(&mut client, "|ToString", "T", "must keep the name that it has in the unit System");
    client.edit("main.pas", "  end;", "  end; generic G<T> = record A: TSquare end;");
    refused(&mut client, "|TSquare = ", "TBox", "a generic that nothing specializes (main.pas:7)");
    client.edit("main.pas", "Shape.Free", "Shape.Free ) (");
    refused(&mut client, "|Count: ", "N", "the program must parse first");
}
