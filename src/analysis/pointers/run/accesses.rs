//! Loads, stores, copies and fills, and the faults of following a pointer.

use std::ops::Range;

use super::machine::{Ended, Frame, Run};
use crate::analysis::pointers::domain::cells::{Cell, EVERYWHERE, MOST_CELLS};
use crate::analysis::pointers::domain::state::{Life, MOST_REGIONS, State};
use crate::analysis::pointers::domain::value::{Base, Id, Moment, Term, Value};
use crate::analysis::pointers::domain::world::{Activation, Event, Thing};
use crate::analysis::values::interval::Interval;
use crate::ir::{Address, Comparison, Initial, Operand, Type};
use crate::source::Code;

/// Further from nil than this, an offset is rather an address.
const NEAR_NIL: u64 = 1 << 40;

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

    /// Whether the pointer may be good.
    pub fn follow(&mut self, state: &mut State, pointer: Value) -> Result<bool, Ended> {
        match pointer.base {
            Base::Nil(_) if state.range(&self.world, pointer.term).magnitude() < NEAR_NIL => {
                Err(self.follow_nil(state, pointer))
            }
            Base::Number if pointer.is_zero() => Err(self.follow_nil(state, pointer)),
            Base::Unset(since) => {
                self.fault(state, Code::PointerUnset, &[since], |text| {
                    format!("{text} follows a pointer that nothing has set")
                });
                Err(Ended)
            }
            Base::Region(id) => {
                if state.may_be_nil(&self.world, pointer) && pointer.term.as_constant().is_some_and(|it| it >= 0) {
                    state.assume(&mut self.world, Comparison::Ne, pointer.base.into(), Value::number(0));
                }
                Ok(self.check_life(state, id))
            }
            _ => Ok(true),
        }
    }

    pub fn follow_nil(&mut self, state: &State, pointer: Value) -> Ended {
        let since = if let Base::Nil(since) = pointer.base { since } else { Moment::NONE };
        let never_set = matches!(self.world.event(since), Event::Declared | Event::Allocated);
        let reason = if never_set { ": nothing has set it" } else { "" };
        self.fault(state, Code::PointerNil, &[since], |text| format!("{text} follows a nil pointer{reason}"));
        self.may_raise(state);
        Ended
    }

    /// Whether the region may still exist.
    pub fn check_life(&mut self, state: &State, id: Id) -> bool {
        if let Some(freed) = state.freed(id) {
            let (code, what) = match (self.world.event(freed), self.array_length(Base::Region(id).into())) {
                (Event::Moved, Some(_)) => (Code::PointerDangling, "an array's old storage, after `SetLength`"),
                (Event::Moved, None) => (Code::PointerFreed, "a block's old address, after it was reallocated"),
                (Event::Released, _) => (Code::PointerDangling, "the storage of an array that is gone"),
                _ => (Code::PointerFreed, "memory that has been freed"),
            };
            let history = [self.birth(id), freed];
            self.fault(state, code, &history, |text| format!("{text} uses {what}"));
            return false;
        }
        let Thing::Slot(owner, slot) = self.world.thing(id) else { return true };
        let call = self.world.call(owner);
        let (routine, is_gone) = (&self.subject.program.routines[call.routine], call.has_returned);
        if is_gone && self.subject.sources.is_users(routine.slots[slot].span) {
            let returned = self.world.moment(Event::Returned, call.caller, call.span);
            let (history, name) = ([self.birth(id), returned], &routine.slots[slot].name);
            let describe = |text| format!("{text} uses the local `{name}` after `{}` has returned", routine.name);
            self.fault(state, Code::PointerDangling, &history, describe);
        }
        !is_gone
    }

    /// Where a region was allocated or declared.
    pub fn birth(&mut self, id: Id) -> Moment {
        let program = self.subject.program;
        let (owner, span) = match self.world.thing(id) {
            Thing::Global(global) => (Activation::ROOT, program.globals[global].span),
            Thing::Slot(owner, slot) => (owner, program.routines[self.world.call(owner).routine].slots[slot].span),
            _ => return self.world.block(id).map_or(Moment::NONE, |block| block.allocated),
        };
        if self.subject.sources.is_users(span) { self.world.moment(Event::Declared, owner, span) } else { Moment::NONE }
    }

    fn check_bounds(&mut self, state: &State, pointer: Value, size: Term) {
        let (program, Some(id)) = (self.subject.program, pointer.region()) else { return };
        let declared = |size: u64, span| self.subject.sources.is_users(span).then_some(Term::exactly(size as i64));
        let room = match self.world.thing(id) {
            Thing::Global(global) if program.globals[global].initial == Initial::Imported => None,
            Thing::Global(global) => declared(program.globals[global].size, program.globals[global].span),
            Thing::Slot(owner, slot) => {
                let slot = &program.routines[self.world.call(owner).routine].slots[slot];
                declared(slot.size, slot.span)
            }
            _ => self
                .world
                .block(id)
                .filter(|_| state.present(id).is_some_and(|it| it.life == Life::Live))
                .map(|it| it.size),
        };
        let Some(room) = room else { return };
        let is_before = state.range(&self.world, pointer.term).high < 0;
        if !is_before && !pointer.term.plus(size).is_some_and(|end| state.exceeds(&self.world, end, room, 1)) {
            return;
        }
        let what = if self.world.block(id).is_some() { "block" } else { "variable" };
        let side = if is_before { "before the start" } else { "past the end" };
        let figures = match [pointer.term, size, room].map(|term| state.range(&self.world, term).constant()) {
            [Some(start), Some(1), Some(room)] => format!(": byte {start} of {room}"),
            [Some(start), Some(size), Some(room)] => {
                format!(": bytes {start} to {} of {room}", start.saturating_add(size - 1))
            }
            _ => String::new(),
        };
        let history = [self.birth(id)];
        self.fault(state, Code::PointerOverrun, &history, |text| {
            format!("{text} reaches {side} of its {what}{figures}")
        });
    }

    pub fn load(&mut self, frame: &Frame, state: &mut State, ty: Type, address: Address) -> Result<Value, Ended> {
        let Some(place) = self.place(frame, state, address, Term::exactly(ty.size() as i64))? else {
            return Ok(self.unknown(ty));
        };
        if let Some(value) = self.read_header(state, &place) {
            return Ok(value);
        }
        let Place { id, bytes, is_exact } = place;
        let (found, is_exposed) = state.look(&self.world, id, |it| (it.cells.read(bytes.clone()), it.is_exposed));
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
                // So that the next load gives the same.
                let is_steady = !matches!(self.world.thing(id), Thing::Global(it) if self.subject.program.globals[it].initial == Initial::Imported);
                let has_room =
                    state.present(id).map_or(state.regions.len() < MOST_REGIONS, |it| it.cells.list.len() < MOST_CELLS);
                let is_kept =
                    is_exact && is_steady && has_room && !self.world.is_constant(id) && value != Value::UNKNOWN;
                if is_kept && found == Value::UNKNOWN && (is_exposed || bytes.start >= 0) {
                    let cells = &mut state.region_mut(&self.world, id).cells;
                    if cells.within(bytes.clone()).iter().all(|cell| cell.value == Value::UNKNOWN) {
                        cells.write(bytes, value);
                    }
                }
                value
            }
        };
        Ok(value)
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
                Operand::Object(crate::ir::Object::Global(global)) => {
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
