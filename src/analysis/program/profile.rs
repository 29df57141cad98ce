//! How often each block runs: as counted, or as guessed from loops, branches and calls, after Wu and Larus.

use std::collections::BTreeSet;

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::frequency::{bottom_up, postorder};
use crate::analysis::graph::cold::DeadEnds;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::LoopId;
use crate::ir::{BlockId, Callee, Initial, Op, Operand, Program, Quad, Routine, RoutineId};
use crate::source::Span;

/// How many iterations a loop, or levels a recursion, is taken to make.
const ITERATIONS: f64 = 16.0;
const MANY_RUNS: f64 = ITERATIONS * ITERATIONS * ITERATIONS;

/// For one run of the program.
pub struct Profile(PrimaryMap<RoutineId, SecondaryMap<BlockId, f64>>);

impl Profile {
    pub fn counted(program: &Program, count: impl Fn(RoutineId, BlockId) -> u64) -> Profile {
        let blocks = |(id, routine): (RoutineId, &Routine)| {
            routine.order.iter().map(|&block| (block, count(id, block) as f64)).collect()
        };
        Profile(program.routines.iter().map(blocks).collect())
    }

    /// `written` is the program before any pass, which still knows what the types allow its virtual calls to reach.
    pub fn estimated(program: &Program, written: &Program) -> Profile {
        let (dead_ends, targets) =
            (DeadEnds::through_calls(program, &bottom_up(program)), Targets::new(program, written));
        let mut blocks: PrimaryMap<RoutineId, _> =
            program.routines.values().map(|routine| per_call(routine, &dead_ends)).collect();
        let calls = |(id, routine): (RoutineId, &Routine)| {
            let mut calls = Vec::new();
            for &block in routine.order.iter().filter(|&&block| blocks[id][block] > 0.0) {
                for callees in routine.blocks[block].quads.iter().map(|quad| targets.of(quad)) {
                    calls.extend(callees.iter().map(|&callee| (callee, blocks[id][block] / callees.len() as f64)));
                }
            }
            calls
        };
        let calls: PrimaryMap<RoutineId, Vec<(RoutineId, f64)>> = program.routines.iter().map(calls).collect();
        let mut entries: SecondaryMap<RoutineId, f64> = SecondaryMap::new();
        entries[program.main] = 1.0;
        // A call that closes a cycle is not followed, so only a routine's calls of itself count as a loop.
        for id in postorder(program, |id| calls[id].iter().map(|&(callee, _)| callee)).into_iter().rev() {
            let levels = if calls[id].iter().any(|&(callee, _)| callee == id) { ITERATIONS } else { 1.0 };
            let runs = damped(entries[id] * levels);
            calls[id].iter().for_each(|&(callee, times)| entries[callee] += runs * times);
            blocks[id].values_mut().for_each(|times| *times *= runs);
        }
        Profile(blocks)
    }

    pub fn runs(&self, routine: RoutineId, block: BlockId) -> f64 {
        self.0[routine][block]
    }
}

/// Guesses multiply along a chain of calls, until the longest chain would outweigh all else.
fn damped(runs: f64) -> f64 {
    if runs <= MANY_RUNS { runs } else { MANY_RUNS * (runs / MANY_RUNS).sqrt().sqrt() }
}

/// The runs of each block for one call. A branch goes each way equally often, but never to a cold block; a loop is
/// left as often as it is entered.
fn per_call(routine: &Routine, dead_ends: &DeadEnds) -> SecondaryMap<BlockId, f64> {
    let mut runs = SecondaryMap::new();
    if routine.is_dropped() {
        return runs;
    }
    let Flow { cfg, loops, .. } = &Flow::new(routine);
    let cold: EntitySet<BlockId> = dead_ends.cold_blocks(routine, cfg);
    // A routine that ends the program has nothing but cold blocks after its last loop.
    let has_choice = |block| cfg.successors(block).iter().any(|&next| !cold.contains(next));
    let mut entered: SecondaryMap<LoopId, f64> = SecondaryMap::new();
    runs[routine.entry()] = 1.0;
    for &block in cfg.order() {
        let around = loops.innermost(block);
        if let Some(id) = around.filter(|&id| loops[id].header == block) {
            entered[id] = runs[block];
            runs[block] *= ITERATIONS;
        }
        let outermost_left = |next| {
            let outwards = std::iter::successors(around, |&id| loops[id].parent);
            outwards.take_while(|&id| !loops.contains(id, next)).last()
        };
        let taken = cfg.successors(block).iter().filter(|&&next| !cold.contains(next) || !has_choice(block));
        let ways = taken.clone().filter(|&&next| outermost_left(next).is_none()).count();
        for &next in taken.filter(|&&next| cfg.rank(next) > cfg.rank(block)) {
            runs[next] += match outermost_left(next) {
                Some(id) => {
                    entered[id] / loops[id].exits.iter().filter(|it| !cold.contains(it.1)).count().max(1) as f64
                }
                None => runs[block] / ways as f64,
            };
        }
    }
    runs
}

/// A guess at what calls reach.
struct Targets {
    of_methods: FxHashMap<Span, Vec<RoutineId>>,
    /// The routines that procedural values may hold, by their numbers of parameters.
    by_arity: FxHashMap<usize, Vec<RoutineId>>,
}

impl Targets {
    fn new(program: &Program, written: &Program) -> Targets {
        let mut targets = Targets { of_methods: FxHashMap::default(), by_arity: FxHashMap::default() };
        let is_live = |id: &RoutineId| !program.routines[*id].is_dropped();
        for (span, versions) in written.routines.values().flat_map(|routine| &routine.likely_callees) {
            targets.of_methods.entry(*span).or_default().extend(versions.iter().copied().filter(is_live));
        }
        let mut taken: BTreeSet<RoutineId> = BTreeSet::new();
        for quad in program.routines.values().flat_map(Routine::quads) {
            quad.op.for_each_operand(|operand| taken.extend(routine_named(&operand)));
        }
        // Most routines in the tables of classes are reached by no procedural value.
        for global in program.globals.values().filter(|global| !global.constant) {
            let Initial::Bytes(_, relocations) = &global.initial else { continue };
            taken.extend(relocations.iter().filter_map(|relocation| routine_named(&relocation.target)));
        }
        for id in taken.into_iter().filter(is_live) {
            targets.by_arity.entry(program.routines[id].params.len()).or_default().push(id);
        }
        targets
    }

    /// With any routine that is handed to the runtime or to C, which will call it.
    fn of<'a>(&'a self, quad: &'a Quad) -> &'a [RoutineId] {
        match &quad.op {
            Op::Call { callee: Callee::Routine(id), .. } => std::slice::from_ref(id),
            Op::Call { callee: Callee::Indirect(_), args, .. } => {
                self.of_methods.get(&quad.span).or(self.by_arity.get(&args.len())).map_or(&[], Vec::as_slice)
            }
            Op::Call { args, .. } => args.iter().find_map(routine_named).map_or(&[], std::slice::from_ref),
            _ => &[],
        }
    }
}

fn routine_named(operand: &Operand) -> Option<&RoutineId> {
    if let Operand::Routine(id) = operand { Some(id) } else { None }
}
