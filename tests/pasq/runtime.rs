//! What compiled programs do in surroundings that a file of input cannot stand for: limits, terminals and arguments.

use crate::support::{Folder, Outcome, have};

/// Builds `main.pas` as `./main`, and then runs the script.
fn built_and_run(files: &[(&str, &str)], flags: &str, script: &str) -> Outcome {
    let folder = Folder::with(files);
    folder.pasq(&format!("build main.pas -o main {flags}")).output();
    folder.shell(script)
}

#[test]
fn an_exhausted_heap_is_an_error() {
    let source = "type P = ^R; R = record next: P; data: array[1..100] of int64 end;
        var list, cell: P;
        begin
          WriteLn('before');
          repeat New(cell); cell^.next := list; list := cell until list = nil
        end.";
    let outcome = built_and_run(&[("main.pas", source)], "-O0", "ulimit -v 100000; ./main");
    assert_eq!(outcome.stdout, "before\n");
    outcome.assert_fails(203, "out of memory: cannot allocate 808 bytes, at main.pas:5");
}

#[test]
fn strings_and_arrays_are_freed() {
    let source = "{$mode objfpc}{$H+}
        type R = record name: string; rows: array of array of string end;
        function Make(name: string; copied: array of string): R;
        begin
          copied[0] := name + '!';
          SetLength(Result.rows, 2, 2);
          Result.rows[1, 1] := copied[0];
          if Length(name + name) > 0 then Exit;
          Result.name := name
        end;
        var kept: R; big: string; i, total: longint; cell: ^R;
        begin
          big := StringOfChar('x', 100000);
          for i := 1 to 2000 do
          begin
            kept := Make(big + 'a', [big + 'b']);
            with Make(big, [big]) do Inc(total, Length(rows[1, 1]) mod 2);
            New(cell); cell^ := Make(big, ['']); Dispose(cell);
            if (i > 0) and (Make(big, [big]).name = Copy(big, 2, 99999) + 'c') then Halt(1)
          end;
          WriteLn(total)
        end.";
    assert_eq!(built_and_run(&[("main.pas", source)], "", "ulimit -v 100000; ./main").output(), "2000\n");
}

#[test]
fn output_that_cannot_be_written_is_an_error() {
    let outcome = built_and_run(&[("main.pas", "begin WriteLn('lost') end.")], "", "./main > /dev/full");
    outcome.assert_fails(101, "standard output: No space left on device");
}

#[test]
fn an_error_in_the_library_names_the_line_of_the_call() {
    let source = "uses SysUtils;\nbegin\n  WriteLn(StrToFloat(ParamStr(1)))\nend.";
    for level in ["-O0", "-O2"] {
        let outcome = built_and_run(&[("main.pas", source)], level, "./main 'a b'");
        outcome.assert_fails(217, "\"a b\" is not a number, at main.pas:3");
    }
}

#[test]
fn halt_finalizes_the_units_that_have_started() {
    let first = "unit First; interface implementation
        initialization WriteLn('first starts') finalization WriteLn('first ends ', ExitCode) end.";
    let second = "unit Second; interface implementation
        initialization if ParamCount > 0 then Halt(4) finalization WriteLn('second ends'); Halt(5) end.";
    let files = [("main.pas", "uses First, Second; begin end."), ("first.pas", first), ("second.pas", second)];
    let output = built_and_run(&files, "", "./main; echo $?; ./main early; echo $?").output();
    assert_eq!(output, "first starts\nsecond ends\nfirst ends 5\n5\nfirst starts\nfirst ends 4\n4\n");
}

#[test]
fn iso_program_parameters_are_arguments_or_their_own_names() {
    let source = "program copy(source, target); var source, target: text; n: integer;
        begin reset(source); read(source, n); rewrite(target); writeln(target, n + 1:1) end.";
    let files = [("main.pas", source), ("source", "1"), ("other", "10")];
    let output = built_and_run(&files, "--mode iso", "./main; ./main other named; cat target named").output();
    assert_eq!(output, "2\n11\n");
}

#[test]
fn crt_drives_a_terminal_and_restores_it_after_an_error() {
    if !have(&["script", "stty"]) {
        return;
    }
    let source = "uses Crt; begin GotoXY(3, 2); TextColor(Red); Write(Ord(ReadKey)); CursorOff; RunError(9) end.";
    let script = "echo k | script -qc './main; stty -a' /dev/null";
    let output = built_and_run(&[("main.pas", source)], "", script).output();
    assert!(output.contains("\x1b[2;3H"), "{output:?}");
    assert!(output.contains("\x1b[31;40m107\x1b[?25l\x1b[0m\x1b[?25hRuntime error 9"), "{output:?}");
    assert!(output.contains(" icanon ") && output.contains(" echo "), "{output:?}");
}
