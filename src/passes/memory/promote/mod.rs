//! Register promotion and scalar replacement of aggregates. `promote` turns memory into operands.
//!
//! `whole` does it for good, to variables that nothing but their name can reach. `in_loops` does it for the length
//! of a loop, to any place that the oracle keeps apart from the loop's other accesses.
//!
//! May import, of what lies beside it: nothing.

mod conversion;
mod in_loops;
mod whole;

use crate::ir::Routine;
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    whole::run(routine, cx);
    in_loops::run(routine, cx);
}
