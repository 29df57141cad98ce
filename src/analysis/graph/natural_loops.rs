//! Natural loops and how they nest. A cycle with several entries is no loop, and marks the loops around it.

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};

use super::cfg::Cfg;
use super::dominators::Dominators;
use crate::ir::BlockId;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LoopId(u32);
entity_impl!(LoopId, "loop");

pub struct Loop {
    pub id: LoopId,
    pub header: BlockId,
    /// In reverse postorder, the header first, with the blocks of inner loops.
    pub blocks: Vec<BlockId>,
    /// The blocks that jump back to the header.
    pub latches: Vec<BlockId>,
    /// The edges that leave the loop.
    pub exits: Vec<(BlockId, BlockId)>,
    /// The one block outside that leads to the header, if it leads nowhere else.
    pub preheader: Option<BlockId>,
    pub parent: Option<LoopId>,
    /// 1 for an outermost loop.
    pub depth: usize,
    pub is_innermost: bool,
    /// Some cycle inside has several entries, so a block may run many times in one iteration.
    pub is_irreducible: bool,
}

impl Loop {
    pub fn only_latch(&self) -> Option<BlockId> {
        if let [latch] = self.latches[..] { Some(latch) } else { None }
    }
}

pub struct Loops {
    loops: PrimaryMap<LoopId, Loop>,
    innermost: Vec<Option<LoopId>>,
}

impl Loops {
    pub fn new(cfg: &Cfg, dominators: &Dominators) -> Loops {
        let size = cfg.order().iter().map(|block| block.index() + 1).max().unwrap_or(0);
        let mut loops = Loops { loops: PrimaryMap::new(), innermost: vec![None; size] };
        let mut tangled = Vec::new();
        for &header in cfg.order().iter().rev().filter(|&&block| cfg.is_reentered(block)) {
            let later = cfg.predecessors(header).iter().filter(|&&from| cfg.rank(from) >= cfg.rank(header));
            let (latches, others): (Vec<_>, Vec<_>) = later.partition(|&&from| dominators.dominates(header, from));
            if !others.is_empty() {
                tangled.push(header);
            }
            if !latches.is_empty() {
                loops.discover(cfg, header, latches);
            }
        }
        loops.describe(cfg, &tangled);
        loops
    }

    /// Claims the blocks that reach a latch. Inner loops are found first, and are stepped over by their headers.
    fn discover(&mut self, cfg: &Cfg, header: BlockId, latches: Vec<BlockId>) {
        let id = self.loops.next_key();
        let mut pending = latches.clone();
        let mut is_innermost = true;
        self.innermost[header.index()] = Some(id);
        while let Some(block) = pending.pop() {
            let Some(mut owner) = self.innermost[block.index()] else {
                self.innermost[block.index()] = Some(id);
                pending.extend(cfg.predecessors(block));
                continue;
            };
            while let Some(parent) = self.loops.get(owner).and_then(|inner| inner.parent) {
                owner = parent;
            }
            if owner != id {
                is_innermost = false;
                self.loops[owner].parent = Some(id);
                pending.extend(cfg.predecessors(self.loops[owner].header));
            }
        }
        self.loops.push(Loop {
            id,
            header,
            blocks: Vec::new(),
            latches,
            exits: Vec::new(),
            preheader: None,
            parent: None,
            depth: 1,
            is_innermost,
            is_irreducible: false,
        });
    }

    fn describe(&mut self, cfg: &Cfg, tangled: &[BlockId]) {
        for id in self.loops.keys().rev() {
            self.loops[id].depth = self.loops[id].parent.map_or(1, |parent| self.loops[parent].depth + 1);
        }
        for &block in cfg.order() {
            self.for_each_around(block, |around| around.blocks.push(block));
            for &target in cfg.successors(block) {
                let mut around = self.innermost(block);
                while let Some(id) = around.filter(|&id| !self.contains(id, target)) {
                    self.loops[id].exits.push((block, target));
                    around = self.loops[id].parent;
                }
            }
        }
        for &block in tangled {
            self.for_each_around(block, |around| around.is_irreducible = true);
        }
        for found in self.loops.values_mut() {
            let entries = cfg.predecessors(found.header);
            if entries.len() == found.latches.len() + 1 && cfg.successors(entries[0]).len() == 1 {
                found.preheader = Some(entries[0]);
            }
        }
    }

    fn for_each_around(&mut self, block: BlockId, mut visit: impl FnMut(&mut Loop)) {
        let mut around = self.innermost(block);
        while let Some(id) = around {
            visit(&mut self.loops[id]);
            around = self.loops[id].parent;
        }
    }

    /// Each loop comes before the loop around it.
    pub fn inner_first(&self) -> impl DoubleEndedIterator<Item = &Loop> {
        self.loops.values()
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty()
    }

    pub fn innermost(&self, block: BlockId) -> Option<LoopId> {
        self.innermost.get(block.index()).copied().flatten()
    }

    /// How many loops hold the block.
    pub fn depth(&self, block: BlockId) -> usize {
        self.innermost(block).map_or(0, |id| self.loops[id].depth)
    }

    pub fn contains(&self, outer: LoopId, block: BlockId) -> bool {
        let mut around = self.innermost(block);
        // A loop's number is less than that of every loop around it.
        while let Some(id) = around.filter(|&id| id < outer) {
            around = self.loops[id].parent;
        }
        around == Some(outer)
    }
}

impl std::ops::Index<LoopId> for Loops {
    type Output = Loop;

    fn index(&self, id: LoopId) -> &Loop {
        &self.loops[id]
    }
}
