//! The facts on a routine from which the dependences of its loops are found.

use super::obstacle::Obstacle;
use crate::analysis::alias::RoutineOracle;
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::induction::{Induction, TripCount};
use crate::analysis::program::outline::Outline;
use crate::analysis::values::assignments::Assignments;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::ranges::Ranges;
use crate::analysis::values::ssa::Phis;
use crate::ir::{Exit, Quad, Routine, VarId};

/// What the analyses of all the loops of one routine share.
pub struct Setting<'a> {
    pub routine: &'a Routine,
    pub flow: &'a Flow,
    pub oracle: &'a RoutineOracle<'a>,
    pub outline: &'a Outline,
    pub ranges: Ranges,
    pub liveness: Liveness<'a>,
    pub(super) assignments: Assignments,
    pub(super) phis: Phis,
}

impl<'a> Setting<'a> {
    pub fn new(routine: &'a Routine, flow: &'a Flow, oracle: &'a RoutineOracle<'a>, outline: &'a Outline) -> Self {
        Setting {
            routine,
            flow,
            oracle,
            outline,
            ranges: Ranges::with_headers(routine, flow, outline),
            liveness: Liveness::new(routine, &flow.cfg),
            assignments: Assignments::new(routine, flow),
            phis: Phis::new(routine, flow),
        }
    }

    /// Holds every value that the loop assigns to an integer variable.
    pub fn assigned_range(&self, of: &Loop, var: VarId) -> Option<Interval> {
        let assignments = loop_quads(self.routine, of).filter(|(_, quad)| quad.op.def() == Some(var));
        let result =
            |(point, quad): (_, &Quad)| self.ranges.unwrapped(point, &quad.op).wrap(self.outline.result_type(&quad.op));
        assignments.map(result).reduce(Interval::join)
    }

    /// The count of a loop that ends only at the end of an iteration.
    pub fn whole_iterations(&self, induction: &Induction) -> Result<TripCount, Obstacle> {
        let of = induction.body.of;
        let count = induction.any_count(self.routine).ok_or(Obstacle::Uncounted)?;
        let is_last = |latch| {
            let block = &self.routine.blocks[latch];
            let only_jumps = block.quads.is_empty() && matches!(block.exit, Exit::Jump(_));
            latch == count.test.block || only_jumps && self.flow.cfg.predecessors(latch) == [count.test.block]
        };
        if of.only_latch().is_some_and(is_last) { Ok(count) } else { Err(Obstacle::TestedEarly) }
    }
}
