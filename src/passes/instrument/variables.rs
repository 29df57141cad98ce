//! Gives bounds to the variables that pointers may hold. A global is padded, and a local becomes a block of the heap
//! that its routine frees as it ends.

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::exposure::Exposures;
use super::runtime::Runtime;
use crate::ir::{
    BinaryOp, ChainCall, Exit, Global, GlobalId, Initial, Object, Op, Operand, Quad, Routine, RoutineId, Type,
};
use crate::source::Span;

/// As in `runtime/core/bounds.c`.
const GRANULE: u64 = 16;
/// Setting the bounds takes time in proportion to the size: once for a global, and on each call for a local.
const LARGEST_GLOBAL: u64 = 64 << 20;
const LARGEST_LOCAL: u64 = 64 << 10;

/// The globals, and the calls that tell the runtime of them.
pub fn watch_globals(
    globals: &mut PrimaryMap<GlobalId, Global>,
    exposures: &Exposures,
    runtime: &mut Runtime,
) -> (FxHashSet<GlobalId>, Vec<Quad>) {
    let (mut watched, mut calls) = (FxHashSet::default(), Vec::new());
    for (id, global) in globals.iter_mut() {
        let is_declared = !global.span.is_none() && !global.constant && global.initial != Initial::Imported;
        if is_declared
            && (1..=LARGEST_GLOBAL).contains(&global.size)
            && exposures.is_worth_watching(None, Object::Global(id), global.size)
        {
            calls.push(runtime.call(
                None,
                "pasq_watch_global",
                [id.into(), Operand::Int(global.size as i64)],
                global.span,
            ));
            (global.size, global.align) = ((global.size + 1).next_multiple_of(GRANULE), global.align.max(GRANULE));
            if let Initial::Bytes(bytes, _) = &mut global.initial {
                bytes.resize(global.size as usize, 0);
            }
            watched.insert(id);
        }
    }
    (watched, calls)
}

/// A handler ends the locals of the routines that the exception has left.
pub fn watch_locals(id: RoutineId, routine: &mut Routine, exposures: &Exposures, runtime: &mut Runtime) {
    let slots = routine.slots.iter().filter(|&(slot, it)| {
        let is_plain = !it.span.is_none() && (1..=LARGEST_LOCAL).contains(&it.size) && it.align <= GRANULE;
        is_plain && exposures.is_worth_watching(Some(id), Object::Slot(slot), it.size)
    });
    let slots: Vec<_> = slots.map(|(slot, it)| (slot, it.size as i64, it.span)).collect();
    if slots.is_empty() && !(exposures.has_watched_locals && routine.has_try()) {
        return;
    }
    let [outer, own] = [(); 2].map(|()| routine.new_temp(Type::I64));
    let count = Operand::Int(slots.len() as i64);
    let mut start = vec![
        runtime.call(Some(outer), "pasq_count_locals", [], Span::NONE),
        Quad::new(
            Op::Binary { dst: own, op: BinaryOp::Add, ty: Type::I64, left: outer.into(), right: count },
            Span::NONE,
        ),
    ];
    let mut blocks = FxHashMap::default();
    for (slot, size, span) in slots {
        let block = routine.new_temp(Type::Ptr);
        start.push(runtime.call(Some(block), "pasq_new_local", [Operand::Int(size)], span));
        blocks.insert(Operand::from(slot), Operand::Var(block));
    }
    let moved = |operand: &mut Operand| *operand = blocks.get(operand).copied().unwrap_or(*operand);
    for &id in &routine.order {
        let block = &mut routine.blocks[id];
        block.quads.iter_mut().for_each(|quad| quad.op.for_each_operand_mut(moved));
        block.exit.for_each_operand_mut(moved);
        let catch = block
            .quads
            .first()
            .filter(|it| runtime.effects(&it.op).and_then(|it| it.chain_call()) == Some(ChainCall::Catch));
        if let Some(span) = catch.map(|quad| quad.span) {
            block.quads.insert(1, runtime.call(None, "pasq_end_locals", [own.into()], span));
        }
        if matches!(block.exit, Exit::Return(_)) && !blocks.is_empty() {
            block.quads.push(runtime.call(None, "pasq_end_locals", [outer.into()], block.exit_span));
        }
    }
    let entry = routine.entry();
    routine.blocks[entry].quads.splice(..0, start);
}
