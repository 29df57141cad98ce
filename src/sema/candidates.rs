//! The names that could stand at an editor's cursor. Each is looked up as if it did, so the usual rules hold.

use rustc_hash::FxHashSet;

use super::state::checker::Checker;
use super::state::references::{Candidate, Denoted, Offer};
use super::state::scope::{Entity, Level, ScopeId};
use super::tree::*;
use crate::source::{Code, Span};
use crate::syntax::{CURSOR, Name, scan};

impl<'a> Checker<'a, '_> {
    /// If so, the program has an error, since the cursor means nothing.
    pub(super) fn is_cursor(&mut self, name: Name) -> bool {
        let is_cursor = self.context.is_lenient && name.word.lower_case == CURSOR;
        if is_cursor {
            self.report(Code::Undeclared.at(name.span, format!("`{name}` is not declared")));
        }
        is_cursor
    }

    pub(super) fn offer_visible(&mut self, span: Span) {
        let mut names = Vec::new();
        for level in self.scopes.open.clone().iter().rev() {
            let ty = match level {
                Level::Block(scope) | Level::Members(scope) => {
                    names.extend(self.names_in(*scope));
                    continue;
                }
                Level::With(subject) => subject.ty(),
                Level::Class(class, _) | Level::Method(class, _) => self.classes[*class].ty,
            };
            names.extend(self.search_order(ty).iter().flat_map(|&class| self.names_in(self.classes[class].scope)));
            for field in self.plain_fields(ty) {
                names.push(self.make_name(&self.types[field].name.clone(), span));
            }
        }
        let (mut offer, mut seen) = (Offer::default(), FxHashSet::default());
        for name in names.into_iter().filter(|name| seen.insert(name.symbol())) {
            let Some((mut entity, declaration)) = self.find_declared(Name { span, ..name }) else { continue };
            if let Entity::Routines(nearest) = entity {
                entity = Entity::Routines(self.overloads(name.symbol(), nearest).routines);
            }
            self.add_candidates(name.text(), &entity, declaration, &mut offer);
        }
        self.offer.get_or_insert(offer);
    }

    pub(super) fn offer_exports(&mut self, unit: ScopeId) {
        let mut offer = Offer { is_selection: true, ..Offer::default() };
        let built_in = (unit == self.scopes.system).then_some(self.scopes.predeclared);
        for name in std::iter::once(unit).chain(built_in).flat_map(|scope| self.names_in(scope)) {
            if let Some(entry) = self.scopes.exported(unit, name.symbol()) {
                self.add_candidates(name.text(), &entry.entity, entry.name.span, &mut offer);
            }
        }
        self.offer.get_or_insert(offer);
    }

    /// Those of a value of the type, or else of the type itself.
    pub(super) fn offer_members(&mut self, ty: TypeId, has_value: bool) {
        if self.offer.is_some() {
            return;
        }
        self.offer_members_in(&self.search_order(ty), has_value);
        let mut offer = self.offer.take().unwrap_or_default();
        for field in self.plain_fields(ty).into_iter().filter(|_| has_value) {
            self.add_candidates(&self.types[field].name, &Entity::Field(field), self.types[field].span, &mut offer);
        }
        if let (Some(Class::Enumeration(enumeration)), false) = (self.types.class(ty), has_value) {
            let Enumeration { members, spans } = &self.types.enumerations[enumeration];
            for ((name, value), &span) in members.iter().zip(spans) {
                self.add_candidates(name, &Entity::Constant(Value::Int(*value), ty), span, &mut offer);
            }
        }
        self.offer = Some(offer);
    }

    pub(super) fn offer_members_in(&mut self, order: &[ClassId], has_value: bool) {
        let (mut offer, mut seen) = (Offer { is_selection: true, ..Offer::default() }, FxHashSet::default());
        let names = order.iter().flat_map(|&class| self.names_in(self.classes[class].scope));
        for name in names.filter(|name| seen.insert(name.symbol())) {
            match self.member_in(order, name.symbol(), false) {
                Some((Entity::Field(_), _)) if !has_value => {}
                Some((entity, declaration)) => self.add_candidates(name.text(), &entity, declaration, &mut offer),
                None => {}
            }
        }
        self.offer.get_or_insert(offer);
    }

    fn names_in(&self, scope: ScopeId) -> Vec<Name<'a>> {
        let mut names: Vec<_> = self.scopes.all[scope].entries.values().map(|entry| entry.name).collect();
        names.retain(|name| !name.word.is_operator() || name.text().contains(['<', '.']));
        names.sort_by_key(|name| name.word.lower_case);
        names
    }

    /// Those that no class's scope has.
    fn plain_fields(&self, ty: TypeId) -> Vec<FieldId> {
        match self.types.kind(ty) {
            TypeKind::Record(record) if record.class.is_none() => record.fields.clone(),
            _ => Vec::new(),
        }
    }

    fn add_candidates(&self, name: &str, entity: &Entity, declaration: Span, offer: &mut Offer) {
        // Generics are declared with their commas; operators and helpers under names that no program can write.
        let name = name.split('<').next().unwrap_or(name);
        let mut add = |declaration, denoted| {
            let ty = self.type_of(denoted);
            let heading = ty.filter(|_| !matches!(denoted, Denoted::Type(_))).and_then(|ty| self.callable_heading(ty));
            let ty = ty.map(|ty| self.spell(ty, 3));
            offer.candidates.push(Candidate { name: name.into(), declaration, denoted, ty, heading });
        };
        match entity {
            _ if !name.split('.').all(scan::is_word) => {}
            Entity::Selected(selected) => self.add_candidates(name, &selected.0, declaration, offer),
            Entity::Routines(routines) => {
                routines.iter().for_each(|&routine| add(self.routines[routine].span, Denoted::Routine(routine)));
            }
            _ => self.denoted(entity).into_iter().for_each(|denoted| add(declaration, denoted)),
        }
    }

    pub(super) fn type_of(&self, denoted: Denoted) -> Option<TypeId> {
        match denoted {
            Denoted::Constant(ty) | Denoted::Type(ty) | Denoted::Place(ty) => Some(ty),
            Denoted::Variable(var) => Some(self.variables[var].ty),
            _ => None,
        }
    }

    fn callable_heading(&self, ty: TypeId) -> Option<String> {
        let result = self.types.signature(ty)?.result;
        let formals = self.routine_type_formals.get(&ty)?.iter().filter(|formal| !formal.is_hidden);
        let spelled =
            formals.map(|formal| format!("{}: {}", formal.name, self.spell(self.variables[formal.var].ty, 3)));
        let result = if result == TypeId::VOID { String::new() } else { format!(": {}", self.spell(result, 3)) };
        Some(format!("({}){result}", spelled.collect::<Vec<_>>().join("; ")))
    }
}
