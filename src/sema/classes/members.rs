//! Finds members by name: through helpers and ancestors, as far as their visibility allows.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Access, Receiver, Subject};
use crate::sema::state::scope::{Entity, Entry, Level, RoutineList};
use crate::sema::state::term::{Meaning, Overloads, PropertyUse};
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::ast::Visibility;
use crate::syntax::{Name, Symbol};

type Classes = SmallVec<[ClassId; 8]>;

impl<'a> Checker<'a, '_> {
    /// The helpers for just this type that the present text sees, last first.
    pub(super) fn helpers_for(&self, ty: TypeId) -> Classes {
        let Some(&name) = self.helper_names.get(&ty) else { return Classes::new() };
        let declared = self.scopes.declarations(name).filter_map(|entry| match entry.entity {
            Entity::Type(helper) => self.class_of(helper),
            _ => None,
        });
        let all = declared.flat_map(|last| std::iter::successors(Some(last), |&helper| self.classes[helper].hidden));
        all.take(if self.dialect.has_multiple_helpers { usize::MAX } else { 1 }).collect()
    }

    /// Where the members of a type are looked for.
    pub(in crate::sema) fn search_order(&self, ty: TypeId) -> Classes {
        let ty = self.types.metaclass_target(ty).unwrap_or(ty);
        let helpers = |ty| self.helpers_for(ty).into_iter().flat_map(|helper| self.lineage(helper));
        let Some(class) = self.class_of(ty) else { return helpers(ty).collect() };
        let mut order = Classes::new();
        for class in self.lineage(class) {
            order.extend(helpers(self.classes[class].ty).chain([class]));
        }
        order.extend(self.classes[class].helped.into_iter().flat_map(|helped| self.search_order(helped)));
        order
    }

    /// After `inherited`. In a helper, the helped type comes before the helper's ancestors.
    fn inherited_order(&self, class: ClassId) -> Classes {
        let ancestors = self.lineage(class).skip(1);
        let Some(helped) = self.classes[class].helped else {
            return self.classes[class]
                .parent
                .map(|parent| self.search_order(self.classes[parent].ty))
                .unwrap_or_default();
        };
        let own = self.class_of(helped);
        let beyond = own.into_iter().flat_map(|own| self.inherited_order(own));
        own.into_iter().chain(ancestors).chain(beyond).collect()
    }

    fn can_see(&self, owner: ClassId, visibility: Visibility, order: &[ClassId]) -> bool {
        let is_here = |class: &ClassId| self.classes[*class].file == self.file.file;
        let descends = |class: ClassId| {
            let helped = self.classes[class].helped.and_then(|helped| self.class_of(helped));
            [class].into_iter().chain(helped).flat_map(|class| self.lineage(class)).any(|class| class == owner)
        };
        match visibility {
            Visibility::Public | Visibility::Published => true,
            Visibility::Private => is_here(&owner),
            Visibility::StrictPrivate => self.classes_around().any(|class| class == owner),
            Visibility::StrictProtected => self.classes_around().any(descends),
            Visibility::Protected => {
                let is_heir_here = order.iter().any(|class| is_here(class) && descends(*class));
                is_heir_here || is_here(&owner) || self.classes_around().any(descends)
            }
        }
    }

    pub(in crate::sema) fn own_routines(&self, class: ClassId, symbol: Symbol) -> &[RoutineId] {
        match self.scopes.get(self.classes[class].scope, symbol).map(|entry| &entry.entity) {
            Some(Entity::Routines(routines)) => routines,
            _ => &[],
        }
    }

    /// The first visible member of this name, and its place. Methods come with those that they overload.
    pub(in crate::sema) fn member_in(
        &self,
        order: &[ClassId],
        symbol: Symbol,
        only_static: bool,
    ) -> Option<(Entity, Span)> {
        let (first, entry) = order.iter().enumerate().find_map(|(position, &class)| {
            let entry = self.scopes.get(self.classes[class].scope, symbol)?;
            let is_wanted =
                !only_static || !matches!(entry.entity, Entity::Field(_) | Entity::Property(_) | Entity::Routines(_));
            (is_wanted && self.can_see(class, entry.visibility, order)).then_some((position, entry))
        })?;
        if !matches!(entry.entity, Entity::Routines(_)) {
            return Some((entry.entity.clone(), entry.name.span));
        }
        let mut routines = RoutineList::new();
        for &class in &order[first..] {
            let own = self.own_routines(class, symbol);
            routines.extend(own.iter().copied().filter(|it| self.can_see(class, self.methods[it].visibility, order)));
            if !own.is_empty() && !own.iter().any(|&routine| self.headings[routine].is_overload) {
                break;
            }
        }
        (!routines.is_empty()).then_some((Entity::Routines(routines), entry.name.span))
    }

    /// Whatever its visibility.
    pub(super) fn any_member(&self, class: ClassId, symbol: Symbol) -> Option<&Entry<'a>> {
        self.lineage(class).find_map(|class| self.scopes.get(self.classes[class].scope, symbol))
    }

    /// A bare name, in a `with`, a class or a method.
    pub(in crate::sema) fn find_among_members(&mut self, level: &Level, name: Name) -> Option<(Entity, Span)> {
        let (symbol, span) = (name.symbol(), name.span);
        let ((entity, declaration), subject, access) = match *level {
            Level::With(Subject::Value(ref record)) if record.is_error() => {
                return self.scopes.declarations(symbol).next().is_none().then_some((Entity::Error, Span::NONE));
            }
            Level::With(ref subject) => {
                match (self.member_in(&self.search_order(subject.ty()), symbol, false), subject) {
                    (Some(entity), _) => (entity, subject.clone(), Access::Selected),
                    (None, Subject::Value(record)) if self.class_of(record.ty).is_none() => {
                        let field = self.field_of(record.ty, symbol)?;
                        let place = self.field(record.clone(), field, span);
                        return Some((Entity::Place(Rc::new(place)), self.types[field].span));
                    }
                    (None, _) => return None,
                }
            }
            Level::Class(class, _) => {
                let is_in_method = self.scopes.open.iter().any(|level| matches!(level, Level::Method(..)));
                let ty = self.classes[class].ty;
                let entity = self.member_in(
                    &self.search_order(ty),
                    symbol,
                    self.wants_type || !is_in_method && !self.is_unevaluated,
                )?;
                (entity, Subject::Type(ty), Access::Own)
            }
            Level::Method(class, this) => {
                let order = self.search_order(self.classes[class].ty);
                let helped = self.classes[class].helped.filter(|&helped| self.class_of(helped).is_none());
                let plain_field = || {
                    let field = self.field_of(helped?, symbol).filter(|_| !self.wants_type)?;
                    Some((Entity::Field(field), self.types[field].span))
                };
                let entity = self.member_in(&order, symbol, self.wants_type).or_else(plain_field)?;
                (entity, self.own_subject(class, this, span), Access::Own)
            }
            Level::Block(_) | Level::Members(_) => return None,
        };
        let entity = match entity {
            Entity::Constant(..) | Entity::Type(_) | Entity::Variable(_) | Entity::Error => entity,
            _ => Entity::Selected(Box::new((entity, Receiver { subject, access }))),
        };
        Some((entity, declaration))
    }

    fn own_subject(&mut self, class: ClassId, this: Option<VarId>, span: Span) -> Subject {
        this.map_or(Subject::Type(self.classes[class].ty), |this| Subject::Value(self.variable(this, span)))
    }

    /// The class and the `Self` of the method that the present text lies in.
    pub(super) fn own_receiver(&mut self, span: Span) -> Option<(ClassId, Subject)> {
        let method = |level: &Level| if let Level::Method(class, this) = *level { Some((class, this)) } else { None };
        let (class, this) = self.scopes.open.iter().rev().find_map(method)?;
        Some((class, self.own_subject(class, this, span)))
    }

    /// `subject.name`, or else the subject back.
    pub(in crate::sema) fn select_member(
        &mut self,
        subject: Subject,
        name: Name,
        span: Span,
    ) -> Result<Meaning, Subject> {
        // A string constant has no particular string type.
        let is_text =
            matches!(&subject, Subject::Value(value) if value.is_constant() && self.types.is_string(value.ty));
        let order = self.search_order(if is_text { TypeId::ANSISTRING } else { subject.ty() });
        match self.member_in(&order, name.symbol(), false) {
            Some((entity, declaration)) => {
                self.note_use(name.span, &entity, declaration);
                Ok(self.member_meaning(entity, Receiver { subject, access: Access::Selected }, Name { span, ..name }))
            }
            None if self.report_invisible(&order, name) => Ok(Expr::error(span).into()),
            None => Err(subject),
        }
    }

    /// For a bare name that nothing visible has.
    pub(in crate::sema) fn report_invisible_around(&mut self, name: Name) -> bool {
        self.class_around().is_some_and(|class| self.report_invisible(&self.search_order(self.classes[class].ty), name))
    }

    fn report_invisible(&mut self, order: &[ClassId], name: Name) -> bool {
        let found = order.iter().find_map(|&class| {
            let entry = self.scopes.get(self.classes[class].scope, name.symbol())?;
            (!self.can_see(class, entry.visibility, order)).then_some((class, entry.visibility, entry.name.span))
        });
        let Some((class, visibility, declared)) = found else { return false };
        let who = match visibility {
            Visibility::StrictPrivate => "only that type's own methods",
            Visibility::Private => "only the unit that declares it",
            Visibility::StrictProtected => "only that type and its descendants",
            _ => "only descendants, and the units that declare them,",
        };
        let message = format!("`{name}` is {} in {}", visibility.name(), self.describe(self.classes[class].ty));
        let error = Code::Visibility.at(name.span, message).with_note(declared, "declared here");
        self.report(error.with_help(format!("{who} can use it")));
        true
    }

    /// `name` has the span of the whole selection.
    pub(in crate::sema) fn member_meaning(&mut self, entity: Entity, receiver: Receiver, name: Name) -> Meaning {
        match entity {
            Entity::Field(field) => match receiver.subject {
                Subject::Value(whole) if self.types.metaclass_target(whole.ty).is_none() => {
                    let record = self.fields_of(whole);
                    self.field(record, field, name.span).into()
                }
                _ if self.is_unevaluated => Expr::imagined(self.types[field].ty, name.span).into(),
                _ => self.needs_instance(name).into(),
            },
            Entity::Routines(routines) => Meaning::Routines(Overloads::of(routines, Some(receiver))),
            Entity::Property(property) => {
                Meaning::Property(Box::new(PropertyUse { property, receiver: Some(receiver), indices: Vec::new() }))
            }
            Entity::Generic(generic) => Meaning::Generic(generic, Some(Box::new(receiver))),
            entity => self.entity_meaning(entity, name, false),
        }
    }

    pub(super) fn needs_instance(&mut self, name: Name) -> Expr {
        self.invalid(name.span, format!("`{name}` belongs to an instance, and there is only a type here"))
    }

    /// The record that an instance refers to, or else the value itself.
    pub(super) fn fields_of(&self, whole: Expr) -> Expr {
        let &TypeKind::Instance { record, .. } = self.types.kind(whole.ty) else { return whole };
        let span = whole.span;
        self.node(ExprKind::Deref(Box::new(whole)), record, span)
    }

    /// `inherited name`; or `inherited` alone, which passes the method's own parameters on.
    pub(in crate::sema) fn inherited(&mut self, name: Option<Name<'a>>, span: Span) -> Meaning {
        let method = self.frames.iter().map(|frame| frame.routine).find(|routine| self.methods.contains_key(routine));
        let (Some((class, subject)), Some(method)) = (self.own_receiver(span), method) else {
            return self.invalid(span, "`inherited` can only stand in a method").into();
        };
        // A helper is no ancestor's version of a method, so its calls still go through the tables.
        let access = if self.classes[class].helped.is_some() { Access::Own } else { Access::Inherited };
        let (order, receiver) = (self.inherited_order(class), Receiver { subject, access });
        if name.is_some_and(|name| self.is_cursor(name)) {
            self.offer_members_in(&order, true);
            return Expr::error(span).into();
        }
        if let Some(name) = name {
            return match self.member_in(&order, name.symbol(), false) {
                Some((entity, declaration)) => {
                    self.note_use(name.span, &entity, declaration);
                    self.member_meaning(entity, receiver, Name { span, ..name })
                }
                None if self.report_invisible(&order, name) => Expr::error(span).into(),
                None => {
                    self.reject(Code::Undeclared.at(name.span, format!("no ancestor has a member `{name}`"))).into()
                }
            };
        }
        let symbol = self.context.words.intern(self.routines[method].own_name()).symbol;
        let named: RoutineList = order.iter().flat_map(|&class| self.own_routines(class, symbol)).copied().collect();
        let written = self.headings[method].formals.iter().filter(|formal| !formal.is_hidden);
        let parameters: Vec<_> = written.map(|formal| formal.var).collect();
        let arguments: Vec<_> = parameters.into_iter().map(|var| self.variable(var, span).into()).collect();
        let same = named.iter().copied().find(|&earlier| self.can_stand_for(method, earlier));
        match same.or_else(|| self.best_overload(&named, &arguments)) {
            Some(routine) if !matches!(self.routines[routine].body, Body::Abstract) => {
                self.note_implied_call(routine, span);
                self.call_method(receiver, routine, arguments, span)
            }
            _ => StmtKind::NOTHING.into(),
        }
    }
}
