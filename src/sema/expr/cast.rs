//! Casts. One between ordinals, reals, strings or addresses converts the value; any other sees the same bytes anew.

use super::{EXPLICIT, IMPLICIT};
use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Overloads, Term};
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::ast;

impl<'a> Checker<'a, '_> {
    /// A cast in what is assigned to. The variable under it is changed as it is, with no conversion.
    pub(super) fn target_cast(&mut self, to: TypeId, operand: &'a ast::Expr<'a>, span: Span) -> Expr {
        let term = self.term_in(operand, true);
        let is_variable = match &term.meaning {
            Meaning::Routines(overloads) => self.result_meant(overloads, true).is_some(),
            _ => term.value().is_some_and(Expr::is_place),
        };
        if !is_variable || self.is_strict() {
            return self.cast(to, vec![term], span);
        }
        let place = self.settle_as_target(term);
        if self.file_record(&place, to).is_some() {
            let message = format!("changing a file through {} is not supported; it can be read", self.describe(to));
            return self.reject(Code::TypeMismatch.at(span, message));
        }
        let is_scalar = |ty| self.types.ordinal(ty).is_some() || self.types.is_real(ty);
        let is_view = is_scalar(to) && is_scalar(place.ty) && self.types[to].size == self.types[place.ty].size;
        if is_view && to != place.ty {
            self.reinterpret(place, to).at(span)
        } else if place.is_error() || to == TypeId::ERROR {
            Expr::error(span)
        } else {
            self.cast_value(place, to).at(span)
        }
    }

    pub(super) fn cast(&mut self, to: TypeId, mut arguments: Vec<Term>, span: Span) -> Expr {
        self.extension(span, "a cast");
        let (Some(term), true) = (arguments.pop(), arguments.is_empty()) else {
            return self.reject(Code::Arguments.at(span, "a cast takes one value"));
        };
        let value = match term.meaning {
            Meaning::Brackets(_) if self.types.is_dynamic_array(to) => self.coerce(term, to),
            Meaning::Brackets(_) | Meaning::NestedBrackets(_) if matches!(self.types.kind(to), TypeKind::Record(_)) => {
                self.declared_conversion(&[EXPLICIT, IMPLICIT], term, to).unwrap_or_else(|term| self.settle(*term))
            }
            Meaning::RoutineAddress(ref overloads) if self.matching_routine(overloads, to).is_some() => {
                self.coerce(term, to)
            }
            Meaning::RoutineAddress(Overloads { routines, receiver: Some(receiver), .. })
                if self.types[to].size == 16 && self.routines[routines[0]].signature.has_self =>
            {
                self.method_value(&receiver, routines[0], to, span)
            }
            Meaning::Routines(ref overloads)
                if self.dialect.has_classic_routine_values && self.matching_routine(overloads, to).is_some() =>
            {
                self.coerce(term, to)
            }
            Meaning::Value(value) if self.types.signature(to).is_some() && self.types.is_address(value.ty) => value,
            Meaning::Value(value) if self.types.is_method_pointer(value.ty) && self.types[to].size == 16 => value,
            _ => self.settle(term),
        };
        if value.is_error() || to == TypeId::ERROR {
            return Expr::error(span);
        } else if let Some(record) = self.file_record(&value, to) {
            return record.at(span);
        }
        // An operator goes before seeing a structure's bytes anew, but never before a built-in conversion.
        let is_simple = |ty| self.types.ordinal(ty).is_some() || self.types.is_address(ty);
        if is_simple(value.ty) && is_simple(to) || self.conversion_cost(&value, to).is_some() {
            return self.cast_value(value, to).at(span);
        }
        let converted = self.declared_conversion_of(&[EXPLICIT, IMPLICIT], value, to);
        converted.unwrap_or_else(|value| self.cast_value(value, to)).at(span)
    }

    /// `TextRec(f)` and `FileRec(f)` are copies of what the runtime knows of the file.
    fn file_record(&mut self, file: &Expr, to: TypeId) -> Option<Expr> {
        if !self.types.is_file(file.ty) || !["TextRec", "FileRec"].into_iter().any(|it| self.system_type(it) == to) {
            return None;
        }
        let handle = self.reinterpret(file.clone(), TypeId::POINTER);
        Some(Expr { ty: to, ..self.call_system("DescribeFile", vec![handle], file.span) })
    }

    fn cast_value(&mut self, value: Expr, to: TypeId) -> Expr {
        let (types, from) = (&self.types, value.ty);
        let is_ordinal = |ty| types.ordinal(ty).is_some();
        let is_reference = types.is_address(from) || types.is_counted_string(from) || types.is_dynamic_array(from);
        let is_literal = value.is_constant() && self.string_value(&value).is_some();
        let has_same_size = types[from].size == types[to].size;
        let is_plain_number = types.is_number(from);
        if from == to {
            value
        } else if self.is_converted_by_cast(&value, to) || is_plain_number && types.is_currency(to) {
            self.convert(value, to)
        } else if types.is_interface(from) && types.is_instance(to) {
            self.cast_interface(value, to)
        } else if types.is_instance(from) && types.is_interface(to) || types.is_method_pointer(to) && value.is_nil() {
            self.convert(value, to)
        } else if types.is_method_pointer(from) && types.is_address(to) {
            self.code_of(value).converted(Conversion::Address, to)
        } else if !is_reference && (self.stands_for_ancestor(from, to) || self.stands_for_ancestor(to, from)) {
            self.reinterpret(value, to)
        } else if types.is_boolean(from) && types.is_boolean(to) {
            self.cast_boolean(value, to)
        } else if is_ordinal(from) && is_ordinal(to) {
            self.wrap_to(value, to)
        } else if types.is_real(to)
            && (types.is_real(from) || types.is_integer(from) && !(has_same_size && self.dialect.mode == Mode::Delphi))
        {
            self.as_real(value, to)
        } else if types.is_string(to) && types.is_textual(from) || types.is_pchar(to) && is_literal {
            self.convert_string(value, to)
        } else if types.is_pchar(to) && types.is_ansi_string(from)
            || types.is_wide_string(from) && self.same_type(to, TypeId::PWIDECHAR)
        {
            value.converted(Conversion::StringToPChar, to)
        } else if types.is_address(to) && is_literal && !is_ordinal(from) {
            self.convert_string(value, TypeId::PCHAR).converted(Conversion::Address, to)
        } else if types.is_address(to) && (is_reference || is_ordinal(from)) {
            self.as_address(value, to)
        } else if is_ordinal(to) && is_reference && !is_literal {
            self.wrap_to(self.as_address(value, TypeId::INT64), to)
        } else if types.is_dynamic_array(to) && !is_reference && self.conversion_cost(&value, to).is_some() {
            self.convert(value, to)
        } else if self.sets_agree(from, to) && !(has_same_size && value.is_place()) {
            self.convert_set(value, to)
        } else {
            self.cast_bytes(value, to)
        }
    }

    /// Whether a cast that involves wide text, a `Currency` or a `Variant` does what an assignment would.
    fn is_converted_by_cast(&self, value: &Expr, to: TypeId) -> bool {
        let (types, from) = (&self.types, value.ty);
        let is_special = |ty| types.is_wide_textual(ty) || types.is_variant(ty);
        let is_view = types.is_address(from) && types.is_address(to);
        (is_special(from) || is_special(to) || types.is_currency(from) && types.is_real(to))
            && !is_view
            && self.conversion_cost(value, to).is_some()
    }

    fn as_address(&self, value: Expr, to: TypeId) -> Expr {
        match value.kind {
            ExprKind::Const(Value::Int(bits)) => Expr::ordinal(bits.into(), to, value.span),
            _ if self.types[value.ty].size < 8 => self.wrap_to(value, TypeId::INT64).converted(Conversion::Address, to),
            _ => value.converted(Conversion::Address, to),
        }
    }

    fn cast_bytes(&mut self, value: Expr, to: TypeId) -> Expr {
        let (from, size) = (value.ty, self.types[to].size);
        let is_unsized = matches!(self.types.kind(from), TypeKind::Void | TypeKind::OpenArray { .. });
        let is_converted = value.is_constant() || self.types[from].size != size;
        if !is_unsized && is_converted && self.conversion_cost(&value, to).is_some() {
            self.convert(value, to)
        } else if is_unsized || self.types[from].size == size {
            self.reinterpret(value, to)
        } else if let Some(text) =
            self.string_value(&value).filter(|text| text.len() as u64 == size && self.types.is_integer(to))
        {
            Expr::ordinal(
                self.types.wrap(text.iter().rev().fold(0, |bits, &byte| bits << 8 | i128::from(byte)), to),
                to,
                value.span,
            )
        } else if value.is_constant() && self.types.is_integer(from) && matches!(size, 1 | 2 | 4 | 8) {
            let bits = self.wrap_to(value, crate::sema::relations::integer_type(size, false));
            self.reinterpret(bits, to)
        } else {
            let help =
                if self.types.is_real(from) && self.types.is_integer(to) { "; use `Round` or `Trunc`" } else { "" };
            let message =
                format!("{} cannot be cast to {}: their sizes differ{help}", self.describe(from), self.describe(to));
            self.reject(Code::TypeMismatch.at(value.span, message))
        }
    }
}
