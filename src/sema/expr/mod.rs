//! Expressions.
//!
//! Text first becomes a `Term`, which may still be a type, a set of overloads or a list in brackets. What its context
//! wants then settles it into a typed expression. No text is checked twice, so the cost stays linear.
//!
//! May import, of what lies beside it: `relations`, `state`, `tree`.

mod arithmetic;
mod arrays;
mod booleans;
mod call;
mod cast;
mod conformant;
mod convert;
pub mod cost;
mod currency;
mod declared;
mod open_strings;
mod operators;
mod place;
mod select;
mod sets;
mod strings;
mod variants;
mod wide;

use super::state::checker::Checker;
use super::state::classes::{Access, Role};
use super::state::scope::Entity;
use super::state::term::{Meaning, Overloads, PropertyUse, Term};
use super::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, ast};
use call::suffice;

pub use call::count_of_arguments;
pub use declared::{EXPLICIT, IMPLICIT};

impl<'a> Checker<'a, '_> {
    pub(super) fn term(&mut self, expr: &'a ast::Expr<'a>) -> Term {
        self.term_in(expr, false)
    }

    /// Where it `is_target` of an assignment, a function's name stands for its result in every dialect.
    pub(super) fn term_in(&mut self, expr: &'a ast::Expr<'a>, is_target: bool) -> Term {
        use ast::ExprKind::{Deref, Field, Index, Name};
        let span = expr.span;
        let meaning = self.nested(span, |checker| match checker.meaning(expr, is_target) {
            Meaning::Property(used) if !is_target && used.indices.is_empty() == used.property.indices.is_empty() => {
                checker.read_property(*used, span).into()
            }
            meaning => meaning,
        });
        let is_designator = matches!(expr.kind, Name(_) | Field(..) | Index(..) | Deref(_));
        Term { meaning: meaning.unwrap_or_else(|| Expr::error(span).into()), span, is_designator }
    }

    pub(super) fn value(&mut self, expr: &'a ast::Expr<'a>) -> Expr {
        let term = self.term(expr);
        self.settle(term)
    }

    pub(super) fn value_as(&mut self, expr: &'a ast::Expr<'a>, ty: TypeId) -> Expr {
        let term = self.term(expr);
        self.coerce(term, ty)
    }

    pub(super) fn condition(&mut self, expr: &'a ast::Expr<'a>) -> Expr {
        let value = self.value(expr);
        if self.types.is_boolean(value.ty) || self.types.is_variant(value.ty) {
            return self.convert(value, TypeId::BOOLEAN);
        }
        self.declared_conversion_of(&[IMPLICIT], value, TypeId::BOOLEAN)
            .unwrap_or_else(|value| self.wrong_kind(&value, "a `Boolean` condition"))
    }

    /// The result is a constant, or an error.
    pub(super) fn constant(&mut self, expr: &'a ast::Expr<'a>) -> Expr {
        use ast::ExprKind::{Integer, Name, Real, String, Unary};
        let is_standard = match expr.kind {
            Unary(ast::UnaryOp::Plus | ast::UnaryOp::Minus, operand) => {
                matches!(operand.kind, Integer(_) | Real(_) | Name(_))
            }
            kind => matches!(kind, Integer(_) | Real(_) | Name(_) | String(_)),
        };
        if !is_standard {
            self.extension(expr.span, "an expression in place of a constant");
        }
        let value = self.with_constants(true, |checker| checker.value(expr));
        self.expect_constant(value)
    }

    /// Runs `check` with resource strings standing for their texts, or else for variables.
    pub(super) fn with_constants<T>(&mut self, wanted: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.wants_constant, wanted);
        let checked = check(self);
        self.wants_constant = outer;
        checked
    }

    pub(super) fn expect_constant(&mut self, value: Expr) -> Expr {
        if value.is_constant() {
            return value;
        }
        let mut error = Diagnostic::error(
            value.span,
            format!("a constant is needed here, and {} is not one", self.quote(value.span)),
        );
        if matches!(value.kind, ExprKind::Var(var) if self.variables[var].initial.is_some()) {
            error = error.with_help("a constant that is declared with a type counts as a variable; leave the type out");
        }
        self.report(error);
        Expr::error(value.span)
    }

    /// The value of a constant, which must be an ordinal.
    pub(super) fn expect_ordinal_value(&mut self, constant: &Expr) -> Option<i128> {
        let value = self.ordinal_value(constant);
        if value.is_none() {
            self.wrong_kind(constant, "an integer, a character or a member of an enumeration");
        }
        value
    }

    /// Reports that something else is `wanted`, unless the value is an error already.
    pub(super) fn wrong_kind(&mut self, value: &Expr, wanted: &str) -> Expr {
        if !value.is_error() {
            self.report(
                Code::TypeMismatch.at(value.span, format!("expected {wanted}, found {}", self.describe_value(value))),
            );
        }
        Expr::error(value.span)
    }

    fn meaning(&mut self, expr: &'a ast::Expr<'a>, is_target: bool) -> Meaning {
        use ast::ExprKind as Kind;
        let span = expr.span;
        Meaning::Value(match expr.kind {
            Kind::Name(name) => {
                let entity = self.resolve(name);
                return self.entity_meaning(entity, name, true);
            }
            Kind::StringType if self.switches(span).long_strings => {
                let is_wide = self.dialect.has_unicode_strings;
                return Meaning::Type(if is_wide { TypeId::UNICODESTRING } else { TypeId::ANSISTRING });
            }
            Kind::StringType => return Meaning::Type(TypeId::SHORTSTRING),
            Kind::FileType => {
                self.extension(span, "an untyped file");
                return Meaning::Type(TypeId::FILE);
            }
            Kind::Field(record, name) => return self.selection(record, name, span, is_target),
            Kind::Inherited(name) => return self.inherited(name, span),
            Kind::Specialize(generic, arguments) => return self.specialization(generic, arguments, span),
            Kind::Call(callee, arguments) => return self.application(callee, arguments, span, is_target),
            Kind::Unary(ast::UnaryOp::Address, operand) => {
                return self.with_constants(false, |checker| checker.address_of(operand, span));
            }
            Kind::Brackets(members) if members.iter().any(|member| matches!(member.kind, Kind::Brackets(_))) => {
                return Meaning::NestedBrackets(members.iter().map(|member| self.term(member)).collect());
            }
            Kind::Brackets(members) => {
                return Meaning::Brackets(members.iter().map(|member| self.member(member)).collect());
            }
            Kind::Formatted(value, width, decimals) => return self.formatted(value, width, decimals),
            Kind::List([inner]) if !self.is_strict() => return self.term(inner).meaning,
            Kind::List([inner]) => self.value(inner),
            Kind::Integer(&value) => self.integer_literal(value, span),
            Kind::Real(value) => self.real_literal(value, span),
            Kind::String(bytes) => self.string_literal(bytes, span),
            Kind::WideString(units) => wide::literal(units, span),
            Kind::Nil => Expr::ordinal(0, TypeId::POINTER, span),
            Kind::Caret(letter) => self.control_character(letter, span),
            Kind::Index(array, indices) => return self.indexing(array, indices, span, is_target),
            Kind::Deref(pointer) => self.dereference(pointer, span),
            Kind::Unary(op, operand) => self.unary(op, operand, span),
            Kind::Binary(op, left, right) => self.binary(op, left, right, span),
            Kind::List(_) | Kind::Record(_) | Kind::Numbered(..) | Kind::Range(..) => self.misplaced(expr),
        })
    }

    fn misplaced(&mut self, expr: &ast::Expr) -> Expr {
        let message = match expr.kind {
            ast::ExprKind::Numbered(..) => "`:=` cannot stand in an expression; `=` compares",
            ast::ExprKind::Range(..) => "a range cannot stand here",
            ast::ExprKind::List([]) => "there is nothing between these parentheses",
            _ => "values in parentheses can only be the initial value of an array or a record",
        };
        self.invalid(expr.span, message)
    }

    fn integer_literal(&mut self, value: i128, span: Span) -> Expr {
        if self.is_strict() && value > i32::MAX.into() {
            return self.invalid(span, format!("this number is greater than `maxint`, which is {}", i32::MAX));
        }
        self.integer(value, span)
    }

    /// As in Free Pascal, a real that a `Single` holds exactly is one.
    fn real_literal(&self, value: f64, span: Span) -> Expr {
        let is_single = !self.switches(span).double_constants && f64::from(value as f32) == value;
        Expr::real(value, if is_single { TypeId::SINGLE } else { TypeId::DOUBLE }, span)
    }

    fn control_character(&mut self, letter: &ast::Expr, span: Span) -> Expr {
        match letter.kind {
            ast::ExprKind::Name(name) if name.text().len() == 1 && !self.is_strict() => {
                Expr::ordinal((name.text().as_bytes()[0] & 0x1F).into(), TypeId::CHAR, span)
            }
            _ => self.invalid(span, "`^` goes after a pointer, not before it"),
        }
    }

    fn member(&mut self, member: &'a ast::Expr<'a>) -> Member {
        match member.kind {
            ast::ExprKind::Range(low, high) => Member { low: self.value(low), high: Some(self.value(high)) },
            _ => {
                let term = self.term(member);
                let low = match term.meaning {
                    Meaning::Routines(overloads) if self.can_only_be_value(&overloads) => {
                        self.plain_routine_address(overloads, term.span)
                    }
                    _ => self.settle(term),
                };
                Member { low, high: None }
            }
        }
    }

    /// Whether the bare name can be neither a result nor a call that has one, in a dialect where it can be the routine.
    fn can_only_be_value(&self, overloads: &Overloads) -> bool {
        let called = self.best_overload(&overloads.routines, &[]);
        self.dialect.has_classic_routine_values
            && !self.is_strict()
            && overloads.fallback.is_none()
            && self.result_meant(overloads, false).is_none()
            && called.is_none_or(|routine| self.result_of(overloads, routine) == TypeId::VOID)
    }

    /// Overloads of outer scopes join in only where the name `is_unqualified`.
    pub(super) fn entity_meaning(&mut self, entity: Entity, name: Name, is_unqualified: bool) -> Meaning {
        let span = name.span;
        match entity {
            Entity::Constant(value, ty) => Expr::plain(ExprKind::Const(value), ty, span).into(),
            Entity::Type(ty) => Meaning::Type(ty),
            Entity::Variable(var) => {
                let variable = self.variable(var, span);
                if self.wants_constant { self.resource_text(&variable).unwrap_or(variable) } else { variable }.into()
            }
            Entity::Place(place) => {
                self.root_variable(&place).into_iter().for_each(|var| self.use_variable(var));
                std::rc::Rc::unwrap_or_clone(place).at(span).into()
            }
            Entity::Routines(routines) if is_unqualified => Meaning::Routines(self.overloads(name.symbol(), routines)),
            Entity::Routines(routines) => Meaning::Routines(Overloads::of(routines, None)),
            Entity::Selected(selected) => self.member_meaning(selected.0, selected.1, name),
            Entity::Property(property) => {
                Meaning::Property(Box::new(PropertyUse { property, receiver: None, indices: Vec::new() }))
            }
            Entity::Generic(generic) => Meaning::Generic(generic, None),
            Entity::Intrinsic(intrinsic) => Meaning::Intrinsic(intrinsic),
            Entity::Unit(scope) => Meaning::Unit(scope),
            Entity::Member | Entity::Field(_) => {
                self.invalid(span, format!("`{name}` means the field or parameter of that name here")).into()
            }
            Entity::Error => Expr::error(span).into(),
        }
    }

    /// The term as a value, where no particular type is wanted.
    pub(super) fn settle(&mut self, term: Term) -> Expr {
        let span = term.span;
        let problem = match term.meaning {
            Meaning::Value(value) if self.calls_implicitly(&value) => return self.call_value(value, Vec::new(), span),
            Meaning::Value(value) if value.ty != TypeId::VOID || value.is_place() => return value,
            Meaning::Routines(overloads) => match self.result_meant(&overloads, false) {
                Some(result) => return self.variable(result, span),
                None => {
                    let meaning = self.call(overloads, Vec::new(), span);
                    return self.settle(Term { meaning, ..term });
                }
            },
            Meaning::Intrinsic(intrinsic) => {
                let meaning = self.intrinsic(intrinsic, Vec::new(), span);
                return self.settle(Term { meaning, ..term });
            }
            Meaning::RoutineAddress(overloads) => return self.plain_routine_address(overloads, span),
            Meaning::Brackets(members) => return self.set_constructor(members, span),
            Meaning::Value(_) | Meaning::Statement(_) => "is a call of a procedure, and so has no value",
            Meaning::NestedBrackets(_) => "has brackets in brackets, but a set cannot contain sets",
            Meaning::Property(used) => {
                let value = self.read_property(*used, span);
                return self.settle(value.into());
            }
            Meaning::Type(ty) if self.types.is_instance(ty) => return self.class_value(ty, span),
            Meaning::Type(ty) if self.types.is_interface(ty) => return self.identifier_of(ty, span),
            Meaning::Generic(..) => "is generic, so it needs type arguments",
            Meaning::Type(_) => "is a type, not a value",
            Meaning::Unit(_) => "is the name of the program or of a unit, not a value",
            Meaning::Formatted(_) => "has a width, which only `Write`, `WriteLn` and `Str` take",
        };
        self.invalid(span, format!("{} {problem}", self.quote(span)))
    }

    /// The term as something to be changed, though it has not been checked that it can be.
    pub(super) fn settle_as_target(&mut self, term: Term) -> Expr {
        match term.meaning {
            Meaning::Value(value) if value.is_place() => value,
            Meaning::Property(used) => self.read_property(*used, term.span),
            Meaning::Routines(ref overloads) => match self.result_meant(overloads, true) {
                Some(result) => self.variable(result, term.span),
                None => self.settle(term),
            },
            _ => self.settle(term),
        }
    }

    /// In the dialects that take routines as values without `@`, naming a function variable calls it.
    fn calls_implicitly(&self, value: &Expr) -> bool {
        let has_defaults = || self.routine_type_formals.get(&value.ty).is_some_and(|formals| suffice(formals, 0));
        let is_plain_function = |signature: &Signature| {
            (signature.parameters.is_empty() || has_defaults()) && signature.result != TypeId::VOID
        };
        self.dialect.has_classic_routine_values
            && value.is_place()
            && self.types.signature(value.ty).is_some_and(|signature| is_plain_function(signature))
    }

    /// The result of an enclosing function, if that is what its name means here.
    pub(super) fn result_meant(&self, overloads: &Overloads, is_target: bool) -> Option<VarId> {
        let own = self.frames.iter().rev().find(|frame| overloads.routines.contains(&frame.routine))?;
        let is_selected = overloads.receiver.as_ref().is_some_and(|receiver| receiver.access != Access::Own);
        if is_selected || self.has_role(own.routine, Role::Constructor) {
            return None;
        }
        let routine = &self.routines[own.routine];
        let is_call =
            self.is_strict() || self.dialect.has_classic_routine_values && routine.signature.without_self().is_empty();
        routine.result.filter(|_| is_target || !is_call)
    }
}
