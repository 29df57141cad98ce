//! Makes the routine that runs one chunk of a loop's iterations: those from `first` up to but not including `end`.

use rustc_hash::FxHashMap;

use super::exchange::{Limit, Phi, WORD};
use super::plan::Plan;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::Role;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{
    Address, BinaryOp, BlockId, Exit, Object, Op, Operand, Parameter, Quad, Routine, RoutineId, Type, VarId,
};
use crate::passes::edit::Emitter;

pub fn outline(id: RoutineId, whole: &Routine, of: &Loop, plan: &Plan) -> Routine {
    let mut body = Routine {
        name: format!("{}_loop", whole.name),
        span: plan.span,
        inlinings: whole.inlinings.clone(),
        outlined_from: whole.outlined_from.or(Some(id)),
        ..Routine::default()
    };
    let [inputs, first, end, results] =
        [("inputs", Type::Ptr), ("first", Type::I64), ("end", Type::I64), ("results", Type::Ptr)].map(|(name, ty)| {
            let var = body.new_var(name, ty);
            body.params.push(Parameter { var, ty, by_reference: false });
            Operand::Var(var)
        });
    let mut copier = Copier { whole, body, vars: FxHashMap::default(), plan };
    let entry = copier.body.new_block(Exit::Unreachable, plan.span);
    let exit = copier.body.new_block(Exit::Return(None), plan.span);
    let copies = copier.copy_loop(of, exit);
    copier.body.blocks[entry].exit = Exit::Jump(copies[&of.header]);
    let in_order = whole.order.iter().filter_map(|block| copies.get(block).copied());
    copier.body.order = [entry].into_iter().chain(in_order).chain([exit]).collect();
    copier.body.blocks[exit].quads = copier.store_results(results);
    let test = copies[&plan.independence.count.test.block];
    copier.body.blocks[entry].quads = copier.start(inputs, first, end, test);
    copier.body
}

struct Copier<'a> {
    whole: &'a Routine,
    body: Routine,
    /// What stands for each variable, and for the address of each slot.
    vars: FxHashMap<Operand, VarId>,
    plan: &'a Plan,
}

impl Copier<'_> {
    fn operand(&mut self, operand: Operand) -> Operand {
        match operand {
            Operand::Var(var) => self.var(var).into(),
            Operand::Object(Object::Slot(slot)) => {
                let name = &self.whole.slots[slot].name;
                (*self.vars.entry(operand).or_insert_with(|| self.body.new_var(name, Type::Ptr))).into()
            }
            _ => operand,
        }
    }

    fn var(&mut self, var: VarId) -> VarId {
        *self.vars.entry(var.into()).or_insert_with(|| self.body.vars.push(self.whole.vars[var].clone()))
    }

    fn polynomial(&mut self, value: &Polynomial) -> Polynomial {
        value.substituted(|factor| self.operand(factor).into())
    }

    fn copy_loop(&mut self, of: &Loop, exit: BlockId) -> FxHashMap<BlockId, BlockId> {
        let next = self.body.blocks.len() as u32;
        let copies: FxHashMap<BlockId, BlockId> =
            of.blocks.iter().copied().zip((next..).map(BlockId::from_u32)).collect();
        for &original in &of.blocks {
            let mut block = self.whole.blocks[original].clone();
            for quad in &mut block.quads {
                quad.op.for_each_operand_mut(|operand| *operand = self.operand(*operand));
                quad.op.def_mut().into_iter().for_each(|var| *var = self.var(*var));
            }
            block.exit.for_each_operand_mut(|operand| *operand = self.operand(*operand));
            block.exit.for_each_target_mut(|target| *target = copies.get(target).copied().unwrap_or(exit));
            self.body.blocks.push(block);
        }
        copies
    }

    /// Loads the inputs, and makes the variables and the test those of the chunk.
    fn start(&mut self, inputs: Operand, first: Operand, end: Operand, test: BlockId) -> Vec<Quad> {
        let plan = self.plan;
        let loaded: Vec<(Operand, Interval)> =
            plan.exchange.inputs.iter().map(|&(input, range)| (self.operand(input), range)).collect();
        let mut inductions = Vec::new();
        let mut neutrals = Vec::new();
        for scalar in &plan.independence.scalars {
            match &scalar.role {
                Role::Induction { step, ty } => inductions.push((self.var(scalar.var), self.polynomial(step), *ty)),
                Role::Reduction { op, .. } => neutrals.extend(neutral(*op).map(|it| (self.var(scalar.var), it))),
                Role::Private | Role::SameAs(_) | Role::Kept { .. } | Role::Carried { .. } => {}
            }
        }
        let limit = self.operand(plan.exchange.limit.value);
        let mut out = Emitter::new(&mut self.body, plan.span);
        let mut starts = Vec::new();
        for (word, (input, range)) in (1..).zip(loaded) {
            let Operand::Var(var) = input else { unreachable!("an input is loaded into a variable") };
            let value = load(&mut out, inputs, word, input);
            match inductions.iter().find(|(induction, ..)| *induction == var) {
                Some((_, step, ty)) => starts.push((var, value, step, *ty, range)),
                None => {
                    let neutral = neutrals.iter().find(|(reduction, _)| *reduction == var).map(|&(_, it)| it);
                    let value = neutral.unwrap_or_else(|| out.clamp(value, range));
                    out.reassign(var, value);
                }
            }
        }
        for (var, value, step, ty, range) in starts {
            let value = out.stepped(value, step, ty, first);
            let value = out.clamp(value, range);
            out.reassign(var, value);
        }
        let iterations = load(&mut out, inputs, 0, end);
        let left_out = out.binary(BinaryOp::Sub, iterations, end);
        move_limit(&mut out, &plan.exchange.limit, limit, left_out, test);
        out.quads
    }

    fn store_results(&mut self, results: Operand) -> Vec<Quad> {
        let plan = self.plan;
        let mut quads = Vec::new();
        for output in &plan.exchange.outputs {
            let address = Address::of(results).plus(output.offset);
            quads.push(Op::Store { ty: output.ty, address, value: self.var(output.var).into() });
            if let Phi::LastAssigned { chain } = &output.phi {
                let chain: Vec<VarId> = chain.iter().map(|&member| self.var(member)).collect();
                let value = track_assignments(&mut self.body, &chain).into();
                quads.push(Op::Store { ty: Type::I64, address: address.plus(WORD), value });
            }
        }
        quads.into_iter().map(|op| Quad::new(op, plan.span)).collect()
    }
}

/// What a chunk's part of a reduction starts as. Where there is none, it starts as the variable does.
fn neutral(op: BinaryOp) -> Option<Operand> {
    match op {
        BinaryOp::Add | BinaryOp::Xor => Some(Operand::Int(0)),
        BinaryOp::Mul => Some(Operand::Int(1)),
        _ => None,
    }
}

/// A value of the type of `like`.
fn load(out: &mut Emitter, inputs: Operand, word: i64, like: Operand) -> Operand {
    let ty = out.routine.type_of(like);
    out.load(ty, Address::of(inputs).plus(word * WORD))
}

fn move_limit(out: &mut Emitter, limit: &Limit, value: Operand, iterations_left_out: Operand, test: BlockId) {
    let distance = out.binary(BinaryOp::Mul, iterations_left_out, Operand::Int(limit.step));
    let moved = out.binary(BinaryOp::Sub, value, distance);
    let moved = out.clamp(moved, limit.range);
    if let Exit::Branch { test, .. } = &mut out.routine.blocks[test].exit {
        *(if limit.is_right { &mut test.right } else { &mut test.left }) = moved;
    }
}

/// Gives each member of the chain a flag that says whether its value was computed in this chunk, and returns the
/// first's.
fn track_assignments(body: &mut Routine, chain: &[VarId]) -> VarId {
    let flags: Vec<VarId> = chain.iter().map(|_| body.new_var("assigned", Type::I64)).collect();
    let flag_of = |var| chain.iter().position(|&member| member == var).map(|position| flags[position]);
    let flag = |operand: Operand| operand.as_var().and_then(flag_of).map_or(Operand::Int(1), Operand::Var);
    let shadow = |op: &Op| {
        let (var, dst) = op.def().and_then(|var| Some((var, flag_of(var)?)))?;
        match *op {
            Op::Select { condition, then, otherwise, .. } if flag(then) != flag(otherwise) => {
                Some(Op::Select { dst, condition, then: flag(then), otherwise: flag(otherwise) })
            }
            Op::Copy { src, .. } | Op::Select { then: src, .. } | Op::Unary { src, .. } => {
                Some(Op::Copy { dst, src: flag(src) })
            }
            // Only a private variable is computed from itself, and its flag is then set already.
            _ => (!op.uses(var)).then_some(Op::Copy { dst, src: Operand::Int(1) }),
        }
    };
    for block in body.blocks.values_mut() {
        let tracked = |quad: Quad| shadow(&quad.op).map(|op| Quad::new(op, quad.span)).into_iter().chain([quad]);
        block.quads = std::mem::take(&mut block.quads).into_iter().flat_map(tracked).collect();
    }
    flags[0]
}
