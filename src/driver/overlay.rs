//! The texts in an editor, which stand for the files of the same names.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::packages::Packages;

#[derive(Clone, Default)]
pub struct Overlay {
    /// By [`resolved`] paths, as they would be saved.
    pub files: FxHashMap<PathBuf, Arc<[u8]>>,
    /// Listed once for all the edits.
    pub(super) packages: Arc<OnceLock<Option<Packages>>>,
}

impl Overlay {
    pub(super) fn get(&self, path: &Path) -> Option<&[u8]> {
        (!self.files.is_empty()).then(|| self.files.get(&resolved(path))).flatten().map(|bytes| &**bytes)
    }

    /// One that has not been saved yet, in any letter case.
    pub(super) fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let is_named = |path: &&PathBuf| path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name));
        self.files.keys().filter(is_named).filter(|path| path.parent() == Some(&resolved(folder))).min().cloned()
    }
}

/// The one path that all names of a file come to, whether or not it exists.
pub fn resolved(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let beside = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(&path).ok().or_else(beside).unwrap_or_else(|| std::path::absolute(&path).unwrap_or(path))
}
