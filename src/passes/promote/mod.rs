//! `promote`: turns memory into operands.
//!
//! `whole` does it for good, to variables that nothing but their name can reach. `in_loops` does it for the length
//! of a loop, to any place that the oracle keeps apart from the loop's other accesses.

mod in_loops;
mod whole;

use super::context::Context;
use crate::ir::{Op, Operand, Routine, Type, UnaryOp, VarId};

pub fn run(routine: &mut Routine, cx: &Context) {
    whole::run(routine, cx);
    in_loops::run(routine, cx);
}

/// Does to `var`, which stands for a place of type `held`, what a load or a store of that size does to the place.
fn through_variable(access: &Op, var: VarId, held: Type) -> Op {
    match *access {
        Op::Load { dst, ty, .. } if ty == held => Op::Copy { dst, src: var.into() },
        Op::Load { dst, ty, .. } => reinterpret(dst, ty, var.into(), held),
        Op::Store { ty, value, .. } if ty == held && ty == ty.register() => Op::Copy { dst: var, src: value },
        Op::Store { ty, value, .. } => reinterpret(var, held, value, ty),
        _ => unreachable!("only loads and stores are promoted"),
    }
}

fn reinterpret(dst: VarId, ty: Type, src: Operand, from: Type) -> Op {
    let op = if ty.is_real() || from.is_real() { UnaryOp::Bits } else { UnaryOp::Convert };
    Op::Unary { dst, op, ty, src }
}

/// Whether one quad can turn the bits of the one type into the other.
fn are_interchangeable(a: Type, b: Type) -> bool {
    let holds_bits = |real: Type, bits: Type| matches!((real, bits), (Type::F64, Type::I64) | (Type::F32, Type::U32));
    let are_alike = a == b || a.size() == b.size() && !a.is_real() && !b.is_real();
    !a.is_vector() && !b.is_vector() && (are_alike || holds_bits(a, b) || holds_bits(b, a))
}
