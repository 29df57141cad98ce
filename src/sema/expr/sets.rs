//! Sets: constructors, conversions and operators.

use std::sync::Arc;

use crate::sema::state::checker::Checker;
use crate::sema::tree::*;
use crate::source::{Code, Span};

fn bits(set: &Expr) -> Option<SetBits> {
    if let ExprKind::Const(Value::Set(bits)) = &set.kind { Some(**bits) } else { None }
}

fn constant(bits: SetBits, ty: TypeId, span: Span) -> Expr {
    Expr::plain(ExprKind::Const(Value::Set(Arc::new(bits))), ty, span)
}

/// The part of `low..high` that a set can hold.
fn range_bits(low: i128, high: i128) -> SetBits {
    let mut bits = [0; 4];
    (low.max(0)..=high.min(255)).for_each(|member| bits[member as usize / 64] |= 1 << (member % 64));
    bits
}

fn combine(op: BinaryOp, left: SetBits, right: SetBits) -> SetBits {
    std::array::from_fn(|word| match op {
        BinaryOp::Add => left[word] | right[word],
        BinaryOp::Sub => left[word] & !right[word],
        BinaryOp::Mul => left[word] & right[word],
        _ => left[word] ^ right[word],
    })
}

fn is_subset(part: SetBits, whole: SetBits) -> bool {
    combine(BinaryOp::Sub, part, whole) == [0; 4]
}

impl Checker<'_, '_> {
    fn set_type(&mut self, member: TypeId, size: u64, packing: Option<bool>) -> TypeId {
        let element = if self.types.is_integer(member) { TypeId::BYTE } else { self.host(member) };
        *self.set_types.made.entry((element, size, packing)).or_insert_with(|| {
            let ty =
                self.types.add(Type { is_packed: packing == Some(true), ..Type::new(TypeKind::Set { element }, size) });
            self.set_types.of_either_packing.extend(packing.is_none().then_some(ty));
            ty
        })
    }

    fn packing(&self, set: TypeId) -> Option<bool> {
        let is_free = set == TypeId::EMPTY_SET || !self.is_strict() || self.set_types.of_either_packing.contains(&set);
        (!is_free).then_some(self.types[set].is_packed)
    }

    /// Whether both are sets, and can be combined.
    pub(super) fn sets_agree(&self, a: TypeId, b: TypeId) -> bool {
        let (Some(x), Some(y)) = (self.types.set_element(a), self.types.set_element(b)) else { return false };
        let is_packed_alike = self.packing(a).zip(self.packing(b)).is_none_or(|(a, b)| a == b);
        is_packed_alike && (x == TypeId::VOID || y == TypeId::VOID || self.types.class(x) == self.types.class(y))
    }

    pub(super) fn set_constructor(&mut self, members: Vec<Member>, span: Span) -> Expr {
        let narrow =
            |bound: Expr| if self.types.is_wide_char(bound.ty) { self.wrap_to(bound, TypeId::CHAR) } else { bound };
        let members: Vec<_> =
            members.into_iter().map(|it| Member { low: narrow(it.low), high: it.high.map(narrow) }).collect();
        let Some(first) = members.first().map(|member| member.low.ty) else {
            return constant([0; 4], TypeId::EMPTY_SET, span);
        };
        let (mut folded, mut highest) = (Some([0; 4]), 0);
        for Member { low, high } in &members {
            let high = high.as_ref().unwrap_or(low);
            for bound in [low, high] {
                if self.types.class(bound.ty).is_none() {
                    return self.wrong_kind(bound, "an integer, a character or a member of an enumeration in a set");
                } else if self.types.class(bound.ty) != self.types.class(first) {
                    return self.wrong_kind(bound, "a value of the same type as the set's first member");
                }
            }
            let range = self.ordinal_value(low).zip(self.ordinal_value(high));
            let fitting = range.filter(|&(low, high)| low > high || low >= 0 && high <= 255);
            folded = folded.zip(fitting).map(|(bits, (low, high))| combine(BinaryOp::Add, bits, range_bits(low, high)));
            highest =
                highest.max(self.ordinal_value(high).or(self.types.ordinal(high.ty).map(|ty| ty.high)).unwrap_or(0));
        }
        let ty = self.set_type(first, if highest < 32 { 4 } else { 32 }, None);
        match folded {
            Some(bits) => constant(bits, ty, span),
            None => self.node(ExprKind::SetOf(members), ty, span),
        }
    }

    pub(super) fn convert_set(&mut self, value: Expr, to: TypeId) -> Expr {
        let span = value.span;
        let bounds = self.types.set_element(to).and_then(|element| self.types.ordinal(element));
        let allowed = bounds.map_or([0; 4], |bounds| range_bits(bounds.low, bounds.high));
        if bits(&value).is_some_and(|bits| !is_subset(bits, allowed)) {
            self.warn(Code::OutOfRange.at(span, format!("{} cannot hold all of these members", self.describe(to))));
        } else if value.is_constant() {
            return self.resize_set(value, to);
        }
        if self.is_strict() {
            return self.node(ExprKind::Convert(Conversion::Set, Box::new(value)), to, span);
        }
        self.resize_set(value, to)
    }

    fn resize_set(&self, value: Expr, to: TypeId) -> Expr {
        let room = range_bits(0, 8 * i128::from(self.types[to].size) - 1);
        match bits(&value) {
            Some(bits) => constant(combine(BinaryOp::Mul, bits, room), to, value.span),
            None if value.ty == to => value,
            None => value.converted(Conversion::Set, to),
        }
    }

    /// Both sets in a type that holds either.
    fn unify_sets(&mut self, left: Expr, right: Expr) -> (Expr, Expr) {
        if left.ty == right.ty {
            return (left, right);
        }
        let named = if left.ty == TypeId::EMPTY_SET { right.ty } else { left.ty };
        let member = self.types.set_element(named).unwrap_or(TypeId::BYTE);
        let size = self.types[left.ty].size.max(self.types[right.ty].size);
        let ty = self.set_type(member, size, self.packing(left.ty).or(self.packing(right.ty)));
        (self.resize_set(left, ty), self.resize_set(right, ty))
    }

    pub(super) fn combine_sets(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let (left, right) = self.unify_sets(left, right);
        match (bits(&left), bits(&right)) {
            (Some(a), Some(b)) => constant(combine(op, a, b), left.ty, left.span),
            _ => Expr::binary(op, left, right),
        }
    }

    pub(super) fn compare_sets(&mut self, op: CompareOp, left: Expr, right: Expr) -> Expr {
        let (left, right) = self.unify_sets(left, right);
        let (Some(a), Some(b)) = (bits(&left), bits(&right)) else { return Expr::compare(op, left, right) };
        let holds = match op {
            CompareOp::Le => is_subset(a, b),
            CompareOp::Ge => is_subset(b, a),
            _ => (a == b) == (op == CompareOp::Eq),
        };
        Expr::boolean(holds, left.span)
    }

    pub(super) fn can_be_member(&self, member: TypeId, set: TypeId) -> bool {
        let class = self.types.class(member);
        let fits = |element| element == TypeId::VOID || self.types.are_comparable(element, member);
        class.is_some() && self.types.set_element(set).is_some_and(fits)
    }

    pub(super) fn membership(&mut self, member: Expr, set: Expr, span: Span) -> Expr {
        match (self.ordinal_value(&member), bits(&set)) {
            (Some(value), Some(bits)) => {
                Expr::boolean(combine(BinaryOp::Mul, bits, range_bits(value, value)) != [0; 4], span)
            }
            _ => self.node(ExprKind::In(Box::new(member), Box::new(set)), TypeId::BOOLEAN, span),
        }
    }
}
