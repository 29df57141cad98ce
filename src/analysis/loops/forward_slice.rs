//! Forward slicing within a loop. It estimates, for passes that trade branches for arithmetic, which values decide
//! where a loop's later iterations load from.

use rustc_hash::FxHashMap;

use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::Loop;
use crate::ir::{Op, Operand, Routine, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Influence {
    None,
    Computed,
    /// A load lies between, so the processor must wait for both.
    Loaded,
}

/// What one variable has a say in within a loop, on its own iteration and the next.
pub struct ForwardSlice(FxHashMap<VarId, Influence>);

impl ForwardSlice {
    pub fn new(routine: &Routine, of: &Loop, var: VarId) -> ForwardSlice {
        let mut slice = ForwardSlice(FxHashMap::from_iter([(var, Influence::Computed)]));
        for (_, quad) in loop_quads(routine, of).chain(loop_quads(routine, of)) {
            let influence = slice.on_result(&quad.op);
            if let Some(result) = quad.op.def().filter(|&result| influence > slice.on(result.into())) {
                slice.0.insert(result, influence);
            }
        }
        slice
    }

    pub fn on(&self, operand: Operand) -> Influence {
        operand.as_var().and_then(|var| self.0.get(&var)).copied().unwrap_or(Influence::None)
    }

    pub fn on_result(&self, op: &Op) -> Influence {
        let mut influence = Influence::None;
        op.for_each_operand(|operand| influence = influence.max(self.on(operand)));
        if influence > Influence::None && matches!(op, Op::Load { .. }) { Influence::Loaded } else { influence }
    }
}
