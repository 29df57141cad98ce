//! Interval arithmetic on ranges of signed 64-bit integers. Every result holds all the values that the operation can
//! give.

use crate::ir::{BinaryOp, Comparison, Type};

/// Never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub const ALL: Interval = Interval { low: i64::MIN, high: i64::MAX };
    pub const NATURAL: Interval = Interval { low: 0, high: i64::MAX };
    pub const BOOLEAN: Interval = Interval { low: 0, high: 1 };

    pub fn exactly(value: i64) -> Interval {
        Interval { low: value, high: value }
    }

    pub fn of_type(ty: Type) -> Interval {
        let (low, high) = ty.bounds();
        Interval { low, high }
    }

    /// `None` if an end does not fit 64 bits.
    fn spanning(ends: &[i128]) -> Option<Interval> {
        Some(Interval { low: (*ends.iter().min()?).try_into().ok()?, high: (*ends.iter().max()?).try_into().ok()? })
    }

    /// The 64-bit values from `low` to `high`, if there are any.
    pub fn clamped(low: i128, high: i128) -> Option<Interval> {
        let (low, high) = (low.max(i64::MIN.into()), high.min(i64::MAX.into()));
        (low <= high).then_some(Interval { low: low as i64, high: high as i64 })
    }

    pub fn ends(self) -> (i128, i128) {
        (self.low.into(), self.high.into())
    }

    pub fn constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn is_within(self, outer: Interval) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn fits(self, ty: Type) -> bool {
        self.is_within(Interval::of_type(ty))
    }

    pub fn is_natural(self) -> bool {
        self.low >= 0
    }

    /// The greatest absolute value.
    pub fn magnitude(self) -> u64 {
        self.low.unsigned_abs().max(self.high.unsigned_abs())
    }

    pub fn join(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn meet(self, other: Interval) -> Option<Interval> {
        Interval::clamped(self.low.max(other.low).into(), self.high.min(other.high).into())
    }

    pub fn wrap(self, ty: Type) -> Interval {
        if self.fits(ty) { self } else { Interval::of_type(ty) }
    }

    pub fn abs(self) -> Interval {
        let least = if self.contains(0) { 0 } else { self.low.unsigned_abs().min(self.high.unsigned_abs()) };
        Interval::spanning(&[least.into(), self.magnitude().into()]).unwrap_or(Interval::ALL)
    }

    /// The exact sums, differences or products, if they all fit 64 bits.
    pub fn exact(op: BinaryOp, a: Interval, b: Interval) -> Option<Interval> {
        let ((a_low, a_high), (b_low, b_high)) = (a.ends(), b.ends());
        match op {
            BinaryOp::Add => Interval::spanning(&[a_low + b_low, a_high + b_high]),
            BinaryOp::Sub => Interval::spanning(&[a_low - b_high, a_high - b_low]),
            BinaryOp::Mul => Interval::spanning(&[a_low * b_low, a_low * b_high, a_high * b_low, a_high * b_high]),
            _ => None,
        }
    }

    /// The 64-bit results, for those operands for which the operation is defined.
    pub fn binary(op: BinaryOp, a: Interval, b: Interval) -> Interval {
        let both_natural = a.is_natural() && b.is_natural();
        let shift = b.meet(Interval { low: 0, high: 63 }).filter(|&count| count == b);
        let result = match op {
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => Interval::exact(op, a, b),
            BinaryOp::Div => a.quotients(b),
            BinaryOp::Mod => Some(a.remainders(b)),
            BinaryOp::DivUnsigned if both_natural => a.quotients(b),
            BinaryOp::DivUnsigned => a.is_natural().then_some(Interval { low: 0, high: a.high }),
            BinaryOp::ModUnsigned if both_natural => Some(a.remainders(b)),
            BinaryOp::ModUnsigned => b.is_natural().then(|| Interval::NATURAL.remainders(b)),
            BinaryOp::And if a.is_natural() || b.is_natural() => {
                let high = [a, b].into_iter().filter(|side| side.is_natural()).map(|side| side.high).min();
                high.map(|high| Interval { low: 0, high })
            }
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => Some(a.join(b).same_width()),
            BinaryOp::Shl => shift.filter(|count| count.high < 63).and_then(|count| {
                Interval::exact(BinaryOp::Mul, a, Interval { low: 1 << count.low, high: 1 << count.high })
            }),
            BinaryOp::Shr if !a.is_natural() => shift
                .filter(|count| count.low > 0)
                .map(|count| Interval { low: 0, high: (u64::MAX >> count.low) as i64 }),
            BinaryOp::Shr | BinaryOp::Sar => {
                let Interval { low: least, high: most } = shift.unwrap_or(Interval { low: 0, high: 63 });
                Interval::spanning(&[a.low >> least, a.low >> most, a.high >> least, a.high >> most].map(i128::from))
            }
            BinaryOp::Min => Some(Interval { low: a.low.min(b.low), high: a.high.min(b.high) }),
            BinaryOp::Max => Some(Interval { low: a.low.max(b.low), high: a.high.max(b.high) }),
            BinaryOp::MulHighUnsigned => a.is_natural().then_some(Interval { low: 0, high: a.high }),
            BinaryOp::MulHigh => None,
            BinaryOp::BlockStart | BinaryOp::BlockEnd => Some(Interval { low: -1 << 32, high: 1 << 32 }),
        };
        result.unwrap_or(Interval::ALL)
    }

    fn quotients(self, divisor: Interval) -> Option<Interval> {
        let (low, high) = self.ends();
        let negative = divisor.meet(Interval { low: i64::MIN, high: -1 });
        let positive = divisor.meet(Interval { low: 1, high: i64::MAX });
        let by = |part: Interval| {
            let (least, most) = part.ends();
            Interval::spanning(&[low / least, low / most, high / least, high / most]).unwrap_or(Interval::ALL)
        };
        [negative, positive].into_iter().flatten().map(by).reduce(Interval::join)
    }

    fn remainders(self, divisor: Interval) -> Interval {
        let greatest = divisor.magnitude().saturating_sub(1) as i64;
        Interval { low: self.low.clamp(-greatest, 0), high: self.high.clamp(0, greatest) }
    }

    /// All values that need no more bits than these.
    fn same_width(self) -> Interval {
        let bits = (self.high.max(0) | !self.low.min(-1)) as u64;
        let high = u64::MAX.checked_shr(bits.leading_zeros()).unwrap_or(0) as i64;
        Interval { low: if self.is_natural() { 0 } else { !high }, high }
    }

    /// Those of its values that stand in the comparison to some value of `other`; `None` if there are none.
    pub fn given(self, comparison: Comparison, other: Interval) -> Option<Interval> {
        let ((low, high), (other_low, other_high)) = (self.ends(), other.ends());
        let both_natural = self.is_natural() && other.is_natural();
        match comparison {
            Comparison::Eq => self.meet(other),
            Comparison::Ne => match other.constant() {
                Some(value) if value == self.low => Interval::clamped(low + 1, high),
                Some(value) if value == self.high => Interval::clamped(low, high - 1),
                _ => Some(self),
            },
            Comparison::Lt => Interval::clamped(low, high.min(other_high - 1)),
            Comparison::Le => Interval::clamped(low, high.min(other_high)),
            Comparison::Gt => Interval::clamped(low.max(other_low + 1), high),
            Comparison::Ge => Interval::clamped(low.max(other_low), high),
            Comparison::Below if other.is_natural() => self.meet(Interval::NATURAL)?.given(Comparison::Lt, other),
            Comparison::BelowEq if other.is_natural() => self.meet(Interval::NATURAL)?.given(Comparison::Le, other),
            Comparison::Above if both_natural => self.given(Comparison::Gt, other),
            Comparison::AboveEq if both_natural => self.given(Comparison::Ge, other),
            _ => Some(self),
        }
    }

    /// The outcome of the comparison, if it is the same for all values.
    pub fn decide(comparison: Comparison, a: Interval, b: Interval) -> Option<bool> {
        let is_impossible = |it: Comparison| a.given(it, b).is_none() || b.given(it.swapped(), a).is_none();
        if is_impossible(comparison) { Some(false) } else { is_impossible(comparison.negated()).then_some(true) }
    }
}

impl std::fmt::Display for Interval {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match (self.low, self.high) {
            (i64::MIN, i64::MAX) => write!(f, "any value"),
            (i64::MIN, high) => write!(f, "at most {high}"),
            (low, i64::MAX) => write!(f, "at least {low}"),
            (low, high) if low == high => write!(f, "{low}"),
            (low, high) => write!(f, "{low}..{high}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::analysis::values::fold;
    use crate::ir::{Operand, Test};

    /// A few values around a place where something changes: zero, a power of two, or an end of the integers.
    fn short() -> impl Strategy<Value = Interval> {
        let centre = prop_oneof![
            -70..70i64,
            (0..64u32, any::<bool>()).prop_map(|(bit, up)| if up { !(-1 << bit) } else { -1 << bit })
        ];
        (centre, 0..6i64, 0..6i64)
            .prop_map(|(it, below, above)| Interval { low: it.saturating_sub(below), high: it.saturating_add(above) })
    }

    /// A short or a wide interval, with the values that are tried from it.
    fn sampled() -> impl Strategy<Value = (Interval, Vec<i64>)> {
        (short(), proptest::option::of(short())).prop_map(|(a, b)| {
            let b = b.unwrap_or(a);
            (
                a.join(b),
                (a.low..=a.high).chain(b.low..=b.high).chain((-1..=1).filter(|&it| a.join(b).contains(it))).collect(),
            )
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn operations_hold_every_result((a, xs) in sampled(), (b, ys) in sampled(), op in select({
            use BinaryOp::*;
            &[Add, Sub, Mul, MulHigh, MulHighUnsigned, Div, Mod, DivUnsigned, ModUnsigned, And, Or, Xor, Shl, Shr, Sar, Min, Max][..]
        })) {
            let results = Interval::binary(op, a, b);
            for (&x, &y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
                prop_assert!(fold::integer(op, x, y).is_none_or(|result| results.contains(result)), "{x} {op:?} {y}");
                prop_assert!(a.abs().contains(x.wrapping_abs()) && a.wrap(Type::I16).contains(Type::I16.wrap(x)));
            }
        }

        #[test]
        fn comparisons_keep_every_value_that_passes((a, xs) in sampled(), (b, ys) in sampled(), comparison in select({
            use Comparison::*;
            &[Eq, Ne, Lt, Le, Gt, Ge, Below, BelowEq, Above, AboveEq][..]
        })) {
            for (&x, &y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
                let holds = fold::test(Test { comparison, left: Operand::Int(x), right: Operand::Int(y) }).unwrap();
                prop_assert!(!holds || a.given(comparison, b).is_some_and(|narrowed| narrowed.contains(x)));
                prop_assert_ne!(Interval::decide(comparison, a, b), Some(!holds));
            }
        }
    }
}
