//! Drives gdb on programs built with `-g`.

use std::process::Stdio;

use crate::support::{Folder, have, other_target, run};

const PROGRAM: &str = "program Shapes;
type
  TColour = (red, green, blue);
  TPoint = record x, y: LongInt; colour: TColour end;
var
  total: Int64;
  onlyInMain: Integer;
  squares: array[1..4] of SmallInt;
  origin: TPoint;
  name: string[20];
  grown: array of Double;

procedure Add(amount: LongInt; var point: TPoint);
var doubled: LongInt;
begin
  doubled := amount * 2;
  total := total + doubled;
  point.y := doubled;
  if amount > 30 then WriteLn('large ', total) else Add(amount + 30, point);
  WriteLn(amount)
end;

begin
  onlyInMain := -7;
  squares[2] := 4; squares[4] := 16;
  origin.x := 3; origin.colour := blue;
  name := 'pasq';
  SetLength(grown, 2); grown[1] := 1.5;
  total := 100;
  Add(21 + ParamCount, origin);
  WriteLn(onlyInMain, squares[2], name, grown[1])
end.
";

const INSPECTION: &[&str] = &[
    "next",
    "next",
    "backtrace",
    "print total",
    "print onlyInMain",
    "print doubled",
    "print squares",
    "print origin",
    "print point.x",
    "print name",
    "print grown",
];

const INSPECTED: &[&str] = &[
    "16\t  doubled := amount * 2;",
    "17\t  total := total + doubled;",
    "18\t  point.y := doubled;",
    "#0  Add (amount=21, point=...) at shapes.pas:18",
    "in Shapes () at shapes.pas:30",
    "$1 = 142",
    "$2 = -7",
    "$3 = 42",
    "$4 = {0, 4, 0, 16}",
    "$5 = {x = 3, y = 0, colour = blue}",
    "$6 = 3",
    "$7 = 'pasq'",
    "$8 = {0, 1.5}",
];

fn built(flags: &str) -> Folder {
    let folder = Folder::with(&[("shapes.pas", PROGRAM)]);
    folder.pasq(&format!("build shapes.pas -g {flags}")).output();
    folder
}

/// Asserts that what gdb prints for the commands holds the expected texts, in order.
fn debug(folder: &Folder, gdb: &str, commands: &[&[&str]], expected: &[&str]) {
    let mut command = folder.command(gdb);
    command.args(["-batch", "-nx", "shapes"]).args(commands.concat().into_iter().flat_map(|it| ["-ex", it]));
    let outcome = run(command.env("DEBUGINFOD_URLS", ""), b"");
    let mut rest = outcome.stdout.as_str();
    for text in expected {
        rest =
            rest.split_once(text).unwrap_or_else(|| panic!("no {text:?} in:\n{}{}", outcome.stdout, outcome.stderr)).1;
    }
}

#[test]
fn unoptimized_code_shows_lines_and_variables() {
    if have(&["gdb"]) {
        debug(&built("-O0"), "gdb", &[&["break shapes.pas:16", "run"], INSPECTION], INSPECTED);
    }
}

#[test]
fn optimized_code_shows_lines_and_callers() {
    if have(&["gdb"]) {
        let commands = ["break shapes.pas:20", "run", "backtrace"];
        let expected = ["#0  Add () at shapes.pas:20", "in Add () at shapes.pas:19", "in Shapes () at shapes.pas:30"];
        debug(&built("-O2 --disable inline"), "gdb", &[&commands], &expected);
    }
}

#[test]
fn methods_go_by_their_names_and_a_handler_has_its_callers() {
    let program = "program Shapes; {$mode objfpc}
type generic TBox<T> = class procedure Put(x: T); end;
procedure TBox.Put(x: T);
begin
  try x := x div (x - 5)
  except
    WriteLn(x)
  end
end;
type TInts = specialize TBox<LongInt>;
begin TInts.Create.Put(5) end.";
    if have(&["gdb"]) {
        let folder = Folder::with(&[("shapes.pas", program)]);
        folder.pasq("build shapes.pas -g -O0").output();
        let commands = ["break 'TBox<LongInt>.Put'", "run", "break shapes.pas:7", "continue", "backtrace"];
        let expected = ["Breakpoint 1, TBox<LongInt>.Put (", "x=5) at shapes.pas:7", "in Shapes () at shapes.pas:11"];
        debug(&folder, "gdb", &[&commands], &expected);
    }
}

#[test]
fn the_other_target_is_debugged_through_qemu() {
    let Some(triple) = other_target().filter(|_| have(&["gdb-multiarch"])) else { return };
    let folder = built(&format!("-O0 --target {triple}"));
    let (emulator, root) = (format!("qemu-{}", triple.split('-').next().unwrap()), format!("/usr/{triple}"));
    let mut server = folder
        .command(emulator)
        .args(["-L", &root, "-g", "gdb.socket", "./shapes"])
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    folder.shell("until [ -S gdb.socket ]; do sleep 0.1; done").output();
    let start = [&format!("set sysroot {root}"), "target remote gdb.socket", "break shapes.pas:16", "continue"];
    debug(&folder, "gdb-multiarch", &[&start, INSPECTION, &["kill"]], INSPECTED);
    server.wait().unwrap();
}

#[test]
fn profilers_find_routines_by_their_names() {
    let folder = Folder::with(&[("shapes.pas", PROGRAM)]);
    folder.pasq("build shapes.pas -O1").output();
    let symbols = folder.shell("nm -S shapes").output();
    assert!(symbols.contains(" t Add\n") && symbols.contains(" t Shapes\n"), "{symbols}");
}
