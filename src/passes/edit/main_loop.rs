//! A faster loop in front of a counted one.
//!
//! The new loop does the work of several iterations at a time, and always leaves at least the last iteration to the
//! original. So the original still gives every variable its final value, and nothing after it changes. Where one
//! iteration in the middle must run alone, the original does that one too, and then hands back.

use super::emitter::Emitter;
use super::graph::{insert_after, insert_before, redirect};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{Reference, references};
use crate::analysis::loops::induction::{GREATEST_STEP, Induction, TripCount};
use crate::analysis::program::outline::Outline;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, BlockId, Comparison, Exit, Operand, Quad, Routine, Test, VarId};
use crate::source::Span;

/// The labels of the new loop, and of the original, which then only does the iterations left over.
const BULK: &str = "bulk";
const REMAINDER: &str = "remainder";

/// Whether the loop is one of such a pair, which is not worth splitting again or remarking on.
pub fn is_rewritten(routine: &Routine, of: &Loop) -> bool {
    matches!(routine.blocks[of.header].label.as_deref(), Some(BULK | REMAINDER))
}

/// A loop whose only exit is a counted test, with a variable by which the new loop can tell that it is done.
pub struct Counted {
    pub count: TripCount,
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
        let (count, (counter, step)) = count.zip(counter).ok_or("its trip count is not known on entry")?;
        Ok(Counted { count, counter, step })
    }

    /// For estimates: the most times that the test lets the loop go on, or that fit a variable which it walks through.
    pub fn likely_repeats(&self, routine: &Routine, induction: &Induction, ranges: &Ranges, outline: &Outline) -> u64 {
        let room = |reference: Reference| {
            let size = outline.size_of(routine, reference.access.address.object()?);
            size.checked_div(reference.address?.step.as_constant()?.unsigned_abs())
        };
        let on_every_iteration = references(routine, induction)
            .into_iter()
            .filter(|it| induction.body.runs_on_every_iteration(it.point.block));
        on_every_iteration.filter_map(room).fold(self.most_repeats(ranges), u64::min)
    }

    fn most_repeats(&self, ranges: &Ranges) -> u64 {
        let [left, right, _] = ranges.operands(self.count.test);
        let both = left.join(right);
        self.count.constant().map_or(both.high.abs_diff(both.low) / self.count.step as u64, i64::unsigned_abs)
    }

    fn counter_after(&self, emitter: &mut Emitter, iterations: Operand) -> Operand {
        let distance = emitter.binary(BinaryOp::Mul, iterations, Operand::Int(self.step));
        emitter.binary(BinaryOp::Add, self.counter.into(), distance)
    }

    /// The trip count that a new loop does if it takes `stride`, a power of two, at a time.
    pub fn iterations(&self, emitter: &mut Emitter, stride: i64) -> Operand {
        let repeats = emitter.repeats(&self.count);
        emitter.binary(BinaryOp::And, repeats, Operand::Int(-stride))
    }
}

/// The parts of the new loop, in the order in which they run.
#[derive(Default)]
pub struct MainLoop {
    /// Computes the iterations. If they are zero, the other parts are skipped.
    pub decision: Vec<Quad>,
    pub setup: Vec<Quad>,
    /// Must step the original's induction variables.
    pub body: Vec<Quad>,
    pub finish: Vec<Quad>,
    pub resumption: Option<Resumption>,
}

/// Makes the decision again once both loops together have done `period` iterations, which `decision` computes.
pub struct Resumption {
    /// How many times the loop has yet to go on, whenever the decision is made.
    pub repeats: VarId,
    pub period: Operand,
}

impl MainLoop {
    pub fn install(mut self, routine: &mut Routine, of: &Loop, counted: &Counted, iterations: Operand, span: Span) {
        let mut emitter = Emitter::new(routine, span);
        let end = counted.counter_after(&mut emitter, iterations);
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
        let mut start = of.preheader.expect("loops have been given preheaders");
        if let Some(resumption) = self.resumption {
            start = resumption.install(routine, of, counted, &mut self.decision, span);
        }
        let start = &mut routine.blocks[start];
        start.quads.extend(self.decision);
        start.exit = Exit::Branch { test: differs(iterations, Operand::Int(0)), then: setup, otherwise: rest };
        start.exit_span = span;
        routine.blocks[of.header].label = Some(REMAINDER.into());
        routine.blocks[body].label = Some(BULK.into());
        insert_before(routine, of.header, &[setup, body, finish, rest]);
    }
}

impl Resumption {
    /// Returns the empty block that is to hold the decision.
    fn install(
        self,
        routine: &mut Routine,
        of: &Loop,
        counted: &Counted,
        decision: &mut Vec<Quad>,
        span: Span,
    ) -> BlockId {
        let preheader = of.preheader.expect("loops have been given preheaders");
        let [start, latch, again] = [(); 3].map(|()| routine.new_block(Exit::Unreachable, span));
        let mut emitter = Emitter::new(routine, span);
        let restart = counted.counter_after(&mut emitter, self.period);
        decision.append(&mut emitter.quads);
        let repeats = emitter.repeats(&counted.count);
        emitter.copy(self.repeats, repeats);
        emitter.routine.blocks[preheader].quads.append(&mut emitter.quads);
        let left = emitter.binary(BinaryOp::Sub, self.repeats.into(), self.period);
        emitter.copy(self.repeats, left);
        routine.blocks[again].quads = emitter.quads;

        let test = Test { comparison: Comparison::Ne, left: counted.counter.into(), right: restart };
        routine.blocks[latch].exit = Exit::Branch { test, then: of.header, otherwise: again };
        [preheader, again].iter().for_each(|&block| routine.blocks[block].exit = Exit::Jump(start));
        of.latches.iter().for_each(|&block| redirect(routine, block, of.header, latch));
        insert_before(routine, of.header, &[start]);
        insert_after(routine, of.latches[0], &[latch, again]);
        start
    }
}
