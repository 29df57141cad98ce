//! The differences between two listings, routine by routine.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use similar::{DiffOp, DiffTag};

use super::listing::{Listing, RoutineListing};
use super::matching::line_changes;
use super::renumber::renumbered;
use super::style::{BAD, FAINT, GOOD, HEADING, counted, paint};
use crate::ir::text::Line;
use crate::source::Sources;

const WIDEST_COLUMN: usize = 64;

#[derive(Clone, Copy)]
pub struct Layout {
    pub side_by_side: bool,
    /// Unchanged lines shown around each change.
    pub context: usize,
    pub shows_library: bool,
    /// The two sides number their temporaries and labels independently.
    pub renumbers: bool,
}

fn changed_lines(ops: &[DiffOp]) -> usize {
    let changes = ops.iter().filter(|op| op.tag() != DiffTag::Equal);
    changes.map(|op| op.old_range().len() + op.new_range().len()).sum()
}

/// One routine on both sides. On a side that lacks it, it has no lines and no size.
struct RoutineDiff<'a> {
    name: &'a str,
    sizes: [Option<usize>; 2],
    old: Cow<'a, [Line]>,
    new: &'a [Line],
    ops: Vec<DiffOp>,
}

impl<'a> RoutineDiff<'a> {
    fn new(name: &'a str, sides: [Option<&'a RoutineListing>; 2], layout: Layout) -> RoutineDiff<'a> {
        let [old, new] = sides.map(|side| side.map_or(&[][..], |routine| &routine.lines));
        let sizes = sides.map(|side| side.map(|routine| routine.size));
        let mut diff = RoutineDiff { name, sizes, old: old.into(), new, ops: line_changes(old, new) };
        if layout.renumbers && diff.is_changed() {
            let old = renumbered(old, new);
            let ops = line_changes(&old, new);
            if changed_lines(&ops) < changed_lines(&diff.ops) {
                (diff.old, diff.ops) = (old.into(), ops);
            }
        }
        diff
    }

    fn is_changed(&self) -> bool {
        changed_lines(&self.ops) > 0
    }
}

pub struct Diff<'a> {
    sources: &'a Sources,
    layout: Layout,
    unit: &'static str,
    /// In the order of the source.
    routines: Vec<RoutineDiff<'a>>,
}

impl<'a> Diff<'a> {
    /// Both listings must come from files loaded as in `sources`.
    pub fn new(before: &'a Listing, after: &'a Listing, sources: &'a Sources, layout: Layout) -> Diff<'a> {
        let [old, new] = [before, after]
            .map(|side| side.routines.iter().map(|it| (it.name.as_str(), it)).collect::<FxHashMap<_, _>>());
        let added = after.routines.iter().filter(|routine| !old.contains_key(routine.name.as_str()));
        let mut all: Vec<_> = before.routines.iter().chain(added).collect();
        all.retain(|routine| layout.shows_library || !(routine.span.is_none() || sources.is_library(routine.span)));
        all.sort_by_key(|routine| routine.span);
        let routines = all.into_iter().map(|routine| {
            let name = routine.name.as_str();
            RoutineDiff::new(name, [old.get(name).copied(), new.get(name).copied()], layout)
        });
        Diff { sources, layout, unit: after.unit, routines: routines.collect() }
    }

    /// Leaves out all other routines. False if there is none of this name.
    pub fn keep_only(&mut self, name: &str) -> bool {
        let stem = |full: &'a str| full.split('.').next().unwrap_or(full);
        self.routines.retain(|it| it.name.eq_ignore_ascii_case(name) || stem(it.name).eq_ignore_ascii_case(name));
        !self.routines.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        !self.routines.iter().any(RoutineDiff::is_changed)
    }

    /// The changed routines, each followed by an empty line.
    pub fn changes(&self) -> String {
        self.routines.iter().filter(|routine| routine.is_changed()).map(|routine| self.routine(routine)).collect()
    }

    /// The changes, and then the names of the routines without any.
    pub fn text(&self) -> String {
        const MOST_NAMED: usize = 12;
        let mut names: Vec<_> =
            self.routines.iter().filter(|it| !it.is_changed()).map(|it| it.name.to_owned()).collect();
        if names.len() > MOST_NAMED {
            let rest = format!("and {} more", names.split_off(MOST_NAMED).len());
            names.push(rest);
        }
        let folded = paint(FAINT, format!("unchanged: {}", names.join(", "))) + "\n\n";
        self.changes() + if names.is_empty() { "" } else { &folded }
    }

    pub fn json(&self) -> Vec<Value> {
        let routine = |routine: &RoutineDiff| {
            let changes = routine.ops.iter().filter(|op| op.tag() != DiffTag::Equal);
            let line = |line: &Line| json!({"line": self.line_number(line), "text": line.text.trim_start()});
            json!({
                "name": routine.name,
                "before": routine.sizes[0],
                "after": routine.sizes[1],
                "removed": changes.clone().flat_map(|op| &routine.old[op.old_range()]).map(line).collect::<Value>(),
                "added": changes.flat_map(|op| &routine.new[op.new_range()]).map(line).collect::<Value>(),
            })
        };
        self.routines.iter().filter(|it| it.is_changed()).map(routine).collect()
    }

    fn routine(&self, routine: &RoutineDiff) -> String {
        let summary = match routine.sizes {
            [Some(before), Some(after)] => format!("{before} → {}", counted(after, self.unit)),
            [None, after] => format!("new, {}", counted(after.unwrap_or(0), self.unit)),
            [Some(before), None] => format!("{}, no longer called", counted(before, self.unit)),
        };
        let mut text = paint(HEADING, format!("{}: {summary}", routine.name)) + "\n";
        if routine.sizes[1].is_some() {
            let width = routine.old.iter().map(|line| line.text.len()).max().unwrap_or(0).min(WIDEST_COLUMN);
            let context = self.layout.context.min(routine.old.len());
            let hunk = |ops: Vec<DiffOp>| ops.iter().map(|op| self.rows(routine, op, width)).collect::<String>();
            let hunks: Vec<_> = similar::group_diff_ops(routine.ops.clone(), context).into_iter().map(hunk).collect();
            text += &hunks.join(&(paint(FAINT, "     ⋮") + "\n"));
        }
        text + "\n"
    }

    fn rows(&self, routine: &RoutineDiff, op: &DiffOp, width: usize) -> String {
        let (old, new) = (&routine.old[op.old_range()], &routine.new[op.new_range()]);
        let [minus, plus] = if op.tag() == DiffTag::Equal { [' ', ' '] } else { ['-', '+'] };
        if !self.layout.side_by_side {
            let removed = old.iter().filter(|_| minus == '-').map(|line| (minus, line));
            let lines = removed.chain(new.iter().map(|line| (plus, line)));
            return lines.map(|(mark, line)| self.cell(mark, Some(line), 0) + "\n").collect();
        }
        let row = |index| {
            let right = new.get(index).map(|line| self.cell(plus, Some(line), 0)).unwrap_or_default();
            format!("{} {}{right}\n", self.cell(minus, old.get(index), width), paint(FAINT, '│'))
        };
        (0..old.len().max(new.len())).map(row).collect()
    }

    /// A mark, the number of the source line, and the text, padded to `width`.
    fn cell(&self, mark: char, line: Option<&Line>, width: usize) -> String {
        let number = line.and_then(|line| self.line_number(line)).map(|it| it.to_string()).unwrap_or_default();
        let text = line.map_or("", |line| &line.text);
        match mark {
            '-' | '+' if line.is_some() => {
                paint(if mark == '-' { BAD } else { GOOD }, format!("{mark}{number:>5}  {text:width$}"))
            }
            _ => format!(" {}  {text:width$}", paint(FAINT, format!("{number:>5}"))),
        }
    }

    fn line_number(&self, line: &Line) -> Option<u32> {
        let is_shown = self.layout.shows_library || !self.sources.is_library(line.span);
        Some(self.sources.line(line.span)).filter(|&number| number > 0 && is_shown)
    }
}

/// The line that opens the diff of one pass.
pub fn pass_heading(name: &str) -> String {
    paint(HEADING, format!("━━ {name} ━━")) + "\n\n"
}
