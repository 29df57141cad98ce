//! Operators and comparisons as Cranelift instructions.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::state::{Translator, machine_type};
use crate::codegen::target::Architecture;
use crate::ir::{BinaryOp, Comparison, Operand, Test, Type, UnaryOp};

impl Translator<'_, '_> {
    pub(super) fn unary(&mut self, op: UnaryOp, ty: Type, src: Operand) -> Value {
        if ty.is_vector() {
            return self.vector_unary(op, ty, src);
        }
        let from = self.routine.type_of(src);
        let value = self.value(src);
        let result = match op {
            UnaryOp::Neg if ty.is_real() => self.ins().fneg(value),
            UnaryOp::Neg => self.ins().ineg(value),
            UnaryOp::Not => self.ins().bnot(value),
            UnaryOp::Abs if ty.is_real() => self.ins().fabs(value),
            UnaryOp::Abs => self.ins().iabs(value),
            UnaryOp::Sqrt => self.ins().sqrt(value),
            UnaryOp::Convert => match (from, ty) {
                (Type::F32, Type::F64) => self.ins().fpromote(types::F64, value),
                (Type::F64, Type::F32) => self.ins().fdemote(types::F32, value),
                (Type::I64, Type::F32 | Type::F64) => self.ins().fcvt_from_sint(machine_type(ty), value),
                _ => value,
            },
            UnaryOp::ConvertUnsigned => self.ins().fcvt_from_uint(machine_type(ty), value),
            UnaryOp::Trunc => self.ins().fcvt_to_sint_sat(types::I64, value),
            UnaryOp::Round => self.round(from, value),
            UnaryOp::Bits => self.same_bits(from, ty, value),
            UnaryOp::Splat => unreachable!("a splat gives a vector"),
        };
        self.wrap(ty, result)
    }

    fn same_bits(&mut self, from: Type, to: Type, value: Value) -> Value {
        match (from, to) {
            (Type::F32, _) => {
                let bits = self.ins().bitcast(types::I32, MemFlagsData::new(), value);
                self.ins().uextend(types::I64, bits)
            }
            (_, Type::F32) => {
                let bits = self.ins().ireduce(types::I32, value);
                self.ins().bitcast(types::F32, MemFlagsData::new(), bits)
            }
            _ => self.ins().bitcast(machine_type(to.register()), MemFlagsData::new(), value),
        }
    }

    fn round(&mut self, from: Type, value: Value) -> Value {
        if self.shared.options.architecture == Architecture::Aarch64 {
            let nearest = self.ins().nearest(value);
            return self.ins().fcvt_to_sint_sat(types::I64, nearest);
        }
        // SSE2 cannot round. From 2^52 on every double is whole, so adding and subtracting that rounds smaller ones.
        let value = if from == Type::F32 { self.ins().fpromote(types::F64, value) } else { value };
        let whole = self.ins().f64const((1u64 << 52) as f64);
        let shift = self.ins().fcopysign(whole, value);
        let shifted = self.ins().fadd(value, shift);
        let rounded = self.ins().fsub(shifted, shift);
        let magnitude = self.ins().fabs(value);
        let is_small = self.ins().fcmp(FloatCC::LessThan, magnitude, whole);
        let nearest = self.ins().select(is_small, rounded, value);
        self.ins().fcvt_to_sint_sat(types::I64, nearest)
    }

    pub(super) fn binary(&mut self, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> Value {
        if op.finds_bounds() {
            return self.bound(op, left);
        }
        // The low half of these results needs only the low halves of the operands, which saves extending those.
        let wraps_to_half = ty == Type::I32
            && matches!(
                op,
                BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor
            );
        let is_half = wraps_to_half
            || matches!(op, BinaryOp::Min | BinaryOp::Max)
                && matches!(ty, Type::I64 | Type::I32)
                && self.gain_by_halves(left, right);
        let (ty, [a, b]) = (if is_half { Type::I32 } else { ty }, self.pair(is_half, left, right));
        if let (BinaryOp::Mul, Operand::Int(factor @ 1..)) = (op, right)
            && factor.count_ones() == 1
            && factor <= i32::MAX.into()
        {
            let shifted = self.ins().ishl_imm_u(a, i64::from(factor.ilog2()));
            return self.wrap(ty, shifted);
        }
        if ty.is_vector() && ty.element().is_real() && matches!(op, BinaryOp::Min | BinaryOp::Max) {
            return self.vector_real_extreme(op, a, b);
        } else if ty.element().is_real() {
            return self.real_binary(op, a, b);
        }
        let ins = self.ins();
        let result = match op {
            BinaryOp::Add => ins.iadd(a, b),
            BinaryOp::Sub => ins.isub(a, b),
            BinaryOp::Mul => ins.imul(a, b),
            BinaryOp::MulHigh => ins.smulhi(a, b),
            BinaryOp::MulHighUnsigned => ins.umulhi(a, b),
            BinaryOp::Div => ins.sdiv(a, b),
            BinaryOp::Mod => ins.srem(a, b),
            BinaryOp::DivUnsigned => ins.udiv(a, b),
            BinaryOp::ModUnsigned => ins.urem(a, b),
            BinaryOp::And => ins.band(a, b),
            BinaryOp::Or => ins.bor(a, b),
            BinaryOp::Xor => ins.bxor(a, b),
            BinaryOp::Shl => ins.ishl(a, b),
            BinaryOp::Shr => ins.ushr(a, b),
            BinaryOp::Sar => ins.sshr(a, b),
            BinaryOp::Min => ins.smin(a, b),
            BinaryOp::Max => ins.smax(a, b),
            BinaryOp::BlockStart | BinaryOp::BlockEnd => unreachable!("bounds are found above"),
        };
        self.wrap(ty, result)
    }

    fn real_binary(&mut self, op: BinaryOp, a: Value, b: Value) -> Value {
        match op {
            BinaryOp::Add => self.ins().fadd(a, b),
            BinaryOp::Sub => self.ins().fsub(a, b),
            BinaryOp::Mul => self.ins().fmul(a, b),
            BinaryOp::Div => self.ins().fdiv(a, b),
            // In this form both become one instruction on x86-64.
            BinaryOp::Min | BinaryOp::Max => {
                let (less, greater) = if op == BinaryOp::Min { (a, b) } else { (b, a) };
                let takes_left = self.ins().fcmp(FloatCC::LessThan, less, greater);
                self.ins().select(takes_left, a, b)
            }
            _ => unreachable!("the verifier allows no {op:?} on reals"),
        }
    }

    /// Cuts a 64-bit result to `ty` and extends it again.
    fn wrap(&mut self, ty: Type, value: Value) -> Value {
        if !ty.is_integer() || ty == Type::I64 {
            return value;
        }
        let is_cut = self.builder.func.dfg.value_type(value) == machine_type(ty);
        let narrow = if is_cut { value } else { self.ins().ireduce(machine_type(ty), value) };
        let wide = if ty.bounds().0 < 0 {
            self.ins().sextend(types::I64, narrow)
        } else {
            self.ins().uextend(types::I64, narrow)
        };
        if ty == Type::I32 {
            self.narrow.insert(wide, Some(narrow));
        }
        wide
    }

    /// Whether both are extensions of 32 bits, and one need never be extended if only its half is used.
    fn gain_by_halves(&mut self, left: Operand, right: Operand) -> bool {
        let halves = [left, right].map(|operand| match operand {
            Operand::Int(value) => i32::try_from(value).ok().map(|_| false),
            Operand::Var(_) => {
                let value = self.value(operand);
                self.narrow.get(&value).map(Option::is_some)
            }
            _ => None,
        });
        matches!(halves, [Some(left), Some(right)] if left || right)
    }

    fn pair(&mut self, is_half: bool, left: Operand, right: Operand) -> [Value; 2] {
        [left, right].map(|operand| if is_half { self.narrowed(types::I32, operand) } else { self.value(operand) })
    }

    pub(super) fn select(&mut self, condition: Operand, then: Operand, otherwise: Operand) -> Value {
        let is_half = self.gain_by_halves(then, otherwise);
        let ([a, b], chooser) = (self.pair(is_half, then, otherwise), self.value(condition));
        if self.routine.type_of(condition).is_vector() {
            return self.vector_select(chooser, a, b);
        }
        let chosen = self.ins().select(chooser, a, b);
        if is_half { self.wrap(Type::I32, chosen) } else { chosen }
    }

    pub(super) fn compare(&mut self, test: Test) -> Value {
        let holds = self.test(test);
        if self.routine.type_of(test.left).is_vector() { holds } else { self.ins().uextend(types::I64, holds) }
    }

    pub(super) fn test(&mut self, test: Test) -> Value {
        let ty = self.routine.type_of(test.left);
        let is_half = self.gain_by_halves(test.left, test.right);
        let [a, b] = self.pair(is_half, test.left, test.right);
        if ty.element().is_real() {
            self.ins().fcmp(real_condition(test.comparison), a, b)
        } else {
            self.ins().icmp(integer_condition(test.comparison, ty == Type::Ptr), a, b)
        }
    }
}

pub fn integer_condition(comparison: Comparison, unsigned: bool) -> IntCC {
    let condition = match comparison {
        Comparison::Eq => IntCC::Equal,
        Comparison::Ne => IntCC::NotEqual,
        Comparison::Lt | Comparison::Below => IntCC::SignedLessThan,
        Comparison::Le | Comparison::BelowEq => IntCC::SignedLessThanOrEqual,
        Comparison::Gt | Comparison::Above => IntCC::SignedGreaterThan,
        Comparison::Ge | Comparison::AboveEq => IntCC::SignedGreaterThanOrEqual,
    };
    if unsigned || comparison.is_unsigned() { condition.unsigned() } else { condition }
}

pub fn real_condition(comparison: Comparison) -> FloatCC {
    match comparison {
        Comparison::Eq => FloatCC::Equal,
        Comparison::Ne => FloatCC::NotEqual,
        Comparison::Lt | Comparison::Below => FloatCC::LessThan,
        Comparison::Le | Comparison::BelowEq => FloatCC::LessThanOrEqual,
        Comparison::Gt | Comparison::Above => FloatCC::GreaterThan,
        Comparison::Ge | Comparison::AboveEq => FloatCC::GreaterThanOrEqual,
    }
}
