//! Calls of methods, constructors and destructors, and methods as values.

use super::hierarchy::DISPOSE_WORD;
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{Access, Method, Receiver, Role, Subject};
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::ast::CompositeKind;

/// A call with all its arguments but `Self`.
pub struct OpenCall {
    pub routine: RoutineId,
    arguments: Vec<Expr>,
    pub span: Span,
}

impl<'a> Checker<'a, '_> {
    pub(in crate::sema) fn call_method(
        &mut self,
        receiver: Receiver,
        routine: RoutineId,
        arguments: Vec<Term>,
        span: Span,
    ) -> Meaning {
        let call = self.call_routine(routine, arguments, span);
        let Some(&Method { role, .. }) = self.methods.get(&routine).filter(|it| it.role != Role::Static) else {
            return call.into();
        };
        let ExprKind::Call(_, arguments) = call.kind else { return call.into() };
        let (call, receiver) = (OpenCall { routine, arguments, span }, self.ancestor_as_self(receiver, routine, span));
        if receiver.access == Access::Inherited && matches!(self.routines[routine].body, Body::Abstract) {
            return self
                .invalid(span, format!("`{}` is abstract, so it has no body to call", self.routines[routine].name))
                .into();
        }
        let is_on_class = self.types.is_instance(self.self_parameter(routine).ty);
        match role {
            Role::Constructor if is_on_class => self.construct(receiver, call).into(),
            Role::Constructor => self.construct_in_place(receiver, call).into(),
            Role::Destructor if is_on_class && receiver.access != Access::Inherited => self.destruct(&receiver, call),
            _ => {
                let (target, this) =
                    (self.target_for(&receiver, routine), self.self_argument(receiver.subject, routine, span));
                self.close_call(call, target.into(), this).into()
            }
        }
    }

    pub(super) fn self_parameter(&self, routine: RoutineId) -> Parameter {
        *self.routines[routine].signature.parameters.last().expect("only a static method has no `Self`")
    }

    pub(super) fn close_call(
        &mut self,
        OpenCall { routine, mut arguments, span }: OpenCall,
        callee: Callee,
        this: Expr,
    ) -> Expr {
        if this.is_error() {
            return Expr::error(span);
        }
        let ty = if matches!(callee, Callee::Construct(_)) { this.ty } else { self.routines[routine].signature.result };
        arguments.push(this);
        self.node(ExprKind::Call(callee, arguments), ty, span)
    }

    /// In a method of an object type, `TAncestor.Name` means as much as `inherited Name`.
    fn ancestor_as_self(&mut self, receiver: Receiver, routine: RoutineId, span: Span) -> Receiver {
        let Subject::Type(ancestor) = receiver.subject else { return receiver };
        let is_possible =
            self.class_of_kind(ancestor, CompositeKind::Object).is_some() || self.has_role(routine, Role::Instance);
        match self.own_receiver(span).filter(|_| is_possible) {
            Some((_, subject @ Subject::Value(_))) if self.generations(subject.ty(), ancestor).is_some() => {
                Receiver { subject, access: Access::Inherited }
            }
            _ => receiver,
        }
    }

    fn target_for(&self, receiver: &Receiver, routine: RoutineId) -> Target {
        match receiver.subject {
            _ if receiver.access == Access::Inherited => Target::Direct(routine),
            Subject::Type(ty) => {
                Target::Direct(self.class_of(ty).map_or(routine, |class| self.version_in(class, routine)))
            }
            Subject::Value(_) => self.dispatch(routine),
        }
    }

    pub(super) fn self_argument(&mut self, subject: Subject, routine: RoutineId, span: Span) -> Expr {
        let Parameter { ty, passing, .. } = self.self_parameter(routine);
        let wants_class = self.has_role(routine, Role::Class);
        match subject {
            Subject::Type(class) if wants_class => self.class_value(class, span),
            Subject::Value(this) if wants_class && self.types.is_instance(this.ty) => self.word_behind(this, 0, ty),
            Subject::Value(this) if wants_class => this,
            Subject::Value(this)
                if self.types.metaclass_target(this.ty).is_none() || self.types.metaclass_target(ty).is_some() =>
            {
                if passing == Passing::Var {
                    self.lend(this, ty)
                } else {
                    this
                }
            }
            _ => {
                let name = self.routines[routine].name.clone();
                let name = self.make_name(&name, span);
                self.needs_instance(name)
            }
        }
    }

    /// A method may change what it is called on. What is no variable is given one.
    fn lend(&mut self, this: Expr, ty: TypeId) -> Expr {
        let mut steps = Vec::new();
        let this =
            if self.is_addressable(&this) || matches!(this.kind, ExprKind::Call(..)) && !self.types[ty].is_managed {
                this
            } else {
                let (value, copy) = (self.convert(this, ty), self.temporary("subject", ty, Span::NONE));
                steps.push(Stmt::assign(copy.clone(), value));
                copy
            };
        self.root_variable(&this).into_iter().for_each(|var| self.usage[var].is_assigned = true);
        self.take_address(&this);
        this.after_all(steps)
    }

    /// The name of a class, or of its helper, as a value.
    pub(in crate::sema) fn class_value(&mut self, ty: TypeId, span: Span) -> Expr {
        let helped = self.class_of(ty).and_then(|class| self.classes[class].helped);
        let class = self.class_of_kind(helped.unwrap_or(ty), CompositeKind::Class).map(|class| &self.classes[class]);
        match class.and_then(|class| Some((class.table?, class.metaclass))) {
            Some((table, metaclass)) => self.table_address(table, metaclass, span),
            None => self.invalid(span, format!("{} is a type, not a value", self.quote(span))),
        }
    }

    pub(super) fn is_in(&self, role: Role) -> bool {
        self.frames.iter().any(|frame| self.has_role(frame.routine, role))
    }

    fn construct(&mut self, receiver: Receiver, call: OpenCall) -> Expr {
        let (span, constructor) = (call.span, self.target_for(&receiver, call.routine));
        let [after, new] = ["AfterConstruction", "NewInstance"].map(|name| self.root_method(name));
        let any_after = Some(self.dispatch(after));
        let (this, after) = match receiver.subject {
            Subject::Type(ty) => {
                let class = self.class_value(ty, span);
                let Some(id) = self.types.metaclass_target(class.ty).and_then(|ty| self.class_of(ty)) else {
                    return class;
                };
                let own_after = Some(self.version_in(id, after)).filter(|&own| own != after);
                (self.new_instance(id, new, class), own_after.map(Target::Direct))
            }
            Subject::Value(class) if let Some(ty) = self.types.metaclass_target(class.ty) => {
                (Expr::plain(ExprKind::Call(self.dispatch(new).into(), vec![class]), ty, span), any_after)
            }
            Subject::Value(this) => {
                let is_self = matches!(this.kind, ExprKind::Var(var) if &*self.variables[var].name == "Self");
                if is_self && self.is_in(Role::Constructor) {
                    return self.close_call(call, constructor.into(), this);
                }
                (this, any_after)
            }
        };
        self.close_call(call, Callee::Construct(Box::new(Construction { constructor, after })), this)
    }

    /// The allocation stands at the call, so that the alias analysis tells the instances of each place apart.
    fn new_instance(&mut self, class: ClassId, new: RoutineId, value: Expr) -> Expr {
        let (ty, span, own_new) = (self.classes[class].ty, value.span, self.version_in(class, new));
        self.warn_of_abstract_methods(class, span);
        let (&TypeKind::Instance { record, .. }, Some(setup), true) =
            (self.types.kind(ty), self.classes[class].setup, own_new == new)
        else {
            return Expr { ty, ..self.call_of(own_new, vec![value], span) };
        };
        let size = Expr::ordinal(self.types[record].size.into(), TypeId::QWORD, span);
        let (instance, block) = (self.temporary("instance", ty, span), self.call_system("AllocMem", vec![size], span));
        let steps = vec![
            Stmt::assign(instance.clone(), block),
            self.call_of(setup, vec![instance.clone()], span).into_statement(),
        ];
        instance.after_all(steps)
    }

    fn warn_of_abstract_methods(&mut self, class: ClassId, span: Span) {
        let is_abstract = |&&method: &&RoutineId| matches!(self.routines[method].body, Body::Abstract);
        if let Some(&method) = self.classes[class].slots.iter().find(is_abstract) {
            let Routine { name, span: declared, .. } = &self.routines[method];
            let message = format!("this {} has no body for `{name}`", self.describe(self.classes[class].ty));
            self.warn(Code::AbstractInstance.at(span, message).with_note(*declared, "it is declared abstract here"));
        }
    }

    fn destruct(&mut self, receiver: &Receiver, call: OpenCall) -> Meaning {
        let (routine, span) = (call.routine, call.span);
        let this = self.self_argument(receiver.subject.clone(), routine, span);
        let [before, destroy, free] =
            ["BeforeDestruction", "Destroy", "FreeInstance"].map(|name| self.root_method(name));
        if receiver.access == Access::Own && self.is_in(Role::Destructor) {
            return self.close_call(call, self.dispatch(routine).into(), this).into();
        } else if self.methods[&routine].slot == self.methods[&destroy].slot {
            let dispose = Dispatch { method: destroy, table_at: Some(0), slot: 8 * DISPOSE_WORD };
            return self.close_call(call, Target::Virtual(dispose).into(), this).into();
        }
        let mut steps = Vec::new();
        let this = self.remember("instance", this, &mut steps);
        let [before, free] = [before, free].map(|routine| OpenCall { routine, arguments: Vec::new(), span });
        for call in [before, call, free] {
            let callee = self.dispatch(call.routine).into();
            steps.push(self.close_call(call, callee, this.clone()).into_statement());
        }
        StmtKind::Block(steps).into()
    }

    /// The address of the code that a call through the receiver would reach. `this` can be repeated.
    fn method_code(&mut self, receiver: &Receiver, routine: RoutineId, this: Option<Expr>, span: Span) -> Expr {
        self.note_choice(routine, span);
        match (self.target_for(receiver, routine), this) {
            (Target::Virtual(Dispatch { table_at, slot, .. }), Some(this)) => {
                let table = match table_at {
                    Some(offset) => self.word_behind(this, offset, TypeId::POINTER),
                    None => this,
                };
                self.word_behind(table, slot, TypeId::POINTER).converted(Conversion::Address, TypeId::POINTER)
            }
            (target, _) => self.routine_value(target.method(), TypeId::POINTER, span),
        }
    }

    /// `Self` as an address that can be repeated.
    fn self_address(&mut self, receiver: &Receiver, routine: RoutineId, steps: &mut Vec<Stmt>, span: Span) -> Expr {
        let this = self.self_argument(receiver.subject.clone(), routine, span);
        let address = match self.self_parameter(routine).passing {
            _ if this.is_error() => return this,
            Passing::Var => Expr::plain(ExprKind::AddressOf(Box::new(this)), TypeId::POINTER, span),
            _ => this.converted(Conversion::Address, TypeId::POINTER),
        };
        self.remember("instance", address, steps)
    }

    /// `@receiver.routine` as a plain pointer.
    pub(in crate::sema) fn method_address(&mut self, receiver: &Receiver, routine: RoutineId, span: Span) -> Expr {
        let mut steps = Vec::new();
        let is_chosen_late = matches!(self.target_for(receiver, routine), Target::Virtual(_))
            && (self.types.metaclass_target(receiver.subject.ty()).is_none() || self.has_role(routine, Role::Class));
        let this = is_chosen_late.then(|| self.self_address(receiver, routine, &mut steps, span));
        self.method_code(receiver, routine, this, span).after_all(steps)
    }

    /// `@receiver.routine` as a method pointer.
    pub(in crate::sema) fn method_value(
        &mut self,
        receiver: &Receiver,
        routine: RoutineId,
        ty: TypeId,
        span: Span,
    ) -> Expr {
        let mut steps = Vec::new();
        let this = self.self_address(receiver, routine, &mut steps, span);
        let (code, pair) =
            (self.method_code(receiver, routine, Some(this.clone()), span), self.temporary("method", ty, span));
        for (offset, value) in [(0, code), (8, this)] {
            steps.push(Stmt::assign(self.word_in(pair.clone(), offset, TypeId::POINTER), value));
        }
        pair.after_all(steps)
    }
}
