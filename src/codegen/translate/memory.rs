//! Addresses, loads, stores and block operations as Cranelift instructions.

use cranelift_codegen::ir::{self as clif, GlobalValue, GlobalValueData, InstBuilder, MemFlagsData, Value, types};
use smallvec::SmallVec;

use super::state::{Base, Translator, machine_type};
use crate::codegen::frame::Frame;
use crate::codegen::symbols::{Library, Symbol};
use crate::codegen::target::Architecture;
use crate::ir::{Address, BinaryOp, GlobalId, Object, Op, Operand, Type, VarId};

/// Up to this size a block is copied or filled in line.
const INLINE_BYTES: i64 = 128;

impl Translator<'_, '_> {
    pub(super) fn symbol_address(&mut self, symbol: Symbol, offset: i64) -> Value {
        let source = self.source(Base::Symbol(symbol, offset));
        base_address(self.ins(), source)
    }

    /// `None` for the frame. A shared library may define a foreign symbol, which is then too far for a short address.
    fn source(&mut self, base: Base) -> Option<GlobalValue> {
        let Base::Symbol(symbol, offset) = base else { return None };
        let colocated = match symbol {
            Symbol::Global(global) => !self.shared.program.globals[global].is_foreign(),
            _ => !matches!(symbol, Symbol::External(_)),
        };
        let data = GlobalValueData::Symbol { name: self.name(symbol), offset: offset.into(), colocated, tls: false };
        Some(self.builder.create_global_value(data))
    }

    /// Made once for a region, and outside regions once for a run of quads.
    fn shared(&mut self, base: Base) -> Value {
        if let Some(region) = self.regions.of(self.current) {
            let known = self.bases.hoisted.get(&(region, base)).copied();
            let value = known.unwrap_or_else(|| {
                let source = self.source(base);
                base_address(self.before(region).ins(), source)
            });
            self.bases.hoisted.insert((region, base), value);
            return value;
        }
        if let Some(&(_, value)) = self.bases.nearby.iter().rev().take(8).find(|(known, _)| *known == base) {
            return value;
        }
        let source = self.source(base);
        let value = base_address(self.ins(), source);
        self.bases.nearby.push((base, value));
        value
    }

    /// A symbol, and the global's distance from it.
    fn place(&self, global: GlobalId) -> (Symbol, i64) {
        match self.shared.layout.places[global] {
            Some((area, offset)) => (Symbol::Area(area), offset as i64),
            None => (Symbol::Global(global), 0),
        }
    }

    pub(super) fn object_address(&mut self, object: Object) -> Value {
        match object {
            Object::Global(global) => {
                let (symbol, offset) = self.place(global);
                self.symbol_address(symbol, offset)
            }
            Object::Slot(slot) => {
                let offset = self.frame.offset(slot);
                self.ins().stack_addr(types::I64, Frame::block(), offset)
            }
        }
    }

    /// A value and a displacement that leaves room for the bytes of an in-line block operation.
    fn address(&mut self, address: Address) -> (Value, i32) {
        let (mut base, mut offset) = match address.object() {
            Some(Object::Global(global)) => {
                let (symbol, start) = self.place(global);
                let offset = start.wrapping_add(address.offset);
                // AArch64 has no room for a displacement beside an index, and little without.
                let is_x86 = self.shared.options.architecture == Architecture::X86_64;
                if is_x86 || !(0..1 << 30).contains(&start) || !(-(1 << 20)..1 << 20).contains(&address.offset) {
                    (self.shared(Base::Symbol(symbol, 0)), offset)
                } else if address.index.is_some() {
                    (self.shared(Base::Symbol(symbol, offset)), 0)
                } else {
                    (self.shared(Base::Symbol(symbol, offset & !0xfff)), offset & 0xfff)
                }
            }
            Some(Object::Slot(slot)) if address.index.is_some() => {
                (self.shared(Base::Frame), address.offset.wrapping_add(self.frame.offset(slot).into()))
            }
            _ => (self.value(address.base), address.offset),
        };
        if let Some(index) = address.index {
            let (index, displacement) = self.index_and_displacement(index);
            offset = offset.wrapping_add(displacement);
            base = self.ins().iadd(base, index);
        }
        if !(i64::from(i32::MIN)..=i64::from(i32::MAX) - INLINE_BYTES).contains(&offset) {
            base = self.ins().iadd_imm_s(base, std::mem::take(&mut offset));
        }
        (base, offset as i32)
    }

    /// On x86-64 the constant of `a[i + 1]` goes into the displacement, where it delays nothing.
    fn index_and_displacement(&mut self, index: Operand) -> (Value, i64) {
        let is_x86 = self.shared.options.architecture == Architecture::X86_64;
        match self.scaled_sum(index).filter(|_| is_x86) {
            Some((term, constant, shift)) => {
                let term = self.value(term);
                (self.ins().ishl_imm_u(term, shift), constant.wrapping_shl(shift as u32))
            }
            None => (self.value(index), 0),
        }
    }

    /// The parts of an index that the two quads before the present one make as `(term + constant) shl shift`.
    fn scaled_sum(&self, index: Operand) -> Option<(Operand, i64, i64)> {
        let [.., sum, product] = &self.routine.blocks[self.current].quads[..self.position] else { return None };
        let is_temporary = |var: VarId| self.routine.vars[var].name.is_none();
        let Op::Binary { dst: summed, op, ty: Type::I64, left: term, right: Operand::Int(amount) } = sum.op else {
            return None;
        };
        let Op::Binary { dst, op: BinaryOp::Mul, ty: Type::I64, left, right: Operand::Int(factor @ (2 | 4 | 8)) } =
            product.op
        else {
            return None;
        };
        let constant = match op {
            BinaryOp::Add => amount,
            BinaryOp::Sub => amount.wrapping_neg(),
            _ => return None,
        };
        let fits = index == dst.into() && left == summed.into() && is_temporary(summed) && is_temporary(dst);
        fits.then_some((term, constant, factor.ilog2().into()))
    }

    fn whole_address(&mut self, address: Address) -> Value {
        let (base, offset) = self.address(address);
        if offset == 0 { base } else { self.ins().iadd_imm_s(base, i64::from(offset)) }
    }

    pub(super) fn load(&mut self, ty: Type, address: Address) -> Value {
        let (base, offset) = self.address(address);
        let flags = flags(address);
        if ty.is_vector() {
            return self.vector_load(ty, flags, base, offset);
        }
        let ins = self.ins();
        match ty {
            Type::I8 => ins.sload8(types::I64, flags, base, offset),
            Type::U8 => ins.uload8(types::I64, flags, base, offset),
            Type::I16 => ins.sload16(types::I64, flags, base, offset),
            Type::U16 => ins.uload16(types::I64, flags, base, offset),
            Type::I32 => {
                let wide = ins.sload32(flags, base, offset);
                self.narrow.insert(wide, None);
                wide
            }
            Type::U32 => ins.uload32(flags, base, offset),
            _ => ins.load(machine_type(ty), flags, base, offset),
        }
    }

    pub(super) fn store(&mut self, ty: Type, address: Address, value: Operand) {
        let value = match value {
            Operand::F64(bits) => self.ins().iconst(types::I64, bits as i64),
            _ if ty.is_integer() => self.narrowed(machine_type(ty), value),
            _ => self.value(value),
        };
        let (base, offset) = self.address(address);
        if ty.is_vector() {
            return self.vector_store(ty, flags(address), value, base, offset);
        }
        self.ins().store(flags(address), value, base, offset);
    }

    pub(super) fn narrowed(&mut self, ty: clif::Type, value: Operand) -> Value {
        match value {
            _ if ty == types::I64 => self.value(value),
            Operand::Int(constant) => self.ins().iconst(ty, constant & ((1 << ty.bits()) - 1)),
            _ => {
                let wide = self.value(value);
                let bits = self.narrow.get(&wide).copied().flatten().unwrap_or(wide);
                if self.builder.func.dfg.value_type(bits) == ty { bits } else { self.ins().ireduce(ty, bits) }
            }
        }
    }

    pub(super) fn move_bytes(&mut self, to: Address, from: Address, size: Operand) {
        let Operand::Int(bytes @ 0..=INLINE_BYTES) = size else {
            let args = [self.whole_address(to), self.whole_address(from), self.value(size)];
            self.call_library(Library::Memmove, &args, None);
            return;
        };
        let ((source, source_offset), (target, target_offset)) = (self.address(from), self.address(to));
        // Everything is loaded before anything is stored, since the two may overlap.
        let load = |(ty, at)| (self.ins().load(ty, flags(from), source, source_offset + at), at);
        let loaded: SmallVec<[_; 8]> = pieces(bytes as i32).map(load).collect();
        for (value, at) in loaded {
            self.ins().store(flags(to), value, target, target_offset + at);
        }
    }

    pub(super) fn fill_bytes(&mut self, to: Address, value: Operand, size: Operand) {
        let (Operand::Int(bytes @ 0..=INLINE_BYTES), Operand::Int(byte)) = (size, value) else {
            let args = [self.whole_address(to), self.value(value), self.value(size)];
            self.call_library(Library::Memset, &args, None);
            return;
        };
        let (target, offset) = self.address(to);
        let mut made = None;
        for (ty, at) in pieces(bytes as i32) {
            let pattern = *made.get_or_insert_with(|| {
                if ty.is_vector() {
                    let constant = self.builder.func.dfg.constants.insert([byte as u8; 16][..].into());
                    self.ins().vconst(ty, constant)
                } else {
                    self.narrowed(ty, Operand::Int(i64::from_le_bytes([byte as u8; 8])))
                }
            });
            self.ins().store(flags(to), pattern, target, offset + at);
        }
    }
}

fn base_address<'f>(ins: impl InstBuilder<'f>, source: Option<GlobalValue>) -> Value {
    match source {
        Some(symbol) => ins.symbol_value(types::I64, symbol),
        None => ins.stack_addr(types::I64, Frame::block(), 0),
    }
}

/// An access that may fault is recorded, so that the runtime can name its line.
fn flags(address: Address) -> MemFlagsData {
    let is_safe = address.object().is_some() && address.index.is_none();
    if is_safe { MemFlagsData::new().with_notrap() } else { MemFlagsData::new() }
}

/// Covers `bytes` with pieces of one type. The last may overlap the one before it.
fn pieces(bytes: i32) -> impl Iterator<Item = (clif::Type, i32)> {
    let widths = [types::I8X16, types::I64, types::I32, types::I16];
    let ty = widths.into_iter().find(|ty| ty.bytes() as i32 <= bytes).unwrap_or(types::I8);
    (0..bytes).step_by(ty.bytes() as usize).map(move |at| (ty, at.min(bytes - ty.bytes() as i32)))
}
