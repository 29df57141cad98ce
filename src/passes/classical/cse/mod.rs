//! Common subexpression elimination. `cse` computes an expression once where its value is certain to be at hand.
//!
//! Expressions are arithmetic, loads, checks, tests and calls without effects, and a store supplies the value of a
//! later load. A load or a call is reused only if the oracle keeps every store and call between from its bytes.
//!
//! `value_numbering` finds the repeats of one earlier computation, and sees through copies. `global` then uses
//! available expressions to find those that different paths supply from different places.
//!
//! May import, of what lies beside it: nothing.

mod dominating;
mod global;
mod reload;
mod value_numbering;

use crate::ir::Routine;
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    value_numbering::run(routine, &cx.flow(routine), cx);
    global::run(routine, &cx.flow(routine), cx);
}
