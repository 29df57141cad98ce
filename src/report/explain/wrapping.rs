//! Breaks messages into lines.

use crate::report::style::harmless;

const WIDTH: usize = 100;

/// `opening`, which is `column` wide without its colours, and then the words. Later lines have the indent.
pub fn wrapped(opening: String, mut column: usize, indent: usize, words: &str) -> String {
    let mut text = opening;
    for word in harmless(words).split(' ') {
        column += 1 + word.chars().count();
        text += &if column > WIDTH {
            column = indent + word.chars().count();
            format!("\n{:indent$}{word}", "")
        } else {
            format!(" {word}")
        };
    }
    text + "\n"
}
