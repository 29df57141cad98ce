//! Reference count elimination. `count-elim` drops the test for a shared string where it is certain to be unshared, and
//! a retain with its release where nothing between them may change or look at the count.
//!
//! Some other reference keeps the value alive through such a stretch. If an exception may leave it, the guard must not
//! release what was never retained, so its cell is given nil instead.

use crate::analysis::alias::counts::{Counts, Hold};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Callee, Exit, Object, Op, Operand, Quad, Routine, VarId};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

/// Each round removes the innermost pairs.
const ROUNDS: usize = 3;

pub fn run(routine: &mut Routine, cx: &Context) {
    if !routine.quads().any(|quad| matches!(quad.op, Op::Call { callee: Callee::External(_), .. })) {
        return;
    }
    for _ in 0..ROUNDS {
        if !remove_pairs(routine, cx) {
            break;
        }
    }
    let flow = cx.flow(routine);
    for (test, is_idle) in
        (Counts { routine, cfg: &flow.cfg, outline: cx.outline, oracle: cx.oracle }).uniqueness_tests()
    {
        let block = &mut routine.blocks[test.block];
        let span = block.exit_span;
        if !is_idle {
            let reason = "it may be, unless SetLength or UniqueString comes before";
            cx.decline(span, || format!("{} first tests whether the string is shared: {reason}", cx.quote(span)));
        } else if cx
            .apply(span, || format!("{} needs no test for a shared string: it has one reference", cx.quote(span)))
        {
            block.exit = Exit::Jump(test.onward);
        }
    }
}

/// Tells whether any was removed.
fn remove_pairs(routine: &mut Routine, cx: &Context) -> bool {
    let flow = cx.flow(routine);
    let counts = Counts { routine, cfg: &flow.cfg, outline: cx.outline, oracle: cx.oracle };
    let (mut edits, mut has_removed, mut catchable) = (Edits::default(), false, None);
    for (retain, quad) in flow.cfg.order().iter().flat_map(|&block| points(routine, block)) {
        let Some(value) = counts.retained(&quad.op) else { continue };
        let stays = |obstacle: Point, clause: &str| {
            let obstacle = obstacle.quad(routine);
            cx.decline(quad.span, || {
                format!(
                    "{} counts a reference: {}{} {clause}",
                    cx.quote(quad.span),
                    cx.describe(obstacle),
                    cx.on_line(obstacle.span)
                )
            });
        };
        let hold = match counts.hold_from(retain) {
            Ok(hold) => hold,
            Err(obstacle) => {
                obstacle.into_iter().for_each(|it| stays(it, "may change the count"));
                continue;
            }
        };
        let failure = catchable
            .get_or_insert_with(|| cx.catchable(routine, &flow))
            .as_ref()
            .and_then(|it| first_failure(routine, it, &hold));
        let cell = failure.and_then(|_| only_holder(routine, retain, value, &hold, cx));
        if let (Some(failure), None) = (failure, &cell) {
            stays(failure, "may raise an exception, which releases it");
        } else if cx.apply(quad.span, || format!("{} counts no reference: another lasts as long", cx.quote(quad.span)))
        {
            hold.releases.into_iter().chain([retain]).for_each(|point| edits.remove(point));
            cell.into_iter().for_each(|(point, cleared)| edits.replace(point, [cleared]));
            has_removed = true;
        }
    }
    drop(catchable);
    edits.apply(routine);
    has_removed
}

fn first_failure(routine: &Routine, catchable: &Catchable, hold: &Hold) -> Option<Point> {
    let mut blocks: Vec<_> = hold.between.iter().map(|point| point.block).collect();
    blocks.dedup();
    catchable.failures_in(routine, &blocks).into_iter().find(|point| hold.between.contains(point))
}

/// The store that hands the new reference to a guard, as a store of nil, if nothing else may come to own it.
fn only_holder(routine: &Routine, retain: Point, value: VarId, hold: &Hold, cx: &Context) -> Option<(Point, Quad)> {
    let (&point, rest) = hold.between.split_first().filter(|(first, _)| first.block == retain.block)?;
    let store = point.quad(routine);
    let Op::Store { ty, address, value: stored } = store.op else { return None };
    let Some(Object::Slot(area)) = address.object().filter(|_| stored == value.into()) else { return None };
    let links_it = |quad: &Quad| cx.outline.guarded_area(&quad.op) == Some(area);
    let mut is_read = false;
    for_each_mention(routine, |object, access| {
        is_read |= object == Object::Slot(area) && access.is_some_and(|(_, access)| !access.writes);
    });
    let hands_on = |point: &Point| match point.quad(routine).op {
        Op::Copy { src, .. } | Op::Store { value: src, .. } => src == stored,
        _ => false,
    };
    let is_alone = !routine.has_try() && !is_read && routine.quads().any(links_it) && !rest.iter().any(hands_on);
    is_alone.then(|| (point, Quad::new(Op::Store { ty, address, value: Operand::Nil }, store.span)))
}
