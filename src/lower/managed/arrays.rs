//! Dynamic arrays, open array arguments, and `array of const`.

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Comparison, Fault, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::{Job, Upkeep};
use crate::lower::state::location::{Elements, Intent, Owned, Place};
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::{is_counted, is_unsigned_64};
use crate::sema::tree::{Builtin, Class, Conversion, Expr, ExprKind, TypeId, TypeKind};

impl<'a> Emitter<'a, '_> {
    fn element_type(&self, array: TypeId) -> TypeId {
        self.types.element(array).expect("sema gives an array here")
    }

    /// Of an array of any kind, a string, or an argument for an open array.
    pub fn elements(&mut self, expr: &'a Expr, intent: Intent) -> Elements {
        if let Some(elements) = self.open_array_variable(expr) {
            return elements;
        }
        match (&expr.kind, self.types.kind(expr.ty)) {
            (ExprKind::Convert(Conversion::OpenArray, operand), _) if self.is_one_element(operand, expr.ty) => {
                Elements { first: self.address(operand, intent), count: Int(1) }
            }
            (ExprKind::Convert(Conversion::OpenArray, operand), _) => self.elements(operand, intent),
            (ExprKind::Builtin(Builtin::Slice, arguments), _) => self.slice(expr, arguments, intent),
            (ExprKind::ArrayOf(items), &TypeKind::OpenArray { element }) => self.temporary_elements(element, items),
            (_, TypeKind::DynamicArray { .. }) => {
                let array = self.value(expr);
                Elements { first: Address::of(array), count: self.length_of(expr, array) }
            }
            (_, TypeKind::AnsiString | TypeKind::WideString) if intent != Intent::Read => {
                let place = self.place(expr, Intent::Store);
                let shared = self.read(place);
                let string = self.make_unique(place, shared, Intent::Lend);
                let bytes = self.length_of(expr, string);
                Elements { first: Address::of(string), count: self.characters_in(expr.ty, bytes) }
            }
            (_, TypeKind::ShortString | TypeKind::AnsiString | TypeKind::WideString) => {
                let text = self.text(expr);
                Elements { first: Address::of(text.pointer), count: self.characters_in(expr.ty, text.length) }
            }
            (_, &TypeKind::Array { index, .. }) => {
                let bounds = Range::of_type(self.types, index);
                Elements { first: self.address(expr, intent), count: Int((bounds.high - bounds.low + 1) as i64) }
            }
            _ => Elements { first: self.address(expr, intent), count: self.flattened(expr.ty).1 },
        }
    }

    /// Whether an argument is one element of an open array, and not a run of them: it has as many dimensions.
    fn is_one_element(&self, argument: &Expr, open_array: TypeId) -> bool {
        // The limit ends an array whose elements are of its own type.
        let dimensions = |ty| std::iter::successors(Some(ty), |&ty| self.types.element(ty)).take(64).count();
        dimensions(argument.ty) == dimensions(self.element_type(open_array))
    }

    fn slice(&mut self, expr: &Expr, arguments: &'a [Expr], intent: Intent) -> Elements {
        let (first, last) = (self.value(&arguments[1]), self.value(&arguments[2]));
        let last_offset = self.out.integer(BinaryOp::Sub, last, first);
        let count = self.out.add(last_offset, 1);
        let lowest = match *self.types.kind(arguments[0].ty) {
            TypeKind::Array { index, .. } => Range::of_type(self.types, index).low as i64,
            TypeKind::ShortString | TypeKind::AnsiString | TypeKind::WideString => 1,
            _ => 0,
        };
        let skipped = self.out.add(first, -lowest);
        let start = if matches!(self.types.kind(arguments[0].ty), TypeKind::Pointer(_)) {
            Address::of(self.value(&arguments[0]))
        } else {
            let whole = self.elements(&arguments[0], intent);
            if expr.checks.range {
                let rest = self.out.integer(BinaryOp::Sub, whole.count, skipped);
                self.out.require_within(Fault::Slice, skipped, Int(0), whole.count);
                self.out.require_within(Fault::Slice, count, Int(0), rest);
            }
            whole.first
        };
        let bytes = self.out.scale(skipped, self.types[self.element_type(expr.ty)].size);
        Elements { first: self.out.indexed(start, bytes), count }
    }

    /// The elements from `position` on, which is within the run or just past it.
    pub fn elements_from(&mut self, element: TypeId, run: Elements, position: Operand) -> Elements {
        let bytes = self.out.scale(position, self.types[element].size);
        Elements {
            first: self.out.indexed(run.first, bytes),
            count: self.out.integer(BinaryOp::Sub, run.count, position),
        }
    }

    fn temporary_elements(&mut self, element: TypeId, items: &'a [Expr]) -> Elements {
        let count = Int(items.len() as i64);
        let first = if is_counted(self.types, element) {
            let array = self.resize_bytes(Operand::Nil, count, element);
            self.owned.push(Owned::Array(array, element));
            Address::of(array)
        } else {
            self.scratch(self.types[element].size * items.len() as u64)
        };
        self.fill_elements(first, element, items);
        Elements { first, count }
    }

    pub fn new_array_of(&mut self, ty: TypeId, items: &'a [Expr]) -> Operand {
        let element = self.element_type(ty);
        let array = self.resize_bytes(Operand::Nil, Int(items.len() as i64), element);
        let depth = self.owned.len();
        self.own(array, ty);
        self.fill_elements(Address::of(array), element, items);
        // The newest temporary is the one that an assignment can take over.
        self.owned[depth..].rotate_left(1);
        array
    }

    /// Any counted values in the elements are nil so far.
    fn fill_elements(&mut self, first: Address, element: TypeId, items: &'a [Expr]) {
        for (position, item) in items.iter().enumerate() {
            let address = first.plus(position as i64 * self.types[element].size as i64);
            self.upkeep(Upkeep::Initialize, Place::in_memory(address, element));
            match &item.kind {
                ExprKind::Convert(Conversion::VarRec, value) => self.fill_variant_record(address, value),
                _ => self.assign_to(Place::in_memory(address, element), item),
            }
        }
    }

    /// Fills System's `TVarRec`: a tag, then the value or its address.
    fn fill_variant_record(&mut self, address: Address, value: &'a Expr) {
        let (tag, is_indirect) = match *self.types.kind(value.ty) {
            TypeKind::Ordinal(ordinal) => match ordinal.class {
                Class::Boolean => (1, false),
                Class::Char => (2, false),
                Class::WideChar => (9, false),
                Class::Currency => (12, true),
                _ if self.types[value.ty].size == 8 => {
                    (if is_unsigned_64(self.types, value.ty) { 17 } else { 16 }, true)
                }
                _ => (0, false),
            },
            TypeKind::Real => (3, true),
            TypeKind::ShortString => (4, true),
            TypeKind::Pointer(TypeId::CHAR) => (6, false),
            TypeKind::Instance { .. } => (7, false),
            TypeKind::Metaclass(_) => (8, false),
            TypeKind::AnsiString => (11, false),
            TypeKind::Pointer(TypeId::WIDECHAR) => (10, false),
            TypeKind::Record(_) => (13, true),
            TypeKind::Interface { .. } => (14, false),
            TypeKind::WideString => (if value.ty == TypeId::UNICODESTRING { 18 } else { 15 }, false),
            _ => (5, false),
        };
        let content = if is_indirect { self.pointer_to(value, Intent::Read) } else { self.value(value) };
        self.out.store(Type::I64, address, Int(tag));
        self.out.store(self.out.routine.type_of(content), address.plus(8), content);
    }

    /// Takes over the reference to `array`, and changes no count in its elements.
    pub fn resize_bytes(&mut self, array: Operand, length: Operand, element: TypeId) -> Operand {
        self.compute("pasq_array_resize", &[array, length, Int(self.types[element].size as i64)], Type::Ptr)
    }

    /// `SetLength`, with a length for each dimension.
    pub fn resize_array(&mut self, place: Place, lengths: &[Operand]) {
        let (element, count) = (self.element_type(place.ty), lengths[0]);
        if self.types.is_counted_string(place.ty) {
            let bytes = self.bytes_for(place.ty, count);
            return self.update(place, "pasq_string_resize", &[bytes]);
        }
        self.write_with(place, |this| {
            let array = this.read(place);
            if !is_counted(this.types, element) {
                return this.resize_bytes(array, count, element);
            }
            let job = Job::Upkeep(Upkeep::ResizeArray, element);
            this.call_job(job, &[array, count], Some(Type::Ptr)).expect("a call with a type has a result")
        });
        if lengths.len() > 1 {
            let first = Address::of(self.read(place));
            self.for_each_element(element, Elements { first, count }, |this, row| {
                this.resize_array(Place::in_memory(row, element), &lengths[1..]);
            });
        }
    }

    /// A new dynamic array with copies of all the elements of the runs.
    fn joined_array(&mut self, element: TypeId, runs: &[Elements]) -> Operand {
        let count = runs.iter().fold(Int(0), |sum, run| self.out.integer(BinaryOp::Add, sum, run.count));
        let array = self.resize_bytes(Operand::Nil, count, element);
        let mut next = Address::of(array);
        for (position, run) in runs.iter().enumerate() {
            let bytes = self.out.scale(run.count, self.types[element].size);
            self.out.move_bytes(next, run.first, bytes);
            if position + 1 < runs.len() {
                next = self.out.indexed(next, bytes);
            }
        }
        self.upkeep_each(Upkeep::Retain, element, Elements { first: Address::of(array), count });
        array
    }

    /// A copy that lasts until the scope ends.
    pub fn copy_to_heap(&mut self, element: TypeId, run: Elements) -> Address {
        let copy = self.joined_array(element, &[run]);
        self.owned.push(Owned::Array(copy, element));
        Address::of(copy)
    }

    /// The part of `start..start + count` that lies within `0..length`, as its two ends.
    fn overlap(&mut self, start: Operand, count: Operand, length: Operand) -> (Operand, Operand) {
        // With these limits the sum cannot overflow.
        let (start, count) = (self.out.integer(BinaryOp::Min, start, length), self.out.clamp(count, Int(i64::MAX / 2)));
        let end = self.out.integer(BinaryOp::Add, start, count);
        (self.out.clamp(start, length), self.out.clamp(end, length))
    }

    pub fn copy_array(&mut self, ty: TypeId, array: &'a Expr, start: Operand, count: Operand) -> Operand {
        let (element, whole) = (self.element_type(ty), self.elements(array, Intent::Read));
        let (start, end) = self.overlap(start, count, whole.count);
        let run = self.elements_from(element, Elements { count: end, ..whole }, start);
        let copy = self.joined_array(element, &[run]);
        self.own(copy, ty)
    }

    /// `Delete` and `Insert`: replaces `count` elements from `start` on.
    pub fn splice_array(&mut self, array: &'a Expr, start: Operand, count: Operand, inserted: Option<&'a Expr>) {
        let (element, place) = (self.element_type(array.ty), self.place(array, Intent::Store));
        let inserted = inserted.map(|inserted| self.elements(inserted, Intent::Read));
        let old = self.read(place);
        let whole = Elements { first: Address::of(old), count: self.counted_length(old) };
        let count = self.out.select(test(Comparison::Lt, start, Int(0)), Int(0), count);
        let (start, end) = self.overlap(start, count, whole.count);
        // An array that does not change stays shared.
        let changed = inserted.map_or_else(|| self.out.integer(BinaryOp::Sub, end, start), |run| run.count);
        self.when(test(Comparison::Ne, changed, Int(0)), |this| {
            let (before, after) = (Elements { count: start, ..whole }, this.elements_from(element, whole, end));
            let runs: Vec<_> = [before].into_iter().chain(inserted).chain([after]).collect();
            let new = this.joined_array(element, &runs);
            this.replace(place, new);
        });
    }
}
