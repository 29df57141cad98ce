//! Gives tokens of their own to words that are reserved only in some places, so that the grammar stays LR(1).
//!
//! Each such place is one where a name could not stand, so the words remain names everywhere else.
//!
//! May import, of what lies beside it: `ast`, `dialect`, `keywords`, `member_words`, `operators`, `options`, `token`,
//! `words`.

mod angles;
mod headings;
mod marker;
mod modifiers;

use super::ast::{BinaryOp, Visibility};
use super::keywords::Fixed;
use super::token::{Spanned, Token};
use super::{Dialect, Words};
use crate::source::Sources;
use angles::LESS;
use marker::{Body, Marker};
use modifiers::{HINTS, Subject};

pub(super) fn mark<'a>(
    input: &[Spanned<'a>],
    words: &mut Words<'a>,
    sources: &Sources,
    dialect: Dialect,
) -> Vec<Spanned<'a>> {
    let mut marker = Marker {
        input,
        position: 0,
        output: Vec::with_capacity(input.len()),
        words,
        sources,
        dialect,
        section: Fixed::Program,
        is_interface: false,
        bodies: Vec::new(),
        next_bracket: 0,
        is_specializing: false,
    };
    while let Some(token) = marker.peek(0) {
        marker.step(token);
    }
    marker.output
}

impl<'a> Marker<'_, 'a> {
    fn step(&mut self, token: Token<'a>) {
        use Fixed::*;
        let is_type = matches!(self.last_fixed(), Some(Equal | Packed | Colon | Of));
        match token {
            Token::Fixed(word @ (Procedure | Function | Operator | Constructor | Destructor)) => self.heading(word),
            Token::Fixed(Property) => self.property(),
            Token::Fixed(Class | Record | Type) if is_type && self.starts_helper() => self.open_body(Helper),
            Token::Fixed(word @ (Class | Interface | Object)) if is_type => self.open_body(word),
            Token::Fixed(Record) => self.open_body(Record),
            Token::Fixed(Class) => {
                self.mark(OfClass);
                if self.word(0) == Some("operator") {
                    self.heading(Operator);
                }
            }
            Token::Fixed(End) if let Some(body) = self.bodies.pop() => self.close_body(&body),
            Token::Fixed(LESS) if self.opens_angles() => self.angles(),
            Token::Fixed(Semicolon) if !self.bodies.is_empty() && self.is_modifier(1, Subject::Field) => {
                self.modifiers(Subject::Field);
            }
            Token::Fixed(Semicolon) if self.section == Var && self.is_modifier(1, Subject::Variable) => {
                self.modifiers(Subject::Variable);
            }
            Token::Fixed(word) => {
                match word {
                    Var | Const | Type => self.section = word,
                    ResourceString => self.section = Const,
                    Interface => self.is_interface = true,
                    Begin | Initialization | Finalization | Implementation => {
                        self.section = word;
                        self.is_interface &= word != Implementation;
                        self.bodies.clear();
                    }
                    _ => {}
                }
                self.mark(word);
                if matches!(word, Program | Unit | Uses) {
                    self.unit_names();
                }
            }
            Token::Identifier(word) if self.marks_word(word.lower_case) => {}
            _ => self.replace(token),
        }
    }

    /// Deals with the next token if this word is no name there.
    fn marks_word(&mut self, word: &str) -> bool {
        use Fixed::*;
        let precedes_name = self.word(1).is_some() && !self.dialect.is_strict;
        let (is_statement, last) = (self.is_in_statements(), self.last_fixed());
        let follows_value =
            || (self.follows_operand() || matches!(last, Some(Caret | Nil)) && is_statement) && !self.dialect.is_strict;
        match word {
            "resourcestring" if precedes_name && self.is(2, Equal) => self.step(Token::Fixed(ResourceString)),
            "threadvar" if precedes_name && (self.is(2, Colon) || self.is(2, Comma)) => self.step(Token::Fixed(Var)),
            "property" if precedes_name => self.property(),
            "specialize" if precedes_name => self.specialize(),
            "generic" if precedes_name && self.is(2, LESS) => self.position += 1,
            "generic" if matches!(self.fixed(1), Some(Procedure | Function | Class)) => self.position += 1,
            "on" if precedes_name && is_statement && matches!(last, Some(Except | Semicolon)) => self.mark(On),
            "is" if is_statement && follows_value() => self.mark(Relational(BinaryOp::Is)),
            "as" if is_statement && follows_value() => self.mark(Multiplying(BinaryOp::As)),
            "at" if is_statement && follows_value() && self.dialect.has_exceptions => self.mark(RaiseAt),
            _ if is_statement => return false,
            "bitpacked" if matches!(self.fixed(1), Some(Record | Array | Set)) && !self.dialect.is_strict => {
                self.mark(BitPacked)
            }
            "absolute" if self.follows_operand() => self.mark(Absolute),
            _ if HINTS.contains(&word) && self.follows_operand() && !self.is(1, Colon) => self.skip_hint(),
            _ => return self.marks_visibility(word),
        }
        true
    }

    fn marks_visibility(&mut self, word: &str) -> bool {
        let Some(body) = self.bodies.last() else { return false };
        let starts_member = self.output.len() == body.start
            || matches!(self.last_fixed(), Some(Fixed::Semicolon | Fixed::Visibility(_) | Fixed::Var));
        let is_declared = matches!(self.fixed(1), Some(Fixed::Colon | Fixed::Comma | Fixed::Equal));
        let is_strict = word == "strict";
        let visibility = Visibility::named(if is_strict { self.word(1).unwrap_or_default() } else { word }, is_strict);
        let Some(visibility) = visibility.filter(|_| starts_member && !is_declared) else { return false };
        self.section = Fixed::Record;
        self.replace_many(1 + usize::from(is_strict), Token::Fixed(Fixed::Visibility(visibility)));
        true
    }

    /// A name with dots becomes one token.
    fn unit_names(&mut self) {
        while let Some(Token::Identifier(first)) = self.peek(0) {
            let (mut name, mut count) = (first.text.to_string(), 1);
            while let (true, Some(Token::Identifier(part))) = (self.is(count, Fixed::Dot), self.peek(count + 1)) {
                name.extend([".", part.text]);
                count += 2;
            }
            let name = Token::Identifier(self.words.intern(&name));
            self.replace_many(count, name);
            while let Some(token @ (Token::Fixed(Fixed::In | Fixed::Comma) | Token::String(_))) = self.peek(0) {
                self.replace(token);
            }
            if self.last_fixed() != Some(Fixed::Comma) {
                break;
            }
        }
    }

    fn starts_helper(&self) -> bool {
        self.word(1) == Some("helper") && matches!(self.fixed(2), Some(Fixed::For | Fixed::OpenParen))
    }

    /// Goes through the head of a record, a class or one of their kin.
    fn open_body(&mut self, opener: Fixed) {
        self.replace_many(1 + usize::from(opener == Fixed::Helper), Token::Fixed(opener));
        while opener != Fixed::Record && !matches!(self.fixed(1), Some(Fixed::Colon | Fixed::Comma)) {
            match self.word(0) {
                Some("abstract") => self.position += 1,
                Some("sealed") => self.mark(Fixed::Sealed),
                _ => break,
            }
        }
        for (open, close) in [(Fixed::OpenParen, Fixed::CloseParen), (Fixed::OpenBracket, Fixed::CloseBracket)] {
            if self.is(0, open) {
                self.mark(open);
                self.type_names(true);
                self.is(0, close).then(|| self.mark(close));
            }
        }
        if opener == Fixed::Helper && self.is(0, Fixed::For) {
            self.mark(Fixed::For);
            self.type_names(false);
        }
        if !matches!(self.fixed(0), Some(Fixed::Semicolon | Fixed::Of)) {
            self.bodies.push(Body { outer_section: self.section, start: self.output.len() });
            self.section = Fixed::Record;
        }
    }

    /// The name of a type, or a list of them.
    fn type_names(&mut self, is_list: bool) {
        while let Some(token) = self.peek(0) {
            match token {
                Token::Identifier(word) if word.lower_case == "specialize" && self.word(1).is_some() => {
                    self.specialize()
                }
                Token::Identifier(_) | Token::String(_) | Token::Fixed(Fixed::String) if !self.follows_operand() => {
                    self.replace(token);
                }
                Token::Fixed(LESS) => self.angles(),
                Token::Fixed(Fixed::Dot) => self.replace(token),
                Token::Fixed(Fixed::Comma) if is_list => self.replace(token),
                _ => break,
            }
        }
    }

    /// The last member needs no `;` in the source, but does in the grammar.
    fn close_body(&mut self, body: &Body) {
        let is_ended = matches!(self.last_fixed(), Some(Fixed::Semicolon | Fixed::Visibility(_) | Fixed::Var));
        if self.output.len() > body.start && !is_ended {
            self.output.push((Token::Fixed(Fixed::Semicolon), self.span()));
        }
        self.section = body.outer_section;
        self.mark(Fixed::End);
    }
}
