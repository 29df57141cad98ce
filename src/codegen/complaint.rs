//! What a failed check says.

use smallvec::SmallVec;

use crate::ir::{Comparison, Condition, Fault, Operand, Test, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Complaint {
    pub fault: Fault,
    /// The value and its two bounds, if the message shows them. `None` is one that only the running program knows.
    numbers: Option<[Option<i64>; 3]>,
}

/// A number that the failing code must hand to the runtime.
#[derive(Clone, Copy)]
pub struct Shown {
    pub var: VarId,
    pub addend: i64,
}

impl Complaint {
    /// With the numbers that its [`format`](Complaint::format) leaves open, in order.
    pub fn new(fault: Fault, condition: Condition) -> (Complaint, SmallVec<[Shown; 3]>) {
        let parts = match (fault, condition) {
            (Fault::Index | Fault::Range | Fault::UnsignedRange, Condition::Within { value, low, high }) => {
                Some([(value, 0), (low, 0), (high, 0)])
            }
            (Fault::Index, Condition::Holds(Test { comparison: Comparison::Below, left, right: count })) => {
                Some([(left, 0), (Operand::Int(0), 0), (count, -1)])
            }
            _ => None,
        };
        let parts = parts.filter(|all| all.iter().all(|(it, _)| matches!(it, Operand::Int(_) | Operand::Var(_))));
        let numbers = parts.map(|all| all.map(|(operand, addend)| Some(operand.as_int()?.wrapping_add(addend))));
        let open = parts.into_iter().flatten().filter_map(|(it, addend)| Some(Shown { var: it.as_var()?, addend }));
        (Complaint { fault, numbers }, open.collect())
    }

    /// The message, as a format for C's `printf`.
    pub fn format(self) -> String {
        let message = self.fault.message();
        let Some([value, low, high]) = self.numbers else { return message.into() };
        let signed = |number: Option<i64>| number.map_or("%lld".into(), |known| known.to_string());
        let value = match self.fault {
            Fault::Index => format!("index {}", signed(value)),
            Fault::UnsignedRange => value.map_or("%llu".into(), |known| known.cast_unsigned().to_string()),
            _ => signed(value),
        };
        // A bound that the value's own type cannot reach was cut to fit that type, and is not the declared one.
        match (self.fault, low, high) {
            (Fault::UnsignedRange, Some(0), _) => format!("{message}: {value} is above {}", signed(high)),
            (Fault::Range, _, Some(i64::MAX)) => format!("{message}: {value} is below {}", signed(low)),
            _ => format!("{message}: {value} is outside {}..{}", signed(low), signed(high)),
        }
    }
}
