//! What holds at one point, on all the paths that have reached it.
//!
//! A region is *exposed* once a value that the run has lost track of may point into it. Only exposed regions can be
//! changed through unknown pointers or by calls that are not followed, and all that they point to is exposed too.

use std::rc::Rc;

use super::cells::{Cells, EVERYWHERE};
use super::value::{Base, Id, Moment, Value};
use super::world::{Thing, World};
use crate::analysis::pointers::evidence::Causes;
use crate::analysis::pointers::summary::{Globals, Summary};
use crate::analysis::values::interval::Interval;
use crate::ir::Initial;

/// Beyond this many regions, new blocks are not told apart.
pub const MOST_REGIONS: usize = 160;
/// Beyond this many, what was learnt of the oldest symbol is dropped.
const MOST_BOUNDS: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Life {
    /// If the region is exposed it may have been freed all the same.
    Live,
    Freed(Moment),
    /// It may be freed, or be the same memory as any exposed region.
    Vague,
}

#[derive(Clone, PartialEq)]
pub struct Region {
    pub cells: Cells,
    pub life: Life,
    pub is_exposed: bool,
    /// Some of the paths did not allocate it.
    pub is_conditional: bool,
    /// Of a dynamic array that is not exposed.
    pub references: Option<u32>,
}

impl Region {
    pub fn new(cells: Cells) -> Region {
        Region { cells, life: Life::Live, is_exposed: false, is_conditional: false, references: None }
    }
}

/// What a test has shown of a symbol.
#[derive(Clone, Copy, PartialEq)]
pub struct Bound {
    pub id: Id,
    pub range: Interval,
    pub since: Moment,
}

#[derive(Clone)]
pub struct State {
    /// The tracked variables of the present routine.
    pub vars: Vec<Value>,
    /// Ascending. A block is here if any of the paths allocated it; another region, unless it is as it began.
    pub regions: Vec<(Id, Rc<Region>)>,
    /// Ascending.
    pub bounds: Vec<Bound>,
    /// These do not begin with their initial values.
    pub forgotten: Globals,
    /// The innermost `try`, by its position in the run.
    pub handler: Option<usize>,
    pub causes: Causes,
}

impl State {
    pub fn new(forgotten: Globals) -> State {
        let (vars, regions, bounds) = Default::default();
        State { vars, regions, bounds, forgotten, handler: None, causes: Causes::start() }
    }

    /// The steps that a copy or a join counts for.
    pub fn weight(&self) -> usize {
        1 + (self.vars.len() + 2 * self.regions.len()) / 16
    }

    fn find(&self, id: Id) -> Result<usize, usize> {
        self.regions.binary_search_by_key(&id, |&(id, _)| id)
    }

    pub fn present(&self, id: Id) -> Option<&Region> {
        self.find(id).ok().map(|position| &*self.regions[position].1)
    }

    /// A region that is not present.
    pub fn untouched(&self, world: &World, id: Id) -> Region {
        let subject = world.subject;
        match world.thing(id) {
            Thing::Slot(..) if !world.is_gone(id) => Region::new(Cells::all(Base::Unset(Moment::NONE))),
            Thing::Global(global) => {
                let declared = &subject.program.globals[global];
                let is_known = declared.constant || !self.forgotten.has(subject.summaries.bit(global));
                let (rest, is_exposed) = match declared.initial {
                    Initial::Imported => (Base::Unknown, true),
                    _ if !is_known => (Base::Unknown, subject.summaries.is_address_taken(global)),
                    Initial::Zero => (Base::Nil(Moment::NONE), false),
                    Initial::Bytes(..) => (Base::Initial, false),
                };
                Region { is_exposed, ..Region::new(Cells::all(rest)) }
            }
            _ => Region { life: Life::Vague, is_exposed: true, ..Region::new(Cells::all(Base::Unknown)) },
        }
    }

    pub fn look<T>(&self, world: &World, id: Id, look: impl FnOnce(&Region) -> T) -> T {
        match self.present(id) {
            Some(region) => look(region),
            None => look(&self.untouched(world, id)),
        }
    }

    pub fn region_mut(&mut self, world: &World, id: Id) -> &mut Region {
        let position = self.find(id).unwrap_or_else(|position| {
            self.regions.insert(position, (id, Rc::new(self.untouched(world, id))));
            position
        });
        Rc::make_mut(&mut self.regions[position].1)
    }

    pub fn freed(&self, id: Id) -> Option<Moment> {
        if let Life::Freed(moment) = self.present(id)?.life { Some(moment) } else { None }
    }

    /// The run no longer knows where this value is.
    pub fn lose(&mut self, world: &World, value: Value) {
        self.expose(world, value.region());
    }

    pub fn expose(&mut self, world: &World, regions: impl IntoIterator<Item = Id>) {
        let (mut given, mut open) = (regions.into_iter(), Vec::new());
        while let Some(id) = open.pop().or_else(|| given.next()) {
            if !world.is_constant(id) && !self.look(world, id, |region| region.is_exposed) {
                let region = self.region_mut(world, id);
                (region.is_exposed, region.references) = (true, None);
                open.extend(region.cells.targets(EVERYWHERE));
            }
        }
    }

    pub fn expose_targets(&mut self, world: &World, id: Id, bytes: std::ops::Range<i64>) {
        let hidden = self.present(id).filter(|region| !region.is_exposed);
        let targets: Vec<Id> = hidden.into_iter().flat_map(|region| region.cells.targets(bytes.clone())).collect();
        self.expose(world, targets);
    }

    pub fn forget_contents(&mut self, world: &World, id: Id) {
        if !self.look(world, id, |region| region.cells.is_blank()) {
            self.expose_targets(world, id, EVERYWHERE);
            self.region_mut(world, id).cells = Cells::all(Base::Unknown);
        }
    }

    /// Forgets the contents of the exposed regions that `is_meant` picks, but for pointers if those are `spared`.
    pub fn forget_exposed(&mut self, world: &World, spares_pointers: bool, is_meant: impl Fn(Id, &Region) -> bool) {
        self.regions.retain_mut(|(id, region)| {
            if !region.is_exposed || !is_meant(*id, region) {
                return true;
            }
            if !spares_pointers && region.life == Life::Vague && world.is_pointee(*id) {
                return false;
            }
            if spares_pointers && !region.cells.is_blank() {
                Rc::make_mut(region).cells.keep_pointers();
            } else if !region.cells.is_blank() {
                *region = Rc::new(Region { cells: Cells::all(Base::Unknown), ..**region });
            }
            true
        });
    }

    /// Forgets what a call with this summary may change. What it is given has been exposed.
    pub fn forget_effects(&mut self, world: &World, summary: Summary, lets_pointers_out: bool) {
        let summaries = &world.subject.summaries;
        let globals = self.regions.iter().map_while(|&(id, _)| match world.thing(id) {
            Thing::Global(global) => Some((id, summaries.bit(global))),
            _ => None,
        });
        for (id, bit) in globals.collect::<Vec<_>>() {
            if summary.changed.has(bit) || summary.read.has(bit) && lets_pointers_out {
                self.expose_targets(world, id, EVERYWHERE);
            }
        }
        self.regions.retain(
            |&(id, _)| !matches!(world.thing(id), Thing::Global(global) if summary.changed.has(summaries.bit(global))),
        );
        self.forgotten = self.forgotten.union(summary.changed);
        if summary.writes {
            self.forget_exposed(world, false, |_, _| true);
        }
    }

    pub fn bound(&self, id: Id) -> Option<Bound> {
        self.bounds.binary_search_by_key(&id, |bound| bound.id).ok().map(|position| self.bounds[position])
    }

    pub fn set_bound(&mut self, bound: Bound) {
        match self.bounds.binary_search_by_key(&bound.id, |it| it.id) {
            Ok(position) => self.bounds[position] = bound,
            Err(position) => self.bounds.insert(position, bound),
        }
        if self.bounds.len() > MOST_BOUNDS {
            self.bounds.remove(usize::from(self.bounds[0].id == bound.id));
        }
    }

    /// Drops the slots of the routines that have returned.
    pub fn drop_slots(&mut self, world: &World) {
        self.regions.retain(|&(id, _)| !world.is_gone(id));
    }

    pub fn is_hidden(&self, world: &World, value: Value) -> bool {
        value.region().is_some_and(|id| !world.is_constant(id) && !self.look(world, id, |region| region.is_exposed))
    }
}
