//! Parts of variables: fields, elements, what pointers point to; and addresses.

use crate::sema::state::checker::Checker;
use crate::sema::state::classes::Subject;
use crate::sema::state::intrinsics::Intrinsic;
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::state::scope::{Entity, ScopeId};
use crate::sema::state::term::{Meaning, Overloads, Term};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, ast};

/// The commonest of the methods that SysUtils gives to strings and numbers.
const TYPE_HELPERS: &str = "chars contains endswith indexof isempty lastindexof length padleft padright remove replace \
    split startswith substring todouble tohexstring toint64 tointeger tolower tostring toupper trim";

fn has_members(kind: &TypeKind) -> bool {
    matches!(kind, TypeKind::Record(_) | TypeKind::Instance { .. })
}

impl<'a> Checker<'a, '_> {
    /// What a selector applies to. In ISO Pascal that is always a variable.
    fn whole(&mut self, term: Term, is_target: bool) -> Expr {
        if let (&Meaning::Type(ty), true) = (&term.meaning, self.is_unevaluated) {
            return Expr::imagined(ty, term.span);
        }
        let is_designator = term.is_designator;
        let whole = if is_target && !self.is_strict() { self.settle_as_target(term) } else { self.settle(term) };
        if !(whole.is_error() || is_designator && whole.is_place()) {
            self.extension(whole.span, "selecting from something that is not a variable");
        }
        whole
    }

    /// Delphi follows a pointer without `^`, if it leads to something that has the part.
    fn followed_implicitly(&mut self, whole: Expr, has_part: fn(&TypeKind) -> bool) -> Expr {
        match self.types.pointer_target(whole.ty) {
            Some(target) if self.dialect.follows_pointers && has_part(self.types.kind(target)) => {
                let span = whole.span;
                self.node(ExprKind::Deref(Box::new(whole)), target, span)
            }
            _ => whole,
        }
    }

    pub(in crate::sema) fn selection(
        &mut self,
        record: &'a ast::Expr<'a>,
        name: Name<'a>,
        span: Span,
        is_target: bool,
    ) -> Meaning {
        if let Some(unit) = self.dotted_unit(record, name) {
            return Meaning::Unit(unit);
        }
        let term = self.term_in(record, is_target);
        if self.is_cursor(name) {
            return self.offer_after_dot(term, is_target);
        }
        if let Meaning::Unit(unit) = term.meaning {
            return match self.scopes.exported(unit, name.symbol()).cloned() {
                Some(entry) => {
                    self.note_use(name.span, &entry.entity, entry.name.span);
                    self.entity_meaning(entry.entity, Name { span, ..name }, false)
                }
                None => self
                    .reject(
                        Code::Undeclared
                            .at(name.span, format!("{} does not declare `{name}`", self.quote(record.span))),
                    )
                    .into(),
            };
        }
        if let Meaning::Type(ty) = term.meaning
            && let Some((member, declaration)) = self.enumeration_member(ty, name).filter(|_| !self.is_strict())
        {
            self.note(Mention::Use, name.span, declaration, Denoted::Constant(ty));
            return Expr::ordinal(member.into(), self.host(ty), span).into();
        }
        if let Meaning::Type(ty) = term.meaning
            && self.types.is_dynamic_array(ty)
            && name.word.lower_case == "create"
        {
            return Meaning::Intrinsic(Intrinsic::Create(ty));
        }
        let subject = match term.meaning {
            Meaning::Type(ty) if !self.search_order(ty).is_empty() => Subject::Type(ty),
            _ => {
                let whole = self.whole(term, is_target);
                Subject::Value(self.followed_implicitly(whole, has_members))
            }
        };
        let record = match self.select_member(subject, name, span) {
            Ok(meaning) => return meaning,
            Err(Subject::Value(record)) if self.types.metaclass_target(record.ty).is_none() => record,
            Err(subject) => {
                self.unknown_field(self.types.metaclass_target(subject.ty()).unwrap_or(subject.ty()), name);
                return Expr::error(span).into();
            }
        };
        if let Some(field) = self.field_of(record.ty, name.symbol()) {
            self.note_field(name.span, field);
            return self.field(record, field, span).into();
        }
        match *self.types.kind(record.ty) {
            TypeKind::Record(_) | TypeKind::Instance { .. } | TypeKind::Interface { .. } => {
                self.unknown_field(record.ty, name)
            }
            TypeKind::Pointer(target) if self.field_of(target, name.symbol()).is_some() => {
                let error = Code::TypeMismatch
                    .at(record.span, format!("{} is a pointer, not a record", self.quote(record.span)));
                let error = error.with_repair(Span { start: record.span.end, ..record.span }, "^");
                self.report(error.with_help(format!("write `^.{name}`; mode `delphi` would accept this as it is")));
            }
            _ if TYPE_HELPERS.split(' ').any(|method| method == name.word.lower_case) && !record.is_error() => {
                let error =
                    Code::Undeclared.at(name.span, format!("{} has no member `{name}`", self.describe(record.ty)));
                let error = self.with_unit_added(error, "SysUtils");
                self.report(error.with_help("`uses SysUtils` gives such methods to numbers and to `AnsiString`"));
            }
            _ => drop(self.wrong_kind(&record, "a record before `.`")),
        }
        Expr::error(span).into()
    }

    fn offer_after_dot(&mut self, term: Term, is_target: bool) -> Meaning {
        let span = term.span;
        match term.meaning {
            Meaning::Unit(unit) => self.offer_exports(unit),
            Meaning::Type(ty) => self.offer_members(ty, false),
            _ => {
                let whole = self.whole(term, is_target);
                let ty = self.followed_implicitly(whole, has_members).ty;
                self.offer_members(ty, self.types.metaclass_target(ty).is_none());
            }
        }
        Expr::error(span).into()
    }

    /// The unit that `first.last` names, where `first` is no variable or type.
    fn dotted_unit(&mut self, first: &ast::Expr<'a>, last: Name<'a>) -> Option<ScopeId> {
        if !self.modules.has_dotted_names {
            return None;
        }
        let (mut parts, mut rest) = (vec![last], first);
        while let ast::ExprKind::Field(whole, name) = rest.kind {
            parts.push(name);
            rest = whole;
        }
        let ast::ExprKind::Name(head) = rest.kind else { return None };
        let text: Vec<_> = [head].iter().chain(parts.iter().rev()).map(|name| name.word.lower_case).collect();
        let symbol = self.context.words.find(&text.join("."))?;
        let entry = self.scopes.declarations(symbol).next()?.clone();
        let (Entity::Unit(unit), None | Some(Entity::Unit(_))) = (entry.entity, self.find(head)) else { return None };
        self.note(Mention::Use, head.span.to(last.span), entry.name.span, Denoted::Unit);
        Some(unit)
    }

    /// The value of `TColour.Red`, and the place of its declaration.
    fn enumeration_member(&self, ty: TypeId, name: Name) -> Option<(i64, Span)> {
        let Class::Enumeration(enumeration) = self.types.class(ty)? else { return None };
        let Enumeration { members, spans } = &self.types.enumerations[enumeration];
        let position = members.iter().position(|(member, _)| member.eq_ignore_ascii_case(name.text()))?;
        Some((members[position].1, spans[position]))
    }

    pub(super) fn indexing(
        &mut self,
        array: &'a ast::Expr<'a>,
        indices: &[&'a ast::Expr<'a>],
        span: Span,
        is_target: bool,
    ) -> Meaning {
        if indices.len() > crate::syntax::MAX_NESTING {
            self.report(crate::syntax::too_deep(span));
            return Expr::error(span).into();
        }
        let (mut term, mut rest) = (self.term_in(array, is_target), indices);
        while let [index, ..] = rest {
            let indexed = match term.meaning {
                Meaning::Property(used) if used.indices.is_empty() && !used.property.indices.is_empty() => Ok(used),
                Meaning::Type(ty) if let Some(used) = self.default_property(&Subject::Type(ty)) => Ok(used),
                _ => Err(self.whole(term, is_target)),
            };
            let indexed = indexed.or_else(|whole| match self.search_order(whole.ty).is_empty() {
                true => Err(whole),
                false => self.default_property(&Subject::Value(whole.clone())).ok_or(whole),
            });
            let indexed = match indexed {
                Ok(used) if used.receiver.as_ref().is_some_and(|it| self.types.is_variant(it.subject.ty())) => {
                    return self.variant_element(used, rest, span);
                }
                other => other,
            };
            let count =
                indexed.as_ref().map_or(1, |used| used.property.indices.iter().filter(|it| !it.is_bound).count());
            let (taken, remaining) = rest.split_at(count.min(rest.len()));
            let span = if remaining.is_empty() { span } else { Span { end: index.span.end, ..span } };
            let meaning = match indexed {
                Ok(mut used) => {
                    used.indices = taken.iter().map(|index| self.term(index)).collect();
                    Meaning::Property(used)
                }
                Err(array) => self.element_or_slice(array, index, indices.len() == 1, span).into(),
            };
            (term, rest) = (Term { meaning, span, is_designator: true }, remaining);
        }
        term.meaning
    }

    fn element_or_slice(&mut self, array: Expr, index: &'a ast::Expr<'a>, is_only: bool, span: Span) -> Expr {
        if let (ast::ExprKind::Range(first, last), true) = (index.kind, is_only) {
            self.extension(span, "a slice of an array");
            let (first, last) = (self.written_index(&array, first), self.written_index(&array, last));
            return self.slice_of(array, first, last, span);
        }
        let is_array = |kind: &TypeKind| matches!(kind, TypeKind::Array { .. } | TypeKind::DynamicArray { .. });
        let whole = self.followed_implicitly(array, is_array);
        let whole = self.widened_literal(whole);
        let value = self.written_index(&whole, index);
        self.index(whole, value, span)
    }

    /// An index as the typed tree counts it, where an `AnsiString` always starts at one.
    fn written_index(&mut self, array: &Expr, index: &'a ast::Expr<'a>) -> Expr {
        let (span, value) = (index.span, self.value(index));
        let value = if self.types.is_variant(value.ty) { self.convert(value, TypeId::INT64) } else { value };
        if self.is_zero_based(array, span) && self.types.is_integer(value.ty) {
            return self.arithmetic(BinaryOp::Add, self.wrap_to(value, TypeId::INT64), self.integer(1, span), span);
        }
        self.plain_value(value)
    }

    pub(in crate::sema) fn index(&mut self, array: Expr, index: Expr, span: Span) -> Expr {
        let (index_type, element) = match *self.types.kind(array.ty) {
            TypeKind::Array { index, element } | TypeKind::ConformantArray { index, element, .. } => (index, element),
            TypeKind::Pointer(target) if target != TypeId::VOID && !self.is_strict() => (TypeId::INT64, target),
            _ => match self.types.element(array.ty) {
                Some(element) => (TypeId::INT64, element),
                None => return self.wrong_kind(&array, "an array or a string before `[`").at(span),
            },
        };
        if !self.types.are_comparable(index.ty, index_type) {
            let wanted =
                if self.types.is_integer(index_type) { "an integer".to_string() } else { self.describe(index_type) };
            self.wrong_kind(&index, &format!("{wanted} as the index"));
            return Expr::error(span);
        }
        if let (Some(value), Some((bounds, _))) = (self.ordinal_value(&index), self.types.static_array(array.ty))
            && !bounds.contains(value)
        {
            self.out_of_range(value, bounds, index.span);
        }
        if let (Some(text), Some(position)) = (self.string_value(&array), self.ordinal_value(&index))
            && let Some(&code) =
                text.get((position as usize).wrapping_sub(1)).filter(|_| self.types.is_string(array.ty))
        {
            return Expr::ordinal(code.into(), TypeId::CHAR, span);
        }

        self.node(ExprKind::Index(Box::new(array), Box::new(index)), element, span)
    }

    pub(super) fn dereference(&mut self, pointer: &'a ast::Expr<'a>, span: Span) -> Expr {
        let term = self.term(pointer);
        let pointer = self.whole(term, false);
        match *self.types.kind(pointer.ty) {
            TypeKind::Pointer(target) if matches!(self.types.kind(target), TypeKind::OpenArray { .. }) => {
                match pointer.kind {
                    // Only the parameter itself knows its length.
                    ExprKind::AddressOf(array) => array.at(span),
                    _ => {
                        self.reject(Code::Unsupported.at(span, "following a pointer to an open array is not supported"))
                    }
                }
            }
            TypeKind::Pointer(target) => self.node(ExprKind::Deref(Box::new(pointer)), target, span),
            TypeKind::Text | TypeKind::File { .. } if self.is_iso() && pointer.ty != TypeId::FILE => {
                self.buffer(pointer, span)
            }
            TypeKind::Text | TypeKind::File { .. } => {
                let error =
                    Code::Dialect.at(span, format!("mode `{}` has no buffer variables", self.dialect.mode.name()));
                self.report(error.with_help("`--mode iso` would accept this"));
                Expr::error(span)
            }
            _ => self.wrong_kind(&pointer, "a pointer before `^`").at(span),
        }
    }

    pub(in crate::sema) fn buffer(&self, file: Expr, span: Span) -> Expr {
        let ty = if let TypeKind::File { element } = *self.types.kind(file.ty) { element } else { TypeId::CHAR };
        self.node(ExprKind::Buffer(Box::new(file)), ty, span)
    }

    pub(super) fn address_of(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Meaning {
        let term = self.term_in(operand, true);
        self.address_of_term(term, self.switches(span).typed_addresses, span)
    }

    fn is_routine_variable(&self, value: &Expr) -> bool {
        matches!(self.types.kind(value.ty), TypeKind::Routine { is_nested: false, .. })
    }

    /// The first word of a method pointer.
    pub(in crate::sema) fn code_of(&mut self, method: Expr) -> Expr {
        self.word_in(method, 0, TypeId::POINTER)
    }

    pub(in crate::sema) fn address_of_term(&mut self, term: Term, is_typed: bool, span: Span) -> Meaning {
        if let Meaning::Routines(overloads) = term.meaning {
            return Meaning::RoutineAddress(overloads);
        }
        let place = self.settle_as_target(term);
        // In these dialects `@p` is the value of a procedural variable, and so `@@p` is its address.
        if self.dialect.has_classic_routine_values && self.is_routine_variable(&place) {
            return place.converted(Conversion::Address, TypeId::POINTER).at(span).into();
        }
        if self.dialect.has_classic_routine_values && self.types.is_method_pointer(place.ty) {
            return self.code_of(place).at(span).into();
        }
        let place = self.cast_as_place(place);
        if place.is_error() {
            return place.into();
        } else if !self.is_addressable(&place) {
            return self
                .invalid(place.span, format!("{} is not a variable, so it has no address", self.quote(place.span)))
                .into();
        }
        self.take_address(&place);
        let ty = if is_typed { self.types.add(Type::new(TypeKind::Pointer(place.ty), 8)) } else { TypeId::POINTER };
        self.node(ExprKind::AddressOf(Box::new(place)), ty, span).into()
    }

    /// `@name` where no procedural type is wanted. Inside a function, Free Pascal means the address of its result.
    pub(super) fn plain_routine_address(&mut self, overloads: Overloads, span: Span) -> Expr {
        match self.result_meant(&overloads, true).filter(|_| !self.dialect.has_classic_routine_values) {
            Some(result) => {
                let result = self.variable(result, span);
                self.take_address(&result);
                self.node(ExprKind::AddressOf(Box::new(result)), TypeId::POINTER, span)
            }
            None => match overloads.receiver.filter(|_| self.routines[overloads.routines[0]].signature.has_self) {
                Some(receiver) => self.method_address(&receiver, overloads.routines[0], span),
                None => self.routine_value(overloads.routines[0], TypeId::POINTER, span),
            },
        }
    }

    pub(in crate::sema) fn routine_value(&mut self, routine: RoutineId, ty: TypeId, span: Span) -> Expr {
        if self.routines[routine].parent.is_some() && self.types.is_address(ty) {
            let error = Diagnostic::error(
                span,
                format!("`{}` is nested, so it has no plain address", self.routines[routine].name),
            );
            self.report(
                error.with_help("declare it outside other routines, or declare the procedural type `is nested`"),
            );
            return Expr::error(span);
        }
        self.use_routine(routine);
        self.note_choice(routine, span);
        self.routines[routine].is_address_taken = true;
        self.node(ExprKind::Routine(routine), ty, span)
    }
}
