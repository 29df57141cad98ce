//! Typed expressions.

use std::sync::Arc;

use super::{Builtin, Checks, FieldId, RoutineId, Stmt, TypeId, VarId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: TypeId,
    /// The checks to make in this node itself.
    pub checks: Checks,
    pub span: Span,
}

/// `Var` to `Reinterpret` are places. The operand of `Field`, `Index` or `Reinterpret` need not be one: it may be
/// a call or a constant, unless the whole is assigned to.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Const(Value),
    /// For a parameter passed by reference, the caller's variable.
    Var(VarId),
    Field(Box<Expr>, FieldId),
    /// Into an array of any kind or a string, checked under `checks.range`; or from a pointer, unchecked.
    /// The index has any ordinal type: it is not converted to the array's index type.
    Index(Box<Expr>, Box<Expr>),
    /// Checked for nil under `checks.nil`.
    Deref(Box<Expr>),
    /// ISO's `f^`.
    Buffer(Box<Expr>),
    /// The operand's bytes seen as another type: a cast of a variable or of a structure, or `absolute`.
    Reinterpret(Box<Expr>),
    AddressOf(Box<Expr>),
    /// A routine as a value: of a routine type, nested or not, or a `Pointer`.
    Routine(RoutineId),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// The operands are one of these. Ordinals whose types may differ, compared as unsigned if either is an unsigned
    /// type of 8 bytes (the other is then never negative). Reals of one size. Pointers, routines that are not nested,
    /// or dynamic arrays, by address. Two short strings, two `AnsiString`s, or two character arrays of one length.
    /// Sets of one size, with `Le` and `Ge` for inclusion.
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    /// An ordinal of any value, and a set. If the set is a `SetOf`, its members may lie outside 0..255 too.
    In(Box<Expr>, Box<Expr>),
    /// A set constructor that is not constant. Under `checks.range`, members must lie in 0..255.
    SetOf(Vec<Member>),
    /// `[a, b]` as an open array argument or as a new dynamic array. Each has the element type.
    ArrayOf(Vec<Expr>),
    /// Two or more strings joined. If the result is an `AnsiString`, each is one or a `Char`; otherwise each is
    /// a short string or a `Char`, and the result is cut at 255.
    Concat(Vec<Expr>),
    Convert(Conversion, Box<Expr>),
    /// An argument for each parameter. For `Var` and `Out` it is a place. For an untyped parameter it has any type.
    /// For an open array it is a `Conversion::OpenArray`, an `ArrayOf` or a `Builtin::Slice`. For a conformant
    /// array it is an array that conforms.
    Call(Callee, Vec<Expr>),
    Builtin(Builtin, Vec<Expr>),
    /// Runs the statement, and then is the expression, as a place if that is one.
    After(Box<Stmt>, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// An ordinal, or a pointer, routine or dynamic array (zero is nil). A `QWord` above `High(Int64)` is negative.
    Int(i64),
    /// Already rounded, if the type is `Single`.
    Real(f64),
    /// A short string that fits its type, an `AnsiString`, a character array of just this length, or a `PChar`
    /// to these bytes and a zero.
    String(Arc<[u8]>),
    Set(Arc<SetBits>),
}

/// Bit `n % 64` of word `n / 64` stands for the value `n`.
pub type SetBits = [u64; 4];

#[derive(Clone, Debug)]
pub struct Member {
    pub low: Expr,
    /// For a range, which is empty if this is below `low`.
    pub high: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum Callee {
    Routine(RoutineId),
    /// Of a routine type.
    Value(Box<Expr>),
}

/// The operand has the type of the result. An integer result wraps to it, or fails under `checks.overflow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Neg,
    /// Of a Boolean, or of each bit of an integer.
    Not,
    Abs,
    Sqr,
}

/// Both operands have the type of the result, unless noted.
///
/// An integer result wraps to that type; under `checks.overflow`, `Add`, `Sub` and `Mul` fail instead. Those three
/// and the divisions work in `Int64` or `QWord`, and in strict ISO mode in `LongInt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// Integers or reals; the union of sets. With a pointer on the left, the right is an `Int64` count of bytes.
    Add,
    /// Integers or reals; the difference of sets.
    Sub,
    /// Integers or reals; the intersection of sets.
    Mul,
    /// `/` on reals.
    Divide,
    Div,
    Mod,
    /// ISO's `mod`: never negative, and an error unless the divisor is positive.
    IsoMod,
    /// On each bit of an integer; on Booleans, with both sides evaluated.
    And,
    Or,
    /// Also the symmetric difference of sets.
    Xor,
    /// On Booleans, with the right side evaluated only if it matters.
    AndThen,
    OrElse,
    /// The left has 32 or 64 bits. The right is any integer, taken modulo that width.
    Shl,
    /// As `Shl`. Zeros come in at the top of that width, even if the type is signed.
    Shr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareOp {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

/// From the operand's type to the node's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// Between ordinals. Under `checks.range` the value must lie in the new type's bounds; otherwise it wraps to
    /// the new type's size and sign.
    Ordinal,
    IntegerToReal,
    /// Between `Single` and `Double`.
    Real,
    /// The same 64 bits: among pointers, routines that are not nested and 8-byte integers, and from an `AnsiString`
    /// or a dynamic array to these, with no change to its count. `Reinterpret` goes the other way.
    Address,
    /// From a `Char`, `PChar`, character array (static or open) or string, to a short string (cut to fit),
    /// an `AnsiString`, or a static character array (cut, or filled with zeros). An array that is indexed from zero
    /// ends at its first zero.
    String,
    /// An `AnsiString` as a `PChar`, which points to a zero if the string is empty.
    StringToPChar,
    /// Between sets. Under `checks.range`, which only ISO mode asks for here, members must lie in the new element type.
    Set,
    /// An argument as an open array: a static, dynamic or open array or a string with the same element type, or else
    /// one element.
    OpenArray,
    /// To System's `TVarRec`, for `array of const`: from `LongInt`, `Int64`, `QWord`, `Boolean`, `Char`, `Double`,
    /// a string, `PChar` or `Pointer`.
    VarRec,
}
