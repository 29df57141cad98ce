//! Loop peeling. `peel` runs the first iterations of a short inner loop in copies of its body, where its counters are
//! constants and each branch is predicted by itself.
//!
//! A loop of a few iterations is peeled away, from the inside of a nest outwards, so that the loop around it becomes
//! straight code and can be vectorized. The same quads run in the same order as before.

use crate::analysis::graph::loop_body::{Body, loop_quads, loop_size};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{Reference, references};
use crate::analysis::loops::induction::{Induction, TripCount};
use crate::analysis::values::assignments::Assignments;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BlockId, Exit, Op, Routine};
use crate::passes::context::Context;
use crate::passes::edit::{duplicate, insert_before, redirect, with_loop_form};
use crate::passes::remark::Subject;

/// A loop of more iterations may be vectorized itself.
const MOST_ITERATIONS: usize = 4;
/// The most quads in all the copies of one loop.
const ROOM: usize = 240;
const DEEPEST_NEST: usize = 3;
/// A loop whose count is unknown is short if it walks a variable of so few elements. Its body must be short too.
const FEW_ELEMENTS: u64 = 16;
const SHORT_BODY: usize = 16;
const FIRST_ITERATIONS: usize = 4;

pub fn run(routine: &mut Routine, cx: &Context) {
    for round in 0..DEEPEST_NEST {
        if !cx.flow(routine).loops.inner_first().any(|found| is_candidate(routine, found)) {
            return;
        }
        let mut has_removed_a_loop = false;
        with_loop_form(routine, cx, |routine, flow| {
            let (ranges, assignments) = (Ranges::new(routine, flow, cx.outline), Assignments::new(routine, flow));
            for found in flow.loops.inner_first() {
                if !is_candidate(routine, found) {
                    continue;
                }
                let body = Body::new(routine, flow, found);
                let induction = Induction::new(routine, &body, &ranges);
                match induction.any_count(routine).and_then(|count| Some((count.constant()?, count))) {
                    Some((repeats, count)) => {
                        has_removed_a_loop |= peel_away(routine, found, repeats as usize, &count, &assignments, cx)
                    }
                    None if round == 0 && is_short(routine, &induction, &ranges, cx) => {
                        let message = || format!("peeled the first {FIRST_ITERATIONS} iterations of this short loop");
                        if cx.apply(Subject::of_loop(routine, found), message) {
                            peel(routine, found, FIRST_ITERATIONS, &assignments);
                        }
                    }
                    None => {}
                }
            }
        });
        if !has_removed_a_loop {
            return;
        }
    }
}

fn is_candidate(routine: &Routine, of: &Loop) -> bool {
    let calls = || loop_quads(routine, of).any(|(_, quad)| matches!(quad.op, Op::Call { .. }));
    of.is_innermost && of.depth > 1 && !of.is_irreducible && 2 * loop_size(routine, of) <= ROOM && !calls()
}

fn peel_away(
    routine: &mut Routine,
    of: &Loop,
    repeats: usize,
    count: &TripCount,
    assignments: &Assignments,
    cx: &Context,
) -> bool {
    if repeats >= MOST_ITERATIONS {
        return false;
    } else if (repeats + 1) * loop_size(routine, of) > ROOM {
        cx.decline(Subject::of_loop(routine, of), || {
            "this loop is not peeled away: its few iterations are too long together".into()
        });
        return false;
    } else if !cx.apply(Subject::of_loop(routine, of), || format!("peeled all {} iterations of this loop", repeats + 1))
    {
        return false;
    }
    let position = of.blocks.iter().position(|&block| block == count.test.block).expect("the test is in the loop");
    let going_on = peel(routine, of, repeats, assignments).into_iter().map(|copies| (copies[position], true));
    for (block, stays) in going_on.chain([(count.test.block, false)]) {
        if let Exit::Branch { then, otherwise, .. } = routine.blocks[block].exit {
            routine.blocks[block].exit = Exit::Jump(if stays == count.stays_if_true { then } else { otherwise });
        }
    }
    true
}

/// It counts from a constant, through a variable that has room for only a few iterations.
fn is_short(routine: &Routine, induction: &Induction, ranges: &Ranges, cx: &Context) -> bool {
    let of = induction.body.of;
    let walks_few = |reference: &Reference| {
        let (object, linear) = reference.access.address.object().zip(reference.address.as_ref())?;
        let elements = cx.outline.size_of(routine, object).checked_div(linear.step.as_constant()?.unsigned_abs())?;
        let starts_at_a_constant = linear.first.vars().all(|var| ranges.on_entry(of.header, var).constant().is_some());
        Some(
            elements <= FEW_ELEMENTS
                && starts_at_a_constant
                && induction.body.runs_on_every_iteration(reference.point.block),
        )
    };
    of.exits.len() == 1
        && loop_size(routine, of) <= SHORT_BODY
        && references(routine, induction).iter().any(|it| walks_few(it) == Some(true))
}

/// Puts copies of the loop's blocks before it, each of which goes on to the next, and gives them.
fn peel(routine: &mut Routine, of: &Loop, iterations: usize, assignments: &Assignments) -> Vec<Vec<BlockId>> {
    let all: Vec<_> = (0..iterations).map(|_| duplicate(routine, &of.blocks, assignments)).collect();
    let mut next = of.header;
    for copies in all.iter().rev() {
        copies.iter().for_each(|&block| redirect(routine, block, copies[0], next));
        next = copies[0];
    }
    redirect(routine, of.preheader.expect("loops have been given preheaders"), of.header, next);
    insert_before(routine, of.header, &all.concat());
    all
}
