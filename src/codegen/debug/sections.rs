//! Puts DWARF's sections into the object, with their relocations.

use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_object::object::write::{self, Object, SectionId};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use gimli::write::{EhFrame, EndianVec, FrameTable, RelocateWriter, Relocation, RelocationTarget, Sections};
use gimli::{DW_EH_PE_pcrel, DW_EH_PE_sdata4, LittleEndian};

use super::addresses::{Anchors, code_address};
use super::unit;
use crate::codegen::machine::MachineCode;
use crate::codegen::options::DebugInfo;
use crate::codegen::shared::Shared;
use crate::source::Sources;

#[derive(Clone)]
struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

pub fn write(
    object: &mut Object,
    shared: &Shared,
    info: &DebugInfo,
    routines: &[MachineCode],
    anchors: &Anchors,
    sources: &Sources,
) -> Result<(), String> {
    let mut sections = Sections::new(Section { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() });
    unit::build(shared, info, routines, anchors, sources).write(&mut sections).map_err(|error| error.to_string())?;
    write_frames(&mut sections.eh_frame, shared, routines, anchors).map_err(|error| error.to_string())?;
    let mut added: Vec<(gimli::SectionId, SectionId, &Section)> = Vec::new();
    sections.for_each(|id, section| {
        if !section.bytes.slice().is_empty() {
            let (kind, align) =
                if id == gimli::SectionId::EhFrame { (SectionKind::ReadOnlyData, 8) } else { (SectionKind::Debug, 1) };
            let made = object.add_section(Vec::new(), id.name().into(), kind);
            object.append_section_data(made, section.bytes.slice(), align);
            added.push((id, made, section));
        }
        Ok::<(), String>(())
    })?;
    for (_, made, relocation) in
        added.iter().flat_map(|(id, made, section)| section.relocations.iter().map(move |it| (id, *made, it)))
    {
        let symbol = match relocation.target {
            RelocationTarget::Symbol(anchor) => anchors.symbols[anchor],
            RelocationTarget::Section(target) => {
                let (_, section, _) =
                    added.iter().find(|(id, ..)| *id == target).ok_or("a reference to an empty section")?;
                object.section_symbol(*section)
            }
        };
        let kind = if relocation.eh_pe.is_some() { RelocationKind::Relative } else { RelocationKind::Absolute };
        let flags = RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size: 8 * relocation.size };
        let relocation =
            write::Relocation { offset: relocation.offset as u64, symbol, addend: relocation.addend, flags };
        object.add_relocation(made, relocation).map_err(|error| error.to_string())?;
    }
    Ok(())
}

fn write_frames(
    section: &mut EhFrame<Section>,
    shared: &Shared,
    routines: &[MachineCode],
    anchors: &Anchors,
) -> gimli::write::Result<()> {
    let Some(mut common) = shared.isa.create_systemv_cie() else { return Ok(()) };
    common.fde_address_encoding = DW_EH_PE_pcrel | DW_EH_PE_sdata4;
    let mut table = FrameTable::default();
    let common = table.add_cie(common);
    for (code, &start) in routines.iter().zip(anchors.starts) {
        if let Some(UnwindInfo::SystemV(unwind)) = &code.unwind {
            table.add_fde(common, unwind.to_fde(code_address(start)));
        }
    }
    table.write_eh_frame(section)
}
