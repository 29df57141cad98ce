//! The shape of quads before any pass. The optimizer's results depend on it, and no program's output shows it.

use crate::support::Folder;

fn quads(source: &str) -> String {
    Folder::with(&[("main.pas", source)]).pasq("build main.pas -O0 --emit quads").output()
}

#[test]
fn private_scalars_are_operands_and_bounds_are_offsets() {
    let quads = quads(
        "var a: array[5..9] of record key, value: longint end; i, n: longint;
         begin ReadLn(n); for i := 5 to n do n := n + a[i].value end.",
    );
    for expected in [" := i * 8\n", "load.i32 [&a + t", " - 36]\n", "n := i32(n + t", "i := i + 1\n  if i <= t"] {
        assert!(quads.contains(expected), "no {expected:?} in\n{quads}");
    }
}

#[test]
fn appending_an_excerpt_makes_no_temporary() {
    let quads = quads("{$H+} var s, t: string; begin s := s + Copy(t, 2, 3) + t end.");
    assert_eq!(quads.matches("call").count(), 1, "{quads}");
    assert!(quads.contains("s := call.ptr pasq_string_append_two(s, "), "{quads}");
}

#[test]
fn a_value_parameter_is_copied_only_if_that_could_be_seen() {
    let is_copied = |statement: &str| {
        let source = format!(
            "type Row = array[1..99] of byte; var g: Row; count: byte;
             procedure Show(r: Row); begin {statement}; WriteLn(r[1]) end;
             begin Show(g) end."
        );
        quads(&source).contains("move")
    };
    assert!(!is_copied("count := r[2]"));
    assert!(is_copied("g[1] := 1"));
    assert!(is_copied("r[2] := 1"));
    assert!(is_copied("Read(g[count])"));
}

#[test]
fn only_reachable_routines_are_lowered() {
    let quads = quads("uses SysUtils; procedure Unused; begin end; begin WriteLn(IntToStr(1)) end.");
    assert!(quads.contains("routine IntToStr") && !quads.contains("Unused") && !quads.contains("Format"), "{quads}");
}

#[test]
fn a_goto_out_of_a_routine_releases_the_temporaries_that_it_passes() {
    let source = "{$mode objfpc}{$H+}
label again;
type TRow = array of string;
var n: LongInt; row: TRow;
function Refuse(const s: string): string;
begin
  Result := s + s;
  goto again
end;
begin
again:
  Inc(n);
  if n < 5000 then row := [StringOfChar('a', 90000), Refuse(StringOfChar('b', 90000) + 'c')];
  WriteLn(n)
end.";
    let folder = Folder::with(&[("jumps.pas", source)]);
    for level in ["-O0", "-O2"] {
        assert_eq!(folder.shell(&format!("pasq {level} jumps.pas && ulimit -v 262144 && ./jumps")).output(), "5000\n");
    }
}
