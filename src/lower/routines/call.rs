//! Calls. The operands are a closure's environment, the address for a result in memory, `Self`, the arguments, and the
//! outer variables of a nested routine, in that order.

use smallvec::{SmallVec, smallvec};

use crate::ir::{Address, Operand, Type};
use crate::lower::state::builder::Stating;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::{Job, Upkeep};
use crate::lower::state::location::{Intent, Owned, Place};
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::representation::{Passed, is_counted, is_returned_in_memory, passed, scalar};
use crate::sema::tree::{
    Body, Callee, Construction, Expr, Parameter, Passing, RoutineId, Signature, Target, TypeId, TypeKind,
};

type Operands = SmallVec<[Operand; 2]>;

impl<'a> Emitter<'a, '_> {
    /// Gives a function's result, or the address of one that is not a scalar.
    pub fn call(&mut self, expr: &Expr, callee: &'a Callee, arguments: &'a [Expr]) -> Option<Operand> {
        let signature = match callee {
            Callee::Value(value) => self.types.signature(value.ty),
            _ => callee.declaration().map(|routine| &self.tree.routines[routine].signature),
        };
        let signature = signature.expect("sema calls only routines");
        let mut operands = self.arguments(signature, arguments, matches!(callee, Callee::Construct(_)));
        let ty = signature.result;
        let memory = is_returned_in_memory(self.types, ty).then(|| self.scratch(self.types[ty].size));
        operands.splice(0..0, memory.map(|address| address.base));

        let (result, may_jump) = match *callee {
            Callee::Routine(routine) => {
                operands.extend(self.captured_operands(routine));
                let stating =
                    if self.tree.routines[routine].is_called_implicitly { Stating::Nothing } else { Stating::Call };
                let call = |this: &mut Self| this.call_directly(routine, operands);
                let result = self.with_temporaries_guarded(|this| this.stating(stating, call));
                if self.tree.routines[routine].is_io_checked && expr.checks.io {
                    self.perform("pasq_io_check", &[]);
                }
                (result, self.program.captures.may_leave_by_goto(routine))
            }
            _ => (self.call_indirectly(callee, signature, operands), self.program.captures.has_nonlocal_goto),
        };
        if is_counted(self.types, ty) {
            let in_memory = memory.map(|address| Owned::Variable(Place::in_memory(address, ty)));
            self.owned.extend(in_memory.or(result.map(|value| Owned::Value(value, ty))));
        }
        if may_jump {
            self.test_for_jump();
        }
        result.or(memory.map(|address| address.base))
    }

    fn stated_call<T>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        self.with_temporaries_guarded(|this| this.stating(Stating::Call, call))
    }

    pub fn call_directly(&mut self, id: RoutineId, operands: Vec<Operand>) -> Option<Operand> {
        let routine = &self.tree.routines[id];
        let ty = scalar(self.types, routine.signature.result);
        let Body::External(symbol) = &routine.body else { return self.call_job(Job::Source(id), &operands, ty) };
        self.call_external(symbol, &routine.signature, operands, ty)
    }

    fn call_indirectly(
        &mut self,
        callee: &'a Callee,
        signature: &Signature,
        mut operands: Vec<Operand>,
    ) -> Option<Operand> {
        let value = match *callee {
            Callee::Value(ref value) => value,
            Callee::Construct(ref construction) => {
                let Construction { constructor, after } = **construction;
                return Some(self.stated_call(|this| this.construct(constructor, after, operands)));
            }
            Callee::Virtual(ref dispatch) => {
                return self.stated_call(|this| this.call_target(Target::Virtual(**dispatch), operands));
            }
            Callee::Routine(_) => unreachable!("that is a direct call"),
        };
        let code = if scalar(self.types, value.ty).is_none() {
            let is_method = matches!(self.types.kind(value.ty), TypeKind::Method(_));
            let position = usize::from(is_method && is_returned_in_memory(self.types, signature.result));
            let pair = self.address(value, Intent::Read);
            operands.insert(position, self.out.load(Type::Ptr, pair.plus(8)));
            self.out.load(Type::Ptr, pair)
        } else {
            self.value(value)
        };
        let ty = scalar(self.types, signature.result);
        self.stated_call(|this| this.call_pointer(code, signature, operands, ty))
    }

    /// As in Free Pascal, `out` arguments are cleared first, and then those with calls are evaluated, from the right.
    fn arguments(&mut self, signature: &Signature, arguments: &'a [Expr], allocates_self: bool) -> Vec<Operand> {
        let mut evaluated: SmallVec<[Operands; 8]> = smallvec![Operands::new(); arguments.len()];
        let mut order: SmallVec<[usize; 8]> = (0..arguments.len()).collect();
        order.sort_by_cached_key(|&position| match signature.parameters.get(position) {
            Some(parameter) if self.cleared_type(parameter, &arguments[position]).is_some() => (0, position),
            _ if allocates_self && position + 1 == arguments.len() => (3, position),
            _ if has_effects(&arguments[position]) => (1, arguments.len() - position),
            _ => (2, position),
        });
        for position in order {
            evaluated[position] = match signature.parameters.get(position) {
                Some(parameter) => self.argument(parameter, &arguments[position]),
                None => smallvec![self.value(&arguments[position])],
            };
        }
        evaluated.rotate_right(signature.has_self.into());
        evaluated.into_iter().flatten().collect()
    }

    /// What is released in an `out` argument before the call. For an untyped parameter, only an interface is.
    fn cleared_type(&self, parameter: &Parameter, argument: &Expr) -> Option<TypeId> {
        let is_interface = matches!(self.types.kind(argument.ty), TypeKind::Interface { .. });
        let ty = if is_interface { argument.ty } else { parameter.ty };
        (parameter.passing == Passing::Out && self.types[ty].is_managed).then_some(ty)
    }

    fn argument(&mut self, parameter: &Parameter, argument: &'a Expr) -> Operands {
        let intent = if parameter.passing.is_writable_reference() { Intent::Lend } else { Intent::Read };
        match passed(self.types, parameter) {
            Passed::Scalar(_) => smallvec![self.value(argument)],
            Passed::Address => {
                let address = self.address(argument, intent);
                if let Some(ty) = self.cleared_type(parameter, argument) {
                    self.finalize(Place::in_memory(address, ty));
                    self.upkeep(Upkeep::Initialize, Place::in_memory(address, ty));
                }
                smallvec![self.out.pointer(address)]
            }
            Passed::OpenArray => {
                let elements = self.elements(argument, intent);
                if let (Passing::Out, Some(element)) = (parameter.passing, self.types.element(parameter.ty)) {
                    self.upkeep_each(Upkeep::Release, element, elements);
                    self.upkeep_each(Upkeep::Clear, element, elements);
                    self.upkeep_each(Upkeep::Initialize, element, elements);
                }
                smallvec![self.out.pointer(elements.first), elements.count]
            }
        }
    }

    /// A routine's code and the address of its environment.
    pub fn closure(&mut self, routine: RoutineId) -> Address {
        let environment = self.environments.get(&routine).copied().unwrap_or(Operand::Nil);
        let (closure, code) = (self.scratch(16), self.program.routine(Job::Thunk(routine)));
        self.out.store(Type::Ptr, closure, Operand::Routine(code));
        self.out.store(Type::Ptr, closure.plus(8), environment);
        closure
    }
}
