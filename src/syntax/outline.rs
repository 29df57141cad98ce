//! The syntax tree as text: a line for each declaration and statement, with types and expressions in prefix form.

use std::fmt::{self, Write};

use super::ast::*;
use super::{MAX_NESTING, Name};

/// Deeper lines are indented no further, so that the text stays proportional to the source.
const MAX_INDENTATION: usize = 40;

#[derive(Default)]
struct Printer {
    text: String,
    indentation: usize,
    depth: usize,
}

/// Fails if the tree is nested too deeply.
pub(super) fn print(module: &Module) -> Result<String, fmt::Error> {
    let mut printer = Printer::default();
    printer.module(module)?;
    Ok(printer.text.trim_start().to_string() + "\n")
}

impl Printer {
    fn word(&mut self, word: impl fmt::Display) -> fmt::Result {
        write!(self.text, " {word}")
    }

    fn names(&mut self, names: &[Name]) -> fmt::Result {
        names.iter().try_for_each(|name| self.word(name))
    }

    fn deeper(&mut self, contents: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(fmt::Error);
        }
        contents(self)?;
        self.depth -= 1;
        Ok(())
    }

    /// A new line, under which the lines of its contents are indented.
    fn line(&mut self, title: &str, contents: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        write!(self.text, "\n{:1$}{title}", "", 2 * self.indentation.min(MAX_INDENTATION))?;
        self.indentation += 1;
        self.deeper(contents)?;
        self.indentation -= 1;
        Ok(())
    }

    /// `(title contents)`
    fn group(&mut self, title: &str, contents: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        write!(self.text, " ({title}")?;
        self.deeper(contents)?;
        self.text.write_char(')')
    }

    fn module(&mut self, module: &Module) -> fmt::Result {
        self.line(if module.is_unit { "unit" } else { "program" }, |p| {
            p.names(module.name.as_slice())?;
            if !module.parameters.is_empty() {
                p.line("parameters", |p| p.names(module.parameters))?;
            }
            if module.is_unit {
                p.line("interface", |p| p.part(module.interface))?;
                p.line("implementation", |p| p.part(module.implementation))?;
            } else {
                p.part(module.implementation)?;
            }
            p.statement(module.body)?;
            module.finalization.iter().try_for_each(|body| p.line("finalization", |p| p.statement(body)))
        })
    }

    fn part(&mut self, part: Part) -> fmt::Result {
        if !part.uses.is_empty() {
            self.line("uses", |p| p.names(part.uses))?;
        }
        part.sections.iter().try_for_each(|section| self.section(section))
    }

    fn section(&mut self, section: &Section) -> fmt::Result {
        let (title, declarations) = match section.kind {
            SectionKind::Labels(labels) => return self.line("label", |p| labels.iter().try_for_each(|l| p.word(l))),
            SectionKind::Routine(routine) => return self.routine(routine),
            SectionKind::Property(property) => return self.property(property),
            SectionKind::Constants(declarations) => ("const", declarations),
            SectionKind::ResourceStrings(declarations) => ("resourcestring", declarations),
            SectionKind::Types(declarations) => ("type", declarations),
            SectionKind::Variables(declarations) => ("var", declarations),
        };
        declarations.iter().try_for_each(|declaration| self.line(title, |p| p.declaration(declaration)))
    }

    fn declaration(&mut self, declaration: &Declaration) -> fmt::Result {
        self.names(declaration.names)?;
        self.type_parameters(declaration.type_parameters)?;
        declaration.ty.iter().try_for_each(|ty| self.word(":").and_then(|()| self.ty(ty)))?;
        declaration.value.iter().try_for_each(|value| self.word("=").and_then(|()| self.expr(value)))?;
        declaration.absolute.iter().try_for_each(|place| self.apply("absolute", &[place]))?;
        self.modifiers(declaration.modifiers)
    }

    fn routine(&mut self, routine: &Routine) -> fmt::Result {
        let word = match routine.kind {
            RoutineKind::Constructor => "constructor",
            RoutineKind::Destructor => "destructor",
            RoutineKind::Plain | RoutineKind::Operator => routine_word(routine.heading),
        };
        self.line(&format!("{}{word}", class_prefix(routine.is_class)), |p| {
            for owner in routine.owner {
                p.group("of", |p| p.word(owner.name).and_then(|()| p.type_parameters(owner.type_parameters)))?;
            }
            p.word(routine.name)?;
            p.type_parameters(routine.type_parameters)?;
            p.heading(routine.heading)?;
            let Some((sections, body)) = routine.block else { return Ok(()) };
            p.part(Part { uses: &[], sections })?;
            p.statement(body)
        })
    }

    fn type_parameters(&mut self, parameters: &[TypeParameter]) -> fmt::Result {
        let constraint = |p: &mut Self, constraint: &Constraint| match constraint {
            Constraint::Class => p.word("class"),
            Constraint::Record => p.word("record"),
            Constraint::Constructor => p.word("constructor"),
            Constraint::Type(ty) => p.expr(ty),
        };
        parameters.iter().try_for_each(|parameter| {
            let title = format!("generic {}", parameter.name);
            self.group(&title, |p| parameter.constraints.iter().try_for_each(|each| constraint(p, each)))
        })
    }

    fn property(&mut self, property: &Property) -> fmt::Result {
        self.line(&format!("{}property {}", class_prefix(property.is_class), property.name), |p| {
            p.heading(property.heading)?;
            let title = |specifier: &Specifier| format!("{specifier:?}").to_lowercase();
            property.specifiers.iter().try_for_each(|(specifier, value)| p.apply(&title(specifier), value.as_slice()))
        })
    }

    fn composite(&mut self, composite: &Composite) -> fmt::Result {
        self.word(composite.kind.name())?;
        self.exprs(composite.ancestors)?;
        composite.guid.iter().try_for_each(|guid| self.apply("guid", &[guid]))?;
        composite.helped.iter().try_for_each(|helped| self.apply("for", &[helped]))?;
        for member in composite.members.unwrap_or_default() {
            match member {
                Member::Visibility(visibility) => self.line(visibility.name(), |_| Ok(()))?,
                Member::Fields(fields) => fields.iter().try_for_each(|it| self.line("field", |p| p.declaration(it)))?,
                Member::Section(section) => self.section(section)?,
                Member::Resolution(method, name) => {
                    self.routine(method).and_then(|()| self.word(format_args!("= {name}")))?
                }
            }
        }
        self.fields(&Fields { fixed: &[], variant_part: composite.variant_part })
    }

    fn heading(&mut self, heading: &Heading) -> fmt::Result {
        for parameter in heading.parameters.unwrap_or_default() {
            self.group(&format!("{:?}", parameter.passing).to_lowercase(), |p| p.declaration(parameter))?;
        }
        self.names(heading.result_name.as_slice())?;
        heading.result.iter().try_for_each(|ty| self.word(":").and_then(|()| self.ty(ty)))?;
        self.modifiers(heading.modifiers)
    }

    fn modifiers(&mut self, modifiers: Option<&Modifiers>) -> fmt::Result {
        let Some(m) = modifiers else { return Ok(()) };
        let flags = [
            (m.is_forward, "forward"),
            (m.is_overload, "overload"),
            (m.is_inline, "inline"),
            (m.convention == Some(Convention::C), "cdecl"),
            (m.is_variadic, "varargs"),
            (m.is_io_checked, "iocheck"),
            (m.is_nested, "nested"),
            (m.is_of_object, "of-object"),
            (m.is_virtual, "virtual"),
            (m.is_override, "override"),
            (m.is_abstract, "abstract"),
            (m.is_final, "final"),
            (m.is_reintroduced, "reintroduce"),
            (m.is_static, "static"),
            (m.is_external, "external"),
        ];
        flags.iter().filter(|(is_set, _)| *is_set).try_for_each(|(_, word)| self.word(word))?;
        self.exprs(m.library.as_slice())?;
        m.symbol.iter().try_for_each(|symbol| self.apply("name", &[symbol]))
    }

    fn ty(&mut self, ty: &Type) -> fmt::Result {
        match ty.kind {
            TypeKind::Named(name) => self.expr(name),
            TypeKind::Distinct(ty) => self.group("type", |p| p.ty(ty)),
            TypeKind::Subrange(low, high) => self.apply("..", &[low, high]),
            TypeKind::Enumeration(members) => self.apply("enumeration", members),
            TypeKind::ShortString(length) => self.apply("string", &[length]),
            TypeKind::Pointer(target) => self.apply("^", &[target]),
            TypeKind::BitPacked(ty) => self.group("bitpacked", |p| p.ty(ty)),
            TypeKind::Packed(ty) => self.group("packed", |p| p.ty(ty)),
            TypeKind::Array(indices, element) => {
                self.group("array", |p| indices.iter().chain([&element]).try_for_each(|ty| p.ty(ty)))
            }
            TypeKind::ArrayOfConst => self.word("(array const)"),
            TypeKind::Conformant(bounds, element) => self.group("conformant", |p| {
                bounds
                    .iter()
                    .flat_map(|bounds| [bounds.range, bounds.index])
                    .chain([element])
                    .try_for_each(|ty| p.ty(ty))
            }),
            TypeKind::Record(fields) => self.group("record", |p| p.fields(fields)),
            TypeKind::Set(element) => self.group("set", |p| p.ty(element)),
            TypeKind::File(element) => self.group("file", |p| element.iter().try_for_each(|ty| p.ty(ty))),
            TypeKind::Routine(heading) => self.group(routine_word(heading), |p| p.heading(heading)),
            TypeKind::Composite(composite) => self.deeper(|p| p.composite(composite)),
            TypeKind::Metaclass(class) => self.apply("class-of", &[class]),
        }
    }

    fn fields(&mut self, fields: &Fields) -> fmt::Result {
        fields.fixed.iter().try_for_each(|field| self.group("field", |p| p.declaration(field)))?;
        let Some(part) = fields.variant_part else { return Ok(()) };
        self.group("case", |p| {
            p.names(part.tag.as_slice())?;
            p.ty(part.tag_type)?;
            part.variants
                .iter()
                .try_for_each(|(labels, fields)| p.group("when", |p| p.exprs(labels).and_then(|()| p.fields(fields))))
        })
    }

    /// A line with expressions on it and statements under it.
    fn clause(&mut self, title: &str, exprs: &[&Expr], body: &[&Stmt]) -> fmt::Result {
        self.line(title, |p| {
            p.exprs(exprs)?;
            body.iter().try_for_each(|statement| p.statement(statement))
        })
    }

    fn statement(&mut self, statement: &Stmt) -> fmt::Result {
        match statement.kind {
            StmtKind::Empty => Ok(()),
            StmtKind::Block(body) => self.clause("begin", &[], body),
            StmtKind::Assign(target, op, value) => {
                self.clause(&format!("{}=", op.map_or(":", BinaryOp::sign)), &[target, value], &[])
            }
            StmtKind::Call(call) => self.clause("do", &[call], &[]),
            StmtKind::If(condition, then, otherwise) => {
                self.clause("if", &[condition], &[then])?;
                otherwise.iter().try_for_each(|otherwise| self.clause("else", &[], &[otherwise]))
            }
            StmtKind::Case(selector, arms, otherwise) => self.line("case", |p| {
                p.expr(selector)?;
                arms.iter().try_for_each(|arm| p.clause("when", arm.labels, &[arm.body]))?;
                otherwise.iter().try_for_each(|otherwise| p.clause("else", &[], &[otherwise]))
            }),
            StmtKind::While(condition, body) => self.clause("while", &[condition], &[body]),
            StmtKind::Repeat(body, condition) => self.clause("repeat-until", &[condition], body),
            StmtKind::For { variable, from, to, is_downward, body } => {
                self.clause(if is_downward { "for-downto" } else { "for-to" }, &[variable, from, to], &[body])
            }
            StmtKind::ForIn(variable, collection, body) => self.clause("for-in", &[variable, collection], &[body]),
            StmtKind::With(records, body) => self.clause("with", records, &[body]),
            StmtKind::Labelled(label, body) => self.clause(&format!("{label}:"), &[], &[body]),
            StmtKind::Goto(label) => self.line("goto", |p| p.word(label)),
            StmtKind::Finally(body, cleanup) => {
                self.clause("try", &[], &[body]).and_then(|()| self.clause("finally", &[], &[cleanup]))
            }
            StmtKind::Except(body, handlers, otherwise) => {
                self.clause("try", &[], &[body])?;
                for Handler { name, class, body } in handlers {
                    self.clause(&name.map_or("on".into(), |name| format!("on {name} :")), &[class], &[body])?;
                }
                otherwise.iter().try_for_each(|otherwise| self.clause("except", &[], &[otherwise]))
            }
            StmtKind::Raise(exception, place) => self.clause("raise", &[exception.as_slice(), place].concat(), &[]),
        }
    }

    fn exprs(&mut self, exprs: &[&Expr]) -> fmt::Result {
        exprs.iter().try_for_each(|expr| self.expr(expr))
    }

    fn apply(&mut self, title: &str, operands: &[&Expr]) -> fmt::Result {
        self.group(title, |p| p.exprs(operands))
    }

    fn expr(&mut self, expr: &Expr) -> fmt::Result {
        match expr.kind {
            ExprKind::Integer(value) => self.word(value),
            ExprKind::Real(value) => self.word(format_args!("{value:?}")),
            ExprKind::String(bytes) => self.word(format_args!("'{}'", bytes.escape_ascii())),
            ExprKind::WideString(units) => {
                self.word(units.iter().map(|unit| format!("#${unit:04X}")).collect::<String>())
            }
            ExprKind::Nil => self.word("nil"),
            ExprKind::Name(name) => self.word(name),
            ExprKind::StringType => self.word("string"),
            ExprKind::FileType => self.word("file"),
            ExprKind::Caret(letter) => self.apply("control", &[letter]),
            ExprKind::Field(record, field) => self.group(".", |p| p.expr(record).and_then(|()| p.word(field))),
            ExprKind::Inherited(name) => self.group("inherited", |p| p.names(name.as_slice())),
            ExprKind::Specialize(generic, arguments) => self.apply("specialize", &[&[generic], arguments].concat()),
            ExprKind::Index(array, indices) => self.apply("index", &[&[array], indices].concat()),
            ExprKind::Deref(pointer) => self.apply("^", &[pointer]),
            ExprKind::Call(callee, arguments) => self.apply("call", &[&[callee], arguments].concat()),
            ExprKind::Unary(op, operand) => self.apply(op.sign(), &[operand]),
            ExprKind::Binary(op, left, right) => self.apply(op.sign(), &[left, right]),
            ExprKind::List([inner]) => self.deeper(|p| p.expr(inner)),
            ExprKind::List(elements) => self.apply("list", elements),
            ExprKind::Numbered(name, value) => self.apply(&format!("= {name}"), &[value]),
            ExprKind::Record(fields) => {
                self.group("record", |p| fields.iter().try_for_each(|(name, value)| p.apply(name.text(), &[value])))
            }
            ExprKind::Brackets(members) => self.apply("[]", members),
            ExprKind::Range(low, high) => self.apply("..", &[low, high]),
            ExprKind::Formatted(value, width, decimals) => {
                self.apply(":", &[&[value, width], decimals.as_slice()].concat())
            }
        }
    }
}

fn routine_word(heading: &Heading) -> &'static str {
    if heading.is_function { "function" } else { "procedure" }
}

fn class_prefix(is_class: bool) -> &'static str {
    if is_class { "class " } else { "" }
}
