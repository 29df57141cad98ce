//! Jump threading. `thread-jumps` sends a path straight on where the way it came decides a test at a join.
//!
//! The path gets its own copy of the joining block, without the test. Loop headers are left alone, so that no loop
//! gains a second entry.

use super::simplify_cfg::only_target;
use crate::analysis::graph::cfg::Cfg;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{BlockId, Exit, Op, Operand, Routine, Test};
use crate::passes::context::Context;
use crate::passes::edit::{duplicate, insert_after, redirect};

/// The most quads that are copied, and the most blocks that are searched for what decides the test.
const LONGEST_JOIN: usize = 6;
const LONGEST_PATH: usize = 4;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let cfg = &flow.cfg;
    let mut threads = Vec::new();
    for &join in cfg.order().iter().filter(|&&block| cfg.predecessors(block).len() > 1 && !cfg.is_reentered(block)) {
        let block = &routine.blocks[join];
        if !matches!(block.exit, Exit::Branch { .. } | Exit::Switch { .. }) {
            continue;
        }
        for &source in cfg.predecessors(join) {
            let Some(target) = outcome(routine, cfg, source, join) else { continue };
            if block.quads.len() > LONGEST_JOIN {
                cx.decline(block.exit_span, || {
                    format!("one path decides {}, but too much would be copied", cx.quote(block.exit_span))
                });
            } else if cx
                .apply(block.exit_span, || format!("a path that decides {} now skips it", cx.quote(block.exit_span)))
            {
                threads.push((source, join, target));
            }
        }
    }
    if threads.is_empty() {
        return;
    }
    let assignments = Assignments::new(routine, &flow);
    for (source, join, target) in threads {
        let copy = duplicate(routine, &[join], &assignments)[0];
        routine.blocks[copy].exit = Exit::Jump(target);
        redirect(routine, source, join, copy);
        insert_after(routine, source, &[copy]);
    }
}

/// Where the exit of `join` leads when it is entered from `source`. Walks back, rewriting the exit in terms of
/// earlier values.
fn outcome(routine: &Routine, cfg: &Cfg, source: BlockId, join: BlockId) -> Option<BlockId> {
    let mut exit = routine.blocks[join].exit.clone();
    let (mut block, mut previous) = (join, Some(source));
    for _ in 0..LONGEST_PATH {
        for quad in routine.blocks[block].quads.iter().rev() {
            let Some(var) = quad.op.def() else { continue };
            let mut is_tested = false;
            exit.for_each_use(|used| is_tested |= used == var);
            match quad.op {
                Op::Copy { src, .. } => {
                    exit.for_each_operand_mut(|it| *it = if *it == Operand::Var(var) { src } else { *it })
                }
                _ if is_tested => return only_target(&exit),
                _ => {}
            }
        }
        let Some(from) = previous else { break };
        if let Some(target) = only_target(&exit).or_else(|| repeats_test(routine, from, block, &exit)) {
            return Some(target);
        }
        block = from;
        previous = if let [only] = *cfg.predecessors(from) { Some(only) } else { None };
    }
    only_target(&exit)
}

/// Where `exit` leads, if it makes the test that the edge from `from` to `to` has just answered.
fn repeats_test(routine: &Routine, from: BlockId, to: BlockId, exit: &Exit) -> Option<BlockId> {
    let (&Exit::Branch { test, then, otherwise }, &Exit::Branch { test: earlier, then: if_held, otherwise: if_not }) =
        (exit, &routine.blocks[from].exit)
    else {
        return None;
    };
    let is_opposite =
        !routine.type_of(test.left).is_real() && earlier == Test { comparison: test.comparison.negated(), ..test };
    (if_held != if_not && (earlier == test || is_opposite)).then_some(if (to == if_held) != is_opposite {
        then
    } else {
        otherwise
    })
}
