//! Whether a program whose builds differ is itself to blame: what its run-time checks say, without optimization.

use std::ffi::OsString;

use super::console;
use crate::driver::{Compiler, Failure, Settings};
use crate::report::execution::{Execution, OwnFault};

/// `model` is a run of another build. An error that it reports too is part of what the program does.
pub fn find(settings: &Settings, model: &Execution, arguments: &[OsString]) -> Result<Option<OwnFault>, Failure> {
    if settings.reads_quads() {
        return Ok(None);
    }
    let mut pointers_only = Settings { checks_pointers: true, asserts_alias: false, limit: None, ..settings.clone() };
    pointers_only.stages.clear();
    pointers_only.codegen.backend_opt = false;
    let mut all = pointers_only.clone();
    (all.language.checks, all.language.has_pointer_checks) = (Some(true), true);
    // Wrapping is no fault where checks are off, and must not hide one that comes after it.
    for settings in [all, pointers_only] {
        let mut compiler = Compiler::new(settings, &console::show_errors)?;
        let program = compiler.optimized_quads()?;
        let run = compiler.executable(&program)?.observe_beside(model, arguments)?;
        if let Some(report) = run.error_report().filter(|&it| is_undefined(it) && first_line(model) != first_line(&run))
        {
            return Ok(Some(OwnFault(report.into())));
        }
    }
    Ok(None)
}

fn first_line(run: &Execution) -> Option<&str> {
    run.error_report()?.lines().next()
}

fn is_undefined(report: &str) -> bool {
    let first = report.lines().next().unwrap_or_default();
    ["Runtime error 204", "Runtime error 216", "index out of range"].iter().any(|sign| first.contains(sign))
}
