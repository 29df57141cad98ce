//! Routines and tables that no source text stands for, and calls of System's hidden routines.

use std::sync::Arc;

use super::state::checker::{Checker, Frame, blank_routine};
use super::state::scope::{Entity, ScopeId};
use super::tree::*;
use crate::source::Span;

/// Units that, where a program has them, give other bodies to routines of System.
pub(super) const REPLACEMENTS: [(&str, &[&str]); 2] =
    [("sysutils", &["ExceptionForError", "DescribeException"]), ("variants", &["ActiveVariantRules"])];

/// One word of a table.
#[derive(Clone)]
pub enum Word {
    Number(i64),
    Text(Arc<[u8]>),
    Table(Option<VarId>),
    /// So many bytes into a table.
    Inside(VarId, u64),
    Code(Option<RoutineId>),
}

pub fn short_string(offset: u64, text: &str) -> Initial {
    let text = &text.as_bytes()[..text.len().min(255)];
    Initial { offset, ty: TypeId::SHORTSTRING, value: InitialValue::Const(Value::String(text.into())) }
}

impl Checker<'_, '_> {
    /// A routine with at most one parameter. `body` is given that and the result.
    pub fn synthesize(
        &mut self,
        name: &str,
        parameter: Option<TypeId>,
        result: TypeId,
        body: impl FnOnce(&mut Self, [Expr; 2]) -> Vec<Stmt>,
    ) -> RoutineId {
        let routine = self.routines.push(blank_routine(name, Span::NONE));
        self.frames.push(Frame::new(routine));
        let input = parameter.map(|ty| self.new_variable("Self", Span::NONE, ty, Storage::Parameter(Passing::Value)));
        let output = (result != TypeId::VOID).then(|| self.new_variable("Result", Span::NONE, result, Storage::Result));
        let parameters =
            parameter.map(|ty| Parameter { ty, passing: Passing::Value, is_bound: false, starts_group: true });
        let made = &mut self.routines[routine];
        made.signature = Arc::new(Signature { parameters: Vec::from_iter(parameters), result, ..*made.signature });
        (made.parameters, made.result) = (Vec::from_iter(input), output);
        let ends = [input, output].map(|var| var.map_or(Expr::error(Span::NONE), |var| self.variable(var, Span::NONE)));
        let steps = body(self, ends);
        self.set_body(routine, steps);
        self.frames.pop();
        routine
    }

    pub fn set_body(&mut self, routine: RoutineId, steps: Vec<Stmt>) {
        let statement = Stmt::plain(StmtKind::Block(steps), Span::NONE);
        self.routines[routine].body = Body::Pascal { statement, end: Span::NONE };
    }

    /// The arguments have just the representations of the parameters.
    pub fn call_of(&mut self, routine: RoutineId, arguments: Vec<Expr>, span: Span) -> Expr {
        self.use_routine(routine);
        Expr::plain(ExprKind::Call(Callee::Routine(routine), arguments), self.routines[routine].signature.result, span)
    }

    pub fn call_statement_of(&mut self, routine: RoutineId, arguments: Vec<Expr>) -> Stmt {
        self.call_of(routine, arguments, Span::NONE).into_statement()
    }

    pub fn call_system(&mut self, name: &str, arguments: Vec<Expr>, span: Span) -> Expr {
        let routine = self.system_routine(name);
        self.routines[routine].is_called_implicitly = true;
        self.call_of(routine, arguments, span)
    }

    /// `Initialize` or `Finalize`.
    pub fn upkeep_statement(&mut self, builtin: Builtin, place: Expr) -> Stmt {
        self.take_address(&place);
        let span = place.span;
        Expr::plain(ExprKind::Builtin(builtin, vec![place]), TypeId::VOID, span).into_statement()
    }

    /// A constant that `fill_table` will give its contents.
    pub fn new_table(&mut self, name: &str, ty: TypeId) -> VarId {
        let table = self.new_variable(name, Span::NONE, ty, Storage::Table);
        self.variables[table].is_address_taken = true;
        self.usage[table].read_only = Some("a constant");
        table
    }

    pub fn fill_table(&mut self, table: VarId, words: Vec<Word>) {
        self.variables[table].ty = self.types.add(Type::new(TypeKind::Record(Arc::default()), 8 * words.len() as u64));
        let mut parts = Vec::new();
        for (offset, word) in (0..).step_by(8).zip(words) {
            let (ty, value) = match word {
                Word::Number(number) => (TypeId::INT64, InitialValue::Const(Value::Int(number))),
                Word::Text(text) => (TypeId::PCHAR, InitialValue::Const(Value::String(text))),
                Word::Table(Some(other)) => (TypeId::POINTER, InitialValue::Address(other, 0)),
                Word::Inside(other, offset) => (TypeId::POINTER, InitialValue::Address(other, offset as _)),
                Word::Code(Some(routine)) => {
                    self.routines[routine].is_address_taken = true;
                    (TypeId::POINTER, InitialValue::Routine(routine))
                }
                Word::Table(None) | Word::Code(None) => continue,
            };
            parts.push(Initial { offset, ty, value });
        }
        self.variables[table].initial = Some(parts);
    }

    /// A table of the words and a zero, unless there are none.
    pub fn list_table(&mut self, name: &str, mut words: Vec<Word>) -> Word {
        Word::Table((!words.is_empty()).then(|| {
            let table = self.new_table(name, TypeId::POINTER);
            words.push(Word::Number(0));
            self.fill_table(table, words);
            table
        }))
    }

    pub fn table_address(&mut self, table: VarId, ty: TypeId, span: Span) -> Expr {
        self.use_table(table);
        let table = Expr::plain(ExprKind::Var(table), self.variables[table].ty, span);
        Expr::plain(ExprKind::AddressOf(Box::new(table)), ty, span)
    }

    pub fn use_table(&mut self, table: VarId) {
        let routine = self.current_routine();
        self.headings[routine].tables.push(table);
    }

    /// Eight bytes of a place that no field names.
    pub fn word_in(&mut self, place: Expr, offset: u64, ty: TypeId) -> Expr {
        let field =
            self.types.fields.push(Field { name: "".into(), span: Span::NONE, ty, offset, is_tag: false, bits: None });
        let span = place.span;
        Expr::plain(ExprKind::Field(Box::new(place), field), ty, span)
    }

    /// The word at an offset from where a pointer, an instance or a class points.
    pub fn word_behind(&mut self, pointer: Expr, offset: u64, ty: TypeId) -> Expr {
        let span = pointer.span;
        let block = self.node(ExprKind::Deref(Box::new(pointer)), TypeId::VOID, span);
        self.word_in(block, offset, ty)
    }

    /// Decided here, not as the program starts, so that one that never raises has none of SysUtils' classes.
    pub(super) fn replace_system_routines(&mut self, unit: ScopeId, names: &[&str]) {
        for name in names {
            let (own, symbol) = (self.system_routine(name), self.context.words.intern(name).symbol);
            let Some(Entity::Routines(other)) = self.scopes.get(unit, symbol).map(|entry| &entry.entity) else {
                continue;
            };
            let other = other[0];
            // That is what gives it its variables.
            self.check_deferred_body(own);
            self.routines[own].references.clear();
            self.headings[own].tables.clear();
            let Some(result) = self.routines[own].result else { continue };
            self.frames.push(Frame::new(own));
            let parameters = self.routines[own].parameters.clone();
            let arguments = parameters.into_iter().map(|var| self.variable(var, Span::NONE)).collect();
            let step = Stmt::assign(self.variable(result, Span::NONE), self.call_of(other, arguments, Span::NONE));
            self.set_body(own, vec![step]);
            self.frames.pop();
        }
    }

    /// The routines of System that lowering calls.
    pub(super) fn supporting_routines(&mut self) -> [RoutineId; 6] {
        let names = [
            "CatchException",
            "FinishException",
            "PropagateException",
            "AbandonInstance",
            "DiscardInstance",
            "AbstractError",
        ];
        names.map(|name| self.system_routine(name))
    }

    pub(super) fn support(&mut self) -> Option<Support> {
        let Entity::Variable(depth) = self.system_entity("RaisedCount", Span::NONE) else { return None };
        let [caught, handled, propagate, abandon, discard, abstract_error] = self.supporting_routines();
        let (has_failed, real_mask) = (self.constructor_failure, self.changed_system_variable("MaskedRealErrors"));
        if let Some(mask) = real_mask {
            self.variables[mask].is_captured = true;
        }
        Some(Support { depth, caught, handled, propagate, abandon, has_failed, discard, abstract_error, real_mask })
    }
}
