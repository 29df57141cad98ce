//! What names mean, and where.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::classes::{Property, Receiver, Subject};
pub use super::ids::{GenericId, ScopeId};
use super::intrinsics::Intrinsic;
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::Visibility;
use crate::syntax::{Name, Symbol};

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
    /// Under its name with a comma between each two parameters: `TMap<,>`.
    Generic(GenericId),
    /// Only in the scope of a class or its kin.
    Field(FieldId),
    Property(Rc<Property>),
    /// A member of a class, with what it was found through.
    Selected(Box<(Entity, Receiver)>),
    /// A field or parameter, inside the record or heading that declares it.
    Member,
    /// Already reported.
    Error,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub name: Name<'a>,
    pub entity: Entity,
    pub visibility: Visibility,
}

#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub entries: FxHashMap<Symbol, Entry<'a>>,
    /// In strict ISO mode, the names of outer scopes that have been used in this one, which may not declare them later.
    pub borrowed: FxHashMap<Symbol, Span>,
    /// What new entries get.
    pub visibility: Visibility,
}

#[derive(Clone)]
pub enum Level {
    /// The names of a block, or those that a unit exports.
    Block(ScopeId),
    /// The names of a record's fields or of a heading's parameters.
    Members(ScopeId),
    /// What a `with` has opened. It has no side effects.
    With(Subject),
    /// The constants, types and class variables of a class that is being declared, or that a method lies in.
    Class(ClassId, ScopeId),
    /// All the members of a class, in the body of a method with this `Self`.
    Method(ClassId, Option<VarId>),
}

#[derive(Default)]
pub struct Scopes<'a> {
    pub all: PrimaryMap<ScopeId, Scope<'a>>,
    /// Innermost last.
    pub open: Vec<Level>,
    pub predeclared: ScopeId,
    /// What System exports.
    pub system: ScopeId,
    /// What the unit ObjPas adds to that, for a program that names it before a dot.
    pub objpas: ScopeId,
    /// All that System declares.
    pub system_own: ScopeId,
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
        let block =
            |level: &Level| if let Level::Block(scope) | Level::Class(_, scope) = level { Some(*scope) } else { None };
        self.open.iter().rev().find_map(block).unwrap_or(self.module)
    }

    pub fn block_around_classes(&self) -> ScopeId {
        let block = |level: &Level| if let Level::Block(scope) = level { Some(*scope) } else { None };
        self.open.iter().rev().find_map(block).unwrap_or(self.module)
    }

    pub fn get(&self, scope: ScopeId, symbol: Symbol) -> Option<&Entry<'a>> {
        self.all[scope].entries.get(&symbol)
    }

    /// Declares the name, in place of any earlier one.
    pub fn set(&mut self, scope: ScopeId, name: Name<'a>, entity: Entity) {
        let Scope { entries, visibility, .. } = &mut self.all[scope];
        // Overloads are as visible as the most visible of them.
        let visibility = entries.get(&name.symbol()).map_or(*visibility, |earlier| earlier.visibility.max(*visibility));
        entries.insert(name.symbol(), Entry { name, entity, visibility });
    }

    /// Each declaration of the name, innermost first, leaving `with` and classes aside.
    pub fn declarations(&self, symbol: Symbol) -> impl Iterator<Item = &Entry<'a>> {
        self.open.iter().rev().filter_map(move |level| match level {
            Level::Block(scope) => self.get(*scope, symbol),
            _ => None,
        })
    }

    /// What `unit.name` means.
    pub fn exported(&self, unit: ScopeId, symbol: Symbol) -> Option<&Entry<'a>> {
        let outer = [(self.objpas, self.system), (self.system, self.predeclared)];
        let outer = outer.into_iter().find(|&(inner, _)| inner == unit);
        self.get(unit, symbol).or_else(|| self.exported(outer?.1, symbol))
    }
}
