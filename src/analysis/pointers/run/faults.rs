//! The faults of following a pointer.

use super::machine::{Ended, Run};
use crate::analysis::pointers::domain::state::{Life, State};
use crate::analysis::pointers::domain::value::{Base, Id, Moment, Term, Value};
use crate::analysis::pointers::domain::world::{Activation, Event, Thing};
use crate::ir::{Comparison, Initial};
use crate::source::Code;

/// Further from nil than this, an offset is rather an address.
const NEAR_NIL: u64 = 1 << 40;

impl Run<'_> {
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

    pub fn check_bounds(&mut self, state: &State, pointer: Value, size: Term) {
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
}
