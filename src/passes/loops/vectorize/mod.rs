//! Loop vectorization. `vectorize` runs several iterations of a counted loop at once, in 128-bit vectors.
//!
//! `kernel` reads one iteration as values without branches, `reductions` explains the variables that iterations hand
//! on, `lanes` finds the narrowest lane in which every value is exact, `overlap` proves or tests that the accesses may
//! be reordered, and `widen` writes the new loop. Each lane does just what its iteration did, so results agree bit for
//! bit. A loop with a check or a call is left alone, so errors and output keep their order. Where a handler may be
//! waiting, an access that may fault must do so before the first store.
//!
//! May import, of what lies beside it: nothing.

mod kernel;
mod lanes;
mod overlap;
mod reductions;
mod refusal;
mod widen;

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_size, loop_span};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::loops::induction::Induction;
use crate::analysis::loops::speculation::Barriers;
use crate::analysis::loops::walks::walks;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Op, Quad, Routine};
use crate::passes::context::Context;
use crate::passes::edit::{Counted, is_rewritten, with_loop_form};
use crate::passes::remark::{Miss, Subject};
use kernel::Kernel;
use reductions::Reduction;
use refusal::{Refusal, no_vector_form};

const LARGEST_LOOP: usize = 120;

pub fn run(routine: &mut Routine, cx: &Context) {
    let refuse = |routine: &Routine, found: &Loop, Refusal { reason, miss }| {
        if cx.explains() && is_candidate(routine, found, cx) {
            cx.miss(Subject::of_loop(routine, found), miss, || format!("this loop is not vectorized: {reason}"));
        }
    };
    let mut headers = Vec::new();
    for found in
        cx.flow(routine).loops.inner_first().filter(|found| found.is_innermost && !is_rewritten(routine, found))
    {
        match plain_obstacle(routine, found, cx) {
            Some(reason) => refuse(routine, found, reason),
            None => headers.push(found.header),
        }
    }
    if headers.is_empty() {
        return;
    }
    headers.sort_unstable();
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let liveness = Liveness::new(routine, &flow.cfg);
        let catchable = cx.catchable(routine, flow);
        for found in flow.loops.inner_first().filter(|found| headers.binary_search(&found.header).is_ok()) {
            let body = Body::new(routine, flow, found);
            let induction = Induction::new(routine, &body, &ranges);
            if let Err(reason) = vectorize(routine, &induction, &ranges, &liveness, catchable.as_ref(), cx) {
                refuse(routine, found, reason);
            }
        }
    });
}

/// Nobody expects vectors of a loop that walks through no array, or that calls for an effect.
fn is_candidate(routine: &Routine, found: &Loop, cx: &Context) -> bool {
    let has_effect = |quad: &Quad| {
        matches!(quad.op, Op::Call { .. }) && (cx.oracle.call(quad).writes || cx.oracle.call(quad).observable)
    };
    !walks(routine, found).is_empty() && !loop_quads(routine, found).any(|(_, quad)| has_effect(quad))
}

/// What shows without any analysis. The reason is only written out if remarks are wanted.
fn plain_obstacle(routine: &Routine, found: &Loop, cx: &Context) -> Option<Refusal> {
    if found.exits.len() != 1 {
        return Some("it has more than one way out".into());
    } else if loop_size(routine, found) > LARGEST_LOOP {
        return Some("its body is too long".into());
    }
    let (_, quad) = loop_quads(routine, found).find(|(_, quad)| match quad.op {
        Op::Call { .. } | Op::Check { .. } | Op::Move { .. } | Op::Fill { .. } => true,
        Op::Binary { op, ty, right, .. } => {
            op.divides() && ty.is_integer() && right.as_int().is_none_or(|it| it.count_ones() != 1)
        }
        _ => false,
    })?;
    Some(if cx.explains() { no_vector_form(cx, quad) } else { "".into() })
}

/// An access whose failure would show a handler other stores than the original had made: one that follows a store, or a
/// load that the vector loop leaves out.
fn late_failure<'a>(
    routine: &'a Routine,
    body: &Body,
    kernel: &Kernel,
    reductions: &[Reduction],
    catchable: &Catchable,
    cx: &Context,
) -> Option<&'a Quad> {
    let mut barriers = Barriers::new(body, Some(catchable));
    for (point, quad) in loop_quads(routine, body.of) {
        if quad.read().or(quad.written()).is_some() && barriers.write_before(quad).is_some() {
            return Some(point.quad(routine));
        }
        barriers.pass(point, quad, cx.oracle);
    }
    let needed = kernel.needed(reductions.iter().map(|reduction| reduction.result));
    let failures = catchable.failures_in(routine, &body.of.blocks);
    let mut left_out =
        kernel.transfers.iter().filter(|it| !needed[it.value]).map(|it| kernel.references[it.reference].point);
    left_out.find(|point| failures.contains(point)).map(|point| point.quad(routine))
}

fn vectorize(
    routine: &mut Routine,
    induction: &Induction,
    ranges: &Ranges,
    liveness: &Liveness,
    catchable: Option<&Catchable>,
    cx: &Context,
) -> Result<(), Refusal> {
    let counted = Counted::new(routine, induction)?;
    let kernel = Kernel::new(routine, induction, ranges, cx)?;
    let reductions = reductions::find(routine, &kernel, induction, liveness, cx)?;
    if let Some(quad) = catchable.and_then(|it| late_failure(routine, induction.body, &kernel, &reductions, it, cx)) {
        return Err(Refusal { reason: cx.may_be_caught(quad), miss: Some(Miss::CAUGHT) });
    }
    let width = lanes::narrowest(&kernel, &reductions, cx)?;
    let lanes = 16 / width as i64;
    let most_vectors = counted.likely_repeats(routine, induction, ranges, cx.outline) / lanes as u64;
    if most_vectors < 2 {
        return Err("it makes too few iterations".into());
    }
    let overlaps = overlap::find(routine, &kernel, lanes, cx)?;
    let span = loop_span(routine, induction.body.of);
    let message = || {
        let guard = if overlaps.tests.is_empty() { "" } else { ", after a test that its arrays do not overlap" };
        let fixed = overlaps.crossings.first().map(|it| kernel.references[it.fixed].point.quad(routine).span);
        let pause = fixed.map_or(String::new(), |span| {
            format!(", around the iteration that changes {}, if one does", cx.quote(span))
        });
        format!("vectorized this loop with {lanes} lanes of {} bits{pause}{guard}", 8 * width)
    };
    if cx.apply(Subject::of_loop(routine, induction.body.of), message) {
        let copies = if most_vectors < 8 || lanes == 16 { 1 } else { 2 };
        widen::Plan { kernel: &kernel, reductions: &reductions, overlaps: &overlaps, width, copies }
            .install(routine, induction, &counted, span);
    }
    Ok(())
}
