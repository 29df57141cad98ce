//! Live variable analysis: which variables may be read before they are next assigned.

use cranelift_entity::EntityRef;

use super::places::{Certainty, Place, Places};
use super::solver::{Direction, Meet, Problem, Solution, solve};
use crate::analysis::containers::bits::Bits;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::ir::{BlockId, Quad, Routine, VarId};

pub struct Liveness<'a> {
    numbering: Numbering,
    solution: Solution<'a>,
}

impl<'a> Liveness<'a> {
    /// For operands alone.
    pub fn new(routine: &Routine, cfg: &'a Cfg) -> Liveness<'a> {
        Liveness::of(routine, cfg, &Places::operands())
    }

    pub fn of(routine: &Routine, cfg: &'a Cfg, places: &Places) -> Liveness<'a> {
        let mut problem = Backwards::new(routine, cfg, places, |_, _: &Quad| false);
        let solution = solve(cfg, &mut problem);
        Liveness { numbering: problem.numbering, solution }
    }

    /// A variable newer than the analysis counts as live.
    pub fn is_live_at_entry(&self, block: BlockId, var: VarId) -> bool {
        match self.numbering.vars.get(var.index()) {
            Some(Some(bit)) => self.solution.at_entry(block).has(*bit as usize),
            Some(None) => false,
            None => true,
        }
    }

    pub fn vars_at_entry(&self, block: BlockId) -> impl Iterator<Item = VarId> {
        self.at_entry(block).filter_map(|place| if let Place::Var(var) = place { Some(var) } else { None })
    }

    pub fn at_entry(&self, block: BlockId) -> impl Iterator<Item = Place> {
        self.solution.at_entry(block).members().map(|bit| self.numbering.places[bit])
    }

    pub fn at_exit(&self, block: BlockId) -> impl Iterator<Item = Place> {
        self.solution.at_exit(block).members().map(|bit| self.numbering.places[bit])
    }
}

/// The quads that `removable` allows to go and whose results only such quads read, as a counter that only counts
/// itself. Within a block they come last to first.
pub fn useless_quads(routine: &Routine, cfg: &Cfg, removable: impl Fn(Point, &Quad) -> bool) -> Vec<Point> {
    let places = Places::operands();
    let mut problem = Backwards::new(routine, cfg, &places, removable);
    let solution = solve(cfg, &mut problem);
    let mut useless = Vec::new();
    let mut facts = Vec::new();
    for &block in cfg.order() {
        solution.at_exit(block).clone_into(&mut facts);
        problem.replay(block, &mut facts, |point| useless.push(point));
    }
    useless
}

/// Gives bits to the variables that some block reads before it assigns them. No other is live between blocks.
struct Numbering {
    vars: Vec<Option<u32>>,
    /// By bit. Those in memory come first, sorted.
    places: Vec<Place>,
    in_memory: usize,
}

impl Numbering {
    fn new(routine: &Routine, cfg: &Cfg, places: &Places) -> Numbering {
        let mut vars = vec![None; routine.vars.len()];
        let mut numbered: Vec<Place> = places.objects().map(Place::Memory).collect();
        let in_memory = numbered.len();
        let mut assigned_in = vec![None; routine.vars.len()];
        for &block in cfg.order() {
            let mut read = |var: VarId, assigned_in: &[Option<BlockId>]| {
                if assigned_in[var.index()] != Some(block) && vars[var.index()].is_none() {
                    vars[var.index()] = Some(numbered.len() as u32);
                    numbered.push(Place::Var(var));
                }
            };
            for quad in &routine.blocks[block].quads {
                quad.op.for_each_use(|var| read(var, &assigned_in));
                if let Some(var) = quad.op.def() {
                    assigned_in[var.index()] = Some(block);
                }
            }
            routine.blocks[block].exit.for_each_use(|var| read(var, &assigned_in));
        }
        Numbering { vars, places: numbered, in_memory }
    }

    fn bit(&self, place: Place) -> Option<usize> {
        match place {
            Place::Var(var) => self.vars[var.index()].map(|bit| bit as usize),
            Place::Memory(_) => self.places[..self.in_memory].binary_search(&place).ok(),
        }
    }
}

struct Backwards<'a, F> {
    routine: &'a Routine,
    places: &'a Places<'a>,
    numbering: Numbering,
    removable: F,
    /// The liveness of variables without a bit; all false between blocks.
    local: Vec<bool>,
}

impl<'a, F: Fn(Point, &Quad) -> bool> Backwards<'a, F> {
    fn new(routine: &'a Routine, cfg: &Cfg, places: &'a Places<'a>, removable: F) -> Self {
        let numbering = Numbering::new(routine, cfg, places);
        Backwards { routine, places, numbering, removable, local: vec![false; routine.vars.len()] }
    }

    /// Returns whether the place was live.
    fn set(&mut self, facts: &mut [u64], place: Place, live: bool) -> bool {
        match (self.numbering.bit(place), place) {
            (Some(bit), _) => {
                let was = facts.has(bit);
                if live {
                    facts.add(bit)
                } else {
                    facts.remove(bit)
                }
                was
            }
            (None, Place::Var(var)) => std::mem::replace(&mut self.local[var.index()], live),
            (None, Place::Memory(_)) => false,
        }
    }

    fn replay(&mut self, block: BlockId, facts: &mut [u64], mut useless: impl FnMut(Point)) {
        let (routine, places) = (self.routine, self.places);
        places.for_each_exit_use(&routine.blocks[block], |place| _ = self.set(facts, place, true));
        for (point, quad) in points(routine, block).rev() {
            let mut needed = false;
            places.for_each_def(quad, |place, certainty| {
                needed |= certainty == Certainty::May || self.set(facts, place, false);
            });
            if needed || !(self.removable)(point, quad) {
                places.for_each_use(quad, |place| _ = self.set(facts, place, true));
            } else {
                useless(point);
            }
        }
    }
}

impl<F: Fn(Point, &Quad) -> bool> Problem for Backwards<'_, F> {
    const DIRECTION: Direction = Direction::Backward;
    const MEET: Meet = Meet::OnSomePath;

    fn width(&self) -> usize {
        self.numbering.places.len()
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.replay(block, facts, |_| {});
    }
}
