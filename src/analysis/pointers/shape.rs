//! What a run needs to know of a routine's flow graph.

use cranelift_entity::EntityRef;

use crate::analysis::containers::lists::Lists;
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::graph::natural_loops::Loop;
use crate::ir::{BinaryOp, BlockId, Comparison, Exit, Op, Operand, Routine, Test, Type, VarId};

const MOST_VARIABLES_TIMES_BLOCKS: usize = 2_000_000;

pub struct Shape {
    pub flow: Flow,
    /// Every cycle is a natural loop, and there are not too many variables for the blocks.
    pub is_tractable: bool,
    /// Those that may differ from path to path. One value of each other variable serves all paths.
    pub tracked: Vec<VarId>,
    positions: Vec<Option<u32>>,
    /// For each block where paths may meet, the positions of the tracked variables that matter there.
    live: Lists<u32>,
}

/// A `for` loop.
#[derive(Clone, Copy)]
pub struct Counted {
    pub counter: VarId,
    /// The counter's last value is `limit + past`.
    pub limit: Operand,
    pub past: i64,
    pub done: BlockId,
}

impl Shape {
    pub fn new(routine: &Routine, is_main: bool) -> Shape {
        let flow = Flow::new(routine);
        let Flow { cfg, dominators, loops, .. } = &flow;
        let is_in_order = |&from: &BlockId| {
            cfg.successors(from).iter().all(|&to| cfg.rank(from) < cfg.rank(to) || dominators.dominates(to, from))
        };
        let is_reducible = cfg.order().iter().all(is_in_order);

        let mut is_tracked: Vec<bool> = routine.vars.values().map(|var| var.name.is_some()).collect();
        let mut homes = vec![None; if loops.is_empty() { 0 } else { routine.vars.len() }];
        for &block in cfg.order().iter().filter(|_| !loops.is_empty()) {
            let mut mention = |var: VarId, is_assigned: bool| match homes[var.index()] {
                _ if is_assigned => homes[var.index()] = loops.innermost(block),
                Some(home) if !loops.contains(home, block) => is_tracked[var.index()] = true,
                _ => {}
            };
            for quad in &routine.blocks[block].quads {
                quad.op.for_each_use(|var| mention(var, false));
                quad.op.def().into_iter().for_each(|var| mention(var, true));
            }
            routine.blocks[block].exit.for_each_use(|var| mention(var, false));
        }
        let tracked: Vec<VarId> = routine.vars.keys().filter(|var| is_tracked[var.index()]).collect();
        let mut positions = vec![None; routine.vars.len()];
        (0..).zip(&tracked).for_each(|(position, var)| positions[var.index()] = Some(position));

        let is_tractable = is_reducible && tracked.len() * cfg.order().len() <= MOST_VARIABLES_TIMES_BLOCKS;
        let has_joins =
            cfg.order().iter().any(|&block| !matches!(routine.blocks[block].exit, Exit::Jump(_) | Exit::Return(_)));
        let mut live = Vec::new();
        if is_tractable && (has_joins || !loops.is_empty()) {
            let liveness = Liveness::new(routine, cfg);
            // The main block's own variables are globals, which keep what they point to from being lost.
            let is_global = |var: &VarId| is_main && !routine.vars[*var].span.is_none();
            let globals: Vec<VarId> = tracked.iter().copied().filter(is_global).collect();
            // A path that leaves a loop within a `try` meets those of other iterations only after that.
            let leaves_loops_late = !loops.is_empty() && routine.has_try();
            let may_be_met = |&&block: &&BlockId| match cfg.predecessors(block) {
                [only] => {
                    let edges =
                        routine.blocks[*only].exit.targets().into_iter().filter(|&target| target == block).count();
                    edges > 1 || loops.innermost(*only) != loops.innermost(block) || leaves_loops_late
                }
                _ => true,
            };
            for &block in cfg.order().iter().filter(may_be_met) {
                let vars = liveness.vars_at_entry(block).filter(|var| !is_global(var)).chain(globals.iter().copied());
                live.extend(vars.filter_map(|var| Some((block.index(), positions[var.index()]?))));
            }
        }
        Shape { live: Lists::new(routine.blocks.len(), live.iter().copied()), flow, is_tractable, tracked, positions }
    }

    pub fn position(&self, var: VarId) -> Option<usize> {
        self.positions[var.index()].map(|position| position as usize)
    }

    pub fn live_at(&self, block: BlockId) -> &[u32] {
        self.live.get(block.index())
    }

    /// Whether every iteration that goes round passes the block.
    pub fn leads_round(&self, of: &Loop, block: BlockId) -> bool {
        self.flow.loops.contains(of.id, block) && of.latches.iter().all(|&it| self.flow.dominators.dominates(block, it))
    }
}

impl Counted {
    pub fn of(routine: &Routine, of: &Loop) -> Option<Counted> {
        let latch = &routine.blocks[of.only_latch()?];
        let Exit::Branch { test: Test { comparison, left: Operand::Var(counter), right: limit }, then, otherwise } =
            latch.exit
        else {
            return None;
        };
        let Op::Binary { dst, op, ty: Type::I64, left, right: Operand::Int(1) } = latch.quads.last()?.op else {
            return None;
        };
        let past = match (op, comparison) {
            (BinaryOp::Add, Comparison::Le) | (BinaryOp::Sub, Comparison::Ge) => 0,
            (BinaryOp::Add, Comparison::Ne) => -1,
            (BinaryOp::Sub, Comparison::Ne) => 1,
            _ => return None,
        };
        let is_involved = |var: VarId| var == counter || limit == var.into();
        let changes = loop_quads(routine, of).filter(|(_, quad)| quad.op.def().is_some_and(is_involved)).count();
        let is_only_way = of.exits.iter().filter(|&&(_, to)| to == otherwise).count() == 1;
        let is_counted = then == of.header && dst == counter && left == counter.into() && changes == 1 && is_only_way;
        is_counted.then_some(Counted { counter, limit, past, done: otherwise })
    }
}
