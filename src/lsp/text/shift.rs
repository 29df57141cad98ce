//! Where a piece of an older text has gone.

use std::ops::Range;

/// The two texts are alike but for one stretch.
#[derive(Clone, Copy)]
pub struct Shift {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Shift {
    pub fn between(old: &str, new: &str) -> Shift {
        let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let [old_rest, new_rest] = [old, new].map(|text| text.as_bytes()[start..].iter().rev());
        let common = old_rest.zip(new_rest).take_while(|(a, b)| a == b).count();
        Shift { start, old_end: old.len() - common, new_end: new.len() - common }
    }

    /// `None` if the edit has touched it.
    pub fn apply(self, range: Range<usize>) -> Option<Range<usize>> {
        let moved = |offset: usize| offset - self.old_end + self.new_end;
        if range.end <= self.start {
            return Some(range);
        }
        (range.start >= self.old_end).then(|| moved(range.start)..moved(range.end))
    }
}
