//! From text to a syntax tree. Nothing here knows types.
//!
//! The `lexer` cuts the text up. The `filter` obeys directives and the dialect's reserved words, and `contextual`
//! marks the words that are reserved only in places. The `grammar` then builds the tree; where it fails, `repair`
//! finds out why.
//!
//! May import, of what lies beside it: `source`.

mod argument;
pub mod ast;
mod build;
pub mod context;
mod contextual;
mod dialect;
mod directive;
mod filter;
mod grammar;
pub mod keywords;
mod lexer;
mod member_words;
mod operators;
mod options;
mod outline;
mod repair;
mod settings;
mod token;
mod words;

pub use context::{CURRENT_ROUTINE, Context, MAX_NESTING, Semantics, too_deep};

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::source::{Diagnostic, FileId, Sources, Span, has_errors};

pub use dialect::{Dialect, SwitchMap, Switches};
pub use filter::not_standard;
pub use keywords::{Feature, OBJECT_PASCAL_HELP};
pub use options::{Checks, LoadError, Loader, Mode, Options, search_folders};
pub use words::{Name, Symbol, Word, Words};

/// A file's tree, with what its directives said.
pub struct Parsed<'a> {
    pub file: FileId,
    pub module: &'a ast::Module<'a>,
    pub dialect: Dialect,
    pub switches: SwitchMap,
    pub libraries: Vec<String>,
    /// From `{$unitpath}`.
    pub unit_paths: Vec<String>,
    /// From `uses Name in 'path'`, without the suffixes of the files.
    pub unit_files: Vec<(Symbol, String)>,
}

impl<'a, 'e> Context<'a, 'e> {
    pub fn new(
        arena: &'a Bump,
        sources: &'e mut Sources,
        options: &'e Options,
        loader: &'e mut dyn Loader,
        semantics: Semantics,
    ) -> Self {
        Context {
            sources,
            options,
            loader,
            words: Words::new(arena),
            diagnostics: Vec::new(),
            semantics,
            reads_only_interfaces: false,
            exports: FxHashMap::default(),
            answers: FxHashMap::default(),
            question_depth: 0,
        }
    }

    /// There may be a tree in spite of errors, if it is plain what was meant.
    pub fn parse(&mut self, file: FileId) -> Option<Parsed<'a>> {
        let mut filter = filter::Filter::new(self, file);
        if !filter.run(file) {
            return None;
        }
        let (state, tokens) = (filter.state, filter.tokens);
        let tokens = contextual::mark(&tokens, &mut self.words, self.sources, state.dialect);
        let (start, unit_files) = (self.sources.file(file).start, unit_files(&tokens));
        let repairer = repair::Repairer::new(tokens, self.sources, state.dialect, Span { start, end: start });
        let module = repairer.parse(self.words.arena, &mut self.diagnostics)?;
        let switches = SwitchMap::new(state.changes);
        let (libraries, unit_paths) = (state.libraries, state.unit_paths);
        Some(Parsed { file, module, dialect: state.dialect, switches, libraries, unit_paths, unit_files })
    }
}

fn unit_files(tokens: &[token::Spanned]) -> Vec<(Symbol, String)> {
    use keywords::Fixed;
    use token::Token;
    let clauses = tokens.split(|(token, _)| token.is(Fixed::Uses)).skip(1);
    let clauses = clauses.filter_map(|rest| rest.split(|(token, _)| token.is(Fixed::Semicolon)).next());
    let named = |three: &[token::Spanned]| {
        let [(Token::Identifier(word), _), _, (Token::String(path), _)] = three else { return None };
        let path = String::from_utf8_lossy(path).replace('\\', "/");
        Some((word.symbol, std::path::Path::new(&path).with_extension("").to_string_lossy().into_owned()))
    };
    clauses.flat_map(|clause| clause.windows(3)).filter_map(named).collect()
}

/// The syntax tree of one file as text, unless it has errors.
pub fn outline(
    sources: &mut Sources,
    file: FileId,
    options: &Options,
    loader: &mut dyn Loader,
    semantics: Semantics,
) -> (Option<String>, Vec<Diagnostic>) {
    let arena = Bump::new();
    let mut context = Context::new(&arena, sources, options, loader, semantics);
    let parsed = context.parse(file).filter(|_| !has_errors(&context.diagnostics));
    let text = parsed.and_then(|Parsed { module, .. }| {
        outline::print(module).inspect_err(|_| context.diagnostics.push(too_deep(module.body.span))).ok()
    });
    (text, context.diagnostics)
}
