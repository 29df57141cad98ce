//! Many short lists in two allocations.

pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Makes `count` lists from pairs of a list's number and an item. Items keep their order.
    pub fn new(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Lists<T> {
        let mut starts = vec![0u32; count + 2];
        for (list, _) in pairs.clone() {
            starts[list + 2] += 1;
        }
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items: Vec<T> = pairs.clone().map(|(_, item)| item).collect();
        for (list, item) in pairs {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        }
        starts.pop();
        Lists { starts, items }
    }

    /// Where a list's items stand among all items, for keeping a table beside them.
    pub fn range(&self, list: usize) -> std::ops::Range<usize> {
        match self.starts.get(list + 1) {
            Some(&end) => self.starts[list] as usize..end as usize,
            None => 0..0,
        }
    }

    /// A list past the last one is empty.
    pub fn get(&self, list: usize) -> &[T] {
        &self.items[self.range(list)]
    }

    pub fn total(&self) -> usize {
        self.items.len()
    }
}
