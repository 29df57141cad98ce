//! Which trips of a loop depend on each other.
//!
//! `steps` compares the accesses of an innermost loop. For a loop at any depth, `scalars` explains the variables that
//! it assigns, `nest` writes each address as a polynomial in the trips of the loop and of those inside it, and `memory`
//! proves each pair of accesses that the oracle cannot part to be independent: by the `bounds` of their addresses, by
//! their `rows`, or because their cells are fresh. What only the running program knows becomes a test on entry.

mod bounds;
mod margins;
mod memory;
mod nest;
mod obstacle;
mod rows;
mod scalars;
mod steps;

pub use margins::Either;
pub use memory::{Memory, Tests};
pub use nest::Nest;
pub use obstacle::Obstacle;
pub use rows::{RowTest, Rows};
pub use scalars::{Role, Scalar, scalars};
pub use steps::{Reference, Relation, references, relate};

use super::alias::RoutineOracle;
use super::assignments::{Assignments, Merges};
use super::body::{Body, loop_quads, loop_size};
use super::flow::Flow;
use super::induction::{Count, Induction};
use super::interval::Interval;
use super::liveness::Liveness;
use super::loops::Loop;
use super::outline::Outline;
use super::ranges::Ranges;
use crate::ir::{Behaviour, Callee, Exit, Op, Quad, Routine, VarId};

/// Every proof takes it that the loop makes at least two trips, and fewer than this. A client must test that on entry.
pub const MOST_TRIPS: i64 = 1 << 38;
const LARGEST_LOOP: usize = 3000;

/// What the analyses of all the loops of one routine share.
pub struct Setting<'a> {
    pub routine: &'a Routine,
    pub flow: &'a Flow,
    pub oracle: &'a RoutineOracle<'a>,
    pub outline: &'a Outline,
    pub ranges: Ranges,
    pub liveness: Liveness<'a>,
    assignments: Assignments,
    merges: Merges,
}

/// Why the trips of a loop may run in any order, and at once.
pub struct Independence {
    pub count: Count,
    pub scalars: Vec<Scalar>,
    pub tests: Tests,
    pub nest: Nest,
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
            merges: Merges::new(routine, flow),
        }
    }

    pub fn independence(&self, of: &Loop) -> Result<Independence, Obstacle> {
        plain_obstacle(self.routine, of, self.outline).map_or(Ok(()), Err)?;
        let body = Body::new(self.routine, self.flow, of);
        let induction = Induction::new(self.routine, &body, &self.ranges);
        let count = self.whole_trips(&induction)?;
        let scalars = scalars(self, &induction);
        if let Some(carried) = scalars.iter().find(|it| matches!(it.role, Role::Carried { .. })) {
            return Err(carried.obstacle());
        }
        let nest = Nest::new(self, of);
        let tests = Memory::new(self, &body, &nest, 2).independence()?;
        Ok(Independence { count, scalars, tests, nest })
    }

    /// Holds every value that the loop assigns to an integer variable.
    pub fn assigned_range(&self, of: &Loop, var: VarId) -> Option<Interval> {
        let assignments = loop_quads(self.routine, of).filter(|(_, quad)| quad.op.def() == Some(var));
        let result =
            |(point, quad): (_, &Quad)| self.ranges.unwrapped(point, &quad.op).wrap(self.outline.result_type(&quad.op));
        assignments.map(result).reduce(Interval::join)
    }

    /// The count of a loop that ends only at the end of a trip.
    pub fn whole_trips(&self, induction: &Induction) -> Result<Count, Obstacle> {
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

/// What shows without any analysis.
pub fn plain_obstacle(routine: &Routine, of: &Loop, outline: &Outline) -> Option<Obstacle> {
    let is_observable = |(point, quad): (_, &Quad)| {
        let Op::Call { callee: Callee::External(external), .. } = quad.op else { return None };
        match outline.externals[external]?.behaviour {
            Behaviour::Pure | Behaviour::MayFail => None,
            Behaviour::Observable => Some(Obstacle::InputOutput(point)),
            Behaviour::Ends => Some(Obstacle::Ends(point)),
        }
    };
    if loop_size(routine, of) > LARGEST_LOOP {
        Some(Obstacle::TooLarge)
    } else if let Some(obstacle) = loop_quads(routine, of).find_map(is_observable) {
        Some(obstacle)
    } else {
        (of.exits.len() != 1 || of.is_irreducible).then_some(Obstacle::Exits)
    }
}
