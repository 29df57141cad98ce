//! Chooses variables, their parts, and what they point to.
//!
//! No pointer dangles, because only a routine's own variables may be given an address that does not last for ever.

use super::types::{INTEGERS, POOL_SLACK, Type};
use super::{Generator, literal, plus};

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    /// It lasts for ever, and so does all that it points to.
    Global,
    /// In the frame of the routine at this level.
    Local(usize),
    /// Anywhere, for as long as the present routine runs.
    Borrowed,
}

#[derive(Clone)]
pub struct Place {
    pub text: String,
    pub ty: Type,
    pub home: Home,
}

const ATTEMPTS: usize = 40;

impl Generator {
    /// A place that is `wanted`, with subscripts nested at most `depth` deep. They are constants if that is 0.
    pub fn find_place(&mut self, depth: u32, wanted: impl Fn(&Place) -> bool) -> Option<Place> {
        (0..ATTEMPTS).find_map(|_| {
            let mut place = self.variable()?;
            loop {
                let is_leaf = place.ty.is_number();
                if wanted(&place) && (is_leaf || !self.one_in(4)) {
                    return Some(place);
                }
                place = self.part(&place, depth)?;
            }
        })
    }

    /// The latest declarations are the likeliest.
    fn variable(&mut self) -> Option<Place> {
        let count = self.scope.variables.len() as i64;
        let first = if self.one_in(2) { 0 } else { (count - 5).max(0) };
        (count > 0).then(|| self.between(first, count - 1)).map(|index| self.scope.variables[index as usize].clone())
    }

    fn part(&mut self, whole: &Place, depth: u32) -> Option<Place> {
        let Place { text, ty, home } = whole;
        let (text, ty, home) = match ty {
            Type::Integer(_) | Type::Real(_) => return None,
            Type::Array(array) if Some(ty) == self.palette.pool.as_ref() && !self.one_in(4) => {
                let start = self.between(0, POOL_SLACK).min(self.between(0, POOL_SLACK));
                (format!("PRow(@{text}[{}])^", array.low + start), self.palette.row.clone(), *home)
            }
            Type::Array(array) => {
                (format!("{text}[{}]", self.subscript(array.low, array.length, depth)), array.element.clone(), *home)
            }
            Type::Record(record) => {
                let (field, ty) = self.pick(&record.fields);
                (format!("{text}.{field}"), ty, *home)
            }
            Type::Pointer(_) | Type::Link => {
                let home = if *home == Home::Global { Home::Global } else { Home::Borrowed };
                (format!("{text}^"), self.palette.target(ty)?, home)
            }
        };
        Some(Place { text, ty, home })
    }

    pub fn subscript(&mut self, low: i64, length: i64, depth: u32) -> String {
        let mut counters = self.scope.counters.clone();
        counters.retain(|counter| counter.high - counter.low < length);
        if depth == 0 || self.one_in(4) {
            return (low + self.between(0, length.min(3) - 1)).to_string();
        }
        if let Some(counter) = self.try_pick(&counters).filter(|_| !self.one_in(4)) {
            let (name, width) = (&counter.name, counter.high - counter.low);
            let from_zero =
                if counter.low == 0 { name.clone() } else { format!("({name} - {})", literal(counter.low)) };
            let stride = if width * 3 < length && self.one_in(3) { self.between(2, 3) } else { 1 };
            let start = low + self.between(0, (length - 1 - width * stride).min(3));
            return match stride {
                1 if self.one_in(5) => format!("{} - {from_zero}", start + width),
                1 if counter.low.unsigned_abs() < 1000 => plus(name, start - counter.low),
                _ => plus(&format!("{stride} * {from_zero}"), start),
            };
        }
        let value = self.varying(depth - 1).text;
        if self.one_in(3) {
            plus(&format!("Int64(Word({value})) mod {length}"), low)
        } else {
            plus(&format!("LongInt({value} and {})", (1 << length.ilog2()) - 1), low)
        }
    }

    pub fn is_own(&self, place: &Place) -> bool {
        place.home == Home::Local(self.frame.level)
    }

    /// A place that the routine may assign.
    pub fn find_target(&mut self, depth: u32, wanted: impl Fn(&Type) -> bool) -> Option<Place> {
        let (is_pure, own) = (self.frame.is_pure, Home::Local(self.frame.level));
        self.find_place(depth, |place| wanted(&place.ty) && (!is_pure || place.home == own))
    }

    /// Now and then, some of an integer's bytes under another type.
    pub fn perhaps_punned(&mut self, place: Place) -> Place {
        let Type::Integer(whole) = place.ty else { return place };
        let part = self.pick(&INTEGERS);
        if part.bits > whole.bits || !self.one_in(12) {
            return place;
        }
        let index = self.between(0, i64::from(whole.bits / part.bits) - 1);
        let text = format!("(P{}(@{}) + {index})^", part.name, place.text);
        Place { text, ty: Type::Integer(part), home: place.home }
    }

    /// A place of this type, which must be one that has global variables.
    pub fn place_of(&mut self, ty: &Type, must_last: bool) -> Place {
        let found = self.find_place(1, |place| place.ty == *ty && (!must_last || place.home == Home::Global));
        found.unwrap_or_else(|| Place { text: first_global(ty), ty: ty.clone(), home: Home::Global })
    }

    /// An expression to assign to a place of this type. With `must_last`, all that it points to lasts for ever.
    pub fn value(&mut self, ty: &Type, must_last: bool) -> String {
        match (ty, self.palette.target(ty)) {
            (Type::Integer(integer), _) => self.fitting(*integer, 2),
            (Type::Real(_), _) => self.real(2),
            (_, Some(target)) if !self.one_in(3) => format!("@{}", self.place_of(&target, must_last).text),
            _ => self.place_of(ty, must_last && ty.holds_pointers()).text,
        }
    }
}

pub fn first_global(ty: &Type) -> String {
    format!("a{}", ty.name())
}
