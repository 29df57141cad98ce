//! Finds the field or element that lies at some offsets of a declared type.

use crate::analysis::alias::Strided;
use crate::ir::{Declarations, ShapeId, ShapeKind};

pub struct Component {
    /// Such as `.next` or `[2].key`. An index that varies is `[*]`.
    pub path: String,
    pub shape: ShapeId,
}

/// Goes down through records and arrays until `is_wanted` holds at the very start of a part, or there is no way on.
pub fn component(
    declarations: &Declarations,
    whole: ShapeId,
    offsets: Strided,
    is_wanted: impl Fn(ShapeId) -> bool,
) -> Component {
    let mut found = Component { path: String::new(), shape: whole };
    let (mut offset, mut stride) = (offsets.low().max(0) as u64, offsets.stride() as u64);
    while offset != 0 || stride != 0 || !is_wanted(found.shape) {
        match &declarations.shapes[found.shape].kind {
            &ShapeKind::Array { element, low, .. } => {
                let size = declarations.shapes[element].size.max(1);
                let index = if stride == 0 { (low + (offset / size) as i64).to_string() } else { "*".into() };
                found = Component { path: format!("{}[{index}]", found.path), shape: element };
                (offset, stride) = (offset % size, stride % size);
            }
            ShapeKind::Record(fields) if stride == 0 || fields.len() == 1 => {
                let holds = |field: &&(_, ShapeId, u64)| {
                    (field.2..field.2 + declarations.shapes[field.1].size).contains(&offset)
                };
                let exact = fields.iter().filter(holds).find(|field| is_wanted(field.1));
                let Some((name, shape, start)) = exact.or_else(|| fields.iter().find(holds)) else { break };
                found = Component { path: format!("{}.{name}", found.path), shape: *shape };
                offset -= start;
            }
            _ => break,
        }
    }
    found
}

pub fn is_pointer(declarations: &Declarations, shape: ShapeId) -> bool {
    matches!(declarations.shapes[shape].kind, ShapeKind::Pointer(_) | ShapeKind::DynamicArray { .. })
}

/// `None` for an untyped pointer, and for what is no pointer.
pub fn pointee(declarations: &Declarations, pointer: ShapeId) -> Option<ShapeId> {
    match declarations.shapes[pointer].kind {
        ShapeKind::Pointer(element) => element,
        ShapeKind::DynamicArray { element } => Some(element),
        _ => None,
    }
}
