//! Conditional constant propagation. `const-prop` puts constants for the variables that hold them, folds what then can
//! be, and applies the identities of `algebra`.
//!
//! One walk over the dominator tree. Where paths join, a variable stays constant if it has the same value on every
//! edge that can be taken; at a loop header, only if the loop does not assign it.

use cranelift_entity::EntityRef;

use super::algebra::Algebra;
use super::simplify_cfg::only_target;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::dominators::Step;
use crate::analysis::graph::flow::Flow;
use crate::analysis::values::fold;
use crate::analysis::values::scoped::{Origins, Scoped};
use crate::analysis::values::ssa::Phis;
use crate::ir::{BinaryOp, BlockId, Callee, Condition, Exit, Object, Op, Operand, Routine};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let phis = Phis::new(routine, &flow);
    let mut constants =
        Scoped::new(routine, |var| Some(routine.vars[var].ty).filter(|ty| !ty.is_vector()).map(Operand::zero));
    routine.params.iter().for_each(|param| constants.set(param.var, None));
    let mut walker = Walker {
        cx,
        flow: &flow,
        phis: &phis,
        constants,
        origins: Origins::new(routine),
        arrived: vec![None; phis.count()],
        can_run: vec![false; routine.blocks.len()],
        edits: Edits::default(),
    };
    walker.can_run[routine.entry().index()] = true;
    for &step in flow.dominators.walk() {
        match step {
            Step::Enter(block) => walker.block(routine, block),
            Step::Leave => {
                walker.constants.leave();
                walker.origins.leave();
            }
        }
    }
    walker.edits.apply(routine);
}

struct Walker<'a> {
    cx: &'a Context<'a>,
    flow: &'a Flow,
    phis: &'a Phis,
    constants: Scoped<Option<Operand>>,
    origins: Origins,
    /// For each phi, once an edge has arrived: the constant that all have brought, if they agree.
    arrived: Vec<Option<Option<Operand>>>,
    can_run: Vec<bool>,
    edits: Edits,
}

impl Walker<'_> {
    fn block(&mut self, routine: &mut Routine, block: BlockId) {
        self.constants.enter();
        self.origins.enter(self.phis.at(block));
        let is_reentered = self.flow.cfg.is_reentered(block);
        for (number, var) in self.phis.numbered(block) {
            self.constants.set(var, self.arrived[number].flatten().filter(|_| !is_reentered));
        }
        for index in 0..routine.blocks[block].quads.len() {
            self.quad(routine, Point { block, index });
        }
        self.exit(routine, block);
        if !self.can_run[block.index()] && !self.may_be_entered_later(block) {
            return;
        }
        for target in routine.blocks[block].exit.targets() {
            self.can_run[target.index()] = true;
            for (number, var) in self.phis.numbered(target) {
                let value = self.constants.get(var);
                self.arrived[number] = Some(value.filter(|_| self.arrived[number].is_none_or(|other| other == value)));
            }
        }
    }

    /// Only a cycle with several entries can be entered at a block that no earlier edge reaches.
    fn may_be_entered_later(&self, block: BlockId) -> bool {
        let Flow { cfg, dominators, .. } = self.flow;
        cfg.predecessors(block)
            .iter()
            .any(|&from| cfg.rank(from) > cfg.rank(block) && !dominators.dominates(block, from))
    }

    fn substitute(&self, operand: &mut Operand) {
        *operand = operand.as_var().and_then(|var| self.constants.get(var)).unwrap_or(*operand);
    }

    fn quad(&mut self, routine: &mut Routine, point: Point) {
        let cx = self.cx;
        let quad = point.quad(routine);
        let mut op = quad.op.clone();
        op.for_each_operand_mut(|operand| self.substitute(operand));
        let algebra = Algebra { routine, origins: &self.origins };
        while let Some(simpler) = self.evaluate(routine, &op).or_else(|| algebra.simplify(&op)) {
            op = simpler;
        }
        if algebra.does_nothing(&op) || self.counts_nothing(&op) || self.checks_nothing(&op) {
            if cx.apply(quad, || format!("deleted {}: it can have no effect", cx.describe(quad))) {
                self.edits.remove(point);
            }
        } else if op != quad.op {
            let message = || match op {
                Op::Copy { src: Operand::Int(value), .. } => format!("{} is always {value}", cx.name(quad)),
                Op::Copy { src, .. } if src.is_constant() => format!("{} is a constant", cx.name(quad)),
                _ => format!("simplified {} with what is known of its operands", cx.describe(quad)),
            };
            if cx.apply(quad, message) {
                point.quad_mut(routine).op = op;
            }
        } else if cx.explains() {
            self.explain(routine, point);
        }
        let op = &point.quad(routine).op;
        if let Some(var) = op.def() {
            self.constants.set(var, fold::operation(op).filter(|_| matches!(op, Op::Copy { .. })));
            self.origins.assign(var, point);
        }
    }

    /// Whether it is a call that retains, releases or frees nothing but nil.
    fn counts_nothing(&self, op: &Op) -> bool {
        let Op::Call { dst: None, callee: Callee::External(id), ref args } = *op else { return false };
        let name = self.cx.outline.externals[id].map(|effects| effects.name);
        args.iter().all(|&argument| argument == Operand::Nil)
            && matches!(name, Some("pasq_retain" | "pasq_release" | "pasq_replace" | "pasq_free"))
    }

    /// Whether it is a pointer check on a variable whose bounds the runtime does not know.
    fn checks_nothing(&self, op: &Op) -> bool {
        matches!(op, Op::Check { condition: Condition::Inside { address, .. }, .. }
            if address.object().is_some_and(|object| self.cx.outline.watched_size(object).is_none()))
    }

    fn evaluate(&self, routine: &Routine, op: &Op) -> Option<Op> {
        let outline = self.cx.outline;
        match *op {
            Op::Copy { .. } => None,
            Op::Binary { dst, op, left: Operand::Object(object), .. } if op.finds_bounds() => {
                let size = outline.watched_size(object)?;
                Some(Op::Copy { dst, src: Operand::Int(if op == BinaryOp::BlockEnd { size } else { 0 }) })
            }
            Op::Load { dst, ty, address } => {
                let Some(Object::Global(global)) = address.object() else { return None };
                let is_fixed = address.index.is_none() && outline.is_never_written(global);
                Some(Op::Copy { dst, src: is_fixed.then(|| outline.initial_value(global, address.offset, ty))?? })
            }
            Op::Call { dst, callee: Callee::Indirect(Operand::Routine(id)), ref args } => outline
                .can_call_directly(routine, op, id)
                .then(|| Op::Call { dst, callee: Callee::Routine(id), args: args.clone() }),
            _ => Some(Op::Copy { src: fold::operation(op)?, dst: op.def()? }),
        }
    }

    fn explain(&self, routine: &Routine, point: Point) {
        let (cx, quad) = (self.cx, point.quad(routine));
        match quad.op {
            Op::Check { fault, condition } if fold::condition(condition) == Some(false) => {
                cx.decline(quad, || format!("{} stays: it always fails, with {}", cx.describe(quad), fault.message()));
            }
            Op::Binary { op, ty, left: Operand::Var(var), right, .. }
                if ty.is_real() && op == BinaryOp::Add && right == Operand::zero(ty) =>
            {
                cx.decline(quad, || {
                    format!("adding zero stays: it changes {} if that is -0.0", routine.quoted_name(var))
                });
            }
            _ => {}
        }
    }

    fn exit(&mut self, routine: &mut Routine, id: BlockId) {
        let block = &routine.blocks[id];
        if matches!(block.exit, Exit::Jump(_)) {
            return;
        }
        let mut exit = block.exit.clone();
        exit.for_each_operand_mut(|operand| self.substitute(operand));
        while let Some(simpler) = (Algebra { routine, origins: &self.origins }).simplify_exit(&exit) {
            exit = simpler;
        }
        exit = only_target(&exit).map_or(exit, Exit::Jump);
        let message = || match exit {
            Exit::Jump(_) => format!("{} always goes the same way", self.cx.quote(block.exit_span)),
            _ => format!("simplified {} with what is known of its operands", self.cx.quote(block.exit_span)),
        };
        if exit != block.exit && self.cx.apply(block.exit_span, message) {
            routine.blocks[id].exit = exit;
        }
    }
}
