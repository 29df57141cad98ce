//! What stands in the way of running a quad earlier than the program does.

use rustc_hash::FxHashMap;

use super::alias::{Footprint, RoutineOracle};
use super::body::loop_quads;
use super::cfg::Point;
use super::loops::Loop;
use super::outline::Outline;
use crate::ir::{Access, BinaryOp, Op, Operand, Quad, Routine};

/// Whether the quad does nothing but give a result, whatever its operands are.
pub fn is_harmless(routine: &Routine, outline: &Outline, quad: &Quad) -> bool {
    match quad.op {
        Op::Binary { op, ty, right, .. } if op.divides() && ty.is_integer() => {
            right.as_int().is_some_and(|divisor| divisor != 0 && (divisor != -1 || op != BinaryOp::Div))
        }
        Op::Copy { .. } | Op::Unary { .. } | Op::Binary { .. } | Op::Compare { .. } | Op::Select { .. } => true,
        Op::Load { .. } => quad.read().is_some_and(|access| outline.is_always_valid(routine, &access)),
        Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Call { .. } | Op::Check { .. } => false,
    }
}

/// What has been passed on the way through a loop's first trip that something which can fail must not overtake.
#[derive(Default)]
pub struct Barriers {
    check: Option<Point>,
    call: Option<Point>,
}

impl Barriers {
    pub fn pass(&mut self, point: Point, quad: &Quad, oracle: &RoutineOracle) {
        match quad.op {
            Op::Check { .. } => self.check = Some(point),
            Op::Call { .. } if self.call.is_none() && oracle.call(quad).observable => self.call = Some(point),
            _ => {}
        }
    }

    /// The quad that must run before this one, if there is one. No check guards the variable that a reference
    /// parameter stands for: its address was checked where it was passed.
    pub fn against(&self, routine: &Routine, quad: &Quad) -> Option<Point> {
        let is_parameter = |access: Access| {
            let refers = |base| routine.params.iter().any(|it| it.by_reference && Operand::Var(it.var) == base);
            access.address.index.is_none() && access.address.offset == 0 && refers(access.address.base)
        };
        self.call.or(self.check.filter(|_| !quad.read().or(quad.written()).is_some_and(is_parameter)))
    }
}

/// Some of a loop's quads, grouped by the memory that they touch.
pub struct Touchers {
    groups: Vec<(Footprint, Vec<Quad>)>,
}

impl Touchers {
    /// `footprint` is the oracle's `writes` or `reads`.
    pub fn new(routine: &Routine, of: &Loop, footprint: impl Fn(&Quad) -> Option<Footprint>) -> Touchers {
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
        Touchers { groups }
    }

    /// Those that may touch any of the bytes.
    pub fn meeting<'a>(&'a self, bytes: Footprint, oracle: &'a RoutineOracle) -> impl Iterator<Item = &'a Quad> {
        self.groups.iter().filter(move |(footprint, _)| oracle.may_meet(*footprint, bytes)).flat_map(|(_, quads)| quads)
    }
}
