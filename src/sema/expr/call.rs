//! Calls: choosing among overloads, and passing arguments.

use super::IMPLICIT;
use super::cost::{Cost, EQUAL, LAST_RESORT, LOSSY, NARROWER, OTHER_KIND, WIDER};
use crate::sema::declare::Formal;
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::Role;
use crate::sema::state::intrinsics::Intrinsic;
use crate::sema::state::scope::{Entity, RoutineList};
use crate::sema::state::term::{Meaning, Overloads, Term};
use crate::sema::tree::*;
use crate::source::{Code, Span};
use crate::syntax::{Symbol, ast};

pub fn count_of_arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_string(),
        1 => "1 argument".to_string(),
        _ => format!("{count} arguments"),
    }
}

/// Whether all but the first `count` parameters have defaults.
pub(super) fn suffice(formals: &[Formal], count: usize) -> bool {
    formals.iter().filter(|formal| !formal.is_hidden).skip(count).all(|formal| formal.default.is_some())
}

/// Supplies the arguments that a call leaves out, if all of them have defaults.
fn add_defaults(formals: &[Formal], arguments: &mut Vec<Term>, span: Span) {
    let left_out = formals.iter().filter(|formal| !formal.is_hidden).skip(arguments.len());
    let defaults: Option<Vec<_>> = left_out.map(|formal| formal.default.clone()).collect();
    arguments.extend(defaults.into_iter().flatten().map(|default| Term::from(default.at(span))));
}

impl<'a> Checker<'a, '_> {
    /// `nearest` are the routines of the innermost scope that has the name.
    pub(in crate::sema) fn overloads(&self, name: Symbol, nearest: RoutineList) -> Overloads {
        let continues = |routines: &[RoutineId]| routines.iter().any(|&routine| self.headings[routine].is_overload);
        let mut overloads = Overloads::of(nearest, None);
        if !continues(&overloads.routines) {
            return overloads;
        }
        for entry in self.scopes.declarations(name).skip(1) {
            match &entry.entity {
                Entity::Routines(outer) => overloads.routines.extend_from_slice(outer),
                Entity::Intrinsic(intrinsic) => overloads.fallback = Some(*intrinsic),
                _ => {}
            }
            if !matches!(&entry.entity, Entity::Routines(outer) if continues(outer)) {
                break;
            }
        }
        overloads
    }

    /// `callee(arguments)`
    pub(super) fn application(
        &mut self,
        callee: &'a ast::Expr<'a>,
        arguments: &[&'a ast::Expr<'a>],
        span: Span,
        is_target: bool,
    ) -> Meaning {
        if arguments.is_empty() {
            self.extension(span, "an empty argument list");
        }
        let callee = self.term(callee);
        if let (&Meaning::Type(ty), [operand], true) = (&callee.meaning, arguments, is_target) {
            return self.target_cast(ty, operand, span).into();
        }
        if let (
            &Meaning::Intrinsic(Intrinsic::Direct(builtin @ (Builtin::New | Builtin::Dispose))),
            [pointer, second],
        ) = (&callee.meaning, arguments)
        {
            let pointer = self.term(pointer);
            return self.with_object_call(builtin, pointer, second, span).unwrap_or_else(|pointer| {
                let arguments = vec![*pointer, self.term(second)];
                self.apply(callee, arguments, span)
            });
        }
        use Intrinsic::{BitSizeOf, GetTypeKind, High, Low, SizeOf, TypeInfo};
        let measures =
            matches!(callee.meaning, Meaning::Intrinsic(SizeOf | BitSizeOf | Low | High | TypeInfo | GetTypeKind));
        let outer = std::mem::replace(&mut self.is_unevaluated, measures);
        let arguments = arguments.iter().map(|argument| self.term(argument)).collect();
        self.is_unevaluated = outer;
        self.apply(callee, arguments, span)
    }

    pub(in crate::sema) fn apply(&mut self, callee: Term, arguments: Vec<Term>, span: Span) -> Meaning {
        match callee.meaning {
            Meaning::Routines(overloads) => self.call(overloads, arguments, span),
            Meaning::Intrinsic(intrinsic) => self.intrinsic(intrinsic, arguments, span),
            Meaning::Type(ty) => self.cast(ty, arguments, span).into(),
            Meaning::Value(value) if self.types.signature(value.ty).is_some() => {
                self.call_value(value, arguments, span).into()
            }
            _ if callee.is_error() => Expr::error(span).into(),
            _ => {
                let mut error = Code::Arguments
                    .at(callee.span, format!("{} is not a procedure or a function", self.quote(callee.span)));
                if callee.value().is_some_and(|value| self.types.element(value.ty).is_some()) {
                    error = error.with_help("an index goes in square brackets");
                }
                self.report(error);
                Expr::error(span).into()
            }
        }
    }

    pub(in crate::sema) fn call(&mut self, overloads: Overloads, arguments: Vec<Term>, span: Span) -> Meaning {
        let only = if let (&[only], None) = (&*overloads.routines, overloads.fallback) { Some(only) } else { None };
        if only.is_none() && arguments.iter().any(Term::is_error) {
            return Expr::error(span).into();
        }
        let mut possible = overloads.routines.iter().copied().filter(|&routine| self.takes(routine, arguments.len()));
        // If only one takes so many arguments, its call explains best what is wrong with them.
        let nearest = possible.next().filter(|_| possible.next().is_none() && overloads.fallback.is_none());
        let chosen = only.or_else(|| self.best_overload(&overloads.routines, &arguments)).or(nearest);
        match (chosen, overloads.receiver, overloads.fallback) {
            (Some(routine), Some(receiver), _) => self.call_method(*receiver, routine, arguments, span),
            (Some(routine), None, _) => self.call_routine(routine, arguments, span).into(),
            (None, _, Some(intrinsic)) => self.intrinsic(intrinsic, arguments, span),
            (None, _, None) => self.no_overload(&overloads.routines, span).into(),
        }
    }

    /// The type of a call of one of the overloads.
    pub(in crate::sema) fn result_of(&self, overloads: &Overloads, routine: RoutineId) -> TypeId {
        match (self.routines[routine].signature.result, &overloads.receiver) {
            (TypeId::VOID, Some(receiver)) if self.has_role(routine, Role::Constructor) => {
                self.types.metaclass_target(receiver.subject.ty()).unwrap_or(receiver.subject.ty())
            }
            (result, _) => result,
        }
    }

    fn no_overload(&mut self, routines: &[RoutineId], span: Span) -> Expr {
        let candidates: Vec<_> = routines.iter().take(8).map(|&routine| self.describe_routine(routine)).collect();
        let error = Code::Arguments
            .at(span, format!("no version of `{}` takes these arguments", self.routines[routines[0]].name));
        self.report(error.with_help(format!("there are:\n{}", candidates.join("\n"))));
        Expr::error(span)
    }

    fn takes(&self, routine: RoutineId, count: usize) -> bool {
        let formals = &self.headings[routine].formals;
        let is_too_many = count > formals.iter().filter(|formal| !formal.is_hidden).count();
        if is_too_many { self.routines[routine].signature.is_variadic } else { suffice(formals, count) }
    }

    /// Of overloads that fit equally well, the first.
    pub(in crate::sema) fn best_overload(&self, routines: &[RoutineId], arguments: &[Term]) -> Option<RoutineId> {
        let cost = |routine: RoutineId| {
            let mut pairs = self.routines[routine].signature.parameters.iter().zip(arguments);
            pairs.try_fold(0, |sum: Cost, (parameter, argument)| {
                // To a method a `PChar` is as much an `AnsiString` as a `Pointer`, so the nearer class wins.
                let is_text =
                    parameter.ty == TypeId::POINTER && argument.value().is_some_and(|it| it.ty == TypeId::PCHAR);
                let surcharge = if is_text && self.methods.contains_key(&routine) { WIDER } else { 0 };
                Some(sum.saturating_add(self.argument_cost(argument, parameter)? + surcharge))
            })
        };
        let possible = routines.iter().copied().filter(|&routine| self.takes(routine, arguments.len()));
        possible
            .filter_map(|routine| Some((cost(routine)?, routine)))
            .min_by_key(|&(cost, _)| cost)
            .map(|(_, routine)| routine)
    }

    fn argument_cost(&self, argument: &Term, parameter: &Parameter) -> Option<Cost> {
        let declared = || self.conversion_operator(IMPLICIT, argument, parameter.ty).map(|(cost, _)| cost);
        let may_convert = !parameter.passing.is_writable_reference();
        self.built_in_cost(argument, parameter).or_else(|| may_convert.then(declared)?)
    }

    pub(super) fn built_in_cost(&self, argument: &Term, parameter: &Parameter) -> Option<Cost> {
        let to = parameter.ty;
        let stand_in = |ty| Expr::plain(ExprKind::SetOf(Vec::new()), ty, argument.span);
        match (&argument.meaning, self.types.kind(to)) {
            (_, TypeKind::Void) => Some(LAST_RESORT),
            (Meaning::Value(value), _) => self.value_cost(value, parameter),
            (Meaning::Routines(overloads) | Meaning::RoutineAddress(overloads), _)
                if self.matching_routine(overloads, to).is_some() =>
            {
                Some(EQUAL)
            }
            (Meaning::RoutineAddress(_), _) => self.value_cost(&stand_in(TypeId::POINTER), parameter),
            (Meaning::Routines(overloads), _) => {
                let result = self.result_meant(overloads, parameter.passing.is_writable_reference());
                let called =
                    || self.best_overload(&overloads.routines, &[]).map(|routine| self.result_of(overloads, routine));
                match result {
                    Some(result) => self.value_cost(
                        &Expr::plain(ExprKind::Var(result), self.variables[result].ty, argument.span),
                        parameter,
                    ),
                    None => self.value_cost(&stand_in(called()?), parameter),
                }
            }
            (&Meaning::Type(ty), _) => self.value_cost(&self.type_as_value(ty, argument.span)?, parameter),
            (Meaning::Intrinsic(_), _) => self.value_cost(&stand_in(TypeId::BOOLEAN), parameter),
            (Meaning::Brackets(members), _) => self.brackets_cost(members, to),
            (Meaning::NestedBrackets(_), TypeKind::OpenArray { .. } | TypeKind::DynamicArray { .. }) => {
                Some(OTHER_KIND)
            }
            _ => None,
        }
    }

    fn value_cost(&self, value: &Expr, parameter: &Parameter) -> Option<Cost> {
        let to = parameter.ty;
        match *self.types.kind(to) {
            TypeKind::OpenArray { element } if self.has_elements(value.ty, element) => {
                Some(WIDER + Cost::from(self.types.is_any_string(value.ty)) * LOSSY)
            }
            TypeKind::OpenArray { element } => self.same_type(value.ty, element).then_some(LAST_RESORT),
            _ if parameter.passing.is_writable_reference() => self
                .stands_for(value, to)
                .then_some(Cost::from(value.ty != to) + Cost::from(!self.same_type(value.ty, to))),
            _ if self.calls_implicitly(value) && self.types.signature(to).is_none() => {
                let result =
                    Expr::plain(ExprKind::SetOf(Vec::new()), self.types.signature(value.ty)?.result, value.span);
                Some(WIDER + self.conversion_cost(&result, to)?)
            }
            _ => self.conversion_cost(value, to),
        }
    }

    fn brackets_cost(&self, members: &[Member], to: TypeId) -> Option<Cost> {
        match *self.types.kind(to) {
            TypeKind::Set { .. } => {
                members.iter().all(|member| self.can_be_member(member.low.ty, to)).then_some(NARROWER)
            }
            TypeKind::OpenArray { element } if self.is_any_value(element) => Some(LOSSY),
            TypeKind::OpenArray { element } | TypeKind::DynamicArray { element } => {
                // As in Free Pascal, the first real chooses among real types, unless an integer comes before it.
                let first_real = members.iter().position(|member| self.types.is_real(member.low.ty));
                let costs = members.iter().enumerate().map(|(position, member)| {
                    let cost = self.conversion_cost(&member.low, element).filter(|_| member.high.is_none())?;
                    let has_say = match first_real {
                        Some(0) => position == 0,
                        Some(_) => self.types.is_real(member.low.ty),
                        None => true,
                    };
                    Some(if has_say { cost } else { 0 })
                });
                let worst = costs.into_iter().try_fold(0, |worst: Cost, cost| Some(worst.max(cost?)))?;
                Some(worst + if self.types.is_dynamic_array(to) { OTHER_KIND } else { 0 })
            }
            _ => None,
        }
    }

    pub(in crate::sema) fn has_elements(&self, array: TypeId, element: TypeId) -> bool {
        self.types.element(array).is_some_and(|own| self.same_type(own, element))
            && self.types.element_width(array).is_none()
    }

    /// Whether the variable can be passed for a `var` parameter of the type.
    fn stands_for(&self, variable: &Expr, to: TypeId) -> bool {
        use TypeKind::*;
        let from = variable.ty;
        let is_alike = match (self.types.kind(from), self.types.kind(to)) {
            (Ordinal(a), Ordinal(b)) => a.class == b.class && self.types.storage(from) == self.types.storage(to),
            (ShortString, ShortString) => {
                let has_room = self.types[to].size == 256 || self.types[from].size >= self.types[to].size;
                has_room || !self.switches(variable.span).exact_var_strings
            }
            (Pointer(a), Pointer(b)) => [*a, *b].contains(&TypeId::VOID),
            (File { .. }, File { element: TypeId::VOID }) => true,
            _ => false,
        } || self.stands_for_ancestor(from, to);
        self.same_type(from, to) || is_alike && !self.is_strict()
    }

    pub(in crate::sema) fn call_routine(&mut self, routine: RoutineId, mut arguments: Vec<Term>, span: Span) -> Expr {
        self.use_routine(routine);
        self.note_choice(routine, span);
        let signature = self.routines[routine].signature.clone();
        add_defaults(&self.headings[routine].formals, &mut arguments, span);
        match self.pass(&signature, arguments) {
            Ok(arguments) => self.node(ExprKind::Call(Callee::Routine(routine), arguments), signature.result, span),
            Err(problem) => {
                let error = Code::Arguments.at(span, format!("`{}` {problem}", self.routines[routine].name));
                self.report(error.with_help(format!("it is declared as {}", self.describe_routine(routine))));
                Expr::error(span)
            }
        }
    }

    pub(super) fn call_value(&mut self, callee: Expr, mut arguments: Vec<Term>, span: Span) -> Expr {
        add_defaults(self.routine_type_formals.get(&callee.ty).map_or(&[], Vec::as_slice), &mut arguments, span);
        let Some(signature) = self.types.signature(callee.ty).cloned() else { return Expr::error(span) };
        match self.pass(&signature, arguments) {
            Ok(arguments) => {
                self.node(ExprKind::Call(Callee::Value(Box::new(callee)), arguments), signature.result, span)
            }
            Err(problem) => self.invalid(span, format!("{} {problem}", self.quote(callee.span))),
        }
    }

    /// An argument for each parameter, or else what is wrong with their number.
    fn pass(&mut self, signature: &Signature, arguments: Vec<Term>) -> Result<Vec<Expr>, String> {
        let written = || signature.parameters.iter().filter(|parameter| !parameter.is_bound);
        let (wanted, given) = (written().count(), arguments.len());
        if given < wanted || given > wanted && !signature.is_variadic {
            return Err(format!("takes {}, but is given {given}", count_of_arguments(wanted)));
        }
        let (mut passed, mut arguments) = (Vec::with_capacity(signature.parameters.len()), arguments.into_iter());
        for group in signature.parameters.chunk_by(|_, next| !next.starts_group) {
            let first = passed.len();
            for (parameter, argument) in group.iter().filter(|parameter| !parameter.is_bound).zip(&mut arguments) {
                passed.push(self.argument(argument, parameter));
            }
            if matches!(self.types.kind(group[0].ty), TypeKind::ConformantArray { .. }) {
                let bounds = self.conformant_bounds(&passed[first..], group[0].ty);
                passed.extend(bounds);
            }
        }
        let capacities = self.capacity_arguments(signature, &passed);
        passed.extend(capacities);
        let further = arguments.flat_map(|argument| match argument.meaning {
            Meaning::Brackets(members) if members.iter().all(|member| member.high.is_none()) => {
                members.into_iter().map(|member| member.low.into()).collect()
            }
            Meaning::NestedBrackets(terms) => terms,
            _ => vec![argument],
        });
        passed.extend(further.map(|argument| self.variadic_argument(argument)));
        Ok(passed)
    }

    fn argument(&mut self, argument: Term, &Parameter { ty, passing, .. }: &Parameter) -> Expr {
        let value = match *self.types.kind(ty) {
            TypeKind::OpenArray { element } => return self.open_array_argument(argument, element, ty, passing),
            _ if passing.is_writable_reference() => self.reference_argument(argument, ty),
            TypeKind::ConformantArray { .. } => self.conformant_value(argument),
            TypeKind::Void => self.untyped_argument(argument),
            TypeKind::ShortString if self.types.capacity_variable(ty).is_some() => match argument.meaning {
                Meaning::Value(value) if self.types.is_short_string(value.ty) => value,
                _ => self.coerce(argument, TypeId::SHORTSTRING),
            },
            _ if passing == Passing::ConstRef => match self.coerce(argument, ty) {
                bits if self.packed_width(&bits).is_some() => return bits,
                value => value,
            },
            _ => return self.coerce(argument, ty),
        };
        self.take_address(&value);
        value
    }

    /// For an untyped `const` parameter. A string constant is passed as its bare characters.
    pub(in crate::sema) fn untyped_argument(&mut self, argument: Term) -> Expr {
        let value = match argument.meaning {
            Meaning::Value(value) if value.is_place() => value,
            _ => self.settle(argument),
        };
        let value = self.cast_as_place(value);
        self.take_address(&value);
        match &value.kind {
            ExprKind::Const(Value::String(text)) if self.types.is_any_string(value.ty) => {
                let characters = Expr::string(text.clone(), TypeId::PCHAR, value.span);
                Expr::plain(ExprKind::Deref(Box::new(characters)), TypeId::CHAR, value.span)
            }
            _ => value,
        }
    }

    fn reference_argument(&mut self, argument: Term, ty: TypeId) -> Expr {
        let place = self.target(argument, "passed as a `var` parameter");
        if self.is_strict() {
            self.check_standard_reference(&place);
        }
        let is_unchecked = matches!(self.types.kind(ty), TypeKind::Void | TypeKind::ConformantArray { .. });
        if is_unchecked || self.stands_for(&place, ty) {
            return place;
        }
        let error = Code::Arguments.at(
            place.span,
            format!("expected a variable of type {}, found {}", self.describe(ty), self.describe(place.ty)),
        );
        self.report(error.with_help("the argument of a `var` parameter must have just the parameter's type"));
        Expr::error(place.span)
    }

    fn open_array_argument(&mut self, argument: Term, element: TypeId, ty: TypeId, passing: Passing) -> Expr {
        let is_slice = |value: &Expr| matches!(value.kind, ExprKind::Builtin(Builtin::Slice, _));
        let mut value = match argument.meaning {
            Meaning::Brackets(members) => return self.array_of(members, element, ty, argument.span),
            Meaning::NestedBrackets(terms) => return self.array_of_terms(terms, element, ty, argument.span),
            Meaning::Value(value) if is_slice(&value) && self.has_elements(value.ty, element) => {
                return Expr { ty, ..value };
            }
            Meaning::Value(value) if value.is_nil() => return self.array_of(Vec::new(), element, ty, value.span),
            _ if passing.is_writable_reference() => self.target(argument, "passed as a `var` parameter"),
            _ => self.settle(argument),
        };
        if !self.has_elements(value.ty, element) && !self.same_type(value.ty, element) {
            if passing.is_writable_reference() || self.conversion_cost(&value, element).is_none() {
                return self.wrong_kind(&value, &self.describe(ty));
            }
            value = self.convert(value, element);
        }
        if !self.types.is_dynamic_array(value.ty) || !self.has_elements(value.ty, element) {
            self.take_address(&value);
        }
        value.converted(Conversion::OpenArray, ty)
    }

    /// As C promotes it.
    fn variadic_argument(&mut self, argument: Term) -> Expr {
        let value = self.settle(argument);
        match self.types.kind(value.ty) {
            TypeKind::Real => self.as_real(value, TypeId::DOUBLE),
            TypeKind::Ordinal(_) | TypeKind::Pointer(_) | TypeKind::Routine { is_nested: false, .. } => value,
            TypeKind::WideString => value.converted(Conversion::StringToPChar, TypeId::PWIDECHAR),
            TypeKind::AnsiString if !value.is_constant() => value.converted(Conversion::StringToPChar, TypeId::PCHAR),
            _ if self.conversion_cost(&value, TypeId::PCHAR).is_some() => self.convert(value, TypeId::PCHAR),
            _ => self.wrong_kind(&value, "an ordinal, a real or a pointer"),
        }
    }
}
