//! The state of checking, and the reporting of errors.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{ClassType, Method};
use super::generics::Generics;
use super::modules::Modules;
use super::references::{CrossReference, Offer};
use super::scope::Scopes;
use crate::sema::stmt::Labels;
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Policy, Span};
use crate::syntax::{
    self, Context, Dialect, MAX_NESTING, Name, OBJECT_PASCAL_HELP, Parsed, Switches, Symbol, ast, not_standard,
};

const MAX_ERRORS: usize = 50;
const MAX_WARNINGS: usize = 100;

pub struct Checker<'a, 'e> {
    pub context: Context<'a, 'e>,
    pub modules: &'e Modules<'a>,
    /// The file being checked.
    pub file: &'e Parsed<'a>,
    pub dialect: Dialect,
    /// The position of the module whose text, or whose use of a generic, is being checked.
    pub position: usize,

    pub types: Types,
    pub variables: PrimaryMap<VarId, Variable>,
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub main: RoutineId,
    /// Those that run, or may, without any call in the tree.
    pub roots: Vec<RoutineId>,
    pub libraries: Vec<String>,

    pub scopes: Scopes<'a>,
    pub labels: Labels,
    pub cross_reference: CrossReference,
    /// The block being checked is last. The first is that of the program or unit.
    pub frames: Vec<Frame>,
    pub usage: SecondaryMap<VarId, Usage>,
    pub headings: SecondaryMap<RoutineId, Heading<'a>>,
    /// The parameters of procedural types, for their defaults.
    pub routine_type_formals: FxHashMap<TypeId, Vec<Formal<'a>>>,
    /// By the first field of the record, which copies of its type share.
    pub fields: FxHashMap<(FieldId, Symbol), FieldId>,
    /// The type that each enumeration was declared as.
    pub enumeration_types: FxHashMap<EnumerationId, TypeId>,
    /// The types of ISO's string literals, by length.
    pub literal_types: FxHashMap<usize, TypeId>,
    pub set_types: SetTypes,
    /// `Some` inside a `type` section.
    pub pending_pointers: Option<Vec<PendingPointer<'a>>>,
    /// The named records that are being declared.
    pub open_records: Vec<TypeId>,
    pub classes: PrimaryMap<ClassId, ClassType>,
    pub methods: FxHashMap<RoutineId, Method>,
    /// The name under which each type's helpers are declared.
    pub helper_names: FxHashMap<TypeId, Symbol>,
    /// The module that named each type.
    pub type_modules: FxHashMap<TypeId, &'a str>,
    pub generics: Generics<'a, 'e>,
    /// The tables that `TypeInfo` has asked for, in order. They are filled in last.
    pub described: IndexedTypes,
    /// By the position of the module.
    pub lifetimes: Vec<Lifetime>,
    /// System's flag, once the constructor of a class has said `Fail`.
    pub constructor_failure: Option<VarId>,
    /// The type being checked is that of a field.
    pub is_among_fields: bool,
    /// Only the type of the expression being checked matters, so a type may stand for a variable of it.
    pub is_unevaluated: bool,
    /// The name being looked up must be a type's.
    pub wants_type: bool,
    /// The text of each, which is an `AnsiString` variable that cannot change.
    pub resource_strings: FxHashMap<VarId, Arc<[u8]>>,
    /// The expression being checked must be constant.
    pub wants_constant: bool,
    /// The interface of a unit is being checked.
    pub is_in_interface: bool,
    /// The names that could stand at an editor's cursor, once that has been met.
    pub offer: Option<Offer>,
    /// Of all globals so far.
    pub global_size: u64,
    depth: usize,
    is_too_deep: bool,
    errors: usize,
    warnings: usize,
}

/// What runs before a module's initialization and after its finalization.
#[derive(Default)]
pub struct Lifetime {
    /// Class constructors, and what sets the constants of specializations.
    pub startup: Vec<RoutineId>,
    /// Class destructors.
    pub shutdown: Vec<RoutineId>,
    pub globals: Vec<VarId>,
}

/// A block that is being checked.
pub struct Frame {
    pub routine: RoutineId,
    /// How many loops enclose the present statement.
    pub loops: usize,
    /// The part of a `try` that the present statement lies in.
    pub try_part: Option<Span>,
    /// The present statement lies in an exception handler.
    pub is_in_handler: bool,
    /// Of all its variables so far.
    pub size: u64,
    /// Sets the initial values that cannot be laid out beforehand.
    pub prologue: Vec<Stmt>,
    outer_variables: FxHashSet<VarId>,
    references: FxHashSet<RoutineId>,
}

/// What limits the use of a variable, and how it has been used.
#[derive(Clone, Default)]
pub struct Usage {
    /// Why it cannot be changed, as in "`x` is ...".
    pub read_only: Option<&'static str>,
    /// It controls a `for` statement around the present one.
    pub is_controlling: bool,
    pub is_assigned: bool,
    /// Where a routine inside its block changes it.
    pub threat: Option<Span>,
}

/// What calls need to know of a routine beyond its signature.
#[derive(Clone, Default)]
pub struct Heading<'a> {
    pub formals: Vec<Formal<'a>>,
    /// Routines of the same name in outer scopes stay visible.
    pub is_overload: bool,
    /// The constant tables whose addresses its body takes.
    pub tables: Vec<VarId>,
}

impl Frame {
    pub fn new(routine: RoutineId) -> Frame {
        Frame {
            routine,
            loops: 0,
            try_part: None,
            is_in_handler: false,
            size: 0,
            prologue: Vec::new(),
            outer_variables: FxHashSet::default(),
            references: FxHashSet::default(),
        }
    }
}

/// A procedure without parameters or body.
pub fn blank_routine(name: &str, span: Span) -> Routine {
    let signature = Signature {
        parameters: Vec::new(),
        result: TypeId::VOID,
        is_cdecl: false,
        is_variadic: false,
        has_self: false,
    };
    Routine {
        name: name.into(),
        span,
        parent: None,
        signature: Arc::new(signature),
        parameters: Vec::new(),
        result: None,
        locals: Vec::new(),
        body: Body::Forward,
        outer_variables: Vec::new(),
        references: Vec::new(),
        is_address_taken: false,
        is_called_implicitly: false,
        is_inline: false,
        is_io_checked: false,
        overridden: None,
    }
}

impl<'a, 'e> Checker<'a, 'e> {
    pub fn new(context: Context<'a, 'e>, modules: &'e Modules<'a>) -> Self {
        let file = modules.main();
        let mut routines = PrimaryMap::new();
        let (name, span) = file.module.name.map_or(("Program", file.module.body.span), |name| (name.text(), name.span));
        let main = routines.push(blank_routine(name, span));
        Checker {
            context,
            modules,
            file,
            dialect: file.dialect,
            types: Types::default(),
            variables: PrimaryMap::new(),
            routines,
            main,
            roots: vec![main],
            libraries: Vec::new(),
            scopes: Scopes::default(),
            labels: Labels::default(),
            cross_reference: CrossReference::default(),
            frames: Vec::new(),
            usage: SecondaryMap::new(),
            headings: SecondaryMap::new(),
            routine_type_formals: FxHashMap::default(),
            fields: FxHashMap::default(),
            enumeration_types: FxHashMap::default(),
            literal_types: FxHashMap::default(),
            set_types: SetTypes::default(),
            pending_pointers: None,
            open_records: Vec::new(),
            classes: PrimaryMap::new(),
            methods: FxHashMap::default(),
            helper_names: FxHashMap::default(),
            type_modules: FxHashMap::default(),
            generics: Generics::default(),
            described: IndexedTypes::default(),
            lifetimes: modules.files.iter().map(|_| Lifetime::default()).collect(),
            constructor_failure: None,
            is_among_fields: false,
            is_unevaluated: false,
            wants_type: false,
            position: 0,
            resource_strings: FxHashMap::default(),
            wants_constant: false,
            is_in_interface: false,
            offer: None,
            global_size: 0,
            depth: 0,
            is_too_deep: false,
            errors: 0,
            warnings: 0,
        }
    }

    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        let trail = &self.generics.trail;
        let ends = trail.last().into_iter().chain(trail.first().filter(|&first| Some(first) != trail.last()));
        for &span in ends.filter(|&&span| span != diagnostic.span) {
            diagnostic.notes.push((span, "in the specialization that is asked for here".into()));
        }
        self.errors += 1;
        if self.errors <= MAX_ERRORS && !self.is_too_deep {
            self.context.diagnostics.push(diagnostic);
        } else if self.errors == MAX_ERRORS + 1 && !self.is_too_deep {
            let message = format!("there are more errors than these {MAX_ERRORS}");
            self.context.diagnostics.push(Diagnostic::error(Span::NONE, message));
        }
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    /// Reports an error, and gives the expression that stands for it.
    pub fn invalid(&mut self, span: Span, message: impl Into<String>) -> Expr {
        self.reject(Diagnostic::error(span, message))
    }

    /// As `invalid`, for an error with a code of its own.
    pub fn reject(&mut self, error: Diagnostic) -> Expr {
        let span = error.span;
        self.report(error);
        Expr::error(span)
    }

    pub fn warn(&mut self, diagnostic: Diagnostic) {
        // No flag brings back what a directive silences, so that must not count towards the limit.
        let all = Policy { shows_notes: true, ..Policy::default() };
        if !self.is_users() || self.context.sources.judge(all, diagnostic.clone()).is_none() {
            return;
        }
        self.warnings += 1;
        if self.warnings <= MAX_WARNINGS {
            self.context.diagnostics.push(diagnostic);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors go unreported, so that no effort should be spent on explaining them.
    pub fn is_silent(&self) -> bool {
        self.errors > MAX_ERRORS
    }

    /// Refuses `what` in strict ISO mode.
    pub fn extension(&mut self, span: Span, what: &str) {
        if self.is_strict() {
            self.report(not_standard(span, what));
        }
    }

    /// Refuses `what` unless the dialect has it, as Object Pascal does.
    pub fn object_pascal(&mut self, is_allowed: bool, span: Span, what: &str) {
        if !is_allowed && !self.is_library() {
            let error = Code::Dialect.at(span, format!("mode `{}` has no {what}", self.dialect.mode.name()));
            self.report(error.with_help(OBJECT_PASCAL_HELP));
        }
    }

    pub fn is_strict(&self) -> bool {
        self.dialect.is_strict
    }

    pub fn is_iso(&self) -> bool {
        self.dialect.mode == Mode::Iso
    }

    pub fn is_library(&self) -> bool {
        self.context.sources.file(self.file.file).is_library
    }

    /// Whether the file is neither the library's nor a package's.
    pub fn is_users(&self) -> bool {
        !self.is_library() && !self.context.sources.file(self.file.file).is_packaged
    }

    pub fn module_name(&self) -> &'a str {
        self.file.module.name.map_or("Program", Name::text)
    }

    pub fn switches(&self, span: Span) -> Switches {
        self.file.switches.at(span)
    }

    /// The source text in backquotes, or "this" if that would be too long for a message.
    pub fn quote(&self, span: Span) -> String {
        let text = self.context.sources.text(span);
        if text.is_empty() || text.len() > 40 || text.contains('\n') { "this".to_string() } else { format!("`{text}`") }
    }

    /// Runs `check` one level deeper, unless that is too deep.
    pub fn nested<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth == MAX_NESTING {
            self.report(syntax::too_deep(span));
            self.is_too_deep = true;
            return None;
        }
        self.depth += 1;
        let result = check(self);
        self.depth -= 1;
        Some(result)
    }

    pub fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a module's frame is always there")
    }

    pub fn current_routine(&self) -> RoutineId {
        self.frames.last().map_or(self.main, |frame| frame.routine)
    }

    pub fn is_at_top_level(&self) -> bool {
        self.frames.len() == 1
    }

    pub fn new_variable(&mut self, name: &str, span: Span, ty: TypeId, storage: Storage) -> VarId {
        let routine = self.current_routine();
        let owner = (!matches!(storage, Storage::Global | Storage::External(_) | Storage::Table)).then_some(routine);
        if storage == Storage::Local {
            self.routines[routine].locals.push(self.variables.next_key());
        }
        let name = name.into();
        let variable =
            Variable { name, span, ty, storage, owner, initial: None, is_captured: false, is_address_taken: false };
        self.variables.push(variable)
    }

    /// Notes that the present block names the variable.
    pub fn use_variable(&mut self, var: VarId) {
        let (routine, variable) = (self.current_routine(), &mut self.variables[var]);
        if variable.owner.unwrap_or(self.main) == routine {
            return;
        }
        variable.is_captured = true;
        let mut ty = variable.ty;
        if variable.owner.is_some() && self.frame().outer_variables.insert(var) {
            self.routines[routine].outer_variables.push(var);
            self.types.capacity_variable(ty).into_iter().for_each(|capacity| self.use_variable(capacity));
            while let TypeKind::ConformantArray { element, low, high, .. } = *self.types.kind(ty) {
                self.use_variable(low);
                self.use_variable(high);
                ty = element;
            }
        }
    }

    /// Notes that the present block calls the routine, or takes it as a value.
    pub fn use_routine(&mut self, callee: RoutineId) {
        if self.frame().references.insert(callee) {
            let routine = self.current_routine();
            self.routines[routine].references.push(callee);
        }
    }
}

/// A parameter as its routine sees it.
#[derive(Clone)]
pub struct Formal<'a> {
    pub name: Name<'a>,
    pub var: VarId,
    pub default: Option<Expr>,
    /// A bound or a capacity, which calls do not write.
    pub is_hidden: bool,
}

/// A pointer type whose target may be declared later in the same section.
pub struct PendingPointer<'a> {
    pub pointer: TypeId,
    pub target: &'a ast::Expr<'a>,
}

/// The types of set expressions, which no declaration gives.
#[derive(Default)]
pub struct SetTypes {
    /// By host type, size and, unless they go with either, packing.
    pub made: FxHashMap<(TypeId, u64, Option<bool>), TypeId>,
    /// ISO lets a constructor be packed or not, as its context wants.
    pub of_either_packing: FxHashSet<TypeId>,
}

#[derive(Default)]
pub struct IndexedTypes {
    pub tables: FxHashMap<TypeId, VarId>,
    pub pending: Vec<TypeId>,
    /// How many of the classes have the address of theirs in their tables.
    pub classes: usize,
}
