//! Operators on integers, reals and pointers, with their checks.

use crate::ir::{self, Comparison, Condition, Fault, Op, Operand, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::is_unsigned_64;
use crate::sema::tree::{BinaryOp, Class, Conversion, Expr, ExprKind, UnaryOp};

/// An integer operand, with the expression that tells its range.
#[derive(Clone, Copy)]
struct Known<'a> {
    value: Operand,
    expr: &'a Expr,
}

impl<'a> Emitter<'a, '_> {
    /// Pascal leaves the order open. Free Pascal reads a variable on the left only after a call on the right, unless
    /// it first has to widen it; `ignores_widening` is for the operators where it does not.
    pub fn operands(&mut self, left: &'a Expr, right: &'a Expr, ignores_widening: bool) -> (Operand, Operand) {
        let variable = match &left.kind {
            ExprKind::Convert(Conversion::Ordinal, operand) if ignores_widening => operand,
            _ => left,
        };
        let is_place =
            matches!(variable.kind, ExprKind::Var(_) | ExprKind::Field(..) | ExprKind::Index(..) | ExprKind::Deref(_));
        if is_place && has_effects(right) && !has_effects(variable) {
            let right = self.value(right);
            return (self.value(left), right);
        }
        (self.value(left), self.value(right))
    }

    fn range_of(&self, operand: Known) -> Range {
        Range::possible(self.types, operand.expr)
    }

    /// `is_narrowed` says that only the low half of the result is wanted.
    pub fn binary(&mut self, expr: &Expr, op: BinaryOp, left: &'a Expr, right: &'a Expr, is_narrowed: bool) -> Operand {
        let (a, b) = self.operands(left, right, is_narrowed);
        match self.scalar_type(expr.ty) {
            Type::Ptr => {
                let bytes =
                    if op == BinaryOp::Sub { self.out.integer(ir::BinaryOp::Sub, Operand::Int(0), b) } else { b };
                self.out.binary(ir::BinaryOp::Add, Type::Ptr, a, bytes)
            }
            ty @ (Type::F32 | Type::F64) => self.real_operation(op, ty, a, b),
            _ => self.integer_operation(expr, op, Known { value: a, expr: left }, Known { value: b, expr: right }),
        }
    }

    fn real_operation(&mut self, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> Operand {
        let is_safe = match right {
            Operand::F64(bits) => f64::from_bits(bits) != 0.0,
            Operand::F32(bits) => f32::from_bits(bits) != 0.0,
            _ => false,
        };
        if op == BinaryOp::Divide && !is_safe {
            self.require_unless_masked(Fault::RealDivision, test(Comparison::Ne, right, Operand::zero(ty)));
        }
        self.out.binary(operator(op), ty, left, right)
    }

    /// A check on reals, which `SetExceptionMask` can turn off.
    pub(super) fn require_unless_masked(&mut self, fault: Fault, holds: ir::Test) {
        const INVALID_OPERATION: i64 = 1;
        const ZERO_DIVIDE: i64 = 4;
        let Some(mask) = self.tree.support.real_mask else { return self.out.require(fault, holds) };
        let (doubtful, done) = (self.out.block(), self.out.block());
        self.out.branch(holds, done, doubtful);
        self.out.start(doubtful);
        let mask = self.read_variable(mask);
        let bit = if fault == Fault::RealDivision { ZERO_DIVIDE } else { INVALID_OPERATION };
        let masked = self.out.integer(ir::BinaryOp::And, mask, Operand::Int(bit));
        self.out.require(fault, test(Comparison::Ne, masked, Operand::Int(0)));
        self.out.start(done);
    }

    fn integer_operation(&mut self, expr: &Expr, op: BinaryOp, left: Known, right: Known) -> Operand {
        let ty = self.scalar_type(expr.ty);
        match op {
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => self.checked_operation(expr, op, left, right),
            BinaryOp::Div | BinaryOp::Mod => self.division(expr, op, left, right),
            BinaryOp::IsoMod => self.iso_modulus(left, right),
            BinaryOp::Shl | BinaryOp::Shr => self.shift(op, ty, left, right),
            // Both operands are extended alike, and so is the result.
            _ => self.out.binary(operator(op), Type::I64, left.value, right.value),
        }
    }

    fn checked_operation(&mut self, expr: &Expr, op: BinaryOp, left: Known, right: Known) -> Operand {
        let (ty, storage) = (self.scalar_type(expr.ty), Range::of_storage(self.types, expr.ty));
        let may_fail = expr.checks.overflow
            && self.range_of(left).combined(op, self.range_of(right)).is_none_or(|exact| !exact.is_within(storage));
        let (op, left, right) = (operator(op), left.value, right.value);
        if !may_fail {
            return self.out.binary(op, ty, left, right);
        }
        if ty == Type::I64 {
            let signed = !is_unsigned_64(self.types, expr.ty);
            self.out.push(Op::Check { fault: Fault::Overflow, condition: Condition::Fits { op, signed, left, right } });
            return self.out.binary(op, ty, left, right);
        }
        let result = self.out.binary(op, Type::I64, left, right);
        self.require_range(Fault::Overflow, result, Range::new(i64::MIN, i64::MAX), storage);
        result
    }

    fn division(&mut self, expr: &Expr, op: BinaryOp, left: Known, right: Known) -> Operand {
        if right.value.as_int().is_none_or(|divisor| divisor == 0) {
            self.out.require(Fault::Division, test(Comparison::Ne, right.value, Operand::Int(0)));
        }
        if is_unsigned_64(self.types, expr.ty) {
            let op = if op == BinaryOp::Div { ir::BinaryOp::DivUnsigned } else { ir::BinaryOp::ModUnsigned };
            return self.out.binary(op, Type::I64, left.value, right.value);
        }
        if op == BinaryOp::Mod || !self.range_of(right).contains(-1) {
            return self.out.binary(operator(op), Type::I64, left.value, right.value);
        }
        if right.value == Operand::Int(-1) {
            return self.negation(expr, ir::UnaryOp::Neg, left);
        }
        if self.range_of(left).contains(i64::MIN) {
            let unlike_least = self.out.integer(ir::BinaryOp::Xor, left.value, Operand::Int(i64::MIN));
            let unlike_minus_one = self.out.add(right.value, 1);
            let either = self.out.integer(ir::BinaryOp::Or, unlike_least, unlike_minus_one);
            self.out.require(Fault::Quotient, test(Comparison::Ne, either, Operand::Int(0)));
        }
        self.out.binary(ir::BinaryOp::Div, self.scalar_type(expr.ty), left.value, right.value)
    }

    fn iso_modulus(&mut self, left: Known, right: Known) -> Operand {
        self.out.require(Fault::Modulus, test(Comparison::Gt, right.value, Operand::Int(0)));
        let remainder = self.out.binary(ir::BinaryOp::Mod, Type::I64, left.value, right.value);
        if self.range_of(left).low >= 0 {
            return remainder;
        }
        let sign = self.out.binary(ir::BinaryOp::Sar, Type::I64, remainder, Operand::Int(63));
        let correction = self.out.integer(ir::BinaryOp::And, right.value, sign);
        self.out.integer(ir::BinaryOp::Add, remainder, correction)
    }

    fn shift(&mut self, op: BinaryOp, ty: Type, left: Known, right: Known) -> Operand {
        let (mut value, mut count) = (left.value, right.value);
        if ty != Type::I64 {
            count = self.out.integer(ir::BinaryOp::And, count, Operand::Int(31));
            if op == BinaryOp::Shr && self.range_of(left).low < 0 {
                value = self.out.wrap(value, Type::U32, self.out.watermark());
            }
        }
        self.out.binary(operator(op), ty, value, count)
    }

    pub fn unary(&mut self, expr: &Expr, op: UnaryOp, operand: &'a Expr) -> Operand {
        let (ty, value) = (self.scalar_type(expr.ty), self.value(operand));
        let signed_op = if op == UnaryOp::Neg { ir::UnaryOp::Neg } else { ir::UnaryOp::Abs };
        let known = Known { value, expr: operand };
        match op {
            UnaryOp::Sqr if ty.is_real() => self.out.binary(ir::BinaryOp::Mul, ty, value, value),
            _ if ty.is_real() => self.out.unary(signed_op, ty, value),
            UnaryOp::Sqr => self.checked_operation(expr, BinaryOp::Mul, known, known),
            UnaryOp::Not if self.types.ordinal(expr.ty).is_some_and(|ordinal| ordinal.class == Class::Boolean) => {
                self.out.compare(test(Comparison::Eq, value, Operand::Int(0)))
            }
            UnaryOp::Not => self.out.unary(ir::UnaryOp::Not, ty, value),
            UnaryOp::Abs if self.range_of(known).low >= 0 => value,
            UnaryOp::Neg | UnaryOp::Abs => self.negation(expr, signed_op, known),
        }
    }

    fn negation(&mut self, expr: &Expr, op: ir::UnaryOp, operand: Known) -> Operand {
        let least = Range::of_storage(self.types, expr.ty).low;
        if expr.checks.overflow && least < 0 && self.range_of(operand).contains(least) {
            self.out.require(Fault::Overflow, test(Comparison::Ne, operand.value, Operand::Int(least as i64)));
        }
        self.out.unary(op, self.scalar_type(expr.ty), operand.value)
    }
}

fn operator(op: BinaryOp) -> ir::BinaryOp {
    match op {
        BinaryOp::Add => ir::BinaryOp::Add,
        BinaryOp::Sub => ir::BinaryOp::Sub,
        BinaryOp::Mul => ir::BinaryOp::Mul,
        BinaryOp::Divide | BinaryOp::Div => ir::BinaryOp::Div,
        BinaryOp::Mod | BinaryOp::IsoMod => ir::BinaryOp::Mod,
        BinaryOp::And | BinaryOp::AndThen => ir::BinaryOp::And,
        BinaryOp::Or | BinaryOp::OrElse => ir::BinaryOp::Or,
        BinaryOp::Xor => ir::BinaryOp::Xor,
        BinaryOp::Shl => ir::BinaryOp::Shl,
        BinaryOp::Shr => ir::BinaryOp::Shr,
    }
}
