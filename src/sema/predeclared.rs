//! The names that exist before any unit is read.

use super::intrinsic::{EXTENDED_ROUTINES, STANDARD_ROUTINES};
use super::state::checker::Checker;
use super::state::intrinsics::Intrinsic;
use super::state::scope::{Entity, ScopeId};
use super::tree::*;
use crate::source::Span;
use crate::syntax::CURRENT_ROUTINE;

const STANDARD_TYPES: [(&str, TypeId); 4] =
    [("Boolean", TypeId::BOOLEAN), ("Char", TypeId::CHAR), ("Real", TypeId::DOUBLE), ("Text", TypeId::TEXT)];

const EXTENDED_TYPES: [(&str, TypeId); 22] = [
    ("ShortInt", TypeId::SHORTINT),
    ("Byte", TypeId::BYTE),
    ("SmallInt", TypeId::SMALLINT),
    ("Word", TypeId::WORD),
    ("LongInt", TypeId::LONGINT),
    ("LongWord", TypeId::LONGWORD),
    ("Int64", TypeId::INT64),
    ("QWord", TypeId::QWORD),
    ("Comp", TypeId::COMP),
    ("Single", TypeId::SINGLE),
    ("Double", TypeId::DOUBLE),
    ("Extended", TypeId::EXTENDED),
    ("Currency", TypeId::CURRENCY),
    ("WideChar", TypeId::WIDECHAR),
    ("PWideChar", TypeId::PWIDECHAR),
    ("UnicodeString", TypeId::UNICODESTRING),
    ("Pointer", TypeId::POINTER),
    ("PChar", TypeId::PCHAR),
    ("ShortString", TypeId::SHORTSTRING),
    ("OpenString", TypeId::OPENSTRING),
    ("AnsiString", TypeId::ANSISTRING),
    ("Boolean8", TypeId::BOOLEAN),
];

const WIDE_BOOLEANS: [(&str, Class, u64); 7] = [
    ("Boolean16", Class::Boolean, 2),
    ("Boolean32", Class::Boolean, 4),
    ("Boolean64", Class::Boolean, 8),
    ("ByteBool", Class::CBoolean, 1),
    ("WordBool", Class::CBoolean, 2),
    ("LongBool", Class::CBoolean, 4),
    ("QWordBool", Class::CBoolean, 8),
];

/// Whether the name exists before any unit is read, outside strict ISO mode.
pub fn is_predeclared(name: &str) -> bool {
    let types = STANDARD_TYPES.iter().chain(&EXTENDED_TYPES).map(|(name, _)| name);
    let routines = STANDARD_ROUTINES.iter().chain(EXTENDED_ROUTINES).map(|(name, _)| name);
    let others = WIDE_BOOLEANS.iter().map(|(name, ..)| name).chain(&["False", "True", "Integer", "MaxInt"]);
    types.chain(routines).chain(others).any(|known| known.eq_ignore_ascii_case(name))
}

impl Checker<'_, '_> {
    fn predeclare(&mut self, scope: ScopeId, name: &str, entity: Entity) {
        let name = self.make_name(name, Span::NONE);
        self.scopes.set(scope, name, entity);
    }

    /// What ISO 7185 requires, except for `Integer` and `MaxInt`.
    pub(super) fn standard_scope(&mut self) -> ScopeId {
        let scope = self.scopes.add();
        for (name, ty) in STANDARD_TYPES {
            self.predeclare(scope, name, Entity::Type(ty));
        }
        for &(name, routine) in STANDARD_ROUTINES {
            self.predeclare(scope, name, Entity::Intrinsic(routine));
        }
        self.predeclare(scope, "False", Entity::Constant(Value::Int(0), TypeId::BOOLEAN));
        self.predeclare(scope, "True", Entity::Constant(Value::Int(1), TypeId::BOOLEAN));
        scope
    }

    pub(super) fn extended_scope(&mut self) -> ScopeId {
        let scope = self.standard_scope();
        for (name, ty) in EXTENDED_TYPES {
            self.predeclare(scope, name, Entity::Type(ty));
        }
        for (name, class, size) in WIDE_BOOLEANS {
            let half = 1 << (8 * size - 1);
            let (low, high) = if class == Class::Boolean { (0, 1) } else { (-half, half - 1) };
            let ty = Type::new(TypeKind::Ordinal(Ordinal { class, low, high }), size);
            let ty = self.types.add(Type { name: Some(name.into()), ..ty });
            self.predeclare(scope, name, Entity::Type(ty));
        }
        for &(name, routine) in EXTENDED_ROUTINES {
            self.predeclare(scope, name, Entity::Intrinsic(routine));
        }
        self.predeclare(scope, CURRENT_ROUTINE, Entity::Intrinsic(Intrinsic::CurrentRoutine));
        self.predeclare_integer(scope, TypeId::SMALLINT);
        scope
    }

    /// The names whose meaning depends on the mode.
    pub(super) fn mode_scope(&mut self) -> ScopeId {
        let scope = self.scopes.add();
        self.predeclare_integer(scope, self.integer_type());
        if !self.is_strict() {
            let pointer = Type::new(TypeKind::Pointer(self.integer_type()), 8);
            let pointer = self.types.add(Type { name: Some("PInteger".into()), ..pointer });
            self.predeclare(scope, "PInteger", Entity::Type(pointer));
        }
        if self.dialect.has_long_integer && matches!(self.dialect.mode, Mode::ObjFpc | Mode::Delphi) {
            let pointer = Type::new(TypeKind::Pointer(TypeId::ANSISTRING), 8);
            let pointer = self.types.add(Type { name: Some("PString".into()), ..pointer });
            self.predeclare(scope, "PString", Entity::Type(pointer));
        }
        if self.dialect.has_unicode_strings {
            self.predeclare(scope, "Char", Entity::Type(TypeId::WIDECHAR));
            self.predeclare(scope, "PChar", Entity::Type(TypeId::PWIDECHAR));
        }
        scope
    }

    pub(super) fn predeclare_integer(&mut self, scope: ScopeId, ty: TypeId) {
        let high = self.types.ordinal(ty).map_or(0, |ordinal| ordinal.high);
        self.predeclare(scope, "Integer", Entity::Type(ty));
        self.predeclare(scope, "MaxInt", Entity::Constant(Value::Int(high as i64), ty));
    }

    pub(super) fn integer_type(&self) -> TypeId {
        if self.dialect.has_long_integer { TypeId::LONGINT } else { TypeId::SMALLINT }
    }
}
