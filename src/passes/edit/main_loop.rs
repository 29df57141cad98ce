//! A faster loop in front of a counted one.
//!
//! The new loop does the work of several trips at a time, and always leaves at least the last trip to the original.
//! So the original still gives every variable its final value, and nothing after it changes.

use super::{Emitter, insert_before};
use crate::analysis::induction::{Count, GREATEST_STEP, Induction};
use crate::analysis::loops::Loop;
use crate::analysis::ranges::Ranges;
use crate::ir::{BinaryOp, BlockId, Comparison, Exit, Operand, Quad, Routine, Test, VarId};
use crate::source::Span;

/// The labels of the new loop, and of the original, which then only does the trips left over.
const BULK: &str = "bulk";
const REMAINDER: &str = "remainder";

/// Whether the loop is one of such a pair, which is not worth splitting again or remarking on.
pub fn is_rewritten(routine: &Routine, of: &Loop) -> bool {
    matches!(routine.blocks[of.header].label.as_deref(), Some(BULK | REMAINDER))
}

/// A loop whose only exit is a counted test, with a variable by which the new loop can tell that it is done.
pub struct Counted {
    pub count: Count,
    counter: VarId,
    step: i64,
}

impl Counted {
    /// The error is the reason, for a remark.
    pub fn new(routine: &Routine, induction: &Induction) -> Result<Counted, &'static str> {
        if induction.body.of.exits.len() != 1 || induction.body.of.is_irreducible {
            return Err("it has more than one way out");
        }
        let count = induction.any_count(routine);
        let counter = induction.basics().filter(|&(.., bits)| bits == 64).find_map(|(var, step, _)| {
            // Over an unbounded count, a counter with a longer step could come round to its last value early.
            let longest = if count.as_ref()?.is_bounded { GREATEST_STEP } else { 1 };
            Some((var, step.as_constant().filter(|step| (1..=longest).contains(&step.unsigned_abs()))?))
        });
        let (count, (counter, step)) = count.zip(counter).ok_or("its number of trips is not known on entry")?;
        Ok(Counted { count, counter, step })
    }

    /// The most times that the test can let the loop go on.
    pub fn most_repeats(&self, ranges: &Ranges) -> u64 {
        let [left, right, _] = ranges.operands(self.count.test);
        let both = left.join(right);
        self.count.constant().map_or(both.high.abs_diff(both.low) / self.count.step as u64, i64::unsigned_abs)
    }

    /// The number of trips that a new loop does if it takes `stride`, a power of two, at a time.
    pub fn trips(&self, emitter: &mut Emitter, stride: i64) -> Operand {
        let repeats = emitter.repeats(&self.count);
        emitter.binary(BinaryOp::And, repeats, Operand::Int(-stride))
    }
}

/// The parts of the new loop, in the order in which they run.
#[derive(Default)]
pub struct MainLoop {
    /// Computes the trips. If they are zero, the other parts are skipped.
    pub decision: Vec<Quad>,
    pub setup: Vec<Quad>,
    /// Must step the original's induction variables.
    pub body: Vec<Quad>,
    pub finish: Vec<Quad>,
}

impl MainLoop {
    pub fn install(mut self, routine: &mut Routine, of: &Loop, counted: &Counted, trips: Operand, span: Span) {
        let mut emitter = Emitter::new(routine, span);
        let distance = emitter.binary(BinaryOp::Mul, trips, Operand::Int(counted.step));
        let end = emitter.binary(BinaryOp::Add, counted.counter.into(), distance);
        self.setup.extend(emitter.quads);
        let mut block = |quads: Vec<Quad>, next: BlockId| {
            let block = routine.new_block(Exit::Jump(next), span);
            routine.blocks[block].quads = quads;
            block
        };
        let rest = block(Vec::new(), of.header);
        let finish = block(self.finish, rest);
        let body = block(self.body, finish);
        let setup = block(self.setup, body);
        let differs = |left, right| Test { comparison: Comparison::Ne, left, right };
        routine.blocks[body].exit =
            Exit::Branch { test: differs(counted.counter.into(), end), then: body, otherwise: finish };
        let preheader = &mut routine.blocks[of.preheader.expect("loops have been given preheaders")];
        preheader.quads.extend(self.decision);
        preheader.exit = Exit::Branch { test: differs(trips, Operand::Int(0)), then: setup, otherwise: rest };
        preheader.exit_span = span;
        routine.blocks[of.header].label = Some(REMAINDER.into());
        routine.blocks[body].label = Some(BULK.into());
        insert_before(routine, of.header, &[setup, body, finish, rest]);
    }
}
