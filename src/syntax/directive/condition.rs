//! The expressions of `{$if}`. Their values are integers, with zero for false.
//!
//! Declarations have not been checked yet, so what the source declares is judged from the tokens read so far.

use std::cell::Cell;

use logos::Logos;
use rustc_hash::FxHashMap;

use super::State;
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

struct Evaluator<'s, 'a> {
    /// In reverse, each with its text in lower case.
    lexemes: Vec<(Lexeme, String)>,
    state: &'s State,
    earlier: &'s [Spanned<'a>],
    declared: &'s FxHashMap<String, bool>,
    definitions_left: &'s Cell<usize>,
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
    let mut lexemes = lexemes(text)?;
    let asked = lexemes.windows(3).filter(|call| call[0].1 == "declared").map(|call| &call[2].1);
    let declared = asked.filter_map(|name| Some((name.clone(), filter.is_declared(name, file)?))).collect();
    lexemes.reverse();
    let (state, earlier) = (&filter.state, &filter.tokens);
    let definitions_left = Cell::new(MAX_DEFINITIONS);
    let mut evaluator = Evaluator { lexemes, state, earlier, declared: &declared, definitions_left: &definitions_left };
    let value = evaluator.binary(0, true)?;
    if evaluator.lexemes.is_empty() { Ok(value != 0) } else { Err(malformed()) }
}

fn malformed() -> String {
    "this condition is not understood".to_string()
}

impl<'a> Evaluator<'_, 'a> {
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
        let mut left = self.operand(matters)?;
        while let Some((op, precedence)) = self.operator().filter(|&(_, precedence)| precedence >= least) {
            self.lexemes.pop();
            let is_settled = op == BinaryOp::And && left == 0 || op == BinaryOp::Or && left == 1;
            let right = self.binary(precedence + 1, matters && !is_settled)?;
            left = apply(op, left, right).ok_or_else(malformed)?;
        }
        Ok(left)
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
                let (value, name) = self.named(text)?;
                value.or((!matters).then_some(0)).ok_or(format!("`{name}` is not supported in a condition"))
            }
            _ => Err(malformed()),
        }
    }

    /// The value of a constant or of a call, if it is known, and how to name it.
    fn named(&mut self, name: String) -> Result<(Option<i64>, String), String> {
        if !matches!(self.lexemes.last(), Some((Lexeme::Sign(Fixed::OpenParen), _))) {
            return Ok((self.constant(&name), name));
        }
        self.lexemes.pop();
        let (_, argument) = self.lexemes.pop().ok_or_else(malformed)?;
        self.expect(Fixed::CloseParen)?;
        let type_name = match definition(self.earlier, &argument) {
            Some((_, [(token, _)])) => token.word().unwrap_or_default(),
            _ => &argument,
        };
        let value = match &*name {
            "defined" => Some(self.state.is_defined(&argument).into()),
            "undefined" => Some((!self.state.is_defined(&argument)).into()),
            "declared" => self.declared.get(&argument).map(|&is_declared| is_declared.into()),
            "sizeof" => self.size_of(type_name),
            "low" => self.limits(type_name).map(|(low, _)| low),
            "high" => self.limits(type_name).map(|(_, high)| high),
            _ => None,
        };
        Ok((value, format!("{name}({argument})")))
    }

    fn constant(&self, name: &str) -> Option<i64> {
        if let Some(text) = self.state.macro_text(name) {
            self.definitions_left.set(self.definitions_left.get().checked_sub(1)?);
            let lexemes = lexemes(&text).ok()?.into_iter().rev().collect();
            return Evaluator { lexemes, ..*self }.binary(0, true).ok();
        }
        let Some((position, tokens)) = definition(self.earlier, name) else {
            return if name == "maxint" { self.limits("integer").map(|(_, high)| high) } else { predefined(name) };
        };
        self.definitions_left.set(self.definitions_left.get().checked_sub(1)?);
        let lexemes = tokens.iter().rev().map(|&(token, _)| lexeme_of(token)).collect::<Option<_>>()?;
        let mut evaluator = Evaluator { lexemes, earlier: &self.earlier[..=position], ..*self };
        evaluator.binary(0, true).ok().filter(|_| evaluator.lexemes.is_empty())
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
            "byte" | "shortint" | "char" | "boolean" => 1,
            "integer" if !self.state.dialect.has_long_integer => 2,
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
