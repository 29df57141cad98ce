//! `for … in` over what has an enumerator: something with `MoveNext` and `Current`.

use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Access, Receiver, Role, Subject};
use crate::sema::state::references::Mention;
use crate::sema::state::scope::Entity;
use crate::sema::state::term::{Meaning, Overloads, Term};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::{self, CompositeKind};

impl<'a> Checker<'a, '_> {
    /// What `operator enumerator` or the method `GetEnumerator` makes of the collection, or else that back.
    pub(super) fn declared_enumerator(&mut self, collection: Term) -> Result<Expr, Box<Term>> {
        let span = collection.span;
        let collection = match collection.meaning {
            Meaning::Type(_) | Meaning::Brackets(_) => return Err(Box::new(collection)),
            _ => self.settle(collection),
        };
        let mut operands = vec![Term::from(collection)];
        if let Some(operator) =
            self.declared_operator("operator enumerator", &operands).filter(|_| !operands[0].is_error())
        {
            return Ok(self.call_operator(operator, operands, span));
        }
        let collection = self.settle(operands.remove(0));
        self.member_value(collection, "GetEnumerator").map_err(|collection| Box::new(collection.into()))
    }

    /// `whole.name`, or else the whole back.
    fn member_value(&mut self, whole: Expr, name: &str) -> Result<Expr, Expr> {
        let (span, name) = (whole.span, self.make_name(name, whole.span));
        let first = self.cross_reference.references.len();
        let member = self.select_member(Subject::Value(whole), name, span);
        self.cross_reference.references[first..].iter_mut().for_each(|it| it.mention = Mention::Implied);
        match member {
            Ok(meaning) => Ok(self.settle(Term { meaning, span, is_designator: true })),
            Err(Subject::Value(whole)) => Err(whole),
            Err(Subject::Type(_)) => unreachable!("the subject was a value"),
        }
    }

    pub(super) fn enumerator_loop(
        &mut self,
        variable: Expr,
        enumerator: Expr,
        body: &'a ast::Stmt<'a>,
        span: Span,
    ) -> StmtKind {
        let mut steps = Vec::new();
        let enumerator = self.remember("enumerator", enumerator, &mut steps);
        let (condition, current) = (self.move_next(&enumerator), self.current(&enumerator));
        let condition = self.convert(condition, TypeId::BOOLEAN);
        let (assignment, ending) = (self.assignment(variable, current.into()), self.end_of(&enumerator));
        // An enumerator that must be destroyed stands in a `try`, which no `goto` may leave.
        let body = if ending.is_some() { self.in_loop(|checker| checker.try_part(body)) } else { self.loop_body(body) };
        let body = Box::new(Stmt::plain(StmtKind::Block(vec![self.statement_node(assignment, span), *body]), span));
        let mut whole = Stmt::plain(StmtKind::While { condition, body }, span);
        if let Some(ending) = ending {
            whole = Stmt::plain(StmtKind::Finally { body: Box::new(whole), cleanup: Box::new(ending) }, span);
        }
        if self.types.is_instance(enumerator.ty) {
            whole = Stmt::choose(enumerator.is_not_nil(), whole, None);
        }
        self.prepared(steps, whole.kind, span)
    }

    /// The nearest method of the enumerator that passes the test.
    fn method_where(&self, enumerator: &Expr, test: impl Fn(RoutineId) -> bool) -> Option<Meaning> {
        let own = |class: ClassId| {
            let entries = self.scopes.all[self.classes[class].scope].entries.values();
            let routines =
                entries.filter_map(|entry| if let Entity::Routines(all) = &entry.entity { Some(all) } else { None });
            routines.flatten().copied().filter(|&routine| test(routine)).min()
        };
        let routine = self.search_order(enumerator.ty).into_iter().find_map(own)?;
        let receiver = Receiver { subject: Subject::Value(enumerator.clone()), access: Access::Selected };
        Some(Meaning::Routines(Overloads::of([routine].into_iter().collect(), Some(receiver))))
    }

    fn move_next(&mut self, enumerator: &Expr) -> Expr {
        match self.method_where(enumerator, |routine| self.methods[&routine].moves_next) {
            Some(meaning) => self.settle(Term { meaning, span: enumerator.span, is_designator: true }),
            None => self.required_member(enumerator, "MoveNext"),
        }
    }

    fn current(&mut self, enumerator: &Expr) -> Expr {
        let Some(property) =
            self.search_order(enumerator.ty).into_iter().find_map(|class| self.classes[class].current.clone())
        else {
            return self.required_member(enumerator, "Current");
        };
        let receiver = Receiver { subject: Subject::Value(enumerator.clone()), access: Access::Selected };
        let name = self.make_name("Current", enumerator.span);
        let meaning = self.member_meaning(Entity::Property(property), receiver, name);
        self.settle(Term { meaning, span: enumerator.span, is_designator: true })
    }

    fn required_member(&mut self, enumerator: &Expr, name: &str) -> Expr {
        self.member_value(enumerator.clone(), name).unwrap_or_else(|found| match found.is_error() {
            true => found,
            false => self.invalid(found.span, format!("the enumerator {} has no `{name}`", self.describe(found.ty))),
        })
    }

    /// Destroys the enumerator, if it is of a kind that needs that.
    fn end_of(&mut self, enumerator: &Expr) -> Option<Stmt> {
        let span = enumerator.span;
        let is_destructor = |routine| {
            let is_usual = self.methods[&routine].slot.is_some()
                || self.class_of_kind(enumerator.ty, CompositeKind::Object).is_some();
            self.has_role(routine, Role::Destructor)
                && is_usual
                && self.routines[routine].signature.without_self().is_empty()
        };
        let meaning = self.method_where(enumerator, is_destructor)?;
        match self.apply(Term { meaning, span, is_designator: true }, Vec::new(), span) {
            Meaning::Value(call) => Some(call.into_statement()),
            Meaning::Statement(statement) => Some(Stmt::plain(*statement, span)),
            _ => None,
        }
    }
}
