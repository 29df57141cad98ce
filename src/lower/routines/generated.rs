//! The routines that no source text stands for.

use crate::ir::{Address, BinaryOp, Comparison, Exit, Operand, Test, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Upkeep;
use crate::lower::state::location::{Elements, Place};
use crate::lower::survey::captures::Capture;
use crate::lower::survey::representation::{
    LENGTH_OFFSET, Passed, REFERENCES_OFFSET, counted_fields, is_returned_in_memory, passed, scalar,
};
use crate::sema::tree::{RoutineId, TypeId, TypeKind};
use crate::source::Span;

impl Emitter<'_, '_> {
    fn input(&mut self, name: &str, ty: Type) -> Operand {
        self.out.parameter(name.into(), ty, false, Span::NONE).into()
    }

    pub fn upkeep_routine(&mut self, upkeep: Upkeep, ty: TypeId) {
        let verb = match upkeep {
            Upkeep::Retain => "retain",
            Upkeep::Release => "release",
            Upkeep::Clear => "clear",
            Upkeep::ReleaseArray => "release_array_of",
            Upkeep::ResizeArray => "resize_array_of",
        };
        self.out.routine.name = format!("{verb}_{}", self.types[ty].name.as_deref().unwrap_or("elements"));
        let first = self.input("first", Type::Ptr);
        let mut result = None;
        match upkeep {
            Upkeep::ReleaseArray => self.release_array_body(first, ty),
            Upkeep::ResizeArray => result = Some(self.resize_array_body(first, ty)),
            _ => {
                let count = self.input("count", Type::I64);
                self.for_each_element(ty, Elements { first: Address::of(first), count }, |this, element| {
                    this.upkeep_parts(upkeep, ty, element);
                });
            }
        }
        self.out.routine.result = result.map(|_| Type::Ptr);
        self.out.exit(Exit::Return(result));
    }

    fn upkeep_parts(&mut self, upkeep: Upkeep, ty: TypeId, address: Address) {
        let parts = match self.types.kind(ty) {
            TypeKind::Record(record) => counted_fields(self.types, record),
            _ => vec![(0, ty)],
        };
        for (offset, part) in parts {
            self.upkeep(upkeep, Place::in_memory(address.plus(offset), part));
        }
    }

    /// Runs `work` with the length of an array that is not nil, and with the test for its being unique.
    fn inspect_array(&mut self, array: Operand, work: impl FnOnce(&mut Self, Operand, Test)) {
        self.when(test(Comparison::Ne, array, Operand::Nil), |this| {
            let references = this.out.load(Type::I64, Address::of(array).plus(REFERENCES_OFFSET));
            let length = this.out.load(Type::I64, Address::of(array).plus(LENGTH_OFFSET));
            work(this, length, test(Comparison::Eq, references, Operand::Int(1)));
        });
    }

    fn release_array_body(&mut self, array: Operand, element: TypeId) {
        self.inspect_array(array, |this, count, is_unique| {
            this.when(is_unique, |this| {
                this.upkeep_each(Upkeep::Release, element, Elements { first: Address::of(array), count });
            });
            this.perform("pasq_release", &[array]);
        });
    }

    /// A unique array loses its tail. A shared one is copied, so the elements that are kept gain an owner.
    fn resize_array_body(&mut self, array: Operand, element: TypeId) -> Operand {
        let length = self.input("length", Type::I64);
        self.inspect_array(array, |this, count, is_unique| {
            let whole = Elements { first: Address::of(array), count };
            let kept = this.out.clamp(length, count);
            let (shared, done) = (this.out.block(), this.out.block());
            this.out.leave_unless(is_unique, shared);
            let tail = this.elements_from(element, whole, kept);
            this.upkeep_each(Upkeep::Release, element, tail);
            this.out.jump(done);
            this.out.start(shared);
            this.upkeep_each(Upkeep::Retain, element, Elements { count: kept, ..whole });
            this.out.start(done);
        });
        self.resize_bytes(array, length, element)
    }

    /// Passes its parameters on to `id`. With `has_environment`, adds the outer variables found there.
    pub fn forwarder(&mut self, id: RoutineId, has_environment: bool) {
        let routine = &self.tree.routines[id];
        self.out.routine.name = format!("{}_{}", routine.name, if has_environment { "closure" } else { "entry" });
        self.out.routine.result = scalar(self.types, routine.signature.result);
        let environment = has_environment.then(|| self.input("environment", Type::Ptr));
        let mut types =
            Vec::from_iter(is_returned_in_memory(self.types, routine.signature.result).then_some(Type::Ptr));
        for parameter in &routine.signature.parameters {
            match passed(self.types, parameter) {
                Passed::Scalar(ty) => types.push(ty),
                Passed::Address => types.push(Type::Ptr),
                Passed::OpenArray => types.extend([Type::Ptr, Type::I64]),
            }
        }
        let mut arguments: Vec<_> = types.into_iter().map(|ty| self.input("argument", ty)).collect();
        if let Some(environment) = environment {
            for (position, ty) in self.captured_types(id).into_iter().enumerate() {
                arguments.push(self.out.load(ty, Address::of(environment).plus(8 * position as i64)));
            }
        }
        let result = self.call_directly(id, arguments);
        if !has_environment {
            self.finish_foreign_entry(id);
        }
        self.out.exit(Exit::Return(result));
    }

    pub fn captured_types(&self, routine: RoutineId) -> Vec<Type> {
        let has_length = |capture| match capture {
            Capture::Variable(variable) => {
                matches!(self.types.kind(self.tree.variables[variable].ty), TypeKind::OpenArray { .. })
            }
            Capture::JumpCell(_) | Capture::Environment(_) => false,
        };
        let captures = self.program.captures.of(routine).into_iter();
        captures.flat_map(|capture| [Type::Ptr].into_iter().chain(has_length(capture).then_some(Type::I64))).collect()
    }

    pub fn for_each_element(&mut self, ty: TypeId, elements: Elements, work: impl FnOnce(&mut Self, Address)) {
        let position = self.out.routine.new_var("position", Type::I64);
        let (head, done) = (self.out.block(), self.out.block());
        self.out.copy(position, Operand::Int(0));
        self.out.start(head);
        self.out.leave_unless(test(Comparison::Lt, position.into(), elements.count), done);
        let bytes = self.out.scale(position.into(), self.types[ty].size);
        let element = self.out.indexed(elements.first, bytes);
        work(self, element);
        let mark = self.out.watermark();
        let next = self.out.integer(BinaryOp::Add, position.into(), Operand::Int(1));
        self.out.assign(position, next, mark);
        self.out.jump(head);
        self.out.start(done);
    }
}
