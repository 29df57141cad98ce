//! Chooses the width of a lane.
//!
//! Sums, products and bit operations are right in their low bits whatever the width. A comparison, a right shift and
//! their like are right only where the ranges show that the lane holds their operands whole.

use super::kernel::{Kernel, Kind, Node, NodeId};
use super::reductions::Reduction;
use super::refusal::Refusal;
use crate::analysis::values::interval::Interval;
use crate::ir::{BinaryOp, Comparison, Operand, Type, UnaryOp};
use crate::passes::context::Context;

/// An integer in this range becomes a double by an addition to its bits.
pub const EXACT_IN_DOUBLE: Interval = Interval { low: -(1 << 51), high: (1 << 51) - 1 };

/// In bytes.
pub fn narrowest(kernel: &Kernel, reductions: &[Reduction], cx: &Context) -> Result<u64, Refusal> {
    let needed = kernel.needed(reductions.iter().map(|reduction| reduction.result));
    let moving =
        kernel.transfers.iter().filter(|it| !kernel.address(it.reference).step.is_zero()).map(|it| it.ty.size());
    let sums = reductions.iter().filter(|it| it.op == BinaryOp::Add).map(|it| it.ty.size());
    let least = moving.max().ok_or("it walks no array")?.max(sums.max().unwrap_or(1));
    // A minimum or maximum is read out of its lanes at the end, so they must hold it whole.
    let is_extreme = |id| reductions.iter().any(|it| it.result == id && it.op != BinaryOp::Add && it.ty.is_integer());
    let fits = |lane: Lane, id, node| {
        lane.computes(node) && (!is_extreme(id) || lane.holds_signed(id) || lane.holds_unsigned(id))
    };
    let misfit = |width| kernel.nodes.iter().find(|&(id, node)| needed[id] && !fits(Lane { kernel, width }, id, node));
    match [1, 2, 4, 8].into_iter().find(|&width| width >= least && misfit(width).is_none()) {
        Some(width) => Ok(width),
        None => {
            let span = misfit(least).map(|(_, node)| node.span).unwrap_or_default();
            Err(format!("{}{} has no quick vector form for values of its size", cx.quote(span), cx.on_line(span))
                .into())
        }
    }
}

pub struct Lane<'a> {
    pub kernel: &'a Kernel,
    pub width: u64,
}

impl Lane<'_> {
    pub fn signed(&self) -> Type {
        [Type::I8, Type::I16, Type::I32, Type::I64][self.width.ilog2() as usize]
    }

    /// The type as which a lane gives back the whole values of two nodes.
    pub fn exact_type(&self, a: NodeId, b: NodeId) -> Type {
        let unsigned = [Type::U8, Type::U16, Type::U32, Type::I64][self.width.ilog2() as usize];
        if self.holds_signed(a) && self.holds_signed(b) { self.signed() } else { unsigned }
    }

    fn holds_signed(&self, id: NodeId) -> bool {
        self.kernel.nodes[id].range.fits(self.signed())
    }

    fn holds_unsigned(&self, id: NodeId) -> bool {
        let range = self.kernel.nodes[id].range;
        range.is_natural() && (self.width == 8 || range.high >> (8 * self.width) == 0)
    }

    pub fn constant(&self, id: NodeId) -> Option<i64> {
        if let Kind::Invariant(Operand::Int(value)) = self.kernel.nodes[id].kind { Some(value) } else { None }
    }

    /// The comparison of lanes that agrees with this one of whole values. SSE2 cannot order 64-bit lanes.
    pub fn comparison(&self, comparison: Comparison, a: NodeId, b: NodeId) -> Option<Comparison> {
        use Comparison::*;
        let is_equality = matches!(comparison, Eq | Ne);
        match () {
            () if self.kernel.nodes[a].ty.is_real() => Some(comparison),
            () if self.width == 8 => is_equality.then_some(comparison),
            () if self.holds_signed(a) && self.holds_signed(b) => Some(comparison),
            () if !self.holds_unsigned(a) || !self.holds_unsigned(b) => None,
            () => Some(match comparison {
                Lt => Below,
                Le => BelowEq,
                Gt => Above,
                Ge => AboveEq,
                other => other,
            }),
        }
    }

    /// Whether `a` is the sum or difference of two values that a lane holds, as it does `b`. The sum may need one bit
    /// more, but the two can still be ordered: when it overflows, it lies beyond every value that `b` can have.
    pub fn can_order_sum(&self, a: NodeId, b: NodeId) -> bool {
        let sum = &self.kernel.nodes[a];
        let Kind::Binary(BinaryOp::Add | BinaryOp::Sub, x, y) = sum.kind else { return false };
        self.width == 4 && sum.ty == Type::I64 && [x, y, b].into_iter().all(|id| self.holds_signed(id))
    }

    fn can_order(&self, comparison: Comparison, a: NodeId, b: NodeId) -> bool {
        let is_signed_order = matches!(comparison, Comparison::Lt | Comparison::Le | Comparison::Gt | Comparison::Ge);
        self.comparison(comparison, a, b).is_some()
            || is_signed_order && (self.can_order_sum(a, b) || self.can_order_sum(b, a))
    }

    fn computes(&self, node: &Node) -> bool {
        if node.ty == Type::Ptr || node.ty.is_real() && node.ty.size() != self.width {
            return false;
        }
        let is_shift = |count: Option<i64>| count.is_some_and(|count| (0..8 * self.width as i64).contains(&count));
        let log2 = |id| self.constant(id).filter(|it| it.count_ones() == 1).map(|it| it.trailing_zeros().into());
        match node.kind {
            Kind::Invariant(_) | Kind::Carried(_) | Kind::Linear(_) | Kind::Load => true,
            Kind::Unary(UnaryOp::Convert, a) if node.ty.is_real() && self.kernel.nodes[a].ty.is_integer() => {
                self.holds_signed(a) && self.kernel.nodes[a].range.is_within(EXACT_IN_DOUBLE)
            }
            Kind::Unary(UnaryOp::Abs, a) if node.ty.is_integer() => self.width < 8 && self.holds_signed(a),
            Kind::Unary(op, _) => {
                matches!(op, UnaryOp::Neg | UnaryOp::Not | UnaryOp::Abs | UnaryOp::Sqrt | UnaryOp::Convert)
            }
            Kind::Binary(..) if node.ty.is_real() => true,
            Kind::Binary(op, a, b) => match op {
                BinaryOp::Add | BinaryOp::Sub | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => true,
                BinaryOp::Mul => is_shift(log2(b)) || matches!(self.width, 2 | 4),
                BinaryOp::Shl => is_shift(self.constant(b)),
                BinaryOp::Shr => is_shift(self.constant(b)) && self.holds_unsigned(a),
                BinaryOp::Sar => is_shift(self.constant(b)) && self.holds_signed(a) && self.width < 8,
                BinaryOp::DivUnsigned => is_shift(log2(b)) && self.holds_unsigned(a),
                BinaryOp::ModUnsigned => is_shift(log2(b)),
                BinaryOp::Min | BinaryOp::Max => self.can_order(Comparison::Lt, a, b),
                BinaryOp::Div | BinaryOp::Mod | BinaryOp::MulHigh | BinaryOp::MulHighUnsigned => false,
                BinaryOp::BlockStart | BinaryOp::BlockEnd => false,
            },
            Kind::Compare(comparison, a, b) => self.can_order(comparison, a, b),
            Kind::Select(condition, ..) => self.holds_signed(condition) || self.holds_unsigned(condition),
        }
    }
}
