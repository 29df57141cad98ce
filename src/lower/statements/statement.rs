//! Statements, other than loops and those of input and output.

use crate::ir::{Address, BlockId, Case, Exit, Fault, Object};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Upkeep;
use crate::lower::state::location::{BitRun, Home, Intent, Location, Place};
use crate::lower::survey::effects::has_effects;
use crate::lower::survey::representation::{is_counted, scalar};
use crate::sema::tree::{
    CaseArm, Expr, ExprKind, LabelId, Passing, Stmt, StmtKind, Storage, TypeKind, VarId, Violation,
};
use crate::sema::walk::{Node, any_in_expression};

impl<'a> Emitter<'a, '_> {
    pub fn statement(&mut self, stmt: &'a Stmt) {
        self.at(stmt.span, |this| this.statement_here(stmt));
    }

    fn statement_here(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Block(stmts) => stmts.iter().for_each(|stmt| self.statement(stmt)),
            StmtKind::Assign { target, value } => self.scope(|this| this.assign(target, value)),
            StmtKind::Evaluate(expr) => self.scope(|this| this.evaluate(expr)),
            StmtKind::Bind { alias, place } => self.bind(*alias, place),
            StmtKind::If { condition, then, otherwise } => self.if_statement(condition, then, otherwise.as_deref()),
            StmtKind::Case { selector, arms, otherwise } => self.case(selector, arms, otherwise.as_deref()),
            StmtKind::While { condition, body } => self.while_loop(condition, body),
            StmtKind::Repeat { body, until } => self.repeat_loop(body, until),
            StmtKind::For { variable, from, to, is_downward, body } => {
                self.for_loop(variable, from, to, *is_downward, body);
            }
            StmtKind::Labelled(label, stmt) => {
                let block = self.label(*label);
                self.out.start(block);
                self.statement(stmt);
            }
            StmtKind::Goto(label) if self.tree.labels[*label].owner != self.routine => self.jump_out_to(*label),
            StmtKind::Goto(label) => {
                let block = self.label(*label);
                self.out.jump(block);
            }
            StmtKind::Break => self.jump_within(self.innermost_loop().done, self.innermost_loop().depth),
            StmtKind::Continue => self.jump_within(self.innermost_loop().next, self.innermost_loop().depth),
            StmtKind::Exit => self.leave_routine(),
            StmtKind::Write { file, items, ends_line } => self.write_statement(file, items, *ends_line, stmt.checks),
            StmtKind::Read { file, targets, ends_line } => self.read_statement(file, targets, *ends_line, stmt.checks),
            StmtKind::WriteString { target, items } => self.scope(|this| this.write_string(target, items)),
            StmtKind::ReadString { source, targets } => {
                self.scope(|this| this.read_string(source, targets, stmt.checks))
            }
            StmtKind::Except { body, handler } => self.except_statement(body, handler),
            StmtKind::Finally { body, cleanup } => self.finally_statement(body, cleanup),
            StmtKind::Raise(call) => {
                self.evaluate(call);
                self.out.exit(Exit::Unreachable);
            }
            StmtKind::Require { condition, violation } => {
                let test = self.test(condition);
                self.out.require(fault(*violation), test);
            }
        }
    }

    fn label(&mut self, label: LabelId) -> BlockId {
        *self.labels.entry(label).or_insert_with(|| self.out.block())
    }

    fn evaluate(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Call(callee, arguments) => {
                self.call(expr, callee, arguments);
                // A result that nothing uses does not linger.
                if is_counted(self.types, expr.ty) {
                    self.release_owned_since(self.owned.len() - 1);
                }
            }
            ExprKind::Builtin(builtin, arguments) if matches!(self.types.kind(expr.ty), TypeKind::Void) => {
                self.builtin(expr, *builtin, arguments);
            }
            ExprKind::After(stmt, expr) => {
                self.statement(stmt);
                self.evaluate(expr);
            }
            _ => drop(self.place(expr, Intent::Read)),
        }
    }

    /// As in Free Pascal, a target with a call in it is found first, and any other after the value is known.
    fn assign(&mut self, target: &'a Expr, value: &'a Expr) {
        let is_early = matches!(target.kind, ExprKind::Var(_)) || has_effects(target);
        let early = is_early.then(|| self.place(target, Intent::Store));
        let find = move |this: &mut Self| early.unwrap_or_else(|| this.place(target, Intent::Store));
        match self.types.kind(target.ty) {
            TypeKind::AnsiString | TypeKind::WideString => self.assign_string(target, value, find),
            TypeKind::ShortString => self.assign_short_string(target, value, find),
            TypeKind::Interface { is_counted: true, .. } if !self.receives_result(target, value) => {
                let (new, target) = (self.value(value), find(self));
                self.retain(new, target.ty);
                self.replace(target, new);
            }
            TypeKind::Set { .. } if self.assign_one_member(target, value) => {}
            _ => self.assign_value(value, early, find),
        }
    }

    /// Whether Free Pascal has a function put its result straight in the target, so that no temporary lingers.
    fn receives_result(&self, target: &Expr, value: &Expr) -> bool {
        let ExprKind::Var(id) = target.kind else { return matches!(value.kind, ExprKind::Const(_)) };
        let variable = &self.tree.variables[id];
        let is_own = matches!(variable.storage, Storage::Local | Storage::Result | Storage::Parameter(Passing::Value));
        let is_target = &mut |node| matches!(node, Node::Expr(&Expr { kind: ExprKind::Var(named), .. }) if named == id);
        matches!(value.kind, ExprKind::Const(_))
            || is_own && !variable.is_captured && !any_in_expression(value, is_target)
    }

    pub fn assign_to(&mut self, target: Place, value: &'a Expr) {
        self.assign_value(value, Some(target), |_| target);
    }

    fn assign_value(&mut self, value: &'a Expr, early: Option<Place>, find: impl FnOnce(&mut Self) -> Place) {
        let is_counted = is_counted(self.types, value.ty);
        match (scalar(self.types, value.ty), early) {
            (Some(_), _) if is_counted => self.assign_counted(value, find),
            (Some(_), Some(target)) => self.write_with(target, |this| this.value(value)),
            (Some(_), None) => {
                let value = self.value(value);
                let target = find(self);
                self.write(target, value);
            }
            (None, _) if self.is_set(value.ty) => {
                let words = self.set_words(value);
                let target = find(self);
                self.at(target.span, |this| this.store_set(target.address(), &words));
            }
            (None, _) if self.types.has_management_operators(value.ty) && !is_result_for_local(value, early) => {
                let (from, target) = (self.address(value, Intent::Read), find(self));
                self.copy_by_operators(target.ty, target.address(), from);
            }
            (None, _) => {
                let from = if is_counted { self.retained_copy(value) } else { self.address(value, Intent::Read) };
                let target = find(self);
                self.upkeep(Upkeep::Release, target);
                self.copy_bytes(target.ty, target.address(), from);
            }
        }
    }

    fn bind(&mut self, alias: VarId, place: &'a Expr) {
        let home = match self.open_array_variable(place) {
            Some(elements) => Home::OpenArray(elements),
            None => Home::At(self.settled_place(place).location),
        };
        self.homes.insert(alias, home);
    }

    /// A place that stays where it is, whatever the statements that follow assign to.
    pub fn settled_place(&mut self, expr: &'a Expr) -> Place {
        let depth = self.owned.len();
        let mut place = self.place(expr, if self.is_assignable(expr) { Intent::Lend } else { Intent::Read });
        if let Location::Bits(BitRun { shift, .. }) = &mut place.location {
            *shift = self.out.snapshot(*shift);
        }
        if let Location::Memory(Address { base, index, .. })
        | Location::Bits(BitRun { first: Address { base, index, .. }, .. }) = &mut place.location
        {
            *base = self.out.snapshot(*base);
            *index = index.map(|index| self.out.snapshot(index));
        }
        self.keep_owned_since(depth);
        place
    }

    pub fn is_assignable(&self, place: &Expr) -> bool {
        match &place.kind {
            ExprKind::Var(variable) => !matches!(
                self.tree.variables[*variable].storage,
                Storage::Parameter(Passing::Const | Passing::ConstRef)
            ),
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) | ExprKind::Reinterpret(whole) => {
                self.is_assignable(whole)
            }
            kind => matches!(kind, ExprKind::Deref(_)),
        }
    }

    /// A chain of `else if` shares one end.
    fn if_statement(&mut self, mut condition: &'a Expr, mut then: &'a Stmt, mut otherwise: Option<&'a Stmt>) {
        let end = self.out.block();
        loop {
            let yes = self.out.block();
            let no = if otherwise.is_some() { self.out.block() } else { end };
            self.branch_on(condition, yes, no);
            self.out.start(yes);
            self.statement(then);
            let Some(next) = otherwise else { break };
            self.out.jump(end);
            self.out.start(no);
            let StmtKind::If { condition: next_condition, then: next_then, otherwise: rest } = &next.kind else {
                self.statement(next);
                break;
            };
            (condition, then, otherwise) = (next_condition, next_then, rest.as_deref());
        }
        self.out.start(end);
    }

    fn case(&mut self, selector: &'a Expr, arms: &'a [CaseArm], otherwise: Option<&'a Stmt>) {
        let value = self.scope(|this| this.value(selector));
        let blocks: Vec<_> = arms.iter().map(|_| self.out.block()).collect();
        let end = self.out.block();
        let other = if otherwise.is_some() { self.out.block() } else { end };
        let mut cases = Vec::new();
        for (arm, &target) in arms.iter().zip(&blocks) {
            for &(low, high) in &arm.labels {
                if low <= high {
                    cases.push(Case { low, high, target });
                } else {
                    // A range of `QWord` that crosses the sign bit.
                    cases.extend([Case { low, high: i64::MAX, target }, Case { low: i64::MIN, high, target }]);
                }
            }
        }
        cases.sort_by_key(|case| case.low);
        self.out.exit(Exit::Switch { value, cases, otherwise: other });
        for (body, block) in arms.iter().map(|arm| &arm.body).zip(blocks).chain(otherwise.zip(Some(other))) {
            self.out.start(block);
            self.statement(body);
            self.out.jump(end);
        }
        self.out.start(end);
    }
}

/// Free Pascal has a function build its result in a local variable, so no operator copies it there.
fn is_result_for_local(value: &Expr, target: Option<Place>) -> bool {
    let is_local = |target: Place| matches!(target.address().object(), Some(Object::Slot(_)));
    matches!(value.kind, ExprKind::Call(..)) && target.is_some_and(is_local)
}

fn fault(violation: Violation) -> Fault {
    match violation {
        Violation::NoCase => Fault::NoCase,
        Violation::Undefined => Fault::Undefined,
        Violation::InactiveVariant => Fault::InactiveVariant,
    }
}
