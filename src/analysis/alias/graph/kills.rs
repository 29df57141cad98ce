//! Precomputed kills: the global pointers that a routine assigns by name on every path to a call, and on every path
//! from it. They let the flow-insensitive level drop facts at calls without following the flow.

use rustc_hash::FxHashMap;

use crate::analysis::alias::objects::{Name, Objects};
use crate::analysis::dataflow::solver::{Direction, Meet, Problem, solve};
use crate::analysis::graph::cfg::Cfg;
use crate::ir::{Address, BlockId, Object, Op, Operand, Quad, Routine, RoutineId, Site, Type};

const MOST_POINTERS: usize = u64::BITS as usize;

#[derive(Default)]
pub struct Kills {
    pointers: Vec<Name>,
    /// By call, a bit for each pointer.
    before: FxHashMap<Site, u64>,
    after: FxHashMap<Site, u64>,
}

impl Kills {
    pub fn new(id: RoutineId, routine: &Routine, cfg: &Cfg, objects: &Objects) -> Kills {
        let assigned = |quad: &Quad| match quad.op {
            Op::Store { ty: Type::Ptr, address: Address { base, index: None, offset: 0 }, .. } => {
                let Operand::Object(global @ Object::Global(_)) = base else { return None };
                objects.of_variable(id, global).filter(|&name| objects[name].size == Some(Type::Ptr.size()))
            }
            _ => None,
        };
        let mut pointers: Vec<Name> = routine.quads().filter_map(assigned).collect();
        pointers.sort_unstable();
        pointers.dedup();
        pointers.truncate(MOST_POINTERS);
        if pointers.is_empty() || !routine.quads().any(calls_a_routine) {
            return Kills::default();
        }
        let bit = |quad: &Quad| assigned(quad).and_then(|it| pointers.binary_search(&it).ok()).map_or(0, |at| 1 << at);
        let forward = solve(cfg, &mut Assigned::<true> { routine, bit: &bit });
        let backward = solve(cfg, &mut Assigned::<false> { routine, bit: &bit });
        let (mut before, mut after) = (FxHashMap::default(), FxHashMap::default());
        for &block in cfg.order() {
            let quads = routine.blocks[block].quads.iter();
            record(quads.clone(), forward.at_entry(block)[0], bit, &mut before);
            record(quads.rev(), backward.at_exit(block)[0], bit, &mut after);
        }
        Kills { pointers, before, after }
    }

    /// What these pointed to on entry does not reach the call.
    pub fn before(&self, call: Site) -> impl Iterator<Item = Name> {
        self.listed(self.before.get(&call))
    }

    /// What the call makes these point to does not leave the routine.
    pub fn after(&self, call: Site) -> impl Iterator<Item = Name> {
        self.listed(self.after.get(&call))
    }

    fn listed(&self, bits: Option<&u64>) -> impl Iterator<Item = Name> {
        let bits = bits.copied().unwrap_or(0);
        self.pointers.iter().enumerate().filter(move |(at, _)| bits >> at & 1 != 0).map(|(_, &name)| name)
    }
}

fn calls_a_routine(quad: &Quad) -> bool {
    matches!(quad.op, Op::Call { callee, .. } if !matches!(callee, crate::ir::Callee::External(_)))
}

fn record<'a>(
    quads: impl Iterator<Item = &'a Quad>,
    mut bits: u64,
    bit: impl Fn(&Quad) -> u64,
    by_call: &mut FxHashMap<Site, u64>,
) {
    for quad in quads {
        bits |= bit(quad);
        if bits != 0 && calls_a_routine(quad) {
            by_call.insert(quad.site, bits);
        }
    }
}

struct Assigned<'a, const FORWARD: bool> {
    routine: &'a Routine,
    bit: &'a dyn Fn(&Quad) -> u64,
}

impl<const FORWARD: bool> Problem for Assigned<'_, FORWARD> {
    const DIRECTION: Direction = if FORWARD { Direction::Forward } else { Direction::Backward };
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        MOST_POINTERS
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.routine.blocks[block].quads.iter().for_each(|quad| facts[0] |= (self.bit)(quad));
    }
}
