//! Counting executed operations by kind. An unconditional jump is no operation: layout may remove it.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, types};

use super::symbol::Symbol;
use super::translate::Translator;
use crate::ir::{BinaryOp, Op};

pub const COUNTER_NAMES: [&str; 8] = ["total", "add", "mul", "div", "load", "store", "check", "call"];

/// Operations met since the counters were last brought up to date.
#[derive(Default)]
pub struct Pending([i64; COUNTER_NAMES.len()]);

impl Pending {
    pub fn add(&mut self, kinds: &[&str]) {
        for (count, name) in self.0.iter_mut().zip(COUNTER_NAMES) {
            *count += i64::from(name == "total" || kinds.contains(&name));
        }
    }
}

pub fn kinds(op: &Op) -> &'static [&'static str] {
    match op {
        Op::Binary { op: BinaryOp::Add | BinaryOp::Sub, .. } => &["add"],
        Op::Binary { op: BinaryOp::Mul | BinaryOp::MulHigh | BinaryOp::MulHighUnsigned, .. } => &["mul"],
        Op::Binary { op, .. } if op.divides() => &["div"],
        Op::Load { .. } => &["load"],
        Op::Store { .. } | Op::Fill { .. } => &["store"],
        Op::Move { .. } => &["load", "store"],
        Op::Check { .. } => &["check"],
        Op::Call { .. } => &["call"],
        Op::Copy { .. } | Op::Unary { .. } | Op::Binary { .. } | Op::Compare { .. } | Op::Select { .. } => &[],
    }
}

impl Translator<'_> {
    /// Brings the counters up to date; due wherever the program may stop or control may leave.
    pub(super) fn flush_counts(&mut self) {
        let Pending(counts) = std::mem::take(&mut self.pending);
        if counts[0] == 0 {
            return;
        }
        let table = self.symbol_address(Symbol::Counters, 0);
        for (offset, count) in (0..).step_by(8).zip(counts).filter(|&(_, count)| count > 0) {
            let old = self.ins().load(types::I64, MemFlagsData::trusted(), table, offset);
            let new = self.ins().iadd_imm_s(old, count);
            self.ins().store(MemFlagsData::trusted(), new, table, offset);
        }
    }
}
