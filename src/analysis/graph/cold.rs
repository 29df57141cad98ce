//! The blocks that seldom run: handlers, and those that can only lead to an error or to the end of the program.

use cranelift_entity::{EntitySet, SecondaryMap};

use super::cfg::Cfg;
use crate::ir::{BlockId, Callee, Exit, Op, Program, Routine, RoutineId};

/// The routines that have no way to return.
pub struct DeadEnds(SecondaryMap<RoutineId, bool>);

impl DeadEnds {
    pub fn new(program: &Program) -> DeadEnds {
        let mut dead_ends = SecondaryMap::new();
        for (id, routine) in program.live_routines() {
            dead_ends[id] = !routine.order.iter().any(|&block| matches!(routine.blocks[block].exit, Exit::Return(_)));
        }
        DeadEnds(dead_ends)
    }

    /// With the routines that can return only after calling one of those, as the helpers that raise errors do.
    pub fn through_calls(program: &Program, bottom_up: &[RoutineId]) -> DeadEnds {
        let mut dead_ends = DeadEnds::new(program);
        for &id in bottom_up.iter().filter(|&&id| !program.routines[id].is_dropped()) {
            let routine = &program.routines[id];
            let cold = dead_ends.cold_blocks(routine, &Cfg::new(routine));
            let returns =
                |&block: &BlockId| matches!(routine.blocks[block].exit, Exit::Return(_)) && !cold.contains(block);
            let ends_at_once =
                routine.blocks[routine.entry()].quads.iter().any(|quad| dead_ends.never_returns(&quad.op));
            dead_ends.0[id] = ends_at_once || !routine.order.iter().any(returns);
        }
        dead_ends
    }

    fn never_returns(&self, op: &Op) -> bool {
        matches!(*op, Op::Call { callee: Callee::Routine(callee), .. } if self.0[callee])
    }

    /// The entry is never among them, nor is a loop that can be reached without passing one.
    pub fn cold_blocks(&self, routine: &Routine, cfg: &Cfg) -> EntitySet<BlockId> {
        let mut cold = EntitySet::new();
        for &id in cfg.order()[1..].iter().rev() {
            let block = &routine.blocks[id];
            let leads_nowhere =
                !matches!(block.exit, Exit::Return(_)) && cfg.successors(id).iter().all(|&next| cold.contains(next));
            if leads_nowhere || block.quads.iter().any(|quad| self.never_returns(&quad.op)) {
                cold.insert(id);
            }
        }
        for &id in &cfg.order()[1..] {
            let is_cold_edge = |&from: &BlockId| {
                cfg.rank(from) >= cfg.rank(id)
                    || cold.contains(from)
                    || matches!(routine.blocks[from].exit, Exit::Try { handler, .. } if handler == id)
            };
            if cfg.predecessors(id).iter().all(is_cold_edge) {
                cold.insert(id);
            }
        }
        cold
    }
}
