//! Where each variable is assigned, and where different assignments of one variable meet.

use cranelift_entity::EntityRef;

use super::cfg::{Point, points};
use super::flow::Flow;
use super::lists::Lists;
use crate::ir::{BlockId, Routine, VarId};

#[derive(Clone, Copy, Default)]
struct Usage {
    first: Option<Point>,
    uses: u32,
    is_parameter: bool,
    varies: bool,
}

/// Counts reachable code only.
pub struct Assignments {
    usage: Vec<Usage>,
}

impl Assignments {
    pub fn new(routine: &Routine, flow: &Flow) -> Assignments {
        let mut usage = vec![Usage::default(); routine.vars.len()];
        routine.params.iter().for_each(|param| usage[param.var.index()].is_parameter = true);
        // In reverse postorder an assignment that dominates a use is met before it.
        for &block in flow.cfg.order() {
            let read = |entry: &mut Usage| {
                entry.uses += 1;
                entry.varies |= entry.first.is_some_and(|first| !flow.dominators.dominates(first.block, block));
            };
            for (point, quad) in points(routine, block) {
                quad.op.for_each_use(|var| read(&mut usage[var.index()]));
                if let Some(var) = quad.op.def() {
                    let entry = &mut usage[var.index()];
                    entry.varies |= entry.first.is_some() || entry.uses > 0 || entry.is_parameter;
                    entry.first.get_or_insert(point);
                }
            }
            routine.blocks[block].exit.for_each_use(|var| read(&mut usage[var.index()]));
        }
        Assignments { usage }
    }

    /// Whether the variable is never assigned, or once and before all its uses, like a name in SSA form.
    pub fn is_stable(&self, var: VarId) -> bool {
        self.usage.get(var.index()).is_some_and(|usage| !usage.varies)
    }

    /// The one assignment of a stable variable.
    pub fn only(&self, var: VarId) -> Option<Point> {
        self.usage.get(var.index()).filter(|usage| !usage.varies)?.first
    }

    pub fn use_count(&self, var: VarId) -> usize {
        self.usage[var.index()].uses as usize
    }
}

/// For each block, the variables that may have different values on its incoming edges: where SSA form has its
/// phi functions. Stable variables have none.
pub struct Merges {
    lists: Lists<VarId>,
}

impl Merges {
    pub fn new(routine: &Routine, flow: &Flow) -> Merges {
        let assignments = Assignments::new(routine, flow);
        Merges::of(routine, flow, |var| !assignments.is_stable(var))
    }

    /// For the chosen variables, stable or not.
    pub fn of(routine: &Routine, flow: &Flow, is_chosen: impl Fn(VarId) -> bool) -> Merges {
        let mut sites = Vec::new();
        for &block in flow.cfg.order() {
            let assigned = routine.blocks[block].quads.iter().filter_map(|quad| quad.op.def());
            sites.extend(assigned.filter(|&var| is_chosen(var)).map(|var| (var, block)));
        }
        sites.sort_unstable();
        let frontiers = frontiers(routine, flow);
        let mut merged = Vec::new();
        let mut last_merged = vec![None; routine.blocks.len()];
        let mut pending = Vec::new();
        for (var, block) in sites {
            pending.push(block);
            while let Some(block) = pending.pop() {
                for &join in frontiers.get(block.index()) {
                    if last_merged[join.index()].replace(var) != Some(var) {
                        merged.push((join.index(), var));
                        pending.push(join);
                    }
                }
            }
        }
        Merges { lists: Lists::new(routine.blocks.len(), merged.iter().copied()) }
    }

    pub fn at(&self, block: BlockId) -> &[VarId] {
        self.lists.get(block.index())
    }

    /// The block's merges, each with its number among all the merges of the routine.
    pub fn numbered(&self, block: BlockId) -> impl Iterator<Item = (usize, VarId)> {
        self.lists.range(block.index()).zip(self.at(block).iter().copied())
    }

    pub fn count(&self) -> usize {
        self.lists.total()
    }
}

/// The dominance frontier of each block.
pub fn frontiers(routine: &Routine, flow: &Flow) -> Lists<BlockId> {
    let mut pairs = Vec::new();
    let mut last_join = vec![None; routine.blocks.len()];
    for &join in flow.cfg.order().iter().filter(|&&block| flow.cfg.predecessors(block).len() > 1) {
        let top = flow.dominators.parent(join);
        for &from in flow.cfg.predecessors(join) {
            let above = std::iter::successors(Some(from), |&block| flow.dominators.parent(block));
            for block in above.take_while(|&block| Some(block) != top) {
                if last_join[block.index()].replace(join) == Some(join) {
                    break;
                }
                pairs.push((block.index(), join));
            }
        }
    }
    Lists::new(routine.blocks.len(), pairs.iter().copied())
}
