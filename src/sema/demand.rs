//! Checks the bodies of the library's routines, but only those that the program can reach.
//!
//! So a program pays for a library unit with its headings alone, and what the rest would do, such as setting
//! `ExitProc`, has no effect on how it is compiled.

use cranelift_entity::EntitySet;

use super::state::checker::Checker;
use super::state::generics::Deferred;
use super::state::scope::Entity;
use super::tree::*;
use crate::source::Span;
use crate::syntax::ast;

#[derive(Clone, Copy)]
enum Item {
    Routine(RoutineId),
    Table(VarId),
}

impl<'a> Checker<'a, '_> {
    pub(super) fn defer_body(&mut self, routine: RoutineId, declaration: &ast::Routine<'a>) {
        let (environment, trail) = (self.environment(), self.generics.trail.clone());
        let deferred = Deferred { declaration: *declaration, environment, trail, module: self.position };
        self.generics.deferred.insert(routine, deferred);
        self.routines[routine].body = Body::Unreached;
    }

    pub(super) fn check_deferred_body(&mut self, routine: RoutineId) {
        let Some(Deferred { declaration, environment, trail, module }) = self.generics.deferred.remove(&routine) else {
            return;
        };
        (self.generics.trail, self.position) = (trail, module);
        self.within(environment, None, |checker| checker.routine_body(routine, &declaration));
        self.generics.trail.clear();
    }

    /// A variable of System, if anything that has been checked can change it.
    pub(super) fn changed_system_variable(&mut self, name: &str) -> Option<VarId> {
        let Entity::Variable(var) = self.system_entity(name, Span::NONE) else { return None };
        (self.usage[var].is_assigned || self.variables[var].is_address_taken).then_some(var)
    }

    /// Gives System's routine that runs the exit procedures, if the program can have any.
    pub(super) fn check_what_is_reached(&mut self) -> Option<RoutineId> {
        let mut runner = None;
        loop {
            let before = (self.routines.len(), self.variables.len(), runner);
            self.specialize_bodies();
            self.fill_type_information();
            let reached = self.reach();
            runner = self.changed_system_variable("ExitProc").map(|_| self.system_routine("RunExitProcedures"));
            self.roots.extend(runner);
            if before == (self.routines.len(), self.variables.len(), runner) && !self.has_pending_specializations() {
                self.drop_unreached_externals(&reached);
                return runner;
            }
        }
    }

    /// The rest of the library, for the sake of its errors.
    pub(super) fn check_what_is_not_reached(&mut self) {
        while let Some(&routine) = self.generics.deferred.keys().min() {
            self.check_deferred_body(routine);
            self.specialize_bodies();
        }
    }

    fn reach(&mut self) -> EntitySet<RoutineId> {
        let (mut routines, mut tables) = (EntitySet::new(), EntitySet::new());
        let mut pending = self.root_items();
        while let Some(item) = pending.pop() {
            match item {
                Item::Routine(routine) if routines.insert(routine) => {
                    self.check_deferred_body(routine);
                    pending.extend(self.routines[routine].references.iter().copied().map(Item::Routine));
                    pending.extend(self.headings[routine].tables.iter().copied().map(Item::Table));
                }
                Item::Table(table) if tables.insert(table) => {
                    pending.extend(self.variables[table].initial.iter().flatten().filter_map(
                        |part| match part.value {
                            InitialValue::Routine(routine) => Some(Item::Routine(routine)),
                            InitialValue::Address(other, _) => Some(Item::Table(other)),
                            InitialValue::Const(_) => None,
                        },
                    ));
                }
                _ => {}
            }
        }
        routines
    }

    /// All of the user's routines count, and what lowering calls by itself.
    fn root_items(&self) -> Vec<Item> {
        let sources = &*self.context.sources;
        let is_users = |span: Span| !span.is_none() && !sources.is_library(span);
        let written = self.routines.iter().filter(|(_, routine)| is_users(routine.span)).map(|(id, _)| id);
        let around = self.lifetimes.iter().flat_map(|lifetime| lifetime.startup.iter().chain(&lifetime.shutdown));
        written.chain(around.chain(&self.roots).copied()).map(Item::Routine).collect()
    }

    /// A program that can call C is compiled with more care.
    fn drop_unreached_externals(&mut self, reached: &EntitySet<RoutineId>) {
        for (id, routine) in self.routines.iter_mut() {
            if matches!(routine.body, Body::External(_)) && !reached.contains(id) {
                routine.body = Body::Unreached;
            }
        }
    }
}
