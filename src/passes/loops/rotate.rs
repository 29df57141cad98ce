//! Loop rotation. `rotate` moves a loop's test from its top to its bottom, behind a copy that guards the first
//! iteration.
//!
//! An iteration then takes one jump instead of two, and the body is certain to run once the loop is entered. The same
//! quads run in the same order as before.

use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{Exit, Op, Routine};
use crate::passes::context::Context;
use crate::passes::edit::{duplicate, insert_before, redirect};
use crate::passes::remark::Subject;

/// The most quads that are copied for a guard.
const LONGEST_TEST: usize = 16;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    rotate_all(routine, &flow, flow.loops.inner_first(), cx);
}

pub fn rotate_all<'a>(routine: &mut Routine, flow: &Flow, loops: impl Iterator<Item = &'a Loop>, cx: &Context) {
    let loops: Vec<&Loop> = loops.filter(|found| is_tested_at_top(routine, flow, found)).collect();
    if loops.is_empty() {
        return;
    }
    let assignments = Assignments::new(routine, flow);
    // Later loops first: a guard takes over its header's edges, which by then lead to the guards of those.
    for found in loops {
        if routine.blocks[found.header].quads.len() > LONGEST_TEST {
            cx.decline(Subject::of_loop(routine, found), || {
                "this loop keeps its test at the top: the test is too long to copy".into()
            });
        } else if cx.apply(Subject::of_loop(routine, found), || {
            "moved this loop's test to the bottom, behind a guard for the first iteration".into()
        }) {
            let guard = duplicate(routine, &[found.header], &assignments)[0];
            for &source in flow.cfg.predecessors(found.header).iter().filter(|source| !found.latches.contains(source)) {
                redirect(routine, source, found.header, guard);
            }
            insert_before(routine, found.header, &[guard]);
            let last = routine.order.iter().rposition(|&block| flow.loops.contains(found.id, block));
            let first = routine.order.iter().position(|&block| block == found.header);
            routine.order[first.zip(last).map_or(0..1, |(first, last)| first..last + 1)].rotate_left(1);
        }
    }
}

pub fn is_tested_at_top(routine: &Routine, flow: &Flow, found: &Loop) -> bool {
    let exits = |block| found.exits.iter().any(|&(from, _)| from == block);
    let is_test = |&latch: &_| {
        let only_copies = || routine.blocks[latch].quads.iter().all(|quad| matches!(quad.op, Op::Copy { .. }));
        exits(latch) || matches!(*flow.cfg.predecessors(latch), [before] if exits(before) && only_copies())
    };
    // A body that starts with a loop would come to share that loop's header.
    let starts_with_loop = flow
        .cfg
        .successors(found.header)
        .iter()
        .any(|&next| flow.loops.contains(found.id, next) && flow.cfg.is_reentered(next));
    matches!(routine.blocks[found.header].exit, Exit::Branch { .. })
        && exits(found.header)
        && !found.latches.iter().all(is_test)
        && !found.latches.contains(&found.header)
        && !starts_with_loop
}
