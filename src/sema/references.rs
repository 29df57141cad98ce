//! Fills in the cross-reference as names are declared and looked up.

use rustc_hash::FxHashSet;

use super::state::checker::Checker;
use super::state::references::{Denoted, Mention, Reference};
use super::state::scope::Entity;
use super::tree::*;
use crate::source::Span;

impl Checker<'_, '_> {
    pub(super) fn note(&mut self, mention: Mention, span: Span, declaration: Span, denoted: Denoted) {
        if !self.is_library() && span.start < span.end {
            let within = self.current_routine();
            self.cross_reference.add(Reference { span, declaration, mention, denoted, within });
        }
    }

    pub(super) fn note_declaration(&mut self, span: Span, denoted: Denoted) {
        self.note(Mention::Declaration, span, span, denoted);
    }

    /// Routines, fields and parameters are noted by those who know more of them than their entries do.
    pub(super) fn note_entry(&mut self, span: Span, entity: &Entity) {
        if let Some(denoted) =
            self.denoted(entity).filter(|_| !matches!(entity, Entity::Routines(_) | Entity::Field(_)))
        {
            self.note_declaration(span, denoted);
        }
    }

    /// `declaration` is that of the scope's entry, which overloads share.
    pub(super) fn note_use(&mut self, span: Span, entity: &Entity, declaration: Span) {
        match entity {
            _ if self.is_library() => {}
            Entity::Selected(selected) => self.note_use(span, &selected.0, declaration),
            Entity::Routines(routines) => {
                // Unless a call chooses, a function's name stands for its result.
                let own = self.frames.iter().rev().map(|frame| frame.routine).find(|it| routines.contains(it));
                let (routine, position) = (own.unwrap_or(routines[0]), self.cross_reference.references.len());
                self.note(Mention::Use, span, self.routines[routine].span, Denoted::Routine(routine));
                let is_noted = position < self.cross_reference.references.len();
                if is_noted && (routines.len() > 1 || self.headings[routine].is_overload) {
                    self.cross_reference.undecided.push(position);
                }
            }
            _ => {
                if let Some(denoted) = self.denoted(entity) {
                    self.note(Mention::Use, span, declaration, denoted);
                }
            }
        }
    }

    pub(super) fn note_field(&mut self, span: Span, field: FieldId) {
        self.note(Mention::Use, span, self.types[field].span, Denoted::Place(self.types[field].ty));
    }

    /// The text at `span` calls this one of the overloads that it names, or takes it as a value.
    pub(super) fn note_choice(&mut self, routine: RoutineId, span: Span) {
        let (routines, all) = (&self.routines, &mut self.cross_reference);
        let recent = all.undecided.iter().enumerate().rev();
        let recent = recent.take_while(|&(_, &position)| all.references[position].span.start >= span.start);
        let is_meant = |position: usize| {
            let Reference { span: name, denoted, .. } = all.references[position];
            name.end <= span.end
                && matches!(denoted, Denoted::Routine(named)
                if routines[named].own_name().eq_ignore_ascii_case(routines[routine].own_name()))
        };
        // In `F(F)` the outer call is chosen first.
        if let Some((index, _)) = recent.filter(|&(_, &position)| is_meant(position)).last() {
            let reference = &mut all.references[all.undecided.remove(index)];
            (reference.declaration, reference.denoted) = (routines[routine].span, Denoted::Routine(routine));
        }
    }

    pub(super) fn note_implied_call(&mut self, routine: RoutineId, span: Span) {
        self.note(Mention::Implied, span, self.routines[routine].span, Denoted::Routine(routine));
    }

    pub(super) fn note_kin(&mut self, own: Span, earlier: Span) {
        if !self.is_library() {
            self.cross_reference.kin.push((own, earlier));
        }
    }

    pub(super) fn denoted(&self, entity: &Entity) -> Option<Denoted> {
        Some(match entity {
            Entity::Constant(_, ty) => Denoted::Constant(*ty),
            Entity::Type(ty) => Denoted::Type(*ty),
            Entity::Variable(var) => Denoted::Variable(*var),
            Entity::Place(place) => Denoted::Place(place.ty),
            Entity::Field(field) => Denoted::Place(self.types[*field].ty),
            Entity::Property(property) => Denoted::Place(property.ty),
            Entity::Routines(routines) => Denoted::Routine(routines[0]),
            Entity::Intrinsic(_) => Denoted::Intrinsic,
            Entity::Unit(_) => Denoted::Unit,
            Entity::Generic(_) => Denoted::Generic,
            Entity::Selected(selected) => return self.denoted(&selected.0),
            Entity::Member | Entity::Error => return None,
        })
    }

    /// The text of the generics that nothing specializes. No name in it has been looked up.
    pub(super) fn unchecked_text(&self) -> Vec<Span> {
        let made: FxHashSet<_> = self.generics.specializations.iter().map(|made| made.generic).collect();
        let idle = self.generics.all.iter().filter(|(id, _)| !made.contains(id)).map(|(_, generic)| generic);
        let mut spans = Vec::new();
        for generic in idle.filter(|generic| !self.context.sources.is_library(generic.name.span)) {
            spans.extend(generic.ty.map(|ty| generic.name.span.to(ty.span)));
            spans.extend(generic.routines.iter().map(|routine| routine.declaration.extent()));
        }
        spans
    }
}
