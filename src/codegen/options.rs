//! What the code generator is asked for, and how it can fail.

use std::path::PathBuf;

use super::target::Architecture;
use crate::ir::Declarations;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Options {
    pub architecture: Architecture,
    /// Use every instruction that this machine has, rather than those that all have.
    pub native_cpu: bool,
    /// Run Cranelift's own optimizer.
    pub backend_opt: bool,
    /// Count executed operations in `pasq_counts`, as `CounterTable` lays it out.
    pub count_operations: bool,
    pub debug_info: Option<DebugInfo>,
    /// Run Cranelift's verifier.
    pub verify: bool,
    /// Fill in `MachineCode::clif`.
    pub keep_clif: bool,
}

#[derive(Clone, Debug)]
pub struct DebugInfo {
    /// What the paths of the sources are relative to.
    pub directory: PathBuf,
    /// Only for a program that no pass has changed.
    pub variables: Option<Declarations>,
}

#[derive(Debug)]
pub enum Error {
    /// The program needs more than the target can address.
    TooLarge { span: Span, message: String },
    /// A fault of the compiler's own.
    Internal { routine: Option<String>, message: String },
}

impl Error {
    pub(super) fn internal(cause: impl ToString) -> Error {
        Error::Internal { routine: None, message: cause.to_string() }
    }
}

impl From<cranelift_module::ModuleError> for Error {
    fn from(error: cranelift_module::ModuleError) -> Error {
        Error::internal(error)
    }
}
