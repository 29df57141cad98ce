//! If-conversion. `if-convert` replaces a branch around a few assignments with selects, minimums and maximums.
//!
//! Both arms then always run, so they may hold only quads that cannot fail, and stores that both make to one place.
//! A branch on data is often mispredicted, and a select never is. Reals are converted only to a minimum or a maximum,
//! since x86-64 has no select for them. A branch also stays where a select would hold up the loads of later iterations.

use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::flow::Flow;
use crate::analysis::loops::forward_slice::{ForwardSlice, Influence};
use crate::analysis::loops::speculation::is_speculatable;
use crate::ir::{Address, BlockId, Exit, Op, Operand, Quad, Routine, Test, Type, VarId};
use crate::passes::context::Context;
use crate::passes::edit::{Emitter, Renaming};

/// The most quads, copies apart, in both arms together, and the most values that are selected.
const MOST_WORK: usize = 4;
const MOST_SELECTS: usize = 2;
/// Converting an inner conditional can make the one around it simple enough.
const ROUNDS: usize = 3;
/// In blocks. No chain of loads in a larger loop is looked for.
const LARGEST_LOOP: usize = 400;

pub fn run(routine: &mut Routine, cx: &Context) {
    for round in 0..ROUNDS {
        let flow = cx.flow(routine);
        let forks: Vec<Fork> = flow.cfg.order().iter().filter_map(|&head| Fork::at(routine, &flow, head)).collect();
        let forks: Vec<Fork> = forks.into_iter().filter(|fork| fork.is_simple(routine, cx, round == 0)).collect();
        if forks.is_empty() {
            return;
        }
        let liveness = Liveness::new(routine, &flow.cfg);
        let mut gone = Vec::new();
        for fork in forks {
            if fork.convert(routine, &flow, &liveness, cx, round == 0) {
                gone.extend(fork.arms.into_iter().flatten());
            }
        }
        if gone.is_empty() {
            return;
        }
        gone.sort_unstable();
        // A block that cannot run may still jump to an arm.
        routine.order.retain(|&block| flow.cfg.reaches(block) && gone.binary_search(&block).is_err());
    }
}

/// A branch whose arms, of one block or none, meet again at once.
struct Fork {
    head: BlockId,
    test: Test,
    arms: [Option<BlockId>; 2],
    join: BlockId,
}

impl Fork {
    fn at(routine: &Routine, flow: &Flow, head: BlockId) -> Option<Fork> {
        let Exit::Branch { test, then, otherwise } = routine.blocks[head].exit else { return None };
        let onward = |arm: BlockId| match routine.blocks[arm].exit {
            Exit::Jump(next) if flow.cfg.predecessors(arm).len() == 1 => Some(next),
            _ => None,
        };
        let (arms, join) = match (onward(then), onward(otherwise)) {
            _ if then == otherwise => return None,
            (Some(join), Some(other)) if join == other => ([Some(then), Some(otherwise)], join),
            (Some(join), _) if join == otherwise => ([Some(then), None], join),
            (_, Some(join)) if join == then => ([None, Some(otherwise)], join),
            _ => return None,
        };
        Some(Fork { head, test, arms, join })
    }

    fn quads<'a>(&self, routine: &'a Routine) -> [&'a [Quad]; 2] {
        self.arms.map(|arm| arm.map_or(&[][..], |arm| &routine.blocks[arm].quads))
    }

    /// The place to which both arms store last.
    fn common_store(&self, routine: &Routine) -> Option<(Type, Address)> {
        let [first, second] = self.quads(routine).map(|quads| match quads.last()?.op {
            Op::Store { ty, address, .. }
                if quads.iter().all(|it| address.vars().all(|var| it.op.def() != Some(var))) =>
            {
                Some((ty, address))
            }
            _ => None,
        });
        first.filter(|_| first == second)
    }

    fn is_simple(&self, routine: &Routine, cx: &Context, explains: bool) -> bool {
        let stores = usize::from(self.common_store(routine).is_some());
        let mut quads = self.quads(routine).into_iter().flat_map(|quads| &quads[..quads.len() - stores]);
        let is_slow = |op: &Op| {
            matches!(op, Op::Binary { op, .. } if op.divides())
                || op.def().is_some_and(|it| routine.vars[it].ty.is_real())
        };
        let cost = |quad: &Quad| {
            if matches!(quad.op, Op::Copy { .. }) {
                0
            } else if is_slow(&quad.op) {
                3
            } else {
                1
            }
        };
        if quads.clone().map(cost).sum::<usize>() > MOST_WORK {
            return false;
        }
        let obstacle = quads.find(|quad| !is_speculatable(routine, cx.outline, quad));
        if let Some(quad) = obstacle.filter(|quad| explains && !matches!(quad.op, Op::Call { .. })) {
            let span = routine.blocks[self.head].exit_span;
            cx.decline(span, || {
                format!("{} stays a branch: {} must not run on the other path", cx.quote(span), cx.describe(quad))
            });
        }
        obstacle.is_none()
    }

    /// Why the branch is likely to be predicted, if a select of `var` would make each iteration wait for the one
    /// before.
    fn decides_later_loads(&self, routine: &Routine, flow: &Flow, var: VarId) -> Option<&'static str> {
        let of = &flow.loops[flow.loops.innermost(self.head)?];
        if of.blocks.len() > LARGEST_LOOP {
            return None;
        }
        let slice = ForwardSlice::new(routine, of, var);
        let is_loaded = |operand| slice.on(operand) == Influence::Loaded;
        let dispatches =
            |&block: &BlockId| matches!(routine.blocks[block].exit, Exit::Switch { value, .. } if is_loaded(value));
        let mut assignments = self.quads(routine).into_iter().flatten().filter(|quad| quad.op.def() == Some(var));
        let is_replaced =
            assignments.clone().count() == 1 && assignments.all(|quad| slice.on_result(&quad.op) == Influence::None);
        if of.blocks.iter().any(dispatches) {
            Some("it decides which case a later iteration takes")
        } else if is_replaced && (is_loaded(self.test.left) || is_loaded(self.test.right)) {
            Some("it searches for the best element, which seldom changes")
        } else {
            None
        }
    }

    fn convert(&self, routine: &mut Routine, flow: &Flow, liveness: &Liveness, cx: &Context, explains: bool) -> bool {
        let span = routine.blocks[self.head].exit_span;
        let arms = self.quads(routine).map(<[Quad]>::to_vec);
        let store = self.common_store(routine).zip(arms[0].last().cloned());
        let mut results: Vec<VarId> = arms.iter().flatten().filter_map(|quad| quad.op.def()).collect();
        results.sort_unstable();
        results.dedup();
        results.retain(|&var| liveness.is_live_at_entry(self.join, var));
        if let Some(reason) = results.iter().find_map(|&var| self.decides_later_loads(routine, flow, var)) {
            if explains {
                cx.decline(span, || format!("{} stays a branch: {reason}", cx.quote(span)));
            }
            return false;
        }
        let mut emitter = Emitter::new(routine, span);
        let [(then, then_stores), (otherwise, otherwise_stores)] =
            arms.map(|quads| speculate(&mut emitter, quads, &results));
        let pairs = then.into_iter().zip(otherwise).chain(then_stores.zip(otherwise_stores));
        let chosen: Vec<Operand> = pairs.map(|(then, otherwise)| emitter.select(self.test, then, otherwise)).collect();
        let selects_real = |quad: &Quad| matches!(quad.op, Op::Select { dst, .. } if !matches!(emitter.routine.vars[dst].ty, Type::I64 | Type::Ptr));
        let has_real_select = emitter.quads.iter().any(selects_real);
        if has_real_select && explains {
            cx.decline(span, || format!("{} stays a branch: it chooses between reals", cx.quote(span)));
        }
        if has_real_select
            || chosen.len() > MOST_SELECTS
            || !cx.apply(span, || format!("{} no longer branches", cx.quote(span)))
        {
            return false;
        }
        if let Some((((ty, address), quad), &value)) = store.zip(chosen.last()) {
            // The two stores have facts of their own, and neither's need hold for the other's executions.
            emitter.quads.push(quad.stand_in(Op::Store { ty, address, value }));
        }
        let mut merged = Renaming::default();
        results.iter().zip(chosen).for_each(|(&var, value)| merged.set(var, value));
        merged.commit(&mut emitter, &results);
        let quads = emitter.quads;
        routine.blocks[self.head].quads.extend(quads);
        routine.blocks[self.head].exit = Exit::Jump(self.join);
        true
    }
}

/// Emits an arm so that it assigns only new temporaries. Returns its values for `results`, and what it stores.
fn speculate(emitter: &mut Emitter, quads: Vec<Quad>, results: &[VarId]) -> (Vec<Operand>, Option<Operand>) {
    let mut renaming = Renaming::default();
    let mut stored = None;
    for quad in quads {
        match quad.op {
            Op::Store { value, .. } => stored = Some(renaming.value(value)),
            _ => renaming.emit(emitter, quad),
        }
    }
    (results.iter().map(|&var| renaming.value(var.into())).collect(), stored)
}
