//! What `bisect` found.

use serde_json::{Value, json};

use super::diff::{Diff, Layout};
use super::execution::{Execution, OwnFault, verdict};
use super::explain;
use super::listing::Listing;
use super::style::{BAD, GOOD, HEADING, counted, harmless, paint};
use crate::ir::Program;
use crate::passes::Remark;
use crate::source::Sources;

pub enum Finding {
    /// The program does the same after all its transformations.
    Nothing {
        total: usize,
    },
    /// Cranelift's optimizer changes what it does. The runs are without and with that.
    BackEnd {
        executions: Box<[Execution; 2]>,
    },
    Transformation(Box<Culprit>),
}

pub struct Culprit {
    /// Counted from 1.
    pub number: usize,
    pub total: usize,
    pub remark: Remark,
    /// Just before and just after it.
    pub programs: [Program; 2],
    pub executions: [Execution; 2],
}

fn advice(fault: Option<&OwnFault>, flag: &str) -> String {
    if fault.is_some() {
        return "Mend the program's fault first: any transformation may show it.\n".into();
    }
    format!(
        "If the program reads a variable before setting it, the fault is its own: `--checks all` does not find that, \
         and found nothing else.\nOtherwise this is a bug in pasq, and `{flag}` avoids it.\n"
    )
}

impl Finding {
    pub fn text(&self, fault: Option<&OwnFault>, sources: &Sources) -> String {
        fault.map(|fault| fault.text() + "\n").unwrap_or_default() + &self.description(fault, sources)
    }

    fn description(&self, fault: Option<&OwnFault>, sources: &Sources) -> String {
        match self {
            Finding::Nothing { total } => {
                let text = format!("The program behaves the same after {}.", counted(*total, "transformation"));
                paint(GOOD, text) + "\n"
            }
            Finding::BackEnd { executions } => {
                let heading = paint(HEADING, "Cranelift's optimizer changes the program's behaviour.");
                let verdict = paint(BAD, verdict(executions.each_ref()));
                format!("{heading}\n\n{verdict}\n\n{}", advice(fault, "--backend-opt none"))
            }
            Finding::Transformation(culprit) => culprit.text(fault, sources),
        }
    }

    pub fn json(&self, fault: Option<&OwnFault>, sources: &Sources) -> Value {
        let fault = fault.map(|fault| &fault.0);
        let Finding::Transformation(culprit) = self else {
            let is_same = matches!(self, Finding::Nothing { .. });
            return json!({"same_behaviour": is_same, "transformation": null, "program_fault": fault});
        };
        let remarks = std::slice::from_ref(&culprit.remark);
        let mut transformation = explain::json(remarks, &culprit.programs[0], sources)[0].take();
        transformation["number"] = culprit.number.into();
        transformation["routines"] = culprit.with_diff(sources, |diff| diff.json()).into();
        json!({"same_behaviour": false, "transformation": transformation, "program_fault": fault})
    }
}

impl Culprit {
    fn text(&self, fault: Option<&OwnFault>, sources: &Sources) -> String {
        let Culprit { number, total, remark: Remark { pass, span, message, .. }, .. } = self;
        let heading = paint(HEADING, format!("Transformation {number} of {total} changes the program's behaviour."));
        let place = sources.locate(*span).map(|at| format!("{}:{}: ", at.path.display(), at.line)).unwrap_or_default();
        let remark = harmless(&format!("{place}{pass}: {message}"));
        let changes = self.with_diff(sources, |diff| diff.changes());
        let verdict = paint(BAD, verdict(self.executions.each_ref()));
        format!("{heading}\n{remark}\n\n{changes}{verdict}\n\n{}", advice(fault, &format!("--disable {pass}")))
    }

    fn with_diff<T>(&self, sources: &Sources, show: impl FnOnce(Diff) -> T) -> T {
        let [before, after] = self.programs.each_ref().map(Listing::of_quads);
        let layout = Layout { side_by_side: false, context: 3, shows_library: true, renumbers: false };
        show(Diff::new(&before, &after, sources, layout))
    }
}
