//! Sets of bytes across many objects.

use super::objects::Name;
use super::range::Extent;

/// More extents in one object become one.
const MOST_EXTENTS: usize = 4;

/// In the order of the objects. `K` is what tells them apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Region<K = Name> {
    parts: Vec<(K, Extent)>,
}

impl<K> Default for Region<K> {
    fn default() -> Self {
        Region { parts: Vec::new() }
    }
}

impl<K: Copy + Ord> Region<K> {
    pub fn parts(&self) -> &[(K, Extent)] {
        &self.parts
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    fn positions(&self, object: K) -> std::ops::Range<usize> {
        let first = self.parts.partition_point(|part| part.0 < object);
        first..first + self.parts[first..].iter().take_while(|part| part.0 == object).count()
    }

    pub fn add(&mut self, object: K, bytes: Extent) {
        let positions = self.positions(object);
        let known = &self.parts[positions.clone()];
        if known.iter().any(|part| part.1.includes(bytes)) {
            return;
        }
        if known.len() < MOST_EXTENTS {
            self.parts.insert(positions.end, (object, bytes));
        } else {
            let hull = known.iter().fold(bytes, |hull, part| hull.join(part.1));
            self.parts.splice(positions, [(object, hull)]);
        }
    }

    pub fn add_all(&mut self, other: &Region<K>) {
        if self.parts.len() >= other.parts.len() {
            return other.parts.iter().for_each(|&(object, bytes)| self.add(object, bytes));
        }
        let fewer = std::mem::replace(self, other.clone());
        self.add_all(&fewer);
    }

    pub fn remove(&mut self, is_removed: impl Fn(K) -> bool) {
        self.parts.retain(|part| !is_removed(part.0));
    }
}

impl Region {
    /// An object of each region such that the two may share a byte.
    pub fn meeting(&self, other: &Region, has_escaped: impl Fn(Name) -> bool + Copy) -> Option<(Name, Name)> {
        let (few, many) = if self.parts.len() <= other.parts.len() { (self, other) } else { (other, self) };
        let is_shared = |&&(object, bytes): &&(Name, Extent)| {
            many.parts[many.positions(object)].iter().any(|part| part.1.overlaps(bytes))
        };
        let shared = few.parts.iter().rev().find(is_shared).map(|part| (part.0, part.0));
        shared
            .or_else(|| self.escaped_part_of(other, has_escaped).map(|object| (Name::ESCAPED, object)))
            .or_else(|| other.escaped_part_of(self, has_escaped).map(|object| (object, Name::ESCAPED)))
    }

    /// An object of `other` that this region reaches through an unknown pointer.
    fn escaped_part_of(&self, other: &Region, has_escaped: impl Fn(Name) -> bool) -> Option<Name> {
        self.parts.iter().take_while(|part| part.0 == Name::ESCAPED).find_map(|&(_, bytes)| {
            other.parts.iter().find(|part| has_escaped(part.0) && part.1.overlaps(bytes)).map(|part| part.0)
        })
    }
}
