//! Gives a loop that makes no calls its own copies of the values that it uses.
//!
//! Cranelift's allocator joins a variable's values throughout the routine, and splits them badly when some part of
//! that must survive a call: the spills then land inside hot loops. An addition of zero is a copy that it cannot see
//! through, so copies at the loop's borders leave it free to spill outside and keep registers inside.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value, types};

use super::regions::Detour;
use super::state::Translator;
use crate::analysis::graph::natural_loops::LoopId;
use crate::ir::{BlockId, VarId};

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

    /// It takes two instructions to make, so a region makes it once.
    pub(super) fn real_constant(&mut self, bits: u64) -> Value {
        let real = f64::from_bits(bits);
        let Some(region) = self.regions.of(self.current).filter(|_| bits != 0) else {
            return self.ins().f64const(real);
        };
        let known = self.regions.reals.get(&(region, bits)).copied();
        let value = known.unwrap_or_else(|| self.before(region).ins().f64const(real));
        self.regions.reals.insert((region, bits), value);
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
            .unwrap_or_else(|| detach(self.before(region).ins(), value));
        self.regions.copies.insert((region, var), copy);
        copy
    }
}
