//! The names of everything that a pointer can point into.

use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};

use super::range::{Extent, Strided};
use crate::analysis::program::call_graph::CallGraph;
use crate::ir::{GlobalId, Initial, Object, Program, RoutineId, SlotId};
use crate::source::Span;

/// The four names below come first, then routines, globals, slots and heap cells, in that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);
entity_impl!(Name, "name");

impl Name {
    /// Any object that has escaped, or nil. An object escapes where the analysis loses track of its address: in
    /// an integer, in foreign code, or among too many other targets.
    pub const ESCAPED: Name = Name(0);
    /// No pointer's target: a key under which many objects are recorded at once.
    pub const OTHERS: Name = Name(1);
    pub const NIL: Name = Name(2);
    /// The runtime's memory, with the globals that are imported from it.
    pub const RUNTIME: Name = Name(3);

    pub fn may_be_nil(self) -> bool {
        self <= Name::RUNTIME
    }
}

const RESERVED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Reserved,
    Routine(RoutineId),
    Global(GlobalId),
    Slot(RoutineId, SlotId),
    /// The cells of one allocation site and call chain. A block that is resized may be copied from an older one.
    Heap {
        is_resized: bool,
    },
}

#[derive(Clone)]
pub struct Description {
    pub kind: Kind,
    pub label: Option<Arc<str>>,
    /// The declaration or the allocation.
    pub span: Span,
    /// For a heap cell, the calls that led to the allocation, the innermost first.
    pub calls: Vec<Span>,
    pub size: Option<u64>,
    pub is_constant: bool,
    /// The name never stands for two objects at once.
    pub is_single: bool,
}

impl Description {
    pub fn new(kind: Kind, span: Span) -> Description {
        Description { kind, label: None, span, calls: Vec::new(), size: None, is_constant: false, is_single: true }
    }
}

#[derive(Clone)]
pub struct Objects {
    descriptions: PrimaryMap<Name, Description>,
    globals: Vec<Name>,
    /// By routine, the number of its first slot, and one more entry for the end.
    first_slots: Vec<usize>,
}

impl Objects {
    pub fn new(program: &Program, calls: &CallGraph) -> Objects {
        let mut descriptions = PrimaryMap::new();
        for _ in 0..RESERVED {
            descriptions.push(Description { is_single: false, ..Description::new(Kind::Reserved, Span::NONE) });
        }
        let sized = |kind, span, label: Arc<str>, size| Description {
            label: Some(label),
            size: Some(size),
            ..Description::new(kind, span)
        };
        for (id, routine) in &program.routines {
            descriptions.push(sized(Kind::Routine(id), routine.span, routine.name.as_str().into(), 0));
        }
        let mut globals = Vec::with_capacity(program.globals.len());
        for (id, global) in &program.globals {
            let described = sized(Kind::Global(id), global.span, global.name.as_str().into(), global.size);
            globals.push(match global.initial {
                // Foreign code may hand out the address of a variable of its own.
                Initial::Imported if global.is_foreign() => Name::ESCAPED,
                Initial::Imported => Name::RUNTIME,
                _ => descriptions.push(Description { is_constant: global.constant, ..described }),
            });
        }
        let mut first_slots = vec![descriptions.len()];
        for (owner, routine) in &program.routines {
            for (id, slot) in &routine.slots {
                let described = sized(Kind::Slot(owner, id), slot.span, slot.name.clone(), slot.size);
                descriptions.push(Description { is_single: !calls.is_recursive(owner), ..described });
            }
            first_slots.push(descriptions.len());
        }
        Objects { descriptions, globals, first_slots }
    }

    pub fn count(&self) -> usize {
        self.descriptions.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &Description)> {
        self.descriptions.iter()
    }

    pub fn add(&mut self, description: Description) -> Name {
        self.descriptions.push(description)
    }

    pub fn of_routine(&self, routine: RoutineId) -> Name {
        Name::new(RESERVED + routine.index())
    }

    /// `None` for a variable that is newer than the names.
    pub fn of_variable(&self, within: RoutineId, object: Object) -> Option<Name> {
        match object {
            Object::Global(global) => self.globals.get(global.index()).copied(),
            Object::Slot(slot) => {
                let number = self.first_slots.get(within.index())? + slot.index();
                (number < *self.first_slots.get(within.index() + 1)?).then(|| Name::new(number))
            }
        }
    }

    /// The least name that is neither reserved nor a routine's.
    pub fn first_variable(&self) -> Name {
        Name::new(RESERVED + self.first_slots.len() - 1)
    }

    pub fn first_heap(&self) -> Name {
        Name::new(self.first_slots[self.first_slots.len() - 1])
    }

    pub fn is_slot_of(&self, name: Name, routine: RoutineId) -> bool {
        matches!(self[name].kind, Kind::Slot(owner, _) if owner == routine)
    }

    pub fn as_routine(&self, name: Name) -> Option<RoutineId> {
        if let Kind::Routine(routine) = self[name].kind { Some(routine) } else { None }
    }

    /// The bytes of the object that a valid access at these offsets can touch. A heap block may have a header
    /// before its first byte, which no index and no stepped pointer reaches.
    pub fn clip(&self, name: Name, bytes: Extent, may_be_header: bool) -> Option<Extent> {
        let starts = match self[name].size {
            _ if name == Name::NIL => return None,
            _ if name == Name::RUNTIME => Strided::ANY,
            Some(size) => bytes.starts.within(0, size as i64 - 1)?,
            None if may_be_header || bytes.starts.high() < 0 => bytes.starts,
            None => bytes.starts.within(0, i64::MAX)?,
        };
        Some(Extent { starts, width: bytes.width })
    }
}

impl std::ops::Index<Name> for Objects {
    type Output = Description;

    fn index(&self, name: Name) -> &Description {
        &self.descriptions[name]
    }
}
