//! Copy propagation. `copy-prop` reads the source of a copy instead of its target, wherever the copy reaches on every
//! path, and deletes the copies that nothing reads any more.
//!
//! Copies are between operands, which no store and no call can change, so aliases play no part.

use crate::analysis::dataflow::copies::{CopyPair, ReachingCopies};
use crate::analysis::dataflow::liveness::useless_quads;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::flow::Flow;
use crate::analysis::values::assignments::Assignments;
use crate::ir::{Op, Operand, Routine, VarId};
use crate::passes::context::Context;
use crate::passes::edit::Edits;
use crate::source::Span;

pub fn run(routine: &mut Routine, cx: &Context) {
    if !routine.quads().any(|quad| matches!(quad.op, Op::Copy { src: Operand::Var(_), .. })) {
        return;
    }
    let flow = cx.flow(routine);
    propagate(routine, &flow, cx);
    let mut edits = Edits::default();
    for point in useless_quads(routine, &flow.cfg, |_, quad| matches!(quad.op, Op::Copy { .. })) {
        let quad = point.quad(routine);
        if cx.apply(quad, || format!("deleted {}: nothing reads the copy any more", cx.describe(quad))) {
            edits.remove(point);
        }
    }
    edits.apply(routine);
    coalesce(routine, &flow, cx);
}

fn propagate(routine: &mut Routine, flow: &Flow, cx: &Context) {
    let copies = ReachingCopies::new(routine, &flow.cfg);
    if copies.is_partial {
        cx.decline(routine.span, || "this routine has too many copies to follow them all".into());
    }
    let original = |routine: &Routine, var: VarId, facts: &[u64], span: Span| {
        let source = std::iter::successors(copies.source_of(var, facts), |&var| copies.source_of(var, facts)).last()?;
        let message =
            || format!("reads {} in place of its copy, {}", routine.quoted_name(source), routine.quoted_name(var));
        cx.apply(span, message).then_some(source)
    };
    let mut facts = Vec::new();
    let mut replaced = Vec::new();
    for &block in flow.cfg.order() {
        copies.at_entry(block).clone_into(&mut facts);
        for index in 0..routine.blocks[block].quads.len() {
            let point = Point { block, index };
            let quad = point.quad(routine);
            quad.op.for_each_use(|var| replaced.push(original(routine, var, &facts, quad.span)));
            // The facts are about the copies as they were written.
            copies.step(&quad.op, &mut facts);
            point.quad_mut(routine).op.for_each_operand_mut(replacing(&mut replaced));
        }
        let ending = &routine.blocks[block];
        ending.exit.for_each_use(|var| replaced.push(original(routine, var, &facts, ending.exit_span)));
        routine.blocks[block].exit.for_each_operand_mut(replacing(&mut replaced));
    }
}

/// Gives each variable that it visits the next replacement, if there is one.
fn replacing(replacements: &mut Vec<Option<VarId>>) -> impl FnMut(&mut Operand) {
    let mut replacements = replacements.drain(..);
    move |operand| {
        if let Operand::Var(var) = operand {
            *var = replacements.next().flatten().unwrap_or(*var);
        }
    }
}

/// Turns `t := a + b; x := t` into `x := a + b` where nothing else reads `t`.
fn coalesce(routine: &mut Routine, flow: &Flow, cx: &Context) {
    let assignments = Assignments::new(routine, flow);
    let mut merged = Vec::new();
    for (point, quad) in flow.cfg.order().iter().flat_map(|&block| points(routine, block)) {
        let Op::Copy { dst, src: Operand::Var(src) } = quad.op else { continue };
        let source =
            assignments.only(src).filter(|source| source.block == point.block && source.index + 1 == point.index);
        let is_last_use = assignments.use_count(src) == 1;
        let source = source.filter(|source| is_last_use && CopyPair::of(&source.quad(routine).op).is_none());
        if source.is_some() || dst == src {
            if cx.apply(quad, || format!("computes straight into {}, with no copy", routine.quoted_name(dst))) {
                merged.push((source, point, dst));
            }
        } else if !routine.vars[dst].span.is_none() && !routine.vars[src].span.is_none() {
            cx.decline(quad, || {
                let (dst, src) = (routine.quoted_name(dst), routine.quoted_name(src));
                format!(
                    "the copy of {src} to {dst} stays: on some path one of them is assigned again before {dst} is read"
                )
            });
        }
    }
    let mut edits = Edits::default();
    for (source, copy, dst) in merged {
        if let Some(target) = source.and_then(|source| source.quad_mut(routine).op.def_mut()) {
            *target = dst;
        }
        edits.remove(copy);
    }
    edits.apply(routine);
}
