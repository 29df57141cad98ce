//! The tables in which the runtime looks up the place and the cause of a run-time error.

use rustc_hash::FxHashMap;

use super::machine::MachineCode;
use crate::ir::Fault;
use crate::source::Sources;

/// The contents of `pasq_sites`, and the strings that its entries refer to by number.
#[derive(Default)]
pub struct Sites {
    /// Entries of `{u32 offset; u32 line; u16 file; u16 fault}`, sorted by offset. Line 0 is no place in the user's
    /// source; fault 0 is no check, and any other is one more than a position in `faults`.
    pub entries: Vec<u8>,
    pub count: u64,
    pub files: Vec<String>,
    pub faults: Vec<Fault>,
}

impl Sites {
    /// Takes the routines in the order of their addresses, each with its distance from the start of the code.
    pub fn new<'a>(routines: impl Iterator<Item = (u64, &'a MachineCode)>, sources: &Sources) -> Sites {
        let mut sites = Sites::default();
        let mut file_numbers = FxHashMap::default();
        for (start, site) in routines.flat_map(|(start, code)| code.error_sites.iter().map(move |site| (start, site))) {
            let (mut line, mut file) = (0u32, 0u16);
            if let Some(file_id) = sources.file_of(site.span).filter(|_| !sources.is_library(site.span)) {
                line = sources.line(site.span);
                file = *file_numbers.entry(file_id).or_insert_with(|| {
                    sites.files.push(sources.file(file_id).path.display().to_string());
                    sites.files.len() as u16 - 1
                });
            }
            let fault = site.fault.map_or(0, |fault| sites.fault_number(fault));
            sites.entries.extend((start as u32 + site.offset).to_le_bytes());
            sites.entries.extend(line.to_le_bytes());
            sites.entries.extend(file.to_le_bytes());
            sites.entries.extend(fault.to_le_bytes());
            sites.count += 1;
        }
        sites
    }

    fn fault_number(&mut self, fault: Fault) -> u16 {
        let position = self.faults.iter().position(|&known| known == fault).unwrap_or_else(|| {
            self.faults.push(fault);
            self.faults.len() - 1
        });
        position as u16 + 1
    }
}
