//! What the solver is given, and what it keeps while it works.

use std::collections::VecDeque;

use cranelift_entity::EntityRef;
use smallvec::SmallVec;

use crate::analysis::alias::context_id::ContextId;
use crate::analysis::alias::contexts::Contexts;
use crate::analysis::alias::graph::{Birth, CallId, Graph, NodeId};
use crate::analysis::alias::level::AliasLevel;
use crate::analysis::alias::losses::Losses;
use crate::analysis::alias::memory::{Memory, SetId, StateId, View};
use crate::analysis::alias::objects::Objects;
use crate::analysis::program::call_graph::CallGraph;
use crate::ir::{Program, RoutineId};

pub struct Problem<'a> {
    pub program: &'a Program,
    pub objects: &'a Objects,
    pub calls: &'a CallGraph,
    pub graphs: &'a [Graph],
    pub called_from_outside: &'a [RoutineId],
}

#[derive(Clone, Default)]
pub struct Schedule {
    pub is_stale: bool,
    pub is_running: bool,
    /// Unknown code may call it, so its result escapes.
    pub is_behind_hub: bool,
    pub evaluations: u32,
    /// The callers that have used its result and exit.
    pub watchers: Vec<ContextId>,
}

/// How much precision the solver has given up, from least to most.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Exact,
    /// What escaped objects hold is not told apart.
    Coarse,
    /// Nor is any object followed from point to point, and calls through unknown pointers meet in a hub.
    Flowless,
}

pub struct Solver<'a> {
    pub problem: &'a Problem<'a>,
    pub level: AliasLevel,
    pub memory: Memory,
    pub contexts: Contexts,
    /// At the basic level, each routine's arguments and the memory that it is entered with.
    pub bindings: Vec<SmallVec<[SetId; 4]>>,
    pub unknown_state: StateId,
    pub runtime_keeps_pointers: bool,
    pub schedules: Vec<Schedule>,
    pub queue: VecDeque<ContextId>,
    /// How many evaluations are waiting for a callee's.
    pub depth: usize,
    pub steps: u64,
    /// The steps at which this stage ends, and how many a stage has.
    pub limit: u64,
    pub allowance: u64,
    pub stage: Stage,
    pub has_hub: bool,
    pub behind_hub: Vec<ContextId>,
    pub losses: Losses,
}

/// One evaluation of one context.
pub struct Frame<'a> {
    pub context: ContextId,
    pub graph: &'a Graph,
    pub entry: StateId,
    pub arguments: SmallVec<[SetId; 4]>,
    /// Both by node.
    pub values: Vec<SetId>,
    pub states: Vec<StateId>,
    /// At the flow-insensitive level, all that the routine and its callees add to memory, and the part of it that
    /// reaches the caller.
    pub generated: StateId,
    pub outgoing: StateId,
    pub reached_calls: Vec<CallId>,
    pub callees: Vec<(CallId, ContextId)>,
}

impl Frame<'_> {
    pub fn value(&self, node: NodeId) -> SetId {
        self.values[node.index()]
    }
}

impl Solver<'_> {
    pub fn spent(&self) -> u64 {
        self.steps + self.memory.steps()
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.limit
    }

    /// Whether facts carry the blocks that they were born in.
    pub fn follows_paths(&self) -> bool {
        self.level == AliasLevel::Sensitive && self.stage != Stage::Flowless
    }

    pub fn make_stale(&mut self, context: ContextId) {
        self.schedules.resize_with(self.contexts.count(), Schedule::default);
        if !std::mem::replace(&mut self.schedules[context.index()].is_stale, true) {
            self.queue.push_back(context);
        }
    }

    /// Memory after a node; `None` if no execution gets there.
    pub fn view(&self, frame: &Frame, memory: NodeId) -> Option<View> {
        let changes =
            if self.level == AliasLevel::Insensitive { frame.generated } else { frame.states[memory.index()] };
        (changes != StateId::UNREACHED).then_some(View { context: frame.context, entry: frame.entry, changes })
    }

    /// Facts that leave the activation lose their birth sites.
    pub fn timeless(&mut self, state: StateId) -> StateId {
        if self.follows_paths() { self.memory.state_born_in(state, Birth::ANYWHERE) } else { state }
    }
}
