//! The text form of quads, which `docs/quads.md` describes.
//!
//! Printing what was parsed from printed text gives the same text. Temporaries and blocks print by their identifiers,
//! which passes keep, so that two prints of one routine differ only where the routine does.

mod body;
mod cursor;
mod names;
mod parse;
mod print;
mod prototype;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;

pub use names::{Names, RoutineNames};
pub use parse::parse;
pub use print::{Line, print};

/// The number on the first line of a `.quad` file.
const VERSION: u64 = 1;

/// The program that `text` stands for. Panics with the diagnostic if there is none.
#[cfg(test)]
pub fn parse_str(text: &str) -> (super::Program, crate::source::Sources) {
    let mut sources = crate::source::Sources::default();
    let file = sources.add("test.quad", text.as_bytes(), false);
    match parse(sources.file(file)) {
        Ok(program) => (program, sources),
        Err(diagnostic) => panic!("{}", diagnostic.render(&sources, false)),
    }
}
