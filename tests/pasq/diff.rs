//! `pasq diff`.

use serde_json::json;

use crate::support::{Folder, in_project};

const QUADS: &str = "\
routine idle()
  return
program demo
  call idle()
  a := call pasq_argument_count()
  t1 := a * 3
  t2 := a * 3
  x := t1 + t2
  check range x >= 0
";

fn demo() -> Folder {
    Folder::with(&[("demo.quad", QUADS)])
}

#[test]
fn changes_are_shown_by_routine_and_the_rest_is_folded() {
    let expected = "\
demo: 7 → 7 quads
     6    t1 := a * 3
-    7    t2 := a * 3
+    7    t2 := t1
     8    x := t1 + t2

unchanged: idle
";
    let text = demo().pasq("diff demo.quad --passes cse -U1").output();
    assert!(text.starts_with(expected), "{text}");
    let columns = demo().pasq("diff demo.quad --passes cse -y").output();
    assert!(columns.lines().any(|line| line.contains("t2 := a * 3") && line.ends_with("t2 := t1")), "{columns}");
}

#[test]
fn the_base_does_not_inherit_optimization() {
    let folder = demo();
    let sizes = |base: &str| {
        let json = folder.shell(&format!("pasq diff demo.quad --json -O1 --disable cse --base '{base}'")).json();
        (json["before"]["quads"].clone(), json["after"]["quads"].clone(), json["routines"].as_array().unwrap().len())
    };
    assert_eq!(sizes("-O1 --disable cse"), (json!(6), json!(6), 0));
    assert_eq!(sizes("-O1"), (json!(5), json!(6), 1));
}

#[test]
fn each_pass_that_changes_something_has_its_own_diff() {
    let json = demo().pasq("diff demo.quad --passes cse,licm,copy-prop --per-pass --json").json();
    let passes: Vec<_> = json["passes"].as_array().unwrap().iter().map(|step| &step["pass"]).collect();
    assert_eq!(passes, ["cse", "copy-prop"]);
    assert_eq!(json["passes"][0]["routines"][0]["added"], json!([{"line": 7, "text": "t2 := t1"}]));
}

#[test]
fn assembly_can_be_compared() {
    let text = demo().pasq("diff demo.quad --emit asm --routine DEMO").output();
    assert!(text.contains("instructions") && text.lines().any(|it| it.starts_with('-') && it.ends_with(" idle")));
    demo().pasq("diff demo.quad --routine absent").assert_fails(1, "no routine `absent`");
}

#[test]
fn operations_are_counted_by_kind() {
    let json = demo().pasq("diff demo.quad --passes cse --run --json").json();
    assert_eq!(json["same_behaviour"], true);
    let counts = |side: &str| ["mul", "add", "check", "call", "load"].map(|kind| json[side]["executed"][kind].clone());
    assert_eq!(counts("before"), [2, 1, 1, 2, 0]);
    assert_eq!(counts("after"), [1, 1, 1, 2, 0]);
}

#[test]
fn the_busiest_lines_are_listed() {
    let folder =
        Folder::with(&[("loop.quad", "L: i := i + 1; j := j + i; k := 2\nif i < 1000 goto L\ncheck range j > k")]);
    let text = folder.pasq("diff loop.quad -O0 --run").output();
    assert!(
        text.contains("line 1      3,000   3,000  L: i := i + 1; j := j + i; k := 2\nline 2      1,000   1,000"),
        "{text}"
    );
}

#[test]
fn both_builds_get_the_input_even_if_it_never_ends() {
    let source =
        "var i, n, sum: LongInt; begin for i := 1 to 50000 do begin Read(n); Inc(sum, n) end; Halt(sum div 1000) end.";
    let json = Folder::with(&[("sum.pas", source)]).shell("yes 2 | pasq diff sum.pas --run --json").json();
    assert_eq!([&json["before"]["exit_status"], &json["after"]["exit_status"]], [100, 100]);
}

#[test]
fn different_behaviour_exits_3_and_shows_where() {
    let source = "var b: Byte; begin WriteLn('same'); b := 255; b := b + ParamCount + 1; WriteLn(b) end.";
    let outcome = Folder::with(&[("wrap.pas", source)]).shell("pasq diff wrap.pas --run --base '--checks on'");
    assert_eq!(outcome.status, Some(3));
    assert!(outcome.stdout.ends_with("differs at line 2:\n  before: (no more output)\n  after:  0\n"), "{outcome:?}");
}

#[test]
fn each_classical_pass_saves_operations_in_its_sample() {
    for pass in ["cse", "copy-prop", "licm", "strength-reduce", "iv-elim"] {
        let sample = in_project(&format!("samples/{}.pas", pass.replace('-', "_")));
        let command = format!("pasq diff '{}' -O1 --base '-O1 --disable {pass}' --run --json", sample.display());
        let json = Folder::with(&[]).shell(&command).json();
        let [before, after] = ["before", "after"].map(|side| json[side]["executed"]["total"].as_u64().unwrap());
        assert!(after < before, "{pass}: {before} operations without it, {after} with it");
    }
}
