//! Commands that describe pasq itself.

use std::io::{self, Write};

use clap::builder::Resettable::Reset;
use clap::{Arg, Command, CommandFactory};
use clap_mangen::Man;

use super::arguments::{Arguments, EXAMPLES};
use super::console;
use crate::driver::Failure;
use crate::passes::{Level, PASSES, Pass};

pub fn passes() -> Result<(), Failure> {
    let row = |pass: &Pass| {
        let levels = match pass.level {
            Some(Level::O0) => "-O0 -O1 -O2",
            Some(Level::O1) => "-O1 -O2",
            Some(Level::O2) => "-O2",
            None => "on request",
        };
        format!("{:<17}{levels:<12}{}\n", pass.name, pass.summary)
    };
    console::print(&PASSES.iter().map(row).collect::<String>())
}

pub fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "pasq", &mut script);
    console::write(&script)
}

/// One page for all commands. The options that they share, which are all that `check` has, are listed once.
pub fn manual() -> Result<(), Failure> {
    let top = Arguments::command();
    let shared = top.find_subcommand("check").expect("it is a command");
    let is_shared = |argument: &&Arg| shared.get_arguments().any(|it| it.get_id() == argument.get_id());
    let mut page = roff(&top, Man::render_title) + &roff(&top, Man::render_name_section);
    page += ".SH SYNOPSIS\n.B pasq\n.I COMMAND FILE\n.RI [ OPTIONS ]\n";
    for command in top.get_subcommands() {
        let (name, about) = (command.get_name().to_uppercase(), command.get_about().unwrap_or_default());
        page += &format!(".SH PASQ {name}\n{about}.\n{}", options(command.get_arguments().filter(|it| !is_shared(it))));
    }
    page += &options(shared.get_arguments());
    page += &format!(".SH EXAMPLES\n.nf\n{}\n", EXAMPLES.trim_start_matches("Examples:\n").replace('-', "\\-"));
    console::write(page.as_bytes())
}

fn options<'a>(arguments: impl Iterator<Item = &'a Arg>) -> String {
    let alone = |it: &Arg| it.clone().conflicts_with(Reset).requires(Reset);
    let command =
        Command::new("pasq").disable_help_flag(true).args(arguments.filter(|it| !it.is_positional()).map(alone));
    roff(&command, Man::render_options_section).replace(".SH OPTIONS\n", "")
}

fn roff(command: &Command, section: fn(&Man, &mut dyn Write) -> io::Result<()>) -> String {
    let mut text = Vec::new();
    section(&Man::new(command.clone()), &mut text).expect("a vector takes any bytes");
    String::from_utf8_lossy(&text).into()
}
