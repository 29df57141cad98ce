//! Declarations: their order, and those of constants and variables.
//!
//! May import, of what lies beside it: `expr`, `state`, `stmt`, `tree`.

mod bitpacked;
mod headings;
mod initial;
pub mod records;
mod routines;
pub mod types;

use std::rc::Rc;

use super::state::checker::Checker;
use super::state::scope::Entity;
use super::tree::*;
use crate::source::{Code, Span};
use crate::syntax::Name;
use crate::syntax::ast::{self, SectionKind};

pub use super::state::checker::Formal;

/// Of all globals together: code reaches them by 32-bit displacements.
const MAX_GLOBAL_SIZE: u64 = 2000 << 20;
/// Of the variables of one routine together.
const MAX_FRAME_SIZE: u64 = 1000 << 20;

impl<'a> Checker<'a, '_> {
    pub(super) fn sections(&mut self, sections: &'a [ast::Section<'a>]) {
        let mut last_rank = None;
        for section in sections {
            let rank = match section.kind {
                SectionKind::Labels(labels) => {
                    labels.iter().for_each(|label| self.declare_label(label));
                    0
                }
                SectionKind::Constants(constants) => {
                    constants.iter().for_each(|constant| self.constant_declaration(constant));
                    1
                }
                SectionKind::ResourceStrings(strings) => {
                    strings.iter().for_each(|string| self.resource_string(string));
                    1
                }
                SectionKind::Types(types) => {
                    self.type_section(types);
                    2
                }
                SectionKind::Variables(variables) => {
                    variables.iter().for_each(|variables| self.variable_declaration(variables));
                    3
                }
                SectionKind::Routine(routine) => {
                    self.nested(routine.name.span, |checker| checker.routine_section(routine));
                    4
                }
                SectionKind::Property(property) => {
                    self.property_declaration(property, None);
                    4
                }
            };
            if rank < 4 && last_rank >= Some(rank) {
                self.extension(section.span, "a section that is repeated or out of order");
            }
            last_rank = Some(rank);
        }
    }

    fn constant_declaration(&mut self, declaration: &'a ast::Declaration<'a>) {
        let ast::Declaration { names: &[name], value: Some(value), .. } = *declaration else { return };
        let entity = if let Some(ty) = declaration.ty {
            self.extension(ty.span, "a typed constant");
            let ty = self.ty(ty);
            let var = self.sized_variable(name, ty, Storage::Global);
            self.usage[var].read_only = (!self.switches(name.span).writable_constants).then_some("a constant");
            // Its value may hold its own address.
            self.declare(name, Entity::Variable(var));
            return self.initialize(var, value);
        } else {
            match self.constant(value) {
                Expr { kind: ExprKind::Const(value), ty, .. } if ty != TypeId::ERROR => Entity::Constant(value, ty),
                _ => Entity::Error,
            }
        };
        self.declare(name, entity);
    }

    fn resource_string(&mut self, declaration: &'a ast::Declaration<'a>) {
        let ast::Declaration { names: &[name], value: Some(value), .. } = *declaration else { return };
        if let Some(ty) = declaration.ty {
            self.error(ty.span, "a resource string is declared without a type");
        }
        let value = self.constant(value);
        let Some(text) = self.string_value(&value) else {
            self.wrong_kind(&value, "a string");
            return self.declare(name, Entity::Error);
        };
        let var = self.sized_variable(name, TypeId::ANSISTRING, Storage::Global);
        let value = InitialValue::Const(Value::String(text.clone()));
        self.variables[var].initial = Some(vec![Initial { offset: 0, ty: TypeId::ANSISTRING, value }]);
        self.usage[var].read_only = Some("a resource string");
        self.resource_strings.insert(var, text);
        self.declare(name, Entity::Variable(var));
    }

    pub(super) fn variable_declaration(&mut self, declaration: &'a ast::Declaration<'a>) {
        let ty = declaration.ty.map_or(TypeId::ERROR, |ty| self.ty(ty));
        if let Some(place) = declaration.absolute {
            let entity = self.absolute(place, ty);
            return declaration.names.iter().for_each(|&name| self.declare(name, entity.clone()));
        }
        for &name in declaration.names {
            let storage = match declaration.modifiers {
                Some(modifiers) if modifiers.is_external => Storage::External(self.external_symbol(name, modifiers)),
                _ if self.is_at_top_level() => Storage::Global,
                _ => Storage::Local,
            };
            if storage == Storage::Global {
                self.lifetimes[self.position].globals.push(self.variables.next_key());
            }
            let var = self.sized_variable(name, ty, storage);
            self.declare(name, Entity::Variable(var));
            match declaration.value {
                Some(value) if declaration.names.len() > 1 => {
                    self.error(value.span, "only one variable at a time can be given an initial value");
                }
                Some(value) => {
                    self.extension(value.span, "an initial value");
                    self.initialize(var, value);
                }
                None => {}
            }
        }
        if let Some(modifiers) = declaration.modifiers {
            self.extension(modifiers.span, "a directive on a variable");
        }
    }

    pub(super) fn sized_variable(&mut self, name: Name, ty: TypeId, storage: Storage) -> VarId {
        let fits = matches!(storage, Storage::External(_)) || self.reserve_room(name, ty, storage == Storage::Global);
        self.new_variable(name.text(), name.span, if fits { ty } else { TypeId::ERROR }, storage)
    }

    /// Whether a variable fits in what room is left.
    fn reserve_room(&mut self, name: Name, ty: TypeId, is_global: bool) -> bool {
        let size = self.types[ty].size;
        let (used, limit, what) = if is_global {
            (&mut self.global_size, MAX_GLOBAL_SIZE, "all global variables")
        } else {
            (&mut self.frame().size, MAX_FRAME_SIZE, "the variables of one routine")
        };
        if size <= limit - *used {
            *used += size;
            return true;
        }
        let limit = limit >> 20;
        self.report(
            Code::Limit.at(
                name.span,
                format!("`{name}` is too large: it takes {size} bytes, and {what} may take {limit} MiB"),
            ),
        );
        false
    }

    fn absolute(&mut self, place: &'a ast::Expr<'a>, ty: TypeId) -> Entity {
        self.extension(place.span, "`absolute`");
        let term = self.term(place);
        let place = self.settle_as_target(term);
        if place.is_error() {
            return Entity::Error;
        } else if self.static_offset(&place).is_none() {
            self.report(
                Code::Unsupported
                    .at(place.span, "`absolute` needs a variable, or a fixed part of one; addresses are not supported"),
            );
            return Entity::Error;
        }
        Entity::Place(Rc::new(self.reinterpret(place, ty)))
    }

    fn external_symbol(&mut self, name: Name, modifiers: &'a ast::Modifiers<'a>) -> String {
        if let Some(library) = modifiers.library.and_then(|library| self.constant_text(library)) {
            self.libraries.push(library);
        }
        modifiers.symbol.and_then(|symbol| self.constant_text(symbol)).unwrap_or_else(|| name.to_string())
    }

    fn constant_text(&mut self, expr: &'a ast::Expr<'a>) -> Option<String> {
        let value = self.constant(expr);
        let text = self.string_value(&value).filter(|text| !text.is_empty() && !text.contains(&0));
        if text.is_none() {
            self.wrong_kind(&value, "a name in quotes");
        }
        text.map(|text| String::from_utf8_lossy(&text).into_owned())
    }

    /// The statements of a routine, program or unit, after its declarations.
    pub(super) fn block_body(&mut self, body: &'a ast::Stmt<'a>) {
        self.check_forward_routines();
        let mut statement = self.outermost_statement(body);
        self.close_labels();
        let prologue = std::mem::take(&mut self.frame().prologue);
        if !prologue.is_empty() {
            statement = self.statement_node(self.prepared(prologue, statement.kind, body.span), body.span);
        }
        let end = Span { start: body.span.end.saturating_sub(3).max(body.span.start), end: body.span.end };
        self.follow_values(&mut statement, end);
        let routine = self.current_routine();
        self.routines[routine].body = Body::Pascal { statement, end };
    }
}
