//! The ranges of values, and what a comparison of two values gives and shows.

use super::state::{Bound, Life, Region, State};
use super::value::{Base, Id, Moment, Term, Value};
use super::world::{Event, Thing, World};
use crate::analysis::values::interval::Interval;
use crate::ir::Comparison;

impl State {
    /// For a region: 0 if its address is nil, and 1 if not.
    pub fn range_of_symbol(&self, world: &World, id: Id) -> Interval {
        match (self.bound(id), world.thing(id)) {
            (Some(bound), _) => bound.range,
            (None, Thing::Number(range) | Thing::Pointee(range)) => range,
            (None, Thing::Truth(_)) => Interval::BOOLEAN,
            (None, _) => match world.block(id) {
                Some(block) if block.is_nil_if_empty && self.range(world, block.size).contains(0) => Interval::BOOLEAN,
                _ => Interval::exactly(1),
            },
        }
    }

    /// `None` if some value of it does not fit 64 bits.
    pub fn exact_range(&self, world: &World, term: Term) -> Option<Interval> {
        let Some(symbol) = term.symbol() else { return Some(Interval::exactly(term.constant)) };
        let (low, high) = self.range_of_symbol(world, symbol).ends();
        let [a, b] = [low, high].map(|end| i64::try_from(end * i128::from(term.scale) + i128::from(term.constant)));
        Some(Interval::exactly(a.ok()?).join(Interval::exactly(b.ok()?)))
    }

    pub fn range(&self, world: &World, term: Term) -> Interval {
        self.exact_range(world, term).unwrap_or(Interval::ALL)
    }

    /// Whether `a` is at least `margin` more than `b`.
    pub fn exceeds(&self, world: &World, a: Term, b: Term, margin: i64) -> bool {
        let least = match a.minus(b) {
            Some(difference) => Some(self.range(world, difference).low),
            None => self.range(world, a).low.checked_sub(self.range(world, b).high),
        };
        least.is_some_and(|least| least >= margin)
    }

    /// The value as a constant or as nil, if tests have shown it to be that.
    pub fn settled(&self, world: &World, value: Value) -> Value {
        if self.bounds.is_empty() {
            return value;
        }
        let base = match value.region().and_then(|id| self.bound(id)) {
            Some(Bound { range: Interval { high: 0, .. }, since, .. }) => Base::Nil(since),
            _ => value.base,
        };
        let constant = value.term.symbol().and_then(|_| self.range(world, value.term).constant());
        Value { base, term: constant.map_or(value.term, Term::exactly) }
    }

    pub fn may_be_nil(&self, world: &World, value: Value) -> bool {
        match value.base {
            Base::Region(id) => self.range_of_symbol(world, id).contains(0),
            Base::Routine(_) => false,
            _ => true,
        }
    }

    pub fn decide(&self, world: &World, comparison: Comparison, a: Value, b: Value) -> Option<bool> {
        let (a, b) = (self.settled(world, a), self.settled(world, b));
        if let (Some(a), Some(b)) = (a.as_term(), b.as_term()) {
            let ranges = (self.range(world, a), self.range(world, b));
            if let (Some(0), Some((inner, left, right))) = (b.as_constant(), as_comparison(world, a))
                && let (Some(holds), Some(is_equal)) = (self.decide(world, inner, left, right), equality(comparison))
            {
                return Some(holds != is_equal);
            }
            let is_as_signed = !comparison.is_unsigned() || ranges.0.is_natural() && ranges.1.is_natural();
            return match a.minus(b).filter(|_| is_as_signed).and_then(|it| self.exact_range(world, it)) {
                Some(difference) => Interval::decide(signed(comparison), difference, Interval::exactly(0)),
                None => decide_ranges(comparison, ranges.0, ranges.1),
            };
        }
        if a.base == b.base && matches!(a.base, Base::Region(_) | Base::Routine(_)) {
            let difference = self.exact_range(world, a.term.minus(b.term)?)?;
            return Interval::decide(signed(comparison), difference, Interval::exactly(0));
        }
        let is_equal = equality(comparison)?;
        (self.differs(world, a, b) || self.differs(world, b, a)).then_some(!is_equal)
    }

    /// Of values with different bases.
    fn differs(&self, world: &World, a: Value, b: Value) -> bool {
        let is_live = |id| self.look(world, id, |region| region.life == Life::Live) && !self.may_be_nil(world, a);
        match (a.base, b.base) {
            // What nothing has set is taken for rubbish, which a test for nil does not stop.
            (Base::Unset(_), _) if b.is_zero() => true,
            _ if b.is_zero() => !self.may_be_nil(world, a),
            (Base::Routine(_), Base::Routine(_)) => true,
            (Base::Region(a_id), Base::Region(b_id)) if a.term == Term::ZERO && b.term == Term::ZERO => {
                let is_apart = |it: &Region| match it.life {
                    Life::Live => true,
                    Life::Vague => self.is_hidden(world, a),
                    Life::Freed(_) => false,
                };
                is_live(a_id) && self.look(world, b_id, is_apart) && !world.is_gone(b_id)
            }
            _ => false,
        }
    }

    /// Notes that the comparison holds.
    pub fn assume(&mut self, world: &mut World, comparison: Comparison, a: Value, b: Value) {
        let (a, b) = (self.settled(world, a), self.settled(world, b));
        for (comparison, a, b) in [(comparison, a, b), (comparison.swapped(), b, a)] {
            match (a.base, b.as_term(), equality(comparison)) {
                (Base::Number, Some(b), _) => self.narrow(world, a.term, comparison, b),
                (Base::Region(id), Some(Term::ZERO), Some(is_nil)) if a.term == Term::ZERO => {
                    let since = if is_nil { world.now(Event::FoundNil) } else { Moment::NONE };
                    self.set_bound(Bound { id, range: Interval::exactly((!is_nil).into()), since });
                }
                // Its memory has been handed out again.
                (Base::Region(id), None, Some(true)) if self.freed(id).is_some() => {
                    self.expose(world, [id]);
                    self.region_mut(world, id).life = Life::Vague;
                }
                _ => {}
            }
        }
    }

    fn narrow(&mut self, world: &mut World, term: Term, comparison: Comparison, other: Term) {
        let Some(id) = term.symbol() else { return };
        let Some(wanted) = self.range(world, term).given(comparison, self.range(world, other)) else { return };
        let (low, high) = wanted.ends();
        let (low, high) = (low - i128::from(term.constant), high - i128::from(term.constant));
        let (low, high) = if term.scale < 0 { (-high, -low) } else { (low, high) };
        let (scale, known) = (i128::from(term.scale).abs(), self.range_of_symbol(world, id));
        let range = Interval::clamped(-(-low).div_euclid(scale), high.div_euclid(scale)).and_then(|it| it.meet(known));
        let Some(range) = range.filter(|&range| range != known) else { return };
        self.set_bound(Bound { id, range, since: Moment::NONE });
        if let Some((inner, left, right)) = world.comparison(id) {
            self.assume(world, if range.low == 0 { inner.negated() } else { inner }, left, right);
        }
    }
}

/// The comparison whose truth the term is.
pub fn as_comparison(world: &World, term: Term) -> Option<(Comparison, Value, Value)> {
    world.comparison(term.symbol().filter(|&symbol| term == Term::of(symbol))?)
}

/// Whether it asks for equality or for its opposite, unless it asks for an order.
fn equality(comparison: Comparison) -> Option<bool> {
    matches!(comparison, Comparison::Eq | Comparison::Ne).then_some(comparison == Comparison::Eq)
}

fn signed(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Below => Comparison::Lt,
        Comparison::BelowEq => Comparison::Le,
        Comparison::Above => Comparison::Gt,
        Comparison::AboveEq => Comparison::Ge,
        other => other,
    }
}

fn decide_ranges(comparison: Comparison, a: Interval, b: Interval) -> Option<bool> {
    match (a.constant(), b.constant()) {
        (Some(a), Some(b)) if comparison.is_unsigned() => {
            let [a, b] = [a, b].map(|value| Interval::exactly(value ^ i64::MIN));
            Interval::decide(signed(comparison), a, b)
        }
        _ => Interval::decide(comparison, a, b),
    }
}
