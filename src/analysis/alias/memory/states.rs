//! States of memory: what the objects that are followed from point to point hold.
//!
//! Inside a routine a state lists only what has changed since its entry. A call therefore takes back just what the
//! callee wrote, and all else that entered from one call site returns to that site alone.

use cranelift_entity::entity_impl;
use smallvec::SmallVec;

use super::cells::CellsId;
use crate::analysis::alias::objects::Name;

/// A list of objects, in order, each with its cells. The cells of [`Name::OTHERS`] are those of every object not
/// listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);
entity_impl!(StateId, "state");

impl StateId {
    pub const EMPTY: StateId = StateId(0);
    /// No execution is known to get here.
    pub const UNREACHED: StateId = StateId(u32::MAX - 1);
}

pub type Entries = SmallVec<[(Name, CellsId); 8]>;

/// What the objects hold that a state does not list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Baseline {
    /// What they held in this state, or failing that when the program started.
    Entry(StateId),
    /// Nothing: the state lists only what was added.
    Unassigned,
}

impl Baseline {
    pub const START: Baseline = Baseline::Entry(StateId::EMPTY);
}
