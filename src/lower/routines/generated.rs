//! The routines that no source text stands for.

use crate::ir::{Address, BinaryOp, Comparison, Exit, Operand, REFERENCES_OFFSET, Test, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Upkeep;
use crate::lower::state::location::{Elements, Place};
use crate::lower::survey::captures::Capture;
use crate::lower::survey::representation::{
    LENGTH_OFFSET, Passed, counted_fields, is_returned_in_memory, passed, scalar,
};
use crate::sema::tree::{Management, RoutineId, Signature, TypeId, TypeKind};
use crate::source::Span;

impl Emitter<'_, '_> {
    pub(super) fn input(&mut self, name: &str, ty: Type) -> Operand {
        self.out.parameter(name.into(), ty, false, Span::NONE).into()
    }

    pub fn upkeep_routine(&mut self, upkeep: Upkeep, ty: TypeId) {
        let verb = match upkeep {
            Upkeep::Retain => "retain",
            Upkeep::Release => "release",
            Upkeep::Clear => "clear",
            Upkeep::Initialize => "initialize",
            Upkeep::Copy => "copy",
            Upkeep::ReleaseArray => "release_array_of",
            Upkeep::ResizeArray => "resize_array_of",
        };
        self.out.routine.name = format!("{verb}_{}", self.types[ty].name.as_deref().unwrap_or("elements"));
        let first = self.input("first", Type::Ptr);
        let mut result = None;
        match upkeep {
            Upkeep::ReleaseArray => self.release_array_body(first, ty),
            Upkeep::ResizeArray => result = Some(self.resize_array_body(first, ty)),
            Upkeep::Copy => {
                let (count, source) = (self.input("count", Type::I64), self.input("source", Type::Ptr));
                self.for_each_element(ty, Elements { first: Address::of(first), count }, |this, element| {
                    this.copy_record(ty, element, Address { base: source, ..element });
                });
            }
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

    /// A record's operator sees its fields whole: it runs before they are released, and after all else.
    fn upkeep_parts(&mut self, upkeep: Upkeep, ty: TypeId, address: Address) {
        let (parts, management) = match self.types.kind(ty) {
            TypeKind::Record(record) => (counted_fields(self.types, record), record.management),
            _ => (vec![(0, ty)], Management::default()),
        };
        self.call_operator(management.finalize.filter(|_| upkeep == Upkeep::Release), &[address]);
        for (offset, part) in parts {
            self.upkeep(upkeep, Place::in_memory(address.plus(offset), part));
        }
        self.call_operator(management.add_ref.filter(|_| upkeep == Upkeep::Retain), &[address]);
        self.call_operator(management.initialize.filter(|_| upkeep == Upkeep::Initialize), &[address]);
    }

    fn call_operator(&mut self, operator: Option<RoutineId>, records: &[Address]) {
        if let Some(operator) = operator {
            let arguments = records.iter().map(|&record| self.out.pointer(record)).collect();
            self.call_directly(operator, arguments);
        }
    }

    /// By its operator, or else field by field.
    fn copy_record(&mut self, ty: TypeId, to: Address, from: Address) {
        let TypeKind::Record(record) = self.types.kind(ty) else { unreachable!("only records have operators") };
        if record.management.copy.is_some() {
            return self.call_operator(record.management.copy, &[from, to]);
        }
        let mut done = 0;
        for (offset, part) in counted_fields(self.types, record) {
            self.out.move_bytes(to.plus(done), from.plus(done), Operand::Int(offset - done));
            let (to, from) = (to.plus(offset), from.plus(offset));
            if self.types.has_management_operators(part) {
                self.copy_by_operators(part, to, from);
            } else {
                self.upkeep(Upkeep::Retain, Place::in_memory(from, part));
                self.upkeep(Upkeep::Release, Place::in_memory(to, part));
                self.copy_bytes(part, to, from);
            }
            done = offset + self.types[part].size as i64;
        }
        self.out.move_bytes(to.plus(done), from.plus(done), Operand::Int(self.types[ty].size as i64 - done));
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
        let old_length = self.types.has_management_operators(element).then(|| self.counted_length(array));
        let resized = self.resize_bytes(array, length, element);
        if let Some(old_length) = old_length {
            let kept = self.out.integer(BinaryOp::Min, old_length, length);
            let added = self.elements_from(element, Elements { first: Address::of(resized), count: length }, kept);
            self.upkeep_each(Upkeep::Initialize, element, added);
        }
        resized
    }

    /// Gives the routine the parameters of one with this signature.
    pub(super) fn forwarded_parameters(&mut self, signature: &Signature) -> Vec<Operand> {
        let hidden = usize::from(is_returned_in_memory(self.types, signature.result)) + usize::from(signature.has_self);
        let mut types = vec![Type::Ptr; hidden];
        for parameter in signature.without_self() {
            match passed(self.types, parameter) {
                Passed::Scalar(ty) => types.push(ty),
                Passed::Address => types.push(Type::Ptr),
                Passed::OpenArray => types.extend([Type::Ptr, Type::I64]),
            }
        }
        types.into_iter().map(|ty| self.input("argument", ty)).collect()
    }

    /// Passes its parameters on to `id`. With `has_environment`, adds the outer variables found there.
    pub fn forwarder(&mut self, id: RoutineId, has_environment: bool) {
        let routine = &self.tree.routines[id];
        self.out.routine.name = format!("{}_{}", routine.name, if has_environment { "closure" } else { "entry" });
        self.out.routine.result = scalar(self.types, routine.signature.result);
        let environment = has_environment.then(|| self.input("environment", Type::Ptr));
        let mut arguments = self.forwarded_parameters(&routine.signature);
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
