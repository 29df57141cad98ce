//! The directives after a heading or a variable become one token, which goes before the closing `;`.

use super::marker::Marker;
use crate::source::Span;
use crate::syntax::Name;
use crate::syntax::ast::{Convention, Expr, ExprKind, Modifiers};
use crate::syntax::keywords::Fixed;
use crate::syntax::token::Token;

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

pub const HINTS: [&str; 5] = ["deprecated", "experimental", "library", "platform", "unimplemented"];
const OF_METHODS: [&str; 9] =
    ["abstract", "dynamic", "enumerator", "final", "message", "override", "reintroduce", "static", "virtual"];
const UNSUPPORTED: [&str; 7] =
    ["dispid", "compilerproc", "internconst", "internproc", "rtlproc", "syscall", "weakexternal"];

/// What a run of directives follows.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Routine,
    Type,
    Variable,
    Field,
}

impl<'a> Marker<'_, 'a> {
    /// Whether a directive stands here, rather than a declaration of its word.
    pub fn is_modifier(&self, ahead: usize, subject: Subject) -> bool {
        if self.is(ahead, Fixed::Of) && self.is(ahead + 1, Fixed::Object) {
            return subject == Subject::Type;
        }
        let Some(word) = self.word(ahead) else { return false };
        let is_known = match subject {
            _ if word == "public" && !self.bodies.is_empty() => false,
            Subject::Routine => is_directive(word) || OF_METHODS.contains(&word),
            Subject::Type | Subject::Variable => is_directive(word),
            Subject::Field => word == "static",
        };
        let is_declared = || {
            self.is(ahead + 1, Fixed::Colon)
                && !matches!(self.peek(ahead + 2), Some(Token::String(_)) if word == "alias" && !self.is(ahead + 3, Fixed::DotDot))
                || self.is(ahead + 1, Fixed::Comma)
                || self.is(ahead + 1, Fixed::Equal) && self.section == Fixed::Type
        };
        is_known && !is_declared() || word == "is" && self.word(ahead + 1) == Some("nested")
    }

    pub fn modifiers(&mut self, subject: Subject) {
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
            if !self.is_modifier(ahead, subject) || subject == Subject::Type && is_variables {
                break;
            }
            self.position += ahead;
            self.modifier(&mut modifiers);
        }
        let is_announced = self.is_interface || !self.bodies.is_empty();
        let is_bodiless = is_routine && (modifiers.is_forward || modifiers.is_external || is_announced);
        if is_bodiless || modifiers.count > 0 {
            let end = self.input[self.position - 1].1.end;
            let modifiers = &*self.words.arena.alloc(modifiers);
            let token = if is_bodiless || matches!(subject, Subject::Variable | Subject::Field) {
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
        let Token::Identifier(word) = token else {
            modifiers.is_of_object = true;
            self.position += 1;
            return;
        };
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
            "virtual" | "dynamic" => modifiers.is_virtual = true,
            "override" => modifiers.is_override = true,
            "abstract" => modifiers.is_abstract = true,
            "final" => modifiers.is_final = true,
            "reintroduce" => modifiers.is_reintroduced = true,
            "static" => modifiers.is_static = true,
            "enumerator" => modifiers.is_enumerator = self.constant().is_some(),
            "message" => modifiers.message = self.constant(),
            "dispid" => drop(self.constant()),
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
            Token::Integer(value) => ExprKind::Integer(value),
            Token::Identifier(word) => ExprKind::Name(Name { word, span }),
            _ => return None,
        };
        self.position += 1;
        Some(self.words.arena.alloc(Expr { kind, span }))
    }
}
