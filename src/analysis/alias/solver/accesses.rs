//! What loads, stores and block copies do to the facts.

use cranelift_entity::EntityRef;
use smallvec::{SmallVec, smallvec};

use super::state::{Frame, Solver};
use crate::analysis::alias::graph::{Birth, Contents, NodeId, Reference, ReferenceId};
use crate::analysis::alias::level::AliasLevel;
use crate::analysis::alias::memory::{Cell, CellList, SetId, StateId, View, Write};
use crate::analysis::alias::objects::Name;
use crate::analysis::alias::range::Extent;

/// Bytes that an access may touch.
#[derive(Clone, Copy)]
struct Reached {
    object: Name,
    bytes: Extent,
    birth: Birth,
}

type Reach = SmallVec<[Reached; 4]>;

impl Solver<'_> {
    fn reach(&mut self, frame: &Frame, reference: &Reference) -> Reach {
        self.reach_from(frame.value(reference.base), reference)
    }

    fn reach_from(&mut self, base: SetId, reference: &Reference) -> Reach {
        let (objects, pointees) = (&self.memory.objects, self.memory.sets.get(base));
        self.steps += pointees.len() as u64;
        let allowed = pointees.iter().filter(|pointee| !(reference.writes && objects[pointee.object].is_constant));
        let reached = allowed.filter_map(|pointee| {
            let bytes =
                objects.clip(pointee.object, reference.bytes.shifted(pointee.offsets), reference.may_be_header)?;
            Some(Reached { object: pointee.object, bytes, birth: pointee.birth })
        });
        reached.collect()
    }

    fn is_strong(&self, reach: &Reach) -> bool {
        matches!(reach[..], [only] if only.bytes.as_exact().is_some() && self.memory.objects[only.object].is_single)
    }

    /// The part of `value` that can hold together with a fact born in `birth`.
    fn compatible(&mut self, frame: &Frame, value: SetId, birth: Birth) -> SetId {
        if birth == Birth::ANYWHERE {
            return value;
        }
        self.memory.sets.map(value, |it| Some(it).filter(|it| !frame.graph.paths.exclude_each_other(it.birth, birth)))
    }

    /// A value as memory holds it after a store in the block `birth`.
    fn stored(&mut self, value: SetId, birth: Birth) -> SetId {
        match self.level {
            _ if self.follows_paths() => return self.memory.sets.born_in(value, birth),
            AliasLevel::Basic => self.memory.sets.let_all_escape(value),
            _ => {}
        }
        value
    }

    pub(super) fn load(&mut self, frame: &Frame, from: ReferenceId, memory: NodeId) -> SetId {
        self.load_through(frame, frame.value(frame.graph.references[from].base), from, memory)
    }

    /// The load, if its base points only into `base`.
    pub(super) fn load_through(&mut self, frame: &Frame, base: SetId, from: ReferenceId, memory: NodeId) -> SetId {
        let Some(view) = self.view(frame, memory) else { return SetId::EMPTY };
        let mut loaded: SmallVec<[SetId; 4]> = SmallVec::new();
        for reached in self.reach_from(base, &frame.graph.references[from]) {
            let value = self.memory.load(view, reached.object, reached.bytes);
            loaded.push(self.compatible(frame, value, reached.birth));
        }
        self.memory.sets.join_all(&mut loaded)
    }

    pub(super) fn store(
        &mut self,
        frame: &mut Frame,
        to: ReferenceId,
        value: NodeId,
        memory: NodeId,
        birth: Birth,
    ) -> StateId {
        let Some(mut view) = self.view(frame, memory) else { return StateId::UNREACHED };
        let reach = self.reach(frame, &frame.graph.references[to]);
        let is_strong = self.is_strong(&reach);
        for Reached { object, bytes, birth: target_birth } in reach {
            let value = self.compatible(frame, frame.value(value), target_birth);
            let cells = smallvec![Cell { bytes, value: self.stored(value, birth), is_certain: is_strong }];
            self.write(frame, &mut view, object, &Write { bytes, is_strong, has_gaps: false, cells });
        }
        self.after(frame, view)
    }

    pub(super) fn copy(
        &mut self,
        frame: &mut Frame,
        to: ReferenceId,
        from: Option<ReferenceId>,
        memory: NodeId,
        birth: Birth,
    ) -> StateId {
        let Some(mut view) = self.view(frame, memory) else { return StateId::UNREACHED };
        let sources = from.map_or(Reach::new(), |from| self.reach(frame, &frame.graph.references[from]));
        let (mut pointers, mut data) = (CellList::new(), CellList::new());
        for source in &sources {
            let [more_pointers, more_data] = self.memory.copy(frame.context, Some(view), source.object, source.bytes);
            pointers.extend(more_pointers);
            data.extend(more_data);
        }
        pointers.iter_mut().for_each(|cell| cell.value = self.stored(cell.value, birth));
        let reach = self.reach(frame, &frame.graph.references[to]);
        let is_strong = self.is_strong(&reach);
        self.steps += (reach.len() * (pointers.len() + data.len())) as u64;
        for Reached { object, bytes, .. } in reach {
            // Otherwise what is copied may come round again a little further on, without end.
            let is_steady = bytes.as_exact().is_some()
                && sources.iter().all(|it| it.object != object && it.bytes.as_exact().is_some());
            let place = |from: Extent| if is_steady { from } else { from.spread_over(bytes) };
            let placed = |cell: &Cell| Cell {
                bytes: place(cell.bytes.shifted(bytes.starts)),
                value: cell.value,
                is_certain: cell.is_certain && is_strong && sources.len() == 1,
            };
            data.iter().for_each(|cell| self.memory.write_data(object, placed(cell)));
            if object == Name::ESCAPED {
                // Its gaps may fall on pointers that are otherwise certain.
                self.memory.write_data(object, Cell::possible(bytes, SetId::NIL));
            }
            let cells = pointers.iter().map(placed).collect();
            self.write(frame, &mut view, object, &Write { bytes, is_strong, has_gaps: true, cells });
        }
        self.after(frame, view)
    }

    fn write(&mut self, frame: &mut Frame, view: &mut View, object: Name, write: &Write) {
        if !self.memory.record(frame.context, object, write) {
            return;
        }
        view.changes = self.memory.written(*view, object, write);
        if self.level == AliasLevel::Insensitive {
            frame.outgoing = self.memory.written(View { changes: frame.outgoing, ..*view }, object, write);
        }
    }

    /// The state of the node that has made this view.
    pub(super) fn after(&self, frame: &mut Frame, view: View) -> StateId {
        if self.level != AliasLevel::Insensitive {
            return view.changes;
        }
        frame.generated = view.changes;
        StateId::EMPTY
    }

    /// Accounts for all that treats pointers as data. It needs no iteration, since no node depends on it directly.
    pub(super) fn note_data(&mut self, frame: &Frame) {
        for reference in frame.graph.references.values().filter(|it| it.contents != Contents::Pointers) {
            for Reached { object, bytes, .. } in self.reach(frame, reference) {
                match reference.contents {
                    _ if !reference.writes => self.memory.read_data(object, bytes),
                    Contents::Constant => self.memory.write_data(object, Cell::possible(bytes, SetId::NIL)),
                    _ => self.memory.write_data(object, Cell::possible(bytes, SetId::UNKNOWN)),
                }
            }
        }
        frame.graph.exposed.iter().for_each(|node| self.memory.sets.let_all_escape(frame.values[node.index()]));
    }
}
