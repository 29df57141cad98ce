//! Writes what the dependence analysis implies for code that takes a loop's place: its tests, and its variables'
//! values.

use super::emitter::Emitter;
use crate::analysis::loops::dependence::{Either, MOST_ITERATIONS, Role, Scalar};
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{BinaryOp, Comparison, Operand, Test, Type, UnaryOp, VarId};

impl Emitter<'_> {
    /// Any number of its terms may be pointers, which count as their addresses.
    pub fn as_integer(&mut self, value: &Polynomial) -> Operand {
        let mut sum = Polynomial::from(value.constant);
        for (product, times) in value.terms() {
            let mut product = product.clone();
            if self.routine.type_of(product[0]) == Type::Ptr {
                product[0] = self.unary(UnaryOp::Convert, Type::I64, product[0]);
                sum = sum.plus_scaled(&product[0].into(), *times);
            } else {
                sum = sum.plus(&Polynomial::term(product, *times));
            }
        }
        self.polynomial(&sum)
    }

    /// Gives 1 if the test holds, and 0 if not.
    pub fn holds(&mut self, test: &Either) -> Operand {
        let ways: Vec<Operand> = test.0.iter().map(|margins| self.are_natural(margins)).collect();
        self.combine(BinaryOp::Or, ways).unwrap_or(Operand::Int(0))
    }

    fn are_natural(&mut self, margins: &[Polynomial]) -> Operand {
        let values: Vec<Operand> = margins.iter().map(|margin| self.as_integer(margin)).collect();
        let union = self.combine(BinaryOp::Or, values).unwrap_or(Operand::Int(0));
        self.compare(Test { comparison: Comparison::Ge, left: union, right: Operand::Int(0) })
    }

    /// Gives 1 if a loop that goes on `repeats` times makes at least `fewest` iterations, and not too many for the
    /// proofs.
    pub fn has_iterations(&mut self, repeats: Operand, fewest: i64) -> Operand {
        let left = self.offset(repeats, 1 - fewest);
        self.compare(Test { comparison: Comparison::Below, left, right: Operand::Int(MOST_ITERATIONS - fewest) })
    }

    pub fn combine(&mut self, op: BinaryOp, values: impl IntoIterator<Item = Operand>) -> Option<Operand> {
        values.into_iter().reduce(|all, value| self.binary(op, all, value))
    }

    /// The nearest value within the range. For one that lies in it, this tells later passes so.
    pub fn clamp(&mut self, mut value: Operand, range: Interval) -> Operand {
        for (op, end, widest) in [(BinaryOp::Max, range.low, i64::MIN), (BinaryOp::Min, range.high, i64::MAX)] {
            if end != widest {
                value = self.binary(op, value, Operand::Int(end));
            }
        }
        value
    }

    fn wrap(&mut self, value: Operand, ty: Type) -> Operand {
        if ty == ty.register() { value } else { self.unary(UnaryOp::Convert, ty, value) }
    }

    /// What an induction variable that is now `first` holds so many iterations later.
    pub fn stepped(&mut self, first: Operand, step: &Polynomial, ty: Type, iterations: Operand) -> Operand {
        let step = self.polynomial(step);
        let distance = self.binary(BinaryOp::Mul, iterations, step);
        let sum = self.binary(BinaryOp::Add, first, distance);
        self.wrap(sum, ty)
    }

    /// Completes the values that a loop of so many iterations leaves, once all else has been done in its place.
    pub fn finish_scalars(&mut self, scalars: &[Scalar], iterations: Operand) {
        for scalar in scalars.iter().filter(|scalar| scalar.is_used_after) {
            let value = match &scalar.role {
                Role::Induction { step, ty } => self.stepped(scalar.var.into(), step, *ty, iterations),
                // The update that came last may be one that needed no wrapping in the old order.
                Role::Reduction { ty, .. } if *ty != ty.register() => self.wrap(scalar.var.into(), *ty),
                _ => continue,
            };
            self.reassign(scalar.var, value);
        }
        for scalar in scalars {
            if let Role::SameAs(other) = scalar.role {
                self.reassign(scalar.var, other.into());
            }
        }
    }

    /// Assigns a variable that may be assigned elsewhere too.
    pub fn reassign(&mut self, var: VarId, value: Operand) {
        self.routine.allow_reassignment(var);
        self.copy(var, value);
    }
}
