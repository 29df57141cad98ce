//! Gives a loop that makes no calls its own copies of the values that it uses.
//!
//! Cranelift's allocator joins a variable's values throughout the routine, and splits them badly when some part of
//! that must survive a call: the spills then land inside hot loops. An addition of zero is a copy that it cannot see
//! through, so copies at the loop's borders leave it free to spill outside and keep registers inside.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value, types};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::translate::Translator;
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
    gates: SecondaryMap<LoopId, Option<Block>>,
    copies: FxHashMap<(LoopId, VarId), Value>,
    /// Without calls anywhere, copies would only add work.
    pub needs_copies: bool,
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

impl Translator<'_> {
    /// Reals are left alone: x86-64 has no copy of them that the allocator cannot see through.
    pub(super) fn detach(&mut self, value: Value) -> Value {
        if self.cursor.func.dfg.value_type(value) == types::I64 { self.ins().iadd_imm_s(value, 0) } else { value }
    }

    /// Where an edge from the present block to `target` must lead, if that is into a region.
    pub(super) fn gate_to(&mut self, target: BlockId, header: Block) -> Option<Block> {
        let region = self.regions.of(target).filter(|&region| self.regions.of(self.current) != Some(region))?;
        if self.regions.gates[region].is_none() {
            let (position, gate) = (self.cursor.position(), self.new_block());
            self.cursor.goto_bottom(gate);
            let types: Vec<_> = self.cursor.func.dfg.block_param_types(header).collect();
            let pass_on = |ty| {
                let value = self.cursor.func.dfg.append_block_param(gate, ty);
                if self.regions.needs_copies { self.detach(value) } else { value }.into()
            };
            let args: Vec<BlockArg> = types.into_iter().map(pass_on).collect();
            self.ins().jump(header, &args);
            self.cursor.set_position(position);
            self.regions.gates[region] = Some(gate);
        }
        self.regions.gates[region]
    }

    /// Makes a value in the region's gate.
    pub(super) fn before(&mut self, region: LoopId, make: impl FnOnce(&mut Self) -> Value) -> Value {
        let position = self.cursor.position();
        self.cursor.goto_last_inst(self.regions.gates[region].expect("a region is entered before it is translated"));
        let value = make(self);
        self.cursor.set_position(position);
        value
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
            .unwrap_or_else(|| self.before(region, |this| this.detach(value)));
        self.regions.copies.insert((region, var), copy);
        copy
    }
}
