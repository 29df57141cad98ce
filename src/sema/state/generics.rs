//! Generics, which are kept as text together with the scopes around it.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::scope::{GenericId, Level, ScopeId};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::{Name, Parsed, ast};

#[derive(Default)]
pub struct Generics<'a, 'e> {
    pub all: PrimaryMap<GenericId, Generic<'a, 'e>>,
    pub made: FxHashMap<(GenericId, Vec<TypeId>), Made>,
    /// In the order of their making. The bodies of their routines are checked last, when all have been seen.
    pub specializations: Vec<Specialization>,
    /// The places that led to the specialization that is being checked, outermost first.
    pub trail: Vec<Span>,
    /// How many of those have had their bodies checked.
    pub finished: usize,
    /// The bodies of the library's routines, which are kept in the same way until something reaches them.
    pub deferred: FxHashMap<RoutineId, Deferred<'a, 'e>>,
    /// A limit has been met and reported, so no more are made.
    pub has_run_away: bool,
}

pub struct Generic<'a, 'e> {
    pub name: Name<'a>,
    pub parameters: &'a [ast::TypeParameter<'a>],
    pub environment: Environment<'a, 'e>,
    /// `None` for routines.
    pub ty: Option<&'a ast::Type<'a>>,
    /// The class of a generic method.
    pub class: Option<(ClassId, ast::Visibility)>,
    /// The bodies of a type's methods, or each heading and body of routines.
    pub routines: Vec<GenericRoutine<'a, 'e>>,
}

#[derive(Clone)]
pub struct GenericRoutine<'a, 'e> {
    pub declaration: &'a ast::Routine<'a>,
    /// The nested types between a generic type and the method.
    pub path: &'a [ast::Qualifier<'a>],
    pub environment: Environment<'a, 'e>,
}

#[derive(Clone)]
pub struct Environment<'a, 'e> {
    pub file: &'e Parsed<'a>,
    pub levels: Vec<Level>,
    pub module: ScopeId,
}

#[derive(Clone, Copy)]
pub enum Made {
    Type(TypeId),
    /// The scope that has them.
    Routines(ScopeId),
}

#[derive(Clone)]
pub struct Specialization {
    pub generic: GenericId,
    pub arguments: Vec<TypeId>,
    /// Gives the type parameters their meanings.
    pub scope: ScopeId,
    pub trail: Vec<Span>,
    /// The position of the module that first asked for it.
    pub module: usize,
}

pub struct Deferred<'a, 'e> {
    pub declaration: ast::Routine<'a>,
    pub environment: Environment<'a, 'e>,
    pub trail: Vec<Span>,
    pub module: usize,
}
