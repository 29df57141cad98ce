//! Which program each open document is part of, and the latest that is known of each program.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{Location, TextDocumentItem};

use super::background::{Background, Finding, Insight, Job, Report};
use super::documents::{Document, Documents, Saving};
use super::search::{self, Role};
use super::snapshot::Snapshot;
use crate::driver::{self, Examination, Failure, Overlay, Settings, resolved};
use crate::lsp::text::lines::Lines;
use crate::lsp::text::shift::Shift;
use crate::lsp::text::uris::path_of;
use crate::sema::tree;
use crate::source::{Diagnostic, FileId, Span};

/// How many of the programs that name a unit are checked to see whether they use it.
const MOST_CANDIDATES: usize = 32;

pub struct Project {
    pub snapshot: Arc<Snapshot>,
    pub insight: Insight,
    /// A file has changed since the snapshot.
    is_stale: bool,
    /// The work on the snapshot, which is given up when this is dropped.
    ticket: Option<Arc<()>>,
}

pub struct Workspace {
    pub documents: Documents,
    pub overlay: Overlay,
    /// By main file.
    pub projects: BTreeMap<PathBuf, Project>,
    /// Where programs are looked for.
    pub roots: Vec<PathBuf>,
    /// The folder of the library's copy.
    pub library: PathBuf,
    /// Faults of the compiler's own that the user has not been told of.
    pub faults: Vec<Failure>,
    pub settings: Settings,
    /// The main file for each open document, once that has been found.
    mains: BTreeMap<PathBuf, PathBuf>,
    background: Background,
}

impl Project {
    pub fn is_busy(&self) -> bool {
        self.ticket.is_some()
    }
}

impl Workspace {
    /// The file in the settings is the program to prefer, or else a folder.
    pub fn new(mut settings: Settings, background: Background) -> Workspace {
        settings.file = resolved(&settings.file);
        let (documents, overlay, projects, roots, faults, mains) = Default::default();
        let library = resolved(&driver::library_copy());
        Workspace { documents, overlay, projects, roots, library, faults, settings, mains, background }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let path = path_of(&item.uri);
        let (lines, saving) = (Lines::new(item.text.into()), Saving::of(&path));
        self.documents.0.insert(path.clone(), Document { uri: item.uri, version: item.version, lines, saving });
        self.changed(&path);
        // It may be the program that an open unit has lacked.
        self.mains.retain(|document, main| document != main);
    }

    pub fn close(&mut self, path: &Path) {
        self.documents.0.remove(path);
        self.mains.remove(path);
        self.changed(path);
    }

    /// The document has been opened, edited or closed.
    pub fn changed(&mut self, path: &Path) {
        match self.documents.0.get(path) {
            Some(document) => self.overlay.files.insert(path.into(), document.saving.encode(&document.lines.text)),
            None => self.overlay.files.remove(path),
        };
        // A file that could not be found may be this one.
        let is_affected = |project: &&mut Project| project.snapshot.has(path) || project.snapshot.index.is_guessed;
        self.projects.values_mut().filter(is_affected).for_each(|it| (it.is_stale, it.ticket) = (true, None));
    }

    /// Any file may have changed on the disk.
    pub fn forget_files(&mut self) {
        self.mains.clear();
        self.projects.values_mut().for_each(|it| (it.is_stale, it.ticket) = (true, None));
    }

    /// Takes one step towards knowing all about the open documents. False if there was none left.
    pub fn catch_up(&mut self) -> bool {
        let is_known = |path: &PathBuf| self.mains.get(path).is_some_and(|main| !self.projects[main].is_stale);
        if let Some(path) = self.documents.0.keys().find(|path| !is_known(path)).cloned() {
            self.main_of(&path);
            return true;
        }
        self.projects.retain(|main, _| self.mains.values().any(|needed| needed == main));
        false
    }

    /// The program that a file is checked as part of, as it is now, and the file within it.
    pub fn project_of(&mut self, path: &Path) -> Option<(&mut Project, FileId)> {
        let main = self.main_of(path);
        let project = self.projects.get_mut(&main)?;
        let file = project.snapshot.file_at(path)?;
        Some((project, file))
    }

    pub fn snapshot_of(&mut self, path: &Path) -> Option<(Arc<Snapshot>, FileId)> {
        self.project_of(path).map(|(project, file)| (Arc::clone(&project.snapshot), file))
    }

    pub fn known_main(&self, path: &Path) -> Option<&Path> {
        self.mains.get(path).map(PathBuf::as_path)
    }

    pub fn main_of(&mut self, path: &Path) -> PathBuf {
        let known = self.mains.get(path).cloned();
        let known = known.filter(|main| main == path || self.uses(main, path));
        let main = known.unwrap_or_else(|| self.find_main(path));
        self.refresh(&main);
        if self.documents.0.contains_key(path) {
            self.mains.insert(path.into(), main.clone());
        }
        main
    }

    fn uses(&mut self, main: &Path, path: &Path) -> bool {
        self.refresh(main).snapshot.has(path)
    }

    fn find_main(&mut self, path: &Path) -> PathBuf {
        let role = self.role_of(path).unwrap_or(Role::Program);
        if role == Role::Program || role == Role::Unit && path.starts_with(&self.library) {
            return path.into();
        }
        let preferred = Some(self.settings.file.clone()).filter(|file| file.is_file());
        let known = self.projects.iter().filter(|(_, it)| it.snapshot.is_program() && it.snapshot.has(path));
        let likely: Vec<_> = preferred.into_iter().chain(known.map(|(main, _)| main.clone())).collect();
        if let Some(main) = likely.into_iter().find(|main| self.uses(main, path)) {
            return main;
        }
        let users = search::users_of(path, &self.roots, &self.overlay).into_iter();
        let mut users = users.filter(|(user, _)| *user < role).map(|(_, main)| main).take(MOST_CANDIDATES);
        users.find(|main| self.uses(main, path)).unwrap_or_else(|| path.into())
    }

    pub fn text_of(&self, path: &Path) -> Option<Arc<str>> {
        search::text_of(path, &self.overlay)
    }

    fn role_of(&self, path: &Path) -> Option<Role> {
        self.text_of(path).map(|text| search::role(path, &text))
    }

    /// Whether the file is no program or unit, and none that includes it has been found.
    pub fn is_fragment(&self, path: &Path) -> bool {
        path.extension().is_some_and(|it| it.eq_ignore_ascii_case("inc")) && self.role_of(path) == Some(Role::Included)
    }

    /// Every program that uses the file, and any unit that does and that none of those has, as on the disk now.
    pub fn all_users(&mut self, path: &Path, first: PathBuf) -> Vec<(PathBuf, Snapshot)> {
        let mut mains = vec![first];
        mains.extend(Some(self.settings.file.clone()).filter(|file| file.is_file()));
        if self.role_of(path) != Some(Role::Program) {
            mains.extend(search::users_of(path, &self.roots, &self.overlay).into_iter().map(|(_, main)| main));
        }
        let mut users: Vec<(PathBuf, Snapshot)> = Vec::new();
        for main in mains {
            if !users.iter().any(|(_, snapshot)| snapshot.has(&main)) {
                let (snapshot, _) = self.examine(&main, &self.overlay.clone());
                let is_user = users.is_empty() || snapshot.has(path);
                users.extend(is_user.then_some((main, snapshot)));
            }
        }
        users
    }

    /// Runs the front end, and keeps nothing.
    pub fn examine(&mut self, main: &Path, overlay: &Overlay) -> (Snapshot, Option<tree::Program>) {
        let settings = Settings { file: main.into(), ..self.settings.clone() };
        let Examination { sources, diagnostics, index, tree } =
            driver::examine(&settings, overlay).unwrap_or_else(|failure| {
                self.faults.extend(matches!(failure, Failure::Internal(_)).then_some(failure));
                Examination::default()
            });
        (Snapshot::new(sources, diagnostics, index, &self.library), tree)
    }

    fn refresh(&mut self, main: &Path) -> &Project {
        if self.projects.get(main).is_none_or(|project| project.is_stale) {
            let (snapshot, tree) = self.examine(main, &self.overlay.clone());
            let snapshot = Arc::new(snapshot);
            // An edit may have brought in a unit that was alone.
            let joined = self.mains.iter_mut().filter(|(document, own)| document == own && snapshot.has(document));
            joined.filter(|_| snapshot.is_program()).for_each(|(_, own)| *own = main.into());
            // Warnings stay until the analysis has run again, so that they do not flicker.
            let old = self.projects.remove(main);
            let warnings = old.map(|old| carried(&old.insight.warnings, &old.snapshot, &snapshot)).unwrap_or_default();
            let ticket = tree.filter(|_| !main.starts_with(&self.library)).map(|tree| {
                let (ticket, snapshot) = (Arc::new(()), Arc::clone(&snapshot));
                self.background.submit(Job { tree, snapshot, ticket: Arc::downgrade(&ticket) });
                ticket
            });
            let insight = Insight { warnings, ..Insight::default() };
            self.projects.insert(main.into(), Project { snapshot, insight, is_stale: false, ticket });
        }
        &self.projects[main]
    }

    /// Takes what the background has found, unless it is about an older text.
    pub fn receive(&mut self, Report { ticket, finding }: Report) {
        let is_awaited = |it: &&mut Project| it.ticket.as_ref().is_some_and(|own| Arc::as_ptr(own) == ticket.as_ptr());
        let Some(project) = self.projects.values_mut().find(is_awaited) else { return };
        match finding {
            Finding::Warnings(warnings) => project.insight.warnings = warnings,
            Finding::Answers(answers) => project.insight.answers = Some(answers),
            Finding::Loops(loops) => project.insight.loops = loops,
            Finding::Fault(failure) => self.faults.push(failure),
            Finding::End => project.ticket = None,
        }
    }

    /// Before the editor is sent there.
    pub fn write_library(&self) -> Result<(), Failure> {
        driver::write_library_copy(&self.library)
    }

    pub fn location(&self, snapshot: &Snapshot, span: Span) -> Option<Location> {
        snapshot.locate(span).map(|(path, range)| Location::new(self.documents.uri(path), range))
    }
}

/// The diagnostics at their places in a newer text, but for those that the edits have touched.
fn carried(diagnostics: &[Diagnostic], old: &Snapshot, new: &Snapshot) -> Vec<Diagnostic> {
    let mut shifts = BTreeMap::new();
    let mut moved = |span: Span| {
        let (file, bytes) = old.place(span)?;
        let to = new.sources.file(new.file_at(old.path(file))?);
        let shift = shifts.entry(file).or_insert_with(|| Shift::between(&old.sources.file(file).text, &to.text));
        shift.apply(bytes).map(|bytes| Span { start: to.start + bytes.start as u32, end: to.start + bytes.end as u32 })
    };
    let carry = |diagnostic: &Diagnostic| {
        let span = moved(diagnostic.span)?;
        let notes = diagnostic.notes.iter().filter_map(|(span, note)| Some((moved(*span)?, note.clone()))).collect();
        Some(Diagnostic { span, notes, repair: None, ..diagnostic.clone() })
    };
    diagnostics.iter().filter_map(carry).collect()
}
