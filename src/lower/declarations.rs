//! Describes the program's variables and their types for a debugger.

use rustc_hash::FxHashMap;

use crate::ir::{Declaration, Declarations, Shape, ShapeId, ShapeKind};
use crate::sema::tree::{Class, Program, Storage, TypeId, TypeKind, Types};

pub fn declarations(program: &Program) -> Declarations {
    let mut describer = Describer {
        types: &program.types,
        made: FxHashMap::default(),
        pending: Vec::new(),
        result: Declarations::default(),
    };
    for variable in program.variables.values().filter(|variable| !variable.span.is_none()) {
        let declaration = Declaration {
            shape: describer.shape(variable.ty),
            is_global: variable.storage == Storage::Global,
            is_parameter: matches!(variable.storage, Storage::Parameter(_)),
            is_unsized: is_unsized(program.types.kind(variable.ty)),
        };
        describer.result.variables.insert(variable.span, declaration);
    }
    while let Some((ty, shape)) = describer.pending.pop() {
        describer.result.shapes[shape].kind = describer.kind(ty);
    }
    describer.result
}

fn is_unsized(kind: &TypeKind) -> bool {
    matches!(kind, TypeKind::Void | TypeKind::OpenArray { .. } | TypeKind::ConformantArray { .. })
}

struct Describer<'a> {
    types: &'a Types,
    made: FxHashMap<TypeId, ShapeId>,
    /// Shapes whose kinds are still to be filled in: types refer to each other in cycles.
    pending: Vec<(TypeId, ShapeId)>,
    result: Declarations,
}

impl Describer<'_> {
    fn shape(&mut self, ty: TypeId) -> ShapeId {
        *self.made.entry(ty).or_insert_with(|| {
            let source = &self.types[ty];
            let size = if is_unsized(&source.kind) { 8 } else { source.size };
            let shape =
                self.result.shapes.push(Shape { name: source.name.clone(), size, kind: ShapeKind::Pointer(None) });
            self.pending.push((ty, shape));
            shape
        })
    }

    fn kind(&mut self, ty: TypeId) -> ShapeKind {
        let types = self.types;
        let bounds = |of| types.ordinal(of).map_or((0, 0), |ordinal| (ordinal.low as i64, ordinal.high as i64));
        match *types.kind(ty) {
            TypeKind::Ordinal(ordinal) => match ordinal.class {
                Class::Integer | Class::Currency => ShapeKind::Integer { signed: ordinal.is_signed() },
                Class::Char | Class::WideChar => ShapeKind::Char,
                Class::Boolean | Class::CBoolean => ShapeKind::Boolean,
                Class::Enumeration(id) => ShapeKind::Enumeration(types.enumerations[id].members.clone()),
            },
            TypeKind::Real => ShapeKind::Real,
            TypeKind::Pointer(TypeId::VOID) => ShapeKind::Pointer(None),
            TypeKind::Pointer(element)
            | TypeKind::Instance { record: element, .. }
            | TypeKind::OpenArray { element }
            | TypeKind::ConformantArray { element, .. } => ShapeKind::Pointer(Some(self.shape(element))),
            TypeKind::AnsiString => ShapeKind::Pointer(Some(self.shape(TypeId::CHAR))),
            TypeKind::WideString => ShapeKind::Pointer(Some(self.shape(TypeId::WIDECHAR))),
            TypeKind::Array { .. } if types.element_width(ty).is_some() => {
                ShapeKind::Array { element: self.shape(TypeId::BYTE), low: 0, high: types[ty].size as i64 - 1 }
            }
            TypeKind::Set { element } => {
                ShapeKind::Set { element: self.shape(element), low: 0, high: bounds(element).1 }
            }
            TypeKind::Array { index, element } => {
                let (low, high) = bounds(index);
                ShapeKind::Array { element: self.shape(element), low, high }
            }
            TypeKind::DynamicArray { element } => ShapeKind::DynamicArray { element: self.shape(element) },
            TypeKind::Record(ref record) => {
                let fields = record.fields.iter().map(|&field| &types[field]).filter(|field| field.bits.is_none());
                ShapeKind::Record(
                    fields.map(|field| (field.name.clone(), self.shape(field.ty), field.offset)).collect(),
                )
            }
            TypeKind::ShortString => self.short_string(types[ty].size - 1),
            TypeKind::Error
            | TypeKind::Void
            | TypeKind::Text
            | TypeKind::File { .. }
            | TypeKind::Routine { .. }
            | TypeKind::Method(_)
            | TypeKind::Interface { .. }
            | TypeKind::Metaclass(_) => ShapeKind::Pointer(None),
        }
    }

    /// gdb shows a record with these two fields as a string.
    fn short_string(&mut self, capacity: u64) -> ShapeKind {
        let kind = ShapeKind::Array { element: self.shape(TypeId::CHAR), low: 1, high: capacity as i64 };
        let characters = self.result.shapes.push(Shape { name: None, size: capacity, kind });
        ShapeKind::Record(vec![("length".into(), self.shape(TypeId::BYTE), 0), ("st".into(), characters, 1)])
    }
}
