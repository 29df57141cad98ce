//! Follows the simple variables of one block through its statements.
//!
//! It warns of a variable that is read before anything has set it. For strict ISO with checks on it also adds run-time
//! checks: that a variant is active when its field is read, and, where that is not plain, that a variable has a value.
//! The latter needs a flag beside the variable, so a first walk finds those variables and a second one adds the checks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::state::checker::Checker;
use super::tree::*;
use crate::source::{Code, Span};

/// A variant's check repeats the designator of its record, unless that has more bytes of text than this.
const LONGEST_REPEATED: u32 = 200;

struct Walk<'c, 'a, 'e> {
    checker: &'c mut Checker<'a, 'e>,
    routine: RoutineId,
    /// Those that some statement so far in the text may set.
    maybe_set: FxHashSet<VarId>,
    surely_set: FxHashSet<VarId>,
    /// The additions to `surely_set`, to be undone where a branch ends.
    additions: Vec<VarId>,
    /// Those that are read where they are not surely set, in order.
    doubtful: Vec<VarId>,
    /// `Some` in the second walk.
    flags: Option<FxHashMap<VarId, VarId>>,
    is_in_loop: bool,
    /// A later statement may run before this one.
    may_follow_later_text: bool,
}

impl Checker<'_, '_> {
    /// `end` is where the block ends.
    pub(super) fn follow_values(&mut self, body: &mut Stmt, end: Span) {
        if self.has_errors() || !self.is_users() {
            return;
        }
        let mut doubtful = Walk::new(self, None).block(body, end);
        if !self.is_strict() || !self.switches(end).checks.range {
            return;
        }
        doubtful.sort();
        doubtful.dedup();
        doubtful.retain(|&var| !self.variables[var].is_address_taken);
        let mut flag = |var: VarId| {
            let flag = self.new_variable(
                &format!("{}_is_set", self.variables[var].name),
                Span::NONE,
                TypeId::BOOLEAN,
                Storage::Local,
            );
            self.variables[flag].initial = Some(Vec::new());
            (var, flag)
        };
        let flags = doubtful.into_iter().map(&mut flag).collect();
        Walk::new(self, Some(flags)).block(body, end);
    }
}

fn variable_in(place: &Expr) -> Option<VarId> {
    if let ExprKind::Var(var) = place.kind { Some(var) } else { None }
}

/// Adds statements after one.
fn follow_with(statement: &mut Stmt, more: Vec<Stmt>) {
    if !more.is_empty() {
        let original = std::mem::replace(statement, Stmt::plain(StmtKind::NOTHING, statement.span));
        statement.kind = StmtKind::Block(std::iter::once(original).chain(more).collect());
    }
}

fn guard(expr: &mut Expr, condition: Expr, violation: Violation) {
    let original = std::mem::replace(expr, Expr::error(expr.span));
    *expr = original.after(Stmt::require(condition.at(expr.span), violation));
}

/// The variant of the record that has the field, with its part.
fn variant_holding(record: &Record, field: FieldId) -> Option<(&VariantPart, &Variant)> {
    let part = record.variant_part.as_ref()?;
    part.variants.iter().find(|variant| variant.contents.fields.contains(&field)).map(|variant| (part, variant))
}

impl<'c, 'a, 'e> Walk<'c, 'a, 'e> {
    fn new(checker: &'c mut Checker<'a, 'e>, flags: Option<FxHashMap<VarId, VarId>>) -> Self {
        Walk {
            routine: checker.current_routine(),
            checker,
            maybe_set: FxHashSet::default(),
            surely_set: FxHashSet::default(),
            additions: Vec::new(),
            doubtful: Vec::new(),
            flags,
            is_in_loop: false,
            may_follow_later_text: false,
        }
    }

    /// Gives the variables that may be read while they have no value.
    fn block(mut self, body: &mut Stmt, end: Span) -> Vec<VarId> {
        self.statement(body);
        let result = self.checker.routines[self.routine].result;
        if let Some(result) = result.filter(|&result| self.is_followed(result) && !self.surely_set.contains(&result)) {
            self.doubtful.push(result);
            follow_with(
                body,
                self.flag(result, end).map(|flag| Stmt::require(flag, Violation::Undefined)).into_iter().collect(),
            );
        }
        self.doubtful
    }

    /// Whether only this block can give the variable a value, and can do so only as a whole.
    fn is_followed(&self, var: VarId) -> bool {
        let Variable { ty, storage, owner, initial, is_captured, span, .. } = &self.checker.variables[var];
        let is_simple = matches!(
            self.checker.types.kind(*ty),
            TypeKind::Ordinal(_) | TypeKind::Real | TypeKind::Pointer(_) | TypeKind::Set { .. }
        );
        is_simple
            && matches!(storage, Storage::Global | Storage::Local | Storage::Result)
            && owner.unwrap_or(self.checker.main) == self.routine
            && !is_captured
            // The bodies of generics have not been checked yet.
            && (owner.is_some() || self.checker.generics.specializations.is_empty())
            && initial.is_none()
            && !span.is_none()
            && (owner.is_some() || self.checker.context.sources.file_of(*span) == Some(self.checker.file.file))
    }

    fn flag(&self, var: VarId, span: Span) -> Option<Expr> {
        Some(Expr::plain(ExprKind::Var(*self.flags.as_ref()?.get(&var)?), TypeId::BOOLEAN, span))
    }

    /// Notes that the place gains or loses its value, and gives the statement that tells its flag.
    fn record(&mut self, place: &Expr, is_set: bool) -> Option<Stmt> {
        let var = variable_in(place)?;
        self.maybe_set.insert(var);
        if !is_set {
            self.surely_set.remove(&var);
        } else if self.surely_set.insert(var) {
            self.additions.push(var);
        }
        let (target, value) = (self.flag(var, place.span)?, Expr::boolean(is_set, place.span));
        Some(Stmt::plain(StmtKind::Assign { target, value }, place.span))
    }

    /// Walks what may not run.
    fn branch<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, outside) = (self.additions.len(), self.may_follow_later_text);
        self.may_follow_later_text |= self.is_in_loop;
        let outcome = walk(self);
        self.may_follow_later_text = outside;
        for var in self.additions.drain(mark.min(self.additions.len())..) {
            self.surely_set.remove(&var);
        }
        outcome
    }

    fn repeated<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        let outcome = walk(self);
        self.is_in_loop = was_in_loop;
        outcome
    }

    fn statement(&mut self, statement: &mut Stmt) {
        let mut after = Vec::new();
        match &mut statement.kind {
            StmtKind::Block(statements) => statements.iter_mut().for_each(|statement| self.statement(statement)),
            StmtKind::Assign { target, value } => {
                self.read(value);
                after.extend(self.write(target));
            }
            StmtKind::Evaluate(call) => after.extend(self.evaluate(call)),
            StmtKind::Bind { place, .. } => drop(self.write(place)),
            StmtKind::If { condition, then, otherwise } => {
                self.read(condition);
                std::iter::once(then).chain(otherwise).for_each(|branch| self.branch(|walk| walk.statement(branch)));
            }
            StmtKind::Case { selector, arms, otherwise } => {
                self.read(selector);
                let branches = arms.iter_mut().map(|arm| &mut arm.body).chain(otherwise.as_deref_mut());
                branches.for_each(|branch| self.branch(|walk| walk.statement(branch)));
            }
            StmtKind::While { condition, body } => {
                self.repeated(|walk| walk.read(condition));
                self.branch(|walk| walk.repeated(|walk| walk.statement(body)));
            }
            StmtKind::Repeat { body, until } => self.repeated(|walk| {
                walk.statement(body);
                walk.read(until);
            }),
            StmtKind::For { variable, from, to, body, .. } => {
                self.read(from);
                self.read(to);
                let entering = self.write(variable);
                self.branch(|walk| walk.repeated(|walk| walk.statement(body)));
                if let Some(entering) = entering {
                    let rest = std::mem::replace(&mut **body, entering);
                    follow_with(body, vec![rest]);
                }
                after.extend(self.record(variable, false));
            }
            StmtKind::Labelled(_, body) => {
                self.surely_set.clear();
                self.may_follow_later_text = true;
                self.statement(body);
            }
            StmtKind::Goto(_) => self.may_follow_later_text = true,
            StmtKind::Break | StmtKind::Continue | StmtKind::Exit => self.may_follow_later_text |= self.is_in_loop,
            StmtKind::Write { file: place, items, .. } | StmtKind::WriteString { target: place, items } => {
                for Formatted { value, width, decimals } in items {
                    std::iter::once(value).chain(width).chain(decimals).for_each(|part| self.read(part));
                }
                self.write(place);
            }
            StmtKind::Read { file: source, targets, .. } | StmtKind::ReadString { source, targets } => {
                self.read(source);
                after.extend(targets.iter_mut().filter_map(|target| self.write(target)));
            }
            StmtKind::Except { body, handler: other } | StmtKind::Finally { body, cleanup: other } => {
                [body, other].into_iter().for_each(|part| self.branch(|walk| walk.statement(part)));
            }
            StmtKind::Require { condition: value, .. } | StmtKind::Raise(value) => self.read(value),
        }
        follow_with(statement, after);
    }

    fn evaluate(&mut self, call: &mut Expr) -> Option<Stmt> {
        match &mut call.kind {
            ExprKind::Builtin(Builtin::New, pointer) => self.write(&mut pointer[0]),
            ExprKind::Builtin(Builtin::Dispose, pointer) => {
                let disposed = variable_in(&pointer[0]).map(|_| pointer[0].clone());
                self.read(&mut pointer[0]);
                self.record(&disposed?, false)
            }
            _ => {
                self.read(call);
                None
            }
        }
    }

    /// A place that is set, or that may be.
    fn write(&mut self, place: &mut Expr) -> Option<Stmt> {
        match &mut place.kind {
            ExprKind::Var(_) => return self.record(place, true),
            ExprKind::Field(whole, _) | ExprKind::Reinterpret(whole) => drop(self.write(whole)),
            ExprKind::Index(whole, index) => {
                self.read(index);
                if self.checker.types.pointer_target(whole.ty).is_some() {
                    self.read(whole)
                } else {
                    drop(self.write(whole))
                }
            }
            _ => self.read(place),
        }
        None
    }

    fn read(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Const(_) | ExprKind::Routine(_) => {}
            &mut ExprKind::Var(var) => self.read_variable(var, expr),
            ExprKind::Field(record, field) => {
                let condition = self.flags.as_ref().and_then(|_| self.is_active(record, *field));
                self.read(record);
                condition.into_iter().for_each(|condition| guard(expr, condition, Violation::InactiveVariant));
            }
            ExprKind::AddressOf(place)
            | ExprKind::Reinterpret(place)
            | ExprKind::Convert(Conversion::OpenArray, place) => drop(self.write(place)),
            ExprKind::Deref(a) | ExprKind::Buffer(a) | ExprKind::Unary(_, a) | ExprKind::Convert(_, a) => self.read(a),
            ExprKind::Binary(BinaryOp::AndThen | BinaryOp::OrElse, a, b) => {
                self.read(a);
                self.branch(|walk| walk.read(b));
            }
            ExprKind::Index(a, b) | ExprKind::Binary(_, a, b) | ExprKind::Compare(_, a, b) | ExprKind::In(a, b) => {
                self.read(a);
                self.read(b);
            }
            ExprKind::SetOf(members) => {
                members
                    .iter_mut()
                    .flat_map(|member| std::iter::once(&mut member.low).chain(&mut member.high))
                    .for_each(|bound| self.read(bound));
            }
            ExprKind::ArrayOf(parts) | ExprKind::Concat(parts) => parts.iter_mut().for_each(|part| self.read(part)),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments),
            ExprKind::Builtin(builtin, arguments) => {
                use Builtin::*;
                let may_set = matches!(
                    builtin,
                    Val | Include | Exclude | FillChar | Move | Initialize | ReadElement | BlockRead | BlockWrite
                );
                arguments
                    .iter_mut()
                    .for_each(|argument| if may_set { drop(self.write(argument)) } else { self.read(argument) });
            }
            ExprKind::After(statement, value) => {
                self.statement(statement);
                self.read(value);
            }
        }
    }

    fn call(&mut self, callee: &mut Callee, arguments: &mut [Expr]) {
        let signature = match callee {
            Callee::Value(value) => self.checker.types.signature(value.ty).cloned(),
            _ => callee.declaration().map(|routine| self.checker.routines[routine].signature.clone()),
        };
        for (position, argument) in arguments.iter_mut().enumerate() {
            let parameter = signature.as_ref().and_then(|signature| signature.parameters.get(position));
            if parameter
                .is_some_and(|parameter| parameter.passing.is_writable_reference() || parameter.ty == TypeId::VOID)
            {
                self.write(argument);
            } else {
                self.read(argument);
            }
        }
    }

    fn read_variable(&mut self, var: VarId, expr: &mut Expr) {
        if self.surely_set.contains(&var) || !self.is_followed(var) {
            return;
        }
        self.doubtful.push(var);
        let variable = &self.checker.variables[var];
        if self.flags.is_none()
            && !self.may_follow_later_text
            && !variable.is_address_taken
            && self.maybe_set.insert(var)
        {
            let warning = Code::UnsetVariable
                .at(expr.span, format!("{} is read before it is set", self.checker.quote(expr.span)));
            let is_zeroed = variable.storage == Storage::Global && !self.checker.is_strict();
            let help = if is_zeroed {
                "a global starts as zero, but it is clearer to say so"
            } else {
                "give it a value first"
            };
            self.checker.warn(warning.with_help(help));
        }
        if let Some(flag) = self.flag(var, expr.span) {
            guard(expr, flag, Violation::Undefined);
        }
    }

    /// The condition that the tags of the record select the variants around the field, if they have tag fields.
    fn is_active(&self, record: &Expr, field: FieldId) -> Option<Expr> {
        let TypeKind::Record(whole) = self.checker.types.kind(record.ty) else { return None };
        let around = std::iter::successors(variant_holding(whole, field), |(_, variant)| {
            variant_holding(&variant.contents, field)
        });
        let tests = around
            .filter(|_| record.span.end - record.span.start < LONGEST_REPEATED && record.is_pure())
            .filter_map(|(part, variant)| {
                let tag = self.checker.field(record.clone(), part.tag?, record.span);
                let bound = |value| Expr::ordinal(value, part.tag_type, record.span);
                let members =
                    variant.labels.iter().map(|&(value, _)| Member { low: bound(value), high: None }).collect();
                let labels = Expr::plain(ExprKind::SetOf(members), TypeId::EMPTY_SET, record.span);
                Some(Expr::plain(ExprKind::In(Box::new(tag), Box::new(labels)), TypeId::BOOLEAN, record.span))
            });
        tests.reduce(|outer, inner| Expr::binary(BinaryOp::AndThen, outer, inner))
    }
}
