//! Calls of the runtime.

use super::machine::{Ended, Run};
use crate::analysis::pointers::domain::state::{Life, State};
use crate::analysis::pointers::domain::value::Value;
use crate::analysis::pointers::summary::may_fail;
use crate::analysis::values::interval::Interval;
use crate::ir::{Argument, Behaviour, Effects, Returned, Type};

/// A short string has a length byte, and this many characters at most.
const LONGEST_SHORT_STRING: i64 = 255;

impl Run<'_> {
    pub fn call_runtime(
        &mut self,
        state: &mut State,
        effects: &Effects,
        arguments: &[Value],
        result: Option<Type>,
    ) -> Result<Value, Ended> {
        match (effects.name, arguments) {
            ("pasq_allocate", &[size]) => return Ok(self.allocate(state, size, false)),
            ("pasq_allocate_zeroed", &[size]) => return Ok(self.allocate(state, size, true)),
            ("pasq_reallocate", &[old, size]) => return self.reallocate(state, old, size),
            ("pasq_array_resize", &[old, length, size]) => return Ok(self.resize_array(state, old, length, size)),
            ("pasq_free", &[block]) => self.free(state, block)?,
            ("pasq_retain", &[counted]) => self.count_reference(state, counted, 1),
            ("pasq_release", &[counted]) => self.count_reference(state, counted, -1),
            ("pasq_replace", &[old, new]) => {
                self.count_reference(state, new, 1);
                self.count_reference(state, old, -1);
            }
            // The program may use all that it is told the block has.
            ("pasq_block_size", &[block]) => state.lose(&self.world, block),
            ("pasq_leave", &[record]) => {
                let left = state.handler.map(|it| &self.tries[it]).filter(|it| Some(it.record) == record.region());
                left.into_iter().for_each(|it| state.handler = it.outer);
            }
            // What these write only the runtime reads.
            ("pasq_guard" | "pasq_catch" | "pasq_trace_raise" | "pasq_trace_to_handler", _) => {}
            // A failure that is no `raise` arrives knowing nothing of the exceptions, so it needs no path of its own.
            ("pasq_take_error", _) => return Ok(Value::number(0)),
            ("pasq_has_handler", _) => return Ok(Value::number(1)),
            ("pasq_unwind", _) => {
                self.raise(state.clone());
                return Err(Ended);
            }
            ("pasq_halt", _) => return Err(Ended),
            _ => self.call_by_table(state, effects, arguments)?,
        }
        Ok(match effects.name {
            "pasq_text_length" => self.world.number(Interval { low: 0, high: 1 << 30 }).into(),
            _ => result.map_or(Value::UNKNOWN, |ty| self.unknown(ty)),
        })
    }

    fn call_by_table(&mut self, state: &mut State, effects: &Effects, arguments: &[Value]) -> Result<(), Ended> {
        for (position, (&kind, &value)) in effects.arguments.iter().zip(arguments).enumerate() {
            if kind != Argument::Value && value.region().is_some_and(|id| !self.check_life(state, id)) {
                continue;
            }
            match kind {
                Argument::Value | Argument::Kept => state.lose(&self.world, value),
                // A string can carry the bytes of a pointer.
                Argument::Read => {
                    let size = arguments
                        .get(position + 1)
                        .and_then(|it| it.as_term())
                        .filter(|_| effects.returned != Returned::Value);
                    let text = size.and_then(|size| self.bytes_at(state, value, size)).filter(|text| text.is_exact);
                    text.into_iter().for_each(|text| state.expose_targets(&self.world, text.id, text.bytes));
                }
                // A long string's text is never known, but its length may be.
                Argument::Changed if effects.returned == Returned::FreshOr(position) => {
                    state.forget_exposed(&self.world, true, |_, region| region.life == Life::Vague);
                }
                Argument::Changed | Argument::Transferred => {
                    let is_short = effects.name.contains("_short") && effects.name != "pasq_short_delete";
                    let capacity = arguments.get(position + 1).and_then(|it| it.as_constant()).filter(|_| is_short);
                    let longest = if kind == Argument::Changed && effects.name != "pasq_read_char_array" {
                        capacity.unwrap_or(LONGEST_SHORT_STRING) + 1
                    } else {
                        i64::MAX
                    };
                    let size = self.world.number(Interval { low: 0, high: longest });
                    let place = self.bytes_at(state, value, size);
                    self.write(state, place, Value::UNKNOWN);
                }
            }
        }
        if may_fail(effects) {
            self.may_raise(state);
        }
        if effects.behaviour == Behaviour::Ends { Err(Ended) } else { Ok(()) }
    }
}
