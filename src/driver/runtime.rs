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
