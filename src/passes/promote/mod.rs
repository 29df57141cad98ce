//! `promote`: turns memory into operands.
//!
//! `whole` does it for good, to variables that nothing but their name can reach. `in_loops` does it for the length
//! of a loop, to any place that the oracle keeps apart from the loop's other accesses.

mod conversion;
mod in_loops;
mod whole;

use super::context::Context;
use crate::ir::Routine;

pub fn run(routine: &mut Routine, cx: &Context) {
    whole::run(routine, cx);
    in_loops::run(routine, cx);
}
