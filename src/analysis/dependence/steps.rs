//! How two accesses of an innermost loop move against each other from trip to trip.

use crate::analysis::alias::RoutineOracle;
use crate::analysis::body::loop_quads;
use crate::analysis::cfg::Point;
use crate::analysis::induction::{Induction, Linear};
use crate::ir::{Access, Routine};

/// One access in a loop.
#[derive(Clone)]
pub struct Reference {
    pub point: Point,
    pub access: Access,
    /// `None` if the address does not change by the same amount on every trip.
    pub address: Option<Linear>,
}

/// In reverse postorder, and a block copy's read before its write. Calls are not among them.
pub fn references(routine: &Routine, induction: &Induction) -> Vec<Reference> {
    let accesses = loop_quads(routine, induction.body.of).flat_map(|(point, quad)| {
        [quad.read(), quad.written()].into_iter().flatten().map(move |access| (point, access))
    });
    accesses
        .map(|(point, access)| Reference { point, access, address: induction.address(access.address, point) })
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Both only read, or they share no byte on any two trips.
    Independent,
    /// They move in step, the second this many bytes above the first.
    Apart(i64),
    /// They move in step, at a distance that is known when the loop is entered.
    InStep,
    Unknown,
}

pub fn relate(first: &Reference, second: &Reference, oracle: &RoutineOracle) -> Relation {
    let may_meet = || oracle.may_meet(oracle.footprint(&first.access), oracle.footprint(&second.access));
    if !first.access.writes && !second.access.writes || !may_meet() {
        return Relation::Independent;
    }
    match (&first.address, &second.address) {
        (Some(a), Some(b)) if a.step == b.step => {
            b.first.clone().minus(&a.first).as_constant().map_or(Relation::InStep, Relation::Apart)
        }
        _ => Relation::Unknown,
    }
}
