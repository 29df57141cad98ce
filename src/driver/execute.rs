//! Runs linked programs.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use super::toolchain::Tool;
use super::{Executable, Failure};
use crate::codegen::Architecture;

impl Executable {
    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        fs::read(self.path()).map_err(|error| Failure::io("read", &self.path(), &error))
    }

    /// Runs the program in pasq's stead, under the name `name`, and gives its exit status.
    pub fn hand_over(self, name: &Path, arguments: &[OsString]) -> Result<u8, Failure> {
        // Becoming the program passes signals on, and leaves no file behind however it ends.
        if self.architecture == Architecture::HOST
            && let Ok(file) = File::open(self.path())
            && let open = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()))
            && open.exists()
        {
            drop(self);
            let error = Tool::program(&open).command.arg0(name).args(arguments).exec();
            return Err(Failure::io("run", name, &error));
        }
        let mut tool = self.launcher();
        tool.command.args(arguments).status().map(exit_status).map_err(|error| tool.cannot_start(&error))
    }

    pub(super) fn launcher(&self) -> Tool {
        if self.architecture == Architecture::HOST {
            return Tool::program(&self.path());
        }
        let mut emulator = Tool::emulator(self.architecture);
        emulator.command.arg(self.path());
        emulator
    }
}

/// As a shell gives it.
pub(super) fn exit_status(status: ExitStatus) -> u8 {
    status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8
}
