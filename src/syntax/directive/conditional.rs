//! Conditional compilation: `{$ifdef}` and its kin.

use super::condition;
use crate::source::{Code, FileId, Span};
use crate::syntax::argument::{first_word, on_or_off, split};
use crate::syntax::filter::{Filter, Stop};
use crate::syntax::settings::Conditional;

impl Filter<'_, '_, '_> {
    /// Whether the directive is part of a conditional, and has been dealt with.
    pub(super) fn conditional(&mut self, name: &str, argument: &str, span: Span, file: FileId) -> Result<bool, Stop> {
        match name {
            "if" | "ifdef" | "ifndef" | "ifopt" => {
                let is_skipped = !self.state.is_active();
                let is_active = !is_skipped && self.holds(name, argument, span, file)?;
                self.state.conditionals.push(Conditional { span, is_settled: is_skipped || is_active, is_active });
            }
            "else" | "elseif" | "endif" | "ifend" => {
                let Some(Conditional { span: opening, is_settled, .. }) = self.state.conditionals.pop() else {
                    let message = format!("this `{{${name}}}` has no `{{$if}}` or `{{$ifdef}}` before it");
                    return Err(self.fail(Code::Directive.at(span, message)));
                };
                if name.starts_with("else") {
                    let is_active = !is_settled && (name == "else" || self.holds("if", argument, span, file)?);
                    let is_settled = is_settled || is_active;
                    self.state.conditionals.push(Conditional { span: opening, is_settled, is_active });
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn holds(&mut self, test: &str, argument: &str, span: Span, file: FileId) -> Result<bool, Stop> {
        Ok(match test {
            "ifdef" => self.state.is_defined(first_word(argument)),
            "ifndef" => !self.state.is_defined(first_word(argument)),
            "ifopt" => {
                let (name, sign) = split(argument);
                name.len() == 1 && Some(self.state.is_on(&name)) == on_or_off(sign)
            }
            _ => condition::evaluate(argument, self, file)
                .map_err(|message| self.fail(Code::Directive.at(span, message)))?,
        })
    }

    pub(in crate::syntax) fn close_conditionals(&mut self) -> Result<(), Stop> {
        match self.state.conditionals.pop() {
            Some(open) => Err(self.fail(Code::Directive.at(open.span, "this conditional has no `{$endif}`"))),
            None => Ok(()),
        }
    }
}
