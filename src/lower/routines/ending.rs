//! The end of a program: `Halt`, `RunError`, exit procedures and the finalization of units.
//!
//! These run through ordinary calls, so they see exact values. After an error the main block's handler leads to them.

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Callee, Comparison, Exit, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Job;
use crate::sema::tree::{Builtin, Expr, Routine};

const HIGHEST_EXIT_STATUS: i64 = 255;

impl<'a> Emitter<'a, '_> {
    /// `Halt`, `RunError` or a failed `Assert`.
    pub fn stop(&mut self, builtin: Builtin, argument: &'a Expr) {
        if builtin == Builtin::AssertionFailed {
            let message = self.text(argument);
            self.perform("pasq_assertion_failed", &[message.pointer, message.length]);
        } else if builtin == Builtin::Halt {
            let status = self.value(argument);
            self.halt(status);
        } else if self.tree.has_final_code() || self.program.has_foreign_routines {
            let code = self.value(argument);
            self.perform("pasq_note_run_error", &[code]);
            self.halt(code);
        } else {
            let code = self.value(argument);
            self.perform("pasq_run_error", &[code]);
        }
        self.out.exit(Exit::Unreachable);
    }

    fn halt(&mut self, status: Operand) {
        let exit_code = Address::of(self.program.data.imported("pasq_exit_code", 4));
        if self.tree.has_final_code() {
            let status = self.out.integer(BinaryOp::Min, status, Int(HIGHEST_EXIT_STATUS));
            self.out.store(Type::I32, exit_code, status);
            self.call_job(Job::FinalizeUnits, &[], None);
        } else {
            self.out.store(Type::I32, exit_code, status);
        }
        if self.program.has_foreign_routines { self.halt_through_c() } else { self.perform("pasq_halt", &[]) }
    }

    /// C may have exit handlers, which the optimizer has to see as a call of foreign code.
    fn halt_through_c(&mut self) {
        let halt = self.program.external("pasq_foreign_halt");
        self.out.call(Callee::External(halt), Vec::new(), None);
    }

    /// At the end of the main block. The runtime halts when that returns.
    pub fn end_program(&mut self) {
        if self.tree.has_final_code() {
            self.call_job(Job::FinalizeUnits, &[], None);
        }
        if self.program.has_foreign_routines {
            self.halt_through_c();
        }
    }

    /// Tells the runtime whether C's exit handlers could be Pascal routines.
    pub fn declare_callbacks(&mut self) {
        let is_callback = |routine: &Routine| routine.is_address_taken && routine.signature.is_cdecl;
        if self.program.has_foreign_routines && self.tree.routines.values().any(is_callback) {
            self.set_runtime_flag("pasq_has_callbacks");
        }
    }

    /// Counts the units whose initialization has ended and whose finalization has not begun.
    fn units_started(&mut self) -> Address {
        Address::of(self.program.data.cell("units_started"))
    }

    pub fn set_units_started(&mut self, count: usize) {
        let cell = self.units_started();
        self.out.store(Type::I64, cell, Int(count as i64));
    }

    /// A `Halt` within an exit procedure or a unit's finalization comes here again, and goes on with the next.
    pub fn finalize_units_routine(&mut self) {
        self.out.routine.name = "finalize_units".into();
        self.perform("pasq_forget_handlers", &[]);
        if let Some(exit_procedures) = self.tree.exit_procedures {
            self.call_job(Job::Source(exit_procedures), &[], None);
        }
        for (position, unit) in self.tree.units.iter().enumerate().rev() {
            let Some(finalization) = unit.finalization else { continue };
            let cell = self.units_started();
            let started = self.out.load(Type::I64, cell);
            self.when(test(Comparison::Gt, started, Int(position as i64)), |this| {
                this.set_units_started(position);
                this.call_job(Job::Source(finalization), &[], None);
            });
        }
        self.out.exit(Exit::Return(None));
    }
}
