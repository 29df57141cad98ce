//! Finds and reads source files.
//!
//! A unit or an include file is looked for beside the file that names it, beside the main file, along the search
//! path, and in the current folder. Letter case is ignored, since much Pascal was written where it did not matter.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;
use std::time::UNIX_EPOCH;
use std::{env, fs};

use rustc_hash::FxHashMap;

use super::failure::cannot;
use super::overlay::Overlay;
use super::packages::{self, Packages};
use super::runtime::{UNITS, library_units};
use crate::codegen::Architecture;
use crate::source::{File, FileId, Sources};
use crate::syntax::{LoadError, Loader};

const UNIT_SUFFIXES: &[&str] = &[".pas", ".pp", ".p"];
const INCLUDE_SUFFIXES: &[&str] = &["", ".inc", ".pas", ".pp"];

#[derive(Clone, Debug, Default)]
pub struct SearchPaths {
    pub units: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    /// Free Pascal's sources, if they are not in a usual place.
    pub packages: Option<PathBuf>,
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

pub fn load_from(overlay: Option<&Overlay>, sources: &mut Sources, path: &Path) -> Result<FileId, String> {
    match overlay.and_then(|overlay| overlay.get(path)) {
        Some(bytes) => Ok(sources.add(path, bytes, false)),
        None => load(sources, path),
    }
}

pub struct FileLoader<'a> {
    main: FileId,
    paths: &'a SearchPaths,
    architecture: Architecture,
    /// Listed when a unit is first missed.
    packages: OnceLock<Option<Packages>>,
    overlay: Option<&'a Overlay>,
    listings: Listings,
}

impl<'a> FileLoader<'a> {
    pub fn new(main: FileId, paths: &'a SearchPaths, architecture: Architecture) -> FileLoader<'a> {
        FileLoader {
            main,
            paths,
            architecture,
            packages: OnceLock::new(),
            overlay: None,
            listings: Listings::default(),
        }
    }

    pub fn with(self, overlay: &'a Overlay) -> FileLoader<'a> {
        FileLoader { overlay: Some(overlay), ..self }
    }

    fn load_packaged(&self, sources: &mut Sources, path: Option<PathBuf>) -> Result<FileId, LoadError> {
        let path = path.ok_or(LoadError::NotFound)?;
        let file = load_from(self.overlay, sources, &path).map_err(LoadError::Unreadable)?;
        sources.mark_as_packaged(file, packages::is_built_as_objfpc(&path));
        Ok(file)
    }

    fn packages(&self) -> Option<&Packages> {
        let packages = self.overlay.map_or(&self.packages, |overlay| &overlay.packages);
        packages.get_or_init(|| Packages::find(self.paths.packages.as_deref(), self.architecture)).as_ref()
    }

    fn packaged_file(&self, name: &str, suffixes: &[&str], beside: Option<&Path>) -> Option<PathBuf> {
        suffixes.iter().find_map(|suffix| self.packages()?.file(&format!("{name}{suffix}"), beside)).map(Path::to_owned)
    }

    fn search(
        &self,
        sources: &Sources,
        from: FileId,
        paths: &[PathBuf],
        name: &str,
        suffixes: &[&str],
    ) -> Vec<PathBuf> {
        let beside = [from, self.main].map(|file| sources.file(file).path.parent().unwrap_or(Path::new("")));
        // What lies beside a package's file is found as part of the package, and so after the library.
        let beside = beside.into_iter().skip(usize::from(sources.file(from).is_packaged));
        let folders = beside.chain(paths.iter().map(PathBuf::as_path)).chain([Path::new("")]);
        let find =
            |folder, name: String| self.listings.find(folder, &name).or_else(|| self.overlay?.find(folder, &name));
        let in_folder = |folder| suffixes.iter().filter_map(move |suffix| find(folder, format!("{name}{suffix}")));
        folders.flat_map(in_folder).collect()
    }
}

impl Loader for FileLoader<'_> {
    fn include(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError> {
        if sources.file(from).is_library {
            return library_file(sources, name).ok_or(LoadError::NotFound);
        }
        let (name, File { path, is_packaged, .. }) = (name.replace('\\', "/"), sources.file(from));
        let in_package = || {
            let beside = INCLUDE_SUFFIXES
                .iter()
                .find_map(|suffix| self.listings.find(path.parent()?, &format!("{name}{suffix}")));
            beside.or_else(|| self.packaged_file(&name, INCLUDE_SUFFIXES, Some(path)))
        };
        if *is_packaged {
            return self.load_packaged(sources, in_package());
        }
        let found = self.search(sources, from, &self.paths.includes, &name, INCLUDE_SUFFIXES);
        let file = load_from(self.overlay, sources, found.first().ok_or(LoadError::NotFound)?)
            .map_err(LoadError::Unreadable)?;
        if sources.file(from).lies_in_package {
            sources.mark_as_lying_in_package(file);
        }
        Ok(file)
    }

    fn user_unit(&mut self, sources: &mut Sources, name: &str, from: FileId) -> Result<FileId, LoadError> {
        let found = self.search(sources, from, &self.paths.units, name, UNIT_SUFFIXES);
        // A program in `math.pas` that uses Math means the library's.
        let main = fs::canonicalize(&sources.file(self.main).path).ok();
        let path = found.iter().find(|path| fs::canonicalize(path).ok() != main);
        let path = path.ok_or(LoadError::NotFound)?;
        let file = load_from(self.overlay, sources, path).map_err(LoadError::Unreadable)?;
        if packages::holds(path) {
            sources.mark_as_lying_in_package(file);
        }
        Ok(file)
    }

    fn library_unit(&mut self, sources: &mut Sources, name: &str) -> Option<FileId> {
        library_file(sources, &format!("{name}.pas"))
    }

    fn packaged_unit(&mut self, sources: &mut Sources, name: &str) -> Result<FileId, LoadError> {
        self.load_packaged(sources, self.packaged_file(name, UNIT_SUFFIXES, None))
    }

    fn has_packages(&mut self) -> bool {
        self.packages().is_some()
    }

    fn library_units(&self) -> Vec<String> {
        if let Some(folder) = library_folder() {
            let names = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
            return names.filter_map(|name| Some(name.to_str()?.strip_suffix(".pas")?.to_owned())).collect();
        }
        library_units().map(|(name, _)| name.into()).collect()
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

/// Whoever works on the library need not rebuild the compiler for each change.
fn library_folder() -> Option<PathBuf> {
    env::var_os("PASQ_UNITS").filter(|_| cfg!(debug_assertions)).map(PathBuf::from)
}

fn library_file(sources: &mut Sources, name: &str) -> Option<FileId> {
    if let Some(folder) = library_folder() {
        let name = name.to_ascii_lowercase();
        return fs::read(folder.join(&name)).ok().map(|bytes| sources.add(name, &bytes, true));
    }
    let (name, bytes) = UNITS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some(sources.add(name, bytes, true))
}

/// The names in each folder that has been searched, by their spellings in lower case.
#[derive(Default)]
struct Listings(RefCell<FxHashMap<PathBuf, FxHashMap<OsString, OsString>>>);

impl Listings {
    /// The file `name` under `folder`. Where a part of the name does not exist, one that differs only in case will do.
    fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let step = |folder: PathBuf, part: Component| {
            let exact = folder.join(part);
            if exact.exists() {
                return Some(exact);
            }
            let mut listings = self.0.borrow_mut();
            let names = listings.entry(folder.clone()).or_insert_with(|| list(&folder));
            names.get(&part.as_os_str().to_ascii_lowercase()).map(|entry| folder.join(entry))
        };
        Path::new(name).components().try_fold(folder.to_owned(), step).filter(|path| path.is_file())
    }
}

/// Of names that differ only in case, the least counts.
fn list(folder: &Path) -> FxHashMap<OsString, OsString> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    names.sort_unstable();
    names.into_iter().rev().map(|name| (name.to_ascii_lowercase(), name)).collect()
}
