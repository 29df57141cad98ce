//! What a condition asks about names, which must be answered while its file is still being read.
//!
//! The unit that declares a name is found by parsing interfaces. For a value, that unit's interface is then checked on
//! its own.

use rustc_hash::FxHashSet;

use super::condition::is_defined_in;
use crate::source::FileId;
use crate::syntax::filter::Filter;
use crate::syntax::keywords::Fixed;
use crate::syntax::{Context, search_folders};

/// An interface that is read for a question may ask its own.
const MAX_QUESTION_DEPTH: usize = 4;

impl<'a> Filter<'_, 'a, '_> {
    /// `None` if it cannot be told: the file mentions the name in some other way, or a unit cannot be read.
    pub(super) fn is_declared(&mut self, name: &str, file: FileId) -> Option<bool> {
        if is_defined_in(&self.tokens, name) {
            return Some(true);
        }
        let is_mentioned = self.tokens.iter().any(|(token, _)| token.word() == Some(name));
        self.declaring_unit(name, file).map(|unit| unit.is_some()).filter(|&is_declared| is_declared || !is_mentioned)
    }

    /// The value of an expression about one name that the interface of a unit declares.
    pub(super) fn exported_value(&mut self, name: &str, expression: &str, file: FileId) -> Option<i64> {
        let key = (self.declaring_unit(name, file)??.to_owned(), expression.to_owned());
        if !self.context.answers.contains_key(&key) && self.context.question_depth < MAX_QUESTION_DEPTH {
            let (unit, paths) = (&key.0, self.state.unit_paths.join(";"));
            let text = format!(
                "{{$unitpath {paths}}} unit pasq_question; interface uses {unit}; const Answer = {expression}; \
                 implementation end."
            );
            let question = self.context.sources.add_beside(file, &text);
            let answer = (self.context.semantics.last_constant)(self.context, question);
            self.context.answers.insert(key.clone(), answer);
        }
        self.context.answers.get(&key).copied()?
    }

    /// The outer `None` means that some unit cannot be read.
    fn declaring_unit(&mut self, name: &str, file: FileId) -> Option<Option<&'a str>> {
        let mut is_certain = true;
        for unit in self.visible_units().into_iter().rev() {
            match self.exports_of(unit, file) {
                Some(names) if names.contains(name) => return Some(Some(unit)),
                names => is_certain &= names.is_some(),
            }
        }
        if (self.context.semantics.is_predeclared)(name) { Some(Some("system")) } else { is_certain.then_some(None) }
    }

    /// Those that the file has used so far, and its own interface once that has ended.
    fn visible_units(&self) -> Vec<&'a str> {
        let clauses = self.tokens.split(|(token, _)| token.is(Fixed::Uses)).skip(1);
        let tokens = clauses.flat_map(|rest| rest.iter().take_while(|(token, _)| !token.is(Fixed::Semicolon)));
        let has_interface = self.tokens.iter().any(|(token, _)| token.is(Fixed::Implementation));
        let own = self.tokens.get(1).filter(|_| has_interface);
        std::iter::once("system").chain(tokens.chain(own).filter_map(|(token, _)| token.word())).collect()
    }

    fn exports_of(&mut self, unit: &str, from: FileId) -> Option<&FxHashSet<&'a str>> {
        let context = &mut *self.context;
        if !context.exports.contains_key(unit) {
            context.exports.insert(unit.to_owned(), None);
            let file = find_unit(context, unit, from, &self.state.unit_paths);
            let outer = (std::mem::replace(&mut context.reads_only_interfaces, true), context.diagnostics.len());
            let module = file.and_then(|file| context.parse(file)).map(|parsed| parsed.module);
            context.reads_only_interfaces = outer.0;
            context.diagnostics.truncate(outer.1);
            let names = module.map(|module| module.exported_names().iter().map(|name| name.word.lower_case).collect());
            context.exports.insert(unit.to_owned(), names);
        }
        context.exports[unit].as_ref()
    }
}

fn find_unit(context: &mut Context, unit: &str, from: FileId, folders: &[String]) -> Option<FileId> {
    let Context { loader, sources, .. } = context;
    let sees_own = !sources.file(from).is_library && unit != "system";
    let own = sees_own.then(|| search_folders(unit, folders, |path| loader.user_unit(sources, path, from)).ok());
    own.flatten().or_else(|| loader.library_unit(sources, unit)).or_else(|| loader.packaged_unit(sources, unit).ok())
}
