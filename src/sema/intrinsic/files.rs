//! Intrinsics on files, other than `Read` and `Write`.

use super::Arguments;
use crate::sema::state::checker::Checker;
use crate::sema::state::scope::Entity;
use crate::sema::state::term::Meaning;
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};

/// The record size of an untyped file that is opened without one.
const DEFAULT_RECORD_SIZE: i128 = 128;

pub(super) fn is_text(types: &Types, ty: TypeId) -> bool {
    matches!(types.kind(ty), TypeKind::Text)
}

fn is_binary(types: &Types, ty: TypeId) -> bool {
    matches!(types.kind(ty), TypeKind::File { .. })
}

impl Checker<'_, '_> {
    /// `Input` or `Output`, where a call leaves it out.
    pub(super) fn standard_file(&mut self, name: &str, span: Span) -> Expr {
        let is_named = |parameter: &crate::syntax::Name| parameter.text().eq_ignore_ascii_case(name);
        if self.is_strict() && !self.file.module.parameters.iter().any(is_named) {
            let error =
                Diagnostic::error(span, format!("this uses `{name}`, which the program's heading does not name"));
            self.report(error.with_help("begin with `program name(input, output);`"));
        }
        match self.system_entity(name, span) {
            Entity::Variable(var) => self.variable(var, span),
            _ => Expr::error(span),
        }
    }

    pub(super) fn file_argument(
        &mut self,
        arguments: &mut Arguments,
        test: fn(&Types, TypeId) -> bool,
        wanted: &str,
    ) -> Expr {
        let is_designator = arguments.peek().is_some_and(|term| term.is_designator);
        let file = self.operand(arguments, test, wanted);
        if !file.is_error() && (!self.is_addressable(&file) || self.is_strict() && !is_designator) {
            return self.invalid(file.span, "a file must be a variable");
        }
        file
    }

    pub(super) fn file_routine(&mut self, builtin: Builtin, arguments: &mut Arguments) -> Meaning {
        use Builtin::*;
        let span = arguments.span;
        if matches!(builtin, Get | Put | Page) && !self.is_iso() {
            let error = Code::Dialect.at(span, format!("mode `{}` has no `{builtin:?}`", self.dialect.mode.name()));
            self.report(error.with_help("`--mode iso` would accept this"));
        }
        let file = match builtin {
            Page if !arguments.has_more() => self.standard_file("output", span),
            _ if !arguments.has_more() => self.standard_file("input", span),
            Append | Eoln | SeekEof | SeekEoln | Page => self.file_argument(arguments, is_text, "a `Text` file"),
            Seek | FilePos | FileSize | Truncate | BlockRead | BlockWrite => {
                self.file_argument(arguments, is_binary, "a typed or an untyped file")
            }
            _ => self.file_argument(arguments, Types::is_file, "a file"),
        };
        let mut passed = vec![file];
        match builtin {
            Reset | Rewrite => return self.open_file(builtin, passed.remove(0), arguments).into(),
            Assign | Rename => passed.push(self.coerce(arguments.next(), TypeId::ANSISTRING)),
            Seek => passed.push(self.count(arguments)),
            BlockRead | BlockWrite => {
                let buffer = if builtin == BlockRead {
                    self.untyped_target(arguments)
                } else {
                    self.untyped_argument(arguments.next())
                };
                passed.extend([buffer, self.count(arguments)]);
                passed.extend(
                    arguments.has_more().then(|| self.changed(arguments, Types::is_integer, "an integer variable")),
                );
            }
            _ => {}
        }
        let ty = match builtin {
            Eof | Eoln | SeekEof | SeekEoln => TypeId::BOOLEAN,
            FilePos | FileSize => TypeId::INT64,
            _ => TypeId::VOID,
        };
        self.builtin(builtin, passed, ty, span).into()
    }

    /// `Reset` and `Rewrite`. In ISO mode, outside the standard, they may be given the file's name.
    fn open_file(&mut self, builtin: Builtin, mut file: Expr, arguments: &mut Arguments) -> StmtKind {
        let (span, mut steps) = (arguments.span, Vec::new());
        if self.is_iso()
            && arguments.peek().and_then(|term| term.value()).is_some_and(|name| self.types.is_textual(name.ty))
        {
            file = self.pin("file", file, &mut steps);
            let passed = vec![file.clone(), self.coerce(arguments.next(), TypeId::ANSISTRING)];
            steps.push(
                self.statement_node(
                    StmtKind::Evaluate(self.builtin(Builtin::Assign, passed, TypeId::VOID, span)),
                    span,
                ),
            );
        }
        let record_size = match *self.types.kind(file.ty) {
            TypeKind::File { element: TypeId::VOID } => {
                Some(self.optional(arguments, DEFAULT_RECORD_SIZE, TypeId::INT64))
            }
            TypeKind::File { element } => {
                Some(self.optional(arguments, self.types[element].size.into(), TypeId::INT64))
            }
            _ => None,
        };
        if let Some(extra) = arguments.peek().filter(|_| !file.is_error()) {
            let error = Code::Arguments.at(extra.span, "a text file is opened without a second argument");
            self.report(error.with_help("give it its name first, with `Assign(f, name)`"));
        }
        let call = self.builtin(builtin, std::iter::once(file).chain(record_size).collect(), TypeId::VOID, span);
        self.prepared(steps, StmtKind::Evaluate(call), span)
    }
}
