//! The runtime that is embedded in the binary, and its object file for each target.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::output::{PLAIN, write_atomically, write_scratch};
use super::toolchain::Tool;
use super::{Failure, triple};
use crate::codegen::Architecture;

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

/// The runtime's object file: in the cache, or else made in the folder `scratch`.
pub fn object(architecture: Architecture, scratch: &Path) -> Result<PathBuf, Failure> {
    let path = scratch.join("runtime.o");
    if architecture == Architecture::HOST {
        return write_scratch(&path, HOST_OBJECT).map(|()| path);
    }
    let mut compiler = Tool::c_compiler(architecture, scratch);
    let cached = cache_folder().map(|folder| folder.join(cache_name(architecture, &compiler)));
    if let Some(cached) = cached.as_ref().filter(|cached| cached.is_file()) {
        return Ok(cached.clone());
    }
    CORE.iter().try_for_each(|(name, text)| write_scratch(&scratch.join(name), text))?;
    compiler.command.args(C_FLAGS).arg("-c").arg(scratch.join("runtime.c")).arg("-o").arg(&path);
    compiler.run(&format!("cannot compile the runtime for {}", triple(architecture)))?;
    if let Some(cached) = cached {
        // Without a cache the next build is slower, and no more.
        let _ = keep(&path, &cached);
    }
    Ok(path)
}

/// The name of each of the library's units, in lower case, and its text.
pub fn library_units() -> impl Iterator<Item = (&'static str, &'static [u8])> {
    UNITS.iter().filter_map(|&(name, text)| Some((name.strip_suffix(".pas")?, text)))
}

/// Where an editor can read the library's sources, once they have been written.
pub fn library_copy() -> PathBuf {
    let mut hasher = DefaultHasher::new();
    UNITS.hash(&mut hasher);
    cache_folder().unwrap_or_else(|| env::temp_dir().join("pasq")).join(format!("library-{:016x}", hasher.finish()))
}

/// They are read-only, since a change to them would have no effect.
pub fn write_library_copy(folder: &Path) -> Result<(), Failure> {
    const READ_ONLY: u32 = 0o444;
    let missing = UNITS.iter().map(|(name, text)| (folder.join(name), text)).filter(|(path, _)| !path.is_file());
    let write = || missing.into_iter().try_for_each(|(path, text)| write_atomically(&path, text, READ_ONLY));
    fs::create_dir_all(folder).and_then(|()| write()).map_err(|error| Failure::io("write", folder, &error))
}

fn keep(object: &Path, cached: &Path) -> std::io::Result<()> {
    cached.parent().map(fs::create_dir_all).transpose()?;
    write_atomically(cached, &fs::read(object)?, PLAIN)
}

fn cache_folder() -> Option<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")))?.join("pasq"))
}

fn cache_name(architecture: Architecture, compiler: &Tool) -> String {
    let mut hasher = DefaultHasher::new();
    (CORE, C_FLAGS, &compiler.name).hash(&mut hasher);
    format!("runtime-{}-{:016x}.o", triple(architecture), hasher.finish())
}
