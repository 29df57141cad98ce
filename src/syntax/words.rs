//! Identifiers. Each spelling is stored once, and spellings that differ only in case share a symbol.

use std::fmt;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::keywords::{Fixed, Keyword, keyword};
use crate::source::Span;

/// An identifier without its letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

#[derive(Debug, PartialEq)]
pub struct Word<'a> {
    pub text: &'a str,
    pub lower_case: &'a str,
    pub symbol: Symbol,
    pub(super) keyword: Option<Keyword>,
}

impl Word<'_> {
    /// Whether a routine of this name is an operator.
    pub fn is_operator(&self) -> bool {
        use Fixed::{Adding, In, Multiplying, Not};
        self.keyword.is_some_and(|keyword| matches!(keyword.token, Adding(_) | Multiplying(_) | In | Not))
            || self.text.contains(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_')
    }
}

/// An identifier at some place.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub word: &'a Word<'a>,
    pub span: Span,
}

impl<'a> Name<'a> {
    pub fn symbol(self) -> Symbol {
        self.word.symbol
    }

    pub fn text(self) -> &'a str {
        self.word.text
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.word.text)
    }
}

/// The words of all files, and the arena that holds them and the trees.
pub struct Words<'a> {
    pub(super) arena: &'a Bump,
    spellings: FxHashMap<&'a str, &'a Word<'a>>,
}

impl<'a> Words<'a> {
    pub fn new(arena: &'a Bump) -> Words<'a> {
        Words { arena, spellings: FxHashMap::with_capacity_and_hasher(2048, Default::default()) }
    }

    /// The symbol of a word in lower case, if any file has it.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.spellings.get(text).map(|word| word.symbol)
    }

    pub fn intern(&mut self, text: &str) -> &'a Word<'a> {
        if let Some(word) = self.spellings.get(text) {
            return word;
        }
        let text = &*self.arena.alloc_str(text);
        let word = if text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            Word { text, ..*self.intern(&text.to_ascii_lowercase()) }
        } else {
            Word { text, lower_case: text, symbol: Symbol(self.spellings.len() as u32), keyword: keyword(text) }
        };
        let word = &*self.arena.alloc(word);
        self.spellings.insert(text, word);
        word
    }
}
