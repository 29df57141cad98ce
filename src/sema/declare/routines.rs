//! Procedures, functions and operators: forward declarations, overloads and bodies.

use std::sync::Arc;

use smallvec::smallvec;

use super::Formal;
use crate::sema::expr::{EXPLICIT, IMPLICIT};
use crate::sema::state::checker::{Checker, Frame, blank_routine};
use crate::sema::state::classes::{Method, Role};
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::state::scope::{Entity, Level, RoutineList};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic};
use crate::syntax::Name;
use crate::syntax::ast::{self, RoutineKind};

/// Each is compared with all the others.
const MAX_OVERLOADS: usize = 256;
/// The most bytes that the code generator passes to C as one record.
const LARGEST_RECORD: u64 = 16 << 10;

impl<'a> Checker<'a, '_> {
    pub(super) fn routine_section(&mut self, declaration: &'a ast::Routine<'a>) {
        if !declaration.owner.is_empty() {
            self.method_body(declaration, None, declaration.owner);
        } else if declaration.is_class || matches!(declaration.kind, RoutineKind::Constructor | RoutineKind::Destructor)
        {
            let name = declaration.name;
            self.error(
                name.span,
                format!("only a method can be declared so: write its class first, as in `TName.{name}`"),
            );
        } else if declaration.type_parameters.is_empty() {
            self.routine_declaration(declaration, None);
        } else {
            self.generic_routine(declaration, None);
        }
    }

    /// The innermost block is where its name goes, or has gone.
    pub(in crate::sema) fn routine_declaration(
        &mut self,
        declaration: &ast::Routine<'a>,
        class: Option<ClassId>,
    ) -> RoutineId {
        let (name, modifiers) = (declaration.name, declaration.heading.modifiers);
        if let Some(modifiers) = modifiers.filter(|modifiers| modifiers.count > u32::from(modifiers.is_forward)) {
            self.extension(modifiers.span, "a directive other than `forward`");
        }
        let routine = self.identify(declaration, class);
        let first = self.routines[routine].span;
        let mention = if first == name.span { Mention::Declaration } else { Mention::Repetition };
        self.note(mention, name.span, first, Denoted::Routine(routine));
        if declaration.block.is_some() && first != name.span {
            self.cross_reference.bodies.insert(first, name.span);
        }
        if class.is_none() {
            self.refuse_method_directives(modifiers);
        }
        if let Some(modifiers) = modifiers {
            self.routines[routine].is_inline |= modifiers.is_inline;
            self.routines[routine].is_io_checked |= modifiers.is_io_checked;
            self.headings[routine].is_overload |= modifiers.is_overload;
            if modifiers.is_external {
                self.routines[routine].body = Body::External(self.external_symbol(name, modifiers));
                self.check_c_signature(routine);
            }
        }
        if declaration.block.is_some() && self.routines[routine].signature.is_variadic {
            self.error(name.span, "only an `external` routine can be `varargs`");
        }
        if declaration.block.is_some() && self.is_library() && self.is_at_top_level() {
            self.defer_body(routine, declaration);
        } else {
            self.routine_body(routine, declaration);
        }
        routine
    }

    pub(in crate::sema) fn routine_body(&mut self, routine: RoutineId, declaration: &ast::Routine<'a>) {
        if let Some((sections, body)) = declaration.block {
            self.enter_routine(routine, declaration);
            self.sections(sections);
            self.block_body(body);
            self.leave_routine(routine, declaration.name);
        }
    }

    /// The routines of this name in the innermost block.
    fn siblings(&self, name: Name) -> RoutineList {
        match self.scopes.get(self.scopes.block(), name.symbol()).map(|entry| &entry.entity) {
            Some(Entity::Routines(routines)) => routines.clone(),
            _ => RoutineList::new(),
        }
    }

    fn is_forward(&self, routine: RoutineId) -> bool {
        matches!(self.routines[routine].body, Body::Forward)
    }

    /// The routine that a declaration completes, or else a new one.
    fn identify(&mut self, declaration: &ast::Routine<'a>, class: Option<ClassId>) -> RoutineId {
        let (ast::Routine { heading, block, .. }, name) = (*declaration, self.member_name(declaration));
        let siblings = self.siblings(name);
        let completes = block.is_some() || heading.modifiers.is_some_and(|modifiers| modifiers.is_external);
        let awaited = || siblings.iter().copied().filter(|&routine| completes && self.is_forward(routine));
        if let Some(routine) = awaited().find(|&routine| self.abbreviates(heading, routine, siblings.len())) {
            return routine;
        }
        let awaited: RoutineList = awaited().collect();
        let (mut signature, mut formals) = self.heading(heading, name.span);
        if class.is_some_and(|class| self.is_object_constructor(class, declaration)) {
            signature.result = TypeId::BOOLEAN;
        }
        let same = |&routine: &RoutineId| self.congruent(&self.routines[routine].signature, &signature);
        let Some(routine) = awaited.iter().copied().find(same) else {
            let Some(class) = class else {
                let routine = self.new_routine(name, signature, formals, siblings);
                self.headings[routine].is_overload |= self.is_library();
                return routine;
            };
            if block.is_some() && siblings.is_empty() {
                let owner = self.describe(self.classes[class].ty);
                self.report(Code::Undeclared.at(name.span, format!("{owner} declares no method `{name}`")));
            }
            let role = self.role(class, declaration);
            self.add_self(class, role, name.span, &mut signature, &mut formals);
            let routine = self.new_routine(name, signature, formals, siblings);
            self.register_method(routine, class, role);
            return routine;
        };
        if let Some(&Method { class, role, .. }) = self.methods.get(&routine) {
            self.add_self(class, role, name.span, &mut signature, &mut formals);
        }
        self.extension(name.span, "repeating the parameters or the result type of a `forward` routine");
        // The body knows the parameters by these names, and calls know their defaults from the first heading.
        let earlier = std::mem::take(&mut self.headings[routine].formals);
        for (formal, earlier) in formals.iter().zip(&earlier).filter(|(a, b)| a.name.symbol() == b.name.symbol()) {
            self.note(Mention::Repetition, formal.name.span, earlier.name.span, Denoted::Variable(formal.var));
        }
        let merge = |(formal, earlier): (Formal<'a>, Formal)| Formal { default: earlier.default, ..formal };
        let formals = formals.into_iter().zip(earlier).map(merge).collect();
        let earlier = &self.routines[routine].signature;
        let signature = Signature { is_cdecl: earlier.is_cdecl || signature.is_cdecl, ..signature };
        self.adopt(routine, signature, formals);
        routine
    }

    /// Whether the heading is that of a forward routine with its parameters and result type left out.
    fn abbreviates(&self, heading: &ast::Heading, routine: RoutineId, overloads: usize) -> bool {
        let signature = &self.routines[routine].signature;
        let may_omit = overloads == 1 && !self.dialect.repeats_headings;
        let is_bare = heading.parameters.is_none() && (heading.result.is_none() || may_omit && !self.is_strict());
        is_bare
            && (heading.is_function == (signature.result != TypeId::VOID) || self.has_role(routine, Role::Constructor))
            && (may_omit || signature.without_self().is_empty())
    }

    fn new_routine(
        &mut self,
        name: Name<'a>,
        signature: Signature,
        formals: Vec<Formal<'a>>,
        mut siblings: RoutineList,
    ) -> RoutineId {
        let parent = (!self.is_at_top_level()).then(|| self.current_routine());
        let routine = self.routines.push(Routine { parent, ..blank_routine(name.text(), name.span) });
        let clash = siblings.iter().copied().find(|&sibling| self.is_iso() || self.clashes(sibling, name, &signature));
        self.adopt(routine, signature, formals);
        self.headings[routine].is_overload = name.word.is_operator();
        match clash {
            Some(earlier) if self.is_forward(earlier) => {
                let error =
                    Diagnostic::error(name.span, format!("this heading of `{name}` does not complete the earlier one"));
                self.report(
                    error.with_note(
                        self.routines[earlier].span,
                        format!("declared as {}", self.describe_routine(earlier)),
                    ),
                );
                self.routines[earlier].body = Body::External(String::new());
            }
            Some(earlier) => self.duplicate(name, self.routines[earlier].span),
            None if siblings.len() == MAX_OVERLOADS => {
                self.report(Code::Limit.at(name.span, format!("`{name}` has more than {MAX_OVERLOADS} overloads")))
            }
            None if siblings.is_empty() => self.declare(name, Entity::Routines(smallvec![routine])),
            None => {
                siblings.push(routine);
                self.scopes.set(self.scopes.block(), name, Entity::Routines(siblings));
            }
        }
        routine
    }

    /// Whether no call could tell the routine from a new one. Conversion operators differ by their results.
    fn clashes(&self, routine: RoutineId, name: Name, signature: &Signature) -> bool {
        let earlier = &self.routines[routine].signature;
        let same = |(a, b): (&Parameter, &Parameter)| {
            let is_open = matches!(self.types.kind(a.ty), TypeKind::OpenArray { .. })
                || self.types.capacity_variable(a.ty).is_some();
            a.ty != TypeId::ERROR && (a.ty == b.ty || is_open && self.same_type(a.ty, b.ty))
        };
        earlier.without_self().len() == signature.without_self().len()
            && earlier.without_self().iter().zip(signature.without_self()).all(same)
            && (![IMPLICIT, EXPLICIT].contains(&name.word.lower_case) || earlier.result == signature.result)
            && !self.is_library()
    }

    fn adopt(&mut self, routine: RoutineId, signature: Signature, formals: Vec<Formal<'a>>) {
        formals.iter().for_each(|formal| self.variables[formal.var].owner = Some(routine));
        self.routines[routine].parameters = formals.iter().map(|formal| formal.var).collect();
        self.routines[routine].signature = Arc::new(signature);
        self.headings[routine].formals = formals;
    }

    /// Refuses what has no counterpart in C. The library knows its own runtime.
    fn check_c_signature(&mut self, routine: RoutineId) {
        let Routine { signature, span, .. } = &self.routines[routine];
        let is_huge =
            |ty: TypeId| matches!(self.types.kind(ty), TypeKind::Record(_)) && self.types[ty].size > LARGEST_RECORD;
        let is_unfit_parameter = |&&Parameter { ty, passing, .. }: &&Parameter| match self.types.kind(ty) {
            TypeKind::OpenArray { .. } => !signature.is_cdecl,
            TypeKind::ConformantArray { .. } | TypeKind::Routine { is_nested: true, .. } => true,
            _ => is_huge(ty) && (passing == Passing::Value || passing == Passing::Const && signature.is_cdecl),
        };
        let is_unfit_result = |&ty: &TypeId| {
            use TypeKind::*;
            let is_plain = matches!(self.types.kind(ty), Ordinal(_) | Real | Record(_) | Void | Error);
            is_huge(ty) || self.types[ty].is_managed || !is_plain && !self.types.is_address(ty)
        };
        let unfit = signature.parameters.iter().find(is_unfit_parameter).map(|parameter| parameter.ty);
        if let Some(ty) = unfit.or(Some(signature.result).filter(is_unfit_result)).filter(|_| !self.is_library()) {
            let message =
                format!("passing {} by value to or from an external routine is not supported", self.describe(ty));
            self.report(Diagnostic::error(*span, message).with_help("use a `var` parameter or a pointer"));
        }
    }

    fn enter_routine(&mut self, routine: RoutineId, declaration: &ast::Routine<'a>) {
        self.frames.push(Frame::new(routine));
        if let Some(method) = self.methods.get(&routine) {
            let Routine { parameters, signature, .. } = &self.routines[routine];
            self.scopes
                .open
                .push(Level::Method(method.class, parameters.last().copied().filter(|_| signature.has_self)));
        }
        // `Result` has a scope of its own, so that a parameter or a local may hide it.
        self.scopes.enter(Level::Block);
        let ty = self.routines[routine].signature.result;
        if ty != TypeId::VOID && self.has_role(routine, Role::Constructor) {
            self.succeed_by_default(routine);
        } else if ty != TypeId::VOID {
            let result = self.sized_variable(declaration.name, ty, Storage::Result);
            self.routines[routine].result = Some(result);
            declaration
                .heading
                .result_name
                .into_iter()
                .for_each(|name| self.note_declaration(name.span, Denoted::Variable(result)));
            let implicit = self.dialect.has_result.then(|| self.make_name("Result", declaration.name.span));
            for name in implicit.into_iter().chain(declaration.heading.result_name) {
                self.scopes.set(self.scopes.block(), name, Entity::Variable(result));
            }
        }
        let scope = self.scopes.enter(Level::Block);
        for position in 0..self.headings[routine].formals.len() {
            let Formal { name, var, .. } = self.headings[routine].formals[position];
            if self.variables[var].storage == Storage::Parameter(Passing::Value) {
                self.reserve_room(name, self.variables[var].ty, false);
            }
            self.scopes.set(scope, name, Entity::Variable(var));
        }
    }

    fn leave_routine(&mut self, routine: RoutineId, name: Name) {
        self.scopes.leave();
        self.scopes.leave();
        if self.methods.contains_key(&routine) {
            self.scopes.leave();
        }
        self.frames.pop();
        let is_unset = |result: VarId| !self.usage[result].is_assigned && !self.variables[result].is_address_taken;
        if self.routines[routine].result.is_some_and(is_unset) && !self.has_errors() {
            let message = format!("the result of the function `{name}` is never set");
            let help = format!("assign it in the function's body: `{name} := ...`");
            if self.is_strict() {
                self.report(Diagnostic::error(name.span, message).with_help(help));
            } else {
                self.warn(Code::UnsetResult.at(name.span, message).with_help(help));
            }
        }
    }

    /// Every routine that the innermost block has announced must have a body by now.
    pub(in crate::sema) fn check_forward_routines(&mut self) {
        let mut missing = Vec::new();
        for entry in self.scopes.all[self.scopes.block()].entries.values() {
            if let Entity::Routines(routines) = &entry.entity {
                missing.extend(routines.iter().copied().filter(|&routine| self.is_forward(routine)));
            }
        }
        missing.sort();
        missing.into_iter().for_each(|routine| self.missing_body(routine));
    }

    pub(in crate::sema) fn missing_body(&mut self, routine: RoutineId) {
        let message = format!("{} is declared, but has no body with the same heading", self.describe_routine(routine));
        self.error(self.routines[routine].span, message);
    }
}
