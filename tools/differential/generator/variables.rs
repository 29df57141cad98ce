//! Declares variables, gives them their first values, and adds their last to the checksum.

use super::places::{Home, Place, first_global};
use super::types::{ArrayKind, Type};
use super::{Counter, Generator, Group, literal};

/// A variable, and the group of the lines that declare, set and sum it.
pub type Declared = (Place, Group);

impl Generator {
    pub fn declare_types(&mut self) {
        for (ty, _) in self.palette.types.clone() {
            let link = if ty == self.palette.node { "Link = ^Node; " } else { "" };
            if let Some(definition) = ty.definition() {
                self.optional(|this| this.declare(format!("type {link}{} = {definition};", ty.name())));
            }
        }
    }

    pub fn declare_globals(&mut self) -> Vec<Declared> {
        let mut globals: Vec<Declared> = Vec::new();
        for (ty, count) in self.palette.types.clone() {
            for _ in 0..count {
                let is_first = globals.iter().all(|(global, _)| global.ty != ty);
                let name = if is_first { first_global(&ty) } else { self.name("g") };
                // The main block may free a dynamic array's elements.
                let home = if ty.is_plain() { Home::Global } else { Home::Borrowed };
                globals.push(self.declare_variable(name, &ty, home));
            }
        }
        if self.has_cell_pointers() {
            let loan =
                self.declare_variable("loan".into(), &Type::Integer(self.palette.cell).pointer(), Home::Borrowed);
            globals.push(loan);
        }
        self.optional(|this| {
            let (name, value) = (this.temporary("near", "LongInt"), this.between(0, 4));
            this.line(format!("{name} := zero + {value};"));
            this.scope.counters.push(Counter { name, low: 0, high: 4 });
        });
        self.optional(|this| this.declare("var chars: AnsiString; short: string[9]; members: set of 0..63;".into()));
        globals
    }

    pub fn has_cell_pointers(&self) -> bool {
        let pointer = Type::Integer(self.palette.cell).pointer();
        self.palette.types.iter().any(|(ty, _)| *ty == pointer)
    }

    pub fn declare_locals(&mut self, home: Home) -> Vec<Declared> {
        let mut types = self.palette.passable();
        types.retain(|ty| ty.size() < 100);
        let declare = |_| {
            let ty = if self.one_in(2) { Type::Integer(self.integer_type()) } else { self.pick(&types) };
            let name = self.name("v");
            self.declare_variable(name, &ty, home)
        };
        (0..2).map(declare).collect()
    }

    fn declare_variable(&mut self, name: String, ty: &Type, home: Home) -> Declared {
        let place = Place { text: name, ty: ty.clone(), home };
        let group = self.new_group();
        self.in_group(group, |this| {
            this.declare(format!("var {}: {};", place.text, ty.name()));
            let text = if this.frame.level > 0 {
                format!("{} := {}", place.text, this.value(ty, false))
            } else {
                this.initialization(&place.text, ty)
            };
            this.line(text + ";");
            this.frame.cost += ty.size();
        });
        self.scope.variables.push(place.clone());
        (place, group)
    }

    /// A statement that sets all of a global variable.
    fn initialization(&mut self, place: &str, ty: &Type) -> String {
        match ty {
            Type::Integer(integer) if self.one_in(5) && !place.ends_with(']') => {
                format!("{place} := {}", literal(self.constant().clamp(integer.low(), integer.high())))
            }
            Type::Integer(integer) => format!("{place} := {}(Next)", integer.name),
            Type::Real(_) => format!("{place} := SmallInt(Next)"),
            Type::Array(array) => {
                let index = self.temporary("i", "LongInt");
                let element = self.initialization(&format!("{place}[{index}]"), &array.element);
                let each = format!("for {index} := {} to {} do {element}", array.low, array.low + array.length - 1);
                match array.kind {
                    ArrayKind::Dynamic => format!("begin SetLength({place}, {}); {each} end", array.length),
                    _ => each,
                }
            }
            Type::Record(record) => {
                let fields = record.fields.iter().take(if record.is_overlay { 1 } else { usize::MAX });
                let parts: Vec<_> =
                    fields.map(|(name, ty)| self.initialization(&format!("{place}.{name}"), ty)).collect();
                format!("begin {} end", parts.join("; "))
            }
            Type::Pointer(_) | Type::Link => {
                let target = self.palette.target(ty).expect("it is a pointer");
                format!("{place} := @{}", self.place_of(&target, true).text)
            }
        }
    }

    pub fn mix_all(&mut self, variables: &[Declared]) {
        for (place, group) in variables {
            self.in_group(*group, |this| {
                this.optional(|this| {
                    let text = this.mixing(&place.text, &place.ty);
                    this.line(text + ";");
                    this.frame.cost += place.ty.size();
                })
            });
        }
    }

    /// A statement that adds a place to the checksum.
    pub fn mixing(&mut self, place: &str, ty: &Type) -> String {
        match ty {
            Type::Integer(_) => format!("Mix(Int64({place}))"),
            Type::Real(_) => format!("MixReal({place})"),
            Type::Array(array) => {
                let index = self.temporary("i", "LongInt");
                let element = self.mixing(&format!("{place}[{index}]"), &array.element);
                format!("for {index} := {} to {} do {element}", array.low, array.low + array.length - 1)
            }
            Type::Record(record) => {
                let fields = record.fields.iter().take(if record.is_overlay { 1 } else { usize::MAX });
                let parts: Vec<_> = fields.map(|(name, ty)| self.mixing(&format!("{place}.{name}"), ty)).collect();
                format!("begin {} end", parts.join("; "))
            }
            Type::Pointer(target) if target.size() == 1 => self.mixing(&format!("{place}^"), target),
            Type::Pointer(target) => {
                self.mixing(&format!("{place}^[1]"), &target.as_array().expect("it is long").element)
            }
            Type::Link => format!("Mix(Int64({place}^.value xor {place}^.next^.aim^))"),
        }
    }
}
