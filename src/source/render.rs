//! Diagnostics as annotated source, as one line, and as JSON.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Diagnostic, File, Severity, Sources, Span};

/// The most bytes of a line that are shown on either side of a marked place.
const CONTEXT: usize = 2000;

impl Diagnostic {
    /// The message over the source line, with the place marked. It does not end in a newline.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let main = snippet(sources, self.span, AnnotationKind::Primary, None);
        let notes =
            self.notes.iter().filter_map(|(span, note)| snippet(sources, *span, AnnotationKind::Context, Some(note)));
        let group = Group::with_title(level.primary_title(format!("{}{}", self.message, self.tag())))
            .elements(main)
            .elements(notes)
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }

    /// `file:line:column: error: message [code]`, as editors read it.
    pub fn short(&self, sources: &Sources) -> String {
        let place = sources.locate(self.span).map(|at| format!("{}:{}:{}: ", at.path.display(), at.line, at.column));
        let help = self.help.as_ref().map(|help| format!(" ({help})"));
        let (place, help) = (place.unwrap_or_default(), help.unwrap_or_default());
        format!("{place}{}: {}{help}{}", self.severity.name(), self.message, self.tag())
    }

    /// The code goes last, where it is out of the way of scripts. Trouble with no place in the source shows none.
    fn tag(&self) -> String {
        let is_plain = self.span.is_none() && self.code.severity() == Severity::Error;
        if is_plain { String::new() } else { format!(" [{}]", self.code.name()) }
    }

    pub fn json(&self, sources: &Sources) -> Value {
        let mut object = placed(sources, self.span, "message", &self.message);
        object["severity"] = json!(self.severity.name());
        object["code"] = json!(self.code.name());
        object["help"] = json!(self.help);
        object["notes"] = self.notes.iter().map(|(span, note)| placed(sources, *span, "message", note)).collect();
        object["repair"] = json!(self.repair.as_ref().map(|repair| placed(sources, repair.span, "text", &repair.text)));
        object
    }
}

fn placed(sources: &Sources, span: Span, key: &str, text: &str) -> Value {
    let start = sources.locate(span);
    let end = sources.locate(Span { start: span.end, end: span.end }).filter(|_| !span.is_none());
    json!({
        "file": start.map(|at| at.path.to_string_lossy()),
        "line": start.map(|at| at.line),
        "column": start.map(|at| at.column),
        "end_line": end.map(|at| at.line),
        "end_column": end.map(|at| at.column),
        key: text,
    })
}

/// The first line of the span, marked.
fn snippet<'a>(
    sources: &'a Sources,
    span: Span,
    kind: AnnotationKind,
    label: Option<&'a String>,
) -> Option<Snippet<'a, Annotation<'a>>> {
    let file: &File = sources.containing(span)?;
    let range = file.range(span);
    let (number, line_start) = file.line_at(range.start);
    let line = file.line_text(number);
    let start = range.start - line_start;
    let shown = &line[..line.floor_char_boundary(start + CONTEXT)];
    let end = (range.end - line_start).min(shown.len());
    let mark = kind.span(start..end).label(label);
    Some(Snippet::source(shown).line_start(number as usize).path(file.path.to_string_lossy()).annotation(mark))
}
