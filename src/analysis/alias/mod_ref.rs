//! Mod/ref summaries: what each context, with all that it calls, may read and change.
//!
//! Bytes reached from a parameter are kept by that parameter, and each call puts its own argument in its place.
//! An activation's own slots, and the cells that it allocates, are left out: its caller had no pointer to them.

use std::sync::Arc;

use super::graph::NodeId;
use super::object_set::ObjectSet;
use super::objects::Name;
use super::range::Extent;
use super::region::Region;
use crate::ir::{Behaviour, Effects, Returned};

/// A parameter by its position, and whether a header may be reached from it.
pub type Through = (u32, bool);

/// The memory that is touched whatever the arguments are. All contexts on a cycle of calls share it.
#[derive(Default)]
pub struct Common {
    /// Globals that are mentioned by name, here or in a call.
    pub named: Region,
    /// What is reached through pointers that come from memory or from calls.
    pub pointed: Region,
    /// Where there were too many of those to list their bytes.
    pub whole: ObjectSet,
}

#[derive(Clone, Default)]
pub struct Touched {
    pub common: Arc<Common>,
    pub through: Region<Through>,
}

/// What a call may do besides touching memory that was there before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Conduct {
    pub allocates: bool,
    pub is_observable: bool,
    pub may_fault: bool,
}

impl Conduct {
    pub const UNKNOWN: Conduct = Conduct { allocates: true, is_observable: true, may_fault: true };

    pub fn of(effects: &Effects) -> Conduct {
        let allocates = matches!(effects.returned, Returned::Fresh | Returned::FreshOr(_));
        Conduct { allocates, is_observable: effects.behaviour != Behaviour::Pure, may_fault: false }
    }

    pub fn or(self, other: Conduct) -> Conduct {
        Conduct {
            allocates: self.allocates || other.allocates,
            is_observable: self.is_observable || other.is_observable,
            may_fault: self.may_fault || other.may_fault,
        }
    }
}

#[derive(Clone, Default)]
pub struct Summary {
    /// What is read, then what is written.
    pub touched: [Touched; 2],
    pub conduct: Conduct,
}

/// One part of what a call touches, in the caller's terms.
#[derive(Clone, Copy)]
pub enum Touch<'a> {
    /// All of the runtime's memory, or all that has escaped.
    Whole(Name),
    Callee(&'a Common),
    Through {
        pointer: NodeId,
        bytes: Extent,
        may_be_header: bool,
    },
}
