//! Makes and changes strings. `s := s + t` appends in place, and `s := Copy(…)` reuses the memory of `s`.

use super::text::{Piece, Pieces, Text};
use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Comparison, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::{Intent, Location, Place};
use crate::lower::survey::effects::{has_effects, is_same};
use crate::sema::tree::{Builtin, Conversion, Expr, ExprKind, TypeId, TypeKind};

/// The parts of a concatenation, or else the one expression.
fn parts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Concat(parts) => parts.iter().collect(),
        _ => vec![expr],
    }
}

/// Whether its characters would have to be copied to make it a string.
fn is_excerpt(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Convert(Conversion::String, _) | ExprKind::Builtin(Builtin::Copy, _))
}

impl<'a> Emitter<'a, '_> {
    /// The `AnsiString` that a concatenation, a conversion or `Copy` gives.
    pub fn new_string(&mut self, expr: &'a Expr) -> Operand {
        let pieces = self.pieces(&parts(expr));
        let string = self.joined(&pieces);
        self.own(string, TypeId::ANSISTRING)
    }

    fn joined(&mut self, pieces: &[Piece]) -> Operand {
        if let [piece] = *pieces {
            let text = self.text_of(piece);
            return self.compute("pasq_string_set", &[Operand::Nil, text.pointer, text.length], Type::Ptr);
        }
        pieces.chunks(2).fold(Operand::Nil, |string, pair| self.append(string, pair))
    }

    /// Takes over the reference to `string`. Either of the one or two pieces may lie within it.
    fn append(&mut self, string: Operand, pieces: &[Piece]) -> Operand {
        match *pieces {
            [Piece::Char(code)] => self.compute("pasq_string_append_char", &[string, code], Type::Ptr),
            [first, second @ Piece::Char(_)] if string != Operand::Nil => {
                let string = self.append(string, &[first]);
                self.append(string, &[second])
            }
            [first, second] => {
                let (a, b) = (self.text_of(first), self.text_of(second));
                self.compute("pasq_string_append_two", &[string, a.pointer, a.length, b.pointer, b.length], Type::Ptr)
            }
            _ => {
                let text = self.text_of(pieces[0]);
                self.compute("pasq_string_append", &[string, text.pointer, text.length], Type::Ptr)
            }
        }
    }

    /// What `target := value` adds to the end of the target, if that is all that it does.
    fn appended_pieces(&mut self, target: &Expr, value: &'a Expr) -> Option<Pieces> {
        let value = match &value.kind {
            ExprKind::Convert(Conversion::String, operand) if self.is_short(target.ty) => operand,
            _ => value,
        };
        let ExprKind::Concat(parts) = &value.kind else { return None };
        let first = match &parts[0].kind {
            ExprKind::Convert(Conversion::String, operand) if self.types[parts[0].ty].size == 256 => operand,
            _ => &parts[0],
        };
        let is_append = is_same(target, first) && (self.is_short(target.ty) || !self.is_short(value.ty));
        // A call among the parts could change which variable the target is.
        let is_settled = matches!(target.kind, ExprKind::Var(_)) || !has_effects(value);
        (is_append && is_settled).then(|| self.pieces_in_order(&Vec::from_iter(&parts[1..]), false))
    }

    pub fn is_short(&self, ty: TypeId) -> bool {
        matches!(self.types.kind(ty), TypeKind::ShortString)
    }

    pub fn assign_string(&mut self, target: &'a Expr, value: &'a Expr, find: impl FnOnce(&mut Self) -> Place) {
        if let Some(mut pieces) = self.appended_pieces(target, value) {
            // The first step may move the string, from under any later piece that lies within it.
            if pieces.iter().skip(2).any(|piece| matches!(piece, Piece::Lent(_))) {
                let tail = self.joined(&pieces);
                let tail = self.own(tail, TypeId::ANSISTRING);
                pieces = Pieces::from_elem(Piece::Fixed(self.counted_text(tail)), 1);
            }
            let place = find(self);
            self.write_with(place, |this| {
                let string = this.read(place);
                pieces.chunks(2).fold(string, |string, pair| this.append(string, pair))
            });
        } else if is_excerpt(value) {
            let piece = self.piece(value);
            let place = find(self);
            self.set_string(place, &[piece]);
        } else {
            self.assign_counted(value, find);
        }
    }

    /// Assigns the pieces, joined, to a string of either kind. They may lie within it.
    pub fn set_string(&mut self, target: Place, pieces: &[Piece]) {
        match (target.location, pieces) {
            (Location::Memory(address), &[piece]) if self.is_short(target.ty) => {
                self.set_short(address, target.ty, piece)
            }
            (Location::Memory(address), _) if self.is_short(target.ty) => {
                let joined = self.scratch(self.types[target.ty].size);
                self.join_short(joined, target.ty, pieces);
                self.copy_bytes(target.ty, address, joined);
            }
            (_, &[piece]) => {
                let text = self.text_of(piece);
                self.update(target, "pasq_string_set", &[text.pointer, text.length]);
            }
            _ => {
                let joined = self.joined(pieces);
                self.replace(target, joined);
            }
        }
    }

    pub fn assign_short_string(&mut self, target: &'a Expr, value: &'a Expr, find: impl FnOnce(&mut Self) -> Place) {
        if let Some(pieces) = self.appended_pieces(target, value) {
            let place = find(self);
            pieces.into_iter().for_each(|piece| self.append_short(place.address(), place.ty, piece));
        } else {
            let pieces = self.pieces(&parts(value));
            let place = find(self);
            self.set_string(place, &pieces);
        }
    }

    /// Into new memory, for a concatenation, a conversion or `Copy`.
    pub fn build_short_string(&mut self, address: Address, expr: &'a Expr) {
        let pieces = self.pieces(&parts(expr));
        self.join_short(address, expr.ty, &pieces);
    }

    fn join_short(&mut self, address: Address, ty: TypeId, pieces: &[Piece]) {
        self.set_short(address, ty, pieces.first().copied().unwrap_or(Piece::Fixed(Text::EMPTY)));
        pieces.iter().skip(1).for_each(|&piece| self.append_short(address, ty, piece));
    }

    pub fn capacity_of(&mut self, short_string: TypeId) -> Operand {
        match self.types.capacity_variable(short_string) {
            Some(capacity) => self.read_variable(capacity),
            None => Int(self.types[short_string].size as i64 - 1),
        }
    }

    fn set_short(&mut self, address: Address, ty: TypeId, piece: Piece) {
        match piece {
            Piece::Char(code) => {
                self.out.store(Type::U8, address.plus(1), code);
                self.out.store(Type::U8, address, Int(1));
            }
            Piece::Fixed(text) | Piece::Lent(text) => self.set_short_string(address, ty, text),
        }
    }

    pub fn set_short_string(&mut self, address: Address, ty: TypeId, text: Text) {
        let capacity = self.capacity_of(ty);
        if text.length.is_constant() {
            let length = self.out.integer(BinaryOp::Min, text.length, capacity);
            self.out.move_bytes(address.plus(1), Address::of(text.pointer), length);
            self.out.store(Type::U8, address, length);
        } else {
            let string = self.out.pointer(address);
            self.perform("pasq_short_set", &[string, capacity, text.pointer, text.length]);
        }
    }

    fn append_short(&mut self, address: Address, ty: TypeId, piece: Piece) {
        let capacity = self.capacity_of(ty);
        if let Piece::Char(code) = piece {
            let length = self.out.load(Type::U8, address);
            return self.when(test(Comparison::Lt, length, capacity), |this| {
                let (end, longer) = (this.out.indexed(address.plus(1), length), this.out.add(length, 1));
                this.out.store(Type::U8, end, code);
                this.out.store(Type::U8, address, longer);
            });
        }
        let (string, text) = (self.out.pointer(address), self.text_of(piece));
        self.perform("pasq_short_append", &[string, capacity, text.pointer, text.length]);
    }

    /// Into new memory, cut or filled with zeros.
    pub fn build_character_array(&mut self, address: Address, expr: &'a Expr) {
        let ExprKind::Convert(Conversion::String, operand) = &expr.kind else {
            unreachable!("only a conversion from a string makes an array")
        };
        let (text, size) = (self.text(operand), self.types[expr.ty].size);
        let length = self.out.integer(BinaryOp::Min, text.length, Int(size as i64));
        self.out.clear_bytes(address, size);
        self.out.move_bytes(address, Address::of(text.pointer), length);
    }

    pub fn resize_string(&mut self, string: &'a Expr, length: &'a Expr) {
        let (length, place) = (self.value(length), self.place(string, Intent::Store));
        if self.is_short(place.ty) {
            let capacity = self.capacity_of(place.ty);
            let length = self.out.clamp(length, capacity);
            self.out.store(Type::U8, place.address(), length);
        } else {
            let length = self.bytes_for(place.ty, length);
            self.update(place, "pasq_string_resize", &[length]);
        }
    }

    pub fn delete_characters(&mut self, string: &'a Expr, start: Operand, count: Operand) {
        let place = self.place(string, Intent::Store);
        if self.is_short(place.ty) {
            let string = self.out.pointer(place.address());
            self.perform("pasq_short_delete", &[string, start, count]);
        } else {
            let bytes = [self.byte_position(place.ty, start), self.bytes_for(place.ty, count)];
            self.update(place, "pasq_string_delete", &bytes);
        }
    }

    pub fn insert_characters(&mut self, source: &'a Expr, string: &'a Expr, position: Operand) {
        let (place, text) = (self.place(string, Intent::Store), self.text(source));
        if self.is_short(place.ty) {
            let (string, capacity) = (self.out.pointer(place.address()), self.capacity_of(place.ty));
            self.perform("pasq_short_insert", &[string, capacity, text.pointer, text.length, position]);
        } else {
            let position = self.byte_position(place.ty, position);
            self.update(place, "pasq_string_insert", &[text.pointer, text.length, position]);
        }
    }
}
