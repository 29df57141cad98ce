//! Loop invariance: what a loop's body assigns, and which of its blocks run on every iteration.

use rustc_hash::FxHashMap;

use super::cfg::{Point, points};
use super::flow::Flow;
use super::natural_loops::Loop;
use crate::ir::{Address, BlockId, Operand, Quad, Routine, VarId};
use crate::source::Span;

pub struct Body<'a> {
    pub flow: &'a Flow,
    pub of: &'a Loop,
    /// With the place of the assignment where there is just one.
    assigned: FxHashMap<VarId, Option<Point>>,
}

impl<'a> Body<'a> {
    pub fn new(routine: &Routine, flow: &'a Flow, of: &'a Loop) -> Body<'a> {
        let mut assigned = FxHashMap::default();
        for (point, quad) in loop_quads(routine, of) {
            if let Some(var) = quad.op.def() {
                assigned.entry(var).and_modify(|only| *only = None).or_insert(Some(point));
            }
        }
        Body { flow, of, assigned }
    }

    pub fn contains(&self, block: BlockId) -> bool {
        self.flow.loops.contains(self.of.id, block)
    }

    pub fn assigns(&self, var: VarId) -> bool {
        self.assigned.contains_key(&var)
    }

    /// In the order of their numbers.
    pub fn assigned_vars(&self) -> Vec<VarId> {
        let mut vars: Vec<VarId> = self.assigned.keys().copied().collect();
        vars.sort_unstable();
        vars
    }

    pub fn only_assignment(&self, var: VarId) -> Option<Point> {
        self.assigned.get(&var).copied().flatten()
    }

    /// Records that the variable's assignment has left the loop.
    pub fn forget(&mut self, var: VarId) {
        self.assigned.remove(&var);
    }

    pub fn is_invariant(&self, operand: Operand) -> bool {
        operand.as_var().is_none_or(|var| !self.assigns(var))
    }

    pub fn is_fixed(&self, address: Address) -> bool {
        address.operands().all(|operand| self.is_invariant(operand))
    }

    /// Whether the block is in no inner cycle.
    pub fn runs_at_most_once(&self, block: BlockId) -> bool {
        !self.of.is_irreducible && self.flow.loops.innermost(block) == Some(self.of.id)
    }

    /// Whether the block runs exactly once on each iteration that comes back to the header.
    pub fn runs_on_every_iteration(&self, block: BlockId) -> bool {
        self.runs_at_most_once(block)
            && self.of.latches.iter().all(|&latch| self.flow.dominators.dominates(block, latch))
    }

    /// The blocks, in reverse postorder, that run whenever the loop is entered unless a quad stops the program:
    /// no exit and no inner cycle comes before them.
    pub fn certain_blocks(&self) -> Vec<BlockId> {
        let mut certain = Vec::new();
        for &block in self.of.blocks.iter().take_while(|&&block| self.runs_at_most_once(block)) {
            if self.runs_on_every_iteration(block) {
                certain.push(block);
            }
            if self.flow.cfg.successors(block).iter().any(|&target| !self.contains(target)) {
                break;
            }
        }
        certain
    }
}

/// In reverse postorder, those of inner loops included.
pub fn loop_quads<'a>(routine: &'a Routine, of: &'a Loop) -> impl Iterator<Item = (Point, &'a Quad)> {
    of.blocks.iter().flat_map(|&block| points(routine, block))
}

pub fn loop_size(routine: &Routine, of: &Loop) -> usize {
    of.blocks.iter().map(|&block| routine.blocks[block].quads.len() + 1).sum()
}

/// Where remarks on the loop as a whole belong: at the test that ends it.
pub fn loop_span(routine: &Routine, of: &Loop) -> Span {
    let exiting = of.exits.iter().map(|&(from, _)| from);
    let at_an_end = exiting.clone().filter(|block| *block == of.header || of.latches.contains(block));
    let candidates = at_an_end.rev().chain(exiting.rev()).chain(of.blocks.iter().copied());
    candidates.map(|block| routine.blocks[block].exit_span).find(|span| !span.is_none()).unwrap_or(routine.span)
}
