//! Keeps each distinct list once, so that lists compare, hash and copy as numbers.

use std::hash::Hash;
use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

/// The empty list has the first number.
pub struct Interner<K: EntityRef, T> {
    lists: PrimaryMap<K, Arc<[T]>>,
    numbers: FxHashMap<Arc<[T]>, K>,
    /// How many items have been offered: a measure of the work done.
    pub steps: u64,
}

impl<K: EntityRef, T: Copy + Eq + Hash> Interner<K, T> {
    pub fn new() -> Self {
        let mut interner = Interner { lists: PrimaryMap::new(), numbers: FxHashMap::default(), steps: 0 };
        interner.intern(&[]);
        interner
    }

    pub fn intern(&mut self, list: &[T]) -> K {
        self.steps += list.len() as u64;
        if let Some(&number) = self.numbers.get(list) {
            return number;
        }
        let list: Arc<[T]> = list.into();
        let number = self.lists.push(list.clone());
        self.numbers.insert(list, number);
        number
    }

    pub fn get(&self, number: K) -> &Arc<[T]> {
        &self.lists[number]
    }
}
