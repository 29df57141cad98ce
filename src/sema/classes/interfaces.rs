//! Interfaces: their GUIDs, and how a class implements those in its heading.

use std::sync::Arc;

use super::declaration::Draft;
use crate::sema::state::checker::{Checker, blank_routine};
use crate::sema::state::classes::{Access, ClassType, Implementation, Receiver, Role, Subject};
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::state::scope::Entity;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::synthetic::Word;
use crate::sema::tree::*;
use crate::source::{Diagnostic, Span};
use crate::syntax::{Name, ast};

impl<'a> Checker<'a, '_> {
    pub(super) fn identify_interface(&mut self, class: ClassId, written: Option<&'a ast::Expr<'a>>) {
        let text = written.and_then(|written| self.guid_text(written));
        if self.types[self.classes[class].ty].is_managed {
            let (name, ty, mut parts) = (self.qualified(Some(class), "guid"), self.system_type("TGuid"), Vec::new());
            let guid = self.new_table(&name, ty);
            text.iter().zip(written).for_each(|(text, written)| self.guid_parts(text, written.span, 0, &mut parts));
            (self.variables[guid].initial, self.classes[class].guid) = (Some(parts), Some(guid));
        }
        self.classes[class].guid_text = text;
    }

    /// A string constant, or the GUID of an interface.
    pub(in crate::sema) fn guid_text(&mut self, written: &'a ast::Expr<'a>) -> Option<Arc<[u8]>> {
        let term = self.with_constants(true, |checker| checker.term(written));
        if let Meaning::Type(ty) = term.meaning
            && let Some(text) = self.class_of(ty).and_then(|class| self.classes[class].guid_text.clone())
        {
            return Some(text);
        }
        let value = self.coerce(term, TypeId::ANSISTRING);
        let value = self.expect_constant(value);
        self.string_value(&value)
    }

    fn delegate(&self, draft: &Draft<'a>, interface: ClassId) -> Option<Name<'a>> {
        draft.delegates.iter().find(|&&(_, ty)| self.class_of(ty) == Some(interface)).map(|&(property, _)| property)
    }

    /// Gives each interface its word, after the fields. One shares that of a descendant, whose table starts alike.
    pub(super) fn place_interfaces(&mut self, draft: &mut Draft<'a>) {
        for &(property, ty) in &draft.delegates {
            if !draft.interfaces.iter().any(|&(listed, _)| self.class_of(ty) == Some(listed)) && ty != TypeId::ERROR {
                self.error(property.span, format!("{} is not among the interfaces of this class", self.describe(ty)));
            }
        }
        let listed = draft.interfaces.iter().map(|&(interface, _)| interface);
        let own: Vec<_> = listed.filter(|&interface| self.delegate(draft, interface).is_none()).collect();
        let mut places = Vec::new();
        for &(interface, _) in &draft.interfaces {
            let heirs = own.iter().copied().filter(|&heir| self.lineage(heir).any(|it| it == interface));
            let holder = heirs.filter(|_| draft.resolutions.is_empty()).max_by_key(|&heir| self.lineage(heir).count());
            let holder = holder.unwrap_or(interface);
            if own.contains(&interface) && !places.iter().any(|&(placed, _)| placed == holder) {
                let title = self.types[self.classes[holder].ty].name.clone().unwrap_or_default();
                let table = self.new_table(&self.qualified(Some(draft.class), &title), TypeId::POINTER);
                places.push((holder, (draft.layout.reserve(8, 8), table)));
            }
            let place = places.iter().find(|&&(placed, _)| placed == holder && own.contains(&interface));
            let (place, getter) = (place.map(|&(_, place)| place), self.main);
            self.classes[draft.class].interfaces.push(Implementation { interface, place, getter, lender: None });
        }
    }

    pub(super) fn implement_interfaces(&mut self, draft: &Draft<'a>) {
        let (class, ty) = (draft.class, self.classes[draft.class].ty);
        let mut order: Vec<_> = (0..draft.interfaces.len()).collect();
        order.sort_by_key(|&position| std::cmp::Reverse(self.classes[draft.interfaces[position].0].slots.len()));
        for position in order {
            let ((interface, span), place) =
                (draft.interfaces[position], self.classes[class].interfaces[position].place);
            if let Some((offset, table)) = place.filter(|&(_, table)| self.variables[table].initial.is_none()) {
                let mut words = vec![Word::Number(offset as i64)];
                for method in self.classes[interface].slots.clone() {
                    words.push(Word::Code(self.adapter(draft, (interface, span), method, offset)));
                }
                self.fill_table(table, words);
            }
            let wanted = self.classes[interface].ty;
            let name =
                self.qualified(Some(class), &format!("as_{}", self.types[wanted].name.as_deref().unwrap_or_default()));
            let delegate = self.delegate(draft, interface);
            let mut is_held = false;
            let getter = self.synthesize(&name, Some(ty), wanted, |checker, [this, result]| {
                let value = match delegate {
                    Some(property) => checker.delegated(class, property, this, wanted),
                    None => checker.convert(this, wanted),
                };
                is_held = !matches!(value.kind, ExprKind::Call(..));
                vec![Stmt::assign(result, value)]
            });
            let lender = delegate.filter(|_| is_held).map(|property| {
                self.synthesize(&name, Some(ty), TypeId::POINTER, |checker, [this, result]| {
                    let value = checker.delegated(class, property, this, wanted);
                    vec![Stmt::assign(result, value.converted(Conversion::Address, TypeId::POINTER))]
                })
            });
            let implementation = &mut self.classes[class].interfaces[position];
            (implementation.getter, implementation.lender) = (getter, lender);
        }
    }

    fn delegated(&mut self, class: ClassId, property: Name, this: Expr, wanted: TypeId) -> Expr {
        let entity = self.any_member(class, property.symbol()).map_or(Entity::Error, |entry| entry.entity.clone());
        let receiver = Receiver { subject: Subject::Value(this), access: Access::Own };
        let meaning = self.member_meaning(entity, receiver, property);
        self.coerce(Term { meaning, span: property.span, is_designator: true }, wanted)
    }

    /// The routine for an interface's table that leads to the class's method.
    fn adapter(
        &mut self,
        draft: &Draft<'a>,
        listed: (ClassId, Span),
        wanted: RoutineId,
        offset: u64,
    ) -> Option<RoutineId> {
        let (class, (interface, span)) = (draft.class, listed);
        let own = self.context.words.intern(self.routines[wanted].own_name()).symbol;
        let is_for_it = |checker: &mut Self, clause: &ast::Routine<'a>| {
            let named = clause.owner.last().map(|owner| owner.name.word.lower_case);
            let title = checker.types[checker.classes[interface].ty].name.as_deref().unwrap_or_default().to_lowercase();
            let is_alias = |owner: &ast::Qualifier| match checker.find(owner.name) {
                Some(Entity::Type(ty)) => checker.class_of(ty) == Some(interface),
                _ => false,
            };
            clause.name.symbol() == own
                && (title.split('<').next() == named || clause.owner.last().is_some_and(is_alias))
        };
        let renamed = draft.resolutions.iter().find(|(clause, _)| is_for_it(self, clause));
        let symbol = renamed.map_or(own, |(_, name)| name.symbol());
        let named: Vec<_> = self.lineage(class).flat_map(|class| self.own_routines(class, symbol)).copied().collect();
        let fits = |&method: &RoutineId| self.has_role(method, Role::Instance) && self.can_stand_for(method, wanted);
        let Some(method) = named.iter().copied().find(fits) else {
            let message = format!(
                "{} does not implement {}",
                self.describe(self.classes[class].ty),
                self.describe_routine(wanted)
            );
            let mut error = Diagnostic::error(span, message)
                .with_note(self.routines[wanted].span, "the interface declares it here");
            if let Some(&other) = named.first() {
                error =
                    error.with_note(self.routines[other].span, format!("this one is {}", self.describe_routine(other)));
            } else if self.classes[self.methods[&wanted].class].parent.is_none()
                && self.classes[interface].guid.is_some()
            {
                error = error.with_help("a class that descends from `TInterfacedObject` inherits it");
            }
            self.report(error);
            return None;
        };
        let [own, theirs] = [method, wanted].map(|routine| self.routines[routine].span);
        if let Some(&(clause, name)) = renamed {
            self.note(Mention::Use, clause.name.span, theirs, Denoted::Routine(wanted));
            self.note(Mention::Use, name.span, own, Denoted::Routine(method));
            clause.owner.last().into_iter().for_each(|owner| {
                let ClassType { span, ty, .. } = self.classes[interface];
                self.note(Mention::Use, owner.name.span, span, Denoted::Type(ty));
            });
        } else {
            self.note_kin(own, theirs);
        }
        let (signature, body) =
            (self.routines[wanted].signature.clone(), Body::Adapter { method: self.dispatch(method), offset });
        let name = format!("{}_through_interface", self.routines[method].name);
        Some(self.routines.push(Routine {
            signature,
            body,
            references: vec![method],
            ..blank_routine(&name, Span::NONE)
        }))
    }
}
