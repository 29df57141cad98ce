//! A program's routines, variables and labels.

use std::sync::Arc;

use cranelift_entity::PrimaryMap;

use super::ids::{LabelId, RoutineId, VarId};
use super::{Mode, Passing, Signature, Stmt, Target, TypeId, Types, Value};
use crate::source::Span;

#[derive(Debug)]
pub struct Program {
    pub types: Types,
    pub variables: PrimaryMap<VarId, Variable>,
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub labels: PrimaryMap<LabelId, Label>,
    /// In the order of initialization, System first. They are finalized in reverse, also after `Halt`.
    pub units: Vec<Unit>,
    /// System's routine that runs the chain of `ExitProc` before that, if the program can add to the chain.
    pub exit_procedures: Option<RoutineId>,
    pub support: Support,
    /// The main block, under the program's name. The program's variables are globals, not its locals.
    pub main: RoutineId,
    /// The main file is a unit, so there is nothing to run, and `main` is empty.
    pub is_unit: bool,
    /// The main file's mode. `Iso` selects ISO's input and output: lazy buffers, default widths, temporary files.
    pub mode: Mode,
    /// `Read` and `Write` on text follow ISO's rules, which a mode switch can change apart from the mode.
    pub has_iso_text: bool,
    /// ISO 7185 to the letter, as `--mode iso` asks. `{$mode iso}` alone gives Free Pascal's laxer dialect.
    pub is_strict: bool,
    /// In ISO mode, the files in the program's heading other than `input` and `output`, in order.
    pub file_parameters: Vec<VarId>,
    /// The libraries to link with, from `external 'name'` and `{$linklib name}`.
    pub libraries: Vec<String>,
}

impl Program {
    /// Whether anything runs after the main block.
    pub fn has_final_code(&self) -> bool {
        self.exit_procedures.is_some() || self.units.iter().any(|unit| unit.finalization.is_some())
    }
}

/// What lowering needs of the System unit for exceptions.
#[derive(Clone, Copy, Debug)]
pub struct Support {
    /// The number of exceptions that are being raised or handled.
    pub depth: VarId,
    /// `(depth at the try)`: starts each handler, and makes the exception current.
    pub caught: RoutineId,
    /// Is done with the current exception.
    pub handled: RoutineId,
    /// Sends the current exception on to the next handler.
    pub propagate: RoutineId,
    /// `(instance, whether its constructor returned)`: destroys it after an exception.
    pub abandon: RoutineId,
    /// The flag that `Fail` sets in the constructor of a class, if any says that.
    pub has_failed: Option<VarId>,
    /// `(instance)`: frees it after that, and clears the flag.
    pub discard: RoutineId,
    pub abstract_error: RoutineId,
    /// The byte in which Math's `SetExceptionMask` keeps its set, if the program can call that.
    pub real_mask: Option<VarId>,
}

#[derive(Debug)]
pub struct Unit {
    pub initialization: Option<RoutineId>,
    pub finalization: Option<RoutineId>,
}

#[derive(Debug)]
pub struct Routine {
    /// As declared, after that of a method's class: `TList.Add`.
    pub name: Arc<str>,
    /// Of its name.
    pub span: Span,
    /// The routine that it is declared in. `None` at the level of a program or unit.
    pub parent: Option<RoutineId>,
    pub signature: Arc<Signature>,
    /// One for each of the signature's.
    pub parameters: Vec<VarId>,
    pub result: Option<VarId>,
    /// Its variables with `Storage::Local`, among them those that sema made up.
    pub locals: Vec<VarId>,
    pub body: Body,
    /// The variables of enclosing routines that its own body names, each once.
    pub outer_variables: Vec<VarId>,
    /// The routines that its own body calls or takes as values, each once.
    pub references: Vec<RoutineId>,
    /// It is taken as a value somewhere.
    pub is_address_taken: bool,
    /// It is a routine of System that the compiler calls where the source shows no call.
    pub is_called_implicitly: bool,
    /// Declared `inline`.
    pub is_inline: bool,
    /// Declared `iocheck`: a call made with `Checks::io` on is followed by a check of `IOResult`.
    pub is_io_checked: bool,
    /// The virtual method whose place it takes.
    pub overridden: Option<RoutineId>,
}

impl Routine {
    /// The name without that of a method's class.
    pub fn own_name(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or_default()
    }
}

#[derive(Debug)]
pub enum Body {
    /// Not seen yet, so never in a finished program.
    Forward,
    /// One of the library's that nothing can call, and so has not been checked.
    Unreached,
    /// `end` is the span of the closing `end`.
    Pascal { statement: Stmt, end: Span },
    /// Declared `external`, with the symbol to link to.
    External(String),
    /// An abstract method, or one of an interface.
    Abstract,
    /// Stands in an interface's table: calls the method with a `Self` that is `offset` bytes less.
    Adapter { method: Target, offset: u64 },
}

#[derive(Debug)]
pub struct Variable {
    /// As declared. A result has its function's name.
    pub name: Arc<str>,
    /// Of its name; `Span::NONE` if sema made it up.
    pub span: Span,
    pub ty: TypeId,
    pub storage: Storage,
    /// `None` for `Global`, `External` and `Table`.
    pub owner: Option<RoutineId>,
    /// What a global holds at the start, or a local at each entry. Bytes that no part covers are zero.
    /// Without it a global is zero, and a local undefined except for what is managed.
    pub initial: Option<Vec<Initial>>,
    /// A routine other than its owner names it. For a global: other than the main block.
    pub is_captured: bool,
    /// It or a part of it is under `AddressOf`, `Reinterpret` or `Bind`, or is the argument of a `Var`, `Out`,
    /// `ConstRef`, untyped or open array parameter. Of the arguments of a `Builtin`, only untyped ones count.
    pub is_address_taken: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Storage {
    /// A variable of the program or of a unit, or a typed constant at any level.
    Global,
    /// A global defined elsewhere under this symbol: `var x: T; external name 'symbol';`.
    External(String),
    /// A global that nothing changes: a table of a class, or an interface's GUID.
    Table,
    Local,
    Parameter(Passing),
    Result,
    /// Another name for the place that a `Bind` gives it. Never captured.
    Alias,
}

/// One part of an initial value.
#[derive(Clone, Debug)]
pub struct Initial {
    pub offset: u64,
    pub ty: TypeId,
    pub value: InitialValue,
}

#[derive(Clone, Debug)]
pub enum InitialValue {
    /// Means what an `ExprKind::Const` of the part's type would.
    Const(Value),
    /// The address of a global, plus an offset.
    Address(VarId, i64),
    Routine(RoutineId),
}

#[derive(Debug)]
pub struct Label {
    pub name: Arc<str>,
    /// The routine, or main block, that has the labelled statement.
    pub owner: RoutineId,
    /// Some other routine jumps to it.
    pub is_nonlocal: bool,
}
