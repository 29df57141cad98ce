//! The state of marking: the tokens on both sides, and where in the file they stand.

use crate::source::{Sources, Span};
use crate::syntax::keywords::Fixed;
use crate::syntax::token::{Spanned, Token};
use crate::syntax::{Dialect, Words};

pub struct Marker<'t, 'a> {
    pub input: &'t [Spanned<'a>],
    pub position: usize,
    pub output: Vec<Spanned<'a>>,
    pub words: &'t mut Words<'a>,
    pub sources: &'t Sources,
    pub dialect: Dialect,
    /// The word that opened the present section or block.
    pub section: Fixed,
    pub is_interface: bool,
    /// The records, classes and their kin that are open, innermost last.
    pub bodies: Vec<Body>,
    /// The next `begin` or `end` is no nearer than this.
    pub next_bracket: usize,
    /// `specialize` has been dropped, and its `<` is still to come.
    pub is_specializing: bool,
}

pub struct Body {
    pub outer_section: Fixed,
    /// The length of the output where its members start.
    pub start: usize,
}

impl<'a> Marker<'_, 'a> {
    pub fn peek(&self, ahead: usize) -> Option<Token<'a>> {
        self.input.get(self.position + ahead).map(|&(token, _)| token)
    }

    pub fn word(&self, ahead: usize) -> Option<&'a str> {
        self.peek(ahead)?.word()
    }

    pub fn fixed(&self, ahead: usize) -> Option<Fixed> {
        self.peek(ahead)?.fixed()
    }

    pub fn is(&self, ahead: usize, fixed: Fixed) -> bool {
        self.fixed(ahead) == Some(fixed)
    }

    /// Of the output; zero is the last.
    pub fn behind(&self, back: usize) -> Option<Token<'a>> {
        self.output.iter().rev().nth(back).map(|&(token, _)| token)
    }

    pub fn last_fixed(&self) -> Option<Fixed> {
        self.behind(0)?.fixed()
    }

    /// Of the next token, which must exist.
    pub fn span(&self) -> Span {
        self.input[self.position].1
    }

    /// Moves past the next token, which must exist, and puts this in its place.
    pub fn replace(&mut self, token: Token<'a>) {
        self.replace_many(1, token);
    }

    pub fn replace_many(&mut self, count: usize, token: Token<'a>) {
        self.output.push((token, self.span().to(self.input[self.position + count - 1].1)));
        self.position += count;
    }

    pub fn mark(&mut self, fixed: Fixed) {
        self.replace(Token::Fixed(fixed));
    }

    pub fn follows_operand(&self) -> bool {
        use Fixed::*;
        let ends = |fixed| matches!(fixed, CloseBracket | CloseParen | CloseAngle | End | String | File);
        self.behind(0).is_some_and(|token| token.fixed().is_none_or(ends))
    }

    pub fn is_in_statements(&self) -> bool {
        matches!(self.section, Fixed::Begin | Fixed::Initialization | Fixed::Finalization)
    }
}
