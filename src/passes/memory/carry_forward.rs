//! Predictive commoning. `carry-forward` where an iteration loads the element that the iteration before stored, as in
//! `a[i] := a[i - 1] + x`, hands the value on in a variable, which is much quicker than through memory.
//!
//! The store runs on every iteration, and nothing else in the loop may write the loaded bytes. The first iteration's
//! load is made in the preheader, so it must be one that the loop is certain to make before anything can be observed.

use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::loops::dependence::{Reference, Relation, references, relate};
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::loops::speculation::Barriers;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Address, Op, Quad, Routine, Type, UnaryOp};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter, with_loop_form};

/// With more accesses than this, a loop is not waiting for any one of them.
const MOST_REFERENCES: usize = 24;

pub fn run(routine: &mut Routine, cx: &Context) {
    if !cx.flow(routine).loops.inner_first().any(|found| may_have_recurrence(routine, found)) {
        return;
    }
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let catchable = cx.catchable(routine, flow);
        let mut edits = Edits::default();
        for found in flow.loops.inner_first().filter(|found| found.is_innermost) {
            let body = Body::new(routine, flow, found);
            let references = references(routine, &Induction::new(routine, &body, &ranges));
            for (load, store, address) in recurrences(routine, &references) {
                let quad = load.point.quad(routine);
                if let Some(reason) = obstacle(routine, &body, &references, load, store, catchable.as_ref(), cx) {
                    cx.decline(quad, || {
                        format!("{} is loaded although the iteration before stored it: {reason}", cx.name(quad))
                    });
                } else if cx.apply(quad, || format!("{} is handed on from the iteration that stored it", cx.name(quad)))
                {
                    carry(routine, found, load.point, store.point, address, &mut edits);
                }
            }
        }
        edits.apply(routine);
    });
}

/// A quick test that spares most routines the analysis: a load and a store of one base, at different places.
fn may_have_recurrence(routine: &Routine, found: &Loop) -> bool {
    let accesses = loop_quads(routine, found).filter_map(|(_, quad)| quad.read().or(quad.written()));
    let accesses: Vec<_> = accesses.take(MOST_REFERENCES).collect();
    let is_near = |a: Address, b: Address| a.base == b.base && a != b;
    found.is_innermost
        && accesses.iter().any(|store| {
            store.writes && accesses.iter().any(|load| !load.writes && is_near(load.address, store.address))
        })
}

/// Each load with a store of the same type that is one step ahead of it, and with the load's address.
fn recurrences<'a>(routine: &Routine, references: &'a [Reference]) -> Vec<(&'a Reference, &'a Reference, &'a Linear)> {
    let recurrence = |load: &'a Reference| {
        let (Op::Load { ty: loaded, .. }, Some(address)) = (&load.point.quad(routine).op, &load.address) else {
            return None;
        };
        let step =
            address.step.as_constant().filter(|step| step.unsigned_abs() >= loaded.size() && !loaded.is_vector())?;
        let next = Linear { first: address.first.clone().offset(step), ..address.clone() };
        let stores_next = |store: &&Reference| {
            matches!(store.point.quad(routine).op, Op::Store { ty, .. } if ty == *loaded)
                && store.address.as_ref() == Some(&next)
        };
        Some((load, references.iter().find(stores_next)?, address))
    };
    references.iter().filter(|_| references.len() <= MOST_REFERENCES).filter_map(recurrence).collect()
}

fn obstacle(
    routine: &Routine,
    body: &Body,
    references: &[Reference],
    load: &Reference,
    store: &Reference,
    catchable: Option<&Catchable>,
    cx: &Context,
) -> Option<String> {
    let loading = load.point.quad(routine);
    let mut barriers = Barriers::new(body, catchable);
    loop_quads(routine, body.of)
        .take_while(|&(point, _)| point != load.point)
        .for_each(|(point, quad)| barriers.pass(point, quad, cx.oracle));
    if !body.certain_blocks().contains(&load.point.block) || barriers.against(loading, cx.oracle).is_some() {
        return Some("the first iteration may not reach it".into());
    } else if !body.runs_on_every_iteration(store.point.block)
        || !body.flow.dominators.precedes(load.point, store.point)
    {
        return Some("the store does not follow it on every iteration".into());
    }
    let is_rival =
        |other: &&Reference| other.point != store.point && relate(load, other, cx.oracle) != Relation::Independent;
    let calls = loop_quads(routine, body.of)
        .filter(|(_, quad)| matches!(quad.op, Op::Call { .. }) && cx.oracle.may_write(quad, &load.access));
    let rival =
        references.iter().filter(is_rival).map(|other| other.point).chain(calls.map(|(point, _)| point)).next()?;
    Some(cx.conflict(rival.quad(routine), loading))
}

fn carry(routine: &mut Routine, of: &Loop, load: Point, store: Point, address: &Linear, edits: &mut Edits) {
    let (loading, storing) = (load.quad(routine).clone(), store.quad(routine).clone());
    let (Op::Load { dst, ty, .. }, Op::Store { value, .. }) = (loading.op.clone(), storing.op) else {
        unreachable!("a recurrence is a load and a store")
    };
    let carried = routine.new_var("carried", ty);
    let mut emitter = Emitter::new(routine, loading.span);
    let address = Address::of(emitter.polynomial(&address.first));
    emitter.quads.push(Quad { op: Op::Load { dst: carried, ty, address }, ..loading });
    edits.insert(
        Point::exit_of(emitter.routine, of.preheader.expect("loops have been given preheaders")),
        emitter.quads,
    );
    edits.replace(load, [Quad::new(Op::Copy { dst, src: carried.into() }, loading.span)]);
    let op = if ty.is_integer() && ty != Type::I64 {
        Op::Unary { dst: carried, op: UnaryOp::Convert, ty, src: value }
    } else {
        Op::Copy { dst: carried, src: value }
    };
    edits.insert(store, [Quad::new(op, storing.span)]);
}
