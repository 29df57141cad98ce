//! Intrinsics on pointers and raw memory.

use super::Arguments;
use crate::sema::state::checker::Checker;
use crate::sema::state::term::Meaning;
use crate::sema::tree::*;

fn is_pointer(types: &Types, ty: TypeId) -> bool {
    types.pointer_target(ty).is_some()
}

fn is_typed_pointer(types: &Types, ty: TypeId) -> bool {
    types.pointer_target(ty).is_some_and(|target| target != TypeId::VOID)
}

impl Checker<'_, '_> {
    pub(super) fn size_of(&mut self, arguments: &mut Arguments) -> Expr {
        let (term, span) = (arguments.next(), arguments.span);
        let (ty, value) = self.subject(term);
        match (value, &self.types.kind(ty).clone()) {
            (_, TypeKind::Error) => Expr::error(span),
            (Some(array), &TypeKind::OpenArray { element } | &TypeKind::ConformantArray { element, .. }) => {
                let size = Expr::ordinal(self.types[element].size.into(), TypeId::INT64, span);
                Expr::binary(BinaryOp::Mul, self.length_of(array, span), size)
            }
            (Some(value), TypeKind::Record(_)) if let Some(size) = self.size_of_object(&value, span) => size,
            (Some(value), _) if self.types.is_string(ty) && value.is_constant() => self.length_of(value, span),
            (_, TypeKind::ShortString) => {
                let capacity = self.capacity(ty, span);
                let size =
                    self.arithmetic(BinaryOp::Add, self.wrap_to(capacity, TypeId::INT64), self.integer(1, span), span);
                self.wrap_to(size, TypeId::INT64)
            }
            _ => Expr::ordinal(self.types[ty].size.into(), TypeId::INT64, span),
        }
    }

    /// `Default(T)`: all zeros.
    pub(super) fn default_of(&mut self, arguments: &mut Arguments) -> Expr {
        let (term, span) = (arguments.next(), arguments.span);
        let ty = match term.meaning {
            Meaning::Type(ty) if !self.types[ty].has_file => ty,
            _ if term.is_error() => return Expr::error(span),
            _ => return self.invalid(term.span, "expected a type that has no files in it"),
        };
        let value = match self.types.kind(ty) {
            TypeKind::Real => Value::Real(0.0),
            TypeKind::ShortString | TypeKind::AnsiString | TypeKind::WideString => Value::String([].into()),
            TypeKind::Set { .. } => Value::Set([0; 4].into()),
            TypeKind::Array { .. } | TypeKind::Record(_) | TypeKind::Routine { is_nested: true, .. } => {
                let name = self.make_name("Default", span);
                let zeros = self.sized_variable(name, ty, Storage::Global);
                self.usage[zeros].read_only = Some("a constant");
                self.variables[zeros].initial = Some(Vec::new());
                return self.variable(zeros, span);
            }
            _ => Value::Int(0),
        };
        Expr::plain(ExprKind::Const(value), ty, span)
    }

    pub(super) fn assigned(&mut self, arguments: &mut Arguments) -> Expr {
        let (value, span) = (self.settle_as_target(arguments.next()), arguments.span);
        let address = match self.types.kind(value.ty) {
            TypeKind::Routine { is_nested: true, .. } => self.reinterpret(value, TypeId::POINTER),
            TypeKind::Method(_) => self.code_of(value),
            TypeKind::DynamicArray { .. } => value,
            _ if self.types.is_address(value.ty) => value,
            _ => return self.wrong_kind(&value, "a pointer or a procedural variable"),
        };
        Expr::compare(CompareOp::Ne, address, Expr::ordinal(0, TypeId::POINTER, span)).at(span)
    }

    pub(super) fn new_or_dispose(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Meaning {
        const WANTED: &str = "a pointer to a type";
        let span = arguments.span;
        // `p := New(PNode)`
        if let Some(&Meaning::Type(ty)) = arguments.peek().map(|term| &term.meaning)
            && builtin == Builtin::New
            && is_typed_pointer(&self.types, ty)
            && !self.is_strict()
        {
            let pointer = self.temporary("new", ty, span);
            let call = self.builtin(builtin, vec![pointer.clone()], TypeId::VOID, span);
            return pointer.after(self.statement_node(StmtKind::Evaluate(call), span)).into();
        }
        let pointer = match builtin {
            Builtin::New => self.changed(arguments, is_typed_pointer, WANTED),
            _ => self.operand(arguments, is_typed_pointer, WANTED),
        };
        let target = self.types.pointer_target(pointer.ty).unwrap_or(TypeId::ERROR);
        let mut tags = self.selected_tags(target, arguments).unwrap_or_default();
        if builtin == Builtin::Dispose || !self.is_iso() {
            tags.clear();
        }
        let mut steps = Vec::new();
        let pointer = if tags.is_empty() || pointer.is_pure() { pointer } else { self.pin("new", pointer, &mut steps) };
        let call = StmtKind::Evaluate(self.builtin(builtin, vec![pointer.clone()], TypeId::VOID, span));
        steps.push(self.statement_node(call, span));
        for (tag, value) in tags {
            let record = Expr::plain(ExprKind::Deref(Box::new(pointer.clone())), target, span);
            let assignment = self.assignment(self.field(record, tag, span), value.into());
            steps.push(self.statement_node(assignment, span));
        }
        StmtKind::Block(steps).into()
    }

    /// The tag fields that `new(p, c1, c2)` gives values. The variable gets room for every variant all the same.
    fn selected_tags(&mut self, target: TypeId, arguments: &mut Arguments) -> Option<Vec<(FieldId, Expr)>> {
        let record = if let TypeKind::Record(record) = self.types.kind(target) { Some(record.clone()) } else { None };
        let (mut part, mut tags) = (record.as_ref().and_then(|record| record.variant_part.as_ref()), Vec::new());
        while arguments.has_more() && target != TypeId::ERROR {
            let tag = self.settle(arguments.next());
            let tag = self.expect_constant(tag);
            let value = self.expect_ordinal_value(&tag)?;
            let selects = |variant: &&Variant| variant.labels.iter().any(|&(low, high)| (low..=high).contains(&value));
            let fitting = part.filter(|part| self.types.class(part.tag_type) == self.types.class(tag.ty));
            let Some(variant) = fitting.and_then(|part| part.variants.iter().find(selects)) else {
                self.error(tag.span, format!("this selects no variant of {}", self.describe(target)));
                return None;
            };
            tags.extend(part.and_then(|part| part.tag).map(|field| (field, tag)));
            part = variant.contents.variant_part.as_ref();
        }
        Some(tags)
    }

    /// `GetMem(size)` and `GetMem(pointer, size)`.
    pub(super) fn get_memory(&mut self, arguments: &mut Arguments) -> Meaning {
        let target = (arguments.terms.len() == 2).then(|| self.changed(arguments, is_pointer, "a pointer"));
        let size = self.count(arguments);
        let block = self.builtin(Builtin::GetMem, vec![size], TypeId::POINTER, arguments.span);
        match target {
            Some(target) => self.assignment(target, block.into()).into(),
            None => block.into(),
        }
    }

    /// The next argument as an untyped `var` parameter.
    pub(super) fn untyped_target(&mut self, arguments: &mut Arguments) -> Expr {
        let place = self.target(arguments.next(), "changed");
        self.take_address(&place);
        place
    }

    /// `Initialize(first, count)` and `Finalize(first, count)`.
    pub(super) fn each_in_memory(&mut self, builtin: Builtin, arguments: &mut Arguments) -> StmtKind {
        let (span, first, mut steps) = (arguments.span, self.untyped_target(arguments), Vec::new());
        let (ty, one) = (first.ty, Expr::ordinal(1, TypeId::INT64, span));
        let pointer = self.types.add(Type::new(TypeKind::Pointer(ty), 8));
        let start =
            self.remember("first", Expr::plain(ExprKind::AddressOf(Box::new(first)), pointer, span), &mut steps);
        let (count, variable) = (self.count(arguments), self.temporary("index", TypeId::INT64, span));
        let place = Expr::plain(ExprKind::Index(Box::new(start), Box::new(variable.clone())), ty, span);
        let body =
            Box::new(Stmt::plain(StmtKind::Evaluate(self.builtin(builtin, vec![place], TypeId::VOID, span)), span));
        let (from, to) = (Expr::ordinal(0, TypeId::INT64, span), Expr::binary(BinaryOp::Sub, count, one));
        self.prepared(steps, StmtKind::For { variable, from, to, is_downward: false, body }, span)
    }

    pub(super) fn raw_memory(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Expr {
        let passed = match builtin {
            Builtin::FreeMem => {
                let pointer = self.operand(arguments, is_pointer, "a pointer");
                self.optional(arguments, 0, TypeId::INT64);
                vec![pointer]
            }
            Builtin::FillChar => {
                let (target, count) = (self.untyped_target(arguments), self.count(arguments));
                let filler = self.operand(arguments, |types, ty| types.ordinal(ty).is_some(), "a byte or a character");
                vec![target, count, self.wrap_to(filler, TypeId::BYTE)]
            }
            Builtin::Move => {
                vec![self.untyped_argument(arguments.next()), self.untyped_target(arguments), self.count(arguments)]
            }
            _ => vec![self.untyped_target(arguments)],
        };
        self.builtin(builtin, passed, TypeId::VOID, arguments.span)
    }
}
