//! Writes the interchanged nest.
//!
//! The outer iterations are taken a strip at a time, so that the expanded variables fit slots of a fixed size. Each
//! strip gets three sweeps: one for the part before, one for each inner iteration, and one for the part after. A sweep
//! assigns only temporaries, and computes the induction variables from the values that they had on entry.

use rustc_hash::FxHashSet;

use super::legality::{Expanded, FEWEST_ITERATIONS, Plan};
use super::parts::Part;
use crate::analysis::graph::loop_body::loop_span;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{MOST_ITERATIONS, Role};
use crate::analysis::values::interval::Interval;
use crate::ir::{Address, BinaryOp, Comparison, Exit, Op, Operand, Quad, Routine, Slot, SlotId, Test, Type, VarId};
use crate::passes::edit::{Emitter, Renaming, Sequence, insert_before};
use crate::source::Span;

/// Short enough to stay in the first cache. Without expanded variables, a strip may be as long as it likes.
const STRIP: i64 = 512;
const LONGEST_STRIP: i64 = 1 << 30;
/// So many inner iterations share one sweep, and with it the loads and stores of the expanded variables, if they are
/// short.
const JAMMED_ITERATIONS: i64 = 4;
const LONGEST_JAMMED: usize = 16;

pub fn install(routine: &mut Routine, outer: &Loop, plan: &Plan) {
    let (preheader, span) = (outer.preheader.expect("loops have been given preheaders"), loop_span(routine, outer));
    let mut code = Sequence::after(routine, preheader, span);
    for &(test, holds) in &plan.parts.guards {
        let outcome = code.out.compare(test);
        let test = Test { comparison: Comparison::Eq, left: outcome, right: Operand::Int(holds.into()) };
        code.leave_unless(test, outer.header);
    }
    let repeats = [&plan.count, &plan.inner_count].map(|count| code.out.repeats(count));
    let mut outcomes =
        vec![code.out.has_iterations(repeats[0], FEWEST_ITERATIONS), code.out.has_iterations(repeats[1], 2)];
    outcomes.extend(plan.tests.bounds.iter().map(|test| code.out.holds(test)));
    code.leave_unless_all(outcomes, outer.header);

    let [iterations, inner_iterations] = repeats.map(|repeats| {
        let repeats = code.out.clamp(repeats, Interval { low: 0, high: MOST_ITERATIONS });
        code.out.offset(repeats, 1)
    });
    let longest = if plan.expanded.is_empty() { LONGEST_STRIP } else { STRIP };
    let arrays = plan.expanded.iter().map(|it| (it, new_array(code.out.routine, it))).collect();
    let (strips, _) = code.open_loop("strip", Operand::Int(0));
    let left = code.out.binary(BinaryOp::Sub, iterations, strips.counter.into());
    let length = code.out.clamp(left, Interval { low: 1, high: longest });
    let strip = Strip { plan, arrays, start: strips.counter, length, inner_iterations };
    strip.before(&mut code);
    strip.inner(&mut code);
    strip.after(&mut code);
    code.close_loop(strips, longest, iterations);
    code.out.finish_scalars(&plan.scalars, iterations);
    let blocks = code.finish(Exit::Jump(outer.exits[0].1));
    insert_before(routine, outer.header, &blocks);
}

fn new_array(routine: &mut Routine, expanded: &Expanded) -> SlotId {
    let name = routine.vars[expanded.var].name.clone().unwrap_or("expanded".into());
    routine.slots.push(Slot { name, size: STRIP as u64 * expanded.ty.size(), align: 16, span: Span::NONE })
}

struct Strip<'a> {
    plan: &'a Plan,
    arrays: Vec<(&'a Expanded, SlotId)>,
    /// The number of its first outer iteration.
    start: VarId,
    length: Operand,
    inner_iterations: Operand,
}

/// One iteration of a sweep.
struct Iteration<'a, 'b> {
    out: &'a mut Emitter<'b>,
    values: Renaming,
    /// Counts within the strip.
    position: VarId,
}

impl Strip<'_> {
    fn before(&self, code: &mut Sequence) {
        let has_stores = self.plan.parts.quads(Part::Before).iter().any(|quad| quad.written().is_some());
        if has_stores || self.arrays.iter().any(|(it, _)| it.is_set_before) {
            self.sweep(code, |iteration| {
                iteration.run(self.plan.parts.quads(Part::Before).iter());
                self.arrays.iter().filter(|(it, _)| it.is_set_before).for_each(|array| iteration.store(array));
            });
        }
    }

    fn inner(&self, code: &mut Sequence) {
        let is_short = self.plan.parts.quads(Part::Inner).len() <= LONGEST_JAMMED;
        let mut done = Operand::Int(0);
        if is_short && self.arrays.iter().any(|(it, _)| it.is_set_inside) {
            done = code.out.binary(BinaryOp::And, self.inner_iterations, Operand::Int(-JAMMED_ITERATIONS));
            self.inner_iterations(code, Operand::Int(0), done, JAMMED_ITERATIONS);
        }
        self.inner_iterations(code, done, self.inner_iterations, 1);
    }

    /// Does the inner iterations from `first` up to but not including `end`, so many in each sweep.
    fn inner_iterations(&self, code: &mut Sequence, first: Operand, end: Operand, jammed: i64) {
        let done = code.new_block();
        code.leave_unless(Test { comparison: Comparison::Lt, left: first, right: end }, done);
        let (iterations, _) = code.open_loop("iteration", first);
        self.sweep(code, |iteration| {
            self.resume(iteration, iterations.counter.into(), |it| it.is_set_before);
            (0..jammed).for_each(|_| iteration.run(self.plan.parts.quads(Part::Inner).iter()));
            self.arrays.iter().filter(|(it, _)| it.is_set_inside).for_each(|array| iteration.store(array));
            iteration.commit(&self.carried_in(Part::Inner));
        });
        code.close_loop(iterations, jammed, end);
        code.enter(done);
    }

    fn after(&self, code: &mut Sequence) {
        let mut kept = self.carried_in(Part::After);
        kept.extend(
            self.plan.scalars.iter().filter(|it| it.is_used_after && matches!(it.role, Role::Private)).map(|it| it.var),
        );
        let has_stores = self.plan.parts.quads(Part::After).iter().any(|quad| quad.written().is_some());
        if has_stores || !kept.is_empty() {
            self.sweep(code, |iteration| {
                self.resume(iteration, self.inner_iterations, |_| true);
                iteration.run(self.plan.parts.quads(Part::After).iter());
                iteration.commit(&kept);
            });
        }
    }

    /// The variables that the part hands from one outer iteration to the next.
    fn carried_in(&self, part: Part) -> Vec<VarId> {
        let carried =
            self.plan.scalars.iter().filter(|it| !it.is_private() && !matches!(it.role, Role::Induction { .. }));
        let is_assigned = |&var: &VarId| self.plan.parts.quads(part).iter().any(|quad| quad.op.def() == Some(var));
        carried.map(|scalar| scalar.var).filter(is_assigned).collect()
    }

    /// Gives the variables the values that they have after so many inner iterations.
    fn resume(&self, iteration: &mut Iteration, inner_iterations: Operand, is_loaded: impl Fn(&Expanded) -> bool) {
        let before = self.plan.parts.quads(Part::Before).iter().zip(&self.plan.is_repeatable);
        iteration.run(before.filter(|&(_, &is_repeatable)| is_repeatable).map(|(quad, _)| quad));
        self.arrays.iter().filter(|(it, _)| is_loaded(it)).for_each(|array| iteration.load(array));
        for (var, step) in &self.plan.inner_steps {
            let value = iteration.out.stepped(iteration.values.value((*var).into()), step, Type::I64, inner_iterations);
            iteration.values.set(*var, value);
        }
    }

    /// A loop over the outer iterations of the strip. What is the same for all of them is computed before it.
    fn sweep(&self, code: &mut Sequence, write: impl FnOnce(&mut Iteration)) {
        let (sweep, preheader) = code.open_loop("across", Operand::Int(0));
        let mut iteration = Iteration { out: &mut code.out, values: Renaming::default(), position: sweep.counter };
        for scalar in &self.plan.scalars {
            if let Role::Induction { step, ty } = &scalar.role {
                let first = iteration.out.stepped(scalar.var.into(), step, ty.register(), self.start.into());
                let value = iteration.out.stepped(first, step, *ty, sweep.counter.into());
                iteration.values.set(scalar.var, value);
            }
        }
        write(&mut iteration);
        let (invariant, varying) = self.split(std::mem::take(&mut code.out.quads), code.out.routine, sweep.counter);
        code.out.routine.blocks[preheader].quads.extend(invariant);
        code.out.quads = varying;
        code.close_loop(sweep, 1, self.length);
    }

    /// Every quad runs on every iteration, so one that can fail may come first. The sweep makes at least one iteration.
    fn split(&self, quads: Vec<Quad>, routine: &Routine, counter: VarId) -> (Vec<Quad>, Vec<Quad>) {
        let is_named = |var: &VarId| routine.vars[*var].name.is_some();
        let mut varying: FxHashSet<VarId> = quads.iter().filter_map(|quad| quad.op.def()).filter(is_named).collect();
        varying.insert(counter);
        quads.into_iter().partition(|quad| {
            let mut is_invariant = quad.op.def().is_some_and(|var| !varying.contains(&var));
            is_invariant &= quad.read().is_none() || !self.plan.unsteady.contains(&quad.site);
            quad.op.for_each_use(|var| is_invariant &= !varying.contains(&var));
            varying.extend(quad.op.def().filter(|_| !is_invariant));
            is_invariant
        })
    }
}

impl Iteration<'_, '_> {
    fn run<'q>(&mut self, quads: impl Iterator<Item = &'q Quad>) {
        quads.for_each(|quad| self.values.emit(self.out, quad.clone()));
    }

    fn commit(&mut self, vars: &[VarId]) {
        self.values.commit(self.out, vars);
    }

    fn element(&mut self, &(expanded, array): &(&Expanded, SlotId)) -> Address {
        let index = self.out.binary(BinaryOp::Mul, self.position.into(), Operand::Int(expanded.ty.size() as i64));
        Address { base: array.into(), index: Some(index), offset: 0 }
    }

    fn load(&mut self, array: &(&Expanded, SlotId)) {
        let (ty, address) = (array.0.ty, self.element(array));
        let value = self.out.load(ty, address);
        self.values.set(array.0.var, value);
    }

    fn store(&mut self, array: &(&Expanded, SlotId)) {
        let address = self.element(array);
        self.out.push(Op::Store { ty: array.0.ty, address, value: self.values.value(array.0.var.into()) });
    }
}
