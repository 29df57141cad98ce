//! Gives tokens of their own to words that are reserved only in some places, so that the grammar stays LR(1).
//!
//! The directives after a heading or a variable become one token, which goes before the closing `;`.

use super::ast::{Convention, Expr, ExprKind, Modifiers};
use super::keywords::Fixed;
use super::token::{Spanned, Token};
use super::{Name, Words};
use crate::source::{Sources, Span};

/// Those that `Modifiers` does not record change nothing here.
#[rustfmt::skip]
fn is_directive(word: &str) -> bool {
    let is_convention = word != "default" && Convention::named(word).is_some();
    is_convention || HINTS.contains(&word) || UNSUPPORTED.contains(&word) || matches!(
        word,
        "alias" | "assembler" | "cvar" | "export" | "external" | "far" | "forward" | "inline" | "interrupt" | "iocheck"
            | "local" | "near" | "noinline" | "noreturn" | "nostackframe" | "overload" | "public" | "varargs"
    )
}

const HINTS: [&str; 5] = ["deprecated", "experimental", "library", "platform", "unimplemented"];
const UNSUPPORTED: [&str; 6] = ["compilerproc", "internconst", "internproc", "rtlproc", "syscall", "weakexternal"];

/// What a run of directives follows.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Routine,
    Type,
    Variable,
}

struct Marker<'t, 'a> {
    input: &'t [Spanned<'a>],
    position: usize,
    output: Vec<Spanned<'a>>,
    words: &'t mut Words<'a>,
    sources: &'t Sources,
    /// The word that opened the present section or block.
    section: Fixed,
    is_interface: bool,
    is_strict: bool,
}

pub(super) fn mark<'a>(
    input: &[Spanned<'a>],
    words: &mut Words<'a>,
    sources: &Sources,
    is_strict: bool,
) -> Vec<Spanned<'a>> {
    let output = Vec::with_capacity(input.len());
    let mut marker =
        Marker { input, position: 0, output, words, sources, section: Fixed::Program, is_interface: false, is_strict };
    while let Some(token) = marker.peek(0) {
        marker.step(token);
    }
    marker.output
}

impl<'a> Marker<'_, 'a> {
    fn peek(&self, ahead: usize) -> Option<Token<'a>> {
        self.input.get(self.position + ahead).map(|&(token, _)| token)
    }

    fn word(&self, ahead: usize) -> Option<&'a str> {
        self.peek(ahead)?.word()
    }

    fn is(&self, ahead: usize, fixed: Fixed) -> bool {
        self.peek(ahead).is_some_and(|token| token.is(fixed))
    }

    /// Moves past the next token, which must exist, and puts this in its place.
    fn replace(&mut self, token: Token<'a>) {
        self.output.push((token, self.input[self.position].1));
        self.position += 1;
    }

    fn step(&mut self, token: Token<'a>) {
        match token {
            Token::Fixed(Fixed::Procedure | Fixed::Function | Fixed::Operator) => return self.heading(token),
            Token::Fixed(word @ (Fixed::Var | Fixed::Const | Fixed::Type | Fixed::Begin | Fixed::Initialization)) => {
                self.section = word;
            }
            Token::Fixed(Fixed::ResourceString) => self.section = Fixed::Const,
            Token::Identifier(_) if let Some(opener) = self.section_opener() => return self.step(Token::Fixed(opener)),
            Token::Fixed(word @ (Fixed::Interface | Fixed::Implementation)) => {
                self.is_interface = word == Fixed::Interface;
            }
            Token::Fixed(Fixed::Semicolon) if self.section == Fixed::Var && self.is_modifier(1) => {
                return self.modifiers(Subject::Variable);
            }
            Token::Identifier(word) if !matches!(self.section, Fixed::Begin | Fixed::Initialization) => {
                if word.lower_case == "absolute" && self.follows_operand() {
                    return self.replace(Token::Fixed(Fixed::Absolute));
                } else if HINTS.contains(&word.lower_case) && self.follows_operand() {
                    self.position += 1 + usize::from(matches!(self.peek(1), Some(Token::String(_))));
                    return;
                }
            }
            _ => {}
        }
        self.replace(token);
    }

    /// Where the dialect does not reserve `resourcestring` or `threadvar`, a name after it shows what it is.
    fn section_opener(&self) -> Option<Fixed> {
        let opener = match self.word(0)? {
            "resourcestring" if self.is(2, Fixed::Equal) => Fixed::ResourceString,
            "threadvar" if self.is(2, Fixed::Colon) || self.is(2, Fixed::Comma) => Fixed::Var,
            _ => return None,
        };
        self.word(1).filter(|_| !self.is_strict).map(|_| opener)
    }

    fn follows_operand(&self) -> bool {
        use Fixed::*;
        let ends = |fixed| matches!(fixed, CloseBracket | CloseParen | End | String | File);
        self.output.last().is_some_and(|(token, _)| token.fixed().is_none_or(ends))
    }

    /// The heading of a routine or of a procedural type.
    fn heading(&mut self, first: Token<'a>) {
        let is_type = self
            .output
            .last()
            .is_some_and(|(token, _)| matches!(token.fixed(), Some(Fixed::Equal | Fixed::Colon | Fixed::Of)));
        self.replace(first);
        if let (true, Some(&(sign, span))) = (first.is(Fixed::Operator), self.input.get(self.position)) {
            // `operator Inc` must not hide the procedure `Inc`.
            let prefix = if sign.word().is_some() { "operator " } else { "" };
            let sign = self.words.intern(&format!("{prefix}{}", self.sources.text(span)));
            self.replace(Token::Identifier(sign));
        }
        let mut depth = 0;
        while let Some(mut token) = self.peek(0) {
            match token {
                Token::Fixed(Fixed::OpenParen) => depth += 1,
                Token::Fixed(Fixed::CloseParen | Fixed::Semicolon | Fixed::Equal | Fixed::Var) if depth == 0 => break,
                Token::Fixed(Fixed::Begin | Fixed::End) => break,
                Token::Fixed(Fixed::CloseParen) => depth -= 1,
                Token::Identifier(_) if depth == 0 && self.is_modifier(0) && self.ends_heading(is_type) => break,
                Token::Identifier(word) if depth > 0 && self.word(1).is_some() => match word.lower_case {
                    "out" => token = Token::Fixed(Fixed::Out),
                    "constref" => token = Token::Fixed(Fixed::ConstRef),
                    _ => {}
                },
                _ => {}
            }
            self.replace(token);
        }
        if !is_type {
            self.section = Fixed::Procedure;
        }
        self.modifiers(if is_type { Subject::Type } else { Subject::Routine });
    }

    /// Whether the tokens so far can be a whole heading.
    fn ends_heading(&self, is_type: bool) -> bool {
        self.follows_operand() || is_type && self.output.last().is_some_and(|(token, _)| token.is(Fixed::Procedure))
    }

    /// Whether a directive stands here, rather than a declaration of its word.
    fn is_modifier(&self, ahead: usize) -> bool {
        let Some(word) = self.word(ahead) else { return false };
        let is_declared = || {
            self.is(ahead + 1, Fixed::Colon)
                && !matches!(self.peek(ahead + 2), Some(Token::String(_)) if word == "alias" && !self.is(ahead + 3, Fixed::DotDot))
                || self.is(ahead + 1, Fixed::Comma)
                || self.is(ahead + 1, Fixed::Equal) && self.section == Fixed::Type
        };
        is_directive(word) && !is_declared() || word == "is" && self.word(ahead + 1) == Some("nested")
    }

    fn modifiers(&mut self, subject: Subject) {
        let is_routine = subject == Subject::Routine;
        let mut modifiers = Modifiers::default();
        loop {
            let ahead = usize::from(self.is(0, Fixed::Semicolon));
            if is_routine && self.is(ahead, Fixed::OpenBracket) && self.word(ahead + 1).is_some_and(is_directive) {
                self.position += ahead + 1;
                self.bracketed_modifiers(&mut modifiers);
                continue;
            }
            let is_variables = matches!(self.word(ahead), Some("cvar" | "export" | "external" | "public"));
            if !self.is_modifier(ahead) || subject == Subject::Type && is_variables {
                break;
            }
            self.position += ahead;
            self.modifier(&mut modifiers);
        }
        let is_bodiless = is_routine && (modifiers.is_forward || modifiers.is_external || self.is_interface);
        if is_bodiless || modifiers.count > 0 {
            let end = self.input[self.position - 1].1.end;
            let modifiers = &*self.words.arena.alloc(modifiers);
            let token = if is_bodiless || subject == Subject::Variable {
                Token::Bodiless(modifiers)
            } else {
                Token::Modifiers(modifiers)
            };
            self.output.push((token, Span { start: end, end }));
        }
    }

    /// What follows the bracket in `[public, alias: 'name']`.
    fn bracketed_modifiers(&mut self, modifiers: &mut Modifiers<'a>) {
        while self.word(0).is_some_and(is_directive) {
            self.modifier(modifiers);
            self.position += usize::from(self.is(0, Fixed::Comma) || self.is(0, Fixed::Semicolon));
        }
        self.position += usize::from(self.is(0, Fixed::CloseBracket));
    }

    fn modifier(&mut self, modifiers: &mut Modifiers<'a>) {
        let (token, span) = self.input[self.position];
        self.position += 1;
        modifiers.span = span;
        modifiers.count += 1;
        let Token::Identifier(word) = token else { return };
        let convention = Convention::named(word.lower_case);
        modifiers.convention = convention.or(modifiers.convention);
        if UNSUPPORTED.contains(&word.lower_case) || convention == Some(Convention::Foreign) {
            modifiers.refused = Some(Name { word, span });
        }
        match word.lower_case {
            "forward" => modifiers.is_forward = true,
            "overload" => modifiers.is_overload = true,
            "inline" => modifiers.is_inline = true,
            "varargs" => modifiers.is_variadic = true,
            "iocheck" => modifiers.is_io_checked = true,
            "is" => {
                modifiers.is_nested = true;
                self.position += 1;
            }
            "external" | "weakexternal" => {
                modifiers.is_external = true;
                modifiers.library = if self.word(0) == Some("name") { None } else { self.constant() };
                modifiers.symbol = self.symbol();
            }
            "public" => drop(self.symbol()),
            "deprecated" => drop(self.constant()),
            "alias" if self.is(0, Fixed::Colon) => {
                self.position += 1;
                self.constant();
            }
            _ => {}
        }
    }

    /// `name 'symbol'`
    fn symbol(&mut self) -> Option<&'a Expr<'a>> {
        self.word(0).filter(|&word| word == "name")?;
        self.position += 1;
        self.constant()
    }

    fn constant(&mut self) -> Option<&'a Expr<'a>> {
        let &(token, span) = self.input.get(self.position)?;
        let kind = match token {
            Token::String(bytes) => ExprKind::String(bytes),
            Token::Identifier(word) => ExprKind::Name(Name { word, span }),
            _ => return None,
        };
        self.position += 1;
        Some(self.words.arena.alloc(Expr { kind, span }))
    }
}
