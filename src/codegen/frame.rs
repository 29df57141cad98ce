//! Where a routine's slots lie. They share one block of the stack, so that one register reaches them all.

use cranelift_codegen::ir::{StackSlot, StackSlotData, StackSlotKind};
use cranelift_entity::{EntityRef, SecondaryMap};
use cranelift_frontend::FunctionBuilder;

use super::options::Error;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Object, Routine, SlotId};

/// Frames are addressed by signed 32-bit offsets, and spills need room too.
const LARGEST_FRAME: u64 = 1 << 30;
const STACK_ALIGNMENT: u64 = 16;

pub struct Frame {
    /// Passes leave unused slots behind, which get no place.
    pub offsets: SecondaryMap<SlotId, Option<i32>>,
    size: u32,
}

impl Frame {
    pub fn new(routine: &Routine) -> Result<Frame, Error> {
        let mut slots = Vec::new();
        for_each_mention(routine, |object, _| {
            if let Object::Slot(slot) = object {
                slots.push(slot);
            }
        });
        // Small ones first, where displacements are short.
        slots.sort_unstable_by_key(|&slot| (routine.slots[slot].size, slot));
        slots.dedup();
        let mut offsets = SecondaryMap::new();
        let mut size = 0u64;
        for id in slots {
            let slot = &routine.slots[id];
            let start = size.next_multiple_of(if slot.size >= STACK_ALIGNMENT {
                STACK_ALIGNMENT
            } else {
                slot.align.min(STACK_ALIGNMENT)
            });
            size = start.saturating_add(slot.size);
            if size > LARGEST_FRAME {
                let message = format!(
                    "the local variables of `{}` take more than {} MB; allocate large arrays with New or SetLength",
                    routine.name,
                    LARGEST_FRAME >> 20
                );
                return Err(Error::TooLarge { span: routine.span, message });
            }
            offsets[id] = Some(start as i32);
        }
        Ok(Frame { offsets, size: size as u32 })
    }

    /// The function's one stack slot.
    pub fn block() -> StackSlot {
        StackSlot::new(0)
    }

    pub fn declare(&self, builder: &mut FunctionBuilder) {
        let align = STACK_ALIGNMENT.ilog2() as u8;
        builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, self.size, align));
    }

    pub fn offset(&self, slot: SlotId) -> i32 {
        self.offsets[slot].expect("a slot that is mentioned has a place")
    }
}
