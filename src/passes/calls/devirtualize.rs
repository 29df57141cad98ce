//! Devirtualization. `devirtualize` calls a routine directly where the oracle finds that a procedural variable, or an
//! entry of a table of methods, can hold no other.
//!
//! A method call that runs often and has only a few small targets tests for each in turn, so that they can be inlined.
//! One with more targets tests only for those that are smaller than a call, and stays indirect for the rest.
//! So does one whose targets the oracle does not know, if its class has only a few versions of the method.
//! A procedural value is treated like a method where a small loop calls it and does not change it.
//! Where the pointer may also be nil, a check keeps that an error.

use std::cell::OnceCell;

use crate::analysis::alias::{AliasLevel, Oracle};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_size};
use crate::analysis::program::each_routine::{both, change_routines};
use crate::analysis::program::frequency::{Frequencies, ITERATIONS};
use crate::analysis::program::outline::Outline;
use crate::ir::{Callee, Comparison, Condition, Exit, Fault, Op, Operand, Program, Quad, Routine, RoutineId, Test};
use crate::passes::context::Log;
use crate::passes::edit::insert_after;
use crate::passes::remark::{Miss, Waste};

/// With more targets, or with larger ones, the tests cost more than inlining saves.
const MOST_TARGETS: usize = 4;
const LARGEST_TARGET: usize = 60;
const LARGEST_LEAF: usize = 14;
const SMALL_LOOP: usize = 20;
/// Of the versions of a method that are only likely to be called.
const MOST_VERSIONS: usize = 3;
const LARGEST_VERSION: usize = 16;

/// An indirect call, with the routines that it is to call directly.
struct Dispatch {
    point: Point,
    pointer: Operand,
    targets: Vec<RoutineId>,
    /// It can reach no other.
    is_complete: bool,
    may_be_nil: bool,
}

pub fn run(program: &mut Program, log: &Log, level: AliasLevel) {
    if program.live_routines().all(|(_, routine)| indirect_calls(routine).next().is_none()) {
        return;
    }
    change_routines(program, Routine::number_sites);
    let surroundings = || (Outline::new(program), Frequencies::new(program));
    let (oracle, (outline, frequencies)) = both(program, || Oracle::on_callees(program, level), surroundings);
    for id in program.routines.keys() {
        let (routine, oracle) = (&program.routines[id], oracle.routine(id));
        let known_flow = OnceCell::new();
        let flow = || known_flow.get_or_init(|| Flow::new(routine));
        let mut dispatches = Vec::new();
        for (point, quad, pointer) in indirect_calls(routine) {
            let fits = |&target: &RoutineId| outline.can_call_directly(routine, &quad.op, target);
            let reached = oracle.routines_reached(quad);
            let mut targets = reached.clone().filter(|all| all.iter().all(fits)).unwrap_or_default();
            let is_hot = || frequencies.of[id].frequency >= ITERATIONS || flow().loops.depth(point.block) > 0;
            let is_small = |&target: &RoutineId| program.routines[target].size() <= LARGEST_TARGET;
            let is_complete = targets.len() == 1 || targets.len() <= MOST_TARGETS && targets.iter().all(is_small);
            let is_worthwhile = targets.len() == 1
                || oracle.calls_from_constant(quad) && is_hot()
                || is_fixed_in_small_loop(routine, flow(), point, pointer);
            targets.retain(|&target| is_complete || is_tiny_leaf(&program.routines[target]));
            let is_proved = is_worthwhile && (1..=MOST_TARGETS).contains(&targets.len());
            if !is_proved {
                let is_possible = |target: &RoutineId| reached.as_ref().is_none_or(|all| all.contains(target));
                targets = likely_targets(program, routine, quad)
                    .filter(|it| fits(it) && is_possible(it) && is_hot())
                    .collect();
            }
            let is_complete = is_complete && is_proved;
            let call = || name(program, routine, quad, log);
            let message = || {
                let names: Vec<_> = targets.iter().map(|&it| format!("`{}`", program.routines[it].name)).collect();
                let rest = if is_complete { ": it can reach no other" } else { ", and its other targets as before" };
                format!("{} now calls {} directly{rest}", call(), names.join(" or "))
            };
            if targets.is_empty() {
                let advice = "If one routine is the usual target, test for it and call it by name.";
                let miss = Miss { waste: Waste::Call, advice };
                log.miss(id, quad, miss, || format!("{} stays indirect: it may reach several routines", call()));
            } else if log.apply(id, quad, message) {
                let may_be_nil = is_complete && oracle.may_call_nil(quad);
                dispatches.push(Dispatch { point, pointer, targets, is_complete, may_be_nil });
            }
        }
        // From the end of each block, so that the positions of the others stay good.
        dispatches.iter().rev().for_each(|dispatch| dispatch.install(&mut program.routines[id]));
    }
}

/// A property or a `for … in` does not show which method it calls.
fn name(program: &Program, routine: &Routine, call: &Quad, log: &Log) -> String {
    let text = call.role.name(call.span, log.sources);
    let mut methods = routine.likely_callees.iter().filter(|(span, _)| *span == call.span).map(|(_, all)| all.first());
    let only = methods.next().flatten().filter(|_| methods.next().is_none());
    let method = only.and_then(|&id| program.routines[id].name.rsplit('.').next());
    let is_shown = |method: &str| log.sources.text(call.span).to_lowercase().contains(&method.to_lowercase());
    match method {
        Some(method) if is_shown(method) => text,
        Some(method) => format!("the call of `{method}` for {}", log.quote(call.span)),
        None if routine.likely_callees.iter().any(|(span, _)| *span == call.span) => {
            format!("a call for {}", log.quote(call.span))
        }
        None => text,
    }
}

fn likely_targets<'a>(
    program: &'a Program,
    routine: &'a Routine,
    call: &Quad,
) -> impl Iterator<Item = RoutineId> + use<'a> {
    let versions = routine.likely_callees.iter().find(|(span, _)| *span == call.span).map(|(_, versions)| versions);
    let is_small = |&version: &RoutineId| {
        let version = &program.routines[version];
        !version.is_dropped() && version.size() <= LARGEST_VERSION
    };
    versions.filter(|all| all.len() <= MOST_VERSIONS).into_iter().flat_map(|all| all.iter().copied()).filter(is_small)
}

/// Tests of such a pointer are well predicted, and `unswitch` may make a loop for each target.
fn is_fixed_in_small_loop(routine: &Routine, flow: &Flow, call: Point, pointer: Operand) -> bool {
    flow.loops.innermost(call.block).map(|id| &flow.loops[id]).is_some_and(|of| {
        of.is_innermost && loop_size(routine, of) <= SMALL_LOOP && Body::new(routine, flow, of).is_invariant(pointer)
    })
}

fn is_tiny_leaf(routine: &Routine) -> bool {
    routine.size() <= LARGEST_LEAF && !routine.quads().any(|quad| matches!(quad.op, Op::Call { .. }))
}

fn indirect_calls(routine: &Routine) -> impl Iterator<Item = (Point, &Quad, Operand)> {
    routine.order.iter().flat_map(|&block| points(routine, block)).filter_map(|(point, quad)| match quad.op {
        Op::Call { callee: Callee::Indirect(pointer), .. } => Some((point, quad, pointer)),
        _ => None,
    })
}

impl Dispatch {
    fn install(&self, routine: &mut Routine) {
        let Point { block, index } = self.point;
        let call = routine.blocks[block].quads.remove(index);
        match self.targets[..] {
            [only] if self.is_complete => routine.blocks[block].quads.insert(index, direct(&call, only)),
            _ => self.branch(routine, &call),
        }
        let is_set = Condition::Holds(Test { comparison: Comparison::Ne, left: self.pointer, right: Operand::Nil });
        let check = call.stand_in(Op::Check { fault: Fault::Nil, condition: is_set });
        routine.blocks[block].quads.splice(index..index, self.may_be_nil.then_some(check));
    }

    /// The last of all targets needs no test.
    fn branch(&self, routine: &mut Routine, call: &Quad) {
        let host = self.point.block;
        let after = routine.new_block(routine.blocks[host].exit.clone(), routine.blocks[host].exit_span);
        routine.blocks[after].quads = routine.blocks[host].quads.split_off(self.point.index);
        call.op.def().into_iter().for_each(|result| routine.allow_reassignment(result));
        let mut backwards = Vec::new();
        if !self.is_complete {
            backwards.push(routine.new_block(Exit::Jump(after), call.span));
            routine.blocks[backwards[0]].quads.push(call.clone());
        }
        for &target in self.targets.iter().rev() {
            let otherwise = backwards.last().copied();
            let then = routine.new_block(Exit::Jump(after), call.span);
            routine.blocks[then].quads.push(direct(call, target));
            let test = Test { comparison: Comparison::Eq, left: self.pointer, right: Operand::Routine(target) };
            backwards.push(then);
            backwards.extend(
                otherwise.map(|otherwise| routine.new_block(Exit::Branch { test, then, otherwise }, call.span)),
            );
        }
        let blocks: Vec<_> = backwards.into_iter().rev().chain([after]).collect();
        (routine.blocks[host].exit, routine.blocks[host].exit_span) = (Exit::Jump(blocks[0]), call.span);
        insert_after(routine, host, &blocks);
    }
}

fn direct(call: &Quad, target: RoutineId) -> Quad {
    let mut direct = call.clone();
    if let Op::Call { callee, .. } = &mut direct.op {
        *callee = Callee::Routine(target);
    }
    direct
}
