//! A loop is unrolled while the run knows that it goes on, and then widened to a fixed point.

use super::control::Arrivals;
use super::machine::{Frame, Run};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::pointers::domain::join::{join, widen};
use crate::analysis::pointers::domain::state::State;
use crate::analysis::pointers::domain::value::{Term, Value};
use crate::analysis::pointers::evidence::{Causes, Edge, Occasion};
use crate::analysis::pointers::shape::Counted;
use crate::ir::BlockId;

/// So many iterations of the user's loop are kept apart even if the loop may end after each.
const PEELED: usize = 2;
/// A loop that has neither allocated nor freed for so long is not unrolled any further.
const MOST_IDLE_STEPS: usize = 4000;
const MOST_WIDENINGS: usize = 12;

impl<'p> Run<'p> {
    /// Gives the paths that leave the loop.
    pub fn iterate(&mut self, frame: &mut Frame<'p>, of: &'p Loop, entry: State) -> Vec<(BlockId, State)> {
        let (causes, mut exits) = (entry.causes.clone(), Arrivals::default());
        let (first_id, first_step, reserve) = (self.world.next_id(), self.world.steps, self.steps_left() / 3);
        let counted = Counted::of(frame.routine, of).filter(|_| reserve > 0 || self.is_from_main());
        let (start, mut state, mut iteration) = (counted.map(|counted| (counted, entry.clone())), entry, 0);
        loop {
            let is_idle =
                iteration >= PEELED && self.world.steps > self.last_heap_step.max(first_step) + MOST_IDLE_STEPS;
            let before = (self.steps_left() <= reserve || is_idle).then(|| state.clone());
            let sweep = self.sweep(frame, Some(of), Some(iteration), state);
            let may_have_ended = !sweep.exits.0.is_empty();
            self.add_exits(frame, &mut exits, sweep.exits, None);
            let Some(mut next) = sweep.round_again else { break };
            self.find_leaks_in_loop(frame, of, &mut next, first_id);
            iteration += 1;
            if before.is_some()
                || may_have_ended && (iteration >= PEELED || !self.subject.is_users(frame.id))
                || self.is_given_up()
            {
                let general = self.generalize(frame, of, before, next, counted.map(|it| it.done), &mut exits);
                start
                    .into_iter()
                    .for_each(|(counted, entry)| self.iterate_last(frame, of, counted, [&entry, &general], &mut exits));
                break;
            }
            state = next;
        }
        let exits: Vec<_> = exits.0.into_iter().filter_map(|(target, state)| Some((target, state?))).collect();
        let is_witness = self.is_witness(frame);
        let edge =
            |&(target, _): &_| is_witness.then_some(Edge { routine: frame.id, target, occasion: Occasion::AfterLoop });
        let after = self.evidence.branch(causes, &Vec::from_iter(exits.iter().map(edge)));
        exits.into_iter().zip(after).map(|((target, state), causes)| (target, State { causes, ..state })).collect()
    }

    fn add_exits(&mut self, frame: &Frame, exits: &mut Arrivals, more: Arrivals, except: Option<BlockId>) {
        for (target, state) in more.0.into_iter().filter(|&(target, _)| Some(target) != except) {
            state.into_iter().for_each(|state| self.arrive(frame, exits, target, state));
        }
    }

    /// Gives a state for all the iterations from `next` on.
    /// `before` is the state that led to that, if the run is short of steps.
    fn generalize(
        &mut self,
        frame: &mut Frame<'p>,
        of: &'p Loop,
        before: Option<State>,
        next: State,
        ignored_exit: Option<BlockId>,
        exits: &mut Arrivals,
    ) -> State {
        let (live, mut made) = (frame.shape.live_at(of.header), Vec::new());

        let widened = before.and_then(|before| widen(&mut self.world, &before, &next, live, &mut made));
        let mut state = widened.unwrap_or(next);
        for round in 0.. {
            if round == MOST_WIDENINGS {
                self.limit = 0;
            }
            state.causes = Causes::default();
            let sweep = self.sweep(frame, Some(of), None, state.clone());
            let wider = sweep.round_again.and_then(|again| widen(&mut self.world, &state, &again, live, &mut made));
            match wider.filter(|_| !self.is_given_up()) {
                Some(wider) => state = wider,
                None => {
                    self.add_exits(frame, exits, sweep.exits, ignored_exit);
                    break;
                }
            }
        }
        state
    }

    /// The last iteration of a `for` loop is the one that may go too far, and is bound to come unless one breaks.
    fn iterate_last(
        &mut self,
        frame: &mut Frame<'p>,
        of: &'p Loop,
        counted: Counted,
        [entry, later]: [&State; 2],
        exits: &mut Arrivals,
    ) {
        let Counted { counter, limit, past, done } = counted;
        let mut state = join(&mut self.world, entry, later, frame.shape.live_at(of.header));
        let last = self.operand(frame, &state, limit).as_term().and_then(|limit| limit.plus(Term::exactly(past)));
        if let Some(last) = last.filter(|&last| state.exact_range(&self.world, last).is_some()) {
            frame.assign(&mut state, counter, Value::from(last));
        }
        if exits.0.iter().any(|&(target, _)| target != done) {
            state.causes = Causes::default();
        }
        let sweep = self.sweep(frame, Some(of), None, state);
        self.add_exits(frame, exits, sweep.exits, None);
    }
}
