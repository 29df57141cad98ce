//! The types of a generated program.

use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub struct Integer {
    pub name: &'static str,
    pub bits: u32,
    pub is_signed: bool,
}

const fn integer(name: &'static str, bits: u32, is_signed: bool) -> Integer {
    Integer { name, bits, is_signed }
}

pub const BYTE: Integer = integer("Byte", 8, false);
pub const SMALL_INT: Integer = integer("SmallInt", 16, true);
pub const LONG_INT: Integer = integer("LongInt", 32, true);
pub const INT64: Integer = integer("Int64", 64, true);
pub const QWORD: Integer = integer("QWord", 64, false);

/// Narrowest first.
pub const INTEGERS: [Integer; 8] = [
    BYTE,
    integer("ShortInt", 8, true),
    SMALL_INT,
    integer("Word", 16, false),
    LONG_INT,
    integer("LongWord", 32, false),
    INT64,
    QWORD,
];

impl Integer {
    pub fn low(self) -> i64 {
        if self.is_signed { -1 << (self.bits - 1) } else { 0 }
    }

    /// At most that of `Int64`.
    pub fn high(self) -> i64 {
        i64::MAX >> (64 - self.bits).saturating_sub(u32::from(!self.is_signed))
    }
}

#[derive(Clone, PartialEq)]
pub enum Type {
    Integer(Integer),
    Real(&'static str),
    Array(Rc<Array>),
    Record(Rc<Record>),
    Pointer(Rc<Type>),
    /// A pointer to [`Palette::node`], which holds one itself.
    Link,
}

#[derive(PartialEq)]
pub struct Array {
    pub name: String,
    pub element: Type,
    pub low: i64,
    pub length: i64,
    pub kind: ArrayKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ArrayKind {
    Static,
    Dynamic,
    Open,
}

#[derive(PartialEq)]
pub struct Record {
    pub name: &'static str,
    pub fields: Vec<(&'static str, Type)>,
    /// Each field is a variant of its own, and the first covers them all.
    pub is_overlay: bool,
}

impl Type {
    pub fn array(name: &str, element: &Type, low: i64, length: i64, kind: ArrayKind) -> Type {
        Type::Array(Rc::new(Array { name: name.into(), element: element.clone(), low, length, kind }))
    }

    fn record(name: &'static str, is_overlay: bool, fields: Vec<(&'static str, Type)>) -> Type {
        Type::Record(Rc::new(Record { name, fields, is_overlay }))
    }

    pub fn pointer(&self) -> Type {
        Type::Pointer(Rc::new(self.clone()))
    }

    pub fn name(&self) -> String {
        match self {
            Type::Integer(integer) => integer.name.into(),
            Type::Real(name) => (*name).into(),
            Type::Array(array) => array.name.clone(),
            Type::Record(record) => record.name.into(),
            Type::Pointer(target) => format!("P{}", target.name()),
            Type::Link => "Link".into(),
        }
    }

    /// What follows `=` in its declaration, unless `System` has it.
    pub fn definition(&self) -> Option<String> {
        Some(match self {
            Type::Integer(_) | Type::Real(_) | Type::Link => return None,
            Type::Array(array) if array.kind == ArrayKind::Static => {
                format!("array[{}..{}] of {}", array.low, array.low + array.length - 1, array.element.name())
            }
            Type::Array(array) => format!("array of {}", array.element.name()),
            Type::Record(record) => {
                let fields = record.fields.iter().map(|(name, ty)| format!("{name}: {}", ty.name()));
                if record.is_overlay {
                    let variants: Vec<_> = fields.enumerate().map(|(tag, field)| format!("{tag}: ({field})")).collect();
                    format!("record case Byte of {} end", variants.join("; "))
                } else {
                    format!("record {} end", fields.collect::<Vec<_>>().join("; "))
                }
            }
            Type::Pointer(target) => format!("^{}", target.name()),
        })
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Type::Integer(_) | Type::Real(_))
    }

    pub fn as_array(&self) -> Option<&Array> {
        if let Type::Array(array) = self { Some(array) } else { None }
    }

    /// Whether `:=` copies it, and so cannot free what a pointer refers to.
    pub fn is_plain(&self) -> bool {
        self.as_array().is_none_or(|array| array.kind == ArrayKind::Static)
    }

    pub fn holds_pointers(&self) -> bool {
        match self {
            Type::Integer(_) | Type::Real(_) => false,
            Type::Array(array) => array.element.holds_pointers(),
            Type::Record(record) => record.fields.iter().any(|(_, ty)| ty.holds_pointers()),
            Type::Pointer(_) | Type::Link => true,
        }
    }

    /// How many scalars it has, roughly.
    pub fn size(&self) -> i64 {
        self.as_array().map_or(1, |array| array.length * array.element.size())
    }
}

/// How far the windows into the pool may lie apart.
pub const POOL_SLACK: i64 = 18;

/// The types that one program uses. They are few, so that its variables often match.
pub struct Palette {
    /// The integer type that most pointers and `var` parameters refer to.
    pub cell: Integer,
    /// The type of the long arrays' elements.
    pub element: Type,
    /// An array long enough for vectors.
    pub row: Type,
    /// An open array parameter as long as a row.
    pub open_row: Type,
    /// A longer array, in which rows may overlap.
    pub pool: Option<Type>,
    pub node: Type,
    /// Each after those that it is made of, and with the number of its global variables.
    pub types: Vec<(Type, usize)>,
}

impl Palette {
    pub fn draw(random: &mut fastrand::Rng) -> Palette {
        let cell = draw_integer(random);
        let element = if random.u8(..4) == 0 { Type::Integer(cell) } else { draw_number(random) };
        // Only long loops are worth a thread.
        let (length, side) = if random.u8(..6) == 0 { (6000, 90) } else { (random.i64(36..80), random.i64(6..24)) };
        let low = [0, 0, 1, -5][random.u8(..4) as usize];
        let cell_type = Type::Integer(cell);
        let fields = vec![("value", cell_type.clone()), ("aim", cell_type.pointer()), ("next", Type::Link)];
        let mut palette = Palette {
            cell,
            row: Type::array("Row", &element, low, length, ArrayKind::Static),
            open_row: Type::array(&format!("array of {}", element.name()), &element, 0, length, ArrayKind::Open),
            pool: random.bool().then(|| Type::array("Pool", &element, 0, length + POOL_SLACK, ArrayKind::Static)),
            node: Type::record("Node", false, fields),
            types: vec![(cell_type, 2), (element.clone(), 1), (draw_number(random), 1), (Type::Integer(LONG_INT), 1)],
            element,
        };
        palette.draw_arrays(random, length, side);
        palette.draw_structures(random);
        palette
    }

    fn draw_arrays(&mut self, random: &mut fastrand::Rng, length: i64, side: i64) {
        self.types.extend([(self.row.clone(), 2), (self.row.pointer(), usize::from(random.u8(..3) == 0))]);
        self.types.extend(self.pool.clone().map(|pool| (pool, 1)));
        if random.bool() {
            self.types.push((Type::array("Other", &draw_number(random), 0, length, ArrayKind::Static), 1));
        }
        if random.u8(..4) == 0 {
            self.types.push((Type::array("Dynamic", &self.element, 0, length, ArrayKind::Dynamic), 2));
        }
        if random.u8(..3) == 0 || length > 1000 {
            let kind = if random.u8(..4) == 0 { ArrayKind::Dynamic } else { ArrayKind::Static };
            let line = Type::array("Line", &self.element, 0, side, kind);
            self.types.extend([(line.clone(), 0), (Type::array("Grid", &line, 0, side, kind), 2)]);
        }
    }

    fn draw_structures(&mut self, random: &mut fastrand::Rng) {
        let cell = Type::Integer(self.cell);
        let few = |name, element: &Type, length| Type::array(name, element, 0, length, ArrayKind::Static);
        if random.bool() {
            let pair = Type::record("Pair", false, vec![("x", cell.clone()), ("y", draw_number(random))]);
            self.types.extend([(pair.clone(), 1), (few("Pairs", &pair, 4), usize::from(random.bool()))]);
        }
        if random.u8(..3) == 0 {
            let bytes = few("Bytes", &Type::Integer(BYTE), 8);
            let cells = few("Cells", &cell, i64::from(64 / self.cell.bits));
            self.types.extend([(bytes.clone(), 0), (cells.clone(), 0)]);
            let part = Type::Integer(draw_integer(random));
            let fields = vec![("whole", Type::Integer(INT64)), ("part", part), ("b", bytes), ("c", cells)];
            self.types.push((Type::record("Overlay", true, fields), 1));
        }
        if random.u8(..4) == 0 {
            return;
        }
        self.types.push((cell.pointer(), 2));
        if random.bool() {
            self.types.push((few("Table", &cell.pointer(), 4), 1));
        }
        if random.bool() {
            self.types.push((cell.pointer().pointer(), 1));
        }
        if random.u8(..3) == 0 {
            self.types.extend([(self.node.clone(), 1), (Type::Link, 1)]);
        }
    }

    pub fn target(&self, pointer: &Type) -> Option<Type> {
        match pointer {
            Type::Pointer(target) => Some((**target).clone()),
            Type::Link => Some(self.node.clone()),
            _ => None,
        }
    }

    /// The types for parameters and local variables.
    pub fn passable(&self) -> Vec<Type> {
        let is_passable = |ty: &Type| ty.is_plain() && (ty.size() < 10 || *ty == self.row);
        self.types.iter().filter(|(ty, count)| *count > 0 && is_passable(ty)).map(|(ty, _)| ty.clone()).collect()
    }
}

fn draw_integer(random: &mut fastrand::Rng) -> Integer {
    INTEGERS.get(random.u8(..11) as usize).copied().unwrap_or(LONG_INT)
}

fn draw_number(random: &mut fastrand::Rng) -> Type {
    match random.u8(..7) {
        0 => Type::Real("Single"),
        1 => Type::Real("Double"),
        _ => Type::Integer(draw_integer(random)),
    }
}
