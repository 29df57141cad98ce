//! Generics. Each is checked anew, from its text, for each list of type arguments.
//!
//! A specialization's heading or members are checked where it is first named. The bodies may lie in an implementation
//! that has not been read by then, so they wait until all modules have been.

use super::declare::types::Naming;
use super::state::checker::{Checker, Frame, blank_routine};
use super::state::generics::{Environment, Generic, GenericRoutine, Made, Specialization};
use super::state::references::{Denoted, Mention};
use super::state::scope::{Entity, GenericId, Level, ScopeId};
use super::state::term::{Meaning, Overloads};
use super::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ast::{self, Constraint};
use crate::syntax::{Mode, Name};

/// How many specializations may ask for each other in a row.
const MAX_DEPTH: usize = 32;
const MAX_SPECIALIZATIONS: usize = 10_000;
/// The most type parameters with which a bare name is tried.
const MAX_GUESSED_PARAMETERS: usize = 8;
/// Of a type argument within the name of a specialization.
const LONGEST_ARGUMENT_NAME: usize = 200;

impl<'a, 'e> Checker<'a, 'e> {
    /// The name under which a generic is declared, which lets `TList` and `TList<T>` live together.
    pub(super) fn generic_name(&mut self, name: Name, parameters: usize) -> Name<'a> {
        self.make_name(&format!("{name}<{}>", ",".repeat(parameters - 1)), name.span)
    }

    /// A generic that has this name, with any number of parameters.
    pub(super) fn generic_named(&mut self, name: Name) -> Option<Entity> {
        (1..=MAX_GUESSED_PARAMETERS).find_map(|parameters| {
            let name = self.generic_name(name, parameters);
            self.find(name)
        })
    }

    pub(super) fn environment(&self) -> Environment<'a, 'e> {
        Environment { file: self.file, levels: self.scopes.open.clone(), module: self.scopes.module }
    }

    fn new_generic(&mut self, name: Name<'a>, parameters: &'a [ast::TypeParameter<'a>]) -> GenericId {
        if !self.is_at_top_level() {
            self.error(name.span, "a generic cannot be declared inside a routine");
        }
        let environment = self.environment();
        let generic = Generic { name, parameters, environment, ty: None, class: None, routines: Vec::new() };
        let (generic, name) = (self.generics.all.push(generic), self.generic_name(name, parameters.len()));
        self.declare(name, Entity::Generic(generic));
        generic
    }

    pub(super) fn generic_type(
        &mut self,
        name: Name<'a>,
        parameters: &'a [ast::TypeParameter<'a>],
        ty: &'a ast::Type<'a>,
    ) {
        // A specialization finds the whole declaration whenever it is asked for.
        if !matches!(ty.kind, ast::TypeKind::Composite(ast::Composite { members: None, .. })) {
            let generic = self.new_generic(name, parameters);
            self.generics.all[generic].ty = Some(ty);
        }
    }

    /// A heading or a body, in the scope that has or gets its name.
    pub(super) fn generic_routine(&mut self, declaration: &'a ast::Routine<'a>, class: Option<ClassId>) {
        let (block, parameters) = (self.scopes.block(), declaration.type_parameters);
        let name = self.generic_name(declaration.name, parameters.len());
        let generic = match self.scopes.get(block, name.symbol()).map(|entry| &entry.entity) {
            Some(&Entity::Generic(generic)) if self.generics.all[generic].ty.is_none() => {
                self.note_generic_again(generic, declaration.name, parameters, Mention::Repetition);
                generic
            }
            _ => {
                let generic = self.new_generic(declaration.name, parameters);
                self.generics.all[generic].class = class.map(|class| (class, self.scopes.all[block].visibility));
                generic
            }
        };
        self.keep_for_specializations(generic, declaration, &[]);
    }

    /// The heading of a body names the generic, and may repeat its type parameters.
    pub(super) fn note_generic_again(
        &mut self,
        generic: GenericId,
        name: Name,
        repeated: &[ast::TypeParameter],
        mention: Mention,
    ) {
        let Generic { name: first, parameters, .. } = self.generics.all[generic];
        self.note(mention, name.span, first.span, Denoted::Generic);
        for (own, first) in repeated.iter().zip(parameters) {
            self.note(Mention::Repetition, own.name.span, first.name.span, Denoted::Generic);
        }
    }

    pub(super) fn keep_for_specializations(
        &mut self,
        generic: GenericId,
        declaration: &'a ast::Routine<'a>,
        path: &'a [ast::Qualifier<'a>],
    ) {
        let environment = self.environment();
        self.generics.all[generic].routines.push(GenericRoutine { declaration, path, environment });
    }

    /// `head<arguments>`
    pub(super) fn specialization(
        &mut self,
        head: &'a ast::Expr<'a>,
        written: &[&'a ast::Expr<'a>],
        span: Span,
    ) -> Meaning {
        let meaning = match head.kind {
            ast::ExprKind::Name(name) | ast::ExprKind::Inherited(Some(name)) => {
                let name = self.generic_name(name, written.len());
                let entity = self.resolve(name);
                self.entity_meaning(entity, name, true)
            }
            ast::ExprKind::Field(whole, name) => {
                let name = self.generic_name(name, written.len());
                self.selection(whole, name, head.span, false)
            }
            _ => self.invalid(head.span, "only the name of a generic takes type arguments").into(),
        };
        let arguments: Vec<_> = written.iter().map(|argument| self.named_type(argument)).collect();
        let (Meaning::Generic(generic, receiver), false) = (meaning, arguments.contains(&TypeId::ERROR)) else {
            return Expr::error(span).into();
        };
        let key = (generic, arguments);
        if !self.generics.made.contains_key(&key) {
            self.specialize(&key, span);
        }
        let name = self.generics.all[generic].name;
        match self.generics.made.get(&key) {
            Some(&Made::Type(ty)) => Meaning::Type(ty),
            Some(&Made::Routines(scope)) => match self.scopes.get(scope, name.symbol()).map(|entry| &entry.entity) {
                Some(Entity::Routines(routines)) => {
                    Meaning::Routines(Overloads::of(routines.clone(), receiver.map(|receiver| *receiver)))
                }
                _ => Expr::error(span).into(),
            },
            None => Expr::error(span).into(),
        }
    }

    fn specialize(&mut self, key @ (generic, arguments): &(GenericId, Vec<TypeId>), span: Span) {
        let Generic { name, parameters, ty, .. } = self.generics.all[*generic];
        if self.is_silent() || self.generics.has_run_away {
            return;
        } else if self.generics.trail.len() == MAX_DEPTH || self.generics.specializations.len() == MAX_SPECIALIZATIONS {
            self.generics.has_run_away = true;
            let error = Code::Limit.at(span, format!("the specializations of `{name}` do not come to an end"));
            let limits = format!("they may nest {MAX_DEPTH} deep, and a program may have {MAX_SPECIALIZATIONS}");
            return self.report(error.with_help(limits));
        }
        let scope = self.scopes.add();
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            self.declare_in(scope, parameter.name, Entity::Type(argument));
        }
        self.generics.trail.push(span);
        let (trail, module) = (self.generics.trail.clone(), self.position);
        let specialization = Specialization { generic: *generic, arguments: arguments.clone(), scope, trail, module };
        self.generics.specializations.push(specialization);
        let environment = self.generics.all[*generic].environment.clone();
        self.within(environment, Some(scope), |checker| {
            let broken = checker.broken_constraint(parameters, arguments);
            if let Some((place, problem)) = broken {
                checker.report(Diagnostic::error(span, problem).with_note(place, "the constraint is here"));
                checker.generics.made.insert(key.clone(), Made::Type(TypeId::ERROR));
            } else if let Some(ty) = ty {
                let title = checker.qualified(checker.class_around(), &checker.title(name, arguments));
                checker.pending_pointers = Some(Vec::new());
                checker.type_declaration(Naming { name, title, specialization: Some(key.clone()) }, ty);
                checker.resolve_pointers();
            } else {
                checker.generics.made.insert(key.clone(), Made::Routines(scope));
                checker.specialize_headings(*generic, arguments, scope);
            }
        });
        self.generics.trail.pop();
    }

    /// As in `TList<LongInt>`.
    fn title(&self, name: Name, arguments: &[TypeId]) -> String {
        let spell = |&ty: &TypeId| {
            let whole = self.types[ty].name.as_deref().map_or_else(|| self.spell(ty, 2), String::from);
            if whole.len() > LONGEST_ARGUMENT_NAME { "...".into() } else { whole }
        };
        format!("{name}<{}>", arguments.iter().map(spell).collect::<Vec<_>>().join(","))
    }

    /// What `ClassName` gives: as in Free Pascal, each type argument has its unit's name before it.
    pub(super) fn class_name(&self, ty: TypeId) -> String {
        let title = self.types[ty].name.as_deref().unwrap_or_default();
        let is_it = |made: &&Specialization| matches!(self.generics.made.get(&(made.generic, made.arguments.clone())), Some(&Made::Type(it)) if it == ty);
        let made = title.ends_with('>').then(|| self.generics.specializations.iter().rev().find(is_it)).flatten();
        let Some(made) = made else { return title.into() };
        let argument = |ty: &TypeId| {
            let name = if *ty == TypeId::DOUBLE { "Double" } else { self.types[*ty].name.as_deref().unwrap_or("?") };
            format!("{}.{name}", self.type_modules.get(ty).unwrap_or(&"System"))
        };
        let arguments: Vec<_> = made.arguments.iter().map(argument).collect();
        format!("{}<{}>", self.generics.all[made.generic].name, arguments.join(","))
    }

    /// Inside a generic its bare name means the specialization, unless Delphi has another type of that name.
    pub(super) fn name_specialization(&mut self, name: Name<'a>, key: (GenericId, Vec<TypeId>), ty: TypeId) {
        self.generics.made.insert(key, Made::Type(ty));
        if self.dialect.mode != Mode::Delphi || self.find(name).is_none() {
            self.declare(name, Entity::Type(ty));
        }
    }

    fn specialize_headings(&mut self, generic: GenericId, arguments: &[TypeId], scope: ScopeId) {
        let Generic { name, class, ref routines, .. } = self.generics.all[generic];
        let declarations: Vec<_> = routines.iter().map(|routine| routine.declaration).collect();
        let is_announced = declarations.iter().any(|declaration| declaration.block.is_none());
        self.scopes.all[scope].visibility = class.map(|(_, visibility)| visibility).unwrap_or_default();
        let class = class.map(|(class, _)| class);
        for declaration in declarations.into_iter().filter(|declaration| declaration.block.is_none() || !is_announced) {
            let routine = self.routine_declaration(&ast::Routine { block: None, ..*declaration }, class);
            self.routines[routine].name = self.qualified(class, &self.title(name, arguments)).into();
        }
    }

    fn broken_constraint(
        &mut self,
        parameters: &[ast::TypeParameter<'a>],
        arguments: &[TypeId],
    ) -> Option<(Span, String)> {
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            for constraint in parameter.constraints {
                let wanted = match *constraint {
                    Constraint::Class | Constraint::Constructor => {
                        (!self.types.is_instance(argument)).then(|| "a class".to_string())
                    }
                    Constraint::Record => {
                        let kind = self.types.kind(argument);
                        let is_value = matches!(kind, TypeKind::Record(_) | TypeKind::Ordinal(_) | TypeKind::Real);
                        (!is_value).then(|| "a record".to_string())
                    }
                    Constraint::Type(bound) => {
                        let bound = self.named_type(bound);
                        (!self.satisfies(argument, bound)).then(|| format!("a kind of {}", self.describe(bound)))
                    }
                };
                if let Some(wanted) = wanted {
                    let (name, found) = (parameter.name, self.describe(argument));
                    return Some((name.span, format!("`{name}` must be {wanted}, and {found} is not")));
                }
            }
        }
        None
    }

    /// Runs `check` as if it stood where a generic does, with any `scope` as the innermost block.
    pub(super) fn within(
        &mut self,
        environment: Environment<'a, 'e>,
        scope: Option<ScopeId>,
        check: impl FnOnce(&mut Self),
    ) {
        let outer = self.environment();
        let routine = self.routines.push(blank_routine("start_specialization", Span::NONE));
        let frames = std::mem::replace(&mut self.frames, vec![Frame::new(routine)]);
        let pending_pointers = self.pending_pointers.take();
        let wants = [&mut self.wants_constant, &mut self.wants_type, &mut self.is_among_fields].map(std::mem::take);
        self.enter_environment(environment);
        self.scopes.open.extend(scope.map(Level::Block));
        check(self);
        let prologue = std::mem::take(&mut self.frame().prologue);
        if !prologue.is_empty() {
            self.lifetimes[self.position].startup.push(routine);
        }
        // It stands for the constants too, which may hold addresses.
        self.roots.push(routine);
        self.set_body(routine, prologue);
        self.enter_environment(outer);
        (self.frames, self.pending_pointers) = (frames, pending_pointers);
        [self.wants_constant, self.wants_type, self.is_among_fields] = wants;
    }

    fn enter_environment(&mut self, Environment { file, levels, module }: Environment<'a, 'e>) {
        (self.file, self.dialect, self.scopes.open, self.scopes.module) = (file, file.dialect, levels, module);
    }

    pub(super) fn has_pending_specializations(&self) -> bool {
        self.generics.finished < self.generics.specializations.len()
    }

    /// Checks the bodies of all specializations, and of those that they ask for in turn.
    pub(super) fn specialize_bodies(&mut self) {
        while let Some(specialization) = self.generics.specializations.get(self.generics.finished).cloned() {
            let Specialization { generic, arguments, scope, trail, module } = specialization;
            (self.generics.trail, self.position) = (trail, module);
            self.generics.finished += 1;
            let Some(&made) = self.generics.made.get(&(generic, arguments)) else { continue };
            let class = self.generics.all[generic].class.map(|(class, _)| class);
            for GenericRoutine { declaration, path, environment } in self.generics.all[generic].routines.clone() {
                self.within(environment, Some(scope), |checker| match made {
                    Made::Type(TypeId::ERROR) => {}
                    Made::Type(ty) => checker.method_body(declaration, Some(ty), path),
                    Made::Routines(_) if declaration.block.is_none() => {}
                    Made::Routines(_) => drop(checker.routine_declaration(declaration, class)),
                });
            }
            if let Made::Routines(scope) = made {
                self.scopes.open = vec![Level::Block(scope)];
                self.check_forward_routines();
            }
        }
        self.generics.trail.clear();
    }
}
