//! The program's variables and constants, with their initial values.

use super::lowering::Lowering;
use crate::ir::{Global, GlobalId, Initial, Operand, Relocation};
use crate::lower::survey::representation::{HEADER_SIZE, character_size};
use crate::sema::tree::{self, EnumerationId, InitialValue, Storage, TypeId, TypeKind, Value, VarId};
use crate::source::Span;

/// The bytes of a global, as they are filled in.
pub struct Image {
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
}

impl Image {
    fn put(&mut self, offset: u64, bytes: &[u8]) {
        self.bytes[offset as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    fn point(&mut self, offset: u64, target: impl Into<Operand>, addend: i64) {
        self.relocations.push(Relocation { offset, target: target.into(), addend });
    }
}

impl Lowering<'_> {
    /// Where a global variable lives. For a local, the constant that holds its initial value.
    pub fn global(&mut self, id: VarId) -> GlobalId {
        if let Some(&global) = self.data.variables.get(&id) {
            return global;
        }
        let tree = self.tree;
        let variable = &tree.variables[id];
        let (size, align) = (tree.types[variable.ty].size.max(1), tree.types[variable.ty].align);
        let global = match &variable.storage {
            Storage::External(symbol) => self.data.imported(symbol, size),
            storage => {
                let constant = *storage != Storage::Global;
                let (name, span) = (variable.name.to_string(), if constant { Span::NONE } else { variable.span });
                self.data.globals.push(Global { name, size, align, initial: Initial::Zero, constant, span })
            }
        };
        // Recorded first, as the initial value may hold the variable's own address.
        self.data.variables.insert(id, global);
        if let Some(parts) = &variable.initial {
            self.data.globals[global].initial = self.initial(size, parts);
        }
        global
    }

    fn initial(&mut self, size: u64, parts: &[tree::Initial]) -> Initial {
        let mut image = Image { bytes: vec![0; size as usize], relocations: Vec::new() };
        for part in parts {
            match part.value {
                InitialValue::Const(ref value) => self.put_constant(&mut image, part.offset, part.ty, value),
                InitialValue::Address(variable, addend) => image.point(part.offset, self.global(variable), addend),
                InitialValue::Routine(routine) => image.point(part.offset, self.routine_address(routine), 0),
            }
        }
        Initial::Bytes(image.bytes, image.relocations)
    }

    fn put_constant(&mut self, image: &mut Image, offset: u64, ty: TypeId, value: &Value) {
        let (size, character) = (self.tree.types[ty].size as usize, character_size(&self.tree.types, ty));
        match (value, self.tree.types.kind(ty)) {
            (Value::Int(value), _) => image.put(offset, &value.to_le_bytes()[..size.min(8)]),
            (Value::Real(value), _) if size == 4 => image.put(offset, &(*value as f32).to_le_bytes()),
            (Value::Real(value), _) => image.put(offset, &value.to_le_bytes()),
            (Value::Set(words), _) => image.put(offset, &words.map(u64::to_le_bytes).as_flattened()[..size]),
            (Value::String(text), TypeKind::ShortString) => {
                image.put(offset, &[text.len() as u8]);
                image.put(offset + 1, text);
            }
            (Value::String(text), TypeKind::AnsiString | TypeKind::WideString) if text.is_empty() => {}
            (Value::String(text), TypeKind::AnsiString | TypeKind::WideString) => {
                image.point(offset, self.data.counted_string(text, character), HEADER_SIZE)
            }
            (Value::String(text), TypeKind::Pointer(_)) => image.point(offset, self.data.text(text, character), 0),
            (Value::String(text), _) => image.put(offset, text),
        }
    }

    /// A constant that is not a scalar.
    pub fn constant_in_memory(&mut self, ty: TypeId, value: &Value) -> GlobalId {
        let mut image = Image { bytes: vec![0; self.tree.types[ty].size.max(1) as usize], relocations: Vec::new() };
        self.put_constant(&mut image, 0, ty, value);
        self.data.constant(if matches!(value, Value::Set(_)) { "set" } else { "string" }, image.bytes)
    }

    /// In the form that `runtime/core/integers.c` describes.
    pub fn enumeration_names(&mut self, enumeration: EnumerationId) -> Operand {
        let mut bytes = Vec::new();
        for (name, value) in &self.tree.types.enumerations[enumeration].members {
            let name = &name.as_bytes()[..name.len().min(255)];
            bytes.extend(value.to_le_bytes().into_iter().chain([name.len() as u8]).chain(name.iter().copied()));
        }
        bytes.extend([0; 9]);
        self.data.constant("names", bytes).into()
    }
}
