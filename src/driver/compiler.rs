//! The phases, one method each. A phase is timed, and a panic in it becomes a [`Failure`] that names it.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::disassemble::disassemble;
use super::link::link;
use super::loader::{FileLoader, load};
use super::output::{EXECUTABLE, PLAIN, protect, write_atomically};
use super::pointers::pointer_warnings;
use super::progress::Progress;
use super::{Executable, Failure, InternalFault, LinkInputs, SearchPaths, guarded};
use crate::analysis::alias::AliasLevel;
use crate::codegen::{self, Compiled};
use crate::ir::{self, Program};
use crate::passes::{self, Crash, Outcome, Pass, Pipeline, Stage};
use crate::report::assembly;
use crate::report::listing::Listing;
use crate::sema::tree;
use crate::source::{Code, Diagnostic, FileId, Policy, Severity, Sources, has_errors};
use crate::{lower, sema, syntax};

#[derive(Clone)]
pub struct Settings {
    pub file: PathBuf,
    pub language: syntax::Options,
    pub policy: Policy,
    /// As `--checks all` asks.
    pub checks_pointers: bool,
    pub search: SearchPaths,
    pub stages: Vec<Stage>,
    pub alias: AliasLevel,
    /// The program is to check itself against the alias analysis.
    pub asserts_alias: bool,
    /// Keep what each pass says.
    pub remarks: bool,
    /// See [`Pipeline::limit`].
    pub limit: Option<usize>,
    /// `verify` here also has the quads verified after each pass.
    pub codegen: codegen::Options,
    pub link: LinkInputs,
}

impl Settings {
    pub fn reads_quads(&self) -> bool {
        self.file.extension().is_some_and(|extension| extension == "quad")
    }
}

/// Sees the whole program after each run of a pass.
pub type Observer<'a> = &'a mut dyn FnMut(&'static Pass, &Program, &Sources);

pub struct Compiler<'a> {
    pub settings: Settings,
    pub sources: Sources,
    /// In the order of running. The name of a part of a phase starts with a space.
    pub timings: Vec<(String, Duration)>,
    pub precision: passes::Precision,
    pub main: FileId,
    started: Instant,
    show: &'a dyn Fn(&Diagnostic, &Sources),
}

impl<'a> Compiler<'a> {
    /// Reads the main file. Diagnostics will go to `show` as they are found.
    pub fn new(settings: Settings, show: &'a dyn Fn(&Diagnostic, &Sources)) -> Result<Compiler<'a>, Failure> {
        let mut sources = Sources::default();
        let main = load(&mut sources, &settings.file).map_err(Failure::error)?;
        Ok(Compiler {
            settings,
            sources,
            timings: Vec::new(),
            precision: Default::default(),
            main,
            started: Instant::now(),
            show,
        })
    }

    /// The syntax tree of the main file, as text.
    pub fn syntax_tree(&mut self) -> Result<String, Failure> {
        if self.settings.reads_quads() {
            return Err(Failure::Usage("a .quad file has no syntax tree".into()));
        }
        self.front_end(|sources, file, options, loader| {
            syntax::outline(sources, file, options, loader, sema::SEMANTICS)
        })
    }

    pub fn check(&mut self) -> Result<(), Failure> {
        self.settings.language.checks_whole_library = self.settings.codegen.verify;
        self.settings.policy.shows_notes = true;
        if self.settings.reads_quads() {
            return self.quads().map(drop);
        }
        let tree = self.typed_tree()?;
        self.warn_of_pointers(&tree, None)?;
        std::mem::forget(tree);
        Ok(())
    }

    fn warn_of_pointers(&mut self, tree: &tree::Program, lowered: Option<&Program>) -> Result<(), Failure> {
        let find = |this: &mut Self| pointer_warnings(tree, lowered, &this.sources, this.settings.policy);
        let warnings = self.phase("pointer warnings", find).map_err(|failure| match failure {
            Failure::Internal(fault) => InternalFault { avoided_by: Some("--allow pointer".into()), ..*fault }.into(),
            other => other,
        })?;
        self.report(warnings)
    }

    /// The program as written, before any pass.
    pub fn quads(&mut self) -> Result<Program, Failure> {
        if self.settings.reads_quads() {
            if self.settings.checks_pointers {
                return Err(Failure::Usage("`--checks all` needs Pascal: a .quad file has its checks already".into()));
            }
            let parsed = self.phase("parsing", |this| ir::read(this.sources.file(this.main)))?;
            return parsed.map_err(|diagnostic| self.reject(&Diagnostic { code: Code::Quads, ..diagnostic }));
        }
        let tree = self.program_tree()?;
        self.settings.link.libraries.extend(tree.libraries.iter().cloned());
        let program = self.phase("lowering", |this| {
            if !this.settings.checks_pointers {
                return lower::lower(&tree);
            }
            let mut program = lower::lower_for_pointer_checks(&tree);
            passes::check_pointers(&mut program);
            program
        })?;
        // The checks of `--checks all` would hide the allocations.
        self.warn_of_pointers(&tree, Some(&program).filter(|_| !self.settings.checks_pointers))?;
        if let Some(info) = self.settings.codegen.debug_info.as_mut().filter(|_| self.settings.stages.is_empty()) {
            info.variables = Some(lower::declarations(&tree));
        }
        // Freeing the tree node by node would take a measurable part of the build.
        std::mem::forget(tree);
        self.verify_if_asked(&program, "lowering")?;
        Ok(program)
    }

    /// As `quads`, with its sites numbered, the routines that nothing calls, and for Pascal the variables' types.
    pub fn quads_as_declared(&mut self) -> Result<(Program, Option<ir::Declarations>), Failure> {
        let (mut program, declarations) = if self.settings.reads_quads() {
            (self.quads()?, None)
        } else {
            let tree = self.program_tree()?;
            let lower =
                |this: &mut Self| lower::lower_with(&tree, |span| !span.is_none() && !this.sources.is_library(span));
            (self.phase("lowering", lower)?, Some(lower::declarations(&tree)))
        };
        program.routines.values_mut().for_each(ir::Routine::number_sites);
        Ok((program, declarations))
    }

    pub fn optimize(&mut self, program: &mut Program, mut observer: Option<Observer>) -> Result<Outcome, Failure> {
        let Settings { ref stages, alias, remarks, limit, .. } = self.settings;
        let pipeline = Pipeline { stages: stages.clone(), alias, remarks, limit };
        let verifies = self.settings.codegen.verify;
        let is_watched = verifies || observer.is_some();
        let mut broken = None;
        let outcome = self.phase("optimization", |this| {
            let mut watch = |pass: &'static Pass, program: &Program| {
                if verifies && broken.is_none() {
                    broken = verified(program, &pass_phase(pass.name), Some(avoiding(pass.name))).err();
                }
                observer.iter_mut().for_each(|observer| observer(pass, program, &this.sources));
            };
            passes::optimize(program, &this.sources, &pipeline, is_watched.then_some(&mut watch))
        });
        // What goes wrong after a pass has broken the quads is not the cause.
        broken.map_or(Ok(()), Err)?;
        let outcome = outcome?.map_err(|Crash { pass, routine, message }| InternalFault {
            phase: pass_phase(pass),
            routine,
            message,
            avoided_by: Some(avoiding(pass)),
        })?;
        self.timings.extend(outcome.timings.iter().map(|&(name, time)| (format!("  {name}"), time)));
        self.precision = outcome.precision;
        if self.settings.asserts_alias {
            self.phase("alias assertions", |_| passes::assert_alias(program, alias))?;
        }
        self.verify_if_asked(program, "optimization")?;
        Ok(outcome)
    }

    pub fn optimized_quads(&mut self) -> Result<Program, Failure> {
        let mut program = self.quads()?;
        self.optimize(&mut program, None).map(|_| program)
    }

    pub fn generate(&mut self, program: &Program) -> Result<Compiled, Failure> {
        const PHASE: &str = "code generation";
        let compiled = self.phase(PHASE, |this| codegen::compile(program, &this.sources, &this.settings.codegen))?;
        compiled.map_err(|error| match error {
            codegen::Error::TooLarge { span, message } => self.reject(&Code::Limit.at(span, message)),
            codegen::Error::Internal { routine, message } => {
                InternalFault { phase: PHASE.into(), routine, message, avoided_by: None }.into()
            }
        })
    }

    /// Generates code and disassembles it.
    pub fn assembly(&mut self, program: &Program) -> Result<Listing, Failure> {
        let routines = self.generate(program)?.routines;
        Ok(assembly::listing(program, &routines, &disassemble(&routines, self.settings.codegen.architecture)?))
    }

    /// Generates code and links it.
    pub fn executable(&mut self, program: &Program) -> Result<Executable, Failure> {
        let object = self.generate(program)?.object;
        self.phase("linking", |this| link(&object, this.settings.codegen.architecture, &this.settings.link))?
    }

    /// Replaces the file at `path`, unless it is a source.
    pub fn write(&self, path: &Path, bytes: &[u8], is_executable: bool) -> Result<(), Failure> {
        let sources = self.sources.files().filter(|(_, file)| !file.is_library).map(|(_, file)| &file.path);
        protect(path, sources.chain(&self.settings.link.objects).map(PathBuf::as_path))?;
        let mode = if is_executable { EXECUTABLE } else { PLAIN };
        write_atomically(path, bytes, mode).map_err(|error| Failure::io("write", path, &error))
    }

    fn program_tree(&mut self) -> Result<tree::Program, Failure> {
        let tree = self.typed_tree()?;
        if tree.is_unit {
            let message = format!("`{}` is a unit, not a program", self.settings.file.display());
            return Err(Failure::with_help(message, "build the program that uses it, or run `pasq check` on it"));
        }
        Ok(tree)
    }

    fn typed_tree(&mut self) -> Result<tree::Program, Failure> {
        let is_shown =
            |code: Code| code.severity() == Severity::Note && self.sources.may_show(self.settings.policy, code);
        self.settings.language.skips_notes = !Code::adjustable().any(is_shown);
        self.front_end(sema::analyze)
    }

    fn front_end<T>(
        &mut self,
        read: impl FnOnce(&mut Sources, FileId, &syntax::Options, &mut dyn syntax::Loader) -> (Option<T>, Vec<Diagnostic>),
    ) -> Result<T, Failure> {
        let (result, diagnostics) = self.phase("parsing and type checking", |this| {
            let mut loader = FileLoader::new(this.main, &this.settings.search, this.settings.codegen.architecture);
            read(&mut this.sources, this.main, &this.settings.language, &mut loader)
        })?;
        self.report(diagnostics)?;
        result.ok_or(Failure::Reported)
    }

    /// Shows those that flags and directives leave, and fails if any is an error.
    fn report(&self, diagnostics: Vec<Diagnostic>) -> Result<(), Failure> {
        let judged = diagnostics.into_iter().filter_map(|it| self.sources.judge(self.settings.policy, it));
        let shown: Vec<_> = judged.collect();
        shown.iter().for_each(|diagnostic| (self.show)(diagnostic, &self.sources));
        if has_errors(&shown) { Err(Failure::Reported) } else { Ok(()) }
    }

    fn phase<T>(&mut self, name: &str, work: impl FnOnce(&mut Self) -> T) -> Result<T, Failure> {
        let (started, _progress) = (Instant::now(), Progress::show(name, self.started));
        let result = guarded(name, || work(self));
        self.timings.push((name.into(), started.elapsed()));
        result
    }

    fn reject(&self, diagnostic: &Diagnostic) -> Failure {
        (self.show)(diagnostic, &self.sources);
        Failure::Reported
    }

    fn verify_if_asked(&self, program: &Program, phase: &str) -> Result<(), Failure> {
        if self.settings.codegen.verify || cfg!(debug_assertions) { verified(program, phase, None) } else { Ok(()) }
    }
}

fn verified(program: &Program, phase: &str, avoided_by: Option<String>) -> Result<(), Failure> {
    ir::verify(program).map_err(|ir::Violation { routine, message, .. }| {
        let routine = routine.map(|id| program.routines[id].name.clone());
        InternalFault { phase: phase.into(), routine, message, avoided_by }.into()
    })
}

fn pass_phase(name: &str) -> String {
    if passes::find(name).is_some() { format!("the pass `{name}`") } else { "alias analysis".into() }
}

fn avoiding(name: &str) -> String {
    if passes::find(name).is_some() { format!("--disable {name}") } else { "--alias none".into() }
}
