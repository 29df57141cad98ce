//! `{$warn CODE off}`, which also takes Free Pascal's numbers and Delphi's names.

use crate::source::{Code, CodeSet, Level, Span};
use crate::syntax::argument::on_or_off;
use crate::syntax::filter::Filter;

/// What the other compilers call the messages that have a counterpart here.
const COUNTERPARTS: &[(Code, &str)] = &[
    (Code::UnsetVariable, "5036 5037 5057 5058 use_before_def"),
    (Code::UnsetResult, "5033 no_retval"),
    (Code::OutOfRange, "4036 4110 bounds_error"),
    (Code::HiddenMethod, "3057 hidden_virtual hiding_member"),
    (Code::AbstractInstance, "4046 constructing_abstract"),
    (Code::IgnoredDirective, "2008 2009"),
    (Code::UserWarning, "2024 message_directive"),
    (Code::UnusedVariable, "5025"),
    (Code::UnusedRoutine, "5028"),
    (Code::UnusedUnit, "5023"),
    (Code::UnusedValue, "5027"),
    (Code::Unreachable, "6018"),
];

impl Filter<'_, '_, '_> {
    pub(super) fn set_level(&mut self, argument: &str, span: Span) {
        let argument = argument.to_ascii_lowercase();
        let (name, state) = argument
            .split_once(char::is_whitespace)
            .unwrap_or_else(|| argument.split_at(argument.trim_end_matches(['+', '-']).len()));
        let level = match (on_or_off(state.trim()), state.trim()) {
            (Some(true), _) | (_, "default") => Level::Warn,
            (Some(false), _) => Level::Allow,
            (_, "error") => Level::Deny,
            _ => return self.ignore(span, "`{$warn}` is ignored unless it has a code, and `on`, `off` or `error`"),
        };
        let counterpart = COUNTERPARTS.iter().find(|(_, names)| names.split(' ').any(|other| other == name));
        match CodeSet::named(counterpart.map_or(name, |(code, _)| code.name())) {
            Some(codes) => self.state.directed.levels.set(codes, level),
            None if name.contains('-') => {
                self.ignore(span, format!("no warning or note has the code `{name}`, so this is ignored"));
            }
            // Another compiler's name for a message that is never given here.
            None => {}
        }
    }
}
