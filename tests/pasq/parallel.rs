//! `--parallel` and `analyze dependence`. Each program in `tests/parallel` has a loop that runs on threads, and must
//! behave as its `.out`, `.exit` and `.err` say on any number of them.

use rayon::prelude::*;
use serde_json::json;

use crate::programs::{fault, pasq_on, programs};
use crate::support::{Folder, HELLO, other_target, run};

/// `launcher` is the command line that runs the executable `p`.
fn check_programs(flags: &str, launcher: &str) {
    programs("tests/parallel").par_iter().for_each(|path| {
        let folder = Folder::with(&[]);
        let pasq = |subcommand, flags: &str| run(&mut pasq_on(&folder, subcommand, path, flags), b"");
        let remarks = pasq("explain", "--parallel --pass parallelize --json").json();
        assert!(remarks.as_array().unwrap().iter().any(|it| it["applied"] == true), "{}: {remarks}", path.display());
        pasq("build", &format!("--parallel -o p {flags}")).output();
        for threads in [1, 2, 7] {
            let line = format!("PASQ_MIN_WORK=0 PASQ_THREADS={threads} {launcher}");
            if let Some(fault) = fault(path, folder.command("env").args(line.split_whitespace()), &line) {
                panic!("{fault}");
            }
        }
    });
}

#[test]
fn threads_change_nothing_that_a_program_shows() {
    check_programs("--verify", "./p");
}

#[test]
fn threads_on_the_other_target() {
    if let Some(target) = other_target() {
        let architecture = target.trim_end_matches("-linux-gnu");
        check_programs(&format!("--target {target}"), &format!("qemu-{architecture} -L /usr/{target} ./p"));
    }
}

/// A program that reads `n`, runs the statements, and prints how many threads it has, and `a[n]`.
fn counting_threads(statements: &str) -> Folder {
    let text = format!(
        "var a: array[1..1000000] of LongInt; rows: array of array of LongInt; n, i, j: LongInt; status: Text; line: string;
        begin
          ReadLn(n);
          {statements};
          Assign(status, '/proc/self/status');
          Reset(status);
          repeat ReadLn(status, line) until Copy(line, 1, 8) = 'Threads:';
          WriteLn(Copy(line, 10, 9), ' ', a[n])
        end."
    );
    Folder::with(&[("p.pas", &text)])
}

#[test]
fn a_loop_stays_serial_when_its_test_on_entry_fails() {
    let run = |folder: &Folder, n: u32| {
        folder.shell(&format!("echo {n} | PASQ_THREADS=2 pasq run p.pas --parallel")).output()
    };
    let shifted = counting_threads("for i := 1 to 400000 do a[i + n] := a[i] + 1; n := 400001");
    assert_eq!([400_000, 399_999].map(|n| run(&shifted, n)), ["2 1\n", "1 1\n"]);
    let shared = counting_threads(
        "SetLength(rows, 50, 20000); rows[n] := rows[7];
        for i := 0 to 49 do for j := 0 to 19999 do rows[i, j] := rows[i, j] + i;
        a[n] := rows[7, n]",
    );
    assert_eq!([7, 40].map(|n| run(&shared, n)), ["2 7\n", "1 47\n"]);
}

#[test]
fn threads_start_only_for_enough_work_and_as_many_as_are_asked_for() {
    let folder = counting_threads("for j := 1 to 2 do for i := 1 to n do a[i] := a[i] * 3 + i");
    folder.shell("pasq p.pas --parallel -o parallel && pasq p.pas -o serial").output();
    let run = |iterations: u32, command: &str| folder.shell(&format!("echo {iterations} | {command}"));
    assert_eq!(run(1_000_000, "PASQ_THREADS=5 ./parallel").output(), "5 4000000\n");
    assert_eq!(run(1_000_000, "PASQ_THREADS=1 ./parallel").output(), "1 4000000\n");
    assert_eq!(run(1_000_000, "PASQ_THREADS=5 ./serial").output(), "1 4000000\n");
    assert_eq!(run(100, "PASQ_THREADS=5 ./parallel").output(), "1 400\n");
    run(100, "PASQ_THREADS=many ./parallel").assert_fails(0, "PASQ_THREADS is ignored: `many`");
}

#[test]
fn the_asserting_build_has_no_threads() {
    for flags in ["--parallel", "--enable parallelize", "--passes parallelize"] {
        Folder::with(&[("p.pas", HELLO)]).pasq(&format!("p.pas --assert-alias {flags}")).assert_fails(2, "one thread");
    }
}

#[test]
fn dependence_gives_a_verdict_on_each_loop() {
    let text = "var a: array[0..999] of LongInt; n, k, i, sum: LongInt;
        begin ReadLn(n, k);
          for i := 2 to n do a[i] := a[i - 2] + 1;
          for i := 0 to n do sum := sum + a[i];
          for i := 0 to n do a[i] := a[i + k];
          WriteLn(sum, a[k])
        end.";
    let loops = Folder::with(&[("p.pas", text)]).pasq("analyze dependence p.pas --json").json();
    assert_eq!(loops[0]["reason"], "`a[i - 2]` on line 3 reads what `a[i]` on line 3 writes 2 iterations before");
    assert_eq!((&loops[1]["independent"], &loops[1]["tests"]), (&json!(true), &json!([])));
    assert!(loops[1]["variables"].as_array().unwrap().contains(&json!({"name": "sum", "role": "sum"})), "{loops}");
    assert_eq!((&loops[2]["independent"], loops[2]["tests"].as_array().unwrap().len()), (&json!(true), 1));
}
