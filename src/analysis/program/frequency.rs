//! Static frequency estimation: a guess at how often each routine runs, from the loops around its calls and from
//! recursion.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::each_routine::map_routines;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::analysis::graph::cold::DeadEnds;
use crate::analysis::graph::dominators::Dominators;
use crate::analysis::graph::natural_loops::Loops;
use crate::ir::{Callee, Op, Program, Quad, Routine, RoutineId};

/// How many iterations a loop, or levels a recursion, is taken to make.
pub const ITERATIONS: f32 = 8.0;

#[derive(Clone, Copy)]
pub struct CallSite {
    pub point: Point,
    pub callee: RoutineId,
    /// How many loops hold the call.
    pub depth: usize,
    /// It lies in a handler, or on the way to an error.
    pub is_cold: bool,
}

/// The routine's reachable direct calls, in reverse postorder.
pub fn call_sites(routine: &Routine, dead_ends: &DeadEnds) -> Vec<CallSite> {
    if direct_callees(routine).next().is_none() {
        return Vec::new();
    }
    let cfg = Cfg::new(routine);
    let has_cycles = cfg.order().iter().any(|&block| cfg.is_reentered(block));
    let (loops, cold) =
        (has_cycles.then(|| Loops::new(&cfg, &Dominators::new(&cfg))), dead_ends.cold_blocks(routine, &cfg));
    let site = |(point, quad): (Point, &Quad)| {
        let Op::Call { callee: Callee::Routine(callee), .. } = quad.op else { return None };
        let depth = loops.as_ref().map_or(0, |loops| loops.depth(point.block));
        Some(CallSite { point, callee, depth, is_cold: cold.contains(point.block) })
    };
    cfg.order().iter().flat_map(|&block| points(routine, block)).filter_map(site).collect()
}

fn direct_callees(routine: &Routine) -> impl Iterator<Item = RoutineId> {
    routine
        .quads()
        .filter_map(|quad| if let Op::Call { callee: Callee::Routine(id), .. } = quad.op { Some(id) } else { None })
}

#[derive(Clone, Default)]
pub struct Activity {
    /// Runs for one run of the program, along the hottest chain of calls.
    pub frequency: f32,
    pub direct_calls: usize,
    /// It lies on a cycle of direct calls.
    pub is_recursive: bool,
}

pub struct Frequencies {
    /// Callees come before their callers, but for cycles.
    pub bottom_up: Vec<RoutineId>,
    pub of: SecondaryMap<RoutineId, Activity>,
    pub sites: PrimaryMap<RoutineId, Vec<CallSite>>,
    pub dead_ends: DeadEnds,
}

impl Frequencies {
    pub fn new(program: &Program) -> Frequencies {
        let dead_ends = DeadEnds::new(program);
        let sites = map_routines(program, |routine| call_sites(routine, &dead_ends));
        let mut callers: SecondaryMap<RoutineId, Vec<RoutineId>> = SecondaryMap::new();
        let mut of: SecondaryMap<RoutineId, Activity> = SecondaryMap::new();
        for (id, site) in sites.iter().flat_map(|(id, sites)| sites.iter().map(move |site| (id, site))) {
            callers[site.callee].push(id);
            of[site.callee].direct_calls += 1;
        }
        let bottom_up = postorder(program, |id| sites[id].iter().map(|site| site.callee));
        mark_cycles(&bottom_up, &callers, &mut of);
        let mut is_settled: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
        for &id in bottom_up.iter().rev() {
            // A routine that is only called through pointers is taken to be called from a loop.
            let least = if of[id].direct_calls == 0 && id != program.main { ITERATIONS } else { 1.0 };
            of[id].frequency = of[id].frequency.max(least) * if of[id].is_recursive { ITERATIONS } else { 1.0 };
            is_settled[id] = true;
            for &CallSite { callee, depth, .. } in sites[id].iter().filter(|it| !is_settled[it.callee] && !it.is_cold) {
                of[callee].frequency = of[callee].frequency.max(of[id].frequency * ITERATIONS.powi(depth as i32));
            }
        }
        Frequencies { bottom_up, of, sites, dead_ends }
    }
}

/// Callees come before their callers, but for cycles.
pub fn bottom_up(program: &Program) -> Vec<RoutineId> {
    postorder(program, |id| direct_callees(&program.routines[id]))
}

pub(super) fn postorder<I: Iterator<Item = RoutineId>>(
    program: &Program,
    callees: impl Fn(RoutineId) -> I,
) -> Vec<RoutineId> {
    let mut seen: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
    let mut order = Vec::new();
    let mut stack: Vec<_> = program.live_routines().map(|(id, _)| (id, false)).chain([(program.main, false)]).collect();
    while let Some((id, finished)) = stack.pop() {
        if finished {
            order.push(id);
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            stack.extend(callees(id).map(|callee| (callee, false)));
        }
    }
    order
}

/// Kosaraju's second search: from the top down, the unclaimed callers of a routine lie on a cycle with it.
fn mark_cycles(
    bottom_up: &[RoutineId],
    callers: &SecondaryMap<RoutineId, Vec<RoutineId>>,
    of: &mut SecondaryMap<RoutineId, Activity>,
) {
    let mut is_claimed: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
    for &root in bottom_up.iter().rev() {
        let mut pending = if is_claimed[root] { Vec::new() } else { callers[root].clone() };
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_claimed[id], true) {
                of[id].is_recursive = true;
                pending.extend(&callers[id]);
            }
        }
        is_claimed[root] = true;
    }
}
