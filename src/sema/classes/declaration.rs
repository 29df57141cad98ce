//! The declaration of a class or one of its kin: its ancestors, its members and its layout.

use std::sync::Arc;

use crate::sema::declare::records::{Layout, Whole};
use crate::sema::declare::types::Naming;
use crate::sema::state::checker::Checker;
use crate::sema::state::classes::{ClassType, Progress};
use crate::sema::state::references::{Denoted, Mention};
use crate::sema::state::scope::{Entity, Level};
use crate::sema::tree::*;
use crate::source::{Diagnostic, Span};
use crate::syntax::Name;
use crate::syntax::ast::{self, CompositeKind, SectionKind, Visibility};

/// Each class lists all that it inherits.
const MAX_GENERATIONS: usize = 1000;

/// A declaration as far as it has been read.
pub struct Draft<'a> {
    pub class: ClassId,
    pub layout: Layout,
    pub whole: Whole,
    /// The interfaces in its heading.
    pub interfaces: Vec<(ClassId, Span)>,
    /// `procedure IFoo.Bar = Baz`
    pub resolutions: Vec<(&'a ast::Routine<'a>, Name<'a>)>,
    /// The properties that say `implements`, each with an interface.
    pub delegates: Vec<(Name<'a>, TypeId)>,
    /// The methods that say `message`.
    pub messages: Vec<(RoutineId, Expr)>,
}

impl<'a> Checker<'a, '_> {
    pub(in crate::sema) fn composite(&mut self, naming: Naming<'a>, written: &'a ast::Composite<'a>, is_packed: bool) {
        let span = naming.name.span;
        let class = self.announced(&naming, written).unwrap_or_else(|| self.new_class(naming, written.kind));
        if self.classes[class].span != span {
            self.note(Mention::Repetition, span, self.classes[class].span, Denoted::Type(self.classes[class].ty));
        }
        let Some(members) = written.members else { return };
        let (ty, scope) = (self.classes[class].ty, self.classes[class].scope);
        let whole =
            Whole { scope, most_alignment: self.most_alignment(is_packed, span), packs_bits: false, symbols: None };
        let (interfaces, resolutions, delegates, messages) = Default::default();
        let mut draft = Draft { class, layout: Layout::default(), whole, interfaces, resolutions, delegates, messages };
        self.open_records.extend(matches!(self.types.kind(ty), TypeKind::Record(_)).then_some(ty));
        self.inherit(written, &mut draft);
        (self.classes[class].progress, self.classes[class].is_sealed) = (Progress::Open, written.is_sealed);
        let first_pointer = self.pending_pointers.as_ref().map_or(0, Vec::len);
        self.scopes.open.push(Level::Class(class, scope));
        members.iter().for_each(|member| self.class_member(member, &mut draft));
        written.variant_part.iter().for_each(|part| self.variant_part(part, &mut draft.layout, &mut draft.whole, 0));
        self.resolve_inner_pointers(first_pointer);
        self.place_interfaces(&mut draft);
        self.open_records.retain(|&open| open != ty);
        self.finish_layout(&mut draft, is_packed);
        self.build_tables(&draft);
        self.scopes.open.pop();
        self.classes[class].progress = Progress::Complete;
    }

    /// The forward declaration that this one completes.
    fn announced(&self, naming: &Naming, written: &ast::Composite) -> Option<ClassId> {
        let Entity::Type(ty) = self.scopes.get(self.scopes.block(), naming.name.symbol())?.entity else { return None };
        let is_awaited = |&class: &ClassId| self.classes[class].progress == Progress::Forward;
        self.class_of_kind(ty, written.kind).filter(is_awaited).filter(|_| written.members.is_some())
    }

    fn new_class(&mut self, naming: Naming<'a>, kind: CompositeKind) -> ClassId {
        let (class, span) = (self.classes.next_key(), naming.name.span);
        let record = TypeKind::Record(Arc::new(Record { class: Some(class), ..Record::default() }));
        let ty = match kind {
            CompositeKind::Class => {
                let name = Some(format!("{}_instance", naming.title).into());
                let record = self.types.add(Type { name, ..Type::new(TypeKind::Record(Arc::default()), 8) });
                Type::new(TypeKind::Instance { class, record }, 8)
            }
            CompositeKind::Interface => {
                Type::new(TypeKind::Interface { class, is_counted: !self.switches(span).corba_interfaces }, 8)
            }
            _ => Type::new(record, 8),
        };
        let ty = self.types.add(ty);
        let table = (kind == CompositeKind::Class).then(|| self.new_table(&naming.title, TypeId::POINTER));
        let metaclass = self.types.add(Type::new(TypeKind::Metaclass(ty), 8));
        self.classes.push(ClassType {
            kind,
            ty,
            span,
            scope: self.scopes.add(),
            parent: None,
            file: self.file.file,
            progress: Progress::Forward,
            is_sealed: false,
            publishes: self.switches(span).publishes,
            slots: Vec::new(),
            table,
            table_at: 0,
            setup: None,
            metaclass,
            interfaces: Vec::new(),
            default_property: None,
            current: None,
            guid: None,
            guid_text: None,
            helped: None,
            hidden: None,
        });
        self.name_type(naming, ty);
        class
    }

    fn inherit(&mut self, written: &'a ast::Composite<'a>, draft: &mut Draft<'a>) {
        let (class, kind, mut parent) = (draft.class, written.kind, None);
        for (position, name) in written.ancestors.iter().enumerate() {
            let ty = self.named_type(name);
            let is_parent = position == 0 && self.class_of_kind(ty, kind).is_some();
            let is_interface = kind == CompositeKind::Class && self.types.is_interface(ty);
            match self.class_of(ty).filter(|_| is_parent || is_interface) {
                None if ty == TypeId::ERROR => {}
                None => {
                    self.error(name.span, format!("this {} cannot inherit from {}", kind.name(), self.describe(ty)))
                }
                Some(ancestor) if let Some(problem) = self.unfit_ancestor(ancestor) => {
                    self.error(name.span, format!("{} {problem}, so nothing can inherit from it", self.describe(ty)));
                }
                Some(ancestor) if is_parent => parent = Some(ancestor),
                Some(interface) => draft.interfaces.push((interface, name.span)),
            }
        }
        self.classes[class].parent = parent.or_else(|| self.root_of(class));
        if let Some(parent) = self.classes[class].parent {
            self.take_over(parent, draft);
        } else if kind == CompositeKind::Class {
            draft.layout.reserve(8, 8);
        }
        draft.layout.align = draft.layout.align.min(draft.whole.most_alignment);
        let is_inherited = self.classes[class].parent.is_some_and(|parent| self.classes[parent].publishes);
        self.classes[class].publishes |= is_inherited || self.switches(self.classes[class].span).publishes;
        if kind == CompositeKind::Class && self.classes[class].publishes {
            self.scopes.all[draft.whole.scope].visibility = Visibility::Published;
        }
        written.helped.into_iter().for_each(|helped| self.attach_helper(class, helped));
        if kind == CompositeKind::Interface {
            self.identify_interface(class, written.guid);
        }
    }

    fn unfit_ancestor(&self, ancestor: ClassId) -> Option<&'static str> {
        match &self.classes[ancestor] {
            ClassType { is_sealed: true, .. } => Some("is sealed"),
            ClassType { progress: Progress::Complete, .. } => {
                self.lineage(ancestor).nth(MAX_GENERATIONS).map(|_| "has more than 1000 ancestors")
            }
            _ => Some("is not fully declared yet"),
        }
    }

    /// The parent of one that names none.
    fn root_of(&mut self, class: ClassId) -> Option<ClassId> {
        let root = match self.types.kind(self.classes[class].ty) {
            TypeKind::Instance { .. } => self.system_type("TObject"),
            TypeKind::Interface { is_counted: true, .. } => self.system_type("IUnknown"),
            _ => return None,
        };
        self.class_of(root).filter(|&root| root != class)
    }

    fn take_over(&mut self, parent: ClassId, draft: &mut Draft) {
        let ClassType { ty, ref slots, table, table_at, ref default_property, ref current, .. } = self.classes[parent];
        let inherited = (slots.clone(), table_at, default_property.clone(), current.clone());
        let own = &mut self.classes[draft.class];
        (own.slots, own.table_at, own.default_property, own.current) = inherited;
        let own = own.ty;
        let record = if let TypeKind::Instance { record, .. } = *self.types.kind(ty) { record } else { ty };
        match &self.types[record] {
            Type { kind: TypeKind::Record(fields), size, align, .. } => {
                let record = Record { fields: fields.fields.clone(), ..Record::default() };
                draft.layout = Layout { record, size: (*size).into(), align: *align, spare_bits: 0 };
            }
            &Type { kind: TypeKind::Interface { is_counted, .. }, .. } => {
                let own = self.types.get_mut(own);
                (own.kind, own.is_managed) = (TypeKind::Interface { class: draft.class, is_counted }, is_counted);
            }
            _ => {}
        }
        if table.is_some() {
            self.give_table(draft.class);
        }
    }

    pub(super) fn give_table(&mut self, class: ClassId) {
        if self.classes[class].table.is_none() {
            let name = self.qualified(Some(class), "table");
            self.classes[class].table = Some(self.new_table(&name, TypeId::POINTER));
        }
    }

    fn attach_helper(&mut self, class: ClassId, written: &'a ast::Expr<'a>) {
        let helped = self.named_type(written);
        if self.class_of_kind(helped, CompositeKind::Helper).is_some() {
            return self.error(written.span, "a helper cannot be for a helper");
        }
        let name = self.make_name(&format!("helper for {helped}"), Span::NONE);
        self.helper_names.insert(helped, name.symbol());
        (self.classes[class].helped, self.classes[class].hidden) =
            (Some(helped), self.helpers_for(helped).first().copied());
        self.scopes.set(self.scopes.module, name, Entity::Type(self.classes[class].ty));
    }

    fn class_member(&mut self, member: &'a ast::Member<'a>, draft: &mut Draft<'a>) {
        let kind = self.classes[draft.class].kind;
        match *member {
            ast::Member::Visibility(visibility) => self.scopes.all[draft.whole.scope].visibility = visibility,
            ast::Member::Fields(fields) => {
                for field in fields {
                    if field.modifiers.is_some() {
                        self.variable_declaration(field);
                    } else if matches!(kind, CompositeKind::Interface | CompositeKind::Helper) {
                        self.error(field.names[0].span, format!("this {} cannot have fields", kind.name()));
                    } else {
                        self.add_fields(field, &mut draft.layout, &mut draft.whole);
                    }
                }
            }
            ast::Member::Section(ast::Section { kind: SectionKind::Routine(method), .. }) => {
                self.method_declaration(method, draft);
            }
            ast::Member::Section(ast::Section { kind: SectionKind::Property(property), .. }) => {
                let interfaces = self.property_declaration(property, Some(draft.class));
                draft.delegates.extend(interfaces.into_iter().map(|interface| (property.name, interface)));
            }
            ast::Member::Section(ref section) => self.sections(std::slice::from_ref(section)),
            ast::Member::Resolution(method, name) => draft.resolutions.push((method, name)),
        }
    }

    /// Those whose targets are the class's own types. The others wait for the end of the section around it.
    fn resolve_inner_pointers(&mut self, first: usize) {
        for pending in self.pending_pointers.as_mut().map(|all| all.split_off(first)).unwrap_or_default() {
            let level = self.scopes.open[self.scopes.open.len() - 1].clone();
            match pending.target.kind {
                ast::ExprKind::Name(name) if self.find_among_members(&level, name).is_none() => {
                    self.pending_pointers.get_or_insert_default().push(pending);
                }
                _ => self.resolve_pointer(&pending),
            }
        }
    }

    fn finish_layout(&mut self, draft: &mut Draft, is_packed: bool) {
        let ClassType { kind, ty, span, parent, table, .. } = self.classes[draft.class];
        let has_inherited_table = parent.is_some_and(|parent| self.classes[parent].table.is_some());
        if kind == CompositeKind::Object && table.is_some() && !has_inherited_table {
            self.classes[draft.class].table_at = draft.layout.reserve(8, draft.whole.most_alignment);
        }
        let record = match *self.types.kind(ty) {
            TypeKind::Instance { record, .. } => record,
            TypeKind::Record(_) if kind != CompositeKind::Helper => ty,
            _ => return,
        };
        draft.layout.record.class = Some(draft.class).filter(|_| record == ty);
        draft.layout.record.management = self.management_operators(draft.class);
        if let Some(laid_out) = self.record_type(std::mem::take(&mut draft.layout), is_packed, span) {
            *self.types.get_mut(record) = Type { name: self.types[record].name.clone(), ..laid_out };
        }
    }

    fn management_operators(&mut self, class: ClassId) -> Management {
        let ty = self.classes[class].ty;
        let [initialize, finalize, add_ref, copy] = [("Initialize", 1), ("Finalize", 1), ("AddRef", 1), ("Copy", 2)]
            .map(|(name, count)| {
                let symbol = self.context.words.find(&format!("operator {}", name.to_lowercase()))?;
                let routine = *self.own_routines(class, symbol).first()?;
                let Routine { signature, span, .. } = &self.routines[routine];
                let is_reference = |it: &Parameter| it.ty == ty && it.passing != Passing::Value;
                let fits = signature.parameters.len() == count && signature.parameters.iter().all(is_reference);
                if !fits || signature.result != TypeId::VOID {
                    let heading = if count == 1 { "(var R: T)" } else { "(constref Source: T; var Target: T)" };
                    let error = Diagnostic::error(*span, format!("this is not the heading of the operator `{name}`"));
                    self.report(error.with_help(format!("it takes `{heading}`, and has no result")));
                }
                self.roots.push(routine);
                Some(routine)
            });
        Management { initialize, finalize, add_ref, copy }
    }

    /// At the end of the program, when all bodies have been seen.
    pub(in crate::sema) fn check_classes_are_complete(&mut self) {
        if self.has_errors() {
            return;
        }
        let announced = self.classes.values().filter(|class| class.progress == Progress::Forward);
        for (ty, span) in announced.map(|class| (class.ty, class.span)).collect::<Vec<_>>() {
            self.error(span, format!("{} is announced, but never declared in full", self.describe(ty)));
        }
        let mut methods: Vec<_> = self.methods.keys().copied().collect();
        methods.retain(|&method| matches!(self.routines[method].body, Body::Forward));
        methods.sort();
        methods.into_iter().for_each(|method| self.missing_body(method));
    }
}
