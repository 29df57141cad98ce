//! Sources as editors save them, the limits on their size and shape, and their syntax trees.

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
fn long_sums_and_chains_compile() {
    let sum = format!("var x: LongInt; begin x := 1; Write({}) end.", ["x"; 5000].join(" + "));
    assert_eq!(pasq_on("run -O0", sum).output(), "5000");
    let arms: Vec<_> = (0..1000).map(|arm| format!("if x = {arm} then x := -{arm}")).collect();
    let chain = format!("var x: LongInt; begin x := 999; {}; Write(x) end.", arms.join(" else "));
    assert_eq!(pasq_on("run -O0", chain).output(), "-999");
}

#[test]
fn too_deep_a_nest_is_refused() {
    let nest =
        |open: &str, inside: &str, close: &str| format!("{}{inside}{}", open.repeat(10_001), close.repeat(10_001));
    let sources = [
        format!("begin Write({}) end.", "(".repeat(500_000)),
        format!("begin Write({}) end.", nest("not ", "True", "")),
        format!("begin Write({}) end.", nest("", "1", " + 1")),
        format!("{}.", nest("begin ", "", " end")),
        format!("type t = {}; begin end.", nest("array of ", "Byte", "")),
        format!("{} begin end.", nest("procedure p; ", "", "begin end;")),
    ];
    for source in sources {
        for command in ["check", "build --emit ast"] {
            pasq_on(command, &source).assert_fails(1, "nested more than 10000 levels deep");
        }
    }
}

#[test]
fn what_cannot_be_compiled_is_refused_with_its_cause() {
    pasq_on("check", "{$include p.pas}").assert_fails(1, "does `p.pas` include itself?");
    pasq_on("check", b"\x7FELF\x02\x01\x01\0\0\0\0\0").assert_fails(1, "p.pas is a binary file");
    pasq_on("check", vec![b' '; (16 << 20) + 1]).assert_fails(1, "`p.pas` is larger than 16");
    pasq_on("check", "type t = array[Int64, Int64] of Byte; begin end.").assert_fails(1, "this type is too large");
    pasq_on("check", "").assert_fails(1, "the file ends where a program or a unit should follow");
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
