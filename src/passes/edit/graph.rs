//! Changes to the flow graph.

use rustc_hash::FxHashMap;

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::Cfg;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{BlockId, Exit, Operand, Routine, Test, VarId};
use crate::passes::context::Context;
use crate::source::Span;

/// Runs `work` with every loop given a preheader, and a single latch that no inner loop has. Those that it leaves
/// empty go again.
pub fn with_loop_form(routine: &mut Routine, cx: &Context, work: impl FnOnce(&mut Routine, &Flow)) {
    let flow = cx.flow(routine);
    if flow.loops.is_empty() {
        return;
    }
    let mut added = Vec::new();
    for found in flow.loops.inner_first() {
        let mut funnel = |routine: &mut Routine, sources: &[BlockId]| {
            let block = routine.new_block(Exit::Jump(found.header), Span::NONE);
            sources.iter().for_each(|&source| redirect(routine, source, found.header, block));
            added.push(block);
            block
        };
        if found.preheader.is_none() {
            let sources = flow.cfg.predecessors(found.header);
            let preheader = funnel(routine, &sources[..sources.len() - found.latches.len()]);
            insert_before(routine, found.header, &[preheader]);
        }
        let is_own = |block| flow.loops.innermost(block).is_some_and(|id| flow.loops[id].header == found.header);
        if let Some(&last) = found.latches.last().filter(|&&last| found.latches.len() > 1 || !is_own(last)) {
            let latch = funnel(routine, &found.latches);
            insert_after(routine, last, &[latch]);
        }
    }
    drop(flow);
    work(routine, &cx.flow(routine));
    let is_idle = |&block: &BlockId| match routine.blocks[block].exit {
        Exit::Jump(target) if routine.blocks[block].quads.is_empty() => Some((block, target)),
        _ => None,
    };
    let idle: FxHashMap<BlockId, BlockId> = added.iter().filter_map(is_idle).collect();
    if !idle.is_empty() {
        routine.order.retain(|block| !idle.contains_key(block));
        for &block in &routine.order {
            routine.blocks[block].exit.for_each_target_mut(|target| {
                while let Some(&next) = idle.get(target) {
                    *target = next;
                }
            });
        }
    }
}

/// Turns every edge from `source` to `old` into an edge to `new`.
pub fn redirect(routine: &mut Routine, source: BlockId, old: BlockId, new: BlockId) {
    routine.blocks[source].exit.for_each_target_mut(|target| {
        if *target == old {
            *target = new;
        }
    });
}

fn position(routine: &Routine, block: BlockId) -> usize {
    routine.order.iter().position(|&placed| placed == block).expect("the block is in use")
}

pub fn insert_before(routine: &mut Routine, anchor: BlockId, blocks: &[BlockId]) {
    let at = position(routine, anchor);
    routine.order.splice(at..at, blocks.iter().copied());
}

pub fn insert_after(routine: &mut Routine, anchor: BlockId, blocks: &[BlockId]) {
    let at = position(routine, anchor) + 1;
    routine.order.splice(at..at, blocks.iter().copied());
}

/// Copies a region that is entered only at its first block, and returns the copies, which are not yet in `order`.
/// Edges within the region lead to copies. Stable variables that only the region uses are renamed in the copy.
///
/// `assignments` may be older than other changes, if those left the region's own variables alone.
pub fn duplicate(routine: &mut Routine, region: &[BlockId], assignments: &Assignments) -> Vec<BlockId> {
    let mut uses: FxHashMap<VarId, usize> = FxHashMap::default();
    let mut assigned = Vec::new();
    for &block in region {
        let mut count = |var| *uses.entry(var).or_default() += 1;
        for quad in &routine.blocks[block].quads {
            quad.op.for_each_use(&mut count);
            assigned.extend(quad.op.def());
        }
        routine.blocks[block].exit.for_each_use(count);
    }
    let mut renamed = FxHashMap::default();
    for var in assigned {
        if assignments.is_stable(var) && assignments.use_count(var) == uses.get(&var).copied().unwrap_or(0) {
            renamed.insert(var, routine.vars.push(routine.vars[var].clone()));
        } else {
            routine.allow_reassignment(var);
        }
    }
    let copies: Vec<BlockId> = region.iter().map(|&block| routine.blocks.push(routine.blocks[block].clone())).collect();
    let copy_of: FxHashMap<BlockId, BlockId> = region.iter().copied().zip(copies.iter().copied()).collect();
    let rename = |var: &mut VarId| *var = renamed.get(var).copied().unwrap_or(*var);
    let rename_operand = |operand: &mut Operand| {
        if let Operand::Var(var) = operand {
            rename(var);
        }
    };
    for &copy in &copies {
        let block = &mut routine.blocks[copy];
        block.label = None;
        for quad in &mut block.quads {
            quad.op.for_each_operand_mut(rename_operand);
            quad.op.def_mut().into_iter().for_each(rename);
        }
        block.exit.for_each_operand_mut(rename_operand);
        block.exit.for_each_target_mut(|target| *target = copy_of.get(target).copied().unwrap_or(*target));
    }
    copies
}

/// The assignments that code needs which starts the routine's body again: each variable that may be read before it
/// is assigned, parameters apart, with its zero.
pub fn fresh_start(routine: &Routine) -> Vec<(VarId, Operand)> {
    let cfg = Cfg::new(routine);
    let liveness = Liveness::new(routine, &cfg);
    let is_read_unset = |&var: &VarId| {
        liveness.is_live_at_entry(routine.entry(), var) && routine.params.iter().all(|param| param.var != var)
    };
    routine.vars.keys().filter(is_read_unset).map(|var| (var, Operand::zero(routine.vars[var].ty))).collect()
}

/// Makes the preheader run the loop if `test` holds, and a copy of it if not. Returns the copies of the loop's blocks.
pub fn version_loop(
    routine: &mut Routine,
    of: &Loop,
    test: Test,
    span: Span,
    assignments: &Assignments,
) -> Vec<BlockId> {
    let copies = duplicate(routine, &of.blocks, assignments);
    let last = routine.order.iter().copied().rfind(|block| of.blocks.contains(block)).unwrap_or(of.header);
    insert_after(routine, last, &copies);
    let preheader = &mut routine.blocks[of.preheader.expect("loops have been given preheaders")];
    (preheader.exit, preheader.exit_span) = (Exit::Branch { test, then: of.header, otherwise: copies[0] }, span);
    copies
}
