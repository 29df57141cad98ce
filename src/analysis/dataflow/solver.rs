//! Iterative data-flow analysis: the one solver for data-flow problems over sets of facts.

use crate::analysis::containers::bits::{BitMatrix, Bits, empty_row};
use crate::analysis::graph::cfg::Cfg;
use crate::ir::BlockId;

/// The most bits, over all blocks, that an analysis which can do with fewer facts may ask for.
const BIT_BUDGET: usize = 1 << 26;

/// How many facts fit the budget in this graph.
pub fn affordable_width(cfg: &Cfg) -> usize {
    BIT_BUDGET / cfg.order().len()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// When a fact holds where paths meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meet {
    OnSomePath,
    OnEveryPath,
}

pub trait Problem {
    const DIRECTION: Direction;
    const MEET: Meet;

    /// The number of facts. None holds where the flow starts.
    fn width(&self) -> usize;

    /// Takes the facts through a block, in the problem's direction. Must be monotone.
    fn transfer(&mut self, block: BlockId, facts: &mut [u64]);
}

/// The facts at both ends of every reachable block.
pub struct Solution<'a> {
    cfg: &'a Cfg,
    at_entry: BitMatrix,
    at_exit: BitMatrix,
}

impl Solution<'_> {
    pub fn at_entry(&self, block: BlockId) -> &[u64] {
        self.at_entry.row(self.cfg.rank(block))
    }

    pub fn at_exit(&self, block: BlockId) -> &[u64] {
        self.at_exit.row(self.cfg.rank(block))
    }
}

pub fn solve<'a, P: Problem>(cfg: &'a Cfg, problem: &mut P) -> Solution<'a> {
    let forward = P::DIRECTION == Direction::Forward;
    let count = cfg.order().len();
    let mut before = BitMatrix::new(count, problem.width());
    let mut after = BitMatrix::new(count, problem.width());
    let mut facts = empty_row(problem.width());
    // A block that has not been visited takes no part in a meet, which is the optimistic start for both kinds.
    let mut visited = vec![false; count];
    let mut stale = vec![true; count];
    while stale.contains(&true) {
        for position in 0..count {
            let rank = if forward { position } else { count - 1 - position };
            if !std::mem::take(&mut stale[rank]) {
                continue;
            }
            let block = cfg.order()[rank];
            let (mut sources, mut sinks) = (cfg.predecessors(block), cfg.successors(block));
            if !forward {
                std::mem::swap(&mut sources, &mut sinks);
            }
            let known = sources.iter().map(|&source| cfg.rank(source)).filter(|&source| visited[source]);
            meet(P::MEET, known.map(|source| after.row(source)), &mut facts);
            before.row_mut(rank).copy_from_slice(&facts);
            problem.transfer(block, &mut facts);
            if !std::mem::replace(&mut visited[rank], true) || after.row(rank) != facts {
                after.row_mut(rank).copy_from_slice(&facts);
                sinks.iter().for_each(|&sink| stale[cfg.rank(sink)] = true);
            }
        }
    }
    let (at_entry, at_exit) = if forward { (before, after) } else { (after, before) };
    Solution { cfg, at_entry, at_exit }
}

fn meet<'a>(kind: Meet, mut rows: impl Iterator<Item = &'a [u64]>, facts: &mut [u64]) {
    match rows.next() {
        Some(first) => facts.copy_from_slice(first),
        None => facts.fill(0),
    }
    for row in rows {
        match kind {
            Meet::OnSomePath => facts.add_all(row),
            Meet::OnEveryPath => facts.keep_only(row),
        }
    }
}
