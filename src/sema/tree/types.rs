//! Types and their layout, which is Free Pascal's on a 64-bit little-endian machine.

use std::ops::Index;
use std::sync::Arc;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::ids::{ClassId, EnumerationId, FieldId, RoutineId, TypeId, VarId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    /// The first name that it was given.
    pub name: Option<Arc<str>>,
    /// Zero where only the running program knows it: open and conformant arrays, and `Void`.
    pub size: u64,
    pub align: u64,
    /// It is or contains an `AnsiString`, a dynamic array, a counted interface or a record with management operators.
    pub is_managed: bool,
    /// Copying or releasing it may run the program's own code. Known only in a finished program.
    pub runs_code: bool,
    /// It is or contains a file.
    pub has_file: bool,
    /// Declared `packed`. The layout already allows for it.
    pub is_packed: bool,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// Stands for what an error left unknown, so it is never in a finished program.
    Error,
    /// The type of an untyped parameter, of what an untyped pointer points to, and of a procedure call.
    Void,
    Ordinal(Ordinal),
    /// `Single` or `Double`, by size.
    Real,
    /// To `Void` if untyped.
    Pointer(TypeId),
    /// Of 1, 2, 4 or 32 bytes. Bit `n % 8` of byte `n / 8` stands for the value `n`.
    Set {
        element: TypeId,
    },
    /// The bounds are those of the index type. Several dimensions are arrays of arrays.
    Array {
        index: TypeId,
        element: TypeId,
    },
    /// A counted reference; nil when empty. Indexed from zero.
    DynamicArray {
        element: TypeId,
    },
    /// Only for parameters. Indexed from zero. Its length comes with it, and is not among the `Signature`'s parameters.
    OpenArray {
        element: TypeId,
    },
    /// Only for parameters, and passed as an address. `low` and `high` are ordinary value parameters of the same
    /// routine, for which each call has arguments. The element may be conformant too.
    ConformantArray {
        index: TypeId,
        element: TypeId,
        low: VarId,
        high: VarId,
    },
    Record(Arc<Record>),
    /// A length byte and `size - 1` characters, or fewer if it has a `Types::capacity_variable`.
    ShortString,
    /// A counted reference, copied on write; nil when empty.
    AnsiString,
    /// The same with two bytes to a character. The length in its header counts bytes.
    WideString,
    Text,
    /// Of `Void` if untyped.
    File {
        element: TypeId,
    },
    /// The address of code (8 bytes). If `is_nested`, as for ISO's routine parameters, then the address of code and
    /// what it needs to reach outer variables (16 bytes).
    Routine {
        signature: Arc<Signature>,
        is_nested: bool,
    },
    /// `of object`: the address of code, then `Self`, which the signature leaves out.
    Method(Arc<Signature>),
    /// A class: the address of a `record` whose first word points to the class's table.
    Instance {
        class: ClassId,
        record: TypeId,
    },
    /// The address of a word in an instance, which points to a table of the interface's methods.
    Interface {
        class: ClassId,
        is_counted: bool,
    },
    /// `class of`: the address of a class's table.
    Metaclass(TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ordinal {
    pub class: Class,
    pub low: i128,
    pub high: i128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Integer,
    Char,
    WideChar,
    /// A count of ten-thousandths, which passes for a real.
    Currency,
    /// Zero or one.
    Boolean,
    /// `ByteBool` and its kin, where all but zero is true. Only ever loaded, stored and converted as an integer.
    CBoolean,
    Enumeration(EnumerationId),
}

#[derive(Clone, Debug)]
pub struct Enumeration {
    /// Names as declared, with their values, which may have gaps.
    pub members: Vec<(Arc<str>, i64)>,
    /// Of those names.
    pub spans: Vec<Span>,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    /// All of them in the order of the text, tags and those of variants included. Variants hold nothing managed.
    pub fields: Vec<FieldId>,
    pub variant_part: Option<VariantPart>,
    /// Where it has members other than plain fields.
    pub class: Option<ClassId>,
    pub management: Management,
}

/// A record's management operators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Management {
    pub initialize: Option<RoutineId>,
    pub finalize: Option<RoutineId>,
    pub add_ref: Option<RoutineId>,
    pub copy: Option<RoutineId>,
}

#[derive(Clone, Debug)]
pub struct VariantPart {
    pub tag: Option<FieldId>,
    pub tag_type: TypeId,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    /// The ranges of tag values that select it.
    pub labels: Vec<(i128, i128)>,
    pub contents: Record,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Arc<str>,
    /// Of its name.
    pub span: Span,
    pub ty: TypeId,
    pub offset: u64,
    /// It is the tag of a variant part.
    pub is_tag: bool,
    /// In a `bitpacked` record, unless it is a whole number of bytes that could stand for a variable.
    pub bits: Option<Bits>,
}

/// Where an ordinal lies in the bytes from its offset on, counting from the least significant bit of the first.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    pub shift: u8,
    pub width: u8,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    /// `Void` for a procedure.
    pub result: TypeId,
    /// Declared `cdecl`. For an external routine, sema has made sure that only scalars and addresses are passed.
    pub is_cdecl: bool,
    /// Declared `varargs`: a call may have further arguments, each an ordinal, a `Double` or a pointer.
    pub is_variadic: bool,
    /// The last parameter is a method's `Self`.
    pub has_self: bool,
}

impl Signature {
    pub fn without_self(&self) -> &[Parameter] {
        &self.parameters[..self.parameters.len() - usize::from(self.has_self)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub ty: TypeId,
    pub passing: Passing,
    /// The source does not pass it. Bounds of conformant arrays follow their arrays; capacities of open strings and
    /// `Self` are last.
    pub is_bound: bool,
    /// It is the first of the names that share one type in the heading.
    pub starts_group: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// The routine has a copy of its own.
    Value,
    /// The routine does not assign to it, so a copy or an address will do. An untyped one is an address.
    Const,
    /// As `Const`, but always an address. The argument need not be a place.
    ConstRef,
    Var,
    /// As `Var`, but what is managed in the argument is released and cleared before the call.
    Out,
}

impl Passing {
    /// Whether the routine may assign to the caller's variable.
    pub fn is_writable_reference(self) -> bool {
        matches!(self, Passing::Var | Passing::Out)
    }
}

/// All the types of a program.
#[derive(Clone, Debug)]
pub struct Types {
    types: PrimaryMap<TypeId, Type>,
    pub fields: PrimaryMap<FieldId, Field>,
    pub enumerations: PrimaryMap<EnumerationId, Enumeration>,
    pub(in crate::sema) capacities: FxHashMap<TypeId, VarId>,
    /// Of the `bitpacked` arrays whose elements are not whole variables.
    pub(in crate::sema) element_widths: FxHashMap<TypeId, u8>,
    /// Of the `AnsiString` types that name one.
    pub(in crate::sema) code_pages: FxHashMap<TypeId, u16>,
    /// System's `Variant`.
    pub(in crate::sema) variant: Option<ClassId>,
}

macro_rules! predeclared {
    ($($constant:ident, $name:literal, $size:expr, $kind:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }

        impl TypeId {
            $(pub const $constant: TypeId = TypeId(Position::$constant as u32);)*
        }

        impl Default for Types {
            fn default() -> Types {
                let types = [$(Type { name: Some($name.into()), ..Type::new($kind, $size) }),*].into_iter().collect();
                let (fields, enumerations) = (PrimaryMap::new(), PrimaryMap::new());
                let (capacities, element_widths, code_pages, variant) = Default::default();
                Types { types, fields, enumerations, capacities, element_widths, code_pages, variant }
            }
        }
    };
}

fn ordinal(class: Class, low: impl Into<i128>, high: impl Into<i128>) -> TypeKind {
    TypeKind::Ordinal(Ordinal { class, low: low.into(), high: high.into() })
}

predeclared! {
    ERROR, "?", 1, TypeKind::Error;
    VOID, "untyped", 0, TypeKind::Void;
    SHORTINT, "ShortInt", 1, ordinal(Class::Integer, i8::MIN, i8::MAX);
    BYTE, "Byte", 1, ordinal(Class::Integer, 0, u8::MAX);
    SMALLINT, "SmallInt", 2, ordinal(Class::Integer, i16::MIN, i16::MAX);
    WORD, "Word", 2, ordinal(Class::Integer, 0, u16::MAX);
    LONGINT, "LongInt", 4, ordinal(Class::Integer, i32::MIN, i32::MAX);
    LONGWORD, "LongWord", 4, ordinal(Class::Integer, 0, u32::MAX);
    INT64, "Int64", 8, ordinal(Class::Integer, i64::MIN, i64::MAX);
    QWORD, "QWord", 8, ordinal(Class::Integer, 0, u64::MAX);
    COMP, "Comp", 8, ordinal(Class::Integer, i64::MIN, i64::MAX);
    BOOLEAN, "Boolean", 1, ordinal(Class::Boolean, 0, 1);
    CHAR, "Char", 1, ordinal(Class::Char, 0, u8::MAX);
    SINGLE, "Single", 4, TypeKind::Real;
    DOUBLE, "Real", 8, TypeKind::Real;
    POINTER, "Pointer", 8, TypeKind::Pointer(TypeId::VOID);
    PCHAR, "PChar", 8, TypeKind::Pointer(TypeId::CHAR);
    SHORTSTRING, "ShortString", 256, TypeKind::ShortString;
    OPENSTRING, "OpenString", 256, TypeKind::ShortString;
    ANSISTRING, "AnsiString", 8, TypeKind::AnsiString;
    TEXT, "Text", Type::FILE_SIZE, TypeKind::Text;
    FILE, "file", Type::FILE_SIZE, TypeKind::File { element: TypeId::VOID };
    WIDECHAR, "WideChar", 2, ordinal(Class::WideChar, 0, u16::MAX);
    PWIDECHAR, "PWideChar", 8, TypeKind::Pointer(TypeId::WIDECHAR);
    UNICODESTRING, "UnicodeString", 8, TypeKind::WideString;
    CURRENCY, "Currency", 8, ordinal(Class::Currency, i64::MIN, i64::MAX);
    EXTENDED, "Extended", 8, TypeKind::Real;
    EMPTY_SET, "empty set", 4, TypeKind::Set { element: TypeId::VOID };
}

impl Type {
    /// The bytes of a file variable of any kind, which are the runtime's to use.
    pub const FILE_SIZE: u64 = 8;

    /// A type without components, aligned as its size suggests.
    pub fn new(kind: TypeKind, size: u64) -> Type {
        let align = if matches!(kind, TypeKind::ShortString) { 1 } else { size.clamp(1, 8) };
        let is_managed = matches!(
            kind,
            TypeKind::AnsiString
                | TypeKind::WideString
                | TypeKind::DynamicArray { .. }
                | TypeKind::Interface { is_counted: true, .. }
        );
        let has_file = matches!(kind, TypeKind::Text | TypeKind::File { .. });
        Type { kind, name: None, size, align, is_managed, runs_code: false, has_file, is_packed: false }
    }
}

impl Ordinal {
    /// Whether a load extends its sign.
    pub fn is_signed(self) -> bool {
        self.low < 0
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn count(self) -> i128 {
        self.high - self.low + 1
    }
}

impl Types {
    pub fn add(&mut self, ty: Type) -> TypeId {
        self.types.push(ty)
    }

    pub(in crate::sema) fn get_mut(&mut self, ty: TypeId) -> &mut Type {
        &mut self.types[ty]
    }

    pub fn kind(&self, ty: TypeId) -> &TypeKind {
        &self.types[ty].kind
    }

    pub fn ordinal(&self, ty: TypeId) -> Option<Ordinal> {
        match self.kind(ty) {
            TypeKind::Ordinal(ordinal) => Some(*ordinal),
            _ => None,
        }
    }

    /// For the type of an open string parameter, the `Byte` parameter that says how many characters it can hold.
    pub fn capacity_variable(&self, ty: TypeId) -> Option<VarId> {
        self.capacities.get(&ty).copied()
    }

    /// The bits that each element of a `bitpacked` array takes, unless it is laid out as any other array is.
    pub fn element_width(&self, array: TypeId) -> Option<u8> {
        self.element_widths.get(&array).copied()
    }

    /// Whether it is an `AnsiString` or a wide string.
    pub fn is_counted_string(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::AnsiString | TypeKind::WideString)
    }

    /// Whether it is a `WideChar`, a wide string, or a pointer to or an array of such characters that passes for text.
    pub fn is_wide_textual(&self, ty: TypeId) -> bool {
        let character = match *self.kind(ty) {
            TypeKind::WideString => return true,
            TypeKind::Pointer(element) | TypeKind::Array { element, .. } | TypeKind::OpenArray { element } => element,
            _ => ty,
        };
        self.ordinal(character).is_some_and(|ordinal| ordinal.class == Class::WideChar)
    }

    /// What indexing an array or a string gives.
    pub fn element(&self, ty: TypeId) -> Option<TypeId> {
        match *self.kind(ty) {
            TypeKind::Array { element, .. }
            | TypeKind::DynamicArray { element }
            | TypeKind::OpenArray { element }
            | TypeKind::ConformantArray { element, .. } => Some(element),
            TypeKind::ShortString | TypeKind::AnsiString => Some(TypeId::CHAR),
            TypeKind::WideString => Some(TypeId::WIDECHAR),
            _ => None,
        }
    }

    pub fn signature(&self, ty: TypeId) -> Option<&Arc<Signature>> {
        match self.kind(ty) {
            TypeKind::Routine { signature, .. } | TypeKind::Method(signature) => Some(signature),
            _ => None,
        }
    }

    /// Whether a record with management operators lies within its own bytes.
    pub fn has_management_operators(&self, ty: TypeId) -> bool {
        self[ty].is_managed
            && match self.kind(ty) {
                TypeKind::Array { element, .. } => self.has_management_operators(*element),
                TypeKind::Record(record) => {
                    record.management != Management::default()
                        || record.fields.iter().any(|&field| self.has_management_operators(self[field].ty))
                }
                _ => false,
            }
    }

    /// Sets `runs_code`. A dynamic array may come before its element type, so this takes several rounds.
    pub(in crate::sema) fn find_those_that_run_code(&mut self) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for ty in self.types.keys() {
                let runs_code = match self.kind(ty) {
                    TypeKind::Interface { is_counted, .. } => *is_counted,
                    TypeKind::Record(record) => {
                        record.management != Management::default()
                            || record.fields.iter().any(|&field| self[self[field].ty].runs_code)
                    }
                    _ => self.element(ty).is_some_and(|element| self[element].runs_code),
                };
                has_changed |= runs_code != std::mem::replace(&mut self.types[ty].runs_code, runs_code);
            }
        }
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, ty: TypeId) -> &Type {
        &self.types[ty]
    }
}

impl Index<FieldId> for Types {
    type Output = Field;

    fn index(&self, field: FieldId) -> &Field {
        &self.fields[field]
    }
}
