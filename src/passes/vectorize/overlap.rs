//! Decides whether a loop's accesses may be made a vector at a time.
//!
//! That runs an earlier quad of a later trip before a later quad of an earlier one. It is wrong only if the later
//! quad is ahead of the earlier by less than one vector. Where the facts do not tell, the program tests on entry.

use super::Refusal;
use super::kernel::Kernel;
use crate::analysis::dependence::{Relation, relate};
use crate::analysis::polynomial::Polynomial;
use crate::ir::{BinaryOp, Comparison, Operand, Routine, Test, Type, UnaryOp};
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

/// A store that may pass over a place which every trip loads. The trips before that one may be done in vectors, and
/// so may those after it.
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
                        let trips = (lead / size).max(1);
                        return Err(format!(
                            "{first} depends on {second} from {trips} trip{} before",
                            if trips == 1 { "" } else { "s" }
                        ));
                    }
                }
                _ if tests.len() + crossings.len() == MOST_TESTS => {
                    let text = cx.quote(quads[1].span);
                    return Err(format!(
                        "too many accesses would have to be tested for overlap, such as {text}: {}",
                        cx.conflict(quads[0], quads[1])
                    ));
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
    /// Gives 1 if `trips` trips may be done in vectors, and 0 if not.
    pub fn emit(&self, emitter: &mut Emitter, kernel: &Kernel, lanes: i64, trips: Operand) -> Operand {
        match *self {
            OverlapTest::Lead(earlier, later) => {
                let [a, b] = [earlier, later].map(|it| as_integer(emitter, &kernel.address(it).first));
                let lead = if kernel.is_descending {
                    emitter.binary(BinaryOp::Sub, a, b)
                } else {
                    emitter.binary(BinaryOp::Sub, b, a)
                };
                let left = emitter.offset(lead, -1);
                emitter.compare(Test {
                    comparison: Comparison::AboveEq,
                    left,
                    right: Operand::Int(lanes * element_size(kernel, later) - 1),
                })
            }
            OverlapTest::Extent(earlier, later) => {
                let [(a_start, a_end), (b_start, b_end)] =
                    [earlier, later].map(|it| extent(emitter, kernel, it, trips));
                let is_below = emitter.compare(Test { comparison: Comparison::Le, left: a_end, right: b_start });
                let is_above = emitter.compare(Test { comparison: Comparison::Le, left: b_end, right: a_start });
                emitter.binary(BinaryOp::Or, is_below, is_above)
            }
        }
    }
}

impl Crossing {
    /// How many of so many trips come before the first that stores to the fixed place. `trips` is not negative.
    pub fn trips_before(&self, emitter: &mut Emitter, kernel: &Kernel, trips: Operand) -> Operand {
        let [fixed, moving] = [self.fixed, self.moving].map(|it| as_integer(emitter, &kernel.address(it).first));
        let [fixed_size, step] = [self.fixed, self.moving].map(|it| element_size(kernel, it));
        // The bytes that the store has to pass before it comes to the fixed place.
        let room = if kernel.is_descending {
            let distance = emitter.binary(BinaryOp::Sub, moving, fixed);
            emitter.offset(distance, step - fixed_size)
        } else {
            emitter.binary(BinaryOp::Sub, fixed, moving)
        };
        let is_behind = Test { comparison: Comparison::Le, left: room, right: Operand::Int(-fixed_size) };
        let room = emitter.binary(BinaryOp::Max, room, Operand::Int(0));
        let before = emitter.binary(BinaryOp::Shr, room, Operand::Int(step.ilog2().into()));
        let before = emitter.binary(BinaryOp::Min, before, trips);
        emitter.select(is_behind, trips, before)
    }
}

fn as_integer(emitter: &mut Emitter, address: &Polynomial) -> Operand {
    let pointer = emitter.polynomial(address);
    emitter.unary(UnaryOp::Convert, Type::I64, pointer)
}

/// The first byte that a reference touches in so many trips, and the one after the last.
fn extent(emitter: &mut Emitter, kernel: &Kernel, reference: usize, trips: Operand) -> (Operand, Operand) {
    let address = kernel.address(reference);
    let last = address.first.clone().plus(&address.step.times(&Polynomial::from(trips).offset(-1)));
    let (low, high) = if kernel.is_descending { (last, address.first.clone()) } else { (address.first.clone(), last) };
    (as_integer(emitter, &low), as_integer(emitter, &high.offset(element_size(kernel, reference))))
}
