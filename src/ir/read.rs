//! Reads a `.quad` file.

use super::program::Program;
use super::text;
use super::verify::verify;
use crate::source::{Diagnostic, File};

/// The program in the file, verified, or the first thing that is wrong with it.
pub fn read(file: &File) -> Result<Program, Diagnostic> {
    let program = text::parse(file)?;
    verify(&program).map_err(|violation| Diagnostic::error(violation.span, violation.message))?;
    Ok(program)
}

/// The program that `text` stands for. Panics with the diagnostic if there is none.
#[cfg(test)]
pub fn read_str(text: &str) -> (Program, crate::source::Sources) {
    let mut sources = crate::source::Sources::default();
    let file = sources.add("test.quad", text.as_bytes(), false);
    match read(sources.file(file)) {
        Ok(program) => (program, sources),
        Err(diagnostic) => panic!("{}", diagnostic.render(&sources, false)),
    }
}
