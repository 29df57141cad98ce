//! Addresses in the debug information, which the linker completes.

use cranelift_object::object::write::SymbolId;
use gimli::write::Address;

use crate::codegen::layout::Area;

/// What addresses in the debug information count from.
pub struct Anchors<'a> {
    /// The code, then each area.
    pub symbols: [SymbolId; 1 + Area::ALL.len()],
    /// Each routine's distance from the start of the code.
    pub starts: &'a [u64],
}

pub fn code_address(offset: u64) -> Address {
    Address::Symbol { symbol: 0, addend: offset as i64 }
}

pub fn area_address(area: Area, offset: u64) -> Address {
    Address::Symbol { symbol: 1 + area as usize, addend: offset as i64 }
}
