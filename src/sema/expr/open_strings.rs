//! Open strings: short string parameters whose capacity is that of their argument.
//!
//! Each has a type of its own, whose capacity is a hidden parameter at the end of the list.

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;

impl Checker<'_, '_> {
    /// Whether a parameter that is declared so is an open string.
    pub(in crate::sema) fn is_open_string(&self, ty: TypeId, passing: Passing, span: Span) -> bool {
        let is_longest = self.types.is_short_string(ty) && self.types[ty].size == self.types[TypeId::SHORTSTRING].size;
        ty == TypeId::OPENSTRING && passing != Passing::Value
            || is_longest && passing.is_writable_reference() && self.switches(span).open_strings
    }

    /// `High` of a short string.
    pub(in crate::sema) fn capacity(&mut self, ty: TypeId, span: Span) -> Expr {
        match self.types.capacity_variable(ty) {
            Some(capacity) => self.variable(capacity, span),
            None => Expr::ordinal(i128::from(self.types[ty].size) - 1, TypeId::BYTE, span),
        }
    }

    /// The arguments for the hidden parameters.
    pub(super) fn capacity_arguments(&mut self, signature: &Signature, arguments: &[Expr]) -> Vec<Expr> {
        let mut capacities = Vec::new();
        for (parameter, argument) in signature.parameters.iter().zip(arguments) {
            if self.types.capacity_variable(parameter.ty).is_some() {
                capacities.push(self.capacity(argument.ty, argument.span));
            }
        }
        capacities
    }
}
