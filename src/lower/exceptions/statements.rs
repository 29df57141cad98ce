//! `try`, and the jumps that leave one.

use crate::ir::{self, BlockId, Case, Comparison, Exit, Operand, SlotId, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Job;
use crate::lower::state::unwinding::Region;
use crate::sema::tree::{Stmt, StmtKind};
use crate::sema::walk::{Node, any_in_statement};
use crate::source::Span;

/// The depth for a handler that leaves earlier exceptions to the next one.
pub const ANY_DEPTH: Operand = Operand::Int(i64::MAX);

/// Two copies keep what is known on the normal path apart from the exceptional one, but would double at each level.
fn can_be_repeated(cleanup: &Stmt) -> bool {
    let is_unique =
        |node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Finally { .. } | StmtKind::Labelled(..), .. }));
    !any_in_statement(cleanup, &mut |node| is_unique(node))
}

impl<'a> Emitter<'a, '_> {
    /// Goes on in the body, and gives the record and the handler's block.
    pub fn begin_try(&mut self) -> (SlotId, BlockId) {
        let body = self.out.block();
        let started = self.fork(body);
        self.out.start(body);
        started
    }

    pub(super) fn fork(&mut self, body: BlockId) -> (SlotId, BlockId) {
        let (record, handler) = (self.out.slot("try".into(), ir::TRY_RECORD_SIZE, 8, Span::NONE), self.out.block());
        self.unwinding.has_try = true;
        self.out.exit(Exit::Try { record, body, handler });
        (record, handler)
    }

    pub fn leave_record(&mut self, record: SlotId) {
        self.perform("pasq_leave", &[record.into()]);
    }

    /// `depth` is how many exceptions were current when the `try` began.
    pub fn begin_handler(&mut self, handler: BlockId, depth: Operand) {
        self.out.start(handler);
        self.perform("pasq_catch", &[]);
        self.call_job(Job::Source(self.tree.support.caught), &[depth], None);
    }

    /// A handler in the routine that raised comes before the routine's guard.
    fn begin_written_handler(&mut self, handler: BlockId, depth: Operand) {
        self.begin_handler(handler, depth);
        self.release_temporaries();
    }

    pub fn propagate(&mut self) {
        self.call_job(Job::Source(self.tree.support.propagate), &[], None);
        self.out.exit(Exit::Unreachable);
    }

    /// Leaves all regions but the outermost `depth` on the way.
    pub fn jump_within(&mut self, target: BlockId, depth: usize) {
        let Some(region) = self.regions.get_mut(depth..).and_then(<[_]>::last_mut) else {
            return self.out.jump(target);
        };
        if !region.destinations.contains(&(target, depth)) {
            region.destinations.push((target, depth));
        }
        let number = region.destinations.iter().take_while(|&&other| other != (target, depth)).count() + 1;
        let choice = *region.choice.get_or_insert_with(|| self.out.routine.new_var("leaving", Type::I64));
        self.out.copy(choice, Operand::Int(number as i64));
        self.out.jump(region.exit);
    }

    /// Goes on where all the ways out of the statement meet.
    fn region(&mut self, body: &'a Stmt) -> Region {
        let exit = self.out.block();
        self.regions.push(Region { exit, choice: None, destinations: Vec::new() });
        self.statement(body);
        let region = self.regions.pop().expect("regions nest");
        region.choice.into_iter().for_each(|choice| self.out.copy(choice, Operand::Int(0)));
        self.out.start_if_used(exit);
        region
    }

    /// Takes up the jump that left the region, or else goes to `next`.
    fn resume(&mut self, region: &Region, next: BlockId) {
        let Some(choice) = region.choice else { return self.out.jump(next) };
        let blocks: Vec<_> = region.destinations.iter().map(|_| self.out.block()).collect();
        let cases = (1..).zip(&blocks).map(|(number, &target)| Case { low: number, high: number, target }).collect();
        self.out.exit(Exit::Switch { value: choice.into(), cases, otherwise: next });
        for (block, &(target, depth)) in blocks.into_iter().zip(&region.destinations) {
            self.out.start(block);
            self.jump_within(target, depth);
        }
    }

    /// Lowers the body of a `try`, up to where it has been left normally.
    fn protect(&mut self, body: &'a Stmt) -> (Region, BlockId, Operand) {
        self.program.has_met_handler = true;
        let depth = self.read_variable(self.tree.support.depth);
        let (record, handler) = self.begin_try();
        let region = self.region(body);
        self.leave_record(record);
        (region, handler, depth)
    }

    fn finish_exception(&mut self) {
        self.call_job(Job::Source(self.tree.support.handled), &[], None);
    }

    pub fn except_statement(&mut self, body: &'a Stmt, handling: &'a Stmt) {
        let ((region, handler, depth), next) = (self.protect(body), self.out.block());
        self.resume(&region, next);
        self.begin_written_handler(handler, depth);
        let region = self.region(handling);
        self.finish_exception();
        self.resume(&region, next);
        self.out.start(next);
    }

    pub fn finally_statement(&mut self, body: &'a Stmt, cleanup: &'a Stmt) {
        let ((region, handler, depth), next) = (self.protect(body), self.out.block());
        if can_be_repeated(cleanup) {
            self.statement(cleanup);
            self.resume(&region, next);
            self.begin_written_handler(handler, depth);
            self.cleanup_after_raise(cleanup, Operand::Int(1), next);
        } else {
            let (has_raised, shared, normal) =
                (self.out.routine.new_var("has_raised", Type::I64), self.out.block(), self.out.block());
            self.out.copy(has_raised, Operand::Int(0));
            self.out.jump(shared);
            self.begin_written_handler(handler, depth);
            self.out.copy(has_raised, Operand::Int(1));
            self.out.start(shared);
            self.cleanup_after_raise(cleanup, has_raised.into(), normal);
            self.out.start(normal);
            self.resume(&region, next);
        }
        self.out.start(next);
    }

    /// A jump out of the cleanup ends the exception.
    fn cleanup_after_raise(&mut self, cleanup: &'a Stmt, has_raised: Operand, normal: BlockId) {
        let region = self.region(cleanup);
        self.when(test(Comparison::Ne, has_raised, Operand::Int(0)), |this| {
            if let Some(choice) = region.choice {
                this.when(test(Comparison::Eq, choice.into(), Operand::Int(0)), Self::propagate);
                this.finish_exception();
            } else {
                this.propagate();
            }
        });
        self.resume(&region, normal);
    }
}
