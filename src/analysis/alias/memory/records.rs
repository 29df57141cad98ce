//! The record of each object, and what a load, a copy or a write makes of it at one point.

use std::collections::BTreeSet;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cells::{Cell, CellList, Cells, CellsId, Write};
use super::interner::Interner;
use super::sets::{Growth, Pointee, SetId, Sets};
use super::states::{Baseline, Entries, StateId};
use crate::analysis::alias::context_id::ContextId;
use crate::analysis::alias::graph::Birth;
use crate::analysis::alias::level::AliasLevel;
use crate::analysis::alias::objects::{Description, Kind, Name, Objects};
use crate::analysis::alias::range::{Extent, Strided};
use crate::ir::{Global, Initial, Operand, Program, Relocation, Type};

/// With the budget for globals, these bound the size of a state. The slots are counted for each routine.
const MOST_FOLLOWED_SLOTS: usize = 96;
const MOST_FOLLOWED_CELLS: usize = 32;

/// The changes to an object that a context may wait for.
#[derive(Clone, Copy)]
enum Aspect {
    /// It escapes, is written as data, or holds its first pointer.
    Status,
    /// It may hold one more pointer.
    History,
}

#[derive(Clone)]
struct Record {
    initial: CellsId,
    history: CellsId,
    written_as_data: CellsId,
    read_as_data: CellsId,
    /// Decided when a pointer is first stored in it.
    is_followed: Option<bool>,
    watchers: [Vec<ContextId>; 2],
}

impl Record {
    const NEW: Record = Record {
        initial: CellsId::EMPTY,
        history: CellsId::EMPTY,
        written_as_data: CellsId::EMPTY,
        read_as_data: CellsId::EMPTY,
        is_followed: None,
        watchers: [Vec::new(), Vec::new()],
    };
}

/// The state of memory at one point of one context.
#[derive(Clone, Copy)]
pub struct View {
    pub context: ContextId,
    pub entry: StateId,
    /// What has replaced the entry's facts, or at the flow-insensitive level what is added to them.
    pub changes: StateId,
}

/// The record of [`Name::ESCAPED`] has what is written through unknown pointers, and that of [`Name::OTHERS`] what
/// is written to escaped objects through known ones.
pub struct Memory {
    pub objects: Objects,
    pub sets: Sets,
    pub(super) cells: Cells,
    pub(super) states: Interner<StateId, (Name, CellsId)>,
    pub(super) state_unions: FxHashMap<(StateId, StateId, Baseline, Growth), StateId>,
    pub(super) rebirths: FxHashMap<(CellsId, Birth), CellsId>,
    records: Vec<Record>,
    level: AliasLevel,
    /// How many more globals, and heap cells, may be followed.
    may_follow: [usize; 2],
    /// What an escaped object holds is no longer recorded: it escapes too.
    is_coarse: bool,
    /// The contexts that have read something that has changed since.
    pub woken: Vec<ContextId>,
}

impl Memory {
    /// So many globals are followed; with `None`, no object of any kind is.
    pub fn new(
        program: &Program,
        objects: Objects,
        level: AliasLevel,
        followed_globals: Option<usize>,
        most_targets: usize,
    ) -> Memory {
        let mut memory = Memory {
            sets: Sets::new(&objects, most_targets),
            cells: Cells::new(),
            states: Interner::new(),
            state_unions: FxHashMap::default(),
            rebirths: FxHashMap::default(),
            records: vec![
                Record { is_followed: followed_globals.is_none().then_some(false), ..Record::NEW };
                objects.count()
            ],
            objects,
            level,
            may_follow: followed_globals.map_or([0; 2], |globals| [globals, MOST_FOLLOWED_CELLS]),
            is_coarse: false,
            woken: Vec::new(),
        };
        for name in [Name::ESCAPED, Name::OTHERS, Name::RUNTIME] {
            memory.records[name.index()].is_followed = Some(false);
        }
        let runtime = memory.sets.only(Pointee::start_of(Name::RUNTIME));
        memory.start_with(Name::RUNTIME, vec![Cell::possible(Extent::WHOLE, runtime)]);
        if program.globals.values().any(Global::is_foreign) {
            memory.read_data(Name::ESCAPED, Extent::WHOLE);
            memory.write_data(Name::ESCAPED, Cell::possible(Extent::WHOLE, SetId::UNKNOWN));
        }
        for (id, global) in &program.globals {
            if let Initial::Bytes(_, relocations) = &global.initial {
                let cells = relocations.iter().map(|laid| memory.relocated(program, laid)).collect();
                memory.start_with(memory.name_of(program, id.into()), cells);
            }
        }
        memory
    }

    fn name_of(&self, program: &Program, address: Operand) -> Name {
        match address {
            Operand::Routine(routine) => self.objects.of_routine(routine),
            Operand::Object(object) => self.objects.of_variable(program.main, object).unwrap_or(Name::ESCAPED),
            _ => Name::NIL,
        }
    }

    fn relocated(&mut self, program: &Program, laid: &Relocation) -> Cell {
        let start = self.sets.only(Pointee::start_of(self.name_of(program, laid.target)));
        if self.level == AliasLevel::Basic {
            self.sets.let_all_escape(start);
        }
        Cell::pointer_at(laid.offset as i64, self.sets.shifted(start, Strided::exactly(laid.addend)))
    }

    fn start_with(&mut self, object: Name, cells: Vec<Cell>) {
        let cells = self.cells.listed(cells);
        let record = &mut self.records[object.index()];
        (record.initial, record.history) = (cells, cells);
    }

    pub fn steps(&self) -> u64 {
        self.sets.steps() + self.cells.steps() + self.states.steps
    }

    pub fn add_object(&mut self, description: Description) -> Name {
        let is_resized = description.kind == Kind::Heap { is_resized: true };
        self.records.push(Record { is_followed: is_resized.then_some(false), ..Record::NEW });
        self.objects.add(description)
    }

    pub(super) fn listed(&self, state: StateId, object: Name) -> Option<CellsId> {
        let entries = self.states.get(state);
        let others = entries.first().filter(|(first, _)| *first == Name::OTHERS);
        let own = entries.binary_search_by_key(&object, |entry| entry.0).ok().map(|at| &entries[at]);
        own.or(others).map(|entry| entry.1)
    }

    pub fn cells_in(&self, state: StateId, baseline: Baseline, object: Name) -> CellsId {
        self.listed(state, object).unwrap_or_else(|| match baseline {
            Baseline::Entry(entry) => self.listed(entry, object).unwrap_or(self.records[object.index()].initial),
            Baseline::Unassigned => CellsId::UNASSIGNED,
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

    /// Where the object holds pointers, now or at any other time.
    pub fn pointers_in(&mut self, view: View, object: Name) -> BTreeSet<Extent> {
        let [now, shared] = self.held(object, view.context, Some(view));
        let cells =
            [self.records[object.index()].history, now, shared].into_iter().flat_map(|it| self.cells.get(it).iter());
        let fits = self.objects[object].size.is_none_or(|size| size >= Type::Ptr.size());
        let pointers = cells.map(|cell| cell.bytes).filter(|bytes| fits && bytes.width as u64 == Type::Ptr.size());
        pointers.filter_map(|bytes| self.objects.clip(object, bytes, false)).collect()
    }

    fn watch(&mut self, object: Name, aspect: Aspect, context: ContextId) {
        let watchers = &mut self.records[object.index()].watchers[aspect as usize];
        if watchers.last() != Some(&context) {
            watchers.push(context);
        }
    }

    fn wake(&mut self, object: Name, aspect: Aspect) {
        self.woken.append(&mut self.records[object.index()].watchers[aspect as usize]);
    }

    /// The routines that an unknown pointer may hold.
    pub fn escaped_routines(&mut self, context: ContextId) -> Vec<Name> {
        self.watch(Name::ESCAPED, Aspect::Status, context);
        self.sets.escaped().filter(|&name| self.objects.as_routine(name).is_some()).collect()
    }

    /// From now on an escaped object may hold anything that has escaped, and all that it is given escapes.
    pub fn coarsen(&mut self) {
        self.is_coarse = true;
        for object in self.sets.escaped().chain([Name::ESCAPED]).collect::<Vec<_>>() {
            self.let_contents_escape(object);
        }
    }

    fn let_contents_escape(&mut self, object: Name) {
        let Record { history, written_as_data, .. } = self.records[object.index()];
        for cell in [history, written_as_data].into_iter().flat_map(|cells| self.cells.get(cells).iter()) {
            self.sets.let_all_escape(cell.value);
        }
    }

    /// Whether nothing is known of what the object holds.
    pub fn is_lost(&self, object: Name) -> bool {
        self.is_coarse
            && (object == Name::ESCAPED || self.sets.has_escaped(object) && !self.objects[object].is_constant)
    }

    pub fn follows_any(&self) -> bool {
        self.records.iter().any(|record| record.is_followed == Some(true))
    }

    pub fn stop_following(&mut self) {
        self.may_follow = [0; 2];
        self.records.iter_mut().for_each(|record| record.is_followed = Some(false));
    }

    /// The records, besides its own, through which the object's bytes may have been written.
    fn synonym(&self, object: Name) -> Option<Name> {
        if self.is_coarse {
            return None;
        } else if object == Name::ESCAPED {
            return Some(Name::OTHERS);
        }
        self.sets.has_escaped(object).then_some(Name::ESCAPED)
    }

    fn history(&mut self, object: Name, context: ContextId) -> CellsId {
        self.watch(object, Aspect::History, context);
        let is_vague = self.level == AliasLevel::Basic && !self.objects[object].is_constant;
        if is_vague && object != Name::RUNTIME { CellsId::UNKNOWN } else { self.records[object.index()].history }
    }

    /// What the object holds at one point, or with no view at any time, and what unknown pointers may have put there.
    fn held(&mut self, object: Name, context: ContextId, view: Option<View>) -> [CellsId; 2] {
        let is_in_states = self.records[object.index()].is_followed != Some(false) && !self.objects[object].is_constant;
        let own = match view.filter(|_| is_in_states) {
            Some(view) if self.level == AliasLevel::Insensitive => {
                let before = self.cells_in(StateId::EMPTY, Baseline::Entry(view.entry), object);
                let added = self.cells_in(view.changes, Baseline::Unassigned, object);
                if added == CellsId::UNASSIGNED {
                    before
                } else {
                    self.cells.union(&mut self.sets, before, added, Growth::Join)
                }
            }
            Some(view) => self.cells_in(view.changes, Baseline::Entry(view.entry), object),
            None => self.history(object, context),
        };
        let Some(synonym) = self.synonym(object) else { return [own, CellsId::EMPTY] };
        self.watch(synonym, Aspect::History, context);
        [own, self.records[synonym.index()].history]
    }

    fn data_in(&mut self, object: Name, context: ContextId) -> SmallVec<[CellsId; 2]> {
        let names = std::iter::once(object).chain(self.synonym(object));
        let watched = names.map(|name| {
            self.watch(name, Aspect::Status, context);
            self.records[name.index()].written_as_data
        });
        watched.collect()
    }

    pub fn load(&mut self, view: View, object: Name, bytes: Extent) -> SetId {
        if self.is_lost(object) {
            return SetId::UNKNOWN;
        }
        let [own, shared] = self.held(object, view.context, Some(view));
        let (mut value, is_certain) = self.cells.load(&mut self.sets, own, bytes);
        for cells in self.data_in(object, view.context).into_iter().chain([shared]) {
            let (more, _) = self.cells.load(&mut self.sets, cells, bytes);
            value = self.sets.join(value, more);
        }
        if is_certain { value } else { self.sets.join(value, SetId::NIL) }
    }

    /// The pointers and the data that a copy of the bytes carries, counted from its start. With no view, at any time.
    pub fn copy(&mut self, context: ContextId, view: Option<View>, object: Name, bytes: Extent) -> [CellList; 2] {
        if self.is_lost(object) {
            return [CellList::new(), self.cells.copied(CellsId::UNKNOWN, bytes).collect()];
        }
        let [own, shared] = self.held(object, context, view);
        let mut pointers: CellList = self.cells.copied(own, bytes).chain(self.cells.copied(shared, bytes)).collect();
        if shared != CellsId::EMPTY {
            pointers.iter_mut().for_each(|cell| cell.is_certain = false);
        }
        let data = self.data_in(object, context).into_iter().flat_map(|cells| self.cells.copied(cells, bytes));
        [pointers, data.collect()]
    }

    /// Adds the write to the object's history, and tells whether the states must follow it.
    pub fn record(&mut self, context: ContextId, object: Name, write: &Write) -> bool {
        if self.is_lost(object) {
            write.cells.iter().for_each(|cell| self.sets.let_all_escape(cell.value));
            return false;
        }
        if self.records[object.index()].is_followed.is_none() {
            if write.cells.is_empty() && self.records[object.index()].history == CellsId::EMPTY {
                self.watch(object, Aspect::Status, context);
                return false;
            }
            self.records[object.index()].is_followed = Some(self.decide_to_follow(object));
            self.wake(object, Aspect::Status);
        }
        let timeless = |cell: &Cell| Cell::possible(cell.bytes, self.sets.born_in(cell.value, Birth::ANYWHERE));
        let write = Write { cells: write.cells.iter().map(timeless).collect(), ..*write };
        self.extend_history(object, &write);
        if self.sets.has_escaped(object) {
            self.extend_history(Name::OTHERS, &write);
        }
        self.is_followed(object)
    }

    pub fn is_followed(&self, object: Name) -> bool {
        self.records[object.index()].is_followed == Some(true)
    }

    fn decide_to_follow(&mut self, object: Name) -> bool {
        let Description { kind, size, is_single, .. } = self.objects[object];
        let is_worth_it = match (self.level, kind) {
            // Only an assignment by name to a whole pointer can kill anything there.
            (AliasLevel::Insensitive, _) => matches!(kind, Kind::Global(_)) && size == Some(Type::Ptr.size()),
            (_, Kind::Slot(_, slot)) => return is_single && slot.index() < MOST_FOLLOWED_SLOTS,
            _ => is_single,
        };
        let room = &mut self.may_follow[usize::from(matches!(kind, Kind::Heap { .. }))];
        let is_followed = is_worth_it && *room > 0;
        *room -= usize::from(is_followed);
        is_followed
    }

    fn extend_history(&mut self, object: Name, write: &Write) {
        // At the basic level all that is stored escapes, and that is what a load through an unknown pointer gives.
        if self.level == AliasLevel::Basic && object == Name::OTHERS {
            return;
        }
        let old = self.records[object.index()].history;
        let new = self.cells.weak_write(&mut self.sets, old, write, Growth::Widen);
        if new != old {
            self.records[object.index()].history = new;
            self.wake(object, Aspect::History);
        }
    }

    /// The view's changes after a write to a followed object.
    pub fn written(&mut self, view: View, object: Name, write: &Write) -> StateId {
        let cells = if self.level == AliasLevel::Insensitive {
            let old = self.cells_in(view.changes, Baseline::Unassigned, object);
            self.cells.weak_write(&mut self.sets, old, write, Growth::Widen)
        } else {
            let old = self.cells_in(view.changes, Baseline::Entry(view.entry), object);
            self.cells.write(&mut self.sets, old, write)
        };
        self.state_with(view.changes, object, cells)
    }

    /// `cell` has what a load of a pointer may make of the data.
    pub fn write_data(&mut self, object: Name, cell: Cell) {
        if self.is_lost(object) {
            return;
        }
        for name in std::iter::once(object).chain(self.sets.has_escaped(object).then_some(Name::OTHERS)) {
            let old = self.records[name.index()].written_as_data;
            let new = self.cells.add(&mut self.sets, old, cell, Growth::Join);
            if new != old {
                self.records[name.index()].written_as_data = new;
                self.wake(name, Aspect::Status);
            }
        }
    }

    pub fn read_data(&mut self, object: Name, bytes: Extent) {
        if self.is_lost(object) {
            return;
        }
        let read = &mut self.records[object.index()].read_as_data;
        *read = self.cells.add(&mut self.sets, *read, Cell::possible(bytes, SetId::NIL), Growth::Join);
    }

    /// Lets the targets of all pointers that are read as data escape.
    pub fn expose_pointers_read_as_data(&mut self) {
        for object in (0..self.records.len()).map(Name::new) {
            let reads = self.cells.get(self.records[object.index()].read_as_data);
            let holders = std::iter::once(object).chain(self.synonym(object)).filter(|_| !reads.is_empty());
            for cell in holders.flat_map(|holder| self.cells.get(self.records[holder.index()].history).iter()) {
                if reads.iter().any(|read| read.bytes.overlaps(cell.bytes)) {
                    self.sets.let_all_escape(cell.value);
                }
            }
        }
    }

    /// Makes what newly escaped objects hold visible through unknown pointers. Tells whether there were any.
    pub fn publish_escapes(&mut self) -> bool {
        let mut any = false;
        while let Some(object) = self.sets.next_escape() {
            any = true;
            if self.is_coarse {
                self.let_contents_escape(object);
            } else {
                self.share_contents(object);
            }
            self.wake(object, Aspect::Status);
            if self.objects.as_routine(object).is_some() {
                self.wake(Name::ESCAPED, Aspect::Status);
            }
        }
        any
    }

    fn share_contents(&mut self, object: Name) {
        let Record { history, written_as_data, .. } = self.records[object.index()];
        let cells = self.cells.get(history)[..].into();
        self.extend_history(Name::OTHERS, &Write { bytes: Extent::WHOLE, is_strong: false, has_gaps: false, cells });
        self.cells.get(written_as_data).clone().iter().for_each(|&cell| self.write_data(Name::OTHERS, cell));
    }
}
