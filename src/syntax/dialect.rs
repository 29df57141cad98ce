//! The rules in force in a file, and the switches that directives turn on and off within it.

use super::{Checks, Mode};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub mode: Mode,
    /// ISO 7185 and nothing more.
    pub is_strict: bool,
    /// `Result` names a function's result.
    pub has_result: bool,
    pub has_out_parameters: bool,
    pub has_default_parameters: bool,
    pub has_nested_comments: bool,
    /// A routine's name stands for the routine, without `@`, where a procedural value is wanted.
    pub has_classic_routine_values: bool,
}

impl Dialect {
    pub fn new(mode: Mode, is_strict: bool) -> Dialect {
        let is_object_pascal = matches!(mode, Mode::ObjFpc | Mode::Delphi);
        let is_free_pascal = matches!(mode, Mode::Fpc | Mode::ObjFpc);
        Dialect {
            mode,
            is_strict,
            has_result: is_object_pascal,
            has_out_parameters: is_object_pascal,
            has_default_parameters: is_object_pascal,
            has_nested_comments: is_free_pascal,
            has_classic_routine_values: !is_free_pascal,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switches {
    pub checks: Checks,
    /// `{$B+}`
    pub complete_booleans: bool,
    /// `{$C+}`
    pub assertions: bool,
    /// `{$H+}`
    pub long_strings: bool,
    /// `{$J+}`
    pub writable_constants: bool,
    /// `{$T+}`
    pub typed_addresses: bool,
    /// No real constant is a `Single`: `{$minfpconstprec 64}`.
    pub double_constants: bool,
    /// The least size of an enumeration.
    pub enumeration_size: u8,
    /// Small sets may have fewer than four bytes.
    pub packs_sets: bool,
    /// The most alignment that a field gets.
    pub field_alignment: u8,
}

impl Switches {
    /// `checks` overrides the dialect's own choice.
    pub fn new(dialect: Dialect, checks: Option<bool>) -> Switches {
        let is_borland = matches!(dialect.mode, Mode::Tp | Mode::Delphi);
        let on = checks.unwrap_or(dialect.is_strict);
        Switches {
            checks: Checks { range: on, overflow: on, nil: on, io: checks.unwrap_or(true) },
            complete_booleans: false,
            assertions: checks == Some(true),
            long_strings: dialect.mode == Mode::Delphi,
            writable_constants: true,
            typed_addresses: false,
            double_constants: dialect.is_strict,
            enumeration_size: if is_borland { 1 } else { 4 },
            packs_sets: is_borland,
            field_alignment: 8,
        }
    }
}

/// The switches at each place in a file and in those that it includes.
#[derive(Clone, Debug)]
pub struct SwitchMap {
    /// By the offset at which they take effect. Never empty.
    changes: Vec<(u32, Switches)>,
}

impl SwitchMap {
    /// Of changes at the same offset, the last holds.
    pub(super) fn new(mut changes: Vec<(u32, Switches)>) -> SwitchMap {
        changes.sort_by_key(|&(offset, _)| offset);
        SwitchMap { changes }
    }

    pub fn at(&self, span: Span) -> Switches {
        let following = self.changes.partition_point(|&(offset, _)| offset <= span.start);
        self.changes[following.saturating_sub(1)].1
    }
}
