//! Methods: their `Self`, their slots in the tables, and their bodies.

use super::declaration::Draft;
use crate::sema::state::checker::{Checker, Formal};
use crate::sema::state::classes::{Method, Role};
use crate::sema::state::references::Mention;
use crate::sema::state::scope::{Entity, Level};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::Name;
use crate::syntax::ast::{self, CompositeKind, RoutineKind};

impl<'a> Checker<'a, '_> {
    /// The name under which a routine is declared. Class constructors and destructors cannot be called.
    pub(in crate::sema) fn member_name(&mut self, declaration: &ast::Routine<'a>) -> Name<'a> {
        match declaration.kind {
            RoutineKind::Constructor if declaration.is_class => {
                self.make_name("class constructor", declaration.name.span)
            }
            RoutineKind::Destructor if declaration.is_class => {
                self.make_name("class destructor", declaration.name.span)
            }
            _ => declaration.name,
        }
    }

    /// For a helper, what it helps.
    fn self_type(&self, class: ClassId) -> TypeId {
        self.classes[class].helped.unwrap_or(self.classes[class].ty)
    }

    pub(in crate::sema) fn role(&self, class: ClassId, declaration: &ast::Routine) -> Role {
        let is_static = declaration.heading.modifiers.is_some_and(|modifiers| modifiers.is_static);
        match (declaration.kind, declaration.is_class) {
            (RoutineKind::Plain, true) if !is_static && self.types.is_instance(self.self_type(class)) => Role::Class,
            (RoutineKind::Operator, _) | (_, true) => Role::Static,
            _ if is_static => Role::Static,
            (RoutineKind::Plain, _) => Role::Instance,
            (RoutineKind::Constructor, _) => Role::Constructor,
            (RoutineKind::Destructor, _) => Role::Destructor,
        }
    }

    pub(in crate::sema) fn add_self(
        &mut self,
        class: ClassId,
        role: Role,
        span: Span,
        signature: &mut Signature,
        formals: &mut Vec<Formal<'a>>,
    ) {
        let ty = self.self_type(class);
        let (ty, passing) = match (role, self.class_of(ty)) {
            (Role::Static, _) => return,
            (Role::Class, Some(class)) => (self.classes[class].metaclass, Passing::Value),
            _ if self.types.is_instance(ty) => (ty, Passing::Value),
            _ if self.types.is_interface(ty) => (ty, Passing::Const),
            _ => (ty, Passing::Var),
        };
        // A debugger tells variables by their spans, and the result has that of the method's name.
        let name = self.make_name("Self", Span { end: span.start, ..span });
        let var = self.new_variable("Self", name.span, ty, Storage::Parameter(passing));
        formals.push(Formal { name, var, default: None, is_hidden: true });
        signature.parameters.push(Parameter { ty, passing, is_bound: true, starts_group: false });
        (signature.has_self, signature.is_cdecl) = (true, false);
    }

    pub(in crate::sema) fn register_method(&mut self, routine: RoutineId, class: ClassId, role: Role) {
        let own = self.routines[routine].name.clone();
        self.routines[routine].name = self.qualified(Some(class), own.trim_start_matches("operator ")).into();
        let visibility = self.scopes.all[self.scopes.block()].visibility;
        self.methods
            .insert(routine, Method { class, role, visibility, slot: None, is_final: false, moves_next: false });
    }

    pub(in crate::sema) fn refuse_method_directives(&mut self, modifiers: Option<&ast::Modifiers>) {
        let is_of_methods =
            |it: &&ast::Modifiers| it.is_virtual || it.is_override || it.is_abstract || it.message.is_some();
        if let Some(modifiers) = modifiers.filter(is_of_methods) {
            self.error(modifiers.span, "only a method can have this directive");
        }
    }

    pub(super) fn method_declaration(&mut self, declaration: &'a ast::Routine<'a>, draft: &mut Draft<'a>) {
        let (class, span) = (draft.class, declaration.name.span);
        let modifiers = declaration.heading.modifiers.copied().unwrap_or_default();
        let kind = self.classes[class].kind;
        if !self.is_at_top_level() {
            return self.error(span, "a type with methods cannot be declared inside a routine");
        } else if !declaration.owner.is_empty() {
            return self.error(span, "inside its type, a method has only its own name");
        } else if !declaration.type_parameters.is_empty() {
            self.refuse_method_directives(Some(&modifiers));
            return self.generic_routine(declaration, Some(class));
        }
        let routine = self.routine_declaration(declaration, Some(class));
        let Some(method) = self.methods.get_mut(&routine) else { return };
        (method.is_final, method.moves_next) = (modifiers.is_final, modifiers.is_enumerator);
        let role = method.role;
        match declaration.kind {
            RoutineKind::Constructor | RoutineKind::Destructor if declaration.is_class => {
                self.class_lifetime(routine, declaration)
            }
            RoutineKind::Destructor if !matches!(kind, CompositeKind::Class | CompositeKind::Object) => {
                self.error(span, format!("this {} cannot have a destructor", kind.name()));
            }
            _ if kind == CompositeKind::Interface && role != Role::Instance => {
                self.error(span, "an interface can only have plain procedures and functions");
            }
            // Delphi lets a helper say `virtual` and `override`, which mean nothing there.
            _ if kind == CompositeKind::Helper && self.dialect.mode == Mode::Delphi => {}
            _ if kind == CompositeKind::Interface => self.new_slot(class, routine),
            _ => self.find_slot(declaration.name, routine, &modifiers),
        }
        let has_slot = self.methods[&routine].slot.is_some();
        if kind == CompositeKind::Object && (has_slot || matches!(role, Role::Constructor | Role::Destructor)) {
            self.give_table(class);
        }
        if modifiers.is_abstract && !has_slot {
            self.error(span, "only a virtual method can be abstract");
        }
        if modifiers.is_abstract || kind == CompositeKind::Interface {
            self.routines[routine].body = Body::Abstract;
        }
        draft.messages.extend(modifiers.message.map(|message| (routine, self.constant(message))));
    }

    fn class_lifetime(&mut self, routine: RoutineId, declaration: &ast::Routine) {
        if !self.routines[routine].parameters.is_empty() {
            return self.error(declaration.name.span, "a class constructor or destructor takes no parameters");
        }
        let lifetime = &mut self.lifetimes[self.position];
        if declaration.kind == RoutineKind::Constructor { &mut lifetime.startup } else { &mut lifetime.shutdown }
            .push(routine);
    }

    fn new_slot(&mut self, class: ClassId, routine: RoutineId) {
        let slot = self.classes[class].slots.len();
        self.classes[class].slots.push(routine);
        self.methods.entry(routine).and_modify(|method| method.slot = Some(slot));
    }

    fn find_slot(&mut self, name: Name, routine: RoutineId, modifiers: &ast::Modifiers) {
        let Method { class, role, .. } = self.methods[&routine];
        let kind = self.classes[class].kind;
        let ancestors = self.lineage(class).skip(1);
        let named: Vec<_> = ancestors.flat_map(|class| self.own_routines(class, name.symbol())).copied().collect();
        let earlier = named.iter().copied().find(|&earlier| self.can_override(routine, earlier));
        let slot = earlier.and_then(|earlier| Some((earlier, self.methods[&earlier].slot?)));
        let is_virtual = modifiers.is_virtual || modifiers.is_override;
        match slot {
            _ if is_virtual
                && (role == Role::Static || !matches!(kind, CompositeKind::Class | CompositeKind::Object)) =>
            {
                self.error(name.span, format!("`{name}` cannot be virtual: no instance or class would choose it"));
            }
            Some((earlier, slot)) if modifiers.is_override || is_virtual && kind == CompositeKind::Object => {
                if self.methods[&earlier].is_final {
                    self.error(
                        name.span,
                        format!("`{}` is final, so it cannot be overridden", self.routines[earlier].name),
                    );
                }
                self.classes[class].slots[slot] = routine;
                self.routines[routine].overridden = Some(earlier);
                self.note_kin(name.span, self.routines[earlier].span);
                self.methods.entry(routine).and_modify(|method| method.slot = Some(slot));
                self.headings[routine].is_overload |= self.headings[earlier].is_overload;
            }
            _ if modifiers.is_override => self.nothing_to_override(name, earlier, named.first().copied()),
            _ => {
                if let Some((earlier, _)) = slot.filter(|_| !modifiers.is_reintroduced && modifiers.message.is_none()) {
                    let message = format!("`{name}` hides the virtual method `{}`", self.routines[earlier].name);
                    let word = if kind == CompositeKind::Object { "virtual" } else { "override" };
                    let help = format!("add `{word}` to replace it, or `reintroduce` if hiding it is meant");
                    self.warn(Code::HiddenMethod.at(name.span, message).with_help(help));
                }
                if is_virtual {
                    self.new_slot(class, routine);
                }
            }
        }
    }

    fn can_override(&self, routine: RoutineId, earlier: RoutineId) -> bool {
        self.methods[&routine].role == self.methods[&earlier].role && self.can_stand_for(routine, earlier)
    }

    /// The parameters are the same, and the result is too or descends from the other.
    pub(super) fn can_stand_for(&self, routine: RoutineId, earlier: RoutineId) -> bool {
        let (own, earlier) = (&self.routines[routine].signature, &self.routines[earlier].signature);
        let is_covariant = self.types.is_address(own.result) && self.generations(own.result, earlier.result).is_some();
        let result = if is_covariant { earlier.result } else { own.result };
        self.congruent(&Signature { result, ..Signature::clone(own) }, earlier)
    }

    fn nothing_to_override(&mut self, name: Name, same: Option<RoutineId>, named: Option<RoutineId>) {
        let error =
            Diagnostic::error(name.span, format!("no ancestor has a virtual method `{name}` like this to override"));
        self.report(match (same, named) {
            (Some(same), _) => error.with_note(self.routines[same].span, "this one is not declared `virtual`"),
            (None, Some(named)) => {
                error.with_note(self.routines[named].span, format!("this one is {}", self.describe_routine(named)))
            }
            (None, None) => error,
        });
    }

    /// `procedure TOuter.TInner.Name`. `path` is what remains of the qualifiers after `start`.
    pub(in crate::sema) fn method_body(
        &mut self,
        declaration: &'a ast::Routine<'a>,
        start: Option<TypeId>,
        path: &'a [ast::Qualifier<'a>],
    ) {
        let (outside, mut class) = (self.scopes.open.len(), start.and_then(|ty| self.class_of(ty)));
        self.scopes.open.extend(class.map(|class| Level::Class(class, self.classes[class].scope)));
        for (position, qualifier) in path.iter().enumerate() {
            class = match self.qualifier(qualifier) {
                Entity::Generic(generic) => {
                    self.note_generic_again(generic, qualifier.name, qualifier.type_parameters, Mention::Use);
                    self.keep_for_specializations(generic, declaration, &path[position + 1..]);
                    None
                }
                Entity::Type(ty) if let Some(class) = self.class_of(ty) => Some(class),
                Entity::Error => None,
                _ => {
                    self.error(qualifier.name.span, format!("`{}` is not a type that has methods", qualifier.name));
                    None
                }
            };
            let Some(class) = class else { break };
            self.scopes.open.push(Level::Class(class, self.classes[class].scope));
        }
        match class {
            Some(_) if declaration.block.is_none() || !self.is_at_top_level() => {
                self.error(declaration.name.span, "a method's body belongs among the routines of the implementation");
            }
            Some(_) if declaration.type_parameters.is_empty() => drop(self.routine_declaration(declaration, class)),
            Some(_) => self.generic_routine(declaration, class),
            None => {}
        }
        self.scopes.open.truncate(outside);
    }

    /// Outside mode `delphi` the bodies of a generic's methods name it without its parameters.
    fn qualifier(&mut self, &ast::Qualifier { name, type_parameters }: &ast::Qualifier<'a>) -> Entity {
        let is_own = |checker: &Self| checker.scopes.get(checker.scopes.block(), name.symbol()).is_some();
        let entity = match type_parameters.len() {
            0 if is_own(self) => self.resolve(name),
            0 => self.generic_named(name).unwrap_or_else(|| self.resolve(name)),
            count => {
                let name = self.generic_name(name, count);
                self.resolve(name)
            }
        };
        if let Entity::Selected(selected) = entity { selected.0 } else { entity }
    }
}
