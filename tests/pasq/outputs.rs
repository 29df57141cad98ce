//! No build loses or damages a file.

use crate::support::{Folder, HELLO, other_target};

#[test]
fn a_failed_build_leaves_the_earlier_output() {
    let unlinkable = "procedure Absent; cdecl; external; begin Absent end.";
    let folder = Folder::with(&[("wrong.pas", "begin x end."), ("unlinkable.pas", unlinkable), ("out", "earlier")]);
    folder.pasq("build wrong.pas -o out").assert_fails(1, "`x`");
    folder.pasq("build unlinkable.pas -o out").assert_fails(1, "undefined reference");
    assert_eq!(folder.read("out"), "earlier");
    assert_eq!(folder.names(), ["out", "unlinkable.pas", "wrong.pas"]);
}

#[test]
fn no_source_is_overwritten_under_any_name() {
    let files = [("main.pas", "{$I part.txt}"), ("part.txt", HELLO), ("bare", HELLO), ("other.pas", HELLO)];
    let folder = Folder::with(&files);
    folder.shell("ln -s main.pas soft && ln main.pas hard && ln -s other.pas indirect").output();
    for output in ["main.pas", "./main.pas", "part.txt", "soft", "hard", "other.pas", "indirect"] {
        folder.pasq(&format!("build main.pas -o {output}")).assert_fails(1, "would overwrite a source");
    }
    folder.pasq("build bare").assert_fails(1, "would overwrite a source");
    folder.pasq("build main.pas --emit quads -o part.txt").assert_fails(1, "would overwrite a source");
    folder.pasq("diff main.pas --html main.pas").assert_fails(1, "would overwrite a source");
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let folder = Folder::with(&[("hello.pas", HELLO)]);
    let script = "mkfifo pipe; pasq hello.pas --emit quads -o pipe & head -n 1 pipe; wait; test -p pipe";
    assert_eq!(folder.shell(script).output(), "quads 1\n");
}

#[test]
fn odd_file_names_work() {
    let folder = Folder::with(&[("a b'c\".pas", HELLO), ("-dash.pas", HELLO)]);
    let script = r#"pasq build a\ b*.pas && ./a\ b\'c\" && pasq run -dash.pas && pasq run -- -dash.pas &&
                    pasq build --output=-out -- -dash.pas && ./-out &&
                    odd=$(printf '\377.pas') && cp -- -dash.pas "$odd" && pasq run "$odd""#;
    assert_eq!(folder.shell(script).output(), "hello\n".repeat(5));
}

#[test]
fn builds_side_by_side_share_an_output_and_a_new_cache() {
    let Some(target) = other_target() else { return };
    let folder = Folder::with(&[("hello.pas", HELLO)]);
    let build = format!("pasq hello.pas --target {target}");
    let script = format!(
        "export XDG_CACHE_HOME=$PWD/cache; {build} & first=$!; {build} && wait $first &&
         {build} -o again && cmp hello again && ls -A cache/pasq | wc -l"
    );
    assert_eq!(folder.shell(&script).output().trim(), "1");
    assert_eq!(folder.names(), ["again", "cache", "hello", "hello.pas"]);
}

#[test]
fn the_number_of_threads_does_not_change_the_object() {
    let routine = |n| format!("procedure P{n}; var i: LongInt; begin for i := 1 to g do WriteLn(i * {n} div g) end;\n");
    let [routines, calls]: [String; 2] =
        [(0..150).map(routine).collect(), (0..150).map(|n| format!("P{n}; P{n};")).collect()];
    let folder = Folder::with(&[("many.pas", &format!("var g: LongInt;\n{routines}begin Read(g); {calls} end."))]);
    let script = "for n in 1 5; do RAYON_NUM_THREADS=$n pasq many.pas --emit obj -o $n.o || exit; done; cmp 1.o 5.o";
    assert_eq!(folder.shell(script).output(), "");
}

/// The C compiler leaves half a file and kills pasq: first as it compiles the runtime, then as it links.
#[test]
fn an_interrupted_build_damages_neither_the_cache_nor_the_output() {
    let Some(target) = other_target() else { return };
    let compiler = format!(
        "case \" $* \" in *\" $FATAL \"*) for word; do [ \"$last\" = -o ] && echo half > \"$word\"; last=$word; done
         kill -KILL $PPID; exit;; esac; exec {target}-gcc \"$@\""
    );
    let folder =
        Folder::with(&[("hello.pas", HELLO), ("hello", "earlier"), ("text", &format!("#!/bin/sh\n{compiler}"))]);
    let setting = "export XDG_CACHE_HOME=$PWD/cache TMPDIR=$PWD PASQ_CC=$PWD/cc";
    folder.shell("install text cc").output();
    for fatal in ["-c", "-no-pie"] {
        let status = folder.shell(&format!("{setting}; FATAL={fatal} pasq hello.pas --target {target}; echo $?"));
        assert_eq!((status.output().trim(), folder.read("hello").as_str()), ("137", "earlier"));
    }
    assert_eq!(folder.shell(&format!("{setting}; FATAL=no pasq run hello.pas --target {target}")).output(), "hello\n");
}
