//! Division by invariant integers using multiplication. `cheap-div` divides by a constant with a multiplication and
//! shifts.
//!
//! With `m = 2^s / d` rounded up and `e = m*d - 2^s`, `x*m / 2^s` exceeds `x / d` by `x*e / (d * 2^s)`, which cannot
//! reach the next integer while `|x| * e < 2^s`. The smaller the range of `x`, the cheaper the sequence that allows.

use crate::analysis::graph::cfg::Point;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, Op, Operand, Routine, Type, UnaryOp};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter};
use crate::passes::remark::{Miss, Waste};

pub fn run(routine: &mut Routine, cx: &Context) {
    let divides = |op: &Op| matches!(op, Op::Binary { op, ty, .. } if op.divides() && ty.is_integer());
    if !routine.quads().any(|quad| divides(&quad.op)) {
        return;
    }
    let flow = cx.flow(routine);
    let ranges = Ranges::new(routine, &flow, cx.outline);
    let mut edits = Edits::default();
    for &block in flow.cfg.order() {
        for point in (0..routine.blocks[block].quads.len()).map(|index| Point { block, index }) {
            let span = point.quad(routine).span;
            let (Op::Binary { dst, op, ty, left, right }, true) =
                (point.quad(routine).op.clone(), divides(&point.quad(routine).op))
            else {
                continue;
            };
            let plan = right.as_int().and_then(|divisor| Plan::new(op, ranges.operands(point)[0], divisor));
            let Some(plan) = plan else {
                let reason = if right.is_constant() {
                    "no short sequence is exact for it"
                } else {
                    "the divisor is not a constant"
                };
                let advice = "Make the divisor a constant; or, if it is always a power of two, use `shr` or `and`.";
                let (quad, miss) = (point.quad(routine), Miss { waste: Waste::Division, advice });
                cx.miss(quad, Some(miss).filter(|_| !right.is_constant()), || {
                    format!("{} stays a division: {reason}", cx.name(quad))
                });
                continue;
            };
            if cx.apply(point.quad(routine), || format!("{} is done without dividing", cx.name(point.quad(routine)))) {
                let mut emitter = Emitter::new(routine, span);
                let wants_remainder = matches!(op, BinaryOp::Mod | BinaryOp::ModUnsigned);
                let src = if wants_remainder {
                    plan.remainder(&mut emitter, left)
                } else {
                    plan.quotient(&mut emitter, left)
                };
                emitter.push(if ty == Type::I64 {
                    Op::Copy { dst, src }
                } else {
                    Op::Unary { dst, op: UnaryOp::Convert, ty, src }
                });
                edits.replace(point, emitter.quads);
            }
        }
    }
    edits.apply(routine);
}

struct Plan {
    divisor: i64,
    may_be_negative: bool,
    method: Method,
}

enum Method {
    Shift(u32),
    /// The product fits 64 bits.
    LowProduct {
        factor: u64,
        shift: u32,
    },
    /// The shift is that of the product's upper half.
    HighProduct {
        factor: u64,
        shift: u32,
    },
}

impl Plan {
    fn new(op: BinaryOp, dividend: Interval, divisor: i64) -> Option<Plan> {
        let is_signed = matches!(op, BinaryOp::Div | BinaryOp::Mod);
        let may_be_negative = is_signed && !dividend.is_natural();
        let greatest = u128::from(if is_signed || dividend.is_natural() { dividend.magnitude() } else { u64::MAX });
        let wide_divisor = u128::try_from(divisor).ok().filter(|&divisor| divisor > 1)?;
        let exact_factor = |shift: u32| {
            let factor = (1 << shift) / wide_divisor + 1;
            let is_exact = (factor * wide_divisor - (1 << shift)) * greatest < 1 << shift;
            Some((u64::try_from(factor).ok().filter(|_| is_exact)?, shift))
        };
        let product_bits = if may_be_negative { 63 } else { 64 };
        let method = if divisor.count_ones() == 1 {
            Method::Shift(divisor.ilog2())
        } else if let Some((factor, shift)) =
            (0..64).find_map(exact_factor).filter(|&(m, _)| u128::from(m) * greatest < 1 << product_bits)
        {
            Method::LowProduct { factor, shift }
        } else {
            let (factor, shift) = (64..127).find_map(exact_factor)?;
            Method::HighProduct { factor, shift: shift - 64 }
        };
        Some(Plan { divisor, may_be_negative, method })
    }

    fn quotient(&self, emitter: &mut Emitter, x: Operand) -> Operand {
        use BinaryOp::*;
        let int = |value: u64| Operand::Int(value as i64);
        let shift_right = if self.may_be_negative { Sar } else { Shr };
        let (scaled, shift) = match self.method {
            Method::Shift(shift) if self.may_be_negative => {
                // Adding `d - 1` to a negative dividend makes the shift round towards zero.
                let sign = if shift == 1 { x } else { emitter.binary(Sar, x, int(63)) };
                let bias = emitter.binary(Shr, sign, int((64 - shift).into()));
                let biased = emitter.binary(Add, x, bias);
                return emitter.binary(Sar, biased, int(shift.into()));
            }
            Method::Shift(shift) => (x, shift),
            Method::LowProduct { factor, shift } => (emitter.binary(Mul, x, int(factor)), shift),
            Method::HighProduct { factor, shift } if self.may_be_negative => {
                let high = emitter.binary(MulHigh, x, int(factor));
                // A factor with its top bit set was read as 2^64 less than it is.
                (if (factor as i64) < 0 { emitter.binary(Add, high, x) } else { high }, shift)
            }
            Method::HighProduct { factor, shift } => (emitter.binary(MulHighUnsigned, x, int(factor)), shift),
        };
        let floor = emitter.binary(shift_right, scaled, int(shift.into()));
        if !self.may_be_negative {
            return floor;
        }
        let sign = emitter.binary(Sar, x, int(63));
        emitter.binary(Sub, floor, sign)
    }

    fn remainder(&self, emitter: &mut Emitter, x: Operand) -> Operand {
        if matches!(self.method, Method::Shift(_)) && !self.may_be_negative {
            return emitter.binary(BinaryOp::And, x, Operand::Int(self.divisor - 1));
        }
        let quotient = self.quotient(emitter, x);
        let whole = emitter.binary(BinaryOp::Mul, quotient, Operand::Int(self.divisor));
        emitter.binary(BinaryOp::Sub, x, whole)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::analysis::values::fold;
    use crate::source::Span;

    fn any_size() -> impl Strategy<Value = i64> {
        prop_oneof![(any::<i64>(), 0..64u32).prop_map(|(bits, shift)| bits >> shift), Just(i64::MIN), Just(i64::MAX)]
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]

        /// With a constant dividend the emitter folds the whole sequence, so its result is the sequence's value.
        #[test]
        fn sequences_agree_with_division(a in any_size(), b in any_size(), divisor in any_size(), signed: bool) {
            let range = Interval { low: a.min(b), high: a.max(b) };
            let (div, rem) = if signed { (BinaryOp::Div, BinaryOp::Mod) } else { (BinaryOp::DivUnsigned, BinaryOp::ModUnsigned) };
            let divisor = divisor.saturating_abs().max(2);
            let plan = Plan::new(div, range, divisor);
            prop_assert!(plan.is_some() || range.magnitude() > i64::MAX as u64 || !signed && !range.is_natural() || divisor > 1 << 62);
            let multiples = [a, b].map(|end| end - end % divisor);
            let edges = multiples.into_iter().flat_map(|it| [it.saturating_sub(1), it, it.saturating_add(1)]).chain([a, b]);
            for (plan, x) in plan.iter().flat_map(|plan| edges.clone().filter(|&x| range.contains(x)).map(move |x| (plan, x))) {
                let mut routine = Routine::default();
                let mut emitter = Emitter::new(&mut routine, Span::NONE);
                prop_assert_eq!(plan.quotient(&mut emitter, Operand::Int(x)).as_int(), fold::integer(div, x, divisor));
                prop_assert_eq!(plan.remainder(&mut emitter, Operand::Int(x)).as_int(), fold::integer(rem, x, divisor));
            }
        }
    }
}
