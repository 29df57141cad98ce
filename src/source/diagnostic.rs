//! What the compiler has to say about a place in the source.

use super::Span;
use super::code::{Code, Severity};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    /// Starts in lower case and has no full stop.
    pub message: String,
    /// May be [`Span::NONE`].
    pub span: Span,
    /// Other places that explain it.
    pub notes: Vec<(Span, String)>,
    /// What to do about it.
    pub help: Option<String>,
    pub repair: Option<Box<Repair>>,
}

/// An edit that does what the diagnostic asks for, and needs no judgement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// What is replaced. It is empty for an insertion.
    pub span: Span,
    pub text: String,
}

impl Code {
    /// A diagnostic of this kind.
    pub fn at(self, span: Span, message: impl Into<String>) -> Diagnostic {
        let (severity, message) = (self.severity(), message.into());
        Diagnostic { severity, code: self, message, span, notes: Vec::new(), help: None, repair: None }
    }
}

impl Diagnostic {
    /// An error that breaks a rule with no code of its own.
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Code::Invalid.at(span, message)
    }

    pub fn with_note(mut self, span: Span, note: impl Into<String>) -> Diagnostic {
        self.notes.push((span, note.into()));
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    pub fn with_repair(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.repair = Some(Box::new(Repair { span, text: text.into() }));
        self
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
}
