//! Explains a name that is not declared: a misspelling, a missing unit, another mode, or an unsupported feature.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::state::checker::Checker;
use super::state::scope::{Entity, Level};
use super::state::spelling::{nearest, suggest};
use super::tree::{TypeId, TypeKind};
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Context, Feature, Name, OBJECT_PASCAL_HELP};

/// Free Pascal's types and routines that are left out on purpose.
const UNSUPPORTED: &str = "real48 mem memw meml port portw setjmp longjmp setmemorymanager getmemorymanager";

impl Checker<'_, '_> {
    pub(super) fn unknown_name(&mut self, name: Name) {
        let (word, error) = (name.word.lower_case, Code::Undeclared.at(name.span, format!("`{name}` is not declared")));
        let is_in_function = self.frames.iter().any(|frame| self.routines[frame.routine].result.is_some());
        let diagnostic = if self.is_silent() {
            error
        } else if let Some(feature) = Feature::of_word(word) {
            feature.refusal(name.span, self.dialect.mode)
        } else if self.generic_named(name).is_some() {
            Diagnostic::error(name.span, format!("`{name}` is generic, so it needs type arguments"))
                .with_help(format!("write `specialize {name}<...>`, or `{name}<...>` in mode `delphi`"))
        } else if UNSUPPORTED.split(' ').any(|unsupported| unsupported == word) {
            Code::Unsupported.at(name.span, format!("`{name}` is not supported"))
        } else if matches!(word, "tthread" | "beginthread") {
            Code::Unsupported.at(name.span, format!("`{name}` is not supported: a program has one thread"))
        } else if word == "result" && is_in_function {
            error.with_help(format!("assign to the function's name; {OBJECT_PASCAL_HELP}"))
        } else if self.is_strict() && matches!(word, "input" | "output") {
            error.with_help(format!("name it in the heading: `program name({word});`"))
        } else if self.is_strict()
            && (word == "string" || self.scopes.exported(self.scopes.system, name.symbol()).is_some())
        {
            error.with_help("it is not ISO 7185 Pascal; `--mode fpc` would accept it")
        } else if let Some(unit) = self.declaring_unit(word).filter(|_| !self.is_strict()) {
            self.with_unit_added(error, &unit)
                .with_help(format!("the unit {unit} declares it: add `uses {unit};` after the program's heading"))
        } else {
            suggest(error, self.nearest_visible(name.text()))
        };
        self.report(diagnostic);
    }

    pub(super) fn unknown_field(&mut self, record: TypeId, name: Name) {
        let what = if self.class_of(record).is_some() { "member" } else { "field" };
        let error = Code::Undeclared.at(name.span, format!("{} has no {what} `{name}`", self.describe(record)));
        self.report(suggest(error, nearest(name.text(), self.field_names(record).into_iter())));
    }

    /// The unit goes first, so that it hides nothing of the others.
    pub(super) fn with_unit_added(&self, error: Diagnostic, unit: &str) -> Diagnostic {
        let (module, places) = (self.file.module, self.file.uses_places);
        let all = module.interface.uses.iter().chain(module.implementation.uses);
        if all.into_iter().any(|used| used.text().eq_ignore_ascii_case(unit)) {
            return error;
        }
        let (part, place) = match module.is_unit && self.is_in_interface {
            true => (module.interface, places[0]),
            false => (module.implementation, places[1]),
        };
        match part.uses.first() {
            Some(first) => error.with_repair(Span { end: first.span.start, ..first.span }, format!("{unit}, ")),
            None if place.start == self.context.sources.file(self.file.file).start => {
                error.with_repair(place, format!("uses {unit};\n"))
            }
            None => error.with_repair(place, format!("\nuses {unit};")),
        }
    }

    fn field_names(&self, record: TypeId) -> Vec<&str> {
        let scopes = self.search_order(record).into_iter().map(|class| &self.scopes.all[self.classes[class].scope]);
        let members = scopes.flat_map(|scope| scope.entries.values().map(|entry| entry.name.text()));
        match self.types.kind(record) {
            _ if self.is_silent() => Vec::new(),
            TypeKind::Record(record) => {
                record.fields.iter().map(|&field| &*self.types[field].name).chain(members).collect()
            }
            _ => members.collect(),
        }
    }

    /// Of names that are equally near, that of the innermost scope wins.
    fn nearest_visible(&self, name: &str) -> Option<&str> {
        let per_level = self.scopes.open.iter().rev().filter_map(|level| match level {
            Level::Block(scope) => {
                let entries = self.scopes.all[*scope].entries.values();
                nearest(
                    name,
                    entries.filter(|entry| !matches!(entry.entity, Entity::Error)).map(|entry| entry.name.text()),
                )
            }
            Level::With(subject) => nearest(name, self.field_names(subject.ty()).into_iter()),
            Level::Class(class, _) | Level::Method(class, _) => {
                nearest(name, self.field_names(self.classes[*class].ty).into_iter())
            }
            Level::Members(_) => None,
        });
        per_level.min_by_key(|candidate| strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase()))
    }

    fn declaring_unit(&mut self, word: &str) -> Option<String> {
        // The library is part of the compiler, so an editor need not read it again at each key.
        static EXPORTS: OnceLock<FxHashMap<String, String>> = OnceLock::new();
        EXPORTS.get_or_init(|| library_exports(&mut self.context)).get(word).cloned()
    }
}

/// The library's unit that exports each name in lower case.
fn library_exports(context: &mut Context) -> FxHashMap<String, String> {
    let (mut exports, outer) = (FxHashMap::default(), std::mem::replace(&mut context.reads_only_interfaces, true));
    for unit in context.loader.library_units() {
        let file = context.loader.library_unit(context.sources, &unit);
        let Some(module) = file.and_then(|file| context.parse(file)).map(|parsed| parsed.module) else { continue };
        let unit = module.name.map_or(unit, |name| name.to_string());
        for name in module.exported_names() {
            exports.entry(name.word.lower_case.to_owned()).or_insert_with(|| unit.clone());
        }
    }
    context.reads_only_interfaces = outer;
    exports
}
