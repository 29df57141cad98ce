//! What kind a type is, when two types are the same, and how messages name them.

use super::state::checker::Checker;
use super::tree::*;

/// Pointer types may be cyclic, so types are compared and described only this deep.
const MAX_DEPTH: usize = 12;

/// From narrowest to widest.
const INTEGER_TYPES: [TypeId; 8] = [
    TypeId::SHORTINT,
    TypeId::BYTE,
    TypeId::SMALLINT,
    TypeId::WORD,
    TypeId::LONGINT,
    TypeId::LONGWORD,
    TypeId::INT64,
    TypeId::QWORD,
];

impl Types {
    pub fn class(&self, ty: TypeId) -> Option<Class> {
        self.ordinal(ty).map(|ordinal| ordinal.class)
    }

    pub(super) fn is_integer(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(Class::Integer)
    }

    pub(super) fn is_char(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(Class::Char)
    }

    pub(super) fn is_wide_char(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(Class::WideChar)
    }

    pub(super) fn is_currency(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(Class::Currency)
    }

    pub(super) fn is_variant(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Record(record) if record.class.is_some() && record.class == self.variant)
    }

    /// Whether the two are ordinals whose values can be compared, as the characters of either width can.
    pub(super) fn are_comparable(&self, a: TypeId, b: TypeId) -> bool {
        let class = |ty| self.class(ty).map(|class| if class == Class::WideChar { Class::Char } else { class });
        class(a).is_some() && class(a) == class(b)
    }

    pub(super) fn is_wide_string(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::WideString)
    }

    /// Of either width.
    pub(super) fn is_any_string(&self, ty: TypeId) -> bool {
        self.is_string(ty) || self.is_wide_string(ty)
    }

    /// Of either width.
    pub(super) fn is_any_text(&self, ty: TypeId) -> bool {
        self.is_textual(ty) || self.is_wide_textual(ty)
    }

    pub(super) fn is_boolean(&self, ty: TypeId) -> bool {
        matches!(self.class(ty), Some(Class::Boolean | Class::CBoolean))
    }

    pub(super) fn is_signed(&self, ty: TypeId) -> bool {
        self.ordinal(ty).is_some_and(Ordinal::is_signed)
    }

    pub(super) fn is_real(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Real)
    }

    pub(super) fn is_number(&self, ty: TypeId) -> bool {
        self.is_integer(ty) || self.is_real(ty)
    }

    pub(super) fn is_short_string(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::ShortString)
    }

    pub(super) fn is_ansi_string(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::AnsiString)
    }

    pub(super) fn is_string(&self, ty: TypeId) -> bool {
        self.is_short_string(ty) || self.is_ansi_string(ty)
    }

    pub(super) fn is_dynamic_array(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::DynamicArray { .. })
    }

    pub(super) fn is_file(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Text | TypeKind::File { .. })
    }

    pub(super) fn pointer_target(&self, ty: TypeId) -> Option<TypeId> {
        if let TypeKind::Pointer(target) = *self.kind(ty) { Some(target) } else { None }
    }

    pub(super) fn is_pchar(&self, ty: TypeId) -> bool {
        self.pointer_target(ty).is_some_and(|target| self.is_char(target))
    }

    /// Whether its value is one address.
    pub(super) fn is_address(&self, ty: TypeId) -> bool {
        use TypeKind::*;
        matches!(
            self.kind(ty),
            Pointer(_) | Routine { is_nested: false, .. } | Instance { .. } | Interface { .. } | Metaclass(_)
        )
    }

    pub(super) fn is_instance(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Instance { .. })
    }

    pub(super) fn is_interface(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Interface { .. })
    }

    pub(super) fn is_method_pointer(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Method(_))
    }

    /// `T`, for `class of T`.
    pub(super) fn metaclass_target(&self, ty: TypeId) -> Option<TypeId> {
        if let TypeKind::Metaclass(target) = *self.kind(ty) { Some(target) } else { None }
    }

    pub(super) fn set_element(&self, ty: TypeId) -> Option<TypeId> {
        if let TypeKind::Set { element } = *self.kind(ty) { Some(element) } else { None }
    }

    /// The bounds and the element type of a static array.
    pub(super) fn static_array(&self, ty: TypeId) -> Option<(Ordinal, TypeId)> {
        let TypeKind::Array { index, element } = *self.kind(ty) else { return None };
        Some((self.ordinal(index)?, element))
    }

    /// The bounds of a static array of characters.
    pub(super) fn char_array(&self, ty: TypeId) -> Option<Ordinal> {
        self.static_array(ty).filter(|&(_, element)| self.is_char(element)).map(|(bounds, _)| bounds)
    }

    /// The length of one of ISO's string types: `packed array[1..n] of Char`.
    pub(super) fn iso_string_length(&self, ty: TypeId) -> Option<i128> {
        let (Ordinal { class, low, high }, element) = self.static_array(ty)?;
        (self[ty].is_packed && element == TypeId::CHAR && class == Class::Integer && low == 1 && high > 1)
            .then_some(high)
    }

    /// Whether it can be turned into a string.
    pub(super) fn is_textual(&self, ty: TypeId) -> bool {
        let is_open = matches!(*self.kind(ty), TypeKind::OpenArray { element } if self.is_char(element));
        self.is_string(ty) || self.is_char(ty) || self.is_pchar(ty) || self.char_array(ty).is_some() || is_open
    }

    /// The narrowest integer type that holds all these values.
    pub(super) fn integer_holding(&self, low: i128, high: i128) -> Option<TypeId> {
        let holds = |ordinal: Ordinal| ordinal.contains(low) && ordinal.contains(high);
        INTEGER_TYPES.into_iter().find(|&ty| self.ordinal(ty).is_some_and(holds))
    }

    /// The integer type that an ordinal is stored as.
    pub(super) fn storage(&self, ty: TypeId) -> TypeId {
        integer_type(self[ty].size, self.is_signed(ty))
    }

    /// The value that remains when `value` is stored in an ordinal of this type.
    pub(super) fn wrap(&self, value: i128, ty: TypeId) -> i128 {
        let unused = 128 - 8 * self[ty].size.clamp(1, 8);
        if self.is_signed(ty) { value << unused >> unused } else { ((value as u128) << unused >> unused) as i128 }
    }
}

pub fn integer_type(size: u64, is_signed: bool) -> TypeId {
    INTEGER_TYPES[2 * size.clamp(1, 8).ilog2() as usize + usize::from(!is_signed)]
}

impl Checker<'_, '_> {
    /// Whether a variable of one type can stand for one of the other. ISO goes by name, Free Pascal by structure.
    pub fn same_type(&self, a: TypeId, b: TypeId) -> bool {
        self.same_within(a, b, MAX_DEPTH)
    }

    fn same_within(&self, a: TypeId, b: TypeId, depth: usize) -> bool {
        use TypeKind::*;
        if a == b || a == TypeId::ERROR || b == TypeId::ERROR {
            return true;
        } else if self.is_strict() || depth == 0 || self.types[a].size != self.types[b].size {
            return false;
        }
        let same = |a: &TypeId, b: &TypeId| self.same_within(*a, *b, depth - 1);
        let is_packed_alike = self.types.element_width(a) == self.types.element_width(b);
        match (self.types.kind(a), self.types.kind(b)) {
            (Ordinal(a), Ordinal(b)) => a == b,
            (Real, Real)
            | (ShortString, ShortString)
            | (AnsiString, AnsiString)
            | (WideString, WideString)
            | (Text, Text) => true,
            (Pointer(a), Pointer(b))
            | (Metaclass(a), Metaclass(b))
            | (DynamicArray { element: a }, DynamicArray { element: b })
            | (OpenArray { element: a }, OpenArray { element: b })
            | (File { element: a }, File { element: b }) => same(a, b),
            (Set { element: a }, Set { element: b }) => self.types.class(*a) == self.types.class(*b),
            (Array { index: i, element: a }, Array { index: j, element: b }) => {
                let bounds = |index: &TypeId| self.types.ordinal(*index).map(|index| (index.low, index.high));
                bounds(i) == bounds(j) && is_packed_alike && same(a, b)
            }
            (Record(a), Record(b)) => std::sync::Arc::ptr_eq(a, b),
            (Routine { signature: a, .. }, Routine { signature: b, .. }) | (Method(a), Method(b)) => {
                self.congruent_within(a, b, depth / 2)
            }
            (Instance { class: a, .. }, Instance { class: b, .. })
            | (Interface { class: a, .. }, Interface { class: b, .. }) => a == b,
            _ => false,
        }
    }

    /// Whether a routine with one signature can be called through the other, `Self` aside.
    pub fn congruent(&self, a: &Signature, b: &Signature) -> bool {
        self.congruent_within(a, b, MAX_DEPTH)
    }

    fn congruent_within(&self, a: &Signature, b: &Signature, depth: usize) -> bool {
        let same = |(a, b): (&Parameter, &Parameter)| {
            a.passing == b.passing
                && (a.starts_group == b.starts_group || !self.is_strict())
                && self.same_formal(a.ty, b.ty, depth)
        };
        a.without_self().len() == b.without_self().len()
            && a.without_self().iter().zip(b.without_self()).all(same)
            && self.same_within(a.result, b.result, depth)
    }

    /// As `same_type`, but the types that only a heading can spell are compared by structure in every dialect.
    fn same_formal(&self, a: TypeId, b: TypeId, depth: usize) -> bool {
        use TypeKind::{ConformantArray, Routine};
        match (self.types.kind(a), self.types.kind(b)) {
            (ConformantArray { index: i, element: x, .. }, ConformantArray { index: j, element: y, .. }) => {
                self.types[a].is_packed == self.types[b].is_packed && i == j && self.same_formal(*x, *y, depth)
            }
            (Routine { signature: x, .. }, Routine { signature: y, .. }) if self.is_strict() => {
                self.congruent_within(x, y, depth)
            }
            _ => self.same_within(a, b, depth),
        }
    }

    /// The type that a subrange is part of.
    pub fn host(&self, ty: TypeId) -> TypeId {
        match self.types.class(ty) {
            Some(Class::Integer) if self.is_strict() => TypeId::LONGINT,
            Some(Class::Integer) => self.types.storage(ty),
            Some(Class::Char) => TypeId::CHAR,
            Some(Class::WideChar) => TypeId::WIDECHAR,
            Some(Class::Currency) => TypeId::CURRENCY,
            Some(Class::Boolean | Class::CBoolean) => TypeId::BOOLEAN,
            Some(Class::Enumeration(enumeration)) => self.enumeration_types[&enumeration],
            None => ty,
        }
    }

    /// The type in backquotes.
    pub fn describe(&self, ty: TypeId) -> String {
        format!("`{}`", self.spell(ty, MAX_DEPTH / 3))
    }

    /// For an integer constant or result, which of the many integer types it has would only confuse.
    pub fn describe_value(&self, value: &Expr) -> String {
        match &value.kind {
            ExprKind::Const(Value::String(_)) if !self.is_strict() => "a string".to_string(),
            _ if value.is_nil() => "`nil`".to_string(),
            _ if self.types.is_integer(value.ty) && !value.is_place() => "an integer".to_string(),
            _ if self.types.is_real(value.ty) && !value.is_place() => "a real number".to_string(),
            _ => self.describe(value.ty),
        }
    }

    pub fn spell_ordinal(&self, value: i128, class: Class) -> String {
        match class {
            Class::Char if (32..127).contains(&value) => format!("'{}'", char::from(value as u8)),
            Class::Char | Class::WideChar => format!("#{value}"),
            Class::Boolean | Class::CBoolean => if value == 0 { "False" } else { "True" }.to_string(),
            Class::Enumeration(enumeration) => {
                let members = &self.types.enumerations[enumeration].members;
                let member = members.iter().find(|&&(_, member)| i128::from(member) == value);
                member.map_or_else(|| value.to_string(), |(name, _)| name.to_string())
            }
            Class::Integer | Class::Currency => value.to_string(),
        }
    }

    pub fn spell_range(&self, Ordinal { class, low, high }: Ordinal) -> String {
        format!("{}..{}", self.spell_ordinal(low, class), self.spell_ordinal(high, class))
    }

    pub fn spell(&self, ty: TypeId, depth: usize) -> String {
        let Type { kind, name, size, is_packed, .. } = &self.types[ty];
        match name {
            _ if ty == self.integer_type() => return "Integer".to_string(),
            Some(name) => return name.to_string(),
            None if depth == 0 => return "...".to_string(),
            None => {}
        }
        let part = |ty: &TypeId| self.spell(*ty, depth - 1);
        let structure = match kind {
            TypeKind::Ordinal(ordinal) => self.spell_range(*ordinal),
            TypeKind::Pointer(target) => format!("^{}", part(target)),
            TypeKind::Set { element } => format!("set of {}", part(element)),
            TypeKind::Array { index, element } | TypeKind::ConformantArray { index, element, .. } => {
                format!("array[{}] of {}", part(index), part(element))
            }
            TypeKind::DynamicArray { element } | TypeKind::OpenArray { element } => {
                format!("array of {}", part(element))
            }
            TypeKind::File { element } => format!("file of {}", part(element)),
            TypeKind::ShortString => format!("string[{}]", size - 1),
            TypeKind::Routine { signature, .. } => self.spell_heading("", signature, depth - 1),
            TypeKind::Method(signature) => self.spell_heading("", signature, depth - 1) + " of object",
            TypeKind::Record(_) => "record".to_string(),
            TypeKind::Instance { .. } => "class".to_string(),
            TypeKind::Interface { .. } => "interface".to_string(),
            TypeKind::Metaclass(class) => format!("class of {}", part(class)),
            TypeKind::Error
            | TypeKind::Void
            | TypeKind::Real
            | TypeKind::AnsiString
            | TypeKind::WideString
            | TypeKind::Text => "?".to_string(),
        };
        if *is_packed { format!("packed {structure}") } else { structure }
    }

    /// As in `function Name(Integer; var Real): Char`.
    pub fn describe_routine(&self, routine: RoutineId) -> String {
        let Routine { name, signature, .. } = &self.routines[routine];
        format!("`{}`", self.spell_heading(&format!(" {name}"), signature, 2))
    }

    fn spell_heading(&self, name: &str, signature: &Signature, depth: usize) -> String {
        let spell = |parameter: &Parameter| {
            let prefix = match parameter.passing {
                Passing::Value => "",
                Passing::Const => "const ",
                Passing::ConstRef => "constref ",
                Passing::Var => "var ",
                Passing::Out => "out ",
            };
            format!("{prefix}{}", self.spell(parameter.ty, depth))
        };
        let parameters: Vec<_> =
            signature.parameters.iter().filter(|parameter| !parameter.is_bound).map(spell).collect();
        let list = if parameters.is_empty() { String::new() } else { format!("({})", parameters.join("; ")) };
        match signature.result {
            TypeId::VOID => format!("procedure{name}{list}"),
            result => format!("function{name}{list}: {}", self.spell(result, depth)),
        }
    }
}
