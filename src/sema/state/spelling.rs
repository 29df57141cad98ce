//! Guesses what a misspelt name stands for.

use crate::source::Diagnostic;

/// The candidate that `name` is likeliest a misspelling of.
pub fn nearest<'t>(name: &str, candidates: impl Iterator<Item = &'t str>) -> Option<&'t str> {
    let name = name.to_ascii_lowercase();
    let limit = (name.len() / 3).min(3);
    candidates
        .filter(|candidate| name.len() < 100 && candidate.len().abs_diff(name.len()) <= limit)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_ascii_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= limit)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The diagnostic must have the span of the name.
pub fn suggest(diagnostic: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let (Some(meant), span) = (meant, diagnostic.span) else { return diagnostic };
    // A generic is declared under its name and its commas.
    let written = meant.split('<').next().unwrap_or(meant);
    diagnostic.with_help(format!("did you mean `{meant}`?")).with_repair(span, written)
}
