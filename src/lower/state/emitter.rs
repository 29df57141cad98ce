//! The state of lowering one routine.

use rustc_hash::FxHashMap;

use super::builder::{Builder, Stating};
use super::job::Job;
use super::location::{Home, Owned, Place};
use super::lowering::Lowering;
use super::unwinding::{Region, Unwinding};
use crate::ir::{self, Address, BlockId, Callee, Operand, SlotId, Type};
use crate::lower::survey::representation::scalar;
use crate::sema::tree::{self, LabelId, TypeId, Types};
use crate::source::Span;

/// Smaller temporaries get slots of their own, which keeps the optimizer's facts about them apart.
const LEAST_SHARED_SLOT: u64 = 128;

pub struct Emitter<'a, 'p> {
    pub program: &'p mut Lowering<'a>,
    pub tree: &'a tree::Program,
    pub types: &'a Types,
    pub out: Builder,
    /// The routine of the source that is being lowered. The main block stands in for generated ones.
    pub routine: tree::RoutineId,
    pub homes: FxHashMap<tree::VarId, Home>,
    /// The counters of the `for` loops that we are in, where they stand for a variable that lives in memory.
    pub counters: Vec<(tree::VarId, ir::VarId)>,
    pub jump_cells: FxHashMap<tree::RoutineId, Operand>,
    /// For each nested routine that is made a value, the address of what `captured_operands` gives for it.
    pub environments: FxHashMap<tree::RoutineId, Operand>,
    pub labels: FxHashMap<LabelId, BlockId>,
    pub loops: Vec<LoopExits>,
    pub epilogue: Option<BlockId>,
    /// Where control goes when a `goto` has left a callee.
    pub landing: Option<BlockId>,
    /// What the scopes that we are in must release, innermost last.
    pub owned: Vec<Owned>,
    /// How many of those are the routine's variables, which its epilogue releases.
    pub owned_by_frame: usize,
    /// Variables of lowering's own that the epilogue must release.
    pub kept: Vec<Place>,
    /// The parts of `try` statements that we are in, innermost last.
    pub regions: Vec<Region>,
    pub unwinding: Unwinding,
    busy_slots: Vec<SlotId>,
    idle_slots: Vec<SlotId>,
}

#[derive(Clone, Copy)]
pub struct LoopExits {
    pub next: BlockId,
    pub done: BlockId,
    /// How many regions lie around the loop.
    pub depth: usize,
}

impl<'a, 'p> Emitter<'a, 'p> {
    pub fn new(program: &'p mut Lowering<'a>) -> Emitter<'a, 'p> {
        let tree = program.tree;
        Emitter {
            program,
            tree,
            types: &tree.types,
            out: Builder::new(),
            routine: tree.main,
            homes: FxHashMap::default(),
            counters: Vec::new(),
            jump_cells: FxHashMap::default(),
            environments: FxHashMap::default(),
            labels: FxHashMap::default(),
            loops: Vec::new(),
            epilogue: None,
            landing: None,
            owned: Vec::new(),
            owned_by_frame: 0,
            kept: Vec::new(),
            regions: Vec::new(),
            unwinding: Unwinding::default(),
            busy_slots: Vec::new(),
            idle_slots: Vec::new(),
        }
    }

    pub fn run(mut self, job: Job) -> ir::Routine {
        match job {
            Job::Source(routine) => self.source_routine(routine),
            Job::Forwarder(routine) => self.forwarder(routine, false),
            Job::Thunk(routine) => self.forwarder(routine, true),
            Job::Upkeep(upkeep, ty) => self.upkeep_routine(upkeep, ty),
            Job::Construct(constructor, after) => self.construction_routine(constructor, after),
            Job::FinalizeUnits => self.finalize_units_routine(),
        }
        let mut routine = self.out.finish();
        if self.unwinding.has_try {
            ir::shadow_handler_variables(&mut routine);
        }
        routine
    }

    pub fn at<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.out.span;
        if !span.is_none() {
            self.out.span = span;
        }
        let result = self.stating(Stating::Nothing, work);
        self.out.span = outer;
        result
    }

    /// Holds for the quads that `work` makes at the present span.
    pub fn stating<T>(&mut self, stating: Stating, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.out.stating, stating);
        let result = work(self);
        self.out.stating = outer;
        result
    }

    /// Ends the life of the temporaries that `work` makes. It must not leave by a jump while it has any.
    pub fn scope<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (owned, slots) = (self.owned.len(), self.busy_slots.len());
        let result = work(self);
        self.end_temporaries_since(owned);
        self.idle_slots.extend(self.busy_slots.drain(slots..));
        result
    }

    /// Memory that lasts until the scope ends.
    pub fn scratch(&mut self, size: u64) -> Address {
        let idle = self.idle_slots.iter().position(|&slot| self.out.routine.slots[slot].size == size);
        let slot = match idle {
            Some(position) => self.idle_slots.swap_remove(position),
            None => self.out.slot("temp".into(), size, 8, Span::NONE),
        };
        if size >= LEAST_SHARED_SLOT {
            self.busy_slots.push(slot);
        }
        Address::of(slot)
    }

    /// Runs `work` only if the test holds.
    pub fn when(&mut self, test: ir::Test, work: impl FnOnce(&mut Self)) {
        let after = self.out.block();
        self.out.leave_unless(test, after);
        work(self);
        self.out.start(after);
    }

    pub fn call_runtime(&mut self, name: &'static str, args: &[Operand], result: Option<Type>) -> Option<Operand> {
        let external = self.program.external(name);
        let arity = self.program.externals[external].effects.map(|effects| effects.arguments.len());
        debug_assert_eq!(arity, Some(args.len()), "{name}");
        self.out.call(Callee::External(external), args.to_vec(), result)
    }

    pub fn perform(&mut self, name: &'static str, args: &[Operand]) {
        self.call_runtime(name, args, None);
    }

    pub fn compute(&mut self, name: &'static str, args: &[Operand], ty: Type) -> Operand {
        self.call_runtime(name, args, Some(ty)).expect("a call with a type has a result")
    }

    pub fn call_job(&mut self, job: Job, args: &[Operand], result: Option<Type>) -> Option<Operand> {
        let routine = self.program.routine(job);
        self.out.call(Callee::Routine(routine), args.to_vec(), result)
    }

    pub fn scalar_type(&self, ty: TypeId) -> Type {
        scalar(self.types, ty).expect("sema gives a scalar here")
    }
}
