//! The options that all commands share, and the [`Settings`] that they stand for.
//!
//! May import, of what lies beside it: `console`.

mod levels;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};

use super::console::{self, MessageFormat};
use crate::analysis::alias::AliasLevel;
use crate::codegen::{self, Architecture};
use crate::driver::{Compiler, Failure, LinkInputs, SearchPaths, Settings, triple};
use crate::passes::{self, Level, PASSES, Pass};
use crate::syntax::{self, Mode};
use levels::LevelFlags;

/// A file and how to compile it.
#[derive(Args, Clone)]
pub struct Input {
    /// A Pascal program, or quads in a .quad file
    pub file: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Parser, Clone)]
#[command(name = "--base", no_binary_name = true, args_override_self = true, about = None, long_about = None)]
struct Flags {
    #[command(flatten, next_help_heading = "Optimization")]
    optimization: Optimization,
    #[command(flatten, next_help_heading = "Language")]
    language: Language,
    #[command(flatten, next_help_heading = "Target and linking")]
    target: Target,
    #[command(flatten, next_help_heading = "Messages")]
    messages: Messages,
}

#[derive(Args, Clone, Default)]
struct Optimization {
    /// 0: nothing; 1: the classical passes; 2: everything [default: 2]
    #[arg(short = 'O', value_parser = level)]
    level: Option<Level>,
    /// Add passes to the level; `pasq passes` lists them
    #[arg(long, value_name = "PASSES", value_delimiter = ',', value_parser = pass)]
    enable: Vec<&'static Pass>,
    /// Take passes from the level
    #[arg(long, value_name = "PASSES", value_delimiter = ',', value_parser = pass)]
    disable: Vec<&'static Pass>,
    /// Run exactly these passes, in this order
    #[arg(long, value_delimiter = ',', value_parser = pass, conflicts_with_all = ["enable", "disable", "parallel"])]
    passes: Vec<&'static Pass>,
    /// The precision of alias analysis [default: the best that the budget allows]
    #[arg(long, value_name = "LEVEL", value_parser = choice(ALIAS_LEVELS))]
    alias: Option<AliasLevel>,
    /// Cranelift's own optimizer [default: none]
    #[arg(long, value_name = "LEVEL", value_parser = choice(&[("none", false), ("speed", true)]))]
    backend_opt: Option<bool>,
    /// Run independent loops on several threads
    #[arg(long)]
    parallel: bool,
    /// Make the program check each access and call against the alias analysis
    #[arg(long)]
    assert_alias: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Checks {
    Off,
    On,
    All,
}

const CHECKS: &[(&str, Checks)] = &[("on", Checks::On), ("off", Checks::Off), ("all", Checks::All)];

#[derive(Args, Clone)]
struct Language {
    /// The dialect, unless the source has {$mode} [default: fpc]
    #[arg(short = 'M', long, ignore_case = true, value_parser = choice(&Mode::ALL.map(|mode| (mode.name(), mode))))]
    mode: Option<Mode>,
    /// The starting state of every run-time check; `all` adds pointer checks to `on` [default: the mode's]
    #[arg(long, value_name = "STATE", value_parser = choice(CHECKS))]
    checks: Option<Checks>,
    /// Single checks, as in fpc: -Cr range, -Co overflow, -Ci input and output; -Cr- turns one off
    #[arg(short = 'C', value_name = "LETTERS", value_parser = single_checks)]
    single_checks: Vec<SingleChecks>,
    /// Define a symbol for {$ifdef}
    #[arg(short = 'd', short_alias = 'D', long = "define", value_name = "SYMBOL")]
    defines: Vec<String>,
    /// Leave a symbol undefined; also -uSYMBOL
    #[arg(long = "undefine", value_name = "SYMBOL")]
    undefines: Vec<String>,
    /// The starting state of a directive of one letter, as in H+; also -Sh and -Sa
    #[arg(long = "switch", value_name = "SWITCH", value_parser = switch)]
    switches: Vec<(char, bool)>,
    /// Start with {$macro on}; also -Sm
    #[arg(long)]
    macros: bool,
    /// Look for units here too; also -FuDIR
    #[arg(long, value_name = "DIR")]
    unit_path: Vec<PathBuf>,
    /// Look for include files here too; also -FiDIR
    #[arg(short = 'I', long, value_name = "DIR")]
    include_path: Vec<PathBuf>,
    /// Free Pascal's sources, for the units of its packages [default: /usr/share/fpcsrc/3.2.2]
    #[arg(long, value_name = "DIR")]
    fpc_source: Option<PathBuf>,
}

#[derive(Args, Clone)]
struct Target {
    /// x86_64-linux-gnu or aarch64-linux-gnu [default: this machine's]
    #[arg(long = "target", value_name = "TRIPLE", value_parser = architecture)]
    architecture: Option<Architecture>,
    /// The instructions that all such machines have, or all that this one has [default: baseline]
    #[arg(long = "cpu", value_name = "CPU", value_parser = choice(&[("baseline", false), ("native", true)]))]
    native_cpu: Option<bool>,
    /// Add debug information
    #[arg(short = 'g')]
    debug_info: bool,
    /// Leave the symbols out of the executable; also -Xs
    #[arg(long)]
    strip: bool,
    /// Link with this file; a name that ends in .o, .a or .so needs no option
    #[arg(long = "link", value_name = "FILE")]
    objects: Vec<PathBuf>,
    /// Link with a C library
    #[arg(short = 'l', value_name = "NAME")]
    libraries: Vec<String>,
    /// Look for C libraries here too
    #[arg(short = 'L', value_name = "DIR")]
    library_paths: Vec<PathBuf>,
}

#[derive(Args, Clone)]
struct Messages {
    /// How errors and warnings are written
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    #[command(flatten)]
    levels: LevelFlags,
    /// Show the time that each phase and pass took
    #[arg(long)]
    timings: bool,
    /// Show how many questions the alias analysis answered with "no alias", and how many indirect calls it resolved
    #[arg(long)]
    alias_stats: bool,
    /// Verify the quads after each pass, and Cranelift's IR; with `check`, all of the library units
    #[arg(long)]
    verify: bool,
}

impl Input {
    /// Gives `work` a compiler for the file, and shows its timings afterwards if they are wanted.
    pub fn compile<T>(&self, work: impl FnOnce(&mut Compiler) -> Result<T, Failure>) -> Result<T, Failure> {
        console::choose(self.flags.messages.message_format);
        let mut compiler = Compiler::new(self.settings()?, &console::show)?;
        let result = work(&mut compiler);
        if self.flags.messages.timings {
            console::show_timings(&compiler.timings);
        }
        if self.flags.messages.alias_stats {
            console::show_precision(compiler.precision);
        }
        result
    }

    /// The same file with the optimization that `flags` asks for. All other options stay unless `flags` sets them.
    pub fn rebased(&self, flags: &str) -> Result<Input, Failure> {
        let complaint = |error: clap::Error| {
            let text = error.render().to_string();
            let words: Vec<_> = text.split("\n\n").next().unwrap_or_default().split_whitespace().skip(1).collect();
            Failure::Usage(format!("in --base: {}", words.join(" ")))
        };
        let mut base = Flags::try_parse_from(flags.split_whitespace()).map_err(complaint)?;
        base.language.inherit(&self.flags.language);
        base.target.inherit(&self.flags.target);
        base.messages.verify |= self.flags.messages.verify;
        base.messages.levels = self.flags.messages.levels.clone();
        Ok(Input { flags: base, ..self.clone() })
    }

    pub fn settings(&self) -> Result<Settings, Failure> {
        let Flags { optimization, language, target, messages } = self.flags.clone();
        let architecture = target.architecture.unwrap_or(Architecture::HOST);
        let native_cpu = target.native_cpu.unwrap_or(false);
        if native_cpu && architecture != Architecture::HOST {
            return Err(Failure::Usage(format!("`--cpu native` means this machine, not {}", triple(architecture))));
        }
        let names_threads = optimization.enable.iter().chain(&optimization.passes).any(|it| it.name == "parallelize");
        if optimization.assert_alias && (optimization.parallel || names_threads) {
            return Err(Failure::Usage(
                "`--assert-alias` checks one thread only, so loops cannot run in parallel".into(),
            ));
        }
        let backend_opt = optimization.backend_opt.unwrap_or(false);
        let directory = || std::env::current_dir().unwrap_or_default();
        let debug_info = target.debug_info.then(|| codegen::DebugInfo { directory: directory(), variables: None });
        Ok(Settings {
            file: self.file.clone(),
            language: language.options(architecture),
            checks_pointers: language.checks == Some(Checks::All),
            policy: messages.levels.policy(),
            search: SearchPaths {
                units: language.unit_path,
                includes: language.include_path,
                packages: language.fpc_source,
            },
            stages: optimization.stages(),
            alias: optimization.alias.unwrap_or(AliasLevel::Sensitive),
            asserts_alias: optimization.assert_alias,
            remarks: false,
            limit: None,
            codegen: codegen::Options {
                architecture,
                native_cpu,
                backend_opt,
                count_operations: false,
                debug_info,
                verify: messages.verify,
                keep_clif: false,
            },
            link: LinkInputs {
                strips: target.strip && !target.debug_info,
                objects: target.objects,
                libraries: target.libraries,
                library_paths: target.library_paths,
            },
        })
    }
}

impl Optimization {
    fn stages(&self) -> Vec<passes::Stage> {
        if !self.passes.is_empty() {
            return passes::exactly(&self.passes);
        }
        let mut enabled = self.enable.clone();
        enabled.extend(passes::find("parallelize").filter(|_| self.parallel));
        passes::schedule(self.level.unwrap_or(Level::O2), &enabled, &self.disable)
    }
}

impl Language {
    fn inherit(&mut self, from: &Language) {
        self.mode = self.mode.or(from.mode);
        if self.checks.is_none() {
            self.checks = from.checks;
            self.single_checks.splice(..0, from.single_checks.clone());
        }
        self.defines.extend_from_slice(&from.defines);
        self.undefines.extend_from_slice(&from.undefines);
        self.switches.splice(..0, from.switches.clone());
        self.macros |= from.macros;
        self.unit_path.extend_from_slice(&from.unit_path);
        self.include_path.extend_from_slice(&from.include_path);
        self.fpc_source = self.fpc_source.take().or(from.fpc_source.clone());
    }

    fn options(&self, architecture: Architecture) -> syntax::Options {
        let processor: &[&str] = match architecture {
            Architecture::X86_64 => &["CPUX86_64", "CPUAMD64", "CPUX64"],
            Architecture::Aarch64 => &["CPUAARCH64"],
        };
        syntax::Options {
            mode: self.mode.unwrap_or_default(),
            checks: self.checks.map(|checks| checks != Checks::Off),
            has_pointer_checks: self.checks == Some(Checks::All),
            defines: self.defines.clone(),
            target_defines: processor.iter().map(|&symbol| symbol.into()).collect(),
            undefines: self.undefines.clone(),
            has_macros: self.macros,
            checks_whole_library: false,
            skips_notes: false,
            switches: [self.single_checks.concat(), self.switches.clone()].concat(),
        }
    }
}

impl Target {
    fn inherit(&mut self, from: &Target) {
        self.architecture = self.architecture.or(from.architecture);
        self.native_cpu = self.native_cpu.or(from.native_cpu);
        self.debug_info |= from.debug_info;
        self.objects.extend_from_slice(&from.objects);
        self.libraries.extend_from_slice(&from.libraries);
        self.library_paths.extend_from_slice(&from.library_paths);
    }
}

pub const ALIAS_LEVELS: &[(&str, AliasLevel)] = &[
    ("none", AliasLevel::None),
    ("basic", AliasLevel::Basic),
    ("insensitive", AliasLevel::Insensitive),
    ("sensitive", AliasLevel::Sensitive),
];

/// A parser for one of these words.
fn choice<T: Copy + Send + Sync + 'static>(table: &[(&'static str, T)]) -> impl TypedValueParser<Value = T> + use<T> {
    let table = table.to_vec();
    PossibleValuesParser::new(table.iter().map(|&(word, _)| word)).map(move |given| {
        table.iter().find(|(word, _)| word.eq_ignore_ascii_case(&given)).expect("clap allows only these words").1
    })
}

fn level(text: &str) -> Result<Level, String> {
    match text {
        "0" | "-" => Ok(Level::O0),
        "1" => Ok(Level::O1),
        "2" | "3" | "4" => Ok(Level::O2),
        _ => Err("the levels are -O0, -O1 and -O2".into()),
    }
}

pub fn pass(name: &str) -> Result<&'static Pass, String> {
    passes::find(name).ok_or_else(|| {
        if name == "alias" {
            return "`alias` is an analysis, not a pass; `--alias LEVEL` sets its precision".into();
        }
        let likeness = |pass: &&Pass| strsim::jaro_winkler(&name.to_lowercase(), pass.name);
        let nearest = PASSES.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|it| likeness(it) > 0.6);
        let guess = nearest.map(|pass| format!("did you mean `{}`? ", pass.name)).unwrap_or_default();
        format!("there is no such pass; {guess}`pasq passes` lists them")
    })
}

fn architecture(text: &str) -> Result<Architecture, String> {
    Architecture::parse(text).ok_or_else(|| format!("the targets are {}", Architecture::ALL.map(triple).join(" and ")))
}

fn switch(text: &str) -> Result<(char, bool), String> {
    match *text.to_ascii_lowercase().as_bytes() {
        [letter, sign @ (b'+' | b'-')] if b"bchijmpqrtv".contains(&letter) => Ok((letter.into(), sign == b'+')),
        _ => Err("give one of the letters B, C, H, I, J, M, P, Q, R, T and V, and then + or -".into()),
    }
}

/// The letters of directives, each with its state.
type SingleChecks = Vec<(char, bool)>;

fn single_checks(letters: &str) -> Result<SingleChecks, String> {
    let mut checks: SingleChecks = Vec::new();
    for letter in letters.chars() {
        match (letter, checks.last_mut()) {
            ('r' | 'i', _) => checks.push((letter, true)),
            ('o', _) => checks.push(('q', true)),
            ('+' | '-', Some((_, is_on))) => *is_on = letter == '+',
            // The stack is always checked.
            ('t', _) => {}
            _ => return Err("the checks are -Cr, -Co and -Ci".into()),
        }
    }
    Ok(checks)
}
