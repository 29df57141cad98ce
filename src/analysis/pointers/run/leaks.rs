//! Blocks that nothing points to any more.
//!
//! A run does not see the variables of a routine's callers, nor its temporaries. But those cannot point to a block that
//! is younger than the call or the loop, so such blocks are looked for when a routine returns or a loop goes round.

use std::rc::Rc;

use super::machine::{Frame, Run};
use crate::analysis::graph::loop_body::loop_span;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::pointers::domain::cells::EVERYWHERE;
use crate::analysis::pointers::domain::state::{Life, Region, State};
use crate::analysis::pointers::domain::value::{Id, Value};
use crate::analysis::pointers::domain::world::{Activation, Event, Thing};
use crate::analysis::pointers::findings::Finding;
use crate::ir::{Parameter, Type};
use crate::source::Code;

impl Run<'_> {
    pub fn find_leaks_at_return(&mut self, frame: &Frame, state: &mut State) {
        let is_main = frame.id == self.subject.program.main;
        let is_kept =
            |&(position, _): &(usize, _)| !is_main || !frame.routine.vars[frame.shape.tracked[position]].span.is_none();
        let roots = state.vars.iter().copied().enumerate().filter(is_kept).map(|(_, value)| value).collect();
        self.world.span = frame.end;
        self.find_leaks(frame, state, roots, frame.first_slot, true);
        if self.world.current == Activation::ROOT && !is_main && self.is_sealed(frame) {
            let is_leaked = |id: &Id| self.world.block(*id).is_some_and(|block| block.length.is_none());
            let leaked: Vec<Id> = state.regions.iter().map(|&(id, _)| id).filter(is_leaked).collect();
            leaked.into_iter().for_each(|id| self.report_leak(state, id));
        }
    }

    /// Whether the routine frees nothing, and has no way to hand a pointer out. Then it loses even the blocks that the
    /// run has lost track of.
    fn is_sealed(&self, frame: &Frame) -> bool {
        let is_plain = |it: &Parameter| {
            it.ty != Type::Ptr || self.subject.facts.plain_parameters.contains(&frame.routine.vars[it.var].span)
        };
        !self.subject.summaries.of(Some(frame.id)).may_dispose
            && frame.routine.result.is_none_or(|ty| ty.size() < 8 || ty.is_real())
            && frame.routine.params.iter().all(is_plain)
    }

    pub fn find_leaks_in_loop(&mut self, frame: &Frame, of: &Loop, state: &mut State, first: Id) {
        if state.regions.last().is_some_and(|&(id, _)| id >= first) {
            let roots = frame.shape.live_at(of.header).iter().map(|&position| state.vars[position as usize]).collect();
            self.world.span = loop_span(frame.routine, of);
            self.find_leaks(frame, state, roots, first, false);
        }
    }

    /// Among the blocks from `first` on. Those that are lost or freed leave the state.
    fn find_leaks(&mut self, frame: &Frame, state: &mut State, roots: Vec<Value>, first: Id, is_return: bool) {
        let is_young = |id: Id, region: &Region| id >= first && !region.is_exposed && self.world.block(id).is_some();
        if !self.subject.is_users(frame.id) || !state.regions.iter().any(|(id, region)| is_young(*id, region)) {
            return;
        }
        let is_ending = is_return && frame.id != self.subject.program.main;
        let is_root = |(id, region): &&(Id, Rc<Region>)| match self.world.thing(*id) {
            Thing::Slot(owner, _) => !(is_ending && owner == self.world.current),
            _ => !is_young(*id, region) || region.is_conditional && !is_return,
        };
        let roots =
            roots.iter().filter_map(|value| value.region()).chain(state.regions.iter().filter(is_root).map(|it| it.0));
        let mut is_reached = vec![false; state.regions.len()];
        let mut steps = mark(state, roots.collect(), &mut is_reached);

        let unreached = state
            .regions
            .iter()
            .zip(is_reached.clone())
            .filter(|((id, it), is_reached)| !is_reached && is_young(*id, it));
        let garbage: Vec<Id> = unreached.map(|((id, _), _)| *id).collect();
        let is_leaked = |id: &Id| {
            self.world.block(*id).is_some_and(|block| block.length.is_none())
                && state.present(*id).is_some_and(|region| region.life == Life::Live)
        };
        // What a lost block points to is lost with it, and not told again.
        let mut leaked: Vec<Id> = garbage.iter().copied().filter(is_leaked).collect();
        let is_held = |id: Id| {
            leaked.iter().filter_map(|&it| state.present(it)).any(|it| it.cells.targets(EVERYWHERE).any(|it| it == id))
        };
        let held: Vec<Id> = leaked.iter().copied().filter(|&id| is_held(id)).collect();
        leaked.sort_by_key(|id| held.contains(id));
        for id in leaked {
            let position = state.regions.partition_point(|&(other, _)| other < id);
            if !is_reached[position] {
                steps += mark(state, vec![id], &mut is_reached);
                self.report_leak(state, id);
            }
        }
        self.world.steps += steps / 4;
        state.regions.retain(|(id, _)| !garbage.contains(id));
        garbage.into_iter().for_each(|id| self.world.drop_block(id));
    }

    fn report_leak(&mut self, state: &State, id: Id) {
        let lost = self.world.now(Event::Lost);
        let Some(block) = self.world.block(id) else { return };
        let is_conditional = state.present(id).is_some_and(|region| region.is_conditional);
        let causes = if is_conditional { &block.causes } else { &state.causes }.clone();
        let describe = |text| format!("what {text} allocates is never freed");
        self.findings.push(Finding::new(&self.world, Code::PointerLeak, block.allocated, &[lost], causes, describe));
    }
}

/// Marks, by position, the regions that these lead to. Gives the number of cells that it went through.
fn mark(state: &State, mut open: Vec<Id>, is_reached: &mut [bool]) -> usize {
    let mut cells = 0;
    while let Some(id) = open.pop() {
        if let Ok(position) = state.regions.binary_search_by_key(&id, |&(id, _)| id)
            && !std::mem::replace(&mut is_reached[position], true)
        {
            let region = &state.regions[position].1;
            cells += 1 + region.cells.list.len();
            open.extend(region.cells.targets(EVERYWHERE));
        }
    }
    cells
}
