//! Inlining. `inline` puts a copy of a routine in place of a call to it, where the cost in size is likely to pay.
//!
//! Callees are finished before their callers. The copy has variables and slots of its own, so it is right for any
//! call, a recursive one included.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::analysis::alias::AliasLevel;
use crate::analysis::graph::cfg::Cfg;
use crate::analysis::graph::cold::DeadEnds;
use crate::analysis::program::call_graph::CallGraph;
use crate::analysis::program::each_routine::is_large;
use crate::analysis::program::frequency::{CallSite, Frequencies, ITERATIONS, call_sites};
use crate::analysis::program::outline::slot_bytes;
use crate::ir::{
    BinaryOp, BlockId, Exit, Inlining, InliningId, Object, Op, Operand, Program, Quad, Role, Routine, RoutineId,
    SlotId, VarId,
};
use crate::passes::context::Log;
use crate::passes::edit::{fresh_start, insert_after};
use crate::passes::remark::{Miss, Waste};

/// Sizes in quads. A routine this small is no larger than a call of it.
const TINY: usize = 10;
const NO_LARGER_THAN_A_CALL: usize = 2;
const SMALL_IF_HOT: usize = 70;
/// In a program of more quads nearly every routine seems to run often, and copies would crowd the cache.
const LARGE_PROGRAM: usize = 5000;
const SMALL_IF_SPARING: usize = 16;
const SMALL_IF_IT_CALLS: usize = 30;
const SMALL_IF_RECURSIVE: usize = 40;
const SMALL_IF_ONLY_CALL: usize = 300;
/// Each constant argument is expected to remove this many quads.
const CONSTANT_BONUS: usize = 8;
/// A caller stops growing here, except by tiny routines: the register allocator does worse on huge ones.
const LARGEST_CALLER: usize = 1200;
/// The bytes of slots that a copy may add to a frame, and that all copies may add to one that recursion repeats.
const FRAME_BYTES: u64 = 16 << 10;
const RECURSIVE_FRAME_BYTES: u64 = 64;

pub fn run(program: &mut Program, log: &Log, _: AliasLevel) {
    let frequencies = Frequencies::new(program);
    let calls = CallGraph::new(program, is_large(program));
    let policy = Policy {
        frequencies: &frequencies,
        is_sparing: program.routines.values().map(Routine::size).sum::<usize>() > LARGE_PROGRAM,
    };
    let mut costs: SecondaryMap<RoutineId, Option<Cost>> = SecondaryMap::new();
    for &id in &frequencies.bottom_up {
        let mut frame_room = calls.is_recursive(id).then_some(RECURSIVE_FRAME_BYTES);
        // Its calls of itself come last, so that they copy the routine as it has become.
        for is_self in [false, true].into_iter().take(if frequencies.of[id].is_recursive { 2 } else { 1 }) {
            let mut sites = if is_self {
                call_sites(&program.routines[id], &frequencies.dead_ends)
            } else {
                frequencies.sites[id].clone()
            };
            sites.retain(|site| (site.callee == id) == is_self);
            inline_into(program, id, sites, &policy, &mut costs, &mut frame_room, log);
            costs[id] = None;
        }
    }
}

struct Policy<'a> {
    frequencies: &'a Frequencies,
    is_sparing: bool,
}

impl Policy<'_> {
    fn is_hot(&self, caller: RoutineId, site: &CallSite) -> bool {
        site.depth > 0 || self.frequencies.of[caller].frequency >= ITERATIONS
    }
}

fn inline_into(
    program: &mut Program,
    id: RoutineId,
    mut sites: Vec<CallSite>,
    policy: &Policy,
    costs: &mut SecondaryMap<RoutineId, Option<Cost>>,
    frame_room: &mut Option<u64>,
    log: &Log,
) {
    // The hottest calls get the room first.
    sites.sort_by_key(|site| std::cmp::Reverse(site.depth));
    let mut size = program.routines[id].size();
    sites.retain(|site| {
        let cost = *costs[site.callee]
            .get_or_insert_with(|| Cost::of(&program.routines[site.callee], &policy.frequencies.dead_ends));
        let call = site.point.quad(&program.routines[id]);
        let name = &program.routines[site.callee].name;
        if let Some(reason) = objection(id, size, site, call, cost, policy, *frame_room) {
            // Nobody expects a call to be inlined that seldom runs, or whose routine is not theirs to change.
            let heading = program.routines[site.callee].span;
            if !site.is_cold && !heading.is_none() && log.is_library(heading) == log.is_library(call.span) {
                let miss = cost.miss().filter(|_| {
                    matches!(reason, Objection::Size { .. })
                        && policy.is_hot(id, site)
                        && !policy.frequencies.of[site.callee].is_recursive
                });
                log.miss(id, call, miss, || format!("`{name}` is not inlined here: {reason}"));
            }
            return false;
        }
        size += cost.size;
        *frame_room = frame_room.map(|bytes| bytes - cost.frame);
        log.apply(id, call, || format!("inlined `{name}` ({} quads)", cost.size))
    });
    // From the end of each block, so that the positions of the others stay good.
    sites.sort_by_key(|site| std::cmp::Reverse(site.point));
    let mut caller = std::mem::take(&mut program.routines[id]);
    let original = sites.iter().any(|site| site.callee == id).then(|| caller.clone());
    for site in sites {
        let callee = original.as_ref().filter(|_| site.callee == id).unwrap_or(&program.routines[site.callee]);
        expand(&mut caller, &site, callee, log);
    }
    program.routines[id] = caller;
}

#[derive(Clone, Copy)]
struct Cost {
    size: usize,
    frame: u64,
    /// It calls other routines only where it seldom gets to.
    is_leaf: bool,
    has_loop: bool,
}

impl Cost {
    fn of(routine: &Routine, dead_ends: &DeadEnds) -> Cost {
        let cfg = Cfg::new(routine);
        let cold = dead_ends.cold_blocks(routine, &cfg);
        let mut usual =
            cfg.order().iter().filter(|&&block| !cold.contains(block)).flat_map(|&block| &routine.blocks[block].quads);
        let is_leaf = !usual.any(|quad| matches!(quad.op, Op::Call { .. }));
        let has_loop = cfg.order().iter().any(|&block| cfg.is_reentered(block));
        let is_work = |quad: &&Quad| {
            quad.checked().is_none()
                && !matches!(
                    quad.op,
                    Op::Copy { .. } | Op::Binary { op: BinaryOp::BlockStart | BinaryOp::BlockEnd, .. }
                )
        };
        let tests = routine.order.iter().filter(|&&block| !matches!(routine.blocks[block].exit, Exit::Jump(_)));
        Cost {
            size: routine.quads().filter(is_work).count() + tests.count(),
            frame: slot_bytes(routine),
            is_leaf,
            has_loop,
        }
    }

    /// The call is a small part of the work of a routine that is large, or has a loop.
    fn miss(self) -> Option<Miss> {
        let advice = "Move its rare cases into a routine of their own, or do its usual case at the call.";
        (self.size <= SMALL_IF_HOT && !self.has_loop).then_some(Miss { waste: Waste::Call, advice })
    }
}

fn objection(
    caller: RoutineId,
    caller_size: usize,
    site: &CallSite,
    call: &Quad,
    cost: Cost,
    policy @ Policy { frequencies, is_sparing }: &Policy,
    frame_room: Option<u64>,
) -> Option<Objection> {
    let (outer, inner) = (&frequencies.of[caller], &frequencies.of[site.callee]);
    let mut constants = 0;
    call.op.for_each_operand(|argument| constants += usize::from(argument.is_constant()));
    let (limit, kind) = match () {
        () if site.is_cold => (NO_LARGER_THAN_A_CALL, "a call in a handler or on the way to an error"),
        () if site.callee == caller => (SMALL_IF_RECURSIVE, "a recursive call"),
        () if inner.is_recursive && !outer.is_recursive => (0, "a call into a recursion"),
        () if !policy.is_hot(caller, site) => (TINY + constants, "a call outside any loop"),
        () if inner.direct_calls == 1 => (SMALL_IF_ONLY_CALL, "its only call"),
        () if *is_sparing && site.depth == 0 => {
            (SMALL_IF_SPARING + constants, "a call outside the loops of a large program")
        }
        () if *is_sparing && !cost.is_leaf => {
            (SMALL_IF_IT_CALLS + constants, "a routine of a large program that makes calls itself")
        }
        () => (SMALL_IF_HOT + CONSTANT_BONUS * constants, "a call that runs often"),
    };
    if cost.size > limit {
        Some(Objection::Size { size: cost.size, limit, kind })
    } else if cost.frame > frame_room.unwrap_or(FRAME_BYTES) {
        Some(Objection::Frame(cost.frame))
    } else {
        (cost.size > TINY && caller_size + cost.size > LARGEST_CALLER).then_some(Objection::Caller)
    }
}

enum Objection {
    Size { size: usize, limit: usize, kind: &'static str },
    Frame(u64),
    Caller,
}

impl std::fmt::Display for Objection {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Objection::Size { size, limit, kind } => {
                write!(out, "it has {size} quads, and the limit for {kind} is {limit}")
            }
            Objection::Frame(bytes) => {
                write!(out, "its {bytes} bytes of local variables would stay on the stack for too long")
            }
            Objection::Caller => write!(out, "the caller has grown too large"),
        }
    }
}

/// Notes that the call is made no more, nor those that were inlined into the callee. Gives the copy in the caller
/// that each copy in the callee, or its own code, becomes.
fn note_inlining(
    caller: &mut Routine,
    call: Inlining,
    callee: &Routine,
) -> impl Fn(Option<InliningId>) -> Option<InliningId> + use<> {
    let own = caller.inlinings.push(call);
    let moved =
        move |old: Option<InliningId>| Some(old.map_or(own, |it| InliningId::new(own.index() + 1 + it.index())));
    callee.inlinings.values().for_each(|&it| _ = caller.inlinings.push(Inlining { outer: moved(it.outer), ..it }));
    moved
}

/// Library and generated quads take the place of the call, so that their errors and remarks point to the user's line.
fn expand(caller: &mut Routine, site: &CallSite, callee: &Routine, log: &Log) {
    let host = site.point.block;
    let rest = caller.blocks[host].quads.split_off(site.point.index + 1);
    let Some(Quad { op: Op::Call { dst, args, .. }, span, inlined, .. }) = caller.blocks[host].quads.pop() else {
        unreachable!("a call site holds a call")
    };
    let after = caller.new_block(caller.blocks[host].exit.clone(), caller.blocks[host].exit_span);
    caller.blocks[after].quads = rest;

    let copy_in_caller =
        note_inlining(caller, Inlining { callee: site.callee, call: span, outer: inlined.expand() }, callee);
    let (first_var, first_slot) = (caller.vars.len(), caller.slots.len());
    callee.vars.values().for_each(|var| _ = caller.vars.push(var.clone()));
    callee.slots.values().for_each(|slot| _ = caller.slots.push(slot.clone()));
    let var = |old: VarId| VarId::new(first_var + old.index());
    let rename = |operand: &mut Operand| match operand {
        Operand::Var(old) => *old = var(*old),
        Operand::Object(Object::Slot(old)) => *old = SlotId::new(first_slot + old.index()),
        _ => {}
    };
    let mut copy_of: SecondaryMap<BlockId, Option<BlockId>> = SecondaryMap::new();
    let mut copies: Vec<BlockId> =
        callee.order.iter().map(|&old| *copy_of[old].insert(caller.blocks.push(callee.blocks[old].clone()))).collect();
    let mut returns = 0;
    for &copy in &copies {
        let block = &mut caller.blocks[copy];
        block.label = None;
        for quad in &mut block.quads {
            quad.op.for_each_operand_mut(rename);
            quad.op.def_mut().into_iter().for_each(|old| *old = var(*old));
            if quad.span.is_none() || log.is_library(quad.span) {
                (quad.span, quad.inlined, quad.role) = (span, inlined, Role::Implied);
            } else {
                quad.inlined = copy_in_caller(quad.inlined.expand()).into();
            }
        }
        block.exit.for_each_operand_mut(rename);
        block.exit.for_each_target_mut(|target| *target = copy_of[*target].expect("a target is in use"));
        if log.is_library(block.exit_span) {
            block.exit_span = span;
        }
        if let Exit::Return(value) = block.exit {
            block.quads.extend(dst.zip(value).map(|(dst, src)| Quad::new(Op::Copy { dst, src }, span)));
            block.exit = Exit::Jump(after);
            returns += 1;
        }
    }
    dst.filter(|_| returns > 1).into_iter().for_each(|dst| caller.allow_reassignment(dst));

    let arguments = callee.params.iter().map(|param| param.var).zip(args);
    for (old, src) in arguments.chain(fresh_start(callee)) {
        caller.allow_reassignment(var(old));
        caller.blocks[host].quads.push(Quad::new(Op::Copy { dst: var(old), src }, span));
    }
    caller.blocks[host].exit = Exit::Jump(copies[0]);
    copies.push(after);
    insert_after(caller, host, &copies);
}
