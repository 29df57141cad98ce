//! Large programs compile, and those beyond the limits of `docs/limits.md` are refused briefly, all within 4 GB.

use crate::support::{Folder, Outcome};

fn run_capped(folder: &Folder, flags: &str) -> Outcome {
    folder.shell(&format!("ulimit -v 4194304; pasq run big.pas {flags}"))
}

#[track_caller]
fn assert_prints(source: &str, expected: &str) {
    let folder = Folder::with(&[("big.pas", source)]);
    for level in ["-O0", "-O2"] {
        assert_eq!(run_capped(&folder, level).output().trim(), expected);
    }
}

#[track_caller]
fn assert_refused(folder: &Folder, cause: &str) {
    let outcome = run_capped(folder, "");
    outcome.assert_fails(1, cause);
    assert!(outcome.stderr.contains("big.pas") && outcome.stderr.len() < 2000, "{:.3000}", outcome.stderr);
}

#[test]
fn a_sum_of_5000_terms_compiles() {
    assert_prints(&format!("var x: Int64; begin x := ParamCount + 2; WriteLn(x{}) end.", " + x".repeat(4999)), "10000");
}

#[test]
fn a_chain_of_1000_arms_compiles() {
    let arms: String = (0..1000).map(|arm| format!("if x = {arm} then y := {} else\n", arm * 3)).collect();
    assert_prints(&format!("var x, y: Int64; begin x := ParamCount + 998; {arms} y := 0; WriteLn(y) end."), "2994");
}

#[test]
fn nesting_just_within_the_limit_compiles() {
    let (opening, closing) = ("-(".repeat(4900), ")".repeat(4900));
    assert_prints(&format!("begin WriteLn({opening}ParamCount + 1{closing}) end."), "1");
    assert_prints(&format!("begin {}WriteLn(1){} end.", "begin ".repeat(9000), " end".repeat(9000)), "1");
}

#[test]
fn endless_nesting_is_refused() {
    for (start, opening, middle, closing, end) in [
        ("begin WriteLn(", "(", "1", ")", ") end."),
        ("begin WriteLn(", "not ", "True", "", ") end."),
        ("var x: Int64; begin x := x", "", "", "+x", " end."),
        ("begin ", "if True then ", "", "", " end."),
        ("var a: ", "array of ", "Byte", "", "; begin end."),
        ("", "procedure P;", "", "begin end;", "begin end."),
    ] {
        let depth = if opening == "(" { 500_000 } else { 20_000 };
        let source = [start, &opening.repeat(depth), middle, &closing.repeat(depth), end].concat();
        assert_refused(&Folder::with(&[("big.pas", &source)]), "nest");
    }
}

#[test]
fn a_file_that_includes_itself_is_refused() {
    assert_refused(&Folder::with(&[("big.pas", "{$I big.pas}{$I big.pas} begin end.")]), "include");
}

#[test]
fn a_binary_file_and_an_endless_one_are_refused() {
    let folder = Folder::with(&[]);
    folder.shell("cp /bin/sh big.pas").output();
    assert_refused(&folder, "binary");
    folder.shell("ln -sf /dev/zero big.pas").output();
    assert_refused(&folder, "larger than 16 MB");
}

#[test]
fn an_array_larger_than_memory_is_refused() {
    for source in [
        "var a: array[1..100000000000] of Int64; begin a[1] := 1 end.",
        "var a: array[Int64] of Int64; begin a[1] := 1 end.",
        "procedure P; var a: array[1..100000, 1..100000] of Byte; begin a[1, 1] := 1 end; begin P end.",
    ] {
        assert_refused(&Folder::with(&[("big.pas", source)]), "large");
    }
}
