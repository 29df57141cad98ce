//! The table from addresses to source lines. Library code has no lines, so a debugger steps over it.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use gimli::write::{Address, FileId, LineProgram, LineString};
use gimli::{Encoding, LineEncoding};
use rustc_hash::FxHashMap;

use crate::codegen::machine::MachineCode;
use crate::source::{self, Sources, Span};

pub struct Lines<'a> {
    sources: &'a Sources,
    pub program: LineProgram,
    files: FxHashMap<source::FileId, FileId>,
}

pub fn path_bytes(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_bytes();
    if bytes.is_empty() { b".".into() } else { bytes.into() }
}

impl<'a> Lines<'a> {
    pub fn new(sources: &'a Sources, encoding: Encoding, directory: &Path, main_file: &Path) -> Lines<'a> {
        let [directory, main_file] = [directory, main_file].map(|path| LineString::String(path_bytes(path)));
        let program = LineProgram::new(encoding, LineEncoding::default(), directory, None, main_file, None);
        Lines { sources, program, files: FxHashMap::default() }
    }

    /// `None` outside the user's sources.
    pub fn locate(&mut self, span: Span) -> Option<(FileId, u64)> {
        let id = self.sources.file_of(span).filter(|_| !self.sources.is_library(span))?;
        let file = *self.files.entry(id).or_insert_with(|| {
            let path = LineString::String(path_bytes(&self.sources.file(id).path));
            self.program.add_file(path, self.program.default_directory(), None)
        });
        Some((file, self.sources.line(span).into()))
    }

    /// The prologue belongs to the heading, and generated code to the line before it.
    pub fn add_routine(&mut self, start: Address, code: &MachineCode, heading: Span) {
        let mut rows: Vec<(u32, (FileId, u64))> = self.locate(heading).map(|place| (0, place)).into_iter().collect();
        let body = code.spans.iter().skip_while(|(_, span)| span.is_none() || *span == heading);
        let mut last = None;
        for (bytes, span) in body {
            if let Some(place) = self.locate(*span).filter(|&place| last.replace(place) != Some(place)) {
                rows.push((bytes.start, place));
            }
        }
        if rows.is_empty() {
            return;
        }
        self.program.begin_sequence(Some(start));
        for (position, (offset, (file, line))) in rows.into_iter().enumerate() {
            let row = self.program.row();
            (row.address_offset, row.file, row.line, row.prologue_end) = (offset.into(), file, line, position == 1);
            self.program.generate_row();
        }
        self.program.end_sequence(code.bytes.len() as u64);
    }
}
