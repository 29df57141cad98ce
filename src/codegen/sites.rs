//! The tables in which the runtime looks up the place and the cause of a run-time error, and the chain of calls.
//!
//! `runtime/core/chains.c` declares their rows. A text is given by its offset in one run of C strings, so the tables
//! need no relocations.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::complaint::Complaint;
use super::machine::MachineCode;
use crate::ir::{Program, RoutineId};
use crate::source::{FileId, Sources};

/// Rows of `N` words, each made once for its key. Row 0 stands for nothing.
struct Table<Key, const N: usize> {
    rows: Vec<[u32; N]>,
    numbers: FxHashMap<Key, u32>,
}

impl<Key: Eq + Hash, const N: usize> Table<Key, N> {
    fn new() -> Self {
        Table { rows: vec![[0; N]], numbers: FxHashMap::default() }
    }

    fn number(&mut self, key: Key, row: impl FnOnce() -> [u32; N]) -> u32 {
        *self.numbers.entry(key).or_insert_with(|| {
            self.rows.push(row());
            self.rows.len() as u32 - 1
        })
    }
}

#[derive(Default)]
struct Texts {
    bytes: Vec<u8>,
    offsets: FxHashMap<String, u32>,
}

impl Texts {
    fn offset(&mut self, text: String) -> u32 {
        *self.offsets.entry(text).or_insert_with_key(|text| {
            let offset = self.bytes.len() as u32;
            self.bytes.extend(text.bytes().chain([0]));
            offset
        })
    }
}

struct Sites<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// The offset in the code, and the place of all from there to the next. Place 0 is for prologues, and the end.
    sites: Vec<[u32; 2]>,
    /// The line, the routine, the place of the call that was inlined, and the fault.
    places: Table<[u32; 4], 4>,
    /// The name, and the file.
    routines: Table<(RoutineId, FileId), 2>,
    /// The error's number, and the format of its message.
    faults: Table<Complaint, 2>,
    texts: Texts,
}

/// Each table's name and contents. Takes the routines in the order of their addresses, each with its distance from
/// the start of the code.
pub fn tables<'a>(
    program: &Program,
    sources: &Sources,
    routines: impl Iterator<Item = (u64, &'a MachineCode)>,
) -> [(&'static str, Vec<u8>); 6] {
    let mut sites = Sites {
        program,
        sources,
        sites: Vec::new(),
        places: Table::new(),
        routines: Table::new(),
        faults: Table::new(),
        texts: Texts::default(),
    };
    // The main program has the empty name, at offset 0.
    sites.texts.offset(String::new());
    routines.for_each(|(start, code)| sites.add(start as u32, code));
    let bytes = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
    [
        ("pasq_site_count", (sites.sites.len() as u64).to_le_bytes().into()),
        ("pasq_sites", bytes(sites.sites.as_flattened())),
        ("pasq_places", bytes(sites.places.rows.as_flattened())),
        ("pasq_routines", bytes(sites.routines.rows.as_flattened())),
        ("pasq_faults", bytes(sites.faults.rows.as_flattened())),
        ("pasq_texts", sites.texts.bytes),
    ]
}

impl Sites<'_> {
    fn add(&mut self, start: u32, code: &MachineCode) {
        let Sites { program, sources, sites, places, routines, faults, texts } = self;
        let mut chain = Vec::new();
        let mut begin = |offset: u32, place: u32| {
            sites.pop_if(|[last, _]| *last == start + offset);
            if sites.last().is_none_or(|&[_, last]| last != place) {
                sites.push([start + offset, place]);
            }
        };
        for site in &code.error_sites {
            for (id, span) in program.activations(code.routine, site.origin.span, site.origin.inlined) {
                let Some(file) = sources.file_of(span).filter(|&file| !sources.file(file).is_library) else { continue };
                let name = || if id == program.main { String::new() } else { program.routines[id].name.clone() };
                let path = || sources.file(file).path.display().to_string();
                let routine = routines.number((id, file), || [texts.offset(name()), texts.offset(path())]);
                chain.push((sources.line(span), routine));
            }
            let fault = site.origin.complaint.map_or(0, |complaint| {
                faults.number(complaint, || [complaint.fault.code().into(), texts.offset(complaint.format())])
            });
            let mut place = |row| places.number(row, || row);
            let (line, routine) = chain.first().copied().unwrap_or_default();
            let outer = chain.drain(..).skip(1).rev();
            let caller = outer.fold(0, |caller, (line, routine)| place([line, routine, caller, 0]));
            begin(site.offset, place([line, routine, caller, fault]));
        }
        begin(code.bytes.len() as u32, 0);
    }
}
