//! Goes through a routine's blocks in reverse postorder, so that paths are joined where they meet.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::machine::{Frame, Run, Try};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::pointers::domain::state::State;
use crate::analysis::pointers::domain::value::Value;
use crate::analysis::pointers::evidence::{Causes, Edge, Occasion};
use crate::analysis::pointers::summary::Summary;
use crate::analysis::values::interval::Interval;
use crate::ir::{BlockId, Case, Comparison, Exit, Routine, Test};

/// The paths that wait at each block.
#[derive(Default)]
pub struct Arrivals(pub Vec<(BlockId, Option<State>)>);

/// One pass through a routine, or one iteration of a loop.
pub struct Sweep<'p> {
    within: Option<&'p Loop>,
    /// `None` once the state stands for many iterations.
    iteration: Option<usize>,
    /// The `try` around it.
    handler: Option<usize>,
    pending: Arrivals,
    /// Those that began in this sweep and whose handlers are yet to come.
    tries: Vec<usize>,
    pub round_again: Option<State>,
    pub exits: Arrivals,
}

type Ways = SmallVec<[(BlockId, State); 2]>;

impl<'p> Run<'p> {
    pub fn sweep(
        &mut self,
        frame: &mut Frame<'p>,
        within: Option<&'p Loop>,
        iteration: Option<usize>,
        state: State,
    ) -> Sweep<'p> {
        let (pending, exits) = Default::default();
        let handler = state.handler;
        let mut sweep = Sweep { within, iteration, handler, pending, tries: Vec::new(), round_again: None, exits };
        self.block(frame, &mut sweep, within.map_or(frame.routine.entry(), |it| it.header), state);
        let flow = &frame.shape.flow;
        while !self.is_given_up() {
            // The body of a `try` comes before its handler, and that before what follows both.
            let urgency = |(block, state): &(BlockId, Option<State>)| {
                (state.as_ref().and_then(|state| state.handler), Reverse(flow.cfg.rank(*block)))
            };
            let next = sweep.pending.0.iter().map(urgency).enumerate().max_by_key(|&(_, urgency)| urgency);
            if let Some(done) = sweep.tries.pop_if(|&mut it| next.is_none_or(|(_, (inside, _))| inside < Some(it))) {
                self.start_handler(frame, &mut sweep, done);
                continue;
            }
            let Some((block, Some(state))) = next.map(|(position, _)| sweep.pending.0.swap_remove(position)) else {
                break;
            };
            match flow.loops.innermost(block).map(|id| &flow.loops[id]).filter(|inner| inner.header == block) {
                Some(inner) => {
                    let exits = self.with_share(2, |run| run.iterate(frame, inner, state));
                    exits.into_iter().for_each(|(target, state)| self.go_to(frame, &mut sweep, target, state));
                }
                None => self.block(frame, &mut sweep, block, state),
            }
        }
        sweep
    }

    pub fn arrive(&mut self, frame: &Frame, arrivals: &mut Arrivals, target: BlockId, state: State) {
        match arrivals.0.iter_mut().find(|(block, _)| *block == target) {
            Some((_, arrived)) => self.merge(arrived, state, frame.shape.live_at(target)),
            None => arrivals.0.push((target, Some(state))),
        }
    }

    fn go_to(&mut self, frame: &Frame, sweep: &mut Sweep, target: BlockId, state: State) {
        match sweep.within {
            Some(it) if it.header == target => self.merge(&mut sweep.round_again, state, frame.shape.live_at(target)),
            // A block that raises lies outside the loop, but its handler may lie inside.
            Some(it) if !frame.shape.flow.loops.contains(it.id, target) && state.handler <= sweep.handler => {
                self.arrive(frame, &mut sweep.exits, target, state);
            }
            _ => self.arrive(frame, &mut sweep.pending, target, state),
        }
    }

    fn block(&mut self, frame: &mut Frame<'p>, sweep: &mut Sweep<'p>, id: BlockId, mut state: State) {
        let block = &frame.routine.blocks[id];
        for quad in &block.quads {
            (self.world.span, self.world.steps) = (quad.span, self.world.steps + 1);
            if self.operation(frame, &mut state, &quad.op).is_err() {
                return;
            }
        }
        (self.world.span, self.world.steps) = (block.exit_span, self.world.steps + 1);
        let ways = match block.exit {
            Exit::Jump(target) => return self.go_to(frame, sweep, target, state),
            Exit::Branch { test, then, otherwise } => self.branch(frame, state, test, then, otherwise),
            Exit::Switch { value, ref cases, otherwise } => {
                let value = self.operand(frame, &state, value);
                self.switch(state, value, cases, otherwise)
            }
            Exit::Try { record, body, handler } => {
                let (outer, vars) = (state.handler.replace(self.tries.len()), state.vars.clone());
                let may_resume = outer.is_some_and(|it| self.tries[it].may_resume) || may_go_on(frame.routine, handler);
                sweep.tries.push(self.tries.len());
                self.tries.push(Try { outer, record: frame.slot(record), handler, vars, may_resume, raised: None });
                return self.go_to(frame, sweep, body, state);
            }
            Exit::Return(result) => {
                frame.end = block.exit_span;
                let live = if frame.id == self.subject.program.main {
                    state.vars.len()
                } else {
                    state.vars = vec![result.map_or(Value::UNKNOWN, |result| self.operand(frame, &state, result))];
                    1
                };
                return self.merge(&mut frame.returned, state, &Vec::from_iter(0..live as u32));
            }
            Exit::Unreachable => return,
        };
        let Some((_, first)) = ways.first() else { return };
        let edges: SmallVec<[_; 2]> = ways.iter().map(|&(target, _)| self.edge(frame, sweep, id, target)).collect();
        let causes = self.evidence.branch(first.causes.clone(), &edges);
        ways.into_iter()
            .zip(causes)
            .for_each(|((to, state), causes)| self.go_to(frame, sweep, to, State { causes, ..state }));
    }

    fn edge(&self, frame: &Frame, sweep: &Sweep, from: BlockId, target: BlockId) -> Option<Edge> {
        if !self.is_witness(frame) {
            return None;
        }
        let may_leave = |it: &&Loop| it.exits.iter().any(|&(source, _)| source == from);
        let occasion = match sweep.within.filter(|it| frame.shape.leads_round(it, target)).filter(may_leave) {
            Some(it) => match sweep.iteration? + usize::from(target == it.header) {
                0 => Occasion::FirstIteration,
                1 => Occasion::SecondIteration,
                _ => return None,
            },
            None => Occasion::Any,
        };
        Some(Edge { routine: frame.id, target, occasion })
    }

    fn branch(&mut self, frame: &Frame, mut state: State, test: Test, then: BlockId, otherwise: BlockId) -> Ways {
        let (left, right) = (self.operand(frame, &state, test.left), self.operand(frame, &state, test.right));
        if let Some(holds) = state.decide(&self.world, test.comparison, left, right) {
            return [(if holds { then } else { otherwise }, state)].into_iter().collect();
        }
        self.world.steps += state.weight();
        let mut other = state.clone();
        state.assume(&mut self.world, test.comparison, left, right);
        other.assume(&mut self.world, test.comparison.negated(), left, right);
        SmallVec::from_buf([(then, state), (otherwise, other)])
    }

    fn switch(&mut self, state: State, value: Value, cases: &[Case], otherwise: BlockId) -> Ways {
        let range = value.as_term().map_or(Interval::ALL, |term| state.range(&self.world, term));
        let mut targets: Vec<(BlockId, Interval)> = Vec::new();
        let mut uncovered = i128::from(range.high) - i128::from(range.low) + 1;
        for case in cases {
            let Some(part) = range.meet(Interval { low: case.low, high: case.high }) else { continue };
            uncovered -= i128::from(part.high) - i128::from(part.low) + 1;
            targets.push((case.target, part));
        }
        targets.extend((uncovered > 0).then_some((otherwise, range)));
        targets.sort_by_key(|&(target, _)| target);
        let way = |parts: &[(BlockId, Interval)]| {
            let (mut state, hull) = (state.clone(), parts.iter().fold(parts[0].1, |hull, part| hull.join(part.1)));
            self.world.steps += state.weight();
            state.assume(&mut self.world, Comparison::Ge, value, Value::number(hull.low));
            state.assume(&mut self.world, Comparison::Le, value, Value::number(hull.high));
            (parts[0].0, state)
        };
        targets.chunk_by(|a, b| a.0 == b.0).map(way).collect()
    }

    /// Sends the path to the innermost handler.
    pub fn raise(&mut self, mut state: State) {
        let Some(innermost) = state.handler else { return };
        (state.vars, state.handler) = (Vec::new(), self.tries[innermost].outer);
        let mut raised = self.tries[innermost].raised.take();
        self.merge(&mut raised, state, &[]);
        self.tries[innermost].raised = raised;
    }

    /// The present quad may fail. That matters only if the program can go on afterwards.
    pub fn may_raise(&mut self, state: &State) {
        if state.handler.is_some_and(|innermost| self.tries[innermost].may_resume) {
            let mut failed = State { causes: Causes::default(), ..state.clone() };
            // The library's record of exceptions does not show this one.
            failed.forget_effects(&self.world, Summary { writes: false, ..Summary::UNKNOWN }, true);
            self.raise(failed);
        }
    }

    fn start_handler(&mut self, frame: &Frame, sweep: &mut Sweep, position: usize) {
        let Try { handler, vars, raised, .. } = &mut self.tries[position];
        let Some(mut state) = raised.take() else { return };
        let handler = *handler;
        state.vars = std::mem::take(vars);
        state.drop_slots(&self.world);
        self.go_to(frame, sweep, handler, state);
    }
}

/// A handler that only cleans up sends the exception on, as a rule from its first block.
fn may_go_on(routine: &Routine, handler: BlockId) -> bool {
    routine.blocks[handler].exit != Exit::Unreachable
}
