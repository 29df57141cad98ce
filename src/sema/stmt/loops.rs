//! Loops.

use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast;

/// A `for … in` as a loop that counts.
struct Enumerator {
    counter: Expr,
    bounds: [Expr; 2],
    /// The value for one iteration.
    current: Expr,
    /// Whether there is an iteration at this count.
    filter: Option<Expr>,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn in_loop<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.frame().loops += 1;
        let checked = check(self);
        self.frame().loops -= 1;
        checked
    }

    pub(super) fn loop_body(&mut self, body: &'a ast::Stmt<'a>) -> Box<Stmt> {
        self.in_loop(|checker| checker.inner(body))
    }

    pub(super) fn repeat(&mut self, body: &[&'a ast::Stmt<'a>], until: &'a ast::Expr<'a>, span: Span) -> StmtKind {
        let body = self.in_loop(|checker| checker.sequence(body));
        StmtKind::Repeat { body: Box::new(self.statement_node(body, span)), until: self.condition(until) }
    }

    fn control_variable(&mut self, variable: &'a ast::Expr<'a>) -> Expr {
        let term = self.term_in(variable, true);
        let place = self.target(term, "the counter of this loop");
        if self.types.ordinal(place.ty).is_none() {
            return self.wrong_kind(&place, "an integer or another ordinal as the counter");
        } else if !place.is_pure() {
            return self.invalid(place.span, "the counter of a loop must be a simple variable");
        }
        let is_own = |var: VarId| match self.variables[var].storage {
            Storage::Global => self.is_at_top_level(),
            Storage::Local => self.variables[var].owner == Some(self.current_routine()),
            _ => false,
        };
        match place.kind {
            ExprKind::Var(var) if is_own(var) => {
                if let Some(threat) = self.usage[var].threat.filter(|_| self.is_strict()) {
                    let error =
                        Diagnostic::error(place.span, "the counter of a loop must not be changed by any routine");
                    self.report(error.with_note(threat, "it is changed here"));
                }
            }
            _ => self.extension(place.span, "a counter that is not a variable of this very block"),
        }
        place
    }

    pub(super) fn counting_loop(
        &mut self,
        variable: &'a ast::Expr<'a>,
        bounds: [&'a ast::Expr<'a>; 2],
        is_downward: bool,
        body: &'a ast::Stmt<'a>,
        span: Span,
    ) -> StmtKind {
        let variable = self.control_variable(variable);
        let ty = match self.is_iso() && self.switches(span).checks.range {
            true if self.types.is_integer(variable.ty) && !self.is_strict() => TypeId::INT64,
            true => self.host(variable.ty),
            false => variable.ty,
        };
        let bounds = bounds.map(|bound| self.value_as(bound, ty));
        let controlled = if let ExprKind::Var(var) = variable.kind { Some(var) } else { None };
        let was_controlling = controlled.map(|var| (var, std::mem::replace(&mut self.usage[var].is_controlling, true)));
        let body = self.loop_body(body);
        was_controlling.into_iter().for_each(|(var, was)| self.usage[var].is_controlling = was);
        if ty == variable.ty {
            let [from, to] = bounds;
            return StmtKind::For { variable, from, to, is_downward, body };
        }
        // For ISO the bounds must suit the variable only if there is an iteration.
        let mut steps = Vec::new();
        let [from, to] = bounds.map(|bound| self.remember("bound", bound, &mut steps));
        let condition =
            self.compare_ordinals(if is_downward { CompareOp::Ge } else { CompareOp::Le }, from.clone(), to.clone());
        let is_empty = self.ordinal_value(&condition) == Some(0);
        let [from, to] = [from, to].map(|bound| {
            if is_empty { self.wrap_to(bound, variable.ty) } else { self.convert_ordinal(bound, variable.ty) }
        });
        let then = Box::new(self.statement_node(StmtKind::For { variable, from, to, is_downward, body }, span));
        self.prepared(steps, StmtKind::If { condition, then, otherwise: None }, span)
    }

    pub(super) fn collection_loop(
        &mut self,
        variable: &'a ast::Expr<'a>,
        collection: &'a ast::Expr<'a>,
        body: &'a ast::Stmt<'a>,
        span: Span,
    ) -> StmtKind {
        self.extension(span, "`for … in`");
        let term = self.term_in(variable, true);
        let (variable, mut steps) = (self.target(term, "the variable of this loop"), Vec::new());
        let collection = self.term(collection);
        let collection = match self.declared_enumerator(collection) {
            Ok(enumerator) => return self.enumerator_loop(variable, enumerator, body, span),
            Err(collection) => *collection,
        };
        let enumerator = self.enumerator(collection, variable.ty, &mut steps);
        let body = self.loop_body(body);
        let Some(Enumerator { counter, bounds, current, filter }) = enumerator else { return body.kind };
        let assignment = self.assignment(variable, current.into());
        let mut iteration = StmtKind::Block(vec![self.statement_node(assignment, span), *body]);
        if let Some(condition) = filter {
            iteration =
                StmtKind::If { condition, then: Box::new(self.statement_node(iteration, span)), otherwise: None };
        }
        let ([from, to], body) =
            (bounds.map(|bound| self.wrap_to(bound, counter.ty)), Box::new(self.statement_node(iteration, span)));
        self.prepared(steps, StmtKind::For { variable: counter, from, to, is_downward: false, body }, span)
    }

    fn enumerator(&mut self, term: Term, wanted: TypeId, steps: &mut Vec<Stmt>) -> Option<Enumerator> {
        let span = term.span;
        let collection = match &term.meaning {
            &Meaning::Type(ty) if self.limit_of(true, ty, None, span).is_some() => {
                return self.ordinal_enumerator(ty, span);
            }
            Meaning::Brackets(members) if self.is_list(members, wanted) => {
                let list = self.types.add(Type::new(TypeKind::DynamicArray { element: wanted }, 8));
                self.coerce(term, list)
            }
            _ => self.settle(term),
        };
        if let Some(element) = self.types.set_element(collection.ty) {
            let element = if element == TypeId::VOID { TypeId::BYTE } else { element };
            let (set, members) = (self.remember("set", collection, steps), self.ordinal_enumerator(element, span)?);
            let filter =
                Some(self.node(ExprKind::In(Box::new(members.counter.clone()), Box::new(set)), TypeId::BOOLEAN, span));
            return Some(Enumerator { filter, ..members });
        }
        self.array_enumerator(collection, wanted, steps)
    }

    /// Whether brackets are a list, whose order counts, because they cannot be a set.
    fn is_list(&self, members: &[Member], wanted: TypeId) -> bool {
        let is_beyond_sets = |member: &Member| {
            self.types.ordinal(member.low.ty).is_none()
                || self.ordinal_value(&member.low).is_some_and(|value| !(0..256).contains(&value))
        };
        members.iter().all(|member| member.high.is_none()) && members.iter().any(is_beyond_sets)
            || self.types.is_any_string(wanted) && !members.is_empty()
    }

    /// From `Low` to `High` of a type, which for an array are its indices.
    fn ordinal_enumerator(&mut self, ty: TypeId, span: Span) -> Option<Enumerator> {
        let bounds = [self.limit_of(false, ty, None, span)?, self.limit_of(true, ty, None, span)?];
        let counter = self.temporary("member", bounds[1].ty, span);
        Some(Enumerator { current: counter.clone(), counter, bounds, filter: None })
    }

    fn array_enumerator(&mut self, array: Expr, wanted: TypeId, steps: &mut Vec<Stmt>) -> Option<Enumerator> {
        let span = array.span;
        let array = if self.types.is_char(array.ty) { self.as_own_string(array) } else { array };
        let (ty, is_string) = (array.ty, self.types.is_any_string(array.ty));
        let Some(mut element) = self.types.element(ty) else {
            self.wrong_kind(&array, "an array, a string, a set, an ordinal type or something with `GetEnumerator`");
            return None;
        };
        // The loop goes on with the string or the dynamic array that it began with.
        let mut array = if is_string || self.types.is_dynamic_array(ty) {
            self.remember("collection", array, steps)
        } else {
            self.pin("collection", array, steps)
        };
        let mut bounds = match is_string {
            true => [self.integer(1, span), self.length_of(array.clone(), span)],
            false => [self.limit_of(false, ty, None, span)?, self.limit_of(true, ty, Some(array.clone()), span)?],
        };
        // An array of several dimensions may be gone through element by element.
        while self.types.static_array(array.ty).is_some()
            && !self.same_type(element, wanted)
            && self.types[wanted].size > 0
            && self.types.element_width(element).is_none()
        {
            let Some((_, inner)) = self.types.static_array(element).filter(|&(_, inner)| self.types[inner].size > 0)
            else {
                break;
            };
            if self.types.is_string(wanted) && self.types.is_char(inner) {
                break;
            }
            let (size, high) = (self.types[ty].size, i128::from(self.types[ty].size / self.types[inner].size) - 1);
            let index =
                self.types.add(Type::new(TypeKind::Ordinal(Ordinal { class: Class::Integer, low: 0, high }), 8));
            let flat = self.types.add(Type {
                kind: TypeKind::Array { index, element: inner },
                name: None,
                size,
                ..self.types[inner]
            });
            (array, element, bounds) =
                (self.reinterpret(array, flat), inner, [0, high].map(|bound| self.integer(bound, span)));
        }
        let counter = self.temporary("index", TypeId::INT64, span);
        let current = Expr::plain(ExprKind::Index(Box::new(array), Box::new(counter.clone())), element, span);
        Some(Enumerator { counter, bounds, current, filter: None })
    }
}
