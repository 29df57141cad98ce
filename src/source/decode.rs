//! Turns the bytes that an editor saved into text with LF line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Any 8-bit code page is read as this one. It gives each byte a character of its own, so the bytes can be recovered.
pub(super) const CODE_PAGE: &Encoding = WINDOWS_1252;

/// The text, and whether it was read through [`CODE_PAGE`].
pub(super) fn decode(bytes: &[u8]) -> (String, bool) {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark..];
    let (text, is_code_page) = match encoding.decode_without_bom_handling(body) {
        (_, true) if encoding == UTF_8 => (CODE_PAGE.decode_without_bom_handling(body).0, true),
        (text, _) => (text, false),
    };
    (unify_line_ends(text), is_code_page)
}

/// Source text starts with ASCII, so UTF-16 shows as a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

fn unify_line_ends(text: Cow<str>) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() }
}
