//! Scalar evolution: the integers and pointers of a loop and of the loops inside it, as polynomials.
//!
//! In a polynomial, a variable of the routine stands for its value on entry to the loop. Whatever may change from
//! then on is a symbol, numbered after the variables. The definition of a symbol mentions only earlier ones.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::scalars::wrapping_type;
use super::setting::Setting;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::loop_body::Body;
use crate::analysis::graph::natural_loops::{Loop, LoopId};
use crate::analysis::loops::induction::Induction;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{Access, BlockId, Op, Operand, Routine, Type, VarId};

const MOST_CORNERS: usize = 16;
/// Coefficients and their products stay below this, so that they are true integers rather than residues.
pub(super) const GREATEST_COEFFICIENT: u64 = 1 << 56;

#[derive(Clone)]
pub(super) enum Symbol {
    /// Counts a loop's iterations from zero up to `max(0, distance) div step`, if that is known.
    Iteration(Option<(Polynomial, i64)>),
    Wrapped(Polynomial, Type),
    /// The pointer that the load at this point finds at this address.
    Loaded(Polynomial, Point),
    Unknown(Interval),
}

/// A polynomial lies between the least and the greatest of its corners, provided that nothing wraps.
#[derive(Default)]
pub(super) struct Corners {
    pub values: Vec<Polynomial>,
    /// Each of these values must fit its type.
    pub unwrapped: Vec<(Polynomial, Type)>,
}

pub struct Nest {
    first_symbol: usize,
    symbols: Vec<Symbol>,
    iterations: FxHashMap<LoopId, VarId>,
    /// By point, and by whether the access writes.
    addresses: FxHashMap<(Point, bool), Polynomial>,
}

impl Nest {
    pub fn new(setting: &Setting, induction: &Induction) -> Nest {
        let of = induction.body.of;
        let first_symbol = setting.routine.vars.len();
        let nest = Nest {
            first_symbol,
            symbols: Vec::new(),
            iterations: FxHashMap::default(),
            addresses: FxHashMap::default(),
        };
        let mut walker = Walker { setting, of, nest, values: FxHashMap::default() };
        walker.counters(induction);
        of.blocks.iter().for_each(|&block| walker.block(block));
        walker.nest
    }

    pub(super) fn symbol(&self, var: VarId) -> Option<&Symbol> {
        self.symbols.get(var.index().checked_sub(self.first_symbol)?)
    }

    pub(super) fn symbols_in<'a>(&'a self, value: &'a Polynomial) -> impl Iterator<Item = VarId> + 'a {
        value.vars().filter(|&var| self.symbol(var).is_some())
    }

    pub(super) fn is_fixed(&self, value: &Polynomial) -> bool {
        self.symbols_in(value).next().is_none()
    }

    /// The symbol that counts the loop's iterations.
    pub(super) fn iteration(&self, of: LoopId) -> VarId {
        self.iterations[&of]
    }

    pub(super) fn address(&self, point: Point, access: &Access) -> &Polynomial {
        &self.addresses[&(point, access.writes)]
    }

    /// The one term of an address that is a pointer.
    pub(super) fn root(&self, routine: &Routine, address: &Polynomial) -> Option<Operand> {
        let is_pointer = |operand: Operand| match operand.as_var().and_then(|var| self.symbol(var)) {
            Some(symbol) => matches!(symbol, Symbol::Loaded(..)),
            None => routine.type_of(operand) == Type::Ptr,
        };
        address.terms().iter().find(|(product, times)| *times == 1 && is_pointer(product[0])).map(|it| it.0[0])
    }

    /// The distance and the step of the loop's count, if they are the same on every entry to it.
    pub fn fixed_count(&self, of: LoopId) -> Option<(&Polynomial, i64)> {
        let Some(Symbol::Iteration(Some((distance, step)))) = self.symbol(self.iteration(of)) else { return None };
        self.is_fixed(distance).then_some((distance, *step))
    }

    /// For estimates: the greatest of these distances, divided by the step, is how often the loop may go on.
    pub fn likely_count(&self, of: LoopId) -> Option<(Vec<Polynomial>, i64)> {
        let Some(Symbol::Iteration(Some((distance, step)))) = self.symbol(*self.iterations.get(&of)?) else {
            return None;
        };
        let is_vague = |var| matches!(self.symbol(var), Some(Symbol::Unknown(range)) if range.magnitude() > 1 << 20);
        let is_telling = !self.without_wrapping(distance)?.0.vars().any(is_vague);
        Some((self.corners(distance, None).filter(|_| is_telling)?.values, *step))
    }

    /// How many bytes an address moves from one iteration to the next. For estimates: it takes it that nothing wraps.
    pub fn stride(&self, point: Point, access: &Access, of: LoopId) -> Option<i64> {
        self.stride_of(self.address(point, access), self.iteration(of))
    }

    fn stride_of(&self, value: &Polynomial, iteration: VarId) -> Option<i64> {
        let (value, _) = self.without_wrapping(value)?;
        let stays = |var| match self.symbol(var) {
            Some(Symbol::Loaded(address, _)) => self.stride_of(address, iteration) == Some(0),
            Some(Symbol::Unknown(_)) => false,
            _ => true,
        };
        value.split(iteration)?.0.as_constant().filter(|_| value.vars().all(stays))
    }

    /// The value as it is if the given ones fit their types.
    pub(super) fn without_wrapping(&self, value: &Polynomial) -> Option<(Polynomial, Vec<(Polynomial, Type)>)> {
        let (mut value, mut unwrapped) = (value.clone(), Vec::new());
        let wrapped =
            |var| if let Some(Symbol::Wrapped(inner, ty)) = self.symbol(var) { Some((var, inner, *ty)) } else { None };
        while let Some((var, inner, ty)) = value.vars().filter_map(wrapped).max_by_key(|it| it.0) {
            value = substitute(&value, var, inner)?;
            unwrapped.push((inner.clone(), ty));
        }
        Some((value, unwrapped))
    }

    /// Replaces each symbol but `kept` by its first and its last value, the latest symbol first.
    pub(super) fn corners(&self, value: &Polynomial, kept: Option<VarId>) -> Option<Corners> {
        let mut corners = Corners::default();
        let mut pending = vec![value.clone()];
        while let Some(value) = pending.pop() {
            let Some(var) = self.symbols_in(&value).filter(|&var| Some(var) != kept).max() else {
                if !corners.values.contains(&value) {
                    corners.values.push(value);
                }
                continue;
            };
            match self.symbol(var)? {
                Symbol::Iteration(count) => {
                    let (distance, step) = count.as_ref()?;
                    let (factor, rest) = value.split(var)?;
                    let farthest = product(&divided(&factor, *step).unwrap_or(factor), distance)?;
                    pending.extend([rest.clone().plus(&farthest), rest]);
                }
                Symbol::Wrapped(inner, ty) => {
                    corners.unwrapped.push((inner.clone(), *ty));
                    pending.push(substitute(&value, var, inner)?);
                }
                Symbol::Unknown(range) => {
                    pending.push(substitute(&value, var, &range.high.into())?);
                    pending.push(substitute(&value, var, &range.low.into())?);
                }
                Symbol::Loaded(..) => return None,
            }
            if corners.values.len() + pending.len() + corners.unwrapped.len() > MOST_CORNERS {
                return None;
            }
        }
        Some(corners)
    }
}

pub(super) fn greatest_coefficient(value: &Polynomial) -> u64 {
    value.terms().iter().map(|(_, times)| times.unsigned_abs()).fold(value.constant.unsigned_abs(), u64::max)
}

fn product(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    let is_exact = greatest_coefficient(a).saturating_mul(greatest_coefficient(b)) < GREATEST_COEFFICIENT;
    is_exact.then(|| a.times(b))
}

fn substitute(value: &Polynomial, var: VarId, by: &Polynomial) -> Option<Polynomial> {
    let (factor, rest) = value.split(var)?;
    Some(rest.plus(&product(&factor, by)?))
}

fn divided(value: &Polynomial, divisor: i64) -> Option<Polynomial> {
    let exactly = |times: i64| (times % divisor == 0).then(|| times / divisor);
    value.terms().iter().try_fold(Polynomial::from(exactly(value.constant)?), |sum, (product, times)| {
        Some(sum.plus(&Polynomial::term(product.clone(), exactly(*times)?)))
    })
}

struct Walker<'a> {
    setting: &'a Setting<'a>,
    of: &'a Loop,
    nest: Nest,
    /// What each block has merged or assigned, as far as the walk has come.
    values: FxHashMap<(BlockId, VarId), Polynomial>,
}

impl Walker<'_> {
    fn new_symbol(&mut self, symbol: Symbol) -> VarId {
        self.nest.symbols.push(symbol);
        VarId::new(self.nest.first_symbol + self.nest.symbols.len() - 1)
    }

    fn new_value(&mut self, symbol: Symbol) -> Polynomial {
        Operand::Var(self.new_symbol(symbol)).into()
    }

    /// `None` stands for the entry to the loop.
    fn value(&self, operand: Operand, mut block: Option<BlockId>) -> Polynomial {
        let Operand::Var(var) = operand else { return operand.into() };
        while let Some(at) = block {
            if let Some(value) = self.values.get(&(at, var)) {
                return value.clone();
            }
            block = self.above(at);
        }
        self.setting.ranges.entering(self.of.header, var).constant().map_or(operand.into(), Polynomial::from)
    }

    fn above(&self, block: BlockId) -> Option<BlockId> {
        self.setting.flow.dominators.parent(block).filter(|_| block != self.of.header)
    }

    fn evaluate(&self, value: &Polynomial, block: Option<BlockId>) -> Polynomial {
        value.substituted(|factor| self.value(factor, block))
    }

    fn block(&mut self, block: BlockId) {
        let Setting { routine, flow, phis, .. } = self.setting;
        let around = flow.loops.innermost(block).filter(|&id| id != self.of.id).map(|id| &flow.loops[id]);
        if let Some(inner) = around.filter(|it| it.header == block) {
            self.inner_header(inner);
        }
        for &var in phis.at(block) {
            if !self.values.contains_key(&(block, var)) {
                let value = self.new_value(Symbol::Unknown(Interval::ALL));
                self.values.insert((block, var), value);
            }
        }
        for (point, quad) in points(routine, block) {
            for access in [quad.read(), quad.written()].into_iter().flatten() {
                let parts = access.address.operands().map(|operand| self.value(operand, Some(block)));
                let address = parts.fold(Polynomial::from(access.address.offset), |sum, part| sum.plus(&part));
                self.nest.addresses.insert((point, access.writes), address);
            }
            if let Some(var) = quad.op.def().filter(|&var| matches!(routine.vars[var].ty, Type::I64 | Type::Ptr)) {
                let value = self.result(point, &quad.op);
                self.values.insert((block, var), value);
            }
        }
    }

    fn inner_header(&mut self, of: &Loop) {
        let Setting { routine, flow, ranges, .. } = self.setting;
        let has_one_entry = flow.cfg.predecessors(of.header).len() == of.latches.len() + 1;
        if has_one_entry {
            self.counters(&Induction::new(routine, &Body::new(routine, flow, of), ranges));
        } else {
            let iteration = self.new_symbol(Symbol::Iteration(None));
            self.nest.iterations.insert(of.id, iteration);
        }
    }

    /// Gives a loop the symbol for its iterations, and writes its basic induction variables in terms of that.
    fn counters(&mut self, induction: &Induction) {
        let Setting { routine, ranges, .. } = self.setting;
        let of = induction.body.of;
        let entry = self.above(of.header);
        // A loop that waits for two values to be equal may pass that point, and leave by another way.
        let count = induction.any_count(routine).filter(|count| count.is_bounded || of.exits.len() == 1);
        let iteration =
            self.new_symbol(Symbol::Iteration(count.map(|it| (self.evaluate(&it.distance, entry), it.step))));
        self.nest.iterations.insert(of.id, iteration);
        for (var, step, bits) in induction.basics() {
            let moved = self.evaluate(step, entry).times(&Operand::Var(iteration).into());
            let linear = self.value(var.into(), entry).plus(&moved);
            let value = match wrapping_type(bits, ranges.at_header(of.header, var)) {
                Some(ty) => self.new_value(Symbol::Wrapped(linear, ty)),
                None if bits == 64 => linear,
                None => continue,
            };
            self.values.insert((of.header, var), value);
        }
    }

    fn result(&mut self, point: Point, op: &Op) -> Polynomial {
        let Setting { routine, ranges, outline, .. } = self.setting;
        let (range, ty) = (ranges.unwrapped(point, op), outline.result_type(op));
        let value = Polynomial::computed_by(routine, op, |operand| Some(self.value(operand, Some(point.block))));
        let symbol = match (value.filter(Polynomial::is_small), op) {
            (Some(value), _) if range.fits(ty) => return value,
            // Arithmetic on bytes mostly means to wrap.
            (Some(value), _) if ty.size() > 1 => Symbol::Wrapped(value, ty),
            (_, Op::Load { ty: Type::Ptr, .. }) => Symbol::Loaded(self.nest.addresses[&(point, false)].clone(), point),
            _ if op.def().is_some_and(|var| routine.vars[var].ty == Type::Ptr) => Symbol::Unknown(Interval::ALL),
            _ => Symbol::Unknown(range.wrap(ty)),
        };
        self.new_value(symbol)
    }
}
