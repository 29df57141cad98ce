//! What the analyses and the optimizer find in a program that an editor shows. It takes as long as a build.

use super::pointers::pointer_warnings;
use super::{Failure, InternalFault, Settings, guarded};
use crate::lower;
use crate::passes::{self, Crash, Pipeline};
use crate::report::analyze::{Answers, Question};
use crate::report::explain::{LoopSummary, loop_summaries};
use crate::sema::tree::{self, Passing, Storage, TypeKind};
use crate::sema::{Denoted, Index, Mention, Occurrence};
use crate::source::{Diagnostic, Sources};

/// Those that flags and directives leave.
pub fn warnings(tree: &tree::Program, sources: &Sources, settings: &Settings) -> Result<Vec<Diagnostic>, Failure> {
    let found = guarded("the search for pointer faults", || pointer_warnings(tree, None, sources, settings.policy))?;
    Ok(found.into_iter().filter_map(|warning| sources.judge(settings.policy, warning)).collect())
}

/// What pointers point to, and what routines change. `None` if the alias level has no such facts.
pub fn answers(
    tree: &tree::Program,
    index: &Index,
    sources: &Sources,
    settings: &Settings,
) -> Result<Option<Answers>, Failure> {
    guarded("alias analysis", || {
        let names = index.names.iter().filter(|name| name.mention == Mention::Use && sources.is_users(name.span));
        let questions: Vec<_> = names.filter_map(|name| question(name, tree)).collect();
        let program = lower::lower_with(tree, |span| sources.is_users(span));
        Answers::new(program, lower::declarations(tree), sources, settings.alias, &questions)
    })
}

/// If the name is a pointer's, or a `var` parameter's.
fn question(name: &Occurrence, tree: &tree::Program) -> Option<Question> {
    let variable = match name.denoted {
        Denoted::Variable(var) => Some(&tree.variables[var]),
        Denoted::Place(_) => None,
        _ => return None,
    };
    let is_reference = variable.is_some_and(|it| matches!(it.storage, Storage::Parameter(Passing::Var | Passing::Out)));
    let (target, is_reference) = match *tree.types.kind(name.ty?) {
        TypeKind::Pointer(target) | TypeKind::Instance { record: target, .. } => (Some(target), false),
        TypeKind::Routine { is_nested: false, .. } => (None, false),
        _ if is_reference => (name.ty, true),
        _ => return None,
    };
    let target_size = target.map(|ty| tree.types[ty].size).filter(|&size| size > 0);
    Some(Question { name: name.span, variable: variable.map(|it| it.span), is_reference, target_size })
}

/// What the optimizer makes of each loop that can run, outside the library.
pub fn loops(tree: &tree::Program, sources: &Sources, settings: &Settings) -> Result<Vec<LoopSummary>, Failure> {
    const PHASE: &str = "optimization";
    let pipeline = Pipeline { stages: settings.stages.clone(), alias: settings.alias, remarks: true, limit: None };
    guarded(PHASE, || {
        let lower = if settings.checks_pointers { lower::lower_for_pointer_checks } else { lower::lower };
        let mut written = lower(tree);
        if settings.checks_pointers {
            passes::check_pointers(&mut written);
        }
        let mut optimized = written.clone();
        let outcome = passes::optimize(&mut optimized, sources, &pipeline, None);
        let remarks = outcome
            .map_err(|Crash { routine, message, .. }| InternalFault {
                phase: PHASE.into(),
                routine,
                message,
                avoided_by: None,
            })?
            .remarks;
        let mut loops = loop_summaries(&written, &optimized, &remarks, sources);
        loops.retain(|it| !sources.is_library(it.span));
        Ok(loops)
    })?
}
