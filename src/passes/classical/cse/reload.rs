//! Forwarding of a stored value to a load.

use crate::ir::{Op, Operand, Type, UnaryOp, VarId};

/// Gives `dst` what a load of type `ty` finds after `value` was stored.
pub fn reload(dst: VarId, ty: Type, value: Operand) -> Op {
    if ty == ty.register() {
        Op::Copy { dst, src: value }
    } else {
        Op::Unary { dst, op: UnaryOp::Convert, ty, src: value }
    }
}
