//! Writes a Pascal program from a seed. Every program ends, and all that it does is defined:
//!
//! - Variables are set before they are read, subscripts are in range, and pointers never dangle (see `places`).
//! - Expressions have no side effects, so the order of their evaluation does not matter.
//! - Reals stay bounded, and their constants are exact in a `Single`, so no compiler needs a wider type.
//! - Loops have counters that their bodies cannot assign. A routine calls only earlier ones, or itself with less depth.
//!
//! Each program draws its own types and its own mix of statements, since a few features used often meet in more
//! ways than all of them used seldom. After its checksum come `episodes`, each defined by rules of its own.

mod control;
mod episodes;
mod expressions;
mod failures;
mod kernels;
mod library;
mod objects;
mod open_arrays;
mod places;
mod races;
mod recursion;
mod repeats;
mod routines;
mod small_things;
mod statements;
mod types;
mod values;
mod variables;
mod wrapping;

use super::listing::{Group, Line, Listing};
pub use episodes::Family;
use places::{Home, Place};
use routines::Callee;
use types::Palette;

/// With a `family`, the program has episodes of that and nothing else.
pub fn generate(seed: u64, family: Option<Family>) -> Listing {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut generator = Generator {
        palette: Palette::draw(&mut random),
        mix: statements::draw_mix(&mut random),
        is_checked: random.u8(..4) == 0,
        random,
        frame: Frame { repeats: 1, ..Frame::default() },
        scope: Scope::default(),
        groups: Vec::new(),
        serial: 0,
    };
    generator.program(seed, family);
    Listing { lines: [generator.frame.declarations, generator.frame.body].concat() }
}

/// These take long to build. Forty-one is prime to the ten kinds of build that seeds take turns with.
pub fn draws_library(seed: u64) -> bool {
    seed % 41 == 10
}

struct Generator {
    random: fastrand::Rng,
    palette: Palette,
    mix: Vec<statements::Writer>,
    /// Range and overflow checks are on, so arithmetic mostly keeps clear of them.
    is_checked: bool,
    frame: Frame,
    scope: Scope,
    /// The groups that new lines belong to.
    groups: Vec<Group>,
    serial: u32,
}

/// The routine being written.
#[derive(Default)]
struct Frame {
    declarations: Vec<Line>,
    body: Vec<Line>,
    /// 0 for the main block.
    level: usize,
    indent: usize,
    /// It may assign only its own variables.
    is_pure: bool,
    /// How often the present statement may run in one call.
    repeats: i64,
    /// A bound on the statements that one call runs.
    cost: i64,
    /// The statements that may leave the present one: `Break`, `goto L1` and the like.
    jumps: Vec<String>,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Place>,
    counters: Vec<Counter>,
    callees: Vec<Callee>,
    /// Conditions written so far, to be tested again.
    conditions: Vec<String>,
}

/// An integer that statements may read but not assign, and its bounds.
#[derive(Clone)]
struct Counter {
    name: String,
    low: i64,
    high: i64,
}

const PRELUDE: &str = "\
var sum, state: Int64; zero: LongInt; flag: Boolean;
procedure Mix(v: Int64); begin sum := (sum xor v) * 1099511628211 + (sum shr 29) end;
procedure MixReal(v: Double); begin Mix(PInt64(@v)^) end;
function AsReal(v: SmallInt): Double; begin AsReal := v end;
function Wide(v: Int64): Int64; begin Wide := v end;
function Next: Int64; begin state := state * 6364136223846793005 + 1442695; Next := SarInt64(state, state shr 20 and 63) end;";

impl Generator {
    fn program(&mut self, seed: u64, family: Option<Family>) {
        self.declare(format!("program Seed{seed};"));
        self.declare("{$mode objfpc}{$H+}{$goto on}{$R-}{$Q-}".into());
        let uses_library = family.map_or(draws_library(seed), Family::needs_library);
        if uses_library {
            self.declare(library::USES.into());
        }
        PRELUDE.lines().for_each(|line| self.declare(line.into()));
        self.line("begin".into());
        self.frame.indent = 1;
        // No compiler can know that the program is run without arguments.
        self.line(format!("zero := ParamCount; state := zero + {};", seed % 1_000_000_007));
        match family {
            Some(family) => self.episodes(family),
            None if uses_library => Family::OF_LIBRARY.into_iter().for_each(|family| self.episodes(family)),
            None => self.main_statements(),
        }
        self.frame.indent = 0;
        self.line("end.".into());
    }

    fn main_statements(&mut self) {
        self.declare_types();
        let mut globals = self.declare_globals();
        if self.is_checked {
            self.optional(|this| this.declare("{$R+}{$Q+}".into()));
        }
        self.declare_routines();
        globals.extend(self.declare_locals(Home::Global));
        let count = self.between(4, 8);
        self.statements(count);
        self.call_the_uncalled();
        self.mix_all(&globals);
        self.line("WriteLn(sum);".into());
        self.some_episodes();
        if self.one_in(4) {
            self.optional(Self::failure);
        }
    }

    fn line(&mut self, text: String) {
        let text = "  ".repeat(self.frame.indent) + &text;
        self.frame.cost += self.frame.repeats;
        self.frame.body.push(Line { text, groups: self.groups.clone() });
    }

    fn declare(&mut self, text: String) {
        self.frame.declarations.push(Line { text, groups: self.groups.clone() });
    }

    /// Declares a variable that only the caller knows of.
    fn temporary(&mut self, prefix: &str, type_name: &str) -> String {
        let name = self.name(prefix);
        self.declare(format!("var {name}: {type_name};"));
        name
    }

    /// No name is used twice, so leaving out a declaration never uncovers another.
    fn name(&mut self, prefix: &str) -> String {
        format!("{prefix}{}", self.new_group())
    }

    fn new_group(&mut self) -> Group {
        self.serial += 1;
        self.serial
    }

    fn in_group<T>(&mut self, group: Group, write: impl FnOnce(&mut Self) -> T) -> T {
        self.groups.push(group);
        let result = write(self);
        self.groups.pop();
        result
    }

    /// Writes lines that the shrinker may leave out.
    fn optional<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let group = self.new_group();
        self.in_group(group, write)
    }

    /// Writes indented lines that may run `iterations` times. What they add to the scope ends with them.
    fn nested(&mut self, iterations: i64, write: impl FnOnce(&mut Self)) {
        let outside = (self.scope.clone(), self.frame.jumps.clone(), self.frame.repeats);
        self.frame.indent += 1;
        self.frame.repeats *= iterations.max(1);
        write(self);
        self.frame.indent -= 1;
        (self.scope, self.frame.jumps, self.frame.repeats) = outside;
    }

    fn between(&mut self, low: i64, high: i64) -> i64 {
        self.random.i64(low..=high)
    }

    fn one_in(&mut self, cases: i64) -> bool {
        self.between(1, cases) == 1
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.try_pick(choices).expect("there is a choice")
    }

    fn try_pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| choices[self.random.u32(..choices.len() as u32) as usize].clone())
    }
}

fn literal(value: i64) -> String {
    match value {
        i64::MIN => "Low(Int64)".into(),
        0.. => value.to_string(),
        _ => format!("({value})"),
    }
}

/// `text + offset`, as a person would write it.
fn plus(text: &str, offset: i64) -> String {
    match offset {
        0 => text.into(),
        1.. => format!("{text} + {offset}"),
        _ => format!("{text} - {}", -offset),
    }
}
