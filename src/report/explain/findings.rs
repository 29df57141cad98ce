//! Remarks weighed by the work that they concern: the misses in the order of their cost, and a summary of each loop.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::heat::{Authors, Heat, authors};
use super::source_loops::SourceLoops;
use crate::analysis::program::profile::Profile;
use crate::ir::{Program, Role, RoutineId};
use crate::passes::{Miss, Remark, Waste};
use crate::source::{Sources, Span};

/// For the passes that change a loop as a whole: what they have done to it, the greatest gain first.
const TRANSFORMATIONS: &[(&str, &str)] = &[
    ("parallelize", "runs on threads"),
    ("interchange", "interchanged"),
    ("vectorize", "vectorized"),
    ("peel", "made straight code"),
    ("unroll", "unrolled"),
    ("unswitch", "a test moved out"),
];

/// For the passes that change parts of a loop: a noun for such a part, and what has become of it.
const IMPROVEMENTS: &[(&str, &str, &str)] = &[
    ("check-elim", "check", "removed"),
    ("promote", "variable", "kept in a register"),
    ("carry-forward", "element", "handed on"),
    ("licm", "value", "moved out"),
    ("devirtualize", "call", "made direct"),
    ("inline", "call", "inlined"),
    ("stack-allocate", "block", "put on the stack"),
    ("cheap-div", "division", "avoided"),
    ("if-convert", "branch", "removed"),
];

/// A miss that wastes less of its loop's work than this is not what stopped the loop.
const LEAST_SHARE_OF_LOOP: f64 = 0.02;

/// Misses of one kind in one loop, which one change is likely to mend together.
pub struct Finding<'a> {
    /// With their costs, the costliest first.
    pub remarks: Vec<(&'a Remark, f64)>,
    pub miss: Miss,
    pub cost: f64,
    within: Option<usize>,
    /// The compiled routine in which the costliest lies.
    pub host: RoutineId,
}

/// What became of one loop statement.
pub struct LoopSummary {
    /// Of the whole statement.
    pub span: Span,
    pub routine: RoutineId,
    /// Its part of all the program's work, from 0 to 1, without its inner loops and the calls that it makes.
    pub share: f64,
    /// Phrases such as "vectorized" and "2 checks removed", the greatest gain first.
    pub done: Vec<String>,
    /// The one thing that holds it back most.
    pub obstacle: Option<Remark>,
}

pub struct Findings<'a> {
    pub(super) heat: Heat,
    pub(super) authors: Authors,
    pub(super) statements: SourceLoops,
    /// The costliest first.
    pub(super) misses: Vec<Finding<'a>>,
    /// In the order of the text.
    pub loops: Vec<LoopSummary>,
}

impl<'a> Findings<'a> {
    /// `remarks` are all those of the run of the optimizer that made `optimized` from `written`, not yet settled.
    pub fn new(
        written: &Program,
        optimized: &Program,
        profile: &Profile,
        remarks: &'a [Remark],
        sources: &Sources,
    ) -> Findings<'a> {
        let loops = SourceLoops::new(written, sources);
        let authors = authors(written);
        let heat = Heat::new(optimized, profile, &loops, &authors, sources);
        let owner = |remark: &Remark| loops.of_remark(optimized, remark);
        let mut by_loop = vec![Vec::new(); loops.0.len()];
        for remark in remarks.iter().filter(|remark| remark.role != Role::Implied) {
            owner(remark).into_iter().for_each(|index| by_loop[index].push(remark));
        }
        // The body of a swapped nest runs in the loop that was the outer one.
        let swapped = loops.swapped(remarks);
        for index in (0..loops.0.len()).filter(|&index| loops.is_spare(index, &swapped)) {
            by_loop[index] = loops.0[index].parent.map(|parent| by_loop[parent].clone()).unwrap_or_default();
        }
        let misses = misses(remarks, &heat, &loops, owner, &by_loop);
        let mut worst = FxHashMap::default();
        misses.iter().rev().for_each(|finding| _ = worst.insert(finding.within, finding));
        let summary = |(index, remarks): (usize, &Vec<&Remark>)| {
            let work = heat.of_loops[index];
            let worst = worst.get(&Some(index)).filter(|finding| finding.cost >= LEAST_SHARE_OF_LOOP * work);
            LoopSummary {
                span: loops.0[index].span,
                routine: loops.0[index].routine,
                share: work / heat.total.max(f64::MIN_POSITIVE),
                done: achievements(remarks),
                obstacle: worst.map(|finding| finding.remarks[0].0).or_else(|| refusal(remarks)).cloned(),
            }
        };
        let summaries = by_loop.iter().enumerate().map(summary).collect();
        Findings { heat, authors, statements: loops, misses, loops: summaries }
    }
}

/// For each loop statement of the program, in the order of the text. It runs nothing: heat is guessed.
pub fn loop_summaries(
    written: &Program,
    optimized: &Program,
    remarks: &[Remark],
    sources: &Sources,
) -> Vec<LoopSummary> {
    Findings::new(written, optimized, &Profile::estimated(optimized, written), remarks, sources).loops
}

fn has_applied(remarks: &[&Remark], pass: &str) -> bool {
    remarks.iter().any(|remark| remark.applied && remark.pass == pass)
}

fn misses<'a>(
    remarks: &'a [Remark],
    heat: &Heat,
    loops: &SourceLoops,
    owner: impl Fn(&Remark) -> Option<usize>,
    by_loop: &[Vec<&Remark>],
) -> Vec<Finding<'a>> {
    let mut groups: BTreeMap<_, Vec<(&Remark, f64, RoutineId)>> = BTreeMap::new();
    let mut counted = FxHashSet::default();
    for (remark, miss) in remarks.iter().filter_map(|remark| Some((remark, remark.miss?))) {
        let within = owner(remark);
        let is_per_copy = matches!(miss.waste, Waste::Access | Waste::Check | Waste::Division);
        let copy = is_per_copy.then_some((remark.routine, remark.inlined));
        let is_done_elsewhere =
            miss.waste == Waste::Iterations && within.is_some_and(|index| has_applied(&by_loop[index], remark.pass));
        let (cost, host) = heat.cost(remark, miss.waste, loops);
        if cost > 0.0 && !is_done_elsewhere && counted.insert((miss.waste, remark.span, copy)) {
            let scope = within.ok_or(remark.routine);
            // Each call has a reason of its own.
            let call = (miss.waste == Waste::Call).then_some(&remark.message);
            groups.entry((scope, miss.waste, call)).or_default().push((remark, cost, host));
        }
    }
    let mut findings = Vec::new();
    for ((scope, ..), mut members) in groups {
        members.sort_by(|a, b| b.1.total_cmp(&a.1));
        let (first, _, host) = members[0];
        let remarks: Vec<_> = members.into_iter().map(|(remark, cost, _)| (remark, cost)).collect();
        let cost = remarks.iter().map(|(_, cost)| cost).sum();
        findings.extend(first.miss.map(|miss| Finding { remarks, miss, cost, within: scope.ok(), host }));
    }
    findings.sort_by(|a, b| b.cost.total_cmp(&a.cost));
    findings
}

fn achievements(remarks: &[&Remark]) -> Vec<String> {
    let whole = TRANSFORMATIONS.iter().filter(|(pass, _)| has_applied(remarks, pass));
    let parts = IMPROVEMENTS.iter().filter_map(|&(pass, noun, fate)| {
        let applied = remarks.iter().filter(|remark| remark.applied && remark.pass == pass);
        match applied.map(|remark| (remark.span, remark.role)).collect::<FxHashSet<_>>().len() {
            0 => None,
            1 => Some(format!("1 {noun} {fate}")),
            count => Some(format!("{count} {noun}{} {fate}", if noun.ends_with("ch") { "es" } else { "s" })),
        }
    });
    whole.map(|&(_, phrase)| phrase.to_owned()).chain(parts).collect()
}

/// Why a loop that nothing has transformed got no threads, or else no vectors.
fn refusal<'a>(remarks: &[&'a Remark]) -> Option<&'a Remark> {
    let unmet = ["parallelize", "vectorize"].into_iter().take_while(|pass| !has_applied(remarks, pass));
    let mut unmet = unmet.filter(|_| !has_applied(remarks, "vectorize") && !has_applied(remarks, "peel"));
    unmet.find_map(|pass| remarks.iter().copied().find(|remark| remark.pass == pass))
}

impl LoopSummary {
    /// One line, as for a hint beside the loop: what was done, or else what stopped it. `None` if there is neither.
    pub fn line(&self) -> Option<String> {
        let done = Some(self.done.join(", ")).filter(|done| !done.is_empty());
        match (done, self.obstacle.as_ref().map(|remark| gist(&remark.message))) {
            (Some(done), Some(obstacle)) => Some(format!("{done}; {obstacle}")),
            (done, obstacle) => done.or(obstacle.map(String::from)),
        }
    }
}

/// A message without the evidence that follows its first semicolon.
pub fn gist(message: &str) -> &str {
    let is_unquoted = |&(position, _): &(usize, &str)| message[..position].matches('`').count().is_multiple_of(2);
    message.match_indices("; ").find(is_unquoted).map_or(message, |(position, _)| &message[..position])
}
