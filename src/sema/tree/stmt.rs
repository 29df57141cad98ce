//! Typed statements.

use super::{Checks, Expr, Formatted, LabelId, VarId};
use crate::source::Span;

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
