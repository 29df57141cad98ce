//! Sources as editors save them, and their syntax trees.

use std::fs;

use crate::support::{Folder, Outcome};

fn pasq_on(command: &str, source: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::with(&[]);
    fs::write(folder.path("p.pas"), source).unwrap();
    folder.pasq(&format!("{command} p.pas"))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_program() {
    let text = "begin // é\n  Write('né')\nend.";
    let marked = format!("\u{FEFF}{text}");
    let sources = [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("{text}\x1A\0\0\0\0\0").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    for source in sources {
        assert_eq!(pasq_on("run -O0", source).output(), "né");
    }
}

#[test]
fn the_bytes_of_a_code_page_come_out_unchanged() {
    let high: Vec<u8> = (128..=255).collect();
    let source = [b"begin { \xFF } Write('", &high[..], b"', Ord('\xE9')) end."].concat();
    assert_eq!(pasq_on("run -O0", source).bytes, [&high[..], b"233"].concat());
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    pasq_on("check", "begin\r\n\r  x := 1\nend.").assert_fails(1, "p.pas:3:3");
}

#[test]
fn an_empty_file_is_refused() {
    pasq_on("check", "").assert_fails(1, "the file ends where a program or a unit should follow");
}

#[test]
fn too_deep_a_tree_is_not_printed() {
    let source = format!("begin Write({}True) end.", "not ".repeat(10_001));
    pasq_on("build --emit ast", source).assert_fails(1, "nested more than 10000 levels deep");
}

#[test]
fn the_syntax_tree_shows_precedence_and_nesting() {
    let source = "program P; var a: array[1..2] of Byte;
        function F(var x: Real): Char; forward;
        begin if a[1] < 2 then if not b then a := -1 + 2 * (3 - c^.d) else Write('x':2) end.";
    let tree = "\
program P
  var a : (array (.. 1 2) Byte)
  function F (var x : Real) : Char forward
  begin
    if (< (index a 1) 2)
      if (not b)
        := a (+ (- 1) (* 2 (- 3 (. (^ c) d))))
      else
        do (call Write (: 'x' 2))
";
    assert_eq!(pasq_on("build --emit ast", source).output(), tree);
}

#[test]
fn directives_name_folders_and_facts() {
    let main = "{$unitpath other;units} {$includepath parts} uses Own; begin WriteLn({$I part.inc}, Answer) end.";
    let folder = Folder::with(&[
        ("main.pas", main),
        ("units/own.pas", "unit Own; interface const Answer = 42; implementation end."),
        ("parts/part.inc", "{$I %DATE%}, ' ', {$I %TIME%}, ' ', {$I %GREETING%}, ' '"),
    ]);
    let outcome = folder.shell("SOURCE_DATE_EPOCH=1000000000 GREETING=hello pasq run main.pas");
    assert_eq!(outcome.output(), "2001/09/09 01:46:40 hello 42\n");
}
