//! When a fault is certain.
//!
//! A branch that a run cannot decide forks it into *outcomes*, and each state knows the outcomes that are bound to
//! lead to it. Where all outcomes of a fork meet again, the fork is forgotten. A fault is certain if no fork stands
//! before it, or if some edge of the user's code leads to it every time that it is taken: then either the fault
//! happens, or the edge is dead code.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ir::{BlockId, RoutineId};

/// A branch to a block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub routine: RoutineId,
    pub target: BlockId,
    pub occasion: Occasion,
}

/// An edge that keeps a loop going is taken in the first iteration if it is taken at all, so there it counts alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Occasion {
    Any,
    FirstIteration,
    SecondIteration,
    /// It stands for all the ways from a loop to this block.
    AfterLoop,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outcome(u32);

/// Ascending. It is empty where nothing is bound to lead.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Causes(SmallVec<[Outcome; 4]>);

impl Causes {
    pub fn start() -> Causes {
        Causes::of(START)
    }

    fn of(outcome: Outcome) -> Causes {
        Causes([outcome].into_iter().collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn outcomes(&self) -> impl Iterator<Item = Outcome> {
        self.0.iter().copied()
    }
}

const START: Outcome = Outcome(0);
/// Beyond this many causes the oldest are dropped.
const MOST_CAUSES: usize = 64;

struct Fork {
    before: Causes,
    first: u32,
    count: u32,
}

pub struct Evidence {
    forks: Vec<Fork>,
    /// By outcome: its fork, and its edge unless that proves nothing.
    outcomes: Vec<(u32, Option<Edge>)>,
    times_taken: FxHashMap<Edge, usize>,
}

impl Evidence {
    pub fn new() -> Evidence {
        Evidence { forks: Vec::new(), outcomes: vec![(0, None)], times_taken: FxHashMap::default() }
    }

    /// The causes after each of the edges, which are all that can be taken from here.
    pub fn branch(&mut self, before: Causes, edges: &[Option<Edge>]) -> impl Iterator<Item = Causes> + use<> {
        edges.iter().flatten().for_each(|&edge| *self.times_taken.entry(edge).or_default() += 1);
        let (first, count) = (self.outcomes.len() as u32, edges.len() as u32);
        let mut unchanged = Some(before);
        if count > 1 {
            self.outcomes.extend(edges.iter().map(|&edge| (self.forks.len() as u32, edge)));
            self.forks.extend(unchanged.take().map(|before| Fork { before, first, count }));
        }
        (first..first + count).map(move |outcome| unchanged.take().unwrap_or_else(|| Causes::of(Outcome(outcome))))
    }

    pub fn join(&self, causes: &mut Causes, other: &Causes) {
        let mut added = other;
        loop {
            let all = &mut causes.0;
            all.extend(added.outcomes());
            all.sort_unstable();
            all.dedup();
            let complete = all.iter().enumerate().filter(|&(_, &it)| it != START).find_map(|(position, outcome)| {
                let fork = &self.forks[self.outcomes[outcome.0 as usize].0 as usize];
                let siblings = position..position + fork.count as usize;
                let is_complete = all.get(siblings.end - 1) == Some(&Outcome(fork.first + fork.count - 1));
                (outcome.0 == fork.first && is_complete).then_some((siblings, fork))
            });
            let Some((siblings, fork)) = complete else {
                return drop(all.drain(..all.len().saturating_sub(MOST_CAUSES)));
            };
            all.drain(siblings);
            added = &fork.before;
        }
    }

    /// Whether a fault is certain, given all the outcomes that lead to it, each once. `is_witness` says of an edge
    /// whether the run has seen every time that it can be taken.
    pub fn proves(&self, outcomes: &[Outcome], mut is_witness: impl FnMut(Edge) -> bool) -> bool {
        let mut times_faulty = FxHashMap::<Edge, usize>::default();
        let mut edges = outcomes.iter().filter_map(|outcome| self.outcomes[outcome.0 as usize].1);
        outcomes.contains(&START)
            || edges.any(|edge| {
                let times = times_faulty.entry(edge).or_default();
                *times += 1;
                *times == self.times_taken[&edge] && is_witness(edge)
            })
    }
}
