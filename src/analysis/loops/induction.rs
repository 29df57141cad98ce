//! Induction variables and trip counts. An induction variable changes by the same amount on every iteration.
//!
//! Each value is a polynomial in the values that variables have at the start of the iteration. A basic induction
//! variable comes back as itself plus an invariant, and a polynomial that is linear in those is a derived one.
//! Evaluated in the preheader, such a polynomial gives the value on the first iteration.

use rustc_hash::FxHashMap;

use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::values::polynomial::Polynomial;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Address, Comparison, Exit, Op, Operand, Routine, Type, VarId};

/// A test is counted only if both its sides stay below this, so that no count or distance can overflow.
const COUNTABLE: u64 = 1 << 36;
/// Steps up to this can be multiplied by a count of iterations.
pub const GREATEST_STEP: u64 = 1 << 24;

#[derive(Clone, Debug)]
struct Form {
    value: Polynomial,
    /// How many low bits of the value are right: fewer than 64 after an operation that may wrap.
    bits: u64,
}

/// A value that is `first + k * step` on iteration `k`, counting from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    pub first: Polynomial,
    pub step: Polynomial,
    /// How many of its low bits follow that rule.
    pub bits: u64,
}

/// `factor * basic + offset`, with the value that `basic` has where the variable is assigned.
pub struct Triple {
    pub var: VarId,
    pub basic: VarId,
    pub factor: Polynomial,
    pub offset: Polynomial,
}

/// A test that is made on every iteration, and that leaves the loop after a trip count known on entry.
#[derive(Clone)]
pub struct TripCount {
    pub test: Point,
    /// The test lets the loop go on `max(0, distance) div step` times, which is less than 2^38.
    pub distance: Polynomial,
    pub step: i64,
    /// Otherwise the loop runs until two values are equal, and goes on `distance` times, read as unsigned.
    pub is_bounded: bool,
    /// Whether the branch stays in the loop when its comparison holds.
    pub stays_if_true: bool,
}

impl TripCount {
    pub fn constant(&self) -> Option<i64> {
        self.distance.as_constant().filter(|&it| self.is_bounded || it >= 0).map(|distance| distance.max(0) / self.step)
    }
}

pub struct Induction<'a> {
    pub body: &'a Body<'a>,
    ranges: &'a Ranges,
    forms: FxHashMap<VarId, Form>,
    /// The basic induction variables, in the order of their assignments, each with its step.
    basics: Vec<(VarId, Form)>,
}

impl<'a> Induction<'a> {
    pub fn new(routine: &Routine, body: &'a Body<'a>, ranges: &'a Ranges) -> Induction<'a> {
        let mut induction = Induction { body, ranges, forms: FxHashMap::default(), basics: Vec::new() };
        for (point, quad) in loop_quads(routine, body.of).filter(|(point, _)| body.runs_at_most_once(point.block)) {
            let Some(var) = quad.op.def().filter(|&var| body.only_assignment(var).is_some()) else { continue };
            let Some(form) = induction.form_of(routine, point, &quad.op).filter(|form| form.value.is_small()) else {
                continue;
            };
            if form.value.mentions(var) && body.runs_on_every_iteration(point.block) {
                let step = form.value.clone().minus(&Operand::Var(var).into());
                if !step.vars().any(|used| body.assigns(used)) {
                    induction.basics.push((var, Form { value: step, bits: form.bits }));
                }
            }
            induction.forms.insert(var, form);
        }
        induction
    }

    fn form_of(&self, routine: &Routine, point: Point, op: &Op) -> Option<Form> {
        let mut bits = 64;
        let value = Polynomial::computed_by(routine, op, |operand| {
            let form = self.form_at(operand, point)?;
            bits = bits.min(form.bits);
            Some(form.value)
        })?;
        if let Op::Unary { ty, .. } | Op::Binary { ty, .. } = *op
            && !self.ranges.unwrapped(point, op).fits(ty)
        {
            bits = bits.min(8 * ty.size());
        }
        Some(Form { value, bits })
    }

    /// The value that an operand has just before `point`.
    fn form_at(&self, operand: Operand, point: Point) -> Option<Form> {
        if let Some(var) = operand.as_var().filter(|&var| self.body.assigns(var)) {
            let assignment = self.body.only_assignment(var)?;
            if self.body.flow.dominators.precedes(assignment, point) {
                return self.forms.get(&var).cloned();
            }
            // An assignment on every iteration that does not come before the point comes after it.
            if !self.body.runs_on_every_iteration(assignment.block) {
                return None;
            }
        }
        Some(Form { value: operand.into(), bits: 64 })
    }

    fn linear(&self, form: Form) -> Option<Linear> {
        let (mut step, mut bits) = (Polynomial::default(), form.bits);
        let mut rest = form.value.clone();
        loop {
            let Some(var) = rest.vars().find(|&var| self.body.assigns(var)) else { break };
            let (_, basic_step) = self.basics.iter().find(|(basic, _)| *basic == var)?;
            let (factor, others) = rest.split(var)?;
            if factor.vars().any(|var| self.body.assigns(var)) {
                return None;
            }
            step = step.plus(&factor.times(&basic_step.value));
            bits = bits.min(basic_step.bits);
            rest = others;
        }
        Some(Linear { first: form.value, step, bits })
    }

    /// The value of an integer or pointer just before `point`, if all its bits are linear.
    pub fn operand(&self, operand: Operand, point: Point) -> Option<Linear> {
        self.linear(self.form_at(operand, point)?).filter(|linear| linear.bits == 64)
    }

    pub fn address(&self, address: Address, point: Point) -> Option<Linear> {
        let mut sum = self.operand(address.base, point)?;
        if let Some(index) = address.index {
            let index = self.operand(index, point)?;
            sum = Linear { first: sum.first.plus(&index.first), step: sum.step.plus(&index.step), bits: 64 };
        }
        Some(Linear { first: sum.first.offset(address.offset), ..sum })
    }

    /// The value that the variable's one assignment in the loop gives it.
    pub fn assigned(&self, var: VarId) -> Option<Linear> {
        self.linear(self.forms.get(&var)?.clone())
    }

    /// The result of the quad at `point`, whatever else assigns its variable.
    pub fn computed(&self, routine: &Routine, point: Point) -> Option<Linear> {
        self.linear(self.form_of(routine, point, &point.quad(routine).op).filter(|form| form.value.is_small())?)
    }

    /// The basic induction variables, each with its step and the number of its bits that are linear.
    pub fn basics(&self) -> impl Iterator<Item = (VarId, &Polynomial, u64)> {
        self.basics.iter().map(|(var, step)| (*var, &step.value, step.bits))
    }

    /// The value that a basic induction variable has at the start of an iteration, if all its bits are linear.
    pub fn at_start(&self, var: VarId) -> Option<Linear> {
        let (_, step) = self.basics.iter().find(|(basic, step)| *basic == var && step.bits == 64)?;
        Some(Linear { first: Operand::Var(var).into(), step: step.value.clone(), bits: 64 })
    }

    pub fn is_basic(&self, var: VarId) -> bool {
        self.basics.iter().any(|(basic, _)| *basic == var)
    }

    /// Every induction variable that belongs to the family of one basic variable, in the order of assignment.
    pub fn triples(&self, routine: &Routine) -> Vec<Triple> {
        let triple = |point, var| {
            if self.is_basic(var) {
                return Some(Triple { var, basic: var, factor: 1.into(), offset: 0.into() });
            }
            let first = self.assigned(var)?.first;
            let mut family = self.basics().filter(|&(basic, ..)| first.mentions(basic));
            let (basic, step, _) = family.next().filter(|_| family.next().is_none())?;
            let (factor, mut offset) = first.split(basic)?;
            if self.body.flow.dominators.precedes(self.body.only_assignment(basic)?, point) {
                offset = offset.minus(&factor.times(step));
            }
            Some(Triple { var, basic, factor, offset })
        };
        loop_quads(routine, self.body.of).filter_map(|(point, quad)| triple(point, quad.op.def()?)).collect()
    }

    /// The loop's count, if it is bounded.
    pub fn count(&self, routine: &Routine) -> Option<TripCount> {
        self.any_count(routine).filter(|count| count.is_bounded)
    }

    /// The last of the loop's tests that can be counted.
    pub fn any_count(&self, routine: &Routine) -> Option<TripCount> {
        let exiting = self.body.of.exits.iter().rev().filter(|&&(from, _)| self.body.runs_on_every_iteration(from));
        exiting.into_iter().find_map(|&(from, _)| self.count_at(routine, Point::exit_of(routine, from)))
    }

    /// Puts in the constants with which basic induction variables enter the loop.
    fn on_entry(&self, value: Polynomial) -> Polynomial {
        self.basics().fold(value, |value, (var, ..)| {
            match self.ranges.on_entry(self.body.of.header, var).constant().zip(value.split(var)) {
                Some((first, (factor, rest))) => rest.plus_scaled(&factor, first),
                None => value,
            }
        })
    }

    fn count_at(&self, routine: &Routine, point: Point) -> Option<TripCount> {
        let Exit::Branch { test, then, .. } = routine.blocks[point.block].exit else { return None };
        let stays_if_true = self.body.contains(then);
        let staying = if stays_if_true { test.comparison } else { test.comparison.negated() };
        let is_small = self.ranges.operands(point)[..2].iter().all(|range| range.magnitude() < COUNTABLE);
        let (lesser, greater) = match staying {
            Comparison::Ne if routine.type_of(test.left) == Type::I64 => {
                let (left, right) = (self.operand(test.left, point)?, self.operand(test.right, point)?);
                let step = left.step.minus(&right.step).as_constant().filter(|step| step.unsigned_abs() == 1)?;
                let distance = self.on_entry(right.first.minus(&left.first).scaled(step));
                return Some(TripCount { test: point, distance, step: 1, is_bounded: false, stays_if_true });
            }
            _ if !is_small => return None,
            Comparison::Lt | Comparison::Le => (test.left, test.right),
            Comparison::Gt | Comparison::Ge => (test.right, test.left),
            _ => return None,
        };
        let (lesser, greater) = (self.operand(lesser, point)?, self.operand(greater, point)?);
        let step =
            lesser.step.minus(&greater.step).as_constant().filter(|step| (1..=GREATEST_STEP as i64).contains(step))?;
        let is_strict = matches!(staying, Comparison::Lt | Comparison::Gt);
        let distance = self.on_entry(greater.first.minus(&lesser.first).offset(step - i64::from(is_strict)));
        Some(TripCount { test: point, distance, step, is_bounded: true, stays_if_true })
    }
}
