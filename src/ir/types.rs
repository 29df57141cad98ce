//! The types of values and of memory accesses.

/// How a value is stored. In a variable every integer is 64 bits wide: the narrower integer types say how a load
/// extends, how a store cuts, and to what an operation wraps its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    /// Also holds unsigned 64-bit values: the operator decides how the bits are read.
    I64,
    Ptr,
    F32,
    F64,
}

impl Type {
    pub fn size(self) -> u64 {
        match self {
            Type::I8 | Type::U8 => 1,
            Type::I16 | Type::U16 => 2,
            Type::I32 | Type::U32 | Type::F32 => 4,
            Type::I64 | Type::Ptr | Type::F64 => 8,
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::U8 | Type::I16 | Type::U16 | Type::I32 | Type::U32 | Type::I64)
    }

    pub fn is_real(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    /// The type of a variable that holds a value of this type.
    pub fn register(self) -> Type {
        if self.is_integer() { Type::I64 } else { self }
    }

    /// The value that remains when `value` is cut to this type and extended again.
    pub fn wrap(self, value: i64) -> i64 {
        match self {
            Type::I8 => i64::from(value as i8),
            Type::U8 => i64::from(value as u8),
            Type::I16 => i64::from(value as i16),
            Type::U16 => i64::from(value as u16),
            Type::I32 => i64::from(value as i32),
            Type::U32 => i64::from(value as u32),
            _ => value,
        }
    }

    /// The least and the greatest value that `wrap` can give.
    pub fn bounds(self) -> (i64, i64) {
        match self {
            Type::I8 => (i8::MIN.into(), i8::MAX.into()),
            Type::U8 => (0, u8::MAX.into()),
            Type::I16 => (i16::MIN.into(), i16::MAX.into()),
            Type::U16 => (0, u16::MAX.into()),
            Type::I32 => (i32::MIN.into(), i32::MAX.into()),
            Type::U32 => (0, u32::MAX.into()),
            _ => (i64::MIN, i64::MAX),
        }
    }
}
