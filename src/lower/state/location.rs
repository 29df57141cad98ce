//! Where a value lies, and what will be done with it.

use crate::ir::{Address, Operand, VarId};
use crate::sema::tree::TypeId;
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Location {
    Var(VarId),
    Memory(Address),
    Bits(BitRun),
}

/// An ordinal in a `bitpacked` record or array.
#[derive(Clone, Copy)]
pub struct BitRun {
    pub first: Address,
    /// Of its lowest bit within the first byte.
    pub shift: Operand,
    pub width: u8,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub location: Location,
    pub ty: TypeId,
    pub span: Span,
}

impl Place {
    pub fn in_memory(address: Address, ty: TypeId) -> Place {
        Place { location: Location::Memory(address), ty, span: Span::NONE }
    }

    /// For a place that is not a scalar.
    pub fn address(self) -> Address {
        let Location::Memory(address) = self.location else { unreachable!("only a scalar lives outside memory") };
        address
    }
}

/// A run of array elements.
#[derive(Clone, Copy)]
pub struct Elements {
    pub first: Address,
    pub count: Operand,
}

/// What will be done with a place. A shared `AnsiString` is copied before one of its characters may change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Intent {
    Read,
    Store,
    /// Its address goes to a routine that may or may not write, so the string may be empty.
    Lend,
}

#[derive(Clone, Copy)]
pub enum Home {
    At(Location),
    OpenArray(Elements),
}

/// Something to release when its scope ends.
#[derive(Clone, Copy)]
pub enum Owned {
    Value(Operand, TypeId),
    Variable(Place),
    /// A dynamic array that has no type of its own, with the type of its elements.
    Array(Operand, TypeId),
}

impl Owned {
    /// For an array without a type, that of its elements.
    pub fn ty(self) -> TypeId {
        let (Owned::Value(_, ty) | Owned::Variable(Place { ty, .. }) | Owned::Array(_, ty)) = self;
        ty
    }
}
