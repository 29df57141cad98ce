//! The constant tables of classes and object types, and the routines that set instances up and take them down.

use super::declaration::Draft;
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::ClassType;
use crate::sema::state::scope::{Entity, Entry};
use crate::sema::synthetic::{Word, short_string};
use crate::sema::tree::*;
use crate::source::Span;
use crate::syntax::ast::{CompositeKind, Visibility};

/// The kinds of System's `TMemberEntry`.
#[derive(Clone, Copy)]
enum Listed {
    Method = 1,
    Field,
    NumberedMessage,
    NamedMessage,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn build_tables(&mut self, draft: &Draft<'a>) {
        let class = draft.class;
        let Some(table) = self.classes[class].table else { return };
        let mut words = if self.classes[class].kind == CompositeKind::Class {
            self.class_header(draft)
        } else {
            let ty = self.classes[class].ty;
            let (size, cleanup) = (self.types[ty].size as i64, self.cleanup_routine(class, ty));
            vec![Word::Number(size), Word::Number(-size), Word::Code(Some(cleanup))]
        };
        words.extend(self.classes[class].slots.iter().map(|&method| Word::Code(Some(method))));
        self.fill_table(table, words);
    }

    /// System's `TClassTable`.
    fn class_header(&mut self, draft: &Draft<'a>) -> Vec<Word> {
        let class = draft.class;
        let ClassType { ty, parent, .. } = self.classes[class];
        let TypeKind::Instance { record, .. } = *self.types.kind(ty) else { return Vec::new() };
        self.implement_interfaces(draft);
        let (setup, cleanup) = (self.setup_routine(class, record), self.cleanup_routine(class, record));
        self.classes[class].setup = Some(setup);
        let (interfaces, members) = (self.interface_entries(class), self.member_entries(draft));
        vec![
            Word::Number(self.types[record].size as i64),
            Word::Table(parent.and_then(|parent| self.classes[parent].table)),
            Word::Text(self.class_name(ty).as_bytes().into()),
            Word::Text(self.module_name().as_bytes().into()),
            Word::Code(Some(setup)),
            Word::Code(Some(cleanup)),
            Word::Code(Some(self.dispose_routine(class, cleanup))),
            self.list_table(&self.qualified(Some(class), "interfaces"), interfaces),
            self.list_table(&self.qualified(Some(class), "published"), members),
            // `reflection` fills this in, if the program asks any class for it.
            Word::Table(None),
            self.method_table(draft),
        ]
    }

    /// The published methods as Free Pascal lists them, where test frameworks look: a count of 32 bits, and then a
    /// short string and the code for each.
    fn method_table(&mut self, draft: &Draft<'a>) -> Word {
        const NAME_WORDS: usize = 32;
        let method = |entry: &Entry| match &entry.entity {
            Entity::Routines(routines) => Some((entry.name.text().to_owned(), routines[0])),
            _ => None,
        };
        let methods: Vec<_> = self.published(draft).into_iter().filter_map(method).collect();
        if methods.is_empty() {
            return Word::Table(None);
        }
        let table = self.new_table(&self.qualified(Some(draft.class), "methods"), TypeId::POINTER);
        let mut words = vec![Word::Number((methods.len() as i64) << 32)];
        let names = (0..).map(|position| 8 * (1 + 2 * methods.len() + NAME_WORDS * position) as u64);
        words.extend(
            methods.iter().zip(names.clone()).flat_map(|(it, at)| [Word::Inside(table, at), Word::Code(Some(it.1))]),
        );
        words.extend(vec![Word::Table(None); NAME_WORDS * methods.len()]);
        self.fill_table(table, words);
        let names = methods.iter().zip(names).map(|((name, _), at)| short_string(at, name));
        self.variables[table].initial.get_or_insert_default().extend(names);
        Word::Inside(table, 4)
    }

    /// In the order of the source.
    fn published(&self, draft: &Draft<'a>) -> Vec<&Entry<'a>> {
        let mut entries: Vec<_> = self.scopes.all[draft.whole.scope].entries.values().collect();
        entries.retain(|entry| entry.visibility == Visibility::Published);
        entries.sort_by_key(|entry| entry.name.span.start);
        entries
    }

    /// Makes an instance of zeroed memory.
    fn setup_routine(&mut self, class: ClassId, record: TypeId) -> RoutineId {
        let ty = self.classes[class].ty;
        let lineage: Vec<_> = self.lineage(class).collect();
        let interfaces = lineage.iter().flat_map(|&class| &self.classes[class].interfaces);
        let mut tables: Vec<_> = self.classes[class].table.map(|table| (0, table)).into_iter().collect();
        tables.extend(interfaces.filter_map(|implementation| implementation.place));
        tables.dedup();
        self.synthesize(&self.qualified(Some(class), "setup"), Some(ty), TypeId::VOID, |checker, [this, _]| {
            let mut steps = Vec::new();
            for (offset, table) in tables {
                // An interface's table starts with its offset, before where instances point.
                let start = checker.table_address(table, TypeId::POINTER, Span::NONE);
                let skipped = Expr::ordinal(8, TypeId::INT64, Span::NONE);
                let address = if offset == 0 { start } else { Expr::binary(BinaryOp::Add, start, skipped) };
                steps.push(Stmt::assign(checker.word_behind(this.clone(), offset, TypeId::POINTER), address));
            }
            if checker.types.has_management_operators(record) {
                steps.push(checker.upkeep_statement(Builtin::Initialize, checker.fields_of(this)));
            }
            steps
        })
    }

    /// Releases what is managed in the fields.
    fn cleanup_routine(&mut self, class: ClassId, record: TypeId) -> RoutineId {
        let name = self.qualified(Some(class), "cleanup");
        self.synthesize(&name, Some(TypeId::POINTER), TypeId::VOID, |checker, [this, _]| {
            let fields = Expr::plain(ExprKind::Deref(Box::new(this)), record, Span::NONE);
            vec![checker.upkeep_statement(Builtin::Finalize, fields)]
        })
    }

    /// All that a call of `Destroy` does, without a further look at the table.
    fn dispose_routine(&mut self, class: ClassId, cleanup: RoutineId) -> RoutineId {
        let [before, destroy, free] =
            ["BeforeDestruction", "Destroy", "FreeInstance"].map(|name| self.root_method(name));
        let (name, ty) = (self.qualified(Some(class), "dispose"), self.classes[class].ty);
        self.synthesize(&name, Some(ty), TypeId::VOID, |checker, [this, _]| {
            let overridden = |root| Some(checker.version_in(class, root)).filter(|&own| own != root);
            let own_free = overridden(free);
            let calls = [overridden(before), overridden(destroy), own_free.or(Some(cleanup))].into_iter().flatten();
            let mut steps: Vec<_> =
                calls.map(|routine| checker.call_statement_of(routine, vec![this.clone()])).collect();
            if own_free.is_none() {
                steps.push(
                    Expr::plain(ExprKind::Builtin(Builtin::FreeMem, vec![this]), TypeId::VOID, Span::NONE)
                        .into_statement(),
                );
            }
            steps
        })
    }

    /// System's `TInterfaceEntry` for each of its own interfaces.
    fn interface_entries(&self, class: ClassId) -> Vec<Word> {
        let mut words = Vec::new();
        for implementation in &self.classes[class].interfaces {
            let ClassType { guid, ref guid_text, .. } = self.classes[implementation.interface];
            let text = guid_text.clone().unwrap_or_default();
            words.extend([Word::Code(Some(implementation.getter)), Word::Table(guid), Word::Text(text)]);
        }
        words
    }

    /// System's `TMemberEntry` for what can be found by a name or a number as the program runs.
    fn member_entries(&mut self, draft: &Draft<'a>) -> Vec<Word> {
        let mut listed = Vec::new();
        for entry in self.published(draft) {
            let name = entry.name.text().as_bytes().into();
            match entry.entity {
                Entity::Routines(ref routines) => listed.push((Listed::Method, name, 0, Some(routines[0]))),
                Entity::Field(field) => listed.push((Listed::Field, name, self.types[field].offset as i64, None)),
                _ => {}
            }
        }
        for (method, message) in &draft.messages {
            match (self.string_value(message), self.ordinal_value(message)) {
                (Some(name), _) => listed.push((Listed::NamedMessage, name, 0, Some(*method))),
                (None, Some(number)) => listed.push((Listed::NumberedMessage, [].into(), number as i64, Some(*method))),
                _ => drop(self.wrong_kind(message, "an integer or a string")),
            }
        }
        let words = |(kind, name, number, code)| {
            [Word::Number(kind as i64), Word::Text(name), Word::Number(number), Word::Code(code)]
        };
        listed.into_iter().flat_map(words).collect()
    }
}
