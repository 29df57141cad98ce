//! Folding by value ranges. `range-fold` uses the ranges of integers to decide tests, and to drop wrapping and care for
//! signs where no value needs them.

use crate::analysis::graph::cfg::Point;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, Comparison, Exit, Op, Operand, Quad, Routine, Test, Type, UnaryOp};
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let ranges = Ranges::new(routine, &flow, cx.outline);
    for &block in flow.cfg.order() {
        for index in 0..routine.blocks[block].quads.len() {
            let point = Point { block, index };
            let quad = point.quad(routine);
            let Some((op, gain)) = simplify(routine, &ranges, point) else {
                explain(routine, &ranges, point, cx);
                continue;
            };
            if cx.apply(quad, || format!("{} {gain}: the operand is {}", cx.name(quad), ranges.operands(point)[0])) {
                point.quad_mut(routine).op = op;
            }
        }
        let ending = &routine.blocks[block];
        if let Exit::Branch { test, then, otherwise } = ending.exit
            && let Some(holds) = ranges.decide(routine, Point::exit_of(routine, block), test)
            && cx.apply(ending.exit_span, || {
                format!("the ranges of its operands decide the test {}", cx.quote(ending.exit_span))
            })
        {
            routine.blocks[block].exit = Exit::Jump(if holds { then } else { otherwise });
        }
    }
}

fn explain(routine: &Routine, ranges: &Ranges, point: Point, cx: &Context) {
    let quad = point.quad(routine);
    if matches!(quad.op, Op::Binary { op: BinaryOp::Div | BinaryOp::Mod, ty, .. } if ty.is_integer()) {
        let [left, right, _] = ranges.operands(point);
        cx.decline(quad, || format!("{} stays a signed division: its operands are {left} and {right}", cx.name(quad)));
    }
}

/// A cheaper operation, and what is gained.
fn simplify(routine: &Routine, ranges: &Ranges, point: Point) -> Option<(Op, &'static str)> {
    let original = &point.quad(routine).op;
    let [first, second, third] = ranges.operands(point);
    let result = ranges.unwrapped(point, original);
    let just = |dst, ty, src| match result.fits(ty) {
        true => Op::Copy { dst, src },
        false => Op::Unary { dst, op: UnaryOp::Convert, ty, src },
    };
    match *original {
        Op::Compare { dst, test: Test { comparison: Comparison::Ne, left, right: Operand::Int(0) } }
            if first == Interval::BOOLEAN =>
        {
            Some((Op::Copy { dst, src: left }, "is a Boolean already"))
        }
        Op::Select { dst, condition, then, otherwise } if first.is_within(Interval::BOOLEAN) => {
            let (op, ty) = step_of_one(routine, point, then, otherwise).filter(|&(_, ty)| third.fits(ty))?;
            Some((Op::Binary { dst, op, ty, left: otherwise, right: condition }, "counts by adding its condition"))
        }
        Op::Compare { dst, test } => {
            let holds = ranges.decide(routine, point, test)?;
            Some((Op::Copy { dst, src: Operand::Int(holds.into()) }, "is decided"))
        }
        Op::Unary { dst, op, ty, src } if ty.is_integer() && routine.type_of(src) == Type::I64 => match op {
            UnaryOp::Convert if result.fits(ty) => Some((Op::Copy { dst, src }, "needs no wrapping")),
            UnaryOp::Abs if first.is_natural() => Some((just(dst, ty, src), "is never negative")),
            _ => (ty != Type::I64 && result.fits(ty))
                .then_some((Op::Unary { dst, op, ty: Type::I64, src }, "needs no wrapping")),
        },
        Op::Binary { dst, op, ty, left, right } if ty.is_integer() => {
            if is_identity(op, first, second) {
                return Some((just(dst, ty, left), "changes nothing"));
            }
            let are_natural = first.is_natural() && second.is_natural();
            let (unsigned, gain) = match op {
                BinaryOp::Div if are_natural => (BinaryOp::DivUnsigned, "needs no care for signs"),
                BinaryOp::Mod if are_natural => (BinaryOp::ModUnsigned, "needs no care for signs"),
                _ => (op, "needs no wrapping"),
            };
            let simpler =
                Op::Binary { dst, op: unsigned, ty: if result.fits(ty) { Type::I64 } else { ty }, left, right };
            (simpler != *original).then_some((simpler, gain))
        }
        _ => None,
    }
}

/// How `stepped` was computed earlier in the block, if it is one more or one less than `start` still is.
fn step_of_one(routine: &Routine, point: Point, stepped: Operand, start: Operand) -> Option<(BinaryOp, Type)> {
    let mut earlier = routine.blocks[point.block].quads[..point.index].iter().rev().take(16);
    let assigns_either = |quad: &&Quad| quad.op.def().is_some_and(|var| [stepped, start].contains(&var.into()));
    match earlier.find(assigns_either)?.op {
        Op::Binary { dst, op: op @ (BinaryOp::Add | BinaryOp::Sub), ty, left, right: Operand::Int(1) }
            if ty.is_integer() =>
        {
            (left == start && stepped == dst.into() && stepped != start).then_some((op, ty))
        }
        _ => None,
    }
}

/// Whether the result is always the left operand.
fn is_identity(op: BinaryOp, left: Interval, right: Interval) -> bool {
    match op {
        BinaryOp::Mod | BinaryOp::ModUnsigned => left.is_natural() && left.high < right.low,
        BinaryOp::And => {
            left.is_natural()
                && right.constant().is_some_and(|mask| left.high <= mask && mask & mask.wrapping_add(1) == 0)
        }
        BinaryOp::Min => left.high <= right.low,
        BinaryOp::Max => left.low >= right.high,
        _ => false,
    }
}
