//! Links and unlinks the records that `runtime/core/unwinding.c` follows.

use cranelift_codegen::ir::{
    ExceptionTableData, ExceptionTableItem, InstBuilder, MemFlagsData, Signature, Value, types,
};
use cranelift_codegen::isa::CallConv;

use super::state::{Translator, UNREACHABLE};
use crate::codegen::symbols::Symbol;
use crate::ir::{BlockId, ChainCall, Object, Operand, SlotId};

impl Translator<'_, '_> {
    pub(super) fn chain_call(&mut self, call: ChainCall, args: &[Operand]) {
        match call {
            ChainCall::Guard => {
                let (area, layout) = (self.value(args[0]), self.value(args[1]));
                let odd = self.ins().iadd_imm_s(layout, 1);
                self.link(area, &[odd]);
            }
            ChainCall::Leave => {
                let record = self.value(args[0]);
                let outer = self.ins().load(types::I64, MemFlagsData::trusted(), record, 0);
                let head = self.symbol_address(Symbol::InnermostRecord, 0);
                self.ins().store(MemFlagsData::trusted(), outer, head, 0);
            }
            ChainCall::Catch => {}
        }
    }

    /// The record is complete before it is linked, since any of its stores may overflow the stack.
    fn link(&mut self, record: Value, words: &[Value]) {
        let head = self.symbol_address(Symbol::InnermostRecord, 0);
        let outer = self.ins().load(types::I64, MemFlagsData::trusted(), head, 0);
        for (offset, &word) in (0..).step_by(8).zip([outer].iter().chain(words)) {
            self.ins().store(MemFlagsData::trusted(), word, record, offset);
        }
        self.ins().store(MemFlagsData::trusted(), record, head, 0);
    }

    /// The handler is the exceptional edge of a call that is never made. That edge loses every register, so the
    /// prologue saves all that the caller expects back, and the runtime need only restore the frame and the stack.
    pub(super) fn enter_try(&mut self, record: SlotId, body: BlockId, handler: BlockId) {
        let [fork, returned, landing] = [(); 3].map(|()| self.builder.create_block());
        let record = self.object_address(Object::Slot(record));
        let frame = self.ins().get_frame_pointer(types::I64);
        let stack = self.ins().get_stack_pointer(types::I64);
        let address = self.ins().get_exception_handler_address(types::I64, fork, 0);
        self.link(record, &[frame, stack, address]);
        let (body, args) = self.edge(body);
        self.ins().brif(address, body, &args, fork, &[]);

        self.builder.switch_to_block(fork);
        let signature = self.builder.import_signature(Signature::new(CallConv::Tail));
        let dfg = &mut self.builder.func.dfg;
        let (normal, caught) = (dfg.block_call(returned, &[]), dfg.block_call(landing, &[]));
        let table = dfg.exception_tables.push(ExceptionTableData::new(
            signature,
            normal,
            [ExceptionTableItem::Default(caught)],
        ));
        let nothing = self.ins().iconst(types::I64, 0);
        self.ins().try_call_indirect(nothing, &[], table);
        self.builder.switch_to_block(returned);
        self.ins().trap(UNREACHABLE);
        self.builder.switch_to_block(landing);
        self.jump(handler);
        for block in [fork, returned, landing].into_iter().chain(self.blocks[handler]) {
            self.builder.set_cold_block(block);
        }
    }
}
