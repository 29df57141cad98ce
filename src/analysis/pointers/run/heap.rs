//! Allocating, resizing and freeing blocks and dynamic arrays.

use super::accesses::Place;
use super::machine::{Ended, Run};
use crate::analysis::pointers::domain::cells::{Cells, EVERYWHERE};
use crate::analysis::pointers::domain::state::{Life, MOST_REGIONS, Region, State};
use crate::analysis::pointers::domain::value::{Base, Id, Moment, Term, Value};
use crate::analysis::pointers::domain::world::{Block, Event, Thing};
use crate::analysis::values::interval::Interval;
use crate::ir::{Comparison, REFERENCES_OFFSET};
use crate::source::Code;

/// Where `runtime/core/counted.c` keeps the length of a string or an array.
const LENGTH_OFFSET: i64 = -8;
/// Longer strings and arrays are not reckoned with, so that sums of lengths do not wrap.
const LENGTHS: Interval = Interval { low: 0, high: 1 << 30 };

impl Run<'_> {
    /// A size that an allocation has accepted.
    fn accepted(&mut self, state: &mut State, size: Value) -> Term {
        state.assume(&mut self.world, Comparison::Ge, size, Value::number(0));
        state.assume(&mut self.world, Comparison::Le, size, Value::number(1 << 48));
        size.as_term().unwrap_or_else(|| self.world.number(Interval::NATURAL))
    }

    fn new_block(
        &mut self,
        state: &mut State,
        size: Term,
        length: Option<Term>,
        may_be_nil: bool,
        region: Region,
    ) -> Value {
        if state.regions.len() >= MOST_REGIONS {
            state.expose(&self.world, region.cells.targets(EVERYWHERE));
            return self.world.pointer(may_be_nil);
        }
        self.last_heap_step = self.world.steps;
        let (allocated, causes) = (self.world.now(Event::Allocated), state.causes.clone());
        let id = self.world.allocate(Block {
            size,
            length,
            is_nil_if_empty: may_be_nil,
            allocated,
            causes,
            is_dropped: false,
        });
        *state.region_mut(&self.world, id) = region;
        Base::Region(id).into()
    }

    pub fn allocate(&mut self, state: &mut State, size: Value, is_zeroed: bool) -> Value {
        let size = self.accepted(state, size);
        let cells = Cells::all(if is_zeroed { Base::Nil(Moment::NONE) } else { Base::Unset(Moment::NONE) });
        self.new_block(state, size, None, false, Region::new(cells))
    }

    pub fn array_length(&self, pointer: Value) -> Option<Term> {
        self.world.block(pointer.region()?)?.length
    }

    /// The region that the pointer is the start of.
    fn start_of(&self, pointer: Value) -> Option<Id> {
        pointer.region().filter(|_| pointer.term == Term::ZERO)
    }

    /// Reports it if the pointer cannot be given back to the heap.
    pub fn can_free(&mut self, state: &State, pointer: Value) -> Result<bool, Ended> {
        if let Base::Unset(since) = pointer.base {
            self.fault(state, Code::PointerUnset, &[since], |text| {
                format!("{text} frees a pointer that nothing has set")
            });
            return Err(Ended);
        }
        let Some(id) = pointer.region() else { return Ok(true) };
        if let Some(freed) = state.freed(id) {
            let history = [self.birth(id), freed];
            self.fault(state, Code::PointerTwice, &history, |text| format!("{text} frees a block for the second time"));
            return Ok(false);
        }
        let what = match self.world.thing(id) {
            Thing::Global(_) if self.world.is_constant(id) => "a constant, which is not from the heap",
            Thing::Global(_) | Thing::Slot(..) => "a variable, which is not from the heap",
            Thing::Block(_) if self.array_length(pointer).is_some() => "the storage of a dynamic array",
            Thing::Block(_) if !state.range(&self.world, pointer.term).contains(0) => {
                "an address that is not the start of its block"
            }
            _ => return Ok(true),
        };
        let history = [self.birth(id)];
        self.fault(state, Code::PointerForeign, &history, |text| format!("{text} frees {what}"));
        Ok(false)
    }

    pub fn free(&mut self, state: &mut State, pointer: Value) -> Result<(), Ended> {
        let can_free = self.can_free(state, pointer)?;
        match self.start_of(pointer) {
            Some(id) if can_free => self.end_life(state, id, Event::Freed),
            Some(_) => {}
            None => self.make_vague(state, pointer),
        }
        Ok(())
    }

    pub fn end_life(&mut self, state: &mut State, id: Id, event: Event) {
        self.last_heap_step = self.world.steps;
        let life = Life::Freed(self.world.now(event));
        let region = state.region_mut(&self.world, id);
        (region.life, region.cells.rest, region.references) = (life, Value::UNKNOWN, None);
        // An instance keeps its class, so that a second `Destroy` can be followed to its end.
        region
            .cells
            .list
            .retain(|cell| cell.start == 0 && cell.value.region().is_some_and(|id| self.world.is_constant(id)));
    }

    fn make_vague(&mut self, state: &mut State, pointer: Value) {
        let Some(id) = pointer.region().filter(|&id| self.world.block(id).is_some()) else { return };
        state.expose(&self.world, [id]);
        let region = state.region_mut(&self.world, id);
        (region.life, region.cells) = (Life::Vague, Cells::all(Base::Unknown));
    }

    /// The contents for the block that takes the place of `old`. One that does not grow may well stay where it is.
    fn resized(&mut self, state: &mut State, old: Value, size: Term) -> Region {
        let known = self.start_of(old).filter(|&id| state.present(id).is_some_and(|region| region.life == Life::Live));
        match known.and_then(|id| Some((id, self.world.block(id)?.size))) {
            Some((id, old_size)) if state.exceeds(&self.world, size, old_size, 1) => {
                let region = Region::new(state.look(&self.world, id, |region| region.cells.clone()));
                self.end_life(state, id, Event::Moved);
                region
            }
            _ => {
                self.make_vague(state, old);
                state.forget_exposed(&self.world, false, |_, region| region.life == Life::Vague);
                Region { is_exposed: true, ..Region::new(Cells::all(Base::Unknown)) }
            }
        }
    }

    pub fn reallocate(&mut self, state: &mut State, old: Value, size: Value) -> Result<Value, Ended> {
        let size = self.accepted(state, size);
        if size == Term::ZERO {
            self.free(state, old)?;
            return Ok(Base::Nil(self.world.now(Event::SetToNil)).into());
        }
        let region = match self.can_free(state, old)? {
            _ if old.is_zero() => Region::new(Cells::all(Base::Unset(Moment::NONE))),
            true => self.resized(state, old, size),
            false => return Ok(self.world.pointer(true)),
        };
        Ok(self.new_block(state, size, None, true, region))
    }

    pub fn resize_array(&mut self, state: &mut State, old: Value, length: Value, element_size: Value) -> Value {
        let length = self.accepted(state, length);
        let size = element_size.as_constant().and_then(|element_size| length.times(element_size));
        let references = self.start_of(old).and_then(|id| state.present(id)?.references);
        let Some(size) = size.filter(|&size| size != Term::ZERO) else {
            if length == Term::ZERO {
                self.count_reference(state, old, -1);
                return Base::Nil(self.world.now(Event::SetToNil)).into();
            }
            self.make_vague(state, old);
            return self.world.pointer(true);
        };
        let mut region = match references {
            _ if old.is_zero() => Region::new(Cells::all(Base::Nil(Moment::NONE))),
            Some(1) if self.array_length(old) == Some(length) => return old,
            Some(1) => self.resized(state, old, size),
            _ => {
                self.make_vague(state, old);
                self.resized(state, Value::UNKNOWN, size)
            }
        };
        region.references = (!region.is_exposed).then_some(1);
        self.new_block(state, size, Some(length), true, region)
    }

    pub fn count_reference(&mut self, state: &mut State, array: Value, change: i32) {
        let Some((id, count)) = self.start_of(array).and_then(|id| Some((id, state.present(id)?.references?))) else {
            return;
        };
        match count.saturating_add_signed(change) {
            0 => self.end_life(state, id, Event::Released),
            count => state.region_mut(&self.world, id).references = Some(count),
        }
    }

    pub fn read_header(&mut self, state: &State, place: &Place) -> Option<Value> {
        let is_at = |offset: i64| place.bytes == (offset..offset + 8);
        let length = self.array_length(Base::Region(place.id).into());
        if is_at(LENGTH_OFFSET) {
            length.filter(|_| state.present(place.id).is_some_and(|it| it.life == Life::Live)).map(Value::from)
        } else if is_at(REFERENCES_OFFSET) {
            let references = state.present(place.id).and_then(|region| region.references);
            Some(references.map_or_else(|| self.world.number(Interval::ALL).into(), |it| Value::number(it.into())))
        } else {
            None
        }
    }

    /// Whether these are the header of a string or an array, and the zeros that stand in for it if that is nil. The
    /// header then serves for both, so that its length is the same each time.
    pub fn is_header_or_zeros(&mut self, state: &mut State, header: Value, zeros: Value) -> bool {
        let (Some(id), Some(offset @ (LENGTH_OFFSET | REFERENCES_OFFSET))) =
            (header.region(), header.term.as_constant())
        else {
            return false;
        };
        let bytes = LENGTH_OFFSET..0;
        let is_new = state.look(&self.world, id, |region| region.cells.within(bytes.clone()).is_empty());
        if offset == LENGTH_OFFSET && is_new && self.world.is_pointee(id) && state.regions.len() < MOST_REGIONS {
            let length = self.world.number(LENGTHS).into();
            state.region_mut(&self.world, id).cells.write(bytes, length);
        }
        zeros.region().is_some_and(|id| self.world.is_constant(id))
    }
}
