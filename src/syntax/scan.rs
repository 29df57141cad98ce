//! Reads plain text for an editor: no directive is obeyed, and nothing is an error.

use std::ops::Range;

use logos::Logos;

use super::keywords::{Fixed, keyword};
use super::lexer::{self, Lexeme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Word,
    Sign(Fixed),
    /// Or a directive.
    Comment,
    Other,
}

/// The pieces of the text, each with its place.
pub fn scan(text: &str) -> impl Iterator<Item = (Piece, Range<usize>)> {
    let mut lexer = Lexeme::lexer(text);
    std::iter::from_fn(move || {
        let lexeme = lexer.next()?;
        let (ahead, rest) = (&text[lexer.span().start..], lexer.remainder());
        let (piece, more) = match lexeme {
            Ok(Lexeme::Word | Lexeme::ExtendedWord) => (Piece::Word, 0),
            Ok(Lexeme::Sign(sign) | Lexeme::ExtendedSign(sign)) => (Piece::Sign(sign), 0),
            Ok(Lexeme::LineCommentStart) => (Piece::Comment, rest.find('\n').unwrap_or(rest.len())),
            Ok(Lexeme::CommentStart) => {
                let length = lexer::comment(ahead, false, false).map_or(ahead.len(), |(_, length)| length);
                (Piece::Comment, length - lexer.span().len())
            }
            Ok(Lexeme::StringStart) if ahead.starts_with('\'') => {
                (Piece::Other, rest.find(['\'', '\n']).map_or(rest.len(), |inside| inside + 1))
            }
            _ => (Piece::Other, 0),
        };
        lexer.bump(more);
        Some((piece, lexer.span()))
    })
}

/// The same without comments, and with each piece's text.
pub fn code(text: &str) -> impl Iterator<Item = (Piece, &str)> {
    scan(text).filter(|(piece, _)| *piece != Piece::Comment).map(|(piece, place)| (piece, &text[place]))
}

/// Whether the text is one word. Some dialect may reserve it.
pub fn is_word(text: &str) -> bool {
    scan(text).next() == Some((Piece::Word, 0..text.len()))
}

/// Whether some dialect reserves the word.
pub fn is_keyword(word: &str) -> bool {
    keyword(&word.to_ascii_lowercase()).is_some()
}

/// How much of the text after a heading comes before the place for a `uses` clause: the directives that choose the
/// dialect, with the conditionals around them. An include file counts among them unless it `has_code`.
pub fn directives_length(text: &str, has_code: bool) -> usize {
    let (mut length, mut depth) = (0, 0);
    for (_, place) in scan(text).take_while(|(piece, _)| *piece == Piece::Comment) {
        let Some(directive) = text[place.clone()].trim_start_matches(['{', '(', '*']).strip_prefix('$') else {
            continue;
        };
        let word = directive.split(|sign: char| !sign.is_ascii_alphabetic()).next().unwrap_or_default();
        match word.to_ascii_lowercase().as_str() {
            "i" | "include" if has_code && directive[word.len()..].starts_with(' ') => break,
            "if" | "ifdef" | "ifndef" | "ifopt" => depth += 1,
            "endif" | "ifend" => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            length = place.end;
        }
    }
    length
}
