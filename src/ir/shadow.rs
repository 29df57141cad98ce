//! Lets a handler see variables as they were at the failure.
//!
//! By itself a handler finds each variable as it was at the `Try`, and only memory as it was at the failure. So a
//! variable that the body assigns and the handler may read gets a shadow in memory.

use std::collections::{BTreeMap, BTreeSet};

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Address, BlockId, Op, Quad, Routine, Slot, SlotId, TryScope, VarId};
use crate::source::Span;

/// Each such variable is stored before the `Try` and after each assignment within it, and loaded in the handler.
pub fn shadow_handler_variables(routine: &mut Routine) {
    let mut liveness = SparseLiveness::new(routine);
    let mut shadows = BTreeMap::new();
    // By block and position, the variables to store there, and those to load.
    let mut transfers: BTreeMap<(BlockId, usize), [BTreeSet<VarId>; 2]> = BTreeMap::new();
    for scope in TryScope::all(routine) {
        for stretch in &scope.stretches {
            for index in stretch.quads.clone() {
                let Some(var) = routine.blocks[stretch.block].quads[index].op.def() else { continue };
                if !scope.handlers().any(|handler| liveness.is_live_at_entry(handler, var)) {
                    continue;
                }
                shadows.entry(var).or_insert_with(|| new_shadow(routine, var));
                transfers.entry((stretch.block, index + 1)).or_default()[0].insert(var);
                for &(entry, handler) in &scope.entries {
                    transfers.entry((entry, routine.blocks[entry].quads.len())).or_default()[0].insert(var);
                    transfers.entry((handler, 1)).or_default()[1].insert(var);
                }
            }
        }
    }
    for ((block, index), [stored, loaded]) in transfers.into_iter().rev() {
        let place = |var: VarId| (routine.vars[var].ty, Address::of(shadows[&var]));
        let loads = loaded.into_iter().map(|dst| Op::Load { dst, ty: place(dst).0, address: place(dst).1 });
        let stores =
            stored.into_iter().map(|var| Op::Store { ty: place(var).0, address: place(var).1, value: var.into() });
        let span = routine.blocks[block].quads[..index].last().map_or(routine.blocks[block].exit_span, |it| it.span);
        let quads: Vec<Quad> = loads.chain(stores).map(|op| Quad::new(op, span)).collect();
        routine.blocks[block].quads.splice(index..index, quads);
    }
}

fn new_shadow(routine: &mut Routine, var: VarId) -> SlotId {
    routine.allow_reassignment(var);
    let name = routine.vars[var].name.clone().expect("it has just been named");
    routine.slots.push(Slot { name, size: routine.vars[var].ty.size(), align: 8, span: Span::NONE })
}

/// Liveness of one variable at a time, by a search backwards from its uses.
struct SparseLiveness {
    predecessors: SecondaryMap<BlockId, Vec<BlockId>>,
    /// The blocks that read the variable before they assign it, until it is first asked about.
    readers: SecondaryMap<VarId, Vec<BlockId>>,
    assignments: FxHashSet<(BlockId, VarId)>,
    live: FxHashMap<VarId, FxHashSet<BlockId>>,
}

impl SparseLiveness {
    fn new(routine: &Routine) -> SparseLiveness {
        let mut predecessors: SecondaryMap<BlockId, Vec<BlockId>> = SecondaryMap::new();
        let mut readers: SecondaryMap<VarId, Vec<BlockId>> = SecondaryMap::new();
        let mut assignments = FxHashSet::default();
        for &id in &routine.order {
            let block = &routine.blocks[id];
            let mut read = |var, assignments: &FxHashSet<_>| {
                if !assignments.contains(&(id, var)) {
                    readers[var].push(id);
                }
            };
            for quad in &block.quads {
                quad.op.for_each_use(|var| read(var, &assignments));
                assignments.extend(quad.op.def().map(|var| (id, var)));
            }
            block.exit.for_each_use(|var| read(var, &assignments));
            block.exit.targets().into_iter().for_each(|target| predecessors[target].push(id));
        }
        SparseLiveness { predecessors, readers, assignments, live: FxHashMap::default() }
    }

    fn is_live_at_entry(&mut self, block: BlockId, var: VarId) -> bool {
        let mut pending = std::mem::take(&mut self.readers[var]);
        let live = self.live.entry(var).or_default();
        while let Some(block) = pending.pop() {
            if live.insert(block) {
                pending.extend(self.predecessors[block].iter().filter(|&&it| !self.assignments.contains(&(it, var))));
            }
        }
        live.contains(&block)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::text::print;
    use crate::ir::{read_str, verify};

    #[test]
    fn only_what_the_body_assigns_and_the_handler_reads_is_shadowed() {
        let (mut program, _) = read_str(
            "slot r: 32; A: kept := 1; try &r goto Body else Handler
             Body: seen := 2; unseen := 3; call pasq_leave(&r); kept := 4; seen := 5; return
             Handler: call pasq_catch(); unseen := seen + kept; call pasq_sleep(unseen)",
        );
        shadow_handler_variables(&mut program.routines[program.main]);
        verify(&program).unwrap();
        let text = print(&program).replace("\n  ", "; ");
        let expected = "A:; kept := 1; store.i64 [&seen] := seen; try &r goto Body else Handler\n\
            Body:; seen := 2; store.i64 [&seen] := seen; unseen := 3; call pasq_leave(&r); kept := 4; seen := 5; return\n\
            Handler:; call pasq_catch(); seen := load.i64 [&seen]; unseen := seen + kept;";
        assert!(text.contains(expected), "{text}");
    }
}
