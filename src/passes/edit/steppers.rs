//! New induction variables.

use super::deferred::Edits;
use super::emitter::Emitter;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::induction::Linear;
use crate::ir::{BinaryOp, Op, Quad, Routine, Type, VarId};
use crate::source::Span;

/// The new induction variables of one loop. Each holds its value for a whole iteration.
#[derive(Default)]
pub struct Steppers {
    made: Vec<(VarId, Linear, Span)>,
}

impl Steppers {
    pub fn len(&self) -> usize {
        self.made.len()
    }

    /// A variable, and the constant to add to it, that give the value.
    pub fn find(&self, value: &Linear) -> Option<(VarId, i64)> {
        let (var, known, _) = self.made.iter().find(|(_, known, _)| known.first.terms() == value.first.terms())?;
        Some((*var, value.first.constant.wrapping_sub(known.first.constant)))
    }

    pub fn find_or_add(&mut self, routine: &mut Routine, value: &Linear, ty: Type, span: Span) -> (VarId, i64) {
        self.find(value).unwrap_or_else(|| {
            let var = routine.new_var(if ty == Type::Ptr { "cursor" } else { "step" }, ty);
            self.made.push((var, value.clone(), span));
            (var, 0)
        })
    }

    /// Starts each variable in the preheader and steps it in the latch.
    pub fn finish(self, routine: &mut Routine, of: &Loop, edits: &mut Edits) {
        let (Some(preheader), Some(latch)) = (of.preheader, of.only_latch()) else {
            unreachable!("loops have been given a preheader and one latch")
        };
        for (var, value, span) in self.made {
            let mut start = Emitter::new(routine, span);
            let first = start.polynomial(&value.first);
            start.copy(var, first);
            let right = start.polynomial(&value.step);
            edits.insert(Point::exit_of(start.routine, preheader), start.quads);
            let step = Op::Binary { dst: var, op: BinaryOp::Add, ty: routine.vars[var].ty, left: var.into(), right };
            edits.insert(Point::exit_of(routine, latch), [Quad::new(step, span)]);
        }
    }
}
