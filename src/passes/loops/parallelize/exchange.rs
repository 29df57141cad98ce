//! What passes between a routine and the chunks of its parallel loop.
//!
//! The routine stores the inputs in a slot, after the trip count. Each chunk stores its results in a record of its
//! own, and the routine combines the records in the order of the chunks.

use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::loops::dependence::{Independence, Role, Scalar, Setting};
use crate::analysis::loops::induction::Induction;
use crate::analysis::values::interval::Interval;
use crate::ir::{BinaryOp, Exit, Object, Operand, Type, VarId};

pub const WORD: i64 = 8;
/// As in `runtime/core/parallel.c`.
pub const RESULT_WORDS: i64 = 32;

pub struct Exchange {
    /// Variables and the addresses of slots, each with the range that it has at the start of any iteration.
    pub inputs: Vec<(Operand, Interval)>,
    pub outputs: Vec<Output>,
    pub limit: Limit,
}

pub struct Output {
    pub var: VarId,
    pub ty: Type,
    /// Within the record.
    pub offset: i64,
    pub phi: Phi,
}

pub enum Phi {
    /// Every iteration assigns it.
    Last,
    /// The next word says whether the chunk has put a value of its own into `var`, perhaps through the rest of `chain`.
    LastAssigned { chain: Vec<VarId> },
    /// Wrapping to this type.
    Combined(BinaryOp, Type),
}

/// The side of the loop's test that stays the same. A chunk moves it, so as to end early.
pub struct Limit {
    pub is_right: bool,
    pub value: Operand,
    /// How far the other side moves on each iteration.
    pub step: i64,
    /// Holds wherever it is moved to.
    pub range: Interval,
}

impl Exchange {
    /// The error is the reason, for a remark.
    pub fn new(
        setting: &Setting,
        induction: &Induction,
        independence: &Independence,
    ) -> Result<Exchange, &'static str> {
        let body = induction.body;
        let mut outputs = Vec::new();
        let mut offset = 0;
        for scalar in independence.scalars.iter().filter(|scalar| scalar.is_used_after) {
            let Some(phi) = phi(setting, body, independence, scalar) else { continue };
            let words = if matches!(phi, Phi::LastAssigned { .. }) { 2 } else { 1 };
            outputs.push(Output { var: scalar.var, ty: setting.routine.vars[scalar.var].ty, offset, phi });
            offset += words * WORD;
        }
        if offset > RESULT_WORDS * WORD {
            return Err("too many of the variables that it assigns are used after it");
        }
        let limit = limit(setting, induction, independence).ok_or("both sides of its test change")?;
        Ok(Exchange { inputs: inputs(setting, body, independence), outputs, limit })
    }
}

fn phi(setting: &Setting, body: &Body, independence: &Independence, scalar: &Scalar) -> Option<Phi> {
    let is_certain = || {
        let assignments = loop_quads(setting.routine, body.of).filter(|(_, quad)| quad.op.def() == Some(scalar.var));
        assignments.into_iter().any(|(point, _)| setting.flow.dominators.precedes(point, independence.count.test))
    };
    match &scalar.role {
        Role::Private if is_certain() => Some(Phi::Last),
        Role::Private => Some(Phi::LastAssigned { chain: vec![scalar.var] }),
        Role::Kept { chain } => Some(Phi::LastAssigned { chain: chain.clone() }),
        Role::Reduction { op, ty, .. } => Some(Phi::Combined(*op, *ty)),
        Role::Induction { .. } | Role::SameAs(_) | Role::Carried { .. } => None,
    }
}

fn inputs(setting: &Setting, body: &Body, independence: &Independence) -> Vec<(Operand, Interval)> {
    let mut inputs = Vec::new();
    let mut note = |operand| match operand {
        Operand::Var(var) if !body.assigns(var) => inputs.push(operand),
        Operand::Object(Object::Slot(_)) => inputs.push(operand),
        _ => {}
    };
    for block in body.of.blocks.iter().map(|&block| &setting.routine.blocks[block]) {
        block.quads.iter().for_each(|quad| quad.op.for_each_operand(&mut note));
        block.exit.for_each_operand(&mut note);
    }
    let starts_outside = |scalar: &&Scalar| matches!(scalar.role, Role::Induction { .. } | Role::Reduction { .. });
    inputs.extend(independence.scalars.iter().filter(starts_outside).map(|scalar| Operand::Var(scalar.var)));
    inputs.sort_unstable();
    inputs.dedup();
    let range = |input: Operand| match input {
        Operand::Var(var) if setting.routine.vars[var].ty == Type::I64 => setting.ranges.at_header(body.of.header, var),
        _ => Interval::ALL,
    };
    inputs.into_iter().map(|input| (input, range(input))).collect()
}

fn limit(setting: &Setting, induction: &Induction, independence: &Independence) -> Option<Limit> {
    let (body, point) = (induction.body, independence.count.test);
    let Exit::Branch { test, .. } = setting.routine.blocks[point.block].exit else { return None };
    let is_right = body.is_invariant(test.right);
    let (value, moving) = if is_right { (test.right, test.left) } else { (test.left, test.right) };
    let step = induction.operand(moving, point)?.step.as_constant()?;
    // The limit of a chunk is as near to the moving side's last value in it as the loop's limit is to its very last.
    let (low, high) = setting.ranges.operands(point)[usize::from(!is_right)].ends();
    let slack = i128::from(step).abs();
    let range = Interval::clamped(low - slack, high + slack)?;
    body.is_invariant(value).then_some(Limit { is_right, value, step, range })
}
