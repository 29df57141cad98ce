//! Escape analysis within one routine: the heap blocks whose addresses never leave its variables.

use rustc_hash::FxHashMap;

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::ir::{Argument, Behaviour, BinaryOp, Callee, Effects, Exit, Op, Operand, Program, Routine, TryScope, VarId};

pub enum Escape {
    /// This quad may keep the address, or give one of its variables another.
    Through(Point),
    Returned,
    /// A variable may still be used after the block is freed, or when the next one is allocated.
    Outlived,
}

/// The calls that free the block, if at most one from this allocation is in use at a time, and only by this routine.
pub fn frees_of_confined(program: &Program, routine: &Routine, allocation: Point) -> Result<Vec<Point>, Escape> {
    let holders = holders(routine, allocation);
    let is_holder = |operand: Operand| operand.as_var().is_some_and(|var| holders.contains_key(&var));
    let mut frees = Vec::new();
    for (point, quad) in routine.order.iter().flat_map(|&block| points(routine, block)).filter(|it| it.0 != allocation)
    {
        let assigns = quad.op.def().is_some_and(|var| holders.contains_key(&var));
        let is_harmless = match quad.op {
            Op::Copy { src, .. } => !assigns || is_holder(src) || src == Operand::Nil,
            Op::Binary { op: BinaryOp::Add, left, right, .. } => assigns == is_holder(left) && !is_holder(right),
            _ if assigns => false,
            Op::Store { value, .. } => !is_holder(value),
            Op::Load { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Compare { .. } | Op::Check { .. } => true,
            Op::Call { callee: Callee::External(id), ref args, .. }
                if let Some(effects) = program.externals[id].effects =>
            {
                if effects.name == "pasq_free"
                    && args[0].as_var().and_then(|var| holders.get(&var)) == Some(&Place::Start)
                {
                    frees.push(point);
                    continue;
                }
                args.iter()
                    .enumerate()
                    .all(|(position, &argument)| !is_holder(argument) || only_visits(effects, position))
            }
            _ => !holders.keys().any(|&var| quad.op.uses(var)),
        };
        if !is_harmless {
            return Err(Escape::Through(point));
        }
    }
    let is_returned =
        |&block: &_| matches!(routine.blocks[block].exit, Exit::Return(Some(result)) if is_holder(result));
    if routine.order.iter().any(is_returned) || routine.params.iter().any(|param| is_holder(param.var.into())) {
        return Err(Escape::Returned);
    }
    let cfg = Cfg::new(routine);
    let (liveness, scopes) = (Liveness::new(routine, &cfg), TryScope::all(routine));
    let after_frees = frees.iter().map(|&free| Point { index: free.index + 1, ..free });
    let mut ends = after_frees.chain([allocation]).filter(|point| cfg.reaches(point.block));
    if ends.any(|point| holders.keys().any(|&var| is_live_before(routine, &liveness, &scopes, point, var))) {
        return Err(Escape::Outlived);
    }
    Ok(frees)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Start,
    Inside,
}

/// The variables that copies and sums may give an address in the block.
fn holders(routine: &Routine, allocation: Point) -> FxHashMap<VarId, Place> {
    let mut holders = FxHashMap::from_iter(allocation.quad(routine).op.def().map(|var| (var, Place::Start)));
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for quad in routine.quads() {
            let (dst, place) = match quad.op {
                Op::Copy { dst, src: Operand::Var(src) } => (dst, holders.get(&src).copied()),
                Op::Binary { dst, op: BinaryOp::Add, left: Operand::Var(left), .. } => {
                    (dst, holders.get(&left).map(|_| Place::Inside))
                }
                _ => continue,
            };
            if place > holders.get(&dst).copied() {
                holders.extend(place.map(|place| (dst, place)));
                changed = true;
            }
        }
    }
    holders
}

/// The runtime reads or writes the bytes there, and neither frees them nor looks for a header.
fn only_visits(effects: &Effects, position: usize) -> bool {
    let treatment = effects.arguments.get(position);
    treatment == Some(&Argument::Read) && effects.chain_call().is_none()
        || treatment == Some(&Argument::Changed)
            && effects.behaviour == Behaviour::Pure
            && effects.name != "pasq_retain"
}

/// A handler that is waiting at the point counts as coming next.
fn is_live_before(routine: &Routine, liveness: &Liveness, scopes: &[TryScope], point: Point, var: VarId) -> bool {
    let block = &routine.blocks[point.block];
    let waiting = scopes.iter().filter(|scope| scope.stretches.iter().any(|stretch| stretch.block == point.block));
    let mut is_tested = false;
    block.exit.for_each_use(|used| is_tested |= used == var);
    let is_live_later = || is_tested || block.exit.targets().iter().any(|&next| liveness.is_live_at_entry(next, var));
    waiting.flat_map(TryScope::handlers).any(|handler| liveness.is_live_at_entry(handler, var))
        || block.quads[point.index..]
            .iter()
            .find(|quad| quad.op.mentions(var))
            .map_or_else(is_live_later, |quad| quad.op.uses(var))
}
