//! Finds and reads source files.
//!
//! A unit or an include file is looked for beside the file that names it, beside the main file, along the search
//! path, and in the current folder. Letter case is ignored, since much Pascal was written where it did not matter.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;
use std::time::UNIX_EPOCH;
use std::{env, fs};

use super::failure::cannot;
use super::runtime::UNITS;
use crate::source::{FileId, Sources};
use crate::syntax::{LoadError, Loader};

const UNIT_SUFFIXES: &[&str] = &[".pas", ".pp", ".p"];
const INCLUDE_SUFFIXES: &[&str] = &["", ".inc", ".pas", ".pp"];

#[derive(Clone, Debug, Default)]
pub struct SearchPaths {
    pub units: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
}

pub fn load(sources: &mut Sources, path: &Path) -> Result<FileId, String> {
    let read = || -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        fs::File::open(path)?.take(Sources::MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let bytes = read().map_err(|error| cannot("read", path, &error))?;
    if bytes.len() > Sources::MAX_FILE_SIZE {
        return Err(format!("`{}` is larger than {} MB", path.display(), Sources::MAX_FILE_SIZE >> 20));
    }
    Ok(sources.add(path, &bytes, false))
}

pub struct FileLoader<'a> {
    pub main: FileId,
    pub paths: &'a SearchPaths,
}

impl FileLoader<'_> {
    fn search(
        &self,
        sources: &Sources,
        from: FileId,
        paths: &[PathBuf],
        name: &str,
        suffixes: &[&str],
    ) -> Vec<PathBuf> {
        let beside = [from, self.main].map(|file| sources.file(file).path.parent().unwrap_or(Path::new("")));
        let folders = beside.into_iter().chain(paths.iter().map(PathBuf::as_path)).chain([Path::new("")]);
        let in_folder = |folder| suffixes.iter().filter_map(move |suffix| find(folder, &format!("{name}{suffix}")));
        folders.flat_map(in_folder).collect()
    }
}

impl Loader for FileLoader<'_> {
    fn include(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError> {
        if sources.file(from).is_library {
            return library_file(sources, name).ok_or(LoadError::NotFound);
        }
        let found = self.search(sources, from, &self.paths.includes, &name.replace('\\', "/"), INCLUDE_SUFFIXES);
        load(sources, found.first().ok_or(LoadError::NotFound)?).map_err(LoadError::Unreadable)
    }

    fn user_unit(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError> {
        let found = self.search(sources, from, &self.paths.units, name, UNIT_SUFFIXES);
        // A program in `math.pas` that uses Math means the library's.
        let main = fs::canonicalize(&sources.file(self.main).path).ok();
        let path = found.iter().find(|path| fs::canonicalize(path).ok() != main);
        load(sources, path.ok_or(LoadError::NotFound)?).map_err(LoadError::Unreadable)
    }

    fn library_unit(&mut self, sources: &mut Sources, name: &str) -> Option<FileId> {
        library_file(sources, &format!("{name}.pas"))
    }

    fn library_units(&self) -> Vec<String> {
        UNITS.iter().filter_map(|(name, _)| name.strip_suffix(".pas")).map(String::from).collect()
    }

    fn environment(&self, name: &str) -> Option<String> {
        let value = env::var_os(name).or_else(|| env::var_os(name.to_ascii_uppercase()))?;
        Some(value.to_string_lossy().into_owned())
    }

    /// The clock is read once, so that the builds which one command compares agree.
    fn build_time(&self) -> u64 {
        static TIME: OnceLock<u64> = OnceLock::new();
        let now = || UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs());
        *TIME.get_or_init(|| self.environment("SOURCE_DATE_EPOCH").and_then(|it| it.parse().ok()).unwrap_or_else(now))
    }
}

fn library_file(sources: &mut Sources, name: &str) -> Option<FileId> {
    // Whoever works on the library need not rebuild the compiler for each change.
    if let Some(folder) = env::var_os("PASQ_UNITS").filter(|_| cfg!(debug_assertions)) {
        let name = name.to_ascii_lowercase();
        return fs::read(Path::new(&folder).join(&name)).ok().map(|bytes| sources.add(name, &bytes, true));
    }
    let (name, bytes) = UNITS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some(sources.add(name, bytes, true))
}

/// The file `name` under `folder`. Where a part of the name does not exist, one that differs only in case will do.
fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let step = |folder: PathBuf, part: Component| {
        let exact = folder.join(part);
        if exact.exists() {
            return Some(exact);
        }
        let entries = fs::read_dir(Path::new(".").join(&folder)).ok()?.flatten().map(|entry| entry.file_name());
        entries.filter(|entry| entry.eq_ignore_ascii_case(part)).min().map(|entry| folder.join(entry))
    };
    Path::new(name).components().try_fold(folder.to_owned(), step).filter(|path| path.is_file())
}
