//! Variables, routines and units that nothing names.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::sema::state::checker::Checker;
use crate::sema::state::references::{Denoted, Mention, Reference};
use crate::sema::synthetic::REPLACEMENTS;
use crate::sema::tree::{Storage, Unit};
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::Name;
use crate::syntax::ast::{RoutineKind, Section, SectionKind};

struct Usage<'c, 'a, 'e> {
    checker: &'c Checker<'a, 'e>,
    declared: FxHashMap<Span, Denoted>,
    used: FxHashSet<Span>,
    /// The positions of a module and of one that it takes a name from.
    needs: FxHashSet<(usize, usize)>,
    /// In lower case: the words of the generics that nothing specializes, which may mean anything.
    unchecked_words: FxHashSet<String>,
    notes: Vec<Diagnostic>,
}

pub fn unused(checker: &Checker, units: &[Option<Unit>]) -> Vec<Diagnostic> {
    let (sources, unchecked) = (&*checker.context.sources, checker.unchecked_text());
    let modules: FxHashMap<_, _> = sources.files().map(|(file, _)| (file, checker.modules.containing(file))).collect();
    let module_of = |span| modules[&sources.file_of(span)?];
    let words =
        unchecked.iter().flat_map(|&span| sources.text(span).split(|it: char| !it.is_alphanumeric() && it != '_'));
    let (declared, used, needs, notes) = Default::default();
    let mut usage =
        Usage { checker, declared, used, needs, unchecked_words: words.map(str::to_lowercase).collect(), notes };
    let mut imports = FxHashMap::default();
    for reference in &checker.cross_reference.references {
        match reference.mention {
            Mention::Declaration => _ = usage.declared.insert(reference.span, reference.denoted),
            Mention::Import => _ = imports.insert(reference.span, module_of(reference.declaration)),
            Mention::Use | Mention::Implied if !is_by_itself(checker, reference) => {
                usage.used.insert(reference.declaration);
                usage.needs.extend(module_of(reference.span).zip(module_of(reference.declaration)));
            }
            _ => {}
        }
    }
    for (position, parsed) in checker.modules.files.iter().enumerate() {
        let module = parsed.module;
        if sources.file(parsed.file).is_library {
            continue;
        }
        usage.sections(module.implementation.sections);
        if unchecked.iter().any(|&span| module_of(span) == Some(position)) {
            continue;
        }
        for clause in [module.interface.uses, module.implementation.uses] {
            for (index, name) in clause.iter().enumerate() {
                let Some(&Some(unit)) = imports.get(&name.span) else { continue };
                let acts =
                    units[unit].as_ref().is_some_and(|it| it.initialization.is_some() || it.finalization.is_some());
                let replaces = REPLACEMENTS.iter().any(|(replacing, _)| *replacing == name.word.lower_case);
                if !acts && !replaces && !usage.needs.contains(&(position, unit)) {
                    usage.unused_unit(clause, index);
                }
            }
        }
    }
    usage.notes
}

/// A routine that only calls itself, or sets its own result, is not used.
fn is_by_itself(checker: &Checker, reference: &Reference) -> bool {
    let mut around = std::iter::successors(Some(reference.within), |&routine| checker.routines[routine].parent);
    around.any(|routine| routine != checker.main && checker.routines[routine].span == reference.declaration)
}

impl Usage<'_, '_, '_> {
    /// What the name declares, if nothing uses that.
    fn idle(&self, name: Name) -> Option<Denoted> {
        let is_used = self.used.contains(&name.span) || self.unchecked_words.contains(name.word.lower_case);
        self.declared.get(&name.span).copied().filter(|_| !is_used)
    }

    fn sections(&mut self, sections: &[Section]) {
        for section in sections {
            match section.kind {
                SectionKind::Variables(all) => all.iter().flat_map(|it| it.names).for_each(|&name| self.variable(name)),
                SectionKind::Routine(routine) => {
                    let name = routine.name;
                    if routine.owner.is_empty() && routine.kind == RoutineKind::Plain && self.idle(name).is_some() {
                        self.notes.push(Code::UnusedRoutine.at(name.span, format!("nothing calls `{name}`")));
                    }
                    routine.block.into_iter().for_each(|(sections, _)| self.sections(sections));
                }
                _ => {}
            }
        }
    }

    fn variable(&mut self, name: Name) {
        let Some(Denoted::Variable(var)) = self.idle(name) else { return };
        let variable = &self.checker.variables[var];
        let is_parameter = self.checker.modules.main().module.parameters.iter().any(|it| it.symbol() == name.symbol());
        // A record's management operators run whether or not it is named.
        let acts = self.checker.types.has_management_operators(variable.ty);
        if matches!(variable.storage, Storage::Local | Storage::Global) && !acts && !is_parameter {
            self.notes.push(Code::UnusedVariable.at(name.span, format!("the variable `{name}` is never used")));
        }
    }

    fn unused_unit(&mut self, clause: &[Name], index: usize) {
        let name = clause[index];
        let note = Code::UnusedUnit.at(name.span, format!("nothing of the unit `{name}` is used"));
        let (before, after) = (index.checked_sub(1).map(|it| clause[it].span), clause.get(index + 1).map(|it| it.span));
        let is_comma =
            |start, end| start <= end && self.checker.context.sources.text(Span { start, end }).trim() == ",";
        let removal = match (before, after) {
            (_, Some(next)) if is_comma(name.span.end, next.start) => Some(Span { end: next.start, ..name.span }),
            (Some(last), None) if is_comma(last.end, name.span.start) && self.is_last_word(name) => {
                Some(Span { start: last.end, ..name.span })
            }
            _ => None,
        };
        self.notes.push(removal.into_iter().fold(note, |note, span| note.with_repair(span, "")));
    }

    fn is_last_word(&self, name: Name) -> bool {
        self.checker.context.sources.text(Span { start: name.span.end, end: name.span.end + 1 }) == ";"
    }
}
