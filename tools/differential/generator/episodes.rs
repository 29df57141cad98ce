//! Episodes: stretches of a program that have their own variables, routines and checks, and print their own results.
//! They go where the common statements may not: to empty arrays, nil, the ends of 64 bits and the depths of the stack.

use super::types::{INTEGERS, Integer};
use super::{Frame, Generator};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Family {
    OpenArrays,
    Races,
    Wrapping,
    Recursion,
    Objects,
    WideStrings,
    Amounts,
    PackedBits,
    Cells,
    ShortLoops,
    SharedStrings,
    Repeats,
    Variants,
    Lists,
}

impl Family {
    pub const OF_LIBRARY: [Family; 2] = [Family::Variants, Family::Lists];

    pub fn needs_library(self) -> bool {
        Family::OF_LIBRARY.contains(&self)
    }
}

#[derive(Clone, Copy)]
pub struct Checks {
    pub range: bool,
    pub overflow: bool,
}

impl Checks {
    pub const NONE: Checks = Checks { range: false, overflow: false };

    pub fn directives(self) -> String {
        let sign = |is_on| if is_on { '+' } else { '-' };
        format!("{{$R{}}}{{$Q{}}}", sign(self.range), sign(self.overflow))
    }
}

impl Generator {
    /// Those that may end the program come last.
    pub fn some_episodes(&mut self) {
        for (family, odds) in [
            (Family::WideStrings, 4),
            (Family::Amounts, 4),
            (Family::PackedBits, 4),
            (Family::Cells, 4),
            (Family::ShortLoops, 4),
            (Family::SharedStrings, 5),
            (Family::Repeats, 4),
            (Family::Wrapping, 2),
            (Family::Objects, 3),
            (Family::Recursion, 6),
            (Family::OpenArrays, 3),
            (Family::Races, 3),
        ] {
            if self.one_in(odds) {
                self.episodes(family);
            }
        }
    }

    pub fn episodes(&mut self, family: Family) {
        let (write, count): (fn(&mut Self), _) = match family {
            Family::OpenArrays => (Self::open_arrays, 1),
            Family::Races => (Self::race, 1),
            Family::Wrapping => (Self::wrapping_subscripts, 3),
            Family::Recursion => (Self::deep_recursion, 1),
            Family::Objects => (Self::objects, 1),
            Family::WideStrings => (Self::wide_strings, 1),
            Family::Amounts => (Self::amounts, 1),
            Family::PackedBits => (Self::packed_bits, 1),
            Family::Cells => (Self::short_lived_cells, 2),
            Family::ShortLoops => (Self::short_loops, 2),
            Family::SharedStrings => (Self::shared_strings, 1),
            Family::Repeats => (Self::repeated_work, 1),
            Family::Variants => (Self::variants, 1),
            Family::Lists => (Self::lists, 2),
        };
        (0..count).for_each(|_| self.optional(write));
    }

    /// Declares a routine. Outside it, the checks stay as they were.
    pub fn subroutine(&mut self, heading: &str, checks: Checks, write: impl FnOnce(&mut Self)) {
        let inner = Frame { level: self.frame.level + 1, repeats: 1, ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, inner);
        self.declare(format!("{{$push}}{} {heading}", checks.directives()));
        self.line("begin".into());
        self.nested(1, write);
        self.line("end; {$pop}".into());
        let inner = std::mem::replace(&mut self.frame, outer);
        self.frame.declarations.extend([inner.declarations, inner.body].concat());
    }

    /// Writes statements in the main block, where their variables are global, or in a procedure that it calls.
    pub fn here_or_in_procedure(&mut self, checks: Checks, write: impl FnOnce(&mut Self)) {
        if self.one_in(2) {
            self.line(format!("{{$push}}{}", checks.directives()));
            write(self);
            return self.line("{$pop}".into());
        }
        let name = self.name("Episode");
        self.subroutine(&format!("procedure {name};"), checks, write);
        self.line(format!("{name};"));
    }

    pub fn optional_statement(&mut self, text: String) {
        self.optional(|this| this.statement(text));
    }

    /// Declares a type under a new name.
    pub fn named_type(&mut self, prefix: &str, definition: &str) -> String {
        let name = self.name(prefix);
        self.declare(format!("type {name} = {definition};"));
        name
    }

    pub fn any_integer_type(&mut self) -> Integer {
        self.pick(&INTEGERS)
    }

    /// The first and last line of a loop in which `i` rises from 0 and stays within `last`, which is not negative.
    pub fn rising_loop(&mut self, i: &str, last: &str) -> (String, String) {
        let step = self.pick(&[format!("Inc({i})"), format!("Inc({i})"), format!("{i} := {i} * 2 + 1")]);
        match self.between(0, 3) {
            0 | 1 => (format!("for {i} := 0 to {last} do begin"), "end;".into()),
            2 => (format!("{i} := 0; while {i} <= {last} do begin"), format!("{step} end;")),
            _ => (format!("{i} := 0; repeat"), format!("{step} until {i} > {last};")),
        }
    }
}
