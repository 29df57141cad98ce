//! What the alias levels buy, and the build that checks their facts.

use std::fs;

use crate::support::{Folder, in_project};

#[test]
fn each_level_saves_operations_over_the_one_below() {
    for pair in ["none", "basic", "insensitive", "sensitive"].windows(2) {
        let [lower, level] = pair else { unreachable!() };
        let sample = fs::read_to_string(in_project(&format!("samples/alias/{level}.pas"))).unwrap();
        let command = format!("pasq diff sample.pas --run --json -O1 --alias {level} --base '-O1 --alias {lower}'");
        let diff = Folder::with(&[("sample.pas", &sample)]).shell(&command).json();
        assert_eq!(diff["same_behaviour"], true);
        for kind in ["total", "load"] {
            let [before, after] = ["before", "after"].map(|side| diff[side]["executed"][kind].as_u64().unwrap());
            assert!(after + 900 < before, "{level} executes {after} of {kind}, and {lower} {before}");
        }
    }
}

/// Facts on overlapping bytes must neither cancel each other nor creep along an array.
#[test]
fn the_analysis_settles_on_data_of_mixed_widths_and_on_shifted_copies() {
    let programs = [
        "var n: LongInt; begin {$I-} Read(n); WriteLn(IOResult); {$I+} Read(n); WriteLn(n, Eof) end.",
        "var a, b: array[0..999] of Byte; n: LongInt;
         begin
           n := ParamCount; a[n and 7] := n;
           Move(a, b[n and 7], n); Move(b, a[n and 7], n); WriteLn(a[3])
         end.",
    ];
    for text in programs {
        let remarks = Folder::with(&[("p.pas", text)]).pasq("explain p.pas --json").output();
        assert!(remarks.contains("\"pass\"") && !remarks.contains("ran out of its budget"), "{text}");
    }
}

const CHECKED: &str = "\
global a: 16
global b: 16
global unused: 8 = \"\", 0: &dropped
routine dropped()
routine first(p: ptr)
  store.i32 [p] := 1
routine second(p: ptr)
  store.i32 [p] := 2
program checked
  store.i32 [&b] := 0
  f := &first
  p := &a + 4
  call *f(p)
  cell := call.ptr pasq_allocate(16)
  other := call.ptr pasq_allocate(16)
  call second(cell)
  call second(other)
";

/// The table of predictions stays as it was, so that each change to the program makes one of its facts wrong.
#[test]
fn the_asserting_build_fails_on_a_wrong_fact() {
    let folder = Folder::with(&[("checked.quad", CHECKED)]);
    let asserting = folder.pasq("build checked.quad -O0 --assert-alias --emit quads").output();
    let run_with = |right: &str, wrong: &str| {
        assert!(asserting.contains(right), "{asserting}");
        folder.write("changed.quad", &asserting.replace(right, wrong));
        folder.pasq("run changed.quad -O0")
    };
    run_with("&a + 4", "&a + 4").output();
    run_with("&a + 4", "&b + 4").assert_fails(227, "did not predict the address");
    run_with("&a + 4", "&a + 8").assert_fails(227, "did not predict the address");
    run_with("second(other)", "second(cell)").assert_fails(227, "did not predict the address");
    run_with("f := &first", "f := &second").assert_fails(227, "did not predict the routine");
}
