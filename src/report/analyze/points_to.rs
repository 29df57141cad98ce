//! What points where: after each block, or before one statement.

use std::collections::BTreeSet;

use serde_json::json;

use super::naming::{Fact, Namer, heap_names};
use super::output::{Dot, Findings, Table};
use super::subject::Subject;
use crate::analysis::alias::Inspection;
use crate::analysis::graph::cfg::{Cfg, Point};
use crate::ir::RoutineId;

/// The facts just before each point, and the analysis's notes. `None` if the level has no facts.
pub fn facts_at(subject: &Subject, points: &[(RoutineId, Point)]) -> Option<(Vec<Vec<Fact>>, Vec<String>)> {
    let mut sorted = points.to_vec();
    sorted.sort_unstable();
    let mut inspection = Inspection::new(subject.program, subject.level, &sorted)?;
    let mut facts = Vec::new();
    for group in points.chunk_by(|a, b| a.0 == b.0) {
        let scope = subject.inside(group[0].0);
        let roots = inspection.roots(scope.id, |object| subject.is_own(object.span));
        let heap_names = heap_names(subject, inspection.objects(scope.id));
        for &(id, point) in group {
            let found = inspection.points_to(id, point, &roots);
            let namer = Namer::new(&scope, inspection.objects(id), &heap_names, &found);
            facts.push(found.iter().filter_map(|fact| namer.fact(fact)).collect());
        }
    }
    Some((facts, inspection.fallbacks()))
}

pub fn points_to(subject: &Subject) -> Option<Findings> {
    let mut places: Vec<(String, Option<(&str, String)>)> = Vec::new();
    let mut points = Vec::new();
    for id in subject.routines() {
        let scope = subject.inside(id);
        let name = subject.routine_name(id).unwrap_or_default();
        if let Some((line, _, point)) = subject.focus {
            places.push((format!("{name}, before line {line}"), None));
            points.push((id, point));
            continue;
        }
        for block in scope.blocks(&Cfg::new(scope.routine)) {
            let label = scope.names.label(block);
            places.push((
                format!("{name}, after {label} (lines {})", scope.lines_text(&[block])),
                Some((name, label.into())),
            ));
            points.push((id, Point::exit_of(scope.routine, block)));
        }
    }
    let (facts, notes) = facts_at(subject, &points)?;
    let (mut tables, mut json, mut dot) = (Vec::new(), Vec::new(), Dot::default());
    for ((title, block), facts) in places.into_iter().zip(facts) {
        draw(&mut dot, &title, &facts);
        tables.push(table(title, &facts));
        json.extend(facts.iter().map(Fact::json).map(|mut fact| {
            if let Some((routine, label)) = &block {
                (fact["routine"], fact["block"]) = (json!(routine), json!(label));
            }
            fact
        }));
    }
    Some(Findings { notes, ..Findings::new(tables, json, Some(dot)) })
}

fn table(title: String, facts: &[Fact]) -> Table {
    let mut table = Table::new(title, &["pointer", "target", "holds", "pointer bytes", "target bytes"]);
    for fact in facts {
        let holds = if fact.is_must { "must" } else { "may" };
        table.row([fact.pointer(), fact.target(), holds.into(), fact.pointer.ranges_text(), fact.target.ranges_text()]);
    }
    table
}

fn draw(dot: &mut Dot, title: &str, facts: &[Fact]) {
    let edges: BTreeSet<(&str, &str, bool)> =
        facts.iter().map(|it| (&*it.pointer.name, &*it.target.name, it.is_must)).collect();
    let nodes: BTreeSet<&str> = edges.iter().flat_map(|edge| [edge.0, edge.1]).collect();
    let node = |name| format!("{title}: {name}");
    dot.group(title, |dot| {
        nodes.into_iter().for_each(|name| dot.node(&node(name), name));
        edges.into_iter().for_each(|(from, to, is_must)| dot.edge(&node(from), &node(to), !is_must));
    });
}
