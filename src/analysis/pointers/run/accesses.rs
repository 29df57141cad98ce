//! Loads, stores, copies and fills.

use std::ops::Range;

use super::machine::{Ended, Frame, Run};
use crate::analysis::pointers::domain::cells::{Cell, EVERYWHERE, MOST_CELLS};
use crate::analysis::pointers::domain::state::{Life, MOST_REGIONS, Region, State};
use crate::analysis::pointers::domain::value::{Base, Id, Moment, Term, Value};
use crate::analysis::pointers::domain::world::{Event, Thing};
use crate::analysis::values::interval::Interval;
use crate::ir::{Address, Initial, Object, Operand, Type};

/// Bytes of a region.
#[derive(Clone)]
pub struct Place {
    pub id: Id,
    pub bytes: Range<i64>,
    /// Otherwise it is some part of them.
    pub is_exact: bool,
}

impl Run<'_> {
    /// `None` if the pointer is not known.
    fn place(
        &mut self,
        frame: &Frame,
        state: &mut State,
        address: Address,
        size: Term,
    ) -> Result<Option<Place>, Ended> {
        let mut pointer = self.operand(frame, state, address.base);
        let is_in_header =
            address.index.is_none() && matches!(pointer.term.constant.wrapping_add(address.offset), -24..0);
        if let Some(index) = address.index.map(|index| self.operand(frame, state, index)) {
            state.lose(&self.world, index);
            pointer.term = self.moved(state, pointer.term, index.as_term());
        }
        pointer.term = self.moved(state, pointer.term, Some(Term::exactly(address.offset)));
        if address.object().is_none() && state.range(&self.world, size).low > 0 {
            let may_be_good = self.follow(state, pointer)?;
            if may_be_good && !(is_in_header && self.array_length(pointer).is_some()) {
                self.check_bounds(state, pointer, size);
            }
        }
        Ok(self.bytes_at(state, pointer, size))
    }

    pub fn bytes_at(&self, state: &State, pointer: Value, size: Term) -> Option<Place> {
        let (offsets, sizes) = (state.range(&self.world, pointer.term), state.range(&self.world, size));
        let [start, end] = [offsets.low, offsets.high.saturating_add(sizes.high.max(0))]
            .map(|offset| offset.clamp(EVERYWHERE.start, EVERYWHERE.end));
        let is_exact = offsets.constant().is_some() && sizes.constant() == Some(end - start);
        Some(Place { id: pointer.region()?, bytes: start..end, is_exact })
    }

    pub fn load(&mut self, frame: &Frame, state: &mut State, ty: Type, address: Address) -> Result<Value, Ended> {
        let Some(place) = self.place(frame, state, address, Term::exactly(ty.size() as i64))? else {
            return Ok(self.unknown(ty));
        };
        if let Some(value) = self.read_header(state, &place) {
            return Ok(value);
        }
        let Place { id, bytes, is_exact } = place;
        let found = state.look(&self.world, id, |region| region.cells.read(bytes.clone()));
        let found = match found.base {
            _ if !is_exact && !found.is_uniform() => Value::UNKNOWN,
            Base::Initial if is_exact => self.initial_value(id, bytes.start, ty),
            _ => state.settled(&self.world, found),
        };
        let value = match (found.base, ty) {
            (Base::Nil(Moment::NONE), Type::Ptr) => Base::Nil(self.birth(id)).into(),
            (Base::Unset(Moment::NONE), Type::Ptr) => Base::Unset(self.birth(id)).into(),
            (Base::Number, Type::Ptr) if found.is_zero() => Base::Nil(Moment::NONE).into(),
            (Base::Number | Base::Nil(_), _) if ty.is_integer() => self.wrapped(state, found.term, ty),
            (Base::Nil(_) | Base::Unset(_), Type::Ptr)
            | (Base::Region(_) | Base::Routine(_), Type::Ptr | Type::I64) => found,
            _ => {
                state.expose_targets(&self.world, id, bytes.clone());
                let value = self.unknown(ty);
                if is_exact && found == Value::UNKNOWN && value != Value::UNKNOWN {
                    self.remember(state, id, bytes, value);
                }
                value
            }
        };
        Ok(value)
    }

    /// So that the next load of these unknown bytes gives the same.
    fn remember(&self, state: &mut State, id: Id, bytes: Range<i64>, value: Value) {
        let is_steady = match self.world.thing(id) {
            Thing::Global(global) => {
                let global = &self.subject.program.globals[global];
                !global.constant && global.initial != Initial::Imported
            }
            _ => true,
        };
        let is_free = |region: &Region| {
            let cells = &region.cells;
            cells.list.len() < MOST_CELLS && cells.within(bytes.clone()).iter().all(|cell| cell.value == Value::UNKNOWN)
        };
        if is_steady && state.present(id).map_or(state.regions.len() < MOST_REGIONS, is_free) {
            state.region_mut(&self.world, id).cells.write(bytes, value);
        }
    }

    fn starts_as_zeros(&self, place: &Place) -> bool {
        let Thing::Global(global) = self.world.thing(place.id) else { return false };
        let Initial::Bytes(bytes, relocations) = &self.subject.program.globals[global].initial else { return false };
        let part = bytes.get(place.bytes.start as usize..place.bytes.end as usize);
        relocations.is_empty() && part.is_some_and(|part| part.iter().all(|&byte| byte == 0))
    }

    fn initial_value(&self, id: Id, start: i64, ty: Type) -> Value {
        let Thing::Global(global) = self.world.thing(id) else { return Value::UNKNOWN };
        let Initial::Bytes(bytes, relocations) = &self.subject.program.globals[global].initial else {
            return Value::UNKNOWN;
        };
        let (start, size) = (start as u64, ty.size());
        let Some(part) = bytes.get(start as usize..).and_then(|rest| rest.get(..size as usize)) else {
            return Value::UNKNOWN;
        };
        match relocations.iter().find(|it| it.offset < start + size && start < it.offset + 8) {
            Some(found) if (found.offset, 8) == (start, size) => match found.target {
                Operand::Routine(routine) => Base::Routine(routine).into(),
                Operand::Object(Object::Global(global)) => {
                    Value { base: Base::Region(Id(global.as_u32())), term: Term::exactly(found.addend) }
                }
                _ => Value::UNKNOWN,
            },
            None if part.iter().all(|&byte| byte == 0) => Base::Nil(Moment::NONE).into(),
            None if size <= 8 => Value::number(part.iter().rfold(0, |value, &byte| value << 8 | i64::from(byte))),
            _ => Value::UNKNOWN,
        }
    }

    pub fn store(
        &mut self,
        frame: &Frame,
        state: &mut State,
        ty: Type,
        address: Address,
        value: Operand,
    ) -> Result<(), Ended> {
        let mut value = self.operand(frame, state, value);
        let place = self.place(frame, state, address, Term::exactly(ty.size() as i64))?;
        if ty.size() != 8 && value.as_term().is_none() {
            state.lose(&self.world, std::mem::replace(&mut value, Value::UNKNOWN));
        }
        self.write(state, place, value);
        Ok(())
    }

    pub fn write(&mut self, state: &mut State, place: Option<Place>, value: Value) {
        let Some(Place { id, bytes, is_exact }) = place else {
            state.lose(&self.world, value);
            return state.forget_exposed(&self.world, false, |_, _| true);
        };
        if bytes.is_empty() || self.world.is_constant(id) {
            return;
        }
        let (life, is_exposed, old) =
            state.look(&self.world, id, |it| (it.life, it.is_exposed, it.cells.read(bytes.clone())));
        if is_exposed {
            self.world.steps += state.regions.len() / 16;
            state.forget_exposed(&self.world, false, |other, it| {
                other != id && (life == Life::Vague || it.life == Life::Vague)
            });
        }
        if is_exposed || !is_exact {
            state.lose(&self.world, value);
        }
        if !is_exact && value.is_uniform() && old.is_like(value) {
            return;
        } else if !is_exact {
            state.expose_targets(&self.world, id, bytes.clone());
        }
        let cells = &mut state.region_mut(&self.world, id).cells;
        let spoiled = cells.write(bytes, if is_exact { value } else { Value::UNKNOWN });
        if cells.list.len() > MOST_CELLS {
            state.forget_contents(&self.world, id);
        }
        state.expose(&self.world, spoiled.into_iter().flatten());
    }

    fn size(&mut self, frame: &Frame, state: &State, size: Operand) -> Term {
        self.operand(frame, state, size).as_term().unwrap_or_else(|| self.world.number(Interval::NATURAL))
    }

    pub fn fill(
        &mut self,
        frame: &Frame,
        state: &mut State,
        to: Address,
        value: Operand,
        size: Operand,
    ) -> Result<(), Ended> {
        let (is_zero, size) = (self.operand(frame, state, value).is_zero(), self.size(frame, state, size));
        let place = self.place(frame, state, to, size)?;
        let value = if is_zero { Base::Nil(self.world.now(Event::SetToNil)).into() } else { Value::UNKNOWN };
        self.write(state, place, value);
        Ok(())
    }

    pub fn copy(
        &mut self,
        frame: &Frame,
        state: &mut State,
        to: Address,
        from: Address,
        size: Operand,
    ) -> Result<(), Ended> {
        let size = self.size(frame, state, size);
        let (from, to) = (self.place(frame, state, from, size)?, self.place(frame, state, to, size)?);
        let (Some(from @ Place { is_exact: true, .. }), Some(to @ Place { is_exact: true, .. })) = (&from, &to) else {
            from.into_iter().for_each(|from| state.expose_targets(&self.world, from.id, from.bytes));
            self.write(state, to, Value::UNKNOWN);
            return Ok(());
        };
        let (cells, rest) =
            state.look(&self.world, from.id, |it| (it.cells.within(from.bytes.clone()).to_vec(), it.cells.rest));
        let initial = if rest.base == Base::Initial && self.starts_as_zeros(from) {
            Base::Nil(self.world.now(Event::SetToNil))
        } else {
            Base::Unknown
        };
        let portable = |value: Value| if value.base == Base::Initial { initial.into() } else { value };
        self.world.steps += cells.len();
        self.write(state, Some(to.clone()), portable(rest));
        for Cell { start, end, mut value } in cells {
            let part = start.max(from.bytes.start)..end.min(from.bytes.end);
            if part != (start..end) && !value.is_uniform() {
                state.lose(&self.world, std::mem::replace(&mut value, Value::UNKNOWN));
            }
            let [start, end] = [part.start, part.end].map(|offset| offset - from.bytes.start + to.bytes.start);
            self.write(state, Some(Place { bytes: start..end, ..*to }), portable(value));
        }
        Ok(())
    }
}
