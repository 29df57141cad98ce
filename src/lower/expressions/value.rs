//! The way in for each kind of expression.
//!
//! An expression is asked for in the form that its use needs: a scalar value (here), a place, a condition, the words
//! of a set, or the characters of a string. Each form has its own module.

use crate::ir::{Address, Operand, Type, UnaryOp};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::Intent;
use crate::lower::survey::representation::{HEADER_SIZE, character_size};
use crate::sema::tree::{BinaryOp, Expr, ExprKind, TypeId, TypeKind, Value};

impl<'a> Emitter<'a, '_> {
    /// The value of a scalar expression. A counted one is lent, until the scope ends or its variable changes.
    pub fn value(&mut self, expr: &'a Expr) -> Operand {
        self.at(expr.span, |this| this.value_here(expr))
    }

    fn value_here(&mut self, expr: &'a Expr) -> Operand {
        match &expr.kind {
            ExprKind::Const(value) => self.constant(expr.ty, value),
            ExprKind::Var(_)
            | ExprKind::Field(..)
            | ExprKind::Index(..)
            | ExprKind::Deref(_)
            | ExprKind::Buffer(_)
            | ExprKind::Reinterpret(_) => {
                let place = self.place(expr, Intent::Read);
                self.read(place)
            }
            ExprKind::AddressOf(place) => {
                let depth = self.owned.len();
                let pointer = self.pointer_to(place, Intent::Read);
                self.keep_owned_since(depth);
                pointer
            }
            ExprKind::Routine(routine) => self.program.routine_address(*routine),
            ExprKind::Unary(op, operand) => self.unary(expr, *op, operand),
            ExprKind::Binary(BinaryOp::AndThen | BinaryOp::OrElse, ..) | ExprKind::Compare(..) | ExprKind::In(..) => {
                self.truth_value(expr)
            }
            ExprKind::Binary(..) | ExprKind::SetOf(_) if self.is_set(expr.ty) => self.set_words(expr)[0],
            ExprKind::Binary(op, left, right) => self.binary(expr, *op, left, right, false),
            ExprKind::SetOf(_) => unreachable!("a set constructor is a set"),
            ExprKind::ArrayOf(elements) => self.new_array_of(expr.ty, elements),
            ExprKind::Concat(_) => self.new_string(expr),
            ExprKind::Convert(conversion, operand) => self.convert(expr, *conversion, operand),
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments).expect("a function gives a value"),
            ExprKind::Builtin(builtin, arguments) => {
                self.builtin(expr, *builtin, arguments).expect("a function gives a value")
            }
            ExprKind::After(stmt, expr) => {
                self.statement(stmt);
                self.value(expr)
            }
        }
    }

    pub fn constant(&mut self, ty: TypeId, value: &Value) -> Operand {
        match (value, self.scalar_type(ty)) {
            (Value::Int(0), Type::Ptr) => Operand::Nil,
            (Value::Int(address), Type::Ptr) => self.out.unary(UnaryOp::Convert, Type::Ptr, Operand::Int(*address)),
            (Value::Int(value), _) => Operand::Int(*value),
            (Value::Real(value), real) => Operand::real(real, *value),
            (Value::Set(words), _) => Operand::Int(words[0] as i64),
            (Value::String(text), _) => match self.types.kind(ty) {
                TypeKind::AnsiString | TypeKind::WideString if text.is_empty() => Operand::Nil,
                TypeKind::AnsiString | TypeKind::WideString => {
                    let string = self.program.data.counted_string(text, character_size(self.types, ty));
                    self.out.pointer(Address::of(string).plus(HEADER_SIZE))
                }
                _ => self.program.data.text(text, character_size(self.types, ty)).into(),
            },
        }
    }
}
