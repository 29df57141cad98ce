//! The whole analysis from quads to summaries, at the best level that its budget allows.

use cranelift_entity::EntityRef;
use rayon::prelude::*;

use super::AliasLevel;
use super::budget::Budget;
use super::contexts::Context;
use super::graph::{Graph, NodeId};
use super::memory::{MOST_TARGETS, Pointee};
use super::objects::{Name, Objects};
use super::range::Extent;
use super::solver::{Problem, Solution, solve};
use super::summary::Summary;
use crate::analysis::call_graph::CallGraph;
use crate::analysis::cfg::Point;
use crate::ir::{Program, RoutineId};

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub level: AliasLevel,
    pub budget: Budget,
    /// The points at which the facts are to be kept, in order.
    pub probed: &'a [(RoutineId, Point)],
    /// Routines to analyse as if unknown code called them.
    pub called_from_outside: &'a [RoutineId],
}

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
    /// `None` if not even the basic level is wanted and affordable.
    pub fn new(program: &Program, request: Request) -> Option<Facts> {
        let Request { level: wanted, budget, probed, called_from_outside } = request;
        if wanted == AliasLevel::None {
            return None;
        }
        let calls = CallGraph::new(program, budget.is_parallel);
        let objects = Objects::new(program, &calls);
        let graph = |index| {
            let id = RoutineId::new(index);
            let own = probed[probed.partition_point(|it| it.0 < id)..].iter().take_while(|it| it.0 == id);
            Graph::new(program, id, &objects, &calls, &own.map(|it| it.1).collect::<Vec<_>>())
        };
        let ids = 0..program.routines.len();
        let graphs: Vec<Graph> =
            if budget.is_parallel { ids.into_par_iter().map(graph).collect() } else { ids.map(graph).collect() };
        let problem = Problem { program, objects: &objects, calls: &calls, graphs: &graphs, called_from_outside };
        let levels = [AliasLevel::Sensitive, AliasLevel::Insensitive, AliasLevel::Basic];
        let mut allowed = levels.into_iter().filter(|&level| level <= wanted);
        let (level, solution) = allowed.find_map(|level| Some((level, solve(&problem, level, budget)?)))?;
        let has_foreign_calls = calls.has_foreign_calls;
        let mut facts = Facts { level, graphs, solution, summaries: Vec::new(), has_foreign_calls };
        facts.summarize(budget.summary_parts);
        Some(facts)
    }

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
                format!("some pointer may have more than {MOST_TARGETS} targets, which are no longer told apart"),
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
}
