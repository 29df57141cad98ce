//! Makes and inspects nodes of the typed tree. Nothing here reports errors.

use std::sync::Arc;

use super::state::checker::Checker;
use super::tree::*;
use crate::source::Span;

impl Expr {
    /// A node that makes no checks.
    pub(super) fn plain(kind: ExprKind, ty: TypeId, span: Span) -> Expr {
        Expr { kind, ty, checks: Checks::default(), span }
    }

    pub(super) fn error(span: Span) -> Expr {
        Expr::ordinal(0, TypeId::ERROR, span)
    }

    pub(super) fn ordinal(value: i128, ty: TypeId, span: Span) -> Expr {
        Expr::plain(ExprKind::Const(Value::Int(value as i64)), ty, span)
    }

    /// A variable that is only there to be measured.
    pub(super) fn imagined(ty: TypeId, span: Span) -> Expr {
        Expr::plain(ExprKind::Deref(Box::new(Expr::ordinal(0, TypeId::POINTER, span))), ty, span)
    }

    pub(super) fn boolean(value: bool, span: Span) -> Expr {
        Expr::ordinal(value.into(), TypeId::BOOLEAN, span)
    }

    pub(super) fn real(value: f64, ty: TypeId, span: Span) -> Expr {
        let rounded = if ty == TypeId::SINGLE { f64::from(value as f32) } else { value };
        Expr::plain(ExprKind::Const(Value::Real(rounded)), ty, span)
    }

    pub(super) fn string(bytes: impl Into<Arc<[u8]>>, ty: TypeId, span: Span) -> Expr {
        Expr::plain(ExprKind::Const(Value::String(bytes.into())), ty, span)
    }

    pub(super) fn binary(op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let (ty, span) = (left.ty, left.span.to(right.span));
        Expr::plain(ExprKind::Binary(op, Box::new(left), Box::new(right)), ty, span)
    }

    pub(super) fn compare(op: CompareOp, left: Expr, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        Expr::plain(ExprKind::Compare(op, Box::new(left), Box::new(right)), TypeId::BOOLEAN, span)
    }

    pub(super) fn converted(self, conversion: Conversion, ty: TypeId) -> Expr {
        let span = self.span;
        Expr::plain(ExprKind::Convert(conversion, Box::new(self)), ty, span)
    }

    /// This expression, once the statement has run.
    pub(super) fn after(self, statement: Stmt) -> Expr {
        let (ty, span) = (self.ty, self.span);
        Expr::plain(ExprKind::After(Box::new(statement), Box::new(self)), ty, span)
    }

    /// This expression, once the steps have run.
    pub(super) fn after_all(self, steps: Vec<Stmt>) -> Expr {
        let span = self.span;
        if steps.is_empty() { self } else { self.after(Stmt::plain(StmtKind::Block(steps), span)) }
    }

    pub(super) fn into_statement(self) -> Stmt {
        let span = self.span;
        Stmt::plain(StmtKind::Evaluate(self), span)
    }

    pub(super) fn is_not_nil(&self) -> Expr {
        Expr::compare(CompareOp::Ne, self.clone(), Expr::ordinal(0, TypeId::POINTER, self.span))
    }

    pub(super) fn at(self, span: Span) -> Expr {
        Expr { span, ..self }
    }

    pub(super) fn is_error(&self) -> bool {
        self.ty == TypeId::ERROR
    }

    pub(super) fn is_constant(&self) -> bool {
        matches!(self.kind, ExprKind::Const(_))
    }

    pub(super) fn is_nil(&self) -> bool {
        self.ty == TypeId::POINTER && matches!(self.kind, ExprKind::Const(Value::Int(0)))
    }

    /// Whether it has the form of a variable, or of a part of one.
    pub(super) fn is_place(&self) -> bool {
        use ExprKind::*;
        matches!(self.kind, Var(_) | Field(..) | Index(..) | Deref(_) | Buffer(_) | Reinterpret(_))
    }

    /// Whether it surely has no side effects, so that it may be evaluated twice.
    pub(super) fn is_pure(&self) -> bool {
        use ExprKind::*;
        match &self.kind {
            Const(_) | Var(_) | Routine(_) => true,
            Field(a, _) | Deref(a) | Reinterpret(a) | AddressOf(a) | Unary(_, a) | Convert(_, a) => a.is_pure(),
            Index(a, b) | Binary(_, a, b) | Compare(_, a, b) | In(a, b) => a.is_pure() && b.is_pure(),
            Builtin(super::tree::Builtin::Length, arguments) => arguments.iter().all(Expr::is_pure),
            Buffer(_) | SetOf(_) | ArrayOf(_) | Concat(_) | Call(..) | Builtin(..) | After(..) => false,
        }
    }

    /// Whether it means the same place whatever happens to the program's variables.
    pub(super) fn is_fixed_place(&self) -> bool {
        match &self.kind {
            ExprKind::Var(_) => true,
            ExprKind::Field(whole, _) | ExprKind::Reinterpret(whole) => whole.is_fixed_place(),
            _ => false,
        }
    }

    pub(super) fn real_value(&self) -> Option<f64> {
        if let ExprKind::Const(Value::Real(value)) = self.kind { Some(value) } else { None }
    }
}

impl Stmt {
    pub(super) fn plain(kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, checks: Checks::default(), span }
    }

    pub(super) fn assign(target: Expr, value: Expr) -> Stmt {
        let span = value.span;
        Stmt::plain(StmtKind::Assign { target, value }, span)
    }

    pub(super) fn choose(condition: Expr, then: Stmt, otherwise: Option<Stmt>) -> Stmt {
        let span = condition.span;
        Stmt::plain(StmtKind::If { condition, then: Box::new(then), otherwise: otherwise.map(Box::new) }, span)
    }

    pub(super) fn require(condition: Expr, violation: Violation) -> Stmt {
        let span = condition.span;
        Stmt::plain(StmtKind::Require { condition, violation }, span)
    }
}

impl StmtKind {
    pub(super) const NOTHING: StmtKind = StmtKind::Block(Vec::new());
}

impl Checker<'_, '_> {
    /// A node with the checks that are on at its place.
    pub fn node(&self, kind: ExprKind, ty: TypeId, span: Span) -> Expr {
        Expr { kind, ty, checks: self.switches(span).checks, span }
    }

    pub fn statement_node(&self, kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, checks: self.switches(span).checks, span }
    }

    /// `last`, after the statements that prepare for it.
    pub fn prepared(&self, mut steps: Vec<Stmt>, last: StmtKind, span: Span) -> StmtKind {
        if steps.is_empty() {
            return last;
        }
        steps.push(self.statement_node(last, span));
        StmtKind::Block(steps)
    }

    pub fn builtin(&self, builtin: Builtin, arguments: Vec<Expr>, ty: TypeId, span: Span) -> Expr {
        self.node(ExprKind::Builtin(builtin, arguments), ty, span)
    }

    pub fn variable(&mut self, var: VarId, span: Span) -> Expr {
        self.use_variable(var);
        self.node(ExprKind::Var(var), self.variables[var].ty, span)
    }

    pub fn field(&self, record: Expr, field: FieldId, span: Span) -> Expr {
        self.node(ExprKind::Field(Box::new(record), field), self.types[field].ty, span)
    }

    /// The value of an ordinal constant.
    pub fn ordinal_value(&self, expr: &Expr) -> Option<i128> {
        let ExprKind::Const(Value::Int(bits)) = expr.kind else { return None };
        let is_unsigned = !self.types.ordinal(expr.ty)?.is_signed() && self.types[expr.ty].size == 8;
        Some(if is_unsigned { i128::from(bits as u64) } else { i128::from(bits) })
    }

    /// The bytes of a string or character constant, unless it is wide.
    pub fn string_value(&self, expr: &Expr) -> Option<Arc<[u8]>> {
        match &expr.kind {
            ExprKind::Const(Value::String(bytes)) if !self.types.is_wide_textual(expr.ty) => Some(Arc::clone(bytes)),
            ExprKind::Const(Value::Int(code)) if self.types.is_char(expr.ty) => Some(Arc::new([*code as u8])),
            _ => None,
        }
    }

    /// An integer constant in the narrowest type that holds it, or in ISO's only one.
    pub fn integer(&self, value: i128, span: Span) -> Expr {
        let narrowest = self.types.integer_holding(value, value).unwrap_or(TypeId::INT64);
        Expr::ordinal(value, if self.is_strict() { TypeId::LONGINT } else { narrowest }, span)
    }

    /// A new local variable of the compiler's own.
    pub fn temporary(&mut self, name: &str, ty: TypeId, span: Span) -> Expr {
        let var = self.new_variable(name, Span::NONE, ty, Storage::Local);
        self.variable(var, span)
    }

    /// Adds a step that evaluates the value, and gives an expression for the outcome that can be repeated.
    pub fn remember(&mut self, name: &str, value: Expr, steps: &mut Vec<Stmt>) -> Expr {
        if value.is_constant() {
            return value;
        }
        let (span, target) = (value.span, self.temporary(name, value.ty, value.span));
        steps.push(self.statement_node(StmtKind::Assign { target: target.clone(), value }, span));
        target
    }

    /// Adds a step, if need be, that finds the place, and gives an expression for it that can be repeated.
    pub fn pin(&mut self, name: &str, place: Expr, steps: &mut Vec<Stmt>) -> Expr {
        if place.is_fixed_place() {
            return place;
        } else if !self.is_addressable(&place) {
            return self.remember(name, place, steps);
        }
        let (span, alias) = (place.span, self.new_variable(name, Span::NONE, place.ty, Storage::Alias));
        self.usage[alias].read_only = self.root_variable(&place).and_then(|var| self.usage[var].read_only);
        self.keep_in_memory(&place);
        steps.push(self.statement_node(StmtKind::Bind { alias, place }, span));
        self.variable(alias, span)
    }
}
