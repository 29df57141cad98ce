//! What all routines share while they are lowered.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::data::Data;
use super::job::Job;
use crate::ir::{self, External, ExternalId};
use crate::lower::survey::captures::Captures;
use crate::lower::survey::writes::Summaries;
use crate::sema::tree;
use crate::source::Span;

/// What all routines share.
pub struct Lowering<'a> {
    pub tree: &'a tree::Program,
    pub captures: Captures,
    pub summaries: Summaries,
    pub data: Data,
    pub jobs: PrimaryMap<ir::RoutineId, Job>,
    pub job_ids: FxHashMap<Job, ir::RoutineId>,
    pub externals: PrimaryMap<ExternalId, External>,
    pub has_foreign_routines: bool,
    /// The program goes on after some exception, so routines must release what they hold as one passes.
    pub has_handlers: bool,
    pub has_met_handler: bool,
    /// The quads will get pointer checks, so local pointers start as [`UNSET_BYTE`](crate::ir::UNSET_BYTE)s.
    pub checks_pointers: bool,
    /// A `goto` may leave a routine that C calls.
    pub callbacks_may_jump: bool,
    /// Those of the routine that is being made, each with the method that it names.
    pub virtual_calls: Vec<(Span, tree::RoutineId)>,
}

impl<'a> Lowering<'a> {
    /// The routine is made later, if this is its first mention.
    pub fn routine(&mut self, job: Job) -> ir::RoutineId {
        *self.job_ids.entry(job).or_insert_with(|| self.jobs.push(job))
    }

    pub fn external(&mut self, name: &str) -> ExternalId {
        External::declare(&mut self.externals, name, None)
    }
}
