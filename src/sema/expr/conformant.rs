//! The arguments of ISO's conformant array parameters, and the bounds that go with them.

use crate::sema::state::checker::Checker;
use crate::sema::state::term::Term;
use crate::sema::tree::*;
use crate::source::{Code, Span};

impl Checker<'_, '_> {
    pub(super) fn conformant_value(&mut self, argument: Term) -> Expr {
        let value = self.settle(argument);
        if matches!(self.types.kind(value.ty), TypeKind::ConformantArray { .. }) {
            self.extension(value.span, "passing a conformant array on by value");
        }
        value
    }

    /// The bounds of an array that is static or conformant, with its index and element types.
    pub(in crate::sema) fn array_bounds(&mut self, array: TypeId, span: Span) -> Option<([Expr; 2], TypeId, TypeId)> {
        match *self.types.kind(array) {
            TypeKind::Array { index, element } => {
                let Ordinal { low, high, .. } = self.types.ordinal(index)?;
                Some(([low, high].map(|bound| Expr::ordinal(bound, index, span)), index, element))
            }
            TypeKind::ConformantArray { index, element, low, high } => {
                Some(([low, high].map(|bound| self.variable(bound, span)), index, element))
            }
            _ => None,
        }
    }

    /// The arguments for the bounds of `formal`, which these arrays are passed for.
    pub(super) fn conformant_bounds(&mut self, arrays: &[Expr], formal: TypeId) -> Vec<Expr> {
        let Some(first) = arrays.first().filter(|_| !arrays.iter().any(Expr::is_error)) else { return Vec::new() };
        if let Some(other) = arrays.iter().find(|array| !self.same_type(array.ty, first.ty)) {
            self.report(
                Code::TypeMismatch
                    .at(other.span, "arrays that share their bounds in the heading must have the same type"),
            );
        }
        self.conform(first.ty, formal, first.span).unwrap_or_else(|| {
            self.error(
                first.span,
                format!("{} does not conform to {}", self.describe(first.ty), self.describe(formal)),
            );
            Vec::new()
        })
    }

    fn conform(&mut self, mut actual: TypeId, mut formal: TypeId, span: Span) -> Option<Vec<Expr>> {
        let mut bounds = Vec::new();
        while let TypeKind::ConformantArray { index, element, .. } = *self.types.kind(formal) {
            let (own, own_index, own_element) = self.array_bounds(actual, span)?;
            if self.types[actual].is_packed != self.types[formal].is_packed
                || self.types.class(own_index) != self.types.class(index)
            {
                return None;
            }
            bounds.extend(own.map(|bound| self.convert_ordinal(bound, index)));
            (actual, formal) = (own_element, element);
        }
        self.same_type(actual, formal).then_some(bounds)
    }
}
