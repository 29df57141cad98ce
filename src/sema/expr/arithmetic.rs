//! The type in which each operation on numbers works, which is Free Pascal's on a 64-bit machine, and the folding of
//! constants. An integer constant is folded exactly, and then takes the narrowest type that holds it.

use std::cmp::Ordering;

use crate::sema::relations::integer_type;
use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;

impl CompareOp {
    pub(in crate::sema) fn holds(self, ordering: Ordering) -> bool {
        match self {
            CompareOp::Eq => ordering.is_eq(),
            CompareOp::Ne => ordering.is_ne(),
            CompareOp::Lt => ordering.is_lt(),
            CompareOp::Le => ordering.is_le(),
            CompareOp::Gt => ordering.is_gt(),
            CompareOp::Ge => ordering.is_ge(),
        }
    }
}

/// `None` if the divisor does not allow it. What overflows wraps, far beyond the bits that are kept.
fn fold_integers(op: BinaryOp, a: i128, b: i128) -> Option<i128> {
    let like_left = |bits: u64| if a > i64::MAX.into() { i128::from(bits) } else { i128::from(bits as i64) };
    Some(match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::Div | BinaryOp::Divide => a.checked_div(b)?,
        BinaryOp::Mod => a.checked_rem(b)?,
        BinaryOp::IsoMod => a.checked_rem_euclid(b.max(0))?,
        BinaryOp::And | BinaryOp::AndThen => a & b,
        BinaryOp::Or | BinaryOp::OrElse => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::Shl => like_left((a as u64) << (b & 63)),
        BinaryOp::Shr => like_left((a as u64) >> (b & 63)),
    })
}

impl Checker<'_, '_> {
    fn working_type(&self, op: BinaryOp, left: &Expr, right: &Expr) -> TypeId {
        use BinaryOp::*;
        let types = &self.types;
        let (a, b) = (types.storage(left.ty), types.storage(right.ty));
        let either = |ty| a == ty || b == ty;
        let is_natural =
            |value: &Expr| self.ordinal_value(value).map_or(!types.is_signed(value.ty), |value| value >= 0);
        let fits = |value: &Expr, other| {
            let bounds = types.ordinal(value.ty).zip(types.ordinal(other));
            bounds.is_some_and(|(own, other)| other.contains(own.low) && other.contains(own.high))
        };
        let size = types[a].size.max(types[b].size);
        match op {
            _ if self.is_strict() => TypeId::LONGINT,
            Shl | Shr => integer_type(types[a].size.max(4), types.is_signed(a)),
            Div | Mod | IsoMod if either(TypeId::QWORD) && is_natural(left) && is_natural(right) => TypeId::QWORD,
            Div | Mod | IsoMod => TypeId::INT64,
            _ if left.ty == TypeId::COMP || right.ty == TypeId::COMP => TypeId::COMP,
            And if either(TypeId::QWORD) => TypeId::QWORD,
            _ if either(TypeId::INT64) => TypeId::INT64,
            _ if either(TypeId::QWORD) => TypeId::QWORD,
            And | Or | Xor if types.is_signed(a) == types.is_signed(b) => integer_type(size, types.is_signed(a)),
            And if either(TypeId::LONGWORD) => TypeId::LONGWORD,
            And if fits(left, b) || fits(right, a) => integer_type(size, true),
            And => integer_type(size.max(2 * types[if types.is_signed(a) { b } else { a }].size), true),
            Add | Mul if !types.is_signed(a) && !types.is_signed(b) => TypeId::QWORD,
            _ => TypeId::INT64,
        }
    }

    /// An operation on two integers.
    pub(in crate::sema) fn arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let ty = self.working_type(op, &left, &right);
        let divides = matches!(op, BinaryOp::Div | BinaryOp::Mod | BinaryOp::IsoMod);
        if divides && self.ordinal_value(&right) == Some(0) && !self.is_strict() {
            return self.invalid(span, "division by zero");
        }
        if let (Some(a), Some(b)) = (self.ordinal_value(&left), self.ordinal_value(&right))
            && let Some(mut value) = fold_integers(op, a, b)
        {
            if op == BinaryOp::Shl && left.ty == TypeId::QWORD {
                value = self.types.wrap(value, TypeId::QWORD);
            }
            if let Some(constant) = self.exact_integer(value, ty, span) {
                return constant;
            }
        }
        let mixes_signs = matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Or | BinaryOp::Xor);
        let (left, right) = if mixes_signs { self.check_signs(left, right) } else { (left, right) };
        let right = if matches!(op, BinaryOp::Shl | BinaryOp::Shr) { right } else { self.wrap_to(right, ty) };
        self.node(ExprKind::Binary(op, Box::new(self.wrap_to(left, ty)), Box::new(right)), ty, span)
    }

    /// Under `{$R+}`, the operand beside a `QWord` must fit it, or the `QWord` must fit the `Int64` beside it.
    pub(super) fn check_signs(&mut self, left: Expr, right: Expr) -> (Expr, Expr) {
        let types = [left.ty, right.ty].map(|ty| self.types.storage(ty));
        if !types.contains(&TypeId::QWORD) || !self.switches(left.span).checks.range || !self.types.is_integer(left.ty)
        {
            return (left, right);
        }
        let is_wide_variable = |value: &Expr| self.types.storage(value.ty) == TypeId::INT64 && !value.is_constant();
        let ty = if is_wide_variable(&left) || is_wide_variable(&right) { TypeId::INT64 } else { TypeId::QWORD };
        let mut check = |value: Expr| {
            let is_kept = value.is_constant() || value.ty == TypeId::COMP;
            if is_kept { value } else { self.convert_ordinal(value, ty) }
        };
        (check(left), check(right))
    }

    /// The outcome of folding. `None` leaves an overflow to happen at run time, as ISO has it.
    fn exact_integer(&mut self, value: i128, ty: TypeId, span: Span) -> Option<Expr> {
        if self.is_strict() {
            return i32::try_from(value).is_ok().then(|| self.integer(value, span));
        } else if self.types.integer_holding(value, value).is_some() {
            return Some(self.integer(value, span));
        } else if self.switches(span).checks.overflow {
            return Some(self.invalid(span, "this constant overflows 64 bits"));
        }
        Some(self.integer(self.types.wrap(value, ty), span))
    }

    /// An operation on two numbers, of which one is real unless it is a division.
    pub(super) fn real_arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let is_widened = op == BinaryOp::Divide || left.is_constant() && right.is_constant();
        let are_reals = self.types.is_real(left.ty) && self.types.is_real(right.ty);
        let has_excess = is_widened && are_reals && self.switches(span).excess_precision;
        let left = if has_excess { self.as_real(left, TypeId::DOUBLE) } else { left };
        let (left, right) = self.unify_reals(left, right);
        let ty = left.ty;
        if let (Some(a), Some(b)) = (left.real_value(), right.real_value()) {
            let value = match op {
                BinaryOp::Add => a + b,
                BinaryOp::Sub => a - b,
                BinaryOp::Mul => a * b,
                _ => a / b,
            };
            if value.is_finite() || !self.is_strict() {
                let overflows_single = value.is_finite() && (value as f32).is_infinite();
                return Expr::real(value, if overflows_single { TypeId::DOUBLE } else { ty }, span);
            }
        }
        self.node(ExprKind::Binary(op, Box::new(left), Box::new(right)), ty, span)
    }

    /// An integer takes the type of the real beside it, even if that is `Single`.
    fn unify_reals(&self, left: Expr, right: Expr) -> (Expr, Expr) {
        let types = [left.ty, right.ty];
        let is_double = |&ty: &TypeId| ty == TypeId::COMP || self.types.is_real(ty) && ty != TypeId::SINGLE;
        let ty = match types.iter().copied().filter(is_double).max() {
            None if types.contains(&TypeId::SINGLE) => TypeId::SINGLE,
            // A date moved by a number is still one.
            Some(named) if self.types.is_real(named) => named,
            _ => TypeId::DOUBLE,
        };
        (self.as_real(left, ty), self.as_real(right, ty))
    }

    pub(super) fn compare_reals(&self, op: CompareOp, left: Expr, right: Expr) -> Expr {
        let (left, right) = self.unify_reals(left, right);
        match (left.real_value(), right.real_value()) {
            (Some(a), Some(b)) => {
                Expr::boolean(a.partial_cmp(&b).map_or(op == CompareOp::Ne, |order| op.holds(order)), left.span)
            }
            _ => Expr::compare(op, left, right),
        }
    }

    pub(in crate::sema) fn compare_ordinals(&self, op: CompareOp, left: Expr, right: Expr) -> Expr {
        if let (Some(a), Some(b)) = (self.ordinal_value(&left), self.ordinal_value(&right)) {
            return Expr::boolean(op.holds(a.cmp(&b)), left.span);
        }
        let types = [self.types.storage(left.ty), self.types.storage(right.ty)];
        if !types.contains(&TypeId::QWORD) {
            return Expr::compare(op, left, right);
        }
        let is_signed = |value: &Expr| {
            self.types.storage(value.ty) == TypeId::INT64 && self.ordinal_value(value).is_none_or(|value| value < 0)
        };
        let ty = if is_signed(&left) || is_signed(&right) { TypeId::INT64 } else { TypeId::QWORD };
        Expr::compare(op, self.wrap_to(left, ty), self.wrap_to(right, ty))
    }

    /// On an integer, or for all but `Not` on a real.
    pub(in crate::sema) fn unary_arithmetic(&mut self, op: UnaryOp, operand: Expr, span: Span) -> Expr {
        if let Some(value) = operand.real_value() {
            return match op {
                UnaryOp::Abs => Expr::real(value.abs(), TypeId::DOUBLE, span),
                UnaryOp::Sqr => Expr::real(value * value, TypeId::DOUBLE, span),
                _ => Expr::real(-value, operand.ty, span),
            };
        } else if self.types.is_real(operand.ty) {
            let ty = operand.ty;
            return self.node(ExprKind::Unary(op, Box::new(operand)), ty, span);
        }
        let fits = |bounds: Ordinal| i32::try_from(bounds.low).is_ok() && i32::try_from(bounds.high).is_ok();
        let ty = match (op, self.types.storage(operand.ty)) {
            _ if self.is_strict() => TypeId::LONGINT,
            _ if operand.ty == TypeId::COMP => TypeId::COMP,
            (UnaryOp::Not, stored) if stored == TypeId::QWORD || !operand.is_constant() => stored,
            (UnaryOp::Abs | UnaryOp::Sqr, _) if self.types.ordinal(operand.ty).is_some_and(fits) => TypeId::LONGINT,
            (UnaryOp::Sqr, TypeId::LONGWORD | TypeId::QWORD) => TypeId::QWORD,
            _ => TypeId::INT64,
        };
        let folded = self.ordinal_value(&operand).map(|value| match op {
            UnaryOp::Neg => -value,
            UnaryOp::Not if ty == TypeId::QWORD => self.types.wrap(!value, ty),
            UnaryOp::Not => !value,
            UnaryOp::Abs => value.abs(),
            UnaryOp::Sqr => value.wrapping_mul(value),
        });
        if let Some(constant) = folded.and_then(|value| self.exact_integer(value, TypeId::INT64, span)) {
            return if matches!(op, UnaryOp::Not | UnaryOp::Abs) { self.wrap_to(constant, ty) } else { constant };
        }
        let mut result = self.node(ExprKind::Unary(op, Box::new(self.wrap_to(operand, ty))), ty, span);
        // Free Pascal lets `Abs` and `Sqr` wrap, even under `{$Q+}`.
        result.checks.overflow &= op == UnaryOp::Neg || self.is_strict();
        result
    }

    /// `And`, `Or` or `Xor` on two plain Booleans.
    pub(super) fn logic(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let op = match op {
            _ if self.switches(span).complete_booleans => op,
            BinaryOp::And => BinaryOp::AndThen,
            BinaryOp::Or => BinaryOp::OrElse,
            _ => op,
        };
        let folded = match (op, self.ordinal_value(&left), self.ordinal_value(&right)) {
            (BinaryOp::AndThen, Some(settled @ 0), _) | (BinaryOp::OrElse, Some(settled @ 1), _)
                if !self.is_strict() =>
            {
                Some(settled)
            }
            (_, Some(a), Some(b)) => fold_integers(op, a, b),
            _ => None,
        };
        match folded {
            Some(value) => Expr::boolean(value != 0, span),
            None => Expr::binary(op, self.wrap_to(left, TypeId::BOOLEAN), self.wrap_to(right, TypeId::BOOLEAN)),
        }
    }

    /// The pointer moved by a number of its targets, forwards for `Add` and backwards for `Sub`.
    pub(in crate::sema) fn step_pointer(&mut self, op: BinaryOp, pointer: Expr, count: Expr, span: Span) -> Expr {
        let stride = if op == BinaryOp::Add { self.stride(pointer.ty) } else { -self.stride(pointer.ty) };
        let count = self.wrap_to(count, TypeId::INT64);
        let bytes = match self.ordinal_value(&count) {
            Some(constant) => Expr::ordinal(constant * stride, TypeId::INT64, count.span),
            None if stride == 1 => count,
            None => Expr::binary(BinaryOp::Mul, count, Expr::ordinal(stride, TypeId::INT64, span)),
        };
        Expr::binary(BinaryOp::Add, pointer, bytes).at(span)
    }

    /// How many targets lie between two pointers.
    pub(super) fn pointer_distance(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        let stride = self.stride(left.ty).min(self.stride(right.ty));
        let address = |pointer: Expr| pointer.converted(Conversion::Address, TypeId::INT64);
        let bytes = Expr::binary(BinaryOp::Sub, address(left), address(right));
        if stride == 1 { bytes } else { Expr::binary(BinaryOp::Div, bytes, Expr::ordinal(stride, TypeId::INT64, span)) }
    }

    fn stride(&self, pointer: TypeId) -> i128 {
        self.types.pointer_target(pointer).map_or(1, |target| self.types[target].size.max(1)).into()
    }
}
