//! What keeps the iterations of a loop in their order, and how to say so in the source's words.

use crate::analysis::alias::{Footprint, RoutineOracle};
use crate::analysis::graph::cfg::Point;
use crate::ir::{Op, Role, Routine, VarId};
use crate::source::Sources;

#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    TooLarge,
    Exits,
    Uncounted,
    TestedEarly,
    InputOutput(Point),
    Ends(Point),
    Unwinding,
    Carried(VarId),
    RealOrder(VarId),
    /// One iteration may write what another reads or writes.
    Conflict {
        writer: (Point, Footprint),
        other: (Point, Footprint),
        other_writes: bool,
        /// How many iterations after the writer the other comes to the same place.
        distance: Option<i64>,
    },
    TooManyTests,
}

impl Obstacle {
    /// A clause about the loop.
    pub fn describe(self, routine: &Routine, oracle: &RoutineOracle, sources: &Sources) -> String {
        let place = |point: Point| {
            let quad = point.quad(routine);
            let name = match (&quad.op, quad.role) {
                (Op::Call { .. }, Role::Stated) => format!("the call {}", sources.quote(quad.span)),
                (Op::Call { .. }, _) => sources.quote(quad.span),
                (_, role) => role.name(quad.span, sources),
            };
            name + &sources.on_line(quad.span)
        };
        match self {
            Obstacle::TooLarge => "it is too large to analyse".into(),
            Obstacle::Exits => "it has more than one way out, or none".into(),
            Obstacle::Uncounted => "its trip count is not known on entry".into(),
            Obstacle::TestedEarly => "its test is not at the end of an iteration".into(),
            Obstacle::InputOutput(point) => format!("{} does input or output", place(point)),
            Obstacle::Ends(point) => format!("{} may end the program", place(point)),
            Obstacle::Unwinding => "its iterations prepare for exceptions, which only one thread can do".into(),
            Obstacle::Carried(var) => {
                format!("each iteration depends on the value of {} from the iteration before", routine.quoted_name(var))
            }
            Obstacle::RealOrder(var) => {
                format!("combining the reals in {} in another order could change the result", routine.quoted_name(var))
            }
            Obstacle::TooManyTests => "too many of its accesses would have to be tested for overlap".into(),
            Obstacle::Conflict { writer, other, other_writes, distance } => {
                let (written, touched) = (place(writer.0), place(other.0));
                let verb = if other_writes { "writes" } else { "reads" };
                let why = || oracle.why(writer.1, other.1, sources);
                match distance {
                    Some(iterations) => {
                        let when = if iterations > 0 { "before" } else { "later" };
                        let plural = if iterations.abs() == 1 { "" } else { "s" };
                        format!("{touched} {verb} what {written} writes {} iteration{plural} {when}", iterations.abs())
                    }
                    None if writer.0 == other.0 => {
                        format!("{written} may change one place on different iterations: {}", why())
                    }
                    None => format!("{written} may write what {touched} {verb} on another iteration: {}", why()),
                }
            }
        }
    }
}
