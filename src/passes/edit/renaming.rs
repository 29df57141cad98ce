//! Emits quads again so that they assign only new temporaries.

use rustc_hash::FxHashMap;

use super::emitter::Emitter;
use crate::ir::{Op, Operand, Quad, VarId};

/// The values that variables would have by now. The variables themselves keep the values that they had at the start.
#[derive(Clone, Default)]
pub struct Renaming {
    values: FxHashMap<VarId, Operand>,
}

impl Renaming {
    pub fn value(&self, operand: Operand) -> Operand {
        operand.as_var().and_then(|var| self.values.get(&var).copied()).unwrap_or(operand)
    }

    pub fn set(&mut self, var: VarId, value: Operand) {
        self.values.insert(var, value);
    }

    pub fn emit(&mut self, emitter: &mut Emitter, mut quad: Quad) {
        quad.op.for_each_operand_mut(|operand| *operand = self.value(*operand));
        if let Op::Copy { dst, src } = quad.op {
            return self.set(dst, src);
        }
        if let Some(dst) = quad.op.def_mut() {
            let temporary = emitter.routine.new_temp(emitter.routine.vars[*dst].ty);
            self.set(std::mem::replace(dst, temporary), temporary.into());
        }
        emitter.quads.push(quad);
    }

    /// Assigns the variables their values, all at once.
    pub fn commit(&self, emitter: &mut Emitter, vars: &[VarId]) {
        let settled = |value: Operand, emitter: &mut Emitter| match value {
            Operand::Var(var) if vars.contains(&var) => emitter.snapshot(value),
            _ => value,
        };
        let values: Vec<Operand> = vars.iter().map(|&var| settled(self.value(var.into()), emitter)).collect();
        for (&dst, src) in vars.iter().zip(values) {
            emitter.routine.allow_reassignment(dst);
            emitter.copy(dst, src);
        }
    }
}
