//! The variables that each iteration hands to the next, other than induction variables. Lanes can keep one apart only
//! if the order of its updates does not matter.

use super::kernel::{Kernel, Kind, Node, NodeId};
use super::refusal::Refusal;
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::loops::dependence::{Link, Obstacle, Recurrence, Update};
use crate::analysis::loops::induction::Induction;
use crate::ir::{BinaryOp, Routine, Type, UnaryOp, VarId};
use crate::passes::context::Context;
use crate::passes::remark::Miss;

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
    cx: &Context,
) -> Result<Vec<Reduction>, Refusal> {
    let mut carried = induction.body.assigned_vars();
    carried
        .retain(|&var| liveness.is_live_at_entry(induction.body.of.header, var) && induction.at_start(var).is_none());
    let needed = kernel.needed(carried.iter().map(|var| kernel.results[var]));
    let reduction = |&var: &VarId| {
        let start =
            kernel.nodes.iter().find(|(_, node)| matches!(node.kind, Kind::Carried(it) if it == var)).map(|(id, _)| id);
        let (start, result) = (start.ok_or(Obstacle::Carried(var))?, kernel.results[&var]);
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
            return Err(Obstacle::Carried(var));
        }
        let links: Option<Vec<Link>> = chain[1..].iter().map(|&id| link(kernel, &kernel.nodes[id], &chain)).collect();
        let range = || kernel.nodes[start].range.join(kernel.nodes[result].range);
        match Recurrence::new(&links.ok_or(Obstacle::Carried(var))?, routine.vars[var].ty, range) {
            Recurrence::Reduction { op, ty } if fits_lanes(op, &chain) => {
                let is_exact = !ty.is_real() || is_order_free(kernel, start, result);
                if is_exact { Ok(Reduction { var, op, ty, start, result }) } else { Err(Obstacle::RealOrder(var)) }
            }
            Recurrence::Ordered { are_reals: true } => Err(Obstacle::RealOrder(var)),
            _ => Err(Obstacle::Carried(var)),
        }
    };
    let reductions: Result<Vec<Reduction>, Obstacle> = carried.iter().map(reduction).collect();
    reductions.map_err(|obstacle| Refusal {
        reason: obstacle.describe(routine, cx.oracle, cx.log.sources),
        miss: Miss::of_order(obstacle),
    })
}

fn link(kernel: &Kernel, node: &Node, chain: &[NodeId]) -> Option<Link> {
    let is_member = |id| chain.contains(&id);
    let update = match node.kind {
        Kind::Unary(UnaryOp::Convert, a) => Update::Convert { from: kernel.nodes[a].ty },
        Kind::Binary(op, a, b) => Update::Binary { op, left: is_member(a), right: is_member(b) },
        Kind::Select(condition, a, b) => {
            Update::Select { condition: is_member(condition), then: is_member(a), otherwise: is_member(b) }
        }
        _ => return None,
    };
    Link::new(update, node.ty)
}

/// Lanes keep a sum, or a minimum or maximum that one operation updates.
fn fits_lanes(op: BinaryOp, chain: &[NodeId]) -> bool {
    op == BinaryOp::Add || matches!(op, BinaryOp::Min | BinaryOp::Max) && chain.len() == 2
}

/// Of equal reals the first is kept, and only `0.0` and `-0.0` are equal yet differ. No absolute value is `-0.0`.
fn is_order_free(kernel: &Kernel, start: NodeId, result: NodeId) -> bool {
    matches!(kernel.nodes[result].kind, Kind::Binary(_, candidate, kept)
        if kept == start && matches!(kernel.nodes[candidate].kind, Kind::Unary(UnaryOp::Abs, _)))
}
