//! Takes damaged copies of the project's Pascal and quad files through every phase but linking.
//! Each must give an object or a diagnostic. `docs/testing.md` describes the variables that ask for a long run.
//!
//! May import, of what lies beside it: `loader`, `output`, `mod`.

mod mutate;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use fastrand::Rng;

use super::SearchPaths;
use super::loader::FileLoader;
use crate::analysis::alias::AliasLevel;
use crate::codegen::{self, Architecture};
use crate::ir::{self, Program};
use crate::passes::{self, Level, PASSES, Pipeline};
use crate::source::{Diagnostic, Sources, has_errors};
use crate::syntax::{self, Mode};
use crate::{lower, sema};

const SHORT_RUN: u64 = 500;
const LARGEST_SAMPLE: u64 = 8000;
const HANG: Duration = Duration::from_secs(300);

/// A file to compile, and the seed of the options to compile it with.
#[derive(Clone)]
struct Case {
    path: PathBuf,
    bytes: Vec<u8>,
    seed: u64,
}

fn is_quads(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "quad")
}

fn collect_samples(folder: &Path, samples: &mut BTreeMap<PathBuf, Vec<u8>>) {
    for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            collect_samples(&path, samples);
        } else if (is_quads(&path) || super::is_source_name(&path)) && path.metadata().unwrap().len() < LARGEST_SAMPLE {
            let text = fs::read(&path).unwrap();
            // A test of a pass goes on with the quads that it expects.
            let end = text.windows(9).position(|window| window == b"// after:").unwrap_or(text.len());
            samples.insert(path, text[..end].into());
        }
    }
}

impl Case {
    fn draw(seed: u64, samples: &[(PathBuf, Vec<u8>)]) -> Case {
        let mut random = Rng::with_seed(seed);
        let wants_quads = random.u8(..3) == 0;
        let kin: Vec<_> = samples.iter().filter(|(path, _)| is_quads(path) == wants_quads).collect();
        let (path, mut bytes) = kin[random.usize(..kin.len())].clone();
        for _ in 0..random.u8(1..=4).min(random.u8(1..=4)) {
            bytes = mutate::mutate(&bytes, &kin[random.usize(..kin.len())].1, &mut random);
        }
        Case { path, bytes, seed }
    }

    /// Whether it compiles. Panics if pasq is at fault.
    fn compile(&self) -> bool {
        let (mut sources, mut random) = (Sources::default(), Rng::with_seed(self.seed));
        let (program, diagnostics) = self.read(&mut sources, &mut random);
        diagnostics.iter().for_each(|diagnostic| assert!(!diagnostic.render(&sources, false).is_empty()));
        let Some(mut program) = program else { return false };
        ir::verify(&program).expect("the quads as written are sound");
        optimize(&mut program, &sources, &mut random);
        let text = ir::text::print(&program);
        assert!(ir::text::print(&ir::read_str(&text).0) == text, "the quads do not parse back");
        let options = codegen::Options {
            architecture: if random.bool() { Architecture::X86_64 } else { Architecture::Aarch64 },
            native_cpu: false,
            backend_opt: random.bool(),
            count_operations: false,
            debug_info: None,
            verify: true,
            keep_clif: false,
        };
        match codegen::compile(&program, &sources, &options) {
            Err(codegen::Error::Internal { message, .. }) => panic!("code generation: {message}"),
            result => result.is_ok(),
        }
    }

    fn read(&self, sources: &mut Sources, random: &mut Rng) -> (Option<Program>, Vec<Diagnostic>) {
        let main = sources.add(&self.path, &self.bytes, false);
        if is_quads(&self.path) {
            return ir::read(sources.file(main)).map_or_else(|error| (None, vec![error]), |it| (Some(it), vec![]));
        }
        let mode = Mode::ALL.get(random.usize(..8)).copied().unwrap_or_default();
        let options = syntax::Options { mode, checks: random.bool().then_some(true), ..Default::default() };
        let paths = SearchPaths::default();
        let mut loader = FileLoader::new(main, &paths, Architecture::HOST);
        let (tree, diagnostics) = sema::analyze(sources, main, &options, &mut loader);
        assert_eq!(tree.is_none(), has_errors(&diagnostics), "a program is refused just when it has an error");
        if tree.is_none() && self.seed.is_multiple_of(4) {
            self.examine(&options, &diagnostics);
        }
        (tree.filter(|tree| !tree.is_unit).map(|tree| lower::lower(&tree)), diagnostics)
    }

    /// An editor gets the errors of a build, though the front end goes on for it where a build stops.
    fn examine(&self, options: &syntax::Options, expected: &[Diagnostic]) {
        let (mut sources, paths) = (Sources::default(), SearchPaths::default());
        let main = sources.add(&self.path, &self.bytes, false);
        let (tree, found, _) =
            sema::examine(&mut sources, main, options, &mut FileLoader::new(main, &paths, Architecture::HOST));
        let is_found = |wanted: &Diagnostic| found.iter().any(|it| it.message == wanted.message);
        assert!(tree.is_none() && expected.iter().all(is_found), "an editor gets other errors than a build");
    }

    /// Saves the file for a person to look at.
    fn keep(&self) -> String {
        let name = format!("pasq-fuzz-{}.{}", self.seed, if is_quads(&self.path) { "quad" } else { "pas" });
        let path = env::temp_dir().join(name);
        fs::write(&path, &self.bytes).unwrap();
        format!("seed {}, kept as {}", self.seed, path.display())
    }
}

fn optimize(program: &mut Program, sources: &Sources, random: &mut Rng) {
    let some_passes: Vec<_> = (0..12).filter_map(|_| random.choice(PASSES)).collect();
    let stages = match random.u8(..4) {
        0 => Vec::new(),
        1 => passes::exactly(&some_passes),
        _ => passes::schedule(Level::O2, &some_passes, &[]),
    };
    let pipeline = Pipeline { stages, alias: AliasLevel::Sensitive, remarks: random.bool(), limit: None };
    passes::optimize(program, sources, &pipeline, None).expect("no pass crashes");
    ir::verify(program).expect("the optimized quads are sound");
}

/// Gives the panic's message if there is one. A hang ends the test, since its thread cannot be stopped.
fn attempt(case: &Case) -> Result<bool, String> {
    let (alive, ended) = mpsc::channel::<()>();
    let copy = case.clone();
    // If the stack overflows, the thread's name is all that is printed.
    let builder = thread::Builder::new().name(format!("seed {}", case.seed)).stack_size(super::STACK_SIZE);
    let worker = builder.spawn(move || (copy.compile(), drop(alive)).0).unwrap();
    assert!(ended.recv_timeout(HANG) != Err(RecvTimeoutError::Timeout), "a hang: {}", case.keep());
    worker.join().map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        message.unwrap_or_default().into()
    })
}

#[test]
fn damaged_files_give_an_object_or_a_diagnostic() {
    let number = |name| env::var(name).ok().map(|text| text.parse::<u64>().expect("a number"));
    let (first, minutes) = (number("PASQ_FUZZ_SEED").unwrap_or(0), number("PASQ_FUZZ_MINUTES"));
    let mut samples = BTreeMap::new();
    let more = env::var("PASQ_FUZZ_SAMPLES").ok();
    for folder in ["tests", "samples", "src/ir/text"].into_iter().chain(more.as_deref()) {
        collect_samples(Path::new(folder), &mut samples);
    }
    let (samples, started) = (Vec::from_iter(samples), Instant::now());
    let goes_on = |tried| minutes.map_or(tried < SHORT_RUN, |minutes| started.elapsed().as_secs() < minutes * 60);
    let (mut tried, mut compiled, mut faults) = (0, 0, BTreeMap::new());
    while goes_on(tried) {
        let case = Case::draw(first + tried, &samples);
        match attempt(&case) {
            Ok(is_compiled) => compiled += u64::from(is_compiled),
            Err(message) => {
                let kind: String = message.chars().filter(|letter| !letter.is_ascii_digit()).take(100).collect();
                faults.entry(kind).or_insert_with(|| format!("{}: {message:.400}", case.keep()));
            }
        }
        tried += 1;
    }
    println!("{tried} files tried, {compiled} compiled");
    assert!(faults.is_empty(), "{}", faults.into_values().collect::<Vec<_>>().join("\n"));
    assert!(compiled * 20 > tried, "too few files reach the later phases");
}
