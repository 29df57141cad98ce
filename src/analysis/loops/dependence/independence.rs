//! The verdict on a whole loop: its iterations are independent, perhaps if some tests hold, or something keeps them in
//! order.

use super::memory::{Memory, Tests};
use super::nest::Nest;
use super::obstacle::Obstacle;
use super::scalars::{Role, Scalar, scalars};
use super::setting::Setting;
use crate::analysis::graph::loop_body::{loop_quads, loop_size};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::induction::{Induction, TripCount};
use crate::analysis::program::outline::Outline;
use crate::ir::{Behaviour, Callee, Op, Quad, Routine};

/// Every proof takes it that the loop makes at least two iterations, and fewer than this. A client must test that on
/// entry.
pub const MOST_ITERATIONS: i64 = 1 << 38;
const LARGEST_LOOP: usize = 3000;

/// Why the iterations of a loop may run in any order, and at once.
pub struct Independence {
    pub count: TripCount,
    pub scalars: Vec<Scalar>,
    pub tests: Tests,
    pub nest: Nest,
}

impl Independence {
    /// The loop must have no [`plain_obstacle`], which a client can rule out before it pays for a `Setting`.
    pub fn new(setting: &Setting, induction: &Induction) -> Result<Independence, Obstacle> {
        let count = setting.whole_iterations(induction)?;
        let scalars = scalars(setting, induction);
        if let Some(carried) = scalars.iter().find(|it| matches!(it.role, Role::Carried { .. })) {
            return Err(carried.obstacle());
        }
        let nest = Nest::new(setting, induction);
        let tests = Memory::new(setting, induction.body, &nest, 2).independence()?;
        Ok(Independence { count, scalars, tests, nest })
    }
}

/// What shows without any analysis.
pub fn plain_obstacle(routine: &Routine, of: &Loop, outline: &Outline) -> Option<Obstacle> {
    let is_observable = |(point, quad): (_, &Quad)| {
        let Op::Call { callee: Callee::External(external), .. } = quad.op else { return None };
        let effects = outline.externals[external]?;
        match effects.behaviour {
            _ if effects.chain_call().is_some() => Some(Obstacle::Unwinding),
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
