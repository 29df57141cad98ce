//! Two builds number the temporaries and labels that they make differently. This gives one the numbers of the other.
//!
//! The renaming is one to one, so the renamed text still means the same, however badly lines were matched.

use rustc_hash::FxHashMap;
use similar::DiffTag;

use super::matching::changes;
use crate::ir::text::Line;

/// `old`, with its numbered names replaced by those that the matching lines of `new` have.
pub fn renumbered(old: &[Line], new: &[Line]) -> Vec<Line> {
    let (old_shapes, new_shapes) = (shapes(old), shapes(new));
    let mut forward = FxHashMap::default();
    let mut backward = FxHashMap::default();
    let matches = changes(&old_shapes, &new_shapes).into_iter().filter(|op| op.tag() == DiffTag::Equal);
    for (old_line, new_line) in matches.flat_map(|op| old[op.old_range()].iter().zip(&new[op.new_range()])) {
        for (from, to) in pieces(&old_line.text).zip(pieces(&new_line.text)).filter(|(from, _)| is_numbered(from)) {
            if !forward.contains_key(from) && !backward.contains_key(to) {
                forward.insert(from, to);
                backward.insert(to, from);
            }
        }
    }
    // An unmatched name that another has taken gets the name which that one gave up.
    let renamed = |piece| match forward.get(piece) {
        Some(&to) => to,
        None => std::iter::successors(Some(piece), |name| backward.get(name).copied()).last().unwrap_or(piece),
    };
    old.iter().map(|line| Line { text: pieces(&line.text).map(renamed).collect(), span: line.span }).collect()
}

/// Words, and the single characters between them.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let word = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len());
        let (piece, after) = rest.split_at(word.max(first.len_utf8()));
        rest = after;
        Some(piece)
    })
}

/// `t4`, `B2` or the `L3` of `.L3`.
fn is_numbered(piece: &str) -> bool {
    piece.strip_prefix(['t', 'B', 'L']).is_some_and(|digits| digits.parse::<u32>().is_ok())
}

fn shapes(lines: &[Line]) -> Vec<String> {
    let shape = |line: &Line| pieces(&line.text).map(|it| if is_numbered(it) { &it[..1] } else { it }).collect();
    lines.iter().map(shape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Span;

    #[test]
    fn matching_lines_take_the_new_numbers_and_no_two_names_merge() {
        let lines =
            |text: &str| text.split("; ").map(|it| Line { text: it.into(), span: Span::NONE }).collect::<Vec<_>>();
        let old = lines("t1 := a * 2; t2 := b + t1; goto B7");
        let new = lines("t2 := a * 2; goto B3");
        assert_eq!(renumbered(&old, &new), lines("t2 := a * 2; t1 := b + t2; goto B3"));
    }
}
