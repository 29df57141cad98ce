//! The operators that a program declares, among them the conversions `:=` and `explicit`.

use super::cost::{Cost, DECLARED};
use crate::sema::state::checker::Checker;
use crate::sema::state::scope::{Entity, RoutineList};
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::{BinaryOp as Sign, UnaryOp as UnarySign};

pub const IMPLICIT: &str = ":=";
pub const EXPLICIT: &str = "operator explicit";

impl Checker<'_, '_> {
    /// `name` is in lower case. Records among the types bring their own.
    fn operators_named(&self, name: &str, types: impl Iterator<Item = TypeId>) -> RoutineList {
        let Some(symbol) = self.context.words.find(name) else { return RoutineList::new() };
        let own = types.filter_map(|ty| self.class_of(ty)).flat_map(|class| self.own_routines(class, symbol));
        let mut operators: RoutineList = own.copied().collect();
        if let Some(Entity::Routines(routines)) = self.scopes.declarations(symbol).next().map(|entry| &entry.entity) {
            operators.extend(self.overloads(symbol, routines.clone()).routines);
        }
        operators
    }

    /// The type that a term will have as a value, where that is a matter of looking.
    fn apparent_type(&self, term: &Term) -> Option<TypeId> {
        match &term.meaning {
            Meaning::Routines(overloads) => Some(self.result_of(overloads, overloads.routines[0])),
            _ => term.value().map(|value| value.ty),
        }
    }

    /// The declared operator that takes the operands best.
    pub(in crate::sema) fn declared_operator(&self, name: &str, operands: &[Term]) -> Option<RoutineId> {
        let types = operands.iter().filter_map(|operand| self.apparent_type(operand));
        self.best_overload(&self.operators_named(name, types), operands)
    }

    pub(in crate::sema) fn call_operator(&mut self, operator: RoutineId, operands: Vec<Term>, span: Span) -> Expr {
        self.note_implied_call(operator, span);
        self.call_routine(operator, operands, span)
    }

    /// A call of a declared operator, or else the operands back. Without a `<>` of its own, `a <> b` is `not (a = b)`.
    pub(super) fn declared_binary(&mut self, sign: Sign, operands: Vec<Term>, span: Span) -> Result<Expr, Vec<Term>> {
        let substitute = match sign {
            Sign::Ne => Some("="),
            Sign::Power => Some("power"),
            _ => None,
        };
        if let Some(routine) = self.declared_operator(sign.sign(), &operands) {
            return Ok(self.call_operator(routine, operands, span));
        }
        let Some(routine) = substitute.and_then(|name| self.declared_operator(name, &operands)) else {
            return Err(operands);
        };
        let result = self.call_operator(routine, operands, span);
        Ok(if sign == Sign::Ne { self.operate_on(UnarySign::Not, result, span) } else { result })
    }

    /// The best conversion of this name from the term to the type, and its cost. One never leads to another.
    pub(super) fn conversion_operator(&self, name: &str, term: &Term, to: TypeId) -> Option<(Cost, RoutineId)> {
        let gives =
            |result| self.same_type(result, to) || [result, to].iter().all(|&ty| self.types.is_short_string(ty));
        let cost = |routine: RoutineId| match &*self.routines[routine].signature {
            Signature { parameters, result, .. } if parameters.len() == 1 && gives(*result) => {
                // As in Free Pascal, an assignment to a short string would rather have one of full length.
                let best = if name == IMPLICIT && self.types.is_short_string(to) { TypeId::SHORTSTRING } else { to };
                let cost = self.built_in_cost(term, &parameters[0])? + Cost::from(*result != best);
                Some((DECLARED + cost, routine))
            }
            _ => None,
        };
        self.operators_named(name, self.apparent_type(term).into_iter().chain([to])).into_iter().filter_map(cost).min()
    }

    /// The term as the first of the named conversions that fits makes it, or else the term back.
    pub(super) fn declared_conversion(&mut self, names: &[&str], term: Term, to: TypeId) -> Result<Expr, Box<Term>> {
        let Some((_, routine)) = names.iter().find_map(|name| self.conversion_operator(name, &term, to)) else {
            return Err(Box::new(term));
        };
        let span = term.span;
        let converted = self.call_operator(routine, vec![term], span);
        Ok(self.convert(converted, to))
    }

    /// As `declared_conversion`, for a value.
    pub(super) fn declared_conversion_of(&mut self, names: &[&str], value: Expr, to: TypeId) -> Result<Expr, Expr> {
        self.declared_conversion(names, value.into(), to).map_err(|term| match term.meaning {
            Meaning::Value(value) => value,
            _ => unreachable!("the term was made of a value"),
        })
    }
}
