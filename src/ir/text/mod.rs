//! The text form of quads, which `docs/quads.md` describes.
//!
//! Printing what was parsed from printed text gives the same text. Temporaries and blocks print by their identifiers,
//! which passes keep, so that two prints of one routine differ only where the routine does.
//!
//! May import, of what lies beside it: `external`, `fault`, `ids`, `operand`, `operator`, `program`, `prototype`,
//! `quad`, `routine`, `types`.

mod body;
mod cursor;
mod names;
mod parse;
mod print;
mod prototype;
mod scope;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;

pub use names::{Names, RoutineNames};
pub use parse::parse;
pub use print::{Line, print};
