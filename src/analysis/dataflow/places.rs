//! The variables that reaching definitions, liveness and chains speak of, and what each quad does to them.
//!
//! Operands are always among them. With an oracle, so are the variables in memory that the routine names: a store
//! through a pointer or a call may define those that the oracle cannot keep from it.

use crate::ir::{Access, Address, Block, Exit, Object, Operand, Program, Quad, Routine, RoutineId, Site, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Var(VarId),
    Memory(Object),
}

/// Whether a quad replaces all of a variable for certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    May,
    Must,
}

/// What data flow needs to ask about memory. The alias oracle answers.
pub trait ModRef {
    fn may_read(&self, quad: &Quad, access: &Access) -> bool;
    fn may_write(&self, quad: &Quad, access: &Access) -> bool;
    fn must_cover(&self, outer: &Access, inner: &Access) -> bool;
}

#[derive(Default)]
pub struct Places<'a> {
    /// Each variable in memory, as an access to all of it.
    objects: Vec<(Object, Access)>,
    oracle: Option<&'a dyn ModRef>,
    globals_outlive: bool,
}

impl<'a> Places<'a> {
    /// Operands alone.
    pub fn operands() -> Places<'a> {
        Places::default()
    }

    /// Operands, the routine's slots, and the globals that it names.
    pub fn with_memory(program: &Program, id: RoutineId, oracle: &'a dyn ModRef) -> Places<'a> {
        let routine = &program.routines[id];
        let whole = |object| {
            let size = match object {
                Object::Global(global) => program.globals[global].size,
                Object::Slot(slot) => routine.slots[slot].size,
            };
            let address = Address::of(Operand::Object(object));
            (object, Access { address, size: Some(size), site: Site::UNKNOWN, writes: false })
        };
        let objects = named_objects(routine).into_iter().map(whole).collect();
        Places { objects, oracle: Some(oracle), globals_outlive: id != program.main }
    }

    pub fn objects(&self) -> impl Iterator<Item = Object> {
        self.objects.iter().map(|&(object, _)| object)
    }

    pub fn for_each_def(&self, quad: &Quad, mut each: impl FnMut(Place, Certainty)) {
        if let Some(oracle) = self.oracle {
            for (object, whole) in self.objects.iter().filter(|(_, whole)| oracle.may_write(quad, whole)) {
                let certain = quad.written().is_some_and(|written| oracle.must_cover(&written, whole));
                each(Place::Memory(*object), if certain { Certainty::Must } else { Certainty::May });
            }
        }
        if let Some(var) = quad.op.def() {
            each(Place::Var(var), Certainty::Must);
        }
    }

    pub fn for_each_use(&self, quad: &Quad, mut each: impl FnMut(Place)) {
        quad.op.for_each_use(|var| each(Place::Var(var)));
        if let Some(oracle) = self.oracle {
            let read = self.objects.iter().filter(|(_, whole)| oracle.may_read(quad, whole));
            read.for_each(|&(object, _)| each(Place::Memory(object)));
        }
    }

    /// A return counts as a use of each global, which the caller may read.
    pub fn for_each_exit_use(&self, block: &Block, mut each: impl FnMut(Place)) {
        block.exit.for_each_use(|var| each(Place::Var(var)));
        if self.globals_outlive && matches!(block.exit, Exit::Return(_)) {
            self.objects().filter(|object| matches!(object, Object::Global(_))).map(Place::Memory).for_each(each);
        }
    }
}

fn named_objects(routine: &Routine) -> Vec<Object> {
    let mut objects = Vec::new();
    for quad in routine.quads() {
        quad.op.for_each_operand(|operand| {
            if let Operand::Object(object) = operand {
                objects.push(object);
            }
        });
    }
    objects.sort_unstable();
    objects.dedup();
    objects
}
