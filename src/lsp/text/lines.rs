//! Between offsets in bytes and the protocol's positions, whose columns count the units of UTF-16.

use std::sync::Arc;

use gen_lsp_types::{Position, Range};

pub struct Lines {
    pub text: Arc<str>,
    starts: Vec<usize>,
}

impl Lines {
    /// A line may end in LF, CRLF or CR.
    pub fn new(text: Arc<str>) -> Lines {
        let bytes = text.as_bytes();
        let is_end = |at: &usize| bytes[*at] == b'\n' || bytes[*at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        let starts = std::iter::once(0).chain((0..bytes.len()).filter(is_end).map(|end| end + 1)).collect();
        Lines { text, starts }
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position::new(line as u32, self.text[self.starts[line]..offset].encode_utf16().count() as u32)
    }

    pub fn range(&self, range: std::ops::Range<usize>) -> Range {
        Range::new(self.position(range.start), self.position(range.end))
    }

    /// A position beyond its line, or beyond the text, means the end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return self.text.len() };
        let mut units = 0;
        let is_past = |&(_, sign): &(usize, char)| {
            units += sign.len_utf16();
            units > position.character as usize || matches!(sign, '\n' | '\r')
        };
        self.text[start..].char_indices().find(is_past).map_or(self.text.len(), |(offset, _)| start + offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_utf16_and_any_line_end_ends_a_line() {
        let lines = Lines::new("é😀x\r\ny\rz\n".into());
        for (offset, line, column) in [(2, 0, 1), (6, 0, 3), (7, 0, 4), (9, 1, 0), (11, 2, 0), (13, 3, 0)] {
            assert_eq!(lines.position(offset), Position::new(line, column));
            assert_eq!(lines.offset(Position::new(line, column)), offset);
        }
        let odd = [(0, 2), (0, 99), (99, 0)].map(|(line, column)| lines.offset(Position::new(line, column)));
        assert_eq!(odd, [2, 7, 13]);
    }
}
