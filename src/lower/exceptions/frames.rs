//! Releases what a routine holds as an exception passes, in a program that has handlers.
//!
//! Strings, arrays and files need no code: the routine keeps copies of them in a guard record, which the runtime goes
//! through. What may run the program's own code when it is released needs a handler around the routine's body.

use super::statements::ANY_DEPTH;
use crate::ir::{Address, BlockId, Comparison, GUARD_HEADER_SIZE, Op, Operand, Quad, SlotId, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Upkeep;
use crate::lower::state::location::{Location, Owned, Place};
use crate::lower::state::unwinding::Cell;
use crate::source::Span;

/// The empty block between a routine's prologue and its body, which is filled in once the body is known.
#[derive(Clone, Copy)]
pub struct Gate {
    block: BlockId,
    body: BlockId,
}

impl Emitter<'_, '_> {
    fn runs_code(&self, cell: Cell) -> bool {
        let (Cell::Value(ty) | Cell::Array(ty) | Cell::Address(ty)) = cell;
        self.types[ty].runs_code
    }

    /// What a cell must hold to stand for it.
    fn cell_for(&mut self, owned: Owned) -> (Cell, Operand) {
        match owned {
            Owned::Value(value, ty) => (Cell::Value(ty), value),
            Owned::Array(array, element) => (Cell::Array(element), array),
            Owned::Variable(Place { location: Location::Var(var), ty, .. }) => (Cell::Value(ty), var.into()),
            Owned::Variable(place) => (Cell::Address(place.ty), self.out.pointer(place.address())),
        }
    }

    fn guard_cell(&mut self, position: usize) -> Address {
        let guard = *self.unwinding.guard.get_or_insert_with(|| self.out.slot("guard".into(), 8, 8, Span::NONE));
        Address::of(guard).plus(GUARD_HEADER_SIZE as i64 + 8 * position as i64)
    }

    /// A cell of this kind that is not among the `busy` ones.
    fn free_cell(&mut self, cell: Cell, busy: &[Address]) -> Address {
        if self.runs_code(cell) {
            let is_free = |&&(kind, slot): &&(Cell, SlotId)| kind == cell && !busy.contains(&Address::of(slot));
            return self.unwinding.held.iter().find(is_free).map(|&(_, slot)| Address::of(slot)).unwrap_or_else(|| {
                let slot = self.out.cleared_slot("held", 8);
                self.unwinding.held.push((cell, slot));
                Address::of(slot)
            });
        }
        for position in 0.. {
            if position == self.unwinding.cells.len() {
                self.unwinding.cells.push(cell);
            }
            let address = self.guard_cell(position);
            if self.unwinding.cells[position] == cell && !busy.contains(&address) {
                return address;
            }
        }
        unreachable!("a new cell is free")
    }

    /// Emits a call that may raise while the statement has temporaries.
    pub fn with_temporaries_guarded<T>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        let mut busy = Vec::new();
        for position in
            (self.owned_by_frame..self.owned.len()).filter(|_| self.program.has_handlers).collect::<Vec<_>>()
        {
            let (cell, value) = self.cell_for(self.owned[position]);
            let address = self.free_cell(cell, &busy);
            self.out.store(Type::Ptr, address, value);
            busy.push(address);
        }
        let result = call(self);
        busy.into_iter().for_each(|address| self.out.store(Type::Ptr, address, Operand::Nil));
        result
    }

    fn release_cell(&mut self, cell: Cell, address: Address) {
        let value = self.out.load(Type::Ptr, address);
        self.out.store(Type::Ptr, address, Operand::Nil);
        match cell {
            Cell::Value(ty) => self.release(value, ty),
            Cell::Array(element) => self.release_array(value, element),
            Cell::Address(ty) => self.when(test(Comparison::Ne, value, Operand::Nil), |this| {
                this.upkeep(Upkeep::Release, Place::in_memory(Address::of(value), ty));
            }),
        }
    }

    /// In a handler: the temporaries of the statement that raised, if that was one of this routine's.
    pub(super) fn release_temporaries(&mut self) {
        for (position, cell) in self.unwinding.cells.clone().into_iter().enumerate() {
            let address = self.guard_cell(position);
            self.release_cell(cell, address);
        }
        for (cell, slot) in self.unwinding.held.clone() {
            self.release_cell(cell, Address::of(slot));
        }
    }

    /// Ends the prologue.
    pub fn open_gate(&mut self) -> Option<Gate> {
        self.program.has_handlers.then(|| {
            let gate = Gate { block: self.out.block(), body: self.out.block() };
            self.out.start(gate.block);
            self.out.start(gate.body);
            gate
        })
    }

    /// Starts the epilogue. `held` is all that the routine must release if it is left by an exception.
    pub fn close_gate(&mut self, gate: Gate, held: &[Owned]) {
        let (epilogue, span) = (self.out.block(), self.out.span);
        self.out.jump(epilogue);
        self.out.reopen(gate.block);
        self.out.span = Span::NONE;
        let (active, passive): (Vec<_>, Vec<_>) = held.iter().partition(|&&owned| self.types[owned.ty()].runs_code);
        let guard = self.link_guard(gate, &passive);
        let ends_program = self.routine == self.tree.main && self.tree.has_final_code();
        let record = (ends_program || !active.is_empty() || !self.unwinding.held.is_empty()).then(|| {
            let (record, handler) = self.fork(gate.body);
            self.begin_handler(handler, ANY_DEPTH);
            for (cell, slot) in self.unwinding.held.clone() {
                self.release_cell(cell, Address::of(slot));
            }
            active.into_iter().for_each(|owned| self.release_owned(owned));
            self.propagate();
            record
        });
        self.out.jump(gate.body);
        self.out.span = span;
        self.out.start(epilogue);
        record.into_iter().chain(guard).for_each(|record| self.leave_record(record));
    }

    fn link_guard(&mut self, gate: Gate, held: &[Owned]) -> Option<SlotId> {
        for position in 0..self.unwinding.cells.len() {
            let address = self.guard_cell(position);
            self.out.store(Type::Ptr, address, Operand::Nil);
        }
        let mut copies = Vec::new();
        for &owned in held {
            let ((cell, value), address) = (self.cell_for(owned), self.guard_cell(self.unwinding.cells.len()));
            self.unwinding.cells.push(cell);
            self.out.store(Type::Ptr, address, value);
            if let Owned::Variable(Place { location: Location::Var(var), .. }) = owned {
                copies.push((var, address));
            }
        }
        let guard = self.unwinding.guard?;
        self.out.routine.slots[guard].size = GUARD_HEADER_SIZE + 8 * self.unwinding.cells.len() as u64;
        let layout = self.guard_layout();
        self.perform("pasq_guard", &[guard.into(), layout]);
        let routine = &mut self.out.routine;
        for &block in routine.order.iter().skip_while(|&&block| block != gate.body) {
            let with_copy = |quad: Quad| {
                let copy = copies.iter().find(|&&(var, _)| quad.op.def() == Some(var));
                let store = copy.map(|&(var, address)| Op::Store { ty: Type::Ptr, address, value: var.into() });
                [quad].into_iter().chain(store.map(|store| Quad::new(store, Span::NONE)))
            };
            let quads = &mut routine.blocks[block].quads;
            *quads = std::mem::take(quads).into_iter().flat_map(with_copy).collect();
        }
        Some(guard)
    }
}
