//! A `Switch` as jump tables where its cases are dense, and a binary search where they are not.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, BlockCall, InstBuilder, JumpTableData, Opcode, Value, types};

use super::state::Translator;
use crate::ir::{BlockId, Case, Type};

/// Up to this many cases are tested one by one.
const FEW_CASES: usize = 4;
/// A table may have this many entries for each case.
const SPARSENESS: u64 = 12;

impl Translator<'_, '_> {
    pub(super) fn switch(&mut self, value: Value, cases: &[Case], otherwise: BlockId) {
        if cases.len() <= FEW_CASES {
            for case in cases {
                let (offset, width) = self.offset_in(value, case.low, case.high);
                let matches = self.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, offset, width);
                self.leave_if(matches, case.target);
            }
            return self.jump(otherwise);
        }
        if cases[cases.len() - 1].high.abs_diff(cases[0].low) < SPARSENESS * cases.len() as u64 {
            return self.jump_table(value, cases, otherwise);
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let (lower_block, upper_block) = (self.builder.create_block(), self.builder.create_block());
        let is_lower = self.ins().icmp_imm_s(IntCC::SignedLessThan, value, upper[0].low);
        self.ins().brif(is_lower, lower_block, &[], upper_block, &[]);
        for (block, half) in [(lower_block, lower), (upper_block, upper)] {
            self.builder.switch_to_block(block);
            self.switch(value, half, otherwise);
        }
    }

    /// The value's distance from `low`, and the greatest unsigned distance that is still within `high`.
    fn offset_in(&mut self, value: Value, low: i64, high: i64) -> (Value, i64) {
        let offset = if low == 0 { value } else { self.ins().iadd_imm_s(value, low.wrapping_neg()) };
        (offset, high.wrapping_sub(low))
    }

    fn leave_if(&mut self, condition: Value, target: BlockId) {
        let (block, args) = self.edge(target);
        let next = self.builder.create_block();
        self.ins().brif(condition, block, &args, next, &[]);
        self.builder.switch_to_block(next);
    }

    fn jump_table(&mut self, value: Value, cases: &[Case], otherwise: BlockId) {
        let low = if (0..=2).contains(&cases[0].low) { 0 } else { cases[0].low };
        let (offset, width) = self.offset_in(value, low, cases[cases.len() - 1].high);
        // The table has a test of its own, on the low 32 bits.
        let (first, last) = (low, cases[cases.len() - 1].high);
        if !self.extended_from(value).is_some_and(|ty| ty.bounds().0 <= first && last <= ty.bounds().1) {
            let is_outside = self.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, offset, width);
            self.leave_if(is_outside, otherwise);
        }
        let fallback = self.edge(otherwise);
        let mut entries = Vec::with_capacity(width as usize + 1);
        for case in cases {
            let edge = self.edge(case.target);
            entries.resize_with((case.low - low) as usize, || self.block_call(&fallback));
            entries.resize_with((case.high - low) as usize + 1, || self.block_call(&edge));
        }
        let table = JumpTableData::new(self.block_call(&fallback), &entries);
        let table = self.builder.create_jump_table(table);
        let index = self.ins().ireduce(types::I32, offset);
        self.ins().br_table(index, table);
    }

    /// A type of 32 bits that holds the value, if the instruction that made it shows one.
    fn extended_from(&self, value: Value) -> Option<Type> {
        let dfg = &self.builder.func.dfg;
        match dfg.insts[dfg.value_def(value).inst()?].opcode() {
            Opcode::Uload8 | Opcode::Uload16 | Opcode::Sload8 | Opcode::Sload16 | Opcode::Sload32 | Opcode::Sextend => {
                Some(Type::I32)
            }
            Opcode::Uload32 | Opcode::Uextend => Some(Type::U32),
            _ => None,
        }
    }

    fn block_call(&mut self, (block, args): &(clif::Block, impl AsRef<[clif::BlockArg]>)) -> BlockCall {
        self.builder.func.dfg.block_call(*block, args.as_ref())
    }
}
