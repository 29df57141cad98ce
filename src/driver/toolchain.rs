//! The outside programs that pasq calls for each target, and what to say when one is missing.

use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use super::Failure;
use crate::codegen::Architecture;

pub fn triple(architecture: Architecture) -> &'static str {
    match architecture {
        Architecture::X86_64 => "x86_64-linux-gnu",
        Architecture::Aarch64 => "aarch64-linux-gnu",
    }
}

pub struct Tool {
    pub command: Command,
    /// The Debian package that has it.
    package: String,
}

impl Tool {
    /// `PASQ_CC`, or else the usual one.
    pub fn c_compiler(architecture: Architecture) -> Tool {
        let mut tool = Tool::for_target(architecture, "cc", "gcc", "gcc");
        if let Some(chosen) = std::env::var_os("PASQ_CC") {
            tool.command = Command::new(chosen);
        }
        tool
    }

    pub fn disassembler(architecture: Architecture) -> Tool {
        Tool::for_target(architecture, "objdump", "objdump", "binutils")
    }

    /// Runs a program of another architecture, once that is added as an argument.
    pub fn emulator(architecture: Architecture) -> Tool {
        let triple = triple(architecture);
        let mut command = Command::new(format!("qemu-{}", triple.trim_end_matches("-linux-gnu")));
        command.arg("-L").arg(Path::new("/usr").join(triple));
        Tool { command, package: "qemu-user".into() }
    }

    pub fn program(path: &Path) -> Tool {
        Tool { command: Command::new(path), package: "libc6".into() }
    }

    fn for_target(architecture: Architecture, native: &str, cross: &str, package: &str) -> Tool {
        if architecture == Architecture::HOST {
            return Tool { command: Command::new(native), package: package.into() };
        }
        let triple = triple(architecture);
        Tool {
            command: Command::new(format!("{triple}-{cross}")),
            package: format!("{package}-{}", triple.replace('_', "-")),
        }
    }

    /// Its standard output. If it fails, the error is `complaint` and the tool's own words.
    pub fn run(&mut self, complaint: &str) -> Result<Vec<u8>, Failure> {
        let output = self.command.stdin(Stdio::null()).output().map_err(|error| self.cannot_start(&error))?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let (name, words) = (self.command.get_program().display(), String::from_utf8_lossy(&output.stderr));
        Err(Failure::error(format!("{complaint}; `{name}` says:\n{}", words.trim_end())))
    }

    pub fn cannot_start(&self, error: &std::io::Error) -> Failure {
        let name = Path::new(self.command.get_program());
        if error.kind() != ErrorKind::NotFound {
            return Failure::io("run", name, error);
        }
        let help = format!("install it; on Debian or Ubuntu: apt install {}", self.package);
        Failure::with_help(format!("cannot find `{}`", name.display()), help)
    }
}
