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

pub fn tests(routine: &Routine, kernel: &Kernel, lanes: i64, cx: &Context) -> Result<Vec<OverlapTest>, Refusal> {
    let mut tests = Vec::new();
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
                _ if tests.len() == MOST_TESTS => {
                    let text = cx.quote(quads[1].span);
                    return Err(format!(
                        "too many accesses would have to be tested for overlap, such as {text}: {}",
                        cx.conflict(quads[0], quads[1])
                    ));
                }
                Relation::InStep => tests.push(OverlapTest::Lead(earlier, later)),
                Relation::Unknown => tests.push(OverlapTest::Extent(earlier, later)),
            }
        }
    }
    Ok(tests)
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
