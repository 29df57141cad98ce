//! Typed expressions and statements, which hold each other.

use std::sync::Arc;

use super::{Builtin, Checks, FieldId, LabelId, RoutineId, TypeId, VarId};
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
    /// Two wide strings, for equality only.
    /// Sets of one size, with `Le` and `Ge` for inclusion.
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    /// An ordinal of any value, and a set. If the set is a `SetOf`, its members may lie outside 0..255 too.
    In(Box<Expr>, Box<Expr>),
    /// A set constructor that is not constant. Under `checks.range`, members must lie in 0..255.
    SetOf(Vec<Member>),
    /// `[a, b]` as an open array argument or as a new dynamic array. Each has the element type.
    ArrayOf(Vec<Expr>),
    /// Two or more strings joined. If the result is an `AnsiString`, each is one or a `Char`; otherwise each is
    /// a short string or a `Char`, and the result is cut at 255. The parts of a wide string are wide strings.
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
    /// to these bytes and a zero. In the wide kinds of these, each character is two of the bytes.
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
    /// Of a routine type or a method pointer.
    Value(Box<Expr>),
    Virtual(Box<Dispatch>),
    /// Gives the instance. `Self` is evaluated last.
    Construct(Box<Construction>),
}

/// Runs a class's constructor and then `after` on an instance, and destroys that if either raises.
#[derive(Clone, Copy, Debug)]
pub struct Construction {
    pub constructor: Target,
    pub after: Option<Target>,
}

/// A method that is found in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dispatch {
    /// Has the signature.
    pub method: RoutineId,
    /// Where the table's address lies in what `Self` points to; `None` if `Self` is that address.
    pub table_at: Option<u64>,
    /// In bytes.
    pub slot: u64,
}

/// The method that a call reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Direct(RoutineId),
    Virtual(Dispatch),
}

impl Target {
    /// A routine with its signature.
    pub fn method(self) -> RoutineId {
        let (Target::Direct(method) | Target::Virtual(Dispatch { method, .. })) = self;
        method
    }
}

impl From<Target> for Callee {
    fn from(target: Target) -> Callee {
        match target {
            Target::Direct(method) => Callee::Routine(method),
            Target::Virtual(dispatch) => Callee::Virtual(Box::new(dispatch)),
        }
    }
}

impl Callee {
    /// A routine with its signature, unless it is a value.
    pub fn declaration(&self) -> Option<RoutineId> {
        match self {
            Callee::Routine(routine) => Some(*routine),
            Callee::Virtual(dispatch) => Some(dispatch.method),
            Callee::Construct(construction) => Some(construction.constructor.method()),
            Callee::Value(_) => None,
        }
    }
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
    /// The same 64 bits: among pointers, classes, interfaces, routines that are not nested and 8-byte integers, and
    /// from an `AnsiString` or a dynamic array to these, with no change to any count. `Reinterpret` goes the other way.
    Address,
    /// From an instance, or nil, to the interface that lies so many bytes into it.
    Interface(u32),
    /// From a `Char`, `PChar`, character array (static or open) or string, to a short string (cut to fit),
    /// an `AnsiString`, or a static character array (cut, or filled with zeros). An array that is indexed from zero
    /// ends at its first zero. Likewise among the wide kinds of these, but never from narrow to wide or back.
    String,
    /// An `AnsiString` as a `PChar`, or a wide string as a `PWideChar`, which points to a zero if the string is empty.
    StringToPChar,
    /// Between sets. Under `checks.range`, which only ISO mode asks for here, members must lie in the new element type.
    Set,
    /// An argument as an open array: a static, dynamic or open array or a string with the same element type, or else
    /// one element.
    OpenArray,
    /// To System's `TVarRec`, for `array of const`: from `LongInt`, `Int64`, `QWord`, `Boolean`, `Char`, `Double`,
    /// a string, `PChar`, the wide kinds of text, `Currency`, `Variant`, `Pointer`, an instance, a class or an interface.
    VarRec,
}

/// `value:width:decimals`.
#[derive(Clone, Debug)]
pub struct Formatted {
    /// An integer, `Char`, `Boolean`, enumeration, real, string, `PChar` or static character array.
    pub value: Expr,
    /// A `LongInt`. In strict ISO mode it has been checked to be positive, as have the decimals.
    pub width: Option<Expr>,
    /// A `LongInt`, only for a real.
    pub decimals: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub checks: Checks,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Empty for the empty statement.
    Block(Vec<Stmt>),
    /// A short string of any capacity may be assigned to another, and is cut to fit.
    Assign {
        target: Expr,
        value: Expr,
    },
    /// A `Call` or a `Builtin`, whose result, if any, is dropped.
    Evaluate(Expr),
    /// Finds the place now, and lets a variable with `Storage::Alias` stand for it in the statements that follow.
    Bind {
        alias: VarId,
        place: Expr,
    },
    If {
        condition: Expr,
        then: Box<Stmt>,
        otherwise: Option<Box<Stmt>>,
    },
    /// On an ordinal. Where ISO makes a missing case an error, `otherwise` is a `Require` that fails.
    Case {
        selector: Expr,
        arms: Vec<CaseArm>,
        otherwise: Option<Box<Stmt>>,
    },
    While {
        condition: Expr,
        body: Box<Stmt>,
    },
    Repeat {
        body: Box<Stmt>,
        until: Expr,
    },
    /// `from` and then `to` are evaluated once, before the variable is set, and have its type. The variable is
    /// an ordinal place without side effects, nearly always a `Var`. A routine that the body calls may change it, and
    /// in mode `tp` so may the body.
    For {
        variable: Expr,
        from: Expr,
        to: Expr,
        is_downward: bool,
        body: Box<Stmt>,
    },
    Labelled(LabelId, Box<Stmt>),
    /// Leaves the routine if the label's owner is another.
    Goto(LabelId),
    Break,
    Continue,
    /// Leaves the routine, or the main block.
    Exit,
    /// `Write` or `WriteLn` on a `Text` place, which is evaluated once. IOResult is checked under `checks.io`.
    Write {
        file: Expr,
        items: Vec<Formatted>,
        ends_line: bool,
    },
    /// `Read` or `ReadLn` likewise. Each target is a place: an integer, `Char`, enumeration, real, string or
    /// character array. Under `checks.range` an ordinal must lie in the bounds of the target's type.
    Read {
        file: Expr,
        targets: Vec<Expr>,
        ends_line: bool,
    },
    /// `Str` and `WriteStr`: the target is a string place.
    WriteString {
        target: Expr,
        items: Vec<Formatted>,
    },
    /// `ReadStr`, from an `AnsiString`.
    ReadString {
        source: Expr,
        targets: Vec<Expr>,
    },
    /// The handler runs if the body raises. The exception is current in it, and is done with when it is left.
    Except {
        body: Box<Stmt>,
        handler: Box<Stmt>,
    },
    /// No `goto` within the routine enters or leaves a part of this or of `Except`.
    Finally {
        body: Box<Stmt>,
        cleanup: Box<Stmt>,
    },
    /// A call that never returns.
    Raise(Expr),
    /// Stops the program unless the condition holds.
    Require {
        condition: Expr,
        violation: Violation,
    },
}

#[derive(Clone, Debug)]
pub struct CaseArm {
    /// Inclusive ranges of values, as `Value::Int` has them. No two in one statement overlap.
    pub labels: Vec<(i64, i64)>,
    pub body: Stmt,
}

/// What a failed `Require` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    /// No arm of a `case` has the selector's value.
    NoCase,
    /// A variable, or a function's result, is used while it is undefined.
    Undefined,
    /// A field is used while its variant is not the active one.
    InactiveVariant,
}
