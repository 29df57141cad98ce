//! Finds units and include files among Free Pascal's sources, where those are installed.
//!
//! A package keeps its files under `src`, with a folder for each system where they differ.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::codegen::Architecture;

const USUAL_ROOTS: [&str; 4] =
    ["/usr/share/fpcsrc/3.2.2", "/usr/share/fpcsrc", "/usr/local/share/fpcsrc", "/usr/lib/fpc/src"];

/// Best first. A folder that is in neither list counts as being for every system, after these.
const OWN_SYSTEM: [&str; 2] = ["linux", "unix"];
const OTHER_SYSTEMS: &str = "aix amicommon amiga android aros atari beos bsd darwin dragonfly dummy embedded emx \
    examples freebsd gba go32v2 haiku macos macosx morphos msdos nativent nds netbsd netware netwcomn netwlibc openbsd \
    os2 os2commn palmos solaris symbian tests watcom wii win win16 win32 win64 wince windows";

/// How the names start of the packages that no Linux program can use.
const FOR_OTHER_SYSTEMS: &str = "ami aros cocoaint iosxlocale libgbafpc libndsfpc libogcfpc morphunits nvapi objcrtl \
    os2units os4units palmunits tosunits univint winceunits winunits";
/// The folders of the run-time library whose units do not depend on its inner workings.
const PLAIN_RTL_FOLDERS: [&str; 5] = ["linux", "unix", "objpas", "inc", "charmaps"];

pub struct Packages {
    /// Each with the package that it is part of, best first.
    folders: Vec<(usize, PathBuf)>,
    /// By file name in lower case: the position of each folder that has such a file, and the path.
    files: FxHashMap<String, Vec<(usize, PathBuf)>>,
}

impl Packages {
    /// `None` unless `root`, or else one of the usual places, has the sources.
    pub fn find(root: Option<&Path>, architecture: Architecture) -> Option<Packages> {
        let usual = USUAL_ROOTS.iter().map(Path::new).filter(|_| root.is_none());
        let root = root.into_iter().chain(usual).find(|root| root.join("packages").is_dir())?;
        let mut packages = Packages { folders: Vec::new(), files: FxHashMap::default() };
        let processor = match architecture {
            Architecture::X86_64 => "x86_64",
            Architecture::Aarch64 => "aarch64",
        };
        for folder in [&format!("linux/{processor}"), processor].into_iter().chain(PLAIN_RTL_FOLDERS) {
            packages.add(0, root.join("rtl").join(folder));
        }
        for (package, (path, _)) in (1..).zip(entries(&root.join("packages"))) {
            if !FOR_OTHER_SYSTEMS.split_whitespace().any(|other| name_of(&path).starts_with(other)) {
                packages.add_tree(package, path.join("src"));
            }
        }
        Some(packages)
    }

    /// Gives the folders within it.
    fn add(&mut self, package: usize, folder: PathBuf) -> Vec<PathBuf> {
        let (inner, files): (Vec<_>, Vec<_>) = entries(&folder).into_iter().partition(|&(_, is_folder)| is_folder);
        for (path, _) in files {
            self.files.entry(name_of(&path)).or_default().push((self.folders.len(), path));
        }
        self.folders.push((package, folder));
        inner.into_iter().map(|(path, _)| path).collect()
    }

    fn add_tree(&mut self, package: usize, folder: PathBuf) {
        for inner in self.add(package, folder) {
            if !OTHER_SYSTEMS.split_whitespace().any(|other| other == name_of(&inner)) {
                self.add_tree(package, inner);
            }
        }
    }

    /// The best file of this name. With `beside`, it must belong to the same package as that file.
    pub fn file(&self, name: &str, beside: Option<&Path>) -> Option<&Path> {
        let package =
            beside.map(|file| self.folders.iter().find(|(_, folder)| file.starts_with(folder)).map(|it| it.0));
        let rank = |&(folder, _): &&(usize, PathBuf)| {
            let system = name_of(&self.folders[*folder].1);
            OWN_SYSTEM.iter().take_while(|&&own| own != system).count()
        };
        let found = self.files.get(&name.to_ascii_lowercase())?.iter();
        let found = found.filter(|(folder, _)| package.is_none_or(|package| package == Some(self.folders[*folder].0)));
        found.min_by_key(rank).map(|(_, path)| &**path)
    }
}

/// Whether the file lies among the sources of one of Free Pascal's packages.
pub fn holds(file: &Path) -> bool {
    let is_of_package = |src: &Path| src.ancestors().nth(2).is_some_and(|root| root.ends_with("packages"));
    file.ancestors().any(|src| src.ends_with("src") && is_of_package(src) && src.with_file_name("fpmake.pp").exists())
}

/// Whether the script that builds the file's package gives that mode to all its units.
pub fn is_built_as_objfpc(file: &Path) -> bool {
    let script = file.ancestors().find(|folder| folder.ends_with("src")).map(|src| src.with_file_name("fpmake.pp"));
    script.and_then(|path| fs::read(path).ok()).is_some_and(|text| String::from_utf8_lossy(&text).contains("'-S2h'"))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// In order, each with whether it is a folder. Links are not followed, so no search goes round in a circle.
fn entries(folder: &Path) -> Vec<(PathBuf, bool)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<_> =
        entries.map(|entry| (entry.path(), entry.file_type().is_ok_and(|it| it.is_dir()))).collect();
    entries.sort();
    entries
}
