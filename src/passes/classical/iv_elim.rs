//! Induction variable elimination by linear-function test replacement. `iv-elim` removes a counter that serves only to
//! end its loop, by testing another induction variable instead.
//!
//! The trip count is computed in the preheader, and the loop runs until the other variable has the value that
//! it reaches after so many. A test for equality is right whichever way that variable moves, and even if it wraps,
//! so long as it cannot come round to the same value early: the counter's range and the size of the step rule that out.

use std::cell::OnceCell;

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_span};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::induction::{GREATEST_STEP, Induction, TripCount};
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, Comparison, Exit, Op, Operand, Routine, Test, VarId};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter, is_rewritten, with_loop_form};
use crate::passes::remark::Subject;

pub fn run(routine: &mut Routine, cx: &Context) {
    if !cx.flow(routine).loops.inner_first().any(|found| has_two_counters(routine, found)) {
        return;
    }
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let liveness = OnceCell::new();
        let mut edits = Edits::default();
        let mut tests = Vec::new();
        for found in flow.loops.inner_first() {
            let body = Body::new(routine, flow, found);
            let induction = Induction::new(routine, &body, &ranges);
            if induction.basics().count() > 1 {
                let liveness = liveness.get_or_init(|| Liveness::new(routine, &flow.cfg));
                tests.extend(eliminate(routine, &induction, liveness, &mut edits, cx));
            }
        }
        for (point, replacement) in tests {
            if let Exit::Branch { test, .. } = &mut routine.blocks[point.block].exit {
                *test = replacement;
            }
        }
        edits.apply(routine);
    });
}

/// A quick test that spares most routines the analysis.
fn has_two_counters(routine: &Routine, found: &Loop) -> bool {
    let is_step = |op: &Op| matches!(*op, Op::Binary { op: BinaryOp::Add | BinaryOp::Sub, ty, .. } if !ty.is_real());
    loop_quads(routine, found).filter(|(_, quad)| is_step(&quad.op)).nth(1).is_some()
}

/// A basic induction variable with the variables that are computed from it.
struct Family {
    basic: VarId,
    members: Vec<VarId>,
    /// Something in the loop other than a member or the counted test reads a member.
    is_used: bool,
    is_live_after: bool,
}

impl Family {
    fn new(routine: &Routine, induction: &Induction, liveness: &Liveness, basic: VarId, test: Option<Point>) -> Family {
        let body = induction.body;
        let is_member =
            |&var: &VarId| var == basic || induction.assigned(var).is_some_and(|it| it.first.mentions(basic));
        let members: Vec<VarId> = body.assigned_vars().into_iter().filter(is_member).collect();
        let mut is_used = false;
        let mut note = |var| is_used |= members.contains(&var);
        for (_, quad) in loop_quads(routine, body.of) {
            if quad.op.def().is_none_or(|var| !members.contains(&var)) {
                quad.op.for_each_use(&mut note);
            }
        }
        for &block in body.of.blocks.iter().filter(|&&block| test.is_none_or(|test| test.block != block)) {
            routine.blocks[block].exit.for_each_use(&mut note);
        }
        let is_live = |var| body.of.exits.iter().any(|&(_, after)| liveness.is_live_at_entry(after, var));
        let is_live_after = members.iter().copied().any(is_live);
        Family { basic, members, is_used, is_live_after }
    }

    fn is_tested(&self, routine: &Routine, test: Point) -> bool {
        let mut is_tested = false;
        routine.blocks[test.block].exit.for_each_use(|var| is_tested |= self.members.contains(&var));
        is_tested
    }
}

/// Returns the loop's new test.
fn eliminate(
    routine: &mut Routine,
    induction: &Induction,
    liveness: &Liveness,
    edits: &mut Edits,
    cx: &Context,
) -> Option<(Point, Test)> {
    let span = loop_span(routine, induction.body.of);
    let Some(count) = induction.count(routine) else {
        if is_rewritten(routine, induction.body.of) {
            return None;
        }
        cx.decline(Subject::of_loop(routine, induction.body.of), || {
            "this loop keeps its test: the trip count is not known on entry, or may overflow".into()
        });
        return None;
    };
    let families: Vec<Family> = induction
        .basics()
        .map(|(basic, ..)| Family::new(routine, induction, liveness, basic, Some(count.test)))
        .collect();
    let mut tested = families.iter().filter(|family| family.is_tested(routine, count.test));
    let Some(counter) = tested.clone().find(|family| !family.is_used && !family.is_live_after) else {
        let kept = tested.next()?;
        let reason = if kept.is_used { "the body uses it" } else { "it is read after the loop" };
        cx.decline(Subject::of_loop(routine, induction.body.of), || {
            format!("the counter {} stays: {reason}", routine.quoted_name(kept.basic))
        });
        return None;
    };
    let steps_simply = |family: &&Family| {
        let step = induction.operand(family.basic.into(), count.test).and_then(|linear| linear.step.as_constant());
        step.is_some_and(|step| (1..=GREATEST_STEP).contains(&step.unsigned_abs()))
    };
    let other = families.iter().filter(|family| family.is_used || family.is_live_after).find(steps_simply)?.basic;
    let message = || {
        let tested = if routine.vars[other].span.is_none() {
            "a value that steps with it".into()
        } else {
            routine.quoted_name(other)
        };
        format!("removed the counter {}: the loop now tests {tested}", routine.quoted_name(counter.basic))
    };
    if !cx.apply(Subject::of_loop(routine, induction.body.of), message) {
        return None;
    }
    counter.members.iter().filter_map(|&var| induction.body.only_assignment(var)).for_each(|point| edits.remove(point));
    let mut emitter = Emitter::new(routine, span);
    let test = final_test(&mut emitter, induction, &count, other)?;
    edits.insert(Point::exit_of(emitter.routine, induction.body.of.preheader?), emitter.quads);
    Some((count.test, test))
}

fn final_test(emitter: &mut Emitter, induction: &Induction, count: &TripCount, other: VarId) -> Option<Test> {
    let linear = induction.operand(other.into(), count.test)?;
    let repeats: Operand = emitter.repeats(count);
    let last = emitter.polynomial(&linear.first.plus(&linear.step.times(&repeats.into())));
    // The end may be the variable itself, which the loop goes on to change.
    let end = emitter.snapshot(last);
    Some(Test {
        comparison: if count.stays_if_true { Comparison::Ne } else { Comparison::Eq },
        left: other.into(),
        right: end,
    })
}
