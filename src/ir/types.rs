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
    /// Made by [`Type::vector`]. In a variable it has 128 bits and signed lanes; in memory, integer elements may be
    /// narrower than their lanes, or unsigned, as with scalars.
    Vector {
        element: Element,
        lanes: u8,
    },
}

/// The scalar types that a vector can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    F32,
    F64,
}

const SCALARS: [Type; 9] =
    [Type::I8, Type::U8, Type::I16, Type::U16, Type::I32, Type::U32, Type::I64, Type::F32, Type::F64];

impl Type {
    /// `None` unless so many such elements fit 128 bits, and reals fill them.
    pub const fn vector(element: Type, lanes: u8) -> Option<Type> {
        let size = element.size() * lanes as u64;
        let fits = matches!(lanes, 2 | 4 | 8 | 16) && (size == 16 || size < 16 && !element.is_real());
        let element = match element {
            Type::I8 => Element::I8,
            Type::U8 => Element::U8,
            Type::I16 => Element::I16,
            Type::U16 => Element::U16,
            Type::I32 => Element::I32,
            Type::U32 => Element::U32,
            Type::I64 => Element::I64,
            Type::F32 => Element::F32,
            Type::F64 => Element::F64,
            Type::Ptr | Type::Vector { .. } => return None,
        };
        if fits { Some(Type::Vector { element, lanes }) } else { None }
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Type::Vector { .. })
    }

    /// A scalar is its own element.
    pub const fn element(self) -> Type {
        if let Type::Vector { element, .. } = self { SCALARS[element as usize] } else { self }
    }

    /// For a vector, the one with as many signed integer lanes: what comparing it gives. For a scalar, `I64`.
    pub fn mask(self) -> Type {
        let Type::Vector { lanes, .. } = self else { return Type::I64 };
        let lane = [Type::I64, Type::I32, Type::I16, Type::I8][lanes.ilog2() as usize - 1];
        Type::vector(lane, lanes).expect("signed lanes fill every vector")
    }

    pub const fn size(self) -> u64 {
        match self {
            Type::I8 | Type::U8 => 1,
            Type::I16 | Type::U16 => 2,
            Type::I32 | Type::U32 | Type::F32 => 4,
            Type::I64 | Type::Ptr | Type::F64 => 8,
            Type::Vector { lanes, .. } => self.element().size() * lanes as u64,
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::U8 | Type::I16 | Type::U16 | Type::I32 | Type::U32 | Type::I64)
    }

    pub const fn is_real(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    /// The type of a variable that holds a value of this type.
    pub fn register(self) -> Type {
        if self.element().is_integer() { self.mask() } else { self }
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
