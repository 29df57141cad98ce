//! What machine code can refer to.

use cranelift_codegen::ir::UserExternalName;
use cranelift_entity::EntityRef;

use super::layout::Area;
use crate::ir::{ExternalId, GlobalId, RoutineId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Routine(RoutineId),
    External(ExternalId),
    /// A global that the runtime defines.
    Imported(GlobalId),
    /// The start of one of the blocks that hold all other globals.
    Area(Area),
    Counters,
    Memmove,
    Memset,
    GateEnter,
    GateLeave,
}

impl Symbol {
    /// The name by which Cranelift knows it.
    pub fn encode(self) -> UserExternalName {
        let (namespace, index) = match self {
            Symbol::Routine(id) => (0, id.index()),
            Symbol::External(id) => (1, id.index()),
            Symbol::Imported(id) => (2, id.index()),
            Symbol::Area(area) => (3, area as usize),
            Symbol::Counters => (4, 0),
            Symbol::Memmove => (5, 0),
            Symbol::Memset => (6, 0),
            Symbol::GateEnter => (7, 0),
            Symbol::GateLeave => (8, 0),
        };
        UserExternalName::new(namespace, index as u32)
    }

    pub fn decode(name: &UserExternalName) -> Symbol {
        let index = name.index as usize;
        match name.namespace {
            0 => Symbol::Routine(RoutineId::new(index)),
            1 => Symbol::External(ExternalId::new(index)),
            2 => Symbol::Imported(GlobalId::new(index)),
            3 => Symbol::Area(Area::ALL[index]),
            4 => Symbol::Counters,
            5 => Symbol::Memmove,
            6 => Symbol::Memset,
            7 => Symbol::GateEnter,
            _ => Symbol::GateLeave,
        }
    }
}
