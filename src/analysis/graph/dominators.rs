//! The dominator tree, by the iterative algorithm of Cooper, Harvey and Kennedy.

use cranelift_entity::EntityRef;

use super::cfg::{Cfg, Point};
use crate::analysis::containers::lists::Lists;
use crate::ir::BlockId;

/// One step of a depth-first walk over the dominator tree.
#[derive(Clone, Copy)]
pub enum Step {
    Enter(BlockId),
    Leave,
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: Option<BlockId>,
    entered: u32,
    left: u32,
}

pub struct Dominators {
    nodes: Vec<Node>,
    walk: Vec<Step>,
}

impl Dominators {
    pub fn new(cfg: &Cfg) -> Dominators {
        let order = cfg.order();
        let parents = immediate_dominators(cfg);
        let children = Lists::new(order.len(), (1..order.len()).map(|rank| (parents[rank], rank)));
        let mut nodes = vec![Node::default(); order.iter().map(|block| block.index() + 1).max().unwrap_or(0)];
        let mut walk = Vec::with_capacity(2 * order.len());
        let mut stack = vec![(0, false)];
        while let Some((rank, finished)) = stack.pop() {
            let node = &mut nodes[order[rank].index()];
            if finished {
                node.left = walk.len() as u32;
                walk.push(Step::Leave);
            } else {
                node.parent = (rank > 0).then(|| order[parents[rank]]);
                node.entered = walk.len() as u32;
                walk.push(Step::Enter(order[rank]));
                stack.push((rank, true));
                stack.extend(children.get(rank).iter().rev().map(|&child| (child, false)));
            }
        }
        Dominators { nodes, walk }
    }

    /// The immediate dominator; the entry has none.
    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.nodes[block.index()].parent
    }

    /// A block dominates itself.
    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        let (above, below) = (self.nodes[above.index()], self.nodes[below.index()]);
        above.entered <= below.entered && below.left <= above.left
    }

    /// Whether `first` runs before `second` on every path to it.
    pub fn precedes(&self, first: Point, second: Point) -> bool {
        if first.block == second.block { first.index < second.index } else { self.dominates(first.block, second.block) }
    }

    /// Children come in reverse postorder, so a block is entered after all its predecessors unless it is reentered.
    pub fn walk(&self) -> &[Step] {
        &self.walk
    }
}

/// By rank.
fn immediate_dominators(cfg: &Cfg) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let mut parents = vec![UNKNOWN; cfg.order().len()];
    parents[0] = 0;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (rank, &block) in cfg.order().iter().enumerate().skip(1) {
            let known = cfg.predecessors(block).iter().rev().map(|&from| cfg.rank(from));
            let common = known.filter(|&from| parents[from] != UNKNOWN).reduce(|mut a, mut b| {
                while a != b {
                    if a > b { a = parents[a] } else { b = parents[b] }
                }
                a
            });
            let common = common.expect("a reachable block has an earlier predecessor");
            changed |= std::mem::replace(&mut parents[rank], common) != common;
        }
    }
    parents
}
