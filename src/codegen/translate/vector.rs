//! Operations on vectors as Cranelift instructions.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::{self as clif, Endianness, InstBuilder, MemFlagsData, Value, types};

use super::state::{Translator, full, machine_type};
use crate::ir::{BinaryOp, Operand, Type, UnaryOp};

impl Translator<'_, '_> {
    pub(super) fn vector_unary(&mut self, op: UnaryOp, ty: Type, src: Operand) -> Value {
        let vector = machine_type(ty);
        if op == UnaryOp::Splat {
            let lane =
                if vector.lane_type().is_float() { self.value(src) } else { self.narrowed(vector.lane_type(), src) };
            return self.ins().splat(vector, lane);
        }
        let value = self.value(src);
        match (op, vector.lane_type().is_float()) {
            (UnaryOp::Neg, true) => self.ins().fneg(value),
            (UnaryOp::Neg, false) => self.ins().ineg(value),
            (UnaryOp::Abs, true) => self.ins().fabs(value),
            (UnaryOp::Abs, false) => self.ins().iabs(value),
            (UnaryOp::Not, _) => self.ins().bnot(value),
            (UnaryOp::Sqrt, _) => self.ins().sqrt(value),
            (UnaryOp::Convert, _) => self.ins().fcvt_from_sint(vector, value),
            _ => self.as_vector(vector, value),
        }
    }

    fn as_vector(&mut self, ty: clif::Type, value: Value) -> Value {
        if self.builder.func.dfg.value_type(value) == ty {
            return value;
        }
        self.ins().bitcast(ty, MemFlagsData::new().with_endianness(Endianness::Little), value)
    }

    pub(super) fn vector_select(&mut self, mask: Value, then: Value, otherwise: Value) -> Value {
        let mask = self.as_vector(self.builder.func.dfg.value_type(then), mask);
        self.ins().bitselect(mask, then, otherwise)
    }

    /// In this form both become one instruction on x86-64.
    pub(super) fn vector_real_extreme(&mut self, op: BinaryOp, a: Value, b: Value) -> Value {
        let (less, greater) = if op == BinaryOp::Min { (a, b) } else { (b, a) };
        let takes_left = self.ins().fcmp(FloatCC::LessThan, less, greater);
        self.vector_select(takes_left, a, b)
    }

    pub(super) fn zero_vector(&mut self, ty: Type) -> Value {
        let zeros = self.builder.func.dfg.constants.insert([0u8; 16][..].into());
        self.ins().vconst(machine_type(ty), zeros)
    }

    /// Elements that are narrower than their lanes are extended.
    pub(super) fn vector_load(&mut self, ty: Type, flags: MemFlagsData, base: Value, offset: i32) -> Value {
        let vector = machine_type(ty.register());
        if ty.size() == 16 {
            // Cranelift would merge a load of reals into SSE's comparisons, which fault on an unaligned address.
            let bits = self.ins().load(vector.as_int(), flags, base, offset);
            return self.as_vector(vector, bits);
        }
        let packed = self.ins().load(packed_type(ty), flags, base, offset);
        let packed = self.ins().scalar_to_vector(full(packed_type(ty)), packed);
        let mut value = self.as_vector(full(machine_type(ty.element())), packed);
        while self.builder.func.dfg.value_type(value) != vector {
            value =
                if ty.element().bounds().0 < 0 { self.ins().swiden_low(value) } else { self.ins().uwiden_low(value) };
        }
        value
    }

    /// Lanes that are wider than the elements are cut.
    pub(super) fn vector_store(&mut self, ty: Type, flags: MemFlagsData, mut value: Value, base: Value, offset: i32) {
        if ty.size() < 16 {
            while self.builder.func.dfg.value_type(value).lane_type() != machine_type(ty.element()) {
                value = self.halve_lanes(value);
            }
            let packed = self.as_vector(full(packed_type(ty)), value);
            value = self.ins().extractlane(packed, 0);
        }
        self.ins().store(flags, value, base, offset);
    }

    /// Packs the low halves of the lanes into the low half of the vector.
    fn halve_lanes(&mut self, value: Value) -> Value {
        let lane = self.builder.func.dfg.value_type(value).lane_type();
        if lane == types::I64 {
            let even_words = [0u8, 1, 2, 3, 8, 9, 10, 11, 0, 1, 2, 3, 8, 9, 10, 11];
            let pattern = self.builder.func.dfg.immediates.push(even_words[..].into());
            let bytes = self.as_vector(types::I8X16, value);
            let packed = self.ins().shuffle(bytes, bytes, pattern);
            return self.as_vector(types::I32X4, packed);
        }
        // Packing saturates, so each lane is first made the extension of its low half.
        let half = i64::from(lane.bits() / 2);
        let raised = self.ins().ishl_imm_u(value, half);
        let extended = self.ins().sshr_imm_u(raised, half);
        self.ins().snarrow(extended, extended)
    }
}

/// The integer with as many bits as a short vector has in memory.
fn packed_type(ty: Type) -> clif::Type {
    clif::Type::int_with_byte_size(ty.size() as u16).expect("a short vector has 2, 4 or 8 bytes")
}
