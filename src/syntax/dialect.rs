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
    pub has_classes: bool,
    pub has_exceptions: bool,
    /// A helper does not hide earlier ones for its type.
    pub has_multiple_helpers: bool,
    pub has_out_parameters: bool,
    pub has_default_parameters: bool,
    pub has_nested_comments: bool,
    /// A routine's name stands for the routine, without `@`, where a procedural value is wanted.
    pub has_classic_routine_values: bool,
    /// An untyped pointer can be assigned to a procedural variable.
    pub has_pointers_as_routines: bool,
    /// `p.field` stands for `p^.field`.
    pub follows_pointers: bool,
    /// `Char` and a long `string` are wide.
    pub has_unicode_strings: bool,
    /// `Integer` has 32 bits.
    pub has_long_integer: bool,
    /// The body of a `forward` routine must have the whole heading again.
    pub repeats_headings: bool,
    /// `initialization` and `finalization` are reserved words.
    pub has_unit_sections: bool,
    /// Text is read and written by ISO's rules.
    pub has_iso_text: bool,
    /// `mod` is never negative.
    pub has_iso_modulus: bool,
    /// The files in the program's heading are bound to its arguments.
    pub has_file_parameters: bool,
    /// `-a mod b` is `-(a mod b)`.
    pub signs_whole_terms: bool,
}

impl Dialect {
    pub fn new(mode: Mode, is_strict: bool) -> Dialect {
        let is_object_pascal = matches!(mode, Mode::ObjFpc | Mode::Delphi);
        let is_free_pascal = matches!(mode, Mode::Fpc | Mode::ObjFpc);
        let is_iso = mode == Mode::Iso;
        Dialect {
            mode,
            is_strict,
            has_result: is_object_pascal,
            has_classes: is_object_pascal,
            has_exceptions: is_object_pascal,
            has_multiple_helpers: false,
            has_out_parameters: is_object_pascal,
            has_default_parameters: is_object_pascal,
            has_nested_comments: is_free_pascal,
            has_classic_routine_values: !is_free_pascal,
            has_pointers_as_routines: !is_free_pascal,
            follows_pointers: mode == Mode::Delphi,
            has_unicode_strings: false,
            has_long_integer: is_object_pascal || is_iso,
            repeats_headings: is_free_pascal,
            has_unit_sections: !is_iso && mode != Mode::Tp,
            has_iso_text: is_iso,
            has_iso_modulus: is_iso,
            has_file_parameters: is_iso,
            signs_whole_terms: is_iso,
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
    /// `{$M+}`: the first members of a class are published.
    pub publishes: bool,
    /// `{$interfaces corba}`
    pub corba_interfaces: bool,
    /// `{$P+}`
    pub open_strings: bool,
    /// `{$T+}`
    pub typed_addresses: bool,
    /// `{$V+}`
    pub exact_var_strings: bool,
    pub zero_based_strings: bool,
    pub scoped_enumerations: bool,
    pub excess_precision: bool,
    /// `{$codepage utf8}`
    pub utf8_literals: bool,
    /// `{$calling cdecl}`
    pub calls_like_c: bool,
    /// No real constant is a `Single`: `{$minfpconstprec 64}`.
    pub double_constants: bool,
    /// The least size of an enumeration.
    pub enumeration_size: u8,
    /// Small sets may have fewer than four bytes.
    pub packs_sets: bool,
    /// The unit of a set's size that `{$packset}` has asked for.
    pub set_granule: Option<u8>,
    /// The most alignment that a field gets.
    pub field_alignment: u8,
    pub idle: IdleSwitches,
}

/// The switches that only `{$ifopt}` can tell from their opposites.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct IdleSwitches {
    pub debug_information: bool,
    pub imported_data: bool,
    pub stack_checks: bool,
    pub stack_frames: bool,
    pub extended_syntax: bool,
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
            publishes: false,
            corba_interfaces: false,
            open_strings: false,
            typed_addresses: false,
            exact_var_strings: is_borland,
            zero_based_strings: false,
            scoped_enumerations: false,
            excess_precision: false,
            utf8_literals: false,
            calls_like_c: false,
            double_constants: dialect.is_strict,
            enumeration_size: if is_borland { 1 } else { 4 },
            packs_sets: is_borland,
            set_granule: None,
            field_alignment: 8,
            idle: IdleSwitches { imported_data: true, extended_syntax: true, ..IdleSwitches::default() },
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
