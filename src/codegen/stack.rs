//! How much more stack the optimized program is given, so that a recursion which fits unoptimized still does.

use super::machine::MachineCode;
use super::shared::Shared;

/// A frame holds a return address and a frame pointer, and with one value kept across a call it holds two words more.
const LEAST_FRAME: u64 = 32;
/// Covers a frame with no such value, and the frames of routines outside any recursion.
const LEAST_FACTOR: u64 = 2;
/// A recursion without end touches all of the stack before it is stopped.
const GREATEST_FACTOR: u64 = 8;

/// By how many times the passes may have enlarged a frame that recursion repeats.
pub fn growth(shared: &Shared, routines: &[MachineCode]) -> u64 {
    let factor = |code: &MachineCode| {
        let before = shared.program.routines[code.routine].unoptimized_slot_bytes?.saturating_add(LEAST_FRAME);
        let is_repeated = shared.calls.is_recursive(code.routine);
        Some(if is_repeated { code.frame_size.div_ceil(before) } else { 1 }.clamp(LEAST_FACTOR, GREATEST_FACTOR))
    };
    routines.iter().filter_map(factor).max().unwrap_or(1)
}
