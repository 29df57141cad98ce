//! The typed tree to quads, with checks, strings, reference counts and nested routines made explicit.
//!
//! - A scalar that nothing else can reach is a quad variable. All else is a global or a slot.
//! - A variable always holds a value that its type's storage can hold. Only a loop's counter steps one past.
//! - A variable of a counted type (`AnsiString`, dynamic array, file) owns one reference. An expression lends its
//!   value, and what it had to create is released when its statement ends.
//! - A nested routine takes the addresses of the outer variables that it needs as further parameters.
//! - Only the routines that can be reached are lowered.

mod arithmetic;
mod arrays;
mod builder;
mod builtin;
mod call;
mod captures;
mod condition;
mod convert;
mod data;
mod declarations;
mod emitter;
mod ending;
mod files;
mod foreign;
mod frame;
mod generated;
mod loops;
mod managed;
mod place;
mod ranges;
mod representation;
mod sets;
mod statement;
mod strings;
mod text;
mod text_io;
mod walk;
mod writes;

pub use declarations::declarations;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use self::captures::Captures;
use self::data::Data;
use self::emitter::Emitter;
use self::generated::Upkeep;
use self::writes::Summaries;
use crate::ir::{self, External, ExternalId};
use crate::sema::tree::{self, TypeId};
use crate::source::Span;

/// The sites of the quads are not numbered yet.
pub fn lower(tree: &tree::Program) -> ir::Program {
    lower_with(tree, |_| false)
}

/// Also lowers the routines that `is_wanted` picks by their spans, whether or not they can be reached.
pub fn lower_with(tree: &tree::Program, is_wanted: impl Fn(Span) -> bool) -> ir::Program {
    let captures = Captures::new(tree);
    let may_jump_out = |(id, routine): (_, &tree::Routine)| {
        routine.signature.is_cdecl && routine.is_address_taken && captures.may_leave_by_goto(id)
    };
    let is_foreign = |routine: &tree::Routine| matches!(&routine.body, tree::Body::External(symbol) if ir::runtime::effects(symbol).is_none());
    let mut lowering = Lowering {
        tree,
        callbacks_may_jump: tree.routines.iter().any(may_jump_out),
        has_foreign_routines: tree.routines.values().any(is_foreign),
        captures,
        summaries: Summaries::default(),
        data: Data::default(),
        jobs: PrimaryMap::new(),
        job_ids: FxHashMap::default(),
        externals: PrimaryMap::new(),
    };
    let main = lowering.routine(Job::Source(tree.main));
    for (id, routine) in &tree.routines {
        if matches!(routine.body, tree::Body::Pascal { .. }) && is_wanted(routine.span) {
            lowering.routine(Job::Source(id));
        }
    }
    let mut routines = PrimaryMap::new();
    while let Some(&job) = lowering.jobs.get(routines.next_key()) {
        routines.push(Emitter::new(&mut lowering).run(job));
    }
    ir::Program { routines, globals: lowering.data.globals, externals: lowering.externals, main }
}

/// A routine to make.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    Source(tree::RoutineId),
    /// Stands for a routine whose address is taken, if it is external or C's way of calling it is not ours.
    Forwarder(tree::RoutineId),
    /// Takes a closure's environment first, and calls the routine with the addresses found there.
    Thunk(tree::RoutineId),
    /// Looks after the counted values within variables of a type.
    Upkeep(Upkeep, TypeId),
    FinalizeUnits,
}

/// What all routines share.
struct Lowering<'a> {
    tree: &'a tree::Program,
    captures: Captures,
    summaries: Summaries,
    data: Data,
    jobs: PrimaryMap<ir::RoutineId, Job>,
    job_ids: FxHashMap<Job, ir::RoutineId>,
    externals: PrimaryMap<ExternalId, External>,
    has_foreign_routines: bool,
    /// A `goto` may leave a routine that C calls.
    callbacks_may_jump: bool,
}

impl<'a> Lowering<'a> {
    /// The routine is made later, if this is its first mention.
    fn routine(&mut self, job: Job) -> ir::RoutineId {
        *self.job_ids.entry(job).or_insert_with(|| self.jobs.push(job))
    }

    fn external(&mut self, name: &str) -> ExternalId {
        External::declare(&mut self.externals, name, None)
    }
}
