//! Dependence distances: how two accesses of an innermost loop move against each other from iteration to iteration.

use super::margins::Either;
use crate::analysis::alias::RoutineOracle;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{Access, Operand, Routine};

/// One access in a loop.
#[derive(Clone)]
pub struct Reference {
    pub point: Point,
    pub access: Access,
    /// `None` if the address does not change by the same amount on every iteration.
    pub address: Option<Linear>,
}

impl Reference {
    /// The first byte that it touches in so many iterations, and the one after the last.
    fn extent(&self, iterations: Operand) -> Option<[Polynomial; 2]> {
        let Linear { first, step, .. } = self.address.as_ref()?;
        let last = first.clone().plus(&step.times(&Polynomial::from(iterations).offset(-1)));
        let (low, high) = if step.as_constant()? < 0 { (last, first.clone()) } else { (first.clone(), last) };
        Some([low, high.offset(self.access.size? as i64)])
    }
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
    /// Both only read, or they share no byte on any two iterations.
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

/// When all that the one touches in so many iterations lies apart from all that the other does.
pub fn apart(first: &Reference, second: &Reference, iterations: Operand) -> Either {
    let ways = |([a_start, a_end], [b_start, b_end]): ([Polynomial; 2], [Polynomial; 2])| {
        [vec![b_start.minus(&a_end)], vec![a_start.minus(&b_end)]]
    };
    Either::any(first.extent(iterations).zip(second.extent(iterations)).into_iter().flat_map(ways))
}
