//! Values to and from text: `Write`, `Read`, `Str`, `Val`, `WriteStr` and `ReadStr`.

use smallvec::{SmallVec, smallvec};

use crate::ir::Operand::{self, Int};
use crate::ir::{Comparison, Type};
use crate::lower::managed::text::{Piece, Pieces, Text};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::{Intent, Place};
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::representation::is_unsigned_64;
use crate::sema::tree::{Checks, Class, EnumerationId, Expr, Formatted, TypeId, TypeKind};
use crate::sema::walk::parts;

/// Asks the runtime for as many digits as a real has.
const NATURAL_REAL_WIDTH: i64 = -32767;
const NO_DECIMALS: i64 = -1;

const ISO_INTEGER_WIDTH: i64 = 11;
const ISO_BOOLEAN_WIDTH: i64 = 5;
const ISO_REAL_WIDTH: i64 = 24;

/// An evaluated `value:width:decimals`.
struct Item {
    shape: Shape,
    width: Option<Operand>,
}

enum Shape {
    Signed(Operand),
    Unsigned(Operand),
    Boolean(Operand),
    Enumeration(Operand, EnumerationId),
    Real(Operand, Option<Operand>),
    Characters(Piece),
}

type Call = (&'static str, SmallVec<[Operand; 4]>);

impl<'a> Emitter<'a, '_> {
    fn item(&mut self, item: &'a Formatted) -> Item {
        let value = &item.value;
        let is_number = match self.types.kind(value.ty) {
            TypeKind::Ordinal(ordinal) => ordinal.class != Class::Char,
            kind => matches!(kind, TypeKind::Real),
        };
        let number = is_number.then(|| self.value(value));
        let [width, decimals] = [&item.width, &item.decimals].map(|part| part.as_ref().map(|part| self.value(part)));
        let shape = match (number, self.types.ordinal(value.ty).map(|ordinal| ordinal.class)) {
            (None, _) => Shape::Characters(self.piece(value)),
            (Some(number), None) => Shape::Real(number, decimals),
            (Some(number), Some(Class::Boolean | Class::CBoolean)) => Shape::Boolean(number),
            (Some(number), Some(Class::Enumeration(enumeration))) => Shape::Enumeration(number, enumeration),
            (Some(number), _) if is_unsigned_64(self.types, value.ty) => Shape::Unsigned(number),
            (Some(number), _) => Shape::Signed(number),
        };
        Item { shape, width }
    }

    /// The runtime routine that writes the item, and its arguments after the file.
    fn write_call(&mut self, Item { shape, width }: Item) -> Call {
        let field = width.unwrap_or(Int(0));
        match shape {
            Shape::Signed(value) => ("pasq_write_int", smallvec![value, field]),
            Shape::Unsigned(value) => ("pasq_write_unsigned", smallvec![value, field]),
            Shape::Boolean(value) => ("pasq_write_boolean", smallvec![value, field]),
            Shape::Enumeration(value, names) => {
                ("pasq_write_enum", smallvec![value, field, self.program.enumeration_names(names)])
            }
            Shape::Real(value, decimals) => (
                if self.out.routine.type_of(value) == Type::F32 { "pasq_write_single" } else { "pasq_write_real" },
                smallvec![value, width.unwrap_or(Int(NATURAL_REAL_WIDTH)), decimals.unwrap_or(Int(NO_DECIMALS))],
            ),
            Shape::Characters(Piece::Char(code)) => ("pasq_write_char", smallvec![code, field]),
            Shape::Characters(Piece::Fixed(text) | Piece::Lent(text)) => {
                ("pasq_write_text", smallvec![text.pointer, text.length, field])
            }
        }
    }

    fn iso_write_call(&mut self, item: Item) -> Call {
        let width = |default| item.width.unwrap_or(default);
        match item.shape {
            Shape::Signed(value) => ("pasq_iso_write_int", smallvec![value, width(Int(ISO_INTEGER_WIDTH))]),
            Shape::Boolean(value) => ("pasq_iso_write_boolean", smallvec![value, width(Int(ISO_BOOLEAN_WIDTH))]),
            Shape::Real(value, decimals) => {
                let operands = [self.change_register(value, Type::F64), width(Int(ISO_REAL_WIDTH))];
                let name = if decimals.is_some() { "pasq_iso_write_fixed" } else { "pasq_iso_write_floating" };
                (name, operands.into_iter().chain(decimals).collect())
            }
            Shape::Characters(Piece::Char(code)) => ("pasq_iso_write_char", smallvec![code, width(Int(1))]),
            Shape::Characters(Piece::Fixed(text) | Piece::Lent(text)) => {
                ("pasq_iso_write_text", smallvec![text.pointer, text.length, width(text.length)])
            }
            Shape::Unsigned(_) | Shape::Enumeration(..) => self.write_call(item),
        }
    }

    /// The handle is read again after each call in an item, which may have reassigned the file.
    pub fn write_statement(&mut self, file: &'a Expr, items: &'a [Formatted], ends_line: bool, checks: Checks) {
        let file = self.settled_place(file);
        let mut known_handle = None;
        for item in items {
            self.scope(|this| {
                let evaluated = this.item(item);
                let (name, mut operands) =
                    if this.tree.has_iso_text { this.iso_write_call(evaluated) } else { this.write_call(evaluated) };
                let handle = known_handle.filter(|_| !parts(item).any(has_effects)).unwrap_or_else(|| this.read(file));
                known_handle = Some(handle);
                operands.insert(0, handle);
                this.input_output(name, &operands, None, checks);
            });
        }
        if ends_line {
            let handle = known_handle.unwrap_or_else(|| self.read(file));
            self.input_output(
                if self.tree.has_iso_text { "pasq_iso_write_line" } else { "pasq_write_line" },
                &[handle],
                None,
                checks,
            );
        }
    }

    pub fn read_statement(&mut self, file: &'a Expr, targets: &'a [Expr], ends_line: bool, checks: Checks) {
        let file = self.settled_place(file);
        for target in targets {
            self.scope(|this| {
                let target = this.place(target, Intent::Store);
                let handle = this.read(file);
                this.read_into(handle, target, checks, this.tree.has_iso_text);
            });
        }
        if ends_line {
            let handle = self.read(file);
            self.input_output(
                if self.tree.has_iso_text { "pasq_iso_read_line" } else { "pasq_read_line" },
                &[handle],
                None,
                checks,
            );
        }
    }

    pub fn read_string(&mut self, source: &'a Expr, targets: &'a [Expr], checks: Checks) {
        let text = self.text(source);
        let handle = self.compute("pasq_text_in_memory", &[text.pointer, text.length], Type::Ptr);
        self.own(handle, TypeId::TEXT);
        for target in targets {
            let target = self.place(target, Intent::Store);
            self.read_into(handle, target, checks, false);
        }
    }

    fn read_into(&mut self, file: Operand, target: Place, checks: Checks, is_iso: bool) {
        let mut operands = vec![file];
        let (name, source) = match *self.types.kind(target.ty) {
            TypeKind::Real => (if is_iso { "pasq_iso_read_real" } else { "pasq_read_real" }, TypeId::DOUBLE),
            TypeKind::Ordinal(ordinal) => match ordinal.class {
                Class::Char => (if is_iso { "pasq_iso_read_char" } else { "pasq_read_char" }, TypeId::CHAR),
                Class::Enumeration(enumeration) => {
                    operands.push(self.program.enumeration_names(enumeration));
                    ("pasq_read_enum", TypeId::INT64)
                }
                _ if is_iso => ("pasq_iso_read_int", TypeId::INT64),
                _ if self.takes_a_sign(target.ty) => ("pasq_read_int", TypeId::INT64),
                _ => ("pasq_read_unsigned", TypeId::QWORD),
            },
            _ => return self.read_characters(file, target, checks),
        };
        self.write_number(target, source, checks.range, |this| {
            let ty = this.scalar_type(source).register();
            this.input_output(name, &operands, Some(ty), checks).expect("a call with a type has a result")
        });
    }

    /// As in Free Pascal, a subrange is parsed as the signed type of its size if that can hold it.
    fn takes_a_sign(&self, ty: TypeId) -> bool {
        self.types.ordinal(ty).is_some_and(|ordinal| ordinal.high < 1 << (8 * self.types[ty].size - 1))
    }

    fn read_characters(&mut self, file: Operand, target: Place, checks: Checks) {
        let (name, capacity) = match self.types.kind(target.ty) {
            TypeKind::AnsiString => {
                return self.write_with(target, |this| {
                    let operands = [file, this.read(target)];
                    this.input_output("pasq_read_string", &operands, Some(Type::Ptr), checks)
                        .expect("a call with a type has a result")
                });
            }
            TypeKind::ShortString => ("pasq_read_short", self.capacity_of(target.ty)),
            _ => ("pasq_read_char_array", self.size_of(target.ty)),
        };
        let operands = [file, self.out.pointer(target.address()), capacity];
        self.input_output(name, &operands, None, checks);
    }

    pub fn write_string(&mut self, target: &'a Expr, items: &'a [Formatted]) {
        let mut pieces = Pieces::new();
        for (position, item) in items.iter().enumerate() {
            let evaluated = self.item(item);
            pieces.push(match self.formatted(evaluated) {
                Piece::Lent(text) if items[position + 1..].iter().flat_map(parts).any(has_effects) => {
                    Piece::Fixed(self.private_copy(text))
                }
                piece => piece,
            });
        }
        let target = self.place(target, Intent::Store);
        self.set_string(target, &pieces);
    }

    fn formatted(&mut self, item: Item) -> Piece {
        let field = item.width.unwrap_or(Int(0));
        let in_field = |text: Text| ("pasq_str_text", smallvec![text.pointer, text.length, field]);
        let (name, mut operands): Call = match item.shape {
            Shape::Characters(piece) if item.width.is_none() => return piece,
            Shape::Characters(piece) => in_field(self.text_of(piece)),
            Shape::Boolean(value) => {
                let is_true = test(Comparison::Ne, value, Int(0));
                let (yes, no) = (self.literal(b"TRUE"), self.literal(b"FALSE"));
                let pointer = self.out.select(is_true, yes.pointer, no.pointer);
                in_field(Text { pointer, length: self.out.select(is_true, yes.length, no.length) })
            }
            Shape::Signed(_) => ("pasq_str_int", self.write_call(item).1),
            Shape::Unsigned(_) => ("pasq_str_unsigned", self.write_call(item).1),
            Shape::Enumeration(..) => ("pasq_str_enum", self.write_call(item).1),
            Shape::Real(value, _) if self.out.routine.type_of(value) == Type::F32 => {
                ("pasq_str_single", self.write_call(item).1)
            }
            Shape::Real(..) => ("pasq_str_real", self.write_call(item).1),
        };
        let string = self.scratch(self.types[TypeId::SHORTSTRING].size);
        operands.insert(0, string.base);
        self.perform(name, &operands);
        Piece::Fixed(self.short_text(string))
    }

    pub fn val(&mut self, arguments: &'a [Expr], checks: Checks) {
        let target = self.place(&arguments[1], Intent::Store);
        let code = arguments.get(2).map(|code| self.place(code, Intent::Store));
        let text = self.text(&arguments[0]);
        let mut operands = vec![text.pointer, text.length];
        let (parse, find_error, source) = match self.types.ordinal(target.ty) {
            None => ("pasq_val_real", "pasq_val_real_error", TypeId::DOUBLE),
            Some(ordinal) if let Class::Enumeration(enumeration) = ordinal.class => {
                operands.push(self.program.enumeration_names(enumeration));
                ("pasq_val_enum", "pasq_val_enum_error", TypeId::INT64)
            }
            Some(_) => {
                let is_signed = self.takes_a_sign(target.ty);
                operands.push(Int(is_signed.into()));
                ("pasq_val_int", "pasq_val_int_error", if is_signed { TypeId::INT64 } else { TypeId::QWORD })
            }
        };
        let error = code.map(|_| self.compute(find_error, &operands, Type::I64));
        self.write_number(target, source, checks.range, |this| {
            this.compute(parse, &operands, this.scalar_type(source))
        });
        if let (Some(code), Some(error)) = (code, error) {
            self.write_number(code, TypeId::INT64, false, |_| error);
        }
    }
}
