//! Interprocedural constant propagation and procedure cloning. `specialize` builds into a routine the constants that
//! all its calls pass, and gives one that runs often a version for each set of addresses that they pass.
//!
//! Constants include the addresses of globals and of routines, so that a routine on `var` arrays comes to name its
//! arrays, and one that takes a function comes to call it directly. The original stays while anything refers to it.

use cranelift_entity::SecondaryMap;

use crate::analysis::alias::AliasLevel;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::flow::Flow;
use crate::analysis::program::frequency::Frequencies;
use crate::analysis::program::outline::address_taken;
use crate::ir::{Callee, Object, Op, Operand, Program, Quad, Routine, RoutineId, VarId};
use crate::passes::context::Log;

const MOST_VERSIONS: usize = 4;
/// The most quads in all the versions of one routine.
const ROOM: usize = 800;

/// For each parameter, the constant that a call passes.
type Bindings = Vec<Option<Operand>>;

pub fn run(program: &mut Program, log: &Log, _: AliasLevel) {
    bind_unanimous(program, log);
    let frequencies = Frequencies::new(program);
    let mut calls: SecondaryMap<RoutineId, Vec<(RoutineId, Point)>> = SecondaryMap::new();
    // Callers first, so that constants travel down a chain of calls.
    for &id in frequencies.bottom_up.iter().rev() {
        let incoming = std::mem::take(&mut calls[id]);
        let (versions, is_still_called) =
            if incoming.iter().any(|&call| arguments(program, call).iter().any(|&it| is_address(it)))
                && is_worthwhile(&program.routines[id], &frequencies, id)
            {
                specialize(program, id, &incoming, log)
            } else {
                (Vec::new(), true)
            };
        for version in versions.into_iter().chain(is_still_called.then_some(id)) {
            frequencies.sites[id].iter().for_each(|site| calls[site.callee].push((version, site.point)));
        }
    }
}

/// What all the calls seen so far pass for one parameter.
#[derive(Clone, Copy, PartialEq)]
enum Passed {
    Nothing,
    Always(Operand),
    Various,
}

/// Builds into a routine itself the constants that all its calls pass, also around cycles of calls.
fn bind_unanimous(program: &mut Program, log: &Log) {
    let mut chosen: SecondaryMap<RoutineId, Bindings> = SecondaryMap::new();
    for (id, passed) in unanimous_arguments(program).iter() {
        let bound: Bindings =
            passed.iter().map(|it| if let Passed::Always(constant) = it { Some(*constant) } else { None }).collect();
        let routine = &program.routines[id];
        let message = || format!("built into `{}` the constants that all its calls pass", routine.name);
        if bound.iter().any(Option::is_some) && log.apply(id, routine.span, message) {
            bind(&mut program.routines[id], &bound);
            chosen[id] = bound;
        }
    }
    for quad in program.routines.values_mut().flat_map(|it| it.blocks.values_mut()).flat_map(|it| &mut it.quads) {
        if let Op::Call { callee: Callee::Routine(callee), .. } = quad.op
            && !chosen[callee].is_empty()
        {
            retarget(quad, callee, callee, &chosen[callee]);
        }
    }
}

fn unanimous_arguments(program: &Program) -> SecondaryMap<RoutineId, Vec<Passed>> {
    let is_taken = address_taken(program);
    let mut passed: SecondaryMap<RoutineId, Vec<Passed>> = SecondaryMap::new();
    for (id, routine) in program.live_routines() {
        let is_fixed = |var| !is_taken[id] && routine.quads().all(|quad| quad.op.def() != Some(var));
        passed[id] =
            routine.params.iter().map(|it| if is_fixed(it.var) { Passed::Nothing } else { Passed::Various }).collect();
    }
    let mut pending: Vec<RoutineId> = program.live_routines().map(|(id, _)| id).collect();
    while let Some(caller) = pending.pop() {
        let routine = &program.routines[caller];
        for quad in routine.quads() {
            let Op::Call { callee: Callee::Routine(callee), args, .. } = &quad.op else { continue };
            let before = passed[*callee].clone();
            for (position, &argument) in args.iter().enumerate() {
                let own = routine.params.iter().position(|it| argument == it.var.into()).map(|own| passed[caller][own]);
                let constant =
                    matches!(argument, Operand::Var(_) | Operand::Object(Object::Slot(_))).then_some(Passed::Various);
                passed[*callee][position] =
                    match (passed[*callee][position], own.or(constant).unwrap_or(Passed::Always(argument))) {
                        (Passed::Nothing, other) | (other, Passed::Nothing) => other,
                        (old, new) if old == new => old,
                        _ => Passed::Various,
                    };
            }
            pending.extend((passed[*callee] != before).then_some(*callee));
        }
    }
    passed
}

/// A loop or a recursion repays a version, unless its calls are so many that each does a small part of the work.
fn is_worthwhile(routine: &Routine, frequencies: &Frequencies, id: RoutineId) -> bool {
    frequencies.of[id].is_recursive
        || Flow::new(routine).loops.inner_first().any(|it| it.depth > 1 || frequencies.of[id].frequency > 1.0)
}

fn is_address(argument: Operand) -> bool {
    matches!(argument, Operand::Object(Object::Global(_)) | Operand::Routine(_))
}

fn arguments(program: &Program, (caller, point): (RoutineId, Point)) -> &[Operand] {
    match &point.quad(&program.routines[caller]).op {
        Op::Call { args, .. } => args,
        _ => unreachable!("a call site holds a call"),
    }
}

/// Which parameters keep their values throughout, recursive calls included.
fn steady_parameters(routine: &Routine, id: RoutineId) -> Vec<bool> {
    let is_steady = |position: usize, var: VarId| {
        let passes_on = |quad: &Quad| match &quad.op {
            Op::Call { callee: Callee::Routine(callee), args, .. } if *callee == id => args[position] == var.into(),
            _ => true,
        };
        routine.quads().all(|quad| quad.op.def() != Some(var) && passes_on(quad))
    };
    routine.params.iter().enumerate().map(|(position, param)| is_steady(position, param.var)).collect()
}

/// Returns the new versions, and whether some of the calls still go to the original.
fn specialize(program: &mut Program, id: RoutineId, calls: &[(RoutineId, Point)], log: &Log) -> (Vec<RoutineId>, bool) {
    let is_steady = steady_parameters(&program.routines[id], id);
    let bindings = |&call: &(RoutineId, Point)| -> Bindings {
        let address = |(position, &argument): (usize, &Operand)| {
            (is_steady[position] && is_address(argument)).then_some(argument)
        };
        arguments(program, call).iter().enumerate().map(address).collect()
    };
    let mut groups: Vec<(Bindings, Vec<(RoutineId, Point)>)> = Vec::new();
    for call in calls {
        let bound = bindings(call);
        if let Some((_, members)) = groups.iter_mut().find(|(known, _)| *known == bound) {
            members.push(*call);
        } else if groups.len() <= MOST_VERSIONS && bound.iter().any(Option::is_some) {
            groups.push((bound, vec![*call]));
        }
    }
    let (name, span, size) =
        (program.routines[id].name.clone(), program.routines[id].span, program.routines[id].size());
    if groups.len() > MOST_VERSIONS || groups.len() > 1 && groups.len() * size > ROOM {
        log.decline(id, span, || format!("`{name}` is not specialized: its calls would need too many versions of it"));
        return (Vec::new(), true);
    }
    let mut versions = Vec::new();
    let mut moved = 0;
    for (bound, members) in groups {
        let (caller, point) = members[0];
        let message = || format!("calls a version of `{name}` made for its constant arguments");
        if log.apply(caller, point.quad(&program.routines[caller]).span, message) {
            let version = make_version(program, id, &bound);
            for &(caller, point) in &members {
                retarget(point.quad_mut(&mut program.routines[caller]), id, version, &bound);
            }
            moved += members.len();
            versions.push(version);
        }
    }
    (versions, moved < calls.len())
}

fn make_version(program: &mut Program, id: RoutineId, bound: &Bindings) -> RoutineId {
    let version = program.routines.next_key();
    let mut routine = program.routines[id].clone();
    bind(&mut routine, bound);
    routine.blocks.values_mut().flat_map(|block| &mut block.quads).for_each(|quad| retarget(quad, id, version, bound));
    program.routines.push(routine)
}

/// Replaces parameters that the routine never assigns with their constants.
fn bind(routine: &mut Routine, bound: &Bindings) {
    let constants: Vec<(Operand, Operand)> =
        routine.params.iter().zip(bound).filter_map(|(param, &constant)| Some((param.var.into(), constant?))).collect();
    routine.params.retain(|param| constants.iter().all(|&(var, _)| var != param.var.into()));
    let substitute = |operand: &mut Operand| {
        *operand = constants.iter().find(|(var, _)| var == operand).map_or(*operand, |&(_, constant)| constant);
    };
    for block in routine.blocks.values_mut() {
        block.quads.iter_mut().for_each(|quad| quad.op.for_each_operand_mut(substitute));
        block.exit.for_each_operand_mut(substitute);
    }
}

fn retarget(quad: &mut Quad, original: RoutineId, version: RoutineId, bound: &Bindings) {
    if let Op::Call { callee: Callee::Routine(callee), args, .. } = &mut quad.op
        && *callee == original
    {
        *callee = version;
        let mut bound = bound.iter();
        args.retain(|_| bound.next().is_some_and(Option::is_none));
    }
}
