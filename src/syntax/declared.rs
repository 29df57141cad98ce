//! What a module declares, as a flat list that outlives its tree.

use super::Name;
use super::ast::*;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub kind: Sort,
    pub name: Span,
    /// All of it, with the body of a routine. That of a routine or a property starts with the reserved words.
    pub extent: Span,
    /// What follows the names of a constant, a type, or a group of variables, fields or parameters.
    pub tail: Span,
    /// The position in the list of the type or routine that it stands in, which comes earlier.
    pub parent: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Program,
    Unit,
    Constant,
    Member,
    Variable,
    Parameter(Passing),
    Field,
    Property,
    Routine,
    Method,
    Constructor,
    Operator,
    Type,
    Enumeration,
    Record,
    Class,
    Interface,
}

/// Adds to the list, in the order of the text. Without `has_locals`, what lies inside routines is left out.
pub fn declarations(module: &Module, has_locals: bool, list: &mut Vec<Declared>) {
    let mut lister = Lister { list, has_locals };
    if let Some(name) = module.name {
        lister.add(if module.is_unit { Sort::Unit } else { Sort::Program }, name, name.span, None);
    }
    lister.sections(module.interface.sections, None);
    lister.sections(module.implementation.sections, None);
}

struct Lister<'l> {
    list: &'l mut Vec<Declared>,
    has_locals: bool,
}

impl Lister<'_> {
    fn add(&mut self, kind: Sort, name: Name, extent: Span, parent: Option<usize>) -> Option<usize> {
        self.list.push(Declared { kind, name: name.span, extent, tail: Span::NONE, parent });
        Some(self.list.len() - 1)
    }

    /// Sema refuses a deeper nest than the stack would take.
    fn is_too_deep(&self, parent: Option<usize>) -> bool {
        const DEEPEST: usize = 64;
        std::iter::successors(parent, |&position| self.list[position].parent).nth(DEEPEST).is_some()
    }

    fn sections(&mut self, sections: &[Section], parent: Option<usize>) {
        if !self.is_too_deep(parent) {
            sections.iter().for_each(|section| self.section(section, parent, false));
        }
    }

    fn section(&mut self, section: &Section, parent: Option<usize>, is_member: bool) {
        match section.kind {
            SectionKind::Labels(_) => {}
            SectionKind::Constants(groups) | SectionKind::ResourceStrings(groups) => {
                self.groups(groups, Sort::Constant, parent);
            }
            SectionKind::Types(groups) => self.groups(groups, Sort::Type, parent),
            SectionKind::Variables(groups) => self.groups(groups, Sort::Variable, parent),
            SectionKind::Property(property) => _ = self.add(Sort::Property, property.name, section.span, parent),
            SectionKind::Routine(routine) => {
                let kind = match routine.kind {
                    RoutineKind::Constructor => Sort::Constructor,
                    RoutineKind::Operator => Sort::Operator,
                    _ if is_member || !routine.owner.is_empty() => Sort::Method,
                    _ => Sort::Routine,
                };
                let own = self.add(kind, routine.name, section.span, parent);
                if self.has_locals {
                    for group in routine.heading.parameters.unwrap_or_default() {
                        self.groups(&[*group], Sort::Parameter(group.passing), own);
                    }
                    self.sections(routine.block.map_or(&[], |(sections, _)| sections), own);
                }
            }
        }
    }

    fn groups(&mut self, groups: &[Declaration], kind: Sort, parent: Option<usize>) {
        for group in groups {
            let Some(names) = group.names.last().map(|last| last.span) else { continue };
            let last = group.value.or(group.absolute).map(|value| value.span).or(group.ty.map(|ty| ty.span));
            let tail = Span { start: names.end, end: names.to(last.unwrap_or(names)).end };
            let (kind, mut own) = (group.ty.filter(|_| kind == Sort::Type).map_or(kind, sort_of), None);
            for &name in group.names {
                own = self.add(kind, name, name.span.to(tail), parent);
                self.list.last_mut().into_iter().for_each(|declared| declared.tail = tail);
            }
            if let Some(ty) = group.ty.filter(|_| !self.is_too_deep(own)) {
                self.parts(ty, own);
            }
        }
    }

    fn parts(&mut self, ty: &Type, parent: Option<usize>) {
        match innermost(ty, true).kind {
            TypeKind::Enumeration(members) => {
                for (member, (name, _)) in members.iter().filter_map(|member| Some((member, member.enumerated()?))) {
                    self.add(Sort::Member, name, member.span, parent);
                }
            }
            TypeKind::Record(fields) => {
                self.groups(fields.fixed, Sort::Field, parent);
                self.variants(fields.variant_part, parent);
            }
            TypeKind::Composite(composite) => {
                for member in composite.members.unwrap_or_default() {
                    match member {
                        Member::Fields(fields) => self.groups(fields, Sort::Field, parent),
                        Member::Section(section) => self.section(section, parent, true),
                        Member::Visibility(_) | Member::Resolution(..) => {}
                    }
                }
                self.variants(composite.variant_part, parent);
            }
            _ => {}
        }
    }

    fn variants(&mut self, part: Option<&VariantPart>, parent: Option<usize>) {
        let mut pending = Vec::from_iter(part);
        while let Some(part) = pending.pop() {
            if let Some(tag) = &part.tag {
                let group =
                    Declaration { names: std::slice::from_ref(tag), ty: Some(part.tag_type), ..Default::default() };
                self.groups(&[group], Sort::Field, parent);
            }
            for (_, fields) in part.variants {
                self.groups(fields.fixed, Sort::Field, parent);
                pending.extend(fields.variant_part);
            }
        }
    }
}

/// What is packed; and with `has_elements`, what an array or a set is made of.
fn innermost<'a>(mut ty: &'a Type<'a>, has_elements: bool) -> &'a Type<'a> {
    loop {
        ty = match ty.kind {
            TypeKind::Packed(inner) | TypeKind::BitPacked(inner) => inner,
            TypeKind::Array(_, inner) | TypeKind::Set(inner) if has_elements => inner,
            _ => return ty,
        };
    }
}

fn sort_of(ty: &Type) -> Sort {
    match innermost(ty, false).kind {
        TypeKind::Enumeration(_) => Sort::Enumeration,
        TypeKind::Record(_) | TypeKind::Composite(Composite { kind: CompositeKind::Record, .. }) => Sort::Record,
        TypeKind::Composite(Composite { kind: CompositeKind::Interface, .. }) => Sort::Interface,
        TypeKind::Composite(_) => Sort::Class,
        _ => Sort::Type,
    }
}
