//! Reference counts: which strings are certain to be unshared, and which references are held for nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Footprint, RoutineOracle};
use crate::analysis::containers::bits::Bits;
use crate::analysis::dataflow::solver::{Direction, Meet, Problem, solve};
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::analysis::program::outline::Outline;
use crate::ir::{
    Argument, BinaryOp, BlockId, ChainCall, Comparison, Exit, Op, Operand, Quad, REFERENCES_OFFSET, Routine, Test,
    Type, VarId,
};

/// How many of a routine's tests are followed, and how many quads after one retain.
const MOST_TESTS: usize = 32;
const LONGEST_HOLD: usize = 200;

pub struct Counts<'a> {
    pub routine: &'a Routine,
    pub cfg: &'a Cfg,
    pub outline: &'a Outline,
    pub oracle: &'a RoutineOracle<'a>,
}

/// A block that ends by testing whether a string is shared, to copy it if so.
pub struct UniquenessTest {
    pub block: BlockId,
    /// Where an unshared string goes.
    pub onward: BlockId,
    string: VarId,
    count: Footprint,
}

/// All that runs between a retain and the releases that undo it.
pub struct Hold {
    pub releases: Vec<Point>,
    pub between: Vec<Point>,
}

impl Counts<'_> {
    /// The variable whose count the operation raises, if it does nothing else.
    pub fn retained(&self, op: &Op) -> Option<VarId> {
        match self.outline.runtime_call(op).map(|(effects, args)| (effects.name, args))? {
            ("pasq_retain", [value]) | ("pasq_replace", [Operand::Nil, value]) => value.as_var(),
            _ => None,
        }
    }

    fn releases(&self, op: &Op, value: VarId) -> bool {
        self.outline
            .runtime_call(op)
            .is_some_and(|(effects, args)| effects.name == "pasq_release" && args == [value.into()])
    }

    /// Whether it is a call that touches no count, whatever its arguments are. A catch stands for all of its `try`.
    fn spares_counts(&self, op: &Op) -> bool {
        self.outline.runtime_call(op).is_some_and(|(effects, _)| match effects.chain_call() {
            Some(call) => call != ChainCall::Catch,
            None => !effects.arguments.contains(&Argument::Changed),
        })
    }

    /// Each test, with whether its string is unshared, or else empty, on every path to it.
    pub fn uniqueness_tests(&self) -> Vec<(UniquenessTest, bool)> {
        let tests: Vec<_> = self.cfg.order().iter().filter_map(|&block| self.test_at(block)).take(MOST_TESTS).collect();
        if tests.is_empty() {
            return Vec::new();
        }
        let mut numbers = FxHashMap::default();
        for string in
            tests.iter().map(|test| test.string).chain(self.routine.quads().filter_map(|it| self.unshared(&it.op)))
        {
            let next = numbers.len();
            numbers.entry(string).or_insert(next);
        }
        let mut problem = Unshared { counts: self, tests: &tests, numbers };
        let solution = solve(self.cfg, &mut problem);
        let is_idle = |test: &UniquenessTest| {
            let mut facts = solution.at_entry(test.block).to_vec();
            problem.pass_quads(test.block, &mut facts);
            facts.has(problem.numbers[&test.string])
        };
        let verdicts: Vec<bool> = tests.iter().map(is_idle).collect();
        tests.into_iter().zip(verdicts).collect()
    }

    /// The result of a call that gives an unshared string.
    fn unshared(&self, op: &Op) -> Option<VarId> {
        let (effects, _) = self.outline.runtime_call(op)?;
        op.def().filter(|_| matches!(effects.name, "pasq_string_unique" | "pasq_string_resize"))
    }

    fn test_at(&self, block: BlockId) -> Option<UniquenessTest> {
        let ending = &self.routine.blocks[block];
        let Exit::Branch { test: Test { comparison: Comparison::Ne, left, right: Operand::Int(1) }, then, otherwise } =
            ending.exit
        else {
            return None;
        };
        let (load, copy) = (ending.quads.last()?, self.routine.blocks[then].quads.first()?);
        let Op::Load { dst, ty: Type::I64, address } = load.op else { return None };
        let string =
            self.unshared(&copy.op).filter(|_| address.index.is_none() && address.offset == REFERENCES_OFFSET)?;
        // The count may be read through the variable from which the string has just been copied.
        let assigns_either =
            |quad: &&Quad| quad.op.def().is_some_and(|var| var == string || address.base == var.into());
        let latest = ending.quads.iter().rfind(assigns_either).map(|quad| &quad.op);
        let copies_it = address.base == string.into() || latest == Some(&Op::Copy { dst: string, src: address.base });
        let count = self.oracle.footprint(&load.read()?);
        (left == dst.into() && then != otherwise && copies_it).then_some(UniquenessTest {
            block,
            onward: otherwise,
            string,
            count,
        })
    }

    /// `Ok` if every path from the retain comes to a release of the same value, no other path does, and nothing on the
    /// way may change or look at the count. Otherwise the quad that may, if that is the reason.
    pub fn hold_from(&self, retain: Point) -> Result<Hold, Option<Point>> {
        let retaining = retain.quad(self.routine);
        let (value, bytes) = self.retained(&retaining.op).zip(self.oracle.writes(retaining)).ok_or(None)?;
        let mut hold = Hold { releases: Vec::new(), between: Vec::new() };
        let (mut entered, mut left) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![(retain.block, retain.index + 1)];
        'blocks: while let Some((block, start)) = pending.pop() {
            for (point, quad) in points(self.routine, block).skip(start) {
                if self.releases(&quad.op, value) {
                    hold.releases.push(point);
                    continue 'blocks;
                } else if quad.op.def() == Some(value) || hold.between.len() + entered.len() > LONGEST_HOLD {
                    return Err(None);
                } else if self.may_touch_count(quad, bytes) {
                    return Err(Some(point));
                }
                hold.between.push(point);
            }
            let next = self.cfg.successors(block);
            if matches!(self.routine.blocks[block].exit, Exit::Return(_) | Exit::Try { .. })
                || next.contains(&retain.block)
            {
                return Err(None);
            }
            left.insert(block);
            pending.extend(next.iter().filter(|&&it| entered.insert(it)).map(|&it| (it, 0)));
        }
        let is_closed = entered.iter().all(|&block| self.cfg.predecessors(block).iter().all(|it| left.contains(it)));
        if is_closed && !hold.releases.is_empty() { Ok(hold) } else { Err(None) }
    }

    /// Code finds a count at a constant distance below the value: any other way there lies outside the variable.
    fn may_touch_count(&self, quad: &Quad, bytes: Footprint) -> bool {
        match quad.op {
            Op::Call { .. } => {
                let mut touched = [self.oracle.writes(quad), self.oracle.reads(quad)].into_iter().flatten();
                !self.spares_counts(&quad.op) && touched.any(|it| self.oracle.may_meet(it, bytes))
            }
            Op::Binary { op: BinaryOp::Add, right: Operand::Int(distance), .. } => distance == REFERENCES_OFFSET,
            Op::Binary { op: BinaryOp::Sub, right: Operand::Int(distance), .. } => distance == -REFERENCES_OFFSET,
            _ => [quad.read(), quad.written()].into_iter().flatten().any(|it| it.address.offset == REFERENCES_OFFSET),
        }
    }
}

/// The variables that hold nil, or a string whose count is 1.
struct Unshared<'a> {
    counts: &'a Counts<'a>,
    tests: &'a [UniquenessTest],
    numbers: FxHashMap<VarId, usize>,
}

impl Unshared<'_> {
    fn pass_quads(&self, block: BlockId, facts: &mut [u64]) {
        let Counts { routine, oracle, .. } = self.counts;
        for quad in &routine.blocks[block].quads {
            let is_unshared = match quad.op {
                Op::Copy { src: Operand::Var(src), .. } => self.numbers.get(&src).is_some_and(|&it| facts.has(it)),
                _ => self.counts.unshared(&quad.op).is_some(),
            };
            let may_share = match quad.op {
                Op::Call { .. } => !is_unshared && !self.counts.spares_counts(&quad.op),
                _ => quad.written().is_some_and(|it| it.address.offset == REFERENCES_OFFSET),
            };
            if may_share
                && oracle.writes(quad).is_some_and(|bytes| self.tests.iter().any(|it| oracle.may_meet(bytes, it.count)))
            {
                facts.fill(0);
            }
            match quad.op.def().and_then(|var| self.numbers.get(&var)) {
                Some(&number) if is_unshared => facts.add(number),
                Some(&number) => facts.remove(number),
                None => {}
            }
        }
    }
}

impl Problem for Unshared<'_> {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        self.numbers.len()
    }

    /// On the edge where a test fails the fact is not yet true, but the first quad there makes it so.
    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.pass_quads(block, facts);
        self.tests.iter().filter(|test| test.block == block).for_each(|test| facts.add(self.numbers[&test.string]));
    }
}
