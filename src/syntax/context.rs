//! What the files of one program are read with, and the limits on them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::options::{Loader, Options};
use super::words::Words;
use crate::source::{Code, Diagnostic, FileId, Sources, Span};

/// How deep expressions, statements, types and routines may nest, all counted together.
pub const MAX_NESTING: usize = 10_000;

pub const MAX_INCLUDE_DEPTH: usize = 32;

/// Of all the files of a program together.
pub const MAX_SOURCE_SIZE: usize = 64 << 20;

/// What `{$I %CURRENTROUTINE%}` becomes: a name that no program can spell, and that sema gives its value.
pub const CURRENT_ROUTINE: &str = "%CurrentRoutine%";

/// The name that an editor puts where it wants to know which names may stand. It is in lower case.
pub const CURSOR: &str = "pasq_cursor_is_here";

/// What a condition must ask of the phase that knows types.
#[derive(Clone, Copy)]
pub struct Semantics {
    /// Whether a name in lower case exists before any unit is read.
    pub is_predeclared: fn(&str) -> bool,
    /// The value of the last constant in the interface of the unit in this file, if that is an ordinal.
    pub last_constant: fn(&mut Context, FileId) -> Option<i64>,
}

/// What the files of one program are read with.
pub struct Context<'a, 'e> {
    pub sources: &'e mut Sources,
    pub options: &'e Options,
    pub loader: &'e mut dyn Loader,
    pub words: Words<'a>,
    pub diagnostics: Vec<Diagnostic>,
    pub semantics: Semantics,
    /// Units are read only up to `implementation`.
    pub reads_only_interfaces: bool,
    /// A broken file gives some tree, and a missing unit is passed over.
    pub is_lenient: bool,
    /// Leniency has been needed, so what sema says may be the fault of a guess.
    pub has_guessed: bool,
    /// What the units that conditions have asked about declare, by names in lower case. `None` for one that cannot be
    /// read, or that is being read.
    pub(super) exports: FxHashMap<String, Option<FxHashSet<&'a str>>>,
    /// The values that conditions have asked for, by unit and expression.
    pub(super) answers: FxHashMap<(String, String), Option<i64>>,
    /// How many questions are waiting for this context's answer.
    pub question_depth: usize,
}

pub fn too_deep(span: Span) -> Diagnostic {
    Code::Limit.at(span, format!("the program is nested more than {MAX_NESTING} levels deep"))
}
