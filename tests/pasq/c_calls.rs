//! Calling C through an object file and through a library.

use crate::support::{Folder, other_target};

const C: &str = "
static int *kept;
void keep(int *variable) { kept = variable; }
void bump(void) { ++*kept; }
signed char negate(int x) { return -x; }
double mix(char c, float f, long a, double d, const char *text) { return c + f + a + d + text[1]; }
int twice(int (*function)(int), int x) { return function(function(x)); }
";

const PASCAL: &str = "
procedure keep(var variable: LongInt); cdecl; external name 'keep';
procedure bump; cdecl; external name 'bump';
function negate(x: LongInt): ShortInt; cdecl; external name 'negate';
function mix(c: Char; f: Single; a: Int64; d: Double; text: PChar): Double; cdecl; external name 'mix';
type TStep = function(x: LongInt): LongInt; cdecl;
function twice(step: TStep; x: LongInt): LongInt; cdecl; external name 'twice';
var counter, i, sum, calls: LongInt;
function Triple(x: LongInt): LongInt; cdecl;
begin
  Inc(calls);
  Triple := 3 * x
end;
begin
  keep(counter);
  for i := 1 to 4 do
  begin
    bump;
    sum := sum + counter
  end;
  calls := 0;
  i := twice(@Triple, -5);
  WriteLn(sum, ' ', negate(5), ' ', mix(#1, 0.5, 10, 0.25, 'AB'):0:2, ' ', i, ' ', calls)
end.
";

fn check(compiler: &str, flags: &str) {
    let folder = Folder::with(&[("help.c", C), ("main.pas", PASCAL)]);
    folder.shell(&format!("{compiler} -O2 -c help.c && mkdir lib && ar rcs lib/libhelp.a help.o")).output();
    for inputs in ["help.o -O0", "help.o", "-Llib -lhelp"] {
        assert_eq!(folder.pasq(&format!("run main.pas {inputs} {flags}")).output(), "10 -5 77.75 -45 2\n");
    }
}

#[test]
fn on_this_target() {
    check("cc", "");
}

#[test]
fn on_the_other_target() {
    let Some(target) = other_target() else { return };
    check(&format!("{target}-gcc"), &format!("--target {target}"));
}
