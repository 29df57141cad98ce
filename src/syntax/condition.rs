//! The expressions of `{$if}`. Their values are integers, with zero for false.
//!
//! Declarations have not been checked yet, so what the source declares is judged from the tokens read so far.

use logos::Logos;

use super::Mode;
use super::ast::BinaryOp;
use super::directive::State;
use super::lexer::Lexeme;
use super::token::{Fixed, Spanned, Token, keyword};

/// Bounds the recursion.
const MAX_LEXEMES: usize = 500;

type Outcome = Result<i64, String>;

struct Evaluator<'s, 'a> {
    /// In reverse, each with its text in lower case.
    lexemes: Vec<(Lexeme, String)>,
    state: &'s State,
    earlier: &'s [Spanned<'a>],
}

pub(super) fn evaluate(text: &str, state: &State, earlier: &[Spanned]) -> Result<bool, String> {
    let mut lexemes = Vec::new();
    for (lexeme, range) in Lexeme::lexer(text).spanned() {
        let word = text[range].to_ascii_lowercase();
        let lexeme = lexeme.ok().filter(|_| lexemes.len() < MAX_LEXEMES).ok_or_else(malformed)?;
        lexemes.push((keyword(&word).map_or(lexeme, |keyword| Lexeme::Sign(keyword.token)), word));
    }
    lexemes.reverse();
    let mut evaluator = Evaluator { lexemes, state, earlier };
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
        let value = match &*name {
            "defined" => Some(self.state.is_defined(&argument).into()),
            "undefined" => Some((!self.state.is_defined(&argument)).into()),
            "declared" => (self.size_of(&argument).is_some() || self.defined_as(&argument).is_some()).then_some(1),
            "sizeof" => self.size_of(self.defined_as(&argument).and_then(Token::word).unwrap_or(&argument)),
            _ => None,
        };
        Ok((value, format!("{name}({argument})")))
    }

    fn constant(&self, name: &str) -> Option<i64> {
        predefined(name).or_else(|| match self.defined_as(name)? {
            Token::Integer(value) => i64::try_from(*value).ok(),
            token => predefined(token.word()?),
        })
    }

    /// The one token in the latest `name = token;` or `name: token;`.
    fn defined_as(&self, name: &str) -> Option<Token<'a>> {
        self.earlier.windows(5).rev().find_map(|tokens| {
            let [before, named, sign, meaning, after] = [0, 1, 2, 3, 4].map(|index| tokens[index].0);
            let is_definition = named.word() == Some(name)
                && matches!(before.fixed(), Some(Fixed::Const | Fixed::Type | Fixed::Var | Fixed::Semicolon))
                && matches!(sign.fixed(), Some(Fixed::Equal | Fixed::Colon))
                && after.is(Fixed::Semicolon);
            is_definition.then_some(meaning)
        })
    }

    fn size_of(&self, name: &str) -> Option<i64> {
        Some(match name {
            "byte" | "shortint" | "char" | "boolean" => 1,
            "integer" if matches!(self.state.dialect.mode, Mode::Fpc | Mode::Tp) => 2,
            "word" | "smallint" => 2,
            "integer" | "longint" | "longword" | "cardinal" | "dword" | "single" => 4,
            "int64" | "qword" | "pointer" | "sizeint" | "sizeuint" | "ptrint" | "ptruint" | "nativeint" => 8,
            "nativeuint" | "codepointer" | "pchar" | "real" | "double" | "extended" => 8,
            _ => return None,
        })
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
        BinaryOp::Eq => (left == right).into(),
        BinaryOp::Ne => (left != right).into(),
        BinaryOp::Lt => (left < right).into(),
        BinaryOp::Le => (left <= right).into(),
        BinaryOp::Gt => (left > right).into(),
        BinaryOp::Ge => (left >= right).into(),
        _ => return None,
    })
}
