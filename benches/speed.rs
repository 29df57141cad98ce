//! Times the programs in `samples/bench`: `cargo bench -- [--runs N] [--flags 'FLAGS']... [--each-pass] [NAME]...`.
//!
//! Every build of a program runs in turn, several times over, and the best time by the clock counts. Only ratios
//! within one run mean anything.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use clap::Parser;

#[derive(Parser)]
struct Arguments {
    /// The programs to time [default: all]
    names: Vec<String>,
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// Also time pasq with these flags
    #[arg(long, allow_hyphen_values = true)]
    flags: Vec<String>,
    /// Instead of other compilers, time pasq without each of its passes
    #[arg(long)]
    each_pass: bool,
    /// Where the programs are
    #[arg(long, default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/bench"))]
    folder: PathBuf,
    /// The compiler to time [default: this package's]
    #[arg(long, default_value = env!("CARGO_BIN_EXE_pasq"))]
    pasq: PathBuf,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

enum Build {
    Fpc,
    Gcc,
    Pasq(String),
}

impl Build {
    fn title(&self) -> String {
        match self {
            Build::Fpc => "fpc -O3".into(),
            Build::Gcc => "gcc -O3".into(),
            Build::Pasq(flags) => format!("pasq {flags}").trim().into(),
        }
    }

    fn make(&self, pasq: &Path, source: &Path, executable: &Path) {
        let folder = executable.parent().expect("the executable is in a folder").display();
        let mut command = Command::new(match self {
            Build::Fpc => Path::new("fpc"),
            Build::Gcc => Path::new("gcc"),
            Build::Pasq(_) => pasq,
        });
        match self {
            Build::Fpc => command
                .args(["-v0e", "-O3", &format!("-FE{folder}"), &format!("-o{}", executable.display())])
                .arg(source),
            Build::Gcc => command
                .args(["-O3", "-ffp-contract=off"])
                .arg(source.with_extension("c"))
                .args(["-lm", "-o"])
                .arg(executable),
            Build::Pasq(flags) => {
                command.arg("build").arg(source).args(flags.split_whitespace()).arg("-o").arg(executable)
            }
        };
        let output = command.output().unwrap_or_else(|error| panic!("cannot run {}: {error}", self.title()));
        assert!(output.status.success(), "{} fails on {}: {output:?}", self.title(), source.display());
    }
}

/// The best time of each build, in seconds. A build that gives the same file as the first is not run again.
fn time(arguments: &Arguments, source: &Path, builds: &[Build]) -> Vec<f64> {
    let folder = tempfile::tempdir().unwrap();
    let executables: Vec<PathBuf> =
        (0..builds.len()).map(|number| folder.path().join(format!("build{number}"))).collect();
    builds.iter().zip(&executables).for_each(|(build, executable)| build.make(&arguments.pasq, source, executable));
    let contents: Vec<Vec<u8>> = executables.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let expected = std::fs::read(source.with_extension("out")).unwrap();
    let mut best = vec![f64::INFINITY; builds.len()];
    for number in (0..builds.len()).cycle().take(builds.len() * arguments.runs) {
        if number > 0 && contents[number] == contents[0] {
            best[number] = f64::NAN;
            continue;
        }
        let input = File::open(source.with_extension("in")).unwrap();
        let started = Instant::now();
        let output = Command::new(&executables[number]).current_dir(folder.path()).stdin(input).output().unwrap();
        best[number] = best[number].min(started.elapsed().as_secs_f64());
        assert!(output.stdout == expected, "wrong output from {} on {}", builds[number].title(), source.display());
    }
    best.iter().map(|&time| if time.is_nan() { best[0] } else { time }).collect()
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

fn name(source: &Path) -> String {
    source.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn compare_compilers(arguments: &Arguments, sources: &[PathBuf]) {
    let variants = std::iter::once(String::new()).chain(arguments.flags.iter().cloned());
    let gcc = sources.iter().all(|source| source.with_extension("c").exists()).then_some(Build::Gcc);
    let builds: Vec<Build> = [Build::Fpc].into_iter().chain(gcc).chain(variants.map(Build::Pasq)).collect();
    let titles: Vec<String> = builds[1..].iter().map(Build::title).collect();
    println!("| Program | fpc -O3, seconds | {} |\n|---|---|{}", titles.join(" | "), "---|".repeat(titles.len()));
    let cells =
        |ratios: &mut dyn Iterator<Item = f64>| ratios.map(|ratio| format!(" {ratio:.2} |")).collect::<String>();
    let mut rows = Vec::new();
    for source in sources {
        let times = time(arguments, source, &builds);
        println!("| {} | {:.3} |{}", name(source), times[0], cells(&mut times[1..].iter().map(|time| time / times[0])));
        rows.push(times);
    }
    let mean = |column: usize| geometric_mean(rows.iter().map(|times| times[column] / times[0]));
    println!("| geometric mean | |{}", cells(&mut (1..builds.len()).map(mean)));
}

fn compare_passes(arguments: &Arguments, sources: &[PathBuf]) {
    let listing = String::from_utf8(Command::new(&arguments.pasq).arg("passes").output().unwrap().stdout).unwrap();
    let passes: Vec<&str> =
        listing.lines().filter(|line| line.contains("-O2")).filter_map(|line| line.split_whitespace().next()).collect();
    let common = arguments.flags.join(" ");
    let variants =
        std::iter::once(common.clone()).chain(passes.iter().map(|pass| format!("{common} --disable {pass}")));
    let builds: Vec<Build> = variants.map(Build::Pasq).collect();
    let rows: Vec<Vec<f64>> = sources.iter().map(|source| time(arguments, source, &builds)).collect();
    println!("| Without | Mean time | Greatest loss |\n|---|---|---|");
    for (column, pass) in (1..).zip(passes) {
        let ratios = || rows.iter().map(|times| times[column] / times[0]);
        let (worst, source) = ratios().zip(sources).max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are programs");
        let loss = if worst >= 1.05 { format!("{} {worst:.2}", name(source)) } else { "none above 1.05".into() };
        println!("| `{pass}` | {:.2} | {loss} |", geometric_mean(ratios()));
    }
}

fn main() {
    let arguments = Arguments::parse();
    let folder = arguments.folder.canonicalize().expect("the folder exists");
    let mut sources: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "pas"));
    sources.retain(|path| arguments.names.is_empty() || arguments.names.contains(&name(path)));
    sources.sort();
    assert!(!sources.is_empty(), "no such program in {}", folder.display());
    if arguments.each_pass { compare_passes(&arguments, &sources) } else { compare_compilers(&arguments, &sources) }
}
