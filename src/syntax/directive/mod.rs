//! Directives: switches, modes, conditionals and includes. Each is obeyed, is reported, or is known to change nothing.
//!
//! May import, of what lies beside it: `argument`, `context`, `filter`, `keywords`, `lexer`, `operators`, `options`,
//! `settings`, `token`.

mod condition;
mod conditional;
mod include;
mod questions;
mod warn;

use super::Mode;
use super::argument::{first_word, on_or_off, split};
use super::filter::{Filter, Stop};
use super::keywords::Fixed;
use super::settings::Unheeded;
use crate::source::{Code, FileId, Span};

impl Filter<'_, '_, '_> {
    /// `text` is what follows the `$`.
    pub(super) fn directive(&mut self, text: &str, span: Span, file: FileId) -> Result<(), Stop> {
        let (name, argument) = split(text);
        // To the standard a directive is a comment. Only `$mode` leads out of it.
        if self.state.dialect.is_strict && name != "mode" || self.conditional(&name, argument, span, file)? {
            return Ok(());
        }
        if !self.state.is_active() {
            return Ok(());
        }
        let is_switch = argument.starts_with(['+', '-']);
        match &*name {
            "mode" => self.mode(argument, span)?,
            "i" | "include" if !is_switch => self.include(argument, span, file)?,
            "error" | "fatal" | "stop" => return Err(self.fail(Code::UserError.at(span, argument))),
            "warning" => self.remark(Code::UserWarning.at(span, argument)),
            "warn" => self.set_level(argument, span),
            "message" => self.message(argument, span)?,
            "macro" => self.state.has_macros = on_or_off(argument) == Some(true),
            "l" | "link" if !is_switch => {
                self.error(Code::Unsupported.at(span, "linking an object file with `{$link}` is not supported"))?;
            }
            _ if name.len() == 1 => self.short_switches(text, span),
            _ => self.setting(text, span),
        }
        self.record(span.end);
        Ok(())
    }

    fn ignore(&mut self, span: Span, message: impl Into<String>) {
        self.remark(Code::IgnoredDirective.at(span, message));
    }

    /// `{$R+,Q-}`. As in Free Pascal, the list ends at a space.
    fn short_switches(&mut self, text: &str, span: Span) {
        for switch in text.split(',') {
            let (name, argument) = split(switch.trim());
            if switch.starts_with(char::is_whitespace) && name.len() == 1 && on_or_off(argument).is_some() {
                return self
                    .ignore(span, format!("a space ends a list of switches, so `{}` is ignored", switch.trim()));
            }
            self.setting(switch.trim(), span);
        }
    }

    fn setting(&mut self, text: &str, span: Span) {
        let (name, argument) = split(text);
        let is_open_strings = matches!(&*name, "p" | "openstrings");
        let is_global = is_open_strings || matches!(&*name, "d" | "debuginfo" | "x" | "extendedsyntax");
        if is_global && !self.is_in_heading() {
            if is_open_strings && on_or_off(argument) != Some(self.state.switches.open_strings) {
                self.ignore(span, format!("`{name}` is ignored here: it must come before `uses` and all declarations"));
            }
            return;
        }
        let message = match self.state.set(&name, argument) {
            Err(Unheeded::Unknown) if !name.is_empty() => {
                format!("this `{name}` directive is not understood, and is ignored")
            }
            Err(Unheeded::Unsupported(instead)) => format!("`{{${}}}` is not supported: {instead}", text.trim()),
            _ => return,
        };
        self.ignore(span, message);
    }

    /// Whether nothing but `program name;` or `unit name; interface` has been read.
    fn is_in_heading(&self) -> bool {
        let starts_heading =
            self.tokens.first().is_none_or(|(first, _)| first.is(Fixed::Program) || first.is(Fixed::Unit));
        let rest = self.tokens.iter().skip_while(|(token, _)| !token.is(Fixed::Semicolon)).skip(1);
        starts_heading && rest.map(|(token, _)| token).all(|token| token.is(Fixed::Interface))
    }

    fn message(&mut self, argument: &str, span: Span) -> Result<(), Stop> {
        let (severity, text) = split(argument);
        match &*severity {
            "error" | "fatal" => return Err(self.fail(Code::UserError.at(span, text))),
            "warn" | "warning" => self.remark(Code::UserWarning.at(span, text)),
            _ => {}
        }
        Ok(())
    }

    fn mode(&mut self, argument: &str, span: Span) -> Result<(), Stop> {
        let name = first_word(argument);
        match Mode::from_name(name).or(name.eq_ignore_ascii_case("default").then_some(Mode::Fpc)) {
            Some(mode) => {
                self.state.set_mode(mode);
                Ok(())
            }
            None if name.eq_ignore_ascii_case("delphiunicode") => {
                self.state.set_mode(Mode::Delphi);
                self.state.dialect.has_unicode_strings = true;
                Ok(())
            }
            None => {
                let error = Code::Unsupported.at(span, format!("mode `{name}` is not supported"));
                Err(self.fail(error.with_help("the modes are fpc, objfpc, delphi, tp and iso")))
            }
        }
    }
}
