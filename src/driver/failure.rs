//! The ways in which a command can fail.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::source::{Code, Diagnostic, Span};

#[derive(Debug)]
pub enum Failure {
    /// The program has errors, and they have been shown.
    Reported,
    /// Trouble with a file or a tool. It has no place in the source.
    Error(Box<Diagnostic>),
    /// A wrong command line.
    Usage(String),
    Internal(Box<InternalFault>),
    /// Whoever read the output has gone.
    ClosedPipe,
}

/// A fault of the compiler's own.
#[derive(Debug)]
pub struct InternalFault {
    pub phase: String,
    pub routine: Option<String>,
    pub message: String,
    /// A flag under which the faulty code does not run.
    pub avoided_by: Option<String>,
}

impl Failure {
    pub fn error(message: impl Into<String>) -> Failure {
        Code::Environment.at(Span::NONE, message).into()
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Failure {
        Code::Environment.at(Span::NONE, message).with_help(help).into()
    }

    pub fn io(verb: &str, path: &Path, error: &std::io::Error) -> Failure {
        Failure::error(cannot(verb, path, error))
    }
}

/// "cannot read `a.pas`: permission denied"
pub fn cannot(verb: &str, path: &Path, error: &std::io::Error) -> String {
    let cause = error.to_string().to_lowercase();
    format!("cannot {verb} `{}`: {}", path.display(), cause.split(" (os error").next().unwrap_or_default())
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Error(Box::new(diagnostic))
    }
}

impl From<InternalFault> for Failure {
    /// A panic's own words say more than those of whoever caught it.
    fn from(fault: InternalFault) -> Failure {
        Failure::Internal(Box::new(InternalFault {
            message: FIRST_PANIC.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or(fault.message),
            ..fault
        }))
    }
}

/// Since the last fault was reported.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);

/// From now on a panic prints nothing, and its message is kept for the [`InternalFault`] that it leads to.
pub fn silence_panics() {
    panic::set_hook(Box::new(|info| {
        let place = info.location().map(|at| format!(" ({}:{})", at.file(), at.line())).unwrap_or_default();
        let trace = Some(Backtrace::capture()).filter(|trace| trace.status() == BacktraceStatus::Captured);
        let trace = trace.map(|trace| format!("\n{trace}")).unwrap_or_default();
        FIRST_PANIC
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get_or_insert_with(|| format!("{}{place}{trace}", info.payload_as_str().unwrap_or("a panic")));
    }));
}

/// Runs `work`, and blames `phase` if it panics.
pub fn guarded<T>(phase: &str, work: impl FnOnce() -> T) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        InternalFault { phase: phase.into(), routine: None, message: "a panic".into(), avoided_by: None }.into()
    })
}
