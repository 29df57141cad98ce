//! Explains syntax errors, and gets past them.
//!
//! At an error, each small edit of the tokens is tried by parsing again. The edit that lets the parser get furthest
//! names the mistake, and the search for further errors goes on in the edited tokens.

use std::ops::Range;

use bumpalo::Bump;
use lalrpop_util::ParseError;

use super::ast::Module;
use super::build::Builder;
use super::dialect::Dialect;
use super::filter::not_standard;
use super::grammar::ModuleParser;
use super::keywords::{Feature, Fixed, STANDARD_WORDS};
use super::token::{Spanned, Token};
use crate::source::{Code, Diagnostic, Sources, Span};

const MAX_ERRORS: usize = 20;
/// The tokens that all trials together may read.
const BUDGET: usize = 10_000_000;
/// A trial that gets this many tokens beyond the error is as good as any.
const WINDOW: usize = 30;
/// An edit must get this many tokens beyond the error to be believed.
const LEAST_PROGRESS: usize = 3;

/// What may be missing, likeliest first.
const INSERTIONS: [(Fixed, &str); 13] = [
    (Fixed::Semicolon, ";"),
    (Fixed::Then, "then"),
    (Fixed::Do, "do"),
    (Fixed::Of, "of"),
    (Fixed::CloseParen, ")"),
    (Fixed::CloseBracket, "]"),
    (Fixed::Comma, ","),
    (Fixed::Colon, ":"),
    (Fixed::Dot, "."),
    (Fixed::Equal, "="),
    (Fixed::End, "end"),
    (Fixed::Begin, "begin"),
    (Fixed::Assign, ":="),
];

/// What is often written, what was meant, and the explanation.
const CONFUSIONS: [(Fixed, Fixed, &str); 10] = [
    (Fixed::Equal, Fixed::Assign, "assignment is written `:=`; `=` compares"),
    (Fixed::Assign, Fixed::Equal, "`=` is needed here; `:=` is only for assignment statements"),
    (Fixed::Equal, Fixed::Colon, "a `:` goes between a variable and its type, not `=`"),
    (Fixed::Assign, Fixed::Colon, "a `:` goes between a variable and its type, not `:=`"),
    (Fixed::Colon, Fixed::Equal, "`=` is needed here, not `:`"),
    (Fixed::Comma, Fixed::Semicolon, "`;` is needed here, not `,`"),
    (Fixed::Semicolon, Fixed::Comma, "`,` is needed here, not `;`"),
    (Fixed::Colon, Fixed::Semicolon, "`;` is needed here, not `:`"),
    (Fixed::Do, Fixed::Then, "`if` goes with `then`, not `do`"),
    (Fixed::Then, Fixed::Do, "a loop goes with `do`, not `then`"),
];

struct Failure {
    /// Of the token that the grammar cannot take; their number at the end of the file.
    position: usize,
    expected: Vec<String>,
}

struct Edit {
    removed: Range<usize>,
    inserted: Vec<Fixed>,
    diagnostic: Diagnostic,
    /// The edited program is surely what was meant, so sema's errors in it are real.
    is_certain: bool,
}

pub(super) struct Repairer<'s, 'a> {
    tokens: Vec<Spanned<'a>>,
    sources: &'s Sources,
    dialect: Dialect,
    end: Span,
    budget: usize,
}

fn attempt<'a>(builder: Builder<'a>, tokens: &[Spanned<'a>]) -> Result<&'a Module<'a>, Failure> {
    let mut rest = tokens.iter();
    let outcome = ModuleParser::new().parse(builder, rest.by_ref().map(|&(token, span)| (span.start, token, span.end)));
    let taken = tokens.len() - rest.len();
    outcome.map_err(|error| match error {
        ParseError::UnrecognizedEof { expected, .. } => Failure { position: taken, expected },
        ParseError::UnrecognizedToken { expected, .. } => Failure { position: taken - 1, expected },
        _ => Failure { position: taken.saturating_sub(1), expected: Vec::new() },
    })
}

impl<'s, 'a> Repairer<'s, 'a> {
    /// `start` is the place of a file without tokens.
    pub fn new(tokens: Vec<Spanned<'a>>, sources: &'s Sources, dialect: Dialect, start: Span) -> Self {
        let end = tokens.last().map_or(start, |&(_, span)| span);
        Repairer { tokens, sources, dialect, end, budget: BUDGET }
    }

    /// The tree, unless an error leaves the meaning in doubt.
    pub fn parse(mut self, arena: &'a Bump, diagnostics: &mut Vec<Diagnostic>) -> Option<&'a Module<'a>> {
        let builder = Builder { arena, signs_whole_terms: self.dialect.signs_whole_terms };
        let mut is_certain = true;
        for _ in 0..MAX_ERRORS {
            let failure = match attempt(builder, &self.tokens) {
                Ok(module) => return is_certain.then_some(module),
                Err(failure) => failure,
            };
            if let Some(refusal) = self.refusal(failure.position) {
                diagnostics.push(refusal);
                break;
            }
            // Only a heading among the members of a type can have no body at all.
            if failure.expected.iter().any(|it| it == "BODILESS")
                && !failure.expected.iter().any(|it| it == "\";\"")
                && self.fixed(failure.position) == Some(Fixed::Semicolon)
            {
                let is_start = |at: &usize| {
                    matches!(
                        self.fixed(*at),
                        Some(Fixed::Procedure | Fixed::Function | Fixed::Constructor | Fixed::Destructor)
                    )
                };
                diagnostics
                    .push(self.missing_end((0..failure.position).rev().find(is_start).unwrap_or(failure.position)));
                break;
            }
            let Some(edit) = self.best_edit(&failure) else {
                // After a guess, an error that no edit explains may well be the guess's fault.
                diagnostics.extend(is_certain.then(|| self.unexpected(&failure)));
                break;
            };
            self.tokens = self.edited(&edit, self.tokens.len());
            is_certain &= edit.is_certain;
            diagnostics.push(edit.diagnostic);
        }
        None
    }

    fn token(&self, position: usize) -> Option<Token<'a>> {
        self.tokens.get(position).map(|&(token, _)| token)
    }

    fn fixed(&self, position: usize) -> Option<Fixed> {
        self.token(position)?.fixed()
    }

    fn span(&self, position: usize) -> Span {
        self.tokens.get(position).map_or(self.end, |&(_, span)| span)
    }

    fn text(&self, position: usize) -> &'s str {
        let text = self.sources.text(self.span(position));
        &text[..text.floor_char_boundary(40)]
    }

    /// The tokens up to `end`, with the edit made.
    fn edited(&self, edit: &Edit, end: usize) -> Vec<Spanned<'a>> {
        let span = self.span(edit.removed.start.saturating_sub(usize::from(edit.removed.is_empty())));
        let mut tokens = self.tokens[..end].to_vec();
        tokens.splice(edit.removed.clone(), edit.inserted.iter().map(|&fixed| (Token::Fixed(fixed), span)));
        tokens
    }

    /// How many tokens beyond the error and the edit the parser gets.
    fn progress(&mut self, edit: &Edit, position: usize) -> usize {
        let from = position.max(edit.removed.end);
        let end = (from + WINDOW).min(self.tokens.len());
        let Some(budget) = self.budget.checked_sub(end) else { return 0 };
        self.budget = budget;
        let (arena, tokens) = (Bump::new(), self.edited(edit, end));
        match attempt(Builder { arena: &arena, signs_whole_terms: false }, &tokens) {
            Ok(_) => WINDOW,
            Err(failure) => (failure.position + edit.removed.len()).saturating_sub(edit.inserted.len() + from),
        }
    }

    fn best_edit(&mut self, failure: &Failure) -> Option<Edit> {
        let position = failure.position;
        let mut best = None;
        let mut needed = LEAST_PROGRESS;
        let edits = [self.slips(position), self.misspellings(position), self.omissions(position)];
        for edit in edits.into_iter().flatten().chain(self.deletion(failure)) {
            let progress = self.progress(&edit, position);
            if progress >= needed {
                (best, needed) = (Some(edit), progress + 1);
            }
            if needed > WINDOW {
                break;
            }
        }
        best.or_else(|| self.skip(failure).filter(|edit| self.progress(edit, position) >= LEAST_PROGRESS))
    }

    /// The mistakes that beginners are known for.
    fn slips(&self, position: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut add = |removed: Range<usize>, inserted: &[Fixed], message: &str, help: Option<&str>| {
            let span = self.span(removed.start).to(self.span(removed.end - 1));
            let diagnostic = Diagnostic { help: help.map(String::from), ..Code::Syntax.at(span, message) };
            edits.push(Edit { removed, inserted: inserted.to_vec(), diagnostic, is_certain: true });
        };
        let (before, here) = (position.checked_sub(1).and_then(|before| self.fixed(before)), self.fixed(position));
        match (before, here) {
            (Some(Fixed::Semicolon), Some(Fixed::Else)) => {
                let help = "a `;` ends the whole `if` statement, so remove it";
                add(position - 1..position, &[], "there must be no `;` before `else`", Some(help));
            }
            (Some(Fixed::Colon), Some(Fixed::Equal)) => {
                add(position - 1..position + 1, &[Fixed::Assign], "`:=` is written without a space", None);
            }
            (Some(Fixed::Equal), Some(Fixed::Equal)) => {
                add(position - 1..position + 1, &[Fixed::Equal], "equality is written `=`, not `==`", None);
            }
            (Some(Fixed::Var | Fixed::Const | Fixed::Type), Some(_)) => {
                let message = format!("nothing is declared after this `{}`", self.text(position - 1));
                add(position - 1..position, &[], &message, Some("declare something, or remove the word"));
            }
            _ => {}
        }
        if let (Some(Fixed::End), Some(Fixed::Semicolon)) = (before, here) {
            add(position..position + 1, &[Fixed::Dot], "the last `end` takes a `.`, not a `;`", None);
        }
        for (_, meant, message) in CONFUSIONS.into_iter().filter(|&(written, ..)| here == Some(written)) {
            add(position..position + 1, &[meant], message, None);
        }
        edits
    }

    /// A reserved word that is misspelt reads as a name, so the error may show only at the next token.
    fn misspellings(&self, position: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        for at in position.saturating_sub(1)..=position {
            let Some(word) = self.token(at).and_then(Token::word).filter(|word| (3..12).contains(&word.len())) else {
                continue;
            };
            for (meant, fixed) in STANDARD_WORDS {
                if meant.len() > 2 && strsim::osa_distance(word, meant) == 1 {
                    let diagnostic = Code::Syntax
                        .at(self.span(at), format!("unexpected `{}`", self.text(at)))
                        .with_help(format!("did you mean `{meant}`?"));
                    edits.push(Edit { removed: at..at + 1, inserted: vec![fixed], diagnostic, is_certain: false });
                }
            }
        }
        edits
    }

    fn omissions(&self, position: usize) -> Vec<Edit> {
        let Some(last) = position.checked_sub(1) else { return Vec::new() };
        let insert = |inserted: &[Fixed], diagnostic, is_certain| Edit {
            removed: position..position,
            inserted: inserted.to_vec(),
            diagnostic,
            is_certain,
        };
        let starts_line = self.sources.line(self.span(last)) != self.sources.line(self.span(position));
        let mut edits = Vec::new();
        for (fixed, text) in INSERTIONS {
            let missing = |at: usize, side: &str| {
                Code::Syntax.at(self.span(at), format!("missing `{text}` {side} `{}`", self.text(at)))
            };
            let diagnostic = match fixed {
                Fixed::End => self.missing_end(position),
                Fixed::Begin => missing(position, "before"),
                _ => missing(last, "after"),
            };
            let is_certain = matches!(fixed, Fixed::Then | Fixed::Do | Fixed::Dot) || text == ";" && starts_line;
            edits.push(insert(&[fixed], diagnostic, is_certain));
        }
        for ending in [&[Fixed::End, Fixed::Semicolon][..], &[Fixed::End, Fixed::Dot], &[Fixed::End, Fixed::End]] {
            edits.push(insert(ending, self.missing_end(position), false));
        }
        edits
    }

    /// Points at the opener that the indentation shows to be unclosed, or else at the innermost open one.
    fn missing_end(&self, position: usize) -> Diagnostic {
        let indentation = |at: usize| {
            let span = self.span(at);
            let line =
                self.sources.file_of(span).map(|file| self.sources.file(file).line_text(self.sources.line(span)));
            line.map(|line| line.bytes().take_while(u8::is_ascii_whitespace).count())
        };
        let (mut open, mut suspect) = (Vec::new(), None);
        for at in 0..position {
            let is_in_record = open.last().is_some_and(|&opener| self.fixed(opener) == Some(Fixed::Record));
            match self.fixed(at) {
                Some(Fixed::Begin | Fixed::Record | Fixed::Try | Fixed::Object | Fixed::Helper) => open.push(at),
                Some(Fixed::Class | Fixed::Interface) if self.has_members(at) => open.push(at),
                Some(Fixed::Case) if !is_in_record => open.push(at),
                Some(Fixed::End) => {
                    let opener = open.pop();
                    let is_near = position - at < 5000;
                    suspect = suspect.or(opener.filter(|&opener| is_near && indentation(opener) > indentation(at)));
                    suspect = suspect.filter(|_| !open.is_empty());
                }
                _ => {}
            }
        }
        let error = Code::Syntax.at(self.span(position), "an `end` is missing before this point");
        match suspect.or(open.pop()) {
            Some(opener) => {
                error.with_note(self.span(opener), format!("this `{}` may lack its `end`", self.text(opener)))
            }
            None => error,
        }
    }

    /// Whether `class` or `interface` starts a type that has an `end`.
    fn has_members(&self, at: usize) -> bool {
        let mut next = at + 1;
        if self.fixed(next) == Some(Fixed::OpenParen) {
            next = (next..self.tokens.len()).find(|&at| self.fixed(at) == Some(Fixed::CloseParen)).unwrap_or(at) + 1;
        }
        let is_type = at.checked_sub(1).and_then(|before| self.fixed(before)) == Some(Fixed::Equal);
        is_type && !matches!(self.fixed(next), Some(Fixed::Semicolon | Fixed::Of))
    }

    fn deletion(&self, failure: &Failure) -> Option<Edit> {
        let position = failure.position;
        self.token(position)?;
        let diagnostic = self.unexpected(failure);
        Some(Edit { removed: position..position + 1, inserted: Vec::new(), diagnostic, is_certain: false })
    }

    /// Drops the statement or declaration around the error.
    fn skip(&self, failure: &Failure) -> Option<Edit> {
        use Fixed::*;
        let starts = |at: &usize| matches!(self.fixed(*at), Some(Semicolon | Begin | Then | Do | Else | Repeat | Var));
        let ends = |at: &usize| matches!(self.fixed(*at), Some(Semicolon | Begin | End | Until));
        let start = (0..failure.position).rev().find(starts)? + 1;
        let mut end = (failure.position..self.tokens.len()).find(ends)?;
        if self.fixed(end) == Some(Semicolon) && matches!(self.fixed(start - 1), Some(Semicolon | Var)) {
            end += 1;
        }
        Some(Edit {
            removed: start..end,
            inserted: Vec::new(),
            diagnostic: self.unexpected(failure),
            is_certain: false,
        })
    }

    fn unexpected(&self, failure: &Failure) -> Diagnostic {
        let position = failure.position;
        let expects = |name: &str| failure.expected.iter().any(|expected| expected.trim_matches('"') == name);
        let wanted = if expects("program") {
            "a program or a unit".to_string()
        } else if expects("while") {
            "a statement".to_string()
        } else if expects("record") {
            "a type".to_string()
        } else if expects("not") {
            "an expression".to_string()
        } else if expects("begin") {
            "a declaration or `begin`".to_string()
        } else if expects("IDENTIFIER") {
            "a name".to_string()
        } else {
            let signs = INSERTIONS.iter().map(|(_, text)| *text).chain([
                "to",
                "until",
                "except",
                "finally",
                "interface",
                "implementation",
            ]);
            let signs: Vec<_> = signs.filter(|sign| expects(sign)).take(3).map(|sign| format!("`{sign}`")).collect();
            if signs.is_empty() { "something else".to_string() } else { signs.join(" or ") }
        };
        let (span, text) = (self.span(position), self.text(position));
        match self.token(position) {
            None => Code::Syntax.at(span, format!("the file ends where {wanted} should follow")),
            Some(Token::Modifiers(modifiers) | Token::Bodiless(modifiers)) if modifiers.count > 0 => {
                Code::Syntax.at(modifiers.span, "this directive does not belong here")
            }
            Some(token) => {
                let error = Code::Syntax.at(span, format!("expected {wanted}, found `{text}`"));
                let is_reserved = token.fixed().is_some() && text.starts_with(char::is_alphabetic);
                let is_declared = matches!(self.fixed(position + 1), Some(Fixed::Colon | Fixed::Comma | Fixed::Assign));
                if is_reserved && is_declared { error.with_help(format!("`{text}` is a reserved word")) } else { error }
            }
        }
    }

    /// The error that names an unsupported feature, or an extension in strict mode, if that is the cause.
    fn refusal(&self, position: usize) -> Option<Diagnostic> {
        let is_declared = |at: usize| matches!(self.fixed(at + 1), Some(Fixed::Colon | Fixed::Comma | Fixed::Assign));
        let refuse = |at: usize, feature: Feature| Some(feature.refusal(self.span(at), self.dialect.mode));
        let before = position.checked_sub(1)?;
        let is_reserved = |at: usize| {
            use Fixed::*;
            let is_object_word =
                |word| matches!(word, Class | Object | Constructor | Destructor | Inherited | Property);
            self.fixed(at).is_some_and(|word| is_object_word(word) || matches!(word, Try | Except | Finally | Raise))
        };
        if let Some(at) = [position, before].into_iter().find(|&at| is_reserved(at) && is_declared(at)) {
            let error = Code::Dialect.at(self.span(at), format!("`{}` is reserved in this mode", self.text(at)));
            return Some(error.with_help("choose another name"));
        }
        // Where its words are not reserved, a feature shows as a name at the error, before it, or before `(Parent)`.
        let parent = position.checked_sub(4).filter(|_| self.fixed(before) == Some(Fixed::CloseParen));
        for at in [before, position].into_iter().chain(parent).filter(|&at| !is_declared(at)) {
            let Some(word) = self.token(at).and_then(Token::word) else { continue };
            if let Some(feature) = Feature::of_word(word) {
                return refuse(at, feature);
            } else if self.dialect.is_strict && super::keywords::keyword(word).is_some() {
                return Some(not_standard(self.span(at), &format!("`{}`", self.text(at))));
            }
        }
        None
    }
}
