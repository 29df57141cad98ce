//! `Read` and `Write` on files of every kind, and their kin that work on strings.

use super::Arguments;
use super::files::is_text;
use crate::sema::state::checker::Checker;
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast;

impl<'a> Checker<'a, '_> {
    pub(in crate::sema) fn formatted(
        &mut self,
        value: &'a ast::Expr<'a>,
        width: &'a ast::Expr<'a>,
        decimals: Option<&'a ast::Expr<'a>>,
    ) -> Meaning {
        let (value, width) = (self.value(value), Some(self.field_size(width)));
        Meaning::Formatted(Box::new(Formatted {
            value,
            width,
            decimals: decimals.map(|decimals| self.field_size(decimals)),
        }))
    }

    fn field_size(&mut self, size: &'a ast::Expr<'a>) -> Expr {
        let size = self.value_as(size, TypeId::LONGINT);
        if !self.is_strict() || size.is_error() || self.ordinal_value(&size) > Some(0) {
            return size;
        }
        let positive = Ordinal { class: Class::Integer, low: 1, high: i32::MAX.into() };
        let positive = self.types.add(Type::new(TypeKind::Ordinal(positive), 4));
        let checked = self.convert_ordinal(size, positive);
        self.wrap_to(checked, TypeId::LONGINT)
    }

    /// The first argument if it is a file, or else the standard one.
    fn leading_file(&mut self, standard: &str, ends_line: bool, arguments: &mut Arguments) -> Expr {
        let is_file = |value: &Expr| self.types.is_file(value.ty);
        if !arguments.peek().and_then(Term::value).is_some_and(is_file) {
            return self.standard_file(standard, arguments.span);
        }
        let file = self.file_argument(arguments, Types::is_file, "a file");
        if !ends_line && !arguments.has_more() {
            self.extension(arguments.span, "reading or writing nothing");
        }
        if ends_line && !is_text(&self.types, file.ty) {
            let error = Diagnostic::error(
                file.span,
                format!("{} is not a `Text` file, so it has no lines", self.quote(file.span)),
            );
            self.report(error.with_help("use `Read` and `Write`, or declare the file as `Text`"));
        } else if file.ty == TypeId::FILE {
            return self.invalid(file.span, "an untyped file is read and written with `BlockRead` and `BlockWrite`");
        }
        file
    }

    pub(super) fn write(&mut self, ends_line: bool, arguments: &mut Arguments) -> StmtKind {
        let file = self.leading_file("output", ends_line, arguments);
        match *self.types.kind(file.ty) {
            TypeKind::File { .. } if ends_line => StmtKind::NOTHING,
            TypeKind::File { element } => self.each_element(file, element, arguments, Self::write_element),
            _ => StmtKind::Write { file, items: self.items(arguments), ends_line },
        }
    }

    pub(super) fn read(&mut self, ends_line: bool, arguments: &mut Arguments) -> StmtKind {
        let file = self.leading_file("input", ends_line, arguments);
        match *self.types.kind(file.ty) {
            TypeKind::File { .. } if ends_line => StmtKind::NOTHING,
            TypeKind::File { element } => self.each_element(file, element, arguments, Self::read_element),
            _ => self.reading(arguments, |targets| StmtKind::Read { file, targets, ends_line }),
        }
    }

    fn each_element(
        &mut self,
        file: Expr,
        element: TypeId,
        arguments: &mut Arguments,
        transfer: fn(&mut Self, Expr, TypeId, Term) -> Vec<StmtKind>,
    ) -> StmtKind {
        let mut steps = Vec::new();
        let file = self.pin("file", file, &mut steps);
        for term in &mut arguments.terms {
            let statements = transfer(self, file.clone(), element, term);
            steps.extend(statements.into_iter().map(|statement| self.statement_node(statement, arguments.span)));
        }
        StmtKind::Block(steps)
    }

    fn file_call(&self, builtin: Builtin, arguments: Vec<Expr>, span: Span) -> StmtKind {
        StmtKind::Evaluate(self.builtin(builtin, arguments, TypeId::VOID, span))
    }

    fn write_element(&mut self, file: Expr, element: TypeId, term: Term) -> Vec<StmtKind> {
        let span = term.span;
        if self.is_iso() {
            return vec![
                self.assignment(self.buffer(file.clone(), span), term),
                self.file_call(Builtin::Put, vec![file], span),
            ];
        }
        let value = self.coerce(term, element);
        vec![self.file_call(Builtin::WriteElement, vec![file, value], span)]
    }

    fn read_element(&mut self, file: Expr, element: TypeId, term: Term) -> Vec<StmtKind> {
        let (span, target) = (term.span, self.target(term, "read into"));
        if self.is_iso() {
            let buffer = self.buffer(file.clone(), span);
            return vec![self.assignment(target, buffer.into()), self.file_call(Builtin::Get, vec![file], span)];
        } else if self.same_type(target.ty, element) {
            return vec![self.file_call(Builtin::ReadElement, vec![file, target], span)];
        }
        let read = self.temporary("element", element, span);
        vec![self.file_call(Builtin::ReadElement, vec![file, read.clone()], span), self.assignment(target, read.into())]
    }

    fn items(&mut self, arguments: &mut Arguments) -> Vec<Formatted> {
        arguments.terms.by_ref().map(|term| self.item(term)).collect()
    }

    fn item(&mut self, term: Term) -> Formatted {
        let Formatted { value, width, decimals } = match term.meaning {
            Meaning::Formatted(item) => *item,
            _ => Formatted { value: self.settle(term), width: None, decimals: None },
        };
        if self.types.is_currency(value.ty) {
            let span = value.span;
            let unset = || Expr::ordinal(-1, TypeId::LONGINT, span);
            let arguments = vec![value, width.unwrap_or_else(unset), decimals.unwrap_or_else(unset)];
            return Formatted { value: self.call_system("CurrencyText", arguments, span), width: None, decimals: None };
        }
        let is_indirect = self.types.is_wide_textual(value.ty) || self.types.is_variant(value.ty);
        let value = if is_indirect { self.convert(value, TypeId::ANSISTRING) } else { value };
        // A `Comp` is written as a real, but without a fraction it keeps all its digits.
        let is_comp = value.ty == TypeId::COMP;
        if is_comp && decimals.as_ref().is_some_and(|decimals| self.ordinal_value(decimals) == Some(0)) {
            return Formatted { value, width, decimals: None };
        }
        let value = if is_comp { self.as_real(value, TypeId::DOUBLE) } else { self.plain_value(value) };
        let ty = value.ty;
        let is_writable = match self.types.kind(ty) {
            TypeKind::Ordinal(Ordinal { class: Class::Enumeration(_), .. }) => !self.is_strict(),
            TypeKind::Ordinal(_) | TypeKind::Real | TypeKind::Error => true,
            _ if self.is_strict() => self.types.iso_string_length(ty).is_some(),
            _ => self.types.is_textual(ty),
        };
        if !is_writable {
            let error = Diagnostic::error(
                value.span,
                format!("a value of type {} cannot be written as text", self.describe(ty)),
            );
            let has_parts = self.types.element(ty).is_some() || matches!(self.types.kind(ty), TypeKind::Record(_));
            self.report(if has_parts { error.with_help("write its parts one by one") } else { error });
        } else if let Some(decimals) = decimals.as_ref().filter(|_| !self.types.is_real(ty) && ty != TypeId::ERROR) {
            self.error(decimals.span, "only a real number is written with decimal places");
        }
        let is_open = matches!(self.types.kind(ty), TypeKind::OpenArray { .. });
        Formatted {
            value: if is_open { value.converted(Conversion::String, TypeId::ANSISTRING) } else { value },
            width,
            decimals,
        }
    }

    /// What to read or parse into. For a type that the runtime does not know it is a temporary, and a step is added
    /// that assigns it.
    fn stand_in(&mut self, target: Expr, steps: &mut Vec<Stmt>) -> Expr {
        let ty = match target.ty {
            ty if self.types.is_currency(ty) => TypeId::DOUBLE,
            ty if self.types.is_wide_char(ty) => TypeId::CHAR,
            ty if self.types.is_wide_textual(ty) && !self.types.is_address(ty) => TypeId::ANSISTRING,
            _ => return target,
        };
        let (span, read) = (target.span, self.temporary("read", ty, target.span));
        let assignment = self.assignment(target, read.clone().into());
        steps.push(self.statement_node(assignment, span));
        read
    }

    /// The statement that `make` gives for the remaining arguments as targets.
    fn reading(&mut self, arguments: &mut Arguments, make: impl FnOnce(Vec<Expr>) -> StmtKind) -> StmtKind {
        let mut steps = Vec::new();
        let statement = make(self.targets(arguments, &mut steps));
        self.followed_by(statement, steps, arguments.span)
    }

    fn followed_by(&self, first: StmtKind, mut steps: Vec<Stmt>, span: Span) -> StmtKind {
        if steps.is_empty() {
            return first;
        }
        steps.insert(0, self.statement_node(first, span));
        StmtKind::Block(steps)
    }

    fn targets(&mut self, arguments: &mut Arguments, steps: &mut Vec<Stmt>) -> Vec<Expr> {
        let read = |term| {
            let target = self.target(term, "read into");
            let target = self.stand_in(target, steps);
            let is_readable = match self.types.kind(target.ty) {
                TypeKind::Ordinal(Ordinal { class: Class::Integer | Class::Char, .. })
                | TypeKind::Real
                | TypeKind::Error => true,
                _ if self.is_strict() => false,
                TypeKind::Ordinal(Ordinal { class: Class::Enumeration(_), .. }) => true,
                _ => self.types.is_string(target.ty) || self.types.char_array(target.ty).is_some(),
            };
            if !is_readable {
                self.error(
                    target.span,
                    format!("a value of type {} cannot be read from text", self.describe(target.ty)),
                );
            }
            target
        };
        arguments.terms.by_ref().map(read).collect()
    }

    /// `Str(item, target)` and `WriteStr(target, items)`.
    pub(super) fn write_string(&mut self, is_str: bool, arguments: &mut Arguments) -> StmtKind {
        let (span, only) = (arguments.span, is_str.then(|| self.item(arguments.next())));
        let target = self.changed(
            arguments,
            |types, ty| types.is_any_string(ty) || types.is_any_text(ty) && types.static_array(ty).is_some(),
            "a string variable",
        );
        let items = only.into_iter().chain(self.items(arguments)).collect();
        if self.types.is_string(target.ty) || target.is_error() {
            return StmtKind::WriteString { target, items };
        }
        let text = self.temporary("text", TypeId::ANSISTRING, span);
        let writing = self.statement_node(StmtKind::WriteString { target: text.clone(), items }, span);
        let assignment = self.assignment(target, text.into());
        self.prepared(vec![writing], assignment, span)
    }

    pub(super) fn read_string(&mut self, arguments: &mut Arguments) -> StmtKind {
        let source = self.coerce(arguments.next(), TypeId::ANSISTRING);
        self.reading(arguments, |targets| StmtKind::ReadString { source, targets })
    }

    pub(super) fn val(&mut self, arguments: &mut Arguments) -> StmtKind {
        let span = arguments.span;
        let text = self.operand(arguments, Types::is_any_text, "a string");
        let text = if text.is_error() { text } else { self.as_own_string(text) };
        let is_parsed = |types: &Types, ty| {
            types.is_number(ty) || matches!(types.class(ty), Some(Class::Enumeration(_) | Class::Currency))
        };
        let target = self.changed(arguments, is_parsed, "a variable for a number");
        let code = match arguments.has_more() {
            true => self.changed(arguments, Types::is_integer, "an integer variable"),
            false => self.temporary("code", TypeId::INT64, span),
        };
        if self.types.is_currency(target.ty) && !text.is_error() {
            self.take_address(&target);
            let text = self.convert(text, TypeId::ANSISTRING);
            let position = self.call_system("ValCurrency", vec![text, target], span);
            let position = self.wrap_to(position, code.ty);
            return Stmt::assign(code, position).kind;
        }
        let mut steps = Vec::new();
        let passed = vec![text, self.stand_in(target, &mut steps), code];
        self.followed_by(StmtKind::Evaluate(self.builtin(Builtin::Val, passed, TypeId::VOID, span)), steps, span)
    }
}
