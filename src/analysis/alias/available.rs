//! Available expressions: those that have been computed on every path to a point, and not disturbed since.
//!
//! Loads and checks count as expressions. A store makes the load of its own address available, and any quad that
//! the oracle cannot keep from a load's bytes kills that load.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Footprint, RoutineOracle};
use crate::analysis::containers::bits::{Bits, empty_row};
use crate::analysis::containers::lists::Lists;
use crate::analysis::dataflow::expression::Expression;
use crate::analysis::dataflow::solver::{Direction, Meet, Problem, Solution, affordable_width, solve};
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Access, BlockId, Operand, Quad, Routine};

/// Past this many questions to the oracle, a write is taken to disturb every load.
const QUERIES_PER_QUAD: usize = 4;

pub struct Available<'a> {
    table: Table<'a>,
    solution: Solution<'a>,
    /// There were more expressions than the budget has room for, and the last ones are not followed.
    pub is_partial: bool,
}

impl<'a> Available<'a> {
    /// Follows every expression that the routine computes.
    #[cfg(test)]
    pub fn new(routine: &Routine, cfg: &'a Cfg, oracle: &'a RoutineOracle<'a>) -> Available<'a> {
        Available::of(routine.quads().filter_map(|quad| Expression::of(&quad.op)), routine, cfg, oracle, None)
    }

    /// Follows only the given expressions. By the ranges, a store to an element may spare the load of a fixed one.
    pub fn of(
        wanted: impl Iterator<Item = Expression>,
        routine: &Routine,
        cfg: &'a Cfg,
        oracle: &'a RoutineOracle<'a>,
        ranges: Option<&'a Ranges>,
    ) -> Available<'a> {
        let mut numbers = FxHashMap::default();
        let mut expressions = Vec::new();
        let mut is_partial = false;
        for expression in wanted {
            if expressions.len() == affordable_width(cfg) {
                is_partial = true;
                break;
            }
            numbers.entry(expression).or_insert_with(|| {
                expressions.push(expression);
                expressions.len() - 1
            });
        }
        let table = Table { ranges, ..Table::new(expressions, numbers, routine, oracle) };
        let solution = solve(cfg, &mut Forwards { routine, table: &table });
        Available { table, solution, is_partial }
    }

    pub fn at_entry(&self, block: BlockId) -> &[u64] {
        self.solution.at_entry(block)
    }

    #[cfg(test)]
    pub fn at_exit(&self, block: BlockId) -> &[u64] {
        self.solution.at_exit(block)
    }

    /// The expressions in a set of facts.
    #[cfg(test)]
    pub fn listed(&self, facts: &[u64]) -> Vec<Expression> {
        facts.members().map(|number| self.table.expressions[number]).collect()
    }

    pub fn holds(&self, expression: &Expression, facts: &[u64]) -> bool {
        self.table.numbers.get(expression).is_some_and(|&number| facts.has(number))
    }

    /// Takes a set of facts past one quad of the routine.
    pub fn step(&self, point: Point, quad: &Quad, facts: &mut [u64]) {
        self.table.step(point, quad, facts);
    }
}

struct Table<'a> {
    ranges: Option<&'a Ranges>,
    oracle: &'a RoutineOracle<'a>,
    expressions: Vec<Expression>,
    numbers: FxHashMap<Expression, usize>,
    /// By variable, the expressions that read it.
    reading: Lists<usize>,
    /// By expression, an access for each footprint that its quads have.
    accesses: Vec<SmallVec<[Access; 1]>>,
    /// The loads that a write to a footprint may disturb.
    disturbed: FxHashMap<Footprint, Vec<u64>>,
    /// The loads by their base and index: the oracle can be sharper about a store that shares both.
    neighbours: FxHashMap<(Operand, Option<Operand>), Vec<usize>>,
}

impl<'a> Table<'a> {
    fn new(
        expressions: Vec<Expression>,
        numbers: FxHashMap<Expression, usize>,
        routine: &Routine,
        oracle: &'a RoutineOracle<'a>,
    ) -> Table<'a> {
        let mut reads = Vec::new();
        let mut neighbours: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (number, expression) in expressions.iter().enumerate() {
            expression.for_each_use(|var| reads.push((var.index(), number)));
            if let Expression::Load(_, address) = expression {
                neighbours.entry((address.base, address.index)).or_default().push(number);
            }
        }
        let reading = Lists::new(routine.vars.len(), reads.iter().copied());
        let accesses = vec![SmallVec::new(); expressions.len()];
        let mut table = Table {
            ranges: None,
            oracle,
            expressions,
            numbers,
            reading,
            accesses,
            disturbed: FxHashMap::default(),
            neighbours,
        };
        if !table.neighbours.is_empty() {
            table.relate_to_memory(routine);
        }
        table
    }

    fn relate_to_memory(&mut self, routine: &Routine) {
        let mut by_footprint: FxHashMap<Footprint, Vec<usize>> = FxHashMap::default();
        for quad in routine.quads() {
            let Some(access) = quad.read().or(quad.written()) else { continue };
            let Some(&number) = Expression::made_by(&quad.op).and_then(|made| self.numbers.get(&made)) else {
                continue;
            };
            let footprint = self.oracle.footprint(&access);
            if !self.accesses[number].iter().any(|known| self.oracle.footprint(known) == footprint) {
                self.accesses[number].push(access);
                by_footprint.entry(footprint).or_default().push(number);
            }
        }
        let mut all_loads = empty_row(self.expressions.len());
        by_footprint.values().flatten().for_each(|&number| all_loads.add(number));
        let mut queries_left = QUERIES_PER_QUAD * routine.size();
        for written in routine.quads().filter_map(|quad| self.oracle.writes(quad)) {
            self.disturbed.entry(written).or_insert_with(|| {
                let mut row = empty_row(self.expressions.len());
                let Some(left) = queries_left.checked_sub(by_footprint.len()) else { return all_loads.clone() };
                queries_left = left;
                let met = by_footprint.iter().filter(|&(&footprint, _)| self.oracle.may_meet(written, footprint));
                met.flat_map(|(_, loads)| loads).for_each(|&number| row.add(number));
                row
            });
        }
    }

    fn step(&self, point: Point, quad: &Quad, facts: &mut [u64]) {
        if !self.disturbed.is_empty()
            && let Some(written) = self.oracle.writes(quad)
        {
            let spared = self.spared_neighbours(point, quad, facts);
            facts.remove_all(&self.disturbed[&written]);
            spared.into_iter().for_each(|number| facts.add(number));
        }
        if let Some(&number) = Expression::made_by(&quad.op).and_then(|made| self.numbers.get(&made)) {
            facts.add(number);
        }
        if let Some(assigned) = quad.op.def() {
            self.reading.get(assigned.index()).iter().for_each(|&number| facts.remove(number));
        }
    }

    fn spared_neighbours(&self, point: Point, quad: &Quad, facts: &[u64]) -> SmallVec<[usize; 8]> {
        let bounded = self.ranges.and_then(|ranges| ranges.bounds_of_store(point, quad));
        let spared = |written: Access| {
            let neighbours = self.neighbours.get(&(written.address.base, written.address.index));
            let is_apart = move |&number: &usize| {
                !self.accesses[number].iter().any(|load| self.oracle.may_overlap(&written, load))
            };
            neighbours.into_iter().flatten().copied().filter(|&number| facts.has(number)).filter(is_apart)
        };
        quad.written().into_iter().chain(bounded).flat_map(spared).collect()
    }
}

struct Forwards<'a> {
    routine: &'a Routine,
    table: &'a Table<'a>,
}

impl Problem for Forwards<'_> {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        self.table.expressions.len()
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        points(self.routine, block).for_each(|(point, quad)| self.table.step(point, quad, facts));
    }
}
