//! Recency of allocation: the pointers in a loop that can only point to cells allocated on the same iteration.
//!
//! One heap name stands for the cells of all iterations, so the oracle says that such accesses may meet. But two of
//! them on different iterations never do.

use rustc_hash::FxHashSet;

use crate::analysis::alias::RoutineOracle;
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::ir::{Access, Address, BinaryOp, Callee, Op, Operand, Quad, Routine, Type, VarId};

/// A loop with more loads and writes to compare is not looked into.
const MOST_PAIRS: usize = 1 << 16;

pub struct FreshCells {
    pointers: FxHashSet<VarId>,
}

impl FreshCells {
    /// Starts from every pointer that an iteration assigns before it reads it, and strikes out until the rest justify
    /// each other.
    pub fn new(routine: &Routine, body: &Body, liveness: &Liveness, oracle: &RoutineOracle) -> FreshCells {
        let is_candidate =
            |&var: &VarId| routine.vars[var].ty == Type::Ptr && !liveness.is_live_at_entry(body.of.header, var);
        let mut fresh = FreshCells { pointers: body.assigned_vars().into_iter().filter(is_candidate).collect() };
        let quads: Vec<(Point, &Quad)> = loop_quads(routine, body.of).collect();
        let changes_memory = |quad: &Quad| quad.written().is_some() || matches!(quad.op, Op::Call { .. });
        let writers: Vec<_> = quads.iter().copied().filter(|(_, quad)| changes_memory(quad)).collect();
        let iteration = Iteration { body, oracle, writers: &writers };
        let mut budget = MOST_PAIRS;
        loop {
            let before = fresh.pointers.len();
            for &(point, quad) in &quads {
                let Some(var) = quad.op.def().filter(|var| fresh.pointers.contains(var)) else { continue };
                budget = budget.saturating_sub(if quad.read().is_some() { writers.len() } else { 1 });
                if budget == 0 || !fresh.is_given_by(point, quad, &iteration) {
                    fresh.pointers.remove(&var);
                }
            }
            if fresh.pointers.len() == before {
                return fresh;
            }
        }
    }

    /// Whether an access of the loop at this address touches only a cell that its own iteration has allocated.
    pub fn contain(&self, address: Address) -> bool {
        address.base.as_var().is_some_and(|base| self.pointers.contains(&base))
    }

    fn is_fresh_or_nil(&self, operand: Operand) -> bool {
        operand == Operand::Nil || self.contain(Address::of(operand))
    }

    fn is_given_by(&self, point: Point, quad: &Quad, iteration: &Iteration) -> bool {
        match quad.op {
            Op::Copy { src, .. } | Op::Binary { op: BinaryOp::Add, left: src, .. } => self.is_fresh_or_nil(src),
            Op::Select { then, otherwise, .. } => self.is_fresh_or_nil(then) && self.is_fresh_or_nil(otherwise),
            Op::Call { .. } => iteration.oracle.gives_new_cell(quad),
            Op::Load { .. } => quad.read().is_some_and(|access| self.is_loaded_by(point, &access, iteration)),
            _ => false,
        }
    }

    /// The bytes have been written on this iteration, and whatever the loop may write there is fresh.
    fn is_loaded_by(&self, point: Point, load: &Access, iteration: &Iteration) -> bool {
        let loaded = iteration.oracle.footprint(load);
        let is_speculatable = |&(_, quad): &(Point, &Quad)| match quad.op {
            Op::Store { ty: Type::Ptr, value, .. } if self.is_fresh_or_nil(value) => true,
            Op::Fill { value: Operand::Int(0), .. } => true,
            // The oracle does not say what a routine puts into the cells that it allocates.
            Op::Call { callee: Callee::Routine(_) | Callee::Indirect(_), .. } if iteration.oracle.call(quad).writes => {
                false
            }
            _ => !iteration.oracle.writes(quad).is_some_and(|written| iteration.oracle.may_meet(written, loaded)),
        };
        let overwrites = |&(store, quad): &(Point, &Quad)| {
            matches!(quad.op, Op::Store { ty: Type::Ptr, address, .. } if address == load.address)
                && iteration.comes_first(store, point, load.address)
        };
        iteration.writers.iter().all(is_speculatable)
            && (self.contain(load.address) || iteration.writers.iter().any(overwrites))
    }
}

struct Iteration<'a> {
    body: &'a Body<'a>,
    oracle: &'a RoutineOracle<'a>,
    writers: &'a [(Point, &'a Quad)],
}

impl Iteration<'_> {
    /// Whether `store` runs before `load` on each iteration, and the address does not change in between.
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
