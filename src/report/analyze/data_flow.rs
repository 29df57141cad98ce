//! Reaching definitions, available expressions, reaching copies and live variables: at both ends of each block, or
//! before one statement.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::output::{Dot, Findings, Table, listed};
use super::speller::Speller;
use super::subject::{Scope, Subject};
use crate::analysis::alias::Oracle;
use crate::analysis::alias::formulas::{Formulas, Offers};
use crate::analysis::dataflow::copies::{CopyPair, ReachingCopies};
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::dataflow::places::{Certainty, Place, Places};
use crate::analysis::dataflow::reaching::Reaching;
use crate::analysis::graph::cfg::{Cfg, Point};

/// One fact, as a table and as JSON show it.
pub struct Item {
    pub text: String,
    pub json: Value,
}

impl From<String> for Item {
    fn from(text: String) -> Item {
        Item { json: text.as_str().into(), text }
    }
}

/// Gathers the facts of one routine after another.
#[derive(Default)]
struct Collector {
    tables: Vec<Table>,
    json: Vec<Value>,
    dot: Dot,
}

impl Collector {
    /// `before` gives the facts just before a point.
    fn add(&mut self, scope: &Scope, cfg: &Cfg, what: &str, before: impl Fn(Point) -> Vec<Item>) {
        let text = |items: &[Item]| listed(items.iter().map(|item| &item.text));
        let values = |items: Vec<Item>| items.into_iter().map(|item| item.json).collect::<Vec<_>>();
        let ends = |block| (before(Point { block, index: 0 }), before(Point::exit_of(scope.routine, block)));
        scope.draw(&mut self.dot, cfg, |block| {
            let (entering, leaving) = ends(block);
            format!("in: {}\nout: {}", text(&entering), text(&leaving))
        });
        if let Some((line, _, point)) = scope.subject.focus {
            let mut table = Table::new(format!("{}, before line {line}", scope.name), &[what]);
            table.row([text(&before(point))]);
            self.tables.push(table);
            return self.json.extend(values(before(point)));
        }
        let mut table = Table::new(format!("{}: {what}", scope.name), &["block", "lines", "next", "in", "out"]);
        for block in scope.blocks(cfg) {
            let ((entering, leaving), label) = (ends(block), scope.names.label(block));
            let next: Vec<&str> = cfg.successors(block).iter().map(|&next| scope.names.label(next)).collect();
            table.row([label.into(), scope.lines_text(&[block]), listed(&next), text(&entering), text(&leaving)]);
            self.json.push(json!({
                "routine": scope.name, "block": label, "lines": scope.lines(&[block]), "next": next,
                "in": values(entering), "out": values(leaving),
            }));
        }
        self.tables.push(table);
    }
}

fn collect(subject: &Subject, mut add: impl FnMut(&mut Collector, &Scope, &Cfg)) -> Findings {
    let mut collector = Collector::default();
    for id in subject.routines() {
        let scope = subject.inside(id);
        add(&mut collector, &scope, &Cfg::new(scope.routine));
    }
    Findings::new(collector.tables, collector.json, Some(collector.dot))
}

/// The definitions of the user's variables, numbered `d1`, `d2` and so on.
pub struct Definitions<'a> {
    scope: &'a Scope<'a>,
    reaching: &'a Reaching<'a>,
    /// Positions in [`Reaching::definitions`], in order.
    pub shown: Vec<usize>,
}

impl<'a> Definitions<'a> {
    pub fn new(scope: &'a Scope<'a>, reaching: &'a Reaching<'a>) -> Definitions<'a> {
        let all = reaching.definitions();
        let shown = (0..all.len()).filter(|&number| scope.place_name(all[number].place).is_some()).collect();
        Definitions { scope, reaching, shown }
    }

    pub fn item(&self, number: usize) -> Option<Item> {
        let text = format!("d{}", self.shown.binary_search(&number).ok()? + 1);
        let definition = self.reaching.definitions()[number];
        let json = json!({
            "id": text, "variable": self.scope.place_name(definition.place), "line": self.scope.line(definition.point),
            "must": definition.certainty == Certainty::Must,
        });
        Some(Item { text, json })
    }

    /// The cells under `definition`, `line`, `variable` and `statement`.
    pub fn cells(&self, number: usize) -> Vec<String> {
        let definition = self.reaching.definitions()[number];
        let name = self.scope.place_name(definition.place).unwrap_or_default();
        let variable = if definition.certainty == Certainty::Must { name } else { format!("{name} (may)") };
        let id = self.item(number).map(|item| item.text).unwrap_or_default();
        vec![id, self.scope.line(definition.point).to_string(), variable, self.scope.statement(definition.point)]
    }
}

pub fn reaching(subject: &Subject) -> Findings {
    let oracle = Oracle::new(subject.program, subject.level);
    let findings = collect(subject, |collector, scope, cfg| {
        let oracle = oracle.routine(scope.id);
        let reaching = Reaching::new(scope.routine, cfg, &Places::with_memory(subject.program, scope.id, &oracle));
        let definitions = Definitions::new(scope, &reaching);
        let mut table = Table::new(format!("{}: definitions", scope.name), &["id", "line", "variable", "statement"]);
        definitions.shown.iter().for_each(|&number| table.row(definitions.cells(number)));
        collector.tables.push(table);
        let places: BTreeSet<Place> = definitions.shown.iter().map(|&it| reaching.definitions()[it].place).collect();
        collector.add(scope, cfg, "reaching definitions", |point| {
            let numbers: BTreeSet<usize> = places.iter().flat_map(|&it| reaching.of_place_at(it, point)).collect();
            numbers.into_iter().filter_map(|number| definitions.item(number)).collect()
        });
    });
    Findings { notes: oracle.fallbacks(), ..findings }
}

pub fn live(subject: &Subject) -> Findings {
    let oracle = Oracle::new(subject.program, subject.level);
    let findings = collect(subject, |collector, scope, cfg| {
        let oracle = oracle.routine(scope.id);
        let places = Places::with_memory(subject.program, scope.id, &oracle);
        let liveness = Liveness::of(scope.routine, cfg, &places);
        collector.add(scope, cfg, "live variables", |point| {
            let block = &scope.routine.blocks[point.block];
            let mut live: BTreeSet<Place> = liveness.at_exit(point.block).collect();
            places.for_each_exit_use(block, |place| _ = live.insert(place));
            for quad in block.quads[point.index..].iter().rev() {
                places.for_each_def(quad, |place, certainty| _ = certainty == Certainty::Must && live.remove(&place));
                places.for_each_use(quad, |place| _ = live.insert(place));
            }
            let names: BTreeSet<String> = live.into_iter().filter_map(|place| scope.place_name(place)).collect();
            names.into_iter().map(Item::from).collect()
        });
    });
    Findings { notes: oracle.fallbacks(), ..findings }
}

pub fn copies(subject: &Subject) -> Findings {
    collect(subject, |collector, scope, cfg| {
        let copies = ReachingCopies::new(scope.routine, cfg);
        let name = |var| scope.place_name(Place::Var(var));
        let text = |CopyPair { dst, src }| Some(format!("{} := {}", name(dst)?, name(src)?));
        collector.add(scope, cfg, "reaching copies", |point| {
            let mut facts = copies.at_entry(point.block).to_vec();
            scope.routine.blocks[point.block].quads[..point.index]
                .iter()
                .for_each(|it| copies.step(&it.op, &mut facts));
            copies.listed(&facts).into_iter().filter_map(text).map(Item::from).collect()
        });
    })
}

pub fn available(subject: &Subject) -> Findings {
    let oracle = Oracle::new(subject.program, subject.level);
    let mut offers = Offers::default();
    let findings = collect(subject, |collector, scope, cfg| {
        let formulas = Formulas::new(subject.program, scope.id, &oracle, &mut offers);
        let speller = Speller { scope, formulas: &formulas };
        collector.add(scope, cfg, "available expressions", |point| {
            let shown = formulas.at(point).into_iter().filter(|entry| speller.is_shown(entry));
            let mut seen = BTreeSet::new();
            let texts = shown.filter_map(|entry| speller.text(&entry.formula));
            texts.filter(|text| seen.insert(text.clone())).map(Item::from).collect()
        });
    });
    Findings { notes: oracle.fallbacks(), ..findings }
}
