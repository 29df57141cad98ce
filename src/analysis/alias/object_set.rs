//! Large sets of whole objects, which many summaries and footprints share.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use cranelift_entity::EntityRef;

use super::objects::Name;
use crate::analysis::containers::bits::Bits;

#[derive(Clone, Default)]
struct Members {
    bits: Vec<u64>,
    has_escaped: bool,
}

/// It never holds [`Name::ESCAPED`]. Two compare equal only if they are shared.
#[derive(Clone, Default)]
pub struct ObjectSet(Option<Arc<Members>>);

impl ObjectSet {
    fn bits(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], |members| &members.bits)
    }

    fn changed(&mut self, words: usize, has_escaped: bool) -> &mut [u64] {
        let members = Arc::make_mut(self.0.get_or_insert_default());
        members.bits.resize(members.bits.len().max(words), 0);
        members.has_escaped |= has_escaped;
        &mut members.bits
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn has(&self, object: Name) -> bool {
        object.index() / 64 < self.bits().len() && self.bits().has(object.index())
    }

    /// Whether an unknown pointer may point into one of them.
    pub fn has_escaped(&self) -> bool {
        self.0.as_ref().is_some_and(|members| members.has_escaped)
    }

    pub fn members(&self) -> impl Iterator<Item = Name> {
        self.bits().members().map(Name::new)
    }

    pub fn add(&mut self, object: Name, has_escaped: bool) {
        if !self.has(object) {
            self.changed(object.index() / 64 + 1, has_escaped).add(object.index());
        }
    }

    fn includes(&self, other: &ObjectSet) -> bool {
        let (own, others) = (self.bits(), other.bits());
        self == other || own.len() >= others.len() && own.iter().zip(others).all(|(own, other)| other & !own == 0)
    }

    pub fn add_all(&mut self, other: &ObjectSet) {
        if self.includes(other) {
            return;
        }
        if other.includes(self) {
            *self = other.clone();
        } else {
            self.changed(other.bits().len(), other.has_escaped()).add_all(other.bits());
        }
    }

    pub fn first_shared(&self, other: &ObjectSet) -> Option<Name> {
        let mut words = self.bits().iter().zip(other.bits()).map(|(a, b)| a & b).enumerate();
        words.find(|&(_, word)| word != 0).map(|(at, word)| Name::new(64 * at + word.trailing_zeros() as usize))
    }
}

impl PartialEq for ObjectSet {
    fn eq(&self, other: &ObjectSet) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

impl Eq for ObjectSet {}

impl Hash for ObjectSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ref().map(Arc::as_ptr).hash(state);
    }
}
