//! The outline of a document.

use std::path::Path;

use gen_lsp_types::{self as lsp, SymbolKind};

use super::describe;
use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::Workspace;
use crate::syntax::declared::{Declared, Sort};

fn kind(sort: Sort) -> SymbolKind {
    match sort {
        Sort::Program | Sort::Unit => SymbolKind::Module,
        Sort::Constant => SymbolKind::Constant,
        Sort::Member => SymbolKind::EnumMember,
        Sort::Variable | Sort::Parameter(_) => SymbolKind::Variable,
        Sort::Field => SymbolKind::Field,
        Sort::Property => SymbolKind::Property,
        Sort::Routine => SymbolKind::Function,
        Sort::Method => SymbolKind::Method,
        Sort::Constructor => SymbolKind::Constructor,
        Sort::Operator => SymbolKind::Operator,
        Sort::Type => SymbolKind::TypeParameter,
        Sort::Enumeration => SymbolKind::Enum,
        Sort::Record => SymbolKind::Struct,
        Sort::Class => SymbolKind::Class,
        Sort::Interface => SymbolKind::Interface,
    }
}

/// The body of a method has its class before its name.
fn title(snapshot: &Snapshot, declared: &Declared) -> String {
    let before = snapshot.sources.text(crate::source::Span { end: declared.name.start, ..declared.extent });
    let owner = before.rsplit(char::is_whitespace).next().filter(|owner| owner.ends_with('.'));
    format!("{}{}", owner.unwrap_or_default(), snapshot.word(declared.name))
}

#[expect(deprecated, reason = "the type has no default")]
fn symbol(snapshot: &Snapshot, declared: &Declared) -> Option<lsp::DocumentSymbol> {
    let (name, extent) = (snapshot.range(declared.name)?, snapshot.range(declared.extent)?);
    let is_listed = !matches!(declared.kind, Sort::Parameter(_)) && name.start < name.end;
    is_listed.then(|| lsp::DocumentSymbol {
        name: title(snapshot, declared),
        detail: Some(describe::brief(snapshot, declared)).filter(|detail| !detail.is_empty()),
        kind: kind(declared.kind),
        range: if extent.start <= name.start && name.end <= extent.end { extent } else { name },
        selection_range: name,
        children: None,
        tags: None,
        deprecated: None,
    })
}

pub fn nested(workspace: &mut Workspace, path: &Path) -> Option<Vec<lsp::DocumentSymbol>> {
    let (snapshot, file) = workspace.snapshot_of(path)?;
    let all = &snapshot.index.declared;
    let is_here = |declared: &Declared| snapshot.sources.file_of(declared.name) == Some(file);
    let mut symbols: Vec<_> = all.iter().map(|it| is_here(it).then(|| symbol(&snapshot, it)).flatten()).collect();
    let mut outermost = Vec::new();
    for (position, declared) in all.iter().enumerate().rev() {
        let Some(mut symbol) = symbols[position].take() else { continue };
        symbol.children.iter_mut().for_each(|children| children.sort_by_key(|child| child.selection_range));
        match declared.parent.and_then(|parent| symbols[parent].as_mut()) {
            Some(parent) => parent.children.get_or_insert_default().push(symbol),
            None => outermost.push(symbol),
        }
    }
    outermost.reverse();
    Some(outermost)
}

#[expect(deprecated, reason = "the type has no default")]
pub fn flat(workspace: &mut Workspace, path: &Path) -> Option<Vec<lsp::SymbolInformation>> {
    let mut pending: Vec<_> = nested(workspace, path)?.into_iter().rev().map(|symbol| (symbol, None)).collect();
    let mut list = Vec::new();
    while let Some((lsp::DocumentSymbol { name, kind, range, children, .. }, container_name)) = pending.pop() {
        pending.extend(children.into_iter().flatten().rev().map(|child| (child, Some(name.clone()))));
        list.push(lsp::SymbolInformation {
            location: lsp::Location::new(workspace.documents.uri(path), range),
            base_symbol_information: lsp::BaseSymbolInformation { name, kind, tags: None, container_name },
            deprecated: None,
        });
    }
    Some(list)
}
