//! The pointers that are known to be valid at a point, and so the quads that cannot fail there.
//!
//! A pointer is valid if it names a variable, is freshly allocated, or has been followed on every path: an access
//! outside its object, or to an object that has been freed, is undefined.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::solver::{Direction, Meet, Problem, Solution, affordable_width, solve};
use crate::analysis::containers::bits::Bits;
use crate::analysis::graph::cfg::Cfg;
use crate::ir::{
    Access, Argument, Behaviour, BinaryOp, BlockId, Callee, Comparison, Condition, Effects, Exit, ExternalId, Op,
    Operand, Quad, Returned, Routine, RoutineId, Test, Type, VarId,
};

/// Where a string or a dynamic array that is not nil keeps its count and its length.
const HEADER: std::ops::Range<i64> = -16..0;

/// A bit for each position.
pub type Parameters = u64;

/// What holds of a call, each with the arguments that must be valid for it.
#[derive(Clone, Copy, Default)]
pub struct Promise {
    pub cannot_fail: Option<Parameters>,
    pub gives_valid_pointer: Option<Parameters>,
}

#[derive(Default)]
pub struct Promises {
    pub routines: SecondaryMap<RoutineId, Promise>,
    pub externals: SecondaryMap<ExternalId, Promise>,
}

impl Promises {
    pub fn of(&self, call: &Op) -> Promise {
        match *call {
            Op::Call { callee: Callee::Routine(id), .. } => self.routines[id],
            Op::Call { callee: Callee::External(id), .. } => self.externals[id],
            _ => Promise::default(),
        }
    }
}

impl Promise {
    pub fn of(effects: &Effects) -> Promise {
        let followed = effects.arguments.iter().enumerate().filter(|&(_, &argument)| argument != Argument::Value);
        let only_counts = matches!(effects.name, "pasq_retain" | "pasq_release" | "pasq_replace");
        let cannot_fail = match effects.behaviour {
            _ if only_counts || effects.chain_call().is_some() => Some(0),
            Behaviour::Pure => Some(followed.map(|(position, _)| 1 << position).sum()),
            _ => None,
        };
        Promise { cannot_fail, gives_valid_pointer: (effects.returned == Returned::Fresh).then_some(0) }
    }
}

pub struct Followed<'a> {
    table: Table<'a>,
    solution: Solution<'a>,
}

impl<'a> Followed<'a> {
    /// `assumed` are taken to be valid on entry.
    pub fn new(routine: &Routine, cfg: &'a Cfg, promises: &'a Promises, assumed: Parameters) -> Followed<'a> {
        let mut table = Table {
            promises,
            bits: SecondaryMap::new(),
            width: 0,
            entering: SecondaryMap::new(),
            lengths: length_addresses(routine),
        };
        for (var, _) in routine.vars.iter().filter(|(_, var)| var.ty == Type::Ptr).take(affordable_width(cfg) / 2) {
            table.bits[var] = Some(table.width);
            table.width += 2;
        }
        let params = positions(assumed).filter_map(|position| table.bits[routine.params.get(position)?.var]);
        table.entering[routine.entry()] = params.collect();
        for &block in cfg.order() {
            if let [from] = *cfg.predecessors(block)
                && let Some(bit) = tested_not_nil(&routine.blocks[from].exit, block).and_then(|var| table.bits[var])
            {
                table.entering[block].push(bit + 1);
            }
        }
        let solution = solve(cfg, &mut Forwards { routine, table: &table });
        Followed { table, solution }
    }

    pub fn at_entry(&self, block: BlockId) -> Pointers<'_> {
        let mut facts = self.solution.at_entry(block).to_vec();
        self.table.enter(block, &mut facts);
        Pointers { table: &self.table, facts }
    }
}

pub fn positions(parameters: Parameters) -> impl Iterator<Item = usize> {
    (0..Parameters::BITS as usize).filter(move |position| parameters >> position & 1 != 0)
}

fn tested_not_nil(exit: &Exit, target: BlockId) -> Option<VarId> {
    let Exit::Branch { test: Test { comparison, left, right: Operand::Nil }, then, otherwise } = *exit else {
        return None;
    };
    let if_nil = match comparison {
        Comparison::Eq => then,
        Comparison::Ne => otherwise,
        _ => return None,
    };
    left.as_var().filter(|_| if_nil != target)
}

/// The temporaries that are set to `select(p <> nil, p - 8, &zero)`, which is how a length is found without a branch.
fn length_addresses(routine: &Routine) -> FxHashSet<VarId> {
    let temporaries = routine.quads().filter_map(|quad| Some((quad.op.def()?, &quad.op)));
    let origins: FxHashMap<VarId, &Op> = temporaries.filter(|&(var, _)| routine.vars[var].name.is_none()).collect();
    let origin = |operand: Operand| origins.get(&operand.as_var()?).copied();
    let is_length_address = |op: &Op| {
        let Op::Select { condition, then, otherwise: Operand::Object(_), .. } = *op else { return false };
        match origin(condition).zip(origin(then)) {
            Some((
                &Op::Compare { test: Test { comparison: Comparison::Ne, left: tested, right: Operand::Nil }, .. },
                &Op::Binary { op: BinaryOp::Add, left, right: Operand::Int(offset), .. },
            )) => tested == left && HEADER.contains(&offset),
            _ => false,
        }
    };
    origins.iter().filter(|(_, op)| is_length_address(op)).map(|(&var, _)| var).collect()
}

/// The facts at one point.
pub struct Pointers<'a> {
    table: &'a Table<'a>,
    facts: Vec<u64>,
}

impl Pointers<'_> {
    pub fn is_valid(&self, pointer: Operand) -> bool {
        self.table.is_valid(pointer, &self.facts)
    }

    /// Leaves aside a stack that runs out in a call outside any recursion.
    pub fn may_fail(&self, quad: &Quad) -> bool {
        let Pointers { table, facts } = self;
        let is_safe = |Access { address, .. }| {
            let is_not_nil = || table.bit(address.base).is_some_and(|bit| facts.has(bit + 1));
            self.is_valid(address.base) || address.index.is_none() && HEADER.contains(&address.offset) && is_not_nil()
        };
        match quad.op {
            Op::Call { .. } => !table.keeps(&quad.op, |promise| promise.cannot_fail, facts),
            Op::Check {
                condition: Condition::Holds(Test { comparison: Comparison::Ne, left, right: Operand::Nil }),
                ..
            } => !self.is_valid(left),
            Op::Check { .. } => true,
            _ => quad.op.may_overflow_quotient() || ![quad.read(), quad.written()].into_iter().flatten().all(is_safe),
        }
    }

    /// Goes past a quad that has not failed.
    pub fn step(&mut self, quad: &Quad) {
        self.table.step(quad, &mut self.facts);
    }

    /// Goes past a quad, and learns nothing from its accesses.
    pub fn assign(&mut self, op: &Op) {
        self.table.assign(op, &mut self.facts);
    }

    pub fn forget(&mut self, var: VarId) {
        self.table.set(var, false, &mut self.facts);
    }
}

struct Table<'a> {
    promises: &'a Promises,
    /// The bit that says that a pointer is valid. The next says that it is not nil.
    bits: SecondaryMap<VarId, Option<usize>>,
    width: usize,
    /// The bits that the only way into a block sets.
    entering: SecondaryMap<BlockId, Vec<usize>>,
    lengths: FxHashSet<VarId>,
}

impl Table<'_> {
    fn bit(&self, pointer: Operand) -> Option<usize> {
        self.bits[pointer.as_var()?]
    }

    fn is_valid(&self, pointer: Operand, facts: &[u64]) -> bool {
        matches!(pointer, Operand::Object(_) | Operand::Routine(_)) || self.bit(pointer).is_some_and(|it| facts.has(it))
    }

    fn keeps(&self, call: &Op, part: impl Fn(Promise) -> Option<Parameters>, facts: &[u64]) -> bool {
        let Op::Call { args, .. } = call else { return false };
        part(self.promises.of(call))
            .is_some_and(|needed| positions(needed).all(|position| self.is_valid(args[position], facts)))
    }

    fn enter(&self, block: BlockId, facts: &mut [u64]) {
        self.entering[block].iter().for_each(|&bit| facts.add(bit));
    }

    fn step(&self, quad: &Quad, facts: &mut [u64]) {
        let accesses = [quad.read(), quad.written()].into_iter().flatten().filter(|access| access.size > Some(0));
        accesses.filter_map(|access| self.bit(access.address.base)).for_each(|bit| facts.add(bit));
        self.assign(&quad.op, facts);
    }

    fn assign(&self, op: &Op, facts: &mut [u64]) {
        let Some(var) = op.def() else { return };
        let is_valid = match *op {
            Op::Copy { src, .. } | Op::Binary { op: BinaryOp::Add, left: src, .. } => self.is_valid(src, facts),
            Op::Select { .. } => self.lengths.contains(&var),
            _ => self.keeps(op, |promise| promise.gives_valid_pointer, facts),
        };
        self.set(var, is_valid, facts);
    }

    fn set(&self, var: VarId, is_valid: bool, facts: &mut [u64]) {
        let Some(bit) = self.bits[var] else { return };
        facts.remove(bit + 1);
        if is_valid { facts.add(bit) } else { facts.remove(bit) }
    }
}

struct Forwards<'a> {
    routine: &'a Routine,
    table: &'a Table<'a>,
}

impl Problem for Forwards<'_> {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        self.table.width
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.table.enter(block, facts);
        self.routine.blocks[block].quads.iter().for_each(|quad| self.table.step(quad, facts));
    }
}
