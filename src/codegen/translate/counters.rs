//! Counting executed operations by kind, and the entries of each block.
//!
//! An unconditional jump is no operation: layout may remove it.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::state::{Pending, Translator};
use crate::codegen::shared::COUNTER_NAMES;
use crate::codegen::symbols::Symbol;
use crate::ir::{BinaryOp, BlockId, Op};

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

impl Translator<'_, '_> {
    /// Brings the counters up to date; due wherever the program may stop or control may leave.
    pub(super) fn flush_counts(&mut self) {
        let Pending(counts) = std::mem::take(&mut self.pending);
        if counts[0] == 0 {
            return;
        }
        let table = self.symbol_address(Symbol::Counters, 0);
        for (index, count) in counts.into_iter().enumerate().filter(|&(_, count)| count > 0) {
            self.add_to_counter(table, index, count);
        }
    }

    pub(super) fn count_entry(&mut self, block: BlockId) {
        let table = self.symbol_address(Symbol::Counters, 0);
        self.add_to_counter(table, self.shared.counters.index(self.id, block), 1);
    }

    fn add_to_counter(&mut self, table: Value, index: usize, count: i64) {
        let offset = 8 * index as i32;
        let old = self.ins().load(types::I64, MemFlagsData::trusted(), table, offset);
        let new = self.ins().iadd_imm_s(old, count);
        self.ins().store(MemFlagsData::trusted(), new, table, offset);
    }
}
