//! How much work the analysis may do on one program. Larger programs get narrower limits, so that the cost stays
//! near linear.

use crate::ir::{Global, Initial, Operand, Program, Routine};

#[derive(Clone, Copy)]
pub struct Budget {
    /// The solver's steps before it coarsens, and again before it coarsens further.
    pub steps: u64,
    /// How many globals may have a place in the states of memory.
    pub followed_globals: usize,
    /// How many targets one pointer may have. Routines do not count, so that the call graph stays exact.
    pub targets: usize,
    /// How many places the summary of a routine may list byte by byte.
    pub summary_parts: usize,
    /// The program is large enough for threads to pay.
    pub is_parallel: bool,
}

impl Budget {
    pub fn of(program: &Program) -> Budget {
        let quads = program.routines.values().map(Routine::size).sum::<usize>().max(1);
        // Tests make the budget run out on small programs.
        let chosen: Option<u64> = std::env::var("PASQ_ALIAS_STEPS").ok().and_then(|steps| steps.parse().ok());
        let summary_parts = (1_000_000 / quads).clamp(32, 4096);
        Budget {
            steps: chosen.unwrap_or(100_000 + quads as u64),
            followed_globals: (400_000 / quads).clamp(8, 96),
            // All instances pass through the same few methods, and one that escapes takes its virtual calls with it.
            targets: if program.globals.values().any(is_method_table) { 128 } else { 32 },
            summary_parts: chosen.map_or(summary_parts, |steps| summary_parts.min(2 + steps as usize / 256)),
            is_parallel: quads >= 2000,
        }
    }
}

fn is_method_table(global: &Global) -> bool {
    let Initial::Bytes(_, relocations) = &global.initial else { return false };
    global.constant && relocations.iter().any(|laid| matches!(laid.target, Operand::Routine(_)))
}
