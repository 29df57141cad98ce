//! Booleans of every size. True is 1 in Pascal's types; in C's it is made as -1, and is all but zero.
//!
//! Operators work on the plain `Boolean`. A result of a wider type is only that `Boolean` under a conversion, which
//! is there to choose an overload and is taken off again before the value is used.

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;

impl Checker<'_, '_> {
    pub(in crate::sema) fn is_wide_boolean(&self, ty: TypeId) -> bool {
        self.types.is_boolean(ty) && (self.types[ty].size > 1 || self.types.class(ty) == Some(Class::CBoolean))
    }

    /// Whether it is the result of an operator, in a wide type.
    pub(super) fn is_widened_result(&self, value: &Expr) -> bool {
        matches!(&value.kind, ExprKind::Convert(Conversion::Ordinal, plain)
            if plain.ty == TypeId::BOOLEAN && self.is_wide_boolean(value.ty))
    }

    /// Any Boolean as another, with the same truth.
    pub(super) fn truth(&mut self, value: Expr, to: TypeId) -> Expr {
        let (span, plain) = (value.span, self.plain_value(value));
        let zero = Expr::ordinal(0, TypeId::INT64, span);
        if self.types.class(to) != Some(Class::CBoolean) {
            return self.wrap_to(plain, to);
        }
        let negated = self.arithmetic(BinaryOp::Sub, zero, self.wrap_to(plain, TypeId::INT64), span);
        self.wrap_to(negated, to)
    }

    /// The value, with any kind of Boolean as the plain kind.
    pub(in crate::sema) fn plain_value(&mut self, value: Expr) -> Expr {
        let is_widened = self.is_widened_result(&value);
        match value.kind {
            ExprKind::Convert(_, plain) if is_widened => *plain,
            _ if self.is_wide_boolean(value.ty) => {
                let zero = Expr::ordinal(0, TypeId::INT64, value.span);
                self.compare_ordinals(CompareOp::Ne, self.wrap_to(value, TypeId::INT64), zero)
            }
            _ => value,
        }
    }

    /// A cast between Booleans. Free Pascal keeps the bits of a variable if the sizes agree, and so does this unless
    /// a `Boolean` would be left with more than one.
    pub(super) fn cast_boolean(&mut self, value: Expr, to: TypeId) -> Expr {
        let has_same_size = self.types[value.ty].size == self.types[to].size;
        if has_same_size && !value.is_constant() && self.types.class(to) == Some(Class::CBoolean) {
            let bits = self.wrap_to(value, self.types.storage(to));
            self.wrap_to(bits, to)
        } else {
            self.convert(value, to)
        }
    }

    /// The result of `not`, `and`, `or` or `xor`, in the type that Free Pascal gives it for these operands.
    pub(super) fn widen_result(&self, result: Expr, left: TypeId, right: TypeId, span: Span) -> Expr {
        let [is_left_c, is_right_c] = [left, right].map(|ty| self.types.class(ty) == Some(Class::CBoolean));
        let takes_right = match self.types[right].size.cmp(&self.types[left].size) {
            _ if is_left_c && !is_right_c => false,
            order => order.is_gt() || order.is_eq() && is_right_c,
        };
        let ty = if takes_right { right } else { left };
        if self.is_wide_boolean(ty) && !result.is_constant() { self.wrap_to(result.at(span), ty) } else { result }
    }
}
