//! Reads the characters of any kind of string where they lie, without making a string of them.

use smallvec::SmallVec;

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Comparison, Test, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::Intent;
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::character_size;
use crate::sema::tree::{Builtin, Conversion, Expr, ExprKind, Mode, TypeId, TypeKind, Value};

/// Characters that are valid until the scope ends or their variable changes. The length counts bytes.
#[derive(Clone, Copy)]
pub struct Text {
    pub pointer: Operand,
    pub length: Operand,
}

impl Text {
    pub const EMPTY: Text = Text { pointer: Operand::Nil, length: Int(0) };
}

#[derive(Clone, Copy)]
pub enum Piece {
    Char(Operand),
    /// Constant, or made for this expression alone.
    Fixed(Text),
    /// Perhaps part of a variable.
    Lent(Text),
}

pub type Pieces = SmallVec<[Piece; 4]>;

impl<'a> Emitter<'a, '_> {
    pub fn literal(&mut self, text: &[u8]) -> Text {
        Text { pointer: self.program.data.text(text, 1).into(), length: Int(text.len() as i64) }
    }

    pub fn short_text(&mut self, string: Address) -> Text {
        Text { length: self.out.load(Type::U8, string), pointer: self.out.pointer(string.plus(1)) }
    }

    pub fn counted_text(&mut self, pointer: Operand) -> Text {
        Text { pointer, length: self.counted_length(pointer) }
    }

    /// Of a `Char`, `PChar`, string or character array.
    pub fn text(&mut self, expr: &'a Expr) -> Text {
        let piece = self.piece(expr);
        self.text_of(piece)
    }

    pub fn text_of(&mut self, piece: Piece) -> Text {
        match piece {
            Piece::Char(Int(code)) => self.literal(&[code as u8]),
            Piece::Char(code) => Text { pointer: self.spill(TypeId::CHAR, code).base, length: Int(1) },
            Piece::Fixed(text) | Piece::Lent(text) => text,
        }
    }

    pub fn piece(&mut self, expr: &'a Expr) -> Piece {
        let kind = self.types.kind(expr.ty);
        let is_string = matches!(kind, TypeKind::ShortString | TypeKind::AnsiString | TypeKind::WideString);
        self.at(expr.span, |this| match &expr.kind {
            _ if matches!(kind, TypeKind::Ordinal(_)) && this.types[expr.ty].size == 2 => {
                let code = this.value(expr);
                Piece::Fixed(Text { pointer: this.spill(expr.ty, code).base, length: Int(2) })
            }
            _ if matches!(kind, TypeKind::Ordinal(_)) => Piece::Char(this.value(expr)),
            ExprKind::Const(Value::String(text)) if is_string && text.len() == 1 => Piece::Char(Int(text[0].into())),
            ExprKind::Const(Value::String(text)) if is_string => Piece::Fixed(this.literal(text)),
            ExprKind::Convert(Conversion::String, operand) if is_string => this.converted_piece(expr.ty, operand),
            ExprKind::Builtin(Builtin::Copy, arguments) => Piece::Lent(this.substring(arguments)),
            ExprKind::Concat(_) => Piece::Fixed(this.stored_text(expr)),
            _ => Piece::Lent(this.stored_text(expr)),
        })
    }

    fn converted_piece(&mut self, ty: TypeId, operand: &'a Expr) -> Piece {
        let piece = self.piece(operand);
        let (size, is_short) = (self.types[ty].size, |ty| matches!(self.types.kind(ty), TypeKind::ShortString));
        match piece {
            Piece::Fixed(text) | Piece::Lent(text)
                if is_short(ty) && !(is_short(operand.ty) && self.types[operand.ty].size <= size) =>
            {
                Piece::Lent(Text { length: self.out.integer(BinaryOp::Min, text.length, Int(size as i64 - 1)), ..text })
            }
            _ => piece,
        }
    }

    /// Of a value that exists as its type says.
    fn stored_text(&mut self, expr: &'a Expr) -> Text {
        let (pointer, limit) = match *self.types.kind(expr.ty) {
            TypeKind::AnsiString | TypeKind::WideString => {
                let pointer = self.value(expr);
                return Text { pointer, length: self.length_of(expr, pointer) };
            }
            TypeKind::ShortString => {
                let address = self.address(expr, Intent::Read);
                return self.short_text(address);
            }
            TypeKind::Pointer(_) => (self.value(expr), Int(i64::MAX)),
            ref kind => {
                let text = self.whole_array(expr);
                let ends_at_zero = match *kind {
                    TypeKind::Array { index, .. } => Range::of_type(self.types, index).low == 0,
                    _ => true,
                };
                if !ends_at_zero || self.tree.mode == Mode::Iso {
                    return text;
                }
                (text.pointer, text.length)
            }
        };
        let measure = if self.types.is_wide_textual(expr.ty) { "pasq_wide_text_length" } else { "pasq_text_length" };
        Text { pointer, length: self.compute(measure, &[pointer, limit], Type::I64) }
    }

    pub fn whole_array(&mut self, array: &'a Expr) -> Text {
        let elements = self.elements(array, Intent::Read);
        let length = self.out.scale(elements.count, character_size(self.types, array.ty));
        Text { pointer: self.out.pointer(elements.first), length }
    }

    pub fn characters_in(&mut self, text: TypeId, bytes: Operand) -> Operand {
        if self.types.is_wide_textual(text) { self.out.integer(BinaryOp::Shr, bytes, Int(1)) } else { bytes }
    }

    /// A count of characters as one of bytes. In wide text it is first brought within what cannot overflow.
    pub fn bytes_for(&mut self, text: TypeId, count: Operand) -> Operand {
        if !self.types.is_wide_textual(text) {
            return count;
        }
        let count = self.out.clamp(count, Int(i64::MAX / 4));
        self.out.scale(count, 2)
    }

    /// The position of a character as that of its first byte. Both count from one.
    pub fn byte_position(&mut self, text: TypeId, position: Operand) -> Operand {
        let end = self.bytes_for(text, position);
        self.out.add(end, 1 - character_size(self.types, text) as i64)
    }

    /// `Copy`. The string is read last, as a call among the numbers may change it.
    fn substring(&mut self, arguments: &'a [Expr]) -> Text {
        let (count, start) = (self.value(&arguments[2]), self.value(&arguments[1]));
        let (count, start) = (self.bytes_for(arguments[0].ty, count), self.byte_position(arguments[0].ty, start));
        let whole = self.text(&arguments[0]);
        let before = self.out.add(start, -1);
        let before = self.out.clamp(before, whole.length);
        let rest = self.out.integer(BinaryOp::Sub, whole.length, before);
        let first = self.out.indexed(Address::of(whole.pointer), before);
        Text { pointer: self.out.pointer(first), length: self.out.clamp(count, rest) }
    }

    /// The order of calls is Free Pascal's: from the right for two parts, and from the left for more.
    pub fn pieces(&mut self, parts: &[&'a Expr]) -> Pieces {
        self.pieces_in_order(parts, parts.len() == 2)
    }

    /// Evaluates the parts with calls first, so that no call frees what another part lends.
    pub fn pieces_in_order(&mut self, parts: &[&'a Expr], from_the_right: bool) -> Pieces {
        let (mut calling, plain): (Vec<_>, Vec<_>) =
            (0..parts.len()).partition(|&position| has_effects(parts[position]));
        if from_the_right {
            calling.reverse();
        }
        let mut pieces = Pieces::from_elem(Piece::Char(Int(0)), parts.len());
        for (turn, &position) in calling.iter().chain(&plain).enumerate() {
            let part = parts[position];
            pieces[position] = match self.piece(part) {
                Piece::Lent(text) if matches!(part.kind, ExprKind::Call(..)) && !self.is_pointer(part.ty) => {
                    Piece::Fixed(text)
                }
                Piece::Lent(text) if turn + 1 < calling.len() => Piece::Fixed(self.private_copy(text)),
                piece => piece,
            };
        }
        pieces
    }

    fn is_pointer(&self, ty: TypeId) -> bool {
        matches!(self.types.kind(ty), TypeKind::Pointer(_))
    }

    pub fn private_copy(&mut self, text: Text) -> Text {
        let copy = self.compute("pasq_string_set", &[Operand::Nil, text.pointer, text.length], Type::Ptr);
        Text { pointer: self.own(copy, TypeId::ANSISTRING), length: self.out.snapshot(text.length) }
    }

    pub fn compare_texts(&mut self, comparison: Comparison, left: &'a Expr, right: &'a Expr) -> Test {
        let (left, right) = if self.is_short(left.ty) || self.types.is_counted_string(left.ty) {
            let pieces = self.pieces(&[left, right]);
            (pieces[0], pieces[1])
        } else {
            (Piece::Lent(self.whole_array(left)), Piece::Lent(self.whole_array(right)))
        };
        let difference = match (left, right) {
            (Piece::Char(left), Piece::Char(right)) => return test(comparison, left, right),
            _ if matches!(comparison, Comparison::Eq | Comparison::Ne) => self.difference(left, right),
            _ => self.order(left, right),
        };
        test(comparison, difference, Int(0))
    }

    fn order(&mut self, left: Piece, right: Piece) -> Operand {
        let (left, right) = (self.text_of(left), self.text_of(right));
        self.compute("pasq_text_compare", &[left.pointer, left.length, right.pointer, right.length], Type::I64)
    }

    /// Zero if the two are equal. Most often their lengths settle it.
    fn difference(&mut self, left: Piece, right: Piece) -> Operand {
        let [left_length, right_length] = [left, right].map(|piece| match piece {
            Piece::Char(_) => Int(1),
            Piece::Fixed(text) | Piece::Lent(text) => text.length,
        });
        if left_length == Int(0) || right_length == Int(0) {
            return self.out.integer(BinaryOp::Or, left_length, right_length);
        }
        let difference = self.out.routine.new_var("difference", Type::I64);
        self.out.copy(difference, Int(1));
        self.when(test(Comparison::Eq, left_length, right_length), |this| {
            let mark = this.out.watermark();
            let value = match (left, right) {
                (Piece::Char(code), other) | (other, Piece::Char(code)) => {
                    let other = this.text_of(other);
                    let first = this.out.load(Type::U8, Address::of(other.pointer));
                    this.out.integer(BinaryOp::Xor, first, code)
                }
                _ => this.order(left, right),
            };
            this.out.assign(difference, value, mark);
        });
        difference.into()
    }
}
