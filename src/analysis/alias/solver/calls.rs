//! What calls do to the facts. The edges of the call graph appear here, as pointers to routines become known.

use cranelift_entity::EntityRef;
use smallvec::{SmallVec, smallvec};

use super::classes::is_classed;
use super::state::{Frame, Solver, Stage};
use crate::analysis::alias::context_id::ContextId;
use crate::analysis::alias::graph::{Birth, Call, CallId, NodeId, Target, Yield};
use crate::analysis::alias::level::AliasLevel;
use crate::analysis::alias::losses::Loss;
use crate::analysis::alias::memory::{Baseline, Cell, CellsId, Growth, Pointee, SetId, StateId, View, Write};
use crate::analysis::alias::objects::{Description, Kind, Name};
use crate::analysis::alias::range::{Extent, Strided};
use crate::ir::{Argument, Effects, Returned, RoutineId, Type};

/// A callee is evaluated at once, so that facts cross a long row of calls in one sweep, unless this many wait.
const DEEPEST_NESTING: usize = 48;

impl<'a> Solver<'a> {
    /// The call's result, and memory after it.
    pub(super) fn call(&mut self, frame: &mut Frame<'a>, id: CallId) -> (SetId, StateId) {
        let call = &frame.graph.calls[id];
        let Some(view) = self.view(frame, call.memory) else { return (SetId::EMPTY, StateId::UNREACHED) };
        frame.reached_calls.push(id);
        match call.target {
            Target::Routine(callee) => self.call_routine(frame, id, callee, None, view),
            Target::Runtime(effects) => (self.call_runtime(frame, id, effects), view.changes),
            Target::Foreign => self.call_foreign(frame, id, view),
            Target::Indirect(pointer) => self.call_through(frame, id, pointer, view),
        }
    }

    fn call_through(&mut self, frame: &mut Frame<'a>, id: CallId, pointer: NodeId, view: View) -> (SetId, StateId) {
        let receiver = self.receiver(frame, &frame.graph.calls[id], pointer);
        let mut names: Vec<Name> =
            self.memory.sets.get(frame.value(pointer)).iter().map(|pointee| pointee.object).collect();
        let (mut result, mut state) = (SetId::EMPTY, StateId::UNREACHED);
        if names.first() == Some(&Name::ESCAPED) && self.stage == Stage::Flowless {
            names.retain(|&name| !self.memory.sets.has_escaped(name));
            (result, state) = self.call_foreign(frame, id, view);
        } else if names.first() == Some(&Name::ESCAPED) {
            names.extend(self.memory.escaped_routines(frame.context));
            if self.problem.calls.has_foreign_calls {
                (result, state) = self.call_foreign(frame, id, view);
            }
        }
        for name in names {
            if self.is_exhausted() {
                break;
            }
            let Some(callee) = self.memory.objects.as_routine(name) else { continue };
            let narrowed = receiver.as_ref().map(|it| (it.node, self.instances_for(frame, it, name)));
            if matches!(narrowed, Some((_, SetId::EMPTY))) {
                continue;
            }
            let (returned, after) = self.call_routine(frame, id, callee, narrowed, view);
            result = self.memory.sets.join(result, returned);
            state = self.memory.state_union(state, after, Baseline::Entry(frame.entry), Growth::Join);
        }
        (result, state)
    }

    /// `narrowed` is an argument with the part of its targets that this callee can be given.
    fn call_routine(
        &mut self,
        frame: &mut Frame<'a>,
        id: CallId,
        callee: RoutineId,
        narrowed: Option<(NodeId, SetId)>,
        view: View,
    ) -> (SetId, StateId) {
        if self.problem.program.routines[callee].is_dropped() {
            return (SetId::EMPTY, StateId::UNREACHED);
        }
        let call = &frame.graph.calls[id];
        let moves_pointers = self.problem.calls.moves_pointers(callee);
        let arguments = self.arguments(frame, call, callee, narrowed);
        let entry = if moves_pointers { self.passed_memory(frame, call, view) } else { StateId::EMPTY };
        let context = self.enter(frame, id, callee, &arguments, entry);
        let result = self.result(call.yields, callee, context);
        let exit = self.contexts[context].exit;
        let state = match self.level {
            _ if self.stage == Stage::Flowless => view.changes,
            AliasLevel::Insensitive => self.take_generated(frame, call, exit),
            _ if !moves_pointers => view.changes,
            AliasLevel::Sensitive if exit == StateId::UNREACHED => exit,
            AliasLevel::Sensitive => {
                let changes = self.memory.state_born_in(exit, call.birth);
                self.memory.overlaid(view.changes, changes)
            }
            AliasLevel::Basic | AliasLevel::None => self.unknown_state,
        };
        (result, state)
    }

    /// A cast of a procedural variable can pass a pointer for a number, or a number for a pointer.
    fn arguments(
        &mut self,
        frame: &Frame,
        call: &Call,
        callee: RoutineId,
        narrowed: Option<(NodeId, SetId)>,
    ) -> SmallVec<[SetId; 4]> {
        let parameters = &self.problem.program.routines[callee].params;
        let is_direct = matches!(call.target, Target::Routine(_));
        let mut arguments: SmallVec<_> = smallvec![SetId::UNKNOWN; parameters.len()];
        for (position, node) in call.arguments.iter().enumerate().filter_map(|(at, node)| Some((at, (*node)?))) {
            let value = narrowed.filter(|it| it.0 == node).map_or(frame.value(node), |it| it.1);
            let takes_pointer = parameters.get(position).is_some_and(|parameter| parameter.ty == Type::Ptr);
            if takes_pointer && (self.level != AliasLevel::Basic || is_direct && is_classed(frame.graph, node)) {
                arguments[position] = self.memory.sets.born_in(value, Birth::ANYWHERE);
            } else {
                self.memory.sets.let_all_escape(value);
            }
        }
        arguments
    }

    fn result(&mut self, yields: Yield, callee: RoutineId, context: ContextId) -> SetId {
        let returns_pointer = self.problem.program.routines[callee].result == Some(Type::Ptr);
        match yields {
            Yield::Pointer if returns_pointer && self.level != AliasLevel::Basic => {
                return self.contexts[context].result;
            }
            Yield::Pointer => return SetId::UNKNOWN,
            Yield::Number => self.memory.sets.let_all_escape(self.contexts[context].result),
            Yield::Nothing => {}
        }
        SetId::EMPTY
    }

    fn passed_memory(&mut self, frame: &Frame, call: &Call, view: View) -> StateId {
        match self.level {
            AliasLevel::Sensitive => {
                let changes = self.timeless(view.changes);
                self.memory.overlaid(view.entry, changes)
            }
            AliasLevel::Insensitive => {
                let killed = frame.graph.kills.before(call.site).filter(|&it| self.memory.is_followed(it));
                let killed = SmallVec::<[Name; 4]>::from_iter(killed).into_iter();
                let surviving = killed.fold(view.entry, |all, it| self.memory.state_with(all, it, CellsId::UNASSIGNED));
                self.memory.enlarged(surviving, view.changes)
            }
            AliasLevel::Basic | AliasLevel::None => self.unknown_state,
        }
    }

    fn take_generated(&mut self, frame: &mut Frame, call: &Call, exit: StateId) -> StateId {
        if exit != StateId::UNREACHED && exit != StateId::EMPTY {
            let killed: SmallVec<[Name; 4]> = frame.graph.kills.after(call.site).collect();
            let surviving = self.memory.state_without(exit, |_, name| killed.contains(&name));
            frame.generated = self.memory.state_union(frame.generated, exit, Baseline::Unassigned, Growth::Widen);
            frame.outgoing = self.memory.state_union(frame.outgoing, surviving, Baseline::Unassigned, Growth::Widen);
        }
        StateId::EMPTY
    }

    /// Adds to what the callee is entered with, and brings its result and exit up to date if it can.
    fn enter(
        &mut self,
        frame: &mut Frame,
        call: CallId,
        callee: RoutineId,
        arguments: &[SetId],
        entry: StateId,
    ) -> ContextId {
        let wish = (callee, self.is_worth_a_copy(arguments));
        let id = self.contexts.entered((frame.context, call), wish, self.problem.graphs, self.problem.calls);
        self.contexts.truncated.take().into_iter().for_each(|routine| self.losses.note(Loss::Copies, routine));
        frame.callees.push((call, id));
        let context = &mut self.contexts[id];
        let arguments = if self.level == AliasLevel::Basic { &self.bindings[callee.index()] } else { arguments };
        let entry = self.memory.state_union(context.entry, entry, Baseline::START, Growth::Widen);
        let mut changed = std::mem::replace(&mut context.entry, entry) != entry;
        context.arguments.resize(arguments.len(), SetId::EMPTY);
        for (known, &passed) in context.arguments.iter_mut().zip(arguments) {
            let grown = self.memory.sets.union(*known, passed, Growth::Widen);
            changed |= std::mem::replace(known, grown) != grown;
        }
        if changed {
            self.make_stale(id);
        }
        // Round a recursion, it is cheaper to let changes gather in the queue.
        let caller = self.contexts[frame.context].routine;
        let is_urgent = self.contexts[id].values.is_empty()
            || self.follows_paths() && !self.problem.calls.share_a_cycle(caller, callee);
        let schedule = &self.schedules[id.index()];
        if is_urgent
            && schedule.is_stale
            && !schedule.is_running
            && self.depth < DEEPEST_NESTING
            && !self.is_exhausted()
        {
            self.depth += 1;
            self.evaluate(id);
            self.depth -= 1;
        }
        let watchers = &mut self.schedules[id.index()].watchers;
        if watchers.last() != Some(&frame.context) {
            watchers.push(frame.context);
        }
        id
    }

    /// Foreign code may follow, copy and return any pointer that has escaped, and call any routine that has.
    fn call_foreign(&mut self, frame: &mut Frame<'a>, id: CallId, view: View) -> (SetId, StateId) {
        let call = &frame.graph.calls[id];
        call.arguments.iter().flatten().for_each(|&argument| self.memory.sets.let_all_escape(frame.value(argument)));
        if self.stage == Stage::Flowless {
            self.has_hub = true;
            return (SetId::UNKNOWN, view.changes);
        }
        self.transfer(Name::ESCAPED);
        for name in self.memory.escaped_routines(frame.context) {
            let Some(callee) = self.memory.objects.as_routine(name) else { continue };
            let routine = &self.problem.program.routines[callee];
            if !routine.is_dropped() {
                let context =
                    self.enter(frame, id, callee, &vec![SetId::UNKNOWN; routine.params.len()], StateId::EMPTY);
                self.memory.sets.let_all_escape(self.contexts[context].result);
            }
        }
        (SetId::UNKNOWN, view.changes)
    }

    /// All of the object is read and written as data.
    fn transfer(&mut self, object: Name) {
        self.memory.read_data(object, Extent::WHOLE);
        if !self.memory.objects[object].is_constant {
            self.memory.write_data(object, Cell::possible(Extent::WHOLE, SetId::UNKNOWN));
        }
    }

    fn call_runtime(&mut self, frame: &Frame, id: CallId, effects: &Effects) -> SetId {
        let call = &frame.graph.calls[id];
        let argument = |position: usize| call.arguments.get(position).copied().flatten().map(|it| frame.value(it));
        for (position, treatment) in effects.arguments.iter().enumerate() {
            if let (Argument::Transferred | Argument::Kept, Some(pointer)) = (treatment, argument(position)) {
                self.hand_over(pointer, *treatment == Argument::Kept);
            }
        }
        match effects.returned {
            Returned::Value => SetId::UNKNOWN,
            Returned::Runtime => {
                let view = View { context: frame.context, entry: StateId::EMPTY, changes: StateId::EMPTY };
                self.memory.load(view, Name::RUNTIME, Extent::WHOLE)
            }
            Returned::Fresh => {
                let cell = self.allocate(frame, id, false);
                self.memory.sets.only(Pointee::start_of(cell))
            }
            Returned::FreshOr(position) => self.resize(frame, id, argument(position).unwrap_or(SetId::UNKNOWN)),
        }
    }

    /// The bytes may go into a file and come out of it through another variable, or through the file's buffer.
    fn hand_over(&mut self, pointer: SetId, is_kept: bool) {
        for pointee in self.memory.sets.get(pointer).clone().iter().filter(|pointee| pointee.object != Name::NIL) {
            self.transfer(pointee.object);
        }
        self.transfer(Name::RUNTIME);
        if is_kept {
            self.memory.sets.let_all_escape(pointer);
            self.runtime_keeps_pointers = true;
        }
    }

    fn resize(&mut self, frame: &Frame, id: CallId, old: SetId) -> SetId {
        let new = self.allocate(frame, id, true);
        for pointee in self.memory.sets.get(old).clone().iter().filter(|it| it.object != Name::NIL && it.object != new)
        {
            // Only the pointer to a block's start may be resized.
            let [cells, data] = self.memory.copy(frame.context, None, pointee.object, Extent::new(Strided::ZERO, None));
            self.steps += (1 + cells.len() + data.len()) as u64;
            data.into_iter().for_each(|cell| self.memory.write_data(new, cell));
            if !cells.is_empty() {
                let write = Write { bytes: Extent::WHOLE, is_strong: false, has_gaps: false, cells };
                self.memory.record(frame.context, new, &write);
            }
        }
        let fresh = self.memory.sets.only(Pointee::start_of(new));
        let fresh_or_nil = self.memory.sets.join(fresh, SetId::NIL);
        self.memory.sets.join(fresh_or_nil, old)
    }

    fn allocate(&mut self, frame: &Frame, id: CallId, is_resized: bool) -> Name {
        let context = &mut self.contexts[frame.context];
        let at = match context.allocations.binary_search_by_key(&id, |allocation| allocation.0) {
            Ok(at) => return context.allocations[at].1,
            Err(at) => at,
        };
        let call = &frame.graph.calls[id];
        let span = |&(caller, call): &(RoutineId, CallId)| self.problem.graphs[caller.index()].calls[call].span;
        let name = self.memory.add_object(Description {
            calls: context.chain.iter().rev().map(span).collect(),
            is_single: context.runs_once && !call.repeats,
            ..Description::new(Kind::Heap { is_resized }, call.span)
        });
        context.allocations.insert(at, (id, name));
        name
    }
}
