//! What a pass is given: facts to ask for, and a log through which every change goes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::remark::{Miss, Remark, Subject, on_line_from};
use crate::analysis::alias::RoutineOracle;
use crate::analysis::dataflow::failures::Failures;
use crate::analysis::graph::flow::Flow;
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::program::outline::Outline;
use crate::ir::{Fault, Op, Quad, Role, Routine, RoutineId};
use crate::source::{Sources, Span};

/// Records the transformations of one run of a pass. Messages are only written if remarks were asked for.
pub struct Log<'a> {
    pub(super) sources: &'a Sources,
    pub(super) pass: &'static str,
    pub(super) wants_applied: bool,
    pub(super) wants_declined: bool,
    /// How many more transformations may be made.
    pub(super) allowance: Option<&'a AtomicUsize>,
    pub(super) remarks: RefCell<Vec<Remark>>,
    pub(super) applied: Cell<usize>,
    pub(super) declined: Cell<usize>,
    /// With repeats. Only a pass on the whole program keeps it.
    pub(super) changed: Option<RefCell<Vec<RoutineId>>>,
}

impl Log<'_> {
    /// Asks leave for one transformation, which must be made if and only if the answer is yes.
    /// After one refusal all later ones are refused too.
    #[must_use]
    pub fn apply(&self, routine: RoutineId, subject: impl Into<Subject>, message: impl FnOnce() -> String) -> bool {
        let spend = |left: &AtomicUsize| left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |n| n.checked_sub(1));
        if self.allowance.is_some_and(|left| spend(left).is_err()) {
            return false;
        }
        self.applied.set(self.applied.get() + 1);
        self.changed.iter().for_each(|changed| changed.borrow_mut().push(routine));
        if self.wants_applied {
            self.remark(routine, true, subject.into(), message(), None);
        }
        true
    }

    pub fn decline(&self, routine: RoutineId, subject: impl Into<Subject>, message: impl FnOnce() -> String) {
        self.miss(routine, subject, None, message);
    }

    /// Declines. Nothing is said of code that the source does not show, since its author can do nothing about it.
    pub fn miss(
        &self,
        routine: RoutineId,
        subject: impl Into<Subject>,
        miss: impl Into<Option<Miss>>,
        message: impl FnOnce() -> String,
    ) {
        self.declined.set(self.declined.get() + 1);
        let subject = subject.into();
        if self.wants_declined && subject.role != Role::Implied {
            self.remark(routine, false, subject, message(), miss.into());
        }
    }

    fn remark(&self, routine: RoutineId, applied: bool, subject: Subject, mut message: String, miss: Option<Miss>) {
        let Subject { span, role, inlined, of_loop, is_loop } = subject;
        if is_loop && role == Role::Implied {
            message = format!("{} has a loop inside: {message}", self.quote(span));
        }
        self.remarks.borrow_mut().push(Remark {
            pass: self.pass,
            routine,
            applied,
            span,
            role,
            inlined,
            of_loop,
            message,
            miss,
        });
    }

    pub fn is_library(&self, span: Span) -> bool {
        self.sources.is_library(span)
    }

    pub fn quote(&self, span: Span) -> String {
        self.sources.quote(span)
    }
}

pub(super) fn current_flow(kept: &RefCell<Option<Rc<Flow>>>, routine: &Routine) -> Rc<Flow> {
    let mut kept = kept.borrow_mut();
    let current = kept.take().filter(|flow| flow.describes(routine));
    kept.insert(current.unwrap_or_else(|| Rc::new(Flow::new(routine)))).clone()
}

/// The surroundings of a pass that works on one routine.
pub struct Context<'a> {
    pub(super) id: RoutineId,
    pub(super) log: &'a Log<'a>,
    pub(super) flow: &'a RefCell<Option<Rc<Flow>>>,
    pub oracle: &'a RoutineOracle<'a>,
    pub outline: &'a Outline,
    pub(super) failures: &'a Failures,
}

impl Context<'_> {
    pub fn is_main(&self) -> bool {
        self.id == self.outline.main
    }

    pub fn is_recursive(&self) -> bool {
        self.outline.calls.is_recursive(self.id)
    }

    /// The routine's graph as it is now.
    pub fn flow(&self, routine: &Routine) -> Rc<Flow> {
        current_flow(self.flow, routine)
    }

    /// `None` if every failure in the routine ends the program.
    pub fn catchable<'a>(&'a self, routine: &Routine, flow: &'a Flow) -> Option<Catchable<'a>> {
        Catchable::new(self.id, routine, &flow.cfg, self.failures, self.oracle)
    }

    /// Why memory must be exact at a quad, as a clause.
    pub fn may_be_caught(&self, quad: &Quad) -> String {
        format!("{}{} may fail, and a handler may then look at memory", self.describe(quad), self.on_line(quad.span))
    }

    /// See [`Log::apply`].
    #[must_use]
    pub fn apply(&self, subject: impl Into<Subject>, message: impl FnOnce() -> String) -> bool {
        self.log.apply(self.id, subject, message)
    }

    pub fn decline(&self, subject: impl Into<Subject>, message: impl FnOnce() -> String) {
        self.log.decline(self.id, subject, message);
    }

    /// See [`Log::miss`].
    pub fn miss(&self, subject: impl Into<Subject>, miss: impl Into<Option<Miss>>, message: impl FnOnce() -> String) {
        self.log.miss(self.id, subject, miss, message);
    }

    /// Whether it is worth a search to find out why something cannot be done.
    pub fn explains(&self) -> bool {
        self.log.wants_declined
    }

    pub fn quote(&self, span: Span) -> String {
        self.log.quote(span)
    }

    pub fn on_line(&self, span: Span) -> String {
        self.log.sources.on_line(span)
    }

    /// What a quad computes, loads or stores, in the source's words.
    pub fn name(&self, quad: &Quad) -> String {
        quad.role.name(quad.span, self.log.sources)
    }

    /// A quad as a noun phrase in the source's words.
    pub fn describe(&self, quad: &Quad) -> String {
        let text = self.quote(quad.span);
        match quad.op {
            Op::Call { .. } if quad.role == Role::Implied => text,
            Op::Check { fault, .. } if quad.role == Role::Implied => format!("the {} within {text}", check_name(fault)),
            _ if quad.role != Role::Stated => self.name(quad),
            Op::Load { .. } => format!("the load of {text}"),
            Op::Store { .. } => format!("the store to {text}"),
            Op::Move { .. } => format!("the copy {text}"),
            Op::Fill { .. } => format!("the fill {text}"),
            Op::Call { .. } => format!("the call {text}"),
            Op::Check { fault, .. } => format!("the {} of {text}", check_name(fault)),
            Op::Copy { .. } => format!("the assignment in {text}"),
            Op::Binary { op, .. } if op.divides() => format!("the division in {text}"),
            Op::Unary { .. } | Op::Binary { .. } | Op::Compare { .. } | Op::Select { .. } => {
                format!("the arithmetic in {text}")
            }
        }
    }

    /// Why `obstacle` may touch what `victim` loads or stores, with the oracle's reason.
    pub fn conflict(&self, obstacle: &Quad, victim: &Quad) -> String {
        let footprint = victim.read().or(victim.written()).map(|access| self.oracle.footprint(&access));
        let meeting = |other: Option<_>| other.zip(footprint).filter(|&(a, b)| self.oracle.may_meet(a, b));
        let written = meeting(self.oracle.writes(obstacle));
        let verb = if written.is_some() { "change" } else { "read" };
        let place = on_line_from(victim.span, obstacle.span, self.log.sources);
        let mut text = format!("{}{place} may {verb} it", self.describe(obstacle));
        if let Some((a, b)) = written.or_else(|| meeting(self.oracle.reads(obstacle))) {
            text = format!("{text}; {}", self.oracle.why(a, b, self.log.sources));
        }
        text
    }
}

fn check_name(fault: Fault) -> String {
    format!("{} check", fault.name().replace('_', " "))
}
