//! Birth sites: each fact remembers a block that has run in this activation if the fact holds. Two facts born in
//! blocks that no path joins never hold together, and are never combined.

use smallvec::SmallVec;

use crate::analysis::graph::cfg::Cfg;
use crate::ir::BlockId;

/// How many blocks a search for a path may visit before it assumes that there is one.
const SEARCH_BUDGET: usize = 64;

/// A block, by its rank in the flow graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Birth(u32);

impl Birth {
    /// The entry block, which always runs.
    pub const ANYWHERE: Birth = Birth(0);

    pub fn of(cfg: &Cfg, block: BlockId) -> Birth {
        Birth(cfg.rank(block) as u32)
    }

    pub fn join(self, other: Birth) -> Birth {
        if self == other { self } else { Birth::ANYWHERE }
    }
}

/// Which blocks lead to which.
#[derive(Default)]
pub struct Paths {
    successors: Vec<SmallVec<[u32; 2]>>,
    /// By rank, the least rank that is one or more edges away.
    earliest: Vec<u32>,
}

impl Paths {
    pub fn new(cfg: &Cfg) -> Paths {
        let ranks = |&block: &BlockId| cfg.successors(block).iter().map(|&next| cfg.rank(next) as u32).collect();
        let successors: Vec<SmallVec<[u32; 2]>> = cfg.order().iter().map(ranks).collect();
        let mut earliest = vec![u32::MAX; successors.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (rank, onward) in successors.iter().enumerate().rev() {
                let least = onward.iter().map(|&next| next.min(earliest[next as usize])).min().unwrap_or(u32::MAX);
                changed |= std::mem::replace(&mut earliest[rank], least) != least;
            }
        }
        Paths { successors, earliest }
    }

    pub fn is_on_cycle(&self, block: Birth) -> bool {
        self.earliest[block.0 as usize] <= block.0
    }

    pub fn exclude_each_other(&self, a: Birth, b: Birth) -> bool {
        a != b && a.min(b) != Birth::ANYWHERE && !self.may_lead(a.0, b.0) && !self.may_lead(b.0, a.0)
    }

    fn may_lead(&self, from: u32, to: u32) -> bool {
        let mut seen: SmallVec<[u32; 16]> = SmallVec::from_elem(from, 1);
        let mut next = 0;
        while let Some(&block) = seen.get(next) {
            next += 1;
            if self.earliest[block as usize] > to {
                continue;
            }
            for &onward in &self.successors[block as usize] {
                if onward == to || seen.len() == SEARCH_BUDGET {
                    return true;
                }
                if !seen.contains(&onward) {
                    seen.push(onward);
                }
            }
        }
        false
    }
}
