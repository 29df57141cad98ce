//! The tokens that the grammar reads.

use super::Word;
use super::ast::Modifiers;
use super::keywords::Fixed;
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Token<'a> {
    Fixed(Fixed),
    Identifier(&'a Word<'a>),
    Integer(&'a i128),
    Real(f64),
    String(&'a &'a [u8]),
    WideString(&'a &'a [u16]),
    /// The directives after a heading or a variable.
    Modifiers(&'a Modifiers<'a>),
    /// The same, after the heading of a routine whose body is elsewhere.
    Bodiless(&'a Modifiers<'a>),
}

/// The parser's errors need this, but messages quote the source instead.
impl std::fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        std::mem::discriminant(self).fmt(f)
    }
}

pub type Spanned<'a> = (Token<'a>, Span);

impl<'a> Token<'a> {
    pub fn fixed(self) -> Option<Fixed> {
        if let Token::Fixed(fixed) = self { Some(fixed) } else { None }
    }

    pub fn is(self, fixed: Fixed) -> bool {
        self.fixed() == Some(fixed)
    }

    /// An identifier's text in lower case.
    pub fn word(self) -> Option<&'a str> {
        if let Token::Identifier(word) = self { Some(word.lower_case) } else { None }
    }
}
