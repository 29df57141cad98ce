//! What machine code can refer to, declared in Cranelift's module before any routine is compiled.
//!
//! Routines and globals get local symbols with their Pascal names, numbered where a name is taken.

use cranelift_codegen::ir::UserExternalName;
use cranelift_entity::SecondaryMap;
use cranelift_module::{DataId, FuncId, FuncOrDataId, Linkage, Module, ModuleRelocTarget};
use rustc_hash::FxHashMap;

use super::layout::{Area, Layout};
use super::options::Error;
use crate::ir::{ExternalId, GlobalId, Initial, Program, RoutineId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Routine(RoutineId),
    External(ExternalId),
    Global(GlobalId),
    /// The start of one of the blocks that hold the program's own globals.
    Area(Area),
    Counters,
    Library(Library),
    /// The head of the chain of handlers and guards.
    InnermostRecord,
    CheckFailed,
}

/// What the code generator calls on its own account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Library {
    Memmove,
    Memset,
    TrampolineEnter,
    TrampolineLeave,
    DoubtfulAccess,
}

const LIBRARY: [&str; 5] =
    ["memmove", "memset", "pasq_trampoline_enter", "pasq_trampoline_leave", "pasq_doubtful_access"];
const AREAS: [&str; 2] = ["pasq_data", "pasq_variables"];

pub struct Symbols {
    routines: SecondaryMap<RoutineId, Option<FuncId>>,
    externals: SecondaryMap<ExternalId, Option<FuncOrDataId>>,
    globals: SecondaryMap<GlobalId, Option<FuncOrDataId>>,
    areas: Vec<DataId>,
    counters: Option<DataId>,
    library: Vec<FuncOrDataId>,
    /// `InnermostRecord` and `CheckFailed`, in a program that links records.
    unwinding: Option<[FuncOrDataId; 2]>,
}

impl Symbols {
    /// What the linker knows by name is declared first, since it cannot give way.
    pub fn declare(
        module: &mut impl Module,
        program: &Program,
        layout: &Layout,
        has_counters: bool,
    ) -> Result<Symbols, Error> {
        let (mut externals, mut globals, mut routines) =
            (SecondaryMap::new(), SecondaryMap::new(), SecondaryMap::new());
        let library = LIBRARY.iter().map(|name| import(module, name, true)).collect::<Result<_, _>>()?;
        let mut unwinding = None;
        for (id, external) in program.externals.iter().filter(|(_, external)| !external.name.is_empty()) {
            if external.effects.is_some_and(|effects| effects.chain_call().is_some()) {
                unwinding =
                    Some([import(module, "pasq_innermost_record", false)?, import(module, "pasq_check_failed", true)?]);
            } else {
                externals[id] = Some(import(module, &external.name, true)?);
            }
        }
        for (id, global) in program.globals.iter().filter(|(_, global)| global.initial == Initial::Imported) {
            globals[id] = Some(import(module, &global.name, false)?);
        }
        let counters = has_counters
            .then(|| module.declare_data("pasq_counts", Linkage::Hidden, true, false).map_err(Error::from))
            .transpose()?;
        let areas = AREAS
            .iter()
            .map(|name| module.declare_data(name, Linkage::Local, true, false).map_err(Error::from))
            .collect::<Result<_, _>>()?;
        let mut names = LocalNames::default();
        let mut by_place: Vec<_> = program.live_routines().collect();
        by_place.sort_by_key(|(_, routine)| (routine.span.is_none(), routine.span.start));
        for (id, routine) in by_place {
            let name = names.claim(module, &routine.name);
            routines[id] = Some(module.declare_function(&name, Linkage::Local, &module.make_signature())?);
        }
        for &id in &layout.order {
            let global = &program.globals[id];
            globals[id] = Some(FuncOrDataId::Data(if global.span.is_none() {
                module.declare_anonymous_data(true, false)?
            } else {
                module.declare_data(&names.claim(module, &global.name), Linkage::Local, true, false)?
            }));
        }
        Ok(Symbols { routines, externals, globals, areas, counters, library, unwinding })
    }

    pub fn id(&self, symbol: Symbol) -> FuncOrDataId {
        let id = match symbol {
            Symbol::Routine(id) => self.routines[id].map(FuncOrDataId::Func),
            Symbol::External(id) => self.externals[id],
            Symbol::Global(id) => self.globals[id],
            Symbol::Area(area) => Some(FuncOrDataId::Data(self.areas[area as usize])),
            Symbol::Counters => self.counters.map(FuncOrDataId::Data),
            Symbol::Library(routine) => Some(self.library[routine as usize]),
            Symbol::InnermostRecord => self.unwinding.map(|[record, _]| record),
            Symbol::CheckFailed => self.unwinding.map(|[_, routine]| routine),
        };
        id.expect("all that is mentioned has been declared")
    }

    pub fn function(&self, routine: RoutineId) -> FuncId {
        self.routines[routine].expect("live routines are declared")
    }

    pub fn data(&self, symbol: Symbol) -> DataId {
        let FuncOrDataId::Data(id) = self.id(symbol) else { unreachable!("{symbol:?} is code") };
        id
    }

    /// The name by which a function in Cranelift's IR refers to it.
    pub fn external_name(&self, symbol: Symbol) -> UserExternalName {
        let ModuleRelocTarget::User { namespace, index } = self.id(symbol).into() else {
            unreachable!("a declaration has a user's name")
        };
        UserExternalName::new(namespace, index)
    }
}

/// Each call has a signature of its own, so the one declared here is never used.
fn import(module: &mut impl Module, name: &str, is_code: bool) -> Result<FuncOrDataId, Error> {
    let name = &name.replace('\0', "");
    Ok(match module.get_name(name) {
        Some(known) => known,
        None if is_code => {
            FuncOrDataId::Func(module.declare_function(name, Linkage::Import, &module.make_signature())?)
        }
        None => FuncOrDataId::Data(module.declare_data(name, Linkage::Import, true, false)?),
    })
}

/// For each name, the last number that was tried on it.
#[derive(Default)]
struct LocalNames(FxHashMap<String, u32>);

impl LocalNames {
    fn claim(&mut self, module: &impl Module, wanted: &str) -> String {
        let wanted = wanted.replace('\0', "");
        let mut name = wanted.clone();
        // The tables of the runtime are declared later.
        while module.get_name(&name).is_some() || name == wanted && name.starts_with("pasq_") {
            let number = self.0.entry(wanted.clone()).or_insert(1);
            *number += 1;
            name = format!("{wanted}.{number}");
        }
        name
    }
}
