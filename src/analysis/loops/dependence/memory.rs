//! Pairs up what a loop writes with what it reads or writes, and finds for each pair that the oracle cannot part a
//! reason why different iterations never meet in it.

use rustc_hash::FxHashSet;

use super::bounds::{Bounds, Bytes};
use super::margins::{Either, Margins};
use super::nest::Nest;
use super::obstacle::Obstacle;
use super::rows::{Row, RowTest};
use super::setting::Setting;
use crate::analysis::alias::Footprint;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::LoopId;
use crate::analysis::loops::fresh::FreshCells;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{Access, Address, Callee, Op, Quad, Type};

const MOST_TESTS: usize = 12;
/// How many pairs the oracle may be asked about, and how many of those may need a proof.
const MOST_PAIRS: usize = 50_000;
const MOST_PROOFS: usize = 400;

/// What must hold on entry to a loop.
#[derive(Clone, Default)]
pub struct Tests {
    pub bounds: Vec<Either>,
    pub rows: Vec<RowTest>,
    /// The pairs of accesses that need them.
    pub reasons: Vec<[Point; 2]>,
}

impl Tests {
    pub fn is_empty(&self) -> bool {
        self.bounds.is_empty() && self.rows.is_empty()
    }

    pub fn add(&mut self, test: Either) -> Result<(), Obstacle> {
        if !test.always_holds() && !self.bounds.contains(&test) {
            self.bounds.push(test);
        }
        self.within_budget()
    }

    fn within_budget(&self) -> Result<(), Obstacle> {
        if self.bounds.len() + self.rows.len() > MOST_TESTS { Err(Obstacle::TooManyTests) } else { Ok(()) }
    }
}

/// What one quad reads, or what it writes.
pub struct Touch<'a> {
    pub point: Point,
    footprint: Footprint,
    writes: bool,
    /// `None` for a call.
    address: Option<&'a Polynomial>,
    size: Option<i64>,
    /// It touches only cells that its own iteration has allocated.
    is_fresh: bool,
}

impl Touch<'_> {
    fn bytes(&self) -> Option<Bytes> {
        Some(Bytes { start: self.address?.clone(), size: self.size? })
    }
}

/// The first writes.
pub type Pair<'a> = [&'a Touch<'a>; 2];

pub struct Memory<'a> {
    setting: &'a Setting<'a>,
    body: &'a Body<'a>,
    nest: &'a Nest,
    touches: Vec<Touch<'a>>,
    /// A test that only a loop of fewer iterations could pass is no proof.
    fewest_iterations: i64,
}

impl<'a> Memory<'a> {
    pub fn new(setting: &'a Setting<'a>, body: &'a Body<'a>, nest: &'a Nest, fewest_iterations: i64) -> Memory<'a> {
        let Setting { routine, oracle, .. } = *setting;
        let allocates = loop_quads(routine, body.of).any(|(_, quad)| matches!(quad.op, Op::Call { .. }));
        let fresh = allocates.then(|| FreshCells::new(routine, body, &setting.liveness, oracle));
        let is_fresh = |address| fresh.as_ref().is_some_and(|fresh| fresh.contain(address));
        let mut touches = Vec::new();
        let mut seen = FxHashSet::default();
        for (point, quad) in loop_quads(routine, body.of) {
            for (footprint, access, writes) in
                [(oracle.reads(quad), quad.read(), false), (oracle.writes(quad), quad.written(), true)]
            {
                let Some(footprint) = footprint else { continue };
                let address = access.map(|access| nest.address(point, &access));
                let size = access.and_then(|it: Access| i32::try_from(it.size?).ok()).map(i64::from);
                let is_fresh = access.map_or_else(|| touches_only(setting, quad, is_fresh), |it| is_fresh(it.address));
                if seen.insert((point.block, footprint, writes, address, size, is_fresh)) {
                    touches.push(Touch { point, footprint, writes, address, size, is_fresh });
                }
            }
        }
        Memory { setting, body, nest, touches, fewest_iterations }
    }

    /// Those that the oracle cannot part. Each write is also paired with itself.
    pub fn pairs(&self) -> Result<Vec<Pair<'_>>, Obstacle> {
        let writers = self.touches.iter().enumerate().filter(|(_, touch)| touch.writes);
        if writers.clone().count() * self.touches.len() > MOST_PAIRS {
            return Err(Obstacle::TooLarge);
        }
        let pairs = writers.flat_map(|(position, writer)| {
            let others = self.touches.iter().enumerate().filter(move |&(at, other)| !other.writes || at >= position);
            others.map(move |(_, other)| [writer, other])
        });
        Ok(pairs.filter(|[a, b]| self.setting.oracle.may_meet(a.footprint, b.footprint)).collect())
    }

    pub(super) fn independence(&self) -> Result<Tests, Obstacle> {
        let mut pairs = self.pairs()?;
        pairs.retain(|&pair| !self.is_parted_by_age(pair));
        let mut tests = Tests::default();
        for (position, &pair) in pairs.iter().enumerate() {
            if position == MOST_PROOFS {
                return Err(Obstacle::TooLarge);
            }
            let bounds = self.by_bounds(pair, self.body.of.id);
            if bounds.always_holds() {
                continue;
            }
            tests.reasons.push(pair.map(|touch| touch.point));
            match self.by_rows(pair) {
                Some((test, margins)) => {
                    tests.rows.extend(Some(test).filter(|test| !tests.rows.contains(test)));
                    tests.add(Either(vec![margins]))?;
                }
                None if bounds.may_hold() => tests.add(bounds)?,
                None => return Err(self.conflict(pair)),
            }
        }
        Ok(tests)
    }

    /// A cell that an iteration allocates is not another iteration's new cell, and did not exist when the loop was
    /// entered.
    fn is_parted_by_age(&self, [a, b]: Pair) -> bool {
        let is_old = |touch: &Touch| {
            let root = touch.address.and_then(|address| self.nest.root(self.setting.routine, address));
            root.is_some_and(|root| self.nest.is_fixed(&root.into()))
        };
        a.is_fresh && (b.is_fresh || is_old(b)) || b.is_fresh && is_old(a)
    }

    fn margins(&self) -> Margins<'a> {
        Margins::new(self.setting, self.nest, self.body.of, self.fewest_iterations)
    }

    fn bounds(&self, of: LoopId) -> Bounds<'a> {
        Bounds { nest: self.nest, iteration: self.nest.iteration(of), blank: self.margins() }
    }

    fn rows(&self, pair: Pair) -> Option<[Row<'a>; 2]> {
        let [a, b] = pair.map(|touch| Row::of(self.setting, self.nest, touch.address?));
        Some([a?, b?]).filter(|rows| rows.iter().any(|row| row.loaded.is_some()))
    }

    /// When the two never meet on different iterations of the given loop. For an inner loop that holds over all entries
    /// to it, and it must hold both accesses and have a fixed count.
    pub fn by_bounds(&self, pair: Pair, of: LoopId) -> Either {
        let [Some(a), Some(b)] = pair.map(Touch::bytes) else { return Either(Vec::new()) };
        // Two rows are in different objects or in one, and then where they lie in it decides.
        let within = |row: Row, bytes: Bytes| Bytes { start: row.within(&bytes.start), ..bytes };
        self.bounds(of).independence(match self.rows(pair) {
            Some([first, second]) => [within(first, a), within(second, b)],
            None => [a, b],
        })
    }

    fn by_rows(&self, pair: Pair) -> Option<(RowTest, Vec<Polynomial>)> {
        let [a, b] = self.rows(pair)?;
        let is_steady =
            |row: &Row| row.loaded.is_none_or(|(_, load)| !self.may_change(load.quad(self.setting.routine)));
        let mut margins = self.margins();
        let test = a.test(b, self.nest, self.nest.iteration(self.body.of.id), &mut margins)?;
        (is_steady(&a) && is_steady(&b)).then_some((test, margins.open))
    }

    /// Whether, by the oracle, the loop may write what the quad reads.
    pub fn may_change(&self, quad: &Quad) -> bool {
        let oracle = self.setting.oracle;
        let meets = |read| self.touches.iter().any(|touch| touch.writes && oracle.may_meet(touch.footprint, read));
        oracle.reads(quad).is_some_and(meets)
    }

    pub fn conflict(&self, pair: Pair) -> Obstacle {
        let [writer, other] = pair;
        let distance =
            writer.bytes().zip(other.bytes()).and_then(|(a, b)| self.bounds(self.body.of.id).distance([a, b]));
        let [writer, other] = pair.map(|touch| (touch.point, touch.footprint));
        Obstacle::Conflict { writer, other, other_writes: pair[1].writes, distance }
    }
}

/// A routine of the runtime that does no input or output touches only the objects of its arguments.
fn touches_only(setting: &Setting, call: &Quad, is_chosen: impl Fn(Address) -> bool) -> bool {
    let Op::Call { callee: Callee::External(external), ref args, .. } = call.op else { return false };
    let mut pointers = args.iter().filter(|&&argument| setting.routine.type_of(argument) == Type::Ptr);
    setting.outline.externals[external].is_some() && pointers.all(|&pointer| is_chosen(Address::of(pointer)))
}
