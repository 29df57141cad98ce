//! Neovim, set up as the manual says, edits a program with the server's help.

use std::fs;

use super::{MAIN, SHAPES};
use crate::support::{Folder, have, in_project, run};

#[test]
fn neovim_gets_diagnostics_hover_definitions_completion_and_renaming() {
    if !have(&["nvim"]) {
        return;
    }
    let manual = fs::read_to_string(in_project("docs/editors.md")).unwrap();
    let setup = manual.split("```lua\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    let folder =
        Folder::with(&[("main.pas", MAIN), ("shapes.pas", &SHAPES.replace('\n', "\r\n")), ("init.lua", setup)]);
    let mut command = folder.command("nvim");
    command
        .args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "main.pas", "-S"])
        .arg(in_project("tests/pasq/lsp/neovim.lua"));
    for name in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        command.env(name, folder.path("home"));
    }
    let expected = "\
diagnostic: 14:3 `Cuont` is not declared
after the quick fix: Count := Scale(3);
hover: function Scale(Value: Integer): Integer
definition: shapes.pas:20:10
completion: Shape.Centre
";
    assert_eq!(run(&mut command, b"").output(), expected);
    assert_eq!(folder.read("main.pas"), MAIN.replace("Centre", "Middle"));
    assert_eq!(folder.read("shapes.pas"), SHAPES.replace("Centre", "Middle").replace('\n', "\r\n"));
}
