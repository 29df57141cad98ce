//! The entries for types.

use cranelift_entity::PrimaryMap;
use gimli::constants::*;
use gimli::write::{AttributeValue, Expression, Unit, UnitEntryId};

use crate::ir::{Shape, ShapeId, ShapeKind};

pub type Entries = PrimaryMap<ShapeId, UnitEntryId>;

pub fn add_all(unit: &mut Unit, shapes: &PrimaryMap<ShapeId, Shape>) -> Entries {
    let entries: Entries = shapes.values().map(|shape| unit.add(unit.root(), tag(&shape.kind))).collect();
    let index = add(
        unit,
        unit.root(),
        DW_TAG_base_type,
        [(DW_AT_encoding, AttributeValue::Encoding(DW_ATE_signed)), size(8), name("Int64")],
    );
    for (id, shape) in shapes {
        describe(unit, entries[id], shape, &entries, index);
    }
    entries
}

pub type Attribute = (DwAt, AttributeValue);

pub fn add(
    unit: &mut Unit,
    parent: UnitEntryId,
    tag: DwTag,
    attributes: impl IntoIterator<Item = Attribute>,
) -> UnitEntryId {
    let entry = unit.add(parent, tag);
    set(unit, entry, attributes);
    entry
}

pub fn set(unit: &mut Unit, entry: UnitEntryId, attributes: impl IntoIterator<Item = Attribute>) {
    attributes.into_iter().for_each(|(name, value)| unit.get_mut(entry).set(name, value));
}

pub fn name(text: &str) -> Attribute {
    (DW_AT_name, AttributeValue::String(text.replace('\0', "").into()))
}

pub fn of_type(entry: UnitEntryId) -> Attribute {
    (DW_AT_type, AttributeValue::UnitRef(entry))
}

fn size(bytes: u64) -> Attribute {
    (DW_AT_byte_size, AttributeValue::Udata(bytes))
}

fn bounds(low: i64, high: i64) -> [Attribute; 2] {
    [(DW_AT_lower_bound, AttributeValue::Sdata(low)), (DW_AT_upper_bound, AttributeValue::Sdata(high))]
}

fn tag(kind: &ShapeKind) -> DwTag {
    match kind {
        ShapeKind::Integer { .. } | ShapeKind::Char | ShapeKind::Boolean | ShapeKind::Real => DW_TAG_base_type,
        ShapeKind::Enumeration(_) => DW_TAG_enumeration_type,
        ShapeKind::Pointer(_) => DW_TAG_pointer_type,
        ShapeKind::Set { .. } => DW_TAG_set_type,
        ShapeKind::Array { .. } | ShapeKind::DynamicArray { .. } => DW_TAG_array_type,
        ShapeKind::Record(_) => DW_TAG_structure_type,
    }
}

fn describe(unit: &mut Unit, entry: UnitEntryId, shape: &Shape, entries: &Entries, index: UnitEntryId) {
    let is_base = tag(&shape.kind) == DW_TAG_base_type;
    set(unit, entry, shape.name.as_deref().or(is_base.then_some("subrange")).map(name));
    set(unit, entry, (!matches!(shape.kind, ShapeKind::DynamicArray { .. })).then(|| size(shape.size)));
    let encoding = |encoding| [(DW_AT_encoding, AttributeValue::Encoding(encoding))];
    match shape.kind {
        ShapeKind::Integer { signed } => {
            set(unit, entry, encoding(if signed { DW_ATE_signed } else { DW_ATE_unsigned }))
        }
        ShapeKind::Char if shape.size > 1 => set(unit, entry, encoding(DW_ATE_UTF)),
        ShapeKind::Char => set(unit, entry, encoding(DW_ATE_unsigned_char)),
        ShapeKind::Boolean => set(unit, entry, encoding(DW_ATE_boolean)),
        ShapeKind::Real => set(unit, entry, encoding(DW_ATE_float)),
        ShapeKind::Enumeration(ref members) => {
            for (member, value) in members {
                add(unit, entry, DW_TAG_enumerator, [name(member), (DW_AT_const_value, AttributeValue::Sdata(*value))]);
            }
        }
        ShapeKind::Pointer(target) => set(unit, entry, target.map(|target| of_type(entries[target]))),
        ShapeKind::Set { element, low, high } => {
            let members = add(
                unit,
                unit.root(),
                DW_TAG_subrange_type,
                bounds(low, high).into_iter().chain([of_type(entries[element])]),
            );
            set(unit, entry, [of_type(members)]);
        }
        ShapeKind::Array { element, low, high } => {
            set(unit, entry, [of_type(entries[element])]);
            add(unit, entry, DW_TAG_subrange_type, bounds(low, high).into_iter().chain([of_type(index)]));
        }
        ShapeKind::DynamicArray { element } => {
            set(unit, entry, [of_type(entries[element]), (DW_AT_data_location, AttributeValue::Exprloc(elements()))]);
            let range = [
                (DW_AT_lower_bound, AttributeValue::Sdata(0)),
                (DW_AT_upper_bound, AttributeValue::Exprloc(last_index())),
            ];
            add(unit, entry, DW_TAG_subrange_type, range.into_iter().chain([of_type(index)]));
        }
        ShapeKind::Record(ref fields) => {
            for (field, shape, offset) in fields {
                add(
                    unit,
                    entry,
                    DW_TAG_member,
                    [
                        name(field),
                        of_type(entries[*shape]),
                        (DW_AT_data_member_location, AttributeValue::Udata(*offset)),
                    ],
                );
            }
        }
    }
}

/// The address that a dynamic array variable holds.
fn elements() -> Expression {
    let mut expression = Expression::new();
    expression.op(DW_OP_push_object_address);
    expression.op_deref();
    expression
}

/// One less than the length, which for nil is the pointer's own zero.
fn last_index() -> Expression {
    let mut expression = elements();
    expression.op(DW_OP_dup);
    expression.op_constu(0);
    expression.op(DW_OP_eq);
    let if_nil = expression.op_bra();
    expression.op_constu(8);
    expression.op(DW_OP_minus);
    expression.op_deref();
    expression.set_target(if_nil, expression.next_index());
    expression.op_constu(1);
    expression.op(DW_OP_minus);
    expression
}
