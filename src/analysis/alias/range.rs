//! Strided intervals: ranges of numbers, and the bytes that an access at such offsets touches.

use crate::analysis::values::polynomial::gcd;
use crate::ir::Type;

/// No object is this large, so a bound beyond it stands for none.
const FAR: i64 = 1 << 46;
const WIDEST_STRIDE: i64 = 1 << 32;

/// `low`, `low + stride`, ... `high`. The stride is zero just when there is one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Strided {
    low: i64,
    high: i64,
    stride: i64,
}

impl Strided {
    pub const ANY: Strided = Strided { low: -FAR, high: FAR, stride: 1 };
    pub const ZERO: Strided = Strided { low: 0, high: 0, stride: 0 };

    pub fn exactly(value: i64) -> Strided {
        if value.unsigned_abs() < FAR as u64 / 2 { Strided { low: value, high: value, stride: 0 } } else { Self::ANY }
    }

    /// Every number from `low` to `high`, which must be in order.
    pub fn between(low: i64, high: i64) -> Strided {
        Strided::around(0, 1, low, high)
    }

    pub fn of_type(ty: Type) -> Strided {
        let (low, high) = ty.bounds();
        Strided::between(low, high)
    }

    /// The numbers from `low` to `high` that differ from `member` by a multiple of `stride`.
    fn congruent(member: i64, stride: i64, low: i64, high: i64) -> Option<Strided> {
        if stride == 0 {
            return (low <= member && member <= high).then(|| Strided::exactly(member));
        }
        let stride = if stride > WIDEST_STRIDE { gcd(stride, WIDEST_STRIDE) } else { stride };
        let (low, high) = (low.clamp(-FAR, FAR / 2), high.clamp(-FAR / 2, FAR));
        let up_from = |bound: i64| bound + (member - bound).rem_euclid(stride);
        let down_from = |bound: i64| bound - (bound - member).rem_euclid(stride);
        let low = if low == -FAR { down_from(low) } else { up_from(low) };
        let high = if high == FAR { up_from(high) } else { down_from(high) };
        (low <= high).then_some(Strided { low, high, stride: if low == high { 0 } else { stride } })
    }

    fn around(member: i64, stride: i64, low: i64, high: i64) -> Strided {
        Strided::congruent(member, stride, low, high).unwrap_or(Strided::ANY)
    }

    pub fn as_exact(self) -> Option<i64> {
        (self.stride == 0).then_some(self.low)
    }

    pub fn stride(self) -> i64 {
        self.stride
    }

    /// One of the numbers.
    pub fn member(self) -> i64 {
        self.low
    }

    /// `i64::MIN` if there is no lower bound.
    pub fn low(self) -> i64 {
        if self.low <= -FAR { i64::MIN } else { self.low }
    }

    /// `i64::MAX` if there is no upper bound.
    pub fn high(self) -> i64 {
        if self.high >= FAR { i64::MAX } else { self.high }
    }

    pub fn is_bounded(self) -> bool {
        self.low > -FAR && self.high < FAR
    }

    pub fn plus(self, other: Strided) -> Strided {
        if other == Strided::ZERO {
            return self;
        }
        let low = if self.low.min(other.low) <= -FAR { i64::MIN } else { self.low + other.low };
        let high = if self.high.max(other.high) >= FAR { i64::MAX } else { self.high + other.high };
        Strided::around(self.low + other.low, gcd(self.stride, other.stride), low, high)
    }

    pub fn negated(self) -> Strided {
        Strided { low: -self.high, high: -self.low, stride: self.stride }
    }

    pub fn minus(self, other: Strided) -> Strided {
        self.plus(other.negated())
    }

    pub fn times(self, factor: i64) -> Strided {
        if let Some(value) = self.as_exact() {
            return value.checked_mul(factor).map_or(Strided::ANY, Strided::exactly);
        }
        let magnitude = factor.saturating_abs();
        let Some(stride) = self.stride.checked_mul(magnitude).filter(|&stride| stride <= WIDEST_STRIDE) else {
            return Strided::ANY;
        };
        let (low, high) = (self.low().saturating_mul(magnitude), self.high().saturating_mul(magnitude));
        let scaled = Strided::around(self.low % self.stride * magnitude, stride, low, high);
        if factor < 0 { scaled.negated() } else { scaled }
    }

    pub fn join(self, other: Strided) -> Strided {
        if self == other {
            return self;
        }
        let stride = gcd(gcd(self.stride, other.stride), (self.low - other.low).abs());
        Strided::around(self.low, stride, self.low().min(other.low()), self.high().max(other.high()))
    }

    /// Like `join`, but a bound that moves a second time is given up, so that loops settle. The stride stays.
    pub fn widen(self, newer: Strided) -> Strided {
        let joined = self.join(newer);
        if self.stride == 0 || joined == self {
            return joined;
        }
        let low = if joined.low() < self.low() { i64::MIN } else { joined.low() };
        let high = if joined.high() > self.high() { i64::MAX } else { joined.high() };
        Strided::around(joined.low, joined.stride, low, high)
    }

    /// The same stride without bounds.
    pub fn unbounded(self) -> Strided {
        Strided::around(self.low, self.stride, i64::MIN, i64::MAX)
    }

    /// What may be left after wrapping round within `ty`: only a power of two survives of the stride.
    pub fn wrapped(self, ty: Type) -> Strided {
        let (low, high) = ty.bounds();
        match self.as_exact() {
            Some(value) => Strided::exactly(ty.wrap(value)),
            None => Strided::around(self.low, gcd(self.stride, 1 << (8 * ty.size()).min(32)), low, high),
        }
    }

    pub fn within(self, low: i64, high: i64) -> Option<Strided> {
        if low <= self.low() && self.high() <= high {
            return Some(self);
        }
        Strided::congruent(self.low, self.stride, self.low().max(low), self.high().min(high))
    }

    pub fn includes(self, other: Strided) -> bool {
        self.low() <= other.low()
            && other.high() <= self.high()
            && (self.stride <= 1 || other.stride % self.stride == 0 && (other.low - self.low) % self.stride == 0)
    }
}

/// `width` bytes from each of the `starts`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extent {
    pub starts: Strided,
    pub width: i64,
}

impl Extent {
    pub const WHOLE: Extent = Extent { starts: Strided::ANY, width: 1 };

    /// A block of unknown size runs on to the end of its object.
    pub fn new(starts: Strided, size: Option<u64>) -> Extent {
        Extent { starts, width: size.map_or(FAR, |size| size.min(FAR as u64) as i64) }
    }

    pub fn shifted(self, by: Strided) -> Extent {
        Extent { starts: self.starts.plus(by), width: self.width }
    }

    /// The first byte and the one after the last, if they are the same on every execution.
    pub fn as_exact(self) -> Option<(i64, i64)> {
        self.starts.as_exact().filter(|_| self.width < FAR).map(|start| (start, start + self.width))
    }

    pub fn overlaps(self, other: Extent) -> bool {
        match (self.starts.as_exact(), other.starts.as_exact()) {
            (Some(a), Some(b)) => a < b + other.width && b < a + self.width,
            _ => self.starts.minus(other.starts).within(1 - self.width, other.width - 1).is_some(),
        }
    }

    /// May say no although it does.
    pub fn includes(self, other: Extent) -> bool {
        if self.starts.stride() <= self.width {
            self.starts.low() <= other.starts.low() && other.end() <= self.end()
        } else {
            other.width <= self.width && self.starts.includes(other.starts)
        }
    }

    /// The byte after the last; `i64::MAX` if there is no bound.
    fn end(self) -> i64 {
        if self.width >= FAR { i64::MAX } else { self.starts.high().saturating_add(self.width) }
    }

    /// With the same stride, everywhere that it shares a byte with the span of `room`. An exact one stays as it is.
    pub fn spread_over(self, room: Extent) -> Extent {
        let low = room.starts.low().saturating_sub(self.width - 1);
        let high = if room.end() == i64::MAX { i64::MAX } else { room.end() - 1 };
        Extent { starts: self.starts.unbounded().within(low, high).unwrap_or(self.starts), ..self }
    }

    pub fn join(self, other: Extent) -> Extent {
        Extent { starts: self.starts.join(other.starts), width: self.width.max(other.width) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn listed() -> impl Strategy<Value = (Strided, Vec<i64>)> {
        (-300..300i64, 1..25i64, 0..6i64).prop_map(|(low, stride, more)| {
            let numbers: Vec<i64> = (0..=more).map(|step| low + step * stride).collect();
            (numbers.iter().map(|&number| Strided::exactly(number)).reduce(Strided::join).unwrap(), numbers)
        })
    }

    proptest! {
        #[test]
        fn every_result_is_included((a, xs) in listed(), (b, ys) in listed(), factor in -30..30i64) {
            for a in [a, a.unbounded(), a.widen(b)] {
                for (&x, &y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
                    prop_assert!(a.plus(b).includes(Strided::exactly(x + y)));
                    prop_assert!(a.minus(b).includes(Strided::exactly(x - y)));
                    prop_assert!(a.times(factor).includes(Strided::exactly(x * factor)));
                    prop_assert!(a.widen(b).includes(Strided::exactly(y)));
                    prop_assert!(a.wrapped(Type::I8).includes(Strided::exactly(Type::I8.wrap(x))));
                    prop_assert!(a.within(x.min(y), x.max(y)).is_some_and(|it| it.includes(Strided::exactly(x))));
                }
            }
        }

        #[test]
        fn extents_that_share_a_byte_overlap((a, xs) in listed(), (b, ys) in listed(), v in 1..9i64, w in 1..9i64) {
            let (first, second) = (Extent { starts: a, width: v }, Extent { starts: b, width: w });
            let shared = xs.iter().any(|&x| ys.iter().any(|&y| x < y + w && y < x + v));
            prop_assert!(first.overlaps(second) || !shared);
            let covered = |byte| xs.iter().any(|&x| x <= byte && byte < x + v);
            for &x in xs.iter().filter(|&&x| ys.iter().any(|&y| x < y + w && y < x + v)) {
                prop_assert!(first.spread_over(second).starts.includes(Strided::exactly(x)));
            }
            prop_assert!(!first.includes(second) || ys.iter().all(|&y| (y..y + w).all(covered)));
        }
    }

    #[test]
    fn interleaved_strides_stay_apart_after_widening() {
        let walk = |first: i64, step: i64| {
            let second = Strided::exactly(first).widen(Strided::exactly(first + step));
            Extent { starts: second.widen(second.plus(Strided::exactly(step))), width: 4 }
        };
        assert_eq!((walk(4, 8).starts.low(), walk(4, 8).starts.high()), (4, i64::MAX));
        assert!(!walk(0, 8).overlaps(walk(4, 8)));
        assert!(walk(0, 8).overlaps(walk(4, 12)));
    }
}
