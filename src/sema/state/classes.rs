//! What is known of classes and their kin, and of their methods and properties.

use std::rc::Rc;
use std::sync::Arc;

use super::ids::ScopeId;
use crate::sema::tree::*;
use crate::source::{FileId, Span};
use crate::syntax::ast::{CompositeKind, Visibility};

pub struct ClassType {
    pub kind: CompositeKind,
    pub ty: TypeId,
    pub span: Span,
    /// Its own members.
    pub scope: ScopeId,
    pub parent: Option<ClassId>,
    /// The file of its module, which may use its private members.
    pub file: FileId,
    pub progress: Progress,
    pub is_sealed: bool,
    /// It or an ancestor was declared under `{$M+}`.
    pub publishes: bool,
    /// The virtual methods, or all those of an interface, with the inherited ones first.
    pub slots: Vec<RoutineId>,
    /// Of a class, or of an object type that has a constructor, a destructor or a virtual method.
    pub table: Option<VarId>,
    /// Where an instance holds the address of its table.
    pub table_at: u64,
    /// Of a class: makes an instance of zeroed memory.
    pub setup: Option<RoutineId>,
    pub metaclass: TypeId,
    /// Those in its own heading.
    pub interfaces: Vec<Implementation>,
    pub default_property: Option<Rc<Property>>,
    /// The property that says `enumerator Current`.
    pub current: Option<Rc<Property>>,
    /// Of an interface: a `TGuid` if it is counted, and its text.
    pub guid: Option<VarId>,
    pub guid_text: Option<Arc<[u8]>>,
    /// Of a helper.
    pub helped: Option<TypeId>,
    /// The helper for the same type that was visible before this one.
    pub hidden: Option<ClassId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Forward,
    /// Its members are being declared.
    Open,
    Complete,
}

/// How a class gives one of its interfaces.
#[derive(Clone, Copy)]
pub struct Implementation {
    pub interface: ClassId,
    /// Where it lies in an instance, and its table; `None` if a property `implements` it.
    pub place: Option<(u64, VarId)>,
    /// Gives the interface of an instance.
    pub getter: RoutineId,
    /// The same without a new reference, where a property holds one.
    pub lender: Option<RoutineId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Instance,
    /// `Self` is the class.
    Class,
    /// There is no `Self`.
    Static,
    Constructor,
    Destructor,
}

#[derive(Clone, Copy)]
pub struct Method {
    pub class: ClassId,
    pub role: Role,
    pub visibility: Visibility,
    /// Among its class's `slots`.
    pub slot: Option<usize>,
    pub is_final: bool,
    /// It says `enumerator MoveNext`.
    pub moves_next: bool,
}

#[derive(Clone)]
pub struct Property {
    pub name: Arc<str>,
    pub ty: TypeId,
    pub indices: Vec<Parameter>,
    /// The constant after `index`.
    pub index: Option<Expr>,
    pub read: Option<Accessor>,
    pub write: Option<Accessor>,
    /// The value after `default`, and the next, are for code that saves published properties.
    pub usual: Option<i32>,
    pub stored: Stored,
}

#[derive(Clone)]
pub enum Stored {
    Constant(bool),
    Asked(Accessor),
}

#[derive(Clone)]
pub enum Accessor {
    /// A place, in terms of a variable that stands for `Self`.
    Place(Expr, Option<VarId>),
    Routine(RoutineId),
}

/// What stands before the dot.
#[derive(Clone)]
pub enum Subject {
    Value(Expr),
    Type(TypeId),
}

impl Subject {
    pub fn ty(&self) -> TypeId {
        match self {
            Subject::Value(value) => value.ty,
            Subject::Type(ty) => *ty,
        }
    }
}

/// What a method or a property is selected from.
#[derive(Clone)]
pub struct Receiver {
    pub subject: Subject,
    pub access: Access,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// After a dot, or through `with`.
    Selected,
    /// By its bare name, in a method.
    Own,
    /// After `inherited`, so no table is consulted.
    Inherited,
}
