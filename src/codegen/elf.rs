//! Writes code, globals and the runtime's tables as an ELF object for a position-dependent executable.
//!
//! Routines and globals get local symbols with their Pascal names, which so cannot clash with the C library's.

use cranelift_codegen::binemit::Reloc;
use object::write::{self, Object, SectionId, StandardSection, SymbolId, SymbolSection};
use object::{BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind, SymbolScope, elf};
use rustc_hash::FxHashMap;

use super::Architecture;
use super::debug::{self, Anchors};
use super::layout::{Area, CACHE_LINE};
use super::machine::{MachineCode, symbol_name};
use super::placement;
use super::sites::Sites;
use super::stack;
use super::symbol::Symbol;
use super::translate::Shared;
use crate::ir::{self, Initial, Operand};
use crate::source::Sources;

pub fn write(shared: &Shared, routines: &[MachineCode], sources: &Sources) -> Result<Vec<u8>, String> {
    let architecture = match shared.options.architecture {
        Architecture::X86_64 => object::Architecture::X86_64,
        Architecture::Aarch64 => object::Architecture::Aarch64,
    };
    let object = Object::new(BinaryFormat::Elf, architecture, Endianness::Little);
    let mut writer = Writer { shared, object, symbols: FxHashMap::default() };
    writer.object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
    let starts = writer.define_routines(routines);
    writer.define_globals();
    writer.define_table("pasq_stack_growth", &stack::growth(shared, routines).to_le_bytes());
    let written = (|| {
        writer.relocate_code(routines, &starts)?;
        writer.relocate_globals()?;
        writer.define_sites(&Sites::new(starts.iter().copied().zip(routines), sources))
    })();
    written.map_err(|error| error.to_string())?;
    if let Some(info) = &shared.options.debug_info {
        let text = writer.object.section_id(StandardSection::Text);
        let [initialized, zeroed] = Area::ALL.map(|area| writer.symbol(Symbol::Area(area)));
        let anchors = Anchors { symbols: [writer.object.section_symbol(text), initialized, zeroed], starts: &starts };
        debug::write(&mut writer.object, shared, info, routines, &anchors, sources)?;
    }
    writer.object.write().map_err(|error| error.to_string())
}

struct Writer<'a> {
    shared: &'a Shared<'a>,
    object: Object<'static>,
    symbols: FxHashMap<Symbol, SymbolId>,
}

impl Writer<'_> {
    fn define(&mut self, name: &str, scope: SymbolScope, section: SectionId, value: u64, size: u64) -> SymbolId {
        let is_code = section == self.object.section_id(StandardSection::Text);
        let kind = match (is_code, size) {
            (true, 0) => SymbolKind::Label,
            (true, _) => SymbolKind::Text,
            (false, _) => SymbolKind::Data,
        };
        let (name, section) = (name.replace('\0', "").into_bytes(), SymbolSection::Section(section));
        let flags = SymbolFlags::None;
        self.object.add_symbol(write::Symbol { name, value, size, kind, scope, weak: false, section, flags })
    }

    /// A symbol that has not been defined here is left to the linker.
    fn symbol(&mut self, symbol: Symbol) -> SymbolId {
        *self.symbols.entry(symbol).or_insert_with(|| {
            self.object.add_symbol(write::Symbol {
                name: symbol_name(self.shared.program, symbol).into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Unknown,
                scope: SymbolScope::Dynamic,
                weak: false,
                section: SymbolSection::Undefined,
                flags: SymbolFlags::None,
            })
        })
    }

    /// Returns where each routine starts.
    fn define_routines(&mut self, routines: &[MachineCode]) -> Vec<u64> {
        let program = self.shared.program;
        let text = self.object.section_id(StandardSection::Text);
        self.define("pasq_code", SymbolScope::Linkage, text, 0, 0);
        let define = |code: &MachineCode| {
            if let Some(offset) = code.offset {
                self.object.append_section_data(text, &[0; CACHE_LINE as usize][..offset as usize], CACHE_LINE);
            }
            let start = self.object.append_section_data(text, &code.bytes, placement::STEP);
            let name = &program.routines[code.routine].name;
            let symbol = self.define(name, SymbolScope::Compilation, text, start, code.bytes.len() as u64);
            self.symbols.insert(Symbol::Routine(code.routine), symbol);
            if code.routine == program.main {
                self.define("pasq_main", SymbolScope::Linkage, text, start, 0);
            }
            start
        };
        routines.iter().map(define).collect()
    }

    fn section_of(&mut self, area: Area) -> SectionId {
        self.object.section_id(match area {
            Area::Initialized => StandardSection::Data,
            Area::Zeroed => StandardSection::UninitializedData,
        })
    }

    /// Each area starts its section.
    fn define_globals(&mut self) {
        let Shared { program, layout, options, .. } = *self.shared;
        for area in Area::ALL {
            let (section, size) = (self.section_of(area), layout.sizes[area as usize]);
            if area == Area::Zeroed {
                self.object.append_section_bss(section, size, CACHE_LINE);
            } else {
                self.object.append_section_data(section, &vec![0; size as usize], CACHE_LINE);
            }
            let symbol = self.object.section_symbol(section);
            self.symbols.insert(Symbol::Area(area), symbol);
        }
        for (id, global) in &program.globals {
            let Some((area, start)) = layout.places[id] else { continue };
            let section = self.section_of(area);
            if let Initial::Bytes(bytes, _) = &global.initial {
                self.object.section_mut(section).data_mut()[start as usize..][..bytes.len()].copy_from_slice(bytes);
            }
            if !global.span.is_none() {
                self.define(&global.name, SymbolScope::Compilation, section, start, global.size);
            }
        }
        if options.count_operations {
            let (section, size) = (self.section_of(Area::Zeroed), 8 * self.shared.counters.length as u64);
            let start = self.object.append_section_bss(section, size, 8);
            let symbol =
                self.define(symbol_name(program, Symbol::Counters), SymbolScope::Linkage, section, start, size);
            self.symbols.insert(Symbol::Counters, symbol);
            self.define("pasq_counts_end", SymbolScope::Linkage, section, start + size, 0);
        }
    }

    fn relocate(&mut self, section: SectionId, offset: u64, kind: Reloc, to: (SymbolId, i64)) -> write::Result<()> {
        let r_type = match (kind, self.shared.options.architecture) {
            (Reloc::Abs8, Architecture::X86_64) => elf::R_X86_64_64,
            (Reloc::Abs8, Architecture::Aarch64) => elf::R_AARCH64_ABS64,
            (Reloc::X86CallPCRel4, _) => elf::R_X86_64_PLT32,
            (Reloc::Arm64Call, _) => elf::R_AARCH64_CALL26,
            (Reloc::Aarch64AdrPrelPgHi21, _) => elf::R_AARCH64_ADR_PREL_PG_HI21,
            (Reloc::Aarch64AddAbsLo12Nc, _) => elf::R_AARCH64_ADD_ABS_LO12_NC,
            _ => unreachable!("position-dependent code has no {kind} relocations"),
        };
        let (symbol, addend) = to;
        let flags = RelocationFlags::Elf { r_type };
        self.object.add_relocation(section, write::Relocation { offset, symbol, addend, flags })
    }

    fn relocate_code(&mut self, routines: &[MachineCode], starts: &[u64]) -> write::Result<()> {
        let text = self.object.section_id(StandardSection::Text);
        for (code, start) in routines.iter().zip(starts) {
            for relocation in &code.relocations {
                let target = (self.symbol(relocation.target), relocation.addend);
                self.relocate(text, start + u64::from(relocation.offset), relocation.kind, target)?;
            }
        }
        Ok(())
    }

    fn relocate_globals(&mut self) -> write::Result<()> {
        let Shared { program, layout, .. } = *self.shared;
        for (id, global) in &program.globals {
            let (Some((area, start)), Initial::Bytes(_, laid)) = (layout.places[id], &global.initial) else { continue };
            for relocation in laid {
                let (symbol, offset) = match relocation.target {
                    Operand::Routine(routine) => (Symbol::Routine(routine), 0),
                    Operand::Object(ir::Object::Global(target)) => match layout.places[target] {
                        Some((area, offset)) => (Symbol::Area(area), offset as i64),
                        None => (Symbol::Imported(target), 0),
                    },
                    _ => unreachable!("an initial value holds only addresses of globals and routines"),
                };
                let target = (self.symbol(symbol), offset.wrapping_add(relocation.addend));
                let section = self.section_of(area);
                self.relocate(section, start + relocation.offset, Reloc::Abs8, target)?;
            }
        }
        Ok(())
    }

    fn define_sites(&mut self, sites: &Sites) -> write::Result<()> {
        self.define_table("pasq_site_count", &sites.count.to_le_bytes());
        self.define_table("pasq_sites", &sites.entries);
        let files = self.define_table("pasq_files", &vec![0; 8 * sites.files.len()]);
        for (offset, file) in (files..).step_by(8).zip(&sites.files) {
            self.point_to_string(offset, file)?;
        }
        let rows: Vec<u8> =
            sites.faults.iter().flat_map(|fault| [0, u64::from(fault.code())]).flat_map(u64::to_le_bytes).collect();
        let faults = self.define_table("pasq_faults", &rows);
        for (offset, fault) in (faults..).step_by(16).zip(&sites.faults) {
            self.point_to_string(offset, fault.message())?;
        }
        Ok(())
    }

    fn define_table(&mut self, name: &str, bytes: &[u8]) -> u64 {
        let section = self.object.section_id(StandardSection::ReadOnlyData);
        let start = self.object.append_section_data(section, bytes, 8);
        self.define(name, SymbolScope::Linkage, section, start, bytes.len() as u64);
        start
    }

    /// Makes the constant pointer at `offset` point to a C string.
    fn point_to_string(&mut self, offset: u64, text: &str) -> write::Result<()> {
        let section = self.object.section_id(StandardSection::ReadOnlyData);
        let start = self.object.append_section_data(section, &[text.as_bytes(), &[0]].concat(), 1);
        let target = (self.object.section_symbol(section), start as i64);
        self.relocate(section, offset, Reloc::Abs8, target)
    }
}
