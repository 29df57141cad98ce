//! Words the syntax errors that no single token's edit explains.

use super::filter::not_standard;
use super::keywords::{Feature, Fixed};
use super::repair::{INSERTIONS, Repairer};
use super::token::Token;
use super::trial::Failure;
use crate::source::{Code, Diagnostic};

impl Repairer<'_, '_> {
    /// Points at the opener that the indentation shows to be unclosed, or else at the innermost open one.
    pub(super) fn missing_end(&self, position: usize) -> Diagnostic {
        let indentation = |at: usize| {
            let span = self.span(at);
            let line =
                self.sources.file_of(span).map(|file| self.sources.file(file).line_text(self.sources.line(span)));
            line.map(|line| line.bytes().take_while(u8::is_ascii_whitespace).count())
        };
        let (mut open, mut suspect) = (Vec::new(), None);
        for at in 0..position {
            let is_in_record = open.last().is_some_and(|&opener| self.fixed(opener) == Some(Fixed::Record));
            match self.fixed(at) {
                Some(Fixed::Begin | Fixed::Record | Fixed::Try | Fixed::Object | Fixed::Helper) => open.push(at),
                Some(Fixed::Class | Fixed::Interface) if self.has_members(at) => open.push(at),
                Some(Fixed::Case) if !is_in_record => open.push(at),
                Some(Fixed::End) => {
                    let opener = open.pop();
                    let is_near = position - at < 5000;
                    suspect = suspect.or(opener.filter(|&opener| is_near && indentation(opener) > indentation(at)));
                    suspect = suspect.filter(|_| !open.is_empty());
                }
                _ => {}
            }
        }
        let error = Code::Syntax.at(self.span(position), "an `end` is missing before this point");
        match suspect.or(open.pop()) {
            Some(opener) => {
                error.with_note(self.span(opener), format!("this `{}` may lack its `end`", self.text(opener)))
            }
            None => error,
        }
    }

    /// Whether `class` or `interface` starts a type that has an `end`.
    fn has_members(&self, at: usize) -> bool {
        let mut next = at + 1;
        if self.fixed(next) == Some(Fixed::OpenParen) {
            next = (next..self.tokens.len()).find(|&at| self.fixed(at) == Some(Fixed::CloseParen)).unwrap_or(at) + 1;
        }
        let is_type = at.checked_sub(1).and_then(|before| self.fixed(before)) == Some(Fixed::Equal);
        is_type && !matches!(self.fixed(next), Some(Fixed::Semicolon | Fixed::Of))
    }

    pub(super) fn unexpected(&self, failure: &Failure) -> Diagnostic {
        let position = failure.position;
        let expects = |name: &str| failure.expects(name);
        let wanted = if expects("program") {
            "a program or a unit".to_string()
        } else if expects("while") {
            "a statement".to_string()
        } else if expects("record") {
            "a type".to_string()
        } else if expects("not") {
            "an expression".to_string()
        } else if expects("begin") {
            "a declaration or `begin`".to_string()
        } else if expects("IDENTIFIER") {
            "a name".to_string()
        } else {
            let signs = INSERTIONS.iter().map(|(_, text)| *text).chain([
                "to",
                "until",
                "except",
                "finally",
                "interface",
                "implementation",
            ]);
            let signs: Vec<_> = signs.filter(|sign| expects(sign)).take(3).map(|sign| format!("`{sign}`")).collect();
            if signs.is_empty() { "something else".to_string() } else { signs.join(" or ") }
        };
        let (span, text) = (self.span(position), self.text(position));
        match self.token(position) {
            None => Code::Syntax.at(span, format!("the file ends where {wanted} should follow")),
            Some(Token::Modifiers(modifiers) | Token::Bodiless(modifiers)) if modifiers.count > 0 => {
                Code::Syntax.at(modifiers.span, "this directive does not belong here")
            }
            Some(token) => {
                let error = Code::Syntax.at(span, format!("expected {wanted}, found `{text}`"));
                let is_reserved = token.fixed().is_some() && text.starts_with(char::is_alphabetic);
                let is_declared = matches!(self.fixed(position + 1), Some(Fixed::Colon | Fixed::Comma | Fixed::Assign));
                if is_reserved && is_declared { error.with_help(format!("`{text}` is a reserved word")) } else { error }
            }
        }
    }

    /// The error that names an unsupported feature, or an extension in strict mode, if that is the cause.
    pub(super) fn refusal(&self, position: usize) -> Option<Diagnostic> {
        let is_declared = |at: usize| matches!(self.fixed(at + 1), Some(Fixed::Colon | Fixed::Comma | Fixed::Assign));
        let refuse = |at: usize, feature: Feature| Some(feature.refusal(self.span(at), self.dialect.mode));
        let before = position.checked_sub(1)?;
        let is_reserved = |at: usize| {
            use Fixed::*;
            let is_object_word =
                |word| matches!(word, Class | Object | Constructor | Destructor | Inherited | Property);
            self.fixed(at).is_some_and(|word| is_object_word(word) || matches!(word, Try | Except | Finally | Raise))
        };
        if let Some(at) = [position, before].into_iter().find(|&at| is_reserved(at) && is_declared(at)) {
            let error = Code::Dialect.at(self.span(at), format!("`{}` is reserved in this mode", self.text(at)));
            return Some(error.with_help("choose another name"));
        }
        // Where its words are not reserved, a feature shows as a name at the error, before it, or before `(Parent)`.
        let parent = position.checked_sub(4).filter(|_| self.fixed(before) == Some(Fixed::CloseParen));
        for at in [before, position].into_iter().chain(parent).filter(|&at| !is_declared(at)) {
            let Some(word) = self.token(at).and_then(Token::word) else { continue };
            if let Some(feature) = Feature::of_word(word) {
                return refuse(at, feature);
            } else if self.dialect.is_strict && super::keywords::keyword(word).is_some() {
                return Some(not_standard(self.span(at), &format!("`{}`", self.text(at))));
            }
        }
        None
    }
}
