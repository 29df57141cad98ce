//! Loop interchange, with distribution and scalar expansion. `interchange` swaps two nested loops, so that the inner
//! one walks along rows instead of down columns.
//!
//! The nest need not be perfect. What comes before and after the inner loop gets a loop of its own, and a variable
//! that the parts hand on is expanded into an array with an element for each outer iteration. So a sum down a column
//! becomes many sums side by side, each with its additions in the old order.
//!
//! `parts` reads the nest, `legality` proves that no two quads which depend on each other change places, and `rebuild`
//! writes the new nest in front of the old, which runs if a test on entry fails. A nest with a check or a call is left
//! alone, so errors and output keep their order. So is one with an access whose failure may be caught.
//!
//! May import, of what lies beside it: nothing.

mod legality;
mod parts;
mod rebuild;

use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_size};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{Nest, Setting};
use crate::analysis::loops::induction::Induction;
use crate::analysis::loops::walks::walks;
use crate::ir::{BinaryOp, Op, Quad, Routine, Type};
use crate::passes::context::Context;
use crate::passes::edit::with_loop_form;
use crate::passes::remark::{Miss, Subject, Waste};
use legality::{Plan, Refusal};

const LARGEST_NEST: usize = 150;
/// An access that moves by more than this finds little of use in the line that it last fetched.
const NEAR: u64 = 32;
const FAR_COST: usize = 8;
/// A load and a store, shared between several iterations of the inner loop.
const EXPANSION_COST: usize = 2;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let mut has_candidates = false;
    for (outer, inner) in nests(&flow) {
        match plain_obstacle(routine, outer, inner) {
            Some(reason) if cx.explains() && steps_far(routine, inner) => {
                refuse(routine, outer, cx, Refusal::Plain(reason))
            }
            Some(_) => {}
            None => has_candidates = true,
        }
    }
    drop(flow);
    if has_candidates {
        with_loop_form(routine, cx, |routine, flow| {
            for plan in plans(routine, flow, cx) {
                rebuild::install(routine, &flow.loops[plan.outer], &plan);
            }
        });
    }
}

/// Each innermost loop that has a loop around it, after that loop.
fn nests(flow: &Flow) -> impl Iterator<Item = (&Loop, &Loop)> {
    flow.loops.inner_first().filter(|it| it.is_innermost).filter_map(|inner| Some((&flow.loops[inner.parent?], inner)))
}

fn refuse(routine: &Routine, outer: &Loop, cx: &Context, refusal: Refusal) {
    // These come only once the swap is known to pay.
    let advice = "If the result allows it, swap the two loops or the array's dimensions, so that the inner loop walks along a row.";
    let miss = matches!(refusal, Refusal::Dependence(_) | Refusal::Caught(_))
        .then_some(Miss { waste: Waste::Iterations, advice });
    cx.miss(Subject::of_loop(routine, outer), miss, || {
        let reason = match refusal {
            Refusal::Dependence(obstacle) => obstacle.describe(routine, cx.oracle, cx.log.sources),
            Refusal::Caught(point) => cx.may_be_caught(point.quad(routine)),
            Refusal::Plain(reason) => reason.into(),
        };
        format!("this loop does not change places with the loop inside it: {reason}")
    });
}

const NO_GAIN: &str = "its accesses would not lie closer together";

/// Whether the inner loop walks across rows, so that a swap is worth a word.
fn steps_far(routine: &Routine, inner: &Loop) -> bool {
    walks(routine, inner).iter().any(|stride| stride.is_none_or(|bytes| bytes.unsigned_abs() > NEAR))
}

/// What shows without any analysis.
fn plain_obstacle(routine: &Routine, outer: &Loop, inner: &Loop) -> Option<&'static str> {
    let is_plain = |quad: &Quad| {
        !matches!(quad.op, Op::Call { .. } | Op::Check { .. } | Op::Move { .. } | Op::Fill { .. })
            && !quad.op.may_overflow_quotient()
    };
    // A long step comes from a multiplication, from a pointer that is loaded, or from one that is stepped.
    let may_step_far = |quad: &Quad| match quad.op {
        Op::Binary { op: BinaryOp::Mul | BinaryOp::Add, ty, left, right, dst, .. } if !ty.is_real() => {
            let is_step = left == dst.into();
            let is_long = right.as_int().is_none_or(|it| it.unsigned_abs() > NEAR);
            is_long && (is_step || matches!(quad.op, Op::Binary { op: BinaryOp::Mul, .. }))
        }
        Op::Binary { op: BinaryOp::Shl, .. } | Op::Load { ty: Type::Ptr, .. } => true,
        _ => false,
    };
    if outer.blocks.len() > LARGEST_NEST || loop_size(routine, outer) > LARGEST_NEST {
        Some("it is too large")
    } else if outer.exits.len() != 1 || inner.exits.len() != 1 || outer.is_irreducible {
        Some("one of them has more than one way out")
    } else if !loop_quads(routine, outer).all(|(_, quad)| is_plain(quad)) {
        Some("it has a call, a check or a block copy, which must keep its order")
    } else {
        (!loop_quads(routine, inner).any(|(_, quad)| may_step_far(quad))).then_some(NO_GAIN)
    }
}

fn plans(routine: &Routine, flow: &Flow, cx: &Context) -> Vec<Plan> {
    let mut setting = None;
    let mut plans = Vec::new();
    let catchable = cx.catchable(routine, flow);
    for (outer, inner) in nests(flow).filter(|(outer, inner)| plain_obstacle(routine, outer, inner).is_none()) {
        let body = Body::new(routine, flow, outer);
        let plan = parts::Parts::new(routine, &body, inner).map_err(Refusal::Plain).and_then(|parts| {
            let setting = setting.get_or_insert_with(|| Setting::new(routine, flow, cx.oracle, cx.outline));
            let induction = Induction::new(routine, &body, &setting.ranges);
            let nest = Nest::new(setting, &induction);
            let gain = cost(routine, &nest, inner, inner).saturating_sub(cost(routine, &nest, inner, outer));
            let plan = if gain > 0 {
                Plan::new(setting, &induction, inner, &nest, parts)?
            } else {
                Err(Refusal::Plain(NO_GAIN))?
            };
            if let Some(point) = catchable.as_ref().and_then(|it| it.first_failure_in(routine, &outer.blocks)) {
                return Err(Refusal::Caught(point));
            }
            if cx.is_recursive() && !plan.expanded.is_empty() {
                return Err(Refusal::Plain("its arrays would be added to every frame of a recursion"));
            }
            if gain > EXPANSION_COST * plan.expanded.len() { Ok(plan) } else { Err(Refusal::Plain(NO_GAIN)) }
        });
        match plan {
            Ok(plan) if cx.apply(Subject::of_loop(routine, outer), || message(routine, &plan)) => plans.push(plan),
            Ok(_) => {}
            Err(refusal) => refuse(routine, outer, cx, refusal),
        }
    }
    plans
}

/// What the accesses of the inner loop cost if `fastest` is the loop that goes round fastest.
fn cost(routine: &Routine, nest: &Nest, inner: &Loop, fastest: &Loop) -> usize {
    let accesses =
        loop_quads(routine, inner).filter_map(|(point, quad)| Some((point, quad.read().or(quad.written())?)));
    let costs = accesses.map(|(point, access)| match nest.stride(point, &access, fastest.id) {
        Some(0) => 0,
        Some(bytes) if bytes.unsigned_abs() <= NEAR => 1,
        Some(_) | None => FAR_COST,
    });
    costs.sum()
}

fn message(routine: &Routine, plan: &Plan) -> String {
    let mut text = String::from("this loop changes places with the loop inside it, to walk along rows");
    if !plan.expanded.is_empty() {
        let names: Vec<String> = plan.expanded.iter().map(|it| routine.quoted_name(it.var)).collect();
        text += &format!(", with an array for {}", names.join(" and "));
    }
    if !plan.tests.is_empty() {
        text += ", after a test that its iterations do not overlap";
    }
    text
}
