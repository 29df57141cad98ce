//! The loaded files, which share one space of offsets.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::decode::{CODE_PAGE, decode};
use super::{Code, Diagnostic, Directed, Policy, Severity, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

#[derive(Debug)]
pub struct File {
    pub path: PathBuf,
    /// Decoded, with LF line ends.
    pub text: Arc<str>,
    /// The offset of the first byte of the text.
    pub start: u32,
    /// It comes with the compiler.
    pub is_library: bool,
    /// It belongs to one of Free Pascal's packages, so the user's options and warnings are not meant for it.
    pub is_packaged: bool,
    /// It lies in such a package, however it was found.
    pub lies_in_package: bool,
    /// Its package is built in mode `objfpc`, with long strings.
    pub is_objfpc: bool,
    /// It starts with the byte order mark of UTF-8.
    pub has_utf8_mark: bool,
    is_code_page: bool,
    /// What directives say of diagnostics, by the offset from which it holds.
    directed: Vec<(u32, Directed)>,
    /// Found on demand, since most files are never asked for a line.
    line_starts: OnceLock<Vec<u32>>,
}

/// A place as people count it: from one, and in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub path: &'a Path,
    pub line: u32,
    pub column: u32,
}

/// All loaded files.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl File {
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines()
    }

    /// The text of a line, counting from one, without its end. Empty if there is no such line.
    pub fn line_text(&self, line: u32) -> &str {
        let start = self.line_starts().get((line as usize).wrapping_sub(1));
        start.and_then(|&start| self.text[start as usize..].lines().next()).unwrap_or("")
    }

    /// The bytes that a piece of this file's text stands for in a program: those of its code page, or else UTF-8.
    pub fn encode<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        if self.is_code_page { CODE_PAGE.encode(text).0 } else { Cow::Borrowed(text.as_bytes()) }
    }

    /// The part of the text that a span starting in this file covers.
    pub(super) fn range(&self, span: Span) -> std::ops::Range<usize> {
        let position = |offset: u32| self.text.floor_char_boundary(offset.saturating_sub(self.start) as usize);
        position(span.start)..position(span.end.max(span.start))
    }

    /// The number of the line that holds this position in the text, and where the line starts.
    pub(super) fn line_at(&self, position: usize) -> (u32, usize) {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start as usize <= position);
        (line as u32, starts[line - 1] as usize)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(end, _)| end as u32 + 1)).collect()
        })
    }
}

impl Sources {
    /// The most bytes that a file may have. More are cut off, so a reader must refuse such a file first.
    pub const MAX_FILE_SIZE: usize = 16 << 20;

    pub fn add(&mut self, path: impl Into<PathBuf>, bytes: &[u8], is_library: bool) -> FileId {
        let (text, is_code_page) = decode(&bytes[..bytes.len().min(Self::MAX_FILE_SIZE + 1)]);
        let (path, start, line_starts) = (path.into(), self.size() as u32 + 1, OnceLock::new());
        let has_utf8_mark = bytes.starts_with("\u{FEFF}".as_bytes());
        self.files.push(File {
            path,
            text: text.into(),
            start,
            is_library,
            is_packaged: false,
            lies_in_package: false,
            is_objfpc: false,
            has_utf8_mark,
            is_code_page,
            directed: Vec::new(),
            line_starts,
        });
        FileId(self.files.len() as u32 - 1)
    }

    /// Text of the compiler's own, which finds units as if it stood in the file `other`.
    pub fn add_beside(&mut self, other: FileId, text: &str) -> FileId {
        let File { ref path, is_library, is_packaged, .. } = *self.file(other);
        let id = self.add(path.clone(), text.as_bytes(), is_library);
        self.files[id.0 as usize].is_packaged = is_packaged;
        id
    }

    pub fn mark_as_lying_in_package(&mut self, id: FileId) {
        self.files[id.0 as usize].lies_in_package = true;
    }

    pub fn mark_as_packaged(&mut self, id: FileId, is_objfpc: bool) {
        let file = &mut self.files[id.0 as usize];
        (file.is_packaged, file.is_objfpc) = (true, is_objfpc);
    }

    /// The offsets in use so far. Each file's end has an offset of its own.
    pub fn size(&self) -> usize {
        self.files.last().map_or(0, |last| last.start as usize + last.text.len())
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    /// In the order of loading.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &File)> {
        self.files.iter().enumerate().map(|(index, file)| (FileId(index as u32), file))
    }

    /// The file in which the span starts; `None` for [`Span::NONE`].
    pub fn file_of(&self, span: Span) -> Option<FileId> {
        let following = self.files.partition_point(|file| file.start <= span.start);
        following.checked_sub(1).map(|index| FileId(index as u32))
    }

    pub fn text(&self, span: Span) -> &str {
        self.containing(span).map_or("", |file| &file.text[file.range(span)])
    }

    /// The source text at `span`, in backquotes and on one short line.
    pub fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 48;
        if span.is_none() {
            return "generated code".into();
        }
        let text = self.text(span);
        // The heading of a statement stands for all of it.
        let ends_heading = |word: &&str| ["do", "then", "of"].iter().any(|end| word.eq_ignore_ascii_case(end));
        let has_heading = ["for ", "while ", "if ", "case "]
            .iter()
            .any(|start| text.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start)));
        let words = text.split_whitespace().take(LONGEST).take_while(|word| !(has_heading && ends_heading(word)));
        let mut line = words.collect::<Vec<_>>().join(" ");
        if let Some((cut, _)) = line.char_indices().nth(LONGEST) {
            line.replace_range(cut.., "…");
        } else if line.matches('[').count() > line.matches(']').count() {
            // The row `m[i` of `m[i, j]`.
            line.push(']');
        }
        format!("`{line}`")
    }

    /// " on line 9", or nothing for generated code.
    pub fn on_line(&self, span: Span) -> String {
        if span.is_none() { String::new() } else { format!(" on line {}", self.line(span)) }
    }

    /// The line on which the span starts; zero for [`Span::NONE`].
    pub fn line(&self, span: Span) -> u32 {
        self.containing(span).map_or(0, |file| file.line_at(file.range(span).start).0)
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let file = self.containing(span)?;
        let position = file.range(span).start;
        let (line, line_start) = file.line_at(position);
        let column = file.text[line_start..position].chars().count() as u32 + 1;
        Some(Location { path: &file.path, line, column })
    }

    pub fn is_library(&self, span: Span) -> bool {
        self.containing(span).is_some_and(|file| file.is_library)
    }

    /// Whether the span lies in a file that is neither the library's nor a package's.
    pub fn is_users(&self, span: Span) -> bool {
        self.containing(span).is_some_and(|file| !file.is_library && !file.is_packaged && !file.lies_in_package)
    }

    /// Notes what the directives say from this offset to the next such note, or to the end of its file.
    pub fn direct(&mut self, offset: u32, directed: Directed) {
        let Some(id) = self.file_of(Span { start: offset, end: offset }) else { return };
        let changes = &mut self.files[id.0 as usize].directed;
        if changes.last().map_or(Directed::default(), |&(_, last)| last) != directed {
            changes.push((offset, directed));
        }
    }

    /// Whether a diagnostic of this kind could be shown anywhere, so that it is worth looking for.
    pub fn may_show(&self, policy: Policy, code: Code) -> bool {
        let said = self.files.iter().flat_map(|file| &file.directed).map(|&(_, directed)| directed);
        said.chain([Directed::default()]).any(|directed| policy.severity(code, directed).is_some())
    }

    /// The diagnostic as flags and directives would have it, unless they silence it or it concerns library code.
    pub fn judge(&self, policy: Policy, diagnostic: Diagnostic) -> Option<Diagnostic> {
        if diagnostic.severity == Severity::Error {
            return Some(diagnostic);
        }
        let directed = match self.containing(diagnostic.span) {
            Some(_) if !self.is_users(diagnostic.span) => return None,
            Some(file) => file.directed.iter().rfind(|&&(offset, _)| offset <= diagnostic.span.start),
            None => None,
        };
        let severity = policy.severity(diagnostic.code, directed.map_or_else(Directed::default, |&(_, it)| it))?;
        Some(Diagnostic { severity, ..diagnostic })
    }

    pub(super) fn containing(&self, span: Span) -> Option<&File> {
        self.file_of(span).map(|id| self.file(id))
    }
}
