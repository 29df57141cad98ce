//! The finished graph of one routine.

use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::births::Paths;
use super::kills::Kills;
use super::nodes::{Call, CallId, Node, NodeId, Origin, Phi, PhiId, Probe, Reference, ReferenceId, Role};
use crate::ir::Site;

#[derive(Default)]
pub struct Graph {
    pub nodes: PrimaryMap<NodeId, Node>,
    pub phis: PrimaryMap<PhiId, Phi>,
    pub loop_phis: Vec<NodeId>,
    /// In order, the last input of each loop merge that is only a few nodes away, with that merge.
    pub short_loops: Vec<(NodeId, NodeId)>,
    pub references: PrimaryMap<ReferenceId, Reference>,
    pub calls: PrimaryMap<CallId, Call>,
    /// The pointers that are turned into integers.
    pub exposed: Vec<NodeId>,
    /// For each return, the memory and the pointer returned.
    pub returns: Vec<(NodeId, Option<NodeId>)>,
    /// For each `pasq_catch`, the accesses and calls within its `Try`.
    pub caught: FxHashMap<CallId, Vec<Role>>,
    pub paths: Paths,
    pub kills: Kills,
    /// Its own quads may fail a check or go round for ever.
    pub may_not_return: bool,
    pub probes: Vec<Probe>,
    pub parameter_names: Vec<Option<Arc<str>>>,
    pub(super) origins: Vec<Option<Origin>>,
    pub(super) roles: Vec<Role>,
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
