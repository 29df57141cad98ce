//! DWARF: lines, routines, unwind information and, where the program is as written, variables.

mod homes;
mod lines;
mod sections;
mod shapes;
mod unit;

use std::path::PathBuf;

pub use homes::give_homes;
pub use sections::{Anchors, write};

use crate::ir::Declarations;

#[derive(Clone, Debug)]
pub struct DebugInfo {
    /// What the paths of the sources are relative to.
    pub directory: PathBuf,
    /// Only for a program that no pass has changed.
    pub variables: Option<Declarations>,
}
