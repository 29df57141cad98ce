//! Conversions among classes, interfaces and object types, and the operators `is` and `as`.

use crate::sema::expr::cost::{Cost, LAST_RESORT, LOSSY, OTHER_KIND, WIDER};
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{ClassType, Implementation};
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::ast::CompositeKind;

impl Checker<'_, '_> {
    /// `None` unless a class or one of its kin is involved, and the conversion is implicit.
    pub(in crate::sema) fn class_conversion_cost(&self, value: &Expr, to: TypeId) -> Option<Cost> {
        use TypeKind::*;
        let by_distance = |from, to| Some(WIDER + self.generations(from, to)? as Cost);
        match (self.types.kind(value.ty), self.types.kind(to)) {
            (_, Instance { .. } | Interface { .. } | Metaclass(_) | Method(_)) if value.is_nil() => Some(WIDER + 1),
            (Instance { .. }, Instance { .. }) | (Interface { .. }, Interface { .. }) | (Record(_), Record(_)) => {
                by_distance(value.ty, to)
            }
            (Metaclass(from), Metaclass(to)) => by_distance(*from, *to),
            (Pointer(from), Pointer(to)) if self.class_of_kind(*from, CompositeKind::Object).is_some() => {
                by_distance(*from, *to)
            }
            (Instance { class, .. }, Interface { class: interface, .. }) => self
                .implementation_of(*class, *interface)
                .map(|given| OTHER_KIND + Cost::from(given.interface != *interface)),
            (Instance { .. } | Interface { .. } | Metaclass(_), Pointer(TypeId::VOID)) => Some(LOSSY),
            (Pointer(TypeId::VOID), Instance { .. } | Metaclass(_)) => Some(LOSSY),
            (Interface { is_counted: true, .. }, Record(_)) if self.is_guid(to) => Some(LAST_RESORT),
            _ => None,
        }
    }

    /// Where `class_conversion_cost` has one.
    pub(in crate::sema) fn convert_class(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        match (self.types.kind(value.ty), self.types.kind(to)) {
            _ if value.is_nil() => Expr::ordinal(0, to, span),
            (&TypeKind::Instance { class, .. }, &TypeKind::Interface { class: interface, .. }) => {
                match self.implementation_of(class, interface) {
                    Some(Implementation { place: Some((offset, _)), .. }) => {
                        value.converted(Conversion::Interface(offset as u32), to)
                    }
                    Some(Implementation { lender: Some(lender), .. }) => {
                        self.call_of(lender, vec![value], span).converted(Conversion::Address, to)
                    }
                    Some(Implementation { getter, .. }) => Expr { ty: to, ..self.call_of(getter, vec![value], span) },
                    None => Expr::error(span),
                }
            }
            (TypeKind::Interface { .. }, TypeKind::Record(_)) => self.identifier_of(value.ty, span),
            (TypeKind::Record(_), _) => self.reinterpret(value, to),
            (TypeKind::Interface { .. }, TypeKind::Interface { .. }) => Expr { ty: to, ..value },
            _ => value.converted(Conversion::Address, to),
        }
    }

    /// Whether a variable of one type can be passed for a `var` parameter of its ancestor's.
    pub(in crate::sema) fn stands_for_ancestor(&self, from: TypeId, to: TypeId) -> bool {
        let targets = self.types.pointer_target(from).zip(self.types.pointer_target(to));
        let (from, to) = targets.unwrap_or((from, to));
        self.class_of_kind(from, CompositeKind::Object).is_some() && self.generations(from, to).is_some()
    }

    /// What a type's name gives where a value of type `to` is wanted, as a stand-in for comparing overloads.
    pub(in crate::sema) fn type_as_value(&self, ty: TypeId, span: Span) -> Option<Expr> {
        let ClassType { kind, metaclass, guid, .. } = self.classes[self.class_of(ty)?];
        let ty = match kind {
            CompositeKind::Class => metaclass,
            CompositeKind::Interface => guid.map_or(TypeId::SHORTSTRING, |guid| self.variables[guid].ty),
            _ => return None,
        };
        Some(Expr::plain(ExprKind::SetOf(Vec::new()), ty, span))
    }

    /// The GUID of a counted interface, or the text that stands for it in a CORBA one.
    pub(in crate::sema) fn identifier_of(&mut self, interface: TypeId, span: Span) -> Expr {
        match self.class_of(interface).map(|class| (self.classes[class].guid, self.classes[class].guid_text.clone())) {
            Some((Some(guid), Some(_))) => Expr::plain(ExprKind::Var(guid), self.variables[guid].ty, span),
            Some((None, Some(text))) => Expr::string(&text[..text.len().min(255)], TypeId::SHORTSTRING, span),
            _ => self.invalid(
                span,
                format!("{} has no GUID, by which it could be found as the program runs", self.describe(interface)),
            ),
        }
    }

    /// `TClass(interface)` is the instance behind it, or nil if that is of another class.
    pub(in crate::sema) fn cast_interface(&mut self, interface: Expr, to: TypeId) -> Expr {
        let span = interface.span;
        let arguments = vec![interface.converted(Conversion::Address, TypeId::POINTER), self.class_value(to, span)];
        Expr { ty: to, ..self.call_system("InstanceBehind", arguments, span) }
    }

    /// `value is wanted` or, if it `converts`, `value as wanted`.
    pub(in crate::sema) fn test_type(&mut self, value: Term, wanted: Term, converts: bool, span: Span) -> Expr {
        let value = self.settle(value);
        let is_interface = self.types.is_interface(value.ty);
        if !is_interface && !self.types.is_instance(value.ty) && !value.is_nil() {
            return self.wrong_kind(&value, "an instance of a class, or an interface");
        } else if let Meaning::Type(interface) = wanted.meaning
            && self.types.is_interface(interface)
        {
            return self.query(value, interface, converts, wanted.span).at(span);
        }
        let class = self.settle(wanted);
        let Some(ty) = self.types.metaclass_target(class.ty) else {
            return self.wrong_kind(&class, "a class or an interface");
        };
        let are_related = self.generations(ty, value.ty).or(self.generations(value.ty, ty)).is_some();
        if self.types.is_instance(value.ty) && !are_related && self.generics.trail.is_empty() {
            return self.reject(
                Code::TypeMismatch
                    .at(span, format!("{} and {} are not related", self.describe(value.ty), self.describe(ty))),
            );
        }
        let mut steps = Vec::new();
        let value = if is_interface {
            let root = self.system_type("TObject");
            self.cast_interface(value, root)
        } else {
            value
        };
        let value = if converts { self.remember("instance", value, &mut steps) } else { value };
        let test =
            self.call_system(if converts { "RequireInstance" } else { "IsInstance" }, vec![value.clone(), class], span);
        if !converts {
            return test;
        }
        steps.push(test.into_statement());
        value.converted(Conversion::Address, ty).after_all(steps).at(span)
    }

    fn query(&mut self, value: Expr, interface: TypeId, converts: bool, span: Span) -> Expr {
        let identifier = self.identifier_of(interface, span);
        let name = match (self.types[interface].is_managed, self.types[value.ty].is_managed) {
            _ if identifier.is_error() => return identifier,
            (true, true) => "InterfaceOfInterface",
            (true, false) => "InterfaceOfInstance",
            (false, _) => "CorbaInterfaceOf",
        };
        let root = self.system_type("TObject");
        let is_direct = name == "InterfaceOfInterface" || !self.types.is_interface(value.ty);
        let value = if is_direct { value } else { self.cast_interface(value, root) };
        let found = self.call_system(name, vec![value, identifier, Expr::boolean(converts, span)], span);
        if converts { Expr { ty: interface, ..found } } else { found.is_not_nil() }
    }
}
