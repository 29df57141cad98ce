//! What holds on both of two paths.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cells::{Cell, Cells, MOST_CELLS};
use super::state::{Bound, Life, Region, State};
use super::value::{Base, Id, Term, Value};
use super::world::World;
use crate::analysis::values::interval::Interval;

struct Join<'j, 'p> {
    world: &'j mut World<'p>,
    sides: [&'j State; 2],
    /// At the head of a loop: the symbols that earlier widenings made for it.
    widened: Option<&'j mut Vec<Id>>,
    /// So that what is equal on each side stays equal.
    pairs: FxHashMap<(Value, Value), Value>,
    lost: Vec<Id>,
    /// The pointers that are nil or freed on each side.
    freed: Vec<(Id, Life)>,
    /// The result says less than the first side.
    is_weaker: bool,
}

/// Of the variables, only those at the `live` positions matter. The causes are the first side's.
pub fn join(world: &mut World, a: &State, b: &State, live: &[u32]) -> State {
    Join::new(world, [a, b], None).states(live).0
}

/// As `join`, but coarse enough to come to an end. Gives `None` if `a` already covers `b`.
pub fn widen(world: &mut World, a: &State, b: &State, live: &[u32], made: &mut Vec<Id>) -> Option<State> {
    let (state, is_weaker) = Join::new(world, [a, b], Some(made)).states(live);
    is_weaker.then_some(state)
}

impl<'j, 'p> Join<'j, 'p> {
    fn new(world: &'j mut World<'p>, sides: [&'j State; 2], widened: Option<&'j mut Vec<Id>>) -> Self {
        world.steps += sides[0].weight();
        let (pairs, lost, freed) = Default::default();
        Join { world, sides, widened, pairs, lost, freed, is_weaker: false }
    }

    fn states(mut self, live: &[u32]) -> (State, bool) {
        let [a, b] = self.sides;
        let mut vars = vec![Value::UNKNOWN; a.vars.len()];
        for position in live.iter().map(|&position| position as usize) {
            vars[position] = self.values(a.vars[position], b.vars[position], true);
        }
        let (regions, forgotten) = (self.all_regions(), a.forgotten.union(b.forgotten));
        let bounds = a.bounds.iter().filter_map(|&bound| self.bound(bound)).collect();
        let mut state = State { vars, regions, bounds, forgotten, handler: a.handler, causes: a.causes.clone() };
        self.freed.iter().for_each(|&(id, life)| state.region_mut(self.world, id).life = life);
        let is_older = |&id: &Id| a.is_hidden(self.world, Base::Region(id).into());
        let is_weaker = self.is_weaker || forgotten != a.forgotten;
        let is_weaker = is_weaker || self.widened.is_some() && self.lost.iter().any(is_older);
        state.expose(self.world, self.lost);
        (state, is_weaker)
    }

    fn bound(&mut self, bound: Bound) -> Option<Bound> {
        let other = self.sides[1].bound(bound.id);
        let joined = other.map(|other| Bound { range: bound.range.join(other.range), ..bound });
        self.is_weaker |= joined != Some(bound);
        joined.filter(|&joined| joined == bound || self.widened.is_none())
    }

    fn values(&mut self, a: Value, b: Value, is_variable: bool) -> Value {
        if a.is_like(b) {
            return a;
        }
        let (left, right) = (self.sides[0].settled(self.world, a), self.sides[1].settled(self.world, b));
        if left.is_like(right) {
            return left;
        }
        // One side may have learnt the value that both hold.
        if self.sides[1].settled(self.world, a).is_like(right) && self.widened.is_none() {
            return a;
        } else if self.sides[0].settled(self.world, b).is_like(left) && self.widened.is_none() {
            return b;
        }
        if let Some(&known) = self.pairs.get(&(a, b)) {
            return known;
        }
        self.world.steps += 1;
        let is_kept = is_variable || self.widened.is_none();
        let joined = if is_kept { self.different_values(left, right) } else { Value::UNKNOWN };
        self.is_weaker |= joined == Value::UNKNOWN && a != Value::UNKNOWN;
        self.lost.extend([left, right].iter().filter(|side| side.base != joined.base).filter_map(|side| side.region()));
        if self.widened.is_none() {
            self.pairs.insert((a, b), joined);
        }
        joined
    }

    fn different_values(&mut self, a: Value, b: Value) -> Value {
        let [left, right] = self.sides;
        let is_pointer = |value: Value| matches!(value.base, Base::Region(_) | Base::Routine(_)) || value.is_zero();
        if a.base == b.base && a.region().is_some() || a.as_term().is_some() && b.as_term().is_some() {
            let base = if a.region().is_some() { a.base } else { Base::Number };
            return Value { base, term: self.terms(a.term, b.term) };
        } else if !is_pointer(a) || !is_pointer(b) {
            return Value::UNKNOWN;
        }
        let may_be_nil = left.may_be_nil(self.world, a) || right.may_be_nil(self.world, b);
        let joined = self.world.pointer(may_be_nil);
        let id = joined.region().expect("a pointer has a region");
        if let Some(made) = &mut self.widened {
            let is_plain = |old: Id| made.contains(&old) && a.term == Term::ZERO && left.present(old).is_none();
            self.is_weaker |= !a.region().is_some_and(is_plain) || may_be_nil != left.may_be_nil(self.world, a);
            made.push(id);
        } else {
            let life = |side: &State, value: Value| Some(Life::Freed(side.freed(value.region()?)?));
            match (life(left, a), life(right, b)) {
                (Some(life), other) if other.is_some() || b.is_zero() => self.freed.push((id, life)),
                (None, Some(life)) if a.is_zero() => self.freed.push((id, life)),
                _ => {}
            }
        }
        joined
    }

    fn terms(&mut self, a: Term, b: Term) -> Term {
        let (old, new) = (self.sides[0].range(self.world, a), self.sides[1].range(self.world, b));
        let Some(made) = &mut self.widened else { return self.world.number(old.join(new)) };
        let range = Interval {
            low: if new.low < old.low { i64::MIN } else { old.low },
            high: if new.high > old.high { i64::MAX } else { old.high },
        };
        self.is_weaker |= range != old || !a.symbol().is_some_and(|old| made.contains(&old));
        let joined = self.world.number(range);
        made.extend(joined.symbol());
        joined
    }

    fn all_regions(&mut self) -> Vec<(Id, Rc<Region>)> {
        let [mut left, mut right] = self.sides.map(|side| side.regions.iter().peekable());
        let mut regions = Vec::with_capacity(self.sides[0].regions.len());
        while let Some(id) = left.peek().into_iter().chain(right.peek()).map(|(id, _)| *id).min() {
            let [a, b] = [&mut left, &mut right].map(|side| side.next_if(|it| it.0 == id).map(|(_, region)| region));
            let joined = match (a, b) {
                (Some(a), Some(b)) if Rc::ptr_eq(a, b) => Some(Rc::clone(a)),
                (Some(a), Some(b)) => Some(Rc::new(self.regions(a, b))),
                _ => self.one_region(id, a.or(b).expect("one side has it"), a.is_some()),
            };
            regions.extend(joined.map(|region| (id, region)));
        }
        regions
    }

    /// Of a region that only one side has.
    fn one_region(&mut self, id: Id, region: &Rc<Region>, is_left: bool) -> Option<Rc<Region>> {
        let other = self.sides[usize::from(is_left)];
        if let Some(block) = self.world.block(id) {
            // The other side may have freed it.
            self.lost.extend(block.is_dropped.then_some(id));
            let marked = || Rc::new(Region { is_conditional: true, ..Region::clone(region) });
            return Some(if region.is_conditional { Rc::clone(region) } else { marked() });
        } else if self.world.is_pointee(id) {
            // What is nil on one side cannot be followed there.
            let is_kept = self.widened.is_none() && other.range_of_symbol(self.world, id).high == 0;
            self.is_weaker |= is_left && (region.life != Life::Vague || !region.cells.is_blank());
            return (is_kept && region.life != Life::Vague).then(|| Rc::clone(region));
        }
        let untouched = other.untouched(self.world, id);
        Some(Rc::new(if is_left { self.regions(region, &untouched) } else { self.regions(&untouched, region) }))
    }

    fn regions(&mut self, a: &Region, b: &Region) -> Region {
        let life =
            if std::mem::discriminant(&a.life) == std::mem::discriminant(&b.life) { a.life } else { Life::Vague };
        let is_exposed = a.is_exposed || b.is_exposed || life == Life::Vague;
        let references = a.references.filter(|_| a.references == b.references);
        self.is_weaker |= (life, is_exposed, references) != (a.life, a.is_exposed, a.references);
        let cells = if a.cells == b.cells { a.cells.clone() } else { self.cells(&a.cells, &b.cells) };
        if is_exposed && !(a.is_exposed && b.is_exposed) {
            self.lost.extend(cells.list.iter().filter_map(|cell| cell.value.region()));
        }
        Region { cells, life, is_exposed, references, is_conditional: a.is_conditional || b.is_conditional }
    }

    fn cells(&mut self, a: &Cells, b: &Cells) -> Cells {
        let all = || a.list.iter().chain(&b.list);
        let mut ends: Vec<i64> = all().flat_map(|cell| [cell.start, cell.end]).collect();
        ends.sort_unstable();
        ends.dedup();
        self.world.steps += ends.len() / 2;
        let mut joined = Cells::all(if a.rest.is_like(b.rest) { a.rest } else { Value::UNKNOWN });
        self.is_weaker |= joined.rest != a.rest;
        for (&start, &end) in ends.iter().zip(ends.iter().skip(1)) {
            let (left, right) = (a.read(start..end), b.read(start..end));
            let value =
                if end - start <= 8 || left.is_like(right) { self.values(left, right, false) } else { Value::UNKNOWN };
            self.is_weaker |= value == Value::UNKNOWN && left != Value::UNKNOWN;
            joined.list.extend((value != joined.rest).then_some(Cell { start, end, value }));
        }
        if joined.list.len() > MOST_CELLS {
            (joined, self.is_weaker) = (Cells::all(Base::Unknown), true);
        }
        let is_lost = |cell: &&Cell| joined.read(cell.start..cell.end).base != cell.value.base;
        self.lost.extend(
            all().filter(|cell| cell.value.region().is_some()).filter(is_lost).filter_map(|it| it.value.region()),
        );
        joined
    }
}
