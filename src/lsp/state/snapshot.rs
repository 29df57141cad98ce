//! A program as the front end saw it at one moment.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use gen_lsp_types::{Position, Range};
use rustc_hash::FxHashMap;

use crate::driver::resolved;
use crate::lsp::text::lines::Lines;
use crate::sema::{Index, Occurrence};
use crate::source::{Diagnostic, FileId, Sources, Span};
use crate::syntax::declared::{Declared, Sort};

pub struct Snapshot {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub index: Index,
    /// The resolved path of each file; for one of the library's, that of its copy.
    paths: FxHashMap<FileId, (PathBuf, OnceLock<Lines>)>,
    /// The position of each in `index.declared`, by its name.
    declared: OnceLock<FxHashMap<Span, usize>>,
}

impl Snapshot {
    pub fn new(sources: Sources, diagnostics: Vec<Diagnostic>, index: Index, library: &Path) -> Snapshot {
        let path =
            |file: &crate::source::File| if file.is_library { library.join(&file.path) } else { resolved(&file.path) };
        let paths = sources.files().map(|(id, file)| (id, (path(file), OnceLock::new()))).collect();
        Snapshot { sources, diagnostics, index, paths, declared: OnceLock::new() }
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.paths[&file].0
    }

    pub fn lines(&self, file: FileId) -> &Lines {
        self.paths[&file].1.get_or_init(|| Lines::new(Arc::clone(&self.sources.file(file).text)))
    }

    /// A file may be included several times, and a unit read once more for a condition's sake.
    pub fn files_at<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = FileId> + 'a {
        self.sources.files().filter(move |(id, file)| !file.is_library && self.path(*id) == path).map(|(id, _)| id)
    }

    /// Of those, the one that was checked.
    pub fn file_at(&self, path: &Path) -> Option<FileId> {
        self.files_at(path).min_by_key(|&file| self.names_in(file).is_empty())
    }

    pub fn has(&self, path: &Path) -> bool {
        self.files_at(path).next().is_some()
    }

    /// Whether the main file is no unit.
    pub fn is_program(&self) -> bool {
        let main = self.sources.files().next().map(|(id, _)| id);
        !self.index.declared.iter().any(|it| it.kind == Sort::Unit && self.sources.file_of(it.name) == main)
    }

    pub fn whole(&self, file: FileId) -> Span {
        let file = self.sources.file(file);
        Span { start: file.start, end: file.start + file.text.len() as u32 }
    }

    pub fn offset(&self, file: FileId, position: Position) -> u32 {
        self.sources.file(file).start + self.lines(file).offset(position) as u32
    }

    /// The file, and the bytes of its text. A span may start in an include file and end outside it.
    pub fn place(&self, span: Span) -> Option<(FileId, std::ops::Range<usize>)> {
        let file = self.sources.file_of(span)?;
        let whole = self.whole(file);
        Some((
            file,
            (span.start - whole.start) as usize..(span.end.clamp(span.start, whole.end) - whole.start) as usize,
        ))
    }

    pub fn locate(&self, span: Span) -> Option<(&Path, Range)> {
        let (file, bytes) = self.place(span)?;
        Some((self.path(file), self.lines(file).range(bytes)))
    }

    pub fn range(&self, span: Span) -> Option<Range> {
        self.locate(span).map(|(_, range)| range)
    }

    pub fn names_in(&self, file: FileId) -> &[Occurrence] {
        let (whole, names) = (self.whole(file), &self.index.names);
        let [first, end] = [whole.start, whole.end].map(|offset| names.partition_point(|it| it.span.start < offset));
        &names[first..end]
    }

    /// The name that the cursor is in, or else just after.
    pub fn name_at(&self, file: FileId, position: Position) -> Option<&Occurrence> {
        let (names, offset) = (self.names_in(file), self.offset(file, position));
        let start = names[..names.partition_point(|it| it.span.start <= offset)].last()?.span.start;
        names[names.partition_point(|it| it.span.start < start)..].first().filter(|it| offset <= it.span.end)
    }

    pub fn declared(&self, name: Span) -> Option<&Declared> {
        let all = &self.index.declared;
        let positions = self.declared.get_or_init(|| all.iter().enumerate().map(|(at, it)| (it.name, at)).collect());
        positions.get(&name).map(|&position| &all[position])
    }

    /// A name as it is written, without the `&` that lets it be a reserved word.
    pub fn word(&self, name: Span) -> &str {
        self.sources.text(name).trim_start_matches('&')
    }

    /// Whether the name is spelt as its declaration is, unlike `Result`, `Self` and what a macro stands for.
    pub fn is_spelt_out(&self, name: &Occurrence) -> bool {
        self.word(name.span).eq_ignore_ascii_case(self.word(name.declaration))
    }

    /// The name of the program or unit that the text is part of.
    pub fn module_of(&self, span: Span) -> Option<(FileId, &str)> {
        let file = self.sources.file_of(span)?;
        let earlier = self.index.modules.iter().filter(|(module, _)| *module <= file);
        earlier.max_by_key(|(module, _)| *module).map(|(module, name)| (*module, name.as_str()))
    }
}
