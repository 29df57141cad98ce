//! The programs in `tests/remarks` mark each line on which a pass must fire, as `{ +licm: words }`, or hold back, as
//! `{ -licm: words }`. The words must be in the remark. A program's first line gives its flags.

use std::collections::BTreeSet;

use crate::support::{Folder, files, in_project};

/// The marks on one line: whether the pass fires, its name, and the words.
fn marks(line: &str) -> impl Iterator<Item = (bool, &str, &str)> {
    line.split("{ ").skip(1).filter_map(|comment| {
        let (pass, words) = comment.split_once(" }")?.0.split_once(": ")?;
        Some((pass.starts_with('+'), pass.strip_prefix(['+', '-'])?, words))
    })
}

#[test]
fn every_pass_fires_and_holds_back_where_marked() {
    let mut marked = BTreeSet::new();
    let mut missing = Vec::new();
    for path in files(&in_project("tests/remarks"), "pas") {
        let text = std::fs::read_to_string(&path).unwrap();
        let flags = text.lines().next().and_then(|line| line.strip_prefix("{ flags: ")?.strip_suffix(" }")).unwrap();
        let remarks = Folder::with(&[("p.pas", &text)]).pasq(&format!("explain p.pas --json --verify {flags}")).json();
        for (number, line) in (1..).zip(text.lines()) {
            for (applied, pass, words) in marks(line) {
                let on_line =
                    remarks.as_array().unwrap().iter().filter(|it| it["line"] == number && it["pass"] == pass);
                if !on_line
                    .clone()
                    .any(|it| it["applied"] == applied && it["message"].as_str().unwrap().contains(words))
                {
                    let found: Vec<_> = on_line.map(|it| it["message"].to_string()).collect();
                    missing.push(format!("{}:{number}: {pass}: {words}; found {found:?}", path.display()));
                }
                marked.insert((pass.to_owned(), applied));
            }
        }
    }
    let listing = Folder::with(&[]).pasq("passes").output();
    for pass in listing.lines().filter_map(|line| line.split_whitespace().next()) {
        let unmarked = [true, false].into_iter().filter(|&applied| !marked.contains(&(pass.to_owned(), applied)));
        missing.extend(unmarked.map(|applied| format!("no program marks {pass} with applied = {applied}")));
    }
    assert!(missing.is_empty(), "{}", missing.join("\n"));
}
