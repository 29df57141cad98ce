//! Parameter lists and result types, of routines and of procedural types.

use std::sync::Arc;

use crate::sema::state::checker::{Checker, Formal};
use crate::sema::state::references::Denoted;
use crate::sema::state::scope::{Entity, Level, ScopeId};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, ast};

/// A parameter list as far as it has been read.
struct List<'a> {
    scope: ScopeId,
    parameters: Vec<Parameter>,
    formals: Vec<Formal<'a>>,
    /// Those of the open strings, which go last.
    capacities: Vec<Formal<'a>>,
    /// C knows nothing of them.
    has_open_strings: bool,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn routine_type(&mut self, heading: &'a ast::Heading<'a>, is_nested: bool, span: Span) -> TypeId {
        let (signature, formals) = self.heading(heading, span);
        let ty = self.types.add(match heading.modifiers.is_some_and(|modifiers| modifiers.is_of_object) {
            true => Type::new(TypeKind::Method(Arc::new(Signature { is_cdecl: false, ..signature })), 16),
            false => Type::new(
                TypeKind::Routine { signature: Arc::new(signature), is_nested },
                if is_nested { 16 } else { 8 },
            ),
        });
        self.routine_type_formals.insert(ty, formals);
        ty
    }

    /// The parameters' variables belong to the present block, until a routine adopts them.
    pub(in crate::sema) fn heading(
        &mut self,
        heading: &'a ast::Heading<'a>,
        span: Span,
    ) -> (Signature, Vec<Formal<'a>>) {
        if let Some([]) = heading.parameters {
            self.extension(span, "an empty parameter list");
        }
        let modifiers = heading.modifiers.copied().unwrap_or_default();
        let is_cdecl = self.is_cdecl(&modifiers, heading.is_function, span);
        let mut list = List {
            scope: self.scopes.enter(Level::Members),
            parameters: Vec::new(),
            formals: Vec::new(),
            capacities: Vec::new(),
            has_open_strings: !is_cdecl && !modifiers.is_external,
        };
        for group in heading.parameters.unwrap_or_default() {
            self.parameter_group(group, &mut list);
        }
        for capacity in std::mem::take(&mut list.capacities) {
            self.add_hidden(capacity, &mut list);
        }
        self.scopes.leave();
        let result = match heading.result {
            Some(result) => self.result_type(result),
            None if heading.is_function => self.invalid(span, "a function needs a result type: `: Integer`, say").ty,
            None => TypeId::VOID,
        };
        let mut is_variadic = modifiers.is_variadic;
        // To C, an `array of const` at the end is the further arguments, which a call writes in brackets.
        let last_type = heading.parameters.and_then(<[_]>::last).and_then(|group| group.ty);
        if is_cdecl
            && modifiers.is_external
            && last_type.is_some_and(|ty| matches!(ty.kind, ast::TypeKind::ArrayOfConst))
        {
            (_, _, is_variadic) = (list.parameters.pop(), list.formals.pop(), true);
        }
        (Signature { parameters: list.parameters, result, is_cdecl, is_variadic, has_self: false }, list.formals)
    }

    /// Whether a routine is called as C's are. Reports the directives that ask for what neither way gives.
    fn is_cdecl(&mut self, modifiers: &ast::Modifiers, is_function: bool, span: Span) -> bool {
        if let Some(name) = modifiers.refused {
            self.report(Code::Unsupported.at(name.span, format!("the directive `{name}` is not supported")));
        } else if modifiers.is_external && is_function && modifiers.convention == Some(ast::Convention::SafeCall) {
            self.report(Code::Unsupported.at(span, "an external `safecall` function is not supported"));
        }
        modifiers.convention.map_or(self.switches(span).calls_like_c, |convention| convention == ast::Convention::C)
    }

    fn result_type(&mut self, written: &'a ast::Type<'a>) -> TypeId {
        let ty = self.type_by_name(written);
        if self.types[ty].has_file {
            self.error(written.span, "a function cannot return a file");
        } else if !matches!(
            self.types.kind(ty),
            TypeKind::Ordinal(_) | TypeKind::Real | TypeKind::Pointer(_) | TypeKind::Error
        ) {
            self.extension(written.span, "a structured result");
        }
        ty
    }

    fn type_by_name(&mut self, ty: &'a ast::Type<'a>) -> TypeId {
        if matches!(ty.kind, ast::TypeKind::Named(_)) || matches!(ty.kind, ast::TypeKind::File(None)) {
            return self.referenced_type(ty);
        }
        let error = Diagnostic::error(ty.span, "a heading can only name a type, not describe a new one");
        self.report(error.with_help("declare the type in a `type` section, and use its name here"));
        TypeId::ERROR
    }

    fn parameter_group(&mut self, group: &'a ast::Declaration<'a>, list: &mut List<'a>) {
        let span = group.names[0].span;
        let passing = self.passing(group.passing, span);
        let mut bounds = Vec::new();
        let ty = match group.ty {
            Some(&ast::Type { kind: ast::TypeKind::Routine(heading), .. })
                if group.passing == ast::Passing::Routine =>
            {
                self.routine_type(heading, true, span)
            }
            Some(ty) => self.parameter_type(ty, &mut bounds),
            None => {
                self.extension(span, "a parameter without a type");
                TypeId::VOID
            }
        };
        if passing == Passing::Value && (self.types.is_file(ty) || self.is_strict() && self.types[ty].has_file) {
            self.error(span, "a file can only be passed as a `var` parameter");
        }
        let default = group.value.map(|value| self.default_value(value, ty, passing));
        let is_open = list.has_open_strings && self.is_open_string(ty, passing, span);
        for (position, &name) in group.names.iter().enumerate() {
            let ty = if is_open { self.open_string_type(name, list) } else { ty };
            let var = self.new_variable(name.text(), name.span, ty, Storage::Parameter(passing));
            self.usage[var].read_only = match group.passing {
                ast::Passing::Const | ast::Passing::ConstRef => Some("a `const` parameter"),
                ast::Passing::Routine => Some("a routine parameter"),
                _ => None,
            };
            list.parameters.push(Parameter { ty, passing, is_bound: false, starts_group: position == 0 });
            self.add_formal(Formal { name, var, default: default.clone(), is_hidden: false }, list);
        }
        for bound in bounds {
            self.add_hidden(bound, list);
        }
    }

    fn open_string_type(&mut self, string: Name, list: &mut List<'a>) -> TypeId {
        let name = self.make_name(&format!("High({string})"), Span::NONE);
        let var = self.new_variable(name.text(), name.span, TypeId::BYTE, Storage::Parameter(Passing::Value));
        list.capacities.push(Formal { name, var, default: None, is_hidden: true });
        let ty = self.types.add(self.types[TypeId::OPENSTRING].clone());
        self.types.capacities.insert(ty, var);
        ty
    }

    fn add_hidden(&mut self, formal: Formal<'a>, list: &mut List<'a>) {
        let ty = self.variables[formal.var].ty;
        list.parameters.push(Parameter { ty, passing: Passing::Value, is_bound: true, starts_group: false });
        self.add_formal(formal, list);
    }

    fn add_formal(&mut self, formal: Formal<'a>, list: &mut List<'a>) {
        self.declare_in(list.scope, formal.name, Entity::Member);
        self.note_declaration(formal.name.span, Denoted::Variable(formal.var));
        list.formals.push(formal);
    }

    fn passing(&mut self, passing: ast::Passing, span: Span) -> Passing {
        match passing {
            ast::Passing::Value | ast::Passing::Routine => Passing::Value,
            ast::Passing::Var => Passing::Var,
            ast::Passing::Out => {
                self.object_pascal(self.dialect.has_out_parameters, span, "`out` parameters");
                Passing::Out
            }
            ast::Passing::Const | ast::Passing::ConstRef => {
                self.extension(span, "a `const` parameter");
                if passing == ast::Passing::Const { Passing::Const } else { Passing::ConstRef }
            }
        }
    }

    fn default_value(&mut self, value: &'a ast::Expr<'a>, ty: TypeId, passing: Passing) -> Expr {
        self.object_pascal(self.dialect.has_default_parameters, value.span, "default parameters");
        if passing.is_writable_reference() {
            return self.invalid(value.span, "a `var` or `out` parameter cannot have a default value");
        }
        let value = self.with_constants(true, |checker| checker.value_as(value, ty));
        self.expect_constant(value)
    }

    fn parameter_type(&mut self, ty: &'a ast::Type<'a>, bounds: &mut Vec<Formal<'a>>) -> TypeId {
        let element = match ty.kind {
            ast::TypeKind::Array([], element)
            | ast::TypeKind::Packed(&ast::Type { kind: ast::TypeKind::Array([], element), .. }) => {
                self.type_by_name(element)
            }
            ast::TypeKind::ArrayOfConst => match self.system_entity("TVarRec", ty.span) {
                Entity::Type(element) => element,
                _ => TypeId::ERROR,
            },
            _ => return self.conformant_element(ty, bounds),
        };
        self.extension(ty.span, "an open array");
        self.unsized_array(TypeKind::OpenArray { element }, element, false)
    }

    fn unsized_array(&mut self, kind: TypeKind, element: TypeId, is_packed: bool) -> TypeId {
        self.types.add(Type { kind, name: None, size: 0, is_packed, ..self.types[element] })
    }

    /// A type's name, or a conformant array, whose bounds are added to `bounds`.
    fn conformant_element(&mut self, ty: &'a ast::Type<'a>, bounds: &mut Vec<Formal<'a>>) -> TypeId {
        let (written, element, is_packed) = match ty.kind {
            ast::TypeKind::Conformant(written, element) => (written, element, false),
            ast::TypeKind::Packed(&ast::Type { kind: ast::TypeKind::Conformant(written, element), .. }) => {
                (written, element, true)
            }
            _ => return self.type_by_name(ty),
        };
        if !self.is_iso() {
            let error =
                Code::Dialect.at(ty.span, format!("mode `{}` has no conformant arrays", self.dialect.mode.name()));
            self.report(error.with_help("`--mode iso` would accept this; or use an open array, `array of T`"));
        } else if is_packed && (written.len() > 1 || !matches!(element.kind, ast::TypeKind::Named(_))) {
            self.error(ty.span, "only the last dimension of a conformant array can be packed");
        }
        let dimensions: Vec<_> = written.iter().map(|dimension| self.dimension(dimension, bounds)).collect();
        let element = self.nested(ty.span, |checker| checker.conformant_element(element, bounds));
        let array = dimensions.into_iter().rev().fold(element, |element, dimension| {
            let (element, (index, [low, high])) = (element?, dimension?);
            Some(self.unsized_array(TypeKind::ConformantArray { index, element, low, high }, element, is_packed))
        });
        array.unwrap_or(TypeId::ERROR)
    }

    fn dimension(
        &mut self,
        written: &'a ast::Bounds<'a>,
        bounds: &mut Vec<Formal<'a>>,
    ) -> Option<(TypeId, [VarId; 2])> {
        use ast::ExprKind::Name;
        let (
            ast::TypeKind::Subrange(&ast::Expr { kind: Name(low), .. }, &ast::Expr { kind: Name(high), .. }),
            ast::TypeKind::Named(_),
        ) = (written.range.kind, written.index.kind)
        else {
            self.error(written.range.span, "the bounds of a conformant array are three names: `low..high: type`");
            return None;
        };
        let index = self.ordinal_type(written.index, "an array's index").map_or(TypeId::ERROR, |(index, _)| index);
        let variables = [low, high].map(|name| {
            let var = self.new_variable(name.text(), name.span, index, Storage::Parameter(Passing::Value));
            self.usage[var].read_only = Some("the bound of a conformant array");
            bounds.push(Formal { name, var, default: None, is_hidden: true });
            var
        });
        (index != TypeId::ERROR).then_some((index, variables))
    }
}
