//! `bisect`: a binary search over the number of transformations that the optimizer may make.

use std::ffi::OsString;

use clap::Args;

use super::diff::BEHAVIOUR_DIFFERS;
use super::flags::Input;
use super::{console, own_fault};
use crate::driver::{Compiler, Failure};
use crate::ir::Program;
use crate::passes::Remark;
use crate::report::bisect::{Culprit, Finding};
use crate::report::execution::{Execution, OwnFault};

#[derive(Args)]
pub struct Bisect {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    input: Input,
}

/// A build with some of the transformations, and what it did.
struct Trial {
    program: Program,
    applied: Vec<Remark>,
    execution: Execution,
}

impl Bisect {
    pub fn run(self) -> Result<u8, Failure> {
        self.input.compile(|compiler| {
            let mut fault = None;
            let finding = self.search(compiler, &mut fault)?;
            if self.json {
                console::print_json(&finding.json(fault.as_ref(), &compiler.sources))?;
            } else {
                console::print(&finding.text(fault.as_ref(), &compiler.sources))?;
            }
            Ok(if matches!(finding, Finding::Nothing { .. }) { 0 } else { BEHAVIOUR_DIFFERS })
        })
    }

    fn search(&self, compiler: &mut Compiler, fault: &mut Option<OwnFault>) -> Result<Finding, Failure> {
        let written = compiler.quads()?;
        let model = self.model(compiler, &written)?;
        compiler.settings.remarks = true;
        let mut attempt = |limit| self.attempt(compiler, &written, limit, &model);
        let mut bad = attempt(usize::MAX)?;
        let total = bad.applied.len();
        if bad.execution.is_like(&model) {
            return Ok(Finding::Nothing { total });
        }
        *fault = own_fault::find(&self.input.settings()?, &model, &self.arguments)?;
        let mut good = attempt(0)?;
        if !good.execution.is_like(&model) {
            return Ok(Finding::BackEnd { executions: Box::new([model, good.execution]) });
        }
        let (mut harmless, mut harmful) = (0, total);
        while harmful - harmless > 1 {
            let middle = harmless.midpoint(harmful);
            match attempt(middle)? {
                trial if trial.execution.is_like(&model) => (harmless, good) = (middle, trial),
                trial => (harmful, bad) = (middle, trial),
            }
        }
        let remark = bad.applied.pop().ok_or_else(unsteady)?;
        let (programs, executions) = ([good.program, bad.program], [model, bad.execution]);
        Ok(Finding::Transformation(Box::new(Culprit { number: harmful, total, remark, programs, executions })))
    }

    /// What the program does without any optimization.
    fn model(&self, compiler: &mut Compiler, written: &Program) -> Result<Execution, Failure> {
        let chosen = compiler.settings.clone();
        compiler.settings.stages.clear();
        compiler.settings.codegen.backend_opt = false;
        let mut program = written.clone();
        compiler.optimize(&mut program, None)?;
        let executable = compiler.executable(&program)?;
        compiler.settings = chosen;
        let model = executable.observe(&self.arguments)?;
        let is_steady = executable.observe_beside(&model, &self.arguments)?.is_like(&model);
        if is_steady { Ok(model) } else { Err(unsteady()) }
    }

    fn attempt(
        &self,
        compiler: &mut Compiler,
        written: &Program,
        limit: usize,
        model: &Execution,
    ) -> Result<Trial, Failure> {
        compiler.settings.limit = Some(limit);
        let mut program = written.clone();
        let mut applied = compiler.optimize(&mut program, None)?.remarks;
        applied.retain(|remark| remark.applied);
        let execution = compiler.executable(&program)?.observe_beside(model, &self.arguments)?;
        Ok(Trial { program, applied, execution })
    }
}

fn unsteady() -> Failure {
    let help = "keep the time, addresses and `Randomize` out of what it prints";
    Failure::with_help("the program does something else each time it runs, even without optimization", help)
}
