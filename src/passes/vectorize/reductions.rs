//! The variables that each trip hands to the next, other than induction variables. Lanes can keep one apart only if
//! the order of its updates does not matter.

use super::Refusal;
use super::kernel::{Kernel, Kind, NodeId};
use crate::analysis::induction::Induction;
use crate::analysis::liveness::Liveness;
use crate::ir::{BinaryOp, Routine, Type, UnaryOp, VarId};

pub struct Reduction {
    pub var: VarId,
    /// `Add`, `Min` or `Max`.
    pub op: BinaryOp,
    /// What every update wraps to.
    pub ty: Type,
    pub start: NodeId,
    pub result: NodeId,
}

pub fn find(
    routine: &Routine,
    kernel: &Kernel,
    induction: &Induction,
    liveness: &Liveness,
) -> Result<Vec<Reduction>, Refusal> {
    let mut carried = induction.body.assigned_vars();
    carried
        .retain(|&var| liveness.is_live_at_entry(induction.body.of.header, var) && induction.at_start(var).is_none());
    let needed = kernel.needed(carried.iter().map(|var| kernel.results[var]));
    let reduction = |&var: &VarId| {
        let name = routine.quoted_name(var);
        let start =
            kernel.nodes.iter().find(|(_, node)| matches!(node.kind, Kind::Carried(it) if it == var)).map(|(id, _)| id);
        let depends = || format!("each trip depends on the value of {name} from the trip before");
        let (start, result) = (start.ok_or_else(depends)?, kernel.results[&var]);
        // The partial results: nothing but the next update may see them.
        let mut chain = vec![start];
        for (id, node) in kernel.nodes.iter().filter(|&(id, _)| needed[id]) {
            if node.inputs().any(|input| chain.contains(&input)) {
                chain.push(id);
            }
        }
        let is_stored = kernel
            .transfers
            .iter()
            .any(|it| chain.contains(&it.value) || it.condition.is_some_and(|it| chain.contains(&it)));
        let feeds_another = carried.iter().any(|other| *other != var && chain.contains(&kernel.results[other]));
        if is_stored || feeds_another || !chain[1..].contains(&result) {
            return Err(depends());
        }
        let (op, ty) = sum(kernel, &chain).or_else(|| extreme(kernel, &chain)).ok_or_else(depends)?;
        if ty.is_real() && (op == BinaryOp::Add || !is_order_free(kernel, start, result)) {
            return Err(format!("combining the reals in {name} in another order could change the result"));
        }
        Ok(Reduction { var, op, ty, start, result })
    };
    carried.iter().map(reduction).collect()
}

/// Other values are added or subtracted, perhaps on some paths only, always wrapping to one type.
fn sum(kernel: &Kernel, chain: &[NodeId]) -> Option<(BinaryOp, Type)> {
    let mut wrapped_to = None;
    for node in chain[1..].iter().map(|&id| &kernel.nodes[id]) {
        let is_partial = |id| chain.contains(&id);
        match node.kind {
            Kind::Binary(BinaryOp::Add, a, b) if is_partial(a) != is_partial(b) => {}
            Kind::Binary(BinaryOp::Sub, _, b) if !is_partial(b) => {}
            Kind::Unary(UnaryOp::Convert, a) if node.ty.is_integer() && kernel.nodes[a].ty.is_integer() => {}
            Kind::Select(condition, a, b) if !is_partial(condition) && is_partial(a) && is_partial(b) => continue,
            _ => return None,
        }
        if node.ty != Type::I64 && *wrapped_to.get_or_insert(node.ty) != node.ty {
            return None;
        }
    }
    let ty = wrapped_to.unwrap_or(Type::I64);
    let (start, last) = (&kernel.nodes[chain[0]], &kernel.nodes[*chain.last()?]);
    (ty.is_real() || ty.is_integer() && start.range.fits(ty) && last.range.fits(ty)).then_some((BinaryOp::Add, ty))
}

fn extreme(kernel: &Kernel, chain: &[NodeId]) -> Option<(BinaryOp, Type)> {
    let &[_, update] = chain else { return None };
    let node = &kernel.nodes[update];
    let Kind::Binary(op @ (BinaryOp::Min | BinaryOp::Max), ..) = node.kind else { return None };
    (node.ty == node.ty.register()).then_some((op, node.ty))
}

/// Of equal reals the first is kept, and only `0.0` and `-0.0` are equal yet differ. No absolute value is `-0.0`.
fn is_order_free(kernel: &Kernel, start: NodeId, result: NodeId) -> bool {
    matches!(kernel.nodes[result].kind, Kind::Binary(_, candidate, kept)
        if kept == start && matches!(kernel.nodes[candidate].kind, Kind::Unary(UnaryOp::Abs, _)))
}
