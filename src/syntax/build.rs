//! What the grammar's actions use to make nodes.

use bumpalo::Bump;

use super::ast::*;
use crate::source::Span;

/// The most parts in the name of a pointer's target.
const MAX_QUALIFIERS: usize = 32;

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
            _ if let Some(target) = self.without_caret(expr, MAX_QUALIFIERS) => TypeKind::Pointer(target),
            ExprKind::Index(Expr { kind: ExprKind::StringType, .. }, [length]) => TypeKind::ShortString(length),
            _ => TypeKind::Named(expr),
        };
        self.one(Type { kind, span: expr.span })
    }

    /// The name of the type in `^unit.name<arguments>`.
    fn without_caret(self, expr: &'a Expr<'a>, depth: usize) -> Option<&'a Expr<'a>> {
        let head = |head| self.without_caret(head, depth.checked_sub(1)?);
        let kind = match expr.kind {
            ExprKind::Caret(target) => return Some(target),
            ExprKind::Field(whole, name) => ExprKind::Field(head(whole)?, name),
            ExprKind::Specialize(generic, arguments) => ExprKind::Specialize(head(generic)?, arguments),
            _ => return None,
        };
        Some(self.expr(expr.span.start + 1, kind, expr.span.end))
    }

    /// The last of `path` is the routine's own name.
    pub fn routine(self, kind: RoutineKind, path: &[Qualifier<'a>], heading: &'a Heading<'a>) -> &'a Routine<'a> {
        let (&Qualifier { name, type_parameters }, owner) = path.split_last().expect("the grammar wants a name");
        self.one(Routine {
            kind,
            is_class: false,
            owner: self.list(owner),
            name,
            type_parameters,
            heading,
            block: None,
        })
    }

    pub fn composite(self, kind: CompositeKind, ancestors: &'a [&'a Expr<'a>]) -> Composite<'a> {
        Composite { kind, is_sealed: false, ancestors, guid: None, helped: None, members: None, variant_part: None }
    }

    pub fn with_members(self, composite: Composite<'a>, members: &[Member<'a>]) -> TypeKind<'a> {
        TypeKind::Composite(self.one(Composite { members: Some(self.list(members)), ..composite }))
    }

    pub fn record(self, members: &[Member<'a>], variant_part: Option<&'a VariantPart<'a>>) -> TypeKind<'a> {
        match *members {
            [] => TypeKind::Record(self.one(Fields { fixed: &[], variant_part })),
            [Member::Fields(fixed)] if fixed.iter().all(|field| field.modifiers.is_none()) => {
                TypeKind::Record(self.one(Fields { fixed, variant_part }))
            }
            _ => self.with_members(Composite { variant_part, ..self.composite(CompositeKind::Record, &[]) }, members),
        }
    }

    pub fn with_modifiers(self, heading: &Heading<'a>, modifiers: &'a Modifiers<'a>) -> &'a Heading<'a> {
        self.one(Heading { modifiers: Some(modifiers), ..*heading })
    }
}
