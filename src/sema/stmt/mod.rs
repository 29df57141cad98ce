//! Statements.
//!
//! May import, of what lies beside it: `state`, `tree`.

mod case;
mod enumerators;
mod exceptions;
mod labels;
mod loops;

pub use super::state::labels::Labels;
pub use case::CaseLabels;

use super::state::checker::Checker;
use super::state::classes::Subject;
use super::state::scope::Level;
use super::state::term::{Meaning, Term};
use super::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ast;

impl<'a> Checker<'a, '_> {
    /// The body of a block.
    pub(super) fn outermost_statement(&mut self, body: &'a ast::Stmt<'a>) -> Stmt {
        if let ast::StmtKind::Block(statements) = body.kind {
            self.mark_outermost_labels(statements);
        }
        self.statement(body)
    }

    fn statement(&mut self, statement: &'a ast::Stmt<'a>) -> Stmt {
        let kind = self.nested(statement.span, |checker| checker.statement_kind(statement));
        self.statement_node(kind.unwrap_or(StmtKind::NOTHING), statement.span)
    }

    fn inner(&mut self, statement: &'a ast::Stmt<'a>) -> Box<Stmt> {
        Box::new(self.statement(statement))
    }

    fn sequence(&mut self, statements: &[&'a ast::Stmt<'a>]) -> StmtKind {
        let first_goto = self.labels.gotos_so_far();
        let checked = statements.iter().filter(|statement| !matches!(statement.kind, ast::StmtKind::Empty));
        let checked = checked.map(|statement| self.statement(statement)).collect();
        self.extend_reach(statements, first_goto);
        StmtKind::Block(checked)
    }

    fn statement_kind(&mut self, statement: &'a ast::Stmt<'a>) -> StmtKind {
        use ast::StmtKind as Kind;
        let span = statement.span;
        match statement.kind {
            Kind::Empty => StmtKind::NOTHING,
            Kind::Block(statements) => self.sequence(statements),
            Kind::Assign(target, None, value) => match self.term_in(target, true) {
                Term { meaning: Meaning::Property(used), span, .. } => {
                    let value = self.term(value);
                    self.write_property(*used, value, span)
                }
                target => {
                    let (target, value) = (self.assignment_target(target), self.term(value));
                    self.assignment(target, value)
                }
            },
            Kind::Assign(target, Some(op), value) => self.update(target, op, value, span),
            Kind::Call(call) => self.call_statement(call),
            Kind::If(condition, then, otherwise) => StmtKind::If {
                condition: self.condition(condition),
                then: self.inner(then),
                otherwise: otherwise.map(|otherwise| self.inner(otherwise)),
            },
            Kind::Case(selector, arms, otherwise) => self.case(selector, arms, otherwise, span),
            Kind::While(condition, body) => {
                StmtKind::While { condition: self.condition(condition), body: self.loop_body(body) }
            }
            Kind::Repeat(body, until) => self.repeat(body, until, span),
            Kind::For { variable, from, to, is_downward, body } => {
                self.counting_loop(variable, [from, to], is_downward, body, span)
            }
            Kind::ForIn(variable, collection, body) => self.collection_loop(variable, collection, body, span),
            Kind::With(records, body) => self.with(records, body, span),
            Kind::Labelled(label, body) => self.labelled(&label, body),
            Kind::Goto(label) => self.goto(&label),
            Kind::Finally(body, cleanup) => {
                StmtKind::Finally { body: self.try_part(body), cleanup: self.try_part(cleanup) }
            }
            Kind::Except(body, handlers, otherwise) => self.except(body, handlers, otherwise, span),
            Kind::Raise(exception, place) => self.raise(exception, place, span),
        }
    }

    fn assignment_target(&mut self, term: Term) -> Expr {
        if let Meaning::Routines(overloads) = &term.meaning
            && let Some(result) = self.result_meant(overloads, true)
        {
            self.usage[result].is_assigned = true;
            return self.variable(result, term.span);
        }
        self.target(term, "assigned to")
    }

    /// The target has been checked already.
    pub(super) fn assignment(&mut self, target: Expr, value: Term) -> StmtKind {
        let Type { kind, has_file, .. } = &self.types[target.ty];
        if *has_file && self.is_strict() {
            self.report(Code::ReadOnly.at(target.span, "a file cannot be assigned"));
            return StmtKind::NOTHING;
        } else if matches!(kind, TypeKind::Void | TypeKind::OpenArray { .. }) {
            self.report(
                Code::ReadOnly.at(target.span, format!("{} cannot be assigned as a whole", self.quote(target.span))),
            );
            return StmtKind::NOTHING;
        }
        let value = match self.coerce(value, target.ty) {
            Expr { kind: ExprKind::Convert(Conversion::String, text), ty, .. }
                if self.types.is_short_string(ty) && self.types.is_short_string(text.ty) =>
            {
                *text
            }
            value => value,
        };
        StmtKind::Assign { target, value }
    }

    /// `target += value` and its kin. As in Free Pascal, a function in the target is called twice.
    fn update(
        &mut self,
        target: &'a ast::Expr<'a>,
        op: ast::BinaryOp,
        value: &'a ast::Expr<'a>,
        span: Span,
    ) -> StmtKind {
        let term = self.term_in(target, true);
        if let Meaning::Property(used) = term.meaning {
            let (old, value) = (self.term(target), self.term(value));
            let value = self.operate_on_terms(op, old, value, span);
            return self.write_property(*used, value.into(), term.span);
        }
        let (target, value) = (self.assignment_target(term), self.term(value));
        let value = self.operate_on_terms(op, target.clone().into(), value, span);
        self.assignment(target, value.into())
    }

    fn call_statement(&mut self, call: &'a ast::Expr<'a>) -> StmtKind {
        let (term, span) = (self.term(call), call.span);
        let is_called = matches!(call.kind, ast::ExprKind::Call(..) | ast::ExprKind::Inherited(None));
        let is_routine = |value: &Expr| {
            self.types.signature(value.ty).is_some() && !(is_called && matches!(value.kind, ExprKind::Call(..)))
        };
        let is_callable = matches!(term.meaning, Meaning::Routines(_) | Meaning::Intrinsic(_))
            || term.value().is_some_and(is_routine);
        match if is_callable { self.apply(term, Vec::new(), span) } else { term.meaning } {
            Meaning::Statement(statement) => return *statement,
            Meaning::Value(value)
                if matches!(value.kind, ExprKind::Call(..) | ExprKind::Builtin(..) | ExprKind::After(..)) =>
            {
                if value.ty != TypeId::VOID {
                    self.extension(span, "calling a function as a statement");
                }
                return StmtKind::Evaluate(value);
            }
            Meaning::Value(value) if value.is_error() => {}
            _ if is_called => self.error(span, format!("{} gives a value, which must be used", self.quote(span))),
            _ => {
                let error = Diagnostic::error(
                    span,
                    format!("{} is not a procedure, so it cannot stand alone", self.quote(span)),
                );
                self.report(error.with_help("an assignment is written `variable := value`"));
            }
        }
        StmtKind::NOTHING
    }

    fn with(&mut self, records: &[&'a ast::Expr<'a>], body: &'a ast::Stmt<'a>, span: Span) -> StmtKind {
        let (mut steps, outside) = (Vec::new(), self.scopes.open.len());
        for record in records {
            if self.scopes.open.len() > crate::syntax::MAX_NESTING {
                self.report(crate::syntax::too_deep(span));
                break;
            }
            let term = self.term_in(record, true);
            if let Meaning::Type(ty) = term.meaning
                && self.class_of(ty).is_some()
            {
                self.scopes.open.push(Level::With(Subject::Type(ty)));
                continue;
            }
            let is_designator = term.is_designator;
            let record = self.settle_as_target(term);
            // A procedural variable may be called for its record.
            let mut record = self.settle(record.into());
            let is_record = matches!(self.types.kind(record.ty), TypeKind::Record(_));
            if !is_record && self.search_order(record.ty).is_empty() {
                record = self.wrong_kind(&record, "a record");
            } else if !is_designator {
                self.extension(record.span, "`with` on something that is not a variable");
            }
            let is_reference = self.types.is_address(record.ty);
            let record = if is_reference {
                self.remember("with", record, &mut steps)
            } else {
                self.pin("with", record, &mut steps)
            };
            self.scopes.open.push(Level::With(Subject::Value(record)));
        }
        steps.push(self.statement(body));
        self.scopes.open.truncate(outside);
        StmtKind::Block(steps)
    }
}
