//! A quick look, which needs no preheader and proves nothing, at the arrays that a loop walks through. It tells the
//! loops that a pass might have changed, and so should explain itself on, from those that were never candidates.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::Loop;
use crate::ir::{BinaryOp, Op, Operand, Routine, UnaryOp, VarId};

/// What a value gains on each iteration; `None` for an amount that is fixed but not known.
type Stride = Option<i64>;

/// The stride in bytes of each access whose address moves evenly.
pub fn walks(routine: &Routine, of: &Loop) -> Vec<Stride> {
    let ops = || loop_quads(routine, of).map(|(_, quad)| &quad.op);
    let assigned: FxHashSet<VarId> = ops().filter_map(Op::def).collect();
    let mut strides: FxHashMap<VarId, Stride> = FxHashMap::default();
    let stride = |strides: &FxHashMap<VarId, Stride>, operand: Operand| match operand.as_var() {
        Some(var) if assigned.contains(&var) => strides.get(&var).copied(),
        _ => Some(Some(0)),
    };
    for op in ops() {
        if let Op::Binary { dst, op: BinaryOp::Add | BinaryOp::Sub, ty, left, right } = *op
            && left == dst.into()
            && !ty.is_real()
            && right.as_var().is_none_or(|var| !assigned.contains(&var))
        {
            strides.insert(dst, right.as_int());
        }
    }
    for op in ops() {
        let derived = match *op {
            Op::Copy { src, .. } | Op::Unary { op: UnaryOp::Convert, src, .. } => stride(&strides, src),
            Op::Binary { op, left, right, .. } => stride(&strides, left)
                .zip(stride(&strides, right))
                .and_then(|(a, b)| combined(op, (left, a), (right, b))),
            _ => None,
        };
        op.def().zip(derived).into_iter().for_each(|(var, stride)| _ = strides.entry(var).or_insert(stride));
    }
    let accesses = loop_quads(routine, of).flat_map(|(_, quad)| [quad.read(), quad.written()]).flatten();
    let of_access = accesses.filter_map(|access| {
        let parts: Option<Vec<Stride>> = access.address.operands().map(|operand| stride(&strides, operand)).collect();
        Some(parts?.into_iter().try_fold(0, |sum: i64, part| sum.checked_add(part?)))
    });
    of_access.filter(|&stride| stride != Some(0)).collect()
}

fn combined(op: BinaryOp, (left, a): (Operand, Stride), (right, b): (Operand, Stride)) -> Option<Stride> {
    let times = |stride: Stride, factor: Option<i64>| stride?.checked_mul(factor?);
    match (op, a, b) {
        (_, Some(0), Some(0)) => Some(Some(0)),
        (BinaryOp::Add, ..) => Some(a.zip(b).and_then(|(a, b)| a.checked_add(b))),
        (BinaryOp::Sub, ..) => Some(a.zip(b).and_then(|(a, b)| a.checked_sub(b))),
        (BinaryOp::Mul, _, Some(0)) => Some(times(a, right.as_int())),
        (BinaryOp::Mul, Some(0), _) => Some(times(b, left.as_int())),
        (BinaryOp::Shl, _, Some(0)) => Some(times(a, right.as_int().map(|bits| 1 << (bits & 63)))),
        _ => None,
    }
}
