//! What runs around a module's own initialization and finalization: class constructors and destructors, and the
//! upkeep of those globals whose release can be seen.

use super::state::checker::{Checker, Lifetime};
use super::tree::*;
use crate::source::Span;

impl Checker<'_, '_> {
    /// `units` has what each module's text gives.
    pub(super) fn with_lifetimes(&mut self, units: Vec<Option<Unit>>) -> Vec<Unit> {
        let mut all = Vec::new();
        for (Lifetime { startup, shutdown, mut globals }, unit) in
            std::mem::take(&mut self.lifetimes).into_iter().zip(units)
        {
            globals.retain(|&var| self.types[self.variables[var].ty].runs_code);
            let needs_start = |&var: &VarId| {
                self.variables[var].initial.is_none() && self.types.has_management_operators(self.variables[var].ty)
            };
            let started: Vec<_> = globals.iter().copied().filter(needs_start).collect();
            let initialization = self.stage("start_unit", |checker| {
                let mut steps = checker.on_each(Builtin::Initialize, &started);
                steps.extend(startup.iter().map(|&routine| checker.call_statement_of(routine, Vec::new())));
                steps
            });
            let finalization = self.stage("end_unit", |checker| {
                let calls = shutdown.iter().rev().map(|&routine| checker.call_statement_of(routine, Vec::new()));
                let mut steps: Vec<_> = calls.collect();
                steps.extend(checker.on_each(Builtin::Finalize, &globals));
                steps
            });
            if initialization.is_some() || finalization.is_some() {
                all.push(Unit { initialization, finalization });
            }
            all.extend(unit);
        }
        all
    }

    /// A routine of these steps, unless there are none.
    fn stage(&mut self, name: &str, steps: impl FnOnce(&mut Self) -> Vec<Stmt>) -> Option<RoutineId> {
        let mut is_empty = true;
        let routine = self.synthesize(name, None, TypeId::VOID, |checker, _| {
            let steps = steps(checker);
            is_empty = steps.is_empty();
            steps
        });
        (!is_empty).then_some(routine)
    }

    fn on_each(&mut self, builtin: Builtin, globals: &[VarId]) -> Vec<Stmt> {
        let step = |&var: &VarId| {
            let global = self.variable(var, Span::NONE);
            self.upkeep_statement(builtin, global)
        };
        globals.iter().map(step).collect()
    }
}
