//! Where in a cache line a routine starts.
//!
//! A short loop runs slower for each further line that it straddles. Cranelift cannot align a loop, so the whole
//! routine is moved to where its hottest loops straddle the fewest.

use std::ops::Range;

use super::layout::CACHE_LINE;

/// The constants that follow a routine's code need this alignment.
pub const STEP: u64 = 16;
/// How many times as often a loop is taken to run as the one around it, as a power of two.
const ITERATION_BITS: usize = 3;
const DEEPEST: usize = 12;
const LONGEST_LOOP: u64 = 4 * CACHE_LINE;

/// The best distance from the start of a line; `None` if it does not matter. An edge joins the starts of two blocks.
pub fn best_offset(block_starts: &[u32], edges: &[(u32, u32)], size: usize) -> Option<u64> {
    let loops = loops(block_starts, edges, size);
    let mut open_ends: Vec<u64> = Vec::new();
    let mut weighted = Vec::new();
    for (position, bytes) in loops.iter().enumerate() {
        open_ends.retain(|&end| end > bytes.start);
        let is_innermost = loops.get(position + 1).is_none_or(|next| next.start >= bytes.end);
        if is_innermost && bytes.end - bytes.start <= LONGEST_LOOP {
            weighted.push((bytes, 1u64 << (ITERATION_BITS * open_ends.len().min(DEEPEST))));
        }
        open_ends.push(bytes.end);
    }
    // A further line is a greater share of a shorter loop.
    let cost = |offset: u64, bytes: &Range<u64>| {
        let lines = (offset + bytes.end).div_ceil(CACHE_LINE) - (offset + bytes.start) / CACHE_LINE;
        LONGEST_LOOP * lines / (bytes.end - bytes.start).div_ceil(CACHE_LINE)
    };
    let total = |&offset: &u64| weighted.iter().map(|(bytes, weight)| weight * cost(offset, bytes)).sum::<u64>();
    (0..CACHE_LINE).step_by(STEP as usize).min_by_key(total).filter(|_| !weighted.is_empty())
}

/// The bytes from each target of a backward jump to the end of the last block that jumps there, in order.
fn loops(block_starts: &[u32], edges: &[(u32, u32)], size: usize) -> Vec<Range<u64>> {
    let end_of = |block: u32| {
        let next = block_starts.get(block_starts.partition_point(|&start| start <= block));
        next.map_or(size as u64, |&start| start.into())
    };
    let mut loops: Vec<_> =
        edges.iter().filter(|(from, to)| to <= from).map(|&(from, to)| to.into()..end_of(from)).collect();
    loops.retain(|bytes| !bytes.is_empty());
    loops.sort_by_key(|bytes| (bytes.start, std::cmp::Reverse(bytes.end)));
    loops.dedup_by_key(|bytes| bytes.start);
    loops
}

#[cfg(test)]
mod tests {
    use super::best_offset;

    #[test]
    fn the_deepest_loop_is_kept_within_a_line() {
        // Alone, the loop at 50..80 fits from 16. The nested one at 110..140 fits from 32 only, where both do.
        assert_eq!(best_offset(&[0, 50, 80], &[(0, 50), (50, 50), (50, 80)], 90), Some(16));
        let edges = [(50, 50), (110, 110), (140, 100)];
        assert_eq!(best_offset(&[0, 50, 80, 100, 110, 140, 150], &edges, 160), Some(32));
        assert_eq!(best_offset(&[0, 50], &[(0, 50)], 90), None);
    }
}
