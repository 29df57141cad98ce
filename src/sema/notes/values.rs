//! Values that are never read: by liveness for a block's own simple variables, and else by their uses.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::sema::state::checker::Checker;
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::tree::{Expr, ExprKind, RoutineId, Stmt, StmtKind, Storage, TypeKind, Value, VarId};
use crate::sema::walk::{Node, any_in_expression, any_in_statement};
use crate::source::{Code, Diagnostic, Span};

/// A bit for each variable of the present block that is followed.
type Live = u128;

pub struct Values<'c, 'a, 'e> {
    checker: &'c Checker<'a, 'e>,
    exported: FxHashSet<Span>,
    /// The variables that are assigned as a whole, by their names in the assignments.
    targets: FxHashSet<Span>,
    /// Whether each followed assignment is dead, in every specialization of its text.
    assignments: FxHashMap<Span, (VarId, bool)>,
    bits: FxHashMap<VarId, Live>,
    /// What a handler or a `finally` around the present statement may read.
    always: Live,
    /// After `Break` or `Continue`.
    in_loop: Live,
}

impl<'c, 'a, 'e> Values<'c, 'a, 'e> {
    pub fn new(checker: &'c Checker<'a, 'e>) -> Self {
        let modules = checker.modules.files.iter().filter(|it| !checker.context.sources.file(it.file).is_library);
        let exported = modules.flat_map(|parsed| parsed.module.exported_names()).map(|name| name.span).collect();
        let (targets, assignments, bits) = Default::default();
        Values { checker, exported, targets, assignments, bits, always: 0, in_loop: 0 }
    }

    pub fn follow(&mut self, routine: RoutineId, body: &Stmt) {
        self.bits.clear();
        any_in_statement(body, &mut |node| {
            if let Node::Stmt(statement) = node
                && let Some((var, target, _)) = self.as_assignment(statement)
            {
                self.targets.insert(target);
                let variable = &self.checker.variables[var];
                let is_own = variable.owner.unwrap_or(self.checker.main) == routine;
                if is_own
                    && !variable.is_captured
                    && !variable.is_address_taken
                    && self.bits.len() < Live::BITS as usize
                {
                    let bit = 1 << self.bits.len();
                    self.bits.entry(var).or_insert(bit);
                }
            }
            false
        });
        // Any call may come back to a label that another routine jumps to.
        let is_entered = |node| match node {
            Node::Stmt(&Stmt { kind: StmtKind::Labelled(label, _), .. }) => self.checker.labels.all[label].is_nonlocal,
            _ => false,
        };
        if !self.bits.is_empty() && !any_in_statement(body, &mut |node| is_entered(node)) {
            self.before(body, 0);
        }
    }

    /// One that the source writes as such, to a variable that only holds a value for this module.
    fn as_assignment<'s>(&self, statement: &'s Stmt) -> Option<(VarId, Span, &'s Expr)> {
        let StmtKind::Assign { target: Expr { kind: ExprKind::Var(var), span, .. }, value } = &statement.kind else {
            return None;
        };
        let (variable, types) = (&self.checker.variables[*var], &self.checker.types);
        let is_own = match variable.storage {
            Storage::Local | Storage::Global => {
                self.checker.context.sources.is_users(variable.span) && !self.exported.contains(&variable.span)
            }
            Storage::Parameter(passing) => !passing.is_writable_reference(),
            _ => false,
        };
        // Any other managed value may be there to keep something alive.
        let is_plain = !types[variable.ty].is_managed
            || matches!(types.kind(variable.ty), TypeKind::AnsiString | TypeKind::WideString);
        let rest = self.checker.context.sources.text(Span { start: span.end, end: statement.span.end });
        (is_own && is_plain && rest.trim_start().starts_with(":=")).then_some((*var, *span, value))
    }

    fn bit(&self, node: Node) -> Live {
        let Node::Expr(Expr { kind: ExprKind::Var(var), .. }) = node else { return 0 };
        self.bits.get(var).copied().unwrap_or(0)
    }

    fn read_by(&self, expr: &Expr) -> Live {
        let mut read = 0;
        any_in_expression(expr, &mut |node| {
            read |= self.bit(node);
            false
        });
        read
    }

    /// All that it may read, in whatever order.
    fn read_in(&self, statement: &Stmt) -> Live {
        let (mut read, mut target) = (0, std::ptr::null());
        any_in_statement(statement, &mut |node| {
            match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign { target: assigned, .. }, .. }) => target = assigned,
                Node::Stmt(Stmt { kind: StmtKind::Goto(_), .. }) => read = Live::MAX,
                Node::Expr(expr) if std::ptr::eq(expr, target) => {}
                _ => read |= self.bit(node),
            }
            false
        });
        read
    }

    /// What is live before the statement.
    fn before(&mut self, statement: &Stmt, after: Live) -> Live {
        let after = after | self.always;
        if let Some((var, target, value)) = self.as_assignment(statement)
            && let Some(&bit) = self.bits.get(&var)
        {
            // Setting a pointer to nil is a precaution.
            let is_nil =
                matches!(value.kind, ExprKind::Const(Value::Int(0))) && self.checker.types.ordinal(value.ty).is_none();
            self.assignments.entry(target).or_insert((var, true)).1 &= after & bit == 0 && !is_nil;
            return after & !bit | self.read_by(value);
        }
        match &statement.kind {
            StmtKind::Block(inner) => inner.iter().rfold(after, |live, statement| self.before(statement, live)),
            StmtKind::Labelled(_, inner) => self.before(inner, after),
            StmtKind::If { condition, then, otherwise } => {
                let skipped = otherwise.as_ref().map_or(after, |otherwise| self.before(otherwise, after));
                self.before(then, after) | skipped | self.read_by(condition)
            }
            StmtKind::Case { selector, arms, otherwise } => {
                let skipped = otherwise.as_ref().map_or(after, |otherwise| self.before(otherwise, after));
                arms.iter().fold(skipped | self.read_by(selector), |live, arm| live | self.before(&arm.body, after))
            }
            StmtKind::While { body, .. } | StmtKind::Repeat { body, .. } | StmtKind::For { body, .. } => {
                let live = after | self.read_in(statement);
                let outer = std::mem::replace(&mut self.in_loop, live);
                self.before(body, live);
                self.in_loop = outer;
                live
            }
            StmtKind::Except { body, handler: other } | StmtKind::Finally { body, cleanup: other } => {
                let (outer, later) = (self.always, self.before(other, after | self.in_loop));
                self.always |= later | after;
                let live = self.before(body, after) | self.always;
                self.always = outer;
                live
            }
            StmtKind::Exit => self.always,
            StmtKind::Break | StmtKind::Continue => self.in_loop | self.always,
            _ => after | self.read_in(statement),
        }
    }

    pub fn notes(self) -> Vec<Diagnostic> {
        let (variables, unchecked) = (&self.checker.variables, self.checker.unchecked_text());
        let mut is_read = FxHashMap::<Span, (VarId, bool)>::default();
        for reference in self.checker.cross_reference.references.iter().filter(|it| it.mention == Mention::Use) {
            if let Denoted::Variable(var) = reference.denoted {
                // The body of a generic may name a global without having been looked at.
                let is_hidden =
                    variables[var].owner.is_none() && !unchecked.is_empty() || variables[var].is_address_taken;
                is_read.entry(reference.declaration).or_insert((var, false)).1 |=
                    is_hidden || !self.targets.contains(&reference.span);
            }
        }
        let unread = is_read.iter().filter(|(_, (_, is_read))| !is_read).map(|(&span, &(var, _))| {
            Code::UnusedValue.at(span, format!("`{}` is assigned, but never read", variables[var].name))
        });
        let is_told = |var: VarId| is_read.get(&variables[var].span).is_some_and(|&(_, is_read)| !is_read);
        let dead = self.assignments.iter().filter(|&(_, &(var, is_dead))| is_dead && !is_told(var)).map(
            |(&span, &(var, _))| {
                Code::UnusedValue.at(span, format!("this value of `{}` is never read", variables[var].name))
            },
        );
        let mut notes: Vec<_> = unread.chain(dead).collect();
        notes.sort_by_key(|note| note.span);
        notes
    }
}
