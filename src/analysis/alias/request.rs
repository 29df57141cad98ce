//! The whole analysis from quads to summaries, at the level that is asked for.

use cranelift_entity::EntityRef;
use rayon::prelude::*;

use super::budget::Budget;
use super::facts::Facts;
use super::graph::Graph;
use super::level::AliasLevel;
use super::mod_ref_solver::summarize;
use super::objects::Objects;
use super::solver::{Problem, solve};
use crate::analysis::graph::cfg::Point;
use crate::analysis::program::call_graph::CallGraph;
use crate::ir::{Program, RoutineId};

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub level: AliasLevel,
    pub budget: Budget,
    /// The points at which the facts are to be kept, in order.
    pub probed: &'a [(RoutineId, Point)],
    /// Routines to analyse as if unknown code called them.
    pub called_from_outside: &'a [RoutineId],
    /// Without summaries the facts say only what pointers point to.
    pub summarizes: bool,
}

impl Facts {
    /// `None` at the level `None`.
    pub fn new(program: &Program, request: Request) -> Option<Facts> {
        let Request { level, budget, probed, called_from_outside, summarizes } = request;
        if level == AliasLevel::None {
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
        let solution = solve(&problem, level, budget);
        let has_foreign_calls = calls.has_foreign_calls;
        let mut facts = Facts { graphs, solution, summaries: Vec::new(), has_foreign_calls };
        if summarizes {
            summarize(&mut facts, budget.summary_parts);
        }
        Some(facts)
    }
}
