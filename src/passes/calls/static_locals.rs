//! Static allocation of locals. `static-locals` makes a global of a local variable whose address is passed to other
//! routines, where its routine never has two activations at once. The address is then a constant, which `specialize`
//! can build into those routines; above all into nested ones, which are passed every outer variable that they use.

use cranelift_entity::SecondaryMap;

use crate::analysis::alias::AliasLevel;
use crate::analysis::program::frequency::Frequencies;
use crate::analysis::program::outline::address_taken;
use crate::ir::{Callee, Global, GlobalId, Initial, Object, Op, Operand, Program, Routine, RoutineId, SlotId};
use crate::passes::context::Log;

/// The most bytes that are moved off the stack in all.
const ROOM: u64 = 64 << 20;

pub fn run(program: &mut Program, log: &Log, _: AliasLevel) {
    if program.live_routines().all(|(_, routine)| passed_slots(routine).is_empty()) {
        return;
    }
    let may_be_reentered = reentrant_routines(program);
    let mut room = ROOM;
    for (id, routine) in program.routines.iter_mut() {
        let mut homes: SecondaryMap<SlotId, Option<GlobalId>> = SecondaryMap::new();
        for slot_id in passed_slots(routine) {
            let slot = &routine.slots[slot_id];
            let stays = |reason| log.decline(id, slot.span, || format!("`{}` stays on the stack: {reason}", slot.name));
            if may_be_reentered[id] {
                stays("its routine may be called again while it runs");
            } else if slot.size > room {
                stays("it is too large");
            } else if log
                .apply(id, slot.span, || format!("`{}` has a fixed address: its routine is never reentered", slot.name))
            {
                room -= slot.size;
                let (name, size, align, span) = (slot.name.to_string(), slot.size.max(1), slot.align, slot.span);
                homes[slot_id] = Some(program.globals.push(Global {
                    name,
                    size,
                    align,
                    initial: Initial::Zero,
                    constant: false,
                    span,
                }));
            }
        }
        if homes.is_empty() {
            continue;
        }
        let relocate = |operand: &mut Operand| {
            if let Operand::Object(Object::Slot(slot)) = *operand {
                *operand = homes[slot].map_or(*operand, Operand::from);
            }
        };
        for block in routine.blocks.values_mut() {
            block.quads.iter_mut().for_each(|quad| quad.op.for_each_operand_mut(relocate));
            block.exit.for_each_operand_mut(relocate);
        }
    }
}

/// The source's own variables that are arguments of direct calls. Temporaries are better off on the stack.
fn passed_slots(routine: &Routine) -> Vec<SlotId> {
    let arguments = routine.quads().flat_map(|quad| match &quad.op {
        Op::Call { callee: Callee::Routine(_), args, .. } => &args[..],
        _ => &[],
    });
    let slot = |argument: &Operand| if let Operand::Object(Object::Slot(slot)) = *argument { Some(slot) } else { None };
    let mut slots: Vec<SlotId> =
        arguments.filter_map(slot).filter(|&slot| !routine.slots[slot].span.is_none()).collect();
    slots.sort_unstable();
    slots.dedup();
    slots
}

/// Those on a cycle of direct calls, and all that can be reached from a routine whose address is taken.
fn reentrant_routines(program: &Program) -> SecondaryMap<RoutineId, bool> {
    let mut is_reached: SecondaryMap<RoutineId, bool> = SecondaryMap::new();
    let (is_taken, frequencies) = (address_taken(program), Frequencies::new(program));
    let mut pending: Vec<RoutineId> = program.routines.keys().filter(|&id| is_taken[id]).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_reached[id], true) {
            pending.extend(frequencies.sites[id].iter().map(|site| site.callee));
        }
    }
    program.routines.keys().for_each(|id| is_reached[id] |= frequencies.of[id].is_recursive);
    is_reached
}
