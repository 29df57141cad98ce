//! What each routine may change, and whom it may call.

use std::collections::BTreeSet;

use serde_json::{Map, json};

use super::output::{Dot, Findings, Table, listed};
use super::subject::Subject;
use crate::analysis::alias::Inspection;
use crate::ir::RoutineId;

/// `None` if the level has no facts.
fn by_routine(
    subject: &Subject,
    heading: &str,
    list: impl Fn(&Inspection, RoutineId) -> BTreeSet<String>,
) -> Option<Findings> {
    let inspection = Inspection::new(subject.program, subject.level, &[])?;
    let (mut table, mut json) = (Table::new("routines", &["routine", heading]), Map::new());
    for id in subject.routines() {
        let (name, items) = (subject.routine_name(id).unwrap_or_default(), list(&inspection, id));
        table.row([name.into(), listed(&items)]);
        json.insert(name.into(), json!(items));
    }
    Some(Findings { notes: inspection.fallbacks(), ..Findings::new(vec![table], json, None) })
}

pub fn changes(subject: &Subject) -> Option<Findings> {
    by_routine(subject, "may change", |inspection, id| changed_variables(subject, inspection, id))
}

pub fn changed_variables(subject: &Subject, inspection: &Inspection, id: RoutineId) -> BTreeSet<String> {
    let (routine, changes) = (&subject.program.routines[id], inspection.changes(id));
    let declared = |span| subject.declarations.and_then(|all| all.variables.get(&span));
    let globals = changes.globals.iter().map(|&global| &subject.program.globals[global]);
    let globals = globals.filter(|global| subject.is_own(global.span)).map(|global| global.name.clone());
    let references = changes.parameters.iter().map(|&at| routine.params[at]).filter(|it| it.by_reference);
    // A result that is returned in memory is passed like a `var` parameter, under the function's name.
    let references =
        references.map(|it| &routine.vars[it.var]).filter(|var| var.name.as_deref() != Some(&routine.name));
    // A global that only the main block uses is one of its operands.
    let assigned = routine.quads().filter_map(|quad| quad.op.def()).map(|var| &routine.vars[var]);
    let assigned = assigned.filter(|var| declared(var.span).is_some_and(|it| it.is_global));
    let vars = references.chain(assigned).filter(|var| subject.is_own(var.span));
    globals.chain(vars.filter_map(|var| Some(var.name.as_ref()?.to_string()))).collect()
}

pub fn calls(subject: &Subject) -> Option<Findings> {
    let mut findings = by_routine(subject, "may call", |inspection, id| callees(subject, inspection, id))?;
    let mut dot = Dot::default();
    for (caller, callees) in findings.json.as_object()? {
        dot.node(caller, caller);
        callees.as_array()?.iter().filter_map(|it| it.as_str()).for_each(|callee| dot.edge(caller, callee, false));
    }
    findings.graph = Some(dot);
    Some(findings)
}

/// The user's routines that it calls, directly or through the library's and the compiler's.
fn callees(subject: &Subject, inspection: &Inspection, caller: RoutineId) -> BTreeSet<String> {
    let (mut names, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut pending = Vec::from_iter(inspection.callees(caller));
    while let Some(callee) = pending.pop() {
        match subject.routine_name(callee) {
            Some(name) => _ = names.insert(name.to_owned()),
            None if seen.insert(callee) => pending.extend(inspection.callees(callee)),
            None => {}
        }
    }
    names
}
