//! The one compilation unit: the routines, their variables, and the globals.

use std::path::Path;

use gimli::constants::*;
use gimli::write::{AttributeValue, DwarfUnit, Expression, Unit, UnitEntryId};
use gimli::{Encoding, Format};

use super::addresses::{Anchors, area_address, code_address};
use super::homes::ADDRESS_OF;
use super::lines::{Lines, path_bytes};
use super::shapes::{self, Entries, add, name, of_type, set};
use crate::codegen::machine::MachineCode;
use crate::codegen::options::DebugInfo;
use crate::codegen::shared::Shared;
use crate::ir::{Declarations, Routine};
use crate::source::Sources;

pub const ENCODING: Encoding = Encoding { address_size: 8, format: Format::Dwarf32, version: 4 };

pub fn build(
    shared: &Shared,
    info: &DebugInfo,
    routines: &[MachineCode],
    anchors: &Anchors,
    sources: &Sources,
) -> DwarfUnit {
    let program = shared.program;
    let user_files = || sources.files().map(|(_, file)| file).filter(|file| !file.is_library);
    let main_file = user_files().next().map_or(Path::new("program"), |file| &file.path);
    let mut lines = Lines::new(sources, ENCODING, &info.directory, main_file);
    let mut dwarf = DwarfUnit::new(ENCODING);
    let unit = &mut dwarf.unit;
    let code_size =
        routines.last().zip(anchors.starts.last()).map_or(0, |(code, start)| start + code.bytes.len() as u64);
    let header = [
        (DW_AT_producer, AttributeValue::String(concat!("pasq ", env!("CARGO_PKG_VERSION")).into())),
        (DW_AT_language, AttributeValue::Language(DW_LANG_Pascal83)),
        (DW_AT_identifier_case, AttributeValue::IdentifierCase(DW_ID_case_insensitive)),
        (DW_AT_name, AttributeValue::String(path_bytes(main_file))),
        (DW_AT_comp_dir, AttributeValue::String(path_bytes(&info.directory))),
        (DW_AT_low_pc, AttributeValue::Address(code_address(0))),
        (DW_AT_high_pc, AttributeValue::Udata(code_size)),
    ];
    set(unit, unit.root(), header);
    let described =
        info.variables.as_ref().map(|declarations| (declarations, shapes::add_all(unit, &declarations.shapes)));
    for (code, &start) in routines.iter().zip(anchors.starts) {
        let routine = &program.routines[code.routine];
        lines.add_routine(code_address(start), code, routine.span);
        let entry = add_routine(unit, routine, code, start, &mut lines);
        set(unit, entry, (code.routine == program.main).then_some((DW_AT_main_subprogram, AttributeValue::Flag(true))));
        if let Some((declarations, entries)) = &described {
            add_locals(unit, entry, routine, code, declarations, entries);
        }
    }
    if let Some((declarations, entries)) = &described {
        add_globals(unit, shared, declarations, entries);
    }
    unit.line_program = lines.program;
    dwarf
}

fn add_routine(unit: &mut Unit, routine: &Routine, code: &MachineCode, start: u64, lines: &mut Lines) -> UnitEntryId {
    let mut frame_base = Expression::new();
    frame_base.op(DW_OP_call_frame_cfa);
    let attributes = [
        name(&routine.name),
        (DW_AT_external, AttributeValue::Flag(true)),
        (DW_AT_low_pc, AttributeValue::Address(code_address(start))),
        (DW_AT_high_pc, AttributeValue::Udata(code.bytes.len() as u64)),
        (DW_AT_frame_base, AttributeValue::Exprloc(frame_base)),
    ];
    let declared = lines.locate(routine.span).into_iter().flat_map(|(file, line)| {
        [(DW_AT_decl_file, AttributeValue::FileIndex(Some(file))), (DW_AT_decl_line, AttributeValue::Udata(line))]
    });
    add(unit, unit.root(), DW_TAG_subprogram, attributes.into_iter().chain(declared))
}

fn add_locals(
    unit: &mut Unit,
    parent: UnitEntryId,
    routine: &Routine,
    code: &MachineCode,
    declarations: &Declarations,
    entries: &Entries,
) {
    let mut slots = code.slots.clone();
    slots.sort_by_key(|&(slot, _)| routine.slots[slot].span);
    for (slot, offset) in slots {
        let slot = &routine.slots[slot];
        let Some(declaration) = declarations.variables.get(&slot.span) else { continue };
        let mut location = Expression::new();
        location.op_fbreg(offset);
        if slot.name.starts_with(ADDRESS_OF) {
            location.op_deref();
        }
        let is_own = routine.span <= slot.span;
        let tag = if declaration.is_parameter && is_own { DW_TAG_formal_parameter } else { DW_TAG_variable };
        add(
            unit,
            parent,
            tag,
            [
                name(slot.name.trim_start_matches(ADDRESS_OF)),
                of_type(entries[declaration.shape]),
                (DW_AT_location, AttributeValue::Exprloc(location)),
            ],
        );
    }
}

fn add_globals(unit: &mut Unit, shared: &Shared, declarations: &Declarations, entries: &Entries) {
    for (id, global) in &shared.program.globals {
        let Some((declaration, (area, offset))) =
            declarations.variables.get(&global.span).zip(shared.layout.places[id])
        else {
            continue;
        };
        let mut location = Expression::new();
        location.op_addr(area_address(area, offset));
        let attributes =
            [(DW_AT_external, AttributeValue::Flag(true)), (DW_AT_location, AttributeValue::Exprloc(location))];
        add(
            unit,
            unit.root(),
            DW_TAG_variable,
            attributes.into_iter().chain([name(&global.name), of_type(entries[declaration.shape])]),
        );
    }
}
