//! The control-flow graph of one routine. Blocks that the entry cannot reach are not in it.

use cranelift_entity::EntityRef;

use crate::analysis::containers::lists::Lists;
use crate::ir::{BlockId, Quad, Routine};

/// A quad by its place. The index after a block's last quad stands for the block's exit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub block: BlockId,
    pub index: usize,
}

impl Point {
    pub fn exit_of(routine: &Routine, block: BlockId) -> Point {
        Point { block, index: routine.blocks[block].quads.len() }
    }

    pub fn quad(self, routine: &Routine) -> &Quad {
        &routine.blocks[self.block].quads[self.index]
    }

    pub fn quad_mut(self, routine: &mut Routine) -> &mut Quad {
        &mut routine.blocks[self.block].quads[self.index]
    }
}

/// The quads of one block, each with its place.
pub fn points(routine: &Routine, block: BlockId) -> impl DoubleEndedIterator<Item = (Point, &Quad)> {
    routine.blocks[block].quads.iter().enumerate().map(move |(index, quad)| (Point { block, index }, quad))
}

const UNREACHED: u32 = u32::MAX;

pub struct Cfg {
    order: Vec<BlockId>,
    rank: Vec<u32>,
    /// Both are indexed by rank.
    successors: Lists<BlockId>,
    predecessors: Lists<BlockId>,
}

impl Cfg {
    pub fn new(routine: &Routine) -> Cfg {
        let order = reverse_postorder(routine);
        let mut rank = vec![UNREACHED; routine.blocks.len()];
        for (position, block) in order.iter().enumerate() {
            rank[block.index()] = position as u32;
        }
        let mut edges = Vec::with_capacity(2 * order.len());
        let mut last_source = vec![UNREACHED; order.len()];
        for (from, &block) in order.iter().enumerate() {
            for target in routine.blocks[block].exit.targets() {
                let to = rank[target.index()] as usize;
                if std::mem::replace(&mut last_source[to], from as u32) != from as u32 {
                    edges.push((from, to));
                }
            }
        }
        let successors = Lists::new(order.len(), edges.iter().map(|&(from, to)| (from, order[to])));
        let predecessors = Lists::new(order.len(), edges.iter().map(|&(from, to)| (to, order[from])));
        Cfg { order, rank, successors, predecessors }
    }

    /// The blocks in reverse postorder: the entry first, and each block before its successors but for back edges.
    pub fn order(&self) -> &[BlockId] {
        &self.order
    }

    pub fn reaches(&self, block: BlockId) -> bool {
        self.rank.get(block.index()).is_some_and(|&rank| rank != UNREACHED)
    }

    /// The block's position in `order`.
    pub fn rank(&self, block: BlockId) -> usize {
        self.rank[block.index()] as usize
    }

    /// Each is listed once.
    pub fn successors(&self, block: BlockId) -> &[BlockId] {
        self.successors.get(self.rank(block))
    }

    /// Each is listed once, in reverse postorder.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        self.predecessors.get(self.rank(block))
    }

    /// Whether some edge to the block comes from itself or from a later block: every cycle has such a block.
    pub fn is_reentered(&self, block: BlockId) -> bool {
        self.predecessors(block).last().is_some_and(|&last| self.rank(last) >= self.rank(block))
    }
}

fn reverse_postorder(routine: &Routine) -> Vec<BlockId> {
    let mut seen = vec![false; routine.blocks.len()];
    let mut order = Vec::with_capacity(routine.order.len());
    // The last target is explored first, so that a `then` arm comes out before its `else`.
    let mut stack = vec![(routine.entry(), false)];
    while let Some((block, finished)) = stack.pop() {
        if finished {
            order.push(block);
        } else if !std::mem::replace(&mut seen[block.index()], true) {
            stack.push((block, true));
            let targets = routine.blocks[block].exit.targets();
            stack.extend(targets.into_iter().filter(|target| !seen[target.index()]).map(|target| (target, false)));
        }
    }
    order.reverse();
    order
}
