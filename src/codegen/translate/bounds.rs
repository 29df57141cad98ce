//! Pointer checks, by the table of bounds that `runtime/core/bounds.c` describes.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, Signature, Value, types};
use cranelift_codegen::isa::CallConv;

use super::state::Translator;
use crate::codegen::symbols::{Library, Symbol};
use crate::ir::{Address, BinaryOp, Operand};

const TABLE: i64 = 64 << 30;
const GRANULE_BITS: i64 = 4;
const ENTRIES: i64 = 1 << 30;
const END_BIAS: i64 = 1 << 30;

impl Translator<'_, '_> {
    pub(super) fn bound(&mut self, op: BinaryOp, pointer: Operand) -> Value {
        let pointer = self.value(pointer);
        let granule = self.ins().ushr_imm_u(pointer, GRANULE_BITS);
        let granule = self.ins().band_imm_u(granule, ENTRIES - 1);
        let (offset, table) = (self.ins().ishl_imm_u(granule, 3), self.ins().iconst(types::I64, TABLE));
        let entry = self.ins().iadd(table, offset);
        let is_end = op == BinaryOp::BlockEnd;
        let known = self.ins().load(types::I32, MemFlagsData::trusted(), entry, if is_end { 4 } else { 0 });
        let here = self.ins().ireduce(types::I32, pointer);
        let distance = if is_end { self.ins().isub(known, here) } else { self.ins().isub(here, known) };
        let distance = self.ins().uextend(types::I64, distance);
        if is_end { self.ins().iadd_imm_s(distance, -END_BIAS) } else { self.ins().ineg(distance) }
    }

    /// The runtime keeps every register, and returns if it finds the access valid after all.
    pub(super) fn check_inside(&mut self, start: Operand, end: Operand, address: Address, size: u32) {
        let [doubtful, passed] = [(); 2].map(|()| self.builder.create_block());
        let (size, end) = (i64::from(size), self.value(end));
        let is_past_start = address.index.is_none() && start.as_int().is_some_and(|start| start <= address.offset);
        let fits = if let Some(reach) = address.offset.checked_add(size).filter(|_| is_past_start) {
            self.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, end, reach)
        } else {
            let (first, start) = (self.offset_of(address), self.value(start));
            let (is_early, next) = (self.ins().icmp(IntCC::SignedLessThan, first, start), self.builder.create_block());
            self.ins().brif(is_early, doubtful, &[], next, &[]);
            self.builder.switch_to_block(next);
            let last = self.ins().iadd_imm_s(end, -size);
            self.ins().icmp(IntCC::SignedLessThanOrEqual, first, last)
        };
        self.ins().brif(fits, passed, &[], doubtful, &[]);
        self.builder.switch_to_block(doubtful);
        self.builder.set_cold_block(doubtful);
        let nearby = std::mem::take(&mut self.bases.nearby);
        let arguments = [self.value(address.base), self.offset_of(address), self.ins().iconst(types::I64, size)];
        let mut signature = Signature::new(CallConv::PreserveAll);
        signature.params.resize(arguments.len(), AbiParam::new(types::I64));
        self.call_symbol(Symbol::Library(Library::DoubtfulAccess), signature, &arguments);
        self.bases.nearby = nearby;
        self.ins().jump(passed, &[]);
        self.builder.switch_to_block(passed);
    }

    fn offset_of(&mut self, address: Address) -> Value {
        let Some(index) = address.index else { return self.ins().iconst(types::I64, address.offset) };
        let index = self.value(index);
        if address.offset == 0 { index } else { self.ins().iadd_imm_s(index, address.offset) }
    }
}
