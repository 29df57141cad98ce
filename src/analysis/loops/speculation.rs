//! Safety of speculation and code motion: what stands in the way of running a quad earlier than the program does.

use rustc_hash::FxHashMap;

use super::catchable::Catchable;
use crate::analysis::alias::{Footprint, RoutineOracle};
use crate::analysis::dataflow::followed::Pointers;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::program::outline::Outline;
use crate::ir::{BinaryOp, BlockId, Op, Quad, Routine};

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
            _ if quad.op.may_overflow_quotient() => Some(Failure::Check),
            _ => oracle.may_fault(quad).then_some(Failure::Fault),
        }
    }
}

/// What has been passed on the way through a loop's first iteration that something which can fail must not overtake.
pub struct Barriers<'a> {
    /// By `Failure`, the first quad of that kind.
    first: [Option<Point>; 3],
    /// Only where a handler may be waiting.
    writes: Option<VisibleWrites<'a>>,
}

struct VisibleWrites<'a> {
    catchable: &'a Catchable<'a>,
    certain: Vec<BlockId>,
    first: Option<Point>,
    /// Those that are followed before any write takes effect: if one is not valid, nothing has been written yet.
    pointers: Pointers<'a>,
}

impl<'a> Barriers<'a> {
    pub fn new(body: &Body, catchable: Option<&'a Catchable<'a>>) -> Barriers<'a> {
        let catchable = catchable.filter(|it| body.of.blocks.iter().any(|&block| it.covers(block)));
        let writes = catchable.map(|catchable| VisibleWrites {
            catchable,
            certain: body.certain_blocks(),
            first: None,
            pointers: catchable.pointers_at_entry(body.of.header),
        });
        Barriers { first: [None; 3], writes }
    }

    pub fn pass(&mut self, point: Point, quad: &Quad, oracle: &RoutineOracle) {
        if let Some(writes) = &mut self.writes {
            match (writes.certain.contains(&point.block), writes.first) {
                (true, None) => writes.pointers.step(quad),
                (true, Some(_)) => writes.pointers.assign(&quad.op),
                (false, _) => quad.op.def().into_iter().for_each(|var| writes.pointers.forget(var)),
            }
            writes.first = writes.first.or_else(|| writes.catchable.has_visible_effect(quad).then_some(point));
        }
        if let Some(failure) = Failure::of(quad, oracle) {
            self.first[failure as usize].get_or_insert(point);
        }
    }

    /// Notes a quad that now runs before the loop.
    pub fn hoist(&mut self, quad: &Quad) {
        self.writes.iter_mut().for_each(|writes| writes.pointers.step(quad));
    }

    /// The write that a handler must find done if this quad fails.
    pub fn write_before(&self, quad: &Quad) -> Option<Point> {
        let writes = self.writes.as_ref()?;
        writes.first.filter(|_| writes.catchable.may_fail(quad, &writes.pointers))
    }

    /// The quad that must run before this one, if there is one. A check may be all that keeps an access valid.
    pub fn against(&self, quad: &Quad, oracle: &RoutineOracle) -> Option<Point> {
        let [fault, check, call] = self.first;
        let failure = match quad.read().or(quad.written()) {
            Some(access) => call.or(check.filter(|_| !oracle.is_inside_a_variable(&access))),
            None => call.or(check).or(fault.filter(|_| Failure::of(quad, oracle) > Some(Failure::Fault))),
        };
        failure.or_else(|| self.write_before(quad))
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
