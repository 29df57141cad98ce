//! Records and their layout. The variants of a record form a union, which is aligned for the strictest of them.

use std::sync::Arc;

use super::bitpacked::Packing;
use super::types::checked_size;
use crate::sema::state::checker::Checker;
use crate::sema::state::references::Denoted;
use crate::sema::state::scope::{Entity, Level, ScopeId};
use crate::sema::stmt::CaseLabels;
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::{Name, Symbol, ast};

/// Each level lists the fields of those inside it.
const MAX_VARIANT_DEPTH: usize = 100;

/// What holds for a whole record.
pub struct Whole {
    pub scope: ScopeId,
    pub most_alignment: u64,
    pub packs_bits: bool,
    /// `None` where the scope lasts, and so can hold the fields.
    pub symbols: Option<Vec<(Symbol, FieldId)>>,
}

/// Fields laid out from offset zero.
pub struct Layout {
    pub record: Record,
    pub size: i128,
    pub align: u64,
    /// Those at the top of the last byte that a `bitpacked` record has not used yet.
    pub spare_bits: u8,
}

impl Default for Layout {
    fn default() -> Layout {
        Layout { record: Record::default(), size: 0, align: 1, spare_bits: 0 }
    }
}

impl Layout {
    /// The offset of a new part.
    pub fn reserve(&mut self, size: i128, align: u64) -> u64 {
        let offset = round_up(self.size, align);
        (self.size, self.align, self.spare_bits) = (offset + size, self.align.max(align), 0);
        offset as u64
    }

    /// The offset of the byte in which a new run of bits starts, and the run.
    fn reserve_bits(&mut self, width: u8) -> (u64, Bits) {
        let start = 8 * self.size - i128::from(self.spare_bits);
        let end = start + i128::from(width);
        self.size = round_up(end, 8) / 8;
        self.spare_bits = (8 * self.size - end) as u8;
        ((start / 8) as u64, Bits { shift: (start % 8) as u8, width })
    }
}

fn round_up(size: i128, align: u64) -> i128 {
    (size as u128).next_multiple_of(align.into()) as i128
}

impl<'a> Checker<'a, '_> {
    pub(super) fn record(&mut self, fields: &'a ast::Fields<'a>, packing: Packing, span: Span) -> TypeId {
        let (is_packed, packs_bits) = (packing != Packing::Aligned, packing == Packing::Bits);
        let (scope, most_alignment) = (self.scopes.enter(Level::Members), self.most_alignment(is_packed, span));
        let mut whole = Whole { scope, most_alignment, packs_bits, symbols: Some(Vec::new()) };
        let layout = self.lay_out(fields, &mut whole, 0, Layout::default());
        self.scopes.leave();
        if let Some(&first) = layout.record.fields.first() {
            self.fields.extend(whole.symbols.into_iter().flatten().map(|(symbol, field)| ((first, symbol), field)));
        }
        self.record_type(layout, is_packed, span).map_or(TypeId::ERROR, |ty| self.types.add(ty))
    }

    pub(in crate::sema) fn most_alignment(&self, is_packed: bool, span: Span) -> u64 {
        if is_packed { 1 } else { self.switches(span).field_alignment.into() }
    }

    pub(in crate::sema) fn record_type(&mut self, layout: Layout, is_packed: bool, span: Span) -> Option<Type> {
        let Layout { record, size, align, .. } = layout;
        let Some(size) = checked_size(round_up(size, align)) else {
            self.too_large(span);
            return None;
        };
        let any = |test: fn(&Type) -> bool| record.fields.iter().any(|&field| test(&self.types[self.types[field].ty]));
        let is_managed = any(|ty| ty.is_managed) || record.management != Management::default();
        let has_file = any(|ty| ty.has_file);
        Some(Type { align, is_managed, has_file, is_packed, ..Type::new(TypeKind::Record(Arc::new(record)), size) })
    }

    pub(in crate::sema) fn add_fields(
        &mut self,
        fields: &'a ast::Declaration<'a>,
        layout: &mut Layout,
        whole: &mut Whole,
    ) -> TypeId {
        let outer = std::mem::replace(&mut self.is_among_fields, true);
        let ty = fields.ty.map_or(TypeId::ERROR, |written| self.ty(written));
        self.is_among_fields = outer;
        fields.names.iter().for_each(|&name| _ = self.add_field(name, ty, layout, whole));
        ty
    }

    fn lay_out(&mut self, fields: &'a ast::Fields<'a>, whole: &mut Whole, depth: usize, mut layout: Layout) -> Layout {
        for declaration in fields.fixed {
            let ty = self.add_fields(declaration, &mut layout, whole);
            if let Some(written) = declaration.ty.filter(|_| depth > 0 && self.types[ty].is_managed) {
                self.error(written.span, "a variant cannot contain `AnsiString`s or dynamic arrays");
            }
        }
        match fields.variant_part {
            Some(part) if depth == MAX_VARIANT_DEPTH => {
                self.report(
                    Code::Limit
                        .at(part.tag_type.span, format!("variants are nested more than {MAX_VARIANT_DEPTH} deep")),
                );
            }
            Some(part) => self.variant_part(part, &mut layout, whole, depth),
            None => {}
        }
        layout
    }

    fn add_field(&mut self, name: Name<'a>, ty: TypeId, layout: &mut Layout, whole: &mut Whole) -> FieldId {
        let Type { size, align, .. } = self.types[ty];
        let is_whole = |width| layout.spare_bits == 0 && u64::from(width) == 8 * size;
        let (offset, bits) = match self.bits_needed(ty).filter(|&width| whole.packs_bits && !is_whole(width)) {
            Some(width) => {
                let (offset, bits) = layout.reserve_bits(width);
                (offset, Some(bits))
            }
            None => (layout.reserve(size.into(), align.min(whole.most_alignment)), None),
        };
        let field = self.types.fields.push(Field {
            name: name.text().into(),
            span: name.span,
            ty,
            offset,
            is_tag: false,
            bits,
        });
        layout.record.fields.push(field);
        let entity = if whole.symbols.is_some() { Entity::Member } else { Entity::Field(field) };
        self.declare_in(whole.scope, name, entity);
        self.note_declaration(name.span, Denoted::Place(ty));
        whole.symbols.iter_mut().for_each(|symbols| symbols.push((name.symbol(), field)));
        field
    }

    pub(in crate::sema) fn variant_part(
        &mut self,
        part: &'a ast::VariantPart<'a>,
        layout: &mut Layout,
        whole: &mut Whole,
        depth: usize,
    ) {
        if !matches!(part.tag_type.kind, ast::TypeKind::Named(_)) {
            self.extension(part.tag_type.span, "a tag type that is not a name");
        }
        let tag_type = self.ordinal_type(part.tag_type, "a tag").map_or(TypeId::ERROR, |(ty, _)| ty);
        let tag = part.tag.map(|name| self.add_field(name, tag_type, layout, whole));
        tag.into_iter().for_each(|tag| self.types.fields[tag].is_tag = true);
        let (mut size, mut align, mut variants, mut seen) = (0, 1, Vec::new(), CaseLabels::default());
        // Variants of bits start in what is left of the last byte.
        let (spare_bits, shared) = (layout.spare_bits, i128::from(layout.spare_bits > 0));
        layout.size -= shared;
        for (labels, fields) in part.variants {
            let labels = self.case_labels(labels, tag_type, &mut seen);
            let contents =
                self.lay_out(fields, whole, depth + 1, Layout { size: shared, spare_bits, ..Layout::default() });
            (size, align) = (size.max(contents.size), align.max(contents.align));
            variants.push(Variant { labels, contents: contents.record });
        }
        if self.is_strict() {
            self.check_tag_values(seen, tag_type, part.tag_type.span);
        }
        let start = layout.reserve(round_up(size, align), align);
        for &field in variants.iter().flat_map(|variant| &variant.contents.fields) {
            self.types.fields[field].offset = self.types[field].offset.wrapping_add(start);
            layout.record.fields.push(field);
        }
        layout.record.variant_part = Some(VariantPart { tag, tag_type, variants });
    }

    /// ISO wants each value of the tag's type to select one variant, and no other labels.
    fn check_tag_values(&mut self, labels: CaseLabels, tag_type: TypeId, span: Span) {
        let labels = self.distinct_labels(labels);
        let Some(bounds) = self.types.ordinal(tag_type) else { return };
        if let Some(&(.., stray)) = labels.iter().find(|&&(value, ..)| !bounds.contains(value)) {
            self.error(stray, format!("this is not a value of {}", self.describe(tag_type)));
        } else if (labels.len() as i128) < bounds.count() {
            self.extension(span, "leaving a value of the tag's type without a variant");
        }
    }
}
