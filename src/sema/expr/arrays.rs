//! Values of dynamic and open arrays: lists in brackets, `array of const`, and copies of static arrays.

use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Overloads, Term};
use crate::sema::tree::*;
use crate::source::Span;

impl Checker<'_, '_> {
    /// A new dynamic array with the elements of a static one, or the characters of a string constant.
    pub(in crate::sema) fn dynamic_copy(&mut self, array: Expr, ty: TypeId) -> Expr {
        if let Some(text) = self.string_value(&array) {
            let member = |&code: &u8| Member { low: Expr::ordinal(code.into(), TypeId::CHAR, array.span), high: None };
            return self.array_of(text.iter().map(member).collect(), TypeId::CHAR, ty, array.span);
        }
        let Some((bounds, element)) = self.types.static_array(array.ty) else { return array };
        let (span, mut steps) = (array.span, Vec::new());
        let number = |value| Expr::ordinal(value, TypeId::INT64, span);
        let array = self.pin("elements", array, &mut steps);
        let (copy, variable) = (self.temporary("copy", ty, span), self.temporary("index", TypeId::INT64, span));
        let shifted = Expr::binary(BinaryOp::Add, variable.clone(), number(bounds.low));
        let [target, value] = [(copy.clone(), variable.clone()), (array, shifted)]
            .map(|(array, index)| Expr::plain(ExprKind::Index(Box::new(array), Box::new(index)), element, span));
        let body = Box::new(Stmt::plain(StmtKind::Assign { target, value }, span));
        let filling = [
            StmtKind::Assign { target: copy.clone(), value: Expr::ordinal(0, ty, span) },
            StmtKind::Evaluate(self.builtin(
                Builtin::SetLength,
                vec![copy.clone(), number(bounds.count())],
                TypeId::VOID,
                span,
            )),
            StmtKind::For { variable, from: number(0), to: number(bounds.count() - 1), is_downward: false, body },
        ];
        steps.extend(filling.map(|step| Stmt::plain(step, span)));
        copy.after(Stmt::plain(StmtKind::Block(steps), span))
    }

    /// `[a, b]` as a dynamic or an open array.
    pub(super) fn array_of(&mut self, members: Vec<Member>, element: TypeId, ty: TypeId, span: Span) -> Expr {
        if members.is_empty() && self.types.is_dynamic_array(ty) {
            return Expr::ordinal(0, ty, span);
        }
        let is_any = self.is_any_value(element);
        let convert = |Member { low, high }| match high {
            Some(high) => self.invalid(low.span.to(high.span), "a range cannot be an element of an array"),
            None if is_any && low.ty != element => self.any_value(low, element),
            None => self.convert_element(low, element),
        };
        let elements = members.into_iter().map(convert).collect();
        self.node(ExprKind::ArrayOf(elements), ty, span)
    }

    pub(in crate::sema) fn array_of_terms(
        &mut self,
        terms: Vec<Term>,
        element: TypeId,
        ty: TypeId,
        span: Span,
    ) -> Expr {
        let members = terms.into_iter().map(|term| Member { low: self.coerce(term, element), high: None }).collect();
        self.array_of(members, element, ty, span)
    }

    /// The members have been settled without knowing the element type, so a routine may have been taken for a call.
    fn convert_element(&mut self, value: Expr, element: TypeId) -> Expr {
        let wants_routine = self.types.signature(element).is_some() && !self.same_type(value.ty, element);
        let is_address = matches!(value.kind, ExprKind::Routine(_));
        match value.kind {
            ExprKind::Routine(routine) | ExprKind::Call(Callee::Routine(routine), _)
                if wants_routine && (self.dialect.has_classic_routine_values || is_address) =>
            {
                let only = Overloads::of([routine].into_iter().collect(), None);
                self.pick_routine(&only, element, value.span)
            }
            ExprKind::Call(Callee::Value(routine), _) if wants_routine && self.calls_implicitly(&routine) => {
                self.convert(*routine, element)
            }
            _ => self.convert(value, element),
        }
    }

    /// Whether it is the element type of `array of const`.
    pub(super) fn is_any_value(&self, ty: TypeId) -> bool {
        self.types[ty].name.as_deref() == Some("TVarRec") && matches!(self.types.kind(ty), TypeKind::Record(_))
    }

    fn any_value(&mut self, value: Expr, element: TypeId) -> Expr {
        let carrier = match self.types.kind(value.ty) {
            TypeKind::Real => TypeId::DOUBLE,
            TypeKind::Ordinal(Ordinal { class: Class::Integer, .. }) => match self.types.storage(value.ty) {
                wide @ (TypeId::INT64 | TypeId::QWORD) => wide,
                _ => return self.wrap_to(value, TypeId::LONGINT).converted(Conversion::VarRec, element),
            },
            TypeKind::Ordinal(Ordinal { class: Class::Enumeration(_), .. }) => {
                return self.wrap_to(value, TypeId::LONGINT).converted(Conversion::VarRec, element);
            }
            TypeKind::Ordinal(_) => self.host(value.ty),
            TypeKind::ShortString if !value.is_constant() => value.ty,
            TypeKind::WideString if !value.is_constant() => value.ty,
            TypeKind::Pointer(_) if self.types.is_wide_textual(value.ty) => TypeId::PWIDECHAR,
            _ if self.types.is_wide_textual(value.ty) => TypeId::UNICODESTRING,
            _ if self.types.is_variant(value.ty) => value.ty,
            _ if self.types.is_pchar(value.ty) => TypeId::PCHAR,
            _ if self.types.is_textual(value.ty) => TypeId::ANSISTRING,
            TypeKind::Instance { .. } | TypeKind::Metaclass(_) | TypeKind::Interface { .. } => value.ty,
            _ if self.types.is_address(value.ty) => TypeId::POINTER,
            _ => return self.wrong_kind(&value, "a number, a Boolean, a string or a pointer"),
        };
        self.convert(value, carrier).converted(Conversion::VarRec, element)
    }
}
