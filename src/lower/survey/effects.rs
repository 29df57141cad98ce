//! Whether an expression has effects, and whether two without any stand for the same thing.

use crate::sema::tree::{Expr, ExprKind};
use crate::sema::walk::{Node, any_in_expression};

/// Whether evaluating it may change a variable.
pub fn has_effects(expr: &Expr) -> bool {
    any_in_expression(expr, &mut |node| {
        matches!(node, Node::Expr(Expr { kind: ExprKind::Call(..) | ExprKind::After(..), .. }))
    })
}

/// Whether the two are written alike, have no effects, and so stand for one place or one value.
pub fn is_same(a: &Expr, b: &Expr) -> bool {
    use ExprKind::*;
    a.ty == b.ty
        && match (&a.kind, &b.kind) {
            (Const(a), Const(b)) => a == b,
            (Var(a), Var(b)) => a == b,
            (Field(a, a_field), Field(b, b_field)) => a_field == b_field && is_same(a, b),
            (Deref(a), Deref(b)) => is_same(a, b),
            (Convert(a_kind, a), Convert(b_kind, b)) => a_kind == b_kind && is_same(a, b),
            (Index(a, a_index), Index(b, b_index)) => is_same(a, b) && is_same(a_index, b_index),
            (Binary(a_op, a, a_right), Binary(b_op, b, b_right)) => {
                a_op == b_op && is_same(a, b) && is_same(a_right, b_right)
            }
            _ => false,
        }
}
