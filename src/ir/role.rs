//! How a quad relates to the source text at its span, so that remarks name things as the source does.

use crate::source::{Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The text says to do this.
    Stated,
    /// It computes the address of what the text names.
    Address,
    /// It finds the length of the string or array that the text names.
    Length,
    /// It is a step that the text does not show, of the compiler's own or from the library.
    Implied,
}

impl Role {
    /// A noun phrase.
    pub fn name(self, span: Span, sources: &Sources) -> String {
        let text = sources.quote(span);
        match self {
            _ if span.is_none() => text,
            Role::Stated => text,
            Role::Address => format!("the address of {text}"),
            Role::Length => format!("the length of {text}"),
            Role::Implied => format!("part of {text}"),
        }
    }
}
