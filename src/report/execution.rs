//! What two builds of a program did when they ran, compared.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Map, Value, json};

use super::style::{BAD, FAINT, GOOD, HEADING, harmless, paint};
use crate::analysis::program::profile::Profile;
use crate::codegen::{COUNTER_NAMES, CounterTable};
use crate::ir::{Exit, Program};
use crate::source::{FileId, Sources};

/// The number of lines that the text lists as the busiest.
const BUSIEST: usize = 3;

/// One run of a program.
pub struct Execution {
    pub output: Vec<u8>,
    /// The end of its standard error.
    pub errors: String,
    pub status: u8,
    pub time: Duration,
    /// As [`CounterTable`] lays them out. Empty if the program did not count, or was killed before it could say.
    pub counts: Vec<u64>,
}

impl Execution {
    /// For a run of `program`. `None` if it has no counts.
    pub fn profile(&self, program: &Program) -> Option<Profile> {
        let table = CounterTable::new(program);
        let count = |routine, block| self.counts[table.index(routine, block)];
        (self.counts.len() >= table.length).then(|| Profile::counted(program, count))
    }

    pub fn is_like(&self, other: &Execution) -> bool {
        self.output == other.output && self.status == other.status
    }

    /// What the runtime said of the error that ended the program.
    pub fn error_report(&self) -> Option<&str> {
        self.errors.rfind("Runtime error ").map(|start| &self.errors[start..])
    }
}

/// The report of a check that shows the program to do something undefined.
pub struct OwnFault(pub String);

impl OwnFault {
    pub fn text(&self) -> String {
        let heading = paint(HEADING, "The program is at fault, not the optimizer. With `--checks all` it stops:");
        let lines: String = self.0.lines().map(|line| format!("  {}\n", harmless(line))).collect();
        format!("{heading}\n{lines}")
    }
}

/// One of the two builds that are compared.
pub struct Side {
    quads: usize,
    execution: Option<Execution>,
    /// The operations executed for each line of source.
    pub(super) by_line: BTreeMap<(FileId, u32), u64>,
}

pub struct Comparison {
    pub before: Side,
    pub after: Side,
    pub own_fault: Option<OwnFault>,
}

/// A line of the table.
pub(super) struct Measure {
    pub name: String,
    pub before: String,
    pub after: String,
    pub change: String,
}

impl Comparison {
    pub fn executions(&self) -> Option<[&Execution; 2]> {
        Some([self.before.execution.as_ref()?, self.after.execution.as_ref()?])
    }

    /// `None` unless the builds were run.
    pub fn behaves_the_same(&self) -> Option<bool> {
        self.executions().map(|[before, after]| after.is_like(before))
    }

    pub(super) fn measures(&self) -> Vec<Measure> {
        let count = |name: &str, before: u64, after: u64| Measure {
            name: name.into(),
            before: grouped(before),
            after: grouped(after),
            change: percent(before as f64, after as f64),
        };
        let mut measures = vec![count("quads", self.before.quads as u64, self.after.quads as u64)];
        let Some([before, after]) = self.executions() else { return measures };
        let pairs = before.counts.iter().copied().zip(after.counts.iter().copied());
        for (name, (before, after)) in COUNTER_NAMES.into_iter().zip(pairs).filter(|&(_, pair)| pair != (0, 0)) {
            measures.push(count(&if name == "total" { "executed".into() } else { format!("  {name}") }, before, after));
        }
        let [before, after] = [before, after].map(milliseconds);
        // Shorter runs are mostly the start of the process.
        let is_telling = before.max(after) >= 20.0;
        let (name, change) = ("time (ms)".into(), if is_telling { percent(before, after) } else { String::new() });
        measures.push(Measure { name, before: format!("{before:.1}"), after: format!("{after:.1}"), change });
        measures
    }

    pub(super) fn verdict(&self) -> Option<String> {
        self.executions().map(verdict)
    }

    pub fn text(&self, sources: &Sources) -> String {
        let measures = self.measures();
        let width = measures.iter().map(|it| it.before.len().max(it.after.len())).fold("before".len(), usize::max) + 2;
        let mut text = paint(HEADING, format!("{:9}{:>width$}{:>width$}", "", "before", "after")) + "\n";
        for Measure { name, before, after, change } in measures {
            let change = if change.is_empty() { change } else { paint(FAINT, format!("{change:>8}")) };
            text += &format!("{name:9}{before:>width$}{after:>width$}{change}\n");
        }
        text += &self.busiest_lines(width, sources);
        let style = if self.behaves_the_same() == Some(true) { GOOD } else { BAD };
        text += &self.verdict().map(|verdict| format!("\n{}\n", paint(style, verdict))).unwrap_or_default();
        text + &self.own_fault.as_ref().map(|fault| format!("\n{}", fault.text())).unwrap_or_default()
    }

    /// The user's lines on which this build executes the most.
    fn busiest_lines(&self, width: usize, sources: &Sources) -> String {
        let mut lines: Vec<_> =
            self.after.by_line.iter().filter(|((file, _), _)| !sources.file(*file).is_library).collect();
        lines.sort_by_key(|&(_, count)| Reverse(count));
        let row = |&(&(file, line), &after): &(&(FileId, u32), &u64)| {
            let [before, after] = [self.before.by_line.get(&(file, line)).copied().unwrap_or(0), after].map(grouped);
            let text = harmless(sources.file(file).line_text(line).trim());
            format!("line {line:<4}{before:>width$}{after:>width$}  {}\n", paint(FAINT, format!("{text:.70}")))
        };
        let rows: String = lines.iter().take(BUSIEST).map(row).collect();
        if rows.is_empty() { rows } else { format!("\n{}\n{rows}", paint(HEADING, "busiest lines")) }
    }

    pub fn json(&self) -> Value {
        let mut object = json!({"before": self.before.json(), "after": self.after.json()});
        if let Some([before, after]) = self.executions() {
            object["same_behaviour"] = json!(self.behaves_the_same());
            object["program_fault"] = json!(self.own_fault.as_ref().map(|fault| &fault.0));
            object["first_difference"] = json!(
                first_difference(&before.output, &after.output)
                    .map(|(line, [before, after])| json!({"line": line, "before": before, "after": after}))
            );
        }
        object
    }
}

impl Side {
    pub fn new(program: &Program, execution: Option<Execution>, sources: &Sources) -> Side {
        let quads = program.live_routines().map(|(_, routine)| routine.size()).sum();
        let counts = execution.as_ref().map_or(&[][..], |execution| &execution.counts);
        Side { quads, by_line: by_line(program, counts, sources), execution }
    }

    fn json(&self) -> Value {
        let Some(execution) = &self.execution else { return json!({"quads": self.quads}) };
        let counts = COUNTER_NAMES.iter().zip(&execution.counts).map(|(&name, &count)| (name.into(), count.into()));
        json!({
            "quads": self.quads,
            "executed": Some(counts.collect::<Map<_, _>>()).filter(|counts| !counts.is_empty()),
            "exit_status": execution.status,
            "seconds": execution.time.as_secs_f64(),
        })
    }
}

/// Whether two runs behaved the same, and if not where they parted.
pub(super) fn verdict([before, after]: [&Execution; 2]) -> String {
    if let Some((number, lines)) = first_difference(&before.output, &after.output) {
        let [before, after] = lines.map(|line| line.map_or("(no more output)".into(), |it| format!("{it:.200}")));
        format!("The output differs at line {number}:\n  before: {before}\n  after:  {after}")
    } else if before.status != after.status {
        format!("The exit status differs: {} before, {} after.", before.status, after.status)
    } else {
        format!("Both builds print the same and exit with {}.", after.status)
    }
}

/// Counts a block's quads each time that it is entered, even if the program ends halfway through it.
fn by_line(program: &Program, counts: &[u64], sources: &Sources) -> BTreeMap<(FileId, u32), u64> {
    let table = CounterTable::new(program);
    let mut lines = BTreeMap::new();
    for (id, routine) in program.live_routines() {
        for &block in &routine.order {
            let Some(&entries @ 1..) = counts.get(table.index(id, block)) else { continue };
            let block = &routine.blocks[block];
            let exit =
                Some(block.exit_span).filter(|_| matches!(block.exit, Exit::Branch { .. } | Exit::Switch { .. }));
            for span in block.quads.iter().map(|quad| quad.span).chain(exit) {
                if let Some(file) = sources.file_of(span) {
                    *lines.entry((file, sources.line(span))).or_default() += entries;
                }
            }
        }
    }
    lines
}

fn milliseconds(execution: &Execution) -> f64 {
    execution.time.as_secs_f64() * 1e3
}

/// The number of the first line that differs, and that line on each side that has it.
fn first_difference(before: &[u8], after: &[u8]) -> Option<(usize, [Option<String>; 2])> {
    let mut sides = [before, after].map(|output| output.split_inclusive(|&byte| byte == b'\n'));
    let pairs = std::iter::from_fn(|| Some(sides.each_mut().map(Iterator::next)).filter(|pair| *pair != [None, None]));
    let (number, pair) = (1..).zip(pairs).find(|(_, [before, after])| before != after)?;
    Some((number, pair.map(|line| line.map(|it| harmless(String::from_utf8_lossy(it).trim_end_matches('\n'))))))
}

fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// Only what vanishes falls by 100%.
fn percent(before: f64, after: f64) -> String {
    let least = if after > 0.0 { -99.0 } else { -100.0 };
    if before == after || before == 0.0 {
        String::new()
    } else {
        format!("{:+.0}%", (100.0 * after / before - 100.0).max(least))
    }
}
