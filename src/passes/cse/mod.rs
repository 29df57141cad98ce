//! `cse`: computes an expression once where its value is certain to be at hand.
//!
//! Expressions are arithmetic, loads and checks, and a store supplies the value of a later load. A load is reused
//! only if the oracle keeps every store and call between from its bytes.
//!
//! `dominated` finds the repeats of one earlier computation, and sees through copies. `joined` then uses available
//! expressions to find those that different paths supply from different places.

mod dominated;
mod joined;
mod reload;

use super::context::Context;
use crate::ir::Routine;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    dominated::run(routine, &flow, cx);
    joined::run(routine, &flow, cx);
}
