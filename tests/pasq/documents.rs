//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line `...` stands for any lines, and measured times are not compared. `PASQ_BLESS=1` rewrites what is out of date.

use std::fs;
use std::path::Path;

use crate::support::{Folder, files, in_project};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    let is_time = |line: &str| line.starts_with("time (ms)");
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        ([a, expected @ ..], [b, actual @ ..]) => {
            (a.trim_end() == b.trim_end() || is_time(a) && is_time(b)) && matches(expected, actual)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

/// The document as it should be.
fn brought_up_to_date(text: &str) -> String {
    let folder = Folder::with(&[]);
    folder.shell(&format!("cp -R '{}' .", in_project("samples").display())).output();
    let (mut lines, mut updated, mut in_console) = (text.lines().peekable(), String::new(), false);
    while let Some(line) = lines.next() {
        updated += &format!("{line}\n");
        in_console = if line.starts_with("```") { line == "```console" } else { in_console };
        let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) else { continue };
        let is_output = |line: &&str| !line.starts_with("$ ") && !line.starts_with("```");
        let expected: Vec<_> = std::iter::from_fn(|| lines.next_if(is_output)).collect();
        let output = folder.shell(&format!("exec 2>&1; {command}")).stdout;
        let actual: Vec<_> = output.trim_end().lines().collect();
        let right = if matches(&expected, &actual) { expected } else { actual };
        updated.extend(right.iter().map(|line| format!("{line}\n")));
    }
    updated
}

fn complaint(path: &Path) -> Option<String> {
    let text = fs::read_to_string(path).unwrap();
    let updated = Some(brought_up_to_date(&text)).filter(|updated| !updated.lines().eq(text.lines()))?;
    if std::env::var_os("PASQ_BLESS").is_some() {
        fs::write(path, updated).unwrap();
        return None;
    }
    Some(format!("{}:\n{}", path.display(), similar::TextDiff::from_lines(&text, &updated).unified_diff()))
}

#[test]
fn commands_print_what_the_documents_show() {
    let mut paths = files(&in_project("docs"), "md");
    paths.push(in_project("README.md"));
    let complaints: Vec<_> = paths.iter().filter_map(|path| complaint(path)).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}
