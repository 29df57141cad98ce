//! What compiled programs do in surroundings that a file of input cannot stand for: limits, terminals and arguments.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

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
        outcome.assert_fails(217, "\"a b\" is an invalid float, at main.pas:3");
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

/// Types `keys` at a terminal once the program has made the file `ready`, and gives what the terminal shows.
fn typed_at(source: &str, command: &str, keys: &str) -> String {
    let script = format!(
        "{{ until [ -e ready ]; do sleep 0.05; done; printf '{keys}'; until [ -e done ]; do sleep 0.05; done; }} |
         SHELL=/bin/sh script -qc '{command}; touch done' /dev/null"
    );
    let ready = "procedure Ready; var f: Text; begin KeyPressed; Assign(f, 'ready'); Rewrite(f); Close(f) end;";
    built_and_run(&[("main.pas", &format!("uses Crt; {ready} {source}"))], "", &script).output()
}

#[test]
fn crt_leaves_what_is_typed_ahead_for_read_and_read_leaves_keys() {
    if !have(&["script"]) {
        return;
    }
    let source = "var first, second: Char; line: string; n: LongInt;
        begin Ready; first := ReadKey; ReadLn(line); Read(n); second := ReadKey; WriteLn('<', first, line, n, second, '>') end.";
    let shown = typed_at(source, "./main", r"yhellx\177o\r12\rz");
    assert!(shown.contains("hello\r\n12\r\n<yhello12z>"), "{shown:?}");
}

#[test]
fn crt_gives_the_terminal_back_while_it_is_suspended() {
    if !have(&["script", "stty"]) {
        return;
    }
    let source = "begin Ready; Write('<', ReadKey, '>') end.";
    let command = "set -m; ./main; stty -a; kill -KILL %1";
    let shown = typed_at(source, command, r"\032");
    assert!(shown.contains(" icanon ") && shown.contains(" echo ") && !shown.contains("<\x1a>"), "{shown:?}");
}

const SIGNALS_ITSELF: &str = "uses Crt;
    function SendSignal(number: LongInt): LongInt; cdecl; external 'c' name 'raise';
    var numbers: file of LongInt; bytes: file; lines: Text; n: LongInt;
    begin
      Assign(numbers, 'numbers'); Rewrite(numbers); Assign(bytes, 'bytes'); Rewrite(bytes, 1);
      Assign(lines, 'lines'); Rewrite(lines);
      for n := 1 to 20000 do begin Write(numbers, n); BlockWrite(bytes, n, 3); WriteLn(lines, 'a') end;
      Val(ParamStr(1), n); SendSignal(n); WriteLn('alive')
    end.";

#[test]
fn what_is_written_to_files_survives_a_signal() {
    let source = SIGNALS_ITSELF.replace("uses Crt;", "");
    let script = "for signal in 1 2 13 15; do
        env --default-signal ./main $signal; echo $? $(wc -c < numbers) $(wc -c < bytes) $(wc -c < lines); done";
    let expected = [129, 130, 141, 143].map(|status| format!("{status} 80000 60000 40000\n")).concat();
    assert_eq!(built_and_run(&[("main.pas", &source)], "", script).output(), expected);
}

#[test]
fn a_signal_that_is_ignored_at_the_start_stays_so() {
    let script = "trap '' HUP INT; ./main 1; ./main 2";
    assert_eq!(built_and_run(&[("main.pas", SIGNALS_ITSELF)], "", script).output(), "alive\nalive\n");
}

#[test]
fn non_blocking_streams_are_waited_for() {
    let source = "var n, i: LongInt;
        begin Write('?'); Flush(Output); ReadLn(n); for i := 1 to n do WriteLn('123456789') end.";
    let folder = Folder::with(&[("main.pas", source)]);
    folder.pasq("build main.pas").output();
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let [input, output] = [theirs.try_clone().unwrap(), theirs].map(OwnedFd::from);
    let mut child = folder.command("./main").stdin(input).stdout(output).spawn().unwrap();
    ours.read_exact(&mut [0]).unwrap();
    ours.write_all(b"300000\n").unwrap();
    let length = ours.read_to_end(&mut Vec::new()).unwrap();
    assert_eq!((length, child.wait().unwrap().code()), (3_000_000, Some(0)));
}

#[test]
fn exit_handlers_of_c_run_however_the_program_ends() {
    let c = "#include <stdio.h>\n#include <stdlib.h>\n
        static void bye(void) { puts(\"bye\"); } void hello(void) { atexit(bye); }";
    let source =
        "procedure Hello; cdecl; external name 'hello'; procedure Quit(n: LongInt); cdecl; external name 'exit';
        begin
          Hello; WriteLn('working');
          case ParamCount of 1: Halt(3); 2: RunError(4); 3: WriteLn(1 div (ParamCount - 3)); 4: Quit(5) end
        end.";
    let folder = Folder::with(&[("main.pas", source), ("hello.c", c)]);
    folder.shell("cc -c hello.c && pasq build main.pas hello.o").output();
    for (count, status) in [0, 3, 4, 200, 5].into_iter().enumerate() {
        let outcome = folder.shell(&format!("./main {}", "x ".repeat(count)));
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(status), "working\nbye\n"));
    }
}

#[test]
fn a_pascal_routine_can_be_an_exit_handler_of_c() {
    let source = "type Handler = procedure; cdecl;
        function AtExit(run: Handler): LongInt; cdecl; external name 'atexit';
        var total, i: LongInt;
        procedure Bye; cdecl; begin WriteLn('total ', total) end;
        begin AtExit(@Bye); for i := 1 to 10 do total := total + i end.";
    assert_eq!(built_and_run(&[("main.pas", source)], "", "./main").output(), "total 55\n");
}

#[test]
fn records_are_in_their_file_while_the_program_waits() {
    let source = "var f: file of LongInt; begin Assign(f, 'log'); Rewrite(f); Write(f, 1, 2); ReadLn end.";
    let script = "until [ -s log ]; do sleep 0.05; done | ./main; wc -c < log";
    assert_eq!(built_and_run(&[("main.pas", source)], "", script).output(), "8\n");
}
