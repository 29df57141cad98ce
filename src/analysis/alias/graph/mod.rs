//! The sparse graph of one routine: only what can make or move a pointer, in static single assignment form.
//!
//! A node gives a pointer, a state of memory, or (a call) both. Copies and constants are resolved while the graph
//! is built, and accesses to plain data stand beside it, so none of these takes part in the solver's iteration.
//! Every node comes after its inputs, but for the merges in `loop_merges`.

mod births;
mod build;
mod kills;
mod marks;
mod numbers;
mod origins;

use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use smallvec::SmallVec;

pub use births::{Birth, Paths};
pub use kills::Kills;
pub use origins::{Origin, Root};

use super::objects::Name;
use super::range::{Extent, Strided};
use crate::analysis::cfg::Point;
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
pub struct MergeId(u32);
entity_impl!(MergeId, "merge");

#[derive(Clone, Copy)]
pub enum Node {
    /// The start of an object. A pointer made from an integer is the address of [`Name::ESCAPED`].
    Address(Name),
    Parameter(u32),
    Offset {
        base: NodeId,
        by: Strided,
    },
    Merge(MergeId),
    Load {
        from: ReferenceId,
        memory: NodeId,
    },
    Entry,
    MergeMemory(MergeId),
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
pub struct Merge {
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
    /// It lies on a cycle of the flow graph.
    pub repeats: bool,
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

#[derive(Default)]
pub struct Graph {
    pub nodes: PrimaryMap<NodeId, Node>,
    pub merges: PrimaryMap<MergeId, Merge>,
    pub loop_merges: Vec<NodeId>,
    /// In order, the last input of each loop merge that is only a few nodes away, with that merge.
    pub short_loops: Vec<(NodeId, NodeId)>,
    pub references: PrimaryMap<ReferenceId, Reference>,
    pub calls: PrimaryMap<CallId, Call>,
    /// The pointers that are turned into integers.
    pub exposed: Vec<NodeId>,
    /// For each return, the memory and the pointer returned.
    pub returns: Vec<(NodeId, Option<NodeId>)>,
    pub paths: Paths,
    pub kills: Kills,
    /// Its own quads may fail a check or go round for ever.
    pub may_not_return: bool,
    pub probes: Vec<Probe>,
    pub parameter_names: Vec<Option<Arc<str>>>,
    origins: Vec<Option<Origin>>,
    roles: Vec<Role>,
}

impl Graph {
    pub fn role(&self, site: Site) -> Role {
        self.roles.get(site.0 as usize).copied().unwrap_or_default()
    }

    /// The one pointer that a node is derived from by arithmetic alone, if there is one.
    pub fn origin(&self, node: NodeId) -> Option<Origin> {
        self.origins[node.index()]
    }
}
