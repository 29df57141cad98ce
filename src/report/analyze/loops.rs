//! Natural loops, and their induction variables as triples.

use std::collections::BTreeSet;

use serde_json::json;

use super::output::{Dot, Findings, Table, listed};
use super::subject::{Scope, Subject};
use crate::analysis::alias::{Oracle, RoutineOracle};
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::dataflow::places::Place;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::fresh::FreshCells;
use crate::analysis::loops::induction::Induction;
use crate::analysis::program::outline::Outline;
use crate::analysis::values::polynomial::Polynomial;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BlockId, Quad};

/// The loops in the order of their headers; with a focus, those around it.
pub(super) fn shown<'a>(scope: &Scope, flow: &'a Flow) -> Vec<&'a Loop> {
    let is_in_focus = |found: &&Loop| {
        let holds = |line| scope.lines(&found.blocks).is_some_and(|(first, last)| (first..=last).contains(&line));
        scope.subject.focus.is_none_or(|(line, ..)| holds(line))
    };
    let mut loops: Vec<&Loop> = flow.loops.inner_first().filter(is_in_focus).collect();
    loops.sort_by_key(|found| (scope.lines(&found.blocks).map(|lines| lines.0), found.depth));
    loops
}

pub fn loops(subject: &Subject) -> Findings {
    let (mut tables, mut json, mut dot) = (Vec::new(), Vec::new(), Dot::default());
    let oracle = Oracle::new(subject.program, subject.level);
    for id in subject.routines() {
        let scope = subject.inside(id);
        let flow = Flow::new(scope.routine);
        let liveness = Liveness::new(scope.routine, &flow.cfg);
        let labels = |blocks: &[BlockId]| blocks.iter().map(|&block| scope.names.label(block)).collect::<Vec<_>>();
        let heading = ["header", "lines", "depth", "blocks", "back edges from", "exits to", "own cells on lines"];
        let mut table = Table::new(format!("{}: loops", scope.name), &heading);
        for found in shown(&scope, &flow) {
            let mut exits: Vec<BlockId> = found.exits.iter().map(|&(_, to)| to).collect();
            exits.sort_unstable();
            exits.dedup();
            let (header, blocks, latches) =
                (scope.names.label(found.header), labels(&found.blocks), labels(&found.latches));
            let own_cells =
                own_cell_lines(&scope, &Body::new(scope.routine, &flow, found), &liveness, &oracle.routine(id));
            let (lines, depth) = (scope.lines_text(&found.blocks), found.depth.to_string());
            table.row([
                header.into(),
                lines,
                depth,
                listed(&blocks),
                listed(&latches),
                listed(labels(&exits)),
                listed(own_cells.iter().map(u32::to_string)),
            ]);
            json.push(json!({
                "routine": scope.name, "header": header, "lines": scope.lines(&found.blocks), "depth": found.depth,
                "blocks": blocks, "latches": latches, "exits": labels(&exits), "own_cells": own_cells,
            }));
        }
        tables.push(table);
        tables.extend(subject.focus.is_none().then(|| dominators(&scope, &flow)).filter(|_| !flow.loops.is_empty()));
        scope.draw(&mut dot, &flow.cfg, |block| format!("loop depth {}", flow.loops.depth(block)));
    }
    Findings::new(tables, json, Some(dot))
}

/// The lines with an access that touches only cells allocated on its own iteration, which no other iteration shares.
fn own_cell_lines(scope: &Scope, body: &Body, liveness: &Liveness, oracle: &RoutineOracle) -> BTreeSet<u32> {
    let fresh = FreshCells::new(scope.routine, body, liveness, oracle);
    let is_own = |quad: &&Quad| quad.read().or(quad.written()).is_some_and(|access| fresh.contain(access.address));
    let accesses = loop_quads(scope.routine, body.of).map(|(_, quad)| quad).filter(is_own);
    accesses.filter(|quad| !quad.span.is_none()).map(|quad| scope.subject.sources.line(quad.span)).collect()
}

fn dominators(scope: &Scope, flow: &Flow) -> Table {
    let mut table = Table::new(format!("{}: blocks", scope.name), &["block", "lines", "next", "immediate dominator"]);
    let label = |block| scope.names.label(block);
    for block in scope.blocks(&flow.cfg) {
        let next = listed(flow.cfg.successors(block).iter().copied().map(label));
        table.row([
            label(block).into(),
            scope.lines_text(&[block]),
            next,
            listed(flow.dominators.parent(block).map(label)),
        ]);
    }
    table
}

pub fn induction(subject: &Subject) -> Findings {
    let outline = Outline::new(subject.program);
    let (mut tables, mut json) = (Vec::new(), Vec::new());
    for id in subject.routines() {
        let scope = subject.inside(id);
        let flow = Flow::new(scope.routine);
        let ranges = Ranges::new(scope.routine, &flow, &outline);
        let text = |value: &Polynomial| value.show(|operand| scope.names.operand(operand));
        let value = |value: &Polynomial| value.as_constant().map_or_else(|| json!(text(value)), |number| json!(number));
        for found in shown(&scope, &flow) {
            let title = format!("{}: the loop on lines {}", scope.name, scope.lines_text(&found.blocks));
            let mut table = Table::new(title, &["variable", "triple", "step"]);
            let body = Body::new(scope.routine, &flow, found);
            let induction = Induction::new(scope.routine, &body, &ranges);
            for triple in induction.triples(scope.routine) {
                let is_quads = subject.declarations.is_none();
                let temporary = is_quads.then(|| scope.names.var(triple.var).to_owned());
                let Some(variable) = scope.place_name(Place::Var(triple.var)).or(temporary) else { continue };
                let Some((_, step, _)) = induction.basics().find(|basic| basic.0 == triple.basic) else { continue };
                let (basic, step) = (scope.names.var(triple.basic), step.times(&triple.factor));
                json.push(json!({
                    "routine": scope.name, "header": scope.names.label(found.header), "lines": scope.lines(&found.blocks),
                    "variable": variable, "basic": basic, "factor": value(&triple.factor),
                    "offset": value(&triple.offset), "step": value(&step),
                }));
                table.row([
                    variable,
                    format!("({basic}, {}, {})", text(&triple.factor), text(&triple.offset)),
                    text(&step),
                ]);
            }
            tables.push(table);
        }
    }
    Findings::new(tables, json, None)
}
