//! Available expressions as the source writes them, across calls.
//!
//! Temporaries are written out, so `a + b` is one formula wherever its operands live. A call makes available what
//! its callee computes on every path and does not kill afterwards, with the actuals put for the formals. This is
//! for people to read, and ignores integer widths; passes use `available`, and get such values by inlining.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Footprint, Oracle, RoutineOracle};
use crate::analysis::containers::bits::Bits;
use crate::analysis::dataflow::solver::{Direction, Meet, Problem, solve};
use crate::analysis::graph::cfg::{Cfg, Point};
use crate::ir::{
    Access, Address, BinaryOp, BlockId, Callee, Exit, Object, Op, Operand, Program, Quad, Routine, RoutineId, Site,
    Type, UnaryOp, VarId,
};
use crate::source::Span;

/// Deeper formulas are not followed, and a routine offers its callers no more than so many.
const DEEPEST: usize = 8;
const MOST_OFFERED: usize = 256;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula {
    /// A constant, or a variable with a name.
    Operand(Operand),
    Load {
        ty: Type,
        base: Rc<Formula>,
        index: Option<Rc<Formula>>,
        offset: i64,
    },
    Unary(UnaryOp, Rc<Formula>),
    Binary(BinaryOp, Rc<Formula>, Rc<Formula>),
}

impl Formula {
    fn parts(&self) -> Vec<&Rc<Formula>> {
        match self {
            Formula::Operand(_) => Vec::new(),
            Formula::Load { base, index, .. } => std::iter::once(base).chain(index).collect(),
            Formula::Unary(_, only) => vec![only],
            Formula::Binary(_, left, right) => vec![left, right],
        }
    }

    fn depth(&self) -> usize {
        1 + self.parts().iter().map(|part| part.depth()).max().unwrap_or(0)
    }

    /// `None` if some operand has no replacement.
    fn substituted(&self, replace: &impl Fn(Operand) -> Option<Rc<Formula>>) -> Option<Rc<Formula>> {
        Some(Rc::new(match self {
            Formula::Operand(operand) => return replace(*operand),
            Formula::Load { ty, base, index, offset } => {
                let index = index.as_ref().map_or(Some(None), |index| index.substituted(replace).map(Some))?;
                load(*ty, base.substituted(replace)?, index, *offset)
            }
            Formula::Unary(op, only) => Formula::Unary(*op, only.substituted(replace)?),
            Formula::Binary(op, left, right) => {
                Formula::Binary(*op, left.substituted(replace)?, right.substituted(replace)?)
            }
        }))
    }
}

/// The address of a field becomes part of the offset, as it is where the field is named.
fn load(ty: Type, base: Rc<Formula>, index: Option<Rc<Formula>>, offset: i64) -> Formula {
    if let Formula::Binary(BinaryOp::Add, start, distance) = &*base
        && let Formula::Operand(Operand::Int(distance)) = **distance
    {
        return load(ty, start.clone(), index, offset.wrapping_add(distance));
    }
    Formula::Load { ty, base, index, offset }
}

pub struct Entry {
    pub formula: Rc<Formula>,
    /// It is part of the arithmetic that turns indices into an address.
    pub is_address: bool,
    span: Span,
    /// The entries of its parts, and of theirs.
    parts: Vec<usize>,
    vars: Vec<VarId>,
    footprints: Vec<Footprint>,
}

/// The formulas of one routine, and those that are available at the start of each block.
pub struct Formulas<'a> {
    table: Table<'a>,
    at_entry: FxHashMap<BlockId, Vec<u64>>,
}

/// What each routine makes available to its callers, in its own names.
#[derive(Default)]
pub struct Offers(FxHashMap<RoutineId, Rc<[Rc<Formula>]>>);

impl<'a> Formulas<'a> {
    pub fn new(program: &'a Program, id: RoutineId, oracle: &'a Oracle, offers: &mut Offers) -> Formulas<'a> {
        let routine = &program.routines[id];
        let cfg = Cfg::new(routine);
        let mut table = Table {
            routine,
            oracle: oracle.routine(id),
            entries: Vec::new(),
            numbers: FxHashMap::default(),
            temporaries: FxHashMap::default(),
            made: FxHashMap::default(),
        };
        for quad in cfg.order().iter().flat_map(|&block| &routine.blocks[block].quads) {
            match quad.op {
                Op::Call { callee: Callee::Routine(callee), ref args, .. } => {
                    let offered = offers.of(program, callee, oracle);
                    table.add_call(quad, &program.routines[callee], args, &offered);
                }
                _ => table.add_quad(quad),
            }
        }
        let solution = solve(&cfg, &mut table);
        let at_entry = cfg.order().iter().map(|&block| (block, solution.at_entry(block).to_vec())).collect();
        Formulas { table, at_entry }
    }

    /// Where the routine itself computes the formula; `Span::NONE` if only a call does.
    pub fn span_of(&self, formula: &Formula) -> Span {
        self.table.numbers.get(formula).map_or(Span::NONE, |&number| self.table.entries[number].span)
    }

    /// Just before the point.
    pub fn at(&self, point: Point) -> Vec<&Entry> {
        let Some(mut facts) = self.at_entry.get(&point.block).cloned() else { return Vec::new() };
        self.table.routine.blocks[point.block].quads[..point.index]
            .iter()
            .for_each(|it| self.table.step(it, &mut facts));
        facts.members().map(|number| &self.table.entries[number]).collect()
    }
}

impl Offers {
    /// A call that is part of a recursion offers nothing to the routines on the way.
    fn of(&mut self, program: &Program, id: RoutineId, oracle: &Oracle) -> Rc<[Rc<Formula>]> {
        if let Some(known) = self.0.get(&id) {
            return known.clone();
        }
        self.0.insert(id, Rc::new([]));
        let (routine, formulas) = (&program.routines[id], Formulas::new(program, id, oracle, self));
        let returns = |block: &BlockId| matches!(routine.blocks[*block].exit, Exit::Return(_));
        let exits = routine.order.iter().copied().filter(returns).filter(|block| formulas.at_entry.contains_key(block));
        let common = exits.map(|block| formulas.at(Point::exit_of(routine, block))).reduce(|mut all, here| {
            all.retain(|entry| here.iter().any(|other| std::ptr::eq(*entry, *other)));
            all
        });
        let assigned: FxHashSet<VarId> = routine.quads().filter_map(|quad| quad.op.def()).collect();
        let is_unchanged = |entry: &&Entry| !entry.vars.iter().any(|var| assigned.contains(var));
        let offered = common.into_iter().flatten().filter(is_unchanged).map(|entry| entry.formula.clone());
        let offered: Rc<[_]> = offered.take(MOST_OFFERED).collect();
        self.0.insert(id, offered.clone());
        offered
    }
}

struct Table<'a> {
    routine: &'a Routine,
    oracle: RoutineOracle<'a>,
    /// Each comes after its parts.
    entries: Vec<Entry>,
    numbers: FxHashMap<Rc<Formula>, usize>,
    temporaries: FxHashMap<VarId, Rc<Formula>>,
    /// By quad, the entries that it computes, in order.
    made: FxHashMap<Site, Vec<usize>>,
}

impl Table<'_> {
    fn operand(&self, operand: Operand) -> Option<Rc<Formula>> {
        match operand.as_var().filter(|&var| self.routine.vars[var].name.is_none()) {
            Some(temporary) => self.temporaries.get(&temporary).cloned(),
            None => Some(Rc::new(Formula::Operand(operand))),
        }
    }

    fn formula(&self, op: &Op) -> Option<Rc<Formula>> {
        Some(Rc::new(match *op {
            Op::Unary { op: UnaryOp::Convert, src, .. }
                if src.as_var().is_some_and(|it| self.temporaries.contains_key(&it)) =>
            {
                return self.operand(src);
            }
            Op::Unary { op, src, .. } if op != UnaryOp::Convert => Formula::Unary(op, self.operand(src)?),
            Op::Binary { op, left, right, .. } => Formula::Binary(op, self.operand(left)?, self.operand(right)?),
            Op::Load { ty, address, .. } => {
                let index = address.index.map_or(Some(None), |index| self.operand(index).map(Some))?;
                load(ty, self.operand(address.base)?, index, address.offset)
            }
            _ => return None,
        }))
    }

    /// Marks the scaled indices in an address, and the sums that hold them. Tells whether there are any.
    fn mark_scaling(&mut self, formula: &Formula) -> bool {
        let is_scaling = match formula {
            Formula::Operand(operand) => return matches!(operand, Operand::Object(_)),
            Formula::Binary(BinaryOp::Mul, _, factor) => matches!(**factor, Formula::Operand(Operand::Int(_))),
            Formula::Binary(BinaryOp::Add, left, right) => self.mark_scaling(left) | self.mark_scaling(right),
            _ => false,
        };
        if let Some(&number) = self.numbers.get(formula) {
            self.entries[number].is_address |= is_scaling;
        }
        is_scaling
    }

    fn add_quad(&mut self, quad: &Quad) {
        for operand in quad.read().or(quad.written()).into_iter().flat_map(|access| access.address.operands()) {
            self.operand(operand).inspect(|formula| _ = self.mark_scaling(formula));
        }
        let Some(formula) = self.formula(&quad.op).filter(|formula| formula.depth() <= DEEPEST) else { return };
        if !matches!(quad.op, Op::Unary { op: UnaryOp::Convert, .. }) {
            let number = self.enter(&formula, quad.read());
            if self.entries[number].span.is_none() {
                self.entries[number].span = quad.span;
            }
            self.made.insert(quad.site, vec![number]);
        }
        self.temporaries
            .extend(quad.op.def().filter(|&dst| self.routine.vars[dst].name.is_none()).map(|dst| (dst, formula)));
    }

    fn add_call(&mut self, quad: &Quad, callee: &Routine, args: &[Operand], offered: &[Rc<Formula>]) {
        let actual = |operand: Operand| match operand {
            Operand::Var(var) => self.operand(*args.get(callee.params.iter().position(|it| it.var == var)?)?),
            Operand::Object(Object::Slot(_)) => None,
            _ => self.operand(operand),
        };
        let formulas: Vec<_> = offered.iter().filter_map(|formula| formula.substituted(&actual)).collect();
        let made = formulas.iter().filter(|it| it.depth() <= DEEPEST).map(|it| self.enter(it, None)).collect();
        self.made.insert(quad.site, made);
    }

    fn enter(&mut self, formula: &Rc<Formula>, access: Option<Access>) -> usize {
        let number = self.numbers.get(formula).copied().unwrap_or_else(|| self.new_entry(formula));
        let footprint =
            access.map(|access| self.oracle.footprint(&access)).or_else(|| self.footprint_in_callee(formula));
        self.entries[number].footprints.extend(footprint);
        number
    }

    /// What a load reads that has no quad in this routine.
    fn footprint_in_callee(&self, formula: &Formula) -> Option<Footprint> {
        let Formula::Load { ty, ref base, ref index, offset } = *formula else { return None };
        let base = if let Formula::Operand(base) = **base { base } else { Operand::Nil };
        let parameter = self.routine.params.iter().position(|it| it.by_reference && Operand::Var(it.var) == base);
        if let (Some(position), None) = (parameter, index) {
            return Some(self.oracle.footprint_of_parameter(position, offset, ty.size()));
        }
        let address = Address { base, index: index.as_ref().map(|_| Operand::Int(0)), offset };
        Some(self.oracle.footprint(&Access { address, size: Some(ty.size()), site: Site::UNKNOWN, writes: false }))
    }

    fn new_entry(&mut self, formula: &Rc<Formula>) -> usize {
        let (mut parts, mut vars) = (Vec::new(), Vec::new());
        for part in formula.parts() {
            if let Formula::Operand(operand) = **part {
                vars.extend(operand.as_var());
            } else {
                let number = self.numbers.get(part).copied().unwrap_or_else(|| self.enter(part, None));
                parts.extend(self.entries[number].parts.iter().copied().chain([number]));
                vars.extend(&self.entries[number].vars);
            }
        }
        let formula = formula.clone();
        self.numbers.insert(formula.clone(), self.entries.len());
        self.entries.push(Entry { formula, span: Span::NONE, is_address: false, parts, vars, footprints: Vec::new() });
        self.entries.len() - 1
    }

    fn step(&self, quad: &Quad, facts: &mut [u64]) {
        if let Some(written) = self.oracle.writes(quad) {
            let is_hit =
                |&number: &usize| self.entries[number].footprints.iter().any(|&it| self.oracle.may_meet(written, it));
            self.kill(facts, |number, entry| is_hit(&number) || entry.parts.iter().any(is_hit));
        }
        // An operand that was loaded earlier may have changed since.
        for &number in self.made.get(&quad.site).into_iter().flatten() {
            if self.entries[number].parts.iter().all(|&part| facts.has(part)) {
                facts.add(number);
            }
        }
        if let Some(assigned) = quad.op.def().filter(|&var| self.routine.vars[var].name.is_some()) {
            self.kill(facts, |_, entry| entry.vars.contains(&assigned));
        }
    }

    fn kill(&self, facts: &mut [u64], is_killed: impl Fn(usize, &Entry) -> bool) {
        let killed: Vec<usize> = facts.members().filter(|&number| is_killed(number, &self.entries[number])).collect();
        killed.into_iter().for_each(|number| facts.remove(number));
    }
}

impl Problem for Table<'_> {
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::OnEveryPath;

    fn width(&self) -> usize {
        self.entries.len()
    }

    fn transfer(&mut self, block: BlockId, facts: &mut [u64]) {
        self.routine.blocks[block].quads.iter().for_each(|quad| self.step(quad, facts));
    }
}
