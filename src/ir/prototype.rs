//! What C must know of a call beyond the types of its operands. Each target's code generator applies its own rules.

use super::Type;

/// Records that C passes by value. In quads, the address of the record stands in the place of each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prototype {
    /// The first argument is the address for it.
    pub result: Option<Record>,
    /// Each with its position among the arguments, in order.
    pub arguments: Vec<(usize, Record)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Record {
    pub size: u64,
    /// The scalars in it, each with its offset; none if it is larger than `MOST_IN_REGISTERS`.
    pub fields: Vec<(u64, Type)>,
}

impl Record {
    /// No target passes more bytes of a record in registers.
    pub const MOST_IN_REGISTERS: u64 = 32;
    /// Each word of a record on the stack is an argument of its own to the code generator.
    pub const LARGEST: u64 = 16 << 10;

    pub fn is_aligned(&self) -> bool {
        self.fields.iter().all(|(offset, ty)| offset % ty.size() == 0)
    }
}

impl Prototype {
    pub fn is_empty(&self) -> bool {
        self.result.is_none() && self.arguments.is_empty()
    }

    pub fn record_at(&self, position: usize) -> Option<&Record> {
        self.arguments.iter().find(|(at, _)| *at == position).map(|(_, record)| record)
    }

    /// Whether it describes a call with arguments of these types, and with a scalar result or none.
    pub fn fits(&self, arguments: &[Type], has_result: bool) -> bool {
        let is_sound = |position: usize, record: &Record| {
            let is_inside =
                |&(offset, ty): &(u64, Type)| !ty.is_vector() && offset.saturating_add(ty.size()) <= record.size;
            arguments.get(position) == Some(&Type::Ptr)
                && record.size <= Record::LARGEST
                && record.fields.iter().all(is_inside)
        };
        let first = usize::from(self.result.is_some());
        !arguments.iter().any(|ty| ty.is_vector())
            && self.result.as_ref().is_none_or(|record| !has_result && is_sound(0, record))
            && self.arguments.iter().all(|(position, record)| *position >= first && is_sound(*position, record))
    }
}
