//! One set of facts in its three forms.

use std::fmt::Write;

use serde_json::Value;

/// A longer cell does not widen its column.
const WIDEST_COLUMN: usize = 48;

pub struct Findings {
    pub tables: Vec<Table>,
    pub json: Value,
    /// `None` for facts that are no graph.
    pub graph: Option<Dot>,
    /// Where the analysis gave up precision.
    pub notes: Vec<String>,
}

impl Findings {
    pub fn new(tables: Vec<Table>, json: impl Into<Value>, graph: Option<Dot>) -> Findings {
        Findings { tables, json: json.into(), graph, notes: Vec::new() }
    }

    pub fn text(&self) -> String {
        let shown: Vec<String> = self.tables.iter().filter(|it| !it.rows.is_empty()).map(Table::text).collect();
        if shown.is_empty() { "nothing found\n".into() } else { shown.join("\n") }
    }
}

pub struct Table {
    title: String,
    heading: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: impl Into<String>, heading: &[&str]) -> Table {
        Table { title: title.into(), heading: heading.iter().map(|&it| it.into()).collect(), rows: Vec::new() }
    }

    pub fn row(&mut self, cells: impl Into<Vec<String>>) {
        self.rows.push(cells.into());
    }

    fn text(&self) -> String {
        let rows = || std::iter::once(&self.heading).chain(&self.rows);
        let width = |column: usize| {
            rows().map(|row| row[column].chars().count()).filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.heading.len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let padded: String = row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect();
            format!("{}\n", padded.trim_end())
        };
        format!("{}\n{}", self.title, rows().map(line).collect::<String>())
    }
}

/// The items between commas, or a dash for none.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "-".into() } else { items.join(", ") }
}

/// A directed graph for Graphviz.
#[derive(Default)]
pub struct Dot {
    statements: String,
}

impl Dot {
    pub fn node(&mut self, name: &str, label: &str) {
        self.add(format_args!("{} [label={}]", quoted(name), quoted(label)));
    }

    pub fn edge(&mut self, from: &str, to: &str, is_dashed: bool) {
        let style = if is_dashed { " [style=dashed]" } else { "" };
        self.add(format_args!("{} -> {}{style}", quoted(from), quoted(to)));
    }

    /// Draws a titled box round what `fill` adds.
    pub fn group(&mut self, title: &str, fill: impl FnOnce(&mut Dot)) {
        let number = self.statements.len();
        self.add(format_args!("subgraph cluster_{number} {{ label={}", quoted(title)));
        fill(self);
        self.add(format_args!("}}"));
    }

    fn add(&mut self, statement: std::fmt::Arguments) {
        writeln!(self.statements, "  {statement}").expect("a string takes any text");
    }

    pub fn text(&self) -> String {
        format!("digraph {{\n  node [shape=box]\n{}}}\n", self.statements)
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}
