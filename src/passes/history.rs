//! What the passes have done to one routine, from which it follows which of them have nothing to do there.

use super::table::{PASSES, Pass, Stage};

/// A bit for each pass of the table.
pub type PassSet = u64;

pub fn bit(pass: &Pass) -> PassSet {
    1 << PASSES.iter().position(|it| it.name == pass.name).unwrap_or(PASSES.len())
}

/// A stage, with its names looked up.
#[derive(Clone, Copy)]
pub struct Step {
    pub pass: &'static Pass,
    own: PassSet,
    /// `None` if it runs in any case.
    causes: Option<PassSet>,
    /// The other changes that call for it in a routine with loops.
    in_loops: PassSet,
}

impl Step {
    pub fn of(stage: Stage) -> Option<Step> {
        let named =
            |names: &str| PASSES.iter().filter(|it| names.split(' ').any(|name| name == it.name)).map(bit).sum();
        let causes = if let Stage::Tidy(_, names) = stage { Some(named(names)) } else { None };
        let in_loops = if matches!(stage, Stage::Tidy(_, names) if names.starts_with('<')) { 0 } else { PassSet::MAX };
        stage.pass().map(|pass| Step { pass, own: bit(pass), causes, in_loops })
    }
}

#[derive(Clone)]
pub struct History {
    /// By pass, those that have changed the routine since it last began there. All, if it never has.
    changes: [PassSet; PassSet::BITS as usize],
    has_loops: Option<bool>,
}

impl Default for History {
    fn default() -> History {
        History { changes: [PassSet::MAX; PassSet::BITS as usize], has_loops: None }
    }
}

impl History {
    pub fn calls_for(&mut self, step: Step, find_loops: impl FnOnce() -> bool) -> bool {
        let changes = self.changes[step.own.trailing_zeros() as usize];
        let is_caused = step.causes.is_none_or(|causes| changes & causes != 0 || changes == PassSet::MAX);
        is_caused && !step.pass.needs_a_loop()
            || (is_caused || changes & step.in_loops != 0) && *self.has_loops.get_or_insert_with(find_loops)
    }

    pub fn note_run(&mut self, step: Step, has_changed: bool) {
        self.changes[step.own.trailing_zeros() as usize] = 0;
        if has_changed {
            self.changes.iter_mut().for_each(|changes| *changes |= step.own);
        }
    }

    /// Such a pass may have brought in a loop.
    pub fn note_program_pass(&mut self, pass: PassSet) {
        self.changes.iter_mut().for_each(|changes| *changes |= pass);
        self.has_loops = None;
    }
}
