//! The range test: proves from their polynomials that two accesses share no byte on different iterations of a loop.
//!
//! There are two ways. Both move by one stride, and all that they touch on an iteration fits within that stride, as a
//! row of a matrix does. Or all that the one ever touches lies apart from all that the other does. Either may also hold
//! modulo some step, as for the columns of a matrix or for odd and even elements. Types play no part: a subscript may
//! stray into the next row.

use super::margins::{Either, Margins};
use super::nest::Nest;
use crate::analysis::loops::induction::GREATEST_STEP;
use crate::analysis::values::polynomial::{Polynomial, Product};
use crate::ir::{Operand, VarId};

const MOST_MODULI: usize = 3;

/// `size` bytes from `start`.
#[derive(Clone)]
pub(super) struct Bytes {
    pub start: Polynomial,
    pub size: i64,
}

pub(super) struct Bounds<'a> {
    pub nest: &'a Nest,
    /// Counts the iterations that must not meet.
    pub iteration: VarId,
    /// No margins yet.
    pub blank: Margins<'a>,
}

impl<'a> Bounds<'a> {
    /// When the two never meet on different iterations.
    pub fn independence(&self, pair: [Bytes; 2]) -> Either {
        let mut given = self.blank.clone();
        let Some(pair) = self.relative(pair, &mut given) else { return Either(Vec::new()) };
        let direct = self.ways(&pair, given.clone());
        let modular = self.moduli(&pair).into_iter().flat_map(|modulus| self.modulo(&pair, &modulus, given.clone()));
        Either::any(direct.into_iter().chain(modular.flatten()).map(|margins| margins.open))
    }

    /// How many iterations after the first the second comes to the same bytes, if that is a constant.
    pub fn distance(&self, pair: [Bytes; 2]) -> Option<i64> {
        let [a, b] = self.relative(pair, &mut self.blank.clone())?;
        let stride = self.stride(&a)?;
        let within = Bytes { start: a.start.split(self.iteration)?.1, size: a.size };
        // Where an inner loop steps further, the bytes are met on nearer iterations too.
        let stride = stride.as_constant().filter(|_| !self.steps_over(&within, &stride))?;
        let lead = a.start.minus(&b.start).as_constant()?;
        (lead.checked_rem(stride)? == 0 && lead != 0).then(|| lead / stride)
    }

    /// Measures both from where the first starts, so that what they have in common drops out.
    fn relative(&self, pair: [Bytes; 2], margins: &mut Margins) -> Option<[Bytes; 2]> {
        let [a, b] = pair.map(|bytes| {
            let (start, unwrapped) = self.nest.without_wrapping(&bytes.start)?;
            margins.demand_unwrapped(unwrapped)?;
            Some(Bytes { start, ..bytes })
        });
        let (a, b) = (a?, b?);
        let origin = keep_terms(&a.start, |product, _| !self.varies(product));
        Some([a, b].map(|bytes| Bytes { start: bytes.start.minus(&origin), ..bytes }))
    }

    fn varies(&self, product: &[Operand]) -> bool {
        product.iter().any(|factor| factor.as_var().is_some_and(|var| self.nest.symbol(var).is_some()))
    }

    fn stride(&self, bytes: &Bytes) -> Option<Polynomial> {
        bytes.start.split(self.iteration).map(|(factor, _)| factor).filter(|factor| self.nest.is_fixed(factor))
    }

    fn ways(&self, pair: &[Bytes; 2], given: Margins<'a>) -> Vec<Margins<'a>> {
        let [a, b] = pair;
        // Two that move as one are apart only in a loop too short to matter, so that is not worth a test.
        let move_as_one = a.start.clone().minus(&b.start).as_constant().is_some();
        let apart = [self.below(a, b, given.clone()), self.below(b, a, given.clone())];
        let apart = apart.into_iter().flatten().filter(|it| !move_as_one || it.open.len() == given.open.len());
        let stride = self.common_stride(pair);
        let signs =
            stride.iter().flat_map(|stride| [1, -1].map(|sign| self.in_slabs(pair, stride, sign, given.clone())));
        signs.flatten().chain(apart).collect()
    }

    fn below(&self, lower: &Bytes, upper: &Bytes, mut margins: Margins<'a>) -> Option<Margins<'a>> {
        let (lows, highs) = (margins.corners(&lower.start)?, margins.corners(&upper.start)?);
        margins.demand_below(&lows, &highs, &lower.size.into())?;
        Some(margins)
    }

    /// In a triangular nest the two ends of a row move by different amounts. Any of them gives a valid proof.
    fn common_stride(&self, pair: &[Bytes; 2]) -> Option<Polynomial> {
        let [a, b] = pair.each_ref().map(|bytes| self.nest.corners(&bytes.start, Some(self.iteration)));
        let corners = a?.values.into_iter().chain(b?.values);
        let strides: Option<Vec<Polynomial>> = corners.map(|it| Some(it.split(self.iteration)?.0)).collect();
        strides?.into_iter().min_by_key(|stride| (stride.terms().len(), stride.constant.unsigned_abs()))
    }

    fn in_slabs(
        &self,
        pair: &[Bytes; 2],
        stride: &Polynomial,
        sign: i64,
        mut margins: Margins<'a>,
    ) -> Option<Margins<'a>> {
        let moved = stride.times(&Operand::Var(self.iteration).into());
        if stride.as_constant().is_none_or(|bytes| bytes.unsigned_abs() > GREATEST_STEP) {
            margins.demand_small(stride)?;
            margins.corners(&moved)?;
        }
        let within = pair.clone().map(|bytes| Bytes { start: bytes.start.minus(&moved), ..bytes });
        let given = margins.open.len();
        self.demand_span(&within, &stride.scaled(sign), &mut margins)?;
        let is_hopeless = within.iter().any(|bytes| self.steps_over(bytes, stride));
        (margins.open.len() <= given || !is_hopeless).then_some(margins)
    }

    /// Whether one step of an inner loop is as long as the stride, so that a test could pass only if that loop made
    /// a single iteration.
    fn steps_over(&self, bytes: &Bytes, stride: &Polynomial) -> bool {
        let Some(stride) = stride.as_constant() else { return false };
        let is_long = |(product, times): &(Product, i64)| {
            self.varies(product) && (product.len() > 1 || times.unsigned_abs() >= stride.unsigned_abs())
        };
        bytes.start.terms().iter().any(is_long)
    }

    /// Neither may end more than `span` after the other starts.
    fn demand_span(&self, [a, b]: &[Bytes; 2], span: &Polynomial, margins: &mut Margins) -> Option<()> {
        let (these, those) = (margins.corners(&a.start)?, margins.corners(&b.start)?);
        margins.demand_below(&these, &those, &span.scaled(-1).offset(a.size))?;
        margins.demand_below(&those, &these, &span.scaled(-1).offset(b.size))
    }

    /// The steps of the two that are longer than they are, as a product and its positive coefficient.
    fn moduli(&self, [a, b]: &[Bytes; 2]) -> Vec<(Product, i64)> {
        let mut moduli = Vec::new();
        for (product, times) in a.start.terms().iter().chain(b.start.terms()).filter(|(it, _)| self.varies(it)) {
            let fixed: Product = product.iter().copied().filter(|&it| !self.varies(&[it])).collect();
            let modulus = (fixed, times.saturating_abs());
            if (!modulus.0.is_empty() || modulus.1 > a.size.max(b.size)) && !moduli.contains(&modulus) {
                moduli.push(modulus);
            }
        }
        moduli.truncate(MOST_MODULI);
        moduli
    }

    /// What is left of the two without multiples of the modulus spans no more than it, so they meet only if that does.
    fn modulo(
        &self,
        pair: &[Bytes; 2],
        (factors, times): &(Product, i64),
        mut margins: Margins<'a>,
    ) -> Option<Vec<Margins<'a>>> {
        let modulus = Polynomial::term(factors.clone(), *times);
        let is_multiple = |product: &Product, coefficient: i64| {
            let count = |product: &Product, factor| product.iter().filter(|&it| it == factor).count();
            coefficient % times == 0 && factors.iter().all(|factor| count(product, factor) >= count(factors, factor))
        };
        let residues = pair.clone().map(|bytes| {
            let mut start = keep_terms(&bytes.start, |product, coefficient| !is_multiple(product, coefficient));
            if factors.is_empty() {
                start.constant = start.constant.saturating_add(times / 2).rem_euclid(*times) - times / 2;
            }
            Bytes { start, ..bytes }
        });
        // Where two variables lie is no fact to take residues of.
        if residues[1].start.terms().iter().any(|(product, _)| margins.is_address(product)) {
            return None;
        }
        pair.iter().try_for_each(|bytes| margins.corners(&bytes.start).map(drop))?;
        margins.demand_small(&modulus)?;
        self.demand_span(&residues, &modulus, &mut margins)?;
        Some(self.ways(&residues, margins))
    }
}

/// The constant stays.
fn keep_terms(value: &Polynomial, is_kept: impl Fn(&Product, i64) -> bool) -> Polynomial {
    let kept = value.terms().iter().filter(|(product, times)| is_kept(product, *times));
    kept.fold(value.constant.into(), |sum: Polynomial, (product, times)| {
        sum.plus(&Polynomial::term(product.clone(), *times))
    })
}
