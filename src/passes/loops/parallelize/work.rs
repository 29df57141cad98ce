//! Estimates how many operations a loop executes. No proof rests on that, so the arithmetic may wrap.

use cranelift_entity::SecondaryMap;

use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{MOST_ITERATIONS, Nest, Setting};
use crate::analysis::program::frequency::Frequencies;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{BinaryOp, Block, Callee, Op, Operand, Program, RoutineId};
use crate::passes::edit::Emitter;

/// The iterations that a loop is taken to make, or the calls that a recursion is, where nothing better is known.
const GUESSED_ITERATIONS: i64 = 16;
/// What a division, a block copy or a call of the runtime counts.
const SLOW_OPERATION: i64 = 16;
/// One factor of a product is held to the first of these and the other to the second, so it cannot overflow.
const MOST_WORK: i64 = 1 << 24;
const LIKELY_ITERATIONS: Interval = Interval { low: 0, high: MOST_ITERATIONS >> 1 };

/// The work of one call of each routine.
pub struct Costs(SecondaryMap<RoutineId, i64>);

impl Costs {
    pub fn new(program: &Program) -> Costs {
        let frequencies = Frequencies::new(program);
        let mut costs = Costs(SecondaryMap::new());
        for &id in &frequencies.bottom_up {
            let (routine, is_recursive) = (&program.routines[id], frequencies.of[id].is_recursive);
            let flow = Flow::new(routine);
            let weighted = |&block: &_| {
                let depth = flow.loops.depth(block) as u32 + 2 * u32::from(is_recursive);
                costs.of_block(&routine.blocks[block]).saturating_mul(GUESSED_ITERATIONS.saturating_pow(depth))
            };
            costs.0[id] = flow.cfg.order().iter().map(weighted).fold(0, i64::saturating_add).min(MOST_WORK);
        }
        costs
    }

    fn of_block(&self, block: &Block) -> i64 {
        let cost = |op: &Op| match *op {
            Op::Copy { .. } => 0,
            Op::Call { callee: Callee::Routine(callee), .. } => SLOW_OPERATION + self.0[callee],
            Op::Call { .. } | Op::Move { .. } | Op::Fill { .. } => SLOW_OPERATION,
            Op::Binary { op, .. } if op.divides() => SLOW_OPERATION,
            _ => 1,
        };
        1 + block.quads.iter().map(|quad| cost(&quad.op)).sum::<i64>()
    }
}

pub struct Work {
    /// The loop goes on as often as the greatest of these, divided by `step`.
    distances: Vec<Polynomial>,
    step: i64,
    /// For one iteration, without the inner loops.
    own: i64,
    inner: Vec<Work>,
}

impl Work {
    pub fn new(setting: &Setting, of: &Loop, nest: &Nest, costs: &Costs) -> Work {
        let loops = &setting.flow.loops;
        let (distances, step) = nest.likely_count(of.id).unwrap_or((vec![(GUESSED_ITERATIONS - 1).into()], 1));
        let mut work = Work { distances, step, own: 0, inner: Vec::new() };
        for (block, around) in of.blocks.iter().filter_map(|&block| Some((block, &loops[loops.innermost(block)?]))) {
            if around.id == of.id {
                work.own += costs.of_block(&setting.routine.blocks[block]);
            } else if around.header == block && around.parent == Some(of.id) {
                work.inner.push(Work::new(setting, around, nest, costs));
            }
        }
        work
    }

    pub fn constant(&self) -> Option<i64> {
        let distance = self.distances.iter().try_fold(0, |most, it| Some(it.as_constant()?.max(most)))?;
        let iteration =
            self.inner.iter().try_fold(self.own, |sum, inner| Some(sum.saturating_add(inner.constant()?)))?;
        Some((distance / self.step).saturating_add(1).saturating_mul(iteration))
    }

    pub fn emit(&self, out: &mut Emitter) -> Operand {
        let distances: Vec<Operand> = self.distances.iter().map(|distance| out.as_integer(distance)).collect();
        let distance = out.combine(BinaryOp::Max, distances).unwrap_or(Operand::Int(0));
        let distance = out.clamp(distance, LIKELY_ITERATIONS);
        let repeats = out.binary(BinaryOp::Shr, distance, Operand::Int(self.step.ilog2().into()));
        let iterations = out.offset(repeats, 1);
        let parts: Vec<Operand> = self.inner.iter().map(|inner| inner.emit(out)).collect();
        let iteration = parts.into_iter().fold(Operand::Int(self.own.min(MOST_WORK)), |sum, part| {
            let sum = out.binary(BinaryOp::Add, part, sum);
            out.binary(BinaryOp::Min, sum, Operand::Int(MOST_WORK))
        });
        out.binary(BinaryOp::Mul, iterations, iteration)
    }
}
