//! Options, exit statuses, messages, and finding units.

use crate::support::{Folder, HELLO, PASQ, have, other_target, run};

const WRONG: &str = "program Wrong;\nbegin\n  WriteLn(missing)\nend.\n";

fn hello() -> Folder {
    Folder::with(&[("hello.pas", HELLO), ("wrong.pas", WRONG)])
}

#[test]
fn a_bare_file_name_builds_beside_the_source() {
    let folder = Folder::with(&[("src/hello.pas", HELLO)]);
    assert_eq!(folder.shell("pasq -O3 -gl src/hello.pas && src/hello").output(), "hello\n");
}

#[test]
fn run_passes_on_arguments_input_and_status_and_leaves_nothing_behind() {
    let source = "var s: string; begin ReadLn(s); WriteLn(s, ParamCount, ParamStr(1), ParamStr(2)); Halt(42) end.";
    let folder = Folder::with(&[("echo.pas", source)]);
    let outcome = folder.shell("echo in | TMPDIR=$PWD pasq run echo.pas -- -Fu 'a b'");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(42), "in2-Fua b\n"));
    assert_eq!(folder.names(), ["echo.pas"]);
}

#[test]
fn a_wrong_command_line_exits_2_and_says_what_is_wrong() {
    let folder = hello();
    for (arguments, words) in [
        ("build hello.pas --disable lcm", "did you mean `licm`?"),
        ("build hello.pas --passes cse --enable licm", "cannot be used with"),
        ("build hello.pas --disable alias", "`--alias LEVEL`"),
        ("build hello.pas -O7", "-O0, -O1 and -O2"),
        ("build hello.pas --target riscv64-linux-gnu", "x86_64-linux-gnu and aarch64-linux-gnu"),
        ("build hello.pas --mode macpas", "objfpc"),
        ("build hello.pas -Cx", "-Cr, -Co and -Ci"),
        ("build hello.pas wrong.pas", "unexpected argument 'wrong.pas'"),
        ("diff hello.pas --base --fast", "in --base: unexpected argument '--fast'"),
        ("biuld hello.pas", "similar subcommand"),
        ("build", "<FILE>"),
    ] {
        folder.pasq(arguments).assert_fails(2, words);
    }
}

#[test]
fn trouble_with_a_file_or_a_tool_exits_1_and_names_it() {
    let folder = hello();
    folder.write("lone.pas", "unit Lone; interface implementation end.");
    folder.pasq("build absent.pas").assert_fails(1, "cannot read `absent.pas`: no such file");
    folder.pasq("build .").assert_fails(1, "cannot read `.`: is a directory");
    folder.pasq("build /dev/zero").assert_fails(1, "is larger than");
    folder.pasq("build hello.pas -o no/where").assert_fails(1, "cannot write `no/where`");
    folder.pasq("build lone.pas").assert_fails(1, "is a unit, not a program");
    assert_eq!(folder.pasq("check lone.pas").output(), "");
    folder.shell(&format!("PATH=/nowhere '{PASQ}' hello.pas")).assert_fails(1, "apt install gcc");
    folder.shell("pasq hello.pas --emit quads > /dev/full").assert_fails(1, "no space left");
}

#[test]
fn messages_come_in_three_formats() {
    let folder = hello();
    folder.pasq("check wrong.pas").assert_fails(1, "3 |   WriteLn(missing)\n  |           ^^^^^^^");
    let short = folder.pasq("check wrong.pas --message-format short").stderr;
    assert!(short.starts_with("wrong.pas:3:11: error: ") && short.lines().count() == 1, "{short}");
    let json: serde_json::Value = folder.pasq("check wrong.pas --message-format json").stderr.parse().unwrap();
    assert!(json["file"] == "wrong.pas" && json["line"] == 3 && json["column"] == 11 && json["severity"] == "error");
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    if !have(&["script"]) {
        return;
    }
    let folder = hello();
    // On a busy machine, the progress line comes and goes.
    let is_coloured = |script: &str| folder.shell(script).stdout.replace("\x1b[K", "").contains('\x1b');
    for command in ["pasq check wrong.pas", "pasq diff hello.pas"] {
        assert!(is_coloured(&format!("TERM=xterm script -qc '{command}' /dev/null")));
        assert!(!is_coloured(&format!("TERM=xterm NO_COLOR=1 script -qc '{command}' /dev/null")));
        assert!(!is_coloured(&format!("TERM=xterm {command} 2>&1")));
    }
}

#[test]
fn a_slow_build_shows_progress_on_a_terminal_and_erases_it() {
    if !have(&["script"]) {
        return;
    }
    let folder = hello();
    folder.write("slow.sh", "sleep 1.5; exec cc \"$@\"");
    let script = r#"export TERM=xterm PASQ_CC="sh $PWD/slow.sh"
        pasq hello.pas -o piped 2> log & script -qc 'pasq hello.pas' /dev/null; wait $!"#;
    let shown = folder.shell(script).output();
    assert!(shown.contains("pasq: linking, ") && shown.ends_with("\r\x1b[K"), "{shown:?}");
    assert_eq!(folder.read("log"), "");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let outcome = run(hello().command(PASQ).args(["hello.pas", "--emit", "quads"]).stdout(writer), b"");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
}

#[test]
fn options_spelled_as_for_fpc_work() {
    let source = "uses Greek; {$I Parts\\Value} var b: Byte;\n\
                  begin {$ifdef LOUD} Write('loud '); {$endif} WriteLn(SizeOf(Integer), Alpha, Value);\n\
                  b := 255; b := b + ParamCount + 1 end.";
    let unit = "unit Greek; interface const Alpha = 'a'; implementation end.";
    let folder = Folder::with(&[("p.pas", source), ("u/GREEK.PAS", unit), ("i/parts/value.inc", "const Value = 7;")]);
    assert_eq!(folder.pasq("run p.pas -Fuu -Fii").output(), "2a7\n");
    assert_eq!(folder.pasq("run p.pas -Fuu -Ii -Mobjfpc -dLOUD -Cro -Cr-").output(), "loud 4a7\n");
    folder.pasq("run p.pas -Fuu -Fii -Cr").assert_fails(201, "Runtime error 201");
    folder.pasq("run p.pas -Fii").assert_fails(1, "Greek");
}

#[test]
fn a_program_may_have_the_name_of_a_unit_that_it_uses() {
    let folder = Folder::with(&[("math.pas", "uses Math; begin WriteLn(Max(1, 2)) end.")]);
    assert_eq!(folder.pasq("run math.pas").output(), "2\n");
}

#[test]
fn each_form_can_be_emitted() {
    let folder = hello();
    for (form, words) in [
        ("ast", "WriteLn"),
        ("quads", "program Hello"),
        ("cfg", "digraph"),
        ("clif", "block0"),
        ("asm", "; hello.pas:3: WriteLn('hello')"),
    ] {
        let text = folder.pasq(&format!("build hello.pas --emit {form}")).output();
        assert!(text.contains(words), "{form}: {text}");
    }
    folder.pasq("build hello.pas --emit obj").output();
    assert!(folder.read("hello.o").starts_with("\x7fELF"));
    assert_eq!(folder.shell("pasq hello.pas --emit quads -o hello.quad && pasq run hello.quad").output(), "hello\n");
}

#[test]
fn assembly_shows_tables_and_constants_as_data() {
    let text = "external f\nL: i := call f(x); var y: f64; y := y * 1.1; call f(y)\n\
                case i of 1: A, 2: B, 3: A, 4: L, 5: B, 6: A else L\nA: call f(1)\nB: return";
    let folder = Folder::with(&[("t.quad", text)]);
    for target in [Some(String::new()), other_target().map(|it| format!("--target {it}"))].into_iter().flatten() {
        let listing = folder.pasq(&format!("build t.quad -O0 --emit asm {target}")).output();
        let lines: Vec<_> = listing.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).collect();
        assert!(matches!(lines[2][..], ["push" | "stp", ..]), "{listing}");
        assert_eq!(lines.iter().filter(|words| matches!(words[..], ["call" | "bl", "f"])).count(), 3, "{listing}");
        assert!(listing.contains(".long     .L") && !listing.contains("(bad)"), "{listing}");
    }
}

#[test]
fn pasq_describes_itself() {
    let folder = hello();
    assert!(folder.pasq("--help").output().contains("Examples:"));
    assert!(folder.pasq("passes").output().lines().any(|line| line.starts_with("licm") && line.contains("-O1 -O2")));
    assert!(folder.pasq("completions bash").output().contains("--per-pass"));
    assert!(folder.pasq("man").output().contains(".SH PASQ EXPLAIN"));
    let timings = folder.pasq("hello.pas --timings").stderr;
    assert!(["lowering", "  licm", "linking", "total"].iter().all(|phase| timings.contains(phase)), "{timings}");
}

#[test]
fn the_chosen_c_compiler_may_have_arguments_or_a_space_in_its_name() {
    let folder = Folder::with(&[("hello.pas", HELLO), ("text", "#!/bin/sh\necho \"$1\" > first; exec cc \"$@\"")]);
    folder.shell("install text 'my cc'").output();
    for (chosen, first) in [("./my cc", "-no-pie\n"), ("'./my cc' -w", "-w\n"), ("", "-w\n")] {
        assert_eq!(folder.shell(&format!("PASQ_CC=\"{chosen}\" pasq run hello.pas")).output(), "hello\n");
        assert_eq!(folder.read("first"), first);
    }
    folder.shell("PASQ_CC=absent pasq hello.pas").assert_fails(1, "PASQ_CC names it");
    folder.shell("PASQ_CC='absent -w' pasq hello.pas").assert_fails(1, "`absent -w` says");
}

/// Going through the C compiler would treble the time of the link.
#[test]
fn a_program_with_reals_and_the_library_needs_only_the_linker() {
    let program = "uses SysUtils, Math; begin WriteLn(Power(2, ParamCount + 0.5):0:2, FileExists('none')) end.";
    let folder = Folder::with(&[("reals.pas", program), ("text", "#!/bin/sh\nexit 1")]);
    folder.shell("mkdir tools && install text tools/cc").output();
    assert_eq!(folder.shell("PATH=tools:$PATH pasq run -O0 reals.pas").output(), "1.41FALSE\n");
}

#[test]
fn a_temporary_folder_that_cannot_be_used_gives_way_to_another() {
    let folder = hello();
    for place in ["missing", "hello.pas", "/proc", ""] {
        assert_eq!(folder.shell(&format!("TMPDIR={place} pasq run hello.pas -lm")).output(), "hello\n");
    }
}

#[test]
fn a_program_that_is_run_can_find_its_own_file() {
    let source =
        "uses SysUtils; begin WriteLn(ParamStr(0)[1], ExtractFileName(ParamStr(0)), FileExists(ParamStr(0))) end.";
    let folder = Folder::with(&[("itself.pas", source)]);
    assert_eq!(folder.pasq("run itself.pas").output(), "/itselfTRUE\n");
    folder.write("path.pas", "begin WriteLn(ParamStr(0)) end.");
    assert_eq!(folder.pasq("diff path.pas --run --json").json()["same_behaviour"], true);
}

#[test]
fn run_passes_on_a_signal_and_then_leaves_nothing_behind() {
    let source = "uses SysUtils; var f: file of Byte;
        begin Assign(f, ParamStr(1)); Rewrite(f); Write(f, 1); WriteLn; Sleep(200000) end.";
    let folder = Folder::with(&[("wait.pas", source)]);
    let script = "mkfifo said; TMPDIR=$PWD pasq run wait.pas -- log > said & read line < said
        kill $!; wait $!; echo $? $(wc -c < log)";
    assert_eq!(folder.shell(script).output(), "143 1\n");
    assert_eq!(folder.names(), ["log", "said", "wait.pas"]);
}
