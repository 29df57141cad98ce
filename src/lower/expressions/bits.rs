//! The ordinals of `bitpacked` records and arrays. They are reached byte by byte, so that no access leaves the variable.

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Type};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::{BitRun, Intent, Location};
use crate::lower::survey::ranges::Range;
use crate::sema::tree::{Bits, Expr, TypeId, TypeKind};

impl<'a> Emitter<'a, '_> {
    pub(super) fn bit_field(&self, first: Address, Bits { shift, width }: Bits) -> Location {
        Location::Bits(BitRun { first, shift: Int(shift.into()), width })
    }

    pub(super) fn packed_element(
        &mut self,
        array: &'a Expr,
        index: &'a Expr,
        width: u8,
        is_checked: bool,
        intent: Intent,
    ) -> Location {
        let TypeKind::Array { index: bounds, .. } = *self.types.kind(array.ty) else {
            unreachable!("only a static array is packed into bits")
        };
        let (start, bounds) = (self.address(array, intent), Range::of_type(self.types, bounds));
        let position = self.index_within(index, bounds, is_checked);
        let position = self.out.add(position, (bounds.low as i64).wrapping_neg());
        let bit = self.out.scale(position, width.into());
        let (byte, shift) =
            (self.out.integer(BinaryOp::Shr, bit, Int(3)), self.out.integer(BinaryOp::And, bit, Int(7)));
        Location::Bits(BitRun { first: self.out.indexed(start, byte), shift, width })
    }

    /// The bytes that the run may touch, lowest first. Where it ends sooner, the last one is repeated.
    fn bytes_of(&mut self, BitRun { first, shift, width }: BitRun) -> Vec<Address> {
        // Elements start at multiples of their width.
        let furthest = shift.as_int().unwrap_or(8 - (1 << width.trailing_zeros().min(3)));
        let highest = self.out.add(shift, i64::from(width) - 1);
        let last = self.out.integer(BinaryOp::Shr, highest, Int(3));
        let byte = |position| {
            let offset = if position == 0 { Int(0) } else { self.out.integer(BinaryOp::Min, last, Int(position)) };
            self.out.indexed(first, offset)
        };
        (0..=(furthest + i64::from(width) - 1) / 8).map(byte).collect()
    }

    /// Moves bits between their place in the value and that in one of its bytes. `towards` goes from the first byte
    /// to the value, or back. Each shift stays below 64.
    fn align_bits(&mut self, bits: Operand, shift: Operand, byte: usize, towards: [BinaryOp; 2]) -> Operand {
        if byte == 0 {
            return self.out.integer(towards[0], bits, shift);
        }
        let rest = self.out.integer(BinaryOp::Sub, Int(8), shift);
        let moved = self.out.integer(towards[1], bits, rest);
        self.out.integer(towards[1], moved, Int(8 * (byte as i64 - 1)))
    }

    pub(super) fn read_bits(&mut self, run: BitRun, ty: TypeId) -> Operand {
        let mut bits = Int(0);
        for (position, address) in self.bytes_of(run).into_iter().enumerate() {
            let byte = self.out.load(Type::U8, address);
            let part = self.align_bits(byte, run.shift, position, [BinaryOp::Shr, BinaryOp::Shl]);
            bits = self.out.integer(BinaryOp::Or, bits, part);
        }
        if Range::of_type(self.types, ty).low >= 0 {
            return self.out.integer(BinaryOp::And, bits, mask(run));
        }
        let unused = Int(64 - i64::from(run.width));
        let topmost = self.out.integer(BinaryOp::Shl, bits, unused);
        self.out.integer(BinaryOp::Sar, topmost, unused)
    }

    pub(super) fn write_bits(&mut self, run: BitRun, value: Operand) {
        for (position, address) in self.bytes_of(run).into_iter().enumerate() {
            let [new, changed] = [value, mask(run)]
                .map(|bits| self.align_bits(bits, run.shift, position, [BinaryOp::Shl, BinaryOp::Shr]));
            let old = self.out.load(Type::U8, address);
            let differences = self.out.integer(BinaryOp::Xor, old, new);
            let differences = self.out.integer(BinaryOp::And, differences, changed);
            let byte = self.out.binary(BinaryOp::Xor, Type::U8, old, differences);
            self.out.store(Type::U8, address, byte);
        }
    }
}

fn mask(run: BitRun) -> Operand {
    Int((u64::MAX >> (64 - run.width)) as i64)
}
