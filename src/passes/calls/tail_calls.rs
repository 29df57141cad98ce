//! Tail recursion elimination. `tail-calls` turns a routine's last call of itself into a jump to its start.
//!
//! The call's result is returned as it is, or after one wrapping sum with other values; those are then gathered in a
//! variable. No local's address may have been taken, since the next level reuses the frame. The levels are counted,
//! so that a recursion without end still stops with a stack overflow.

use crate::analysis::alias::AliasLevel;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{
    BinaryOp, Callee, Comparison, Condition, Exit, Fault, Object, Op, Operand, Program, Quad, Routine, RoutineId, Test,
    Type, UnaryOp, VarId,
};
use crate::passes::context::Log;
use crate::passes::edit::{Emitter, fresh_start, insert_after};

/// More levels than any stack has room for.
const MOST_LEVELS: i64 = 1 << 27;
/// How many blocks are followed from a call to the return.
const LONGEST_TAIL: usize = 6;

/// A recursive call after which the routine returns the call's result plus `addend`.
struct Tail {
    call: Point,
    addend: Option<Operand>,
}

/// Several activations become one, which the oracle's facts do not allow for; so this is a pass on the program.
pub fn run(program: &mut Program, log: &Log, _: AliasLevel) {
    program.routines.iter_mut().for_each(|(id, routine)| run_on(id, routine, log));
}

fn run_on(id: RoutineId, routine: &mut Routine, log: &Log) {
    let quads = routine.order.iter().flat_map(|&block| points(routine, block));
    let is_recursive =
        |quad: &Quad| matches!(quad.op, Op::Call { callee: Callee::Routine(callee), .. } if callee == id);
    let calls: Vec<Point> = quads.filter(|(_, quad)| is_recursive(quad)).map(|(point, _)| point).collect();
    if calls.is_empty() {
        return;
    }
    let mut exposes_local = false;
    for_each_mention(routine, |object, access| exposes_local |= matches!(object, Object::Slot(_)) && access.is_none());
    let mut tails = Vec::new();
    for call in calls {
        let span = call.quad(routine).span;
        let stays = |reason| log.decline(id, span, || format!("{} stays a call: {reason}", log.quote(span)));
        match tail(routine, call) {
            None => stays("the routine has more to do after it"),
            Some(_) if exposes_local => stays("the address of a local variable is taken"),
            Some(tail) if log.apply(id, span, || format!("{} is now a jump to the start", log.quote(span))) => {
                tails.push(tail)
            }
            Some(_) => {}
        }
    }
    if !tails.is_empty() {
        rewrite(routine, &tails);
    }
}

fn tail(routine: &Routine, call: Point) -> Option<Tail> {
    let mut result = call.quad(routine).op.def();
    let mut assigned: Vec<VarId> = result.into_iter().collect();
    let mut addend = None;
    let mut next = Point { index: call.index + 1, ..call };
    let is_result = |result: Option<VarId>, operand: Operand| result.is_some() && operand.as_var() == result;
    let keeps_result = |ty: Type| ty.is_integer() && routine.result.is_some_and(|it| it == ty || ty.size() > it.size());
    let mut is_wrapped = true;
    for _ in 0..LONGEST_TAIL {
        for quad in &routine.blocks[next.block].quads[next.index..] {
            match quad.op {
                Op::Copy { src, .. } if is_result(result, src) => {}
                Op::Unary { op: UnaryOp::Convert, ty, src, .. } if is_result(result, src) && keeps_result(ty) => {
                    is_wrapped |= routine.result == Some(ty);
                }
                Op::Binary { op: BinaryOp::Add, ty, left, right, .. } if addend.is_none() && keeps_result(ty) => {
                    let other =
                        if is_result(result, left) { right } else { is_result(result, right).then_some(left)? };
                    addend =
                        Some(Some(other).filter(|other| other.as_var().is_none_or(|var| !assigned.contains(&var)))?);
                    is_wrapped = routine.result == Some(ty);
                }
                _ => return None,
            }
            result = quad.op.def();
            assigned.extend(result);
        }
        match routine.blocks[next.block].exit {
            Exit::Jump(block) => next = Point { block, index: 0 },
            Exit::Return(value) => {
                return (is_wrapped && value.is_none_or(|it| is_result(result, it))).then_some(Tail { call, addend });
            }
            _ => return None,
        }
    }
    None
}

fn rewrite(routine: &mut Routine, tails: &[Tail]) {
    let zeros = fresh_start(routine);
    let levels = routine.new_var("levels", Type::I64);
    let gathered = tails.iter().any(|tail| tail.addend.is_some()).then(|| routine.new_var("gathered", Type::I64));
    let start = routine.entry();
    let entry = routine.new_block(Exit::Jump(start), routine.span);
    insert_after(routine, start, &[entry]);
    routine.order.swap(0, 1);
    for tail in tails {
        let call = routine.blocks[tail.call.block].quads.drain(tail.call.index..).next();
        let Some(call @ &Quad { op: Op::Call { ref args, .. }, span, .. }) = call.as_ref() else {
            unreachable!("a tail starts with a call")
        };
        let mut emitter = Emitter::in_place_of(routine, call);
        for (dst, right) in gathered.zip(tail.addend).into_iter().chain([(levels, Operand::Int(1))]) {
            emitter.push(Op::Binary { dst, op: BinaryOp::Add, ty: Type::I64, left: dst.into(), right });
        }
        let has_room = Test { comparison: Comparison::Lt, left: levels.into(), right: Operand::Int(MOST_LEVELS) };
        emitter.push(Op::Check { fault: Fault::StackOverflow, condition: Condition::Holds(has_room) });
        let passed: Vec<Operand> = args.iter().map(|&src| emitter.snapshot(src)).collect();
        let parameters: Vec<VarId> = emitter.routine.params.iter().map(|param| param.var).collect();
        for (dst, src) in parameters.into_iter().zip(passed).chain(zeros.iter().copied()) {
            emitter.routine.allow_reassignment(dst);
            emitter.copy(dst, src);
        }
        let quads = emitter.quads;
        let block = &mut routine.blocks[tail.call.block];
        block.quads.extend(quads);
        (block.exit, block.exit_span) = (Exit::Jump(start), span);
    }
    // A parameter that is assigned no longer stands for the one variable that the caller passed.
    routine.params.iter_mut().for_each(|param| param.by_reference = false);
    if let Some((gathered, ty)) = gathered.zip(routine.result) {
        add_to_returns(routine, gathered, ty);
    }
}

fn add_to_returns(routine: &mut Routine, gathered: VarId, ty: Type) {
    for block in routine.order.clone() {
        let Exit::Return(Some(right)) = routine.blocks[block].exit else { continue };
        let dst = routine.new_temp(ty);
        let block = &mut routine.blocks[block];
        block
            .quads
            .push(Quad::new(Op::Binary { dst, op: BinaryOp::Add, ty, left: gathered.into(), right }, block.exit_span));
        block.exit = Exit::Return(Some(dst.into()));
    }
}
