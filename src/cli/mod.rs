//! The command line: what the arguments mean, and what each command prints. `docs/cli.md` is its manual.
//!
//! May import, of what lies beside it: `analysis`, `codegen`, `driver`, `ir`, `lsp`, `passes`, `report`, `source`,
//! `syntax`.

mod analyze;
mod arguments;
mod bisect;
mod build;
mod console;
mod diff;
mod explain;
mod flags;
mod habits;
mod lsp;
mod own_fault;
mod reference;

use std::process::ExitCode;

use clap::Parser;

use crate::driver::{self, Failure, STACK_SIZE};
use arguments::{Arguments, Command};

const WORKER_STACK_SIZE: usize = 16 << 20;
/// More threads gain little, and their stacks count against a limit on address space.
const MOST_WORKERS: usize = 16;

impl Command {
    /// Gives the exit status.
    fn run(self) -> Result<u8, Failure> {
        match self {
            Command::Build(build) => build.run().map(|()| 0),
            Command::Run(run) => run.run(),
            Command::Check(check) => check.run().map(|()| 0),
            Command::Analyze(analyze) => analyze.run().map(|()| 0),
            Command::Passes => reference::passes().map(|()| 0),
            Command::Diff(diff) => diff.run(),
            Command::Explain(explain) => explain.run().map(|()| 0),
            Command::Bisect(bisect) => bisect.run(),
            Command::Lsp(lsp) => lsp.run(),
            Command::Completions { shell } => reference::completions(shell).map(|()| 0),
            Command::Man => reference::manual().map(|()| 0),
        }
    }
}

/// Runs pasq with the arguments of this process.
pub fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse_from(habits::translate(std::env::args_os().collect()));
    driver::silence_panics();
    let work = move || {
        start_workers();
        driver::guarded("the command", || command.run()).flatten()
    };
    let outcome = match std::thread::Builder::new().stack_size(STACK_SIZE).spawn(work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Err(Failure::error(format!("cannot reserve {} MB for the stack: {error}", STACK_SIZE >> 20))),
    };
    ExitCode::from(outcome.unwrap_or_else(console::fail))
}

fn start_workers() {
    let mut pool = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK_SIZE);
    if std::thread::available_parallelism().is_ok_and(|cores| cores.get() > MOST_WORKERS) {
        pool = pool.num_threads(MOST_WORKERS);
    }
    // A small program needs no workers, so it is no error yet if there are none.
    let _ = pool.build_global();
}
