//! Makes a tree of any tokens at all, for an editor, once no small edit helps.
//!
//! Whatever is open at an error is closed, and the rest of its routine is dropped. Pascal declares before it uses, so
//! the names that come before the error keep their meanings.

use super::ast::{Modifiers, Module};
use super::build::Builder;
use super::context::CURSOR;
use super::keywords::Fixed::{self, *};
use super::token::{Spanned, Token};
use super::trial::{Failure, abridged, attempt, failure};
use super::words::Words;
use crate::source::Span;

/// After so many errors the rest of the file is dropped.
const MAX_ROUNDS: usize = 8;
const MAX_CLOSERS: usize = 200;
/// A name for the places that need one.
const FILLER: &str = "%Missing%";

/// The first of these that the parser expects leads out of whatever it is in.
#[rustfmt::skip]
const CLOSERS: [(&str, Fixed); 17] = [
    (")", CloseParen), ("]", CloseBracket), (">", CloseAngle), ("then", Then), ("do", Do), ("of", Of), ("to", To),
    ("end", End), ("until", Until), ("finally", Finally), (";", Semicolon), ("implementation", Implementation),
    ("begin", Begin), ("interface", Interface), (":", Colon), (":=", Assign), ("=", Equal),
];

/// Where the dropped tokens end.
#[derive(Clone, Copy, PartialEq)]
enum Resumption {
    Statement,
    /// A declaration that may stand in a class too.
    Member,
    Declaration,
    End,
}

pub fn recover<'a>(
    mut tokens: Vec<Spanned<'a>>,
    builder: Builder<'a>,
    words: &mut Words<'a>,
) -> Option<&'a Module<'a>> {
    let (filler, bodiless) = (words.intern(FILLER), builder.arena.alloc(Modifiers::default()));
    let fillers = [("BODILESS", Token::Bodiless(bodiless)), ("IDENTIFIER", Token::Identifier(filler))];
    let mut settled = 0;
    for round in 0..=MAX_ROUNDS {
        let error = match attempt(builder, &tokens) {
            Ok(module) => return Some(module),
            // One `end` too many has ended the module.
            Err(failure) if is_at_last_dot(&failure) && failure.position < tokens.len() && round < MAX_ROUNDS => {
                tokens[failure.position - 1].0 = Token::Fixed(Semicolon);
                continue;
            }
            Err(failure) => failure.position,
        };
        let (next, resumption) = match round {
            MAX_ROUNDS => (tokens.len(), Resumption::End),
            _ => resumption(&tokens, error.max(settled)),
        };
        let end = error.checked_sub(1).map_or(0, |last| tokens[last].1.end);
        let closers = closers(abridged(&tokens[..error]), resumption, fillers)?;
        settled = error + closers.len() + 1;
        tokens.splice(error..next, closers.into_iter().map(|token| (token, Span { start: end, end })));
    }
    attempt(builder, &tokens).ok()
}

/// The next declaration or part of a unit, unless the cursor comes first.
fn resumption(tokens: &[Spanned], from: usize) -> (usize, Resumption) {
    let follows = |at: usize, fixed| at.checked_sub(1).is_some_and(|before| tokens[before].0.is(fixed));
    let (mut depth, mut has_ended) = (0_usize, false);
    for at in from..tokens.len() {
        match tokens[at].0.fixed() {
            None if tokens[at].0.word() == Some(CURSOR) => {
                return (designator_start(tokens, at).max(from), Resumption::Statement);
            }
            _ if starts_declaration(tokens, at) => return (at, Resumption::Member),
            Some(Implementation | Initialization) => return (at, Resumption::Declaration),
            Some(Begin) if has_ended && depth == 0 && follows(at, Semicolon) => return (at, Resumption::Declaration),
            Some(Begin | Case | Try) => depth += 1,
            Some(End) => (has_ended, depth) = (has_ended || depth == 0, depth.saturating_sub(1)),
            _ => {}
        }
    }
    (tokens.len(), Resumption::End)
}

/// Whether the token starts a section or a routine, rather than a type or a parameter.
pub fn starts_declaration(tokens: &[Spanned], at: usize) -> bool {
    let fixed = |at: usize| tokens.get(at).and_then(|(token, _)| token.fixed());
    let is_telling = |fixed: &Fixed| matches!(fixed, OpenParen | CloseParen | Begin | End);
    matches!(fixed(at), Some(Procedure | Function | Constructor | Destructor | OfClass | Var | Const | Type))
        && !matches!(fixed(at.wrapping_sub(1)), Some(Equal | Colon | Of))
        && (at..tokens.len()).filter_map(fixed).find(is_telling) != Some(CloseParen)
}

fn is_at_last_dot(state: &Failure) -> bool {
    state.expected.len() == 1 && state.expects(".")
}

/// Where the likes of `a[i]^.name` start.
fn designator_start(tokens: &[Spanned], name: usize) -> usize {
    let (mut start, mut depth) = (name, 0_usize);
    while let Some((before, _)) = start.checked_sub(1).map(|before| tokens[before]) {
        let is_selected = matches!(tokens[start].0.fixed(), Some(Dot | Caret | OpenParen | OpenBracket));
        match before.fixed() {
            Some(Semicolon) => break,
            Some(CloseParen | CloseBracket) if is_selected || depth > 0 => depth += 1,
            Some(OpenParen | OpenBracket) if depth > 0 => depth -= 1,
            Some(Dot) => {}
            Some(Caret) | None if is_selected => {}
            _ if depth > 0 => {}
            _ => break,
        }
        start -= 1;
    }
    start
}

fn closers<'a>(
    mut tokens: Vec<Spanned<'a>>,
    goal: Resumption,
    fillers: [(&str, Token<'a>); 2],
) -> Option<Vec<Token<'a>>> {
    let start = tokens.len();
    while tokens.len() < start + MAX_CLOSERS {
        let Some(state) = failure(&tokens).filter(|state| !is_reached(state, goal)) else {
            return Some(tokens[start..].iter().map(|&(token, _)| token).collect());
        };
        let ends_statement = goal == Resumption::Statement && state.expects(";") && !state.expects(")");
        let closer = match (is_at_last_dot(&state), ends_statement) {
            (true, _) => Some(Dot),
            (_, true) => Some(Semicolon),
            _ if goal == Resumption::Statement && state.expects("begin") => Some(Begin),
            _ => CLOSERS.iter().find(|(name, _)| state.expects(name)).map(|&(_, fixed)| fixed),
        };
        let filler = || fillers.iter().find(|(name, _)| state.expects(name)).map(|&(_, token)| token);
        let token = if state.expects("BODILESS") && !state.expects(";") { filler() } else { closer.map(Token::Fixed) };
        tokens.push((token.or_else(filler)?, Span::NONE));
    }
    None
}

fn is_reached(state: &Failure, goal: Resumption) -> bool {
    match goal {
        Resumption::Statement => state.expects("while"),
        Resumption::Member => state.expects("property"),
        Resumption::Declaration => state.expects("label"),
        Resumption::End => false,
    }
}
