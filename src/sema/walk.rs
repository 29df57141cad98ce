//! Searches statements and expressions.

use super::tree::{Callee, Expr, ExprKind, Formatted, Stmt, StmtKind};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

/// Visits each node before its parts, and stops at the first for which `found` holds.
type Search<'s, 'a> = &'s mut dyn FnMut(Node<'a>) -> bool;

pub fn any_in_statement<'a>(stmt: &'a Stmt, found: Search<'_, 'a>) -> bool {
    if found(Node::Stmt(stmt)) {
        return true;
    }
    match &stmt.kind {
        StmtKind::Block(stmts) => in_statements(stmts, found),
        StmtKind::Assign { target, value } => in_expressions([target, value], found),
        StmtKind::Except { body, handler: other } | StmtKind::Finally { body, cleanup: other } => {
            in_statements([&**body, other], found)
        }
        StmtKind::Evaluate(expr)
        | StmtKind::Raise(expr)
        | StmtKind::Bind { place: expr, .. }
        | StmtKind::Require { condition: expr, .. } => any_in_expression(expr, found),
        StmtKind::If { condition, then, otherwise } => {
            any_in_expression(condition, found)
                || in_statements([&**then].into_iter().chain(otherwise.as_deref()), found)
        }
        StmtKind::Case { selector, arms, otherwise } => {
            any_in_expression(selector, found)
                || in_statements(arms.iter().map(|arm| &arm.body).chain(otherwise.as_deref()), found)
        }
        StmtKind::While { condition, body } | StmtKind::Repeat { body, until: condition } => {
            any_in_expression(condition, found) || any_in_statement(body, found)
        }
        StmtKind::For { variable, from, to, body, .. } => {
            in_expressions([variable, from, to], found) || any_in_statement(body, found)
        }
        StmtKind::Labelled(_, stmt) => any_in_statement(stmt, found),
        StmtKind::Goto(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Exit => false,
        StmtKind::Write { file: first, items, .. } | StmtKind::WriteString { target: first, items } => {
            in_expressions([first].into_iter().chain(items.iter().flat_map(parts)), found)
        }
        StmtKind::Read { file: first, targets, .. } | StmtKind::ReadString { source: first, targets } => {
            in_expressions([first].into_iter().chain(targets), found)
        }
    }
}

pub fn any_in_expression<'a>(expr: &'a Expr, found: Search<'_, 'a>) -> bool {
    if found(Node::Expr(expr)) {
        return true;
    }
    match &expr.kind {
        ExprKind::Const(_) | ExprKind::Var(_) | ExprKind::Routine(_) => false,
        ExprKind::Field(operand, _)
        | ExprKind::Deref(operand)
        | ExprKind::Buffer(operand)
        | ExprKind::Reinterpret(operand)
        | ExprKind::AddressOf(operand)
        | ExprKind::Unary(_, operand)
        | ExprKind::Convert(_, operand) => any_in_expression(operand, found),
        ExprKind::Index(left, right)
        | ExprKind::Binary(_, left, right)
        | ExprKind::Compare(_, left, right)
        | ExprKind::In(left, right) => any_in_expression(left, found) || any_in_expression(right, found),
        ExprKind::SetOf(members) => {
            in_expressions(members.iter().flat_map(|member| [&member.low].into_iter().chain(&member.high)), found)
        }
        ExprKind::Call(Callee::Value(callee), parts) => in_expressions([&**callee].into_iter().chain(parts), found),
        ExprKind::ArrayOf(parts) | ExprKind::Concat(parts) | ExprKind::Call(_, parts) | ExprKind::Builtin(_, parts) => {
            in_expressions(parts, found)
        }
        ExprKind::After(stmt, expr) => any_in_statement(stmt, found) || any_in_expression(expr, found),
    }
}

fn in_statements<'a>(stmts: impl IntoIterator<Item = &'a Stmt>, found: Search<'_, 'a>) -> bool {
    stmts.into_iter().any(|stmt| any_in_statement(stmt, found))
}

fn in_expressions<'a>(exprs: impl IntoIterator<Item = &'a Expr>, found: Search<'_, 'a>) -> bool {
    exprs.into_iter().any(|expr| any_in_expression(expr, found))
}

pub fn parts(item: &Formatted) -> impl Iterator<Item = &Expr> {
    [&item.value].into_iter().chain(&item.width).chain(&item.decimals)
}
