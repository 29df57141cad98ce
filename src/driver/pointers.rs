//! Asks for the pointer warnings, with what the typed tree knows and the quads do not.

use crate::analysis::pointers::{self, SourceFacts};
use crate::sema::tree::{Program, Routine, Storage, TypeId, TypeKind, Types, Variable};
use crate::source::{Code, Diagnostic, Policy, Sources, Span};
use crate::{ir, lower};

/// Ends an array whose elements are of its own type.
const MOST_DIMENSIONS: usize = 64;

/// The certain pointer faults of a program without errors, yet to be judged by [`Sources::judge`]. Unless it has been
/// `lowered`, the routines that nothing calls are looked at too.
pub fn pointer_warnings(
    tree: &Program,
    lowered: Option<&ir::Program>,
    sources: &Sources,
    policy: Policy,
) -> Vec<Diagnostic> {
    let is_wanted = Code::adjustable().any(|code| code.is_about_pointers() && sources.may_show(policy, code));
    if !is_wanted || !has_references(tree, sources) {
        return Vec::new();
    }
    let names = |is_meant: fn(&Types, &Variable) -> bool| {
        let meant = tree.variables.values().filter(|variable| is_meant(&tree.types, variable));
        meant.map(|variable| variable.span).filter(|&span| sources.is_users(span)).collect()
    };
    let facts = SourceFacts {
        is_unit: tree.is_unit,
        unset_variables: names(starts_unset),
        plain_parameters: names(is_plain_parameter),
        frees_instance: routine_that_frees(tree, sources),
    };
    match lowered {
        Some(program) => pointers::warnings(program, sources, &facts),
        None => pointers::warnings(&lower::lower_with(tree, |span| sources.is_users(span)), sources, &facts),
    }
}

fn is_pointer(types: &Types, ty: TypeId) -> bool {
    matches!(types.kind(ty), TypeKind::Pointer(_) | TypeKind::Instance { .. } | TypeKind::Routine { .. })
}

/// Whether any of the user's variables or fields could be followed to a fault.
fn has_references(tree: &Program, sources: &Sources) -> bool {
    let types = &tree.types;
    let is_reference = |ty| {
        is_pointer(types, ty) || matches!(types.kind(ty), TypeKind::DynamicArray { .. } | TypeKind::Interface { .. })
    };
    let holds_reference =
        |ty| std::iter::successors(Some(ty), |&ty| types.element(ty)).take(MOST_DIMENSIONS).any(is_reference);
    let variables = tree.variables.values().map(|variable| (variable.span, variable.ty));
    let fields = types.fields.values().map(|field| (field.span, field.ty));
    variables.chain(fields).any(|(span, ty)| holds_reference(ty) && sources.is_users(span))
}

fn starts_unset(types: &Types, variable: &Variable) -> bool {
    matches!(variable.storage, Storage::Local | Storage::Result)
        && variable.initial.is_none()
        && is_pointer(types, variable.ty)
}

fn is_plain_parameter(types: &Types, variable: &Variable) -> bool {
    matches!(variable.storage, Storage::Parameter(_))
        && match types.kind(variable.ty) {
            TypeKind::Ordinal(_) => types[variable.ty].size < 8,
            kind => matches!(kind, TypeKind::Real | TypeKind::ShortString | TypeKind::AnsiString | TypeKind::Text),
        }
}

/// `TObject.Free`, if it is sure to free.
fn routine_that_frees(tree: &Program, sources: &Sources) -> Option<Span> {
    let is_own_disposal = |it: &Routine| it.overridden.is_some() && it.own_name().eq_ignore_ascii_case("FreeInstance");
    let free = tree.routines.values().find(|it| &*it.name == "TObject.Free" && sources.is_library(it.span))?;
    (!tree.routines.values().any(is_own_disposal)).then_some(free.span)
}
