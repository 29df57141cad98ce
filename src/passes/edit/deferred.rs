//! Changes to quads that wait until the analyses, which know quads by position, are done with.

use crate::analysis::graph::cfg::Point;
use crate::ir::{Quad, Routine};

#[derive(Default)]
pub struct Edits {
    /// `None` removes the quad at the point; a quad goes in before it.
    changes: Vec<(Point, Option<Quad>)>,
}

impl Edits {
    /// Quads inserted at one point keep the order in which they were given.
    pub fn insert(&mut self, before: Point, quads: impl IntoIterator<Item = Quad>) {
        self.changes.extend(quads.into_iter().map(|quad| (before, Some(quad))));
    }

    pub fn remove(&mut self, point: Point) {
        self.changes.push((point, None));
    }

    pub fn replace(&mut self, point: Point, quads: impl IntoIterator<Item = Quad>) {
        self.insert(point, quads);
        self.remove(point);
    }

    pub fn apply(mut self, routine: &mut Routine) {
        self.changes.sort_by_key(|&(point, _)| point);
        let mut changes = self.changes.into_iter().peekable();
        while let Some(&(Point { block, .. }, _)) = changes.peek() {
            let old = std::mem::take(&mut routine.blocks[block].quads);
            let new = &mut routine.blocks[block].quads;
            new.reserve(old.len());
            for (index, mut quad) in old.into_iter().map(Some).chain([None]).enumerate() {
                while let Some((_, change)) = changes.next_if(|(point, _)| *point == Point { block, index }) {
                    match change {
                        Some(inserted) => new.push(inserted),
                        None => quad = None,
                    }
                }
                new.extend(quad);
            }
        }
    }
}
