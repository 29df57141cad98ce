//! Scoped tables: what is known of each variable during a walk over the dominator tree.

use cranelift_entity::EntityRef;

use crate::analysis::graph::cfg::Point;
use crate::ir::{Op, Operand, Routine, VarId};

/// A value for each variable. Changes made within a block are undone when the walk leaves it.
pub struct Scoped<T> {
    values: Vec<T>,
    undo: Vec<(VarId, T)>,
    marks: Vec<usize>,
}

impl<T: Copy> Scoped<T> {
    pub fn new(routine: &Routine, initial: impl FnMut(VarId) -> T) -> Scoped<T> {
        Scoped { values: routine.vars.keys().map(initial).collect(), undo: Vec::new(), marks: Vec::new() }
    }

    pub fn get(&self, var: VarId) -> T {
        self.values[var.index()]
    }

    pub fn set(&mut self, var: VarId, value: T) {
        self.undo.push((var, std::mem::replace(&mut self.values[var.index()], value)));
    }

    pub fn enter(&mut self) {
        self.marks.push(self.undo.len());
    }

    pub fn leave(&mut self) {
        let mark = self.marks.pop().expect("a block is left only after it is entered");
        for (var, value) in self.undo.drain(mark..).rev() {
            self.values[var.index()] = value;
        }
    }
}

/// The assignment that gave each variable its present value.
pub struct Origins {
    origins: Scoped<(u32, Option<Point>)>,
    clock: u32,
}

impl Origins {
    pub fn new(routine: &Routine) -> Origins {
        Origins { origins: Scoped::new(routine, |_| (0, None)), clock: 0 }
    }

    /// Enters a block at which these variables merge.
    pub fn enter(&mut self, merged: &[VarId]) {
        self.origins.enter();
        self.clock += 1;
        merged.iter().for_each(|&var| self.origins.set(var, (self.clock, None)));
    }

    pub fn leave(&mut self) {
        self.origins.leave();
    }

    pub fn assign(&mut self, var: VarId, point: Point) {
        self.clock += 1;
        self.origins.set(var, (self.clock, Some(point)));
    }

    /// The variable that this one is a copy of, if that has not been assigned since.
    pub fn copied_from(&self, var: VarId, routine: &Routine) -> Option<VarId> {
        let (time, point) = self.origins.get(var);
        let Op::Copy { src: Operand::Var(source), .. } = point?.quad(routine).op else { return None };
        (self.origins.get(source).0 < time).then_some(source)
    }

    /// The operation that computed the variable, if none of its operands has been assigned since.
    /// The memory that it read may have changed.
    pub fn of<'a>(&self, var: VarId, routine: &'a Routine) -> Option<&'a Op> {
        let (time, point) = self.origins.get(var);
        let op = &point?.quad(routine).op;
        let mut is_current = op.def() == Some(var);
        op.for_each_use(|used| is_current &= self.origins.get(used).0 < time);
        is_current.then_some(op)
    }
}
