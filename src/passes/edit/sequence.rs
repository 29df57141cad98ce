//! Writes new blocks one after the other.

use super::emitter::Emitter;
use crate::ir::{BinaryOp, BlockId, Comparison, Exit, Op, Operand, Routine, Test, Type, VarId};
use crate::source::Span;

pub struct Sequence<'a> {
    /// Its quads go to the end of the current block.
    pub out: Emitter<'a>,
    current: BlockId,
    /// The blocks made so far, which are not yet in `order`.
    made: Vec<BlockId>,
}

/// A loop whose body is being written.
#[derive(Clone, Copy)]
pub struct OpenLoop {
    pub counter: VarId,
    header: BlockId,
}

impl<'a> Sequence<'a> {
    /// Goes on at the end of `block`, whose exit it replaces.
    pub fn after(routine: &'a mut Routine, block: BlockId, span: Span) -> Sequence<'a> {
        Sequence { out: Emitter::new(routine, span), current: block, made: Vec::new() }
    }

    pub fn new_block(&mut self) -> BlockId {
        self.out.routine.new_block(Exit::Unreachable, self.out.span)
    }

    /// Adds the quads written so far to the end of a block.
    pub fn flush_to(&mut self, block: BlockId) {
        self.out.routine.blocks[block].quads.append(&mut self.out.quads);
    }

    fn close(&mut self, exit: Exit) {
        self.flush_to(self.current);
        let block = &mut self.out.routine.blocks[self.current];
        (block.exit, block.exit_span) = (exit, self.out.span);
    }

    fn go_on(&mut self, exit: Exit, next: BlockId) {
        self.close(exit);
        self.made.push(next);
        self.current = next;
    }

    /// Goes on in the given new block, to which others may jump as well. Returns the block before it.
    pub fn enter(&mut self, next: BlockId) -> BlockId {
        let before = self.current;
        self.go_on(Exit::Jump(next), next);
        before
    }

    pub fn leave_unless(&mut self, test: Test, otherwise: BlockId) {
        let then = self.new_block();
        self.go_on(Exit::Branch { test, then, otherwise }, then);
    }

    /// Goes on if none of the values, each 0 or 1, is 0.
    pub fn leave_unless_all(&mut self, values: Vec<Operand>, otherwise: BlockId) {
        let open = values.into_iter().filter(|&value| value != Operand::Int(1));
        if let Some(left) = self.out.combine(BinaryOp::And, open) {
            self.leave_unless(Test { comparison: Comparison::Ne, left, right: Operand::Int(0) }, otherwise);
        }
    }

    /// Starts a loop that makes at least one iteration, and counts from `first`. Also returns its preheader.
    pub fn open_loop(&mut self, name: &str, first: Operand) -> (OpenLoop, BlockId) {
        let counter = self.out.routine.new_var(name, Type::I64);
        self.out.copy(counter, first);
        let header = self.new_block();
        (OpenLoop { counter, header }, self.enter(header))
    }

    /// It goes on while the counter stays below `end`.
    pub fn close_loop(&mut self, OpenLoop { counter, header }: OpenLoop, step: i64, end: Operand) {
        let left = counter.into();
        self.out.push(Op::Binary { dst: counter, op: BinaryOp::Add, ty: Type::I64, left, right: Operand::Int(step) });
        let (test, otherwise) = (Test { comparison: Comparison::Lt, left, right: end }, self.new_block());
        self.go_on(Exit::Branch { test, then: header, otherwise }, otherwise);
    }

    /// Returns the new blocks, in their order.
    pub fn finish(mut self, exit: Exit) -> Vec<BlockId> {
        self.close(exit);
        self.made
    }
}
