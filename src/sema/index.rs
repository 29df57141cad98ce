//! What an editor needs to know of a program, whether or not it has errors.

use rustc_hash::FxHashMap;

use super::state::checker::Checker;
use super::state::references::{Denoted, Mention, Offer, Reference};
use super::tree::*;
use crate::source::{FileId, Span};
use crate::syntax::declared::{Declared, declarations};

#[derive(Default)]
pub struct Index {
    /// Sorted by span. A name in a generic has one for each thing that it denotes.
    pub names: Vec<Occurrence>,
    /// Of all modules, the library's too.
    pub declared: Vec<Declared>,
    /// See the cross-reference.
    pub kin: Vec<(Span, Span)>,
    pub bodies: FxHashMap<Span, Span>,
    /// Text in which no name has been looked up.
    pub unchecked: Vec<Span>,
    /// The types of the names, as messages write them.
    pub types: FxHashMap<TypeId, String>,
    /// The file of each module, with its name.
    pub modules: Vec<(FileId, String)>,
    pub offer: Option<Offer>,
    /// Part of the text was repaired or dropped, or a unit is missing.
    pub is_guessed: bool,
}

#[derive(Clone, Copy)]
pub struct Occurrence {
    pub span: Span,
    pub declaration: Span,
    pub mention: Mention,
    pub denoted: Denoted,
    pub ty: Option<TypeId>,
}

impl Checker<'_, '_> {
    pub(super) fn index_for_editor(&mut self) -> Index {
        let mut index = Index { unchecked: self.unchecked_text(), offer: self.offer.take(), ..Index::default() };
        let all = std::mem::take(&mut self.cross_reference);
        for &Reference { span, declaration, mention, denoted, .. } in &all.references {
            if mention != Mention::Implied {
                let ty = self.type_of(denoted);
                ty.into_iter().for_each(|ty| _ = index.types.entry(ty).or_insert_with(|| self.spell(ty, 3)));
                index.names.push(Occurrence { span, declaration: all.original(declaration), mention, denoted, ty });
            }
        }
        index.names.sort_by_key(|name| (name.span, name.mention, name.declaration));
        index.names.dedup_by_key(|name| (name.span, name.declaration));
        (index.kin, index.bodies) = (all.kin, all.bodies);
        for parsed in &self.modules.files {
            declarations(parsed.module, !self.context.sources.file(parsed.file).is_library, &mut index.declared);
            index.modules.push((parsed.file, parsed.module.name.map(|name| name.to_string()).unwrap_or_default()));
        }
        index
    }
}
