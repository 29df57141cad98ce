//! Reaching definitions: which definitions may reach each point.

use rustc_hash::FxHashMap;

use super::places::{Certainty, Place, Places};
use super::solver::{Direction, Meet, Problem, Solution, solve};
use crate::analysis::containers::bits::Bits;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::ir::{BlockId, Routine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    pub point: Point,
    pub place: Place,
    pub certainty: Certainty,
}

pub struct Reaching<'a> {
    table: Table,
    solution: Solution<'a>,
}

impl<'a> Reaching<'a> {
    pub fn new(routine: &Routine, cfg: &'a Cfg, places: &Places) -> Reaching<'a> {
        let mut table = Table::default();
        for &block in routine.order.iter().filter(|&&block| cfg.reaches(block)) {
            let first = table.definitions.len();
            for (point, quad) in points(routine, block) {
                places.for_each_def(quad, |place, certainty| {
                    table.of_place.entry(place).or_default().push(table.definitions.len());
                    table.definitions.push(Definition { point, place, certainty });
                });
            }
            table.in_block.insert(block, first..table.definitions.len());
        }
        let solution = solve(cfg, &mut table);
        Reaching { table, solution }
    }

    /// In the order of the text. The other methods speak of a definition by its position here.
    pub fn definitions(&self) -> &[Definition] {
        &self.table.definitions
    }

    #[cfg(test)]
    pub fn at_entry(&self, block: BlockId) -> impl Iterator<Item = usize> {
        self.solution.at_entry(block).members()
    }

    #[cfg(test)]
    pub fn at_exit(&self, block: BlockId) -> impl Iterator<Item = usize> {
        self.solution.at_exit(block).members()
    }

    /// The definitions of one place that reach the point, before its quad runs.
    pub fn of_place_at(&self, place: Place, point: Point) -> Vec<usize> {
        let all = self.table.of_place.get(&place).map_or(&[][..], Vec::as_slice);
        let mut found = Vec::new();
        for &number in all.iter().rev() {
            let definition = self.table.definitions[number];
            if definition.point.block == point.block && definition.point.index < point.index {
                found.push(number);
                if definition.certainty == Certainty::Must {
                    found.reverse();
                    return found;
                }
            }
        }
        found.extend(all.iter().filter(|&&number| self.solution.at_entry(point.block).has(number)));
        found.sort_unstable();
        found.dedup();
        found
    }
}

#[derive(Default)]
struct Table {
    definitions: Vec<Definition>,
    of_place: FxHashMap<Place, Vec<usize>>,
    in_block: FxHashMap<BlockId, std::ops::Range<usize>>,
}

impl Problem for Table {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnSomePath;

    fn width(&self) -> usize {
        self.definitions.len()
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        for number in self.in_block[&block].clone() {
            let definition = self.definitions[number];
            if definition.certainty == Certainty::Must {
                self.of_place[&definition.place].iter().for_each(|&killed| facts.remove(killed));
            }
            facts.add(number);
        }
    }
}
