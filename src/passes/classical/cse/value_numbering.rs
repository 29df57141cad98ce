//! Value numbering over the dominator tree.
//!
//! Every value gets a number, written as an operand, so that an expression over numbers means the same wherever it
//! stands. The walk keeps a stack of the quads that may have written memory on the way to the present one.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::dominating::{Dominating, PureCall};
use super::reload::reload;
use crate::analysis::alias::Footprint;
use crate::analysis::dataflow::expression::Expression;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::dominators::Step;
use crate::analysis::graph::flow::Flow;
use crate::analysis::values::scoped::Scoped;
use crate::analysis::values::ssa::Phis;
use crate::ir::{
    Access, BinaryOp, BlockId, Callee, Condition, Exit, Initial, Object, Op, Operand, Quad, Routine, Test, Type, VarId,
};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

/// How many writers are examined for one load, and how many blocks for one join.
const SEARCH_LIMIT: usize = 400;

pub fn run(routine: &mut Routine, flow: &Flow, cx: &Context) {
    let mut walker = Walker {
        cx,
        flow,
        phis: Phis::new(routine, flow),
        numbers: Scoped::new(routine, Operand::Var),
        types: vec![Type::I64; routine.vars.len()],
        known: FxHashMap::default(),
        shadowed: Vec::new(),
        writers: Vec::new(),
        marks: Vec::new(),
        dominating: Dominating::default(),
        searched_for: vec![None; routine.blocks.len()],
        edits: Edits::default(),
    };
    for &step in flow.dominators.walk() {
        match step {
            Step::Enter(block) => walker.enter(routine, block),
            Step::Leave => walker.leave(),
        }
    }
    walker.edits.apply(routine);
}

fn not_repeated(quad: &Quad, earlier: &Quad, cx: &Context) -> String {
    let source = if matches!(earlier.op, Op::Store { .. }) { "stored" } else { "already found" };
    format!("{} is not repeated: the result was {source}{}", cx.describe(quad), cx.on_line(earlier.span))
}

fn is_runtime_variable(load: &Quad, cx: &Context) -> bool {
    let object = load.read().and_then(|access| access.address.object());
    matches!(object, Some(Object::Global(global)) if cx.outline.globals[global].initial == Initial::Imported)
}

#[derive(Clone, Copy)]
struct Known {
    point: Point,
    /// Held the value then, and still does if it still has this number.
    holder: Operand,
    number: Operand,
    /// For a load: its bytes, and how many writers came before it.
    memory: Option<(Access, usize)>,
}

#[derive(Clone, Copy)]
enum Writer {
    Quad { point: Point, footprint: Footprint, access: Option<Access> },
    Anything,
}

struct Walker<'a> {
    cx: &'a Context<'a>,
    flow: &'a Flow,
    phis: Phis,
    numbers: Scoped<Operand>,
    /// By number, the type that the value was wrapped to.
    types: Vec<Type>,
    known: FxHashMap<Expression, Known>,
    shadowed: Vec<(Expression, Option<Known>)>,
    writers: Vec<Writer>,
    marks: Vec<(usize, usize)>,
    dominating: Dominating,
    searched_for: Vec<Option<BlockId>>,
    edits: Edits,
}

impl Walker<'_> {
    fn enter(&mut self, routine: &mut Routine, block: BlockId) {
        self.numbers.enter();
        self.marks.push((self.shadowed.len(), self.writers.len()));
        self.dominating.enter();
        if let [from] = *self.flow.cfg.predecessors(block)
            && let Exit::Branch { test, then, otherwise } = routine.blocks[from].exit
            && then != otherwise
            && let Some(holding) = self.outcomes(routine, test)[usize::from(block != then)]
        {
            self.dominating.add_test(holding, routine.blocks[from].exit_span);
        }
        for position in 0..self.phis.at(block).len() {
            let number = self.new_number(Type::I64);
            self.numbers.set(self.phis.at(block)[position], number);
        }
        if self.flow.cfg.predecessors(block).len() > 1 {
            self.note_writers_on_the_way(routine, block);
        }
        for index in 0..routine.blocks[block].quads.len() {
            self.quad(routine, Point { block, index });
        }
        self.decide_branch(routine, block);
    }

    /// Over numbers, what holds if the test does, and what holds if it does not. A NaN leaves the second open.
    fn outcomes(&self, routine: &Routine, test: Test) -> [Option<Test>; 2] {
        let held = Test { left: self.number(test.left), right: self.number(test.right), ..test };
        let failed = Test { comparison: test.comparison.negated(), ..held };
        [Some(held), Some(failed).filter(|_| !routine.type_of(test.left).is_real())]
    }

    fn decide_branch(&self, routine: &mut Routine, block: BlockId) {
        let (cx, span) = (self.cx, routine.blocks[block].exit_span);
        let Exit::Branch { test, then, otherwise } = routine.blocks[block].exit else { return };
        let mut ways = self.outcomes(routine, test).into_iter().zip([then, otherwise]);
        if let Some((earlier, target)) =
            ways.find_map(|(test, target)| Some((self.dominating.shown_by(test?)?, target)))
            && cx.apply(span, || {
                format!("the test {} is not repeated: it was decided{}", cx.quote(span), cx.on_line(earlier))
            })
        {
            routine.blocks[block].exit = Exit::Jump(target);
        }
    }

    /// Tells whether the quad is a call without effects, which it then deals with.
    fn pure_call(&mut self, routine: &mut Routine, point: Point) -> bool {
        let (cx, quad) = (self.cx, point.quad(routine));
        let Op::Call { dst: Some(dst), callee: callee @ (Callee::Routine(_) | Callee::External(_)), ref args } =
            quad.op
        else {
            return false;
        };
        let facts = cx.oracle.call(quad);
        if facts.writes || facts.observable {
            return false;
        }
        let args: SmallVec<_> = args.iter().map(|&arg| self.number(arg)).collect();
        let is_undisturbed = |earlier: &&PureCall| {
            let since = &self.writers[earlier.writers..];
            let spares = |bytes, writer: &Writer| match *writer {
                Writer::Quad { footprint, .. } => !cx.oracle.may_meet(footprint, bytes),
                Writer::Anything => false,
            };
            cx.oracle
                .reads(quad)
                .is_none_or(|bytes| since.len() <= SEARCH_LIMIT && since.iter().all(|it| spares(bytes, it)))
        };
        let is_at_hand =
            |it: &&PureCall| self.number(it.holder) == it.number && routine.type_of(it.holder) == routine.vars[dst].ty;
        if let Some(earlier) = self.dominating.same_call(callee, &args).filter(is_at_hand).filter(is_undisturbed)
            && cx.apply(quad, || not_repeated(quad, earlier.point.quad(routine), cx))
        {
            point.quad_mut(routine).op = Op::Copy { dst, src: earlier.holder };
            self.numbers.set(dst, earlier.number);
        } else {
            let number = self.new_number(cx.outline.result_type(&quad.op));
            self.numbers.set(dst, number);
            self.dominating.add_call(PureCall {
                callee,
                args,
                point,
                holder: dst.into(),
                number,
                writers: self.writers.len(),
            });
        }
        true
    }

    /// Tells whether the quad is a check that a branch on the way has made, which it then removes.
    fn tested_check(&mut self, routine: &Routine, point: Point) -> bool {
        let (cx, quad) = (self.cx, point.quad(routine));
        let Op::Check { condition: Condition::Holds(test), .. } = quad.op else { return false };
        let Some(earlier) = self.outcomes(routine, test)[0].and_then(|test| self.dominating.shown_by(test)) else {
            return false;
        };
        let is_removed =
            cx.apply(quad, || format!("removed {}: it was tested{}", cx.describe(quad), cx.on_line(earlier)));
        if is_removed {
            self.edits.remove(point);
        }
        is_removed
    }

    fn leave(&mut self) {
        self.dominating.leave();
        self.numbers.leave();
        let (shadowed, writers) = self.marks.pop().expect("a block is left only after it is entered");
        self.writers.truncate(writers);
        for (expression, old) in self.shadowed.drain(shadowed..).rev() {
            match old {
                Some(old) => self.known.insert(expression, old),
                None => self.known.remove(&expression),
            };
        }
    }

    fn new_number(&mut self, ty: Type) -> Operand {
        self.types.push(ty);
        VarId::new(self.types.len() - 1).into()
    }

    fn number(&self, operand: Operand) -> Operand {
        operand.as_var().map_or(operand, |var| self.numbers.get(var))
    }

    fn numbered(&self, mut access: Access) -> Access {
        access.address.base = self.number(access.address.base);
        access.address.index = access.address.index.map(|index| self.number(index));
        access
    }

    /// Notes the writers on all paths from the join's immediate dominator to it.
    fn note_writers_on_the_way(&mut self, routine: &Routine, join: BlockId) {
        let top = self.flow.dominators.parent(join);
        let mut pending = self.flow.cfg.predecessors(join).to_vec();
        let mut budget = SEARCH_LIMIT;
        while let Some(block) = pending.pop() {
            if Some(block) == top || self.searched_for[block.index()].replace(join) == Some(join) {
                continue;
            }
            let Some(left) = budget.checked_sub(1) else { return self.writers.push(Writer::Anything) };
            budget = left;
            points(routine, block).for_each(|(point, quad)| self.note_writer(point, quad));
            pending.extend(self.flow.cfg.predecessors(block));
        }
    }

    fn note_writer(&mut self, point: Point, quad: &Quad) {
        if let Some(footprint) = self.cx.oracle.writes(quad) {
            let access = quad.written().map(|access| self.numbered(access));
            self.writers.push(Writer::Quad { point, footprint, access });
        }
    }

    /// A writer since the load or store that may have changed its bytes.
    fn disturber(&self, known: &Known) -> Option<Writer> {
        let (loaded, earlier) = known.memory?;
        if self.writers.len() - earlier > SEARCH_LIMIT {
            return Some(Writer::Anything);
        }
        let oracle = self.cx.oracle;
        let bytes = oracle.footprint(&loaded);
        self.writers[earlier..].iter().rev().copied().find(|writer| match *writer {
            Writer::Quad { footprint, access, .. } => {
                oracle.may_meet(footprint, bytes) && access.is_none_or(|access| oracle.may_overlap(&access, &loaded))
            }
            Writer::Anything => true,
        })
    }

    fn quad(&mut self, routine: &mut Routine, point: Point) {
        if self.pure_call(routine, point) || self.tested_check(routine, point) {
            return;
        }
        let quad = point.quad(routine);
        self.note_writer(point, quad);
        let expression = (!matches!(quad.op, Op::Call { .. })).then(|| {
            let mut op = quad.op.clone();
            op.for_each_operand_mut(|operand| *operand = self.number(*operand));
            Expression::made_by(&op)
        });
        let expression = expression.flatten();
        let access = quad.read().or(quad.written()).map(|access| self.numbered(access));
        let memory = access.map(|access| (access, self.writers.len()));
        let (holder, number) = match (&quad.op, quad.op.def()) {
            (&Op::Copy { dst, src }, _) => return self.numbers.set(dst, self.number(src)),
            (&Op::Store { value, .. }, _) => (value, self.number(value)),
            (op, dst) => {
                let ty = self.cx.outline.result_type(op);
                let number = expression.and_then(|expression| self.reuse(routine, point, expression));
                let number = number.unwrap_or_else(|| self.new_number(ty));
                dst.into_iter().for_each(|dst| self.numbers.set(dst, number));
                (dst.map_or(Operand::Nil, Operand::Var), if dst.is_some() { number } else { Operand::Nil })
            }
        };
        // A quad that became a copy leaves the first holder in charge.
        if let Some(expression) = expression.filter(|_| !matches!(point.quad(routine).op, Op::Copy { .. })) {
            let old = self.known.insert(expression, Known { point, holder, number, memory });
            self.shadowed.push((expression, old));
        }
    }

    /// Wraps a 64-bit product or quotient that is at hand, rather than compute it again to a narrower type.
    fn wrap_known(&mut self, routine: &mut Routine, point: Point, expression: Expression) {
        let (cx, quad) = (self.cx, point.quad(routine));
        if let (Expression::Binary(op, ty, left, right), Some(dst)) = (expression, quad.op.def())
            && ty.is_integer()
            && (op == BinaryOp::Mul || op.divides())
            && let Some(known) = self.known.get(&Expression::Binary(op, Type::I64, left, right))
            && self.number(known.holder) == known.number
            && cx.apply(quad, || not_repeated(quad, known.point.quad(routine), cx))
        {
            point.quad_mut(routine).op = reload(dst, ty, known.holder);
        }
    }

    /// Replaces the quad if its value is at hand. Returns the value's number if that is known.
    fn reuse(&mut self, routine: &mut Routine, point: Point, expression: Expression) -> Option<Operand> {
        let (cx, quad) = (self.cx, point.quad(routine));
        let Some(&known) = self.known.get(&expression) else {
            self.wrap_known(routine, point, expression);
            return None;
        };
        let earlier = known.point.quad(routine);
        if let Some(writer) = self.disturber(&known) {
            // The runtime's own variables are loaded by code that the source does not show.
            if let Writer::Quad { point: obstacle, .. } = writer
                && !is_runtime_variable(quad, cx)
            {
                cx.decline(quad, || {
                    format!("{} is loaded again: {}", cx.name(quad), cx.conflict(obstacle.quad(routine), quad))
                });
            }
            return None;
        }
        let needs_wrap = match (&earlier.op, known.number) {
            (&Op::Store { ty, .. }, Operand::Var(number)) => ty != ty.register() && self.types[number.index()] != ty,
            (&Op::Store { ty, .. }, Operand::Int(value)) => ty.wrap(value) != value,
            _ => false,
        };
        if self.number(known.holder) == known.number && cx.apply(quad, || not_repeated(quad, earlier, cx)) {
            match (quad.op.def(), expression) {
                (Some(dst), Expression::Load(ty, _)) if needs_wrap => {
                    point.quad_mut(routine).op = reload(dst, ty, known.holder)
                }
                (Some(dst), _) => point.quad_mut(routine).op = Op::Copy { dst, src: known.holder },
                (None, _) => self.edits.remove(point),
            }
        }
        (!needs_wrap).then_some(known.number)
    }
}
