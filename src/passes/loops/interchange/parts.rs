//! One iteration of an outer loop as three straight runs of quads: before its inner loop, in it, and after it.

use crate::analysis::graph::loop_body::Body;
use crate::analysis::graph::natural_loops::Loop;
use crate::ir::{BlockId, Exit, Quad, Routine, Test};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Before,
    Inner,
    After,
}

pub struct Parts {
    /// Invariant tests, each with the outcome that leads to the inner loop. The iteration is as described only then.
    pub guards: Vec<(Test, bool)>,
    blocks: Vec<(BlockId, Part)>,
    quads: [Vec<Quad>; 3],
}

impl Parts {
    /// Each loop must have one exit. The error is the reason, for a remark.
    pub fn new(routine: &Routine, outer: &Body, inner: &Loop) -> Result<Parts, &'static str> {
        const BRANCHES: &str = "it branches, or holds another loop";
        let mut parts = Parts { guards: Vec::new(), blocks: Vec::new(), quads: Default::default() };
        let (inner_end, after) = inner.exits[0];
        if inner.only_latch() != Some(inner_end) || outer.of.only_latch() != Some(outer.of.exits[0].0) {
            return Err("the test of one of them is not at the end of an iteration");
        }
        let (mut block, mut part) = (outer.of.header, Part::Before);
        while parts.blocks.len() < outer.of.blocks.len() {
            part = if block == inner.header { Part::Inner } else { part };
            if outer.flow.loops.innermost(block) != Some(if part == Part::Inner { inner.id } else { outer.of.id }) {
                break;
            }
            parts.blocks.push((block, part));
            parts.quads[part as usize].extend_from_slice(&routine.blocks[block].quads);
            block = match routine.blocks[block].exit {
                _ if block == outer.of.exits[0].0 => {
                    return if part == Part::After { Ok(parts) } else { Err(BRANCHES) };
                }
                _ if block == inner_end => {
                    part = Part::After;
                    after
                }
                Exit::Jump(next) => next,
                Exit::Branch { test, then, otherwise }
                    if part == Part::Before && outer.is_invariant(test.left) && outer.is_invariant(test.right) =>
                {
                    let holds = outer.flow.dominators.dominates(then, inner.header);
                    parts.guards.push((test, holds));
                    if holds { then } else { otherwise }
                }
                _ => break,
            };
        }
        Err(BRANCHES)
    }

    /// `None` for a block that runs only if a guard fails.
    pub fn part_of(&self, block: BlockId) -> Option<Part> {
        self.blocks.iter().find(|(known, _)| *known == block).map(|&(_, part)| part)
    }

    pub fn quads(&self, part: Part) -> &[Quad] {
        &self.quads[part as usize]
    }
}
