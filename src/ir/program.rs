//! A whole program: its routines, its globals and what it calls outside itself.

use cranelift_entity::PrimaryMap;

use super::ids::{ExternalId, GlobalId, RoutineId};
use super::{External, Operand, Routine};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Program {
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub externals: PrimaryMap<ExternalId, External>,
    /// Runs once, has no parameters, and is called by no routine.
    pub main: RoutineId,
}

#[derive(Clone, Debug)]
pub struct Global {
    /// As declared. Names need not be unique.
    pub name: String,
    pub size: u64,
    pub align: u64,
    pub initial: Initial,
    /// Nothing writes it.
    pub constant: bool,
    /// Where the source declares it; `Span::NONE` if the compiler made it up.
    pub span: Span,
}

impl Global {
    /// Whether code other than the runtime defines it.
    pub fn is_foreign(&self) -> bool {
        self.initial == Initial::Imported && !self.name.starts_with("pasq_")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Initial {
    Zero,
    /// As many bytes as the global's size, with addresses laid over some of them.
    Bytes(Vec<u8>, Vec<Relocation>),
    /// The runtime or foreign code defines it under the global's name.
    Imported,
}

/// The eight bytes at `offset` hold `target + addend`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relocation {
    pub offset: u64,
    /// The address of a global or of a routine.
    pub target: Operand,
    pub addend: i64,
}

impl Program {
    /// The routines that have not been dropped.
    pub fn live_routines(&self) -> impl Iterator<Item = (RoutineId, &Routine)> {
        self.routines.iter().filter(|(_, routine)| !routine.is_dropped())
    }
}
