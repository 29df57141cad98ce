//! Checks the units in order: all interfaces first, so that implementations may use each other.

use rustc_hash::FxHashMap;

use super::index::Index;
use super::state::checker::{Checker, Frame, blank_routine};
use super::state::references::{Denoted, Mention};
use super::state::scope::{Entity, Level, ScopeId};
use super::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, Parsed, ast};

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
    /// Checks System's interface.
    fn start(&mut self) -> Vec<Progress> {
        self.scopes.predeclared = self.extended_scope();
        self.scopes.system = self.scopes.add();
        self.scopes.scoped_members = self.scopes.add();
        self.scopes.objpas = self.scopes.add();
        self.predeclare_integer(self.scopes.objpas, TypeId::LONGINT);
        let mut progress: Vec<Progress> = self.modules.files.iter().map(|_| Progress::Waiting).collect();
        self.interface(0, &mut progress);
        progress
    }

    /// Of the main file's interface, with no implementation checked.
    pub fn last_constant(mut self) -> Option<i64> {
        let mut progress = self.start();
        self.interface(progress.len() - 1, &mut progress);
        let name = *self.modules.main().module.exported_names().last()?;
        match self.find(name)? {
            Entity::Constant(Value::Int(value), _) => Some(value),
            _ => None,
        }
    }

    /// There is an index if the context is lenient.
    pub fn check_program(mut self) -> (Option<Program>, Vec<Diagnostic>, Option<Index>) {
        let (modules, mut progress, mut file_parameters) = (self.modules, self.start(), Vec::new());
        // All other modules may need what only System's implementation declares.
        let mut units = vec![self.implementation(0, &mut progress, &mut file_parameters)];
        (1..progress.len()).for_each(|position| self.interface(position, &mut progress));
        for position in 1..progress.len() {
            units.push(self.implementation(position, &mut progress, &mut file_parameters));
        }
        for (unit, names) in super::synthetic::REPLACEMENTS {
            let position = self.context.words.find(unit).and_then(|name| modules.positions.get(&(name, true)));
            if let Some(Progress::Open(unit)) = position.map(|&position| &progress[position]) {
                self.replace_system_routines(unit.own, names);
            }
        }
        let supporting = self.supporting_routines();
        self.roots.extend(supporting);
        let exit_procedures = self.check_what_is_reached();
        if self.context.options.checks_whole_library {
            self.check_what_is_not_reached();
        }
        self.check_classes_are_complete();
        self.give_notes(&units);
        self.types.find_those_that_run_code();
        let units = self.with_lifetimes(units);
        let index = self.context.is_lenient.then(|| self.index_for_editor());
        let Some(support) = self.support() else { return (None, self.context.diagnostics, index) };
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
            support,
            main: self.main,
            is_unit: module.is_unit,
            mode: dialect.mode,
            has_iso_text: dialect.has_iso_text,
            is_strict: dialect.is_strict,
            file_parameters,
            libraries: self.libraries,
        };
        (Some(program), self.context.diagnostics, index)
    }

    fn switch_to(&mut self, position: usize) -> &'a ast::Module<'a> {
        (self.file, self.position) = (&self.modules.files[position], position);
        self.dialect = self.file.dialect;
        self.file.module
    }

    fn interface(&mut self, position: usize, progress: &mut [Progress]) {
        if !matches!(progress[position], Progress::Waiting) {
            return;
        }
        progress[position] = Progress::Opening;
        let is_library = self.context.sources.file(self.modules.files[position].file).is_library;
        for name in self.modules.files[position].module.interface.uses {
            let Some(&used) = self.modules.positions.get(&(name.symbol(), is_library)) else { continue };
            if matches!(progress[used], Progress::Opening) {
                let error = Diagnostic::error(name.span, format!("the interface of `{name}` needs this one in turn"));
                self.report(error.with_help("move one of the two `uses` into the implementation part"));
            }
            self.interface(used, progress);
        }
        let module = self.switch_to(position);
        let (own, unit_names) = (self.scopes.add(), self.scopes.add());
        if position == 0 {
            self.scopes.system_own = own;
        }
        self.scopes.open = self.outermost_levels(unit_names, own);
        self.import(module.interface.uses, unit_names, progress);
        let levels = self.scopes.open.clone();
        let routine = if module.is_unit { self.unit_routine("initialization") } else { self.main };
        self.enter_module(own, Frame::new(routine));
        self.is_in_interface = true;
        self.sections(module.interface.sections);
        self.is_in_interface = false;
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
        if matches!(self.dialect.mode, Mode::ObjFpc | Mode::Delphi) {
            let objpas = self.make_name("ObjPas", Span::NONE);
            self.scopes.set(unit_names, objpas, Entity::Unit(self.scopes.objpas));
        }
        if let Some(name) = self.file.module.name {
            self.note_declaration(name.span, Denoted::Unit);
            self.name_unit(unit_names, name, own);
        }
        [unit_names, self.scopes.predeclared, self.scopes.system, self.mode_scope()].map(Level::Block).to_vec()
    }

    fn import(&mut self, uses: &[Name<'a>], unit_names: ScopeId, progress: &[Progress]) {
        for &name in uses {
            let position =
                self.modules.positions.get(&(name.symbol(), self.is_library())).filter(|&&position| position > 0);
            if let Some((&position, Progress::Open(used))) = position.map(|position| (position, &progress[*position])) {
                let declared = self.modules.files[position].module.name.map_or(Span::NONE, |name| name.span);
                self.note(Mention::Import, name.span, declared, Denoted::Unit);
                self.scopes.open.push(Level::Block(used.exports));
                self.name_unit(unit_names, name, used.exports);
            }
        }
    }

    /// A name with dots also goes by its last part, unless another unit has that.
    fn name_unit(&mut self, unit_names: ScopeId, name: Name<'a>, scope: ScopeId) {
        self.scopes.set(unit_names, name, Entity::Unit(scope));
        if let Some((_, last)) = name.text().rsplit_once('.') {
            let last = self.make_name(last, name.span);
            if self.scopes.get(unit_names, last.symbol()).is_none() {
                self.scopes.set(unit_names, last, Entity::Unit(scope));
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
        let routine = self.routines.push(blank_routine(&format!("{unit}_{part}"), span));
        self.roots.push(routine);
        routine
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
                Some(&Entity::Variable(var)) => {
                    self.note(Mention::Use, name.span, self.variables[var].span, Denoted::Variable(var));
                    files.extend(self.types.is_file(self.variables[var].ty).then_some(var));
                }
                _ => self.report(
                    Code::Undeclared
                        .at(name.span, format!("the program parameter `{name}` is not declared as a variable")),
                ),
            }
        }
        files
    }
}

fn is_standard_file(name: &Name) -> bool {
    matches!(name.word.lower_case, "input" | "output")
}
