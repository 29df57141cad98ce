//! Expressions: what a quad computes, apart from where it puts the result.

use cranelift_entity::EntityRef;

use crate::ir::{Address, BinaryOp, Condition, Fault, Op, Operand, Test, Type, UnaryOp, VarId};

/// Equal expressions give equal results while their operands, and the memory that they read, stay the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expression {
    Unary(UnaryOp, Type, Operand),
    Binary(BinaryOp, Type, Operand, Operand),
    Compare(Test),
    Select(Operand, Operand, Operand),
    Load(Type, Address),
    /// Has no result: to have been computed is to have passed.
    Check(Condition),
}

impl Expression {
    pub fn of(op: &Op) -> Option<Expression> {
        Some(match *op {
            Op::Unary { op, ty, src, .. } => Expression::Unary(op, ty, src),
            Op::Binary { op, ty, left, right, .. } if ty.is_integer() && op.commutes() => {
                Expression::Binary(op, ty, left.min(right), left.max(right))
            }
            Op::Binary { op, ty, left, right, .. } => Expression::Binary(op, ty, left, right),
            Op::Compare { test, .. } => Expression::Compare(test),
            Op::Select { condition, then, otherwise, .. } => Expression::Select(condition, then, otherwise),
            Op::Load { ty, address, .. } => Expression::Load(ty, address),
            Op::Check { condition, .. } => Expression::Check(condition),
            Op::Copy { .. } | Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Call { .. } => return None,
        })
    }

    /// The expression whose value is known after the operation: its own, or the load of what a store has stored.
    pub fn made_by(op: &Op) -> Option<Expression> {
        match *op {
            Op::Store { ty, .. } if ty.is_vector() && ty != ty.register() => None,
            Op::Store { ty, address, .. } => Some(Expression::Load(ty, address)),
            _ => Expression::of(op),
        }
    }

    /// An operation that computes it into `dst`.
    pub fn into_op(self, dst: VarId) -> Op {
        match self {
            Expression::Unary(op, ty, src) => Op::Unary { dst, op, ty, src },
            Expression::Binary(op, ty, left, right) => Op::Binary { dst, op, ty, left, right },
            Expression::Compare(test) => Op::Compare { dst, test },
            Expression::Select(condition, then, otherwise) => Op::Select { dst, condition, then, otherwise },
            Expression::Load(ty, address) => Op::Load { dst, ty, address },
            Expression::Check(condition) => Op::Check { fault: Fault::Range, condition },
        }
    }

    pub fn for_each_use(self, each: impl FnMut(VarId)) {
        self.into_op(VarId::new(0)).for_each_use(each);
    }
}
