//! What names mean, and where.

use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::intrinsics::Intrinsic;
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::{Name, Symbol};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ScopeId(u32);
entity_impl!(ScopeId);

pub type RoutineList = SmallVec<[RoutineId; 4]>;

#[derive(Clone)]
pub enum Entity {
    Constant(Value, TypeId),
    Type(TypeId),
    Variable(VarId),
    /// A variable declared `absolute`, or a field that `with` has opened.
    Place(Rc<Expr>),
    Routines(RoutineList),
    Intrinsic(Intrinsic),
    Unit(ScopeId),
    /// A field or parameter, inside the record or heading that declares it.
    Member,
    /// Already reported.
    Error,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub name: Name<'a>,
    pub entity: Entity,
}

#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub entries: FxHashMap<Symbol, Entry<'a>>,
    /// In strict ISO mode, the names of outer scopes that have been used in this one, which may not declare them later.
    pub borrowed: FxHashMap<Symbol, Span>,
}

#[derive(Clone)]
pub enum Level {
    /// The names of a block, or those that a unit exports.
    Block(ScopeId),
    /// The names of a record's fields or of a heading's parameters.
    Members(ScopeId),
    /// The record of a `with`, as a place without side effects.
    With(Expr),
}

#[derive(Default)]
pub struct Scopes<'a> {
    pub all: PrimaryMap<ScopeId, Scope<'a>>,
    /// Innermost last.
    pub open: Vec<Level>,
    pub predeclared: ScopeId,
    /// What System exports.
    pub system: ScopeId,
    /// The members of all scoped enumerations, for a bare name that means nothing else.
    pub scoped_members: ScopeId,
    /// The names of the program or unit being checked.
    pub module: ScopeId,
}

impl<'a> Scopes<'a> {
    pub fn add(&mut self) -> ScopeId {
        self.all.push(Scope::default())
    }

    pub fn enter(&mut self, level: fn(ScopeId) -> Level) -> ScopeId {
        let scope = self.add();
        self.open.push(level(scope));
        scope
    }

    pub fn leave(&mut self) {
        if let Some(Level::Block(scope) | Level::Members(scope)) = self.open.pop() {
            self.all[scope] = Scope::default();
        }
    }

    pub fn block(&self) -> ScopeId {
        let block = |level: &Level| if let Level::Block(scope) = level { Some(*scope) } else { None };
        self.open.iter().rev().find_map(block).unwrap_or(self.module)
    }

    pub fn get(&self, scope: ScopeId, symbol: Symbol) -> Option<&Entry<'a>> {
        self.all[scope].entries.get(&symbol)
    }

    /// Declares the name, in place of any earlier one.
    pub fn set(&mut self, scope: ScopeId, name: Name<'a>, entity: Entity) {
        self.all[scope].entries.insert(name.symbol(), Entry { name, entity });
    }

    /// Each declaration of the name, innermost first, leaving `with` aside.
    pub fn declarations(&self, symbol: Symbol) -> impl Iterator<Item = &Entry<'a>> {
        self.open.iter().rev().filter_map(move |level| match level {
            Level::Block(scope) => self.get(*scope, symbol),
            _ => None,
        })
    }

    /// What `unit.name` means.
    pub fn exported(&self, unit: ScopeId, symbol: Symbol) -> Option<&Entry<'a>> {
        self.get(unit, symbol).or_else(|| self.get(self.predeclared, symbol).filter(|_| unit == self.system))
    }
}
