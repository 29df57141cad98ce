//! The options that build scripts pass to fpc.

use crate::support::{Folder, HELLO};

/// Prints what the options have set.
const SETTINGS: &str = "{$ifndef PASQ} {$define Width := 7} {$endif}
    begin
      Write(SizeOf(Integer), ' ', SizeOf(string));
      {$ifdef FPC_DELPHI} Write(' delphi'); {$endif} {$ifdef FPC_TP} Write(' tp'); {$endif}
      {$ifopt C+} Write(' assertions'); {$endif} {$ifopt J-} Write(' constants'); {$endif}
      {$ifopt T+} Write(' typed'); {$endif} {$ifndef PASQ} Write(' ', Width); {$endif}
    end.";

#[test]
fn syntax_options_set_the_mode_and_the_switches() {
    let folder = Folder::with(&[("p.pas", SETTINGS)]);
    for (flags, settings) in [
        ("-Sgic", "2 256"),
        ("-S2 -Sh", "4 8"),
        ("-S2ha -Sh-", "4 256 assertions"),
        ("-Sd -Sy", "4 8 delphi typed"),
        ("-So -Sj-", "2 256 tp constants"),
        ("-Sm -uPASQ", "2 256 7"),
    ] {
        assert_eq!(folder.pasq(&format!("run -O0 p.pas {flags}")).output(), settings, "{flags}");
    }
    folder.pasq("build p.pas -Sq").assert_fails(2, "-S");
}

#[test]
fn a_mode_directive_resets_long_strings() {
    let folder = Folder::with(&[("p.pas", "{$mode objfpc} begin Write(SizeOf(string)) end.")]);
    assert_eq!(folder.pasq("run -O0 -Sh p.pas").output(), "256");
}

#[test]
fn options_without_a_meaning_change_nothing() {
    let folder = Folder::with(&[("hello.pas", HELLO)]);
    let idle = "-B -n -XX -CX -Cg -Xi -Tlinux -Ur -vewn -v0 -FUunits -OoREGVAR -CpCOREAVX -Cs1000000 -Se5";
    folder.shell(&format!("pasq hello.pas -o a && pasq {idle} hello.pas -o b && cmp a b")).output();
    assert_eq!(folder.names(), ["a", "b", "hello.pas"]);
}

#[test]
fn the_executable_goes_to_its_folder_and_may_be_stripped() {
    let folder = Folder::with(&[("src/hello.pas", HELLO), ("bin/.keep", "")]);
    let script = "pasq -FEbin src/hello.pas && pasq -FEbin -Xs -osmall src/hello.pas && bin/hello && bin/small";
    assert_eq!(folder.shell(script).output(), "hello\nhello\n");
    assert!(folder.read("bin/hello").contains(".symtab") && !folder.read("bin/small").contains(".symtab"));
}
