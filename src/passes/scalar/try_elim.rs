//! Handler elimination. `try-elim` removes a `Try` within which nothing can fail, with its handler. It also removes a
//! guard, with the stores to its cells, if nothing can fail while that is linked or if no handler lies beyond it.
//!
//! Asking whether there is a handler counts as a failure, so the program cannot tell that one has gone.

use std::collections::{BTreeMap, BTreeSet};

use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Exit, Object, Quad, Routine, SlotId, Stretch, TryScope, linked_stretches};
use crate::passes::context::Context;
use crate::source::Span;

pub fn run(routine: &mut Routine, cx: &Context) {
    while routine.has_try() || routine.quads().any(|quad| cx.outline.guarded_area(&quad.op).is_some()) {
        let verdicts = verdicts(routine, cx);
        let is_removed =
            |verdict: &&Verdict| verdict.failure.is_none() && cx.apply(verdict.span, || verdict.removal.to_owned());
        let idle: BTreeSet<SlotId> = verdicts.iter().filter(is_removed).map(|verdict| verdict.record).collect();
        if idle.is_empty() {
            return explain(routine, &verdicts, cx);
        }
        // A handler that has gone may have been all that could fail within an outer `Try`.
        remove(routine, &idle);
    }
}

struct Verdict {
    record: SlotId,
    span: Span,
    subject: &'static str,
    removal: &'static str,
    failure: Option<Point>,
}

fn verdicts(routine: &Routine, cx: &Context) -> Vec<Verdict> {
    let flow = cx.flow(routine);
    let catchable = cx.catchable(routine, &flow);
    let failures: BTreeSet<Point> = catchable.iter().flat_map(|it| it.failures_in(routine, &routine.order)).collect();
    let first_failure = |stretches: &[Stretch]| {
        stretches.iter().find_map(|&Stretch { block, ref quads }| {
            failures.range(Point { block, index: quads.start }..Point { block, index: quads.end }).next().copied()
        })
    };
    let handlers = TryScope::all(routine).into_iter().map(|scope| Verdict {
        record: scope.record,
        span: routine.blocks[scope.entries[0].0].exit_span,
        subject: "this handler",
        removal: "removed this handler: nothing within its `try` can fail",
        failure: first_failure(&scope.stretches),
    });
    let mut areas: BTreeMap<SlotId, Vec<Point>> = BTreeMap::new();
    for (point, quad) in routine.order.iter().flat_map(|&block| points(routine, block)) {
        cx.outline.guarded_area(&quad.op).into_iter().for_each(|area| areas.entry(area).or_default().push(point));
    }
    let guards = areas.into_iter().map(|(record, calls)| {
        let is_covered = |call: &&Point| catchable.as_ref().is_some_and(|it| it.covers_quad(**call));
        let starts = calls.iter().filter(is_covered).map(|call| (call.block, call.index + 1)).collect();
        Verdict {
            record,
            span: calls[0].quad(routine).span,
            subject: "the guard on this routine's strings and arrays",
            removal: "removed the guard on this routine's strings and arrays: no exception can pass it",
            failure: first_failure(&linked_stretches(routine, record, starts)),
        }
    });
    handlers.chain(guards).collect()
}

fn explain(routine: &Routine, verdicts: &[Verdict], cx: &Context) {
    for verdict in verdicts {
        if let Some(quad) = verdict.failure.map(|point| point.quad(routine)) {
            cx.decline(verdict.span, || {
                format!("{} stays: {}{} may fail", verdict.subject, cx.describe(quad), cx.on_line(quad.span))
            });
        }
    }
}

fn remove(routine: &mut Routine, records: &BTreeSet<SlotId>) {
    for &id in &routine.order {
        let block = &mut routine.blocks[id];
        block.quads.retain(|quad| quad.op.record().is_none_or(|record| !records.contains(&record)));
        if let Exit::Try { record, body, .. } = block.exit
            && records.contains(&record)
        {
            block.exit = Exit::Jump(body);
        }
    }
    let cfg = Cfg::new(routine);
    routine.order.retain(|&block| cfg.reaches(block));
    let mut unread: BTreeSet<Object> = records.iter().map(|&record| Object::Slot(record)).collect();
    for_each_mention(routine, |object, mention| {
        if !matches!(mention, Some((quad, _)) if quad.read().is_none()) {
            unread.remove(&object);
        }
    });
    for &id in &routine.order {
        let written = |quad: &Quad| quad.written()?.address.object();
        routine.blocks[id].quads.retain(|quad| written(quad).is_none_or(|object| !unread.contains(&object)));
    }
}
