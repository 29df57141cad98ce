//! Call-string contexts: the copies of a routine that are analysed apart, one for each short chain of calls that leads
//! to it.
//!
//! Facts from different contexts never combine, and heap cells are named by the context that allocates them.
//! Recursive calls keep their caller's chain. As a routine's copies, or all copies, grow too many, chains get shorter.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::context_id::ContextId;
use super::graph::{CallId, Graph};
use super::memory::{SetId, StateId};
use super::objects::Name;
use crate::analysis::program::call_graph::CallGraph;
use crate::ir::RoutineId;

const LONGEST_CHAIN: usize = 3;
/// So many instances of a routine, and of each allocation site in it, keep their own names. The rest share one.
const MOST_INSTANCES: usize = 64;
/// Of those, so many may have chains of more than one call.
const MOST_DEEP_INSTANCES: usize = 24;
/// The nodes and references of all copies after each routine's first. Past half of it, chains have one call.
const COPYING_BUDGET: usize = 40_000;

/// The last calls on the way to a routine, the outermost first.
pub type Chain = SmallVec<[(RoutineId, CallId); LONGEST_CHAIN]>;

pub struct Context {
    pub routine: RoutineId,
    pub chain: Chain,
    /// It is entered at most once in a run of the program.
    pub runs_once: bool,
    pub arguments: SmallVec<[SetId; 4]>,
    pub entry: StateId,
    pub result: SetId,
    /// What it has changed when it returns.
    pub exit: StateId,
    /// By node, as the last evaluation left them.
    pub values: Vec<SetId>,
    /// For each probe, the changes to memory.
    pub probed: Vec<StateId>,
    /// In order. A call that was never seen to run has no entry here or in `callees`.
    pub reached_calls: Vec<CallId>,
    /// In order.
    pub callees: Vec<(CallId, ContextId)>,
    /// In order.
    pub allocations: Vec<(CallId, Name)>,
}

impl Context {
    pub fn callees_at(&self, call: CallId) -> impl Iterator<Item = ContextId> {
        let first = self.callees.partition_point(|edge| edge.0 < call);
        self.callees[first..].iter().take_while(move |edge| edge.0 == call).map(|edge| edge.1)
    }

    pub fn reaches(&self, call: CallId) -> bool {
        self.reached_calls.binary_search(&call).is_ok()
    }
}

pub struct Contexts {
    all: PrimaryMap<ContextId, Context>,
    by_routine: Vec<SmallVec<[ContextId; 2]>>,
    by_chain: FxHashMap<(RoutineId, Chain), ContextId>,
    edges: FxHashMap<(ContextId, CallId, RoutineId), ContextId>,
    /// Without it, each routine has one context.
    tells_callers_apart: bool,
    copied: usize,
    /// The last routine of which some calls share a context only because the budget ran out.
    pub truncated: Option<RoutineId>,
}

impl Contexts {
    pub fn new(routines: usize, tells_callers_apart: bool) -> Contexts {
        Contexts {
            all: PrimaryMap::new(),
            by_routine: vec![SmallVec::new(); routines],
            by_chain: FxHashMap::default(),
            edges: FxHashMap::default(),
            tells_callers_apart,
            copied: 0,
            truncated: None,
        }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Context> {
        self.all.values_mut()
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (ContextId, &Context)> {
        self.all.iter()
    }

    /// None for a routine that is never called, or is newer than the analysis.
    pub fn of(&self, routine: RoutineId) -> &[ContextId] {
        self.by_routine.get(routine.index()).map_or(&[], |contexts| contexts)
    }

    pub fn with_chain(&mut self, routine: RoutineId, chain: Chain, runs_once: bool) -> ContextId {
        *self.by_chain.entry((routine, chain.clone())).or_insert_with(|| {
            let id = self.all.push(Context {
                routine,
                chain,
                runs_once,
                arguments: SmallVec::new(),
                entry: StateId::UNREACHED,
                result: SetId::EMPTY,
                exit: StateId::UNREACHED,
                values: Vec::new(),
                probed: Vec::new(),
                reached_calls: Vec::new(),
                callees: Vec::new(),
                allocations: Vec::new(),
            });
            self.by_routine[routine.index()].push(id);
            id
        })
    }

    /// The context in which `callee` runs when `caller` makes the call. The answer never changes.
    pub fn entered(
        &mut self,
        (caller, call): (ContextId, CallId),
        (callee, is_worth_a_copy): (RoutineId, bool),
        graphs: &[Graph],
        calls: &CallGraph,
    ) -> ContextId {
        if let Some(&known) = self.edges.get(&(caller, call, callee)) {
            return known;
        }
        let Context { routine, runs_once, ref chain, .. } = self.all[caller];
        let site = &graphs[routine.index()].calls[call];
        let mut chain = chain.clone();
        let whole_length = chain.len() + 1;
        if !calls.share_a_cycle(routine, callee) {
            chain.push((routine, call));
        }
        // Each handler would otherwise get its own copy of all that turns errors into exceptions.
        let depends_on_caller =
            calls.moves_pointers(callee) && !site.is_in_handler || site.arguments.iter().any(Option::is_some);
        let is_wanted = self.tells_callers_apart && depends_on_caller && is_worth_a_copy;
        chain.drain(..chain.len().saturating_sub(if is_wanted { LONGEST_CHAIN } else { 0 }));
        if !chain.is_empty() && !self.by_chain.contains_key(&(callee, chain.clone())) {
            let affordable = self.affordable_length(callee, &graphs[callee.index()]);
            chain.drain(..chain.len().saturating_sub(affordable));
        }
        let is_unique = chain.len() == whole_length && !site.repeats && !calls.is_recursive(callee);
        let context = self.with_chain(callee, chain, runs_once && is_unique && !calls.has_callbacks());
        self.edges.insert((caller, call, callee), context);
        context
    }

    fn affordable_length(&mut self, routine: RoutineId, graph: &Graph) -> usize {
        let instances = self.by_routine[routine.index()].len();
        if instances >= MOST_INSTANCES || self.copied > COPYING_BUDGET {
            self.truncated = Some(routine).filter(|_| instances < MOST_INSTANCES);
            return 0;
        }
        if instances > 0 {
            self.copied += graph.nodes.len() + graph.references.len();
        }
        if instances < MOST_DEEP_INSTANCES && self.copied <= COPYING_BUDGET / 2 { LONGEST_CHAIN } else { 1 }
    }
}

impl std::ops::Index<ContextId> for Contexts {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.all[id]
    }
}

impl std::ops::IndexMut<ContextId> for Contexts {
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.all[id]
    }
}
