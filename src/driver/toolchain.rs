//! The outside programs that pasq calls for each target, and what to say when one is missing.

use std::ffi::OsString;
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
    /// As the user knows it.
    pub name: OsString,
    /// What to do if it is missing.
    remedy: String,
}

/// The value of `PASQ_CC`, unless that is blank.
pub fn chosen_c_compiler() -> Option<OsString> {
    std::env::var_os("PASQ_CC").filter(|chosen| !chosen.as_encoded_bytes().trim_ascii().is_empty())
}

impl Tool {
    /// `PASQ_CC`, or else the usual one. It keeps its own temporary files in `scratch`.
    pub fn c_compiler(architecture: Architecture, scratch: &Path) -> Tool {
        let mut tool =
            chosen_c_compiler().map_or_else(|| Tool::for_target(architecture, "cc", "gcc", "gcc"), Tool::chosen);
        tool.command.env("TMPDIR", scratch);
        tool
    }

    /// A value of several words is a command for the shell, as `CC` is for make, unless a file has that very name.
    fn chosen(name: OsString) -> Tool {
        let mut command = Command::new(&name);
        if name.as_encoded_bytes().iter().any(u8::is_ascii_whitespace) && !Path::new(&name).is_file() {
            let mut script = name.clone();
            script.push(r#" "$@""#);
            command = Command::new("/bin/sh");
            command.arg("-c").arg(script).arg("PASQ_CC");
        }
        Tool { command, name, remedy: "PASQ_CC names it; correct that, or unset it".into() }
    }

    fn from_package(name: impl Into<OsString>, package: &str) -> Tool {
        let (name, remedy) = (name.into(), format!("install it; on Debian or Ubuntu: apt install {package}"));
        Tool { command: Command::new(&name), name, remedy }
    }

    pub fn disassembler(architecture: Architecture) -> Tool {
        Tool::for_target(architecture, "objdump", "objdump", "binutils")
    }

    /// Runs a program of another architecture, once that is added as an argument.
    pub fn emulator(architecture: Architecture) -> Tool {
        let triple = triple(architecture);
        let mut tool = Tool::from_package(format!("qemu-{}", triple.trim_end_matches("-linux-gnu")), "qemu-user");
        tool.command.arg("-L").arg(Path::new("/usr").join(triple));
        tool
    }

    pub fn program(path: &Path) -> Tool {
        Tool::from_package(path, "libc6")
    }

    fn for_target(architecture: Architecture, native: &str, cross: &str, package: &str) -> Tool {
        if architecture == Architecture::HOST {
            return Tool::from_package(native, package);
        }
        let triple = triple(architecture);
        Tool::from_package(format!("{triple}-{cross}"), &format!("{package}-{}", triple.replace('_', "-")))
    }

    /// Its standard output. If it fails, the error is `complaint` and the tool's own words.
    pub fn run(&mut self, complaint: &str) -> Result<Vec<u8>, Failure> {
        let output = self.command.stdin(Stdio::null()).output().map_err(|error| self.cannot_start(&error))?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let (name, words) = (self.name.display(), String::from_utf8_lossy(&output.stderr));
        Err(Failure::error(format!("{complaint}; `{name}` says:\n{}", words.trim_end())))
    }

    pub fn cannot_start(&self, error: &std::io::Error) -> Failure {
        let name = Path::new(&self.name);
        if error.kind() != ErrorKind::NotFound {
            return Failure::io("run", name, error);
        }
        Failure::with_help(format!("cannot find `{}`", name.display()), self.remedy.clone())
    }
}
