//! From the text of a type to the type and its layout.

use super::bitpacked::Packing;
use crate::sema::state::checker::{Checker, PendingPointer};
use crate::sema::state::scope::{Entity, GenericId};
use crate::sema::state::term::{Meaning, Term};
use crate::sema::tree::*;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Name, ast};

/// A type may be far larger than any variable, to be used through pointers.
const MAX_TYPE_SIZE: u64 = i64::MAX as u64;

/// What a declaration calls a type.
pub struct Naming<'a> {
    pub name: Name<'a>,
    /// With the classes around it, and any type arguments.
    pub title: String,
    pub specialization: Option<(GenericId, Vec<TypeId>)>,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn type_section(&mut self, declarations: &'a [ast::Declaration<'a>]) {
        let is_outermost = self.pending_pointers.is_none();
        self.pending_pointers.get_or_insert_default();
        for declaration in declarations {
            let ast::Declaration { names: &[name], ty: Some(ty), type_parameters, .. } = *declaration else { continue };
            if type_parameters.is_empty() {
                let title = self.qualified(self.class_being_declared(), name.text());
                self.type_declaration(Naming { name, title, specialization: None }, ty);
            } else {
                self.generic_type(name, type_parameters, ty);
            }
        }
        if is_outermost {
            self.resolve_pointers();
        }
    }

    pub(in crate::sema) fn resolve_pointers(&mut self) {
        for pending in self.pending_pointers.take().unwrap_or_default() {
            self.resolve_pointer(&pending);
        }
    }

    pub(in crate::sema) fn resolve_pointer(&mut self, &PendingPointer { pointer, target }: &PendingPointer<'a>) {
        self.types.get_mut(pointer).kind = match self.types.kind(pointer) {
            TypeKind::Metaclass(_) => TypeKind::Metaclass(self.class_type(target)),
            _ => TypeKind::Pointer(self.named_type(target)),
        };
    }

    pub(in crate::sema) fn type_declaration(&mut self, naming: Naming<'a>, written: &'a ast::Type<'a>) {
        let (structure, is_packed) = match written.kind {
            ast::TypeKind::Packed(structure) => (structure, true),
            _ => (written, false),
        };
        match structure.kind {
            ast::TypeKind::Composite(composite) => {
                self.nested(written.span, |checker| checker.composite(naming, composite, is_packed));
            }
            ast::TypeKind::Record(_) if !self.is_strict() => self.record_declaration(naming, written),
            _ => {
                let ty = self.referenced_type(written);
                self.name_type(naming, ty);
            }
        }
    }

    pub(in crate::sema) fn name_type(&mut self, Naming { name, title, specialization }: Naming<'a>, ty: TypeId) {
        if self.types[ty].name.is_none() {
            self.types.get_mut(ty).name = Some(title.into());
            self.type_modules.insert(ty, self.module_name());
        }
        if self.position == 0 && name.word.lower_case == "variant" {
            self.types.variant = self.class_of(ty);
        }
        match specialization {
            Some(key) => self.name_specialization(name, key, ty),
            None => self.declare(name, Entity::Type(ty)),
        }
    }

    /// A record's name is known inside it, for the sake of `Children: array of TTree`.
    fn record_declaration(&mut self, naming: Naming<'a>, record: &'a ast::Type<'a>) {
        let (name, ty) = (naming.name, self.types.add(Type::new(TypeKind::Record(Default::default()), 1)));
        self.name_type(naming, ty);
        self.open_records.push(ty);
        let whole = self.ty(record);
        self.open_records.pop();
        *self.types.get_mut(ty) = Type { name: self.types[ty].name.clone(), ..self.types[whole].clone() };
        if whole == TypeId::ERROR {
            self.scopes.set(self.scopes.block(), name, Entity::Error);
        }
    }

    pub(in crate::sema) fn ty(&mut self, ty: &'a ast::Type<'a>) -> TypeId {
        let id = self.referenced_type(ty);
        self.complete_type(id, ty.span)
    }

    /// The type, unless it is a record that is being declared, whose size is not known yet.
    pub(in crate::sema) fn complete_type(&mut self, ty: TypeId, span: Span) -> TypeId {
        if !self.open_records.contains(&ty) {
            return ty;
        }
        let error = Diagnostic::error(span, format!("{} cannot contain itself", self.describe(ty)));
        self.report(error.with_help("use a pointer to it"));
        TypeId::ERROR
    }

    /// A type whose size does not matter here.
    pub(super) fn referenced_type(&mut self, ty: &'a ast::Type<'a>) -> TypeId {
        self.nested(ty.span, |checker| checker.structure(ty, false)).unwrap_or(TypeId::ERROR)
    }

    pub(super) fn bad_type(&mut self, span: Span, message: impl Into<String>) -> TypeId {
        self.invalid(span, message).ty
    }

    pub(super) fn structure(&mut self, ty: &'a ast::Type<'a>, is_packed: bool) -> TypeId {
        let span = ty.span;
        match ty.kind {
            ast::TypeKind::Named(name) => self.named_type(name),
            ast::TypeKind::Distinct(&ast::Type {
                kind: ast::TypeKind::Named(&ast::Expr { kind: ast::ExprKind::Call(string, &[page]), .. }),
                ..
            }) => self.string_with_code_page(string, page),
            ast::TypeKind::Distinct(original) => {
                self.extension(span, "`type` before a type");
                let original = self.ty(original);
                self.distinct(original)
            }
            ast::TypeKind::Subrange(low, high) => self.subrange(low, high, span),
            ast::TypeKind::Enumeration(members) => self.enumeration(members, span),
            ast::TypeKind::ShortString(length) => self.short_string(length),
            ast::TypeKind::Pointer(target) => self.pointer(target),
            ast::TypeKind::Packed(structure) => self.structure(structure, true),
            ast::TypeKind::BitPacked(structure) => self.bitpacked(structure),
            ast::TypeKind::Array([], element) => {
                self.extension(span, "an array without bounds");
                let element = self.referenced_type(element);
                self.types.add(Type::new(TypeKind::DynamicArray { element }, 8))
            }
            ast::TypeKind::Array(indices, element) => self.array(indices, element, is_packed, span),
            ast::TypeKind::ArrayOfConst | ast::TypeKind::Conformant(..) => {
                self.bad_type(span, "only a parameter can have this type")
            }
            ast::TypeKind::Record(fields) => {
                self.record(fields, if is_packed { Packing::Bytes } else { Packing::Aligned }, span)
            }
            ast::TypeKind::Composite(composite) => {
                let message = format!("this {} needs a name: declare it in a `type` section", composite.kind.name());
                self.bad_type(span, message)
            }
            ast::TypeKind::Metaclass(class) => self.metaclass(class),
            ast::TypeKind::Set(element) => self.set(element, is_packed),
            ast::TypeKind::File(element) => self.file(element, is_packed, span),
            ast::TypeKind::Routine(heading) => {
                self.extension(span, "a procedural type");
                self.routine_type(heading, heading.modifiers.is_some_and(|modifiers| modifiers.is_nested), span)
            }
        }
    }

    /// A copy that overloads can tell from the original. `Single`, and pointers that still await their target, stay as
    /// they are.
    fn distinct(&mut self, original: TypeId) -> TypeId {
        if original == TypeId::SINGLE
            || matches!(self.types.kind(original), TypeKind::Error | TypeKind::Pointer(TypeId::ERROR))
        {
            return original;
        }
        let Types { element_widths, code_pages, .. } = &self.types;
        let (width, page) = (element_widths.get(&original).copied(), code_pages.get(&original).copied());
        let copy = self.types.add(Type { name: None, ..self.types[original].clone() });
        self.types.element_widths.extend(width.map(|width| (copy, width)));
        self.types.code_pages.extend(page.map(|page| (copy, page)));
        copy
    }

    /// `type AnsiString(page)`
    fn string_with_code_page(&mut self, string: &'a ast::Expr<'a>, page: &'a ast::Expr<'a>) -> TypeId {
        let (original, page) = (self.named_type(string), self.constant(page));
        if !self.types.is_ansi_string(original) && original != TypeId::ERROR {
            return self.bad_type(string.span, "only an `AnsiString` can be given a code page");
        }
        let (ty, page) = (self.distinct(original), self.convert(page, TypeId::WORD));
        self.types.code_pages.insert(ty, self.ordinal_value(&page).unwrap_or(0) as u16);
        ty
    }

    pub(in crate::sema) fn named_type(&mut self, name: &'a ast::Expr<'a>) -> TypeId {
        use ast::ExprKind::{Call, Field, FileType, Index, Name, Specialize, StringType};
        match name.kind {
            Name(_) | Field(..) | Specialize(..) | StringType | FileType => match self.type_term(name).meaning {
                Meaning::Type(ty) => return ty,
                Meaning::Value(value) if value.is_error() => return TypeId::ERROR,
                _ => {}
            },
            // `class(Parent)` and `string[10]` in modes without them get their own explanations.
            Call(head, _) | Index(head, _) => {
                if matches!(self.term(head).meaning, Meaning::Value(value) if value.is_error()) {
                    return TypeId::ERROR;
                }
            }
            _ => {}
        }
        let error = Diagnostic::error(name.span, format!("{} is not a type", self.quote(name.span)));
        let is_number = matches!(name.kind, ast::ExprKind::Integer(_));
        self.report(if is_number { error.with_help("a range has two bounds, as in `1..10`") } else { error });
        TypeId::ERROR
    }

    /// Fields, methods and properties do not hide types.
    fn type_term(&mut self, name: &'a ast::Expr<'a>) -> Term {
        let outer = std::mem::replace(&mut self.wants_type, true);
        let term = self.term(name);
        self.wants_type = outer;
        term
    }

    pub(in crate::sema) fn class_type(&mut self, name: &'a ast::Expr<'a>) -> TypeId {
        match self.named_type(name) {
            ty if ty == TypeId::ERROR || self.types.is_instance(ty) => ty,
            ty => self.bad_type(name.span, format!("{} is not a class", self.describe(ty))),
        }
    }

    /// The class may be declared later in the same section.
    fn metaclass(&mut self, target: &'a ast::Expr<'a>) -> TypeId {
        let is_later = matches!(target.kind, ast::ExprKind::Name(name) if self.find(name).is_none());
        let known = if is_later && self.pending_pointers.is_some() { None } else { Some(self.class_type(target)) };
        let pointer = self.types.add(Type::new(TypeKind::Metaclass(known.unwrap_or(TypeId::ERROR)), 8));
        if let (None, Some(pending)) = (known, &mut self.pending_pointers) {
            pending.push(PendingPointer { pointer, target });
        }
        pointer
    }

    pub(super) fn ordinal_type(&mut self, ty: &'a ast::Type<'a>, role: &str) -> Option<(TypeId, Ordinal)> {
        let id = self.ty(ty);
        let ordinal = self.types.ordinal(id).filter(|ordinal| ordinal.class != Class::Currency);
        if ordinal.is_none() && id != TypeId::ERROR {
            self.report(
                Code::TypeMismatch
                    .at(ty.span, format!("{role} must have an ordinal type, and {} is not one", self.describe(id))),
            );
        }
        Some((id, ordinal?))
    }

    fn subrange(&mut self, low: &'a ast::Expr<'a>, high: &'a ast::Expr<'a>, span: Span) -> TypeId {
        let (first, last) = (self.constant(low), self.constant(high));
        let (Some(low), Some(high)) = (self.expect_ordinal_value(&first), self.expect_ordinal_value(&last)) else {
            return TypeId::ERROR;
        };
        let first = if self.types.is_wide_char(last.ty) && self.types.is_char(first.ty) { last.clone() } else { first };
        let Some(class) = self.types.class(first.ty).filter(|_| self.types.are_comparable(first.ty, last.ty)) else {
            return self.bad_type(span, "the bounds of a range must have the same type");
        };
        let size = match self.types.integer_holding(low, high) {
            _ if low > high => return self.bad_type(span, "this range is empty: its lower bound is above its upper"),
            None => return self.bad_type(span, "no integer type can hold this range"),
            Some(narrowest) if class == Class::Integer => self.types[narrowest].size,
            Some(_) => self.types[first.ty].size,
        };
        self.types.add(Type::new(TypeKind::Ordinal(Ordinal { class, low, high }), size))
    }

    fn enumeration(&mut self, members: &'a [&'a ast::Expr<'a>], span: Span) -> TypeId {
        if members.is_empty() {
            return self.bad_type(span, "an enumeration needs at least one name");
        }
        let enumeration = self.types.enumerations.push(Enumeration { members: Vec::new(), spans: Vec::new() });
        let class = Class::Enumeration(enumeration);
        let ty = self.types.add(Type::new(TypeKind::Ordinal(Ordinal { class, low: -1, high: 0 }), 4));
        self.enumeration_types.insert(enumeration, ty);
        let (mut low, mut high, mut next) = (i128::MAX, i128::MIN, 0);
        for member in members {
            let (name, value) = match member.enumerated() {
                Some((name, None)) => (name, next),
                Some((name, Some(value))) => {
                    self.extension(member.span, "giving a member of an enumeration its value");
                    let value = self.constant(value);
                    (
                        name,
                        self.expect_ordinal_value(&value).map_or(next, |value| self.types.wrap(value, TypeId::LONGINT)),
                    )
                }
                None => return self.bad_type(member.span, "the members of an enumeration must be names"),
            };
            (low, high, next) = (low.min(value), high.max(value), value + 1);
            self.types.enumerations[enumeration].members.push((name.text().into(), value as i64));
            self.types.enumerations[enumeration].spans.push(name.span);
            let constant = Entity::Constant(Value::Int(value as i64), ty);
            if self.switches(span).scoped_enumerations {
                self.note_entry(name.span, &constant);
                self.scopes.set(self.scopes.scoped_members, name, constant);
            } else if self.is_among_fields {
                self.declare_in(self.scopes.block_around_classes(), name, constant);
            } else {
                self.declare(name, constant);
            }
        }
        let needed = self.types.integer_holding(low, high).map_or(4, |narrowest| self.types[narrowest].size);
        let size = needed.max(self.switches(span).enumeration_size.into());
        *self.types.get_mut(ty) = Type::new(TypeKind::Ordinal(Ordinal { class, low, high }), size);
        ty
    }

    fn short_string(&mut self, length: &'a ast::Expr<'a>) -> TypeId {
        let value = self.constant(length);
        match self.expect_ordinal_value(&value) {
            Some(capacity @ 1..=255) => self.types.add(Type::new(TypeKind::ShortString, capacity as u64 + 1)),
            Some(_) => {
                let error = Diagnostic::error(length.span, "the length of a short string must be from 1 to 255");
                self.report(error.with_help("an `AnsiString` can have any length"));
                TypeId::ERROR
            }
            None => TypeId::ERROR,
        }
    }

    fn pointer(&mut self, target: &'a ast::Expr<'a>) -> TypeId {
        if let ast::ExprKind::Name(name) = target.kind {
            self.use_among_members(name);
        }
        let known = if self.pending_pointers.is_some() { TypeId::ERROR } else { self.named_type(target) };
        let pointer = self.types.add(Type::new(TypeKind::Pointer(known), 8));
        if let Some(pending) = &mut self.pending_pointers {
            pending.push(PendingPointer { pointer, target });
        }
        pointer
    }

    fn array(
        &mut self,
        indices: &[&'a ast::Type<'a>],
        element: &'a ast::Type<'a>,
        is_packed: bool,
        span: Span,
    ) -> TypeId {
        if indices.len() > crate::syntax::MAX_NESTING {
            self.report(crate::syntax::too_deep(span));
            return TypeId::ERROR;
        }
        let indices: Vec<_> = indices.iter().map(|index| self.ordinal_type(index, "an array's index")).collect();
        let mut ty = self.ty(element);
        for index in indices.into_iter().rev() {
            let Some((index, bounds)) = index.filter(|_| ty != TypeId::ERROR) else { return TypeId::ERROR };
            let element = &self.types[ty];
            let Some(size) = bounds.count().checked_mul(element.size.into()).and_then(checked_size) else {
                return self.too_large(span);
            };
            let kind = TypeKind::Array { index, element: ty };
            ty = self.types.add(Type { kind, name: None, size, is_packed, ..*element });
        }
        ty
    }

    pub(super) fn too_large(&mut self, span: Span) -> TypeId {
        self.bad_type(span, "this type is too large: it would take more than 2^63 bytes")
    }

    fn set(&mut self, base: &'a ast::Type<'a>, is_packed: bool) -> TypeId {
        let Some((element, bounds)) = self.ordinal_type(base, "a set's members") else { return TypeId::ERROR };
        if bounds.low < 0 || bounds.high > 255 {
            let message =
                format!("a set's members must have ordinal values in 0..255, unlike {}", self.describe(element));
            return self.bad_type(base.span, message);
        }
        let packs = self.switches(base.span).packs_sets;
        let size = match bounds.high {
            ..8 if packs => 1,
            ..16 if packs => 2,
            ..32 => 4,
            _ => 32,
        };
        self.check_set_layout(bounds, size, base.span);
        self.types.add(Type { is_packed, ..Type::new(TypeKind::Set { element }, size) })
    }

    /// Under `{$packset}` Free Pascal keeps only the units that have members, while a set here starts at zero.
    fn check_set_layout(&mut self, bounds: Ordinal, size: u64, span: Span) {
        let Some(granule) = self.switches(span).set_granule.map(u64::from) else { return };
        let [first, last] = [bounds.low, bounds.high].map(|member| member as u64 / (8 * granule));
        let asked = match (last - first + 1) * granule {
            3 => 4,
            bytes => bytes,
        };
        if asked != size || first > 0 {
            let message = format!(
                "`{{$packset {granule}}}` is not supported for this set: it takes {size} bytes from member 0, \
                 not {asked} from member {}",
                8 * granule * first
            );
            self.context.diagnostics.push(Code::IgnoredDirective.at(span, message));
        }
    }

    fn file(&mut self, element: Option<&'a ast::Type<'a>>, is_packed: bool, span: Span) -> TypeId {
        let Some(element) = element.map(|element| self.ty(element)) else {
            self.extension(span, "an untyped file");
            return TypeId::FILE;
        };
        match &self.types[element] {
            Type { has_file: true, .. } => self.bad_type(span, "a file cannot contain files"),
            Type { is_managed: true, .. } => {
                let error = Diagnostic::error(span, "a file cannot contain `AnsiString`s or dynamic arrays");
                self.report(error.with_help("give strings a fixed length, as in `string[80]`"));
                TypeId::ERROR
            }
            Type { size: 0x4000_0000.., .. } => self.bad_type(span, "a file's elements must be smaller than 1 GiB"),
            _ => self.types.add(Type { is_packed, ..Type::new(TypeKind::File { element }, Type::FILE_SIZE) }),
        }
    }
}

pub(super) fn checked_size(size: i128) -> Option<u64> {
    u64::try_from(size).ok().filter(|&size| size <= MAX_TYPE_SIZE)
}
