//! What a sparse graph is made of.

use cranelift_entity::entity_impl;
use smallvec::SmallVec;

use super::births::Birth;
use crate::analysis::alias::objects::Name;
use crate::analysis::alias::range::{Extent, Strided};
use crate::analysis::graph::cfg::Point;
use crate::ir::{Effects, RoutineId, Site, VarId};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);
entity_impl!(NodeId, "node");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ReferenceId(u32);
entity_impl!(ReferenceId, "reference");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CallId(u32);
entity_impl!(CallId, "call");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PhiId(u32);
entity_impl!(PhiId, "merge");

#[derive(Clone, Copy)]
pub enum Node {
    /// The start of an object. A pointer made from an integer is the address of [`Name::ESCAPED`].
    Address(Name),
    Parameter(u32),
    Offset {
        base: NodeId,
        by: Strided,
    },
    Phi(PhiId),
    Load {
        from: ReferenceId,
        memory: NodeId,
    },
    Entry,
    MemoryPhi(PhiId),
    Store {
        to: ReferenceId,
        value: NodeId,
        memory: NodeId,
        birth: Birth,
    },
    /// A block copy, or with no source a fill with zeros.
    Move {
        to: ReferenceId,
        from: Option<ReferenceId>,
        memory: NodeId,
        birth: Birth,
    },
    Call(CallId),
}

#[derive(Clone, Default)]
pub struct Phi {
    /// Each with the block that it comes from.
    pub inputs: SmallVec<[(NodeId, Birth); 2]>,
    /// The nearest block that all the inputs come through.
    pub fork: Birth,
    pub is_in_loop_header: bool,
}

/// How an access treats pointers that its bytes may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// As pointers: it has a node.
    Pointers,
    /// As numbers, which it reads or computes.
    Data,
    /// It overwrites them with zeros, or with some other constant.
    Constant,
}

/// The bytes that a load, a store, a block copy or a fill touches, counted from a pointer.
#[derive(Clone, Copy)]
pub struct Reference {
    pub base: NodeId,
    pub bytes: Extent,
    /// It may lie a constant distance before a pointer, where a heap block has its header.
    pub may_be_header: bool,
    pub writes: bool,
    pub contents: Contents,
}

#[derive(Clone, Copy)]
pub enum Target {
    Routine(RoutineId),
    Runtime(&'static Effects),
    Foreign,
    Indirect(NodeId),
}

pub struct Call {
    pub target: Target,
    /// `None` for a number.
    pub arguments: SmallVec<[Option<NodeId>; 4]>,
    pub memory: NodeId,
    pub yields: Yield,
    pub site: Site,
    pub span: Span,
    pub birth: Birth,
    /// It may run more than once in one activation.
    pub repeats: bool,
    /// It lies in the first block of a handler.
    pub is_in_handler: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Nothing,
    Number,
    Pointer,
}

/// What a site's quad became.
#[derive(Clone, Copy, Default)]
pub enum Role {
    #[default]
    Other,
    Access(ReferenceId),
    Move {
        to: ReferenceId,
        from: ReferenceId,
    },
    Call(CallId),
}

/// The nodes that are current just before a point.
pub struct Probe {
    pub point: Point,
    pub memory: NodeId,
    /// The pointer variables that have names.
    pub vars: Vec<(VarId, NodeId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    /// The value that the parameter had on entry.
    Parameter(u32),
    /// A global, a routine, or a slot of this very activation.
    Object(Name),
    /// A cell that this call allocated during this activation, or what that was resized to.
    Fresh(CallId),
}

/// The pointer is its root plus one of the offsets, or else nil.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub root: Root,
    pub offsets: Strided,
}
