//! The expressions of `{$if}`. Their values are integers, with zero for false.
//!
//! Declarations have not been checked yet, so what the file itself declares is judged from the tokens read so far.

use logos::Logos;

use crate::source::FileId;
use crate::syntax::ast::BinaryOp;
use crate::syntax::filter::Filter;
use crate::syntax::keywords::{Fixed, keyword};
use crate::syntax::lexer::Lexeme;
use crate::syntax::token::{Spanned, Token};

/// Bounds the recursion.
const MAX_LEXEMES: usize = 500;
/// Bounds the work on constants that are defined by others.
const MAX_DEFINITIONS: usize = 100;

type Outcome = Result<i64, String>;

struct Evaluator<'s, 'c, 'a, 'e> {
    /// In reverse, each with its text in lower case.
    lexemes: Vec<(Lexeme, String)>,
    filter: &'s mut Filter<'c, 'a, 'e>,
    file: FileId,
    /// How many of the file's tokens may hold a definition.
    visible: usize,
    definitions_left: usize,
}

fn lexemes(text: &str) -> Result<Vec<(Lexeme, String)>, String> {
    let mut lexemes = Vec::new();
    for (lexeme, range) in Lexeme::lexer(text).spanned() {
        let word = text[range].to_ascii_lowercase();
        let lexeme = lexeme.ok().filter(|_| lexemes.len() < MAX_LEXEMES).ok_or_else(malformed)?;
        lexemes.push((keyword(&word).map_or(lexeme, |keyword| Lexeme::Sign(keyword.token)), word));
    }
    Ok(lexemes)
}

pub(super) fn evaluate(text: &str, filter: &mut Filter, file: FileId) -> Result<bool, String> {
    let (lexemes, visible) = (lexemes(text)?.into_iter().rev().collect(), filter.tokens.len());
    let mut evaluator = Evaluator { lexemes, filter, file, visible, definitions_left: MAX_DEFINITIONS };
    let value = evaluator.binary(0, true)?;
    // Free Pascal stops reading at a parenthesis that closes nothing.
    let is_done = matches!(evaluator.lexemes.last(), None | Some((Lexeme::Sign(Fixed::CloseParen), _)));
    if is_done { Ok(value != 0) } else { Err(malformed()) }
}

fn malformed() -> String {
    "this condition is not understood".to_string()
}

impl<'a> Evaluator<'_, '_, 'a, '_> {
    /// The next lexeme as an operator, with its precedence.
    fn operator(&self) -> Option<(BinaryOp, u8)> {
        let (Lexeme::Sign(sign), _) = self.lexemes.last()? else { return None };
        Some(match *sign {
            Fixed::Equal => (BinaryOp::Eq, 0),
            Fixed::Relational(op) => (op, 0),
            Fixed::Plus => (BinaryOp::Add, 1),
            Fixed::Minus => (BinaryOp::Sub, 1),
            Fixed::Adding(op) => (op, 1),
            Fixed::Multiplying(op) => (op, 2),
            _ => return None,
        })
    }

    /// Unless its value `matters`, an operand may name what is unknown.
    fn binary(&mut self, least: u8, matters: bool) -> Outcome {
        let mut left = self.compared_words(least).map_or_else(|| self.operand(matters), Ok)?;
        while let Some((op, precedence)) = self.operator().filter(|&(_, precedence)| precedence >= least) {
            self.lexemes.pop();
            let is_settled = op == BinaryOp::And && left == 0 || op == BinaryOp::Or && left == 1;
            let right = self.binary(precedence + 1, matters && !is_settled)?;
            left = apply(op, left, right).ok_or_else(malformed)?;
        }
        Ok(left)
    }

    /// A macro that stands for a word is compared with another word by its spelling, unless that has a value.
    fn compared_words(&mut self, least: u8) -> Option<i64> {
        let [.., (Lexeme::Word, other), (Lexeme::Sign(sign), _), (Lexeme::Word, name)] = &self.lexemes[..] else {
            return None;
        };
        let wants_equal = *sign == Fixed::Equal;
        let is_comparison = least == 0 && (wants_equal || *sign == Fixed::Relational(BinaryOp::Ne));
        let text = self.filter.state.macro_text(name).filter(|_| is_comparison)?;
        let (own, other) = (lexemes(&text).ok()?, other.clone());
        let [(Lexeme::Word, own)] = &own[..] else { return None };
        if self.constant(&other).is_some() {
            return None;
        }
        self.lexemes.truncate(self.lexemes.len() - 3);
        Some(i64::from((*own == other) == wants_equal))
    }

    fn expect(&mut self, sign: Fixed) -> Result<(), String> {
        self.lexemes.pop().filter(|(lexeme, _)| *lexeme == Lexeme::Sign(sign)).map(drop).ok_or_else(malformed)
    }

    fn operand(&mut self, matters: bool) -> Outcome {
        let (lexeme, text) = self.lexemes.pop().ok_or_else(malformed)?;
        match lexeme {
            Lexeme::Decimal => text.parse().map_err(|_| malformed()),
            Lexeme::Based(radix) => i64::from_str_radix(&text[1..], radix).map_err(|_| malformed()),
            Lexeme::Sign(Fixed::Not) => Ok(i64::from(self.operand(matters)? == 0)),
            Lexeme::Sign(Fixed::Minus) => Ok(self.operand(matters)?.wrapping_neg()),
            Lexeme::Sign(Fixed::OpenParen) => {
                let value = self.binary(0, matters)?;
                self.expect(Fixed::CloseParen).map(|()| value)
            }
            Lexeme::Word | Lexeme::ExtendedWord => {
                let (value, name) = self.named(text, matters)?;
                value.or((!matters).then_some(0)).ok_or(format!("`{name}` is not supported in a condition"))
            }
            _ => Err(malformed()),
        }
    }

    /// The value of a constant or of a call, if it is known, and how to name it.
    fn named(&mut self, name: String, matters: bool) -> Result<(Option<i64>, String), String> {
        if !matches!(self.lexemes.last(), Some((Lexeme::Sign(Fixed::OpenParen), _))) {
            return Ok((matters.then(|| self.constant(&name)).flatten(), name));
        }
        self.lexemes.pop();
        let (_, argument) = self.lexemes.pop().ok_or_else(malformed)?;
        self.expect(Fixed::CloseParen)?;
        let value = match &*name {
            _ if !matters => None,
            "defined" => Some(self.filter.state.is_defined(&argument).into()),
            "undefined" => Some((!self.filter.state.is_defined(&argument)).into()),
            "declared" => self.filter.is_declared(&argument, self.file).map(i64::from),
            "sizeof" | "low" | "high" => self.measure(&name, &argument),
            "ord" => self.constant(&argument),
            _ => None,
        };
        Ok((value, format!("{name}({argument})")))
    }

    fn definition(&mut self, name: &str) -> Option<(usize, &[Spanned<'a>])> {
        self.definitions_left = self.definitions_left.checked_sub(1)?;
        definition(&self.filter.tokens[..self.visible], name)
    }

    /// `SizeOf`, `Low` or `High` of a type or a variable.
    fn measure(&mut self, function: &str, name: &str) -> Option<i64> {
        let own = match self.definition(name) {
            Some((_, &[(token, _)])) if token.word() != Some(name) => {
                token.word().and_then(|it| self.measure(function, it))
            }
            Some((_, [(token, _), ..])) if token.is(Fixed::Caret) && function == "sizeof" => Some(8),
            Some(_) => None,
            None if function == "sizeof" => self.size_of(name),
            None => self.limits(name).map(|(low, high)| if function == "low" { low } else { high }),
        };
        own.or_else(|| self.exported_value(name, &format!("{function}({name})")))
    }

    /// Unless the implementation has a name of its own by then.
    fn exported_value(&mut self, name: &str, expression: &str) -> Option<i64> {
        let implementation = self.filter.tokens.iter().position(|(token, _)| token.is(Fixed::Implementation));
        let is_hidden = definition(&self.filter.tokens[implementation.unwrap_or(0)..], name).is_some();
        if is_hidden { None } else { self.filter.exported_value(name, expression, self.file) }
    }

    fn constant(&mut self, name: &str) -> Option<i64> {
        if let Some(text) = self.filter.state.macro_text(name) {
            self.definitions_left = self.definitions_left.checked_sub(1)?;
            return self.value_of(lexemes(&text).ok()?, self.visible);
        }
        let own = match self.definition(name) {
            Some((position, tokens)) => {
                let lexemes: Option<_> = tokens.iter().map(|&(token, _)| lexeme_of(token)).collect();
                lexemes.and_then(|lexemes| self.value_of(lexemes, position + 1))
            }
            None if name == "maxint" => self.limits("integer").map(|(_, high)| high),
            None => predefined(name),
        };
        own.or_else(|| self.exported_value(name, name))
    }

    fn value_of(&mut self, mut lexemes: Vec<(Lexeme, String)>, visible: usize) -> Option<i64> {
        lexemes.reverse();
        let outer = (std::mem::replace(&mut self.lexemes, lexemes), std::mem::replace(&mut self.visible, visible));
        let value = self.binary(0, true).ok().filter(|_| self.lexemes.is_empty());
        (self.lexemes, self.visible) = outer;
        value
    }

    /// Of an integer type, if both fit.
    fn limits(&self, name: &str) -> Option<(i64, i64)> {
        let unused = 64 - 8 * self.size_of(name)?;
        match name {
            "byte" | "word" | "longword" | "cardinal" | "dword" => Some((0, (u64::MAX >> unused) as i64)),
            "shortint" | "smallint" | "integer" | "longint" | "int64" | "sizeint" | "ptrint" | "nativeint" => {
                Some((i64::MIN >> unused, i64::MAX >> unused))
            }
            _ => None,
        }
    }

    fn size_of(&self, name: &str) -> Option<i64> {
        Some(match name {
            "char" if self.filter.state.dialect.has_unicode_strings => 2,
            "byte" | "shortint" | "char" | "boolean" => 1,
            "integer" if !self.filter.state.dialect.has_long_integer => 2,
            "word" | "smallint" => 2,
            "integer" | "longint" | "longword" | "cardinal" | "dword" | "single" => 4,
            "int64" | "qword" | "pointer" | "sizeint" | "sizeuint" | "ptrint" | "ptruint" | "nativeint" => 8,
            "nativeuint" | "codepointer" | "pchar" | "real" | "double" | "extended" => 8,
            _ => return None,
        })
    }
}

/// Where the latest `name = tokens;` or `name: tokens;` starts, and the tokens.
fn definition<'s, 'a>(earlier: &'s [Spanned<'a>], name: &str) -> Option<(usize, &'s [Spanned<'a>])> {
    let position = earlier.windows(3).rposition(|tokens| {
        tokens[1].0.word() == Some(name)
            && matches!(tokens[0].0.fixed(), Some(Fixed::Const | Fixed::Type | Fixed::Var | Fixed::Semicolon))
            && matches!(tokens[2].0.fixed(), Some(Fixed::Equal | Fixed::Colon))
    })?;
    let rest = &earlier[position + 3..];
    let length = rest.iter().take(MAX_LEXEMES).position(|(token, _)| token.is(Fixed::Semicolon))?;
    Some((position, &rest[..length]))
}

/// Whether the tokens plainly declare the name.
pub(super) fn is_defined_in(earlier: &[Spanned], name: &str) -> bool {
    let is_heading = |tokens: &[Spanned]| {
        matches!(tokens[0].0.fixed(), Some(Fixed::Procedure | Fixed::Function)) && tokens[1].0.word() == Some(name)
    };
    definition(earlier, name).is_some() || earlier.windows(2).any(is_heading)
}

fn lexeme_of(token: Token) -> Option<(Lexeme, String)> {
    match token {
        Token::Fixed(sign) => Some((Lexeme::Sign(sign), String::new())),
        Token::Identifier(word) => Some((Lexeme::Word, word.lower_case.to_string())),
        Token::Integer(value) => Some((Lexeme::Decimal, value.to_string())),
        _ => None,
    }
}

fn predefined(name: &str) -> Option<i64> {
    Some(match name {
        "false" => 0,
        "true" => 1,
        "fpc_version" => 3,
        "fpc_release" | "fpc_patch" => 2,
        "fpc_fullversion" => 30202,
        _ => return None,
    })
}

fn apply(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    Some(match op {
        BinaryOp::Add => left.checked_add(right)?,
        BinaryOp::Sub => left.checked_sub(right)?,
        BinaryOp::Mul => left.checked_mul(right)?,
        BinaryOp::Div => left.checked_div(right)?,
        BinaryOp::Mod => left.checked_rem(right)?,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::Shl => left << (right & 63),
        BinaryOp::Shr => ((left as u64) >> (right & 63)) as i64,
        BinaryOp::Eq => (left == right).into(),
        BinaryOp::Ne => (left != right).into(),
        BinaryOp::Lt => (left < right).into(),
        BinaryOp::Le => (left <= right).into(),
        BinaryOp::Gt => (left > right).into(),
        BinaryOp::Ge => (left >= right).into(),
        _ => return None,
    })
}
