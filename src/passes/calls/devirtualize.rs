//! Devirtualization. `devirtualize` calls a routine directly where the oracle finds that a procedural variable can hold
//! no other.
//!
//! Where the variable may also be nil, a check keeps that an error.

use crate::analysis::alias::{AliasLevel, Oracle};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::program::outline::Outline;
use crate::ir::{Callee, Comparison, Condition, Fault, Op, Operand, Program, Quad, Routine, Test};
use crate::passes::context::Log;
use crate::passes::edit::Edits;

pub fn run(program: &mut Program, log: &Log, level: AliasLevel) {
    if program.live_routines().all(|(_, routine)| indirect_calls(routine).next().is_none()) {
        return;
    }
    program.routines.values_mut().for_each(Routine::number_sites);
    let (oracle, outline) = (Oracle::new(program, level), Outline::new(program));
    for id in program.routines.keys() {
        let (routine, oracle) = (&program.routines[id], oracle.routine(id));
        let mut edits = Edits::default();
        for (point, quad, pointer) in indirect_calls(routine) {
            let Some(target) = oracle.only_target(quad).filter(|&it| outline.can_call_directly(routine, &quad.op, it))
            else {
                log.decline(id, quad.span, || {
                    format!("{} stays indirect: it may reach several routines", log.quote(quad.span))
                });
                continue;
            };
            let name = &program.routines[target].name;
            if log.apply(id, quad.span, || {
                format!("{} now calls `{name}` directly: it can reach no other", log.quote(quad.span))
            }) {
                let is_set = Condition::Holds(Test { comparison: Comparison::Ne, left: pointer, right: Operand::Nil });
                let mut direct = quad.clone();
                if let Op::Call { callee, .. } = &mut direct.op {
                    *callee = Callee::Routine(target);
                }
                let check = Quad::new(Op::Check { fault: Fault::Nil, condition: is_set }, quad.span);
                edits.replace(point, oracle.may_call_nil(quad).then_some(check).into_iter().chain([direct]));
            }
        }
        edits.apply(&mut program.routines[id]);
    }
}

fn indirect_calls(routine: &Routine) -> impl Iterator<Item = (Point, &Quad, Operand)> {
    routine.order.iter().flat_map(|&block| points(routine, block)).filter_map(|(point, quad)| match quad.op {
        Op::Call { callee: Callee::Indirect(pointer), .. } => Some((point, quad, pointer)),
        _ => None,
    })
}
