//! Loop unswitching. `unswitch` makes a test whose operands a loop does not assign once, before the loop, and keeps a
//! copy of the loop for each outcome. Testing operands cannot fail, so it may be done early.

use crate::analysis::graph::loop_body::{Body, loop_size};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{Exit, Operand, Routine, Test};
use crate::passes::context::Context;
use crate::passes::edit::{version_loop, with_loop_form};
use crate::passes::remark::{Miss, Waste};

const LARGEST_LOOP: usize = 60;
/// Tests for the targets of a call exclude each other, so each further round adds only one small loop.
const MOST_TARGETS: usize = 4;

pub fn run(routine: &mut Routine, cx: &Context) {
    for round in 0..MOST_TARGETS {
        let is_wanted = |test: Test| round == 0 || matches!(test.right, Operand::Routine(_));
        let flow = cx.flow(routine);
        let has_test = |found: &Loop| invariant_test(routine, &Body::new(routine, &flow, found), is_wanted).is_some();
        if !flow.loops.inner_first().any(|found| found.is_innermost && has_test(found)) {
            return;
        }
        unswitch(routine, is_wanted, cx);
    }
}

fn unswitch(routine: &mut Routine, is_wanted: impl Fn(Test) -> bool + Copy, cx: &Context) {
    with_loop_form(routine, cx, |routine, flow| {
        let assignments = Assignments::new(routine, flow);
        for found in flow.loops.inner_first().filter(|found| found.is_innermost) {
            let Some(position) = invariant_test(routine, &Body::new(routine, flow, found), is_wanted) else { continue };
            let block = &routine.blocks[found.blocks[position]];
            let (Exit::Branch { test, .. }, span) = (block.exit.clone(), block.exit_span) else { continue };
            if loop_size(routine, found) > LARGEST_LOOP {
                let advice = "Make the test once, before the loop, and write a loop for each outcome.";
                cx.miss(span, Miss { waste: Waste::Branch, advice }, || {
                    format!("{} is tested on every iteration: the loop is too large to copy", cx.quote(span))
                });
            } else if cx.apply(span, || format!("{} is tested once, before two copies of the loop", cx.quote(span))) {
                let copies = version_loop(routine, found, test, span, &assignments);
                for (block, holds) in [(found.blocks[position], true), (copies[position], false)] {
                    if let Exit::Branch { then, otherwise, .. } = routine.blocks[block].exit {
                        routine.blocks[block].exit = Exit::Jump(if holds { then } else { otherwise });
                    }
                }
            }
        }
    });
}

/// The position among the loop's blocks of the first that ends in one.
fn invariant_test(routine: &Routine, body: &Body, is_wanted: impl Fn(Test) -> bool) -> Option<usize> {
    body.of.blocks.iter().position(|&block| match routine.blocks[block].exit {
        Exit::Branch { test, .. } => is_wanted(test) && body.is_invariant(test.left) && body.is_invariant(test.right),
        _ => false,
    })
}
