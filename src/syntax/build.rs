//! What the grammar's actions use to make nodes.

use bumpalo::Bump;

use super::ast::*;
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
    /// In ISO Pascal a sign applies to a whole term: `-a mod b` is `-(a mod b)`.
    pub signs_whole_terms: bool,
}

/// An include file may put the end of a construct before its start.
pub fn span(start: u32, end: u32) -> Span {
    Span { start, end: end.max(start) }
}

pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

impl<'a> Builder<'a> {
    pub fn one<T: Copy>(self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    pub fn list<T: Copy>(self, nodes: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(nodes)
    }

    pub fn expr(self, start: u32, kind: ExprKind<'a>, end: u32) -> &'a Expr<'a> {
        self.one(Expr { kind, span: span(start, end) })
    }

    pub fn stmt(self, start: u32, kind: StmtKind<'a>, end: u32) -> &'a Stmt<'a> {
        self.one(Stmt { kind, span: span(start, end) })
    }

    pub fn block(self, start: u32, statements: &[&'a Stmt<'a>], end: u32) -> &'a Stmt<'a> {
        self.stmt(start, StmtKind::Block(self.list(statements)), end)
    }

    pub fn ty(self, start: u32, kind: TypeKind<'a>, end: u32) -> &'a Type<'a> {
        self.one(Type { kind, span: span(start, end) })
    }

    pub fn binary(self, left: &'a Expr<'a>, op: BinaryOp, right: &'a Expr<'a>) -> &'a Expr<'a> {
        self.one(Expr { kind: ExprKind::Binary(op, left, right), span: left.span.to(right.span) })
    }

    pub fn term(self, left: &'a Expr<'a>, op: BinaryOp, right: &'a Expr<'a>) -> &'a Expr<'a> {
        match left.kind {
            ExprKind::Unary(sign @ (UnaryOp::Plus | UnaryOp::Minus), operand) if self.signs_whole_terms => {
                let kind = ExprKind::Unary(sign, self.binary(operand, op, right));
                self.one(Expr { kind, span: left.span.to(right.span) })
            }
            _ => self.binary(left, op, right),
        }
    }

    /// A type that was read as an expression, because it starts as the bound of a subrange may.
    pub fn simple_type(self, expr: &'a Expr<'a>) -> &'a Type<'a> {
        let kind = match expr.kind {
            ExprKind::List(members) => TypeKind::Enumeration(members),
            ExprKind::Caret(target) => TypeKind::Pointer(target),
            ExprKind::Field(&Expr { kind: ExprKind::Caret(unit), .. }, name) => {
                TypeKind::Pointer(self.expr(unit.span.start, ExprKind::Field(unit, name), name.span.end))
            }
            ExprKind::Index(Expr { kind: ExprKind::StringType, .. }, [length]) => TypeKind::ShortString(length),
            _ => TypeKind::Named(expr),
        };
        self.one(Type { kind, span: expr.span })
    }

    pub fn with_modifiers(self, heading: &Heading<'a>, modifiers: &'a Modifiers<'a>) -> &'a Heading<'a> {
        self.one(Heading { modifiers: Some(modifiers), ..*heading })
    }
}
