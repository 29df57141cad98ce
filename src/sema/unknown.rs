//! Explains a name that is not declared: a misspelling, a missing unit, another mode, or an unsupported feature.

use super::state::checker::{Checker, LibraryIndex, OBJECT_PASCAL_HELP};
use super::state::scope::{Entity, Level};
use super::state::spelling::{nearest, suggest};
use super::tree::{TypeId, TypeKind};
use crate::source::Diagnostic;
use crate::syntax::{Feature, Name, Symbol};

/// Free Pascal's types and routines that are left out on purpose.
const UNSUPPORTED: &str = "currency olevariant pwidechar real48 typeinfo unicodechar unicodestring variant \
    widechar widestring mem memw meml port portw";

impl Checker<'_, '_> {
    pub(super) fn unknown_name(&mut self, name: Name) {
        let (word, error) = (name.word.lower_case, Diagnostic::error(name.span, format!("`{name}` is not declared")));
        let is_in_function = self.frames.iter().any(|frame| self.routines[frame.routine].result.is_some());
        let diagnostic = if self.is_silent() {
            error
        } else if let Some(feature) = Feature::of_word(word) {
            Diagnostic::error(name.span, feature.refusal())
        } else if UNSUPPORTED.split(' ').any(|unsupported| unsupported == word) {
            Diagnostic::error(name.span, format!("`{name}` is not supported"))
        } else if word == "result" && is_in_function {
            error.with_help(format!("assign to the function's name; {OBJECT_PASCAL_HELP}"))
        } else if self.is_strict() && matches!(word, "input" | "output") {
            error.with_help(format!("name it in the heading: `program name({word});`"))
        } else if self.is_strict()
            && (word == "string" || self.scopes.exported(self.scopes.system, name.symbol()).is_some())
        {
            error.with_help("it is not ISO 7185 Pascal; `--mode fpc` would accept it")
        } else if let Some(unit) = self.declaring_unit(name.symbol()).filter(|_| !self.is_strict()) {
            error.with_help(format!("the unit {unit} declares it: add `uses {unit};` after the program's heading"))
        } else {
            suggest(error, self.nearest_visible(name.text()))
        };
        self.report(diagnostic);
    }

    pub(super) fn unknown_field(&mut self, record: TypeId, name: Name) {
        let error = Diagnostic::error(name.span, format!("{} has no field `{name}`", self.describe(record)));
        self.report(suggest(error, nearest(name.text(), self.field_names(record).into_iter())));
    }

    fn field_names(&self, record: TypeId) -> Vec<&str> {
        match self.types.kind(record) {
            TypeKind::Record(record) if !self.is_silent() => {
                record.fields.iter().map(|&field| &*self.types[field].name).collect()
            }
            _ => Vec::new(),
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
            Level::With(record) => nearest(name, self.field_names(record.ty).into_iter()),
            Level::Members(_) => None,
        });
        per_level.min_by_key(|candidate| strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase()))
    }

    fn declaring_unit(&mut self, symbol: Symbol) -> Option<String> {
        let context = &mut self.context;
        let index = self.library_index.get_or_insert_with(|| {
            let mut index = LibraryIndex::default();
            for unit in context.loader.library_units() {
                let file = context.loader.library_unit(context.sources, &unit);
                let Some(module) = file.and_then(|file| context.parse(file)).map(|parsed| parsed.module) else {
                    continue;
                };
                let unit = module.name.map_or(unit, |name| name.to_string());
                for name in module.exported_names() {
                    index.entry(name.symbol()).or_insert_with(|| unit.clone());
                }
            }
            index
        });
        index.get(&symbol).cloned()
    }
}
