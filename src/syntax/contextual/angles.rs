//! Tells the angle brackets of generics from comparisons.

use super::marker::Marker;
use crate::syntax::Mode;
use crate::syntax::ast::BinaryOp;
use crate::syntax::keywords::Fixed;
use crate::syntax::token::Token;

pub const LESS: Fixed = Fixed::Relational(BinaryOp::Lt);
const GREATER: Fixed = Fixed::Relational(BinaryOp::Gt);
const GREATER_OR_EQUAL: Fixed = Fixed::Relational(BinaryOp::Ge);
const TWO_GREATER: Fixed = Fixed::Multiplying(BinaryOp::Shr);

/// No list of types has more tokens, which keeps the search for its end linear.
const LONGEST_LIST: usize = 400;

impl Marker<'_, '_> {
    /// Whether the `<` that comes next opens type parameters or type arguments.
    pub fn opens_angles(&self) -> bool {
        let starts_declaration = self.section == Fixed::Type
            && matches!(self.behind(1).and_then(Token::fixed), Some(Fixed::Type | Fixed::Semicolon));
        let follows_name = self.behind(0).and_then(Token::word).is_some() && !self.dialect.is_strict;
        follows_name
            && (self.is_specializing || starts_declaration || self.dialect.mode == Mode::Delphi && self.is_type_list())
    }

    /// Delphi has no word for it, so `a < b, c > (d)` is two comparisons only if the file uses `a` as a variable.
    fn is_type_list(&self) -> bool {
        let mut depth = 0;
        for ahead in 0..LONGEST_LIST {
            depth += match self.peek(ahead) {
                Some(Token::Fixed(LESS)) => 1,
                Some(Token::Fixed(GREATER)) => -1,
                Some(Token::Fixed(TWO_GREATER)) if depth > 1 => -2,
                Some(Token::Fixed(GREATER_OR_EQUAL)) => return depth == 1 && !self.is_in_statements(),
                Some(Token::Identifier(_) | Token::Fixed(Fixed::String | Fixed::Dot | Fixed::Comma)) => 0,
                _ => return false,
            };
            if depth == 0 {
                return self.may_follow_type(ahead + 1);
            }
        }
        false
    }

    fn may_follow_type(&self, ahead: usize) -> bool {
        use Fixed::{At, Caret, Minus, Nil, Not, OpenBracket, OpenParen, Plus};
        match self.peek(ahead) {
            Some(Token::Identifier(_)) if !self.is_in_statements() => true,
            Some(Token::Identifier(word)) => {
                matches!(word.lower_case, "is" | "as")
            }
            Some(Token::Fixed(OpenParen)) => !self.is_used_as_variable(),
            Some(Token::Fixed(OpenBracket)) => !self.is_in_statements(),
            Some(Token::Fixed(sign)) => !matches!(sign, Plus | Minus | Not | At | Nil | Caret),
            _ => false,
        }
    }

    /// Of the name before the `<`. A generic's name is followed by `<` wherever it stands.
    fn is_used_as_variable(&self) -> bool {
        let name = self.behind(0).and_then(Token::word);
        let is_use = |pair: &[(Token, _)]| {
            pair[0].0.word() == name && matches!(pair[1].0.fixed(), Some(Fixed::Colon | Fixed::Comma | Fixed::Assign))
        };
        self.input.windows(2).any(is_use)
    }

    /// Marks the `<` that comes next, and all up to its `>`.
    pub fn angles(&mut self) {
        self.is_specializing = false;
        let mut depth = 0;
        while let Some(token) = self.peek(0) {
            let span = self.span();
            match token {
                Token::Fixed(LESS) => {
                    depth += 1;
                    self.mark(Fixed::OpenAngle);
                }
                Token::Fixed(closer @ (GREATER | GREATER_OR_EQUAL | TWO_GREATER)) => {
                    depth -= 1 + i32::from(closer == TWO_GREATER);
                    self.mark(Fixed::CloseAngle);
                    let rest = if closer == TWO_GREATER { Fixed::CloseAngle } else { Fixed::Equal };
                    self.output.extend((closer != GREATER).then_some((Token::Fixed(rest), span)));
                }
                Token::Fixed(Fixed::Equal | Fixed::Begin | Fixed::End | Fixed::OpenParen | Fixed::CloseParen) => break,
                Token::Identifier(word) if word.lower_case == "specialize" && self.word(1).is_some() => {
                    self.position += 1;
                }
                _ => self.replace(token),
            }
            if depth <= 0 {
                break;
            }
        }
    }
}
