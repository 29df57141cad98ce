//! What types alone say about an ordinal's value, so that no quad checks or wraps what cannot be out of range.

use super::representation::{is_unsigned_64, scalar};
use crate::ir::Type;
use crate::sema::tree::{BinaryOp, Builtin, Conversion, Expr, ExprKind, TypeId, Types, Value};

/// How far into an expression to look.
const DEPTH: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub fn new(low: impl Into<i128>, high: impl Into<i128>) -> Range {
        Range { low: low.into(), high: high.into() }
    }

    /// All that the type's bytes can hold.
    pub fn of_storage(types: &Types, ty: TypeId) -> Range {
        let (low, high) = scalar(types, ty).unwrap_or(Type::I64).bounds();
        if is_unsigned_64(types, ty) { Range::new(0, u64::MAX) } else { Range::new(low, high) }
    }

    pub fn of_type(types: &Types, ty: TypeId) -> Range {
        types.ordinal(ty).map_or(Range::new(i64::MIN, i64::MAX), |ordinal| Range::new(ordinal.low, ordinal.high))
    }

    /// Holds even where checks are off.
    pub fn possible(types: &Types, expr: &Expr) -> Range {
        range(types, expr, Range::of_storage, DEPTH)
    }

    /// Supposes, as Free Pascal's checks do, that each variable is within its declared bounds.
    pub fn declared(types: &Types, expr: &Expr) -> Range {
        range(types, expr, Range::of_type, DEPTH)
    }

    pub fn is_within(self, outer: Range) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn contains(self, value: impl Into<i128>) -> bool {
        (self.low..=self.high).contains(&value.into())
    }

    /// Of the exact result.
    pub fn combined(self, op: BinaryOp, right: Range) -> Option<Range> {
        match op {
            BinaryOp::Add => Some(Range::new(self.low + right.low, self.high + right.high)),
            BinaryOp::Sub => Some(Range::new(self.low - right.high, self.high - right.low)),
            BinaryOp::Mul => {
                let corners = [self.low, self.high].map(|a| [right.low, right.high].map(|b| a.saturating_mul(b)));
                Some(Range::new(*corners.as_flattened().iter().min()?, *corners.as_flattened().iter().max()?))
            }
            BinaryOp::Div if right.low > 0 => {
                Some(Range::new(self.low.min(0) / right.low, self.high.max(0) / right.low))
            }
            _ => None,
        }
    }
}

fn range(types: &Types, expr: &Expr, of_type: fn(&Types, TypeId) -> Range, depth: u32) -> Range {
    let whole = of_type(types, expr.ty);
    let inner = |expr| range(types, expr, of_type, depth - 1);
    let narrower = match &expr.kind {
        &ExprKind::Const(Value::Int(bits)) => {
            let value = if is_unsigned_64(types, expr.ty) { i128::from(bits as u64) } else { bits.into() };
            return Range::new(value, value);
        }
        ExprKind::Builtin(Builtin::Length, _) => Some(Range::new(0, i64::MAX / 4)),
        _ if depth == 0 => None,
        ExprKind::Convert(Conversion::Ordinal, operand) => Some(inner(operand)),
        ExprKind::Binary(op, left, right) => inner(left).combined(*op, inner(right)),
        _ => None,
    };
    narrower.filter(|narrower| narrower.is_within(whole)).unwrap_or(whole)
}
