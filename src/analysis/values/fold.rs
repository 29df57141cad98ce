//! Constant folding: operations on constants, with exactly the results that the machine gives.

use crate::ir::{BinaryOp, Comparison, Condition, Op, Operand, Test, Type, UnaryOp};

/// The result of an operation whose operands are constants. There is none for one that would fail, and none for a
/// NaN, whose bits differ between machines.
pub fn operation(op: &Op) -> Option<Operand> {
    match *op {
        Op::Copy { src, .. } => src.is_constant().then_some(src),
        Op::Unary { op, ty, src, .. } => unary(op, ty, src),
        Op::Binary { op, ty, left: Operand::Int(a), right: Operand::Int(b), .. } => {
            integer(op, a, b).map(|value| Operand::Int(ty.wrap(value)))
        }
        Op::Binary { op, ty, left, right, .. } => real(op, ty, as_real(left)?, as_real(right)?),
        Op::Compare { test: compared, .. } => test(compared).map(|holds| Operand::Int(holds.into())),
        _ => None,
    }
}

fn as_real(operand: Operand) -> Option<f64> {
    match operand {
        Operand::F64(bits) => Some(f64::from_bits(bits)),
        Operand::F32(bits) => Some(f32::from_bits(bits).into()),
        _ => None,
    }
}

fn number(ty: Type, value: f64) -> Option<Operand> {
    (!value.is_nan()).then(|| Operand::real(ty, value))
}

fn unary(op: UnaryOp, ty: Type, src: Operand) -> Option<Operand> {
    let whole = |value| Some(Operand::Int(ty.wrap(value)));
    match (op, src) {
        (UnaryOp::Splat, _) => None,
        (UnaryOp::Convert, Operand::Int(value)) => match ty {
            Type::Ptr => (value == 0).then_some(Operand::Nil),
            Type::F32 => Some(Operand::F32((value as f32).to_bits())),
            Type::F64 => number(ty, value as f64),
            _ => whole(value),
        },
        (UnaryOp::Convert, Operand::Nil) if ty.is_integer() => whole(0),
        (UnaryOp::ConvertUnsigned, Operand::Int(value)) if ty == Type::F32 => {
            Some(Operand::F32((value as u64 as f32).to_bits()))
        }
        (UnaryOp::ConvertUnsigned, Operand::Int(value)) => number(ty, value as u64 as f64),
        (UnaryOp::Neg, Operand::Int(value)) => whole(value.wrapping_neg()),
        (UnaryOp::Not, Operand::Int(value)) => whole(!value),
        (UnaryOp::Abs, Operand::Int(value)) => whole(value.wrapping_abs()),
        (UnaryOp::Bits, Operand::Int(bits)) if ty == Type::F32 => number(ty, f32::from_bits(bits as u32).into()),
        (UnaryOp::Bits, Operand::Int(bits)) => number(ty, f64::from_bits(bits as u64)),
        (UnaryOp::Bits, Operand::F64(bits)) => whole(bits as i64),
        (UnaryOp::Bits, Operand::F32(bits)) => whole(bits.into()),
        (UnaryOp::Neg, _) => number(ty, -as_real(src)?),
        (UnaryOp::Abs, _) => number(ty, as_real(src)?.abs()),
        (UnaryOp::Sqrt, _) => number(ty, as_real(src)?.sqrt()),
        (UnaryOp::Convert, _) => number(ty, as_real(src)?),
        (UnaryOp::Trunc, _) => whole(as_real(src)? as i64),
        (UnaryOp::Round, _) => whole(as_real(src)?.round_ties_even() as i64),
        (UnaryOp::Not | UnaryOp::ConvertUnsigned | UnaryOp::Bits, _) => None,
    }
}

/// The 64-bit result, before it is wrapped.
pub fn integer(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    Some(match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Sub => a.wrapping_sub(b),
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::MulHigh => ((i128::from(a) * i128::from(b)) >> 64) as i64,
        BinaryOp::MulHighUnsigned => ((u128::from(a as u64) * u128::from(b as u64)) >> 64) as i64,
        BinaryOp::Div => a.checked_div(b)?,
        BinaryOp::Mod if b == 0 => return None,
        BinaryOp::Mod => a.wrapping_rem(b),
        BinaryOp::DivUnsigned => (a as u64).checked_div(b as u64)? as i64,
        BinaryOp::ModUnsigned => (a as u64).checked_rem(b as u64)? as i64,
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::Shl => a.wrapping_shl(b as u32),
        BinaryOp::Shr => (a as u64).wrapping_shr(b as u32) as i64,
        BinaryOp::Sar => a.wrapping_shr(b as u32),
        BinaryOp::Min => a.min(b),
        BinaryOp::Max => a.max(b),
        BinaryOp::BlockStart | BinaryOp::BlockEnd => return None,
    })
}

/// A double has more than twice the digits of a single, so rounding a single's result twice does no harm.
fn real(op: BinaryOp, ty: Type, a: f64, b: f64) -> Option<Operand> {
    let value = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a / b,
        BinaryOp::Min if a < b => a,
        BinaryOp::Max if a > b => a,
        BinaryOp::Min | BinaryOp::Max => b,
        _ => return None,
    };
    number(ty, value)
}

pub fn test(test: Test) -> Option<bool> {
    use Comparison::*;
    let is_equality = matches!(test.comparison, Eq | Ne);
    let order = match (test.left, test.right) {
        (Operand::Int(a), Operand::Int(b)) if test.comparison.is_unsigned() => (a as u64).cmp(&(b as u64)),
        (Operand::Int(a), Operand::Int(b)) => a.cmp(&b),
        (Operand::Nil, Operand::Nil) => std::cmp::Ordering::Equal,
        (Operand::Routine(a), Operand::Routine(b)) if is_equality => a.cmp(&b),
        (Operand::Nil, Operand::Object(_) | Operand::Routine(_)) => std::cmp::Ordering::Less,
        (Operand::Object(_) | Operand::Routine(_), Operand::Nil) => std::cmp::Ordering::Greater,
        (left, right) => match as_real(left)?.partial_cmp(&as_real(right)?) {
            Some(order) => order,
            None => return Some(test.comparison == Ne),
        },
    };
    Some(match test.comparison {
        Eq => order.is_eq(),
        Ne => order.is_ne(),
        Lt | Below => order.is_lt(),
        Le | BelowEq => order.is_le(),
        Gt | Above => order.is_gt(),
        Ge | AboveEq => order.is_ge(),
    })
}

pub fn condition(condition: Condition) -> Option<bool> {
    match condition {
        Condition::Holds(demanded) => test(demanded),
        Condition::Within { value, low, high } => Some((low.as_int()?..=high.as_int()?).contains(&value.as_int()?)),
        Condition::Inside { start, end, address, size } => {
            let first = address.index.map_or(Some(0), Operand::as_int)?.checked_add(address.offset)?;
            (start.as_int()? <= first && first.checked_add(size.into())? <= end.as_int()?).then_some(true)
        }
        Condition::Fits { op, signed, left, right } => {
            let widen = |value: i64| if signed { i128::from(value) } else { i128::from(value as u64) };
            let (a, b) = (widen(left.as_int()?), widen(right.as_int()?));
            let exact = match op {
                BinaryOp::Add => Some(a + b),
                BinaryOp::Sub => Some(a - b),
                _ => a.checked_mul(b),
            };
            Some(exact.is_some_and(|exact| widen(exact as i64) == exact))
        }
    }
}
