//! Quads to Cranelift's IR to an ELF object. Only this folder knows Cranelift's IR, and it knows nothing of Pascal.
//!
//! `symbols` declares everything in Cranelift's module, `translate` builds each function, `machine` compiles it, and
//! `object` defines the results in the module, with the runtime's tables and `debug`'s DWARF.
//!
//! May import, of what lies beside it: `analysis`, `ir`, `source`.

mod c_abi;
mod complaint;
mod debug;
mod frame;
mod handler_values;
mod isa;
mod layout;
mod machine;
mod object;
mod options;
mod placement;
mod shared;
mod sites;
mod stack;
mod symbols;
mod target;
mod translate;

use cranelift_module::Module;
use rayon::prelude::*;

use crate::analysis::graph::cold::DeadEnds;
use crate::analysis::program::call_graph::CallGraph;
use crate::analysis::program::each_routine::is_large;
use crate::analysis::program::handlers::Handlers;
use crate::ir::{Program, RoutineId};
use crate::source::Sources;
use layout::Layout;
use machine::Contexts;
use shared::Shared;
use symbols::Symbols;

pub use machine::MachineCode;
pub use object::listing_object;
pub use options::{DebugInfo, Error, Options};
pub use shared::{COUNTER_NAMES, CounterTable};
pub use target::Architecture;

/// Below this many quads, starting threads costs more than it saves.
const PARALLEL_SIZE: usize = 500;

pub struct Compiled {
    pub object: Vec<u8>,
    pub routines: Vec<MachineCode>,
}

/// The same program and options give the same bytes, on any number of threads.
pub fn compile(program: &Program, sources: &Sources, options: &Options) -> Result<Compiled, Error> {
    let isa = isa::configured(options, options.backend_opt).map_err(Error::internal)?;
    let variables = options.debug_info.as_ref().and_then(|info| info.variables.as_ref());
    let with_homes = variables.map(|declarations| debug::give_homes(program, declarations));
    let program = with_homes.as_ref().unwrap_or(program);
    let handlers = Handlers::new(program);
    let literal_isa =
        if handlers.exist { isa::configured(options, false).map_err(Error::internal)? } else { isa.clone() };
    let layout = Layout::new(program)?;
    let mut module = object::new_module(isa.clone())?;
    let symbols = Symbols::declare(&mut module, program, &layout, options.count_operations)?;
    let (calls, counters) = (CallGraph::new(program, is_large(program)), CounterTable::new(program));
    let shared = Shared {
        program,
        layout: &layout,
        symbols,
        calls,
        handlers,
        dead_ends: DeadEnds::new(program),
        counters,
        options,
        isa: &*isa,
        literal_isa: &*literal_isa,
    };
    let ids: Vec<RoutineId> = program.live_routines().map(|(id, _)| id).collect();
    let size: usize = program.live_routines().map(|(_, routine)| routine.size()).sum();
    let declarations = module.declarations();
    let compile = |contexts: &mut Contexts, &id: &RoutineId| machine::compile(&shared, declarations, id, contexts);
    let routines: Vec<_> = if size < PARALLEL_SIZE || ids.len() == 1 {
        let mut contexts = Contexts::new();
        ids.iter().map(|id| compile(&mut contexts, id)).collect()
    } else {
        ids.par_iter().with_max_len(64).map_init(Contexts::new, compile).collect()
    };
    let routines = routines.into_iter().collect::<Result<Vec<_>, _>>()?;
    let object = object::write(module, &shared, &routines, sources)?;
    Ok(Compiled { object, routines })
}
