//! What the tests share: a folder to work in, running commands, and finding tools and data files.

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub const PASQ: &str = env!("CARGO_BIN_EXE_pasq");
pub const HELLO: &str = "program Hello;\nbegin\n  WriteLn('hello')\nend.\n";

/// A temporary folder, which is the current one for the commands run in it.
pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    /// With these files in it, each a name and a text.
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into()
    }

    /// Sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A command that is killed if it hangs, finds pasq on its `PATH`, and leaves the user's cache alone.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let paths = [Path::new(PASQ).parent().unwrap().as_os_str(), &env::var_os("PATH").unwrap_or_default()];
        let mut command = Command::new("timeout");
        command.args(["-s", "KILL", "240"]).arg(program).current_dir(self.0.path());
        command.env("PATH", paths.join(OsStr::new(":"))).env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// Runs pasq with arguments that spaces separate.
    pub fn pasq(&self, arguments: &str) -> Outcome {
        run(self.command(PASQ).args(arguments.split_whitespace()), b"")
    }

    pub fn shell(&self, script: &str) -> Outcome {
        run(self.command("sh").args(["-c", script]), b"")
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
    let output = command.stdin(stdin).output().unwrap();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into());
    Outcome { status: output.status.code(), bytes: output.stdout, stdout, stderr }
}

impl Outcome {
    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.output()).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, words: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(words), "exit {:?}: {}", self.status, self.stderr);
    }
}

/// Whether the tools are installed. If not, the test is to be skipped, which this announces, and under CI forbids.
pub fn have(tools: &[&str]) -> bool {
    let paths = env::var_os("PATH").unwrap_or_default();
    tools.iter().all(|tool| is_installed(tool, env::split_paths(&paths).any(|folder| folder.join(tool).is_file())))
}

/// The same for anything else that a test needs.
pub fn is_installed(name: &str, is_found: bool) -> bool {
    if is_found {
        return true;
    }
    assert!(env::var_os("CI").is_none(), "`{name}` is not installed");
    // The test runner would swallow `eprintln!`.
    let test = std::thread::current();
    let note = format!("skipped {}: `{name}` is not installed\n", test.name().unwrap_or("a test"));
    std::io::stderr().write_all(note.as_bytes()).unwrap();
    false
}

/// The architecture that this machine is not, if the tools to build and run for it are there.
pub fn other_target() -> Option<String> {
    let other = if cfg!(target_arch = "aarch64") { "x86_64" } else { "aarch64" };
    have(&[&format!("{other}-linux-gnu-gcc"), &format!("qemu-{other}")]).then(|| format!("{other}-linux-gnu"))
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with this extension in and below a folder, sorted.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}
