//! Abstract values.

use crate::ir::RoutineId;

/// Names a region of memory, or a number that the run does not know. It never changes its meaning.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u32);

/// Names something that happened in a run, for a note.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Moment(pub u32);

impl Moment {
    pub const NONE: Moment = Moment(0);
}

/// `scale * symbol + constant`, which never wraps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term {
    symbol: Id,
    pub scale: i32,
    pub constant: i64,
}

impl Term {
    pub const ZERO: Term = Term::exactly(0);

    pub const fn exactly(constant: i64) -> Term {
        Term { symbol: Id(0), scale: 0, constant }
    }

    pub fn of(symbol: Id) -> Term {
        Term { symbol, scale: 1, constant: 0 }
    }

    fn new(symbol: Id, scale: i32, constant: i64) -> Term {
        if scale == 0 { Term::exactly(constant) } else { Term { symbol, scale, constant } }
    }

    pub fn symbol(self) -> Option<Id> {
        (self.scale != 0).then_some(self.symbol)
    }

    pub fn as_constant(self) -> Option<i64> {
        (self.scale == 0).then_some(self.constant)
    }

    pub fn plus(self, other: Term) -> Option<Term> {
        let symbol = match (self.symbol(), other.symbol()) {
            (Some(a), Some(b)) if a != b => return None,
            (a, b) => a.or(b).unwrap_or(Id(0)),
        };
        Some(Term::new(symbol, self.scale.checked_add(other.scale)?, self.constant.checked_add(other.constant)?))
    }

    pub fn minus(self, other: Term) -> Option<Term> {
        self.plus(other.times(-1)?)
    }

    pub fn times(self, factor: i64) -> Option<Term> {
        let scale = i64::from(self.scale).checked_mul(factor)?.try_into().ok()?;
        Some(Term::new(self.symbol, scale, self.constant.checked_mul(factor)?))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Base {
    Unknown,
    Number,
    /// Zero as a pointer, since that moment.
    Nil(Moment),
    /// What memory holds before anything is stored in it.
    Unset(Moment),
    /// What a global holds at the start. It is never the value of an operand.
    Initial,
    Routine(RoutineId),
    Region(Id),
}

/// A base plus so many bytes. A pointer keeps its base while it passes for an integer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value {
    pub base: Base,
    pub term: Term,
}

impl From<Base> for Value {
    fn from(base: Base) -> Value {
        Value { base, term: Term::ZERO }
    }
}

impl From<Term> for Value {
    fn from(term: Term) -> Value {
        Value { base: Base::Number, term }
    }
}

impl Value {
    pub const UNKNOWN: Value = Value { base: Base::Unknown, term: Term::ZERO };

    pub fn number(value: i64) -> Value {
        Term::exactly(value).into()
    }

    pub fn as_term(self) -> Option<Term> {
        matches!(self.base, Base::Number | Base::Nil(_)).then_some(self.term)
    }

    pub fn as_constant(self) -> Option<i64> {
        self.as_term()?.as_constant()
    }

    pub fn is_zero(self) -> bool {
        self.as_constant() == Some(0)
    }

    pub fn region(self) -> Option<Id> {
        if let Base::Region(id) = self.base { Some(id) } else { None }
    }

    /// Whether any part of its bytes is like the whole.
    pub fn is_uniform(self) -> bool {
        self.is_zero() || matches!(self.base, Base::Unknown | Base::Unset(_) | Base::Initial)
    }

    /// Equal but for the moments.
    pub fn is_like(self, other: Value) -> bool {
        self == other
            || matches!((self.base, other.base), (Base::Unset(_), Base::Unset(_)))
            || self.as_term().is_some() && self.as_term() == other.as_term()
    }
}
