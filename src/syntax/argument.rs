//! Takes a directive's text apart.

pub fn first_word(text: &str) -> &str {
    &text[..text.find(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_').unwrap_or(text.len())]
}

pub fn on_or_off(argument: &str) -> Option<bool> {
    match (argument.as_bytes().first(), &*first_word(argument).to_ascii_lowercase()) {
        (Some(b'+'), _) | (_, "on") => Some(true),
        (Some(b'-'), _) | (_, "off") => Some(false),
        _ => None,
    }
}

/// A directive's name in lower case, and its argument. `A4` and `Z1` have no space between the two.
pub fn split(directive: &str) -> (String, &str) {
    let length = directive.find(|sign: char| !sign.is_ascii_alphabetic()).unwrap_or(directive.len());
    (directive[..length].to_ascii_lowercase(), directive[length..].trim())
}
