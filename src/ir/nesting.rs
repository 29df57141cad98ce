//! The verifier's rules on handlers and guards.

use cranelift_entity::SecondaryMap;

use super::{
    BlockId, ChainCall, Exit, GUARD_HEADER_SIZE, Object, Op, Operand, Program, Routine, SlotId, TRY_RECORD_SIZE,
};
use crate::source::Span;

pub type Checked = Result<(), (Span, String)>;

pub fn demand(holds: bool, span: Span, message: &str) -> Checked {
    if holds { Ok(()) } else { Err((span, message.to_owned())) }
}

pub fn handlers_start_by_catching(program: &Program, routine: &Routine) -> Checked {
    let catches = |block: BlockId| {
        routine.blocks[block].quads.first().is_some_and(|quad| program.chain_call(&quad.op) == Some(ChainCall::Catch))
    };
    routine.order.iter().map(|&block| &routine.blocks[block]).try_for_each(|block| {
        let mut targets = block.exit.targets();
        if let Exit::Try { record, handler, .. } = block.exit {
            let slot = &routine.slots[record];
            let fits = slot.size >= TRY_RECORD_SIZE && slot.align >= 8;
            demand(fits, block.exit_span, "the record of a `try` has 32 bytes, aligned to 8")?;
            demand(catches(handler), block.exit_span, "a handler starts with `call pasq_catch()`")?;
            targets.pop();
        }
        demand(!targets.into_iter().any(catches), block.exit_span, "only the `else` of a `try` leads to a handler")
    })
}

/// Where paths meet they have the same records linked, unless nothing follows. The main block may end with some.
pub fn records_are_nested(program: &Program, routine: &Routine) -> Checked {
    let is_main = std::ptr::eq(routine, &program.routines[program.main]);
    let mut at_entry: SecondaryMap<BlockId, Option<Vec<SlotId>>> = SecondaryMap::new();
    let mut pending = vec![(routine.entry(), Vec::new(), routine.span)];
    while let Some((id, mut linked, arrival)) = pending.pop() {
        let block = &routine.blocks[id];
        if let Some(known) = &at_entry[id] {
            let agree = *known == linked || block.exit == Exit::Unreachable;
            demand(agree, arrival, "this path joins one with other handlers or guards")?;
            continue;
        }
        at_entry[id] = Some(linked.clone());
        for quad in &block.quads {
            match program.chain_call(&quad.op) {
                Some(ChainCall::Guard) => {
                    let message = "a guard takes a slot of 16 bytes or more and a constant, both aligned to 8";
                    linked.push(guarded_area(program, routine, &quad.op).ok_or((quad.span, message.to_owned()))?);
                }
                Some(ChainCall::Leave) => {
                    let is_innermost = linked.pop().is_some_and(|record| quad.op.leaves(record));
                    demand(is_innermost, quad.span, "`pasq_leave` takes the innermost record")?;
                }
                Some(ChainCall::Catch) | None => {}
            }
        }
        let span = block.exit_span;
        match block.exit {
            Exit::Try { record, body, handler } => {
                pending.push((body, [&linked[..], &[record]].concat(), span));
                pending.push((handler, linked, span));
            }
            Exit::Return(_) => demand(linked.is_empty() || is_main, span, "this returns with a record still linked")?,
            _ => pending.extend(block.exit.targets().into_iter().map(|target| (target, linked.clone(), span))),
        }
    }
    Ok(())
}

fn guarded_area(program: &Program, routine: &Routine, call: &Op) -> Option<SlotId> {
    let Op::Call { args, .. } = call else { return None };
    let [Operand::Object(Object::Slot(area)), Operand::Object(Object::Global(layout))] = args[..] else { return None };
    let (slot, layout) = (&routine.slots[area], &program.globals[layout]);
    (slot.size >= GUARD_HEADER_SIZE && slot.align >= 8 && layout.constant && layout.align >= 8).then_some(area)
}
