//! Runs linked programs.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use super::toolchain::Tool;
use super::{Executable, Failure, relay};
use crate::codegen::Architecture;

impl Executable {
    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        fs::read(self.path()).map_err(|error| Failure::io("read", &self.path(), &error))
    }

    /// Runs the program in pasq's stead, under the name `name`, and gives its exit status. One that `may_ask_its_path`
    /// has a file of that name for as long as it runs.
    pub fn hand_over(self, name: &Path, arguments: &[OsString], may_ask_its_path: bool) -> Result<u8, Failure> {
        // Becoming the program leaves no file behind, however it ends.
        if self.architecture == Architecture::HOST
            && !may_ask_its_path
            && let Ok(file) = File::open(self.path())
            && let open = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()))
            && open.exists()
        {
            drop(self);
            let error = Tool::program(&open).command.arg0(name).args(arguments).exec();
            return Err(Failure::io("run", name, &error));
        }
        let path = name.file_name().map_or_else(|| self.path(), |name| self.folder.path().join(name));
        fs::rename(self.path(), &path).map_err(|error| Failure::io("write", &path, &error))?;
        let mut tool = self.launcher(&path, name);
        let status = relay::run(tool.command.args(arguments)).map_err(|error| tool.cannot_start(&error))?;
        drop(self);
        relay::share_fate(status);
        Ok(exit_status(status))
    }

    /// Starts the file at `path`, with `name` as its argument 0.
    pub(super) fn launcher(&self, path: &Path, name: &Path) -> Tool {
        if self.architecture == Architecture::HOST {
            let mut program = Tool::program(path);
            program.command.arg0(name);
            return program;
        }
        let mut emulator = Tool::emulator(self.architecture);
        emulator.command.arg("-0").arg(name).arg(path);
        emulator
    }
}

/// As a shell gives it.
pub(super) fn exit_status(status: ExitStatus) -> u8 {
    status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8
}
