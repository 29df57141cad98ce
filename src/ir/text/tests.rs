use proptest::prelude::*;

use super::print;
use crate::ir::{Op, Operand, Quad, Type, read_str};
use crate::source::{Sources, Span};

const EVERY_FORM: &str = include_str!("every_form.quad");

fn reprinted(text: &str) -> Result<String, String> {
    let mut sources = Sources::default();
    let file = sources.add("x", text.as_bytes(), false);
    crate::ir::read(sources.file(file)).map(|program| print(&program)).map_err(|error| error.short(&sources))
}

#[test]
fn every_form_prints_as_it_was_written() {
    assert_eq!(reprinted(EVERY_FORM).unwrap(), EVERY_FORM);
}

#[test]
fn headings_jumps_and_the_entry_may_be_left_out() {
    let text = "B1: i := i + 1 // counts\n if i < 9 goto B1\n x := 0.5; B2: y := x * x";
    let expected = "quads 1\n\nprogram main\nB0:\n  goto B1\nB1:\n  i := i + 1\n  if i < 9 goto B1 else B3\n\
                    B3:\n  x := 0.5\n  goto B2\nB2:\n  y := x * x\n  return\n";
    assert_eq!(reprinted(text).unwrap(), expected);
}

#[test]
fn a_quad_has_its_place_in_the_file() {
    let (program, sources) = read_str("i := 1\nL: j := i + 2 // two\n");
    let spans: Vec<_> = program.routines[program.main].quads().map(|quad| quad.span).collect();
    assert_eq!((sources.line(spans[1]), sources.text(spans[1])), (2, "j := i + 2"));
}

#[test]
fn clashing_names_are_told_apart() {
    let (mut program, _) = read_str("i := 0");
    let routine = &mut program.routines[program.main];
    for name in ["i", "t0", "nil", "i.2", "é `"] {
        let op = Op::Copy { dst: routine.new_var(name, Type::I64), src: Operand::Int(1) };
        routine.blocks[routine.order[0]].quads.push(Quad::new(op, Span::NONE));
    }
    let text = print(&program);
    let names: Vec<_> = text.lines().filter_map(|line| line.trim().strip_suffix(" := 1")).collect();
    assert_eq!(names, ["i.2", "t0.2", "nil.2", "i.2.2", r"`\C3\A9 \60`"]);
    assert_eq!(reprinted(&text).unwrap(), text);
}

#[test]
fn mistakes_are_named_and_placed() {
    for (text, expected) in [
        ("quads 2", "1:7: error: this pasq reads quads of version 1, not 2"),
        ("", "1:1: error: there is no `program` to run"),
        ("x := ?", "1:6: error: this is no name"),
        ("x := 1 +", "1:9: error: expected an operand, found the end of the statement"),
        ("x := a + b + c", "1:12: error: expected the end of the statement, found `+`"),
        ("goto L", "1:6: error: there is no label `L`"),
        ("L:\nL:", "2:1: error: `L` is declared twice"),
        ("p := &a", "1:7: error: `a` is no slot, global or routine"),
        ("call f()", "1:6: error: `f` is no routine"),
        ("x := 99999999999999999999", "1:6: error: this number does not fit 64 bits"),
        ("t99999999999 := 1", "1:1: error: with this, the file needs over 512 MB"),
        ("global a: 1 = \"ab\"\nreturn", "1:15: error: these 2 bytes do not fit into 1"),
        ("x := 1\nx := 1.5", "2:1: error: "),
    ] {
        let message = reprinted(text).unwrap_err();
        assert!(message.starts_with(&format!("x:{expected}")), "{text}: {message}");
    }
}

proptest! {
    #[test]
    fn damaged_text_is_refused_or_prints_to_a_fixed_point(edits in prop::collection::vec(any::<(usize, usize)>(), 1..3)) {
        let mut words: Vec<&str> = EVERY_FORM.split_inclusive([' ', '\n', '(']).collect();
        for (to, from) in edits {
            let count = words.len();
            words[to % count] = if from % 5 == 0 { "" } else { words[from % count] };
        }
        if let Ok(text) = reprinted(&words.concat()) {
            prop_assert_eq!(reprinted(&text), Ok(text));
        }
    }
}
