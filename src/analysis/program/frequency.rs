//! Static frequency estimation: a guess at how often each routine runs, from the loops around its calls and from
//! recursion.

use cranelift_entity::SecondaryMap;

use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::flow::Flow;
use crate::ir::{Callee, Op, Program, Quad, Routine, RoutineId};

/// How many iterations a loop, or levels a recursion, is taken to make.
pub const ITERATIONS: f32 = 8.0;

pub struct CallSite {
    pub point: Point,
    pub callee: RoutineId,
    /// How many loops hold the call.
    pub depth: usize,
}

/// The routine's reachable direct calls, in reverse postorder.
pub fn call_sites(routine: &Routine) -> Vec<CallSite> {
    if !routine.quads().any(|quad| matches!(quad.op, Op::Call { callee: Callee::Routine(_), .. })) {
        return Vec::new();
    }
    let flow = Flow::new(routine);
    let quads = flow.cfg.order().iter().flat_map(|&block| points(routine, block));
    let site = |(point, quad): (Point, &Quad)| match quad.op {
        Op::Call { callee: Callee::Routine(callee), .. } => {
            Some(CallSite { point, callee, depth: flow.loops.depth(point.block) })
        }
        _ => None,
    };
    quads.filter_map(site).collect()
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
}

impl Frequencies {
    pub fn new(program: &Program) -> Frequencies {
        let mut sites: SecondaryMap<RoutineId, Vec<(RoutineId, usize)>> = SecondaryMap::new();
        let mut callers: SecondaryMap<RoutineId, Vec<RoutineId>> = SecondaryMap::new();
        let mut of: SecondaryMap<RoutineId, Activity> = SecondaryMap::new();
        for (id, routine) in program.live_routines() {
            for site in call_sites(routine) {
                sites[id].push((site.callee, site.depth));
                callers[site.callee].push(id);
                of[site.callee].direct_calls += 1;
            }
        }
        let bottom_up = postorder(program, &sites);
        mark_cycles(&bottom_up, &callers, &mut of);
        let mut is_settled: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
        for &id in bottom_up.iter().rev() {
            // A routine that is only called through pointers is taken to be called from a loop.
            let least = if of[id].direct_calls == 0 && id != program.main { ITERATIONS } else { 1.0 };
            of[id].frequency = of[id].frequency.max(least) * if of[id].is_recursive { ITERATIONS } else { 1.0 };
            is_settled[id] = true;
            for &(callee, depth) in sites[id].iter().filter(|&&(callee, _)| !is_settled[callee]) {
                of[callee].frequency = of[callee].frequency.max(of[id].frequency * ITERATIONS.powi(depth as i32));
            }
        }
        Frequencies { bottom_up, of }
    }
}

fn postorder(program: &Program, sites: &SecondaryMap<RoutineId, Vec<(RoutineId, usize)>>) -> Vec<RoutineId> {
    let mut seen: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
    let mut order = Vec::new();
    let mut stack: Vec<_> = program.live_routines().map(|(id, _)| (id, false)).chain([(program.main, false)]).collect();
    while let Some((id, finished)) = stack.pop() {
        if finished {
            order.push(id);
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            stack.extend(sites[id].iter().map(|&(callee, _)| (callee, false)));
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
