//! Algebraic simplification: identities that make one operation simpler, given how its operands were computed.
//!
//! Those on integers hold modulo 2^64; an overflow check is a quad of its own and is never rewritten. Reals get only
//! identities that are exact for every value, the zeros included. Each rule shortens a chain, so applying them ends.

use crate::analysis::values::fold;
use crate::analysis::values::scoped::Origins;
use crate::ir::{Address, BinaryOp, Comparison, Condition, Exit, Op, Operand, Routine, Test, Type, UnaryOp, VarId};

pub struct Algebra<'a> {
    pub routine: &'a Routine,
    pub origins: &'a Origins,
}

impl Algebra<'_> {
    fn origin(&self, operand: Operand) -> Option<&Op> {
        self.origins.of(operand.as_var()?, self.routine)
    }

    pub fn does_nothing(&self, op: &Op) -> bool {
        match *op {
            Op::Check { condition, .. } => fold::condition(condition) == Some(true),
            Op::Move { size, .. } | Op::Fill { size, .. } => size == Operand::Int(0),
            _ => false,
        }
    }

    pub fn simplify(&self, op: &Op) -> Option<Op> {
        match *op {
            Op::Unary { ty, .. } | Op::Binary { ty, .. } if ty.is_vector() => None,
            Op::Unary { dst, op: UnaryOp::Convert, ty, src } => self.conversion(dst, ty, src),
            Op::Binary { dst, op, ty, left, right } if ty.is_real() => real(dst, op, ty, left, right),
            Op::Binary { dst, op, ty, left, right } => self.integer(dst, op, ty, left, right),
            Op::Select { dst, then, otherwise, .. } if then == otherwise => Some(Op::Copy { dst, src: then }),
            Op::Select { dst, condition: Operand::Int(holds), then, otherwise } => {
                Some(Op::Copy { dst, src: if holds != 0 { then } else { otherwise } })
            }
            Op::Load { dst, ty, address } => Some(Op::Load { dst, ty, address: self.address(address)? }),
            Op::Store { ty, address, value } => match self.address(address) {
                Some(address) => Some(Op::Store { ty, address, value }),
                None => Some(Op::Store { ty, address, value: self.before_wrapping(value, ty)? }),
            },
            Op::Check { fault, condition: Condition::Holds(test) } => {
                Some(Op::Check { fault, condition: Condition::Holds(self.before_conversion(test)?) })
            }
            Op::Fill { to, value, size } => Some(Op::Fill { to: self.address(to)?, value, size }),
            Op::Move { to, from, size } => match self.address(to) {
                Some(to) => Some(Op::Move { to, from, size }),
                None => Some(Op::Move { to, from: self.address(from)?, size }),
            },
            _ => None,
        }
    }

    /// Branches on a comparison itself rather than on its Boolean result.
    pub fn simplify_exit(&self, exit: &Exit) -> Option<Exit> {
        let Exit::Branch { test: Test { comparison, left, right: Operand::Int(0) }, then, otherwise } = *exit else {
            return None;
        };
        let (if_set, if_zero) = match comparison {
            Comparison::Ne => (then, otherwise),
            Comparison::Eq => (otherwise, then),
            _ => return None,
        };
        match *self.origin(left)? {
            Op::Compare { test, .. } => Some(Exit::Branch { test, then: if_set, otherwise: if_zero }),
            Op::Binary { op: BinaryOp::Xor, left, right: Operand::Int(1), .. } => match *self.origin(left)? {
                Op::Compare { test, .. } => Some(Exit::Branch { test, then: if_zero, otherwise: if_set }),
                _ => None,
            },
            _ => None,
        }
    }

    /// An integer compares with zero as the real that it is converted to does.
    fn before_conversion(&self, test: Test) -> Option<Test> {
        let Op::Unary { op: UnaryOp::Convert, ty, src, .. } = *self.origin(test.left)? else { return None };
        let is_exact = ty.is_real() && self.routine.type_of(src) == Type::I64 && !test.comparison.is_unsigned();
        (is_exact && test.right == Operand::zero(ty)).then_some(Test { left: src, right: Operand::Int(0), ..test })
    }

    /// The integer that `value` is a wrapped form of, if that agrees with it in all the bits that `ty` keeps.
    fn before_wrapping(&self, value: Operand, ty: Type) -> Option<Operand> {
        let Op::Unary { op: UnaryOp::Convert, ty: inner, src, .. } = *self.origin(value)? else { return None };
        let are_integers = ty.is_integer() && inner.is_integer() && self.routine.type_of(src) == Type::I64;
        (are_integers && inner.size() >= ty.size()).then_some(src)
    }

    fn conversion(&self, dst: VarId, ty: Type, src: Operand) -> Option<Op> {
        let holds = |inner: Type| ty.bounds().0 <= inner.bounds().0 && inner.bounds().1 <= ty.bounds().1;
        let changes_nothing = match self.origin(src) {
            _ if self.routine.type_of(src) == ty => true,
            Some(Op::Compare { .. }) => ty.is_integer(),
            Some(&(Op::Load { ty: inner, .. } | Op::Binary { ty: inner, .. } | Op::Unary { ty: inner, .. })) => {
                ty.is_integer() && inner.is_integer() && holds(inner)
            }
            _ => false,
        };
        if changes_nothing {
            return Some(Op::Copy { dst, src });
        }
        Some(Op::Unary { dst, op: UnaryOp::Convert, ty, src: self.before_wrapping(src, ty)? })
    }

    fn integer(&self, dst: VarId, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> Option<Op> {
        use BinaryOp::*;
        let just = |src| Some(Op::Unary { dst, op: UnaryOp::Convert, ty, src });
        let with = |op, left, constant| Some(Op::Binary { dst, op, ty, left, right: Operand::Int(constant) });
        match (op, left, right) {
            (_, Operand::Int(constant), Operand::Var(_)) if op.commutes() => with(op, right, constant),
            (Add | Sub | Or | Xor | Shl | Shr | Sar, _, Operand::Int(0))
            | (Mul | Div | DivUnsigned, _, Operand::Int(1))
            | (And, _, Operand::Int(-1)) => just(left),
            (Mul | And, _, Operand::Int(0)) | (Mod | ModUnsigned, _, Operand::Int(1)) => just(Operand::Int(0)),
            (Sub | Xor, ..) if left == right => just(Operand::Int(0)),
            (And | Or | Min | Max, ..) if left == right => just(left),
            (Add | Sub, _, Operand::Int(constant)) => {
                let (inner, amount) = self.offset_from(left, ty)?;
                let total = if op == Add { amount.wrapping_add(constant) } else { amount.wrapping_sub(constant) };
                if total < 0 && ty != Type::Ptr {
                    with(Sub, inner, total.wrapping_neg())
                } else {
                    with(Add, inner, total)
                }
            }
            (Mul, _, Operand::Int(constant)) => match *self.origin(left)? {
                Op::Binary { op: Mul, ty: inner, left, right: Operand::Int(factor), .. }
                    if inner.size() >= ty.size() =>
                {
                    with(Mul, left, factor.wrapping_mul(constant))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// An operand and a constant whose sum agrees with `value` in all the bits that `ty` keeps.
    fn offset_from(&self, value: Operand, ty: Type) -> Option<(Operand, i64)> {
        let Op::Binary { op, ty: inner, left, right: Operand::Int(amount), .. } = *self.origin(value)? else {
            return None;
        };
        match op {
            _ if inner.size() < ty.size() => None,
            BinaryOp::Add => Some((left, amount)),
            BinaryOp::Sub => Some((left, amount.wrapping_neg())),
            _ => None,
        }
    }

    /// Takes constants into the offset, and a sum into base and index.
    fn address(&self, address: Address) -> Option<Address> {
        if let Some(Operand::Int(amount)) = address.index {
            return Some(Address { index: None, ..address }.plus(amount));
        }
        if let Some((index, amount)) = address.index.and_then(|index| self.offset_from(index, Type::I64)) {
            return Some(Address { index: Some(index), ..address }.plus(amount));
        }
        if let Some((base, amount)) = self.offset_from(address.base, Type::Ptr) {
            return Some(Address { base, ..address }.plus(amount));
        }
        match *self.origin(address.base)? {
            Op::Binary { op: BinaryOp::Add, left, right, .. } if address.index.is_none() => {
                Some(Address { base: left, index: Some(right), ..address })
            }
            _ => None,
        }
    }
}

/// Dividing by a power of two is multiplying by its reciprocal, when that is a normal number too.
fn real(dst: VarId, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> Option<Op> {
    let (BinaryOp::Div, Operand::F64(bits)) = (op, right) else { return None };
    let reciprocal = 1.0 / f64::from_bits(bits);
    let is_exact = bits << 12 == 0 && f64::from_bits(bits).is_normal() && reciprocal.is_normal();
    is_exact.then(|| Op::Binary { dst, op: BinaryOp::Mul, ty, left, right: Operand::real(ty, reciprocal) })
}
