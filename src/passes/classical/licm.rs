//! Loop-invariant code motion. `licm` moves what every iteration of a loop computes alike to the loop's preheader.
//!
//! A quad is invariant if the loop assigns none of its operands and, by the oracle, writes nothing that it reads.
//! One that cannot fail moves from anywhere. A division, a check, a call or a load through a pointer moves only if
//! it would have run on the first iteration anyway, before anything that can be observed; to that end a loop that tests
//! at the top is rotated. Where a handler may be waiting, stores can be observed too.
//!
//! The assignment itself moves if it is the loop's only one to its variable and the variable
//! is dead at the header. Otherwise the value is computed into a temporary, and a copy stays.

use std::cell::OnceCell;

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::speculation::{AccessGroups, Barriers, is_speculatable};
use crate::analysis::values::assignments::Assignments;
use crate::ir::{BlockId, Op, Quad, Routine, VarId};
use crate::passes::context::Context;
use crate::passes::edit::with_loop_form;
use crate::passes::loops::rotate::{is_tested_at_top, rotate_all};
use crate::passes::remark::{Miss, Subject, Waste};

const RELOADED: Miss = Miss {
    waste: Waste::Access,
    advice: "If the loop does not really change it, copy it to a local variable before the loop.",
};
const CALLED: Miss = Miss {
    waste: Waste::Call,
    advice: "If the loop does not really change its result, call it once, before the loop.",
};
const UNSAFE_TO_MOVE: Miss =
    Miss { waste: Waste::Access, advice: "If it is valid before the loop, copy it to a local variable there." };

pub fn run(routine: &mut Routine, cx: &Context) {
    let mut worth_rotating = Vec::new();
    with_loop_form(routine, cx, |routine, flow| worth_rotating = hoist_all(routine, flow, cx, true));
    if !worth_rotating.is_empty() {
        let flow = cx.flow(routine);
        rotate_all(routine, &flow, flow.loops.inner_first().filter(|found| worth_rotating.contains(&found.header)), cx);
        with_loop_form(routine, cx, |routine, flow| _ = hoist_all(routine, flow, cx, false));
    }
}

/// Returns the headers of the loops from which more could move if they were rotated.
fn hoist_all(routine: &mut Routine, flow: &Flow, cx: &Context, may_rotate: bool) -> Vec<BlockId> {
    let assignments = Assignments::new(routine, flow);
    let liveness = OnceCell::new();
    let catchable = cx.catchable(routine, flow);
    let mut worth_rotating = Vec::new();
    for found in flow.loops.inner_first() {
        let body = Body::new(routine, flow, found);
        let mut hoister = Hoister {
            cx,
            barriers: Barriers::new(&body, catchable.as_ref()),
            body,
            writers: OnceCell::new(),
            can_rotate: may_rotate && is_tested_at_top(routine, flow, found),
            wants_rotation: false,
        };
        // Moving quads to a preheader never makes a variable live at a header where it was not.
        let is_dead_at_header = |routine: &Routine, var| {
            assignments.is_stable(var)
                || !liveness.get_or_init(|| Liveness::new(routine, &flow.cfg)).is_live_at_entry(found.header, var)
        };
        hoister.hoist(routine, found, is_dead_at_header);
        worth_rotating.extend(hoister.wants_rotation.then_some(found.header));
    }
    worth_rotating
}

struct Hoister<'a> {
    cx: &'a Context<'a>,
    body: Body<'a>,
    writers: OnceCell<AccessGroups>,
    barriers: Barriers<'a>,
    can_rotate: bool,
    wants_rotation: bool,
}

impl Hoister<'_> {
    fn hoist(&mut self, routine: &mut Routine, found: &Loop, is_dead_at_header: impl Fn(&Routine, VarId) -> bool) {
        let cx = self.cx;
        let preheader = found.preheader.expect("loops have been given preheaders");
        let certain = self.body.certain_blocks();
        for &block in &found.blocks {
            let is_certain = certain
                .binary_search_by_key(&self.body.flow.cfg.rank(block), |&it| self.body.flow.cfg.rank(it))
                .is_ok();
            let mut point = Point { block, index: 0 };
            while let Some(quad) = routine.blocks[block].quads.get(point.index) {
                let can_move = self.can_move(routine, point, is_certain);
                let moves_whole = can_move
                    && quad
                        .op
                        .def()
                        .is_none_or(|var| self.body.only_assignment(var).is_some() && is_dead_at_header(routine, var));
                let is_worthwhile = moves_whole || can_move && !matches!(quad.op, Op::Copy { .. });
                if !is_worthwhile || !cx.apply(quad, || format!("moved {} out of the loop", cx.describe(quad))) {
                    self.barriers.pass(point, quad, cx.oracle);
                    point.index += 1;
                    continue;
                }
                let moved = if moves_whole {
                    quad.op.def().into_iter().for_each(|var| self.body.forget(var));
                    routine.blocks[block].quads.remove(point.index)
                } else {
                    point.index += 1;
                    leave_copy(routine, Point { index: point.index - 1, block })
                };
                self.barriers.hoist(&moved);
                if !moves_whole {
                    let copy = Point { index: point.index - 1, block };
                    self.barriers.pass(copy, copy.quad(routine), cx.oracle);
                }
                routine.blocks[preheader].quads.push(moved);
            }
        }
    }

    fn can_move(&mut self, routine: &Routine, point: Point, is_certain: bool) -> bool {
        let (cx, quad) = (self.cx, point.quad(routine));
        let mut is_invariant = quad.written().is_none();
        quad.op.for_each_use(|var| is_invariant &= !self.body.assigns(var));
        let has_effects = || {
            let call = cx.oracle.call(quad);
            call.writes || call.observable
        };
        if !is_invariant || matches!(quad.op, Op::Call { .. }) && has_effects() {
            return false;
        }
        if let Some(writer) = self.writer_against(routine, quad) {
            let repeated = if quad.read().is_some() { "reloaded" } else { "called" };
            if cx.explains() && !self.is_assigned(routine, quad) {
                let miss = if quad.read().is_some() { RELOADED } else { CALLED };
                cx.miss(Subject::in_loop(quad, routine, self.body.of), miss, || {
                    format!("{} is {repeated} on each iteration: {}", cx.name(quad), cx.conflict(writer, quad))
                });
            }
            return false;
        }
        if is_speculatable(routine, cx.outline, quad) {
            return true;
        }
        let will_be_tried_again = self.wants_rotation;
        let stays = |reason: &dyn Fn() -> String| {
            if cx.explains() && !will_be_tried_again {
                cx.miss(Subject::in_loop(quad, routine, self.body.of), quad.read().map(|_| UNSAFE_TO_MOVE), || {
                    format!("{} stays in the loop: it can fail, and {}", cx.describe(quad), reason())
                });
            }
        };
        match self.barriers.against(quad, cx.oracle).map(|barrier| barrier.quad(routine)) {
            Some(first) => stays(&|| format!("{}{} must come first", cx.describe(first), cx.on_line(first.span))),
            None if is_certain => return true,
            None if self.can_rotate && self.body.runs_on_every_iteration(point.block) => self.wants_rotation = true,
            None => stays(&|| "the loop may end without reaching it".into()),
        }
        false
    }

    /// Whether the loop stores to the very place that the quad loads, which then was never invariant.
    fn is_assigned(&self, routine: &Routine, quad: &Quad) -> bool {
        let mut written = loop_quads(routine, self.body.of).filter_map(|(_, other)| other.written());
        quad.read().is_some_and(|read| written.any(|it| it.address == read.address))
    }

    fn writer_against(&self, routine: &Routine, quad: &Quad) -> Option<&Quad> {
        let oracle = self.cx.oracle;
        let bytes = oracle.reads(quad)?;
        let writers = self.writers.get_or_init(|| AccessGroups::new(routine, self.body.of, |quad| oracle.writes(quad)));
        writers.meeting(bytes, oracle).find(|writer| quad.read().is_none_or(|read| oracle.may_write(writer, &read)))
    }
}

/// Takes the quad out, computing into a new temporary, and leaves a copy of that in its place.
fn leave_copy(routine: &mut Routine, point: Point) -> Quad {
    let mut moved = point.quad(routine).clone();
    let target = moved.op.def_mut().expect("a quad without a result moves whole");
    let dst = std::mem::replace(target, routine.new_temp(routine.vars[*target].ty));
    point.quad_mut(routine).op = Op::Copy { dst, src: (*target).into() };
    moved
}
