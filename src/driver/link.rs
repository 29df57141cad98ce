//! Links a program's object with the runtime and the C library.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::Failure;
use super::output::{scratch_folder, write_scratch};
use super::runtime::{self, HOST_LINKER_ARGUMENTS};
use super::toolchain::{Tool, chosen_c_compiler};
use crate::codegen::Architecture;

/// What is linked in besides the program and the runtime.
#[derive(Clone, Debug, Default)]
pub struct LinkInputs {
    /// The executable is to have no symbols.
    pub strips: bool,
    pub objects: Vec<PathBuf>,
    pub libraries: Vec<String>,
    pub library_paths: Vec<PathBuf>,
}

/// A linked program in a temporary folder, which goes with it.
pub struct Executable {
    pub(super) folder: TempDir,
    pub(super) architecture: Architecture,
}

impl Executable {
    pub(super) fn path(&self) -> PathBuf {
        self.folder.path().join("program")
    }
}

pub fn link(object: &[u8], architecture: Architecture, inputs: &LinkInputs) -> Result<Executable, Failure> {
    let executable = Executable { folder: scratch_folder()?, architecture };
    let program = executable.folder.path().join("program.o");
    write_scratch(&program, object)?;
    let objects = [program, runtime::object(architecture, executable.folder.path())?];
    let is_plain = architecture == Architecture::HOST
        && inputs.objects.is_empty()
        && inputs.other_libraries().next().is_none()
        && chosen_c_compiler().is_none();
    if !(is_plain && link_directly(&objects, inputs, &executable.path())) {
        let mut compiler = Tool::c_compiler(architecture, executable.folder.path());
        compiler.command.args(["-no-pie", "-Wl,--gc-sections", "-o"]).arg(executable.path()).args(&objects);
        compiler.command.args(inputs.arguments()).arg("-lm");
        compiler.run("cannot link the program")?;
    }
    Ok(executable)
}

/// Halves the time of a small link by going round the C compiler. That works while the system is as it was when
/// pasq was built; if not, or if the link is at fault, the C compiler gets its turn.
fn link_directly(objects: &[PathBuf], inputs: &LinkInputs, output: &Path) -> bool {
    let Some(gap) = HOST_LINKER_ARGUMENTS.iter().position(|&argument| argument == "/dev/null") else { return false };
    let run = |linker| {
        let mut command = Command::new(linker);
        command.args(&HOST_LINKER_ARGUMENTS[..gap]).args(objects).args(&HOST_LINKER_ARGUMENTS[gap + 1..]);
        command
            .args(inputs.arguments())
            .args(["--gc-sections", "-o"])
            .arg(output)
            .stdin(Stdio::null())
            .stderr(Stdio::null())
            .status()
    };
    run("ld.gold").or_else(|_| run("ld")).is_ok_and(|status| status.success())
}

impl LinkInputs {
    /// Than the two that every program has. Naming one again makes the linker read it again.
    fn other_libraries(&self) -> impl Iterator<Item = &String> {
        self.libraries.iter().filter(|name| !["c", "m"].contains(&name.as_str()))
    }

    fn arguments(&self) -> impl Iterator<Item = OsString> {
        // With `./` before it, no name is taken for an option.
        let objects = self.objects.iter().map(|path| Path::new(".").join(path).into_os_string());
        let paths = self.library_paths.iter().flat_map(|path| ["-L".into(), path.into()]);
        let libraries = self.other_libraries().map(|name| format!("-l{name}").into());
        objects.chain(paths).chain(libraries).chain(self.strips.then(|| "-s".into()))
    }
}
