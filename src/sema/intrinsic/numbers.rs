//! Intrinsics on ordinals and reals.

use super::Arguments;
use crate::sema::relations::integer_type;
use crate::sema::state::checker::Checker;
use crate::sema::state::intrinsics::Intrinsic;
use crate::sema::state::scope::Entity;
use crate::sema::tree::*;
use crate::source::Span;

fn is_ordinal(types: &Types, ty: TypeId) -> bool {
    types.ordinal(ty).is_some() && !types.is_currency(ty)
}

const ORDINAL: &str = "an integer, a character, a Boolean or a member of an enumeration";

impl Checker<'_, '_> {
    pub(super) fn magnitude(&mut self, op: UnaryOp, arguments: &mut Arguments) -> Expr {
        let is_kept = |types: &Types, ty| types.is_number(ty) || types.is_currency(ty) && op == UnaryOp::Abs;
        match self.operand(arguments, is_kept, "a number") {
            operand if operand.is_error() => operand,
            amount if self.types.is_currency(amount.ty) => self.signed_currency(op, amount, arguments.span),
            operand => self.unary_arithmetic(op, operand, arguments.span),
        }
    }

    pub(super) fn real_function(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Expr {
        let operand = self.operand(arguments, Types::is_number, "a number");
        let keeps_single = builtin == Builtin::Sqrt && operand.ty == TypeId::SINGLE && !operand.is_constant();
        let ty = if keeps_single { TypeId::SINGLE } else { TypeId::DOUBLE };
        let operand = self.as_real(operand, ty);
        let function = match builtin {
            Builtin::Sqrt => f64::sqrt,
            Builtin::Sin => f64::sin,
            Builtin::Cos => f64::cos,
            Builtin::ArcTan => f64::atan,
            Builtin::Exp => f64::exp,
            Builtin::Ln => f64::ln,
            Builtin::Int => f64::trunc,
            _ => f64::fract,
        };
        match operand.real_value().map(function).filter(|value| value.is_finite()) {
            Some(value) => Expr::real(value, ty, arguments.span),
            None => self.builtin(builtin, vec![operand], ty, arguments.span),
        }
    }

    pub(super) fn rounding(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Expr {
        let (span, is_strict) = (arguments.span, self.is_strict());
        let operand =
            self.operand(arguments, if is_strict { Types::is_real } else { Types::is_number }, "a real number");
        if self.types.is_real(operand.ty) {
            self.rounded(builtin, operand, span)
        } else {
            self.wrap_to(operand, TypeId::INT64)
        }
    }

    /// `Trunc` or `Round` of a real.
    pub(in crate::sema) fn rounded(&mut self, builtin: Builtin, operand: Expr, span: Span) -> Expr {
        let is_strict = self.is_strict();
        let (builtin, function): (_, fn(f64) -> f64) = match builtin {
            Builtin::Trunc => (builtin, f64::trunc),
            _ if self.is_iso() => (Builtin::IsoRound, f64::round),
            _ => (builtin, f64::round_ties_even),
        };
        let operand = self.as_real(operand, TypeId::DOUBLE);
        let limit = if is_strict { i32::MAX.into() } else { i64::MAX as f64 };
        if let Some(value) = operand.real_value().map(function).filter(|value| value.abs() < limit) {
            return Expr::ordinal(value as i128, if is_strict { TypeId::LONGINT } else { TypeId::INT64 }, span);
        }
        let rounded = self.builtin(builtin, vec![operand], TypeId::INT64, span);
        if is_strict { self.convert_ordinal(rounded, TypeId::LONGINT) } else { rounded }
    }

    pub(super) fn odd(&mut self, arguments: &mut Arguments) -> Expr {
        let span = arguments.span;
        let operand = self.operand(arguments, Types::is_integer, "an integer");
        let bit = self.arithmetic(BinaryOp::And, operand, self.integer(1, span), span);
        self.compare_ordinals(CompareOp::Ne, bit, self.integer(0, span)).at(span)
    }

    pub(super) fn ord(&mut self, arguments: &mut Arguments) -> Expr {
        let operand = self.operand(arguments, is_ordinal, ORDINAL);
        let ty = match self.types.class(operand.ty) {
            _ if self.is_strict() => TypeId::LONGINT,
            Some(Class::Enumeration(_)) => TypeId::LONGINT,
            _ => self.types.storage(operand.ty),
        };
        self.wrap_to(operand, ty).at(arguments.span)
    }

    pub(super) fn chr(&mut self, arguments: &mut Arguments) -> Expr {
        let code = self.operand(arguments, Types::is_integer, "an integer").at(arguments.span);
        if self.switches(arguments.span).checks.range {
            self.convert_ordinal(code, TypeId::CHAR)
        } else {
            self.wrap_to(code, TypeId::CHAR)
        }
    }

    /// The ordinal moved by a count, in a type wide enough to show whether it has left its own.
    fn moved(&mut self, op: BinaryOp, ordinal: Expr, count: Expr, span: Span) -> Expr {
        let is_unsigned = self.types.storage(ordinal.ty) == TypeId::QWORD;
        let (op, count) = match self.ordinal_value(&count) {
            Some(value @ ..0) if is_unsigned => {
                (if op == BinaryOp::Add { BinaryOp::Sub } else { BinaryOp::Add }, self.integer(-value, span))
            }
            _ => (op, count),
        };
        let ty = if is_unsigned { TypeId::QWORD } else { TypeId::INT64 };
        let count =
            if is_unsigned && !count.is_constant() { self.convert_ordinal(count, ty) } else { self.wrap_to(count, ty) };
        self.arithmetic(op, self.wrap_to(ordinal, ty), count, span)
    }

    pub(super) fn neighbour(&mut self, op: BinaryOp, arguments: &mut Arguments) -> Expr {
        let span = arguments.span;
        let operand = self.operand(arguments, is_ordinal, ORDINAL);
        if operand.is_error() {
            return operand;
        }
        let ty = if self.is_wide_boolean(operand.ty) { operand.ty } else { self.host(operand.ty) };
        let is_integer_constant = operand.is_constant() && self.types.is_integer(operand.ty);
        let moved = self.moved(op, operand, self.integer(1, span), span);
        if is_integer_constant { moved } else { self.convert_ordinal(moved, ty) }
    }

    pub(super) fn increment(&mut self, op: BinaryOp, arguments: &mut Arguments) -> StmtKind {
        let span = arguments.span;
        if let Some(statement) = self.declared_increment(op, arguments) {
            return statement;
        }
        let is_countable = |types: &Types, ty| is_ordinal(types, ty) || types.pointer_target(ty).is_some();
        let target = self.changed(arguments, is_countable, "an ordinal or a pointer");
        let count = if arguments.has_more() {
            self.operand(arguments, is_ordinal, "an integer")
        } else {
            self.integer(1, span)
        };
        if target.is_error() || count.is_error() {
            return StmtKind::NOTHING;
        }
        let mut steps = Vec::new();
        let count = if count.is_pure() { count } else { self.remember("step", count, &mut steps) };
        let target = if target.is_pure() { target } else { self.pin("target", target, &mut steps) };
        let value = if is_ordinal(&self.types, target.ty) {
            let moved = self.moved(op, target.clone(), count, span);
            self.convert_ordinal(moved, target.ty)
        } else {
            self.step_pointer(op, target.clone(), count, span)
        };
        self.prepared(steps, StmtKind::Assign { target, value }, span)
    }

    /// `x := operator Inc(x)`, for a variable that cannot be counted otherwise.
    fn declared_increment(&mut self, op: BinaryOp, arguments: &mut Arguments) -> Option<StmtKind> {
        let (terms, span) = (arguments.terms.as_slice(), arguments.span);
        let ty = terms.first()?.value()?.ty;
        if is_ordinal(&self.types, ty) || self.types.pointer_target(ty).is_some() {
            return None;
        }
        let routine =
            self.declared_operator(if op == BinaryOp::Add { "operator inc" } else { "operator dec" }, terms)?;
        let (target, mut steps) = (self.target(arguments.next(), "changed"), Vec::new());
        let target = self.pin("target", target, &mut steps);
        let value = self.call_operator(routine, vec![target.clone().into()], span);
        let assignment = self.assignment(target, value.into());
        Some(self.prepared(steps, assignment, span))
    }

    /// An arithmetic shift of a narrow integer. As in Free Pascal on x86-64, a constant count is taken modulo the
    /// type's width, and any other modulo 32.
    pub(super) fn narrow_shift(&mut self, ty: TypeId, arguments: &mut Arguments) -> Expr {
        let (span, value) = (arguments.span, self.coerce(arguments.next(), ty));
        let count = self.optional(arguments, 1, TypeId::BYTE);
        let width = 8 * i128::from(self.types[ty].size);
        let count = self.ordinal_value(&count).map_or(count, |constant| self.integer(constant % width, span));
        let Entity::Routines(wide) = self.system_entity("SarLongInt", span) else { return Expr::error(span) };
        let shifted = self.call_routine(wide[0], vec![value.into(), count.into()], span);
        self.wrap_to(shifted, ty)
    }

    /// `Lo`, `Hi` and `Swap`. The halves of a byte are its hexadecimal digits, but it is swapped as a word.
    pub(super) fn halves(&mut self, intrinsic: Intrinsic, arguments: &mut Arguments) -> Expr {
        let span = arguments.span;
        let operand = self.operand(arguments, Types::is_integer, "an integer");
        let is_byte = self.types.storage(operand.ty) == TypeId::BYTE && intrinsic != Intrinsic::Swap;
        let (size, is_signed) =
            (self.types[operand.ty].size.max(if is_byte { 1 } else { 2 }), self.types.is_signed(operand.ty));
        let mut steps = Vec::new();
        let bits = self.wrap_to(operand, integer_type(size, false));
        let bits = if intrinsic == Intrinsic::Swap { self.remember("swapped", bits, &mut steps) } else { bits };
        let width = self.integer(4 * i128::from(size), span);
        let result = if intrinsic == Intrinsic::Lo {
            self.arithmetic(BinaryOp::And, bits, self.integer((1 << (4 * size)) - 1, span), span)
        } else if intrinsic == Intrinsic::Hi {
            self.arithmetic(BinaryOp::Shr, bits, width, span)
        } else {
            let [high, low] =
                [BinaryOp::Shl, BinaryOp::Shr].map(|op| self.arithmetic(op, bits.clone(), width.clone(), span));
            let swapped = self.arithmetic(BinaryOp::Or, high, low, span);
            return steps.into_iter().fold(self.wrap_to(swapped, integer_type(size, is_signed)), Expr::after);
        };
        self.wrap_to(result, integer_type(size / 2, false))
    }
}
