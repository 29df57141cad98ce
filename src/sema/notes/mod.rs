//! Notes on what a correct program could do without.
//!
//! May import, of what lies beside it: `state`, `synthetic`, `tree`, `walk`.

mod names;
mod unreachable;
mod values;

use super::state::checker::Checker;
use super::tree::{Body, Unit};
use crate::source::{Code, Policy, Severity, has_errors};

impl Checker<'_, '_> {
    /// Once all is checked. `units` is by the position of the module.
    pub(super) fn give_notes(&mut self, units: &[Option<Unit>]) {
        let sources = &*self.context.sources;
        let is_directed = |code: Code| code.severity() == Severity::Note && sources.may_show(Policy::default(), code);
        if has_errors(&self.context.diagnostics)
            || self.context.options.skips_notes && !Code::adjustable().any(is_directed)
        {
            return;
        }
        let mut values = values::Values::new(self);
        let mut notes = Vec::new();
        for (id, routine) in &self.routines {
            if let Body::Pascal { statement, .. } = &routine.body
                && sources.is_users(statement.span)
            {
                unreachable::find(statement, &mut notes);
                values.follow(id, statement);
            }
        }
        notes.extend(values.notes());
        notes.extend(names::unused(self, units));
        self.context.diagnostics.extend(notes);
    }
}
