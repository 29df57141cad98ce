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

/// A position in `ELEMENTS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(u8);

const ELEMENTS: [Type; 9] =
    [Type::I8, Type::U8, Type::I16, Type::U16, Type::I32, Type::U32, Type::I64, Type::F32, Type::F64];

impl Type {
    /// `None` unless so many such elements fit 128 bits, and reals fill them.
    pub fn vector(element: Type, lanes: u8) -> Option<Type> {
        let position = ELEMENTS.iter().position(|&known| known == element)?;
        let size = element.size() * u64::from(lanes);
        let fits = matches!(lanes, 2 | 4 | 8 | 16) && (size == 16 || size < 16 && element.is_integer());
        fits.then_some(Type::Vector { element: Element(position as u8), lanes })
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Type::Vector { .. })
    }

    /// A scalar is its own element.
    pub fn element(self) -> Type {
        if let Type::Vector { element: Element(position), .. } = self { ELEMENTS[usize::from(position)] } else { self }
    }

    /// For a vector, the one with as many signed integer lanes: what comparing it gives. For a scalar, `I64`.
    pub fn mask(self) -> Type {
        let Type::Vector { lanes, .. } = self else { return Type::I64 };
        let lane = [Type::I64, Type::I32, Type::I16, Type::I8][lanes.ilog2() as usize - 1];
        Type::vector(lane, lanes).expect("signed lanes fill every vector")
    }

    pub fn size(self) -> u64 {
        match self {
            Type::I8 | Type::U8 => 1,
            Type::I16 | Type::U16 => 2,
            Type::I32 | Type::U32 | Type::F32 => 4,
            Type::I64 | Type::Ptr | Type::F64 => 8,
            Type::Vector { lanes, .. } => self.element().size() * u64::from(lanes),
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
