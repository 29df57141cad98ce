//! The ways to build a program, and what it then does.

use std::fmt;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Seconds of processor time after which a compiler or a program counts as hung.
const PATIENCE: u32 = 20;
/// The limit on the stack, in kilobytes. A program that pasq builds takes 16 times as much by itself.
const USUAL_STACK: u32 = 8192;

/// In kilobytes.
#[derive(Clone, Copy)]
struct Limits {
    stack: u32,
    address_space: u32,
}

const USUAL_LIMITS: Limits = Limits { stack: USUAL_STACK, address_space: 4 << 20 };

#[derive(Clone, Debug, PartialEq)]
pub enum Build {
    /// With these flags, and these settings of variables whose names start with `PASQ_`.
    Pasq(String),
    /// From the quads that these flags give, printed and parsed back.
    ThroughQuads(String),
    FreePascal,
}

impl Build {
    pub fn reference() -> Build {
        Build::Pasq("-O0".into())
    }

    pub fn has_flag(&self, flag: &str) -> bool {
        matches!(self, Build::Pasq(flags) if flags.contains(flag))
    }
}

impl fmt::Display for Build {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Build::Pasq(flags) => write!(out, "pasq {flags}"),
            Build::ThroughQuads(flags) => write!(out, "pasq {flags} --emit quads, then pasq"),
            Build::FreePascal => write!(out, "fpc"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The compiler's status and messages.
    NotBuilt(Option<i32>, String),
    /// The status is `None` after a signal.
    Ran { status: Option<i32>, output: String, errors: String },
}

impl Outcome {
    /// Only pasq, given the Pascal file, words run-time errors alike.
    pub fn agrees(&self, reference: &Outcome, build: &Build) -> bool {
        match (self, reference) {
            (Outcome::Ran { status, output, errors }, Outcome::Ran { status: wanted, output: text, errors: words }) => {
                (status, output) == (wanted, text) && (!matches!(build, Build::Pasq(_)) || reads_as(errors, words))
            }
            // Free Pascal itself crashes on a few programs, and then has no opinion.
            (Outcome::NotBuilt(_, messages), _) => *build == Build::FreePascal && messages.contains("Internal error"),
            _ => false,
        }
    }

    /// Of two accesses through nil that race, either may be the one whose line is reported.
    pub fn without_line_of_nil(self) -> Outcome {
        match self {
            Outcome::Ran { status: status @ Some(216), output, .. } => {
                Outcome::Ran { status, output, errors: String::new() }
            }
            other => other,
        }
    }

    /// It ran to its end, or to an error that a generated program may have.
    pub fn is_orderly(&self) -> bool {
        matches!(self, Outcome::Ran { status: Some(0 | 200 | 201 | 215 | 216), .. })
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tail = |text: &str| {
            text.lines().rev().take(3).collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join(" | ")
        };
        match self {
            Outcome::NotBuilt(status, messages) => {
                write!(out, "the compiler's status is {status:?}: {}", tail(messages))
            }
            Outcome::Ran { status, output, errors } => {
                write!(out, "status {status:?}: {} {}", tail(output), tail(errors))
            }
        }
    }
}

/// A folder in which one program at a time is built and run.
pub struct Workshop {
    pasq: PathBuf,
    folder: tempfile::TempDir,
}

const SOURCE: &str = "random.pas";

impl Workshop {
    pub fn new(pasq: &Path) -> Workshop {
        let pasq = pasq.canonicalize().unwrap_or_else(|error| panic!("cannot find {}: {error}", pasq.display()));
        Workshop { pasq, folder: tempfile::tempdir().expect("a temporary folder") }
    }

    pub fn load(&self, text: &str) {
        fs::write(self.folder.path().join(SOURCE), text).expect("the folder is writable");
    }

    pub fn outcome(&self, build: &Build) -> Outcome {
        let (status, output, errors) = match build {
            Build::Pasq(flags) => self.pasq(&format!("build {SOURCE} --message-format short {flags}")),
            Build::ThroughQuads(flags) => {
                match self.pasq(&format!("build {SOURCE} {flags} --emit quads -o random.quad")) {
                    (Some(0), ..) => self.pasq("build random.quad --verify"),
                    failure => failure,
                }
            }
            // Its optimizer has faults of its own.
            Build::FreePascal => self.execute(Path::new("fpc"), &["-O-", "-ve", "-l-", SOURCE], USUAL_LIMITS),
        };
        if status != Some(0) {
            let complaints = output.lines().chain(errors.lines()).filter(|line| !line.contains("warning:"));
            return Outcome::NotBuilt(status, complaints.collect::<Vec<_>>().join("\n"));
        }
        let (status, output, errors) = if build.has_flag("aarch64") {
            self.execute(Path::new("qemu-aarch64"), &["-L", "/usr/aarch64-linux-gnu", "./random"], USUAL_LIMITS)
        } else {
            let stack = if *build == Build::FreePascal { 16 * USUAL_STACK } else { USUAL_STACK };
            let address_space = if build.has_flag("--checks all") { 16 << 20 } else { USUAL_LIMITS.address_space };
            self.execute(Path::new("./random"), &[], Limits { stack, address_space })
        };
        // The programs do lose blocks.
        let errors = errors.split_inclusive('\n').filter(|line| !line.starts_with("Leak: ")).collect();
        Outcome::Ran { status, output, errors }
    }

    /// Every pass of this pasq.
    pub fn passes(&self) -> Vec<String> {
        let (_, table, _) = self.pasq("passes");
        let names = table.lines().filter_map(|line| line.split_whitespace().next());
        names.filter(|name| name.starts_with(|first: char| first.is_lowercase())).map(String::from).collect()
    }

    /// The passes that change the program at `-O2 --parallel`.
    pub fn passes_that_fire(&self) -> Vec<String> {
        let (_, json, _) = self.pasq(&format!("explain {SOURCE} --json --parallel"));
        let remarks: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap_or_default();
        let applied = remarks.iter().filter(|remark| remark["applied"] == true);
        applied.filter_map(|remark| remark["pass"].as_str().map(String::from)).collect()
    }

    fn pasq(&self, arguments: &str) -> (Option<i32>, String, String) {
        let (settings, flags): (Vec<_>, Vec<_>) = arguments.split_whitespace().partition(|it| it.starts_with("PASQ_"));
        let command = [settings, vec![self.pasq.to_str().expect("the compiler's path is text")], flags].concat();
        self.execute(Path::new("env"), &command, USUAL_LIMITS)
    }

    /// Limits on processor time, memory and the size of the output stop a program that has gone wrong.
    fn execute(&self, program: &Path, arguments: &[&str], limits: Limits) -> (Option<i32>, String, String) {
        let Limits { stack, address_space } = limits;
        let paths = ["stdout", "stderr"].map(|name| self.folder.path().join(name));
        let [output, errors] = paths.each_ref().map(|path| File::create(path).expect("the folder is writable"));
        let mut command = Command::new("sh");
        let limits =
            format!("ulimit -t {PATIENCE}; ulimit -v {address_space}; ulimit -f 50000; ulimit -c 0; ulimit -s {stack}");
        command.arg("-c").arg(format!("{limits}; exec \"$0\" \"$@\""));
        command.arg(program).args(arguments).current_dir(self.folder.path());
        // Every loop that can run on threads should, however short it is.
        command.env("PASQ_THREADS", "3").env("PASQ_MIN_WORK", "0");
        let status = command.stdin(Stdio::null()).stdout(output).stderr(errors).status().expect("there is a shell");
        let [output, errors] = paths.map(|path| String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into());
        (status.code(), output, errors)
    }
}

/// Whether a build reports the error that the unoptimized one does. Its chain may lack the calls that became jumps.
fn reads_as(report: &str, reference: &str) -> bool {
    let is_shortened = |text: &str| text.contains("\n  ... ");
    let (mut lines, mut wanted) = (report.lines(), reference.lines());
    if lines.next() != wanted.next() {
        return false;
    }
    if is_shortened(report) || is_shortened(reference) {
        return lines.next() == wanted.next();
    }
    let routine = |line: &str| line.split_once(", at ").map(|(routine, _)| routine.to_owned());
    let (mut lines, mut last) = (lines.peekable(), None);
    let is_kept_or_jump = |line: &str| {
        let is_own_call = last.replace(routine(line)) == Some(routine(line));
        lines.next_if_eq(&line).is_some() || is_own_call
    };
    wanted.all(is_kept_or_jump) && lines.next().is_none()
}

/// The optional tools that a run may use.
#[derive(Clone, Copy)]
pub struct Tools {
    pub free_pascal: bool,
    pub aarch64: bool,
}

impl Tools {
    pub fn installed() -> Tools {
        let has = |tool, argument| Command::new(tool).arg(argument).output().is_ok_and(|it| it.status.success());
        let aarch64 = has("qemu-aarch64", "--version") && has("aarch64-linux-gnu-gcc", "--version");
        Tools { free_pascal: has("fpc", "-iV"), aarch64 }
    }
}

/// The builds to compare with `-O0` for one seed.
pub fn draw_builds(seed: u64, passes: &[String], tools: Tools) -> Vec<Build> {
    let mut random = fastrand::Rng::with_seed(!seed);
    let alias = format!("--alias {}", ["none", "basic", "insensitive", "sensitive"][random.u8(..4) as usize]);
    let mut some_passes = |counts: std::ops::Range<u32>| {
        let names = (0..random.u32(counts)).map(|_| passes[random.u32(..passes.len() as u32) as usize].as_str());
        names.collect::<Vec<_>>().join(",")
    };
    let unusual = match seed % 10 {
        0 | 2 => format!("--verify {alias} --passes {}", some_passes(3..40)),
        4 | 6 => format!("--verify {alias} --passes promote,copy-prop,{}", some_passes(3..40)),
        8 => format!("-O2 --verify {alias} --disable {}", some_passes(1..6)),
        1 => format!("-O1 {alias}"),
        3 | 5 => format!("-O{} --assert-alias", seed % 10 / 5 * 2),
        7 => "-O2 --backend-opt speed -g".into(),
        _ => "-O2 --cpu native".into(),
    };
    // Half of these give the alias analysis a budget that runs out, at any point from the start to near the end.
    let steps = random.u32(..200).pow(2);
    let unusual = if random.bool() { format!("PASQ_ALIAS_STEPS={steps} {unusual}") } else { unusual };
    let parallel = if random.u8(..9) < 4 { " --parallel" } else { "" };
    let mut builds = vec![Build::Pasq(format!("-O2 --verify{parallel}")), Build::Pasq(unusual)];
    if tools.aarch64 && random.u8(..9) < 4 {
        let level = ["-O2 --parallel", "-O2", "-O2 --parallel", "-O2", "-O0"][random.u8(..5) as usize];
        builds.push(Build::Pasq(format!("{level} --target aarch64-linux-gnu")));
    }
    builds.extend((random.u8(..16) == 0).then(|| Build::ThroughQuads(format!("-O{}", seed % 3))));
    builds.extend((random.u8(..6) == 0 && tools.free_pascal).then_some(Build::FreePascal));
    // The other checks stay as the program has them, so that it must do the same.
    let checked = ["-O0", "-O2 --verify", "-O2 --verify", "-O2 --parallel"][random.u8(..4) as usize];
    builds.extend((random.u8(..5) < 2).then(|| Build::Pasq(format!("{checked} --checks all -Cr-o-"))));
    builds
}
