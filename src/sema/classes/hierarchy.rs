//! How classes and their kin are related, and the layout of their tables.

use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Implementation, Progress, Role};
use crate::sema::state::scope::Level;
use crate::sema::tree::*;
use crate::syntax::ast::CompositeKind;

/// A class's table is System's `TClassTable`, and then its virtual methods.
pub const CLASS_HEADER_WORDS: u64 = 11;
pub const DISPOSE_WORD: u64 = 6;
/// An object type's table has its size, that negated, and the routine that releases its fields.
pub const OBJECT_HEADER_WORDS: u64 = 3;
pub const OBJECT_CLEANUP_WORD: u64 = 2;

impl Checker<'_, '_> {
    pub(in crate::sema) fn class_of(&self, ty: TypeId) -> Option<ClassId> {
        match self.types.kind(ty) {
            TypeKind::Instance { class, .. } | TypeKind::Interface { class, .. } => Some(*class),
            TypeKind::Record(record) => record.class,
            _ => None,
        }
    }

    pub(in crate::sema) fn class_of_kind(&self, ty: TypeId, kind: CompositeKind) -> Option<ClassId> {
        self.class_of(ty).filter(|&class| self.classes[class].kind == kind)
    }

    /// The class, and then its ancestors.
    pub(in crate::sema) fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.classes[class].parent)
    }

    /// How many generations lie between a type and an ancestor, which may be the type itself.
    pub(in crate::sema) fn generations(&self, ty: TypeId, ancestor: TypeId) -> Option<usize> {
        let (class, ancestor) = (self.class_of(ty)?, self.class_of(ancestor)?);
        let found = self.lineage(class).position(|class| class == ancestor);
        // One that is only announced so far will descend from the root, whatever else it does.
        let is_root = self.classes[ancestor].parent.is_none() && self.classes[ancestor].progress == Progress::Complete;
        let is_announced = self.classes[class].progress == Progress::Forward;
        found.or((is_announced && is_root && self.classes[class].kind == self.classes[ancestor].kind).then_some(1))
    }

    /// The nearest class's way to give the interface, or else one that descends from it.
    pub(super) fn implementation_of(&self, class: ClassId, interface: ClassId) -> Option<Implementation> {
        let all = || self.lineage(class).flat_map(|class| &self.classes[class].interfaces).copied();
        let extends = |given: &Implementation| self.lineage(given.interface).any(|it| it == interface);
        all().find(|given| given.interface == interface).or_else(|| all().find(extends))
    }

    /// Whether a type argument meets a constraint that names a class or an interface.
    pub(in crate::sema) fn satisfies(&self, argument: TypeId, bound: TypeId) -> bool {
        let (Some(class), Some(wanted)) = (self.class_of(argument), self.class_of(bound)) else {
            return self.same_type(argument, bound);
        };
        self.classes[class].progress != Progress::Complete
            || self.generations(argument, bound).is_some()
            || self.implementation_of(class, wanted).is_some()
    }

    /// The classes that the present text lies in, innermost first.
    pub(super) fn classes_around(&self) -> impl Iterator<Item = ClassId> {
        self.scopes.open.iter().rev().filter_map(|level| match level {
            Level::Class(class, _) | Level::Method(class, _) => Some(*class),
            _ => None,
        })
    }

    pub(in crate::sema) fn class_around(&self) -> Option<ClassId> {
        self.classes_around().next()
    }

    pub(in crate::sema) fn class_being_declared(&self) -> Option<ClassId> {
        if let Some(&Level::Class(class, _)) = self.scopes.open.last() { Some(class) } else { None }
    }

    /// As in `TList.Add`.
    pub(in crate::sema) fn qualified(&self, class: Option<ClassId>, name: &str) -> String {
        match class.and_then(|class| self.types[self.classes[class].ty].name.as_deref()) {
            Some(class) => format!("{class}.{name}"),
            None => name.to_string(),
        }
    }

    pub(in crate::sema) fn has_role(&self, routine: RoutineId, role: Role) -> bool {
        self.methods.get(&routine).is_some_and(|method| method.role == role)
    }

    /// How a call finds a method through the tables, if it is virtual.
    pub(super) fn dispatch(&self, routine: RoutineId) -> Target {
        let method = self.methods[&routine];
        let (Some(slot), class) = (method.slot, &self.classes[method.class]) else { return Target::Direct(routine) };
        let header = match class.kind {
            CompositeKind::Class => CLASS_HEADER_WORDS,
            CompositeKind::Object => OBJECT_HEADER_WORDS,
            _ => 0,
        };
        let table_at = (method.role != Role::Class).then_some(class.table_at);
        Target::Virtual(Dispatch { method: routine, table_at, slot: 8 * (header + slot as u64) })
    }

    /// The routine that an instance of just this class has for a method.
    pub(super) fn version_in(&self, class: ClassId, routine: RoutineId) -> RoutineId {
        let slot = self.methods.get(&routine).and_then(|method| method.slot);
        slot.and_then(|slot| self.classes[class].slots.get(slot)).copied().unwrap_or(routine)
    }

    /// A method of `TObject`.
    pub(in crate::sema) fn root_method(&mut self, name: &str) -> RoutineId {
        let (root, symbol) = (self.system_type("TObject"), self.context.words.intern(name).symbol);
        self.class_of(root).and_then(|root| self.own_routines(root, symbol).first().copied()).unwrap_or(self.main)
    }
}
