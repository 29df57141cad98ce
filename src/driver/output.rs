//! Writes files so that a failed, interrupted or concurrent build never leaves half of one, and never loses a source.

use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::{env, fs};

use rustix::fs::{StatVfsMountFlags, statvfs};
use tempfile::TempDir;

use super::Failure;
use super::failure::cannot;

pub const PLAIN: u32 = 0o666;
pub const EXECUTABLE: u32 = 0o777;

/// Refuses an output that is one of the `inputs` under any name, or some other Pascal file.
pub fn protect<'a>(output: &Path, mut inputs: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
    let identity = |path: &Path| fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|it| (it.dev(), it.ino()));
    let Some(existing) = identity(output) else { return Ok(()) };
    let is_pascal = is_source_name(output) || fs::canonicalize(output).is_ok_and(|real| is_source_name(&real));
    if is_pascal || inputs.any(|input| identity(input) == Some(existing)) {
        let message = format!("the output `{}` would overwrite a source file", output.display());
        return Err(Failure::with_help(message, "give the output another name"));
    }
    Ok(())
}

/// `mode` is before the umask.
pub fn write_atomically(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    // A device or a pipe, such as /dev/null, must not be replaced.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| Path::new(".").join(path));
    let folder = path.parent().unwrap_or(Path::new("."));
    let permissions = fs::Permissions::from_mode(mode);
    let made = tempfile::Builder::new().prefix(".pasq").permissions(permissions).tempfile_in(folder);
    // The name of the temporary file would mean nothing to the user.
    let mut file = made.map_err(|error| io::Error::from(error.kind()))?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}

/// A private folder that goes when it is dropped, in the first of the usual places where a program can be written
/// and run.
pub fn scratch_folder() -> Result<TempDir, Failure> {
    let chosen = env::var_os("TMPDIR").filter(|path| !path.is_empty()).map(PathBuf::from);
    let mut places: Vec<_> = chosen.into_iter().chain(["/tmp", "/var/tmp", "."].map(PathBuf::from)).collect();
    places.sort_by_key(|place| is_cramped_or_noexec(place));
    let make = |place| tempfile::Builder::new().prefix("pasq").tempdir_in(place);
    make(&places[0]).or_else(|error| {
        places[1..].iter().find_map(|place| make(place).ok()).ok_or_else(|| {
            let message = cannot("make a temporary folder in", &places[0], &error.kind().into());
            Failure::with_help(message, "set TMPDIR to a folder that you can write to")
        })
    })
}

fn is_cramped_or_noexec(place: &Path) -> bool {
    const ROOM: u64 = 1 << 20;
    // A file system without blocks does not count its room.
    statvfs(place).is_ok_and(|system| {
        system.f_flag.contains(StatVfsMountFlags::NOEXEC)
            || (system.f_blocks > 0 && system.f_bavail.saturating_mul(system.f_frsize) < ROOM)
    })
}

pub fn write_scratch(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    fs::write(path, bytes).map_err(|error| Failure::io("write", path, &error))
}

pub const SOURCE_EXTENSIONS: &[&str] = &["pas", "pp", "p", "inc", "dpr", "lpr"];

/// Whether the name is that of a Pascal file.
pub fn is_source_name(path: &Path) -> bool {
    path.extension().is_some_and(|found| SOURCE_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
}
