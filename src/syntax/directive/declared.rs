//! `declared(name)` in a condition, which must be answered before any declaration has been checked.

use super::condition::is_defined_in;
use crate::source::FileId;
use crate::syntax::filter::Filter;
use crate::syntax::keywords::Fixed;

impl<'a> Filter<'_, 'a, '_> {
    /// `None` if it cannot be told: the file mentions the name in some other way, or uses a unit of the user's.
    pub(super) fn is_declared(&mut self, name: &str, file: FileId) -> Option<bool> {
        if is_defined_in(&self.tokens, name) || (self.context.is_predeclared)(name) {
            return Some(true);
        }
        // The library's own files would be read over and over.
        if self.context.sources.file(file).is_library {
            return None;
        }
        let mut is_certain = self.tokens.iter().all(|(token, _)| token.word() != Some(name));
        for unit in self.used_units() {
            match self.library_exports(unit, name, file) {
                Some(true) => return Some(true),
                found => is_certain &= found.is_some(),
            }
        }
        is_certain.then_some(false)
    }

    fn used_units(&self) -> Vec<&'a str> {
        let clauses = self.tokens.split(|(token, _)| token.is(Fixed::Uses)).skip(1);
        let tokens = clauses.flat_map(|rest| rest.iter().take_while(|(token, _)| !token.is(Fixed::Semicolon)));
        std::iter::once("system").chain(tokens.filter_map(|(token, _)| token.word())).collect()
    }

    /// `None` unless the unit is the library's.
    fn library_exports(&mut self, unit: &'a str, name: &str, from: FileId) -> Option<bool> {
        let context = &mut *self.context;
        if !context.library_modules.contains_key(unit) {
            let is_own = context.loader.user_unit(context.sources, unit, from).is_ok();
            let file = context.loader.library_unit(context.sources, unit).filter(|_| !is_own);
            let module = file.and_then(|file| context.parse(file)).map(|parsed| parsed.module);
            context.library_modules.insert(unit, module);
        }
        let exported = context.library_modules[unit]?.exported_names();
        Some(exported.iter().any(|exported| exported.word.lower_case == name))
    }
}
