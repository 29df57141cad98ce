//! The pointers in a loop that can only point to cells allocated on the same trip.
//!
//! One heap name stands for the cells of all trips, so the oracle says that such accesses may meet. But two of them
//! on different trips never do.

use rustc_hash::FxHashSet;

use super::oracle::RoutineOracle;
use crate::analysis::body::{Body, loop_quads};
use crate::analysis::cfg::Point;
use crate::analysis::liveness::Liveness;
use crate::ir::{Access, Address, BinaryOp, Callee, Op, Operand, Quad, Routine, Type, VarId};

/// A loop with more loads and writes to compare is not looked into.
const MOST_PAIRS: usize = 1 << 16;

pub struct FreshCells {
    pointers: FxHashSet<VarId>,
}

impl FreshCells {
    /// Starts from every pointer that a trip assigns before it reads it, and strikes out until the rest justify
    /// each other.
    pub fn new(routine: &Routine, body: &Body, liveness: &Liveness, oracle: &RoutineOracle) -> FreshCells {
        let is_candidate =
            |&var: &VarId| routine.vars[var].ty == Type::Ptr && !liveness.is_live_at_entry(body.of.header, var);
        let mut fresh = FreshCells { pointers: body.assigned_vars().into_iter().filter(is_candidate).collect() };
        let quads: Vec<(Point, &Quad)> = loop_quads(routine, body.of).collect();
        let changes_memory = |quad: &Quad| quad.written().is_some() || matches!(quad.op, Op::Call { .. });
        let writers: Vec<_> = quads.iter().copied().filter(|(_, quad)| changes_memory(quad)).collect();
        let trip = Trip { body, oracle, writers: &writers };
        let mut budget = MOST_PAIRS;
        loop {
            let before = fresh.pointers.len();
            for &(point, quad) in &quads {
                let Some(var) = quad.op.def().filter(|var| fresh.pointers.contains(var)) else { continue };
                budget = budget.saturating_sub(if quad.read().is_some() { writers.len() } else { 1 });
                if budget == 0 || !fresh.is_given_by(point, quad, &trip) {
                    fresh.pointers.remove(&var);
                }
            }
            if fresh.pointers.len() == before {
                return fresh;
            }
        }
    }

    /// Whether an access of the loop at this address touches only a cell that its own trip has allocated.
    pub fn contain(&self, address: Address) -> bool {
        address.base.as_var().is_some_and(|base| self.pointers.contains(&base))
    }

    fn is_fresh_or_nil(&self, operand: Operand) -> bool {
        operand == Operand::Nil || self.contain(Address::of(operand))
    }

    fn is_given_by(&self, point: Point, quad: &Quad, trip: &Trip) -> bool {
        match quad.op {
            Op::Copy { src, .. } | Op::Binary { op: BinaryOp::Add, left: src, .. } => self.is_fresh_or_nil(src),
            Op::Select { then, otherwise, .. } => self.is_fresh_or_nil(then) && self.is_fresh_or_nil(otherwise),
            Op::Call { .. } => trip.oracle.gives_new_cell(quad),
            Op::Load { .. } => quad.read().is_some_and(|access| self.is_loaded_by(point, &access, trip)),
            _ => false,
        }
    }

    /// The bytes have been written on this trip, and whatever the loop may write there is fresh.
    fn is_loaded_by(&self, point: Point, load: &Access, trip: &Trip) -> bool {
        let loaded = trip.oracle.footprint(load);
        let is_harmless = |&(_, quad): &(Point, &Quad)| match quad.op {
            Op::Store { ty: Type::Ptr, value, .. } if self.is_fresh_or_nil(value) => true,
            Op::Fill { value: Operand::Int(0), .. } => true,
            // The oracle does not say what a routine puts into the cells that it allocates.
            Op::Call { callee: Callee::Routine(_) | Callee::Indirect(_), .. } if trip.oracle.call(quad).writes => false,
            _ => !trip.oracle.writes(quad).is_some_and(|written| trip.oracle.may_meet(written, loaded)),
        };
        let overwrites = |&(store, quad): &(Point, &Quad)| {
            matches!(quad.op, Op::Store { ty: Type::Ptr, address, .. } if address == load.address)
                && trip.comes_first(store, point, load.address)
        };
        trip.writers.iter().all(is_harmless) && (self.contain(load.address) || trip.writers.iter().any(overwrites))
    }
}

struct Trip<'a> {
    body: &'a Body<'a>,
    oracle: &'a RoutineOracle<'a>,
    writers: &'a [(Point, &'a Quad)],
}

impl Trip<'_> {
    /// Whether `store` runs before `load` on each trip, and the address does not change in between.
    fn comes_first(&self, store: Point, load: Point, address: Address) -> bool {
        let (body, flow) = (self.body, self.body.flow);
        let position = |point: Point| (flow.cfg.rank(point.block), point.index);
        let is_steady = |var| {
            let is_outside = |at| position(at) < position(store) || position(load) < position(at);
            !body.assigns(var)
                || body.only_assignment(var).is_some_and(|at| body.runs_at_most_once(at.block) && is_outside(at))
        };
        flow.dominators.precedes(store, load) && address.vars().all(is_steady)
    }
}
