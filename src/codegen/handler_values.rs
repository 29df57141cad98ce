//! Keeps in the frame the values that a handler takes from its `Try`.
//!
//! Control reaches a handler from anywhere in the body, which may by then have reused every register and spill slot.
//! So each variable that is live there is stored beforehand, and loaded before all else.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::flow::Flow;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{Address, Op, Quad, Routine, Slot, SlotId, TryScope, VarId};
use crate::source::Span;

/// Afterwards no variable is live into any handler. No block is added.
pub fn with_kept_values(routine: &Routine) -> Cow<'_, Routine> {
    let mut routine = Cow::Borrowed(routine);
    if routine.has_try() {
        keep_in_frame(routine.to_mut());
    }
    routine
}

/// A variable, with the record of the scope if that assigns it. All other scopes can share one place for it.
type Kept = (VarId, Option<SlotId>);

fn keep_in_frame(routine: &mut Routine) {
    let mut places = BTreeMap::new();
    for (point, [loaded, stored]) in transfers(routine).into_iter().rev() {
        let mut quads = Vec::new();
        for (kept @ (var, _), is_load) in
            loaded.into_iter().map(|it| (it, true)).chain(stored.into_iter().map(|it| (it, false)))
        {
            let ty = routine.vars[var].ty;
            let slot = Slot { name: "kept".into(), size: ty.size(), align: 8, span: Span::NONE };
            let address = Address::of(*places.entry(kept).or_insert_with(|| routine.slots.push(slot)));
            let op =
                if is_load { Op::Load { dst: var, ty, address } } else { Op::Store { ty, address, value: var.into() } };
            quads.push(Quad::new(op, Span::NONE));
            routine.allow_reassignment(var);
        }
        routine.blocks[point.block].quads.splice(point.index..point.index, quads);
    }
}

/// What to load, and then what to store, before each point.
fn transfers(routine: &Routine) -> BTreeMap<Point, [BTreeSet<Kept>; 2]> {
    let flow = Flow::new(routine);
    let (liveness, assignments) = (Liveness::new(routine, &flow.cfg), Assignments::new(routine, &flow));
    let mut transfers: BTreeMap<Point, [BTreeSet<Kept>; 2]> = BTreeMap::new();
    for scope in TryScope::all(routine) {
        let assigned: BTreeSet<VarId> = scope.quads(routine).filter_map(|quad| quad.op.def()).collect();
        for &(entry, handler) in scope.entries.iter().filter(|&&(entry, _)| flow.cfg.reaches(entry)) {
            for var in liveness.vars_at_entry(handler) {
                let kept = (var, assigned.contains(&var).then_some(scope.record));
                // A value that is set once, outside the loop around the `Try`, is stored once.
                let start = Point { block: routine.entry(), index: 0 };
                let once_set = assignments.only(var).map_or(start, |at| Point { index: at.index + 1, ..at });
                let is_stored_early = kept.1.is_none()
                    && assignments.is_stable(var)
                    && flow.loops.depth(once_set.block) < flow.loops.depth(entry);
                let store = if is_stored_early { once_set } else { Point::exit_of(routine, entry) };
                transfers.entry(store).or_default()[1].insert(kept);
                transfers.entry(Point { block: handler, index: 0 }).or_default()[0].insert(kept);
            }
        }
    }
    transfers
}
