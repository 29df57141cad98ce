//! Implicit conversions: whether there is one, how good it is, and its node.

use super::cost::{Cost, EQUAL, LAST_RESORT, LOSSY, NARROWER, OTHER_KIND, WIDER};
use super::declared::IMPLICIT;
use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Overloads, Term};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};

/// As in Free Pascal, the nearest type that holds every value of the source's is best, and a change of sign breaks
/// ties.
fn ordinal_cost(source: Ordinal, target: Ordinal) -> Cost {
    let distance = source.low.abs_diff(target.low) + source.high.abs_diff(target.high);
    let changes_sign = Cost::from(source.is_signed() != target.is_signed());
    match target.contains(source.low) && target.contains(source.high) {
        _ if source == target => EQUAL,
        true => WIDER + distance + changes_sign,
        false => NARROWER + distance + changes_sign,
    }
}

#[derive(Clone, Copy)]
enum Step {
    None,
    Convert(Conversion),
    /// `nil` takes the type.
    Nil,
    /// An array of characters as a `PChar`.
    FirstElement,
    /// A real as a `Comp`, the integer type that passes for a real.
    Round,
    /// Between Booleans of different sizes or kinds.
    Truth,
    /// A static array or a string constant as a dynamic array.
    CopyElements,
    /// Among classes and their kin.
    Class,
    /// To or from wide text.
    Wide,
    Currency,
    Variant,
}

impl Checker<'_, '_> {
    /// `None` if the value cannot be assigned to a variable of the type.
    pub(super) fn conversion_cost(&self, value: &Expr, to: TypeId) -> Option<Cost> {
        self.classify(value, to).map(|(_, cost)| cost)
    }

    fn classify(&self, value: &Expr, to: TypeId) -> Option<(Step, Cost)> {
        use TypeKind::*;
        let from = value.ty;
        if self.needs_recoding(value, to) {
            return Some((Step::Wide, self.string_cost(value, to)?));
        } else if from == to && self.is_widened_result(value) {
            return Some((Step::Truth, 0));
        } else if from == to || from == TypeId::ERROR || to == TypeId::ERROR {
            return Some((Step::None, 0));
        }
        let convert = |conversion, cost| Some((Step::Convert(conversion), cost));
        match (self.types.kind(from), self.types.kind(to)) {
            (Ordinal(source), Ordinal(target)) if self.types.is_boolean(from) && self.types.is_boolean(to) => {
                let is_alike = source.class == target.class;
                let keeps_bits = is_alike && self.types[from].size == self.types[to].size;
                let step = if keeps_bits { Step::Convert(Conversion::Ordinal) } else { Step::Truth };
                let growth = self.types[to].size.checked_sub(self.types[from].size);
                let distance =
                    growth.map_or(NARROWER + 8 - Cost::from(self.types[to].size), |it| WIDER + Cost::from(it));
                Some((step, distance + if is_alike { 0 } else { OTHER_KIND }))
            }
            // To overloads a `Comp` is a real.
            (Ordinal(source), Ordinal(target)) if source.class == target.class => match (from, to) {
                (TypeId::COMP, _) => convert(Conversion::Ordinal, LAST_RESORT),
                (_, TypeId::COMP) => convert(Conversion::Ordinal, OTHER_KIND + 6),
                _ => convert(Conversion::Ordinal, ordinal_cost(*source, *target)),
            },
            (_, Real) if from == TypeId::COMP => {
                convert(Conversion::IntegerToReal, if to == TypeId::SINGLE { LOSSY } else { WIDER })
            }
            // As in Free Pascal, an integer beside a Double chooses the overload for two Singles.
            (Ordinal(_), Real) if self.types.is_integer(from) => convert(
                Conversion::IntegerToReal,
                OTHER_KIND + if to == TypeId::SINGLE { 0 } else { NARROWER + Cost::from(to != TypeId::DOUBLE) },
            ),
            (Real, _) if to == TypeId::COMP => Some((Step::Round, LAST_RESORT)),
            (Real, Real) if from != TypeId::SINGLE && to != TypeId::SINGLE => {
                convert(Conversion::Real, EQUAL + Cost::from(to != TypeId::DOUBLE))
            }
            (Real, Real) => convert(
                Conversion::Real,
                WIDER + Cost::from(to == TypeId::SINGLE) * 2 + Cost::from(to != TypeId::DOUBLE),
            ),
            (Ordinal(_) | Real, Ordinal(_) | Real) if let Some(cost) = self.currency_cost(from, to) => {
                Some((Step::Currency, cost))
            }
            (Set { .. }, Set { .. }) if self.sets_agree(from, to) => convert(Conversion::Set, WIDER),
            (_, Pointer(_)) if value.is_nil() => Some((Step::Nil, WIDER)),
            _ if self.is_strict() => {
                let length = self.types.iso_string_length(from);
                (length.is_some() && length == self.types.iso_string_length(to)).then_some((Step::None, EQUAL))
            }
            _ if let Some(cost) = self.class_conversion_cost(value, to) => Some((Step::Class, cost)),
            (_, Routine { is_nested: false, .. } | DynamicArray { .. }) if value.is_nil() => {
                Some((Step::Nil, NARROWER))
            }
            (Pointer(_), Pointer(_)) | (Routine { .. }, Routine { .. })
                if self.same_type(from, to) && self.types.is_address(to) =>
            {
                convert(Conversion::Address, EQUAL)
            }
            _ if self.same_type(from, to) => Some((Step::None, EQUAL)),
            (Pointer(source), Pointer(target)) if [*source, *target].contains(&TypeId::VOID) => {
                convert(Conversion::Address, OTHER_KIND)
            }
            (Pointer(TypeId::VOID), Routine { is_nested: false, .. })
                if self.dialect.has_pointers_as_routines || self.dialect.has_classic_routine_values =>
            {
                convert(Conversion::Address, LOSSY)
            }
            (Routine { is_nested: false, .. } | DynamicArray { .. }, Pointer(TypeId::VOID)) => {
                convert(Conversion::Address, LOSSY)
            }
            (Array { element: own, .. }, DynamicArray { element }) if self.same_type(*own, *element) => {
                self.types.static_array(from).filter(|(bounds, _)| bounds.low == 0).map(|_| (Step::CopyElements, LOSSY))
            }
            (ShortString | AnsiString, DynamicArray { element: TypeId::CHAR }) if value.is_constant() => {
                Some((Step::CopyElements, LAST_RESORT))
            }
            (Array { element, .. }, Pointer(target)) if self.same_type(*element, *target) && !value.is_constant() => {
                let bounds = self.types.static_array(from).filter(|_| self.types.element_width(from).is_none());
                bounds.filter(|(bounds, _)| bounds.low == 0).map(|_| (Step::FirstElement, NARROWER))
            }
            (OpenArray { element }, Pointer(_)) if self.types.is_pchar(to) && self.types.is_char(*element) => {
                Some((Step::FirstElement, NARROWER))
            }
            _ if self.types.is_variant(from) || self.types.is_variant(to) => {
                Some((Step::Variant, self.variant_cost(value, to)?))
            }
            _ if self.types.is_wide_textual(from) || self.types.is_wide_textual(to) => {
                Some((Step::Wide, self.wide_cost(value, to)?))
            }
            _ => convert(Conversion::String, self.string_cost(value, to)?),
        }
    }

    /// The value as it would be assigned to a variable of the type.
    pub(in crate::sema) fn convert(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        match self.classify(&value, to) {
            None if let Some(text) = self.resource_text(&value) => self.convert(text, to),
            None => {
                self.declared_conversion_of(&[IMPLICIT], value, to).unwrap_or_else(|value| self.mismatch(&value, to))
            }
            Some((Step::None, _)) if to == TypeId::ERROR => Expr::error(span),
            Some((Step::None, _)) => value,
            Some((Step::Nil, _)) => Expr::ordinal(0, to, span),
            Some((Step::FirstElement, _)) => self.first_element(value, to),
            Some((Step::Wide, _)) => self.convert_wide(value, to),
            Some((Step::Currency, _)) => self.convert_currency(value, to),
            Some((Step::Variant, _)) => self.convert_variant(value, to),
            Some((Step::Round, _)) => {
                let rounded = self.rounded(Builtin::Round, value, span);
                self.wrap_to(rounded, to)
            }
            Some((Step::Class, _)) => self.convert_class(value, to),
            Some((Step::Truth, _)) => self.truth(value, to),
            Some((Step::CopyElements, _)) => self.dynamic_copy(value, to),
            Some((Step::Convert(Conversion::Ordinal), _)) => self.convert_ordinal(value, to),
            Some((Step::Convert(Conversion::IntegerToReal | Conversion::Real), _)) => self.as_real(value, to),
            Some((Step::Convert(Conversion::Set), _)) => self.convert_set(value, to),
            Some((Step::Convert(Conversion::String), _)) => self.convert_string(value, to),
            Some((Step::Convert(conversion), _)) => value.converted(conversion, to),
        }
    }

    /// The address of an array that starts at zero.
    pub(super) fn first_element(&mut self, array: Expr, pointer: TypeId) -> Expr {
        self.take_address(&array);
        let (span, element) = (array.span, self.types.element(array.ty).unwrap_or(TypeId::ERROR));
        let first = ExprKind::Index(Box::new(array), Box::new(self.integer(0, span)));
        self.node(ExprKind::AddressOf(Box::new(Expr::plain(first, element, span))), pointer, span)
    }

    fn mismatch(&mut self, value: &Expr, to: TypeId) -> Expr {
        let (wanted, found) = (self.describe(to), self.describe_value(value));
        let help = if self.types.is_integer(to) && self.types.is_real(value.ty) {
            Some("`Round` and `Trunc` make an integer of a real; `div` divides integers, while `/` always gives a real")
        } else if self.types.is_number(to) && self.types.is_string(value.ty) {
            Some("`Val` reads a number from a string")
        } else if self.types.is_string(to) && self.types.is_number(value.ty) {
            Some("`Str` writes a number into a string")
        } else if self.types.is_char(to) && self.types.is_string(value.ty) {
            Some("a `Char` holds one byte, and letters beyond ASCII may take several")
        } else if wanted == found {
            Some(
                "types that are written out twice are different types; declare one in a `type` section, and use its name",
            )
        } else {
            None
        };
        let error = Code::TypeMismatch.at(value.span, format!("expected {wanted}, found {found}"));
        self.report(Diagnostic { help: help.map(String::from), ..error });
        Expr::error(value.span)
    }

    /// Between ordinals, checked if checks are on.
    pub(in crate::sema) fn convert_ordinal(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        if let (Some(constant), Some(bounds)) = (self.ordinal_value(&value), self.types.ordinal(to)) {
            if !bounds.contains(constant) {
                self.out_of_range(constant, bounds, span);
            }
            if bounds.contains(constant) || !self.is_strict() {
                return Expr::ordinal(self.types.wrap(constant, to), to, span);
            }
        }
        if value.ty == to {
            value
        } else {
            self.node(ExprKind::Convert(Conversion::Ordinal, Box::new(value)), to, span)
        }
    }

    /// Between ordinals, never checked.
    pub(in crate::sema) fn wrap_to(&self, value: Expr, to: TypeId) -> Expr {
        match self.ordinal_value(&value) {
            _ if value.ty == to || value.is_error() => value,
            Some(constant) => Expr::ordinal(self.types.wrap(constant, to), to, value.span),
            None => value.converted(Conversion::Ordinal, to),
        }
    }

    /// A constant that cannot be right. For ISO it is an error only if it is reached.
    pub(in crate::sema) fn out_of_range(&mut self, value: i128, bounds: Ordinal, span: Span) {
        let message =
            format!("{} is outside the range {}", self.spell_ordinal(value, bounds.class), self.spell_range(bounds));
        let is_short_integer =
            self.types.ordinal(self.integer_type()) == Some(bounds) && bounds.high == i16::MAX.into();
        let help = is_short_integer.then(|| "`Integer` has 16 bits in this mode; `LongInt` has 32".to_string());
        if self.switches(span).checks.range && !self.is_strict() {
            self.report(Diagnostic { help, ..Diagnostic::error(span, message) });
        } else {
            self.warn(Diagnostic { help, ..Code::OutOfRange.at(span, message) });
        }
    }

    /// From an integer or a real.
    pub(in crate::sema) fn as_real(&self, value: Expr, to: TypeId) -> Expr {
        match value.real_value().or(self.ordinal_value(&value).map(|integer| integer as f64)) {
            _ if value.ty == to => value,
            Some(constant) => Expr::real(constant, to, value.span),
            None if self.types.is_real(value.ty) => value.converted(Conversion::Real, to),
            None => value.converted(Conversion::IntegerToReal, to),
        }
    }

    /// The term as it would be assigned to a variable of the type.
    pub(in crate::sema) fn coerce(&mut self, term: Term, to: TypeId) -> Expr {
        let span = term.span;
        let value = match (term.meaning, self.types.kind(to)) {
            (_, TypeKind::Error) => return Expr::error(span),
            (Meaning::Brackets(members), &TypeKind::DynamicArray { element }) => {
                return self.array_of(members, element, to, span);
            }
            (Meaning::NestedBrackets(terms), &TypeKind::DynamicArray { element }) => {
                return self.array_of_terms(terms, element, to, span);
            }
            (meaning @ (Meaning::Brackets(_) | Meaning::NestedBrackets(_)), TypeKind::Record(_)) => {
                match self.declared_conversion(&[IMPLICIT], Term { meaning, ..term }, to) {
                    Ok(converted) => return converted,
                    Err(term) => self.settle(*term),
                }
            }
            (Meaning::Routines(overloads), TypeKind::Routine { .. } | TypeKind::Method(_))
                if !self.gives_routine(&overloads, to) =>
            {
                if !self.dialect.has_classic_routine_values {
                    let error =
                        Diagnostic::error(span, "in this mode a routine's name needs `@` before it to be a value");
                    self.report(error.with_help("modes `tp` and `delphi` would accept this as it is"));
                }
                return self.pick_routine(&overloads, to, span);
            }
            (Meaning::RoutineAddress(overloads), TypeKind::Routine { .. } | TypeKind::Method(_)) => {
                return self.pick_routine(&overloads, to, span);
            }
            (Meaning::Intrinsic(_), TypeKind::Routine { .. }) => {
                return self.invalid(
                    span,
                    format!("{} is built in, so it cannot be a value; wrap it in a routine", self.quote(span)),
                );
            }
            (Meaning::Value(value), TypeKind::Routine { signature, .. } | TypeKind::Method(signature))
                if self.types.signature(value.ty).is_some() =>
            {
                // ISO's routine parameters have no type names to go by.
                let is_congruent = self.types.signature(value.ty).is_some_and(|own| self.congruent(own, signature));
                if is_congruent && self.is_strict() {
                    return value;
                }
                value
            }
            (meaning, _) => self.settle(Term { meaning, ..term }),
        };
        self.convert(value, to)
    }

    /// Whether the name is that of a function whose result is the procedural value that is wanted.
    fn gives_routine(&self, overloads: &Overloads, to: TypeId) -> bool {
        self.matching_routine(overloads, to).is_none()
            && self.same_type(self.routines[overloads.routines[0]].signature.result, to)
    }

    pub(super) fn matching_routine(&self, overloads: &Overloads, ty: TypeId) -> Option<RoutineId> {
        let wanted = self.types.signature(ty)?;
        let fits = |signature: &Signature| {
            signature.has_self == self.types.is_method_pointer(ty) && self.congruent(signature, wanted)
        };
        overloads.routines.iter().copied().find(|&routine| fits(&self.routines[routine].signature))
    }

    pub(super) fn pick_routine(&mut self, overloads: &Overloads, to: TypeId, span: Span) -> Expr {
        match (self.matching_routine(overloads, to), &overloads.receiver) {
            (Some(routine), Some(receiver)) if self.types.is_method_pointer(to) => {
                self.method_value(receiver, routine, to, span)
            }
            (Some(routine), _) => self.routine_value(routine, to, span),
            (None, _) => {
                let found = self.describe_routine(overloads.routines[0]);
                self.reject(
                    Code::TypeMismatch
                        .at(span, format!("expected a routine like {}, found {found}", self.describe(to))),
                )
            }
        }
    }
}
