//! What the files of one program are read with, and the limits on them.

use rustc_hash::FxHashMap;

use super::ast;
use super::options::{Loader, Options};
use super::words::Words;
use crate::source::{Diagnostic, Sources, Span};

/// How deep expressions, statements, types and routines may nest, all counted together.
pub const MAX_NESTING: usize = 10_000;

pub const MAX_INCLUDE_DEPTH: usize = 32;

/// Of all the files of a program together.
pub const MAX_SOURCE_SIZE: usize = 64 << 20;

/// What `{$I %CURRENTROUTINE%}` becomes: a name that no program can spell, and that sema gives its value.
pub const CURRENT_ROUTINE: &str = "%CurrentRoutine%";

/// What the files of one program are read with.
pub struct Context<'a, 'e> {
    pub sources: &'e mut Sources,
    pub options: &'e Options,
    pub loader: &'e mut dyn Loader,
    pub words: Words<'a>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether a name in lower case exists before any unit is read.
    pub is_predeclared: fn(&str) -> bool,
    /// The units that conditions have asked about, unless they are not the library's.
    pub library_modules: FxHashMap<&'a str, Option<&'a ast::Module<'a>>>,
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the program is nested more than {MAX_NESTING} levels deep"))
}
