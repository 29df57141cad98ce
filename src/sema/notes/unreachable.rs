//! Statements that follow one that never goes on. A constant condition is taken to be a setting, and gets no note.

use crate::sema::tree::{Builtin, Expr, ExprKind, Stmt, StmtKind};
use crate::sema::walk::{Node, any_in_statement};
use crate::source::{Code, Diagnostic, Span};

pub fn find(body: &Stmt, notes: &mut Vec<Diagnostic>) {
    any_in_statement(body, &mut |node| {
        if let Node::Stmt(Stmt { kind: StmtKind::Block(statements), .. }) = node {
            notes.extend(first_unreachable(statements));
        }
        false
    });
}

fn first_unreachable(statements: &[Stmt]) -> Option<Diagnostic> {
    let mut barrier: Option<Span> = None;
    for statement in statements {
        let is_empty = matches!(&statement.kind, StmtKind::Block(inner) if inner.is_empty());
        match barrier {
            Some(_) if has_label(statement) => barrier = never_goes_on(statement).then_some(statement.span),
            // What sema adds to a statement has that statement's place.
            Some(cause) if !is_empty && statement.span.start >= cause.end && !cause.is_none() => {
                let note = Code::Unreachable.at(statement.span, "this statement can never run");
                return Some(note.with_note(cause, "nothing comes after this"));
            }
            Some(_) => {}
            None => barrier = never_goes_on(statement).then_some(statement.span),
        }
    }
    None
}

fn has_label(statement: &Stmt) -> bool {
    any_in_statement(statement, &mut |node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Labelled(..), .. })))
}

fn never_goes_on(statement: &Stmt) -> bool {
    match &statement.kind {
        StmtKind::Exit | StmtKind::Break | StmtKind::Continue | StmtKind::Goto(_) | StmtKind::Raise(_) => true,
        StmtKind::Evaluate(Expr { kind: ExprKind::Builtin(Builtin::Halt | Builtin::RunError, _), .. }) => true,
        StmtKind::Block(inner) => {
            inner.iter().rposition(never_goes_on).is_some_and(|last| !inner[last + 1..].iter().any(has_label))
        }
        StmtKind::Labelled(_, inner) => never_goes_on(inner),
        StmtKind::If { then, otherwise: Some(otherwise), .. } => never_goes_on(then) && never_goes_on(otherwise),
        StmtKind::Case { arms, otherwise: Some(otherwise), .. } => {
            never_goes_on(otherwise) && arms.iter().all(|arm| never_goes_on(&arm.body))
        }
        StmtKind::Except { body, handler } => never_goes_on(body) && never_goes_on(handler),
        StmtKind::Finally { body, cleanup } => never_goes_on(body) || never_goes_on(cleanup),
        _ => false,
    }
}
