//! Single assignments: the variables that have one definition, which dominates all their uses.

use cranelift_entity::EntityRef;

use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::flow::Flow;
use crate::ir::{Routine, VarId};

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
