//! Finds out whether a program can have exit procedures. One that cannot ends without an indirect call.

use super::state::checker::Checker;
use super::state::scope::{Entity, ScopeId};
use super::tree::{RoutineId, VarId};

/// System's `ExitProc`, `AddExitProc` and `RunExitProcedures`.
pub struct ExitChain {
    head: VarId,
    adder: RoutineId,
    runner: RoutineId,
}

impl Checker<'_, '_> {
    /// Call it when System has been checked, and no other body: System's own assignments are forgotten.
    pub(super) fn watch_exit_chain(&mut self, system: ScopeId) -> Option<ExitChain> {
        let names = ["ExitProc", "AddExitProc", "RunExitProcedures"].map(|name| self.context.words.intern(name).symbol);
        let [head, adder, runner] = names.map(|symbol| self.scopes.get(system, symbol).map(|entry| &entry.entity));
        let (&Entity::Variable(head), Entity::Routines(adder), Entity::Routines(runner)) = (head?, adder?, runner?)
        else {
            return None;
        };
        let chain = ExitChain { head, adder: *adder.first()?, runner: *runner.first()? };
        self.usage[head].is_assigned = false;
        Some(chain)
    }

    pub(super) fn runner_if_used(&self, chain: &ExitChain) -> Option<RoutineId> {
        let is_set = self.usage[chain.head].is_assigned || self.variables[chain.head].is_address_taken;
        let is_added_to = self.routines[chain.adder].is_address_taken
            || self.routines.values().any(|routine| routine.references.contains(&chain.adder));
        (is_set || is_added_to).then_some(chain.runner)
    }
}
