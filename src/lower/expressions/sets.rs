//! Sets, worked on as one or four 64-bit operands.

use smallvec::{SmallVec, smallvec};

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Comparison, Fault, Test, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::Intent;
use crate::lower::survey::effects::{has_effects, is_same};
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::scalar;
use crate::sema::tree::{self, CompareOp, Conversion, Expr, ExprKind, Member, SetBits, TypeId, TypeKind, Value};

type Words = SmallVec<[Operand; 4]>;

impl<'a> Emitter<'a, '_> {
    pub fn is_set(&self, ty: TypeId) -> bool {
        matches!(self.types.kind(ty), TypeKind::Set { .. })
    }

    fn word_count(&self, ty: TypeId) -> usize {
        self.types[ty].size.div_ceil(8) as usize
    }

    /// The values that the type's bytes have bits for.
    fn capacity(&self, ty: TypeId) -> Range {
        Range::new(0, self.types[ty].size * 8 - 1)
    }

    pub fn set_words(&mut self, expr: &'a Expr) -> Words {
        let count = self.word_count(expr.ty);
        self.at(expr.span, |this| match &expr.kind {
            ExprKind::Const(Value::Set(bits)) => bits[..count].iter().map(|&word| Int(word as i64)).collect(),
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (this.set_words(left), this.set_words(right));
                left.into_iter().zip(right).map(|(left, right)| this.combine_words(*op, left, right)).collect()
            }
            ExprKind::SetOf(members) => {
                let mut words = smallvec![Int(0); count];
                members.iter().for_each(|member| this.add_member(&mut words, member, expr.checks.range));
                this.cut_to(expr.ty, words)
            }
            ExprKind::Convert(Conversion::Set, operand) => {
                let words = this.set_words(operand);
                if expr.checks.range {
                    this.require_members_of(expr.ty, &words);
                }
                this.cut_to(expr.ty, words)
            }
            _ if count == 1 => smallvec![this.value(expr)],
            _ => {
                let address = this.address(expr, Intent::Read);
                (0..count).map(|word| this.out.load(Type::I64, address.plus(8 * word as i64))).collect()
            }
        })
    }

    pub fn store_set(&mut self, address: Address, words: &[Operand]) {
        for (position, &word) in words.iter().enumerate() {
            self.out.store(Type::I64, address.plus(8 * position as i64), word);
        }
    }

    fn cut_to(&mut self, ty: TypeId, mut words: Words) -> Words {
        words.resize(self.word_count(ty), Int(0));
        if let Some(narrow) = scalar(self.types, ty).filter(|&narrow| narrow != Type::I64) {
            words[0] = self.out.wrap(words[0], narrow, self.out.watermark());
        }
        words
    }

    fn combine_words(&mut self, op: tree::BinaryOp, left: Operand, right: Operand) -> Operand {
        match op {
            tree::BinaryOp::Add => self.out.integer(BinaryOp::Or, left, right),
            tree::BinaryOp::Mul => self.out.integer(BinaryOp::And, left, right),
            tree::BinaryOp::Sub => self.without(left, right),
            _ => self.out.integer(BinaryOp::Xor, left, right),
        }
    }

    fn without(&mut self, word: Operand, removed: Operand) -> Operand {
        let kept = self.out.integer(BinaryOp::Xor, removed, Int(-1));
        self.out.integer(BinaryOp::And, word, kept)
    }

    fn union(&mut self, words: impl IntoIterator<Item = Operand>) -> Operand {
        words.into_iter().fold(Int(0), |union, word| self.out.integer(BinaryOp::Or, union, word))
    }

    /// The bits of the word at `position` that stand for values below `end`.
    fn bits_below(&mut self, end: Operand, position: usize) -> Operand {
        let count = self.out.add(end, -64 * position as i64);
        let count = self.out.integer(BinaryOp::Max, count, Int(0));
        let next_bit = self.out.integer(BinaryOp::Shl, Int(1), count);
        let some = self.out.add(next_bit, -1);
        self.out.select(test(Comparison::Lt, count, Int(64)), some, Int(-1))
    }

    fn add_member(&mut self, words: &mut Words, member: &'a Member, is_checked: bool) {
        let (low, possible) = (self.value(&member.low), Range::possible(self.types, &member.low));
        let Some(high) = &member.high else {
            if is_checked {
                self.require_range(Fault::Range, low, possible, Range::new(0, 255));
            }
            let bit = self.out.integer(BinaryOp::Shl, Int(1), low);
            let home = self.out.integer(BinaryOp::Shr, low, Int(6));
            for (position, word) in words.iter_mut().enumerate() {
                let bit = self.out.select(test(Comparison::Eq, home, Int(position as i64)), bit, Int(0));
                *word = self.out.integer(BinaryOp::Or, *word, bit);
            }
            return;
        };
        let high = self.value(high);
        if is_checked {
            for bound in [low, high] {
                let bound = self.out.select(test(Comparison::Le, low, high), bound, Int(0));
                self.out.require_within(Fault::Range, bound, Int(0), Int(255));
            }
        }
        let end = self.out.add(high, 1);
        for (position, word) in words.iter_mut().enumerate() {
            let (up_to, before) = (self.bits_below(end, position), self.bits_below(low, position));
            let run = self.without(up_to, before);
            *word = self.out.integer(BinaryOp::Or, *word, run);
        }
    }

    fn require_members_of(&mut self, ty: TypeId, words: &[Operand]) {
        let TypeKind::Set { element } = *self.types.kind(ty) else { return };
        let bounds = Range::of_type(self.types, element);
        let mut strays = Words::new();
        for (position, &word) in words.iter().enumerate() {
            let allowed =
                (0..64).filter(|bit| bounds.contains(64 * position as i64 + bit)).fold(0, |mask, bit| mask | 1 << bit);
            strays.push(self.without(word, Int(allowed)));
        }
        let strays = self.union(strays);
        self.out.require(Fault::Range, test(Comparison::Eq, strays, Int(0)));
    }

    pub fn compare_sets(&mut self, op: CompareOp, left: &'a Expr, right: &'a Expr) -> Test {
        let (left, right) = (self.set_words(left), self.set_words(right));
        let difference = |(left, right)| match op {
            CompareOp::Le | CompareOp::Lt => self.without(left, right),
            CompareOp::Ge | CompareOp::Gt => self.without(right, left),
            CompareOp::Eq | CompareOp::Ne => self.out.integer(BinaryOp::Xor, left, right),
        };
        let differences: Words = left.into_iter().zip(right).map(difference).collect();
        test(if op == CompareOp::Ne { Comparison::Ne } else { Comparison::Eq }, self.union(differences), Int(0))
    }

    pub fn membership(&mut self, member: &'a Expr, set: &'a Expr) -> Test {
        let (value, possible) = (self.value(member), Range::possible(self.types, member));
        let found = match &set.kind {
            ExprKind::Const(Value::Set(bits)) if let Some((low, high)) = only_run(bits) => {
                return test(Comparison::BelowEq, self.out.add(value, -low), Int(high - low));
            }
            ExprKind::SetOf(members) => {
                let matches: Vec<_> = members.iter().map(|member| self.matches_member(value, member)).collect();
                self.union(matches)
            }
            _ => self.bit_of(set, value, possible),
        };
        test(Comparison::Ne, found, Int(0))
    }

    fn matches_member(&mut self, value: Operand, member: &'a Member) -> Operand {
        let low = self.value(&member.low);
        let Some(high) = &member.high else { return self.out.compare(test(Comparison::Eq, value, low)) };
        let high = self.value(high);
        let is_above = self.out.compare(test(Comparison::Ge, value, low));
        let is_below = self.out.compare(test(Comparison::Le, value, high));
        self.out.integer(BinaryOp::And, is_above, is_below)
    }

    /// One if the set holds the value, and else zero.
    fn bit_of(&mut self, set: &'a Expr, value: Operand, possible: Range) -> Operand {
        let count = self.word_count(set.ty);
        let word = if count == 1 {
            self.value(set)
        } else {
            let address = self.address(set, Intent::Read);
            let address = self.word_of(address, value);
            self.out.load(Type::I64, address)
        };
        let last = 64 * count as i64 - 1;
        let is_in_range = if possible.is_within(Range::new(0, last)) {
            Int(1)
        } else {
            self.out.compare(test(Comparison::BelowEq, value, Int(last)))
        };
        let shifted = self.out.integer(BinaryOp::Shr, word, value);
        self.out.integer(BinaryOp::And, shifted, is_in_range)
    }

    /// The word of a large set that has the value's bit. It lies within the set whatever the value.
    fn word_of(&mut self, set: Address, value: Operand) -> Address {
        let byte = self.out.integer(BinaryOp::Shr, value, Int(3));
        let offset = self.out.integer(BinaryOp::And, byte, Int(24));
        self.out.indexed(set, offset)
    }

    /// `Include` or `Exclude`.
    pub fn change_member(&mut self, set: &'a Expr, member: &'a Expr, is_included: bool, is_checked: bool) {
        let (value, place) = (self.value(member), self.place(set, Intent::Store));
        if is_checked {
            self.require_range(Fault::Range, value, Range::possible(self.types, member), self.capacity(set.ty));
        }
        let bit = self.out.integer(BinaryOp::Shl, Int(1), value);
        let op = if is_included { tree::BinaryOp::Add } else { tree::BinaryOp::Sub };
        if let Some(narrow) = scalar(self.types, set.ty) {
            self.write_with(place, |this| {
                let (mark, old) = (this.out.watermark(), this.read(place));
                let new = this.combine_words(op, old, bit);
                if is_included && narrow != Type::I64 { this.out.wrap(new, narrow, mark) } else { new }
            });
        } else {
            let address = self.word_of(place.address(), value);
            let old = self.out.load(Type::I64, address);
            let new = self.combine_words(op, old, bit);
            self.out.store(Type::I64, address, new);
        }
    }

    /// Lowers `s := s + [x]` and `s := s - [x]` on a large set to a change of one word. Returns whether it did.
    pub fn assign_one_member(&mut self, target: &'a Expr, value: &'a Expr) -> bool {
        let ExprKind::Binary(op @ (tree::BinaryOp::Add | tree::BinaryOp::Sub), left, right) = &value.kind else {
            return false;
        };
        let ExprKind::SetOf(members) = &right.kind else { return false };
        let [Member { low: member, high: None }] = &members[..] else { return false };
        let applies = self.word_count(target.ty) > 1 && is_same(target, left) && !has_effects(member);
        if applies {
            self.change_member(target, member, *op == tree::BinaryOp::Add, right.checks.range);
        }
        applies
    }
}

/// The bounds of a set whose members are consecutive.
fn only_run(bits: &SetBits) -> Option<(i64, i64)> {
    let mut members = (0..256).filter(|&value| bits[value as usize / 64] >> (value % 64) & 1 == 1);
    let low = members.next()?;
    let high = members.next_back().unwrap_or(low);
    (i64::from(bits.iter().map(|word| word.count_ones()).sum::<u32>()) == high - low + 1).then_some((low, high))
}
