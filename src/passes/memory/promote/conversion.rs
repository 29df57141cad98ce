//! What a load or a store becomes once a variable stands for its place.

use crate::ir::{Op, Operand, Type, UnaryOp, VarId};

/// Does to `var`, which stands for a place of type `held`, what a load or a store of that size does to the place.
pub fn through_variable(access: &Op, var: VarId, held: Type) -> Op {
    match *access {
        Op::Load { dst, ty, .. } if ty == held => Op::Copy { dst, src: var.into() },
        Op::Load { dst, ty, .. } => reinterpret(dst, ty, var.into(), held),
        Op::Store { ty, value, .. } if ty == held && ty == ty.register() => Op::Copy { dst: var, src: value },
        Op::Store { ty, value, .. } => reinterpret(var, held, value, ty),
        _ => unreachable!("only loads and stores are promoted"),
    }
}

pub fn reinterpret(dst: VarId, ty: Type, src: Operand, from: Type) -> Op {
    let op = if ty.is_real() || from.is_real() { UnaryOp::Bits } else { UnaryOp::Convert };
    Op::Unary { dst, op, ty, src }
}

/// Whether one quad can turn the bits of the one type into the other.
pub fn are_interchangeable(a: Type, b: Type) -> bool {
    let holds_bits = |real: Type, bits: Type| matches!((real, bits), (Type::F64, Type::I64) | (Type::F32, Type::U32));
    let are_alike = a == b || a.size() == b.size() && !a.is_real() && !b.is_real();
    !a.is_vector() && !b.is_vector() && (are_alike || holds_bits(a, b) || holds_bits(b, a))
}
