//! Places: finds where a designator lies, and reads and writes scalars there.

use crate::ir::{Address, BinaryOp, Comparison, Fault, Operand, REFERENCES_OFFSET, Type};
use crate::lower::state::builder::{Stating, test};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::{Elements, Home, Intent, Location, Place};
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::{LENGTH_OFFSET, character_size, scalar};
use crate::sema::tree::{Expr, ExprKind, TypeId, TypeKind};

impl<'a> Emitter<'a, '_> {
    /// An expression that is not a place is given a temporary one.
    pub fn place(&mut self, expr: &'a Expr, intent: Intent) -> Place {
        let location = self.at(expr.span, |this| this.location(expr, intent));
        Place { location, ty: expr.ty, span: expr.span }
    }

    fn location(&mut self, expr: &'a Expr, intent: Intent) -> Location {
        Location::Memory(match &expr.kind {
            ExprKind::Var(variable) => {
                return match self.counters.iter().find(|(counted, _)| counted == variable) {
                    Some(&(_, counter)) => Location::Var(counter),
                    None => self.variable_place(*variable).location,
                };
            }
            ExprKind::After(stmt, place) => {
                self.statement(stmt);
                return self.place(place, intent).location;
            }
            ExprKind::Field(record, field) if let Some(bits) = self.types[*field].bits => {
                let first = self.address(record, intent).plus(self.types[*field].offset as i64);
                return self.bit_field(first, bits);
            }
            ExprKind::Index(array, index) if let Some(width) = self.types.element_width(array.ty) => {
                return self.packed_element(array, index, width, expr.checks.range, intent);
            }
            ExprKind::Field(record, field) => self.address(record, intent).plus(self.types[*field].offset as i64),
            ExprKind::Index(array, index) => {
                self.stating(Stating::Address, |this| this.element(expr, array, index, intent))
            }
            ExprKind::Deref(pointer) => {
                let pointer = self.value(pointer);
                if expr.checks.nil {
                    self.out.require(Fault::Nil, test(Comparison::Ne, pointer, Operand::Nil));
                }
                Address::of(pointer)
            }
            ExprKind::Buffer(file) => self.buffer_variable(file, expr.ty),
            ExprKind::Reinterpret(operand) => self.address(operand, intent),
            _ if scalar(self.types, expr.ty).is_some() => {
                let value = self.value(expr);
                self.spill(expr.ty, value)
            }
            _ => self.temporary(expr),
        })
    }

    /// A scalar that is not in memory is copied there, to be read.
    pub fn address(&mut self, expr: &'a Expr, intent: Intent) -> Address {
        let place = self.place(expr, intent);
        self.in_memory(place)
    }

    pub fn in_memory(&mut self, place: Place) -> Address {
        match place.location {
            Location::Memory(address) => address,
            Location::Var(_) | Location::Bits(_) => {
                let value = self.read(place);
                self.spill(place.ty, value)
            }
        }
    }

    /// Follows a write to what `in_memory` gave.
    pub fn copy_back(&mut self, place: Place, address: Address) {
        if !matches!(place.location, Location::Memory(_)) {
            self.write_with(place, |this| this.out.load(this.scalar_type(place.ty), address));
        }
    }

    pub fn pointer_to(&mut self, expr: &'a Expr, intent: Intent) -> Operand {
        let address = self.address(expr, intent);
        self.out.pointer(address)
    }

    pub fn spill(&mut self, ty: TypeId, value: Operand) -> Address {
        let address = self.scratch(self.types[ty].size);
        self.out.store(self.scalar_type(ty), address, value);
        address
    }

    /// The value of an expression that is neither a scalar nor a place.
    fn temporary(&mut self, expr: &'a Expr) -> Address {
        match &expr.kind {
            ExprKind::Const(value) => Address::of(self.program.constant_in_memory(expr.ty, value)),
            ExprKind::Call(callee, arguments) => {
                Address::of(self.call(expr, callee, arguments).expect("a function gives a value"))
            }
            ExprKind::Routine(routine) => self.closure(*routine),
            _ => {
                let address = self.scratch(self.types[expr.ty].size);
                self.build_in(address, expr);
                address
            }
        }
    }

    fn build_in(&mut self, address: Address, expr: &'a Expr) {
        match self.types.kind(expr.ty) {
            TypeKind::Set { .. } => {
                let words = self.set_words(expr);
                self.store_set(address, &words);
            }
            TypeKind::ShortString => self.build_short_string(address, expr),
            _ => self.build_character_array(address, expr),
        }
    }

    /// A place without a span is one of the compiler's own, and `Write` does not name the file that it takes.
    fn accessing<T>(&mut self, place: Place, access: impl FnOnce(&mut Self) -> T) -> T {
        let is_runtimes =
            matches!(place.location, Location::Memory(address) if self.program.data.is_runtime_variable(address));
        let stating = if place.span.is_none() || is_runtimes { Stating::Nothing } else { Stating::Access };
        self.at(place.span, |this| this.stating(stating, access))
    }

    pub fn read(&mut self, place: Place) -> Operand {
        match place.location {
            Location::Var(var) => var.into(),
            Location::Bits(bits) => self.accessing(place, |this| this.read_bits(bits, place.ty)),
            Location::Memory(address) => {
                self.accessing(place, |this| this.out.load(this.scalar_type(place.ty), address))
            }
        }
    }

    /// Changes no reference count.
    pub fn write(&mut self, place: Place, value: Operand) {
        match place.location {
            Location::Var(var) => self.out.copy(var, value),
            Location::Bits(bits) => self.accessing(place, |this| this.write_bits(bits, value)),
            Location::Memory(address) => {
                self.accessing(place, |this| this.out.store(this.scalar_type(place.ty), address, value));
            }
        }
    }

    /// Writes the value that `compute` gives, for which it has no other use.
    pub fn write_with(&mut self, place: Place, compute: impl FnOnce(&mut Self) -> Operand) {
        let (mark, owned) = (self.out.watermark(), self.owned.len());
        let value = compute(self);
        match place.location {
            Location::Var(var) if !self.is_owned_since(value, owned) => self.out.assign(var, value, mark),
            _ => self.write(place, value),
        }
    }

    /// Replaces a counted value by what a runtime routine makes of it.
    pub fn update(&mut self, place: Place, name: &'static str, rest: &[Operand]) {
        self.write_with(place, |this| {
            let old = this.read(place);
            this.compute(name, &[&[old], rest].concat(), Type::Ptr)
        });
    }

    fn element(&mut self, expr: &'a Expr, array: &'a Expr, index: &'a Expr, intent: Intent) -> Address {
        let is_checked = expr.checks.range;
        let (first, position) = match *self.types.kind(array.ty) {
            TypeKind::Array { index: bounds, .. } => {
                let bounds = Range::of_type(self.types, bounds);
                let first = self
                    .address(array, intent)
                    .plus((bounds.low as i64).wrapping_mul(-(self.types[expr.ty].size as i64)));
                (first, self.index_within(index, bounds, is_checked))
            }
            TypeKind::ShortString => {
                let first = self.address(array, intent);
                (first, self.index_within(index, Range::new(0, self.types[array.ty].size - 1), is_checked))
            }
            TypeKind::ConformantArray { low, high, .. } => {
                let (first, position) = (self.address(array, intent), self.value(index));
                let low = self.read_variable(low);
                if is_checked {
                    let high = self.read_variable(high);
                    self.out.require_within(Fault::Index, position, low, high);
                }
                (first, self.out.integer(BinaryOp::Sub, position, low))
            }
            TypeKind::AnsiString | TypeKind::WideString => return self.character(array, index, intent, is_checked),
            TypeKind::Pointer(_) => (Address::of(self.value(array)), self.value(index)),
            _ => self.element_from_zero(array, index, is_checked),
        };
        let size =
            if matches!(self.types.kind(expr.ty), TypeKind::Void) { Operand::Int(1) } else { self.size_of(expr.ty) };
        let bytes = self.out.integer(BinaryOp::Mul, position, size);
        self.out.indexed(first, bytes)
    }

    pub(super) fn index_within(&mut self, index: &'a Expr, bounds: Range, is_checked: bool) -> Operand {
        let position = self.value(index);
        if is_checked {
            self.require_range(Fault::Index, position, Range::declared(self.types, index), bounds);
        }
        position
    }

    /// In a dynamic or an open array. The index comes first, as a function in it may resize the array.
    fn element_from_zero(&mut self, array: &'a Expr, index: &'a Expr, is_checked: bool) -> (Address, Operand) {
        let is_dynamic = matches!(self.types.kind(array.ty), TypeKind::DynamicArray { .. });
        let early = has_effects(index).then(|| self.value(index));
        if is_dynamic && !is_checked {
            return (Address::of(self.value(array)), early.unwrap_or_else(|| self.value(index)));
        }
        let elements = self.elements(array, Intent::Read);
        let position = early.unwrap_or_else(|| self.value(index));
        if is_checked {
            self.out.require(Fault::Index, test(Comparison::Below, position, elements.count));
        }
        (elements.first, position)
    }

    fn character(&mut self, string: &'a Expr, index: &'a Expr, intent: Intent, is_checked: bool) -> Address {
        let place = (intent != Intent::Read).then(|| self.place(string, Intent::Store));
        let position = self.value(index);
        let pointer = match place {
            Some(place) => self.read(place),
            None => self.value(string),
        };
        if is_checked {
            let bytes = self.length_of(string, pointer);
            let length = self.characters_in(string.ty, bytes);
            self.out.require_within(Fault::Index, position, Operand::Int(1), length);
        }
        let pointer = place.map_or(pointer, |place| self.make_unique(place, pointer, intent));
        let size = character_size(self.types, string.ty);
        let bytes = self.out.scale(position, size);
        self.out.indexed(Address::of(pointer).plus(-(size as i64)), bytes)
    }

    pub fn make_unique(&mut self, string: Place, pointer: Operand, intent: Intent) -> Operand {
        let copy_if_shared = |this: &mut Self| this.update(string, "pasq_string_unique", &[]);
        if intent == Intent::Lend {
            copy_if_shared(self);
        } else {
            let references = self.out.load(Type::I64, Address::of(pointer).plus(REFERENCES_OFFSET));
            self.when(test(Comparison::Ne, references, Operand::Int(1)), copy_if_shared);
        }
        self.read(string)
    }

    /// The length of an `AnsiString` or a dynamic array. It has no branch, so that it can be shared and hoisted.
    pub fn counted_length(&mut self, pointer: Operand) -> Operand {
        if pointer == Operand::Nil {
            return Operand::Int(0);
        }
        let zero = self.program.data.constant("zero", vec![0; 8]);
        let field = self.out.pointer(Address::of(pointer).plus(LENGTH_OFFSET));
        let field = self.out.select(test(Comparison::Ne, pointer, Operand::Nil), field, zero.into());
        self.out.load(Type::I64, Address::of(field))
    }

    /// The same, for the value of `expr`. Remarks can then name it.
    pub fn length_of(&mut self, expr: &Expr, pointer: Operand) -> Operand {
        self.at(expr.span, |this| this.stating(Stating::Length, |this| this.counted_length(pointer)))
    }

    /// The elements of an open array that is a variable.
    pub fn open_array_variable(&mut self, expr: &Expr) -> Option<Elements> {
        let ExprKind::Var(variable) = expr.kind else { return None };
        if let Home::OpenArray(elements) = self.home(variable) { Some(elements) } else { None }
    }

    /// The innermost element type of a conformant array, and how many of those it has.
    pub fn flattened(&mut self, ty: TypeId) -> (TypeId, Operand) {
        let TypeKind::ConformantArray { element, low, high, .. } = *self.types.kind(ty) else {
            return (ty, Operand::Int(1));
        };
        let (low, high) = (self.read_variable(low), self.read_variable(high));
        let last = self.out.integer(BinaryOp::Sub, high, low);
        let length = self.out.add(last, 1);
        let (innermost, count) = self.flattened(element);
        (innermost, self.out.integer(BinaryOp::Mul, length, count))
    }

    pub fn size_of(&mut self, ty: TypeId) -> Operand {
        let (element, count) = self.flattened(ty);
        self.out.scale(count, self.types[element].size)
    }

    /// Copies a value that is not a scalar, and changes no reference count.
    pub fn copy_bytes(&mut self, ty: TypeId, to: Address, from: Address) {
        if matches!(self.types.kind(ty), TypeKind::ShortString) {
            let text = self.short_text(from);
            self.set_short_string(to, ty, text);
        } else {
            let size = self.size_of(ty);
            self.out.move_bytes(to, from, size);
        }
    }
}
