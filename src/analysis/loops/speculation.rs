//! Safety of speculation and code motion: what stands in the way of running a quad earlier than the program does.

use rustc_hash::FxHashMap;

use crate::analysis::alias::{Footprint, RoutineOracle};
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::program::outline::Outline;
use crate::ir::{BinaryOp, Op, Quad, Routine};

/// Whether the quad does nothing but give a result, whatever its operands are.
pub fn is_speculatable(routine: &Routine, outline: &Outline, quad: &Quad) -> bool {
    match quad.op {
        Op::Binary { op, ty, right, .. } if op.divides() && ty.is_integer() => {
            right.as_int().is_some_and(|divisor| divisor != 0 && (divisor != -1 || op != BinaryOp::Div))
        }
        Op::Copy { .. } | Op::Unary { .. } | Op::Binary { .. } | Op::Compare { .. } | Op::Select { .. } => true,
        Op::Load { .. } => quad.read().is_some_and(|access| outline.is_always_valid(routine, &access)),
        Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Call { .. } | Op::Check { .. } => false,
    }
}

/// How a quad can end the program, or show that it has got so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Failure {
    /// It may follow nil. Two such quads may change places, since they give the same error.
    Fault,
    /// It is a check, or a quotient that may be too large.
    Check,
    /// A call that may do input or output, fail, or never return.
    Observable,
}

impl Failure {
    pub fn of(quad: &Quad, oracle: &RoutineOracle) -> Option<Failure> {
        match quad.op {
            Op::Call { .. } if oracle.call(quad).observable => Some(Failure::Observable),
            Op::Check { .. } => Some(Failure::Check),
            _ if may_overflow_quotient(&quad.op) => Some(Failure::Check),
            _ => oracle.may_fault(quad).then_some(Failure::Fault),
        }
    }
}

pub fn may_overflow_quotient(op: &Op) -> bool {
    matches!(*op, Op::Binary { op: BinaryOp::Div, ty, right, .. } if ty.is_integer() && right.as_int().is_none_or(|it| it == -1))
}

/// What has been passed on the way through a loop's first iteration that something which can fail must not overtake.
#[derive(Default)]
pub struct Barriers {
    /// By `Failure`, the first quad of that kind.
    first: [Option<Point>; 3],
}

impl Barriers {
    pub fn pass(&mut self, point: Point, quad: &Quad, oracle: &RoutineOracle) {
        if let Some(failure) = Failure::of(quad, oracle) {
            self.first[failure as usize].get_or_insert(point);
        }
    }

    /// The quad that must run before this one, if there is one. A check may be all that keeps an access valid.
    pub fn against(&self, quad: &Quad, oracle: &RoutineOracle) -> Option<Point> {
        let [fault, check, call] = self.first;
        match quad.read().or(quad.written()) {
            Some(access) => call.or(check.filter(|_| !oracle.is_inside_a_variable(&access))),
            None => call.or(check).or(fault.filter(|_| Failure::of(quad, oracle) > Some(Failure::Fault))),
        }
    }
}

/// Some of a loop's quads, grouped by the memory that they touch.
pub struct AccessGroups {
    groups: Vec<(Footprint, Vec<Quad>)>,
}

impl AccessGroups {
    /// `footprint` is the oracle's `writes` or `reads`.
    pub fn new(routine: &Routine, of: &Loop, footprint: impl Fn(&Quad) -> Option<Footprint>) -> AccessGroups {
        let mut groups: Vec<(Footprint, Vec<Quad>)> = Vec::new();
        let mut positions = FxHashMap::default();
        for (_, quad) in loop_quads(routine, of) {
            let Some(footprint) = footprint(quad) else { continue };
            let position = *positions.entry(footprint).or_insert_with(|| {
                groups.push((footprint, Vec::new()));
                groups.len() - 1
            });
            groups[position].1.push(quad.clone());
        }
        AccessGroups { groups }
    }

    /// Those that may touch any of the bytes.
    pub fn meeting<'a>(&'a self, bytes: Footprint, oracle: &'a RoutineOracle) -> impl Iterator<Item = &'a Quad> {
        self.groups.iter().filter(move |(footprint, _)| oracle.may_meet(*footprint, bytes)).flat_map(|(_, quads)| quads)
    }
}
