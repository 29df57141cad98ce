//! Checks. One that passes is a comparison and a branch; only the way to its failure hands over the values that the
//! message shows.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, Signature, TrapCode, Value, types};
use smallvec::SmallVec;

use super::state::Translator;
use crate::codegen::complaint::{Complaint, Shown};
use crate::codegen::symbols::Symbol;
use crate::ir::{BinaryOp, Comparison, Condition, Fault, Operand, Test};

/// The trap of every check. Its source location says which.
pub const FAILED_CHECK: TrapCode = TrapCode::unwrap_user(1);

impl Translator<'_, '_> {
    pub(super) fn check(&mut self, fault: Fault, condition: Condition) {
        let (complaint, shown) = Complaint::new(fault, condition);
        if !matches!(condition, Condition::Inside { .. }) {
            self.locate_check(complaint);
        }
        match condition {
            Condition::Inside { start, end, address, size } => self.check_inside(start, end, address, size),
            Condition::Holds(test) => {
                let holds = self.test(test);
                self.fail_if(holds, false, &shown);
            }
            Condition::Within { value, low: Operand::Int(low), high: Operand::Int(high) } if low <= high => {
                let value = self.value(value);
                let offset = if low == 0 { value } else { self.ins().iadd_imm_s(value, low.wrapping_neg()) };
                let is_outside = self.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, offset, high.wrapping_sub(low));
                self.fail_if(is_outside, true, &shown);
            }
            Condition::Within { value, low, high } => {
                for (comparison, right) in [(Comparison::Ge, low), (Comparison::Le, high)] {
                    let holds = self.test(Test { comparison, left: value, right });
                    self.fail_if(holds, false, &shown);
                }
            }
            Condition::Fits { op, signed, left, right } => {
                let (a, b) = (self.value(left), self.value(right));
                let (_, overflows) = match (op, signed) {
                    (BinaryOp::Add, true) => self.ins().sadd_overflow(a, b),
                    (BinaryOp::Add, false) => self.ins().uadd_overflow(a, b),
                    (BinaryOp::Sub, true) => self.ins().ssub_overflow(a, b),
                    (BinaryOp::Sub, false) => self.ins().usub_overflow(a, b),
                    (_, true) => self.ins().smul_overflow(a, b),
                    (_, false) => self.ins().umul_overflow(a, b),
                };
                self.fail_if(overflows, true, &shown);
            }
        }
    }

    /// Fails if `condition` has the given truth. Where a handler may be waiting, a call in front of the trap spares
    /// the signal, and takes the values. Elsewhere they go just below the stack pointer, which ties up no register.
    fn fail_if(&mut self, condition: Value, truth: bool, shown: &[Shown]) {
        if !self.may_be_caught && shown.is_empty() {
            _ = if truth {
                self.ins().trapnz(condition, FAILED_CHECK)
            } else {
                self.ins().trapz(condition, FAILED_CHECK)
            };
            return;
        }
        let [failed, passed] = [(); 2].map(|()| self.builder.create_block());
        let (then, otherwise) = if truth { (failed, passed) } else { (passed, failed) };
        self.ins().brif(condition, then, &[], otherwise, &[]);
        self.builder.switch_to_block(failed);
        self.builder.set_cold_block(failed);
        let nearby = std::mem::take(&mut self.bases.nearby);
        let values: SmallVec<[Value; 3]> = shown.iter().map(|&shown| self.shown_value(shown)).collect();
        if self.may_be_caught {
            let mut signature = Signature::new(self.shared.isa.default_call_conv());
            signature.params.resize(values.len(), AbiParam::new(types::I64));
            self.call_symbol(Symbol::CheckFailed, signature, &values);
        } else {
            let stack = self.ins().get_stack_pointer(types::I64);
            for (words, value) in (1..).zip(values) {
                self.ins().store(MemFlagsData::trusted(), value, stack, -8 * words);
            }
        }
        self.bases.nearby = nearby;
        self.ins().trap(FAILED_CHECK);
        self.builder.switch_to_block(passed);
    }

    fn shown_value(&mut self, Shown { var, addend }: Shown) -> Value {
        let value = self.value(var.into());
        if addend == 0 { value } else { self.ins().iadd_imm_s(value, addend) }
    }
}
