//! `pasq bisect`, on programs that are at fault themselves, since no pass is known to be.

use crate::support::{Folder, HELLO};

/// `a[i]` lies outside `a` and changes `b`, whose load the optimizer takes from the store before.
const OVERRUN: &str = "\
var a: array[0..1] of Int64; b, i: Int64;
procedure Work;
begin
  b := 1;
  a[i] := 2;
  STATEMENT
end;
begin
  Read(i);
  if i = 0 then i := (PtrInt(@b) - PtrInt(@a)) div 8;
  Work
end.";

fn bisect(statement: &str, options: &str) -> crate::support::Outcome {
    let folder = Folder::with(&[("overrun.pas", &OVERRUN.replace("STATEMENT", statement))]);
    folder.shell(&format!("echo 0 | pasq bisect overrun.pas {options}"))
}

#[test]
fn it_names_the_pass_the_line_and_the_quads() {
    let outcome = bisect("WriteLn(b)", "");
    assert_eq!(outcome.status, Some(3), "{}", outcome.stderr);
    for words in ["overrun.pas:6: cse: ", "load.i64 [&b]", "before: 2\n  after:  1", "Mend the program's fault"] {
        assert!(outcome.stdout.contains(words), "no {words} in\n{}", outcome.stdout);
    }
}

#[test]
fn a_build_that_never_ends_or_never_stops_writing_differs_too() {
    for statement in ["while b = 1 do", "while b = 1 do WriteLn('again')"] {
        let found: serde_json::Value = serde_json::from_str(&bisect(statement, "--json --passes cse").stdout).unwrap();
        assert_eq!(found["same_behaviour"], false);
        assert_eq!(found["transformation"]["line"], 6, "{found}");
    }
}

#[test]
fn a_sound_program_has_no_culprit() {
    let folder = Folder::with(&[("hello.pas", HELLO)]);
    assert!(folder.pasq("bisect hello.pas").output().starts_with("The program behaves the same after"));
}

#[test]
fn a_program_that_differs_from_itself_is_refused() {
    let source = "function getpid: LongInt; cdecl; external; begin WriteLn(getpid) end.";
    Folder::with(&[("pid.pas", source)]).pasq("bisect pid.pas").assert_fails(1, "each time it runs");
}

#[test]
fn an_overrun_is_laid_at_the_programs_door_and_a_wrapping_sum_is_not() {
    let outcome = bisect("WriteLn(b)", "");
    assert!(outcome.stdout.starts_with("The program is at fault"), "{}", outcome.stdout);
    assert!(outcome.stdout.contains("is outside 0..1, at overrun.pas:5"), "{}", outcome.stdout);
    let source = "var p, q: PInt64; n: Int64;
        begin n := High(Int64) - ParamCount; Inc(n); New(p); p^ := 7; Dispose(p);
          New(q); q^ := 8; WriteLn(p^, n); Dispose(q) end.";
    let found = Folder::with(&[("freed.pas", source)]).pasq("diff freed.pas --run --json");
    assert_eq!(found.status, Some(3));
    let found: serde_json::Value = serde_json::from_str(&found.stdout).unwrap();
    let report = found["program_fault"].as_str().unwrap();
    assert!(report.starts_with("Runtime error 216: freed memory is used, at freed.pas:3"), "{report}");
}

#[test]
fn where_the_checks_find_nothing_it_names_the_flag_that_avoids_the_difference() {
    let source = OVERRUN.replace("STATEMENT", "WriteLn(b)").replace("var a", "{$R-} var a");
    let outcome = Folder::with(&[("overrun.pas", &source)]).shell("echo 0 | pasq bisect overrun.pas");
    assert!(
        outcome.stdout.starts_with("Transformation") && outcome.stdout.contains("`--disable cse`"),
        "{}",
        outcome.stdout
    );
}
