//! Both sides of the boundary with C: calls that pass records or go through the trampoline, and routines that C may
//! call.

use cranelift_codegen::ir::{
    self as clif, BlockArg, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, Value, types,
};
use smallvec::SmallVec;

use super::state::{Translator, machine_type};
use crate::codegen::c_abi::{Assignment, Content};
use crate::codegen::symbols::{Library, Symbol};
use crate::ir::{ExternalId, ForeignCall, Operand, Prototype, Type};

/// At least the size of `Trampoline` in `runtime/core/trampoline.c`.
const TRAMPOLINE_SIZE: u64 = 192;

impl Translator<'_, '_> {
    /// A stack slot of whole words.
    fn new_slot(&mut self, size: u64) -> clif::StackSlot {
        let data = StackSlotData::new(StackSlotKind::ExplicitSlot, size.next_multiple_of(8) as u32, 3);
        self.builder.create_sized_stack_slot(data)
    }

    fn new_memory(&mut self, size: u64) -> Value {
        let slot = self.new_slot(size);
        self.ins().stack_addr(types::I64, slot, 0)
    }

    fn copy_record(&mut self, to: Value, from: Value, size: u64) {
        let size = self.ins().iconst(types::I64, size as i64);
        self.call_library(Library::Memmove, &[to, from, size], None);
    }

    pub(super) fn foreign_call(
        &mut self,
        id: ExternalId,
        call: &ForeignCall,
        args: &[Operand],
        result: Option<Type>,
    ) -> Option<Value> {
        let (args, pointer) = args.split_at(args.len() - usize::from(call.is_indirect));
        let types: Vec<Type> = args.iter().map(|&arg| self.routine.type_of(arg)).collect();
        let assignment = Assignment::new(self.shared.options.architecture, &call.prototype, &types);
        let mut values: Vec<Value> = args.iter().map(|&arg| self.value(arg)).collect();
        for (position, record) in &call.prototype.arguments {
            let copy = self.new_memory(record.size);
            self.copy_record(copy, std::mem::replace(&mut values[*position], copy), record.size);
        }
        let mut target = match pointer {
            &[pointer] => self.value(pointer),
            _ => self.symbol_address(Symbol::External(id), 0),
        };
        let trampoline = call.uses_trampoline.then(|| self.new_memory(TRAMPOLINE_SIZE));
        if let Some(trampoline) = trampoline {
            target = self
                .call_library(Library::TrampolineEnter, &[trampoline, target], Some(Type::Ptr))
                .expect("it has a result");
        }
        let mut passed = Vec::new();
        for piece in &assignment.arguments {
            passed.push(match piece.content {
                Content::Padding => self.ins().iconst(piece.ty, 0),
                Content::Bytes(at) => {
                    self.ins().load(piece.ty, MemFlagsData::new().with_notrap(), values[piece.position], at)
                }
                _ => self.in_machine_type(values[piece.position], piece.ty),
            });
        }
        let signature =
            self.builder.import_signature(assignment.signature(result, self.shared.isa.default_call_conv()));
        self.bases.forget_nearby();
        let made = self.ins().call_indirect(signature, target, &passed);
        let returned = SmallVec::<[Value; 4]>::from_slice(self.builder.inst_results(made));
        if let Some(record) = call.prototype.result.as_ref().filter(|_| !assignment.result.is_empty()) {
            let words = self.new_memory(record.size);
            for (&(at, _), &value) in assignment.result.iter().zip(&returned) {
                self.ins().store(MemFlagsData::new().with_notrap(), value, words, at);
            }
            self.copy_record(values[0], words, record.size);
        }
        if let Some(trampoline) = trampoline {
            self.call_library(Library::TrampolineLeave, &[trampoline], None);
        }
        result.map(|_| returned[0])
    }

    /// A real as the stack word that holds it, or the other way round.
    fn in_machine_type(&mut self, value: Value, to: clif::Type) -> Value {
        match (self.builder.func.dfg.value_type(value), to) {
            (from, _) if from == to => value,
            (types::F32, _) => {
                let bits = self.ins().bitcast(types::I32, MemFlagsData::new(), value);
                self.ins().uextend(to, bits)
            }
            (_, types::F32) => {
                let bits = self.ins().ireduce(types::I32, value);
                self.ins().bitcast(to, MemFlagsData::new(), bits)
            }
            _ => self.ins().bitcast(to, MemFlagsData::new(), value),
        }
    }

    /// Fills `block`, the function's first, with what turns C's arguments into those of the routine's entry.
    /// C leaves the upper bits of a narrow argument undefined.
    pub(super) fn receive_from_c(&mut self, block: clif::Block) {
        let routine = self.routine;
        let (plain, types) = (Prototype::default(), Vec::from_iter(routine.params.iter().map(|it| it.ty)));
        let prototype = routine.prototype.as_ref().unwrap_or(&plain);
        let assignment = Assignment::new(self.shared.options.architecture, prototype, &types);
        self.builder.func.signature = assignment.signature(routine.result, self.shared.isa.default_call_conv());
        self.builder.switch_to_block(block);
        let mut values: Vec<Option<Value>> = vec![None; types.len()];
        for (position, record) in &prototype.arguments {
            let is_given =
                assignment.arguments.iter().any(|it| it.position == *position && it.content == Content::AddressOfCopy);
            values[*position] = (!is_given).then(|| self.new_memory(record.size));
        }
        for piece in &assignment.arguments {
            let incoming = self.builder.append_block_param(block, piece.ty);
            match (piece.content, values[piece.position]) {
                (Content::Padding, _) => {}
                (Content::Bytes(at), Some(copy)) => {
                    _ = self.ins().store(MemFlagsData::new().with_notrap(), incoming, copy, at)
                }
                _ => values[piece.position] = Some(self.extended(incoming, types[piece.position])),
            }
        }
        if let Some(record) = prototype.result.as_ref().filter(|_| values[0].is_none()) {
            let slot = self.new_slot(record.size);
            values[0] = Some(self.ins().stack_addr(types::I64, slot, 0));
            self.returned_record = Some((slot, assignment.result));
        }
        let arguments: Vec<BlockArg> = values.into_iter().flatten().map(BlockArg::from).collect();
        let entry = self.blocks[routine.entry()].expect("reachable blocks are declared");
        self.ins().jump(entry, &arguments);
    }

    fn extended(&mut self, incoming: Value, ty: Type) -> Value {
        if ty.register() == ty {
            return self.in_machine_type(incoming, machine_type(ty));
        }
        let bits = self.ins().ireduce(machine_type(ty), incoming);
        if ty.bounds().0 < 0 { self.ins().sextend(types::I64, bits) } else { self.ins().uextend(types::I64, bits) }
    }

    /// The registers of the record that the routine returns, if it returns one so.
    pub(super) fn returned_registers(&mut self) -> Vec<Value> {
        let Some((slot, parts)) = self.returned_record.clone() else { return Vec::new() };
        let record = self.ins().stack_addr(types::I64, slot, 0);
        parts.into_iter().map(|(at, ty)| self.ins().load(ty, MemFlagsData::new().with_notrap(), record, at)).collect()
    }
}
