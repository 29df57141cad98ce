//! Which expressions are variables, and which of those may be changed.

use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::Code;

impl Checker<'_, '_> {
    /// What the place is a part of, unless it is reached through a pointer.
    fn container<'x>(&self, place: &'x Expr) -> Option<&'x Expr> {
        match &place.kind {
            ExprKind::Field(whole, _) | ExprKind::Reinterpret(whole) => Some(whole),
            ExprKind::Index(whole, _) => {
                (!matches!(self.types.kind(whole.ty), TypeKind::Pointer(_) | TypeKind::DynamicArray { .. }))
                    .then_some(whole)
            }
            _ => None,
        }
    }

    fn root<'x>(&self, mut place: &'x Expr) -> &'x Expr {
        while let Some(whole) = self.container(place) {
            place = whole;
        }
        place
    }

    /// The variable that changes when the place does.
    pub(in crate::sema) fn root_variable(&self, place: &Expr) -> Option<VarId> {
        if let ExprKind::Var(var) = self.root(place).kind { Some(var) } else { None }
    }

    pub(in crate::sema) fn is_addressable(&self, place: &Expr) -> bool {
        self.root(place).is_place()
    }

    /// The bits that a part of a `bitpacked` variable takes, if it is not a variable in its own right.
    pub(in crate::sema) fn packed_width(&self, place: &Expr) -> Option<u8> {
        match &place.kind {
            ExprKind::Field(_, field) => self.types[*field].bits.map(|bits| bits.width),
            ExprKind::Index(array, _) => self.types.element_width(array.ty),
            _ => None,
        }
    }

    pub(in crate::sema) fn take_address(&mut self, place: &Expr) {
        if self.packed_width(place).is_some() {
            self.error(place.span, format!("{} is packed into bits, so it has no address", self.quote(place.span)));
        }
        self.keep_in_memory(place);
    }

    pub(in crate::sema) fn keep_in_memory(&mut self, mut place: &Expr) {
        // The characters of an `AnsiString` are not in the variable.
        while let Some(whole) = self.container(place) {
            if matches!(place.kind, ExprKind::Index(..)) && self.types.is_counted_string(whole.ty) {
                return;
            }
            place = whole;
        }
        if let ExprKind::Var(var) = place.kind {
            self.variables[var].is_address_taken = true;
        }
    }

    pub(in crate::sema) fn reinterpret(&mut self, operand: Expr, ty: TypeId) -> Expr {
        self.take_address(&operand);
        let span = operand.span;
        self.node(ExprKind::Reinterpret(Box::new(operand)), ty, span)
    }

    /// A cast of a variable that keeps its size is a variable too.
    pub(in crate::sema) fn cast_as_place(&mut self, expr: Expr) -> Expr {
        let Expr { kind, ty, checks, span } = expr;
        match kind {
            ExprKind::Convert(
                conversion @ (Conversion::Ordinal | Conversion::Address | Conversion::StringToPChar),
                operand,
            ) => {
                let operand = if self.types[ty].size == self.types[operand.ty].size {
                    self.cast_as_place(*operand)
                } else {
                    *operand
                };
                if self.types[ty].size == self.types[operand.ty].size && operand.is_place() {
                    return self.reinterpret(operand, ty).at(span);
                }
                Expr { kind: ExprKind::Convert(conversion, Box::new(operand)), ty, checks, span }
            }
            ExprKind::Convert(Conversion::Real, operand)
                if self.types[ty].size == self.types[operand.ty].size && operand.is_place() && span != operand.span =>
            {
                self.reinterpret(*operand, ty).at(span)
            }
            kind => Expr { kind, ty, checks, span },
        }
    }

    /// The term as a variable that the program is about to change. `role` completes "so it cannot be ...".
    pub(in crate::sema) fn target(&mut self, term: Term, role: &str) -> Expr {
        let (span, is_strict) = (term.span, self.is_strict());
        let is_refused = match &term.meaning {
            Meaning::Routines(overloads) => is_strict || self.result_meant(overloads, true).is_none(),
            Meaning::Intrinsic(_) => true,
            _ => is_strict && !term.is_designator && !term.is_error(),
        };
        if is_refused {
            return self.reject(
                Code::ReadOnly.at(span, format!("{} is not a variable, so it cannot be {role}", self.quote(span))),
            );
        }
        let place = self.settle_as_target(term);
        self.writable(place, role)
    }

    pub(in crate::sema) fn writable(&mut self, place: Expr, role: &str) -> Expr {
        let (span, place) = (place.span, self.cast_as_place(place));
        let root = self.root(&place);
        let obstacle = match root.kind {
            _ if place.is_error() => return place,
            ExprKind::Var(var) => {
                let is_inner = self.variables[var].owner.unwrap_or(self.main) != self.current_routine();
                let usage = &mut self.usage[var];
                usage.is_assigned = true;
                usage.threat = usage.threat.or(is_inner.then_some(span));
                let is_controlling = usage.is_controlling && self.dialect.mode != Mode::Tp;
                usage.read_only.or(is_controlling.then_some("the counter of a `for` loop that is running"))
            }
            ExprKind::Const(_) => Some("a constant"),
            _ => (!root.is_place()).then_some("not a variable"),
        };
        let Some(obstacle) = obstacle else { return place };
        let mut error =
            Code::ReadOnly.at(span, format!("{} is {obstacle}, so it cannot be {role}", self.quote(root.span)));
        if obstacle.starts_with("the counter") {
            error = error.with_help("use `while`, or leave with `Break`; mode `tp` would accept this");
        }
        self.report(error);
        Expr::error(span)
    }

    /// ISO keeps `var` parameters from tags, and from components that packing might leave without an address.
    pub(super) fn check_standard_reference(&mut self, place: &Expr) {
        match &place.kind {
            ExprKind::Field(_, field) if self.types[*field].is_tag => {
                self.extension(place.span, "passing a tag field as a `var` parameter");
            }
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) if self.types[whole.ty].is_packed => {
                self.extension(place.span, "passing part of a packed variable as a `var` parameter");
            }
            _ => {}
        }
    }
}
