//! Defines code, globals and the runtime's tables in Cranelift's module, which writes them as an ELF object.
//!
//! The module puts definitions one after another, each at its alignment. The table of error sites and the code that
//! reaches globals from the start of their area count on that, so it is checked at the end.

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_module::{DataDescription, FuncId, FuncOrDataId, Linkage, Module, default_libcall_names};
use cranelift_object::{ObjectBuilder, ObjectModule, ObjectProduct};

use super::debug::{self, Anchors};
use super::layout::{Area, CACHE_LINE};
use super::machine::MachineCode;
use super::options::Error;
use super::shared::Shared;
use super::symbols::Symbol;
use super::target::Architecture;
use super::{isa, placement, sites, stack};
use crate::ir::{Initial, Object, Operand};
use crate::source::Sources;

pub fn new_module(isa: OwnedTargetIsa) -> Result<ObjectModule, Error> {
    ObjectBuilder::new(isa, "program", default_libcall_names()).map(ObjectModule::new).map_err(Error::internal)
}

pub fn write(
    module: ObjectModule,
    shared: &Shared,
    routines: &[MachineCode],
    sources: &Sources,
) -> Result<Vec<u8>, Error> {
    let mut writer = Writer { shared, module };
    let (code, starts) = writer.define_routines(routines)?;
    writer.define_globals()?;
    let sites = sites::tables(shared.program, sources, starts.iter().copied().zip(routines));
    writer.define_tables(sites, stack::growth(shared, routines))?;
    let mut product = writer.module.finish();
    if !is_laid_out_as_planned(&product, shared, routines, &starts) {
        return Err(Error::internal("a routine or a global is not where the code expects it"));
    }
    if let Some(info) = &shared.options.debug_info {
        let [initialized, zeroed] = Area::ALL.map(|area| product.data_symbol(shared.symbols.data(Symbol::Area(area))));
        let anchors = Anchors { symbols: [product.function_symbol(code), initialized, zeroed], starts: &starts };
        debug::write(&mut product.object, shared, info, routines, &anchors, sources).map_err(Error::internal)?;
    }
    product.emit().map_err(Error::internal)
}

fn is_laid_out_as_planned(product: &ObjectProduct, shared: &Shared, routines: &[MachineCode], starts: &[u64]) -> bool {
    let place = |symbol| product.object.symbol(symbol).value;
    let code_places = routines.iter().map(|code| place(product.function_symbol(shared.symbols.function(code.routine))));
    let is_placed = |&global| {
        let offset = place(product.data_symbol(shared.symbols.data(Symbol::Global(global))));
        shared.layout.places[global].is_some_and(|(_, planned)| planned == offset)
    };
    code_places.eq(starts.iter().copied()) && shared.layout.order.iter().all(is_placed)
}

/// The routines' code alone, for a disassembler, and where each starts. Each run of bytes from one place in the
/// source is a function of its own, whose symbol lets the disassembler find its feet again after a table.
pub fn listing_object(routines: &[MachineCode], architecture: Architecture) -> Result<(Vec<u8>, Vec<u32>), Error> {
    let mut module = new_module(isa::plain(architecture).map_err(Error::internal)?)?;
    let (mut starts, mut end) = (Vec::new(), 0);
    for code in routines {
        starts.push(end);
        let inner_edges = code.spans.iter().flat_map(|(bytes, _)| [bytes.start, bytes.end]);
        let edges: Vec<u32> = [0].into_iter().chain(inner_edges).chain([code.bytes.len() as u32]).collect();
        for run in edges.windows(2).filter(|run| run[0] < run[1]) {
            let name = format!("edge{}", end + run[0]);
            let id =
                module.declare_function(&name, Linkage::Local, &module.make_signature()).map_err(Error::internal)?;
            module
                .define_function_bytes(id, 1, &code.bytes[run[0] as usize..run[1] as usize], &[])
                .map_err(Error::internal)?;
        }
        end += code.bytes.len() as u32;
    }
    Ok((module.finish().emit().map_err(Error::internal)?, starts))
}

struct Writer<'a> {
    shared: &'a Shared<'a>,
    module: ObjectModule,
}

impl Writer<'_> {
    /// Gives the start of the code, and each routine's distance from it.
    fn define_routines(&mut self, routines: &[MachineCode]) -> Result<(FuncId, Vec<u64>), Error> {
        let signature = self.module.make_signature();
        let start = self.module.declare_function("pasq_code", Linkage::Hidden, &signature)?;
        self.module.define_function_bytes(start, CACHE_LINE, &[0; placement::STEP as usize], &[])?;
        let (mut starts, mut end) = (Vec::new(), placement::STEP);
        for code in routines {
            if let Some(offset) = code.offset {
                let padding = self.module.declare_anonymous_function(&signature)?;
                self.module.define_function_bytes(
                    padding,
                    CACHE_LINE,
                    &[0; CACHE_LINE as usize][..offset as usize],
                    &[],
                )?;
                end = end.next_multiple_of(CACHE_LINE) + offset;
            }
            let id = self.shared.symbols.function(code.routine);
            self.module.define_function_bytes(id, placement::STEP, &code.bytes, &code.relocations)?;
            end = end.next_multiple_of(placement::STEP);
            starts.push(end);
            end += code.bytes.len() as u64;
        }
        Ok((start, starts))
    }

    fn define_globals(&mut self) -> Result<(), Error> {
        let Shared { program, layout, symbols, options, counters, .. } = self.shared;
        self.module.define_data(symbols.data(Symbol::Area(Area::Initialized)), &bytes(Vec::new(), CACHE_LINE))?;
        self.module.define_data(symbols.data(Symbol::Area(Area::Zeroed)), &zeros(0, CACHE_LINE))?;
        for &id in &layout.order {
            let (global, align) = (&program.globals[id], layout.alignments[id]);
            let description = match &global.initial {
                Initial::Bytes(contents, relocations) => {
                    let mut description = bytes(contents.clone(), align);
                    for relocation in relocations {
                        let target = match relocation.target {
                            Operand::Routine(routine) => Symbol::Routine(routine),
                            Operand::Object(Object::Global(global)) => Symbol::Global(global),
                            _ => unreachable!("an initial value holds only addresses of globals and routines"),
                        };
                        point(&mut description, relocation.offset, symbols.id(target), relocation.addend);
                    }
                    description
                }
                Initial::Zero | Initial::Imported => zeros(global.size, align),
            };
            self.module.define_data(symbols.data(Symbol::Global(id)), &description)?;
        }
        if options.count_operations {
            let size = 8 * counters.length as u64;
            self.module.define_data(symbols.data(Symbol::Counters), &zeros(size, 8))?;
            let end = self.module.declare_data("pasq_counts_end", Linkage::Hidden, true, false)?;
            self.module.define_data(end, &zeros(0, 8))?;
        }
        Ok(())
    }

    fn define_tables(
        &mut self,
        sites: impl IntoIterator<Item = (&'static str, Vec<u8>)>,
        stack_growth: u64,
    ) -> Result<(), Error> {
        let mut main = bytes(vec![0; 8], 8);
        point(&mut main, 0, self.shared.symbols.id(Symbol::Routine(self.shared.program.main)), 0);
        self.define_table("pasq_main", &main)?;
        self.define_table("pasq_stack_growth", &bytes(stack_growth.to_le_bytes().into(), 8))?;
        sites.into_iter().try_for_each(|(name, contents)| self.define_table(name, &bytes(contents, 8)))
    }

    fn define_table(&mut self, name: &str, description: &DataDescription) -> Result<(), Error> {
        let id = self.module.declare_data(name, Linkage::Hidden, false, false)?;
        Ok(self.module.define_data(id, description)?)
    }
}

fn bytes(contents: Vec<u8>, align: u64) -> DataDescription {
    let mut description = DataDescription::new();
    description.define(contents.into());
    description.set_align(align);
    description
}

fn zeros(size: u64, align: u64) -> DataDescription {
    let mut description = DataDescription::new();
    description.define_zeroinit(size as usize);
    description.set_align(align);
    description
}

/// Makes the eight bytes at `offset` hold an address.
fn point(description: &mut DataDescription, offset: u64, target: FuncOrDataId, addend: i64) {
    let target = description.import_global_value(target.into());
    description.write_data_addr(offset as u32, target, addend);
}
