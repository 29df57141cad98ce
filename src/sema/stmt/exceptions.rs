//! `try` and `raise`.

use crate::sema::state::checker::Checker;
use crate::sema::state::scope::{Entity, Level};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast;

impl<'a> Checker<'a, '_> {
    pub(super) fn try_part(&mut self, part: &'a ast::Stmt<'a>) -> Box<Stmt> {
        let outer = self.frame().try_part.replace(part.span);
        let checked = self.inner(part);
        self.frame().try_part = outer;
        checked
    }

    pub(super) fn except(
        &mut self,
        body: &'a ast::Stmt<'a>,
        handlers: &'a [ast::Handler<'a>],
        otherwise: Option<&'a ast::Stmt<'a>>,
        span: Span,
    ) -> StmtKind {
        let body = self.try_part(body);
        if handlers.len() > crate::syntax::MAX_NESTING {
            self.report(crate::syntax::too_deep(span));
            return body.kind;
        }
        let was_in_handler = std::mem::replace(&mut self.frame().is_in_handler, true);
        let mut steps = Vec::new();
        let exception = self.call_system("ExceptObject", Vec::new(), span);
        let exception = if handlers.is_empty() { exception } else { self.remember("exception", exception, &mut steps) };
        let arms: Vec<_> = handlers.iter().map(|handler| self.handler(handler, &exception)).collect();
        let last = match otherwise {
            Some(otherwise) => *self.try_part(otherwise),
            None => Stmt::plain(StmtKind::Raise(self.call_system("PropagateException", Vec::new(), span)), span),
        };
        self.frame().is_in_handler = was_in_handler;
        steps.push(arms.into_iter().rev().fold(last, |rest, (test, arm)| Stmt::choose(test, arm, Some(rest))));
        StmtKind::Except { body, handler: Box::new(Stmt::plain(StmtKind::Block(steps), span)) }
    }

    /// Its test, and what it then does.
    fn handler(&mut self, &ast::Handler { name, class, body }: &ast::Handler<'a>, exception: &Expr) -> (Expr, Stmt) {
        let (ty, span, mut steps) = (self.class_type(class), class.span, Vec::new());
        let class = if ty == TypeId::ERROR { Expr::error(span) } else { self.class_value(ty, span) };
        self.scopes.enter(Level::Block);
        if let Some(name) = name {
            let var = self.new_variable(name.text(), name.span, ty, Storage::Local);
            self.declare(name, Entity::Variable(var));
            steps.push(Stmt::assign(self.variable(var, name.span), exception.clone().at(name.span)));
        }
        steps.push(*self.try_part(body));
        self.scopes.leave();
        (
            self.call_system("IsInstance", vec![exception.clone(), class], span),
            Stmt::plain(StmtKind::Block(steps), body.span),
        )
    }

    /// `place` is what follows `at`: an address, and a frame that nothing here has a use for.
    pub(super) fn raise(
        &mut self,
        exception: Option<&'a ast::Expr<'a>>,
        place: &[&'a ast::Expr<'a>],
        span: Span,
    ) -> StmtKind {
        let Some(exception) = exception else {
            if !self.frame().is_in_handler {
                self.error(span, "`raise` needs an exception after it, unless it stands in an `except` part");
            }
            return StmtKind::Raise(self.call_system("RaiseAgain", Vec::new(), span));
        };
        let (exception, mut steps) = (self.value(exception), Vec::new());
        let exception = if self.types.is_instance(exception.ty) {
            exception
        } else {
            self.wrong_kind(&exception, "an instance of a class")
        };
        let exception = self.remember("exception", exception, &mut steps);
        let place: Vec<_> = place.iter().map(|address| self.value_as(address, TypeId::POINTER)).collect();
        let address = place.into_iter().next().unwrap_or(Expr::ordinal(0, TypeId::POINTER, span));
        let call = self.call_system("RaiseException", vec![exception, address], span);
        self.prepared(steps, StmtKind::Raise(call), span)
    }
}
