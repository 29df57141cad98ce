//! What one object holds: for ranges of its bytes, the pointers that may lie there, whole or in part.
//!
//! Bytes that no certain cell describes may also be nil.

use std::sync::Arc;

use cranelift_entity::entity_impl;
use smallvec::SmallVec;

use super::interner::Interner;
use super::results::Results;
use super::sets::{Growth, SetId, Sets};
use crate::analysis::alias::graph::Birth;
use crate::analysis::alias::range::{Extent, Strided};
use crate::ir::Type;

const MOST_CELLS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellsId(u32);
entity_impl!(CellsId, "cells");

impl CellsId {
    pub const EMPTY: CellsId = CellsId(0);
    /// Any byte may belong to a pointer to anything that has escaped.
    pub const UNKNOWN: CellsId = CellsId(1);
    /// A pointer variable that has no value, not even nil.
    pub const UNASSIGNED: CellsId = CellsId(2);
}

/// An object has at most one for each extent, in their order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    pub bytes: Extent,
    pub value: SetId,
    /// These exact bytes hold one of `value` and nothing else, whatever other cells overlap them.
    pub is_certain: bool,
}

impl Cell {
    pub fn possible(bytes: Extent, value: SetId) -> Cell {
        Cell { bytes, value, is_certain: false }
    }

    pub fn pointer_at(offset: i64, value: SetId) -> Cell {
        Cell { bytes: Extent::new(Strided::exactly(offset), Some(Type::Ptr.size())), value, is_certain: true }
    }
}

pub type CellList = SmallVec<[Cell; 4]>;

/// One quad's effect on one object.
pub struct Write {
    pub bytes: Extent,
    /// It writes exactly these bytes of exactly this object, whenever it runs.
    pub is_strong: bool,
    /// It may put zeros where it puts no cell.
    pub has_gaps: bool,
    pub cells: CellList,
}

pub struct Cells {
    interner: Interner<CellsId, Cell>,
    unions: Results<(CellsId, CellsId, Growth), CellsId>,
    additions: Results<(CellsId, Cell, Growth), CellsId>,
}

impl Cells {
    pub fn new() -> Cells {
        let mut interner = Interner::new();
        interner.intern(&[Cell::possible(Extent::WHOLE, SetId::UNKNOWN)]);
        interner.intern(&[Cell::pointer_at(0, SetId::EMPTY)]);
        Cells { interner, unions: Results::default(), additions: Results::default() }
    }

    pub fn steps(&self) -> u64 {
        self.interner.steps
    }

    pub fn get(&self, cells: CellsId) -> &Arc<[Cell]> {
        self.interner.get(cells)
    }

    /// For cells that do not overlap.
    pub fn listed(&mut self, mut cells: Vec<Cell>) -> CellsId {
        cells.sort_unstable_by_key(|cell| cell.bytes);
        self.interner.intern(&cells)
    }

    /// The pointers that a load of these bytes may give, and whether nothing else can be there.
    pub fn load(&mut self, sets: &mut Sets, cells: CellsId, bytes: Extent) -> (SetId, bool) {
        let cells = self.interner.get(cells);
        if let Some(cell) = position(cells, bytes).ok().map(|at| cells[at]).filter(|cell| cell.is_certain) {
            return (cell.value, true);
        }
        let overlapping = cells.iter().filter(|cell| cell.bytes.overlaps(bytes));
        let value = overlapping.fold(SetId::EMPTY, |all, cell| sets.join(all, cell.value));
        self.interner.steps += cells.len() as u64;
        (value, false)
    }

    /// The cells that a copy of these bytes carries, with offsets counted from the copy's start.
    pub fn copied(&self, cells: CellsId, from: Extent) -> impl Iterator<Item = Cell> {
        self.get(cells).iter().filter_map(move |cell| {
            let starts = cell.bytes.starts.minus(from.starts).within(1 - cell.bytes.width, from.width - 1)?;
            let is_certain = cell.is_certain && from.as_exact().is_some() && from.includes(cell.bytes);
            Some(Cell { bytes: Extent { starts, ..cell.bytes }, value: cell.value, is_certain })
        })
    }

    /// The cell's value may now be there, besides what was.
    pub fn add(&mut self, sets: &mut Sets, cells: CellsId, cell: Cell, growth: Growth) -> CellsId {
        let key = (cells, Cell { is_certain: false, ..cell }, growth);
        if let Some(known) = self.additions.get(key, cells, sets.escapes) {
            return known;
        }
        let mut list: CellList = self.get(cells)[..].into();
        for old in
            list.iter_mut().filter(|old| old.bytes == cell.bytes || old.is_certain && old.bytes.overlaps(cell.bytes))
        {
            old.value = sets.union(old.value, cell.value, growth);
        }
        if let Err(at) = position(&list, cell.bytes) {
            list.insert(at, key.1);
        }
        let added = self.tidied(sets, list);
        self.additions.insert(key, added, sets.escapes);
        added
    }

    /// A weak write only ever adds, even if `write` could be strong.
    pub fn weak_write(&mut self, sets: &mut Sets, mut cells: CellsId, write: &Write, growth: Growth) -> CellsId {
        if write.has_gaps {
            cells = self.disturbed(cells, write.bytes, false);
        }
        write.cells.iter().fold(cells, |cells, &cell| self.add(sets, cells, cell, growth))
    }

    pub fn write(&mut self, sets: &mut Sets, cells: CellsId, write: &Write) -> CellsId {
        if !write.is_strong {
            return self.weak_write(sets, cells, write, Growth::Join);
        }
        let mut cells = self.disturbed(cells, write.bytes, true);
        for &cell in write.cells.iter().filter(|cell| !cell.is_certain) {
            cells = self.add(sets, cells, cell, Growth::Join);
        }
        let mut list: CellList = self.get(cells)[..].into();
        for &cell in write.cells.iter().filter(|cell| cell.is_certain) {
            match position(&list, cell.bytes) {
                Ok(at) => list[at] = cell,
                Err(at) => list.insert(at, cell),
            }
        }
        self.tidied(sets, list)
    }

    /// Nothing is certain any more about the bytes. If `erases`, the cells that lie wholly within them go.
    fn disturbed(&mut self, cells: CellsId, bytes: Extent, erases: bool) -> CellsId {
        let kept = self.get(cells).iter().filter(|cell| !(erases && bytes.includes(cell.bytes)));
        let list: CellList =
            kept.map(|&cell| Cell { is_certain: cell.is_certain && !cell.bytes.overlaps(bytes), ..cell }).collect();
        self.interner.intern(&list)
    }

    /// A cell stays certain only if it is so on both sides.
    pub fn union(&mut self, sets: &mut Sets, old: CellsId, new: CellsId, growth: Growth) -> CellsId {
        if old == new {
            return old;
        }
        if let Some(known) = self.unions.get((old, new, growth), old, sets.escapes) {
            return known;
        }
        let (before, after) = (self.get(old), self.get(new));
        let mut list = CellList::new();
        for &cell in before.iter() {
            list.push(match position(after, cell.bytes).map(|at| after[at]) {
                Ok(twin) => Cell {
                    bytes: cell.bytes,
                    value: sets.union(cell.value, twin.value, growth),
                    is_certain: cell.is_certain && twin.is_certain,
                },
                Err(_) => Cell { is_certain: false, ..cell },
            });
        }
        let others = after.iter().filter(|cell| position(before, cell.bytes).is_err());
        list.extend(others.map(|&cell| Cell { is_certain: false, ..cell }));
        list.sort_unstable_by_key(|cell| cell.bytes);
        let union = self.tidied(sets, list);
        self.unions.insert((old, new, growth), union, sets.escapes);
        union
    }

    pub fn born_in(&mut self, sets: &mut Sets, cells: CellsId, birth: Birth) -> CellsId {
        let reborn = |cell: &Cell| Cell { value: sets.born_in(cell.value, birth), ..*cell };
        let list: CellList = self.get(cells).iter().map(reborn).collect();
        self.interner.intern(&list)
    }

    /// Drops the cells that a strided one accounts for, and makes one cell of too many.
    fn tidied(&mut self, sets: &mut Sets, mut list: CellList) -> CellsId {
        let mut strided: CellList = list.iter().filter(|cell| cell.bytes.starts.stride() != 0).copied().collect();
        // Two cells may account for each other, so one that has gone accounts for no more.
        for at in (0..list.len()).rev() {
            let cell = list[at];
            let accounts_for = |wider: &Cell| {
                wider.bytes != cell.bytes && wider.bytes.includes(cell.bytes) && sets.includes(wider.value, cell.value)
            };
            if !cell.is_certain && strided.iter().any(accounts_for) {
                strided.retain(|it| it.bytes != cell.bytes);
                list.remove(at);
            }
        }
        if list.len() <= MOST_CELLS {
            return self.interner.intern(&list);
        }
        let bytes = list.iter().fold(list[0].bytes, |all, cell| all.join(cell.bytes));
        let value = list.iter().fold(SetId::EMPTY, |all, cell| sets.union(all, cell.value, Growth::Widen));
        self.interner.intern(&[Cell::possible(Extent { starts: bytes.starts.unbounded(), ..bytes }, value)])
    }
}

fn position(cells: &[Cell], bytes: Extent) -> Result<usize, usize> {
    cells.binary_search_by_key(&bytes, |cell| cell.bytes)
}
