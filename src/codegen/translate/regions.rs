//! Gives a loop that makes no calls its own copies of the values that it uses.
//!
//! Cranelift's allocator joins a variable's values throughout the routine, and splits them badly when some part of
//! that must survive a call: the spills then land inside hot loops. An addition of zero is a copy that it cannot see
//! through, so copies at the loop's borders leave it free to spill outside and keep registers inside.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value, types};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::translator::Translator;
use crate::analysis::body::loop_quads;
use crate::analysis::flow::Flow;
use crate::analysis::loops::LoopId;
use crate::ir::{BlockId, Op, Routine, VarId};

/// A region is a loop without calls that no larger such loop holds.
#[derive(Default)]
pub struct Regions {
    of_block: SecondaryMap<BlockId, Option<LoopId>>,
    /// Sorted.
    assigned: SecondaryMap<LoopId, Vec<VarId>>,
    /// The block through which each region is entered. It has the parameters of the header.
    preheaders: SecondaryMap<LoopId, Option<Block>>,
    /// To be filled once the present block has its exit.
    pub detours: Vec<Detour>,
    copies: FxHashMap<(LoopId, VarId), Value>,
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

/// Reals are left alone: x86-64 has no copy of them that the allocator cannot see through.
pub fn detach<'f>(ins: impl InstBuilder<'f>, value: Value) -> Value {
    if ins.data_flow_graph().value_type(value) == types::I64 { ins.iadd_imm_s(value, 0) } else { value }
}

impl Translator<'_, '_> {
    /// Where an edge from the present block to `target` must lead, if that is into a region.
    pub(super) fn preheader_of(&mut self, target: BlockId, header: Block) -> Option<Block> {
        let region = self.regions.of(target).filter(|&region| self.regions.of(self.current) != Some(region))?;
        if self.regions.preheaders[region].is_none() {
            let block = self.builder.create_block();
            let types: Vec<_> = self.builder.func.dfg.block_param_types(header).collect();
            let values = types.into_iter().map(|ty| self.builder.append_block_param(block, ty)).collect();
            self.regions.detours.push(Detour { block, values, target: header });
            self.regions.preheaders[region] = Some(block);
        }
        self.regions.preheaders[region]
    }

    pub(super) fn fill_detours(&mut self) {
        for Detour { block, values, target } in std::mem::take(&mut self.regions.detours) {
            self.builder.switch_to_block(block);
            let copy = |value| if self.regions.needs_copies { detach(self.ins(), value) } else { value }.into();
            let args: Vec<BlockArg> = values.into_iter().map(copy).collect();
            self.ins().jump(target, &args);
        }
    }

    /// The end of the region's preheader. The builder only appends to the present block, so this takes a cursor.
    pub(super) fn before(&mut self, region: LoopId) -> FuncCursor<'_> {
        let preheader = self.regions.preheaders[region].expect("a region is entered before it is translated");
        let location = self.location();
        FuncCursor::new(self.builder.func).with_srcloc(location).at_last_inst(preheader)
    }

    /// The present region's own copy of a variable that it does not assign.
    pub(super) fn own_copy(&mut self, var: VarId, value: Value) -> Value {
        let region =
            self.regions.of(self.current).filter(|&it| self.regions.needs_copies && !self.regions.assigns(it, var));
        // A variable that merges at the header has its own value there already.
        let Some(region) = region.filter(|&it| !self.is_parameter_of(self.flow.loops[it].header, var)) else {
            return value;
        };
        let copy = self
            .regions
            .copies
            .get(&(region, var))
            .copied()
            .unwrap_or_else(|| detach(self.before(region).ins(), value));
        self.regions.copies.insert((region, var), copy);
        copy
    }
}
