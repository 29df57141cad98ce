//! A `goto` out of a routine names its label in a cell of the label's routine, and sets a global flag. Each routine
//! in between sees the flag when its call returns, and leaves by its epilogue.

use crate::ir::{Address, Case, Comparison, Exit, Operand, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::sema::tree::{LabelId, RoutineId};

impl Emitter<'_, '_> {
    pub fn nonlocal_labels(&self) -> Vec<LabelId> {
        let labels = self.tree.labels.iter().take_while(|_| self.program.captures.has_nonlocal_goto);
        labels.filter(|(_, label)| label.is_nonlocal && label.owner == self.routine).map(|(id, _)| id).collect()
    }

    fn unwinding_flag(&mut self) -> Address {
        Address::of(self.program.data.cell("unwinding"))
    }

    /// Emits `then` for the case that a `goto` is on its way out of a routine.
    pub fn when_jumping(&mut self, then: impl FnOnce(&mut Self)) {
        let flag = self.unwinding_flag();
        let unwinding = self.out.load(Type::I64, flag);
        self.when(test(Comparison::Ne, unwinding, Operand::Int(0)), then);
    }

    fn jump_cell(&mut self, owner: RoutineId) -> Address {
        if owner == self.tree.main {
            Address::of(self.program.data.cell("jump"))
        } else {
            Address::of(self.jump_cells[&owner])
        }
    }

    pub fn jump_out_to(&mut self, label: LabelId) {
        let (cell, flag) = (self.jump_cell(self.tree.labels[label].owner), self.unwinding_flag());
        self.out.store(Type::I64, cell, Operand::Int(label_code(label)));
        self.out.store(Type::I64, flag, Operand::Int(1));
        self.leave_routine();
    }

    /// Follows a call that a `goto` may have left.
    pub fn test_for_jump(&mut self) {
        let landing = *self.landing.get_or_insert_with(|| self.out.block());
        self.epilogue.get_or_insert_with(|| self.out.block());
        self.when_jumping(|this| {
            let temporaries = this.owned[this.owned_by_frame..].to_vec();
            let depth = this.owned.len();
            this.owned.extend(temporaries);
            this.release_owned_since(depth);
            this.jump_within(landing, 0);
        });
    }

    pub fn land_jumps(&mut self) {
        let (Some(landing), Some(epilogue)) = (self.landing, self.epilogue) else { return };
        self.out.start(landing);
        let labels = self.nonlocal_labels();
        if labels.is_empty() {
            return self.out.jump(epilogue);
        }
        let (cell, flag) = (self.jump_cell(self.routine), self.unwinding_flag());
        let value = self.out.load(Type::I64, cell);
        self.out.leave_unless(test(Comparison::Ne, value, Operand::Int(0)), epilogue);
        self.out.store(Type::I64, cell, Operand::Int(0));
        self.out.store(Type::I64, flag, Operand::Int(0));
        let case =
            |label| Some(Case { low: label_code(label), high: label_code(label), target: *self.labels.get(&label)? });
        let cases = labels.into_iter().filter_map(case).collect();
        self.out.exit(Exit::Switch { value, cases, otherwise: epilogue });
    }
}

fn label_code(label: LabelId) -> i64 {
    i64::from(label.as_u32()) + 1
}
