//! Explains syntax errors, and gets past them.
//!
//! At an error, each small edit of the tokens is tried by parsing again. The edit that lets the parser get furthest
//! names the mistake, and the search for further errors goes on in the edited tokens.

use std::ops::Range;

use super::ast::Module;
use super::build::Builder;
use super::context::CURSOR;
use super::dialect::Dialect;
use super::keywords::{Fixed, STANDARD_WORDS};
use super::recover::starts_declaration;
use super::token::{Spanned, Token};
use super::trial::{Failure, abridged, attempt, failure};
use crate::source::{Code, Diagnostic, Sources, Span};

const MAX_ERRORS: usize = 20;
/// The tokens that all trials together may read.
const BUDGET: usize = 10_000_000;
/// A trial that gets this many tokens beyond the error is as good as any.
const WINDOW: usize = 30;
/// An edit must get this many tokens beyond the error to be believed.
const LEAST_PROGRESS: usize = 3;

/// What may be missing, likeliest first.
pub(super) const INSERTIONS: [(Fixed, &str); 13] = [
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

struct Edit {
    removed: Range<usize>,
    inserted: Vec<Fixed>,
    diagnostic: Diagnostic,
    /// The edited program is surely what was meant, so sema's errors in it are real.
    is_certain: bool,
}

pub(super) struct Repairer<'s, 'a> {
    pub tokens: Vec<Spanned<'a>>,
    pub sources: &'s Sources,
    pub dialect: Dialect,
    end: Span,
    budget: usize,
    /// What stands for the tokens before this position in the trials at the present error.
    prefix: (Vec<Spanned<'a>>, usize),
}

pub(super) enum Outcome<'a> {
    /// It is plain what was meant.
    Certain(&'a Module<'a>),
    Guessed(&'a Module<'a>),
    /// The tokens, as far as they could be repaired.
    Stuck(Vec<Spanned<'a>>),
}

impl<'s, 'a> Repairer<'s, 'a> {
    /// `start` is the place of a file without tokens.
    pub fn new(tokens: Vec<Spanned<'a>>, sources: &'s Sources, dialect: Dialect, start: Span) -> Self {
        let end = tokens.last().map_or(start, |&(_, span)| span);
        Repairer { tokens, sources, dialect, end, budget: BUDGET, prefix: (Vec::new(), 0) }
    }

    pub fn parse(mut self, builder: Builder<'a>, diagnostics: &mut Vec<Diagnostic>) -> Outcome<'a> {
        let mut is_certain = true;
        for _ in 0..MAX_ERRORS {
            let failure = match attempt(builder, &self.tokens) {
                Ok(module) => return if is_certain { Outcome::Certain(module) } else { Outcome::Guessed(module) },
                Err(failure) => failure,
            };
            // A guess might make the cursor something that nothing looks up.
            if self.tokens.iter().take(failure.position + 1).rev().take(WINDOW).any(|(it, _)| it.word() == Some(CURSOR))
            {
                break;
            }
            if let Some(refusal) = self.refusal(failure.position) {
                diagnostics.push(refusal);
                break;
            }
            // Only a heading among the members of a type can have no body at all.
            if failure.expects("BODILESS")
                && !failure.expects(";")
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
            self.tokens = self.edited(&edit, 0..self.tokens.len());
            is_certain &= edit.is_certain;
            diagnostics.push(edit.diagnostic);
        }
        Outcome::Stuck(self.tokens)
    }

    pub(super) fn token(&self, position: usize) -> Option<Token<'a>> {
        self.tokens.get(position).map(|&(token, _)| token)
    }

    pub(super) fn fixed(&self, position: usize) -> Option<Fixed> {
        self.token(position)?.fixed()
    }

    pub(super) fn span(&self, position: usize) -> Span {
        self.tokens.get(position).map_or(self.end, |&(_, span)| span)
    }

    pub(super) fn text(&self, position: usize) -> &'s str {
        let text = self.sources.text(self.span(position));
        &text[..text.floor_char_boundary(40)]
    }

    /// Some of the tokens, with the edit made.
    fn edited(&self, edit: &Edit, range: Range<usize>) -> Vec<Spanned<'a>> {
        let span = self.span(edit.removed.start.saturating_sub(usize::from(edit.removed.is_empty())));
        let mut tokens = self.tokens[range.clone()].to_vec();
        tokens.splice(
            edit.removed.start - range.start..edit.removed.end - range.start,
            edit.inserted.iter().map(|&fixed| (Token::Fixed(fixed), span)),
        );
        tokens
    }

    /// How many tokens beyond the error and the edit the parser gets.
    fn progress(&mut self, edit: &Edit, position: usize) -> usize {
        let from = position.max(edit.removed.end);
        let end = (from + WINDOW).min(self.tokens.len());
        let (prefix, start) = &self.prefix;
        let takes_cursor = self.tokens[edit.removed.clone()].iter().any(|(token, _)| token.word() == Some(CURSOR));
        let Some(budget) = self.budget.checked_sub(prefix.len() + end - start).filter(|_| !takes_cursor) else {
            return 0;
        };
        self.budget = budget;
        let left_out = start - prefix.len() + edit.removed.len();
        let failure = failure(&[&prefix[..], &self.edited(edit, *start..end)].concat());
        failure.map_or(WINDOW, |failure| (failure.position + left_out).saturating_sub(edit.inserted.len() + from))
    }

    fn best_edit(&mut self, failure: &Failure) -> Option<Edit> {
        let position = failure.position;
        let mut best = None;
        let mut needed = LEAST_PROGRESS;
        let skip = self.skip(failure);
        let start = position.saturating_sub(1).min(skip.as_ref().map_or(position, |edit| edit.removed.start));
        self.prefix = (abridged(&self.tokens[..start]), start);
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
        best.or_else(|| skip.filter(|edit| self.progress(edit, position) >= LEAST_PROGRESS))
    }

    /// The mistakes that beginners are known for.
    fn slips(&self, position: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut add = |removed: Range<usize>, inserted: &[Fixed], message: &str, help: Option<&str>| {
            let span = self.span(removed.start).to(self.span(removed.end - 1));
            let diagnostic = Diagnostic { help: help.map(String::from), ..Code::Syntax.at(span, message) };
            let diagnostic = diagnostic.with_repair(span, spelling(inserted));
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
                        .with_help(format!("did you mean `{meant}`?"))
                        .with_repair(self.span(at), meant);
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
                Fixed::Begin => missing(position, "before")
                    .with_repair(Span { end: self.span(position).start, ..self.span(position) }, "begin "),
                _ => {
                    let is_spaced = text.starts_with(char::is_alphabetic) || text.ends_with('=');
                    missing(last, "after").with_repair(
                        Span { start: self.span(last).end, ..self.span(last) },
                        if is_spaced { format!(" {text}") } else { text.into() },
                    )
                }
            };
            let is_certain = matches!(fixed, Fixed::Then | Fixed::Do | Fixed::Dot) || text == ";" && starts_line;
            edits.push(insert(&[fixed], diagnostic, is_certain));
        }
        for ending in [&[Fixed::End, Fixed::Semicolon][..], &[Fixed::End, Fixed::Dot], &[Fixed::End, Fixed::End]] {
            edits.push(insert(ending, self.missing_end(position), false));
        }
        edits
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
        // What follows a dropped `var` would be taken for statements.
        if (failure.position + 1..end).any(|at| starts_declaration(&self.tokens, at)) {
            return None;
        }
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
}

fn spelling(tokens: &[Fixed]) -> String {
    tokens
        .iter()
        .filter_map(|token| INSERTIONS.iter().find(|(fixed, _)| fixed == token))
        .map(|&(_, text)| text)
        .collect()
}
