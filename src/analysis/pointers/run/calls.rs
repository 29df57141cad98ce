//! Follows a call, or else forgets what it may change.

use smallvec::SmallVec;

use super::machine::{Ended, Frame, Run};
use crate::analysis::pointers::domain::state::State;
use crate::analysis::pointers::domain::value::{Base, Term, Value};
use crate::analysis::pointers::domain::world::{Activation, Event, Thing};
use crate::analysis::pointers::evidence::Causes;
use crate::analysis::pointers::summary::Globals;
use crate::ir::{Callee, Operand, RoutineId, Type, VarId};

const DEEPEST: usize = 48;
/// A call of the library gets one of so many parts of the steps that are left.
const LIBRARY_SHARE: usize = 4;
/// A routine of the library that has more quads is followed only if it is given a block or a bad pointer.
const SMALL: usize = 60;
/// A run that knows no globals follows a routine with more quads only for the sake of its arguments, or of the heap.
const TINY: usize = 12;

impl<'p> Run<'p> {
    pub fn call(
        &mut self,
        frame: &Frame,
        state: &mut State,
        callee: Callee,
        operands: &[Operand],
        result: Option<Type>,
    ) -> Result<Value, Ended> {
        let arguments: SmallVec<[Value; 6]> = operands.iter().map(|&it| self.operand(frame, state, it)).collect();
        let callee = match callee {
            Callee::Routine(routine) => Some(routine),
            Callee::External(id) => match self.subject.program.externals[id].effects {
                Some(effects) => return self.call_runtime(state, effects, &arguments, result),
                None => None,
            },
            Callee::Indirect(code) => match self.operand(frame, state, code) {
                Value { base: Base::Routine(routine), .. } => Some(routine),
                code => self.follow(state, code).map(|_| None)?,
            },
        };
        let routines = &self.subject.program.routines;
        let callee =
            callee.filter(|&id| routines[id].params.len() == arguments.len() && routines[id].prototype.is_none());
        // The destructor of an instance of an unknown class cannot be followed, but its end is known.
        let frees = callee.is_some_and(|id| Some(routines[id].span) == self.subject.facts.frees_instance);
        let instance = arguments.first().filter(|it| frees && it.term == Term::ZERO);
        if let Some(&instance) = instance
            && !self.can_free(state, instance)?
        {
            return Ok(Value::UNKNOWN);
        }
        let value = match callee.filter(|&id| self.is_worth_following(state, id, &arguments)) {
            Some(id) => self.follow_call(state, id, &arguments)?,
            None => self.skip_call(state, callee, &arguments, result),
        };
        if callee.is_some_and(|id| self.subject.summaries.never_returns(id)) {
            return Err(Ended);
        }
        if let Some(id) = instance.and_then(|it| it.region()).filter(|&id| state.freed(id).is_none()) {
            self.end_life(state, id, Event::Freed);
        }
        Ok(if value == Value::UNKNOWN { result.map_or(value, |ty| self.unknown(ty)) } else { value })
    }

    fn is_worth_following(&self, state: &State, id: RoutineId, arguments: &[Value]) -> bool {
        let size = self.subject.summaries.size(id);
        // Recursion is followed while every branch on the way has been decided.
        let is_open_ended =
            |(routine, causes): &(RoutineId, Causes)| *routine == id && (*causes != state.causes || causes.is_empty());
        let is_users = self.subject.is_users(id);
        let is_of_interest = |&value: &Value| match value.base {
            Base::Region(id) => {
                self.world.block(id).is_some()
                    || self.world.is_gone(id)
                    || state.freed(id).is_some()
                    || is_users && state.is_hidden(&self.world, value)
            }
            base => matches!(base, Base::Nil(_) | Base::Unset(_)),
        };
        let is_promising = match self.is_from_main() {
            true => is_users || size <= SMALL,
            false => size <= TINY || self.subject.summaries.is_near_heap(id) && (is_users || size <= SMALL),
        };
        // To skip the call would be to lose track of the block for good.
        let is_hidden_block = |&value: &Value| {
            value.region().is_some_and(|id| self.world.block(id).is_some()) && state.is_hidden(&self.world, value)
        };
        let is_in_grace = self.world.steps + size < self.limit / 3 && arguments.iter().any(is_hidden_block);
        (size < self.steps_left() || is_in_grace)
            && self.stack.len() < DEEPEST
            && !self.stack.iter().any(is_open_ended)
            && (is_promising || arguments.iter().any(is_of_interest))
            && self.subject.shape(id).is_tractable
    }

    fn follow_call(&mut self, state: &mut State, id: RoutineId, arguments: &[Value]) -> Result<Value, Ended> {
        let (vars, causes) = (std::mem::take(&mut state.vars), state.causes.clone());
        let entry = std::mem::replace(state, State::new(Globals::ALL));
        let parts = if self.subject.is_users(self.world.call(self.world.current).routine)
            && !self.subject.is_users(id)
            && arguments.iter().all(|it| !entry.is_hidden(&self.world, *it))
        {
            LIBRARY_SHARE
        } else {
            1
        };
        self.world.enter(id);
        let returned = self.with_share(parts, |run| run.activate(id, arguments, entry));
        self.world.leave();
        let returned = returned.ok_or(Ended)?;
        let result = returned.vars[0];
        *state = State { vars, causes, ..returned };
        if !self.subject.program.routines[id].slots.is_empty() {
            state.drop_slots(&self.world);
        }
        Ok(result)
    }

    /// Goes through a routine, and gives the state in which it returns.
    pub fn activate(&mut self, id: RoutineId, arguments: &[Value], mut state: State) -> Option<State> {
        let (routine, shape, activation) =
            (&self.subject.program.routines[id], self.subject.shape(id), self.world.current);
        let (first_slot, causes) = (self.world.next_id(), state.causes.clone());
        routine.slots.keys().for_each(|slot| _ = self.world.make(Thing::Slot(activation, slot)));
        self.world.steps += 2 + routine.vars.len() / 16;
        let initial = |&var: &VarId| {
            let declared = &routine.vars[var];
            match declared.ty {
                Type::Ptr if !declared.span.is_none() => {
                    let since = self.world.moment(Event::Declared, activation, declared.span);
                    let is_unset = self.subject.facts.unset_variables.contains(&declared.span);
                    Value::from(if is_unset { Base::Unset(since) } else { Base::Nil(since) })
                }
                Type::Ptr | Type::I64 => Value::number(0),
                _ => Value::UNKNOWN,
            }
        };
        state.vars = shape.tracked.iter().map(initial).collect();
        let temporaries = vec![Value::UNKNOWN; routine.vars.len()];
        let mut frame = Frame { id, routine, shape, first_slot, temporaries, returned: None, end: routine.span };
        routine.params.iter().zip(arguments).for_each(|(it, &value)| frame.assign(&mut state, it.var, value));

        self.stack.push((id, causes.clone()));
        self.sweep(&mut frame, None, None, state);
        self.stack.pop();
        // A call is taken to be able to return, whatever it may raise on the way.
        let mut state = State { causes, ..frame.returned.take().filter(|_| !self.is_given_up())? };
        self.find_leaks_at_return(&frame, &mut state);
        Some(state)
    }

    fn skip_call(
        &mut self,
        state: &mut State,
        callee: Option<RoutineId>,
        arguments: &[Value],
        result: Option<Type>,
    ) -> Value {
        let summary = self.subject.summaries.of(callee);
        self.world.steps += state.weight();
        if self.is_from_main() {
            self.skipped.push(callee);
        }
        let returns_word = result.is_some()
            && callee.is_none_or(|id| self.subject.program.routines[id].result.is_some_and(|ty| ty.size() == 8));
        let lets_pointers_out = summary.writes || summary.changed != Globals::default() || returns_word;
        if lets_pointers_out {
            state.expose(&self.world, arguments.iter().filter_map(|value| value.region()));
        }
        state.forget_effects(&self.world, summary, lets_pointers_out);
        if summary.may_leave || summary.may_fail {
            self.may_raise(state);
        }
        // The call may be what keeps this caller's arguments from the code after it.
        if summary.may_leave && self.world.current != Activation::ROOT {
            state.causes = Causes::default();
        }
        let ty =
            callee.and_then(|id| self.subject.program.routines[id].result).filter(|ty| Some(ty.register()) == result);
        ty.map_or(Value::UNKNOWN, |ty| self.unknown(ty))
    }
}
