//! Control-flow simplification. `simplify-cfg` removes blocks that cannot run, jumps to jumps, and boundaries that
//! nothing jumps to.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::analysis::graph::cfg::Cfg;
use crate::analysis::values::fold;
use crate::ir::{BlockId, Exit, Operand, Routine};
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    while bypass_empty_blocks(routine, cx) | drop_needless_tests(routine, cx) {}
    let cfg = Cfg::new(routine);
    remove_unreachable(routine, &cfg, cx);
    phi_runs(routine, &cfg, cx);
}

/// The one block to which an exit leads, where its operands are constants or its targets all the same.
pub fn only_target(exit: &Exit) -> Option<BlockId> {
    match *exit {
        Exit::Branch { then, otherwise, .. } if then == otherwise => Some(then),
        Exit::Branch { test, then, otherwise } => fold::test(test).map(|holds| if holds { then } else { otherwise }),
        Exit::Switch { value: Operand::Int(value), ref cases, otherwise } => Some(
            cases.iter().find(|case| (case.low..=case.high).contains(&value)).map_or(otherwise, |case| case.target),
        ),
        Exit::Switch { ref cases, otherwise, .. } => {
            cases.iter().all(|case| case.target == otherwise).then_some(otherwise)
        }
        _ => None,
    }
}

fn drop_needless_tests(routine: &mut Routine, cx: &Context) -> bool {
    let mut changed = false;
    for &id in &routine.order {
        let block = &mut routine.blocks[id];
        let message = || format!("dropped the test {}: it always leads to the same place", cx.quote(block.exit_span));
        if let Some(target) = only_target(&block.exit).filter(|_| cx.apply(block.exit_span, message)) {
            block.exit = Exit::Jump(target);
            changed = true;
        }
    }
    changed
}

fn bypass_empty_blocks(routine: &mut Routine, cx: &Context) -> bool {
    let mut onward: SecondaryMap<BlockId, Option<BlockId>> = SecondaryMap::with_capacity(routine.blocks.len());
    let resolve = |onward: &SecondaryMap<_, Option<BlockId>>, block| {
        std::iter::successors(Some(block), |&block| onward[block]).last().unwrap_or(block)
    };
    for &id in routine.order.iter().rev() {
        let block = &routine.blocks[id];
        let (Exit::Jump(target), true) = (&block.exit, block.quads.is_empty()) else { continue };
        let end = resolve(&onward, *target);
        if end == id {
            cx.decline(block.exit_span, || "this empty loop stays: it never ends".into());
        } else {
            onward[id] = Some(end);
        }
    }
    let mut changed = false;
    for &id in &routine.order {
        let block = &mut routine.blocks[id];
        let has_detour = block.exit.targets().into_iter().any(|target| onward[target].is_some());
        if has_detour && cx.apply(block.exit_span, || "a jump to a jump now goes straight there".into()) {
            block.exit.for_each_target_mut(|target| *target = resolve(&onward, *target));
            changed = true;
        }
    }
    changed
}

/// All go at once, since they may jump to each other.
fn remove_unreachable(routine: &mut Routine, cfg: &Cfg, cx: &Context) {
    if cfg.order().len() == routine.order.len() {
        return;
    }
    let dead = || routine.order.iter().filter(|&&block| !cfg.reaches(block)).map(|&block| &routine.blocks[block]);
    let first = dead().flat_map(|block| &block.quads).next().map(|quad| quad.span);
    let message = || match first {
        Some(span) => format!("removed code that cannot be reached, from {} on", cx.quote(span)),
        None => "removed labels that nothing jumps to".into(),
    };
    if cx.apply(first.unwrap_or(routine.span), message) {
        for &block in routine.order.iter().filter(|&&block| !cfg.reaches(block)) {
            routine.blocks[block].quads = Vec::new();
        }
        routine.order.retain(|&block| cfg.reaches(block));
    }
}

fn phi_runs(routine: &mut Routine, cfg: &Cfg, cx: &Context) {
    let mut is_merged = vec![false; routine.blocks.len()];
    for &id in cfg.order() {
        while let (Exit::Jump(next), false) = (&routine.blocks[id].exit, is_merged[id.index()]) {
            let next = *next;
            let message = || "joined two blocks that always run one after the other".into();
            if cfg.predecessors(next).len() > 1 || !cx.apply(routine.blocks[next].exit_span, message) {
                break;
            }
            let follower = &mut routine.blocks[next];
            let (quads, exit_span) = (std::mem::take(&mut follower.quads), follower.exit_span);
            let exit = std::mem::replace(&mut follower.exit, Exit::Unreachable);
            let block = &mut routine.blocks[id];
            block.quads.extend(quads);
            (block.exit, block.exit_span) = (exit, exit_span);
            is_merged[next.index()] = true;
        }
    }
    routine.order.retain(|block| !is_merged[block.index()]);
}
