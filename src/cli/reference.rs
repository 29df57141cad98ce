//! Commands that describe pasq itself.

use super::console;
use crate::driver::Failure;
use crate::passes::{Level, PASSES, Pass};

pub fn passes() -> Result<(), Failure> {
    let row = |pass: &Pass| {
        let levels = match pass.level {
            Some(Level::O0) => "-O0 -O1 -O2",
            Some(Level::O1) => "-O1 -O2",
            Some(Level::O2) => "-O2",
            None => "on request",
        };
        format!("{:<17}{levels:<12}{}\n", pass.name, pass.summary)
    };
    console::print(&PASSES.iter().map(row).collect::<String>())
}
