//! `cse`: computes an expression once where its value is certain to be at hand.
//!
//! Expressions are arithmetic, loads and checks, and a store supplies the value of a later load. A load is reused
//! only if the oracle keeps every store and call between from its bytes.
//!
//! `dominated` finds the repeats of one earlier computation, and sees through copies. `joined` then uses available
//! expressions to find those that different paths supply from different places.

mod dominated;
mod joined;

use super::context::Context;
use crate::ir::{Op, Operand, Routine, Type, UnaryOp, VarId};

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    dominated::run(routine, &flow, cx);
    joined::run(routine, &flow, cx);
}

/// Gives `dst` what a load of type `ty` finds after `value` was stored.
fn reload(dst: VarId, ty: Type, value: Operand) -> Op {
    if ty == ty.register() {
        Op::Copy { dst, src: value }
    } else {
        Op::Unary { dst, op: UnaryOp::Convert, ty, src: value }
    }
}
