//! The remembered results of adding to a fact.
//!
//! An object that escapes leaves the sets that may point to anything escaped. A result from before that would put it
//! back, and the two forms of one fact could take turns for ever. So a result counts only until the next escape,
//! unless it says that nothing changes.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub struct Results<K, V>(FxHashMap<K, (V, u32)>);

impl<K, V> Default for Results<K, V> {
    fn default() -> Self {
        Results(FxHashMap::default())
    }
}

impl<K: Eq + Hash, V: Copy + Eq> Results<K, V> {
    /// `escapes` counts the objects that have escaped by now.
    pub fn get(&self, key: K, old: V, escapes: u32) -> Option<V> {
        self.0.get(&key).filter(|&&(result, then)| result == old || then == escapes).map(|&(result, _)| result)
    }

    pub fn insert(&mut self, key: K, result: V, escapes: u32) {
        self.0.insert(key, (result, escapes));
    }
}
