//! Finds the units of a program, and checks them in order: all interfaces first, so that implementations may use each
//! other.

use rustc_hash::FxHashMap;

use super::checker::{Checker, Frame, blank_routine};
use super::scope::{Entity, Level, ScopeId};
use super::tree::*;
use super::unknown::{nearest, suggest};
use crate::source::{Diagnostic, FileId, Span};
use crate::syntax::{Context, LoadError, Name, Parsed, Symbol, ast, search_folders};

/// Units of Free Pascal and its kin that there is nothing like here.
const UNSUPPORTED_UNITS: &str = "abcobjects baseunix classes contnrs dateutils fgl forms graph graph3d graphabc objects \
    printer ptcgraph typinfo unix variants windows";

/// Units that only set Free Pascal's own runtime up.
const IDLE_UNITS: [&str; 5] = ["cmem", "cthreads", "cwstring", "objpas", "lineinfo"];

pub struct Modules<'a> {
    /// System is first and the main file last. A unit comes after those that it uses, as far as cycles allow.
    files: Vec<Parsed<'a>>,
    positions: FxHashMap<Symbol, usize>,
}

impl<'a> Modules<'a> {
    pub fn main(&self) -> &Parsed<'a> {
        &self.files[self.files.len() - 1]
    }
}

struct Search<'c, 'a, 'e> {
    context: &'c mut Context<'a, 'e>,
    files: Vec<Parsed<'a>>,
    /// The file that each name met so far stands for.
    seen: FxHashMap<Symbol, Option<FileId>>,
    is_complete: bool,
}

/// Parses the main file and all that it needs.
pub fn load<'a>(context: &mut Context<'a, '_>, main: FileId) -> Option<Modules<'a>> {
    let parsed = context.parse(main)?;
    let system = Name { word: context.words.intern("System"), span: Span::NONE };
    let mut search = Search { context, files: Vec::new(), seen: FxHashMap::default(), is_complete: true };
    search.visit(system, None);
    if let Some(name) = parsed.module.name.filter(|_| parsed.module.is_unit) {
        search.seen.entry(name.symbol()).or_insert(Some(main));
    }
    search.add(parsed);
    let Search { files, seen, is_complete, .. } = search;
    let by_file: FxHashMap<_, _> = files.iter().enumerate().map(|(position, parsed)| (parsed.file, position)).collect();
    let positions = seen.into_iter().filter_map(|(symbol, file)| Some((symbol, *by_file.get(&file?)?))).collect();
    is_complete.then_some(Modules { files, positions })
}

impl<'a> Search<'_, 'a, '_> {
    fn add(&mut self, parsed: Parsed<'a>) {
        let is_library = self.context.sources.file(parsed.file).is_library;
        for &name in parsed.module.interface.uses.iter().chain(parsed.module.implementation.uses) {
            self.visit(name, Some(&parsed).filter(|_| !is_library));
        }
        self.files.push(parsed);
    }

    /// The user's own units are looked for only `from` the user's files.
    fn visit(&mut self, name: Name<'a>, from: Option<&Parsed>) {
        if self.seen.contains_key(&name.symbol()) || IDLE_UNITS.contains(&name.word.lower_case) {
            return;
        }
        self.seen.insert(name.symbol(), None);
        match self.find(name, from) {
            Ok(Some(parsed)) => {
                self.seen.insert(name.symbol(), Some(parsed.file));
                self.add(parsed);
            }
            Ok(None) if name.word.lower_case == "wincrt" => {
                let crt = Name { word: self.context.words.intern("Crt"), ..name };
                self.visit(crt, None);
                self.seen.insert(name.symbol(), self.seen[&crt.symbol()]);
            }
            outcome => {
                let error = outcome.map_or_else(|error| error, |_| Some(self.missing(name)));
                self.context.diagnostics.extend(error);
                self.is_complete = false;
            }
        }
    }

    /// An error without a diagnostic has been reported already.
    fn find(&mut self, name: Name, from: Option<&Parsed>) -> Result<Option<Parsed<'a>>, Option<Diagnostic>> {
        let context = &mut *self.context;
        let own = from.map_or(Err(LoadError::NotFound), |from| {
            search_folders(name.text(), &from.unit_paths, |path| {
                context.loader.user_unit(context.sources, path, from.file)
            })
        });
        let mut other = None;
        match own {
            Ok(file) => {
                let (reported, parsed) = (context.diagnostics.len(), context.parse(file));
                let is_library_name =
                    || context.loader.library_units().iter().any(|unit| unit.eq_ignore_ascii_case(name.text()));
                match parsed {
                    Some(parsed) if parsed.module.is_unit => return Ok(Some(parsed)),
                    // A program that happens to be called `math.pas` does not hide the library's unit.
                    Some(_) if is_library_name() => context.diagnostics.truncate(reported),
                    Some(_) => other = Some(context.sources.file(file).path.display().to_string()),
                    None => return Err(None),
                }
            }
            Err(LoadError::Unreadable(message)) => return Err(Some(Diagnostic::error(name.span, message))),
            Err(LoadError::NotFound) => {}
        }
        if let Some(path) = other {
            return Err(Some(Diagnostic::error(name.span, format!("{path} is a program, not the unit `{name}`"))));
        }
        context
            .loader
            .library_unit(context.sources, name.text())
            .map(|file| context.parse(file).ok_or(None))
            .transpose()
    }

    fn missing(&self, name: Name) -> Diagnostic {
        let units = self.context.loader.library_units();
        let available = format!("the library has these units: {}", units.join(", "));
        if UNSUPPORTED_UNITS.split(' ').any(|unit| unit == name.word.lower_case) {
            return Diagnostic::error(name.span, format!("the unit `{name}` is not supported")).with_help(available);
        }
        let error = Diagnostic::error(name.span, format!("cannot find the unit `{name}`"));
        match nearest(name.text(), units.iter().map(String::as_str)) {
            None => {
                error.with_help(format!("there is no {name}.pas beside this file or on the unit path; {available}"))
            }
            meant => suggest(error, meant),
        }
    }
}

/// A module whose interface has been checked.
struct Opened {
    /// Its scopes, but for its own.
    levels: Vec<Level>,
    own: ScopeId,
    exports: ScopeId,
    /// The name of the module, and of those that it uses.
    unit_names: ScopeId,
    frame: Option<Frame>,
}

#[derive(Default)]
enum Progress {
    #[default]
    Waiting,
    Opening,
    Open(Opened),
}

impl<'a> Checker<'a, '_> {
    pub fn check_program(mut self) -> (Option<Program>, Vec<Diagnostic>) {
        self.scopes.predeclared = self.extended_scope();
        self.scopes.system = self.scopes.add();
        self.scopes.scoped_members = self.scopes.add();
        let modules = self.modules;
        let mut progress: Vec<Progress> = modules.files.iter().map(|_| Progress::Waiting).collect();
        (0..progress.len()).for_each(|position| self.interface(position, &mut progress));
        let mut file_parameters = Vec::new();
        let mut units = Vec::from_iter(self.implementation(0, &mut progress, &mut file_parameters));
        let exit_chain =
            if let Progress::Open(system) = &progress[0] { self.watch_exit_chain(system.own) } else { None };
        for position in 1..progress.len() {
            units.extend(self.implementation(position, &mut progress, &mut file_parameters));
        }
        let exit_procedures = exit_chain.and_then(|chain| self.runner_if_used(&chain));
        let Parsed { module, dialect, .. } = modules.main();
        if module.is_unit {
            let statement = self.statement_node(StmtKind::Block(Vec::new()), Span::NONE);
            self.routines[self.main].body = Body::Pascal { statement, end: Span::NONE };
        }
        let program = Program {
            types: self.types,
            variables: self.variables,
            routines: self.routines,
            labels: self.labels.all,
            units,
            exit_procedures,
            main: self.main,
            is_unit: module.is_unit,
            mode: dialect.mode,
            has_iso_text: dialect.has_iso_text,
            is_strict: dialect.is_strict,
            file_parameters,
            libraries: self.libraries,
        };
        (Some(program), self.context.diagnostics)
    }

    fn switch_to(&mut self, position: usize) -> &'a ast::Module<'a> {
        self.file = &self.modules.files[position];
        self.dialect = self.file.dialect;
        self.file.module
    }

    fn interface(&mut self, position: usize, progress: &mut [Progress]) {
        if !matches!(progress[position], Progress::Waiting) {
            return;
        }
        progress[position] = Progress::Opening;
        for name in self.modules.files[position].module.interface.uses {
            let Some(&used) = self.modules.positions.get(&name.symbol()) else { continue };
            if matches!(progress[used], Progress::Opening) {
                let error = Diagnostic::error(name.span, format!("the interface of `{name}` needs this one in turn"));
                self.report(error.with_help("move one of the two `uses` into the implementation part"));
            }
            self.interface(used, progress);
        }
        let module = self.switch_to(position);
        let (own, unit_names) = (self.scopes.add(), self.scopes.add());
        self.scopes.open = self.outermost_levels(unit_names, own);
        self.import(module.interface.uses, unit_names, progress);
        let levels = self.scopes.open.clone();
        let routine = if module.is_unit { self.unit_routine("initialization") } else { self.main };
        self.enter_module(own, Frame::new(routine));
        self.sections(module.interface.sections);
        let exports = if position == 0 { self.scopes.system } else { self.scopes.add() };
        self.scopes.all[exports] = self.scopes.all[own].clone();
        progress[position] = Progress::Open(Opened { levels, own, exports, unit_names, frame: self.frames.pop() });
    }

    fn outermost_levels(&mut self, unit_names: ScopeId, own: ScopeId) -> Vec<Level> {
        if self.is_strict() {
            return vec![Level::Block(self.standard_scope()), Level::Block(self.mode_scope())];
        }
        let system = self.make_name("System", Span::NONE);
        self.scopes.set(unit_names, system, Entity::Unit(self.scopes.system));
        if let Some(name) = self.file.module.name {
            self.scopes.set(unit_names, name, Entity::Unit(own));
        }
        [unit_names, self.scopes.predeclared, self.scopes.system, self.mode_scope()].map(Level::Block).to_vec()
    }

    fn import(&mut self, uses: &[Name<'a>], unit_names: ScopeId, progress: &[Progress]) {
        for &name in uses {
            let position = self.modules.positions.get(&name.symbol()).filter(|&&position| position > 0);
            if let Some(Progress::Open(used)) = position.map(|&position| &progress[position]) {
                self.scopes.open.push(Level::Block(used.exports));
                self.scopes.set(unit_names, name, Entity::Unit(used.exports));
            }
        }
    }

    fn enter_module(&mut self, own: ScopeId, frame: Frame) {
        self.scopes.open.push(Level::Block(own));
        self.scopes.module = own;
        self.frames = vec![frame];
    }

    fn unit_routine(&mut self, part: &str) -> RoutineId {
        let (unit, span) = self.file.module.name.map_or(("", Span::NONE), |name| (name.text(), name.span));
        self.routines.push(blank_routine(&format!("{unit}_{part}"), span))
    }

    fn implementation(&mut self, position: usize, progress: &mut [Progress], files: &mut Vec<VarId>) -> Option<Unit> {
        let module = self.switch_to(position);
        let Progress::Open(opened) = &mut progress[position] else { return None };
        let (own, unit_names, frame) = (opened.own, opened.unit_names, opened.frame.take()?);
        let routine = frame.routine;
        self.scopes.open = std::mem::take(&mut opened.levels);
        self.import(module.implementation.uses, unit_names, progress);
        self.enter_module(own, frame);
        self.libraries.extend(self.file.libraries.iter().cloned());
        self.standard_files(module);
        self.sections(module.implementation.sections);
        if self.dialect.has_file_parameters && !module.is_unit {
            *files = self.file_parameters(module.parameters);
        }
        let is_empty = matches!(module.body.kind, ast::StmtKind::Block([])) && self.frame().prologue.is_empty();
        self.block_body(module.body);
        if !module.is_unit {
            return None;
        }
        let finalization = module.finalization.map(|body| {
            let routine = self.unit_routine("finalization");
            self.frames = vec![Frame::new(routine)];
            self.block_body(body);
            routine
        });
        Some(Unit { initialization: (!is_empty).then_some(routine), finalization })
    }

    /// In ISO Pascal it is the heading that declares `input` and `output`.
    fn standard_files(&mut self, module: &ast::Module<'a>) {
        if !self.is_strict() {
            return;
        }
        if module.name.is_none() {
            let first = module.implementation.sections.first().map_or(module.body.span, |section| section.span);
            self.extension(first, "a program without a `program` heading");
        }
        for &name in module.parameters.iter().filter(|name| is_standard_file(name)) {
            let entity = self.system_entity(name.text(), name.span);
            self.declare(name, entity);
        }
    }

    fn file_parameters(&mut self, names: &[Name<'a>]) -> Vec<VarId> {
        let mut files = Vec::new();
        let mut seen = FxHashMap::default();
        for &name in names.iter().filter(|name| !is_standard_file(name)) {
            if let Some(earlier) = seen.insert(name.symbol(), name.span) {
                self.duplicate(name, earlier);
            }
            match self.scopes.get(self.scopes.module, name.symbol()).map(|entry| &entry.entity) {
                Some(&Entity::Variable(var)) => files.extend(self.types.is_file(self.variables[var].ty).then_some(var)),
                _ => self.error(name.span, format!("the program parameter `{name}` is not declared as a variable")),
            }
        }
        files
    }
}

fn is_standard_file(name: &Name) -> bool {
    matches!(name.word.lower_case, "input" | "output")
}
