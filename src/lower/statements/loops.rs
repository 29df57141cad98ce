//! `while`, `repeat` and `for`.

use crate::ir::{BinaryOp, Comparison, Op, Operand, Test, Type, VarId};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::{Emitter, LoopExits};
use crate::lower::state::location::{Intent, Location, Place};
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::is_unsigned_64;
use crate::lower::survey::writes::names_as_target;
use crate::sema::tree::{self, Expr, ExprKind, Stmt, Storage};

/// A `for` loop that is known to make at least one iteration.
struct Counted {
    place: Place,
    /// Counts in 64 bits, and ends one step past the limit. It is the variable itself, unless that is in memory.
    counter: VarId,
    limit: Operand,
    step: BinaryOp,
    /// Holds between the counter and the limit while there are iterations to make.
    within: Comparison,
}

impl<'a> Emitter<'a, '_> {
    pub fn innermost_loop(&self) -> LoopExits {
        *self.loops.last().expect("sema allows Break and Continue only in loops")
    }

    fn begin_loop(&mut self) -> LoopExits {
        self.out.routine.loops.push(self.out.span);
        LoopExits { next: self.out.block(), done: self.out.block(), depth: self.regions.len() }
    }

    fn loop_body(&mut self, body: &'a Stmt, exits: LoopExits) {
        self.loops.push(exits);
        self.statement(body);
        self.loops.pop();
    }

    pub fn while_loop(&mut self, condition: &'a Expr, body: &'a Stmt) {
        let (exits, top) = (self.begin_loop(), self.out.block());
        self.out.start(exits.next);
        self.branch_on(condition, top, exits.done);
        self.out.start(top);
        self.loop_body(body, exits);
        self.out.jump(exits.next);
        self.out.start(exits.done);
    }

    pub fn repeat_loop(&mut self, body: &'a Stmt, until: &'a Expr) {
        let (top, exits) = (self.out.block(), self.begin_loop());
        self.out.start(top);
        self.loop_body(body, exits);
        self.out.start_if_used(exits.next);
        self.branch_on(until, exits.done, top);
        self.out.start(exits.done);
    }

    /// Leaves the variable at the limit, or untouched if there is no iteration, as Free Pascal does.
    pub fn for_loop(&mut self, variable: &'a Expr, from: &'a Expr, to: &'a Expr, is_downward: bool, body: &'a Stmt) {
        let (first, limit) = self.scope(|this| (this.value(from), this.value(to)));
        let limit = self.out.snapshot(limit);
        let place = self.place(variable, Intent::Store);
        let upward = if is_unsigned_64(self.types, variable.ty) { Comparison::BelowEq } else { Comparison::Le };
        let (step, within) = if is_downward { (BinaryOp::Sub, upward.swapped()) } else { (BinaryOp::Add, upward) };
        let counter = match place.location {
            Location::Var(var) => var,
            Location::Memory(_) | Location::Bits(_) => self.out.routine.new_var("counter", Type::I64),
        };
        let counted = Counted { place, counter, limit, step, within };

        let (top, exits) = (self.out.block(), self.begin_loop());
        self.out.leave_unless(test(within, first, limit), exits.done);
        self.out.copy(counter, first);
        let steady = self.steady_variable(variable, place, body);
        let can_overshoot = !self.may_be_last_of_64_bits(to, is_downward);
        let stop = (steady.is_some() && !can_overshoot).then(|| self.out.integer(step, limit, Operand::Int(1)));

        self.out.start(top);
        self.counted_body(&counted, steady, body, exits);
        let goes_on = self.advance(&counted, steady.is_some(), can_overshoot, stop);
        if let Location::Var(var) = place.location {
            let finished = self.out.block();
            self.out.branch(goes_on, top, finished);
            self.out.start(finished);
            let back = if is_downward { BinaryOp::Add } else { BinaryOp::Sub };
            self.out.push(match steady {
                Some(_) => Op::Copy { dst: var, src: limit },
                None => Op::Binary { dst: var, op: back, ty: Type::I64, left: var.into(), right: Operand::Int(1) },
            });
        } else {
            self.out.branch(goes_on, top, exits.done);
        }
        self.out.start(exits.done);
    }

    /// The loop's variable, if the body cannot change it.
    fn steady_variable(&mut self, variable: &Expr, place: Place, body: &Stmt) -> Option<tree::VarId> {
        let ExprKind::Var(id) = variable.kind else { return None };
        let is_changed = match (place.location, &self.tree.variables[id].storage) {
            (Location::Var(_), _) => names_as_target(self.tree, body, id),
            (_, Storage::Global | Storage::Local) => {
                self.program.summaries.of_statement(self.tree, body).may_change(self.tree, id)
            }
            _ => true,
        };
        (!is_changed).then_some(id)
    }

    fn may_be_last_of_64_bits(&self, limit: &Expr, is_downward: bool) -> bool {
        let storage = Range::of_storage(self.types, limit.ty);
        self.types[limit.ty].size == 8
            && Range::possible(self.types, limit).contains(if is_downward { storage.low } else { storage.high })
    }

    fn counted_body(&mut self, counted: &Counted, steady: Option<tree::VarId>, body: &'a Stmt, exits: LoopExits) {
        let depth = self.counters.len();
        if !matches!(counted.place.location, Location::Var(_)) {
            self.write(counted.place, counted.counter.into());
            let by_name_only = steady.filter(|&variable| !self.tree.variables[variable].is_address_taken);
            self.counters.extend(by_name_only.map(|variable| (variable, counted.counter)));
        }
        self.loop_body(body, exits);
        self.counters.truncate(depth);
        self.out.start_if_used(exits.next);
    }

    /// Steps the counter, and gives the test for another iteration.
    fn advance(&mut self, counted: &Counted, is_steady: bool, can_overshoot: bool, stop: Option<Operand>) -> Test {
        let Counted { place, counter, limit, step, within } = *counted;
        let mut current = if is_steady { counter.into() } else { self.read(place) };
        let goes_on = match stop {
            Some(stop) => test(Comparison::Ne, counter.into(), stop),
            None if can_overshoot => test(within, counter.into(), limit),
            None => {
                current = self.out.snapshot(current);
                test(within.negated().swapped(), current, limit)
            }
        };
        self.out.push(Op::Binary { dst: counter, op: step, ty: Type::I64, left: current, right: Operand::Int(1) });
        goes_on
    }
}
