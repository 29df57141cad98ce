//! Errors as the text changes, their repairs, and the program that a file is checked as part of.

use serde_json::json;

use super::client::Client;
use super::{MAIN, SHAPES, edited, list, located, serve, serve_shapes, spelt, text};
use crate::support::Folder;

fn errors(client: &mut Client, name: &str) -> Vec<String> {
    let errors = client.diagnostics(name).into_iter().filter(|it| it["severity"] == 1);
    errors.map(|it| format!("{} {}", spelt(&it["range"]), text(&it["code"]))).collect()
}

/// Waits until a file has so many.
fn await_errors(client: &mut Client, name: &str, count: usize) {
    let uri = client.uri(name);
    let errors = |all: &serde_json::Value| list(&all["diagnostics"]).iter().filter(|it| it["severity"] == 1).count();
    while client.published.get(&uri).map(errors) != Some(count) {
        client.receive();
    }
}

#[test]
fn errors_follow_unsaved_text_across_units() {
    let (folder, mut client) = serve_shapes();
    assert_eq!(errors(&mut client, "main.pas"), [""; 0]);
    client.open("shapes.pas", &SHAPES.replace("Green", "Green, Green"));
    let duplicate = &client.diagnostics("shapes.pas")[0];
    assert_eq!(located(&duplicate["relatedInformation"][0]["location"]), "shapes.pas 4:18-23");
    client.edit("shapes.pas", "Red, Green, ", "");
    await_errors(&mut client, "main.pas", 1);
    assert_eq!(errors(&mut client, "shapes.pas"), [""; 0]);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri("shapes.pas")}}));
    await_errors(&mut client, "main.pas", 0);

    folder.write("shapes.pas", &SHAPES.replace("2 * Value", "2 * Valve"));
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    await_errors(&mut client, "shapes.pas", 1);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri("main.pas")}}));
    await_errors(&mut client, "shapes.pas", 0);
}

#[test]
fn a_unit_that_was_never_saved_is_found() {
    let (_folder, mut client) = serve(&[("main.pas", MAIN)], "");
    assert_eq!(errors(&mut client, "main.pas"), ["2:5-11 missing-file"]);
    assert!(client.hover("main.pas", "|StrEnd").contains("function StrEnd("));
    client.open("Shapes.pas", SHAPES);
    await_errors(&mut client, "main.pas", 0);
}

#[test]
fn positions_count_utf16_with_any_line_end() {
    let source =
        "\u{FEFF}var s: string; n: Byte;\r\nbegin\r\n  s := 'é😀'; { 漢 } n := wrong;\r\n  Write(s, n)\r\nend.\r\n";
    let (_folder, mut client) = serve(&[("café au lait.pas", source)], "");
    assert_eq!(errors(&mut client, "café au lait.pas"), ["2:25-30 undeclared"]);
    client.edit("café au lait.pas", "😀'; { 漢 } n := wrong", "😀😀';\r\n  { 😀 } n := s");
    assert_eq!(errors(&mut client, "café au lait.pas"), ["3:14-15 type-mismatch"]);
    let found = client.ask("textDocument/definition", client.at("café au lait.pas", "😀 } |n"));
    assert_eq!(located(&found), "caf%C3%A9%20au%20lait.pas 0:16-17");
}

/// In UTF-8 the literal is two characters.
#[test]
fn text_means_what_its_file_would() {
    let source = "var c: Char; begin c := 'ж'; Write(c, d) end.";
    let (folder, mut client) = serve(&[("utf8.pas", source)], "");
    assert_eq!(errors(&mut client, "utf8.pas"), ["0:24-27 type-mismatch", "0:38-39 undeclared"]);
    std::fs::write(folder.path("page.pas"), b"var c: Char; begin c := '\xE6'; Write(c, d) end.").unwrap();
    client.open("page.pas", source);
    assert_eq!(errors(&mut client, "page.pas"), ["0:38-39 undeclared"]);
}

#[test]
fn the_flags_of_a_build_apply() {
    let source = "uses Far; begin try {$ifndef QUIET} Noise {$endif} finally end end.";
    let files = [("main.pas", source), ("lib/far.pas", "unit Far; interface implementation end.")];
    assert_eq!(errors(&mut serve(&files, "-Mobjfpc -Fulib -dQUIET").1, "main.pas"), [""; 0]);
    assert_eq!(errors(&mut serve(&files, "-Mobjfpc -Fulib").1, "main.pas"), ["0:36-41 undeclared"]);
}

/// Alone the unit would not find its neighbour, and the include file would be no Pascal.
#[test]
fn a_file_is_checked_as_part_of_its_program() {
    let unit = "unit Inner; interface uses Other; implementation {$i part.inc} end.";
    let part = "procedure P; begin Write(Answer, Nothing) end;";
    let files = [
        ("src/deep/part.inc", part),
        ("src/deep/inner.pas", unit),
        ("src/other.pas", "unit Other; interface const Answer = 42; implementation end."),
        ("src/another.pas", "program Another; { Inner } begin end."),
        ("src/main.lpr", "uses Inner in 'deep/inner.pas'; begin end."),
    ];
    let (_folder, mut client) = serve(&files, "");
    assert_eq!(errors(&mut client, "src/deep/part.inc"), ["0:33-40 undeclared"]);
    client.open("src/deep/inner.pas", unit);
    assert_eq!(errors(&mut client, "src/deep/inner.pas"), [""; 0]);
    client.open("stray.inc", part);
    assert_eq!(errors(&mut client, "stray.inc"), [""; 0]);
    client.open("lone.pas", "unit Lone; interface const A = B; implementation end.");
    assert_eq!(errors(&mut client, "lone.pas"), ["0:31-32 undeclared"]);
}

#[test]
fn a_unit_joins_the_program_that_starts_to_use_it() {
    let files = [("lib/u.pas", "unit U; interface {$i app.inc} implementation end."), ("app/app.inc", "")];
    let (_folder, mut client) = serve(&files, "-Fulib");
    client.open("app/main.pas", "begin end.");
    client.diagnostics("app/main.pas");
    assert_eq!(errors(&mut client, "lib/u.pas").len(), 1);
    client.edit("app/main.pas", "begin", "uses U; begin");
    await_errors(&mut client, "lib/u.pas", 0);
}

#[test]
fn the_program_on_the_command_line_comes_first() {
    let files = [
        ("lib/u.pas", "unit U; interface const {$i value.inc} implementation end."),
        ("a/a.pas", "uses U; begin end."),
        ("a/value.inc", "V = 1;"),
        ("b/b.pas", "uses U; begin end."),
        ("b/value.inc", "V = 2;"),
    ];
    for (flags, shown) in [("-Fulib", "V = 1"), ("-Fulib b/b.pas", "V = 2")] {
        let (_folder, mut client) = serve(&files, flags);
        client.edit("lib/u.pas", "implementation", "W = V; implementation");
        assert!(client.hover("lib/u.pas", "W = |V").contains(shown));
    }
}

#[test]
fn what_is_unused_is_faded() {
    let (_folder, mut client) = serve(&[("main.pas", "var n: Byte; begin end.")], "");
    let note = &client.diagnostics("main.pas")[0];
    assert_eq!(json!([note["code"], note["severity"], note["tags"]]), json!(["unused-variable", 4, [1]]));
}

#[test]
fn a_repair_is_a_quick_fix() {
    #[rustfmt::skip]
    let cases = [
        ("begin\n  Write(1)\n  Write(2)\nend.", "Insert `;`", "begin\n  Write(1);\n  Write(2)\nend."),
        ("begin if True Write(1) end.", "Insert `then`", "begin if True then Write(1) end."),
        ("begin if True then Write(1); else Write(2) end.", "Remove `;`", "begin if True then Write(1) else Write(2) end."),
        ("var n: Byte; begin n = 1; Write(n) end.", "Replace `=` with `:=`", "var n: Byte; begin n := 1; Write(n) end."),
        ("begin whiel False do Write(1) end.", "Replace `whiel` with `while`", "begin while False do Write(1) end."),
        ("begin WritLn end.", "Replace `WritLn` with `WriteLn`", "begin WriteLn end."),
        ("var r: record Size: Byte end; begin r.Sise := 1 end.", "Replace `Sise` with `Size`", "var r: record Size: Byte end; begin r.Size := 1 end."),
        ("type R = record A: Byte end; var p: ^R; begin New(p); p.A := 1 end.", "Insert `^`", "type R = record A: Byte end; var p: ^R; begin New(p); p^.A := 1 end."),
        ("uses Strngs; begin end.", "Replace `Strngs` with `strings`", "uses strings; begin end."),
        ("begin Write(DiskFree(0)) end.", "Insert `uses Dos;`", "uses Dos;\nbegin Write(DiskFree(0)) end."),
        ("uses Strings; begin Write(DiskFree(0)) end.", "Insert `Dos,`", "uses Dos, Strings; begin Write(DiskFree(0)) end."),
        ("program P;\r\n{$mode objfpc}\r\n{ Hm. }\r\nbegin Write(DiskFree(0)) end.", "Insert `uses Dos;`", "program P;\r\n{$mode objfpc}\r\nuses Dos;\r\n{ Hm. }\r\nbegin Write(DiskFree(0)) end."),
        ("unit U; interface var F: SearchRec; implementation end.", "Insert `uses Dos;`", "unit U; interface\nuses Dos; var F: SearchRec; implementation end."),
        ("unit U; interface implementation var F: SearchRec; end.", "Insert `uses Dos;`", "unit U; interface implementation\nuses Dos; var F: SearchRec; end."),
    ];
    let (_folder, mut client): (Folder, _) = serve(&[("u.pas", "")], "");
    for (broken, title, repaired) in cases {
        client.edit("u.pas", &client.documents["u.pas"].1.clone(), broken);
        let actions = client.ask("textDocument/codeAction", client.whole("u.pas"));
        let action = list(&actions).iter().find(|it| it["diagnostics"][0]["severity"] == 1).expect(broken);
        assert_eq!((text(&action["title"]), text(&action["kind"])), (title, "quickfix"));
        assert_eq!(edited(broken, &action["edit"]["changes"][client.uri("u.pas")]), repaired);
        client.edit("u.pas", broken, repaired);
        assert_eq!(errors(&mut client, "u.pas"), [""; 0], "{repaired}");
    }
    client.edit("u.pas", &client.documents["u.pas"].1.clone(), "begin\n  Zzyzx;\n  WritLn\nend.");
    let mut second_line = client.whole("u.pas");
    second_line["range"]["end"]["line"] = json!(1);
    assert_eq!(client.ask("textDocument/codeAction", second_line), json!([]));
}
