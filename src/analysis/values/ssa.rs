//! Phi placement for static single assignment (SSA) form, by iterated dominance frontiers.

use cranelift_entity::EntityRef;

use super::assignments::Assignments;
use crate::analysis::containers::lists::Lists;
use crate::analysis::graph::flow::Flow;
use crate::ir::{BlockId, Routine, VarId};

/// For each block, the variables that may have different values on its incoming edges: where SSA form has its
/// phi functions. Stable variables have none.
pub struct Phis {
    pub lists: Lists<VarId>,
}

impl Phis {
    pub fn new(routine: &Routine, flow: &Flow) -> Phis {
        let assignments = Assignments::new(routine, flow);
        Phis::of(routine, flow, |var| !assignments.is_stable(var))
    }

    /// For the chosen variables, stable or not.
    pub fn of(routine: &Routine, flow: &Flow, is_chosen: impl Fn(VarId) -> bool) -> Phis {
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
        Phis { lists: Lists::new(routine.blocks.len(), merged.iter().copied()) }
    }

    pub fn at(&self, block: BlockId) -> &[VarId] {
        self.lists.get(block.index())
    }

    /// The block's merges, each with its number among all the phis of the routine.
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
