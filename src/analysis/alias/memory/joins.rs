//! How states of memory combine where paths meet, and as they pass into and out of calls.

use super::cells::CellsId;
use super::records::Memory;
use super::sets::Growth;
use super::states::{Baseline, Entries, StateId};
use crate::analysis::alias::graph::Birth;
use crate::analysis::alias::objects::Name;

impl Memory {
    pub fn state_union(&mut self, old: StateId, new: StateId, baseline: Baseline, growth: Growth) -> StateId {
        if old == new || new == StateId::UNREACHED {
            return old;
        }
        if old == StateId::UNREACHED {
            return new;
        }
        if let Some(&known) = self.state_unions.get(&(old, new, baseline, growth)) {
            return known;
        }
        let union = self.combined(old, new, |memory, object| {
            let (before, after) = (memory.cells_in(old, baseline, object), memory.cells_in(new, baseline, object));
            memory.cells.union(&mut memory.sets, before, after, growth)
        });
        self.state_unions.insert((old, new, baseline, growth), union);
        union
    }

    /// `below`, but for the objects that `above` lists.
    pub fn overlaid(&mut self, below: StateId, above: StateId) -> StateId {
        if above == StateId::EMPTY || below == StateId::EMPTY {
            return if above == StateId::EMPTY { below } else { above };
        }
        self.combined(below, above, |memory, object| {
            memory.listed(above, object).unwrap_or_else(|| memory.cells_in(below, Baseline::START, object))
        })
    }

    /// The whole state `entry`, with the additions.
    pub fn enlarged(&mut self, entry: StateId, additions: StateId) -> StateId {
        if additions == StateId::EMPTY {
            return entry;
        }
        self.combined(entry, additions, |memory, object| {
            let before = memory.cells_in(entry, Baseline::START, object);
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
