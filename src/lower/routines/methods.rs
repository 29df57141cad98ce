//! Calls through tables, the construction of instances, and the methods that have no text.

use crate::ir::{self, Address, Comparison, Exit, Operand, Type, VarId};
use crate::lower::exceptions::ANY_DEPTH;
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Job;
use crate::lower::survey::representation::{is_returned_in_memory, scalar};
use crate::sema::tree::{Dispatch, RoutineId, Target};

impl Emitter<'_, '_> {
    pub fn method_in_table(&mut self, this: Operand, table_at: Option<u64>, slot: u64) -> Operand {
        let table = table_at.map_or(this, |offset| self.out.load(Type::Ptr, Address::of(this).plus(offset as i64)));
        self.out.load(Type::Ptr, Address::of(table).plus(slot as i64))
    }

    /// Among the operands of a call.
    fn position_of_self(&self, method: RoutineId) -> usize {
        is_returned_in_memory(self.types, self.tree.routines[method].signature.result).into()
    }

    pub fn call_target(&mut self, target: Target, operands: Vec<Operand>) -> Option<Operand> {
        let Target::Virtual(Dispatch { method, table_at, slot }) = target else {
            return self.call_directly(target.method(), operands);
        };
        let code = self.method_in_table(operands[self.position_of_self(method)], table_at, slot);
        self.program.virtual_calls.push((self.out.span, method));
        self.out.call(
            ir::Callee::Indirect(code),
            operands,
            scalar(self.types, self.tree.routines[method].signature.result),
        )
    }

    /// Gives the instance, which is the first operand.
    pub fn construct(&mut self, constructor: Target, after: Option<Target>, mut operands: Vec<Operand>) -> Operand {
        operands[0] = self.out.snapshot(operands[0]);
        if self.program.has_handlers {
            self.call_job(Job::Construct(constructor, after), &operands, None);
        } else {
            self.run_constructor(constructor, after, &operands, None);
        }
        let Some(flag) = self.tree.support.has_failed else { return operands[0] };
        let (instance, has_failed) = (self.out.routine.new_var("instance", Type::Ptr), self.read_variable(flag));
        self.out.copy(instance, operands[0]);
        self.when(test(Comparison::Ne, has_failed, Operand::Int(0)), |this| {
            this.call_job(Job::Source(this.tree.support.discard), &operands[..1], None);
            this.out.copy(instance, Operand::Nil);
        });
        instance.into()
    }

    fn run_constructor(
        &mut self,
        constructor: Target,
        after: Option<Target>,
        operands: &[Operand],
        is_built: Option<VarId>,
    ) {
        self.call_target(constructor, operands.to_vec());
        let Some(after) = after else { return };
        let has_failed = self.tree.support.has_failed.map_or(Operand::Int(0), |flag| self.read_variable(flag));
        self.when(test(Comparison::Eq, has_failed, Operand::Int(0)), |this| {
            is_built.into_iter().for_each(|is_built| this.out.copy(is_built, Operand::Int(1)));
            this.call_target(after, vec![operands[0]]);
        });
    }

    pub fn construction_routine(&mut self, constructor: Target, after: Option<Target>) {
        let method = &self.tree.routines[constructor.method()];
        self.out.routine.name = format!("{}_or_destroy", method.name);
        let operands = self.forwarded_parameters(&method.signature);
        let is_built = self.out.routine.new_var("is_built", Type::I64);
        let (record, handler) = self.begin_try();
        self.run_constructor(constructor, after, &operands, Some(is_built));
        self.leave_record(record);
        self.out.exit(Exit::Return(None));
        self.begin_handler(handler, ANY_DEPTH);
        self.call_job(Job::Source(self.tree.support.abandon), &[operands[0], is_built.into()], None);
        self.propagate();
    }

    /// An adapter, which `leads_to` a method with its offset; or else an abstract method.
    pub fn method_without_text(&mut self, id: RoutineId, leads_to: Option<(Target, u64)>) {
        let routine = &self.tree.routines[id];
        self.out.routine.name = routine.name.to_string();
        self.out.routine.result = scalar(self.types, routine.signature.result);
        let mut operands = self.forwarded_parameters(&routine.signature);
        let Some((method, offset)) = leads_to else {
            self.call_job(Job::Source(self.tree.support.abstract_error), &[], None);
            return self.out.exit(Exit::Unreachable);
        };
        let this = &mut operands[self.position_of_self(id)];
        *this = self.out.pointer(Address::of(*this).plus(-(offset as i64)));
        let result = self.call_target(method, operands);
        self.out.exit(Exit::Return(result));
    }
}
