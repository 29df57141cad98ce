//! What each quad does to a state.

use super::machine::{Ended, Frame, Run};
use crate::analysis::pointers::domain::relations::as_comparison;
use crate::analysis::pointers::domain::state::State;
use crate::analysis::pointers::domain::value::{Base, Term, Value};
use crate::analysis::values::fold;
use crate::analysis::values::interval::Interval;
use crate::ir::{BinaryOp, Comparison, Condition, Fault, Op, Operand, Type, UnaryOp};

impl<'p> Run<'p> {
    pub fn operation(&mut self, frame: &mut Frame<'p>, state: &mut State, op: &Op) -> Result<(), Ended> {
        let value = match *op {
            Op::Copy { src, .. } => self.operand(frame, state, src),
            Op::Unary { op, ty, src, .. } => {
                let value = self.operand(frame, state, src);
                self.unary(state, op, ty, value)
            }
            Op::Binary { op, ty, left, right, .. } => {
                let [left, right] = [left, right].map(|operand| self.operand(frame, state, operand));
                self.binary(state, op, ty, left, right)
            }
            Op::Compare { test, .. } => {
                let [left, right] = [test.left, test.right].map(|operand| self.operand(frame, state, operand));
                match state.decide(&self.world, test.comparison, left, right) {
                    Some(holds) => Value::number(holds.into()),
                    None => self.world.truth(test.comparison, left, right),
                }
            }
            Op::Select { dst, condition, then, otherwise } => {
                let values = [condition, then, otherwise].map(|operand| self.operand(frame, state, operand));
                self.select(state, frame.routine.vars[dst].ty, values)
            }
            Op::Load { ty, address, .. } => self.load(frame, state, ty, address)?,
            Op::Store { ty, address, value } => return self.store(frame, state, ty, address, value),
            Op::Move { to, from, size } => return self.copy(frame, state, to, from, size),
            Op::Fill { to, value, size } => return self.fill(frame, state, to, value, size),
            Op::Call { dst, callee, ref args } => {
                self.call(frame, state, callee, args, dst.map(|dst| frame.routine.vars[dst].ty))?
            }
            Op::Check { fault, condition } => return self.check(frame, state, fault, condition),
        };
        op.def().into_iter().for_each(|dst| frame.assign(state, dst, value));
        Ok(())
    }

    /// The number as it is after wrapping to the type.
    pub fn wrapped(&mut self, state: &State, term: Term, ty: Type) -> Value {
        match term.as_constant() {
            Some(constant) => Value::number(ty.wrap(constant)),
            None if state.exact_range(&self.world, term).is_some_and(|range| range.fits(ty)) => term.into(),
            None => self.unknown(ty),
        }
    }

    fn unary(&mut self, state: &mut State, op: UnaryOp, ty: Type, value: Value) -> Value {
        match (op, value.as_term()) {
            (UnaryOp::Convert, _) if matches!(ty, Type::Ptr | Type::I64) && value != Value::UNKNOWN => value,
            (UnaryOp::Convert, Some(term)) if ty.is_integer() => self.wrapped(state, term, ty),
            (UnaryOp::Neg, Some(_)) => self.binary(state, BinaryOp::Sub, ty, Value::number(0), value),
            (UnaryOp::Not, Some(_)) => self.binary(state, BinaryOp::Sub, ty, Value::number(-1), value),
            (UnaryOp::Abs, Some(term)) => self.world.number(state.range(&self.world, term).abs().wrap(ty)).into(),
            _ => {
                state.lose(&self.world, value);
                self.unknown(ty)
            }
        }
    }

    pub fn binary(&mut self, state: &mut State, op: BinaryOp, ty: Type, a: Value, b: Value) -> Value {
        let is_move = ty == Type::Ptr || ty == Type::I64 && b.as_constant().is_some();
        match (op, a.base, b.base) {
            _ if ty != Type::Ptr && !ty.is_integer() => Value::UNKNOWN,
            (BinaryOp::Add | BinaryOp::Sub, Base::Region(_) | Base::Nil(_) | Base::Unset(_), _) if is_move => {
                let distance = b.as_term().and_then(|it| it.times(if op == BinaryOp::Add { 1 } else { -1 }));
                state.lose(&self.world, b);
                Value { base: a.base, term: self.moved(state, a.term, distance) }
            }
            (BinaryOp::Sub, Base::Region(_), _) if a.base == b.base => self.arithmetic(state, op, ty, a.term, b.term),
            _ if let (Some(a), Some(b), true) = (a.as_term(), b.as_term(), ty != Type::Ptr) => {
                self.arithmetic(state, op, ty, a, b)
            }
            _ => {
                state.expose(&self.world, a.region().into_iter().chain(b.region()));
                self.unknown(ty)
            }
        }
    }

    /// An offset into a region, and so much further.
    pub fn moved(&mut self, state: &State, offset: Term, distance: Option<Term>) -> Term {
        let exact = distance.and_then(|it| offset.plus(it)).filter(|&it| state.exact_range(&self.world, it).is_some());
        exact.unwrap_or_else(|| {
            let [a, b] = [Some(offset), distance].map(|it| it.map_or(Interval::ALL, |it| state.range(&self.world, it)));
            // An address does not wrap.
            self.world.number(Interval { low: a.low.saturating_add(b.low), high: a.high.saturating_add(b.high) })
        })
    }

    fn arithmetic(&mut self, state: &State, op: BinaryOp, ty: Type, a: Term, b: Term) -> Value {
        let exact = match (op, a.as_constant(), b.as_constant()) {
            (_, Some(a), Some(b)) => fold::integer(op, a, b).map(|value| Term::exactly(ty.wrap(value))),
            (BinaryOp::Add, ..) => a.plus(b),
            (BinaryOp::Sub, ..) => a.minus(b),
            (BinaryOp::Mul, _, Some(factor)) => a.times(factor),
            (BinaryOp::Mul, Some(factor), _) => b.times(factor),
            (BinaryOp::Shl, _, Some(count @ 0..31)) => a.times(1 << count),
            (BinaryOp::Xor, _, Some(1)) if let Some((comparison, left, right)) = as_comparison(&self.world, a) => {
                return self.world.truth(comparison.negated(), left, right);
            }
            _ => None,
        };
        match exact.filter(|&it| state.exact_range(&self.world, it).is_some_and(|range| range.fits(ty))) {
            Some(term) => term.into(),
            None => {
                let range = Interval::binary(op, state.range(&self.world, a), state.range(&self.world, b));
                self.world.number(range.wrap(ty)).into()
            }
        }
    }

    fn select(&mut self, state: &mut State, ty: Type, [condition, then, otherwise]: [Value; 3]) -> Value {
        match state.decide(&self.world, Comparison::Ne, condition, Value::number(0)) {
            Some(holds) => *if holds { &then } else { &otherwise },
            None if self.is_header_or_zeros(state, then, otherwise) => then,
            None => {
                state.expose(&self.world, then.region().into_iter().chain(otherwise.region()));
                self.unknown(ty)
            }
        }
    }

    fn check(&mut self, frame: &Frame, state: &mut State, fault: Fault, condition: Condition) -> Result<(), Ended> {
        match condition {
            Condition::Holds(test) => self.demand(frame, state, fault, test.comparison, test.left, test.right),
            Condition::Within { value, low, high } => {
                self.demand(frame, state, fault, Comparison::Ge, value, low)?;
                self.demand(frame, state, fault, Comparison::Le, value, high)
            }
            Condition::Fits { .. } | Condition::Inside { .. } => {
                self.may_raise(state);
                Ok(())
            }
        }
    }

    fn demand(
        &mut self,
        frame: &Frame,
        state: &mut State,
        fault: Fault,
        comparison: Comparison,
        left: Operand,
        right: Operand,
    ) -> Result<(), Ended> {
        let [left, right] = [left, right].map(|operand| self.operand(frame, state, operand));
        let holds = state.decide(&self.world, comparison, left, right);
        if holds != Some(true) {
            self.may_raise(state);
        }
        match holds {
            Some(true) => {}
            Some(false) if fault == Fault::Nil => return Err(self.follow_nil(state, left)),
            Some(false) => return Err(Ended),
            None => state.assume(&mut self.world, comparison, left, right),
        }
        Ok(())
    }
}
