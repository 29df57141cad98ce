//! `lsp`.

use std::ffi::OsString;

use clap::{Arg, Args};

use super::flags::Input;
use crate::driver::Failure;

fn optional(file: Arg) -> Arg {
    file.required(false).default_value(".").help("The program to prefer, or a folder in which to look for programs")
}

#[derive(Args)]
#[command(mut_arg("file", optional))]
pub struct Lsp {
    /// Some editors ask for what is the only way.
    #[arg(long, hide = true)]
    stdio: bool,
    /// The flags of a build can be passed as they are, though nothing is written.
    #[arg(short = 'o', long = "output", aliases = ["output-dir", "emit"], hide = true)]
    outputs: Vec<OsString>,
    #[command(flatten)]
    input: Input,
}

impl Lsp {
    /// Gives the exit status.
    pub fn run(self) -> Result<u8, Failure> {
        crate::lsp::serve(self.input.settings()?)
    }
}
