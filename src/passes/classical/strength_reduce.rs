//! Strength reduction. `strength-reduce` replaces a multiplication by an induction variable with a new variable that is
//! added to.
//!
//! The new variable starts in the preheader and steps at the end of the latch, so throughout an iteration it holds the
//! value of the product. The arithmetic wraps exactly as the original's does, so no range has to be proved; only a
//! counter that may itself wrap at a narrower type than the product is left alone. Products that differ by a
//! constant share a variable.

use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::values::assignments::Assignments;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, Op, Operand, Quad, Role, Routine, UnaryOp};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Steppers, with_loop_form};

/// More variables than this would not stay in registers.
const MOST_VARIABLES: usize = 8;

pub fn run(routine: &mut Routine, cx: &Context) {
    let multiplies = |routine: &Routine, found| loop_quads(routine, found).any(|(_, quad)| is_product(&quad.op));
    if !cx.flow(routine).loops.inner_first().any(|found| multiplies(routine, found)) {
        return;
    }
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let assignments = Assignments::new(routine, flow);
        let mut edits = Edits::default();
        for found in flow.loops.inner_first() {
            let body = Body::new(routine, flow, found);
            let induction = Induction::new(routine, &body, &ranges);
            let mut steppers = Steppers::default();
            for (point, linear) in candidates(routine, &induction, &assignments, cx) {
                reduce(routine, point, &linear, &mut steppers, &mut edits, cx);
            }
            steppers.finish(routine, found, &mut edits);
        }
        edits.apply(routine);
    });
}

fn is_product(op: &Op) -> bool {
    matches!(op, Op::Binary { op: BinaryOp::Mul, ty, .. } if ty.is_integer())
}

/// The products of induction variables, and the sums that are their only readers: those then cost nothing either.
fn candidates(
    routine: &Routine,
    induction: &Induction,
    assignments: &Assignments,
    cx: &Context,
) -> Vec<(Point, Linear)> {
    let body = induction.body;
    let mut found: Vec<(Point, Linear)> = Vec::new();
    for (point, quad) in loop_quads(routine, body.of).filter(|(point, _)| body.runs_at_most_once(point.block)) {
        let Op::Binary { dst, op, ty, left, right } = quad.op else { continue };
        let is_reduced_for_this = |operand: Operand| {
            let origin =
                operand.as_var().filter(|&var| assignments.use_count(var) == 1).and_then(|var| assignments.only(var));
            origin.is_some_and(|origin| found.iter().any(|&(reduced, _)| reduced == origin))
        };
        let extends = matches!(op, BinaryOp::Add | BinaryOp::Sub)
            && left.as_int().or(right.as_int()).is_none()
            && (is_reduced_for_this(left) || is_reduced_for_this(right));
        if !is_product(&quad.op) && !extends || body.is_invariant(left) && body.is_invariant(right) {
            continue;
        }
        let stays = |reason: &str| {
            if !extends {
                decline(quad, reason, cx);
            }
        };
        match induction.computed(routine, point).filter(|linear| !linear.step.is_zero()) {
            // Scaling an index that does not step is no multiplication to speak of.
            None if quad.role == Role::Address => {}
            None => stays("its value does not change by the same amount on every iteration"),
            Some(linear) if linear.bits < 8 * ty.size() => stays("its counter may wrap around"),
            Some(_) if !body.runs_on_every_iteration(point.block) => {
                stays("it does not run on every iteration, and an addition would")
            }
            Some(_) if induction.is_basic(dst) => {}
            Some(linear) => found.push((point, linear)),
        }
    }
    found
}

fn decline(quad: &Quad, reason: &str, cx: &Context) {
    cx.decline(quad, || match quad.role {
        Role::Address => format!("{} is computed on each iteration: {reason}", cx.name(quad)),
        _ => format!("the multiplication in {} stays: {reason}", cx.name(quad)),
    });
}

fn reduce(
    routine: &mut Routine,
    point: Point,
    linear: &Linear,
    steppers: &mut Steppers,
    edits: &mut Edits,
    cx: &Context,
) {
    let quad = point.quad(routine);
    let (span, Op::Binary { dst, ty, .. }) = (quad.span, &quad.op) else { unreachable!("candidates are binary") };
    let (dst, ty) = (*dst, *ty);
    if steppers.find(linear).is_none() && steppers.len() == MOST_VARIABLES {
        return decline(quad, "registers would run out", cx);
    }
    let message = || {
        let step = linear.step.as_constant().map_or("a fixed amount".into(), |step| step.to_string());
        format!("{} now comes from adding {step} on each iteration", cx.describe(quad))
    };
    if !cx.apply(quad, message) {
        return;
    }
    let (stepper, offset) = steppers.find_or_add(routine, linear, ty, span);
    let op = match offset {
        0 if ty == ty.register() => Op::Copy { dst, src: stepper.into() },
        0 => Op::Unary { dst, op: UnaryOp::Convert, ty, src: stepper.into() },
        _ => Op::Binary { dst, op: BinaryOp::Add, ty, left: stepper.into(), right: Operand::Int(offset) },
    };
    edits.replace(point, [Quad::new(op, span)]);
}
