//! Splits `.quad` text into statements, and reads the tokens of one.

use logos::Logos;

use super::spelling::{TYPES, Table, meaning, unquoted};
use crate::ir::{Operand, Type};
use crate::source::{Diagnostic, File, Span};

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum Kind {
    #[regex(r"[A-Za-z_$][A-Za-z0-9_$.]*")]
    #[regex(r"`([^`\\\n]|\\[0-9A-Fa-f]{2})*`")]
    Name,
    #[regex(r"[0-9]+")]
    Integer,
    #[regex(r"[0-9]+(\.[0-9]+|\.[0-9]+e[+-]?[0-9]+|e[+-]?[0-9]+)f?")]
    #[regex(r"#[0-9A-Fa-f]+")]
    Real,
    #[regex(r#""([^"\\\n]|\\[0-9A-Fa-f]{2})*""#)]
    Bytes,
    #[regex(r":=|<>|<=|>=|\.\.|[-+*/&=<>()\[\],:]")]
    Sign,
    #[regex(r"[\n;]")]
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens of a file. The last is an `End`.
pub fn tokens(file: &File) -> Parsed<Vec<Token<'_>>> {
    let offset = |position: usize| file.start + position as u32;
    let mut tokens = Vec::new();
    for (kind, range) in Kind::lexer(&file.text).spanned() {
        let span = Span { start: offset(range.start), end: offset(range.end) };
        let kind = kind.map_err(|()| Diagnostic::error(span, "this is no name, number, string or sign of quads"))?;
        tokens.push(Token { kind, text: &file.text[range], span });
    }
    let end = offset(file.text.len());
    tokens.push(Token { kind: Kind::End, text: "", span: Span { start: end, end } });
    Ok(tokens)
}

pub fn statements<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = Cursor<'a>> {
    let statements = tokens.split_inclusive(|token| token.kind == Kind::End);
    statements.filter(|tokens| tokens.len() > 1).map(|tokens| Cursor { tokens, next: 0 })
}

/// A place in a statement. It never moves past the `End`.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub tokens: &'a [Token<'a>],
    next: usize,
}

impl<'a> Cursor<'a> {
    pub fn ahead(&self, count: usize) -> Token<'a> {
        self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += usize::from(token.kind != Kind::End);
        token
    }

    pub fn is_done(&self) -> bool {
        self.peek().kind == Kind::End
    }

    /// From here to the end of the statement.
    pub fn rest(&self) -> Span {
        self.peek().span.to(self.tokens[self.tokens.len() - 2].span)
    }

    /// The first word, unless it is a label or is being assigned.
    pub fn keyword(&self) -> &'a str {
        if matches!(self.ahead(1).text, ":" | ":=") { "" } else { self.peek().text }
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found =
            if self.is_done() { "the end of the statement".into() } else { format!("`{:.40}`", self.peek().text) };
        Err(Diagnostic::error(self.peek().span, format!("expected {what}, found {found}")))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().text == text;
        self.next += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub fn finish(&self) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { self.expected("the end of the statement") }
    }

    pub fn take(&mut self, kind: Kind, what: &str) -> Parsed<Token<'a>> {
        if self.peek().kind == kind { Ok(self.advance()) } else { self.expected(what) }
    }

    pub fn one_of<T: Copy>(&mut self, table: Table<T>) -> Option<T> {
        meaning(table, self.peek().text).inspect(|_| self.next += 1)
    }

    /// Takes `name(` if the table lists the name.
    pub fn function<T: Copy>(&mut self, table: Table<T>) -> Option<T> {
        meaning(table, self.peek().text).filter(|_| self.ahead(1).text == "(").inspect(|_| self.next += 2)
    }

    /// Items between commas, up to and including the sign or word `close`.
    pub fn list<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return self.expected(&format!("`,` or `{close}`"));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn name(&mut self) -> Parsed<(String, Span)> {
        let Token { text, span, .. } = self.take(Kind::Name, "a name")?;
        Ok((if text.starts_with('`') { String::from_utf8_lossy(&unquoted(text)).into() } else { text.into() }, span))
    }

    pub fn ty(&mut self) -> Parsed<Type> {
        self.one_of(TYPES).map_or_else(|| self.expected("a type, such as `i32`, `ptr` or `f64`"), Ok)
    }

    pub fn natural(&mut self) -> Parsed<u64> {
        let token = self.take(Kind::Integer, "a number")?;
        token.text.parse().map_err(|_| Diagnostic::error(token.span, "this number does not fit 64 bits"))
    }

    pub fn integer(&mut self) -> Parsed<i64> {
        let is_negative = self.eat("-");
        let magnitude = self.natural()? as i64;
        Ok(if is_negative { magnitude.wrapping_neg() } else { magnitude })
    }

    /// `+ 8`, `- 8` or nothing.
    pub fn displacement(&mut self) -> Parsed<i64> {
        if self.eat("+") || self.peek().text == "-" { self.integer() } else { Ok(0) }
    }

    /// `: 80 align 8`. Without `align`, that is 8.
    pub fn extent(&mut self) -> Parsed<(u64, u64)> {
        self.expect(":")?;
        Ok((self.natural()?, if self.eat("align") { self.natural()? } else { 8 }))
    }

    pub fn number(&mut self) -> Parsed<Operand> {
        let sign = if self.peek().text == "-" { "-" } else { "" };
        if self.ahead(sign.len()).kind != Kind::Real {
            return self.integer().map(Operand::Int);
        }
        self.eat("-");
        let token = self.advance();
        real(&format!("{sign}{}", token.text)).ok_or_else(|| {
            Diagnostic::error(token.span, "the bits of a real are 8 or 16 hexadecimal digits, without a sign")
        })
    }
}

fn real(text: &str) -> Option<Operand> {
    match (text.strip_prefix('#'), text.strip_suffix('f')) {
        (Some(bits), _) if bits.len() == 8 => u32::from_str_radix(bits, 16).ok().map(Operand::F32),
        (Some(bits), _) => u64::from_str_radix(bits, 16).ok().filter(|_| bits.len() == 16).map(Operand::F64),
        (None, Some(single)) => single.parse().ok().map(|value: f32| Operand::F32(value.to_bits())),
        (None, None) => text.parse().ok().map(|value: f64| Operand::F64(value.to_bits())),
    }
}
