//! Loop unrolling. `unroll` repeats the body of a short counted loop, so that it is tested less often, or not at all
//! when its iterations are few and constant. The quads run in their original order.

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_span};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::induction::Induction;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Exit, Op, Quad, Routine, VarId};
use crate::passes::context::Context;
use crate::passes::edit::{Counted, Emitter, MainLoop, Renaming, is_rewritten, with_loop_form};
use crate::passes::remark::Subject;

/// The most quads that the repeated bodies may have together.
const ROOM: usize = 64;
const FACTOR: usize = 4;
/// With fewer iterations than this, choosing between the two loops costs what the new one saves.
const FEWEST_ITERATIONS: u64 = 32;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let is_candidate = |routine: &Routine, found: &Loop| {
        found.is_innermost && !is_rewritten(routine, found) && is_straight(routine, found)
    };
    let mut has_work = false;
    for found in flow.loops.inner_first().filter(|found| is_candidate(routine, found)) {
        match obstacle(routine, found) {
            Some(reason) => {
                cx.decline(Subject::of_loop(routine, found), || format!("this loop is not unrolled: {reason}"))
            }
            None => has_work = true,
        }
    }
    if !has_work {
        return;
    }
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let liveness = Liveness::new(routine, &flow.cfg);
        for found in flow.loops.inner_first() {
            if is_candidate(routine, found) && obstacle(routine, found).is_none() {
                let body = Body::new(routine, flow, found);
                let mut carried = body.assigned_vars();
                carried.retain(|&var| liveness.is_live_at_entry(found.header, var));
                if let Err(reason) = unroll(routine, &Induction::new(routine, &body, &ranges), &ranges, &carried, cx) {
                    cx.decline(Subject::of_loop(routine, found), || format!("this loop is not unrolled: {reason}"));
                }
            }
        }
    });
}

/// Whether its only branch is its test, and it has no call, which would cost more than the test.
fn is_straight(routine: &Routine, of: &Loop) -> bool {
    of.blocks.iter().filter(|&&block| !matches!(routine.blocks[block].exit, Exit::Jump(_))).count() == 1
        && !loop_quads(routine, of).any(|(_, quad)| matches!(quad.op, Op::Call { .. }))
}

fn obstacle(routine: &Routine, of: &Loop) -> Option<&'static str> {
    (work(routine, of) * 2 > ROOM).then_some("its body is too long")
}

fn work(routine: &Routine, of: &Loop) -> usize {
    loop_quads(routine, of).filter(|(_, quad)| !matches!(quad.op, Op::Copy { .. })).count().max(1)
}

fn unroll(
    routine: &mut Routine,
    induction: &Induction,
    ranges: &Ranges,
    carried: &[VarId],
    cx: &Context,
) -> Result<(), &'static str> {
    let (of, span) = (induction.body.of, loop_span(routine, induction.body.of));
    let counted = Counted::new(routine, induction)?;
    let fitting = ROOM / work(routine, of);
    if let Some(repeats) = counted.count.constant().map(|it| it as usize).filter(|&repeats| repeats < fitting) {
        if cx.apply(Subject::of_loop(routine, of), || {
            format!("unrolled this loop's {} iterations completely", repeats + 1)
        }) {
            let quads = repeat(routine, of, repeats, carried);
            routine.blocks[of.preheader.expect("loops have been given preheaders")].quads.extend(quads);
            routine.blocks[counted.count.test.block].exit = Exit::Jump(of.exits[0].1);
        }
    } else if fitting < FACTOR {
        return Err("its body is long enough to hide the test");
    } else if counted.likely_repeats(routine, induction, ranges, cx.outline) < FEWEST_ITERATIONS {
        return Err("it makes too few iterations");
    } else if cx.apply(Subject::of_loop(routine, of), || format!("unrolled this loop {FACTOR} times")) {
        let body = repeat(routine, of, FACTOR, carried);
        let mut decision = Emitter::new(routine, span);
        let iterations = counted.iterations(&mut decision, FACTOR as i64);
        MainLoop { decision: decision.quads, body, ..MainLoop::default() }
            .install(routine, of, &counted, iterations, span);
    }
    Ok(())
}

/// The quads of so many whole iterations, which assign the loop's variables only at their end.
fn repeat(routine: &mut Routine, of: &Loop, iterations: usize, carried: &[VarId]) -> Vec<Quad> {
    let iteration: Vec<Quad> = loop_quads(routine, of).map(|(_, quad)| quad.clone()).collect();
    let span = loop_span(routine, of);
    let mut emitter = Emitter::new(routine, span);
    let mut renaming = Renaming::default();
    for quad in iteration.iter().cycle().take(iterations * iteration.len()) {
        renaming.emit(&mut emitter, quad.clone());
    }
    renaming.commit(&mut emitter, carried);
    emitter.quads
}
