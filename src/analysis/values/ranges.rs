//! Value range propagation, with widening: the range of each integer operand at each quad.
//!
//! A walk over the dominator tree narrows ranges by the branches and checks that it passes. A first walk assumes
//! nothing at loop headers, and so finds a safe bound for each variable there. Later walks assume that a variable
//! keeps the range with which it enters the loop, and whenever a back edge contradicts that, move an end
//! out: first to that of 32 bits, then to the safe bound. The result is that of a walk which nothing contradicted.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::fold;
use super::interval::Interval;
use super::scoped::{Origins, Scoped};
use super::ssa::Phis;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::dominators::Step;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::program::outline::Outline;
use crate::ir::{
    Access, Address, BinaryOp, BlockId, Comparison, Condition, Exit, Op, Operand, Quad, Routine, Test, Type, UnaryOp,
    VarId,
};

/// After this many walks every variable gets its safe bound.
const HOPEFUL_WALKS: usize = 7;

/// An access outside its variable is undefined, but programs do stray a little, and then should fail as they are
/// written. So only an access this far outside is taken to be impossible.
const STRAY_BYTES: i128 = 1 << 24;

/// Operands after the third are not recorded.
type Row = [Interval; 3];

pub struct Ranges {
    first_row: Vec<u32>,
    rows: Vec<Row>,
    phis: Phis,
    /// For each phi at a loop header, what the edges from outside bring.
    entering: Vec<Option<Interval>>,
    headers: Headers,
}

/// For some blocks, some variables in order, each with its range at the start of the block.
type Headers = FxHashMap<BlockId, Vec<(VarId, Interval)>>;

impl Ranges {
    pub fn new(routine: &Routine, flow: &Flow, outline: &Outline) -> Ranges {
        Ranges::watching(routine, flow, outline, Headers::default())
    }

    /// These also answer `at_header` and `entering`.
    pub fn with_headers(routine: &Routine, flow: &Flow, outline: &Outline) -> Ranges {
        let watched = |of: &Loop| {
            let mut vars = Vec::new();
            for block in of.blocks.iter().map(|&block| &routine.blocks[block]) {
                block.quads.iter().for_each(|quad| quad.op.for_each_use(|var| vars.push(var)));
                block.exit.for_each_use(|var| vars.push(var));
            }
            vars.sort_unstable();
            vars.dedup();
            (of.header, vars.into_iter().map(|var| (var, Interval::ALL)).collect())
        };
        Ranges::watching(routine, flow, outline, flow.loops.inner_first().map(watched).collect())
    }

    fn watching(routine: &Routine, flow: &Flow, outline: &Outline, headers: Headers) -> Ranges {
        let mut first_row = vec![0; routine.blocks.len()];
        let mut count = 0;
        for &block in flow.cfg.order() {
            first_row[block.index()] = count as u32;
            count += routine.blocks[block].quads.len() + 1;
        }
        let phis = Phis::new(routine, flow);
        let mut walker = Walker {
            routine,
            flow,
            outline,
            phis: &phis,
            first_row,
            rows: vec![[Interval::ALL; 3]; count],
            entering: vec![None; phis.count()],
            headers,
            joins: vec![Join::default(); phis.count()],
            present: Scoped::new(routine, |var| initial_range(routine, var)),
            origins: Origins::new(routine),
        };
        walker.solve();
        let Walker { first_row, rows, entering, headers, .. } = walker;
        Ranges { first_row, rows, phis, entering, headers }
    }

    /// The range, at the start of any iteration, of a variable that a loop reads.
    pub fn at_header(&self, header: BlockId, var: VarId) -> Interval {
        let watched = self.headers.get(&header).map_or(&[][..], Vec::as_slice);
        watched.binary_search_by_key(&var, |it| it.0).map_or(Interval::ALL, |position| watched[position].1)
    }

    /// The same at the start of the first iteration.
    pub fn entering(&self, header: BlockId, var: VarId) -> Interval {
        let always = self.at_header(header, var);
        self.on_entry(header, var).meet(always).unwrap_or(always)
    }

    /// The range with which a variable that a loop assigns enters it.
    pub fn on_entry(&self, header: BlockId, var: VarId) -> Interval {
        let phi = self.phis.numbered(header).find(|&(_, merged)| merged == var);
        phi.and_then(|(number, _)| self.entering[number]).unwrap_or(Interval::ALL)
    }

    /// The ranges of the quad's or exit's first operands, in the order of `for_each_operand`.
    pub fn operands(&self, point: Point) -> Row {
        self.rows[row_number(&self.first_row, point)]
    }

    /// An access without an index that covers all the bytes which the indexed store at `point` may write.
    pub fn bounds_of_store(&self, point: Point, store: &Quad) -> Option<Access> {
        let Op::Store { ty, address: address @ Address { index: Some(_), .. }, .. } = store.op else { return None };
        let index = Some(self.operands(point)[1]).filter(|it| it.magnitude() < 1 << 60)?;
        let size = Some(index.high.abs_diff(index.low) + ty.size());
        Some(Access { address: Address { index: None, ..address }.plus(index.low), size, ..store.written()? })
    }

    /// The result of the integer operation at `point` before it is wrapped to its type.
    pub fn unwrapped(&self, point: Point, op: &Op) -> Interval {
        unwrapped(op, self.operands(point))
    }

    /// The outcome of the comparison or branch at `point`, if it is always the same.
    pub fn decide(&self, routine: &Routine, point: Point, test: Test) -> Option<bool> {
        let [left, right, _] = self.operands(point);
        (routine.type_of(test.left) == Type::I64).then(|| Interval::decide(test.comparison, left, right))?
    }

    /// Whether the check at `point` cannot fail.
    pub fn proves(&self, routine: &Routine, point: Point, condition: Condition) -> bool {
        let [first, second, third] = self.operands(point);
        match condition {
            Condition::Holds(test) => self.decide(routine, point, test).or(fold::test(test)) == Some(true),
            Condition::Within { .. } => second.high <= first.low && first.high <= third.low,
            Condition::Inside { address, size, .. } => {
                let (least, most) = if address.index.is_some() { third.ends() } else { (0, 0) };
                let offset = i128::from(address.offset);
                i128::from(first.high) <= least + offset && most + offset + i128::from(size) <= second.low.into()
            }
            Condition::Fits { op, signed, .. } => Interval::exact(op, first, second)
                .is_some_and(|result| signed || [first, second, result].into_iter().all(Interval::is_natural)),
        }
    }
}

fn row_number(first_row: &[u32], point: Point) -> usize {
    first_row[point.block.index()] as usize + point.index
}

fn initial_range(routine: &Routine, var: VarId) -> Interval {
    match routine.params.iter().find(|param| param.var == var) {
        Some(param) => Interval::of_type(param.ty),
        None if routine.vars[var].ty == Type::I64 => Interval::exactly(0),
        None => Interval::ALL,
    }
}

fn unwrapped(op: &Op, [first, second, third]: Row) -> Interval {
    match *op {
        Op::Copy { .. } | Op::Unary { op: UnaryOp::Convert, .. } => first,
        Op::Unary { op: UnaryOp::Neg, .. } => Interval::binary(BinaryOp::Sub, Interval::exactly(0), first),
        Op::Unary { op: UnaryOp::Not, .. } => Interval { low: !first.high, high: !first.low },
        Op::Unary { op: UnaryOp::Abs, .. } => first.abs(),
        Op::Binary { op: BinaryOp::Mul, left, right, .. } if left == right => {
            Interval::binary(BinaryOp::Mul, first.abs(), first.abs())
        }
        Op::Binary { op, .. } => Interval::binary(op, first, second),
        Op::Compare { .. } => Interval::BOOLEAN,
        Op::Select { .. } => second.join(third),
        _ => Interval::ALL,
    }
}

/// What is known of one variable at one block where it merges.
#[derive(Clone, Copy, Default)]
struct Join {
    /// Over the edges passed so far in this walk.
    arrived: Option<Interval>,
    /// At a reentered block: what the last walk assumed, and what holds for certain.
    assumed: Option<Interval>,
    safe: Option<Interval>,
    /// How far each end has been found to move from the entering range.
    falls_to: Option<i64>,
    rises_to: Option<i64>,
}

impl Join {
    fn assume(&mut self) -> Interval {
        let Some(safe) = self.safe else { return Interval::ALL };
        let entering = self.arrived.and_then(|arrived| arrived.meet(safe)).unwrap_or(safe);
        let low = self.falls_to.map_or(entering.low, |low| low.clamp(safe.low, entering.low));
        let high = self.rises_to.map_or(entering.high, |high| high.clamp(entering.high, safe.high));
        *self.assumed.insert(Interval { low, high })
    }

    /// Ends a walk, and tells whether the assumption stood.
    fn settle(&mut self) -> bool {
        let (arrived, assumed) = (self.arrived.take(), self.assumed.take());
        let safe = *self.safe.get_or_insert(arrived.unwrap_or(Interval::ALL));
        let (Some(arrived), Some(assumed)) = (arrived.and_then(|it| it.meet(safe)), assumed) else { return true };
        let limits = if arrived.fits(Type::I32) { Interval::of_type(Type::I32) } else { Interval::ALL };
        self.falls_to = if arrived.low < assumed.low { Some(limits.low) } else { self.falls_to };
        self.rises_to = if arrived.high > assumed.high { Some(limits.high) } else { self.rises_to };
        arrived.is_within(assumed)
    }
}

struct Walker<'a> {
    routine: &'a Routine,
    flow: &'a Flow,
    outline: &'a Outline,
    phis: &'a Phis,
    joins: Vec<Join>,
    present: Scoped<Interval>,
    origins: Origins,
    first_row: Vec<u32>,
    rows: Vec<Row>,
    entering: Vec<Option<Interval>>,
    headers: Headers,
}

impl Walker<'_> {
    fn solve(&mut self) {
        self.walk();
        if !self.flow.cfg.order().iter().any(|&block| self.flow.cfg.is_reentered(block)) {
            return;
        }
        self.expect_steps();
        for _ in 0..HOPEFUL_WALKS {
            if self.walk() {
                return;
            }
        }
        self.joins.iter_mut().for_each(|join| (join.falls_to, join.rises_to) = (Some(i64::MIN), Some(i64::MAX)));
        self.walk();
    }

    /// Saves a walk: a variable that a loop adds to will rise, and one that it subtracts from will fall.
    fn expect_steps(&mut self) {
        for found in self.flow.loops.inner_first().filter(|found| found.depth == 1) {
            let mut steps = vec![(false, false); self.phis.at(found.header).len()];
            let merged = self.phis.at(found.header);
            for quad in found.blocks.iter().flat_map(|&block| &self.routine.blocks[block].quads) {
                let Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), left: Operand::Var(var), right, .. } =
                    quad.op
                else {
                    continue;
                };
                if let (Ok(position), Operand::Int(1)) = (merged.binary_search(&var), right) {
                    if op == BinaryOp::Add { steps[position].1 = true } else { steps[position].0 = true }
                }
            }
            for ((number, _), (falls, rises)) in self.phis.numbered(found.header).zip(steps) {
                let join = &mut self.joins[number];
                join.falls_to = (falls && !rises).then_some(i32::MIN.into());
                join.rises_to = (rises && !falls).then_some(i32::MAX.into());
            }
        }
    }

    /// Tells whether every assumption stood.
    fn walk(&mut self) -> bool {
        for &step in self.flow.dominators.walk() {
            match step {
                Step::Enter(block) => self.block(block),
                Step::Leave => {
                    self.present.leave();
                    self.origins.leave();
                }
            }
        }
        self.joins.iter_mut().map(Join::settle).filter(|stood| !stood).count() == 0
    }

    fn block(&mut self, block: BlockId) {
        self.present.enter();
        self.origins.enter(self.phis.at(block));
        if let [from] = *self.flow.cfg.predecessors(block) {
            self.take_edge(from, block);
        }
        let is_reentered = self.flow.cfg.is_reentered(block);
        for (number, var) in self.phis.numbered(block) {
            let join = &mut self.joins[number];
            self.entering[number] = join.arrived;
            self.present.set(var, if is_reentered { join.assume() } else { join.arrived.unwrap_or(Interval::ALL) });
        }
        for (var, range) in self.headers.get_mut(&block).into_iter().flatten() {
            *range = self.present.get(*var);
        }
        for (point, quad) in points(self.routine, block) {
            let row = self.record(point, |each| quad.op.for_each_operand(each));
            [quad.read(), quad.written()].into_iter().flatten().for_each(|access| self.learn_from_access(access));
            if let Op::Check { condition, .. } = quad.op {
                self.learn_from_check(condition);
            }
            if let Some(var) = quad.op.def() {
                if self.routine.vars[var].ty == Type::I64 {
                    self.present.set(var, unwrapped(&quad.op, row).wrap(self.outline.result_type(&quad.op)));
                }
                self.origins.assign(var, point);
            }
        }
        let exit = &self.routine.blocks[block].exit;
        self.record(Point::exit_of(self.routine, block), |each| exit.for_each_operand(each));
        for &target in self.flow.cfg.successors(block).iter().filter(|&&target| !self.phis.at(target).is_empty()) {
            self.present.enter();
            self.take_edge(block, target);
            for (number, var) in self.phis.numbered(target) {
                let (range, arrived) = (self.range(var.into()), &mut self.joins[number].arrived);
                *arrived = Some(arrived.map_or(range, |arrived| arrived.join(range)));
            }
            self.present.leave();
        }
    }

    fn record(&mut self, point: Point, operands: impl FnOnce(&mut dyn FnMut(Operand))) -> Row {
        let mut row = [Interval::ALL; 3];
        let mut cells = row.iter_mut();
        operands(&mut |operand| cells.next().into_iter().for_each(|cell| *cell = self.range(operand)));
        self.rows[row_number(&self.first_row, point)] = row;
        row
    }

    fn range(&self, operand: Operand) -> Interval {
        match operand {
            // What is learnt of a variable holds for its copies too.
            Operand::Var(var) => match self.origins.copied_from(var, self.routine) {
                Some(source) => self.present.get(var).meet(self.present.get(source)).unwrap_or(self.present.get(var)),
                None => self.present.get(var),
            },
            Operand::Int(value) => Interval::exactly(value),
            _ => Interval::ALL,
        }
    }

    fn take_edge(&mut self, from: BlockId, to: BlockId) {
        match self.routine.blocks[from].exit {
            Exit::Branch { test, then, otherwise } if then != otherwise => {
                let comparison = if to == then { test.comparison } else { test.comparison.negated() };
                self.learn(Test { comparison, ..test });
            }
            Exit::Switch { value, ref cases, otherwise } if to != otherwise && cases.len() <= 64 => {
                let leading = cases.iter().filter(|case| case.target == to);
                let range = leading.map(|case| Interval { low: case.low, high: case.high }).reduce(Interval::join);
                self.narrow(value, range);
            }
            _ => {}
        }
    }

    fn learn(&mut self, Test { comparison, left, right }: Test) {
        if self.routine.type_of(left) == Type::I64 {
            let (a, b) = (self.range(left), self.range(right));
            self.narrow(left, a.given(comparison, b));
            self.narrow(right, b.given(comparison.swapped(), a));
        }
    }

    fn learn_from_check(&mut self, condition: Condition) {
        match condition {
            Condition::Holds(test) => self.learn(test),
            Condition::Within { value, low, high } => {
                self.learn(Test { comparison: Comparison::Ge, left: value, right: low });
                self.learn(Test { comparison: Comparison::Le, left: value, right: high });
            }
            // If the runtime has allowed the bytes instead, the block still ends no sooner, and only checks read `end`.
            Condition::Inside { end, address, size, .. } => {
                let least = address.index.map_or(0, |index| self.range(index).ends().0);
                let reached = least + i128::from(address.offset) + i128::from(size);
                self.narrow(end, Interval::clamped(reached, i64::MAX.into()));
            }
            Condition::Fits { .. } => {}
        }
    }

    fn learn_from_access(&mut self, access: Access) {
        let (Some(object), Some(index), Some(1..)) = (access.address.object(), access.address.index, access.size)
        else {
            return;
        };
        let (size, offset) =
            (i128::from(self.outline.size_of(self.routine, object)), i128::from(access.address.offset));
        // The sum of index and offset wraps, so the indices that it allows may run over an end of the integers.
        let (low, high) = (-STRAY_BYTES - offset, size + STRAY_BYTES - offset);
        self.narrow(index, Interval::clamped(low, high).filter(|allowed| allowed.ends() == (low, high)));
    }

    /// Narrows an operand, and with it the variables from which it was computed by adding or scaling.
    /// An empty range means that the code never runs; nothing is made of that.
    fn narrow(&mut self, mut operand: Operand, mut allowed: Option<Interval>) {
        for _ in 0..4 {
            let Operand::Var(var) = operand else { return };
            let old = self.present.get(var);
            let Some(new) = allowed.and_then(|allowed| allowed.meet(old)).filter(|&new| new != old) else { return };
            self.present.set(var, new);
            let Some(source) = self.origins.of(var, self.routine).and_then(|op| self.invert(op, new)) else { return };
            (operand, allowed) = source;
        }
    }

    /// An operand of `op`, and the range in which it must lie for the result to lie in `result`.
    fn invert(&self, op: &Op, result: Interval) -> Option<(Operand, Option<Interval>)> {
        let (low, high) = result.ends();
        match *op {
            Op::Copy { src, .. } => Some((src, Some(result))),
            Op::Binary { op, ty, left, right, .. } => {
                let other = self.range(right);
                Interval::exact(op, self.range(left), other).filter(|exact| exact.fits(ty))?;
                let (least, most) = other.ends();
                let allowed = match op {
                    BinaryOp::Add => Interval::clamped(low - most, high - least),
                    BinaryOp::Sub => Interval::clamped(low + least, high + most),
                    _ if least == most && most > 0 => Interval::clamped(low.div_euclid(most), high.div_euclid(most)),
                    _ => return None,
                };
                Some((left, allowed))
            }
            _ => None,
        }
    }
}
