//! Quads to Cranelift's IR to an ELF object. Only this module knows Cranelift's IR, and it knows nothing of Pascal.

mod arithmetic;
mod c_abi;
mod counters;
mod debug;
mod elf;
mod foreign;
mod frame;
mod layout;
mod machine;
mod memory;
mod placement;
mod regions;
mod sites;
mod stack;
mod switch;
mod symbol;
mod target;
mod translate;
mod vector;

use rayon::prelude::*;

pub use counters::{COUNTER_NAMES, CounterTable};
pub use debug::DebugInfo;
pub use machine::MachineCode;
pub use target::Architecture;

use crate::analysis::call_graph::CallGraph;
use crate::ir::{Program, RoutineId};
use crate::source::{Sources, Span};
use layout::Layout;

/// Below this many quads, starting threads costs more than it saves.
const PARALLEL_SIZE: usize = 500;

#[derive(Clone, Debug)]
pub struct Options {
    pub architecture: Architecture,
    /// Use every instruction that this machine has, rather than those that all have.
    pub native_cpu: bool,
    /// Run Cranelift's own optimizer.
    pub backend_opt: bool,
    /// Count executed operations in `pasq_counts`, as [`CounterTable`] lays it out.
    pub count_operations: bool,
    pub debug_info: Option<DebugInfo>,
    /// Run Cranelift's verifier.
    pub verify: bool,
    /// Fill in [`MachineCode::clif`].
    pub keep_clif: bool,
}

pub struct Compiled {
    pub object: Vec<u8>,
    pub routines: Vec<MachineCode>,
}

#[derive(Debug)]
pub enum Error {
    /// The program needs more than the target can address.
    TooLarge { span: Span, message: String },
    /// A fault of the compiler's own.
    Internal { routine: Option<String>, message: String },
}

/// The same program and options give the same bytes, on any number of threads.
pub fn compile(program: &Program, sources: &Sources, options: &Options) -> Result<Compiled, Error> {
    let isa = target::isa(options).map_err(|message| Error::Internal { routine: None, message })?;
    let variables = options.debug_info.as_ref().and_then(|info| info.variables.as_ref());
    let with_homes = variables.map(|declarations| debug::give_homes(program, declarations));
    let program = with_homes.as_ref().unwrap_or(program);
    let layout = Layout::new(program)?;
    let shared = translate::Shared {
        program,
        layout: &layout,
        calls: CallGraph::new(program, false),
        counters: CounterTable::new(program),
        options,
        isa: &*isa,
    };
    let ids: Vec<RoutineId> = program.live_routines().map(|(id, _)| id).collect();
    let size: usize = program.live_routines().map(|(_, routine)| routine.size()).sum();
    let routines: Vec<_> = if size < PARALLEL_SIZE || ids.len() == 1 {
        let mut context = cranelift_codegen::Context::new();
        ids.iter().map(|&id| machine::compile(&shared, id, &mut context)).collect()
    } else {
        let compile = |context: &mut _, &id: &RoutineId| machine::compile(&shared, id, context);
        ids.par_iter().map_init(cranelift_codegen::Context::new, compile).collect()
    };
    let routines = routines.into_iter().collect::<Result<Vec<_>, _>>()?;
    let object =
        elf::write(&shared, &routines, sources).map_err(|message| Error::Internal { routine: None, message })?;
    Ok(Compiled { object, routines })
}
