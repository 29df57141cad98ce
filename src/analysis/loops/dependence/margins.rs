//! Conditions on the values with which a loop is entered. A margin is a polynomial that must not be negative.

use super::nest::{Corners, GREATEST_COEFFICIENT, Nest, greatest_coefficient};
use super::setting::Setting;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{BinaryOp, BlockId, Operand, Type};

/// With each term below 2^58, no sum or difference of corners can wrap.
const TERM_BITS: u32 = 58;
const MOST_TERMS: usize = 8;
const MOST_MARGINS: usize = 24;

/// Holds if all the margins of some list do. So one empty list always holds, and no list never does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Either(pub Vec<Vec<Polynomial>>);

impl Either {
    pub fn any(ways: impl IntoIterator<Item = Vec<Polynomial>>) -> Either {
        let mut kept: Vec<Vec<Polynomial>> = Vec::new();
        for way in ways {
            if way.is_empty() {
                return Either(vec![way]);
            } else if !kept.contains(&way) {
                kept.push(way);
            }
        }
        Either(kept)
    }

    pub fn always_holds(&self) -> bool {
        self.0.iter().any(Vec::is_empty)
    }

    pub fn may_hold(&self) -> bool {
        !self.0.is_empty()
    }
}

/// Margins that must all hold. Each method gives `None` if they cannot, or if that cannot be tested.
#[derive(Clone)]
pub(super) struct Margins<'a> {
    setting: &'a Setting<'a>,
    nest: &'a Nest,
    header: BlockId,
    /// Not negative when the loop makes enough iterations to matter.
    enough_iterations: Option<Polynomial>,
    pub open: Vec<Polynomial>,
}

impl<'a> Margins<'a> {
    pub fn new(setting: &'a Setting<'a>, nest: &'a Nest, of: &Loop, fewest_iterations: i64) -> Margins<'a> {
        let beyond_fewest = |(distance, step): (&Polynomial, i64)| {
            Some(distance.clone().offset(step.checked_mul(1 - fewest_iterations)?).reduced())
        };
        let enough_iterations = nest.fixed_count(of.id).and_then(beyond_fewest);
        Margins { setting, nest, header: of.header, enough_iterations, open: Vec::new() }
    }

    fn is_pointer(&self, operand: Operand) -> bool {
        self.setting.routine.type_of(operand) == Type::Ptr
    }

    pub fn is_address(&self, product: &[Operand]) -> bool {
        let is_symbol = |factor: Operand| factor.as_var().is_some_and(|var| self.nest.symbol(var).is_some());
        product.iter().any(|&factor| !is_symbol(factor) && self.is_pointer(factor))
    }

    fn range_of(&self, factor: Operand) -> Option<Interval> {
        let var = factor.as_var().filter(|_| !self.is_pointer(factor))?;
        Some(self.setting.ranges.entering(self.header, var))
    }

    /// The least and the greatest value as a true integer, if they are known.
    fn ends(&self, value: &Polynomial) -> Option<(i128, i128)> {
        let start = (i128::from(value.constant), i128::from(value.constant));
        value.terms().iter().try_fold(start, |(low, high), (product, times)| {
            let multiply = |all, &factor| Interval::exact(BinaryOp::Mul, all, self.range_of(factor)?);
            let (least, most) = product.iter().try_fold(Interval::exactly(1), multiply)?.ends();
            let (a, b) = (least * i128::from(*times), most * i128::from(*times));
            Some((low.checked_add(a.min(b))?, high.checked_add(a.max(b))?))
        })
    }

    fn is_natural(&self, value: &Polynomial) -> bool {
        self.ends(value).is_some_and(|(low, _)| low >= 0)
    }

    pub fn demand(&mut self, margin: Polynomial) -> Option<()> {
        let margin = margin.reduced();
        let is_negative = |value: &Polynomial| self.ends(value).is_some_and(|(_, high)| high < 0);
        if is_negative(&margin) || self.enough_iterations.clone().is_some_and(|it| is_negative(&it.plus(&margin))) {
            return None;
        }
        let follows = |a: &Polynomial, b: &Polynomial| self.is_natural(&a.clone().minus(b));
        if !self.is_natural(&margin) && !self.open.iter().any(|known| follows(&margin, known)) {
            self.open = self.open.iter().filter(|known| !follows(known, &margin)).cloned().collect();
            self.open.push(margin);
        }
        (self.open.len() <= MOST_MARGINS).then_some(())
    }

    /// Each of `lower` must lie at least `gap` below each of `upper`.
    pub fn demand_below(&mut self, lower: &[Polynomial], upper: &[Polynomial], gap: &Polynomial) -> Option<()> {
        lower
            .iter()
            .try_for_each(|low| upper.iter().try_for_each(|high| self.demand(high.clone().minus(low).minus(gap))))
    }

    /// Demands that the value is small enough for the machine's arithmetic on it to be that of true integers.
    pub fn demand_small(&mut self, value: &Polynomial) -> Option<()> {
        if greatest_coefficient(value) >= GREATEST_COEFFICIENT || value.terms().len() > MOST_TERMS {
            return None;
        }
        for (product, times) in value.terms() {
            if self.is_address(product) {
                // A pointer that is ever followed is far below the limit.
                (product.len() == 1 && times.abs() == 1).then_some(())?;
                continue;
            }
            let term = Polynomial::term(product.clone(), *times);
            if self.ends(&term).is_some_and(|(low, high)| low.abs().max(high.abs()) <= 1 << TERM_BITS) {
                continue;
            }
            let limit = 1 << ((TERM_BITS - times.unsigned_abs().ilog2() - 1) / product.len() as u32);
            for &factor in product {
                self.demand(Polynomial::from(factor).offset(limit))?;
                self.demand(Polynomial::from(limit).minus(&factor.into()))?;
            }
        }
        Some(())
    }

    /// The corners of a value, on the conditions that they need.
    pub fn corners(&mut self, value: &Polynomial) -> Option<Vec<Polynomial>> {
        let corners = self.small_corners(value)?;
        self.demand_unwrapped(corners.unwrapped)?;
        Some(corners.values)
    }

    fn small_corners(&mut self, value: &Polynomial) -> Option<Corners> {
        let corners = self.nest.corners(value, None)?;
        corners.values.iter().try_for_each(|corner| self.demand_small(corner))?;
        Some(corners)
    }

    pub fn demand_unwrapped(&mut self, mut values: Vec<(Polynomial, Type)>) -> Option<()> {
        let mut next = 0;
        while let Some((value, ty)) = values.get(next) {
            next += 1;
            let (corners, (low, high)) = (self.small_corners(value)?, ty.bounds());
            self.demand_below(&[low.into()], &corners.values, &0.into())?;
            self.demand_below(&corners.values, &[high.into()], &0.into())?;
            for inner in corners.unwrapped {
                values.extend(Some(inner).filter(|inner| !values.contains(inner)));
            }
        }
        Some(())
    }
}
