//! Calls between Pascal and C. Records go by value as C's do, and a `goto` out of a callback abandons the C routine.

use crate::ir::{self, External, ForeignCall, Operand, Prototype, Record, Type, UnaryOp, runtime};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Job;
use crate::lower::state::lowering::Lowering;
use crate::lower::survey::representation::{Passed, is_returned_in_memory, passed, record_layout};
use crate::sema::tree::{Body, Parameter, Passing, RoutineId, Signature, TypeKind, Types};

/// The record that the parameter stands for, if Free Pascal passes the record itself.
pub fn record_by_value(types: &Types, signature: &Signature, parameter: &Parameter) -> Option<Record> {
    const LARGEST_IN_REGISTERS: u64 = 16;
    let record = record_layout(types, parameter.ty)?;
    let is_small = record.size <= LARGEST_IN_REGISTERS && record.is_aligned();
    let is_copied =
        parameter.passing == Passing::Value || parameter.passing == Passing::Const && (signature.is_cdecl || is_small);
    is_copied.then_some(record)
}

/// C gets no length with an open array, which `has_lengths` leaves out of the positions.
fn prototype(types: &Types, signature: &Signature, has_lengths: bool) -> Prototype {
    let mut prototype = Prototype { result: record_layout(types, signature.result), arguments: Vec::new() };
    let mut position = usize::from(is_returned_in_memory(types, signature.result));
    for parameter in &signature.parameters {
        prototype.arguments.extend(record_by_value(types, signature, parameter).map(|record| (position, record)));
        position += 1 + usize::from(has_lengths && passed(types, parameter) == Passed::OpenArray);
    }
    // Sema keeps larger ones from external routines, so they pass only between routines of the program.
    prototype.result.take_if(|record| record.size > Record::LARGEST);
    prototype.arguments.retain(|(_, record)| record.size <= Record::LARGEST);
    prototype
}

impl Lowering<'_> {
    pub fn routine_address(&mut self, id: RoutineId) -> Operand {
        let routine = &self.tree.routines[id];
        let job = match &routine.body {
            Body::External(symbol) if routine.signature.is_variadic => return self.data.imported(symbol, 1).into(),
            Body::External(_) => Job::Forwarder(id),
            _ if routine.signature.is_cdecl && self.pointer_call(&routine.signature).is_some() => Job::Forwarder(id),
            _ => Job::Source(id),
        };
        Operand::Routine(self.routine(job))
    }

    /// How a procedural value of this signature is called, if a plain call does not serve.
    fn pointer_call(&self, signature: &Signature) -> Option<ForeignCall> {
        signature.is_cdecl.then(|| self.foreign_call(signature, true))?
    }

    fn foreign_call(&self, signature: &Signature, is_indirect: bool) -> Option<ForeignCall> {
        let prototype = prototype(&self.tree.types, signature, is_indirect);
        let uses_trampoline = signature.is_variadic || self.callbacks_may_jump;
        (uses_trampoline || !prototype.is_empty()).then_some(ForeignCall { is_indirect, uses_trampoline, prototype })
    }

    fn foreign_external(&mut self, name: &str, call: ForeignCall) -> ir::Callee {
        ir::Callee::External(External::declare(&mut self.externals, name, Some(call)))
    }
}

impl<'a> Emitter<'a, '_> {
    pub fn call_external(
        &mut self,
        symbol: &'a str,
        signature: &Signature,
        mut operands: Vec<Operand>,
        ty: Option<Type>,
    ) -> Option<Operand> {
        let is_foreign = runtime::effects(symbol).is_none();
        let mut position = usize::from(is_returned_in_memory(self.types, signature.result));
        for parameter in signature.parameters.iter().filter(|_| is_foreign) {
            position += 1;
            if matches!(self.types.kind(parameter.ty), TypeKind::OpenArray { .. }) {
                operands.remove(position);
            }
        }
        let callee = match self.program.foreign_call(signature, false).filter(|_| is_foreign) {
            Some(call) => self.program.foreign_external(symbol, call),
            None => ir::Callee::External(self.program.external(symbol)),
        };
        let result = self.out.call(callee, operands, ty);
        self.extend_foreign(result, ty)
    }

    pub fn call_pointer(
        &mut self,
        code: Operand,
        signature: &Signature,
        mut operands: Vec<Operand>,
        ty: Option<Type>,
    ) -> Option<Operand> {
        let callee = match self.program.pointer_call(signature) {
            Some(call) => {
                operands.push(code);
                self.program.foreign_external("", call)
            }
            None => ir::Callee::Indirect(code),
        };
        let result = self.out.call(callee, operands, ty);
        if signature.is_cdecl || self.program.has_foreign_routines { self.extend_foreign(result, ty) } else { result }
    }

    /// C leaves the upper bits of a narrow result undefined.
    fn extend_foreign(&mut self, result: Option<Operand>, ty: Option<Type>) -> Option<Operand> {
        let (result, ty) = result.zip(ty)?;
        Some(if ty.register() == ty { result } else { self.out.unary(UnaryOp::Convert, ty, result) })
    }

    /// Ends the routine whose address stands for `id`, after its call of that.
    pub fn finish_foreign_entry(&mut self, id: RoutineId) {
        let Some(call) = self.program.pointer_call(&self.tree.routines[id].signature) else { return };
        self.out.routine.prototype = Some(call.prototype);
        if self.program.callbacks_may_jump {
            self.when_jumping(|this| this.perform("pasq_abandon_foreign_call", &[]));
        }
    }
}
