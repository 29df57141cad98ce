//! Calls. The operands are a closure's environment, the address for a result in memory, the arguments, and the outer
//! variables of a nested routine, in that order.

use smallvec::{SmallVec, smallvec};

use crate::ir::{Address, Operand, Type};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::{Job, Upkeep};
use crate::lower::state::location::{Intent, Owned, Place};
use crate::lower::survey::representation::{Passed, is_counted, is_returned_in_memory, passed, scalar};
use crate::lower::survey::walk::has_effects;
use crate::sema::tree::{Body, Callee, Expr, Parameter, Passing, RoutineId, Signature, TypeKind};

type Operands = SmallVec<[Operand; 2]>;

impl<'a> Emitter<'a, '_> {
    /// Gives a function's result, or the address of one that is not a scalar.
    pub fn call(&mut self, expr: &Expr, callee: &'a Callee, arguments: &'a [Expr]) -> Option<Operand> {
        let signature = match callee {
            Callee::Routine(routine) => &self.tree.routines[*routine].signature,
            Callee::Value(value) => self.types.signature(value.ty).expect("sema calls only routines"),
        };
        let mut operands = self.arguments(signature, arguments);
        let ty = signature.result;
        let memory = is_returned_in_memory(self.types, ty).then(|| self.scratch(self.types[ty].size));
        operands.splice(0..0, memory.map(|address| address.base));

        let (result, may_jump) = match callee {
            &Callee::Routine(routine) => {
                operands.extend(self.captured_operands(routine));
                let result = self.call_directly(routine, operands);
                if self.tree.routines[routine].is_io_checked && expr.checks.io {
                    self.perform("pasq_io_check", &[]);
                }
                (result, self.program.captures.may_leave_by_goto(routine))
            }
            Callee::Value(value) => {
                (self.call_value(value, signature, operands), self.program.captures.has_nonlocal_goto)
            }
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

    pub fn call_directly(&mut self, id: RoutineId, operands: Vec<Operand>) -> Option<Operand> {
        let routine = &self.tree.routines[id];
        let ty = scalar(self.types, routine.signature.result);
        let Body::External(symbol) = &routine.body else { return self.call_job(Job::Source(id), &operands, ty) };
        self.call_external(symbol, &routine.signature, operands, ty)
    }

    fn call_value(&mut self, value: &'a Expr, signature: &Signature, mut operands: Vec<Operand>) -> Option<Operand> {
        let code = if matches!(self.types.kind(value.ty), TypeKind::Routine { is_nested: true, .. }) {
            let closure = self.address(value, Intent::Read);
            operands.insert(0, self.out.load(Type::Ptr, closure.plus(8)));
            self.out.load(Type::Ptr, closure)
        } else {
            self.value(value)
        };
        self.call_pointer(code, signature, operands, scalar(self.types, signature.result))
    }

    /// As in Free Pascal, `out` arguments are cleared first, and then those with calls are evaluated, from the right.
    fn arguments(&mut self, signature: &Signature, arguments: &'a [Expr]) -> Vec<Operand> {
        let mut evaluated: SmallVec<[Operands; 8]> = smallvec![Operands::new(); arguments.len()];
        let mut order: SmallVec<[usize; 8]> = (0..arguments.len()).collect();
        order.sort_by_cached_key(|&position| match signature.parameters.get(position) {
            Some(parameter) if self.is_cleared(parameter) => (0, position),
            _ if has_effects(&arguments[position]) => (1, arguments.len() - position),
            _ => (2, position),
        });
        for position in order {
            evaluated[position] = match signature.parameters.get(position) {
                Some(parameter) => self.argument(parameter, &arguments[position]),
                None => smallvec![self.value(&arguments[position])],
            };
        }
        evaluated.into_iter().flatten().collect()
    }

    fn is_cleared(&self, parameter: &Parameter) -> bool {
        parameter.passing == Passing::Out && self.types[parameter.ty].is_managed
    }

    fn argument(&mut self, parameter: &Parameter, argument: &'a Expr) -> Operands {
        let intent = if parameter.passing.is_writable_reference() { Intent::Lend } else { Intent::Read };
        match passed(self.types, parameter) {
            Passed::Scalar(_) => smallvec![self.value(argument)],
            Passed::Address => {
                let address = self.address(argument, intent);
                if self.is_cleared(parameter) {
                    self.finalize(Place::in_memory(address, parameter.ty));
                }
                smallvec![self.out.pointer(address)]
            }
            Passed::OpenArray => {
                let elements = self.elements(argument, intent);
                if let (Passing::Out, Some(element)) = (parameter.passing, self.types.element(parameter.ty)) {
                    self.upkeep_each(Upkeep::Release, element, elements);
                    self.upkeep_each(Upkeep::Clear, element, elements);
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
