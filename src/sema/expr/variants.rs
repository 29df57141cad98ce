//! `Variant`. It is a record of System with management operators, and each use of one is a call of a routine there.

use super::cost::{Cost, DYNAMIC};
use crate::sema::state::checker::Checker;
use crate::sema::state::scope::Entity;
use crate::sema::state::term::{Meaning, Overloads, PropertyUse, Term};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp as Sign};

/// The members of System's `TVarOp`, in order. Those that no sign stands for are `None`.
#[rustfmt::skip]
const OPERATIONS: [Option<Sign>; 21] = [
    Some(Sign::Add), Some(Sign::Sub), Some(Sign::Mul), Some(Sign::Divide), Some(Sign::Div), Some(Sign::Mod),
    Some(Sign::Shl), Some(Sign::Shr), Some(Sign::And), Some(Sign::Or), Some(Sign::Xor), None, None, None,
    Some(Sign::Eq), Some(Sign::Ne), Some(Sign::Lt), Some(Sign::Le), Some(Sign::Gt), Some(Sign::Ge), Some(Sign::Power),
];

impl<'a> Checker<'a, '_> {
    /// System's routine that gives a variant's value as a type, or as one that converts to it. With that, the type's
    /// rank among overloads.
    fn variant_reader(&self, to: TypeId) -> Option<(&'static str, Cost)> {
        let narrowness = Cost::from(8 - self.types[to].size.min(8));
        Some(match self.types.kind(to) {
            TypeKind::Ordinal(Ordinal { class, .. }) => match class {
                Class::Integer if self.types.storage(to) == TypeId::QWORD => ("VariantAsQWord", 20),
                Class::Integer | Class::Enumeration(_) => ("VariantAsInt64", 10 + narrowness),
                Class::Currency => ("VariantAsCurrency", 30),
                Class::Boolean | Class::CBoolean => ("VariantAsBoolean", 40 + narrowness),
                Class::Char | Class::WideChar => ("VariantAsWideChar", 50 + narrowness),
            },
            TypeKind::Real if self.is_date(to) => ("VariantAsDate", 6),
            TypeKind::Real => ("VariantAsDouble", narrowness + Cost::from(to != TypeId::DOUBLE)),
            TypeKind::AnsiString => ("VariantAsText", 31 + Cost::from(to != TypeId::ANSISTRING)),
            TypeKind::WideString => ("VariantAsWideText", 33 + Cost::from(to != TypeId::UNICODESTRING)),
            TypeKind::ShortString => ("VariantAsText", 35),
            &TypeKind::Interface { class, is_counted: true } if self.classes[class].parent.is_none() => {
                ("VariantAsInterface", 60)
            }
            _ => return None,
        })
    }

    fn is_date(&self, ty: TypeId) -> bool {
        matches!(self.types[ty].name.as_deref(), Some("TDateTime" | "TDate" | "TTime"))
    }

    fn fits_variant(&self, value: &Expr) -> bool {
        let ty = value.ty;
        matches!(
            self.types.kind(ty),
            TypeKind::Ordinal(_) | TypeKind::Real | TypeKind::Interface { is_counted: true, .. }
        ) || self.types.is_any_text(ty)
            || self.types.is_variant(ty)
    }

    /// For a conversion of which one side is a variant.
    pub(super) fn variant_cost(&self, value: &Expr, to: TypeId) -> Option<Cost> {
        if self.types.is_variant(to) {
            return self.fits_variant(value).then_some(DYNAMIC);
        }
        self.variant_reader(to).map(|(_, rank)| DYNAMIC + rank)
    }

    /// Where `variant_cost` has one.
    pub(super) fn convert_variant(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        if let Some((reader, _)) = self.variant_reader(to) {
            let read = self.call_system(reader, vec![value], span);
            let is_enumeration = matches!(self.types.class(to), Some(Class::Enumeration(_)));
            return if is_enumeration { self.wrap_to(read, to) } else { self.convert(read, to) };
        }
        let value = match self.types.kind(value.ty) {
            TypeKind::Ordinal(Ordinal { class: Class::Enumeration(_), .. }) => self.wrap_to(value, TypeId::LONGINT),
            _ if self.types.is_wide_textual(value.ty) => self.as_wide_string(value),
            _ if self.types.is_textual(value.ty) => self.as_string(value, true),
            _ => value,
        };
        let maker = if self.is_date(value.ty) { "VariantOfDate" } else { "VariantOf" };
        let Entity::Routines(makers) = self.system_entity(maker, span) else { return Expr::error(span) };
        let meaning = self.call(Overloads::of(makers, None), vec![value.into()], span);
        self.settle(Term { meaning, span, is_designator: false })
    }

    pub(super) fn are_variant_operands(&self, sign: Sign, left: &Expr, right: &Expr) -> bool {
        (self.types.is_variant(left.ty) || self.types.is_variant(right.ty))
            && OPERATIONS.contains(&Some(sign))
            && self.fits_variant(left)
            && self.fits_variant(right)
    }

    pub(super) fn operate_on_variants(&mut self, sign: Sign, left: Expr, right: Expr, span: Span) -> Expr {
        let (variant, operations) = (self.system_type("Variant"), self.system_type("TVarOp"));
        let number = OPERATIONS.iter().take_while(|&&other| other != Some(sign)).count();
        let arguments = vec![
            self.convert(left, variant),
            self.convert(right, variant),
            Expr::ordinal(number as i128, operations, span),
        ];
        let compares = matches!(sign, Sign::Eq | Sign::Ne | Sign::Lt | Sign::Le | Sign::Gt | Sign::Ge);
        self.call_system(if compares { "CompareVariants" } else { "CombineVariants" }, arguments, span)
    }

    pub(super) fn operate_on_variant(&mut self, sign: ast::UnaryOp, operand: Expr, span: Span) -> Expr {
        match sign {
            ast::UnaryOp::Minus => self.call_system("NegateVariant", vec![operand], span),
            ast::UnaryOp::Not => self.call_system("InvertVariant", vec![operand], span),
            _ => operand,
        }
    }

    /// `v[i, j]` is the default property, which takes any number of indices as one open array.
    pub(super) fn variant_element(
        &mut self,
        mut used: Box<PropertyUse>,
        indices: &[&'a ast::Expr<'a>],
        span: Span,
    ) -> Meaning {
        let members = indices.iter().map(|index| Member { low: self.value(index), high: None }).collect();
        used.indices = vec![Term { meaning: Meaning::Brackets(members), span, is_designator: false }];
        Meaning::Property(used)
    }

    /// A variant or an amount as the first plain type that passes the test, if its own does not.
    pub(in crate::sema) fn as_accepted(&mut self, value: Expr, test: impl Fn(&Types, TypeId) -> bool) -> Expr {
        if test(&self.types, value.ty) || !self.types.is_variant(value.ty) && !self.types.is_currency(value.ty) {
            return value;
        }
        let fits = |&ty: &TypeId| test(&self.types, ty) && self.conversion_cost(&value, ty).is_some();
        match [TypeId::DOUBLE, TypeId::INT64, TypeId::ANSISTRING].into_iter().find(fits) {
            Some(ty) => self.convert(value, ty),
            None => value,
        }
    }
}
