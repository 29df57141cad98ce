//! The tables that `TypeInfo` points to, in the layout that the unit TypInfo declares.

use std::rc::Rc;

use super::state::checker::Checker;
use super::state::classes::{Access, Property, Receiver, Stored, Subject};
use super::state::scope::Entity;
use super::state::term::PropertyUse;
use super::synthetic::{Word, short_string};
use super::tree::*;
use crate::source::Span;
use crate::syntax::ast::{CompositeKind, Visibility};

/// Of System's `TClassTable`.
const INFORMATION_OFFSET: u64 = 72;
/// A kind, and a name in a short string, rounded up to a word.
const HEAD_WORDS: usize = 33;

/// The members of System's `TTypeKind` that pasq has types for.
#[derive(Clone, Copy)]
#[rustfmt::skip]
pub enum Kind {
    Unknown, Integer, Char, Enumeration, Float, Set, Method, ShortString, AnsiString = 9, Variant = 11, Array, Record,
    Interface, Class, Object, WideChar, Boolean, Int64, QWord, DynamicArray, RawInterface, Procedure, UnicodeString,
    Helper = 26, File, ClassReference, Pointer,
}

impl Checker<'_, '_> {
    pub(super) fn reflected_kind(&self, ty: TypeId) -> Kind {
        match self.types.kind(ty) {
            TypeKind::Ordinal(Ordinal { class, .. }) => match (class, self.types.storage(ty)) {
                (Class::Currency, _) => Kind::Float,
                _ if ty == TypeId::COMP => Kind::Float,
                (Class::Integer, TypeId::INT64) => Kind::Int64,
                (Class::Integer, TypeId::QWORD) => Kind::QWord,
                (Class::Integer, _) => Kind::Integer,
                (Class::Char, _) => Kind::Char,
                (Class::WideChar, _) => Kind::WideChar,
                (Class::Boolean | Class::CBoolean, _) => Kind::Boolean,
                (Class::Enumeration(_), _) => Kind::Enumeration,
            },
            TypeKind::Real => Kind::Float,
            TypeKind::Pointer(_) => Kind::Pointer,
            TypeKind::Set { .. } => Kind::Set,
            TypeKind::Array { .. } | TypeKind::OpenArray { .. } | TypeKind::ConformantArray { .. } => Kind::Array,
            TypeKind::DynamicArray { .. } => Kind::DynamicArray,
            TypeKind::Record(_) if self.types.is_variant(ty) => Kind::Variant,
            TypeKind::Record(_) => match self.class_of(ty).map(|class| self.classes[class].kind) {
                Some(CompositeKind::Object) => Kind::Object,
                Some(CompositeKind::Helper) => Kind::Helper,
                _ => Kind::Record,
            },
            TypeKind::ShortString => Kind::ShortString,
            TypeKind::AnsiString => Kind::AnsiString,
            TypeKind::WideString => Kind::UnicodeString,
            TypeKind::Text | TypeKind::File { .. } => Kind::File,
            TypeKind::Routine { .. } => Kind::Procedure,
            TypeKind::Method(_) => Kind::Method,
            TypeKind::Instance { .. } => Kind::Class,
            TypeKind::Interface { is_counted: true, .. } => Kind::Interface,
            TypeKind::Interface { .. } => Kind::RawInterface,
            TypeKind::Metaclass(_) => Kind::ClassReference,
            TypeKind::Error | TypeKind::Void => Kind::Unknown,
        }
    }

    pub(super) fn type_information(&mut self, ty: TypeId, span: Span) -> Expr {
        let table = self.information_table(ty);
        self.table_address(table, TypeId::POINTER, span)
    }

    fn information_table(&mut self, ty: TypeId) -> VarId {
        if let Some(&table) = self.described.tables.get(&ty) {
            return table;
        }
        let name = format!("{}.information", self.types[ty].name.as_deref().unwrap_or("type"));
        let table = self.new_table(&name, TypeId::POINTER);
        self.described.tables.insert(ty, table);
        self.described.pending.push(ty);
        table
    }

    /// At the end of the program, when all types are complete.
    pub(super) fn fill_type_information(&mut self) {
        if self.has_errors() {
            return;
        }
        let class_info = self.root_method("ClassInfo");
        if self.routines.values().any(|routine| routine.references.contains(&class_info)) {
            for class in self.classes.keys().skip(std::mem::replace(&mut self.described.classes, self.classes.len())) {
                let (ty, table) = (self.classes[class].ty, self.classes[class].table);
                if let Some(table) = table.filter(|_| self.types.is_instance(ty)) {
                    let value = InitialValue::Address(self.information_table(ty), 0);
                    let part = Initial { offset: INFORMATION_OFFSET, ty: TypeId::POINTER, value };
                    self.variables[table].initial.get_or_insert_default().push(part);
                }
            }
        }
        while let Some(ty) = self.described.pending.pop() {
            let mut words = vec![Word::Table(None); HEAD_WORDS];
            words[0] = Word::Number(self.reflected_kind(ty) as i64);
            words.extend(self.type_data(ty));
            let (table, name) = (self.described.tables[&ty], self.reflected_name(ty));
            self.fill_table(table, words);
            self.variables[table].initial.get_or_insert_default().push(short_string(1, &name));
        }
    }

    fn reflected_name(&self, ty: TypeId) -> String {
        if ty == TypeId::DOUBLE { "Double".into() } else { self.class_name(ty) }
    }

    /// TypInfo's `TTypeData`, with a word for each field or group of small ones.
    fn type_data(&mut self, ty: TypeId) -> [Word; 11] {
        let (size, bounds) = (self.types[ty].size, self.types.ordinal(ty));
        let (low, high) = bounds.map_or((0, 0), |bounds| (bounds.low as i64, bounds.high as i64));
        let ordinal_type = 2 * i64::from(size.clamp(1, 8).ilog2()) + i64::from(!self.types.is_signed(ty));
        let float_type = match ty {
            TypeId::SINGLE => 0,
            TypeId::COMP => 3,
            _ if self.types.is_currency(ty) => 4,
            _ => 1,
        };
        let longest = size.wrapping_sub(1) as u8;
        let small = ordinal_type | float_type << 8 | i64::from(longest) << 16 | i64::from(self.code_page(ty)) << 32;
        let class = self.class_of(ty);
        let related = match *self.types.kind(ty) {
            TypeKind::Ordinal(_) => Some(self.host(ty)).filter(|&host| host != ty),
            TypeKind::Set { element: other } | TypeKind::Pointer(other) | TypeKind::Metaclass(other) => Some(other),
            _ if let Some(class) = class => self.classes[class].parent.map(|parent| self.classes[parent].ty),
            _ => self.types.element(ty),
        };
        let related = related.filter(|&other| other != TypeId::VOID).map(|other| self.information_table(other));
        let (count, members) = self.listed_members(ty);
        let element_size = self.types.element(ty).map_or(0, |element| self.types[element].size);
        [
            Word::Number(small),
            Word::Number(i64::from(low as u32) | high << 32),
            Word::Number(low),
            Word::Number(high),
            Word::Number(size as i64),
            Word::Number(element_size as i64),
            Word::Table(related),
            Word::Table(class.and_then(|class| self.classes[class].table.or(self.classes[class].guid))),
            Word::Text(self.type_modules.get(&ty).unwrap_or(&"System").as_bytes().into()),
            Word::Number(count as i64),
            members,
        ]
    }

    /// The names of an enumeration, or the published properties of a class with the inherited ones first.
    fn listed_members(&mut self, ty: TypeId) -> (usize, Word) {
        let name = format!("{}.members", self.types[ty].name.as_deref().unwrap_or("type"));
        if let Some(Class::Enumeration(enumeration)) = self.types.class(ty) {
            let members = &self.types.enumerations[enumeration].members;
            let words =
                members.iter().flat_map(|(name, value)| [Word::Number(*value), Word::Text(name.as_bytes().into())]);
            return (members.len(), self.list_table(&name, words.collect()));
        }
        let mut properties: Vec<Rc<Property>> = Vec::new();
        let lineage: Vec<_> =
            self.class_of_kind(ty, CompositeKind::Class).into_iter().flat_map(|it| self.lineage(it)).collect();
        for class in lineage.into_iter().rev() {
            let mut entries: Vec<_> = self.scopes.all[self.classes[class].scope].entries.values().collect();
            entries.retain(|entry| entry.visibility == Visibility::Published);
            entries.sort_by_key(|entry| entry.name.span.start);
            for entry in entries {
                let Entity::Property(property) = &entry.entity else { continue };
                match properties.iter_mut().find(|earlier| earlier.name.eq_ignore_ascii_case(&property.name)) {
                    Some(earlier) => *earlier = property.clone(),
                    None => properties.extend(property.indices.is_empty().then(|| property.clone())),
                }
            }
        }
        let words =
            (0..).zip(&properties).map(|(position, it)| Word::Table(Some(self.property_table(ty, it, position))));
        let words = words.collect();
        (properties.len(), self.list_table(&name, words))
    }

    /// TypInfo's `TPropInfo`.
    fn property_table(&mut self, owner: TypeId, property: &Rc<Property>, position: i64) -> VarId {
        let name = self.qualified(self.class_of(owner), &property.name);
        let [getter, setter] = [(&property.read, false), (&property.write, true)].map(|(accessor, writes)| {
            accessor.as_ref().map(|_| self.property_transfer(&name, owner, property, writes))
        });
        let index = property.index.as_ref().and_then(|index| self.ordinal_value(index)).unwrap_or(0) as u32;
        let is_ordinal =
            self.types.ordinal(property.ty).is_some() || matches!(self.types.kind(property.ty), TypeKind::Set { .. });
        let stored = match &property.stored {
            Stored::Constant(is_stored) => Word::Number((*is_stored).into()),
            Stored::Asked(accessor) => {
                let question =
                    Property { ty: TypeId::BOOLEAN, read: Some(accessor.clone()), ..Property::clone(property) };
                Word::Code(Some(self.property_transfer(&format!("{name}_stored"), owner, &Rc::new(question), false)))
            }
        };
        let mut words = vec![
            Word::Table(Some(self.information_table(property.ty))),
            Word::Code(getter),
            Word::Code(setter),
            Word::Number(position),
            Word::Number(
                i64::from(index) | i64::from(property.usual.unwrap_or(if is_ordinal { i32::MIN } else { 0 })) << 32,
            ),
            stored,
        ];
        let name_offset = 8 * words.len() as u64;
        words.extend(vec![Word::Table(None); HEAD_WORDS - 1]);
        let table = self.new_table(&name, TypeId::POINTER);
        self.fill_table(table, words);
        self.variables[table].initial.get_or_insert_default().push(short_string(name_offset, &property.name));
        table
    }

    /// A routine that is given the address of two words: an instance, and the address of a variable of the property's
    /// type. It assigns the one to the other.
    fn property_transfer(&mut self, name: &str, owner: TypeId, property: &Rc<Property>, writes: bool) -> RoutineId {
        let name = format!("{name}_{}", if writes { "write" } else { "read" });
        self.synthesize(&name, Some(TypeId::POINTER), TypeId::VOID, |checker, [pair, _]| {
            let subject = Subject::Value(checker.word_behind(pair.clone(), 0, owner));
            let address = checker.word_behind(pair, 8, TypeId::POINTER);
            let variable = Expr::plain(ExprKind::Deref(Box::new(address)), property.ty, Span::NONE);
            let receiver = Some(Receiver { subject, access: Access::Own });
            let used = PropertyUse { property: property.clone(), receiver, indices: Vec::new() };
            let step = if writes {
                checker.write_property(used, variable.into(), Span::NONE)
            } else {
                let value = checker.read_property(used, Span::NONE);
                checker.assignment(variable, value.into())
            };
            vec![Stmt::plain(step, Span::NONE)]
        })
    }
}
