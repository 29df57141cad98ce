//! Chooses what each operator means for the types of its operands.

use crate::sema::state::checker::Checker;
use crate::sema::state::intrinsics::Intrinsic;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ast::{self, BinaryOp as Sign};

/// What a built-in operator does with the operands at hand.
#[derive(Clone, Copy)]
enum Operation {
    Integers(BinaryOp),
    Reals(BinaryOp),
    Booleans(BinaryOp),
    Sets(BinaryOp),
    Join,
    Currency(BinaryOp),
    Variants(Sign),
    CompareCurrency(CompareOp),
    StepPointer(BinaryOp),
    StepRightPointer,
    PointerDistance,
    Membership,
    CompareOrdinals(CompareOp),
    CompareReals(CompareOp),
    CompareStrings(CompareOp),
    CompareSets(CompareOp),
    CompareAddresses(CompareOp),
}

fn comparison(sign: Sign) -> Option<CompareOp> {
    Some(match sign {
        Sign::Eq => CompareOp::Eq,
        Sign::Ne => CompareOp::Ne,
        Sign::Lt => CompareOp::Lt,
        Sign::Le => CompareOp::Le,
        Sign::Gt => CompareOp::Gt,
        Sign::Ge => CompareOp::Ge,
        _ => return None,
    })
}

fn is_signed(expr: &ast::Expr) -> bool {
    matches!(expr.kind, ast::ExprKind::Unary(ast::UnaryOp::Plus | ast::UnaryOp::Minus, _))
}

fn is_comparison(sign: Sign) -> bool {
    sign == Sign::In || comparison(sign).is_some()
}

impl<'a> Checker<'a, '_> {
    pub(super) fn unary(&mut self, sign: ast::UnaryOp, operand: &'a ast::Expr<'a>, span: Span) -> Expr {
        if is_signed(operand) {
            self.extension(operand.span, "a sign straight after an operator");
        }
        let operand = self.value(operand);
        self.operate_on(sign, operand, span)
    }

    pub(super) fn operate_on(&mut self, sign: ast::UnaryOp, operand: Expr, span: Span) -> Expr {
        let ty = operand.ty;
        let is_extended_integer = self.types.is_integer(ty) && !self.is_strict();
        match sign {
            _ if operand.is_error() => operand,
            _ if self.types.is_variant(ty) => self.operate_on_variant(sign, operand, span),
            ast::UnaryOp::Plus if self.types.is_currency(ty) => operand.at(span),
            ast::UnaryOp::Minus if self.types.is_currency(ty) => self.signed_currency(UnaryOp::Neg, operand, span),
            ast::UnaryOp::Plus if is_extended_integer && ty != TypeId::COMP && !operand.is_constant() => {
                self.wrap_to(operand, TypeId::INT64).at(span)
            }
            ast::UnaryOp::Plus if self.types.is_number(ty) => operand.at(span),
            ast::UnaryOp::Minus if self.types.is_number(ty) => self.unary_arithmetic(UnaryOp::Neg, operand, span),
            ast::UnaryOp::Not if is_extended_integer => self.unary_arithmetic(UnaryOp::Not, operand, span),
            ast::UnaryOp::Not if self.types.is_boolean(ty) => {
                let plain = self.plain_value(operand);
                let opposite = match self.ordinal_value(&plain) {
                    Some(value) => return Expr::boolean(value == 0, span),
                    None => ExprKind::Unary(UnaryOp::Not, Box::new(self.wrap_to(plain, TypeId::BOOLEAN))),
                };
                self.widen_result(Expr::plain(opposite, TypeId::BOOLEAN, span), ty, ty, span)
            }
            _ => {
                let (found, operands) = (self.describe_value(&operand), vec![operand.into()]);
                match self.declared_operator(sign.sign(), &operands) {
                    Some(routine) => self.call_operator(routine, operands, span),
                    None => self
                        .reject(Code::TypeMismatch.at(span, format!("`{}` cannot be applied to {found}", sign.sign()))),
                }
            }
        }
    }

    pub(super) fn binary(&mut self, sign: Sign, left: &'a ast::Expr<'a>, right: &'a ast::Expr<'a>, span: Span) -> Expr {
        if is_comparison(sign) && matches!(left.kind, ast::ExprKind::Binary(inner, ..) if is_comparison(inner)) {
            self.extension(span, "a comparison of a comparison without parentheses");
        } else if !is_comparison(sign) && is_signed(right) {
            self.extension(right.span, "a sign straight after an operator");
        }
        let lacks_parentheses = is_comparison(sign) && [left, right].iter().any(|side| {
            matches!(side.kind, ast::ExprKind::Binary(inner, ..) if is_comparison(inner) || matches!(inner, Sign::And | Sign::Or))
        });
        let reported = self.context.diagnostics.len();
        let (left, right) = (self.term(left), self.term(right));
        if matches!(sign, Sign::Is | Sign::As) {
            return self.test_type(left, right, sign == Sign::As, span);
        }
        let result = self.operate_on_terms(sign, left, right, span);
        if let Some(error) = self.context.diagnostics.get_mut(reported)
            && lacks_parentheses
            && error.message.contains("cannot be applied")
        {
            error.help = Some("put each comparison in parentheses, as in `(a < b) and (b < c)`".to_string());
        }
        result
    }

    /// Brackets are a set, unless they stand beside something that no set goes with.
    pub(in crate::sema) fn operate_on_terms(&mut self, sign: Sign, left: Term, right: Term, span: Span) -> Expr {
        let mut operands = vec![left, right];
        let has = |test: fn(&TypeKind) -> bool| {
            operands.iter().filter_map(Term::value).any(|value| test(self.types.kind(value.ty)))
        };
        let joins_arrays = sign == Sign::Add && has(|kind| matches!(kind, TypeKind::DynamicArray { .. }));
        let has_list =
            operands.iter().any(|term| matches!(term.meaning, Meaning::Brackets(_) | Meaning::NestedBrackets(_)));
        if joins_arrays || has_list && has(|kind| matches!(kind, TypeKind::Record(_) | TypeKind::DynamicArray { .. })) {
            operands = match self.declared_binary(sign, operands, span) {
                Ok(result) => return result,
                Err(operands) => operands,
            };
        }
        if joins_arrays {
            let meaning = self.intrinsic(Intrinsic::Concat, operands, span);
            return self.settle(Term { meaning, span, is_designator: false });
        }
        let (left, right) = (self.settle(operands.remove(0)), self.settle(operands.remove(0)));
        self.operate(sign, left, right, span)
    }

    pub(in crate::sema) fn operate(&mut self, sign: Sign, left: Expr, right: Expr, span: Span) -> Expr {
        if left.is_error() || right.is_error() {
            return Expr::error(span);
        }
        // As in Free Pascal, method pointers are equal if their code is.
        let mut code = |value: Expr| if self.types.is_method_pointer(value.ty) { self.code_of(value) } else { value };
        let (left, right) = if matches!(sign, Sign::Eq | Sign::Ne) { (code(left), code(right)) } else { (left, right) };
        let types = [left.ty, right.ty];
        let are_booleans = types.iter().all(|&ty| self.types.is_boolean(ty));
        let mut plain = |value| if are_booleans || sign == Sign::In { self.plain_value(value) } else { value };
        let (left, right) = (plain(left), plain(right));
        let left = self.decayed(sign, left, right.ty);
        let right = self.decayed(sign, right, left.ty);
        let operation = match comparison(sign) {
            _ if self.are_variant_operands(sign, &left, &right) => Some(Operation::Variants(sign)),
            Some(op) => self.comparing(op, &left, &right),
            None => self.computing(sign, left.ty, right.ty),
        };
        let Some(operation) = operation else { return self.without_builtin(sign, left, right, span) };
        let result = match operation {
            Operation::Integers(op) => self.arithmetic(op, left, right, span),
            Operation::Reals(op) => self.real_arithmetic(op, left, right, span),
            Operation::Booleans(op) => {
                let result = self.logic(op, left, right, span);
                self.widen_result(result, types[0], types[1], span)
            }
            Operation::Sets(op) => self.combine_sets(op, left, right),
            Operation::Currency(op) => self.currency_arithmetic(op, left, right, span),
            Operation::Variants(sign) => self.operate_on_variants(sign, left, right, span),
            Operation::CompareCurrency(op) => {
                let [left, right] = [left, right].map(|amount| self.convert(amount, TypeId::CURRENCY));
                self.compare_ordinals(op, left, right)
            }
            Operation::Join => self.concatenate(left, right, span),
            Operation::StepPointer(op) => self.step_pointer(op, left, right, span),
            Operation::StepRightPointer => self.step_pointer(BinaryOp::Add, right, left, span),
            Operation::PointerDistance => self.pointer_distance(left, right, span),
            Operation::Membership => self.membership(left, right, span),
            Operation::CompareOrdinals(op) => {
                let (left, right) = self.check_signs(left, right);
                self.compare_ordinals(op, left, right)
            }
            Operation::CompareReals(op) => self.compare_reals(op, left, right),
            Operation::CompareStrings(op) => self.compare_strings(op, left, right),
            Operation::CompareSets(op) => self.compare_sets(op, left, right),
            Operation::CompareAddresses(op) => Expr::compare(op, left, right),
        };
        result.at(span)
    }

    /// An array of characters counts as its address where it is moved by a number, or a pointer is subtracted.
    fn decayed(&mut self, sign: Sign, operand: Expr, other: TypeId) -> Expr {
        let is_address = match sign {
            Sign::Add => self.types.is_integer(other),
            Sign::Sub => self.types.is_integer(other) || self.types.pointer_target(other).is_some(),
            _ => false,
        };
        let is_array = is_address && operand.is_place() && self.types.static_array(operand.ty).is_some();
        let pointer = if self.types.is_wide_textual(operand.ty) { TypeId::PWIDECHAR } else { TypeId::PCHAR };
        if is_array && self.conversion_cost(&operand, pointer).is_some() {
            self.convert(operand, pointer)
        } else {
            operand
        }
    }

    fn computing(&self, sign: Sign, a: TypeId, b: TypeId) -> Option<Operation> {
        let (types, is_extended) = (&self.types, !self.is_strict());
        let both = |test: fn(&Types, TypeId) -> bool| test(types, a) && test(types, b);
        let op = match sign {
            Sign::In => return self.can_be_member(a, b).then_some(Operation::Membership),
            Sign::SymmetricDifference => return self.sets_agree(a, b).then_some(Operation::Sets(BinaryOp::Xor)),
            Sign::Divide if self.are_amounts(a, b) => return Some(Operation::Currency(BinaryOp::Divide)),
            Sign::Divide => return both(Types::is_number).then_some(Operation::Reals(BinaryOp::Divide)),
            Sign::Add => BinaryOp::Add,
            Sign::Sub => BinaryOp::Sub,
            Sign::Mul => BinaryOp::Mul,
            Sign::Div => BinaryOp::Div,
            Sign::Mod if self.dialect.has_iso_modulus => BinaryOp::IsoMod,
            Sign::Mod => BinaryOp::Mod,
            Sign::And => BinaryOp::And,
            Sign::Or => BinaryOp::Or,
            Sign::Xor => BinaryOp::Xor,
            Sign::Shl => BinaryOp::Shl,
            Sign::Shr => BinaryOp::Shr,
            _ => return None,
        };
        let is_logical = matches!(op, BinaryOp::And | BinaryOp::Or | BinaryOp::Xor);
        let is_pointer = |ty| is_extended && types.pointer_target(ty).is_some();
        Some(match op {
            _ if both(Types::is_integer) && (is_extended || !is_logical) => Operation::Integers(op),
            _ if both(Types::is_boolean) && is_logical => Operation::Booleans(op),
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul if both(Types::is_number) => Operation::Reals(op),
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul if self.are_amounts(a, b) => Operation::Currency(op),
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul if self.sets_agree(a, b) => Operation::Sets(op),
            BinaryOp::Add | BinaryOp::Sub if is_pointer(a) && types.is_integer(b) => Operation::StepPointer(op),
            BinaryOp::Add if types.is_integer(a) && is_pointer(b) => Operation::StepRightPointer,
            BinaryOp::Sub if is_pointer(a) && is_pointer(b) => Operation::PointerDistance,
            BinaryOp::Add if is_extended && both(Types::is_any_text) => Operation::Join,
            _ => return None,
        })
    }

    fn comparing(&self, op: CompareOp, left: &Expr, right: &Expr) -> Option<Operation> {
        let (types, a, b) = (&self.types, left.ty, right.ty);
        let both = |test: fn(&Types, TypeId) -> bool| test(types, a) && test(types, b);
        let is_equality = matches!(op, CompareOp::Eq | CompareOp::Ne);
        let is_reference = |types: &Types, ty| types.is_address(ty) || types.is_dynamic_array(ty);
        let are_strings = match self.is_strict() {
            true => types.iso_string_length(a).is_some() && types.iso_string_length(a) == types.iso_string_length(b),
            false => both(Types::is_any_text) && !both(Types::is_address),
        };
        let are_akin = || {
            let is_alike = std::mem::discriminant(types.kind(a)) == std::mem::discriminant(types.kind(b));
            is_alike && self.class_conversion_cost(left, b).or(self.class_conversion_cost(right, a)).is_some()
        };
        Some(match () {
            _ if types.are_comparable(a, b) => Operation::CompareOrdinals(op),
            _ if self.are_amounts(a, b) => Operation::CompareCurrency(op),
            _ if both(Types::is_number) => Operation::CompareReals(op),
            _ if are_strings => Operation::CompareStrings(op),
            _ if self.sets_agree(a, b) && !matches!(op, CompareOp::Lt | CompareOp::Gt) => Operation::CompareSets(op),
            _ if both(is_reference)
                && (is_equality || !self.is_strict())
                && (self.same_type(a, b) || a == TypeId::POINTER || b == TypeId::POINTER || are_akin()) =>
            {
                Operation::CompareAddresses(op)
            }
            _ => return None,
        })
    }

    fn without_builtin(&mut self, sign: Sign, left: Expr, right: Expr, span: Span) -> Expr {
        let [a, b] = [&left, &right].map(|operand| self.describe_value(operand));
        let are_numbers = [&left, &right].iter().all(|operand| self.types.is_number(operand.ty));
        if let Ok(result) = self.declared_binary(sign, vec![left.into(), right.into()], span) {
            return result;
        }
        let help = match sign {
            Sign::Power if are_numbers => {
                Some("the unit Math declares `**`: add `uses Math;` after the program's heading")
            }
            Sign::Div | Sign::Mod if are_numbers => {
                Some("it is for integers; `/` divides reals, and `Trunc` makes integers")
            }
            _ => None,
        };
        let error = Code::TypeMismatch.at(span, format!("`{}` cannot be applied to {a} and {b}", sign.sign()));
        self.report(Diagnostic { help: help.map(String::from), ..error });
        Expr::error(span)
    }
}
