//! Points-to analysis: finds what every pointer may point to, in every context. One solver serves three levels:
//!
//! - `basic` follows the flow inside a routine, and knows nothing across calls but the classes of parameters.
//! - `insensitive` gives each routine one set of facts on memory, and passes them on but for precomputed kills.
//! - `sensitive` follows the flow through the whole program, with a context for each chain of calls.
//!
//! A context is evaluated afresh whenever something that it read has changed. All that crosses from one context to
//! another only ever grows, so the last evaluation of each saw the final facts.
//!
//! May import, of what lies beside it: `budget`, `context_id`, `contexts`, `graph`, `level`, `losses`, `memory`, `objects`,
//! `range`.

mod accesses;
mod calls;
mod classes;
mod coarsening;
mod evaluation;
mod receivers;
mod state;

use std::collections::VecDeque;

use super::budget::Budget;
use super::context_id::ContextId;
use super::contexts::Contexts;
use super::level::AliasLevel;
use super::losses::Losses;
use super::memory::{CellsId, Memory, StateId};
use super::objects::Name;
use state::{Solver, Stage};

pub use state::Problem;

pub struct Solution {
    pub memory: Memory,
    pub contexts: Contexts,
    /// The runtime may touch escaped objects at any later call.
    pub runtime_keeps_pointers: bool,
    /// What a call through an unknown pointer, or of foreign code, may enter besides its own callees.
    pub behind_hub: Vec<ContextId>,
    pub losses: Losses,
}

pub fn solve(problem: &Problem, level: AliasLevel, budget: Budget) -> Solution {
    let Problem { program, objects, calls, graphs, .. } = *problem;
    // With callbacks, the order in which routines run is unknown. A handler may find memory in any state of its body.
    let followed_globals = (!calls.has_callbacks() && !program.has_try()).then_some(budget.followed_globals);
    let mut memory = Memory::new(program, objects.clone(), level, followed_globals, budget.targets);
    let bindings =
        if level == AliasLevel::Basic { classes::bindings(program, graphs, calls, &mut memory) } else { Vec::new() };
    let mut solver = Solver {
        problem,
        level,
        unknown_state: memory.state_with(StateId::EMPTY, Name::OTHERS, CellsId::UNKNOWN),
        memory,
        contexts: Contexts::new(graphs.len(), level == AliasLevel::Sensitive),
        bindings,
        runtime_keeps_pointers: false,
        schedules: Vec::new(),
        queue: VecDeque::new(),
        depth: 0,
        steps: 0,
        limit: budget.steps,
        allowance: budget.steps,
        stage: Stage::Exact,
        has_hub: false,
        behind_hub: Vec::new(),
        losses: Losses::default(),
    };
    solver.run();
    let Solver { memory, contexts, runtime_keeps_pointers, behind_hub, losses, .. } = solver;
    Solution { memory, contexts, runtime_keeps_pointers, behind_hub, losses }
}
