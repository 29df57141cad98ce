//! Runs the parser to see how far it gets.

use bumpalo::Bump;
use lalrpop_util::ParseError;

use super::ast::Module;
use super::build::Builder;
use super::grammar::ModuleParser;
use super::keywords::Fixed;
use super::token::Spanned;

pub struct Failure {
    /// Of the token that the grammar cannot take; their number at the end of the file.
    pub position: usize,
    pub expected: Vec<String>,
}

impl Failure {
    pub fn expects(&self, name: &str) -> bool {
        self.expected.iter().any(|expected| expected.trim_matches('"') == name)
    }
}

pub fn attempt<'a>(builder: Builder<'a>, tokens: &[Spanned<'a>]) -> Result<&'a Module<'a>, Failure> {
    let mut rest = tokens.iter();
    let outcome = ModuleParser::new().parse(builder, rest.by_ref().map(|&(token, span)| (span.start, token, span.end)));
    let taken = tokens.len() - rest.len();
    outcome.map_err(|error| match error {
        ParseError::UnrecognizedEof { expected, .. } => Failure { position: taken, expected },
        ParseError::UnrecognizedToken { expected, .. } => Failure { position: taken - 1, expected },
        _ => Failure { position: taken.saturating_sub(1), expected: Vec::new() },
    })
}

/// `None` if the tokens are a whole module.
pub fn failure(tokens: &[Spanned]) -> Option<Failure> {
    let arena = Bump::new();
    attempt(Builder { arena: &arena, signs_whole_terms: false }, tokens).err()
}

/// Fewer tokens that leave the parser in the same state as these, which it must be able to take: each block that has
/// ended is emptied.
pub fn abridged<'a>(tokens: &[Spanned<'a>]) -> Vec<Spanned<'a>> {
    let (mut kept, mut open): (Vec<Spanned>, _) = (Vec::new(), Vec::new());
    for &(token, span) in tokens {
        match token.fixed() {
            Some(Fixed::Begin) => open.push(kept.len()),
            Some(Fixed::Case | Fixed::Try) if !open.is_empty() => open.push(kept.len()),
            Some(Fixed::End) if let Some(start) = open.pop().filter(|&start| kept[start].0.is(Fixed::Begin)) => {
                kept.truncate(start + 1);
            }
            _ => {}
        }
        kept.push((token, span));
    }
    kept
}
