//! The types of the source's variables, as a debugger is told them. No analysis or pass looks at these.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShapeId(u32);
entity_impl!(ShapeId, "shape");

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub shapes: PrimaryMap<ShapeId, Shape>,
    /// By the span of the name, which the variable's `Var`, `Slot` or `Global` has too.
    pub variables: FxHashMap<Span, Declaration>,
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub shape: ShapeId,
    pub is_global: bool,
    pub is_parameter: bool,
    /// It has no size of its own, so its shape is that of the pointer by which it is passed.
    pub is_unsized: bool,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub name: Option<Arc<str>>,
    pub size: u64,
    pub kind: ShapeKind,
}

#[derive(Clone, Debug)]
pub enum ShapeKind {
    Integer {
        signed: bool,
    },
    Char,
    Boolean,
    Real,
    Enumeration(Vec<(Arc<str>, i64)>),
    Pointer(Option<ShapeId>),
    Set {
        element: ShapeId,
        low: i64,
        high: i64,
    },
    Array {
        element: ShapeId,
        low: i64,
        high: i64,
    },
    /// A pointer to elements numbered from zero, with their count in the eight bytes before them; or nil.
    DynamicArray {
        element: ShapeId,
    },
    /// Each field with its offset.
    Record(Vec<(Arc<str>, ShapeId, u64)>),
}
