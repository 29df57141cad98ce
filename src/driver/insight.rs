//! What the analyses and the optimizer find in a program that an editor shows. It takes as long as a build.

use super::{Failure, Settings, guarded};
use crate::lower;
use crate::passes::{self, Pipeline, Remark};
use crate::report::analyze::{Answers, Question};
use crate::sema::tree::{self, Passing, Storage, TypeKind};
use crate::sema::{Denoted, Index, Mention, Occurrence};
use crate::source::{Sources, Span};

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

/// What the optimizer did to a loop, or what stopped it.
pub struct LoopHint {
    /// Of the statement.
    pub span: Span,
    /// A few words.
    pub label: String,
    /// In Markdown.
    pub details: String,
}

pub fn loop_hints(tree: &tree::Program, sources: &Sources, settings: &Settings) -> Result<Vec<LoopHint>, Failure> {
    guarded("optimization", || {
        let pipeline = Pipeline { stages: settings.stages.clone(), alias: settings.alias, remarks: true, limit: None };
        let outcome = passes::optimize(&mut lower::lower(tree), sources, &pipeline, None);
        let mut remarks = outcome.map(|outcome| outcome.remarks).unwrap_or_default();
        remarks.retain(|it| ["for ", "while ", "repeat"].iter().any(|word| sources.text(it.span).starts_with(word)));
        remarks.sort_by_key(|it| (it.span.start, !it.applied));
        let hint = |group: &[Remark]| LoopHint {
            span: group[0].span,
            label: group[0].pass.into(),
            details: group[0].message.clone(),
        };
        remarks.chunk_by(|a, b| a.span.start == b.span.start).map(hint).collect()
    })
}
