//! Properties, which come down to a place or to a call.

use std::rc::Rc;

use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Access, Accessor, Property, Receiver, Role, Stored, Subject};
use crate::sema::state::scope::{Entity, Entry, Level};
use crate::sema::state::term::{Meaning, Overloads, PropertyUse, Term};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ast::{self, Specifier};

/// Gives each selection in a place the span and the checks of its use, and then what all are selected from.
fn adapt(place: &mut Expr, span: Span, checks: Checks) -> &mut Expr {
    use ExprKind::{Deref, Field, Index};
    (place.span, place.checks) = (span, checks);
    match place {
        Expr { kind: Field(whole, _) | Index(whole, _) | Deref(whole), .. } => adapt(whole, span, checks),
        _ => place,
    }
}

impl<'a> Checker<'a, '_> {
    /// Gives the interfaces that it `implements`.
    pub(in crate::sema) fn property_declaration(
        &mut self,
        written: &'a ast::Property<'a>,
        class: Option<ClassId>,
    ) -> Vec<TypeId> {
        let Some(mut property) = self.property_heading(written, class) else {
            self.declare(written.name, Entity::Error);
            return Vec::new();
        };
        let (mut interfaces, span) = (Vec::new(), written.name.span);
        let has = |wanted: Specifier| written.specifiers.iter().any(|&(specifier, _)| specifier == wanted);
        for &(specifier, value) in written.specifiers {
            match (specifier, value) {
                (Specifier::Index, Some(index)) => property.index = Some(self.constant(index)),
                (Specifier::Read, Some(source)) => property.read = self.accessor(source, &property, class, false),
                (Specifier::Write, Some(target)) => property.write = self.accessor(target, &property, class, true),
                (Specifier::Implements, Some(interface)) => interfaces.push(self.named_type(interface)),
                (Specifier::Usual, usual) => {
                    property.usual = usual.and_then(|usual| self.usual_value(usual, property.ty, class))
                }
                (Specifier::Stored, Some(stored)) => property.stored = self.stored(stored, &property, class),
                (Specifier::Stored | Specifier::Default | Specifier::Enumerator, _) => {}
                (_, None) => self.error(span, "a clause of this property lacks what should follow its word"),
            }
        }
        if has(Specifier::Default) && property.indices.is_empty() {
            self.error(span, "only a property with indices can be the default");
        }
        let property = Rc::new(property);
        if let Some(class) = class.map(|class| &mut self.classes[class]) {
            class.default_property =
                has(Specifier::Default).then(|| property.clone()).or(class.default_property.take());
            class.current = has(Specifier::Enumerator).then(|| property.clone()).or(class.current.take());
        }
        self.declare(written.name, Entity::Property(property));
        interfaces
    }

    /// Without a type, it is the inherited property of that name.
    fn property_heading(&mut self, written: &'a ast::Property<'a>, class: Option<ClassId>) -> Option<Property> {
        let name = written.name;
        if written.heading.result.is_some() {
            let (Signature { parameters: indices, result: ty, .. }, _) = self.heading(written.heading, name.span);
            let (name, stored) = (name.text().into(), Stored::Constant(true));
            return Some(Property { name, ty, indices, index: None, read: None, write: None, usual: None, stored });
        }
        let parent = class.and_then(|class| self.classes[class].parent);
        let earlier = parent.and_then(|parent| self.any_member(parent, name.symbol())).cloned();
        if let Some(Entry { name: earlier, entity: Entity::Property(inherited), .. }) = earlier {
            self.note_kin(name.span, earlier.span);
            return Some(Property::clone(&inherited));
        }
        self.error(name.span, format!("the property `{name}` needs a type, as no ancestor has one of that name"));
        None
    }

    fn usual_value(&mut self, written: &'a ast::Expr<'a>, ty: TypeId, class: Option<ClassId>) -> Option<i32> {
        let (term, _) = self.term_in_class(written, class);
        match self.coerce(term, ty).kind {
            ExprKind::Const(Value::Int(value)) => Some(value as i32),
            ExprKind::Const(Value::Set(members)) => Some(members[0] as i32),
            ExprKind::Const(Value::Real(value)) => Some((value as f32).to_bits() as i32),
            _ => None,
        }
    }

    fn stored(&mut self, written: &'a ast::Expr<'a>, property: &Property, class: Option<ClassId>) -> Stored {
        match self.term_in_class(written, class).0.meaning {
            Meaning::Value(value) if value.is_constant() || value.is_error() => {
                Stored::Constant(self.ordinal_value(&value) != Some(0))
            }
            _ => {
                let question = Property { ty: TypeId::BOOLEAN, ..property.clone() };
                self.accessor(written, &question, class, false).map_or(Stored::Constant(true), Stored::Asked)
            }
        }
    }

    /// Also gives the variable that stands for `Self`.
    fn term_in_class(&mut self, written: &'a ast::Expr<'a>, class: Option<ClassId>) -> (Term, Option<VarId>) {
        let ty = class.map(|class| self.classes[class].helped.unwrap_or(self.classes[class].ty));
        let this = ty.map(|ty| self.new_variable("Self", Span::NONE, ty, Storage::Parameter(Passing::Var)));
        let outside = self.scopes.open.len();
        self.scopes.open.extend(class.map(|class| Level::Method(class, this)));
        let term = self.term(written);
        self.scopes.open.truncate(outside);
        (term, this)
    }

    fn accessor(
        &mut self,
        written: &'a ast::Expr<'a>,
        property: &Property,
        class: Option<ClassId>,
        writes: bool,
    ) -> Option<Accessor> {
        let (term, this) = self.term_in_class(written, class);
        let indices = property.indices.iter().filter(|index| !index.is_bound).map(|index| Some(index.ty));
        let wanted: Vec<_> =
            indices.chain(property.index.as_ref().map(|_| None)).chain(writes.then_some(Some(property.ty))).collect();
        let fits = |checker: &Self, routine: RoutineId| {
            let signature = &checker.routines[routine].signature;
            let given: Vec<_> = signature.parameters.iter().filter(|parameter| !parameter.is_bound).collect();
            given.len() == wanted.len()
                && given
                    .iter()
                    .zip(&wanted)
                    .all(|(given, wanted)| wanted.is_none_or(|ty| checker.same_type(given.ty, ty)))
                && (writes || checker.same_type(signature.result, property.ty))
        };
        match term.meaning {
            Meaning::Value(value) if value.is_error() => return None,
            Meaning::Value(place)
                if place.is_place() && property.indices.is_empty() && self.same_type(place.ty, property.ty) =>
            {
                return Some(Accessor::Place(place, this));
            }
            Meaning::Routines(overloads)
                if let Some(&routine) = overloads.routines.iter().find(|&&it| fits(self, it)) =>
            {
                self.note_choice(routine, written.span);
                return Some(Accessor::Routine(routine));
            }
            _ => {}
        }
        let (verb, routine) = if writes {
            ("write", "a procedure that takes its indices and a")
        } else {
            ("read", "a function that takes its indices and gives a")
        };
        let error = Diagnostic::error(
            written.span,
            format!("{} cannot {verb} the property `{}`", self.quote(written.span), property.name),
        );
        self.report(error.with_help(format!("name a field of type {0}, or {routine} {0}", self.describe(property.ty))));
        None
    }

    /// For `whole[...]`.
    pub(in crate::sema) fn default_property(&self, subject: &Subject) -> Option<Box<PropertyUse>> {
        let property =
            self.search_order(subject.ty()).into_iter().find_map(|it| self.classes[it].default_property.clone())?;
        let receiver = Some(Receiver { subject: subject.clone(), access: Access::Selected });
        Some(Box::new(PropertyUse { property, receiver, indices: Vec::new() }))
    }

    pub(in crate::sema) fn read_property(&mut self, used: PropertyUse, span: Span) -> Expr {
        match used.property.read.clone() {
            Some(Accessor::Place(place, this)) => self.accessed_place(place, this, &used, span),
            Some(Accessor::Routine(getter)) => {
                let meaning = self.call_accessor(getter, used, None, span);
                self.settle(Term { meaning, span, is_designator: false })
            }
            None => self.invalid(span, format!("the property `{}` cannot be read", used.property.name)),
        }
    }

    pub(in crate::sema) fn write_property(&mut self, used: PropertyUse, value: Term, span: Span) -> StmtKind {
        match used.property.write.clone() {
            Some(Accessor::Place(place, this)) => {
                let place = self.accessed_place(place, this, &used, span);
                let place = self.writable(place, "assigned to");
                return self.assignment(place, value);
            }
            Some(Accessor::Routine(setter)) => {
                if let Meaning::Value(call) = self.call_accessor(setter, used, Some(value), span) {
                    return StmtKind::Evaluate(call);
                }
            }
            None => self.report(Code::ReadOnly.at(span, format!("the property `{}` is read-only", used.property.name))),
        }
        StmtKind::NOTHING
    }

    fn accessed_place(&mut self, mut place: Expr, this: Option<VarId>, used: &PropertyUse, span: Span) -> Expr {
        let root = adapt(&mut place, span, self.switches(span).checks);
        match (&root.kind, used.receiver.as_ref().map(|receiver| &receiver.subject)) {
            (&ExprKind::Var(var), _) if Some(var) != this => self.use_variable(var),
            (ExprKind::Var(_), Some(Subject::Value(whole))) if self.types.metaclass_target(whole.ty).is_none() => {
                *root = whole.clone()
            }
            (ExprKind::Var(_), _) => {
                let name = self.make_name(&used.property.name, span);
                return self.needs_instance(name);
            }
            _ => {}
        }
        Expr { ty: used.property.ty, ..place }
    }

    fn call_accessor(&mut self, routine: RoutineId, used: PropertyUse, value: Option<Term>, span: Span) -> Meaning {
        let PropertyUse { property, receiver, mut indices } = used;
        if indices.is_empty() && !property.indices.is_empty() {
            return self
                .invalid(span, format!("the property `{}` needs an index in square brackets", property.name))
                .into();
        }
        indices.extend(property.index.clone().map(|index| index.at(span).into()).into_iter().chain(value));
        let receiver =
            receiver.filter(|_| self.methods.contains_key(&routine) && !self.has_role(routine, Role::Static));
        self.call(Overloads::of([routine].into_iter().collect(), receiver), indices, span)
    }
}
