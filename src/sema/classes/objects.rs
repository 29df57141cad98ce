//! Turbo Pascal's object types: constructors that set the table, `New` and `Dispose` with calls, `Fail` and `TypeOf`.

use super::calls::OpenCall;
use super::hierarchy::OBJECT_CLEANUP_WORD;
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Access, ClassType, Receiver, Role, Subject};
use crate::sema::state::scope::Entity;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::{self, CompositeKind, RoutineKind};

impl<'a> Checker<'a, '_> {
    /// Such a constructor is a function that says whether it has not failed.
    pub(in crate::sema) fn is_object_constructor(&self, class: ClassId, declaration: &ast::Routine) -> bool {
        self.classes[class].kind == CompositeKind::Object
            && declaration.kind == RoutineKind::Constructor
            && !declaration.is_class
    }

    pub(in crate::sema) fn succeed_by_default(&mut self, constructor: RoutineId) {
        let result = self.new_variable("succeeded", Span::NONE, TypeId::BOOLEAN, Storage::Result);
        (self.routines[constructor].result, self.usage[result].is_assigned) = (Some(result), true);
        let step = Stmt::assign(self.variable(result, Span::NONE), Expr::boolean(true, Span::NONE));
        self.frame().prologue.push(step);
    }

    pub(in crate::sema) fn fail(&mut self, span: Span) -> StmtKind {
        let routine = self.current_routine();
        match self.routines[routine].result {
            _ if !self.has_role(routine, Role::Constructor) => {
                self.error(span, "`Fail` can only stand in a constructor")
            }
            None if !self.types.is_instance(self.self_parameter(routine).ty) => {
                self.error(span, "the constructor of a record cannot `Fail`");
            }
            None => {
                let Entity::Variable(flag) = self.system_entity("ConstructorHasFailed", span) else {
                    return StmtKind::Exit;
                };
                self.constructor_failure = Some(flag);
                let step = Stmt::assign(self.variable(flag, span), Expr::boolean(true, span));
                return self.prepared(vec![step], StmtKind::Exit, span);
            }
            Some(result) => {
                let step = Stmt::assign(self.variable(result, span), Expr::boolean(false, span));
                return self.prepared(vec![step], StmtKind::Exit, span);
            }
        }
        StmtKind::NOTHING
    }

    /// Its table, and where it holds the address of that.
    fn object_table(&self, ty: TypeId) -> Option<(VarId, u64)> {
        let ClassType { table, table_at, .. } = self.classes[self.class_of_kind(ty, CompositeKind::Object)?];
        Some((table?, table_at))
    }

    /// A typed constant needs no constructor.
    pub(in crate::sema) fn initial_table_address(&mut self, ty: TypeId, offset: u64) -> Option<Initial> {
        let (table, at) = self.object_table(ty)?;
        self.use_table(table);
        Some(Initial { offset: offset + at, ty: TypeId::POINTER, value: InitialValue::Address(table, 0) })
    }

    /// The address of the table of a type or of a variable; `None` if it has none.
    pub(in crate::sema) fn table_of_object(&mut self, ty: TypeId, value: Option<Expr>, span: Span) -> Option<Expr> {
        let (table, at) = self.object_table(ty)?;
        Some(match value {
            Some(value) => {
                self.word_in(value, at, TypeId::POINTER).converted(Conversion::Address, TypeId::POINTER).at(span)
            }
            None => self.table_address(table, TypeId::POINTER, span),
        })
    }

    /// A reference may stand for an object of a larger type.
    pub(in crate::sema) fn size_of_object(&mut self, value: &Expr, span: Span) -> Option<Expr> {
        let is_reference = match value.kind {
            ExprKind::Var(var) => {
                matches!(self.variables[var].storage, Storage::Parameter(passing) if passing != Passing::Value)
            }
            ExprKind::Deref(_) => true,
            _ => false,
        };
        let table = is_reference.then(|| self.table_of_object(value.ty, Some(value.clone()), span))??;
        Some(self.word_behind(table, 0, TypeId::INT64).converted(Conversion::Ordinal, TypeId::INT64))
    }

    /// The constructor of an object, a record or a type helper.
    pub(super) fn construct_in_place(&mut self, receiver: Receiver, call: OpenCall) -> Expr {
        let (routine, span, mut steps) = (call.routine, call.span, Vec::new());
        let callee = Callee::Routine(routine);
        let this = match receiver.subject {
            Subject::Type(ty) if self.object_table(ty).is_none() => {
                let helped = self.class_of(ty).and_then(|class| self.classes[class].helped);
                let made = self.temporary("made", helped.unwrap_or(ty), span);
                self.take_address(&made);
                let step = self.close_call(call, callee, made.clone()).into_statement();
                return made.after(step);
            }
            subject => self.self_argument(subject, routine, span),
        };
        let Some((table, at)) = self.object_table(this.ty).filter(|_| receiver.access == Access::Selected) else {
            return self.close_call(call, callee, this);
        };
        // As in Free Pascal, all fields start as zeros.
        let this = self.pin("object", this, &mut steps);
        steps.extend(self.types[this.ty].is_managed.then(|| self.upkeep_statement(Builtin::Finalize, this.clone())));
        let (size, zero) = (self.types[this.ty].size.into(), Expr::ordinal(0, TypeId::BYTE, span));
        let filling = vec![this.clone(), Expr::ordinal(size, TypeId::INT64, span), zero];
        steps.push(self.builtin(Builtin::FillChar, filling, TypeId::VOID, span).into_statement());
        let address = self.table_address(table, TypeId::POINTER, span);
        steps.push(Stmt::assign(self.word_in(this.clone(), at, TypeId::POINTER), address));
        self.close_call(call, callee, this).after_all(steps)
    }

    /// `New(p, Init(...))`, `New(PObject, Init(...))` and `Dispose(p, Done)`, unless `pointer` is not to an object.
    pub(in crate::sema) fn with_object_call(
        &mut self,
        builtin: Builtin,
        pointer: Term,
        call: &'a ast::Expr<'a>,
        span: Span,
    ) -> Result<Meaning, Box<Term>> {
        let ty = match &pointer.meaning {
            Meaning::Type(ty) if builtin == Builtin::New => *ty,
            Meaning::Value(value) => value.ty,
            Meaning::Routines(overloads) if let Some(result) = self.result_meant(overloads, true) => {
                self.variables[result].ty
            }
            Meaning::Routines(overloads) => self.routines[overloads.routines[0]].signature.result,
            _ => TypeId::ERROR,
        };
        let Some(object) =
            self.types.pointer_target(ty).filter(|&it| self.class_of_kind(it, CompositeKind::Object).is_some())
        else {
            return Err(Box::new(pointer));
        };
        let (held, mut steps) = (self.temporary("object", ty, span), Vec::new());
        let this = Expr::plain(ExprKind::Deref(Box::new(held.clone())), object, span);
        let role = if builtin == Builtin::New { Role::Constructor } else { Role::Destructor };
        let Some(call) = self.named_call(this.clone(), call, role) else { return Ok(Expr::error(span).into()) };
        let [new, dispose, free] = [Builtin::New, Builtin::Dispose, Builtin::FreeMem]
            .map(|builtin| self.builtin(builtin, vec![held.clone()], TypeId::VOID, span).into_statement());
        if builtin == Builtin::Dispose {
            steps.extend([Stmt::assign(held.clone(), self.settle(pointer)), call.into_statement()]);
            steps.extend([self.cleanup_call(&this, held), free]);
            return Ok(StmtKind::Block(steps).into());
        }
        let failure = vec![dispose, Stmt::assign(held.clone(), Expr::ordinal(0, ty, span))];
        let [success, failure] = [Vec::new(), failure].map(|steps| Stmt::plain(StmtKind::Block(steps), span));
        steps.extend([new, Stmt::choose(call, success, Some(failure))]);
        if matches!(pointer.meaning, Meaning::Type(_)) {
            return Ok(held.after_all(steps).into());
        }
        steps.push(Stmt::assign(self.target(pointer, "changed"), held));
        Ok(StmtKind::Block(steps).into())
    }

    /// Releases the fields of whatever type the object has.
    fn cleanup_call(&mut self, this: &Expr, pointer: Expr) -> Stmt {
        let Some((_, at)) = self.object_table(this.ty) else {
            return self.upkeep_statement(Builtin::Finalize, this.clone());
        };
        // Any method without parameters has the signature that is needed.
        let cleanup = Dispatch { method: self.root_method("Free"), table_at: Some(at), slot: 8 * OBJECT_CLEANUP_WORD };
        Expr::plain(ExprKind::Call(Target::Virtual(cleanup).into(), vec![pointer]), TypeId::VOID, this.span)
            .into_statement()
    }

    /// `this.Name(arguments)`, written without `this`.
    fn named_call(&mut self, this: Expr, written: &'a ast::Expr<'a>, role: Role) -> Option<Expr> {
        let (callee, arguments) = if let ast::ExprKind::Call(callee, arguments) = written.kind {
            (callee, arguments)
        } else {
            (written, &[][..])
        };
        let found = match callee.kind {
            ast::ExprKind::Name(name) | ast::ExprKind::Field(_, name) => {
                self.select_member(Subject::Value(this), name, callee.span).ok()
            }
            _ => None,
        };
        match found {
            Some(Meaning::Routines(overloads)) if self.has_role(overloads.routines[0], role) => {
                let arguments = arguments.iter().map(|argument| self.term(argument)).collect();
                let Meaning::Value(call) = self.call(overloads, arguments, written.span) else { return None };
                return (!call.is_error()).then_some(call);
            }
            Some(Meaning::Value(value)) if value.is_error() => {}
            _ => {
                let wanted = if role == Role::Constructor { "constructor" } else { "destructor" };
                self.error(callee.span, format!("{} is not a {wanted} of the object", self.quote(callee.span)));
            }
        }
        None
    }
}
