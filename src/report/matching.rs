//! Matches the lines of two listings, by the patience algorithm.

use std::hash::Hash;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};

use crate::ir::text::Line;

/// After this long on one stretch of text, a correct but longer diff will do.
pub const PATIENCE: Duration = Duration::from_secs(2);

pub(super) fn changes<T: Ord + Hash>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    similar::capture_diff_slices_deadline(Algorithm::Patience, old, new, deadline())
}

/// Blocks are matched by their labels first, so that code is seen to move between blocks, and not labels past code.
pub(super) fn line_changes(old: &[Line], new: &[Line]) -> Vec<DiffOp> {
    let [old, new] = [old, new].map(|lines| lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>());
    let labels = |lines: &[&str]| -> (Vec<usize>, Vec<String>) {
        let labels = lines.iter().enumerate().filter(|(_, text)| text.ends_with(':') && !text.starts_with('.'));
        labels.map(|(index, &text)| (index, text.to_owned())).unzip()
    };
    let ((old_at, old_labels), (new_at, new_labels)) = (labels(&old), labels(&new));
    let matched = changes(&old_labels, &new_labels).into_iter().filter(|op| op.tag() == DiffTag::Equal);
    let anchors = matched.flat_map(|op| op.old_range().zip(op.new_range())).map(|(a, b)| (old_at[a], new_at[b]));
    let (mut ops, mut from) = (Vec::new(), (0, 0));
    for to in anchors.chain([(old.len(), new.len())]) {
        for op in
            similar::capture_diff_deadline(Algorithm::Patience, &old, from.0..to.0, &new, from.1..to.1, deadline())
        {
            match (ops.last_mut(), op) {
                (Some(DiffOp::Equal { len, .. }), DiffOp::Equal { len: more, .. }) => *len += more,
                _ => ops.push(op),
            }
        }
        from = to;
    }
    ops
}

pub fn deadline() -> Option<Instant> {
    Some(Instant::now() + PATIENCE)
}
