//! Bounds-check elimination and loop versioning. `check-elim` removes run-time checks that cannot fail, and tests those
//! of a counted loop once, before it.
//!
//! A value that is linear in the iterations lies between its first and its last. If the test on those fails, a copy of
//! the loop that still has its checks runs instead, so that the error comes when it always did.

use cranelift_entity::packed_option::PackedOption;
use rustc_hash::FxHashSet;

use super::pointer_checks;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_size, loop_span};
use crate::analysis::loops::induction::{GREATEST_STEP, Induction, TripCount};
use crate::analysis::values::assignments::Assignments;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, Comparison, Condition, Fault, InliningId, Op, Operand, Quad, Routine, Test};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter, version_loop, with_loop_form};
use crate::passes::remark::{Miss, Subject, Waste};
use crate::source::Span;

const LARGEST_LOOP: usize = 150;
/// Margins are tested to lie below this, and one bound of each check is known to. Then no sum of them, or of steps
/// over a counted loop, can wrap, and polynomials that agree modulo 2^64 are equal.
const SMALL: i64 = 1 << 59;

pub fn run(routine: &mut Routine, cx: &Context) {
    if !routine.quads().any(is_check) {
        return;
    }
    let mut tested_before = FxHashSet::default();
    pointer_checks::remove_idle(routine, cx);
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let assignments = Assignments::new(routine, flow);
        for found in flow.loops.inner_first().filter(|found| found.is_innermost) {
            if loop_quads(routine, found).any(|(point, quad)| is_check(quad) && !is_proved(routine, &ranges, point)) {
                let body = Body::new(routine, flow, found);
                let induction = Induction::new(routine, &body, &ranges);
                test_before(routine, &induction, &ranges, &assignments, &mut tested_before, cx);
            }
        }
    });
    remove_proved(routine, &tested_before, cx);
}

fn is_check(quad: &Quad) -> bool {
    matches!(quad.op, Op::Check { .. })
}

fn is_proved(routine: &Routine, ranges: &Ranges, point: Point) -> bool {
    matches!(point.quad(routine).op, Op::Check { condition, .. } if ranges.proves(routine, point, condition))
}

/// Checks that stay only in the copy of a loop that runs if the test before it fails.
type TestedBefore = FxHashSet<(Span, PackedOption<InliningId>)>;

fn explain(quad: &Quad, [first, ..]: [Interval; 3], cx: &Context) {
    let Op::Check { fault, .. } = quad.op else { return };
    let advice = match fault {
        Fault::Index => {
            Some("Let a `for` loop's counter or a subrange bound the index, or put `{$R-}` around this code.")
        }
        Fault::Range | Fault::UnsignedRange => Some("Give the target a wider type, or put `{$R-}` around this code."),
        Fault::Overflow => Some("Give the operands narrower types, or put `{$Q-}` around this code."),
        _ => None,
    };
    cx.miss(quad, advice.map(|advice| Miss { waste: Waste::Check, advice }), || {
        let known = match fault {
            Fault::Division => "the divisor may be zero".into(),
            Fault::Nil => "the pointer may be nil".into(),
            Fault::Index | Fault::Range if first.magnitude() < SMALL as u64 => {
                format!("all that is known of the value is: {first}")
            }
            _ => "too little is known of the value".into(),
        };
        format!("{} stays: {known}", cx.describe(quad))
    });
}

fn remove_proved(routine: &mut Routine, tested_before: &TestedBefore, cx: &Context) {
    let flow = cx.flow(routine);
    let ranges = Ranges::new(routine, &flow, cx.outline);
    let mut edits = Edits::default();
    for (point, quad) in
        flow.cfg.order().iter().flat_map(|&block| points(routine, block)).filter(|(_, quad)| is_check(quad))
    {
        let value = ranges.operands(point)[0];
        let reason = || match quad.checked() {
            Some(_) => "a check before it covers these bytes, or the size of the variable does".into(),
            None => format!("the value is {value}"),
        };
        if !is_proved(routine, &ranges, point) {
            if let Some(access) = quad.checked().filter(|_| !tested_before.contains(&(quad.span, quad.inlined))) {
                cx.decline(quad, || format!("{} stays: {}", cx.describe(quad), pointer_checks::doubt(&access, cx)));
            } else if cx.explains() && !tested_before.contains(&(quad.span, quad.inlined)) {
                explain(quad, ranges.operands(point), cx);
            }
        } else if cx.apply(quad, || format!("removed {}: {}", cx.describe(quad), reason())) {
            edits.remove(point);
        }
    }
    edits.apply(routine);
}

/// What must hold on entry for some checks to pass on every iteration.
#[derive(Default)]
struct Guard {
    /// Each must be at least zero on the last iteration, by its step, or with a step of zero on the first.
    margins: Vec<(Polynomial, i64)>,
    invariants: Vec<Test>,
    checks: Vec<Point>,
}

impl Guard {
    fn cover(&mut self, induction: &Induction, ranges: &Ranges, point: Point, condition: Condition) -> Option<()> {
        let is_small = |range: Interval| range.magnitude() < SMALL as u64;
        let [first, second, third] = ranges.operands(point);
        let margins = match condition {
            Condition::Holds(test)
                if induction.body.is_invariant(test.left) && induction.body.is_invariant(test.right) =>
            {
                self.invariants.push(test);
                Vec::new()
            }
            Condition::Within { value, low, high } if is_small(second) || is_small(third) => {
                vec![(low, value, 0), (value, high, 0)]
            }
            Condition::Inside { start, end, address, size }
                if is_small(first) && is_small(second) && address.offset.unsigned_abs() < 1 << 32 =>
            {
                let index = address.index.unwrap_or(Operand::Int(0));
                vec![(start, index, -address.offset), (index, end, address.offset + i64::from(size))]
            }
            Condition::Holds(Test { comparison, left, right }) => match comparison {
                Comparison::Below => vec![(Operand::Int(0), left, 0), (left, right, 1)],
                Comparison::BelowEq => vec![(Operand::Int(0), left, 0), (left, right, 0)],
                Comparison::Lt | Comparison::Le if is_small(first) || is_small(second) => {
                    vec![(left, right, (comparison == Comparison::Lt).into())]
                }
                Comparison::Gt | Comparison::Ge if is_small(first) || is_small(second) => {
                    vec![(right, left, (comparison == Comparison::Gt).into())]
                }
                _ => return None,
            },
            _ => return None,
        };
        let linear = |(lesser, greater, gap): (Operand, Operand, i64)| {
            let (lesser, greater) = (induction.operand(lesser, point)?, induction.operand(greater, point)?);
            let step =
                greater.step.minus(&lesser.step).as_constant().filter(|step| step.unsigned_abs() <= GREATEST_STEP)?;
            let margin = greater.first.minus(&lesser.first).offset(-gap);
            (margin.constant.unsigned_abs() < SMALL as u64).then_some((margin, step.min(0)))
        };
        for (margin, step) in margins.into_iter().map(linear).collect::<Option<Vec<_>>>()? {
            match self
                .margins
                .iter_mut()
                .find(|(known, known_step)| known.terms() == margin.terms() && *known_step == step)
            {
                Some((known, _)) => known.constant = known.constant.min(margin.constant),
                None => self.margins.push((margin, step)),
            }
        }
        self.checks.push(point);
        Some(())
    }

    /// One test for all: any margin that is negative or huge sets a high bit of their union.
    fn emit(&self, emitter: &mut Emitter, count: &TripCount) -> Test {
        let repeats = emitter.repeats(count);
        let mut union = Operand::Int(0);
        for (margin, step) in &self.margins {
            let least = emitter.polynomial(&margin.clone().plus_scaled(&repeats.into(), *step));
            union = emitter.binary(BinaryOp::Or, least, union);
        }
        for &test in &self.invariants {
            let holds = emitter.compare(test);
            let failure = emitter.binary(BinaryOp::Sub, holds, Operand::Int(1));
            union = emitter.binary(BinaryOp::Or, failure, union);
        }
        Test { comparison: Comparison::Below, left: union, right: Operand::Int(SMALL) }
    }
}

fn test_before(
    routine: &mut Routine,
    induction: &Induction,
    ranges: &Ranges,
    assignments: &Assignments,
    tested: &mut TestedBefore,
    cx: &Context,
) {
    let of = induction.body.of;
    let Some(count) = induction.count(routine).filter(|_| loop_size(routine, of) <= LARGEST_LOOP) else { return };
    let mut guard = Guard::default();
    for (point, quad) in loop_quads(routine, of).filter(|&(point, _)| !is_proved(routine, ranges, point)) {
        if let Op::Check { condition, .. } = quad.op {
            guard.cover(induction, ranges, point, condition);
        }
    }
    let span = loop_span(routine, of);
    let message = || {
        format!(
            "tests {} of this loop's checks once, before it; if that fails, a checked copy runs",
            guard.checks.len()
        )
    };
    if guard.checks.is_empty() || !cx.apply(Subject::of_loop(routine, of), message) {
        return;
    }
    tested.extend(guard.checks.iter().map(|check| check.quad(routine)).map(|quad| (quad.span, quad.inlined)));
    let mut emitter = Emitter::new(routine, span);
    let test = guard.emit(&mut emitter, &count);
    let quads = emitter.quads;
    routine.blocks[of.preheader.expect("loops have been given preheaders")].quads.extend(quads);
    version_loop(routine, of, test, span, assignments);
    let mut edits = Edits::default();
    guard.checks.iter().for_each(|&check| edits.remove(check));
    edits.apply(routine);
}
