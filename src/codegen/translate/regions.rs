//! The loops that make no calls, which get their own copies of values.

use cranelift_codegen::ir::{Block, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::LoopId;
use crate::ir::{BlockId, Op, Routine, VarId};

/// A region is a loop without calls that no larger such loop holds.
#[derive(Default)]
pub struct Regions {
    of_block: SecondaryMap<BlockId, Option<LoopId>>,
    /// Sorted.
    assigned: SecondaryMap<LoopId, Vec<VarId>>,
    /// The block through which each region is entered. It has the parameters of the header.
    pub preheaders: SecondaryMap<LoopId, Option<Block>>,
    /// To be filled once the present block has its exit.
    pub detours: Vec<Detour>,
    pub copies: FxHashMap<(LoopId, VarId), Value>,
    /// By their bits.
    pub reals: FxHashMap<(LoopId, u64), Value>,
    /// Without calls anywhere, copies would only add work.
    pub needs_copies: bool,
}

/// A block on an edge, which passes copies of the values on.
pub struct Detour {
    pub block: Block,
    pub values: Vec<Value>,
    pub target: Block,
}

impl Regions {
    pub fn new(routine: &Routine, flow: &Flow) -> Regions {
        let is_call = |op: &Op| matches!(op, Op::Call { .. });
        let mut regions = Regions { needs_copies: routine.quads().any(|quad| is_call(&quad.op)), ..Regions::default() };
        for found in flow.loops.inner_first().rev() {
            if regions.of_block[found.header].is_none()
                && !loop_quads(routine, found).any(|(_, quad)| is_call(&quad.op))
            {
                found.blocks.iter().for_each(|&block| regions.of_block[block] = Some(found.id));
                let assigned = &mut regions.assigned[found.id];
                assigned.extend(loop_quads(routine, found).filter_map(|(_, quad)| quad.op.def()));
                assigned.sort_unstable();
                assigned.dedup();
            }
        }
        regions
    }

    pub fn of(&self, block: BlockId) -> Option<LoopId> {
        self.of_block[block]
    }

    pub fn assigns(&self, region: LoopId, var: VarId) -> bool {
        self.assigned[region].binary_search(&var).is_ok()
    }

    /// The variables that the region before `block` in the dominator tree assigns, if `block` is in none.
    pub fn left_behind(&self, flow: &Flow, block: BlockId) -> &[VarId] {
        let above = flow.dominators.parent(block).and_then(|parent| self.of(parent));
        above.filter(|_| self.needs_copies && self.of(block).is_none()).map_or(&[], |region| &self.assigned[region])
    }
}
