//! What quads compute with: operands and addresses.

use super::{GlobalId, RoutineId, Site, SlotId, Type, VarId};

/// A variable that lives in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    Global(GlobalId),
    Slot(SlotId),
}

/// A scalar that no store and no call can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Var(VarId),
    Int(i64),
    /// The bits of an `f64`, so that `0.0` and `-0.0` differ and a NaN equals itself.
    F64(u64),
    F32(u32),
    Nil,
    /// The address of the object's first byte.
    Object(Object),
    Routine(RoutineId),
}

impl Operand {
    pub fn real(ty: Type, value: f64) -> Operand {
        if ty == Type::F32 { Operand::F32((value as f32).to_bits()) } else { Operand::F64(value.to_bits()) }
    }

    /// The value of type `ty` whose bits are all zero.
    pub fn zero(ty: Type) -> Operand {
        match ty {
            Type::Ptr => Operand::Nil,
            Type::F32 | Type::F64 => Operand::real(ty, 0.0),
            _ => Operand::Int(0),
        }
    }

    pub fn as_var(self) -> Option<VarId> {
        if let Operand::Var(var) = self { Some(var) } else { None }
    }

    pub fn as_int(self) -> Option<i64> {
        if let Operand::Int(value) = self { Some(value) } else { None }
    }

    pub fn is_constant(self) -> bool {
        self.as_var().is_none()
    }
}

impl From<VarId> for Operand {
    fn from(var: VarId) -> Operand {
        Operand::Var(var)
    }
}

impl From<GlobalId> for Operand {
    fn from(global: GlobalId) -> Operand {
        Operand::Object(Object::Global(global))
    }
}

impl From<SlotId> for Operand {
    fn from(slot: SlotId) -> Operand {
        Operand::Object(Object::Slot(slot))
    }
}

/// `base + index + offset`, in bytes. The sum stays within the object that `base` points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    /// A pointer.
    pub base: Operand,
    /// An integer.
    pub index: Option<Operand>,
    pub offset: i64,
}

impl Address {
    pub fn of(base: impl Into<Operand>) -> Address {
        Address { base: base.into(), index: None, offset: 0 }
    }

    pub fn plus(self, bytes: i64) -> Address {
        Address { offset: self.offset.wrapping_add(bytes), ..self }
    }

    /// The variable that is addressed by name, if any.
    pub fn object(self) -> Option<Object> {
        if let Operand::Object(object) = self.base { Some(object) } else { None }
    }

    pub fn operands(self) -> impl Iterator<Item = Operand> {
        std::iter::once(self.base).chain(self.index)
    }

    pub fn vars(self) -> impl Iterator<Item = VarId> {
        self.operands().filter_map(Operand::as_var)
    }
}

/// The bytes that one quad reads or writes, as the alias oracle is asked about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub address: Address,
    /// `None` when only the running program knows it.
    pub size: Option<u64>,
    pub site: Site,
    /// Tells the two accesses of a block copy apart.
    pub writes: bool,
}
