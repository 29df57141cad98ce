//! Picks the findings that the evidence proves, once a run is over.

use std::cell::LazyCell;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::Run;
use crate::analysis::pointers::evidence::{Edge, Occasion, Outcome};
use crate::analysis::pointers::findings::Finding;
use crate::source::Code;

impl Run<'_> {
    pub fn certain_findings(mut self) -> Vec<Finding> {
        let mut findings = std::mem::take(&mut self.findings);
        let mut outcomes = FxHashMap::<_, Vec<Outcome>>::default();
        for Finding { warning, causes, .. } in &findings {
            outcomes.entry((warning.span, warning.code)).or_default().extend(causes.outcomes());
        }
        let is_also_called_unseen = LazyCell::new(|| self.subject.summaries.reached_from(&self.skipped));
        let is_witness = |code: Code, Edge { routine, target, occasion }: Edge| {
            // That a loop runs twice is assumed only where no count that the run has missed could make it right.
            let is_about_life =
                matches!(code, Code::PointerFreed | Code::PointerTwice | Code::PointerLeak | Code::PointerDangling);
            let is_seen_in_full = if self.is_given_up() {
                routine == self.root && self.subject.shape(routine).flow.loops.depth(target) == 0
            } else {
                routine == self.root || !is_also_called_unseen[routine.index()]
            };
            is_seen_in_full && (occasion != Occasion::SecondIteration || is_about_life)
        };
        outcomes.retain(|&(_, code), outcomes| {
            outcomes.sort_unstable();
            outcomes.dedup();
            self.evidence.proves(outcomes, |edge| is_witness(code, edge))
        });
        findings.retain(|it| {
            self.subject.sources.is_users(it.warning.span)
                && outcomes.remove(&(it.warning.span, it.warning.code)).is_some()
        });

        // One mistake has one warning: its first use, and no leak that comes of it.
        let has_faults = findings
            .iter()
            .any(|it| matches!(it.warning.code, Code::PointerFreed | Code::PointerTwice | Code::PointerDangling));
        let (mut origins, mut told) = (FxHashSet::default(), FxHashSet::default());
        findings.retain(|Finding { warning, origin, .. }| match warning.code {
            Code::PointerLeak => !has_faults,
            _ => told.contains(&warning.span) || origins.insert(*origin) && told.insert(warning.span),
        });
        findings
    }
}
