//! The texts that the editor has open.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use gen_lsp_types::{TextDocumentContentChangeEvent as Change, Uri};

use crate::lsp::text::lines::Lines;
use crate::lsp::text::uris::uri_of;

const MARK: &str = "\u{FEFF}";

pub struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub lines: Lines,
    pub saving: Saving,
}

/// How a text's file is encoded. It decides what a literal such as `'é'` is, so the compiler must see the same.
#[derive(Clone, Copy, PartialEq)]
pub enum Saving {
    Plain,
    Marked,
    CodePage,
}

impl Saving {
    pub fn of(path: &Path) -> Saving {
        let bytes = if path.is_file() { fs::read(path).unwrap_or_default() } else { Vec::new() };
        match Encoding::for_bom(&bytes) {
            Some((encoding, _)) if encoding == UTF_8 => Saving::Marked,
            None if str::from_utf8(&bytes).is_err() && !bytes.contains(&0) => Saving::CodePage,
            _ => Saving::Plain,
        }
    }

    /// Bytes that decode to a text with the same positions.
    pub fn encode(self, text: &str) -> Arc<[u8]> {
        // Which page it is cannot be told, but in any of them a character is one byte.
        let byte = |sign: char| match &*WINDOWS_1252.encode(sign.encode_utf8(&mut [0; 4])).0 {
            &[byte] => byte,
            _ => 0xFF,
        };
        match self {
            _ if self == Saving::Marked || text.starts_with(MARK) => [MARK, text].concat().into_bytes().into(),
            Saving::CodePage => {
                let bytes = |sign: char| {
                    std::iter::repeat_n(if sign.is_ascii() { sign as u8 } else { byte(sign) }, sign.len_utf16())
                };
                text.chars().flat_map(bytes).collect()
            }
            _ => text.as_bytes().into(),
        }
    }
}

impl Document {
    pub fn change(&mut self, change: Change) {
        let text = match change {
            Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
            Change::TextDocumentContentChangePartial(part) => {
                let [start, end] = [part.range.start, part.range.end].map(|position| self.lines.offset(position));
                [&self.lines.text[..start], &part.text, &self.lines.text[end.max(start)..]].concat()
            }
        };
        self.lines = Lines::new(text.into());
    }
}

/// By resolved paths.
#[derive(Default)]
pub struct Documents(pub BTreeMap<PathBuf, Document>);

impl Documents {
    pub fn uri(&self, path: &Path) -> Uri {
        self.0.get(path).map_or_else(|| uri_of(path), |document| document.uri.clone())
    }
}
