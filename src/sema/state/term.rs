//! What a piece of text means before its context is known.

use std::rc::Rc;

use super::classes::{Property, Receiver};
use super::intrinsics::Intrinsic;
use super::scope::{GenericId, RoutineList, ScopeId};
use crate::sema::tree::*;
use crate::source::Span;

pub struct Term {
    pub meaning: Meaning,
    pub span: Span,
    /// It is written as a variable is: not in parentheses, and not as a call.
    pub is_designator: bool,
}

pub enum Meaning {
    Value(Expr),
    Type(TypeId),
    /// A call without arguments, a routine as a value, or the result inside a function.
    Routines(Overloads),
    /// `@name`
    RoutineAddress(Overloads),
    Intrinsic(Intrinsic),
    Unit(ScopeId),
    /// One that awaits its indices, or that may be assigned to.
    Property(Box<PropertyUse>),
    /// It awaits its type arguments.
    Generic(GenericId, Option<Box<Receiver>>),
    /// A set, or the elements of an array.
    Brackets(Vec<Member>),
    /// Brackets with brackets in them, which can only be an array.
    NestedBrackets(Vec<Term>),
    Formatted(Box<Formatted>),
    /// A call of an intrinsic procedure.
    Statement(Box<StmtKind>),
}

#[derive(Clone)]
pub struct Overloads {
    /// Never empty. Those of inner scopes come first.
    pub routines: RoutineList,
    /// What the name means where none of them fits.
    pub fallback: Option<Intrinsic>,
    /// Of methods.
    pub receiver: Option<Box<Receiver>>,
}

impl Overloads {
    pub fn of(routines: RoutineList, receiver: Option<Receiver>) -> Overloads {
        Overloads { routines, fallback: None, receiver: receiver.map(Box::new) }
    }
}

pub struct PropertyUse {
    pub property: Rc<Property>,
    pub receiver: Option<Receiver>,
    pub indices: Vec<Term>,
}

impl From<Expr> for Term {
    fn from(value: Expr) -> Term {
        Term { span: value.span, is_designator: false, meaning: Meaning::Value(value) }
    }
}

impl From<StmtKind> for Meaning {
    fn from(statement: StmtKind) -> Meaning {
        Meaning::Statement(Box::new(statement))
    }
}

impl From<Expr> for Meaning {
    fn from(value: Expr) -> Meaning {
        Meaning::Value(value)
    }
}

impl Term {
    pub fn value(&self) -> Option<&Expr> {
        if let Meaning::Value(value) = &self.meaning { Some(value) } else { None }
    }

    pub fn is_error(&self) -> bool {
        self.value().is_some_and(Expr::is_error)
    }
}
