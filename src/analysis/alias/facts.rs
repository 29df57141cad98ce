//! What the analysis has found: the targets of each pointer, and what each call touches.

use cranelift_entity::EntityRef;

use super::contexts::Context;
use super::graph::{CallId, Graph, NodeId, Target};
use super::level::AliasLevel;
use super::memory::Pointee;
use super::mod_ref::{Conduct, Summary, Touch};
use super::objects::{Name, Objects};
use super::range::Extent;
use super::solver::Solution;
use crate::ir::{Argument, Behaviour, RoutineId};

pub struct Facts {
    pub level: AliasLevel,
    /// By routine.
    pub graphs: Vec<Graph>,
    pub solution: Solution,
    /// By context.
    pub summaries: Vec<Summary>,
    pub has_foreign_calls: bool,
}

impl Facts {
    /// A remark for each place where the analysis gave up precision to stay within its budget.
    pub fn fallbacks(facts: Option<&Facts>, wanted: AliasLevel) -> Vec<String> {
        let (wanted, level) = (wanted.name(), facts.map_or(AliasLevel::None, |facts| facts.level).name());
        let lowered = format!("`--alias {wanted}` ran out of its budget, so the facts are those of `--alias {level}`");
        (wanted != level).then_some(lowered).into_iter().chain(facts.into_iter().flat_map(Facts::shortcuts)).collect()
    }

    fn shortcuts(&self) -> Vec<String> {
        let gave_up =
            self.summaries.iter().skip(1).flat_map(|it| &it.touched).any(|touched| touched.common.is_everything);
        let shortcuts = [
            (
                self.solution.contexts.is_truncated,
                "some calls of one routine are analysed together: the budget has no room for a copy for each".into(),
            ),
            (
                self.solution.memory.sets.overflowed,
                format!(
                    "some pointer may have more than {} targets, which are no longer told apart",
                    self.solution.memory.sets.most_targets
                ),
            ),
            (gave_up, "some routine uses too many places to list, so its calls are taken to touch all memory".into()),
        ];
        shortcuts.into_iter().filter_map(|(is_taken, remark)| is_taken.then_some(remark)).collect()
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
        match self.graphs[context.routine.index()].calls[call].target {
            Target::Foreign => true,
            Target::Indirect(pointer) => {
                let pointees = self.pointees(context, pointer);
                self.has_foreign_calls && pointees.first().is_some_and(|first| first.object == Name::ESCAPED)
            }
            Target::Routine(_) | Target::Runtime(_) => false,
        }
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
        context.callees_at(call).fold(own, |all, callee| all.or(self.summaries[callee.index()].conduct))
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
        for callee in context.callees_at(id) {
            let touched = &self.summaries[callee.index()].touched[usize::from(writes)];
            visit(Touch::Callee(&touched.common));
            for &((position, may_be_header), bytes) in touched.through.parts() {
                visit(through(position as usize, bytes, may_be_header));
            }
        }
    }
}
