//! `Currency`: an integer count of ten-thousandths, which passes for a real.
//!
//! Sums, and products with an integer, are exact. Other products and quotients are worked out as a `Double` and
//! rounded. As in Free Pascal that rounding waits until the result is used as an amount, so a real gets every digit.

use super::cost::{Cost, LOSSY, NARROWER, OTHER_KIND, WIDER};
use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;

const SCALE: i128 = 10_000;

/// Goes by the shortest decimal that gives the real, which is what the source has, and to the even one on a tie.
fn scaled(value: f64) -> i128 {
    let text = value.abs().min(1e16).to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let (kept, rest) = fraction.split_at(fraction.len().min(4));
    let units: i128 = format!("{whole}{kept:0<4}").parse().unwrap_or(0);
    let units = units + i128::from(rest > "5" || rest == "5" && units % 2 == 1);
    (if value < 0.0 { -units } else { units }).clamp(i64::MIN.into(), i64::MAX.into())
}

impl Checker<'_, '_> {
    /// `None` unless one is an amount, and the other a number that it converts to or from.
    pub(super) fn currency_cost(&self, from: TypeId, to: TypeId) -> Option<Cost> {
        let types = &self.types;
        match (types.is_currency(from), types.is_currency(to)) {
            (true, _) if types.is_real(to) => {
                Some(if to == TypeId::SINGLE { LOSSY } else { WIDER + Cost::from(to != TypeId::DOUBLE) })
            }
            (_, true) if types.is_real(from) => Some(NARROWER),
            (_, true) if types.is_integer(from) => Some(OTHER_KIND + 2 * NARROWER),
            _ => None,
        }
    }

    pub(super) fn convert_currency(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        let scale = Expr::ordinal(SCALE, TypeId::INT64, span);
        if self.types.is_real(to) {
            let units = self.units_as_real(value);
            let amount = self.real_arithmetic(BinaryOp::Divide, units, scale, span);
            return self.as_real(amount, to);
        } else if let Some(real) = value.real_value() {
            return Expr::ordinal(scaled(real), to, span);
        } else if self.types.is_real(value.ty) {
            let units = self.real_arithmetic(BinaryOp::Mul, self.as_real(value, TypeId::DOUBLE), scale, span);
            return self.rounded_amount(units, to);
        }
        let units = self.arithmetic(BinaryOp::Mul, self.wrap_to(value, TypeId::INT64), scale, span);
        self.wrap_to(units, to)
    }

    fn rounded_amount(&mut self, units: Expr, ty: TypeId) -> Expr {
        let span = units.span;
        let rounded = self.rounded(Builtin::Round, units, span);
        self.wrap_to(rounded, ty)
    }

    /// The ten-thousandths of an amount, before any rounding that is still to be done.
    fn units_as_real(&self, amount: Expr) -> Expr {
        match amount.kind {
            ExprKind::Convert(Conversion::Ordinal, whole) => match whole.kind {
                ExprKind::Builtin(Builtin::Round, mut units) => units.remove(0),
                _ => self.as_real(*whole, TypeId::DOUBLE),
            },
            _ => self.as_real(self.wrap_to(amount, TypeId::INT64), TypeId::DOUBLE),
        }
    }

    /// Whether one is an amount, and the other that or a number.
    pub(super) fn are_amounts(&self, a: TypeId, b: TypeId) -> bool {
        let is_amount = |&ty: &TypeId| self.types.is_currency(ty);
        [a, b].iter().any(is_amount) && [a, b].iter().all(|ty| is_amount(ty) || self.types.is_number(*ty))
    }

    pub(super) fn currency_arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let has_integer = self.types.is_integer(left.ty) || self.types.is_integer(right.ty);
        if matches!(op, BinaryOp::Add | BinaryOp::Sub) || op == BinaryOp::Mul && has_integer {
            let [left, right] = [left, right].map(|operand| {
                let operand = if op == BinaryOp::Mul { operand } else { self.convert(operand, TypeId::CURRENCY) };
                self.wrap_to(operand, TypeId::INT64)
            });
            let units = self.arithmetic(op, left, right, span);
            return self.wrap_to(units, TypeId::CURRENCY);
        }
        // The power of the scale that the plain result has, where one is wanted.
        let [a, b] = [&left, &right].map(|operand| i32::from(self.types.is_currency(operand.ty)));
        let power = if op == BinaryOp::Mul { a + b } else { a - b };
        let [left, right] = [left, right].map(|operand| match self.types.is_currency(operand.ty) {
            true => self.units_as_real(operand),
            false => self.as_real(operand, TypeId::DOUBLE),
        });
        let factor = Expr::real((SCALE as f64).powi((power - 1).abs()), TypeId::DOUBLE, span);
        let units = match power {
            1 => self.real_arithmetic(op, left, right, span),
            2 => {
                let product = self.real_arithmetic(op, left, right, span);
                self.real_arithmetic(BinaryOp::Divide, product, factor, span)
            }
            _ => {
                let dividend = self.real_arithmetic(BinaryOp::Mul, left, factor, span);
                self.real_arithmetic(op, dividend, right, span)
            }
        };
        self.rounded_amount(units, TypeId::CURRENCY)
    }

    /// `Neg` or `Abs`.
    pub(in crate::sema) fn signed_currency(&mut self, op: UnaryOp, amount: Expr, span: Span) -> Expr {
        let units = self.unary_arithmetic(op, self.wrap_to(amount, TypeId::INT64), span);
        self.wrap_to(units, TypeId::CURRENCY)
    }
}

#[cfg(test)]
mod tests {
    use super::scaled;

    #[test]
    fn constants_are_scaled_by_their_decimals() {
        let values = [1.23455, 1.23465, -0.00015, 2.5, 0.000051, 922_337_203_685_477.6];
        assert_eq!(values.map(scaled), [12346, 12346, -2, 25000, 1, i64::MAX.into()]);
    }
}
