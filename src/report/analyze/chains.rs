//! Use-definition and definition-use chains.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::data_flow::{Definitions, Item};
use super::output::{Findings, Table, listed};
use super::subject::{Scope, Subject};
use crate::analysis::alias::Oracle;
use crate::analysis::dataflow::chains::Chains;
use crate::analysis::dataflow::places::Places;
use crate::analysis::dataflow::reaching::Reaching;
use crate::analysis::graph::cfg::{Cfg, Point};

pub fn chains(subject: &Subject) -> Findings {
    let oracle = Oracle::new(subject.program, subject.level);
    let (mut tables, mut uses, mut definitions) = (Vec::new(), Vec::new(), Vec::new());
    for id in subject.routines() {
        let (scope, oracle) = (subject.inside(id), oracle.routine(id));
        let (cfg, places) = (Cfg::new(scope.routine), Places::with_memory(subject.program, id, &oracle));
        let reaching = Reaching::new(scope.routine, &cfg, &places);
        let chains = Chains::new(scope.routine, &cfg, &places, &reaching);
        let numbered = Definitions::new(&scope, &reaching);
        tables.push(by_definition(&scope, &chains, &reaching, &numbered, &mut definitions));
        tables.push(by_use(&scope, &chains, &numbered, &mut uses));
    }
    let findings = Findings::new(tables, json!({"definitions": definitions, "uses": uses}), None);
    Findings { notes: oracle.fallbacks(), ..findings }
}

fn is_in_focus(scope: &Scope, point: Point) -> bool {
    scope.subject.focus.is_none_or(|(line, ..)| scope.line(point) == line)
}

fn by_definition(
    scope: &Scope,
    chains: &Chains,
    reaching: &Reaching,
    numbered: &Definitions,
    json: &mut Vec<Value>,
) -> Table {
    let heading = ["id", "line", "variable", "statement", "used on lines"];
    let mut table = Table::new(format!("{}: definition-use chains", scope.name), &heading);
    for &number in numbered.shown.iter().filter(|&&it| is_in_focus(scope, reaching.definitions()[it].point)) {
        let lines: BTreeSet<u32> = chains.reached[number].iter().map(|&it| scope.line(chains.uses[it].point)).collect();
        table.row([numbered.cells(number), vec![listed(&lines)]].concat());
        json.extend(numbered.item(number).map(|Item { json: mut definition, .. }| {
            (definition["routine"], definition["uses"]) = (scope.name.into(), json!(lines));
            definition
        }));
    }
    table
}

fn by_use(scope: &Scope, chains: &Chains, numbered: &Definitions, json: &mut Vec<Value>) -> Table {
    let heading = ["line", "variable", "statement", "reached by"];
    let mut table = Table::new(format!("{}: use-definition chains", scope.name), &heading);
    let mut seen = BTreeSet::new();
    for used in chains.uses.iter().filter(|used| is_in_focus(scope, used.point)) {
        let (line, statement) = (scope.line(used.point), scope.statement(used.point));
        let is_new = seen.insert((line, used.place, statement.clone(), &used.definitions));
        let Some(variable) = scope.place_name(used.place).filter(|_| is_new) else { continue };
        let (ids, definitions): (Vec<String>, Vec<Value>) =
            used.definitions.iter().filter_map(|&number| numbered.item(number)).map(|it| (it.text, it.json)).unzip();
        json.push(json!({"routine": scope.name, "line": line, "variable": variable, "definitions": definitions}));
        table.row([line.to_string(), variable, statement, listed(ids)]);
    }
    table
}
