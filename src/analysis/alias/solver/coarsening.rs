//! What the solver gives up when its budget runs out. Each step only makes facts larger, so no work is done again.
//!
//! The steps aim at the clusters of pointers that have already run together. Objects that have not escaped keep their
//! own facts to the end, and routines that are given such objects keep their contexts.

use cranelift_entity::EntityRef;

use super::state::{Frame, Solver, Stage};
use crate::analysis::alias::context_id::ContextId;
use crate::analysis::alias::contexts::Chain;
use crate::analysis::alias::graph::Node;
use crate::analysis::alias::losses::Loss;
use crate::analysis::alias::memory::{Growth, SetId, StateId};
use crate::analysis::alias::objects::Name;

/// Once the budget has run out: the targets of one pointer, and the evaluations of one context.
const MOST_TARGETS: usize = 16;
const MOST_EVALUATIONS: u32 = 24;

impl Solver<'_> {
    pub(super) fn coarsen(&mut self) {
        let work = |id: ContextId| {
            let evaluations = self.schedules.get(id.index()).map_or(0, |schedule| schedule.evaluations);
            evaluations as usize * self.problem.graphs[self.contexts[id].routine.index()].nodes.len()
        };
        let busiest = self.contexts.iter().max_by_key(|&(id, _)| work(id));
        let busiest = busiest.map_or(self.problem.program.main, |(_, context)| context.routine);
        let follows_any = self.memory.follows_any();
        if self.stage == Stage::Exact {
            self.losses.note(Loss::Contents, busiest);
            self.memory.coarsen();
            self.memory.sets.most_targets = self.memory.sets.most_targets.min(MOST_TARGETS);
        }
        if self.stage == Stage::Exact && follows_any {
            (self.stage, self.limit) = (Stage::Coarse, self.spent() + self.allowance);
        } else {
            if follows_any {
                self.losses.note(Loss::Flow, busiest);
            }
            (self.stage, self.limit) = (Stage::Flowless, u64::MAX);
            self.stop_following();
        }
        for id in (0..self.contexts.count()).map(ContextId::new) {
            self.make_stale(id);
            self.schedules[id.index()].evaluations = 0;
        }
    }

    fn stop_following(&mut self) {
        self.memory.stop_following();
        self.unknown_state = StateId::EMPTY;
        self.contexts.iter_mut().for_each(|context| (context.entry, context.exit) = (StateId::EMPTY, StateId::EMPTY));
    }

    /// Enters each routine that has escaped, once for all the calls that may reach it. Tells whether there were more.
    pub(super) fn extend_hub(&mut self) -> bool {
        if !self.has_hub {
            return false;
        }
        let (before, objects) = (self.behind_hub.len(), &self.memory.objects);
        let escaped = self.memory.sets.escaped().take_while(|&name| name < objects.first_variable());
        for routine in escaped.filter_map(|name| objects.as_routine(name)).collect::<Vec<_>>() {
            if self.problem.program.routines[routine].is_dropped() {
                continue;
            }
            let id = self.contexts.with_chain(routine, Chain::new(), false);
            if self.schedules.get(id.index()).is_none_or(|schedule| !schedule.is_behind_hub) {
                self.forget_arguments(id);
                self.schedules[id.index()].is_behind_hub = true;
                self.behind_hub.push(id);
            }
        }
        self.behind_hub.len() > before
    }

    fn forget_arguments(&mut self, id: ContextId) {
        let context = &mut self.contexts[id];
        let bound = self.bindings.get(context.routine.index());
        context.entry = StateId::EMPTY;
        context.arguments.resize(self.problem.program.routines[context.routine].params.len(), SetId::EMPTY);
        for (position, known) in context.arguments.iter_mut().enumerate() {
            let passed = bound.map_or(SetId::UNKNOWN, |bound| bound[position]);
            *known = self.memory.sets.union(*known, passed, Growth::Widen);
        }
        self.make_stale(id);
    }

    /// A context that keeps changing lets all that it is given escape, and at last all that it names. Then there is no
    /// more for it to learn.
    pub(super) fn settle(&mut self, frame: &Frame) {
        let evaluations = self.schedules[frame.context.index()].evaluations;
        if self.stage != Stage::Flowless || evaluations < MOST_EVALUATIONS {
            return;
        }
        self.losses.note(Loss::Routine, self.contexts[frame.context].routine);
        for (id, node) in &frame.graph.nodes {
            let is_given = matches!(node, Node::Parameter(_) | Node::Load { .. } | Node::Call(_));
            if is_given || evaluations >= 2 * MOST_EVALUATIONS {
                self.memory.sets.let_all_escape(frame.value(id));
            }
        }
    }

    /// Once the budget has run out, a copy must have something to tell apart.
    pub(super) fn is_worth_a_copy(&self, arguments: &[SetId]) -> bool {
        let is_known = |object: Name| {
            !self.memory.is_lost(object) && object != Name::NIL && !self.memory.objects[object].is_constant
        };
        self.stage == Stage::Exact
            || arguments.iter().any(|&argument| self.memory.sets.get(argument).iter().any(|it| is_known(it.object)))
    }
}
