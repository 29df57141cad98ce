//! Cuts text into lexemes. What depends on the dialect is left to the filter, with the helpers here.

use logos::Logos;

use super::ast::BinaryOp;
use super::keywords::{Fixed, keyword};
use crate::source::File;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\n\x0B\x0C\u{A0}\u{FEFF}]+")]
pub enum Lexeme {
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Word,
    /// A word that ISO does not allow.
    #[regex("(_|[A-Za-z][A-Za-z0-9]*_|&[A-Za-z_])[A-Za-z0-9_]*")]
    ExtendedWord,
    #[regex("[0-9]+")]
    Decimal,
    #[regex(r"\$[0-9A-Fa-f]+", |_| 16)]
    #[regex("&[0-7]+", |_| 8)]
    #[regex("%[01]+", |_| 2)]
    Based(u32),
    #[regex(r"[0-9]+(\.[0-9]+)?[eE][+-]?[0-9]+|[0-9]+\.[0-9]+")]
    Real,
    #[token("'")]
    #[token("#")]
    StringStart,
    #[token("{")]
    #[token("(*")]
    CommentStart,
    #[token("//")]
    LineCommentStart,
    /// Ctrl-Z, with which DOS ends a file.
    #[token("\x1A")]
    EndOfText,

    #[token("+", |_| Fixed::Plus)]
    #[token("-", |_| Fixed::Minus)]
    #[token("*", |_| Fixed::Multiplying(BinaryOp::Mul))]
    #[token("/", |_| Fixed::Multiplying(BinaryOp::Divide))]
    #[token("=", |_| Fixed::Equal)]
    #[token("<>", |_| Fixed::Relational(BinaryOp::Ne))]
    #[token("<", |_| Fixed::Relational(BinaryOp::Lt))]
    #[token("<=", |_| Fixed::Relational(BinaryOp::Le))]
    #[token(">", |_| Fixed::Relational(BinaryOp::Gt))]
    #[token(">=", |_| Fixed::Relational(BinaryOp::Ge))]
    #[token(":=", |_| Fixed::Assign)]
    #[token(":", |_| Fixed::Colon)]
    #[token(";", |_| Fixed::Semicolon)]
    #[token(",", |_| Fixed::Comma)]
    #[token(".", |_| Fixed::Dot)]
    #[token("..", |_| Fixed::DotDot)]
    #[token("^", |_| Fixed::Caret)]
    #[token("@", |_| Fixed::At)]
    #[token("(", |_| Fixed::OpenParen)]
    #[token(")", |_| Fixed::CloseParen)]
    #[token("[", |_| Fixed::OpenBracket)]
    #[token("(.", |_| Fixed::OpenBracket)]
    #[token("]", |_| Fixed::CloseBracket)]
    #[token(".)", |_| Fixed::CloseBracket)]
    Sign(Fixed),

    #[token("**", |_| Fixed::Power)]
    #[token("><", |_| Fixed::Adding(BinaryOp::SymmetricDifference))]
    #[token("<<", |_| Fixed::Multiplying(BinaryOp::Shl))]
    #[token(">>", |_| Fixed::Multiplying(BinaryOp::Shr))]
    #[token("+=", |_| Fixed::Update(BinaryOp::Add))]
    #[token("-=", |_| Fixed::Update(BinaryOp::Sub))]
    #[token("*=", |_| Fixed::Update(BinaryOp::Mul))]
    #[token("/=", |_| Fixed::Update(BinaryOp::Divide))]
    ExtendedSign(Fixed),
}

/// The lengths of the inside of the comment that `text` starts with, and of the whole, unless it has no end.
///
/// In strict ISO either closer ends either kind of comment.
pub fn comment(text: &str, nests: bool, is_strict: bool) -> Option<(std::ops::Range<usize>, usize)> {
    let (opener, closer): (&[u8], &[u8]) = if text.starts_with('{') { (b"{", b"}") } else { (b"(*", b"*)") };
    let bytes = text.as_bytes();
    let (mut position, mut depth) = (opener.len(), 1);
    loop {
        position += bytes[position..].iter().position(|byte| b"{}(*".contains(byte))?;
        let rest = &bytes[position..];
        let found = [&b"}"[..], b"*)"].into_iter().find(|end| rest.starts_with(end) && (is_strict || *end == closer));
        if let Some(end) = found {
            depth -= 1;
            if depth == 0 {
                return Some((opener.len()..position, position + end.len()));
            }
            position += end.len();
        } else if nests && rest.starts_with(opener) && !rest.starts_with(b"(*)") {
            depth += 1;
            position += opener.len();
        } else {
            position += 1;
        }
    }
}

/// How many more bytes belong to a number whose digits are followed by `rest`, if it is a real like `1.` or `1.e5`.
pub fn bare_point(rest: &str) -> Option<usize> {
    match rest.as_bytes() {
        [b'.', b'.' | b')', ..] => None,
        _ if rest.strip_prefix('.').is_some_and(starts_member) => None,
        [b'.', b'e' | b'E', exponent @ ..] => {
            let sign = usize::from(matches!(exponent.first(), Some(b'+' | b'-')));
            let digits = exponent[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            Some(if digits == 0 { 1 } else { 2 + sign + digits })
        }
        [b'.', ..] => Some(1),
        _ => None,
    }
}

/// Whether the text after a number's point is a name, as in `1.ToString`, rather than an exponent or a reserved word.
fn starts_member(text: &str) -> bool {
    let length = text.find(|sign: char| !sign.is_ascii_alphabetic()).unwrap_or(text.len());
    let word = text[..length].to_ascii_lowercase();
    !word.is_empty() && word != "e" && keyword(&word).is_none()
}

/// What may follow `^` in a control character, besides a letter.
const CONTROL_SIGNS: &[u8] = b"@[\\]";

/// Whether the `^` that `text` starts with begins a string, as in `^M^J`. Alone, `^M` may be a pointer type.
pub fn starts_control_string(text: &str) -> bool {
    match text.as_bytes() {
        [b'^', sign, ..] if CONTROL_SIGNS.contains(sign) => true,
        [b'^', letter, b'^' | b'\'' | b'#', ..] => letter.is_ascii_alphabetic(),
        _ => false,
    }
}

#[derive(Default)]
pub struct StringLiteral {
    /// A byte for each character, which is the whole of it unless the literal `is_wide`.
    pub bytes: Vec<u8>,
    /// The same as UTF-16.
    pub units: Vec<u16>,
    /// It has a code above 255, or one that is written with as many digits as those need.
    pub is_wide: bool,
    reads_utf8: bool,
    /// Of its source text.
    pub length: usize,
    /// It has `#13` or `^M`.
    pub has_codes: bool,
    pub error: Option<&'static str>,
}

/// The run of quoted pieces and character codes that `text` starts with.
pub fn string(text: &str, file: &File, reads_utf8: bool) -> StringLiteral {
    let mut literal = StringLiteral { reads_utf8, ..StringLiteral::default() };
    while literal.error.is_none() {
        let rest = &text[literal.length..];
        literal.length += match rest.as_bytes() {
            [b'\'', ..] => literal.quoted(rest, file),
            [b'#', ..] => literal.code(rest),
            [b'^', letter, ..]
                if letter.is_ascii_alphabetic() || CONTROL_SIGNS.contains(letter) && literal.length == 0 =>
            {
                literal.has_codes = true;
                literal.push((letter & 0x1F).into());
                2
            }
            _ => break,
        };
    }
    literal
}

impl StringLiteral {
    fn push(&mut self, code: u16) {
        self.bytes.push(code as u8);
        self.units.push(code);
    }

    fn quoted(&mut self, text: &str, file: &File) -> usize {
        let end = text[1..].find(['\'', '\n']).map_or(text.len(), |inside| inside + 1);
        let bytes = file.encode(&text[1..end]);
        self.bytes.extend_from_slice(&bytes);
        if self.reads_utf8 {
            self.units.extend(text[1..end].encode_utf16());
        } else {
            self.units.extend(bytes.iter().copied().map(u16::from));
        }
        if !text[end..].starts_with('\'') {
            self.error = Some("this string has no closing quote on its line");
            return end;
        }
        if text[end..].starts_with("''") {
            self.push(b'\''.into());
        }
        end + 1
    }

    fn code(&mut self, text: &str) -> usize {
        let (radix, start) = match text.as_bytes().get(1) {
            Some(b'$') => (16, 2),
            Some(b'&') => (8, 2),
            Some(b'%') => (2, 2),
            _ => (10, 1),
        };
        let end = start + text[start..].chars().take_while(|digit| digit.is_digit(radix)).count();
        self.has_codes = true;
        let digits_of_a_byte = match radix {
            16 => 2,
            2 => 8,
            _ => 3,
        };
        self.is_wide |= end - start > digits_of_a_byte;
        match u32::from_str_radix(&text[start..end], radix).map(|code| (u16::try_from(code), char::from_u32(code))) {
            Ok((Ok(code), _)) => {
                self.is_wide |= code > 255;
                self.push(code);
            }
            Ok((_, Some(beyond))) => beyond.encode_utf16(&mut [0; 2]).iter().for_each(|&unit| self.push(unit)),
            Err(_) if end == start => self.error = Some("`#` must be followed by a character's code"),
            _ => self.error = Some("no character has a code above $10FFFF"),
        }
        end
    }
}
