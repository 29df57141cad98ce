//! What the front end is told from outside.

use crate::source::{FileId, Sources};

/// A dialect of Pascal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Fpc,
    ObjFpc,
    Delphi,
    Tp,
    Iso,
}

impl Mode {
    pub const ALL: [Mode; 5] = [Mode::Fpc, Mode::ObjFpc, Mode::Delphi, Mode::Tp, Mode::Iso];

    pub fn name(self) -> &'static str {
        match self {
            Mode::Fpc => "fpc",
            Mode::ObjFpc => "objfpc",
            Mode::Delphi => "delphi",
            Mode::Tp => "tp",
            Mode::Iso => "iso",
        }
    }

    pub fn from_name(name: &str) -> Option<Mode> {
        Mode::ALL.into_iter().find(|mode| mode.name().eq_ignore_ascii_case(name))
    }
}

/// The run-time checks that are on at some place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checks {
    /// `{$R+}`
    pub range: bool,
    /// `{$Q+}`
    pub overflow: bool,
    /// `{$I+}`
    pub io: bool,
    /// Pointers are tested before they are followed.
    pub nil: bool,
}

/// These apply to the user's files. Library units always start in mode `fpc` with no checks.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The dialect of files without `{$mode}`.
    pub mode: Mode,
    /// The starting state of every check; `None` for the mode's own.
    pub checks: Option<bool>,
    /// Then `checks` is not meant for a package's unit, even one that a path leads to: many of them wrap on purpose.
    pub has_pointer_checks: bool,
    /// The starting states of single switches, by their directives' letters in lower case. They override `checks`.
    pub switches: Vec<(char, bool)>,
    /// Symbols for `{$ifdef}`, besides those that are always defined.
    pub defines: Vec<String>,
    /// Symbols that are not defined, though they otherwise would be.
    pub undefines: Vec<String>,
    /// Those that say what the target is, which hold for the library and for packages too.
    pub target_defines: Vec<String>,
    /// Even those of the library's routines that nothing reaches are checked.
    pub checks_whole_library: bool,
    /// No note would be shown, unless a directive makes it an error.
    pub skips_notes: bool,
    /// `{$macro on}`
    pub has_macros: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LoadError {
    NotFound,
    /// A whole message, which names the file and the cause.
    Unreadable(String),
}

/// Finds files for the front end, which does no I/O itself. Each method adds the file to `sources` anew.
pub trait Loader {
    /// The file that `{$include name}` in the file `from` means.
    fn include(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError>;

    /// The user's own unit of this name, in any letter case, for a `uses` in the file `from`.
    fn user_unit(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError>;

    /// The library's unit of this name, in any letter case.
    fn library_unit(&mut self, sources: &mut Sources, name: &str) -> Option<FileId>;

    /// The unit of this name among Free Pascal's sources.
    fn packaged_unit(&mut self, sources: &mut Sources, name: &str) -> Result<FileId, LoadError>;

    /// Whether those sources have been found.
    fn has_packages(&mut self) -> bool;

    /// The names of the library's units.
    fn library_units(&self) -> Vec<String>;

    /// The value of an environment variable.
    fn environment(&self, name: &str) -> Option<String>;

    /// In seconds since 1970.
    fn build_time(&self) -> u64;
}

/// Loads `name` as it is, or else from the first of the folders that has it.
pub fn search_folders(
    name: &str,
    folders: &[String],
    mut load: impl FnMut(&str) -> Result<FileId, LoadError>,
) -> Result<FileId, LoadError> {
    let paths = std::iter::once(name.to_string()).chain(folders.iter().map(|folder| format!("{folder}/{name}")));
    paths.map(|path| load(&path)).find(|found| *found != Err(LoadError::NotFound)).unwrap_or(Err(LoadError::NotFound))
}
