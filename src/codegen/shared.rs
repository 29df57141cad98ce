//! What the code of all routines is made with.

use cranelift_codegen::isa::TargetIsa;
use cranelift_entity::{EntityRef, PrimaryMap};

use super::layout::Layout;
use super::options::Options;
use super::symbols::Symbols;
use crate::analysis::graph::cold::DeadEnds;
use crate::analysis::program::call_graph::CallGraph;
use crate::analysis::program::handlers::Handlers;
use crate::ir::{BlockId, Program, RoutineId};

pub struct Shared<'a> {
    pub program: &'a Program,
    pub layout: &'a Layout,
    pub symbols: Symbols,
    pub calls: CallGraph,
    pub handlers: Handlers,
    pub dead_ends: DeadEnds,
    pub counters: CounterTable,
    pub options: &'a Options,
    pub isa: &'a dyn TargetIsa,
    /// For a routine with a `Try`: without Cranelift's optimizer, which would share addresses and constants with a
    /// handler through spill slots that the body reuses.
    pub literal_isa: &'a dyn TargetIsa,
}

pub const COUNTER_NAMES: [&str; 8] = ["total", "add", "mul", "div", "load", "store", "check", "call"];

/// Where in `pasq_counts` the counter of each block is. They follow those of the kinds.
pub struct CounterTable {
    starts: PrimaryMap<RoutineId, usize>,
    pub length: usize,
}

impl CounterTable {
    pub fn new(program: &Program) -> CounterTable {
        let mut table = CounterTable { starts: PrimaryMap::new(), length: COUNTER_NAMES.len() };
        for routine in program.routines.values() {
            table.starts.push(table.length);
            table.length += routine.blocks.len();
        }
        table
    }

    pub fn index(&self, routine: RoutineId, block: BlockId) -> usize {
        self.starts[routine] + block.index()
    }
}
