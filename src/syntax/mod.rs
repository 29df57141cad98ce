//! From text to a syntax tree. Nothing here knows types.
//!
//! The `lexer` cuts the text up. The `filter` obeys directives and the dialect's reserved words, and `contextual`
//! marks the words that are reserved only in places. The `grammar` then builds the tree; where it fails, `repair`
//! finds out why, and for an editor `recover` makes a tree all the same.
//!
//! May import, of what lies beside it: `source`.

mod argument;
pub mod ast;
mod build;
mod complaints;
pub mod context;
mod contextual;
pub mod declared;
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
mod recover;
mod repair;
pub mod scan;
mod settings;
mod token;
mod trial;
mod words;

pub use context::{CURRENT_ROUTINE, CURSOR, Context, MAX_NESTING, Semantics, too_deep};

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::source::{Diagnostic, FileId, Sources, Span, has_errors};

use repair::Outcome;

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
    /// Where a `uses` clause could be added: to the interface, and to the implementation or the program.
    pub uses_places: [Span; 2],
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
            is_lenient: false,
            has_guessed: false,
            exports: FxHashMap::default(),
            answers: FxHashMap::default(),
            question_depth: 0,
        }
    }

    /// There may be a tree in spite of errors, if it is plain what was meant.
    pub fn parse(&mut self, file: FileId) -> Option<Parsed<'a>> {
        let mut filter = filter::Filter::new(self, file);
        let is_sound = filter.run(file);
        let (state, tokens) = (filter.state, filter.tokens);
        if !is_sound && !self.is_lenient {
            return None;
        }
        let uses_places = uses_places(&tokens, self.sources, file);
        let tokens = contextual::mark(&tokens, &mut self.words, self.sources, state.dialect);
        let (start, unit_files) = (self.sources.file(file).start, unit_files(&tokens));
        let repairer = repair::Repairer::new(tokens, self.sources, state.dialect, Span { start, end: start });
        let builder = build::Builder { arena: self.words.arena, signs_whole_terms: state.dialect.signs_whole_terms };
        let mut doubtful = Vec::new();
        let outcome = repairer.parse(builder, if is_sound { &mut self.diagnostics } else { &mut doubtful });
        self.has_guessed |= !is_sound || !matches!(outcome, Outcome::Certain(_));
        let module = match outcome {
            Outcome::Certain(module) => module,
            _ if !self.is_lenient => return None,
            Outcome::Guessed(module) => module,
            Outcome::Stuck(tokens) => recover::recover(tokens, builder, &mut self.words)?,
        };
        let switches = SwitchMap::new(state.changes);
        let (libraries, unit_paths) = (state.libraries, state.unit_paths);
        Some(Parsed { file, module, dialect: state.dialect, switches, libraries, unit_paths, unit_files, uses_places })
    }
}

fn uses_places(tokens: &[token::Spanned], sources: &Sources, file: FileId) -> [Span; 2] {
    use keywords::Fixed;
    let after = |word: Option<Fixed>| {
        let heading = word.and_then(|word| tokens.iter().position(|(token, _)| token.is(word)));
        let start = heading.map_or(sources.file(file).start, |at| tokens[at].1.end);
        let (rest, next) = (Span { start, end: u32::MAX }, tokens.get(heading.map_or(0, |at| at + 1)));
        let is_included = next.is_some_and(|&(_, next)| sources.file_of(next) != sources.file_of(rest));
        let start = start + scan::directives_length(sources.text(rest), is_included) as u32;
        Span { start, end: start }
    };
    match tokens.first().and_then(|(token, _)| token.fixed()) {
        Some(Fixed::Unit) => [Fixed::Interface, Fixed::Implementation].map(|word| after(Some(word))),
        first => [after((first == Some(Fixed::Program)).then_some(Fixed::Semicolon)); 2],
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
