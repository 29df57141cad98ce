//! Unique names for all that the text mentions.
//!
//! Of several things with one name the oldest keeps it, and the others get `.2`, `.3` and so on. Passes only add
//! things, so a name stays the same from pass to pass.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::spelling::{is_reserved, numbered, written_name};
use crate::ir::{BlockId, ExternalId, GlobalId, Initial, Program, Routine, RoutineId, SlotId, VarId};

/// For each name in use, the last suffix that was tried on it.
#[derive(Default)]
struct Taken(FxHashMap<String, u32>);

impl Taken {
    fn claim(&mut self, wanted: &str, is_barred: impl Fn(&str) -> bool) -> String {
        let mut name = wanted.to_owned();
        while self.0.contains_key(&name) || is_barred(&name) {
            let suffix = self.0.entry(wanted.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}.{suffix}");
        }
        let written = written_name(&name);
        self.0.insert(name, 1);
        written
    }
}

/// The names of a program's routines and globals.
pub struct Names<'a> {
    pub(super) program: &'a Program,
    routines: PrimaryMap<RoutineId, String>,
    globals: PrimaryMap<GlobalId, String>,
    externals: PrimaryMap<ExternalId, String>,
    taken: Taken,
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program) -> Names<'a> {
        // The linker knows these by name, so they cannot give way.
        let imports = program.globals.values().filter(|global| global.initial == Initial::Imported);
        let plain = program.externals.values().filter(|external| external.foreign.is_none());
        let symbols = imports.map(|global| &global.name).chain(plain.map(|it| &it.name));
        let mut taken = Taken(symbols.map(|name| (name.clone(), 1)).collect());
        // The user's own names come first, and libraries are loaded after the program that uses them.
        let mut by_place: Vec<_> = program.routines.iter().collect();
        by_place.sort_by_key(|(_, routine)| (routine.span.is_none(), routine.span.start));
        let mut routines: PrimaryMap<_, _> = program.routines.keys().map(|_| String::new()).collect();
        for (id, routine) in by_place {
            routines[id] = taken.claim(&routine.name, |_| false);
        }
        let globals = program.globals.values().map(|global| match global.initial {
            Initial::Imported => written_name(&global.name),
            _ => taken.claim(&global.name, |_| false),
        });
        let globals = globals.collect();
        let externals = program.externals.values().map(|external| match &external.foreign {
            None => written_name(&external.name),
            Some(foreign) => taken.claim(if foreign.is_indirect { "indirect" } else { &external.name }, |_| false),
        });
        Names { program, routines, globals, externals: externals.collect(), taken }
    }

    pub fn external(&self, id: ExternalId) -> &str {
        &self.externals[id]
    }

    pub fn routine(&self, id: RoutineId) -> &str {
        &self.routines[id]
    }

    pub fn global(&self, id: GlobalId) -> &str {
        &self.globals[id]
    }

    /// The names inside one routine, which also print its quads.
    pub fn inside(&self, id: RoutineId) -> RoutineNames<'_> {
        let routine = &self.program.routines[id];
        let [mut vars, mut slots, mut labels] = std::array::from_fn(|_| Taken::default());
        let vars = routine.vars.iter().map(|(id, var)| match &var.name {
            Some(name) => vars.claim(name, is_reserved),
            None => format!("t{}", id.index()),
        });
        let slots = routine.slots.values().map(|slot| slots.claim(&slot.name, |name| self.taken.0.contains_key(name)));
        let labels = routine.blocks.iter().map(|(id, block)| match &block.label {
            Some(label) if numbered(label, 'B').is_none() => labels.claim(label, |_| false),
            _ => format!("B{}", id.index()),
        });
        RoutineNames {
            outer: self,
            id,
            routine,
            vars: vars.collect(),
            slots: slots.collect(),
            labels: labels.collect(),
        }
    }
}

/// The names of one routine's variables, slots and blocks.
pub struct RoutineNames<'a> {
    pub(super) outer: &'a Names<'a>,
    pub(super) id: RoutineId,
    pub(super) routine: &'a Routine,
    vars: PrimaryMap<VarId, String>,
    slots: PrimaryMap<SlotId, String>,
    labels: PrimaryMap<BlockId, String>,
}

impl RoutineNames<'_> {
    pub fn var(&self, id: VarId) -> &str {
        &self.vars[id]
    }

    pub fn slot(&self, id: SlotId) -> &str {
        &self.slots[id]
    }

    pub fn label(&self, id: BlockId) -> &str {
        &self.labels[id]
    }
}
