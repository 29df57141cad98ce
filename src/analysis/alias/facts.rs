//! What the analysis has found: the targets of each pointer, and what each call touches.

use cranelift_entity::EntityRef;

use super::context_id::ContextId;
use super::contexts::Context;
use super::graph::{CallId, Graph, NodeId, Target};
use super::memory::Pointee;
use super::mod_ref::{Conduct, Summary, Touch};
use super::objects::{Name, Objects};
use super::range::Extent;
use super::solver::Solution;
use crate::ir::{Argument, Behaviour, RoutineId};

pub struct Facts {
    /// By routine.
    pub graphs: Vec<Graph>,
    pub solution: Solution,
    /// By context, and then one for the [`hub`](Facts::hub).
    pub summaries: Vec<Summary>,
    pub has_foreign_calls: bool,
}

impl Facts {
    /// A remark for each place where the analysis gave up precision to stay within its budget.
    pub fn fallbacks(&self) -> impl Iterator<Item = (RoutineId, String)> {
        let name = |routine| self.objects()[self.objects().of_routine(routine)].label.as_deref().unwrap_or_default();
        self.solution.losses.iter().map(move |(loss, routine)| (routine, loss.remark(name(routine))))
    }

    /// Stands, among the contexts, for all the routines that an unknown pointer may hold.
    pub fn hub(&self) -> usize {
        self.solution.contexts.count()
    }

    pub fn calls_hub(&self, context: &Context, call: CallId) -> bool {
        !self.solution.behind_hub.is_empty() && self.has_unknown_target(context, call)
    }

    fn has_unknown_target(&self, context: &Context, call: CallId) -> bool {
        match self.graphs[context.routine.index()].calls[call].target {
            Target::Foreign => true,
            Target::Indirect(pointer) => {
                self.pointees(context, pointer).first().is_some_and(|it| it.object == Name::ESCAPED)
            }
            Target::Routine(_) | Target::Runtime(_) => false,
        }
    }

    /// Every context that the call may enter.
    pub fn callees(&self, context: &Context, call: CallId) -> impl Iterator<Item = ContextId> {
        let unknown = if self.calls_hub(context, call) { &self.solution.behind_hub[..] } else { &[] };
        context.callees_at(call).chain(unknown.iter().copied())
    }

    fn summaries_at(&self, context: &Context, call: CallId) -> impl Iterator<Item = &Summary> {
        let hub = self.calls_hub(context, call).then(|| self.hub());
        context.callees_at(call).map(ContextId::index).chain(hub).map(|callee| &self.summaries[callee])
    }

    pub fn objects(&self) -> &Objects {
        &self.solution.memory.objects
    }

    pub fn contexts_of(&self, routine: RoutineId) -> impl Iterator<Item = &Context> + Clone {
        self.solution.contexts.of(routine).iter().map(|&id| &self.solution.contexts[id])
    }

    pub fn pointees(&self, context: &Context, pointer: NodeId) -> &[Pointee] {
        self.solution.memory.sets.get(context.values[pointer.index()])
    }

    /// What an access to `bytes`, counted from the pointer, may touch.
    pub fn reach(
        &self,
        context: &Context,
        pointer: NodeId,
        bytes: Extent,
        may_be_header: bool,
        writes: bool,
    ) -> impl Iterator<Item = (Name, Extent)> {
        let objects = self.objects();
        let allowed =
            self.pointees(context, pointer).iter().filter(move |it| !(writes && objects[it.object].is_constant));
        allowed
            .filter_map(move |it| Some((it.object, objects.clip(it.object, bytes.shifted(it.offsets), may_be_header)?)))
    }

    fn is_foreign(&self, context: &Context, call: CallId) -> bool {
        self.has_foreign_calls && self.has_unknown_target(context, call)
    }

    pub fn conduct(&self, context: &Context, call: CallId) -> Conduct {
        let own = match self.graphs[context.routine.index()].calls[call].target {
            Target::Runtime(effects) => Conduct::of(effects),
            _ if self.is_foreign(context, call) => Conduct::UNKNOWN,
            Target::Indirect(pointer) => {
                let is_doubtful = |it: &Pointee| self.objects().as_routine(it.object).is_none();
                Conduct { is_observable: self.pointees(context, pointer).iter().any(is_doubtful), ..Conduct::default() }
            }
            Target::Routine(_) | Target::Foreign => Conduct::default(),
        };
        self.summaries_at(context, call).fold(own, |all, callee| all.or(callee.conduct))
    }

    pub fn for_each_touch(&self, context: &Context, id: CallId, writes: bool, mut visit: impl FnMut(Touch)) {
        let call = &self.graphs[context.routine.index()].calls[id];
        let through = |position: usize, bytes, may_be_header| match call.arguments.get(position).copied().flatten() {
            Some(pointer) => Touch::Through { pointer, bytes, may_be_header },
            None => Touch::Whole(Name::ESCAPED),
        };
        let is_foreign = self.is_foreign(context, id);
        let mut uses_runtime = is_foreign;
        if let Target::Runtime(effects) = call.target {
            uses_runtime = effects.behaviour >= Behaviour::Observable;
            for (position, &treatment) in effects.arguments.iter().enumerate() {
                if treatment != Argument::Value && (treatment != Argument::Read || !writes) {
                    visit(through(position, Extent::WHOLE, true));
                }
            }
        }
        if uses_runtime {
            visit(Touch::Whole(Name::RUNTIME));
        }
        if is_foreign || uses_runtime && self.solution.runtime_keeps_pointers {
            visit(Touch::Whole(Name::ESCAPED));
        }
        for callee in self.summaries_at(context, id) {
            let touched = &callee.touched[usize::from(writes)];
            visit(Touch::Callee(&touched.common));
            for &((position, may_be_header), bytes) in touched.through.parts() {
                visit(through(position as usize, bytes, may_be_header));
            }
        }
    }
}
