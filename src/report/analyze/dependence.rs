//! For each loop, whether its iterations are independent, on what condition, or what keeps them in order.

use serde_json::{Value, json};

use super::loops::shown;
use super::output::{Findings, Table, listed};
use super::subject::{Scope, Subject};
use crate::analysis::alias::Oracle;
use crate::analysis::dataflow::places::Place;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_span};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{Independence, Obstacle, Role, Setting, Tests, plain_obstacle};
use crate::analysis::loops::induction::Induction;
use crate::analysis::program::outline::Outline;
use crate::ir::BinaryOp;

pub fn dependence(subject: &Subject) -> Findings {
    let (outline, oracle) = (Outline::new(subject.program), Oracle::new(subject.program, subject.level));
    let (mut tables, mut json) = (Vec::new(), Vec::new());
    for id in subject.routines() {
        let scope = subject.inside(id);
        let (flow, oracle) = (Flow::new(scope.routine), oracle.routine(id));
        let setting = Setting::new(scope.routine, &flow, &oracle, &outline);
        let mut table = Table::new(format!("{}: loops", scope.name), &["line", "depth", "variables", "iterations"]);
        for found in shown(&scope, &flow) {
            let line = subject.sources.line(loop_span(scope.routine, found));
            let verdict = match independence(&setting, found) {
                Ok(independence) => Verdict::independent(&scope, &independence),
                Err(obstacle) => {
                    let reason = Some(obstacle.describe(scope.routine, &oracle, subject.sources));
                    Verdict { reason, tests: Vec::new(), variables: Vec::new() }
                }
            };
            let variables = listed(verdict.variables.iter().map(|(name, role)| format!("{name}: {role}")));
            table.row([line.to_string(), found.depth.to_string(), variables, verdict.text()]);
            for test in &verdict.tests {
                table.row([String::new(), String::new(), String::new(), format!("  {test}")]);
            }
            let variables = verdict.variables.iter().map(|(name, role)| json!({"name": name, "role": role}));
            json.push(json!({
                "routine": scope.name, "line": line, "lines": scope.lines(&found.blocks), "depth": found.depth,
                "independent": verdict.reason.is_none(), "reason": verdict.reason, "tests": verdict.tests,
                "variables": variables.collect::<Value>(),
            }));
        }
        tables.push(table);
    }
    Findings { notes: oracle.fallbacks(), ..Findings::new(tables, json, None) }
}

fn independence(setting: &Setting, of: &Loop) -> Result<Independence, Obstacle> {
    plain_obstacle(setting.routine, of, setting.outline).map_or(Ok(()), Err)?;
    let body = Body::new(setting.routine, setting.flow, of);
    Independence::new(setting, &Induction::new(setting.routine, &body, &setting.ranges))
}

struct Verdict {
    /// `None` if the iterations are independent whenever all the tests hold.
    reason: Option<String>,
    tests: Vec<String>,
    variables: Vec<(String, &'static str)>,
}

impl Verdict {
    fn independent(scope: &Scope, Independence { scalars, tests, .. }: &Independence) -> Verdict {
        let tests = conditions(scope, tests);
        let variables = scalars.iter().filter_map(|it| Some((scope.place_name(Place::Var(it.var))?, role(&it.role))));
        Verdict { reason: None, tests, variables: variables.collect() }
    }

    fn text(&self) -> String {
        match (&self.reason, &self.tests[..]) {
            (Some(reason), _) => format!("in order: {reason}"),
            (None, []) => "independent".into(),
            (None, _) => "independent if a test on entry finds that".into(),
        }
    }
}

fn role(role: &Role) -> &'static str {
    match role {
        Role::Induction { .. } => "induction",
        Role::Private | Role::SameAs(_) => "private",
        Role::Kept { .. } => "last",
        Role::Reduction { op: BinaryOp::Add, .. } => "sum",
        Role::Reduction { op: BinaryOp::Mul, .. } => "product",
        Role::Reduction { op: BinaryOp::Min, .. } => "minimum",
        Role::Reduction { op: BinaryOp::Max, .. } => "maximum",
        Role::Reduction { .. } => "bitwise",
        Role::Carried { .. } => "carried",
    }
}

/// What each test on entry is to find out, once for accesses that the source writes alike.
fn conditions(scope: &Scope, tests: &Tests) -> Vec<String> {
    let mut conditions = Vec::new();
    for pair in &tests.reasons {
        let condition = match pair.map(|point| scope.subject.sources.quote(point.quad(scope.routine).span)) {
            [written, other] if written == other => format!("{written} is another place on each iteration"),
            [written, other] => format!("{written} is never {other} of another iteration"),
        };
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    conditions
}
