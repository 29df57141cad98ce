//! Integer, real and Boolean expressions, none with a side effect.

use super::places::Place;
use super::types::{INTEGERS, Integer, QWORD, SMALL_INT, Type};
use super::{Generator, literal};

/// An integer expression that can stand as an operand.
#[derive(Clone)]
pub struct Term {
    pub text: String,
    /// Its magnitude is likely to be below two to this power. Only the chance of an overflow depends on that.
    pub bits: u32,
}

impl Term {
    fn constant(value: i64) -> Term {
        Term { text: literal(value), bits: 64 - value.unsigned_abs().leading_zeros() }
    }

    /// A `QWord` is read as an `Int64`, since the two do not mix.
    pub fn of(text: String, ty: Integer) -> Term {
        Term { text: if ty == QWORD { format!("Int64({text})") } else { text }, bits: ty.bits }
    }

    /// Free Pascal may compute a dividend in 32 bits if the quotient needs no more, unless a call hides it.
    pub fn as_dividend(&self) -> String {
        if self.text.starts_with('(') { format!("Wide({})", self.text) } else { self.text.clone() }
    }

    fn cast(self, ty: Integer) -> Term {
        Term::of(format!("{}({})", ty.name, self.text), ty)
    }
}

pub const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];
const DIVISORS: [i64; 16] =
    [1, 2, 3, 4, 5, 7, 8, 10, 16, 100, 255, 641, 65_536, 1_000_000_007, 4_294_967_296, 6_000_000_000_000_000_001];

impl Generator {
    pub fn integer_type(&mut self) -> Integer {
        if self.one_in(2) { self.palette.cell } else { self.pick(&INTEGERS) }
    }

    /// Small, or near a power of two.
    pub fn constant(&mut self) -> i64 {
        if !self.one_in(4) {
            return self.between(-3, 12);
        }
        let power = 1i64 << self.pick(&[4, 7, 8, 15, 16, 31, 32, 40, 63]);
        let sign = self.pick(&[1, 1, -1]);
        power.wrapping_mul(sign).wrapping_add(self.between(-2, 1))
    }

    /// An expression that can be assigned to the type, seldom failing a check.
    pub fn fitting(&mut self, ty: Integer, depth: u32) -> String {
        if self.one_in(7) {
            return literal(self.constant().clamp(ty.low(), ty.high()));
        }
        let term = self.varying(depth);
        self.fit(term, ty)
    }

    pub fn fit(&mut self, term: Term, ty: Integer) -> String {
        let fits = ty.is_signed && term.bits < ty.bits;
        match self.between(0, 3) {
            _ if fits || !self.is_checked => term.text,
            0 => format!("{} and {}", term.text, ty.high()),
            _ => format!("{}({})", ty.name, term.text),
        }
    }

    fn operand(&mut self, depth: u32) -> Term {
        if self.one_in(3) { Term::constant(self.constant()) } else { self.varying(depth) }
    }

    /// An expression that is not a constant, and so cannot fail at compile time.
    pub fn varying(&mut self, depth: u32) -> Term {
        if depth == 0 || self.one_in(5) {
            return self.leaf(depth);
        }
        let left = self.varying(depth - 1);
        match self.between(0, 15) {
            0..=7 => {
                let right = self.operand(depth - 1);
                let operator = self.pick(&["+", "+", "-", "-", "*", "*", "and", "or", "xor"]);
                if self.one_in(4) { self.binary(right, operator, left) } else { self.binary(left, operator, right) }
            }
            8..=10 => self.division(left),
            11 => self.shift(left),
            12 => self.unary(left),
            13 => left.cast(self.integer_type()),
            14 => Term { text: format!("Ord({})", self.condition(depth - 1)), bits: 1 },
            _ => self.pure_call().unwrap_or(left),
        }
    }

    fn leaf(&mut self, depth: u32) -> Term {
        if let Some(counter) = self.scope.counters.last().cloned().filter(|_| self.one_in(3)) {
            let counter = if self.one_in(2) { counter } else { self.pick(&self.scope.counters.clone()) };
            let bits = Term::constant(counter.low).bits.max(Term::constant(counter.high).bits);
            return Term { text: counter.name, bits };
        }
        // Even the deepest operands should often step with a loop.
        let depth = if self.frame.repeats > 1 && self.one_in(2) { depth.max(1) } else { depth };
        let place = self.find_place(depth, |place| place.ty.is_number());
        match place.map(|place| self.perhaps_punned(place)) {
            Some(Place { text, ty: Type::Integer(ty), .. }) => Term::of(text, ty),
            Some(Place { text, .. }) => Term { text: format!("{}({text})", self.pick(&["Trunc", "Round"])), bits: 20 },
            None => Term { text: "zero".into(), bits: 1 },
        }
    }

    pub fn binary(&mut self, left: Term, operator: &str, right: Term) -> Term {
        let bits = if operator == "*" { left.bits + right.bits } else { left.bits.max(right.bits) + 1 };
        if bits > 62 && self.is_checked {
            return self.binary(left.cast(SMALL_INT), operator, right.cast(SMALL_INT));
        }
        // The sum or product of two unsigned operands is a QWord, which no check lets meet a negative number.
        let left = if self.is_checked { format!("Int64({})", left.text) } else { left.text };
        Term { text: format!("({left} {operator} {})", right.text), bits: bits.min(64) }
    }

    fn division(&mut self, dividend: Term) -> Term {
        let (text, bits) = (dividend.as_dividend(), dividend.bits);
        let operator = self.pick(&["div", "mod"]);
        let size = if self.one_in(4) { self.constant().saturating_abs().max(2) } else { self.pick(&DIVISORS) };
        let text = match self.between(0, 7) {
            0 => format!("({text} {operator} (LongInt({} and 15) + 1))", self.leaf(0).text),
            1 => format!("(Int64({text}) {operator} (-2 - LongInt({} and 7)))", self.leaf(0).text),
            2 => return Term { text: format!("Int64(QWord({text}) {operator} {size})"), bits: 64 },
            3 if size > 1 => format!("(Int64({text}) {operator} (-{size}))"),
            3 => format!("(LongInt({text}) {operator} Int64(-1))"),
            _ => format!("({text} {operator} {size})"),
        };
        Term { text, bits }
    }

    fn shift(&mut self, value: Term) -> Term {
        let (ty, width) = self.pick(&[("Int64", 64), ("Int64", 64), ("LongWord", 32)]);
        let count = match self.between(0, 3) {
            0 => format!("({} and {})", self.leaf(0).text, width - 1),
            1 => self.between(0, width - 1).to_string(),
            _ => self.between(1, 4).to_string(),
        };
        let text = match self.pick(&["shl", "shr", "sar"]) {
            "sar" => format!("SarInt64(Int64({}), {count})", value.text),
            operator => format!("Int64({ty}({}) {operator} {count})", value.text),
        };
        Term { text, bits: 64 }
    }

    fn unary(&mut self, value: Term) -> Term {
        let value = if self.is_checked && value.bits > 31 { value.cast(SMALL_INT) } else { value };
        let (function, bits) = self.pick(&[("-", value.bits), ("not ", value.bits), ("Abs", value.bits), ("Sqr", 62)]);
        Term { text: format!("({function}(Int64({})))", value.text), bits }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        if let Some(earlier) = self.try_pick(&self.scope.conditions.clone()).filter(|_| self.one_in(4)) {
            return earlier;
        }
        let relation = self.pick(&RELATIONS);
        match self.between(0, 15) {
            0..=2 if depth > 0 => {
                let (left, right) = (self.condition(depth - 1), self.condition(depth - 1));
                format!("({left}) {} ({right})", self.pick(&["and", "or", "and not", "xor"]))
            }
            3 => "flag".into(),
            4 | 5 => format!("Odd({})", self.varying(depth).text),
            6 => format!("{} {relation} {}", self.real_leaf(), self.real_leaf()),
            7 => format!("QWord({}) {relation} QWord({})", self.varying(depth).text, self.leaf(0).text),
            8 => format!("Byte({}) in [0, 3..{}, 200..255]", self.varying(depth).text, self.between(3, 130)),
            9 if self.has_cell_pointers() => {
                let pointer = Type::Integer(self.palette.cell).pointer();
                format!("{} = {}", self.place_of(&pointer, false).text, self.value(&pointer, false))
            }
            _ => format!("Int64({}) {relation} {}", self.varying(depth).text, self.operand(0).text),
        }
    }

    /// Its magnitude is at most 2^16, as is that of every real variable.
    pub fn real(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.real_leaf();
        }
        let (left, right) = (self.real(depth - 1), self.real_leaf());
        self.real_operation(&left, &right)
    }

    pub fn real_operation(&mut self, left: &str, right: &str) -> String {
        match self.between(0, 8) {
            0 | 1 => format!("(({left} + {right}) * 0.5)"),
            2 => format!("({left} * 0.75 - {right} * 0.25)"),
            3 => format!("({left} * {right} / 65536.0)"),
            4 => format!("({left} / (Abs({right}) + 1.0))"),
            5 => format!("Sqrt(Abs({left}))"),
            6 => format!("(-{left})"),
            7 => format!("({left} / 3.0 + {})", self.pick(&["0.0", "1.5", "1024.0"])),
            _ => left.into(),
        }
    }

    fn real_leaf(&mut self) -> String {
        let place = self.find_place(1, |place| matches!(place.ty, Type::Real(_))).filter(|_| !self.one_in(4));
        place.map_or_else(|| format!("AsReal(SmallInt({}))", self.leaf(0).text), |place| place.text)
    }
}
