//! Strings: literals, conversions, joining and comparing.

use super::cost::{Cost, EQUAL, LOSSY, NARROWER, OTHER_KIND, WIDER};
use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::{Code, Span};

/// Constants that each double the one before would otherwise fill the memory.
pub(super) const MAX_CONSTANT_LENGTH: usize = 1 << 20;

impl Checker<'_, '_> {
    pub(in crate::sema) fn string_literal(&mut self, bytes: &[u8], span: Span) -> Expr {
        let ty = match bytes {
            [code] => return Expr::ordinal((*code).into(), TypeId::CHAR, span),
            [_, _, ..] if self.is_iso() => self.iso_string_type(bytes.len()),
            _ if bytes.len() > 255 || self.switches(span).long_strings => TypeId::ANSISTRING,
            _ => TypeId::SHORTSTRING,
        };
        Expr::string(bytes, ty, span)
    }

    /// The text of a resource string, as a constant.
    pub(super) fn resource_text(&mut self, value: &Expr) -> Option<Expr> {
        let ExprKind::Var(var) = value.kind else { return None };
        let text = self.resource_strings.get(&var)?.clone();
        Some(self.string_literal(&text, value.span))
    }

    fn iso_string_type(&mut self, length: usize) -> TypeId {
        *self.literal_types.entry(length).or_insert_with(|| {
            let bounds = Ordinal { class: Class::Integer, low: 1, high: length as i128 };
            let index = self.types.add(Type::new(TypeKind::Ordinal(bounds), 4));
            let array = Type::new(TypeKind::Array { index, element: TypeId::CHAR }, length as u64);
            self.types.add(Type { align: 1, is_packed: true, ..array })
        })
    }

    pub(super) fn string_cost(&self, value: &Expr, to: TypeId) -> Option<Cost> {
        let (types, from) = (&self.types, value.ty);
        let is_literal = value.is_constant() && self.string_value(value).is_some();
        let has_page = Cost::from(self.code_page(to) != 0);
        Some(match types.kind(to) {
            _ if !types.is_textual(from) => return None,
            TypeKind::ShortString if types.is_short_string(from) => EQUAL,
            TypeKind::AnsiString if types.is_short_string(from) => WIDER + has_page,
            TypeKind::ShortString if types.is_char(from) => NARROWER,
            TypeKind::AnsiString if types.is_pchar(from) => OTHER_KIND + WIDER + has_page,
            TypeKind::ShortString if types.is_pchar(from) => LOSSY,
            TypeKind::ShortString if types.char_array(from).is_some() && !self.is_long(value) => NARROWER,
            TypeKind::AnsiString if types.is_ansi_string(from) => EQUAL + has_page,
            TypeKind::AnsiString => NARROWER + 2 + has_page,
            TypeKind::ShortString => OTHER_KIND,
            _ if types.is_pchar(to) && is_literal && types.is_char(from) => NARROWER + 1,
            _ if types.is_pchar(to) && is_literal => OTHER_KIND + 1,
            _ if types.char_array(to).is_some() && (is_literal || types.char_array(from).is_none()) => LOSSY,
            _ => return None,
        })
    }

    /// From anything textual to a string or a character array, or from a constant to a `PChar`.
    pub(in crate::sema) fn convert_string(&mut self, value: Expr, to: TypeId) -> Expr {
        let (span, size) = (value.span, self.types[to].size as usize);
        let Some(text) = self.string_value(&value).filter(|_| size <= MAX_CONSTANT_LENGTH) else {
            let is_same = self.types.is_string(to) && self.same_type(value.ty, to);
            return if is_same { value } else { value.converted(Conversion::String, to) };
        };
        let is_array = self.types.char_array(to).is_some();
        let room = match self.types.kind(to) {
            TypeKind::ShortString => size - 1,
            TypeKind::Array { .. } => size,
            _ => return Expr::string(text, to, span),
        };
        if text.len() > room {
            self.warn(Code::OutOfRange.at(span, format!("only {room} of these {} characters fit", text.len())));
        }
        let mut bytes = text[..text.len().min(room)].to_vec();
        if is_array {
            bytes.resize(room, 0);
        }
        Expr::string(bytes, to, span)
    }

    /// Whether work on the value needs an `AnsiString`, since it may be longer than 255.
    fn is_long(&self, value: &Expr) -> bool {
        match self.string_value(value) {
            Some(text) => text.len() > 255,
            None if self.types.char_array(value.ty).is_some() => self.types[value.ty].size > 255,
            None => !self.types.is_short_string(value.ty) && !self.types.is_char(value.ty),
        }
    }

    /// Whether what is made of the value is an `AnsiString`. For a `PChar`, Free Pascal goes by `{$H+}`.
    pub(in crate::sema) fn gives_long(&self, value: &Expr) -> bool {
        if self.types.is_pchar(value.ty) { self.switches(value.span).long_strings } else { self.is_long(value) }
    }

    /// Whether `{$zerobasedstrings}` has a say in how the value is indexed here.
    pub(in crate::sema) fn is_zero_based(&self, value: &Expr, span: Span) -> bool {
        self.types.is_counted_string(value.ty) && !value.is_constant() && self.switches(span).zero_based_strings
    }

    /// The value as a string of one kind. A short string keeps its capacity.
    pub(in crate::sema) fn as_string(&mut self, value: Expr, is_long: bool) -> Expr {
        match is_long {
            true => self.convert_string(value, TypeId::ANSISTRING),
            false if self.types.is_short_string(value.ty) => value,
            false => self.convert_string(value, TypeId::SHORTSTRING),
        }
    }

    /// Any text as the narrow kind of string that suits it.
    pub(in crate::sema) fn as_own_string(&mut self, value: Expr) -> Expr {
        if self.types.is_wide_textual(value.ty) {
            return self.convert(value, TypeId::ANSISTRING);
        }
        let is_long = self.is_long(&value) || self.types.is_ansi_string(value.ty);
        self.as_string(value, is_long)
    }

    pub(in crate::sema) fn concatenate(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        if self.types.is_wide_textual(left.ty) || self.types.is_wide_textual(right.ty) {
            return self.concatenate_wide(left, right, span);
        } else if let (Some(left), Some(right)) = (self.string_value(&left), self.string_value(&right)) {
            if left.len() + right.len() > MAX_CONSTANT_LENGTH {
                return self.reject(
                    Code::Limit
                        .at(span, format!("a string constant may have at most {MAX_CONSTANT_LENGTH} characters")),
                );
            }
            return self.string_literal(&[left, right].concat(), span);
        }
        let is_short = |value: &Expr| self.types.is_short_string(value.ty) && !value.is_constant();
        let is_bare = |value: &Expr| self.types.is_char(value.ty) || self.types.char_array(value.ty).is_some();
        let stays_short = is_short(&left) || is_short(&right) || is_bare(&left) && is_bare(&right);
        let is_long = self.switches(span).long_strings && !stays_short
            || [&left, &right].iter().any(|side| self.gives_long(side) || self.types.is_ansi_string(side.ty));
        let ty = if is_long { TypeId::ANSISTRING } else { TypeId::SHORTSTRING };
        let mut part = |value: Expr| if self.types.is_char(value.ty) { value } else { self.as_string(value, is_long) };
        let mut parts = match left.kind {
            ExprKind::Concat(parts) if left.ty == ty => parts,
            _ => vec![part(left)],
        };
        parts.push(part(right));
        self.node(ExprKind::Concat(parts), ty, span)
    }

    pub(in crate::sema) fn compare_strings(&mut self, op: CompareOp, left: Expr, right: Expr) -> Expr {
        if self.types.is_wide_textual(left.ty) || self.types.is_wide_textual(right.ty) {
            return self.compare_wide(op, left, right);
        } else if let (Some(a), Some(b)) = (self.string_value(&left), self.string_value(&right)) {
            return Expr::boolean(op.holds(a.cmp(&b)), left.span);
        }
        let length = self.types.iso_string_length(left.ty);
        if self.is_iso() && length.is_some() && length == self.types.iso_string_length(right.ty) {
            return Expr::compare(op, left, right);
        }
        let is_long = self.is_long(&left) || self.is_long(&right);
        Expr::compare(op, self.as_string(left, is_long), self.as_string(right, is_long))
    }
}
