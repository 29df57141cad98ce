//! May-fail summaries: which calls cannot fail, and where a handler may be waiting for those that do.

use super::followed::{Followed, Parameters, Promise, Promises, positions};
use crate::analysis::graph::cfg::Cfg;
use crate::analysis::program::frequency::bottom_up;
use crate::analysis::program::handlers::Handlers;
use crate::ir::{Exit, Op, Operand, Program, Quad, Routine, Type};

/// A larger routine promises nothing.
const LARGEST_ROUTINE: usize = 400;

/// Stays true while passes work within routines, since those add no handler and no failure.
#[derive(Default)]
pub struct Failures {
    pub handlers: Handlers,
    /// Empty in a program without a handler.
    pub promises: Promises,
}

impl Failures {
    /// Callees come first. A recursive call finds no promise yet, which is right: it may overflow the stack.
    pub fn new(program: &Program) -> Failures {
        let (handlers, mut promises) = (Handlers::new(program), Promises::default());
        if handlers.exist {
            for (id, external) in &program.externals {
                promises.externals[id] = external.effects.map(Promise::of).unwrap_or_default();
            }
            for id in bottom_up(program) {
                if program.routines[id].size() <= LARGEST_ROUTINE {
                    promises.routines[id] = promise(&program.routines[id], &promises);
                }
            }
        }
        Failures { handlers, promises }
    }
}

fn promise(routine: &Routine, promises: &Promises) -> Promise {
    let may_always_fail =
        |quad: &Quad| matches!(quad.op, Op::Call { .. }) && promises.of(&quad.op).cannot_fail.is_none();
    if routine.result != Some(Type::Ptr) && routine.quads().any(may_always_fail) {
        return Promise::default();
    }
    let cfg = Cfg::new(routine);
    // Whether it cannot fail, and whether it gives a valid pointer.
    let judge = |assumed| {
        let followed = Followed::new(routine, &cfg, promises, assumed);
        let (mut cannot_fail, mut gives_valid) = (true, routine.result == Some(Type::Ptr));
        for &block in cfg.order() {
            let mut pointers = followed.at_entry(block);
            for quad in &routine.blocks[block].quads {
                cannot_fail &= !pointers.may_fail(quad);
                pointers.step(quad);
            }
            if let Exit::Return(result) = routine.blocks[block].exit {
                gives_valid &= pointers.is_valid(result.unwrap_or(Operand::Nil));
            }
        }
        [cannot_fail, gives_valid]
    };
    let is_pointer = |&position: &usize| routine.params.get(position).is_some_and(|param| param.ty == Type::Ptr);
    let all: Parameters = positions(Parameters::MAX).filter(is_pointer).map(|position| 1 << position).sum();
    let at_best = judge(all);
    let fewest = |part: usize| {
        let without = |needed: Parameters, position: usize| {
            Some(needed & !(1 << position)).filter(|&fewer| judge(fewer)[part]).unwrap_or(needed)
        };
        at_best[part].then(|| positions(all).fold(all, without))
    };
    Promise { cannot_fail: fewest(0), gives_valid_pointer: fewest(1) }
}
