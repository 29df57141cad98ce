//! Decides whether a loop's accesses may be made a vector at a time.
//!
//! That runs an earlier quad of a later iteration before a later quad of an earlier one. It is wrong only if the later
//! quad is ahead of the earlier by less than one vector. Where the facts do not tell, the program tests on entry.

use super::kernel::Kernel;
use super::refusal::Refusal;
use crate::analysis::loops::dependence::{Relation, apart, relate};
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{BinaryOp, Comparison, Operand, Routine, Test};
use crate::passes::context::Context;
use crate::passes::edit::Emitter;

const MOST_TESTS: usize = 8;

/// A test on two references, the earlier first.
pub enum OverlapTest {
    /// They move in step.
    Lead(usize, usize),
    /// They do not, so all that the one touches must lie apart from all that the other does.
    Extent(usize, usize),
}

/// A store that may pass over a place which every iteration loads. The iterations before that one may be done in
/// vectors, and so may those after it.
pub struct Crossing {
    pub fixed: usize,
    moving: usize,
}

pub struct Overlaps {
    pub tests: Vec<OverlapTest>,
    pub crossings: Vec<Crossing>,
}

pub fn find(routine: &Routine, kernel: &Kernel, lanes: i64, cx: &Context) -> Result<Overlaps, Refusal> {
    let (mut tests, mut crossings) = (Vec::new(), Vec::new());
    let is_fixed = |reference| kernel.address(reference).step.is_zero();
    for (later, second) in kernel.references.iter().enumerate() {
        for (earlier, first) in kernel.references[..later].iter().enumerate() {
            let quads = [first, second].map(|reference| reference.point.quad(routine));
            match relate(first, second, cx.oracle) {
                Relation::Independent => {}
                Relation::Apart(bytes) => {
                    let (lead, size) =
                        (if kernel.is_descending { bytes.wrapping_neg() } else { bytes }, element_size(kernel, later));
                    if (1..lanes * size).contains(&lead) {
                        let [first, second] = quads.map(|quad| cx.describe(quad));
                        let iterations = (lead / size).max(1);
                        return Err(format!(
                            "{first} depends on {second} from {iterations} iteration{} before",
                            if iterations == 1 { "" } else { "s" }
                        )
                        .into());
                    }
                }
                _ if tests.len() + crossings.len() == MOST_TESTS => {
                    let text = cx.quote(quads[1].span);
                    return Err(format!(
                        "too many accesses would have to be tested for overlap, such as {text}: {}",
                        cx.conflict(quads[0], quads[1])
                    )
                    .into());
                }
                Relation::InStep => tests.push(OverlapTest::Lead(earlier, later)),
                Relation::Unknown if is_fixed(earlier) => crossings.push(Crossing { fixed: earlier, moving: later }),
                Relation::Unknown if is_fixed(later) => crossings.push(Crossing { fixed: later, moving: earlier }),
                Relation::Unknown => tests.push(OverlapTest::Extent(earlier, later)),
            }
        }
    }
    Ok(Overlaps { tests, crossings })
}

fn element_size(kernel: &Kernel, reference: usize) -> i64 {
    kernel.transfers[reference].ty.size() as i64
}

impl OverlapTest {
    /// Gives 1 if `iterations` iterations may be done in vectors, and 0 if not.
    pub fn emit(&self, emitter: &mut Emitter, kernel: &Kernel, lanes: i64, iterations: Operand) -> Operand {
        match *self {
            OverlapTest::Lead(earlier, later) => {
                let left = emitter.as_integer(&lead(kernel, earlier, later).offset(-1));
                emitter.compare(Test {
                    comparison: Comparison::AboveEq,
                    left,
                    right: Operand::Int(lanes * element_size(kernel, later) - 1),
                })
            }
            OverlapTest::Extent(earlier, later) => {
                emitter.holds(&apart(&kernel.references[earlier], &kernel.references[later], iterations))
            }
        }
    }
}

impl Crossing {
    /// How many of so many iterations come before the first that stores to the fixed place. `iterations` is not
    /// negative.
    pub fn iterations_before(&self, emitter: &mut Emitter, kernel: &Kernel, iterations: Operand) -> Operand {
        let [fixed_size, step] = [self.fixed, self.moving].map(|it| element_size(kernel, it));
        // The bytes that the store has to pass before it comes to the fixed place.
        let room =
            lead(kernel, self.moving, self.fixed).offset(if kernel.is_descending { step - fixed_size } else { 0 });
        let room = emitter.as_integer(&room);
        let is_behind = Test { comparison: Comparison::Le, left: room, right: Operand::Int(-fixed_size) };
        let room = emitter.binary(BinaryOp::Max, room, Operand::Int(0));
        let before = emitter.binary(BinaryOp::Shr, room, Operand::Int(step.ilog2().into()));
        let before = emitter.binary(BinaryOp::Min, before, iterations);
        emitter.select(is_behind, iterations, before)
    }
}

/// How many bytes further on the second reference starts than the first, in the direction in which the loop moves.
fn lead(kernel: &Kernel, first: usize, second: usize) -> Polynomial {
    let distance = kernel.address(second).first.clone().minus(&kernel.address(first).first);
    if kernel.is_descending { distance.scaled(-1) } else { distance }
}
