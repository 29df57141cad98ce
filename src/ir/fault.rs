//! The run-time errors that a check can raise.

macro_rules! faults {
    ($($variant:ident, $name:literal, $code:literal, $message:literal;)*) => {
        /// Why a check stops the program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Fault { $($variant),* }

        impl Fault {
            pub const ALL: &[Fault] = &[$(Fault::$variant),*];

            /// Its spelling in `.quad` text.
            pub fn name(self) -> &'static str {
                match self { $(Fault::$variant => $name),* }
            }

            /// Free Pascal's error number, which is also the exit status.
            pub fn code(self) -> u8 {
                match self { $(Fault::$variant => $code),* }
            }

            pub fn message(self) -> &'static str {
                match self { $(Fault::$variant => $message),* }
            }
        }
    };
}

faults! {
    Division, "division", 200, "division by zero";
    Range, "range", 201, "value out of range";
    UnsignedRange, "unsigned_range", 201, "value out of range";
    Index, "index", 201, "index out of range";
    Slice, "slice", 201, "index out of range";
    Quotient, "quotient", 200, "quotient too large";
    Modulus, "modulus", 200, "the right operand of mod is not positive";
    NoCase, "no_case", 201, "no case has this value";
    Undefined, "undefined", 201, "undefined value used";
    InactiveVariant, "inactive_variant", 201, "field of a variant that is not active";
    RealOverflow, "real_overflow", 205, "floating-point overflow";
    InvalidReal, "invalid_real", 207, "invalid floating-point operation";
    RealDivision, "real_division", 208, "floating-point division by zero";
    Overflow, "overflow", 215, "arithmetic overflow";
    StackOverflow, "stack_overflow", 202, "stack overflow";
    Pointer, "pointer", 216, "invalid memory access";
    Nil, "nil", 216, "nil pointer dereferenced";
}
