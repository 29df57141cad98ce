//! From text to a syntax tree. Nothing here knows types.
//!
//! The `lexer` cuts the text up. The `filter` obeys directives and the dialect's reserved words, and `contextual`
//! marks the words that are reserved only in places. The `grammar` then builds the tree; where it fails, `repair`
//! finds out why.

pub mod ast;
mod build;
mod contextual;
mod dialect;
mod directive;
mod filter;
mod lexer;
mod options;
mod outline;
mod repair;
mod token;
mod words;

// The generator repeats the grammar's imports at each level of its output.
lalrpop_util::lalrpop_mod!(
    #[allow(unused_imports)]
    grammar,
    "/syntax/grammar.rs"
);

use bumpalo::Bump;
pub use dialect::{Dialect, SwitchMap, Switches};
pub use filter::not_standard;
pub use options::{Checks, LoadError, Loader, Mode, Options, search_folders};
use rustc_hash::FxHashMap;
pub use token::Feature;
pub use words::{Name, Symbol, Word, Words};

use crate::source::{Diagnostic, FileId, Sources, Span, has_errors};

/// How deep expressions, statements, types and routines may nest, all counted together.
pub const MAX_NESTING: usize = 10_000;
const MAX_INCLUDE_DEPTH: usize = 32;
/// Of all the files of a program together.
const MAX_SOURCE_SIZE: usize = 64 << 20;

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
    library_modules: FxHashMap<&'a str, Option<&'a ast::Module<'a>>>,
}

/// A file's tree, with what its directives said.
pub struct Parsed<'a> {
    pub file: FileId,
    pub module: &'a ast::Module<'a>,
    pub dialect: Dialect,
    pub switches: SwitchMap,
    pub libraries: Vec<String>,
    /// From `{$unitpath}`.
    pub unit_paths: Vec<String>,
}

impl<'a, 'e> Context<'a, 'e> {
    pub fn new(
        arena: &'a Bump,
        sources: &'e mut Sources,
        options: &'e Options,
        loader: &'e mut dyn Loader,
        is_predeclared: fn(&str) -> bool,
    ) -> Self {
        let (words, library_modules) = (Words::new(arena), FxHashMap::default());
        Context { sources, options, loader, words, diagnostics: Vec::new(), is_predeclared, library_modules }
    }

    /// There may be a tree in spite of errors, if it is plain what was meant.
    pub fn parse(&mut self, file: FileId) -> Option<Parsed<'a>> {
        let mut filter = filter::Filter::new(self, file);
        if !filter.run(file) {
            return None;
        }
        let (state, tokens) = (filter.state, filter.tokens);
        let tokens = contextual::mark(&tokens, &mut self.words, self.sources, state.dialect.is_strict);
        let start = self.sources.file(file).start;
        let repairer = repair::Repairer::new(tokens, self.sources, state.dialect, Span { start, end: start });
        let module = repairer.parse(self.words.arena, &mut self.diagnostics)?;
        let switches = SwitchMap::new(state.changes);
        let (libraries, unit_paths) = (state.libraries, state.unit_paths);
        Some(Parsed { file, module, dialect: state.dialect, switches, libraries, unit_paths })
    }
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the program is nested more than {MAX_NESTING} levels deep"))
}

/// The syntax tree of one file as text, unless it has errors.
pub fn outline(
    sources: &mut Sources,
    file: FileId,
    options: &Options,
    loader: &mut dyn Loader,
    is_predeclared: fn(&str) -> bool,
) -> (Option<String>, Vec<Diagnostic>) {
    let arena = Bump::new();
    let mut context = Context::new(&arena, sources, options, loader, is_predeclared);
    let parsed = context.parse(file).filter(|_| !has_errors(&context.diagnostics));
    let text = parsed.and_then(|Parsed { module, .. }| {
        outline::print(module).inspect_err(|_| context.diagnostics.push(too_deep(module.body.span))).ok()
    });
    (text, context.diagnostics)
}
