//! Errors and warnings, and the quick fixes that come with them.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use gen_lsp_types as lsp;

use crate::lsp::state::snapshot::Snapshot;
use crate::lsp::state::workspace::{Project, Workspace};
use crate::source::{Diagnostic, Severity, Span};

/// What the editor has been told of each file.
#[derive(Default)]
pub struct Publisher(BTreeMap<PathBuf, lsp::PublishDiagnosticsParams>);

impl Publisher {
    /// An open document is published at each version, and any other file when its diagnostics change.
    pub fn changes(&mut self, workspace: &Workspace) -> Vec<lsp::PublishDiagnosticsParams> {
        let params = |path: &Path| {
            let version = workspace.documents.0.get(path).map(|document| document.version);
            lsp::PublishDiagnosticsParams::new(workspace.documents.uri(path), version, Vec::new())
        };
        let mut now: BTreeMap<_, _> = workspace.documents.0.keys().map(|path| (path.clone(), params(path))).collect();
        let is_shown = |main: &Path| !main.starts_with(&workspace.library) && !workspace.is_fragment(main);
        for (main, project) in workspace.projects.iter().filter(|(main, _)| is_shown(main)) {
            for (path, diagnostic) in all(project).filter_map(|it| converted(workspace, &project.snapshot, it)) {
                // A file that several programs use is shown as part of its own.
                if workspace.known_main(path).is_none_or(|own| own == main) {
                    let list = &mut now.entry(path.into()).or_insert_with(|| params(path)).diagnostics;
                    list.extend((!list.contains(&diagnostic)).then_some(diagnostic));
                }
            }
        }
        let gone = self.0.iter().filter(|(path, _)| !now.contains_key(*path));
        let cleared = gone.map(|(_, old)| lsp::PublishDiagnosticsParams::new(old.uri.clone(), None, Vec::new()));
        let changed = now.iter().filter(|(path, params)| self.0.get(*path) != Some(params));
        let changes = cleared.chain(changed.map(|(_, params)| params.clone())).collect();
        self.0 = now;
        changes
    }
}

fn all(project: &Project) -> impl Iterator<Item = &Diagnostic> {
    project.snapshot.diagnostics.iter().chain(&project.insight.warnings)
}

fn converted<'a>(
    workspace: &Workspace,
    snapshot: &'a Snapshot,
    diagnostic: &Diagnostic,
) -> Option<(&'a Path, lsp::Diagnostic)> {
    let Diagnostic { severity, code, message, span, notes, help, .. } = diagnostic;
    // What has no place in the user's files is shown where they lead to it, or else at the top of the program.
    let places = || std::iter::once(span).chain(notes.iter().map(|(span, _)| span)).copied();
    let top = snapshot.sources.files().next().map(|(_, main)| Span { start: main.start, end: main.start });
    let shown = places().find(|&it| !it.is_none() && !snapshot.sources.is_library(it)).or(top)?;
    let (path, range) = snapshot.locate(shown)?;
    let related =
        notes.iter().filter(|(span, _)| !snapshot.sources.is_library(*span) || workspace.write_library().is_ok());
    let related = related.filter_map(|(span, note)| {
        Some(lsp::DiagnosticRelatedInformation::new(workspace.location(snapshot, *span)?, note.clone()))
    });
    let related: Vec<_> = related.collect();
    let message = help.as_ref().map_or_else(|| message.clone(), |help| format!("{message}\nhelp: {help}"));
    let converted = lsp::Diagnostic {
        range,
        severity: Some(match severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Note => lsp::DiagnosticSeverity::Hint,
        }),
        code: Some(lsp::Code::String(code.name().into())),
        source: Some("pasq".into()),
        message: message.into(),
        tags: (code.severity() == Severity::Note).then(|| vec![lsp::DiagnosticTag::Unnecessary]),
        related_information: (!related.is_empty()).then_some(related),
        ..Default::default()
    };
    Some((path, converted))
}

/// For the diagnostics on the lines of the range.
pub fn quick_fixes(workspace: &mut Workspace, path: &Path, range: lsp::Range) -> Vec<lsp::CodeAction> {
    let main = workspace.main_of(path);
    let project = &workspace.projects[&main];
    let fix = |diagnostic: &Diagnostic| {
        let (snapshot, repair) = (&project.snapshot, diagnostic.repair.as_ref()?);
        let (own, shown) = converted(workspace, snapshot, diagnostic)?;
        let (changed, place) = snapshot.locate(repair.span)?;
        let is_asked =
            own == path && shown.range.start.line <= range.end.line && range.start.line <= shown.range.end.line;
        let title = match (snapshot.sources.text(repair.span).trim(), repair.text.trim()) {
            ("", new) => format!("Insert `{new}`"),
            (old, "") => format!("Remove `{old}`"),
            (old, new) => format!("Replace `{old}` with `{new}`"),
        };
        let has_crlf = workspace.documents.0.get(changed).is_some_and(|it| it.lines.text.contains("\r\n"));
        let edit =
            lsp::TextEdit::new(place, if has_crlf { repair.text.replace('\n', "\r\n") } else { repair.text.clone() });
        let changes = HashMap::from([(workspace.documents.uri(changed), vec![edit])]);
        is_asked.then(|| lsp::CodeAction {
            title,
            kind: Some(lsp::CodeActionKind::QuickFix),
            diagnostics: Some(vec![shown]),
            is_preferred: Some(true),
            edit: Some(lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }),
            ..Default::default()
        })
    };
    all(project).filter_map(fix).collect()
}
