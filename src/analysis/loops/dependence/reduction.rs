//! Reduction recognition: whether the updates that an iteration makes to a value may be done in any order.
//!
//! The *chain* of a value is all that an iteration computes from it. A client finds the chain, among variables or among
//! the nodes of a graph, and makes sure that nothing else sees it. The rules for its links are the same for both.

use crate::analysis::values::interval::Interval;
use crate::ir::{BinaryOp, Type};

/// An operation with a member of the chain among its operands. Each flag says whether that operand is one.
#[derive(Clone, Copy)]
pub enum Update {
    Copy,
    Convert { from: Type },
    Binary { op: BinaryOp, left: bool, right: bool },
    Select { condition: bool, then: bool, otherwise: bool },
}

/// What one operation does with the chain's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// Passes it on, or wraps it.
    Passes(Type),
    Combines(BinaryOp, Type),
    /// A minimum or maximum of reals through which a NaN can get in, and out again.
    AdmitsNan,
    /// May put another value in its place.
    Replaces,
}

impl Link {
    /// `ty` is what the result wraps to. `None` if the value decides anything, or is not used just once.
    pub fn new(update: Update, ty: Type) -> Option<Link> {
        use BinaryOp::*;
        match update {
            Update::Copy => Some(Link::Passes(ty)),
            Update::Convert { from } => (ty.is_integer() && from.is_integer()).then_some(Link::Passes(ty)),
            Update::Select { condition: false, then, otherwise } => {
                Some(if then && otherwise { Link::Passes(ty) } else { Link::Replaces })
            }
            Update::Binary { op, left, right } if left != right => match op {
                Sub if left => Some(Link::Combines(Add, ty)),
                // Of reals the right operand is kept unless the left is better.
                Min | Max if ty.is_real() && left => Some(Link::AdmitsNan),
                Add | Mul | And | Or | Xor | Min | Max => Some(Link::Combines(op, ty)),
                _ => None,
            },
            Update::Select { .. } | Update::Binary { .. } => None,
        }
    }
}

/// What a whole chain does from one iteration to the next.
pub enum Recurrence {
    /// An iteration keeps the value or replaces it.
    Kept,
    /// Integers wrap to `ty`. Of equal reals the first stays, so their parts must still be combined in order.
    Reduction { op: BinaryOp, ty: Type },
    /// The order matters, perhaps only because these are reals.
    Ordered { are_reals: bool },
}

impl Recurrence {
    /// For a value that is held as `register`, and lies within `range` wherever an iteration starts or ends.
    pub fn new(links: &[Link], register: Type, range: impl FnOnce() -> Interval) -> Recurrence {
        if links.contains(&Link::AdmitsNan) {
            return Recurrence::Ordered { are_reals: true };
        }
        let mut ops = links.iter().filter_map(|link| if let Link::Combines(op, _) = link { Some(*op) } else { None });
        let mut narrow_types = links.iter().filter_map(|link| match *link {
            Link::Passes(ty) | Link::Combines(_, ty) if ty != ty.register() => Some(ty),
            _ => None,
        });
        let ty = narrow_types.next().unwrap_or(register);
        let Some(op) = ops.next() else {
            return if ty == register { Recurrence::Kept } else { Recurrence::Ordered { are_reals: false } };
        };
        let is_uniform = ops.all(|it| it == op) && narrow_types.all(|it| it == ty) && !links.contains(&Link::Replaces);
        let is_extreme = matches!(op, BinaryOp::Min | BinaryOp::Max);
        let is_exact = match ty {
            Type::F32 | Type::F64 => is_extreme,
            Type::I64 => true,
            _ => ty.is_integer() && !is_extreme && range().fits(ty),
        };
        if is_uniform && is_exact {
            Recurrence::Reduction { op, ty }
        } else {
            Recurrence::Ordered { are_reals: is_uniform && ty.is_real() }
        }
    }
}
