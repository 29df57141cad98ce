//! `bitpacked` records and arrays, in which an ordinal takes only the bits that its range needs.

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::syntax::ast;

/// The bytes that Free Pascal loads an element of this width by, which its array is aligned to.
fn load_size(width: u8) -> u64 {
    match width {
        1 | 2 | 4 | 8 => 1,
        3..=10 | 12 | 16 => 2,
        11..=26 | 28 | 32 => 4,
        _ => 8,
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn bitpacked(&mut self, structure: &'a ast::Type<'a>) -> TypeId {
        match structure.kind {
            ast::TypeKind::Record(fields) => self.record(fields, Packing::Bits, structure.span),
            ast::TypeKind::Array(indices @ [_, ..], _) => {
                let ty = self.structure(structure, true);
                self.pack_elements(ty, indices.len());
                ty
            }
            ast::TypeKind::Composite(_) => {
                self.bad_type(structure.span, "a `bitpacked` type with methods or visibility is not supported")
            }
            _ => self.structure(structure, true),
        }
    }

    /// The bits that an ordinal's values need; `None` for other types.
    pub(in crate::sema) fn bits_needed(&self, ty: TypeId) -> Option<u8> {
        let Ordinal { low, high, .. } = self.types.ordinal(ty)?;
        let magnitude = 128 - high.max(!low).leading_zeros() as u8;
        Some((magnitude + u8::from(low < 0)).max(1))
    }

    /// Shrinks an array type that has just been made with this many dimensions.
    fn pack_elements(&mut self, array: TypeId, dimensions: usize) {
        let Some((bounds, element)) = self.types.static_array(array) else { return };
        if dimensions > 1 {
            self.pack_elements(element, dimensions - 1);
        }
        let Type { size, align, .. } = self.types[element];
        let width = self.bits_needed(element).filter(|&width| u64::from(width) < 8 * size);
        let (bits, align) = width.map_or((8 * u128::from(size), align), |width| (width.into(), load_size(width)));
        let size = (bounds.count() as u128 * bits).div_ceil(8) as u64;
        self.types.element_widths.extend(width.map(|width| (array, width)));
        let packed = self.types.get_mut(array);
        (packed.size, packed.align) = (size, align);
    }
}

/// How closely the fields of a record lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    Aligned,
    Bytes,
    Bits,
}
