//! The flow graph together with its dominators and loops.

use super::cfg::Cfg;
use super::dominators::Dominators;
use super::natural_loops::Loops;
use crate::ir::{BlockId, Routine};

pub struct Flow {
    pub cfg: Cfg,
    pub dominators: Dominators,
    pub loops: Loops,
    /// Each block followed by its targets, as they were when the graph was made.
    shape: Vec<Option<BlockId>>,
}

impl Flow {
    pub fn new(routine: &Routine) -> Flow {
        let cfg = Cfg::new(routine);
        let dominators = Dominators::new(&cfg);
        let loops = Loops::new(&cfg, &dominators);
        Flow { cfg, dominators, loops, shape: shape(routine).collect() }
    }

    /// Whether the routine still has these blocks and edges. Asking costs far less than making the graph again.
    pub fn describes(&self, routine: &Routine) -> bool {
        shape(routine).eq(self.shape.iter().copied())
    }
}

fn shape(routine: &Routine) -> impl Iterator<Item = Option<BlockId>> {
    routine.order.iter().flat_map(|&block| {
        [None, Some(block)].into_iter().chain(routine.blocks[block].exit.targets().into_iter().map(Some))
    })
}
