//! Runs the parser to see how far it gets.

use bumpalo::Bump;
use lalrpop_util::ParseError;

use super::ast::Module;
use super::build::Builder;
use super::grammar::ModuleParser;
use super::keywords::Fixed;
use super::token::{Spanned, Token};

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

/// Fewer tokens that leave the parser in the same state as these, which it must be able to take. Each block that has
/// ended is emptied, and all that a part of the module declares before its latest block's routine is left out.
pub fn abridged<'a>(tokens: &[Spanned<'a>]) -> Vec<Spanned<'a>> {
    use Fixed::*;
    // The positions in `kept` of the open statements, of the headings that await their blocks, and of the first section.
    let (mut kept, mut open, mut headings, mut first) = (Vec::<Spanned>::new(), Vec::new(), Vec::new(), None);
    let (mut parentheses, mut is_in_heading) = (0_usize, false);
    for &(token, span) in tokens {
        let last = || kept.last().and_then(|(last, _)| last.fixed());
        match token.fixed() {
            Some(Case | Try | Begin) if !open.is_empty() => open.push(kept.len()),
            Some(End) if let Some(start) = open.pop() => {
                kept.truncate(if kept[start].0.is(Begin) { start + 1 } else { kept.len() });
            }
            _ if !open.is_empty() => {}
            Some(Begin) => {
                let routine = headings.pop().unwrap_or(kept.len());
                kept.drain(first.filter(|_| headings.is_empty()).unwrap_or(routine)..routine);
                open.push(kept.len());
            }
            Some(Initialization | Finalization) => open.push(kept.len()),
            Some(Implementation) => first = None,
            Some(OpenParen) => parentheses += 1,
            Some(CloseParen) => parentheses = parentheses.saturating_sub(1),
            _ if parentheses > 0 => {}
            Some(Procedure | Function | Constructor | Destructor | Operator)
                if !matches!(last(), Some(Equal | Colon | Of | Type)) =>
            {
                let start = kept.len() - usize::from(last() == Some(OfClass));
                (is_in_heading, first) = (true, first.or(Some(start)));
                headings.push(start);
            }
            Some(Label | Const | ResourceString | Type | Var | Property | OfClass) => {
                first = first.or(Some(kept.len()))
            }
            Some(Semicolon) => is_in_heading = false,
            None if is_in_heading && matches!(token, Token::Bodiless(_)) => drop(headings.pop()),
            _ => {}
        }
        kept.push((token, span));
    }
    debug_assert!(failure(&kept).is_none_or(|it| it.position == kept.len()), "the abridged tokens do not parse");
    kept
}
