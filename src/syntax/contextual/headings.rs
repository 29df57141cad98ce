//! The headings of routines, of procedural types and of properties.

use super::angles::LESS;
use super::marker::Marker;
use super::modifiers::{HINTS, Subject};
use crate::syntax::ast::Specifier;
use crate::syntax::keywords::Fixed;
use crate::syntax::token::Token;

/// Delphi's names for operators, and what they are called here.
#[rustfmt::skip]
const OPERATOR_NAMES: [(&str, &str); 27] = [
    ("add", "+"), ("subtract", "-"), ("multiply", "*"), ("divide", "/"), ("intdivide", "div"), ("modulus", "mod"),
    ("negative", "-"), ("positive", "+"), ("logicalnot", "not"), ("logicaland", "and"), ("logicalor", "or"),
    ("logicalxor", "xor"), ("bitwiseand", "and"), ("bitwiseor", "or"), ("bitwisexor", "xor"), ("leftshift", "shl"),
    ("rightshift", "shr"), ("equal", "="), ("notequal", "<>"), ("greaterthan", ">"), ("greaterthanorequal", ">="),
    ("lessthan", "<"), ("lessthanorequal", "<="), ("implicit", ":="), ("power", "**"), ("<<", "shl"), (">>", "shr"),
];

impl Marker<'_, '_> {
    /// `first` is the word that starts it.
    pub fn heading(&mut self, first: Fixed) {
        let is_type = matches!(self.last_fixed(), Some(Fixed::Equal | Fixed::Colon | Fixed::Of));
        let subject = if is_type { Subject::Type } else { Subject::Routine };
        self.mark(first);
        if !is_type {
            self.section = Fixed::Procedure;
            self.close_bodies_without_end();
            self.routine_name(first == Fixed::Operator);
        }
        let mut depth = 0;
        while let Some(token) = self.peek(0) {
            match token {
                Token::Fixed(Fixed::OpenParen) => depth += 1,
                Token::Fixed(Fixed::CloseParen | Fixed::Semicolon | Fixed::Equal | Fixed::Var) if depth == 0 => break,
                Token::Fixed(Fixed::Begin | Fixed::End) => break,
                Token::Fixed(Fixed::CloseParen) => depth -= 1,
                _ if depth == 0 && self.is_modifier(0, subject) && self.ends_heading(is_type) => break,
                _ => {}
            }
            self.heading_token(token, depth > 0);
            if depth == 0 && self.last_fixed() == Some(Fixed::Equal) {
                return;
            }
        }
        self.modifiers(subject);
    }

    /// A record or a class that meets a `begin` before any `end` lacks its own, and has no methods.
    fn close_bodies_without_end(&mut self) {
        if self.bodies.is_empty() {
            return;
        }
        let is_bracket = |at: &usize| matches!(self.input[*at].0.fixed(), Some(Fixed::Begin | Fixed::End));
        let found = (self.next_bracket.max(self.position)..self.input.len()).find(is_bracket);
        self.next_bracket = found.unwrap_or(self.input.len());
        if found.is_none_or(|at| self.input[at].0.is(Fixed::Begin)) {
            self.bodies.clear();
        }
    }

    fn routine_name(&mut self, is_operator: bool) {
        while let Some(token @ Token::Identifier(_)) = self.peek(0) {
            if is_operator && !self.is(1, Fixed::Dot) && !self.is(1, LESS) {
                break;
            }
            self.replace(token);
            if self.is(0, LESS) {
                self.angles();
            }
            if !self.is(0, Fixed::Dot) {
                return;
            }
            self.mark(Fixed::Dot);
        }
        if let Some(sign) = self.peek(0).filter(|_| is_operator) {
            let text = self.sources.text(self.span());
            // `operator Inc` must not hide the procedure `Inc`.
            let name = match OPERATOR_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
                Some((_, sign)) => self.words.intern(sign),
                None if sign.word().is_some() => self.words.intern(&format!("operator {text}")),
                None => self.words.intern(text),
            };
            self.replace(Token::Identifier(name));
        }
    }

    fn heading_token(&mut self, token: Token, is_in_list: bool) {
        match token.word().filter(|_| self.word(1).is_some()) {
            Some("out") if is_in_list => self.mark(Fixed::Out),
            Some("constref") if is_in_list => self.mark(Fixed::ConstRef),
            Some("specialize") => self.specialize(),
            _ if token.is(LESS) && self.opens_angles() => self.angles(),
            _ => self.replace(self.input[self.position].0),
        }
    }

    pub fn specialize(&mut self) {
        self.is_specializing = true;
        self.position += 1;
    }

    /// Whether the tokens so far can be a whole heading.
    fn ends_heading(&self, is_type: bool) -> bool {
        self.follows_operand() || is_type && self.last_fixed() == Some(Fixed::Procedure)
    }

    /// Outside a class, one word `property` may open a section of several.
    pub fn property(&mut self) {
        self.section = Fixed::Procedure;
        self.mark(Fixed::Property);
        self.property_clauses();
        while self.bodies.is_empty()
            && self.is(0, Fixed::Semicolon)
            && self.word(1).is_some()
            && matches!(self.fixed(2), Some(Fixed::Colon | Fixed::OpenBracket))
        {
            self.mark(Fixed::Semicolon);
            self.output.push((Token::Fixed(Fixed::Property), self.span()));
            self.property_clauses();
        }
    }

    /// The clauses after a property's `;` go before it.
    fn property_clauses(&mut self) {
        let (mut depth, mut awaits_value) = (0, false);
        while let Some(token) = self.peek(0) {
            let word = token.word().filter(|_| depth == 0).unwrap_or_default();
            let is_free =
                self.follows_operand() || matches!(self.last_fixed(), Some(Fixed::Specifier(_))) && !awaits_value;
            match token {
                Token::Fixed(Fixed::OpenBracket | Fixed::OpenParen) => depth += 1,
                Token::Fixed(Fixed::CloseBracket | Fixed::CloseParen) => depth -= 1,
                Token::Fixed(Fixed::Begin | Fixed::End) => return,
                Token::Fixed(Fixed::Semicolon) if depth <= 0 => break,
                _ if is_free && let Some(specifier) = Specifier::named(word) => {
                    awaits_value = !matches!(specifier, Specifier::Stored | Specifier::Usual);
                    self.mark(Fixed::Specifier(specifier));
                    continue;
                }
                _ if is_free && HINTS.contains(&word) => {
                    self.skip_hint();
                    continue;
                }
                _ => {}
            }
            self.heading_token(token, depth > 0);
        }
        while self.is(0, Fixed::Semicolon) && !matches!(self.fixed(2), Some(Fixed::Colon | Fixed::Comma)) {
            match self.word(1) {
                Some("default") => self.replace_many(2, Token::Fixed(Fixed::Specifier(Specifier::Default))),
                Some("enumerator") if self.word(2).is_some() => {
                    self.replace_many(3, Token::Fixed(Fixed::Specifier(Specifier::Enumerator)));
                }
                Some(word) if HINTS.contains(&word) => {
                    self.position += 1;
                    self.skip_hint();
                }
                _ => break,
            }
        }
    }

    pub fn skip_hint(&mut self) {
        self.position += 1 + usize::from(matches!(self.peek(1), Some(Token::String(_))));
    }
}
