//! Wide characters and strings. Between wide and narrow text stand two routines of System, which know the code pages.

use super::cost::{Cost, EQUAL, LOSSY, NARROWER, OTHER_KIND, WIDER};
use super::strings::MAX_CONSTANT_LENGTH;
use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;

const UTF8: u16 = 65001;
/// That of `RawByteString`, which takes any bytes as they are.
const RAW: u16 = 0xFFFF;

pub fn literal(units: &[u16], span: Span) -> Expr {
    match units {
        [code] => Expr::ordinal((*code).into(), TypeId::WIDECHAR, span),
        _ => constant(units, TypeId::UNICODESTRING, span),
    }
}

fn constant(units: &[u16], ty: TypeId, span: Span) -> Expr {
    Expr::string(units.iter().flat_map(|unit| unit.to_le_bytes()).collect::<Vec<_>>(), ty, span)
}

/// What a character becomes where only a byte will do.
fn narrowed(unit: u16) -> u8 {
    u8::try_from(unit).unwrap_or(b'?')
}

impl Checker<'_, '_> {
    /// The one that the type names, or else zero for the system's.
    pub(in crate::sema) fn code_page(&self, ty: TypeId) -> u16 {
        self.types.code_pages.get(&ty).copied().unwrap_or(0)
    }

    /// Any constant text in UTF-16. The bytes of a narrow one are Latin-1, unless `{$codepage utf8}` is in force.
    pub(in crate::sema) fn wide_value(&self, value: &Expr) -> Option<Vec<u16>> {
        if let Some(bytes) = self.string_value(value) {
            let text = std::str::from_utf8(&bytes).ok().filter(|_| self.switches(value.span).utf8_literals);
            return Some(
                text.map_or_else(|| bytes.iter().map(|&byte| byte.into()).collect(), |it| it.encode_utf16().collect()),
            );
        }
        match &value.kind {
            ExprKind::Const(Value::String(bytes)) => {
                Some(bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).collect())
            }
            &ExprKind::Const(Value::Int(code)) if self.types.is_wide_char(value.ty) => Some(vec![code as u16]),
            _ => None,
        }
    }

    /// Under `{$codepage utf8}`, a constant with letters beyond ASCII is counted and indexed as a wide one.
    pub(in crate::sema) fn widened_literal(&self, value: Expr) -> Expr {
        let is_wide = self.string_value(&value).is_some_and(|text| !text.is_ascii() && self.types.is_string(value.ty))
            && self.switches(value.span).utf8_literals;
        self.wide_value(&value)
            .filter(|_| is_wide)
            .map_or(value.clone(), |units| constant(&units, TypeId::UNICODESTRING, value.span))
    }

    /// Whether narrow text changes its bytes on its way to another code page. A literal does for UTF-8, as if it were
    /// Latin-1; anything else only in a program that uses cwstring.
    pub(super) fn needs_recoding(&self, value: &Expr, to: TypeId) -> bool {
        if !self.types.is_ansi_string(to) || !self.types.is_any_text(value.ty) || self.types.is_wide_textual(value.ty) {
            return false;
        }
        let pages = [value.ty, to].map(|ty| self.code_page(ty));
        match self.string_value(value) {
            _ if pages[0] == pages[1] => false,
            Some(text) => pages[1] == UTF8 && !text.is_ascii(),
            None => self.modules.has_code_pages && !pages.contains(&RAW) && self.types.is_ansi_string(value.ty),
        }
    }

    /// For a conversion of which one side is wide. Any text would rather widen than narrow.
    pub(super) fn wide_cost(&self, value: &Expr, to: TypeId) -> Option<Cost> {
        let (types, from) = (&self.types, value.ty);
        let units = self.wide_value(value);
        let is_zero_based = match types.kind(from) {
            TypeKind::OpenArray { .. } => true,
            _ => types.static_array(from).is_some_and(|(bounds, _)| bounds.low == 0),
        };
        let is_plain = Cost::from(to == TypeId::UNICODESTRING || to == TypeId::ANSISTRING);
        Some(match (types.kind(to), types.is_wide_textual(from)) {
            _ if !types.is_any_text(from) || !types.is_any_text(to) => return None,
            (TypeKind::Ordinal(_), false) if types.is_char(from) => WIDER,
            (TypeKind::Ordinal(_), false) if units.is_some_and(|units| units.len() == 1) => EQUAL,
            (TypeKind::Ordinal(_), true) if types.is_wide_char(from) => LOSSY,
            (TypeKind::WideString, true) => NARROWER + 3 - is_plain,
            (TypeKind::WideString, false) if value.is_constant() || types.is_char(from) => 2 * OTHER_KIND - is_plain,
            (TypeKind::WideString, false) => LOSSY + 2 - is_plain,
            (TypeKind::Pointer(_), true) if is_zero_based && types.is_wide_textual(to) && !value.is_constant() => {
                NARROWER
            }
            (TypeKind::Pointer(_), true) if value.is_constant() && types.is_wide_textual(to) => OTHER_KIND,
            (TypeKind::Pointer(_), _) if self.wide_value(value).is_some() => 3 * LOSSY,
            (TypeKind::AnsiString, _) => 2 * LOSSY - is_plain,
            (TypeKind::ShortString, _) => 2 * LOSSY + WIDER,
            (TypeKind::Array { .. }, _) => 4 * LOSSY,
            _ => return None,
        })
    }

    /// Where `wide_cost` has one.
    pub(super) fn convert_wide(&mut self, value: Expr, to: TypeId) -> Expr {
        let (span, is_to_wide) = (value.span, self.types.is_wide_textual(to));
        if let Some(units) = self.wide_value(&value).filter(|_| self.types[to].size as usize <= MAX_CONSTANT_LENGTH) {
            return self.constant_text_as(units, to, span);
        }
        match self.types.kind(to) {
            TypeKind::Ordinal(_) if is_to_wide => self.wrap_to(value, to),
            TypeKind::Ordinal(_) => {
                let narrow = self.call_system("NarrowCharacter", vec![value], span);
                self.convert(narrow, to)
            }
            TypeKind::Pointer(_) => self.first_element(value, to),
            TypeKind::WideString => Expr { ty: to, ..self.as_wide_string(value) },
            _ if self.types.is_ansi_string(value.ty) && !is_to_wide && self.types.is_ansi_string(to) => {
                let pages = [value.ty, to].map(|ty| Expr::ordinal(self.code_page(ty).into(), TypeId::WORD, span));
                Expr { ty: to, ..self.call_system("RecodeText", [value].into_iter().chain(pages).collect(), span) }
            }
            _ if is_to_wide => self.as_wide_string(value).converted(Conversion::String, to),
            _ => {
                let arguments =
                    vec![self.as_wide_string(value), Expr::ordinal(self.code_page(to).into(), TypeId::WORD, span)];
                let narrow = self.call_system("NarrowText", arguments, span);
                self.convert_string(narrow, to)
            }
        }
    }

    fn constant_text_as(&mut self, mut units: Vec<u16>, to: TypeId, span: Span) -> Expr {
        match (self.types.kind(to), self.types.is_wide_textual(to)) {
            (TypeKind::Ordinal(_), true) => self.convert_ordinal(literal(&units, span), to),
            (TypeKind::Ordinal(_), false) => Expr::ordinal(narrowed(units[0]).into(), to, span),
            (TypeKind::Array { .. }, true) => {
                units.resize(self.types[to].size as usize / 2, 0);
                constant(&units, to, span)
            }
            (_, true) => constant(&units, to, span),
            (_, false) => {
                let bytes = match self.code_page(to) == UTF8 || self.switches(span).utf8_literals {
                    true => String::from_utf16_lossy(&units).into_bytes(),
                    false => units.into_iter().map(narrowed).collect(),
                };
                self.convert_string(Expr::string(bytes, TypeId::ANSISTRING, span), to)
            }
        }
    }

    /// Any text as a wide string.
    pub(in crate::sema) fn as_wide_string(&mut self, value: Expr) -> Expr {
        let span = value.span;
        if self.types.is_wide_string(value.ty) {
            value
        } else if let Some(units) = self.wide_value(&value) {
            constant(&units, TypeId::UNICODESTRING, span)
        } else if self.types.is_wide_textual(value.ty) {
            value.converted(Conversion::String, TypeId::UNICODESTRING)
        } else if self.types.is_char(value.ty) {
            self.wrap_to(value, TypeId::WIDECHAR).converted(Conversion::String, TypeId::UNICODESTRING)
        } else {
            let page = Expr::ordinal(self.code_page(value.ty).into(), TypeId::WORD, span);
            let arguments = vec![self.as_string(value, true), page];
            self.call_system("WidenText", arguments, span)
        }
    }

    pub(super) fn concatenate_wide(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        if let (Some(left), Some(right)) = (self.wide_value(&left), self.wide_value(&right))
            && left.len() + right.len() <= MAX_CONSTANT_LENGTH
        {
            return literal(&[left, right].concat(), span);
        }
        let [left, right] = [left, right].map(|part| self.as_wide_string(part));
        let mut parts = if let ExprKind::Concat(parts) = left.kind { parts } else { vec![left] };
        parts.push(right);
        self.node(ExprKind::Concat(parts), TypeId::UNICODESTRING, span)
    }

    pub(super) fn compare_wide(&mut self, op: CompareOp, left: Expr, right: Expr) -> Expr {
        let span = left.span;
        if let (Some(a), Some(b)) = (self.wide_value(&left), self.wide_value(&right)) {
            return Expr::boolean(op.holds(a.cmp(&b)), span);
        }
        let [left, right] = [left, right].map(|side| self.as_wide_string(side));
        if matches!(op, CompareOp::Eq | CompareOp::Ne) {
            return Expr::compare(op, left, right);
        }
        let order = self.call_system("CompareWideText", vec![left, right], span);
        Expr::compare(op, order, Expr::ordinal(0, TypeId::INT64, span))
    }
}
