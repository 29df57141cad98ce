//! Operators and their properties.

/// Integer operators work on 64 bits, and the quad's type then wraps the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BinaryOp {
    /// With type `Ptr`: a pointer on the left plus an integer, which stays in the pointer's object.
    Add,
    Sub,
    Mul,
    /// The upper 64 bits of the 128-bit product.
    MulHigh,
    MulHighUnsigned,
    /// Integers round towards zero. A zero divisor, or the least integer divided by -1, must be ruled out first.
    Div,
    /// Takes the sign of the dividend. A zero divisor must be ruled out first.
    Mod,
    DivUnsigned,
    ModUnsigned,
    And,
    Or,
    Xor,
    /// Shift counts are taken modulo 64.
    Shl,
    /// Shifts zeros in.
    Shr,
    /// Shifts copies of the sign in.
    Sar,
    /// For reals, `if left < right then left else right`.
    Min,
    /// For reals, `if left > right then left else right`.
    Max,
    /// Of a pointer: the distances to the start and to the end of its block, as the runtime's table of bounds has them.
    /// They serve only [`Condition::Inside`](super::Condition::Inside). The right operand is any integer that changes
    /// whenever a block is freed.
    BlockStart,
    BlockEnd,
}

impl BinaryOp {
    /// Whether the operands may be swapped, when they are integers.
    pub fn commutes(self) -> bool {
        use BinaryOp::*;
        matches!(self, Add | Mul | MulHigh | MulHighUnsigned | And | Or | Xor | Min | Max)
    }

    pub fn finds_bounds(self) -> bool {
        matches!(self, BinaryOp::BlockStart | BinaryOp::BlockEnd)
    }

    pub fn divides(self) -> bool {
        use BinaryOp::*;
        matches!(self, Div | Mod | DivUnsigned | ModUnsigned)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum UnaryOp {
    Neg,
    /// Inverts every bit. A Boolean is inverted by `xor 1`.
    Not,
    Abs,
    Sqrt,
    /// To the quad's type: wraps an integer, rounds a signed integer or a real to a real, or moves between
    /// a pointer and its address as an integer.
    Convert,
    /// An unsigned 64-bit integer to a real.
    ConvertUnsigned,
    /// A real to an integer, towards zero. Saturates, and gives 0 for a NaN.
    Trunc,
    /// As `Trunc`, but to the nearest integer, and to the even one on a tie.
    Round,
    /// The same bits: `F64` to or from `I64`, `F32` to or from `U32`, or one vector to another.
    Bits,
    /// A vector with the scalar in every lane.
    Splat,
}

/// Pointers compare as unsigned. A NaN makes every comparison false but `Ne`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Below,
    BelowEq,
    Above,
    AboveEq,
}

impl Comparison {
    /// The comparison with its operands exchanged.
    pub fn swapped(self) -> Comparison {
        use Comparison::*;
        match self {
            Eq | Ne => self,
            Lt => Gt,
            Le => Ge,
            Gt => Lt,
            Ge => Le,
            Below => Above,
            BelowEq => AboveEq,
            Above => Below,
            AboveEq => BelowEq,
        }
    }

    /// The opposite comparison. Not for reals, where a NaN fails both.
    pub fn negated(self) -> Comparison {
        use Comparison::*;
        match self {
            Eq => Ne,
            Ne => Eq,
            Lt => Ge,
            Le => Gt,
            Gt => Le,
            Ge => Lt,
            Below => AboveEq,
            BelowEq => Above,
            Above => BelowEq,
            AboveEq => Below,
        }
    }

    pub fn is_unsigned(self) -> bool {
        use Comparison::*;
        matches!(self, Below | BelowEq | Above | AboveEq)
    }
}
