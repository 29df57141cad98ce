//! The strided ranges of the integers that a routine adds to pointers. Only those that are asked for are solved.

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use smallvec::SmallVec;

use crate::analysis::alias::range::Strided;
use crate::ir::{BinaryOp, Type};

/// A counter with steps up to this does not live to pass `COUNTER_REACH`. Only such a counter is bounded on one side
/// alone: any other number is bounded on both, or may have wrapped and is bounded on neither.
const SMALL_STEP: i64 = 1 << 8;
const COUNTER_REACH: u64 = 1 << 52;
/// After this many rounds, a phi that still changes is given up.
const PATIENCE: usize = 12;
/// How deep the sum that makes an offset is taken apart.
const DEEPEST_SUM: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NumberId(u32);
entity_impl!(NumberId, "number");

#[derive(Clone, Copy)]
pub enum Number {
    Constant(i64),
    AnyOf(Type),
    Wrap(Type, NumberId),
    Binary(BinaryOp, Type, NumberId, NumberId),
    /// By its position among the routine's phis of integers.
    Phi(usize),
}

pub struct Numbers {
    pub definitions: PrimaryMap<NumberId, Number>,
    pub phis: Vec<SmallVec<[NumberId; 2]>>,
    values: Vec<Option<Strided>>,
}

impl Numbers {
    pub fn new(phis: usize) -> Numbers {
        Numbers { definitions: PrimaryMap::new(), phis: vec![SmallVec::new(); phis], values: Vec::new() }
    }

    pub fn solve(&mut self, wanted: impl Iterator<Item = NumberId>) {
        let needed = self.needed_for(wanted);
        self.values = vec![None; self.definitions.len()];
        let phis_again = |&id: &NumberId| self.inputs(id).iter().any(|&input| input >= id);
        let has_cycles = needed.iter().any(phis_again);
        for round in 0.. {
            let mut changed = false;
            for &id in &needed {
                let old = self.values[id.index()];
                let mut new = self.evaluate(id);
                if let (Number::Phi(_), Some(old), Some(value)) = (self.definitions[id], old, new) {
                    let gives_up = round >= PATIENCE && !old.includes(value);
                    new = Some(if gives_up { Strided::ANY } else { old.widen(value) });
                }
                self.values[id.index()] = new;
                changed |= new != old;
            }
            if !changed || !has_cycles {
                break;
            }
        }
    }

    /// In the order of their definitions.
    fn needed_for(&self, wanted: impl Iterator<Item = NumberId>) -> Vec<NumberId> {
        let mut is_needed = vec![false; self.definitions.len()];
        let mut pending: Vec<NumberId> = wanted.collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_needed[id.index()], true) {
                pending.extend(self.inputs(id));
            }
        }
        self.definitions.keys().filter(|id| is_needed[id.index()]).collect()
    }

    fn inputs(&self, id: NumberId) -> SmallVec<[NumberId; 2]> {
        match self.definitions[id] {
            Number::Constant(_) | Number::AnyOf(_) => SmallVec::new(),
            Number::Wrap(_, input) => SmallVec::from_elem(input, 1),
            Number::Binary(_, _, left, right) => SmallVec::from_buf([left, right]),
            Number::Phi(position) => self.phis[position].clone(),
        }
    }

    fn evaluate(&self, id: NumberId) -> Option<Strided> {
        let value = |input: NumberId| self.values[input.index()];
        match self.definitions[id] {
            Number::Constant(constant) => Some(Strided::exactly(constant)),
            Number::AnyOf(ty) => Some(Strided::of_type(ty)),
            Number::Wrap(ty, input) => Some(fitted(value(input)?, ty)),
            Number::Binary(op, ty, left, right) => Some(fitted(binary(op, value(left)?, value(right)?), ty)),
            Number::Phi(position) => self.phis[position].iter().filter_map(|&it| value(it)).reduce(Strided::join),
        }
    }

    /// The number as a distance in bytes. Sums and multiples of counters keep their whole stride where they are too
    /// small to wrap.
    pub fn as_offset(&self, id: NumberId) -> Strided {
        self.sum(id, DEEPEST_SUM).map_or(self.values[id.index()].unwrap_or(Strided::ANY), |(offsets, _)| offsets)
    }

    /// The number with a limit on its magnitude; `None` if it may have wrapped.
    fn sum(&self, id: NumberId, depth: usize) -> Option<(Strided, u64)> {
        let value = self.values[id.index()]?;
        if value.is_bounded() {
            return Some((value, value.low().unsigned_abs().max(value.high().unsigned_abs())));
        } else if value.low() > i64::MIN || value.high() < i64::MAX {
            return Some((value, COUNTER_REACH));
        }
        let Number::Binary(op, Type::I64, left, right) = self.definitions[id] else { return None };
        let depth = depth.checked_sub(1)?;
        let ((left, a), (right, b)) = (self.sum(left, depth)?, self.sum(right, depth)?);
        let offsets = unwrapped(op, left, right)?;
        let magnitude = match op {
            BinaryOp::Mul => a.checked_mul(b)?,
            BinaryOp::Shl => a.checked_mul(1 << b)?,
            _ => a.checked_add(b)?,
        };
        (magnitude <= i64::MAX as u64).then_some((offsets, magnitude))
    }
}

fn fitted(value: Strided, ty: Type) -> Strided {
    let (low, high) = ty.bounds();
    if low <= value.low() && value.high() <= high { value } else { value.wrapped(ty) }
}

/// The mathematical result of a linear operation.
fn unwrapped(op: BinaryOp, left: Strided, right: Strided) -> Option<Strided> {
    match (op, left.as_exact(), right.as_exact()) {
        (BinaryOp::Add, ..) => Some(left.plus(right)),
        (BinaryOp::Sub, ..) => Some(left.minus(right)),
        (BinaryOp::Mul, _, Some(factor)) => Some(left.times(factor)),
        (BinaryOp::Mul, Some(factor), _) => Some(right.times(factor)),
        (BinaryOp::Shl, _, Some(count @ 0..32)) => Some(left.times(1 << count)),
        _ => None,
    }
}

fn binary(op: BinaryOp, left: Strided, right: Strided) -> Strided {
    if let Some(result) = unwrapped(op, left, right) {
        let is_small = |step: Strided| -SMALL_STEP <= step.low() && step.high() <= SMALL_STEP;
        let is_step = matches!(op, BinaryOp::Add | BinaryOp::Sub) && (is_small(left) || is_small(right));
        return if is_step || result.is_bounded() { result } else { result.wrapped(Type::I64) };
    }
    match (op, left.as_exact(), right.as_exact()) {
        (BinaryOp::And, _, Some(mask @ 0..)) | (BinaryOp::And, Some(mask @ 0..), _) => Strided::between(0, mask),
        (BinaryOp::ModUnsigned, _, Some(divisor @ 1..)) => Strided::between(0, divisor - 1),
        (BinaryOp::Mod, _, Some(divisor @ 1..)) => {
            Strided::between(if left.low() < 0 { 1 - divisor } else { 0 }, divisor - 1)
        }
        _ => Strided::ANY,
    }
}
