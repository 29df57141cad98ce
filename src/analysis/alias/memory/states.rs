//! States of memory: what the objects that are followed from point to point hold.
//!
//! Inside a routine a state lists only what has changed since its entry. A call therefore takes back just what the
//! callee wrote, and all else that entered from one call site returns to that site alone.

use cranelift_entity::{EntityRef, entity_impl};
use smallvec::SmallVec;

use super::Memory;
use super::cells::CellsId;
use super::sets::Growth;
use crate::analysis::alias::graph::Birth;
use crate::analysis::alias::objects::Name;

/// A list of objects, in order, each with its cells. The cells of [`Name::OTHERS`] are those of every object not listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);
entity_impl!(StateId, "state");

impl StateId {
    pub const EMPTY: StateId = StateId(0);
    /// No execution is known to get here.
    pub const UNREACHED: StateId = StateId(u32::MAX - 1);
}

type Entries = SmallVec<[(Name, CellsId); 8]>;

/// What the objects hold that a state does not list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Backdrop {
    /// What they held in this state, or failing that when the program started.
    Entry(StateId),
    /// Nothing: the state lists only what was added.
    Unassigned,
}

impl Backdrop {
    pub const START: Backdrop = Backdrop::Entry(StateId::EMPTY);
}

impl Memory {
    fn listed(&self, state: StateId, object: Name) -> Option<CellsId> {
        let entries = self.states.get(state);
        let others = entries.first().filter(|(first, _)| *first == Name::OTHERS);
        let own = entries.binary_search_by_key(&object, |entry| entry.0).ok().map(|at| &entries[at]);
        own.or(others).map(|entry| entry.1)
    }

    pub fn cells_in(&self, state: StateId, backdrop: Backdrop, object: Name) -> CellsId {
        self.listed(state, object).unwrap_or_else(|| match backdrop {
            Backdrop::Entry(entry) => self.listed(entry, object).unwrap_or(self.records[object.index()].initial),
            Backdrop::Unassigned => CellsId::UNASSIGNED,
        })
    }

    pub fn state_with(&mut self, state: StateId, object: Name, cells: CellsId) -> StateId {
        let mut entries: Entries = self.states.get(state)[..].into();
        match entries.binary_search_by_key(&object, |entry| entry.0) {
            Ok(at) if entries[at].1 == cells => return state,
            Ok(at) => entries[at].1 = cells,
            Err(at) => entries.insert(at, (object, cells)),
        }
        self.states.intern(&entries)
    }

    pub fn state_without(&mut self, state: StateId, is_dropped: impl Fn(&Memory, Name) -> bool) -> StateId {
        let before = self.states.get(state);
        let entries: Entries = before.iter().filter(|entry| !is_dropped(self, entry.0)).copied().collect();
        if entries.len() == before.len() { state } else { self.states.intern(&entries) }
    }

    pub fn state_union(&mut self, old: StateId, new: StateId, backdrop: Backdrop, growth: Growth) -> StateId {
        if old == new || new == StateId::UNREACHED {
            return old;
        }
        if old == StateId::UNREACHED {
            return new;
        }
        if let Some(&known) = self.state_unions.get(&(old, new, backdrop, growth)) {
            return known;
        }
        let union = self.combined(old, new, |memory, object| {
            let (before, after) = (memory.cells_in(old, backdrop, object), memory.cells_in(new, backdrop, object));
            memory.cells.union(&mut memory.sets, before, after, growth)
        });
        self.state_unions.insert((old, new, backdrop, growth), union);
        union
    }

    /// `below`, but for the objects that `above` lists.
    pub fn overlaid(&mut self, below: StateId, above: StateId) -> StateId {
        if above == StateId::EMPTY || below == StateId::EMPTY {
            return if above == StateId::EMPTY { below } else { above };
        }
        self.combined(below, above, |memory, object| {
            memory.listed(above, object).unwrap_or_else(|| memory.cells_in(below, Backdrop::START, object))
        })
    }

    /// The whole state `entry`, with the additions.
    pub fn enlarged(&mut self, entry: StateId, additions: StateId) -> StateId {
        if additions == StateId::EMPTY {
            return entry;
        }
        self.combined(entry, additions, |memory, object| {
            let before = memory.cells_in(entry, Backdrop::START, object);
            let added = memory.listed(additions, object).unwrap_or(before);
            memory.cells.union(&mut memory.sets, before, added, Growth::Join)
        })
    }

    /// A birth site means nothing in another activation.
    pub fn state_born_in(&mut self, state: StateId, birth: Birth) -> StateId {
        let before = self.states.get(state).clone();
        let mut reborn = |cells| {
            *self.rebirths.entry((cells, birth)).or_insert_with(|| self.cells.born_in(&mut self.sets, cells, birth))
        };
        let entries: Entries = before.iter().map(|&(object, cells)| (object, reborn(cells))).collect();
        self.states.intern(&entries)
    }

    fn combined(&mut self, a: StateId, b: StateId, mut cells: impl FnMut(&mut Memory, Name) -> CellsId) -> StateId {
        let mut entries: Entries = self.states.get(a).iter().chain(self.states.get(b).iter()).copied().collect();
        entries.sort_by_key(|entry| entry.0);
        entries.dedup_by_key(|entry| entry.0);
        entries.iter_mut().for_each(|entry| entry.1 = cells(self, entry.0));
        self.states.intern(&entries)
    }
}
