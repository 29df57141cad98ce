//! The commands, and their arguments.

use clap::{Parser, Subcommand};

use super::{analyze, bisect, build, diff, explain, lsp};

pub const EXAMPLES: &str = "\
Examples:
  pasq hello.pas                       build ./hello
  pasq run hello.pas -- one two        build and run, with arguments
  pasq diff loop.pas --run             what the optimizer changed, and what that saved
  pasq diff loop.pas --html loop.html  the same as a page, pass by pass
  pasq explain loop.pas --line 12      why that line was or was not optimized
  pasq build loop.pas --disable licm --emit asm";

/// An optimizing Pascal compiler that explains its work
#[derive(Parser)]
#[command(name = "pasq", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program to an executable, or to one of the forms on the way
    Build(build::Build),
    /// Build a program in a temporary place, run it, and pass on its exit status
    Run(build::Run),
    /// Report errors and warnings, and build nothing
    Check(build::Check),
    /// Show what an analysis finds in the program as written
    Analyze(analyze::Analyze),
    /// List the optimization passes
    Passes,
    /// Show what the optimizer changes, and with --run what that saves
    Diff(diff::Diff),
    /// Show the source with what each pass did or declined to do, and why
    Explain(explain::Explain),
    /// Find the transformation that changes what a program does
    Bisect(bisect::Bisect),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(lsp::Lsp),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}
