//! The worklist of contexts, and the evaluation of one. A call may evaluate its callee in the middle of that.

use cranelift_entity::EntityRef;
use smallvec::smallvec;

use super::state::{Frame, Solver, Stage};
use crate::analysis::alias::context_id::ContextId;
use crate::analysis::alias::contexts::Chain;
use crate::analysis::alias::graph::{Birth, Node, NodeId, Phi, Probe};
use crate::analysis::alias::level::AliasLevel;
use crate::analysis::alias::losses::Loss;
use crate::analysis::alias::memory::{Baseline, Growth, Pointee, SetId, StateId};

impl<'a> Solver<'a> {
    pub(super) fn run(&mut self) {
        let main = self.contexts.with_chain(self.problem.program.main, Chain::new(), true);
        self.contexts[main].entry = StateId::EMPTY;
        self.make_stale(main);
        for &routine in self.problem.called_from_outside {
            let id = self.contexts.with_chain(routine, Chain::new(), false);
            self.contexts[id].arguments =
                smallvec![SetId::UNKNOWN; self.problem.program.routines[routine].params.len()];
            self.contexts[id].entry = self.unknown_state;
            self.make_stale(id);
        }
        loop {
            while let Some(context) = self.queue.pop_front() {
                if self.schedules[context.index()].is_stale {
                    self.evaluate(context);
                }
                if self.is_exhausted() {
                    self.coarsen();
                    self.propagate();
                }
            }
            self.steps += self.memory.objects.count() as u64;
            self.memory.expose_pointers_read_as_data();
            if !(self.propagate() | self.extend_hub()) {
                return;
            }
        }
    }

    /// Schedules the contexts that changes to memory concern. Tells whether anything has escaped.
    fn propagate(&mut self) -> bool {
        let has_news = self.memory.publish_escapes();
        while let Some(context) = self.memory.woken.pop() {
            self.make_stale(context);
        }
        has_news
    }

    pub(super) fn evaluate(&mut self, context: ContextId) {
        let schedule = &mut self.schedules[context.index()];
        (schedule.is_stale, schedule.is_running) = (false, true);
        schedule.evaluations += 1;
        let graph = &self.problem.graphs[self.contexts[context].routine.index()];
        let mut frame = Frame {
            context,
            graph,
            entry: self.contexts[context].entry,
            arguments: self.contexts[context].arguments.clone(),
            values: vec![SetId::EMPTY; graph.nodes.len()],
            states: vec![StateId::UNREACHED; graph.nodes.len()],
            generated: StateId::EMPTY,
            outgoing: StateId::EMPTY,
            reached_calls: Vec::new(),
            callees: Vec::new(),
        };
        while self.sweep(&mut frame) && !self.is_exhausted() {}
        self.note_data(&frame);
        self.settle(&frame);
        if std::mem::take(&mut self.memory.sets.has_just_overflowed) {
            self.losses.note(Loss::Targets(self.memory.sets.most_targets), self.contexts[context].routine);
        }
        self.leave(frame);
        self.schedules[context.index()].is_running = false;
        self.propagate();
    }

    /// Evaluates every node, and tells whether that must be done again. A short loop is settled on the spot, so that
    /// a long row of them does not cost a sweep for each iteration.
    fn sweep(&mut self, frame: &mut Frame<'a>) -> bool {
        let (graph, generated) = (frame.graph, frame.generated);
        frame.reached_calls.clear();
        frame.callees.clear();
        let mut next = 0;
        while next < graph.nodes.len() && !self.is_exhausted() {
            let node = NodeId::new(next);
            self.step(frame, node);
            next += 1;
            let ending_here = &graph.short_loops[graph.short_loops.partition_point(|it| it.0 < node)..];
            for &(_, phi) in ending_here.iter().take_while(|it| it.0 == node) {
                if self.grows(frame, phi) {
                    next = next.min(phi.index() + 1);
                }
            }
        }
        graph.loop_phis.iter().fold(frame.generated != generated, |any, &phi| self.grows(frame, phi) || any)
    }

    fn grows(&mut self, frame: &mut Frame<'a>, phi: NodeId) -> bool {
        let before = (frame.value(phi), frame.states[phi.index()]);
        self.step(frame, phi);
        before != (frame.value(phi), frame.states[phi.index()])
    }

    fn step(&mut self, frame: &mut Frame<'a>, node: NodeId) {
        let at = node.index();
        self.steps += 1;
        match frame.graph.nodes[node] {
            Node::Address(_) | Node::Parameter(_) if frame.values[at] != SetId::EMPTY => {}
            Node::Address(object) => frame.values[at] = self.memory.sets.only(Pointee::start_of(object)),
            Node::Parameter(position) => frame.values[at] = frame.arguments[position as usize],
            Node::Offset { base, by } => frame.values[at] = self.memory.sets.shifted(frame.value(base), by),
            Node::Phi(phi) => frame.values[at] = self.phi(frame, node, &frame.graph.phis[phi]),
            Node::Load { from, memory } => frame.values[at] = self.load(frame, from, memory),
            Node::Entry => frame.states[at] = StateId::EMPTY,
            Node::MemoryPhi(phi) => frame.states[at] = self.memory_phi(frame, node, &frame.graph.phis[phi]),
            Node::Store { to, value, memory, birth } => frame.states[at] = self.store(frame, to, value, memory, birth),
            Node::Move { to, from, memory, birth } => frame.states[at] = self.copy(frame, to, from, memory, birth),
            Node::Call(call) => (frame.values[at], frame.states[at]) = self.call(frame, call),
        }
    }

    fn phi(&mut self, frame: &Frame, node: NodeId, phi: &Phi) -> SetId {
        let follows_paths = self.follows_paths();
        let sets = &mut self.memory.sets;
        let mut joined = SetId::EMPTY;
        for &(input, from) in &phi.inputs {
            let mut value = frame.value(input);
            if follows_paths {
                // A fact from before the paths forked is born again on the edge that brings it.
                let birth = |old: Birth| if old > phi.fork { old } else { from };
                let birth = |old| if phi.is_in_loop_header { Birth::ANYWHERE } else { birth(old) };
                value = sets.map(value, |pointee| Some(Pointee { birth: birth(pointee.birth), ..pointee }));
            }
            joined = sets.join(joined, value);
        }
        if phi.is_in_loop_header { sets.union(frame.value(node), joined, Growth::Widen) } else { joined }
    }

    fn memory_phi(&mut self, frame: &Frame, node: NodeId, phi: &Phi) -> StateId {
        let baseline = Baseline::Entry(frame.entry);
        let inputs = phi.inputs.iter().map(|(input, _)| frame.states[input.index()]);
        let joined =
            inputs.fold(StateId::UNREACHED, |all, it| self.memory.state_union(all, it, baseline, Growth::Join));
        if !phi.is_in_loop_header {
            return joined;
        }
        self.memory.state_union(frame.states[node.index()], joined, baseline, Growth::Widen)
    }

    fn leave(&mut self, mut frame: Frame) {
        let (result, exit) = self.outcome(&frame);
        if self.schedules[frame.context.index()].is_behind_hub {
            self.memory.sets.let_all_escape(result);
        }
        let baseline =
            if self.level == AliasLevel::Insensitive { Baseline::Unassigned } else { Baseline::Entry(frame.entry) };
        let changes = |probe: &Probe| self.view(&frame, probe.memory).map(|view| view.changes);
        let probed = frame.graph.probes.iter().map(|probe| changes(probe).unwrap_or(StateId::UNREACHED)).collect();
        let context = &mut self.contexts[frame.context];
        let exit = if self.stage == Stage::Flowless { context.exit } else { exit };
        let before = (context.result, context.exit);
        context.result = self.memory.sets.union(context.result, result, Growth::Widen);
        context.exit = self.memory.state_union(context.exit, exit, baseline, Growth::Widen);
        frame.reached_calls.sort_unstable();
        frame.reached_calls.dedup();
        frame.callees.sort_unstable();
        frame.callees.dedup();
        (context.values, context.probed) = (frame.values, probed);
        (context.reached_calls, context.callees) = (frame.reached_calls, frame.callees);
        if before != (context.result, context.exit) {
            let callers = std::mem::take(&mut self.schedules[frame.context.index()].watchers);
            callers.into_iter().for_each(|caller| self.make_stale(caller));
        }
    }

    /// What the evaluation returns, and what it has changed in the caller's memory.
    fn outcome(&mut self, frame: &Frame) -> (SetId, StateId) {
        let routine = self.contexts[frame.context].routine;
        let (mut result, mut exit) = (SetId::EMPTY, StateId::UNREACHED);
        for &(memory, returned) in &frame.graph.returns {
            let Some(view) = self.view(frame, memory) else { continue };
            let returned = returned.map_or(SetId::EMPTY, |node| frame.value(node));
            let returned = self.memory.sets.born_in(returned, Birth::ANYWHERE);
            result = self.memory.sets.join(result, returned);
            if self.level == AliasLevel::Sensitive {
                let changes = self.memory.state_without(view.changes, |it, name| it.objects.is_slot_of(name, routine));
                let changes = self.timeless(changes);
                exit = self.memory.state_union(exit, changes, Baseline::Entry(frame.entry), Growth::Join);
            }
        }
        match self.level {
            AliasLevel::Sensitive => (result, exit),
            AliasLevel::Insensitive => (result, frame.outgoing),
            AliasLevel::Basic | AliasLevel::None => {
                self.memory.sets.let_all_escape(result);
                (SetId::EMPTY, StateId::UNREACHED)
            }
        }
    }
}
