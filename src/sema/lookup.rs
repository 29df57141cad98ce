//! Declares names, and looks them up.

use super::state::checker::Checker;
use super::state::scope::{Entity, Level, ScopeId};
use super::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, Symbol};

impl<'a> Checker<'a, '_> {
    /// A name that the source does not spell.
    pub fn make_name(&mut self, text: &str, span: Span) -> Name<'a> {
        Name { word: self.context.words.intern(text), span }
    }

    /// Declares the name in the innermost block.
    pub fn declare(&mut self, name: Name<'a>, entity: Entity) {
        self.declare_in(self.scopes.block(), name, entity);
    }

    pub fn declare_in(&mut self, scope: ScopeId, name: Name<'a>, entity: Entity) {
        if let Some(earlier) = self.scopes.get(scope, name.symbol())
            && !matches!(earlier.entity, Entity::Error)
        {
            return self.duplicate(name, earlier.name.span);
        }
        if let Some(&used) = self.scopes.all[scope].borrowed.get(&name.symbol()) {
            let error = Diagnostic::error(name.span, format!("`{name}` is declared after a use in the same scope"));
            self.report(error.with_note(used, "this use would mean the new declaration"));
        }
        self.note_entry(name.span, &entity);
        self.scopes.set(scope, name, entity);
    }

    pub fn duplicate(&mut self, name: Name, earlier: Span) {
        let mut error = Code::Duplicate.at(name.span, format!("`{name}` is already declared"));
        if self.context.sources.text(earlier) != name.text() {
            error = error.with_help("capital and small letters are the same in names");
        }
        self.report(error.with_note(earlier, "first declared here"));
    }

    pub fn find(&mut self, name: Name) -> Option<Entity> {
        self.find_declared(name).map(|(entity, _)| entity)
    }

    /// Also gives the place of the declaration.
    pub fn find_declared(&mut self, name: Name) -> Option<(Entity, Span)> {
        for position in (0..self.scopes.open.len()).rev() {
            let scope = match &self.scopes.open[position] {
                level @ (Level::With(_) | Level::Class(..) | Level::Method(..)) => {
                    match self.find_among_members(&level.clone(), name) {
                        None => continue,
                        found => return found,
                    }
                }
                Level::Members(_) if !self.is_strict() => continue,
                Level::Block(scope) | Level::Members(scope) => *scope,
            };
            if let Some(entry) = self.scopes.get(scope, name.symbol()) {
                return Some((entry.entity.clone(), entry.name.span));
            } else if self.is_strict() {
                self.scopes.all[scope].borrowed.entry(name.symbol()).or_insert(name.span);
            }
        }
        None
    }

    /// Notes a use of a name that will be looked up only once the records around it have been closed.
    pub fn use_among_members(&mut self, name: Name) {
        if !self.is_strict() {
            return;
        }
        let members = |level: &Level| if let Level::Members(scope) = level { Some(*scope) } else { None };
        for scope in self.scopes.open.iter().rev().map_while(members).collect::<Vec<_>>() {
            self.scopes.all[scope].borrowed.entry(name.symbol()).or_insert(name.span);
            if self.scopes.get(scope, name.symbol()).is_some() {
                return self.error(name.span, format!("`{name}` means the field of that name here"));
            }
        }
    }

    /// As `find`, but an unknown name is an error, which is reported once in each block.
    pub fn resolve(&mut self, name: Name<'a>) -> Entity {
        if let Some((entity, declaration)) = self.find_declared(name).or_else(|| self.scoped_member(name)) {
            self.note_use(name.span, &entity, declaration);
            return entity;
        }
        if self.is_cursor(name) {
            self.offer_visible(name.span);
            return Entity::Error;
        }
        if !self.report_invisible_around(name) {
            self.unknown_name(name);
        }
        let block = self.scopes.block();
        self.scopes.all[block].borrowed.remove(&name.symbol());
        self.scopes.set(block, name, Entity::Error);
        Entity::Error
    }

    fn scoped_member(&mut self, name: Name) -> Option<(Entity, Span)> {
        let entry = self.scopes.get(self.scopes.scoped_members, name.symbol())?.clone();
        let warning = Code::ScopedEnumeration.at(name.span, format!("`{name}` belongs to a scoped enumeration"));
        self.warn(warning.with_help("write the name of its type and a dot before it"));
        Some((entry.entity, entry.name.span))
    }

    /// Something that the System unit must declare, in either of its parts.
    pub fn system_entity(&mut self, name: &str, span: Span) -> Entity {
        let symbol = self.context.words.intern(name).symbol;
        let entity = self.scopes.get(self.scopes.system_own, symbol).map(|entry| entry.entity.clone());
        entity.unwrap_or_else(|| {
            self.report(Code::Undeclared.at(span, format!("the System unit does not declare `{name}`")));
            Entity::Error
        })
    }

    pub fn system_type(&mut self, name: &str) -> TypeId {
        if let Entity::Type(ty) = self.system_entity(name, Span::NONE) { ty } else { TypeId::ERROR }
    }

    pub fn system_routine(&mut self, name: &str) -> RoutineId {
        if let Entity::Routines(routines) = self.system_entity(name, Span::NONE) { routines[0] } else { self.main }
    }

    pub fn field_of(&self, record: TypeId, symbol: Symbol) -> Option<FieldId> {
        let TypeKind::Record(record) = self.types.kind(record) else { return None };
        let Some(class) = record.class else { return self.fields.get(&(*record.fields.first()?, symbol)).copied() };
        self.lineage(class).find_map(|class| match self.scopes.get(self.classes[class].scope, symbol)?.entity {
            Entity::Field(field) => Some(field),
            _ => None,
        })
    }
}
