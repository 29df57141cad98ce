//! Reaching copies: which copies `x := y` hold on every path to a point.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::solver::{Direction, Meet, Problem, Solution, affordable_width, solve};
use crate::analysis::containers::bits::Bits;
use crate::analysis::containers::lists::Lists;
use crate::analysis::graph::cfg::Cfg;
use crate::ir::{BlockId, Op, Operand, Routine, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CopyPair {
    pub dst: VarId,
    pub src: VarId,
}

impl CopyPair {
    pub fn of(op: &Op) -> Option<CopyPair> {
        match *op {
            Op::Copy { dst, src: Operand::Var(src) } if dst != src => Some(CopyPair { dst, src }),
            _ => None,
        }
    }
}

pub struct ReachingCopies<'a> {
    table: Table,
    solution: Solution<'a>,
    /// There were more copies than the budget has room for, and the last ones are not followed.
    pub is_partial: bool,
}

impl<'a> ReachingCopies<'a> {
    pub fn new(routine: &Routine, cfg: &'a Cfg) -> ReachingCopies<'a> {
        let mut numbers = FxHashMap::default();
        let mut copies = Vec::new();
        let mut is_partial = false;
        for copy in routine.quads().filter_map(|quad| CopyPair::of(&quad.op)) {
            if copies.len() == affordable_width(cfg) {
                is_partial = true;
                break;
            }
            numbers.entry(copy).or_insert_with(|| {
                copies.push(copy);
                copies.len() - 1
            });
        }
        let mentions = copies.iter().enumerate().flat_map(|(n, copy)| [(copy.dst.index(), n), (copy.src.index(), n)]);
        let mentioning = Lists::new(routine.vars.len(), mentions);
        let table = Table { copies, numbers, mentioning };
        let solution = solve(cfg, &mut Forwards { routine, table: &table });
        ReachingCopies { table, solution, is_partial }
    }

    pub fn at_entry(&self, block: BlockId) -> &[u64] {
        self.solution.at_entry(block)
    }

    #[cfg(test)]
    pub fn at_exit(&self, block: BlockId) -> &[u64] {
        self.solution.at_exit(block)
    }

    /// The copies in a set of facts.
    pub fn listed(&self, facts: &[u64]) -> Vec<CopyPair> {
        facts.members().map(|number| self.table.copies[number]).collect()
    }

    /// Takes a set of facts past one operation.
    pub fn step(&self, op: &Op, facts: &mut [u64]) {
        self.table.step(op, facts);
    }

    /// The variable of which `var` is a copy, given these facts.
    pub fn source_of(&self, var: VarId, facts: &[u64]) -> Option<VarId> {
        let holding = self.table.mentioning.get(var.index()).iter().filter(|&&number| facts.has(number));
        holding.map(|&number| self.table.copies[number]).find(|copy| copy.dst == var).map(|copy| copy.src)
    }
}

struct Table {
    copies: Vec<CopyPair>,
    numbers: FxHashMap<CopyPair, usize>,
    mentioning: Lists<usize>,
}

impl Table {
    fn step(&self, op: &Op, facts: &mut [u64]) {
        let Some(assigned) = op.def() else { return };
        self.mentioning.get(assigned.index()).iter().for_each(|&number| facts.remove(number));
        if let Some(&number) = CopyPair::of(op).and_then(|copy| self.numbers.get(&copy)) {
            facts.add(number);
        }
    }
}

struct Forwards<'a> {
    routine: &'a Routine,
    table: &'a Table,
}

impl Problem for Forwards<'_> {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        self.table.copies.len()
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.routine.blocks[block].quads.iter().for_each(|quad| self.table.step(&quad.op, facts));
    }
}
