//! Intrinsics on strings, arrays and sets.

use super::Arguments;
use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Code, Span};

fn is_resizable(types: &Types, ty: TypeId) -> bool {
    types.is_any_string(ty) || types.is_dynamic_array(ty)
}

const RESIZABLE: &str = "a string or a dynamic array";

impl Checker<'_, '_> {
    /// The type of a term that may be a type itself, and its value otherwise.
    pub(super) fn subject(&mut self, term: Term) -> (TypeId, Option<Expr>) {
        if let Meaning::Type(ty) = term.meaning {
            return (self.complete_type(ty, term.span), None);
        }
        let value = self.settle_as_target(term);
        (value.ty, Some(value))
    }

    pub(in crate::sema) fn length_of(&mut self, value: Expr, span: Span) -> Expr {
        if let Some(text) = self.string_value(&value) {
            return Expr::ordinal(text.len() as i128, TypeId::INT64, span);
        } else if let Some(units) = self.wide_value(&value) {
            return Expr::ordinal(units.len() as i128, TypeId::INT64, span);
        } else if let Some((bounds, _)) = self.types.static_array(value.ty) {
            return Expr::ordinal(bounds.count(), TypeId::INT64, span);
        } else if self.types.are_comparable(value.ty, TypeId::CHAR) {
            return Expr::ordinal(1, TypeId::INT64, span);
        } else if let Some(([low, high], ..)) = self.array_bounds(value.ty, span) {
            let distance =
                Expr::binary(BinaryOp::Sub, self.wrap_to(high, TypeId::INT64), self.wrap_to(low, TypeId::INT64));
            return Expr::binary(BinaryOp::Add, distance, Expr::ordinal(1, TypeId::INT64, span));
        } else if self.types.element(value.ty).is_none() && !self.types.is_any_text(value.ty) {
            return self.wrong_kind(&value, "a string or an array");
        }
        let ty = if self.types.is_short_string(value.ty) { TypeId::BYTE } else { TypeId::INT64 };
        self.builtin(Builtin::Length, vec![value], ty, span)
    }

    pub(super) fn length(&mut self, arguments: &mut Arguments) -> Expr {
        let (term, span) = (arguments.next(), arguments.span);
        if let Meaning::Type(ty) = term.meaning
            && let Some((bounds, _)) = self.types.static_array(ty)
        {
            return Expr::ordinal(bounds.count(), TypeId::INT64, span);
        }
        let value = self.settle(term);
        let value = self.as_accepted(value, Types::is_any_text);
        self.length_of(self.widened_literal(value), span)
    }

    /// `Low` and `High`.
    pub(super) fn limit(&mut self, is_high: bool, arguments: &mut Arguments) -> Expr {
        let (term, span) = (arguments.next(), arguments.span);
        let place = term.span;
        let (ty, value) = self.subject(term);
        self.limit_of(is_high, ty, value, span).unwrap_or_else(|| {
            self.invalid(place, format!("{} has no `{}`", self.describe(ty), if is_high { "High" } else { "Low" }))
        })
    }

    pub(in crate::sema) fn limit_of(
        &mut self,
        is_high: bool,
        ty: TypeId,
        value: Option<Expr>,
        span: Span,
    ) -> Option<Expr> {
        // To Free Pascal a string constant is an array that starts at zero, though it is indexed from one.
        if let Some(text) =
            value.as_ref().and_then(|value| self.string_value(value)).filter(|_| !self.types.is_char(ty))
        {
            return Some(Expr::ordinal(if is_high { text.len() as i128 - 1 } else { 0 }, TypeId::LONGINT, span));
        }
        let is_zero_based = self.types.is_counted_string(ty) && self.switches(span).zero_based_strings;
        Some(match *self.types.kind(ty) {
            TypeKind::Error => Expr::error(span),
            TypeKind::Ordinal(Ordinal { class: Class::CBoolean, .. }) => Expr::ordinal(-i128::from(is_high), ty, span),
            TypeKind::Ordinal(bounds) => Expr::ordinal(if is_high { bounds.high } else { bounds.low }, ty, span),
            TypeKind::Array { index, .. } => {
                let (limit, bounds) = (self.limit_of(is_high, index, None, span)?, self.types.ordinal(index)?);
                let is_range = bounds.class == Class::Integer && self.types[index].name.is_none() && !self.is_strict();
                self.wrap_to(
                    limit,
                    self.types.integer_holding(bounds.low, bounds.high).filter(|_| is_range).unwrap_or(index),
                )
            }
            TypeKind::Set { element } => self.limit_of(is_high, element, None, span)?,
            TypeKind::ConformantArray { low, high, .. } => self.variable(if is_high { high } else { low }, span),
            TypeKind::ShortString if is_high => self.capacity(ty, span),
            TypeKind::ShortString => Expr::ordinal(0, TypeId::BYTE, span),
            TypeKind::AnsiString | TypeKind::WideString if !is_high => {
                Expr::ordinal((!is_zero_based).into(), TypeId::BYTE, span)
            }
            TypeKind::AnsiString | TypeKind::WideString if !is_zero_based => self.length_of(value?, span),
            TypeKind::AnsiString
            | TypeKind::WideString
            | TypeKind::DynamicArray { .. }
            | TypeKind::OpenArray { .. }
                if is_high =>
            {
                Expr::binary(BinaryOp::Sub, self.length_of(value?, span), Expr::ordinal(1, TypeId::INT64, span))
            }
            TypeKind::DynamicArray { .. } => Expr::ordinal(0, TypeId::LONGINT, span),
            TypeKind::OpenArray { .. } => Expr::ordinal(0, TypeId::INT64, span),
            _ => return None,
        })
    }

    pub(super) fn set_length(&mut self, arguments: &mut Arguments) -> Expr {
        let target = self.changed(arguments, is_resizable, RESIZABLE);
        let mut ty = target.ty;
        let mut passed = vec![target, self.count(arguments)];
        while arguments.has_more() {
            let length = self.count(arguments);
            match self.types.element(ty).filter(|&element| self.types.is_dynamic_array(element)) {
                Some(element) => ty = element,
                None if ty == TypeId::ERROR => {}
                None => return self.invalid(length.span, "there are more lengths than the array has dimensions"),
            }
            passed.push(length);
        }
        self.builtin(Builtin::SetLength, passed, TypeId::VOID, arguments.span)
    }

    pub(super) fn copy(&mut self, arguments: &mut Arguments) -> Expr {
        let span = arguments.span;
        let source =
            self.operand(arguments, |types, ty| types.is_any_text(ty) || types.is_dynamic_array(ty), RESIZABLE);
        let is_array = self.types.is_dynamic_array(source.ty);
        let is_long = self.gives_long(&source);
        let source = match self.types.is_wide_textual(source.ty) {
            _ if is_array || source.is_error() => source,
            true => self.as_wide_string(source),
            false => self.as_string(source, is_long),
        };
        let [start, count] = [i128::from(!is_array), i64::MAX.into()].map(|default| {
            if arguments.has_more() { self.count(arguments) } else { Expr::ordinal(default, TypeId::INT64, span) }
        });
        let ty = if self.types.is_short_string(source.ty) { TypeId::SHORTSTRING } else { source.ty };
        self.builtin(Builtin::Copy, vec![source, start, count], ty, span)
    }

    pub(super) fn delete(&mut self, arguments: &mut Arguments) -> Expr {
        let passed =
            vec![self.changed(arguments, is_resizable, RESIZABLE), self.count(arguments), self.count(arguments)];
        self.builtin(Builtin::Delete, passed, TypeId::VOID, arguments.span)
    }

    pub(super) fn insert(&mut self, arguments: &mut Arguments) -> Expr {
        let (source, target) = (arguments.next(), self.changed(arguments, is_resizable, RESIZABLE));
        let source = match (source.meaning, self.types.kind(target.ty)) {
            (Meaning::Value(value), &TypeKind::DynamicArray { element })
                if self.types.static_array(value.ty).is_some() && self.has_elements(value.ty, element) =>
            {
                self.dynamic_copy(value, target.ty).into()
            }
            (Meaning::Value(value), &TypeKind::DynamicArray { .. }) if !self.same_type(value.ty, target.ty) => {
                Meaning::Brackets(vec![Member { low: value, high: None }])
            }
            (meaning, _) => meaning,
        };
        let source = Term { meaning: source, span: arguments.span, is_designator: false };
        let ty = if self.types.is_short_string(target.ty) { TypeId::SHORTSTRING } else { target.ty };
        let passed = vec![self.coerce(source, ty), target, self.count(arguments)];
        self.builtin(Builtin::Insert, passed, TypeId::VOID, arguments.span)
    }

    pub(super) fn concat(&mut self, arguments: &mut Arguments) -> Meaning {
        let ty = arguments
            .terms
            .as_slice()
            .iter()
            .filter_map(Term::value)
            .map(|value| value.ty)
            .find(|&ty| self.types.is_dynamic_array(ty));
        if let Some(ty) = ty {
            return self.concat_arrays(ty, arguments).into();
        } else if arguments.terms.as_slice().iter().all(|term| matches!(term.meaning, Meaning::Brackets(_))) {
            let members = |term: Term| if let Meaning::Brackets(members) = term.meaning { members } else { Vec::new() };
            return Meaning::Brackets(arguments.terms.by_ref().flat_map(members).collect());
        }
        let mut joined = self.operand(arguments, Types::is_any_text, "a string");
        while arguments.has_more() {
            let next = self.operand(arguments, Types::is_any_text, "a string");
            joined = self.operate(crate::syntax::ast::BinaryOp::Add, joined, next, arguments.span);
        }
        joined.into()
    }

    /// Inserts each array at the end of one that starts empty.
    fn concat_arrays(&mut self, ty: TypeId, arguments: &mut Arguments) -> Expr {
        let span = arguments.span;
        let joined = self.temporary("joined", ty, span);
        let mut steps = vec![StmtKind::Assign { target: joined.clone(), value: Expr::ordinal(0, ty, span) }];
        for term in &mut arguments.terms {
            let passed = vec![self.coerce(term, ty), joined.clone(), self.length_of(joined.clone(), span)];
            steps.push(StmtKind::Evaluate(self.builtin(Builtin::Insert, passed, TypeId::VOID, span)));
        }
        let steps = steps.into_iter().map(|step| self.statement_node(step, span)).collect();
        let whole = [0, i64::MAX.into()].map(|bound| Expr::ordinal(bound, TypeId::INT64, span));
        let copy = self.builtin(Builtin::Copy, std::iter::once(joined).chain(whole).collect(), ty, span);
        copy.after(self.statement_node(StmtKind::Block(steps), span))
    }

    /// `Slice(array, count)`
    pub(super) fn slice(&mut self, arguments: &mut Arguments) -> Expr {
        let (array, span) = (self.settle(arguments.next()), arguments.span);
        let count = self.count(arguments);
        let Some(first) = self.limit_of(false, array.ty, None, span) else {
            return self.wrong_kind(&array, "an array");
        };
        let first = self.wrap_to(first, TypeId::INT64);
        let end = Expr::binary(BinaryOp::Add, first.clone(), count);
        self.slice_of(array, first, Expr::binary(BinaryOp::Sub, end, Expr::ordinal(1, TypeId::INT64, span)), span)
    }

    /// Part of an array, as an open array.
    pub(in crate::sema) fn slice_of(&mut self, array: Expr, first: Expr, last: Expr, span: Span) -> Expr {
        let Some(element) = self.types.element(array.ty).or(self.types.pointer_target(array.ty)) else {
            return self.wrong_kind(&array, "an array");
        };
        if self.types.element_width(array.ty).is_some() {
            return self.invalid(span, "the elements of a `bitpacked` array cannot be an open array");
        }
        if let Some(bound) = [&first, &last].into_iter().find(|bound| self.types.ordinal(bound.ty).is_none()) {
            return self.wrong_kind(bound, "an index");
        }
        self.take_address(&array);
        let ty = self.types.add(Type::new(TypeKind::OpenArray { element }, 0));
        self.builtin(
            Builtin::Slice,
            vec![array, self.wrap_to(first, TypeId::INT64), self.wrap_to(last, TypeId::INT64)],
            ty,
            span,
        )
    }

    pub(super) fn change_set(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Expr {
        let set = self.changed(arguments, |types, ty| types.set_element(ty).is_some(), "a set");
        let member = self.coerce(arguments.next(), self.types.set_element(set.ty).unwrap_or(TypeId::ERROR));
        self.builtin(builtin, vec![set, member], TypeId::VOID, arguments.span)
    }

    /// `Pack(a, i, z)` and `Unpack(z, a, i)`, as a loop over `z` in which every index is checked.
    pub(super) fn transfer(&mut self, packs: bool, arguments: &mut Arguments) -> Option<StmtKind> {
        let span = arguments.span;
        let (loose, start, packed) = if packs {
            (self.array_variable(arguments.next(), false), arguments.next(), self.target(arguments.next(), "changed"))
        } else {
            let packed = self.array_variable(arguments.next(), true);
            (self.target(arguments.next(), "changed"), arguments.next(), packed)
        };
        let (_, index, element) = self.transfer_side(&loose, false)?;
        let ([low, high], _, packed_element) = self.transfer_side(&packed, true)?;
        if !self.same_type(element, packed_element) {
            self.report(Code::TypeMismatch.at(span, "the two arrays must have the same element type"));
        }
        let start = self.coerce(start, self.host(index));
        let [start, low, high] = [start, low, high].map(|bound| self.wrap_to(bound, TypeId::INT64));
        let mut steps = Vec::new();
        let (loose, packed) = (self.pin("unpacked", loose, &mut steps), self.pin("packed", packed, &mut steps));
        let shift = self.remember("shift", Expr::binary(BinaryOp::Sub, start, low.clone()), &mut steps);
        let variable = self.temporary("index", TypeId::INT64, span);
        let shifted = Expr::binary(BinaryOp::Add, variable.clone(), shift);
        let [loose, packed] = [(loose, shifted), (packed, variable.clone())]
            .map(|(array, index)| self.node(ExprKind::Index(Box::new(array), Box::new(index)), element, span));
        let (target, value) = if packs { (packed, loose) } else { (loose, packed) };
        let body = Box::new(self.statement_node(StmtKind::Assign { target, value }, span));
        Some(self.prepared(steps, StmtKind::For { variable, from: low, to: high, is_downward: false, body }, span))
    }

    fn array_variable(&mut self, term: Term, is_packed: bool) -> Expr {
        let (is_designator, value) = (term.is_designator, self.settle(term));
        let wanted = if is_packed { "a packed array variable" } else { "an array variable" };
        if is_designator && value.is_place() { value } else { self.wrong_kind(&value, wanted) }
    }

    fn transfer_side(&mut self, array: &Expr, is_packed: bool) -> Option<([Expr; 2], TypeId, TypeId)> {
        let shape = self.array_bounds(array.ty, array.span).filter(|_| self.types[array.ty].is_packed == is_packed);
        if shape.is_none() {
            self.wrong_kind(array, if is_packed { "a packed array" } else { "an array that is not packed" });
        }
        shape
    }
}
