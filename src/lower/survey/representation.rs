//! How values of each type are held and passed.

use crate::ir::{self, Type};
use crate::sema::tree::{Parameter, Passing, Record, TypeId, TypeKind, Types};

/// Strings and dynamic arrays point just past a header, which `runtime/core/counted.c` defines.
pub const HEADER_SIZE: i64 = 24;
pub const LENGTH_OFFSET: i64 = -8;

/// The type of the one operand that holds a value; `None` for a value that stays in memory.
pub fn scalar(types: &Types, ty: TypeId) -> Option<Type> {
    let size = types[ty].size;
    match types.kind(ty) {
        TypeKind::Ordinal(ordinal) => Some(integer(size, ordinal.is_signed())),
        TypeKind::Real => Some(if size == 4 { Type::F32 } else { Type::F64 }),
        TypeKind::Set { .. } if size <= 8 => Some(integer(size, false)),
        TypeKind::Pointer(_)
        | TypeKind::DynamicArray { .. }
        | TypeKind::AnsiString
        | TypeKind::WideString
        | TypeKind::Instance { .. }
        | TypeKind::Interface { .. }
        | TypeKind::Metaclass(_)
        | TypeKind::Text
        | TypeKind::File { .. }
        | TypeKind::Routine { is_nested: false, .. } => Some(Type::Ptr),
        _ => None,
    }
}

fn integer(size: u64, is_signed: bool) -> Type {
    match (size, is_signed) {
        (1, true) => Type::I8,
        (1, false) => Type::U8,
        (2, true) => Type::I16,
        (2, false) => Type::U16,
        (4, true) => Type::I32,
        (4, false) => Type::U32,
        _ => Type::I64,
    }
}

/// Whether it is or contains a value with a reference count.
pub fn is_counted(types: &Types, ty: TypeId) -> bool {
    types[ty].is_managed || types[ty].has_file
}

/// Whether it holds a pointer that nothing sets for the program, and is small enough to fill on every call.
pub fn is_worth_marking(types: &Types, ty: TypeId) -> bool {
    const LARGEST: u64 = 1024;
    let holds_pointer = || match types.kind(ty) {
        TypeKind::Pointer(_) | TypeKind::Instance { .. } => true,
        TypeKind::Record(record) => record.fields.iter().any(|&field| is_worth_marking(types, types[field].ty)),
        &TypeKind::Array { element, .. } => is_worth_marking(types, element),
        _ => false,
    };
    !is_counted(types, ty) && types[ty].size <= LARGEST && holds_pointer()
}

/// The bytes that each character of some kind of text takes.
pub fn character_size(types: &Types, text: TypeId) -> u64 {
    1 + u64::from(types.is_wide_textual(text))
}

/// Whether the 64 bits of its values are to be read as unsigned.
pub fn is_unsigned_64(types: &Types, ty: TypeId) -> bool {
    types[ty].size == 8 && types.ordinal(ty).is_some_and(|ordinal| ordinal.high > i64::MAX.into())
}

/// The offset and the type of each field that holds counted values. Those of variants overlap, so none is counted.
pub fn counted_fields(types: &Types, record: &Record) -> Vec<(i64, TypeId)> {
    let variants = record.variant_part.iter().flat_map(|part| &part.variants);
    let varying: Vec<_> = variants.flat_map(|variant| &variant.contents.fields).collect();
    let fields = record.fields.iter().filter(|&field| is_counted(types, types[*field].ty) && !varying.contains(&field));
    fields.map(|&field| (types[field].offset as i64, types[field].ty)).collect()
}

/// What stands for one parameter in a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passed {
    Scalar(Type),
    /// If the parameter is a value, the routine makes the copy.
    Address,
    /// The address of the first element, then the length.
    OpenArray,
}

pub fn passed(types: &Types, parameter: &Parameter) -> Passed {
    match (types.kind(parameter.ty), parameter.passing, scalar(types, parameter.ty)) {
        (TypeKind::OpenArray { .. }, ..) => Passed::OpenArray,
        (_, Passing::Value | Passing::Const, Some(ty)) => Passed::Scalar(ty),
        _ => Passed::Address,
    }
}

/// Whether the caller passes, before all else, the address of a new variable for the result.
pub fn is_returned_in_memory(types: &Types, result: TypeId) -> bool {
    !matches!(types.kind(result), TypeKind::Void) && scalar(types, result).is_none()
}

/// What C's calling conventions need to know of a record; `None` for any other type.
pub fn record_layout(types: &Types, ty: TypeId) -> Option<ir::Record> {
    let mut record = ir::Record { size: types[ty].size, fields: Vec::new() };
    matches!(types.kind(ty), TypeKind::Record(_)).then_some(())?;
    if record.size <= ir::Record::MOST_IN_REGISTERS {
        add_scalars(types, ty, 0, &mut record.fields);
    }
    Some(record)
}

fn add_scalars(types: &Types, ty: TypeId, offset: u64, scalars: &mut Vec<(u64, Type)>) {
    let starts = |step: u64| (offset..offset + types[ty].size).step_by(step.max(1) as usize);
    match (types.kind(ty), scalar(types, ty)) {
        (_, Some(scalar)) => scalars.push((offset, scalar)),
        (TypeKind::Record(record), _) => {
            for field in record.fields.iter().map(|&field| &types[field]) {
                let ty = if field.bits.is_some() { TypeId::BYTE } else { field.ty };
                add_scalars(types, ty, offset + field.offset, scalars);
            }
        }
        (&TypeKind::Array { element, .. }, _) if types.element_width(ty).is_none() => {
            starts(types[element].size).for_each(|at| add_scalars(types, element, at, scalars))
        }
        _ => scalars.extend(starts(1).map(|at| (at, Type::U8))),
    }
}
