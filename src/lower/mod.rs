//! The typed tree to quads, with checks, strings, reference counts and nested routines made explicit.
//!
//! - A scalar that nothing else can reach is a quad variable. All else is a global or a slot.
//! - A variable always holds a value that its type's storage can hold. Only a loop's counter steps one past.
//! - A variable of a counted type (`AnsiString`, dynamic array, file) owns one reference. An expression lends its
//!   value, and what it had to create is released when its statement ends.
//! - A nested routine takes the addresses of the outer variables that it needs as further parameters.
//! - A method takes `Self` before its other parameters.
//! - Only the routines that can be reached are lowered.
//!
//! May import, of what lies beside it: `ir`, `sema`, `source`, `syntax`.

mod declarations;
mod exceptions;
mod expressions;
mod io;
mod managed;
mod routines;
mod state;
mod statements;
mod survey;

use std::sync::Arc;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::ir;
use crate::sema::tree;
use crate::source::Span;
use state::data::Data;
use state::emitter::Emitter;
use state::job::Job;
use state::lowering::Lowering;
use survey::captures::Captures;
use survey::writes::Summaries;

pub use declarations::declarations;

/// The sites of the quads are not numbered yet.
pub fn lower(tree: &tree::Program) -> ir::Program {
    lower_with(tree, |_| false)
}

/// For a program that will get pointer checks. A local pointer starts as one that the runtime knows was never set.
pub fn lower_for_pointer_checks(tree: &tree::Program) -> ir::Program {
    lower_all(tree, |_| false, true)
}

/// Also lowers the routines that `is_wanted` picks by their spans, whether or not they can be reached.
pub fn lower_with(tree: &tree::Program, is_wanted: impl Fn(Span) -> bool) -> ir::Program {
    lower_all(tree, is_wanted, false)
}

fn lower_all(tree: &tree::Program, is_wanted: impl Fn(Span) -> bool, checks_pointers: bool) -> ir::Program {
    // Whether there is a handler is known only of what can be reached.
    let without_handlers =
        (!tree.has_final_code()).then(|| attempt(tree, &is_wanted, false, checks_pointers)).flatten();
    without_handlers
        .or_else(|| attempt(tree, &is_wanted, true, checks_pointers))
        .expect("only a handler that was not expected fails")
}

fn attempt(
    tree: &tree::Program,
    is_wanted: &impl Fn(Span) -> bool,
    has_handlers: bool,
    checks_pointers: bool,
) -> Option<ir::Program> {
    let captures = Captures::new(tree);
    let may_jump_out = |(id, routine): (_, &tree::Routine)| {
        routine.signature.is_cdecl && routine.is_address_taken && captures.may_leave_by_goto(id)
    };
    let is_foreign = |routine: &tree::Routine| matches!(&routine.body, tree::Body::External(symbol) if ir::runtime::effects(symbol).is_none());
    let mut lowering = Lowering {
        tree,
        callbacks_may_jump: tree.routines.iter().any(may_jump_out),
        has_foreign_routines: tree.routines.values().any(is_foreign),
        has_handlers,
        has_met_handler: false,
        checks_pointers,
        virtual_calls: Vec::new(),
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
    let (mut routines, mut virtual_calls) = (PrimaryMap::new(), Vec::new());
    while let Some(&job) = lowering.jobs.get(routines.next_key()) {
        routines.push(Emitter::new(&mut lowering).run(job));
        virtual_calls.push(std::mem::take(&mut lowering.virtual_calls));
        if lowering.has_met_handler && !has_handlers {
            return None;
        }
    }
    let versions = versions_of_methods(&lowering);
    for (routine, calls) in routines.values_mut().zip(virtual_calls) {
        routine
            .likely_callees
            .extend(calls.into_iter().filter_map(|(span, method)| Some((span, versions.get(&method)?.clone()))));
    }
    Some(ir::Program { routines, globals: lowering.data.globals, externals: lowering.externals, main })
}

/// Class hierarchy analysis: for each routine, itself and those that override it, as far as they were lowered.
fn versions_of_methods(lowering: &Lowering) -> FxHashMap<tree::RoutineId, Arc<[ir::RoutineId]>> {
    let mut versions: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (id, &job) in &lowering.jobs {
        let Job::Source(routine) = job else { continue };
        for method in std::iter::successors(Some(routine), |&method| lowering.tree.routines[method].overridden) {
            versions.entry(method).or_default().push(id);
        }
    }
    versions.into_iter().map(|(method, all)| (method, all.into())).collect()
}
