//! The values of typed constants and initialised variables, as flat lists of parts.

use std::collections::BTreeMap;

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::{Name, ast};

#[derive(Default)]
struct Parts {
    fixed: Vec<Initial>,
    /// The dynamic arrays and variants, by offset.
    dynamic: Vec<(u64, Expr)>,
    /// The bytes that `bitpacked` ordinals share, by offset.
    shared: BTreeMap<u64, u8>,
}

/// The first three groups of digits are little-endian integers, and the last two are bytes in order.
fn guid_bytes(text: &[u8]) -> Option<Vec<u8>> {
    let groups: Vec<_> = text.strip_prefix(b"{")?.strip_suffix(b"}")?.split(|&c| c == b'-').collect();
    if !groups.iter().map(|group| group.len()).eq([8, 4, 4, 4, 12]) {
        return None;
    }
    let digit = |c: u8| char::from(c).to_digit(16).map(|digit| digit as u8);
    let integers = groups[..3].iter().flat_map(|group| group.chunks(2).rev());
    let pairs = integers.chain(groups[3..].iter().flat_map(|group| group.chunks(2)));
    pairs.map(|pair| Some(digit(pair[0])? * 16 + digit(pair[1])?)).collect()
}

fn initial_byte(offset: u64, byte: u8) -> Initial {
    Initial { offset, ty: TypeId::BYTE, value: InitialValue::Const(Value::Int(byte.into())) }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn initialize(&mut self, var: VarId, value: &'a ast::Expr<'a>) {
        let (ty, mut parts) = (self.variables[var].ty, Parts::default());
        self.initial(value, ty, 0, &mut parts);
        parts.fixed.extend(parts.shared.into_iter().map(|(offset, byte)| initial_byte(offset, byte)));
        self.variables[var].initial = Some(parts.fixed);
        let frame = if self.variables[var].owner.is_some() { self.frames.len() - 1 } else { 0 };
        for (offset, array) in parts.dynamic {
            let (span, whole) = (array.span, self.variable(var, array.span));
            let target = if array.ty == ty { whole } else { self.part_at(whole, offset, array.ty) };
            self.frames[frame].prologue.push(Stmt::plain(StmtKind::Assign { target, value: array }, span));
        }
    }

    fn part_at(&mut self, whole: Expr, offset: u64, ty: TypeId) -> Expr {
        self.take_address(&whole);
        let (span, pointer) = (whole.span, self.types.add(Type::new(TypeKind::Pointer(ty), 8)));
        let start = Expr::plain(ExprKind::AddressOf(Box::new(whole)), pointer, span);
        let address = Expr::binary(BinaryOp::Add, start, Expr::ordinal(offset.into(), TypeId::INT64, span));
        Expr::plain(ExprKind::Deref(Box::new(address)), ty, span)
    }

    /// A dynamic array, which is made when the variable's block starts, or one of its elements.
    fn initial_list(&mut self, value: &'a ast::Expr<'a>, ty: TypeId) -> Expr {
        match (self.types.kind(ty), value.kind) {
            (&TypeKind::DynamicArray { element }, ast::ExprKind::List(values) | ast::ExprKind::Brackets(values)) => {
                let elements = |checker: &mut Self| {
                    values.iter().map(|value| checker.initial_list(value, element).into()).collect()
                };
                let elements = self.nested(value.span, elements).unwrap_or_default();
                self.array_of_terms(elements, element, ty, value.span)
            }
            (TypeKind::Array { .. } | TypeKind::Record(_), _) => {
                let name = self.make_name("element", value.span);
                let constant = self.sized_variable(name, ty, Storage::Global);
                self.initialize(constant, value);
                self.variable(constant, value.span)
            }
            _ => {
                let value = self.with_constants(true, |checker| checker.value_as(value, ty));
                self.expect_constant(value)
            }
        }
    }

    fn initial(&mut self, value: &'a ast::Expr<'a>, ty: TypeId, offset: u64, parts: &mut Parts) {
        self.nested(value.span, |checker| match (checker.types.kind(ty), value.kind) {
            (TypeKind::Error, _) | (TypeKind::Record(_), ast::ExprKind::List([])) => {}
            (TypeKind::Array { .. }, ast::ExprKind::List(elements)) => {
                checker.initial_array(value, elements, ty, offset, parts);
            }
            (TypeKind::Record(_), ast::ExprKind::Record(fields)) => checker.initial_record(fields, ty, offset, parts),
            (TypeKind::Record(_), _) if checker.types.is_variant(ty) => {
                let value = checker.constant(value);
                parts.dynamic.push((offset, checker.convert(value, ty)));
            }
            (TypeKind::Record(_), _) if checker.is_guid(ty) => checker.initial_guid(value, offset, &mut parts.fixed),
            (TypeKind::DynamicArray { .. }, ast::ExprKind::List([])) => {}
            (TypeKind::DynamicArray { .. }, ast::ExprKind::List(_) | ast::ExprKind::Brackets(_)) => {
                parts.dynamic.push((offset, checker.initial_list(value, ty)));
            }
            _ => parts.fixed.extend(checker.initial_scalar(value, ty).map(|value| Initial { offset, ty, value })),
        });
    }

    fn initial_array(
        &mut self,
        whole: &ast::Expr,
        elements: &[&'a ast::Expr<'a>],
        ty: TypeId,
        offset: u64,
        parts: &mut Parts,
    ) {
        let Some((bounds, element)) = self.types.static_array(ty) else { return };
        match (elements, bounds.count()) {
            ([text], 2..) if self.types.is_any_text(ty) => self.initial(text, ty, offset, parts),
            (_, count) if count != elements.len() as i128 => {
                self.error(
                    whole.span,
                    format!("the array has {count} elements, but {} values are given", elements.len()),
                );
            }
            _ => {
                for (position, value) in (0..).zip(elements) {
                    match self.types.element_width(ty) {
                        Some(width) => {
                            self.initial_bits(value, element, 8 * offset + position * u64::from(width), width, parts);
                        }
                        None => self.initial(value, element, offset + position * self.types[element].size, parts),
                    }
                }
            }
        }
    }

    fn initial_record(&mut self, fields: &[(Name, &'a ast::Expr<'a>)], ty: TypeId, offset: u64, parts: &mut Parts) {
        parts.fixed.extend(self.initial_table_address(ty, offset));
        let mut end = 0;
        for &(name, value) in fields {
            let Some(field) = self.field_of(ty, name.symbol()) else { return self.unknown_field(ty, name) };
            self.note_field(name.span, field);
            let Field { ty, offset: start, bits, .. } = self.types[field];
            let first_bit = 8 * start + bits.map_or(0, |bits| bits.shift.into());
            if first_bit < end {
                return self
                    .error(name.span, format!("`{name}` is out of order: fields are given as they are declared"));
            }
            end = first_bit + bits.map_or(8 * self.types[ty].size, |bits| bits.width.into());
            match bits {
                Some(bits) => self.initial_bits(value, ty, 8 * offset + first_bit, bits.width, parts),
                None => self.initial(value, ty, offset + start, parts),
            }
        }
    }

    pub(in crate::sema) fn is_guid(&self, ty: TypeId) -> bool {
        self.types[ty].name.as_deref() == Some("TGuid") && self.types[ty].size == 16
    }

    fn initial_guid(&mut self, value: &'a ast::Expr<'a>, offset: u64, parts: &mut Vec<Initial>) {
        if let Some(text) = self.guid_text(value) {
            self.guid_parts(&text, value.span, offset, parts);
        }
    }

    pub(in crate::sema) fn guid_parts(&mut self, text: &[u8], span: Span, offset: u64, parts: &mut Vec<Initial>) {
        let Some(bytes) = guid_bytes(text) else {
            return self.error(span, "a GUID has the form '{12345678-9ABC-DEF0-1234-56789ABCDEF0}'");
        };
        parts.extend((offset..).zip(bytes).map(|(offset, byte)| initial_byte(offset, byte)));
    }

    /// An ordinal of `width` bits, which starts so many bits into the variable.
    fn initial_bits(&mut self, value: &'a ast::Expr<'a>, ty: TypeId, start: u64, width: u8, parts: &mut Parts) {
        if let Some(InitialValue::Const(Value::Int(value))) = self.initial_scalar(value, ty) {
            for bit in (0..width).filter(|bit| value >> bit & 1 == 1).map(|bit| start + u64::from(bit)) {
                *parts.shared.entry(bit / 8).or_default() |= 1 << (bit % 8);
            }
        }
    }

    fn initial_scalar(&mut self, value: &'a ast::Expr<'a>, ty: TypeId) -> Option<InitialValue> {
        let value = self.with_constants(true, |checker| checker.value_as(value, ty));
        let initial = self.link_time_value(&value);
        if initial.is_none() {
            self.expect_constant(value);
        }
        initial
    }

    fn link_time_value(&self, value: &Expr) -> Option<InitialValue> {
        match &value.kind {
            ExprKind::Const(value) => Some(InitialValue::Const(value.clone())),
            ExprKind::Routine(routine) if self.types.is_address(value.ty) => Some(InitialValue::Routine(*routine)),
            ExprKind::Convert(Conversion::Address, address) if !self.types[address.ty].is_managed => {
                self.link_time_value(address).filter(|value| !matches!(value, InitialValue::Const(_)))
            }
            ExprKind::AddressOf(place) => {
                let (var, offset) = self.static_offset(place)?;
                self.variables[var].owner.is_none().then_some(InitialValue::Address(var, offset))
            }
            ExprKind::Binary(BinaryOp::Add, address, bytes) => match self.link_time_value(address)? {
                InitialValue::Address(var, offset) => {
                    Some(InitialValue::Address(var, offset.wrapping_add(self.ordinal_value(bytes)? as i64)))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The variable that a place is a fixed part of, and where in it.
    pub(super) fn static_offset(&self, place: &Expr) -> Option<(VarId, i64)> {
        let (whole, inside) = match &place.kind {
            ExprKind::Var(var) => return Some((*var, 0)),
            _ if self.packed_width(place).is_some() => return None,
            ExprKind::Reinterpret(whole) => (whole, 0),
            ExprKind::Field(record, field) => (record, self.types[*field].offset as i64),
            ExprKind::Index(array, index) => {
                let low =
                    if self.types.is_short_string(array.ty) { 0 } else { self.types.static_array(array.ty)?.0.low };
                (array, ((self.ordinal_value(index)? - low) as i64).wrapping_mul(self.types[place.ty].size as i64))
            }
            _ => return None,
        };
        self.static_offset(whole).map(|(var, offset)| (var, offset.wrapping_add(inside)))
    }
}
