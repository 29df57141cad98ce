//! The cross-reference: which declaration each name outside the library denotes.
//!
//! A declaration is known by the span of its name. Text that is checked several times, as a generic's is, has a
//! reference for each time.

use rustc_hash::FxHashMap;

use crate::sema::tree::*;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub span: Span,
    /// [`Span::NONE`] for what is predeclared. `Result` has the name of its function.
    pub declaration: Span,
    pub mention: Mention,
    pub denoted: Denoted,
    /// The block that it stands in.
    pub within: RoutineId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mention {
    /// A later heading of a routine or of its parameter, or the whole of a class that was announced.
    Repetition,
    /// In a `uses` clause.
    Import,
    Declaration,
    Use,
    /// The text calls an operator or an enumerator without naming it.
    Implied,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Denoted {
    Constant(TypeId),
    Type(TypeId),
    Variable(VarId),
    /// A field, a property, or a variable declared `absolute`.
    Place(TypeId),
    Routine(RoutineId),
    Intrinsic,
    Generic,
    Unit,
    Label,
}

#[derive(Default)]
pub struct CrossReference {
    /// In the order of checking.
    pub references: Vec<Reference>,
    /// Declarations that must keep the same name: a method or a property, and the one that it overrides or implements.
    pub kin: Vec<(Span, Span)>,
    /// From the first heading of a routine to that of its body, in the library too.
    pub bodies: FxHashMap<Span, Span>,
    /// The references to overloads among which no call has chosen yet, by position.
    pub undecided: Vec<usize>,
    /// From the name in a repetition or an import to the first declaration.
    originals: FxHashMap<Span, Span>,
}

/// The names that could stand at an editor's cursor, innermost first.
#[derive(Default)]
pub struct Offer {
    pub candidates: Vec<Candidate>,
    /// No reserved word could stand there.
    pub is_selection: bool,
}

/// Each overload is one.
pub struct Candidate {
    pub name: String,
    pub declaration: Span,
    pub denoted: Denoted,
    /// Its type, or for a routine its result's, as messages write it.
    pub ty: Option<String>,
    /// What follows its name in a heading, if it holds a routine that can be called.
    pub heading: Option<String>,
}

impl CrossReference {
    pub fn add(&mut self, mut reference: Reference) {
        if matches!(reference.mention, Mention::Repetition | Mention::Import) {
            self.originals.insert(reference.span, reference.declaration);
        } else if matches!(reference.denoted, Denoted::Variable(_) | Denoted::Unit) {
            reference.declaration = self.original(reference.declaration);
        }
        // A parameter has been declared by the time that its heading turns out to be a repetition.
        let is_parameter =
            reference.mention == Mention::Repetition && matches!(reference.denoted, Denoted::Variable(_));
        match is_parameter.then(|| self.references.iter_mut().rfind(|it| it.span == reference.span)).flatten() {
            Some(declared) => *declared = reference,
            None => self.references.push(reference),
        }
    }

    /// The first declaration of what is declared at `span`.
    pub fn original(&self, span: Span) -> Span {
        self.originals.get(&span).copied().unwrap_or(span)
    }
}
