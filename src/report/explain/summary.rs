//! The first look at a program: the costliest misses on one screen, and then its hot loops.

use rustc_hash::FxHashSet;

use super::findings::{Finding, Findings, LoopSummary, gist};
use super::wrapping::wrapped;
use crate::ir::{Program, RoutineId};
use crate::passes::{Remark, Waste};
use crate::report::style::{FAINT, GOOD, HEADING, NOTABLE, counted, harmless, paint};
use crate::source::{Sources, Span};

/// The lines that the misses may fill.
const SCREEN: usize = 24;
const MOST_LOOPS: usize = 10;
const MOST_ROUTINES: usize = 4;
/// Parts of the work that is shown, below which a miss or a loop is not worth a look.
const LEAST_MISS: f64 = 0.003;
const LEAST_LOOP: f64 = 0.02;
const MOST_NAMES: usize = 3;
const INDENT: usize = 6;

pub struct Summary<'a> {
    pub findings: &'a Findings<'a>,
    pub program: &'a Program,
    pub sources: &'a Sources,
    /// The exit status of the run that was counted; `None` if the work is a guess.
    pub status: Option<u8>,
    pub shows_library: bool,
}

impl Summary<'_> {
    /// `remarks` are those that `--all` would show.
    pub fn text(&self, remarks: &[Remark]) -> String {
        let (misses, shown) = self.misses(remarks.is_empty());
        let applied = remarks.iter().filter(|remark| remark.applied).count();
        let totals = format!("{applied} applied, {} declined", remarks.len() - applied);
        let more = "--line, --routine or --all shows them";
        format!("{misses}{}{}{totals}; {more}\n", self.loops(&shown), self.notes())
    }

    fn shows(&self, span: Span) -> bool {
        !span.is_none() && (self.shows_library || !self.sources.is_library(span))
    }

    /// Work as a part of all that is shown.
    fn prominence(&self, work: f64) -> f64 {
        let heat = &self.findings.heat;
        work / (heat.total - if self.shows_library { 0.0 } else { heat.in_library }).max(f64::MIN_POSITIVE)
    }

    /// With the remarks that lead its entries.
    fn misses(&self, is_silent: bool) -> (String, Vec<&Remark>) {
        let basis = if self.status.is_some() { "in this run" } else { "by a guess; --run counts" };
        let heading = format!("Missed optimizations, with their part of the work ({basis})");
        let mut text = paint(HEADING, heading) + "\n\n";
        let (mut shown, mut last_advice) = (Vec::new(), None);
        let misses = self.findings.misses.iter().filter(|finding| self.shows(finding.remarks[0].0.span));
        for finding in misses.take_while(|finding| self.prominence(finding.cost) >= LEAST_MISS) {
            // An inlined routine may have the same miss in several loops.
            if is_among(finding.remarks[0].0, &shown) {
                continue;
            }
            let entry = self.entry(finding, last_advice.replace(finding.miss.advice) != Some(finding.miss.advice));
            if !shown.is_empty() && text.lines().count() + entry.lines().count() > SCREEN {
                break;
            }
            text += &entry;
            shown.push(finding.remarks[0].0);
        }
        if shown.is_empty() {
            let why = if is_silent {
                "No pass has anything to say."
            } else {
                "None that costs much and that a change to the source would mend."
            };
            text += &format!("{:INDENT$}{why}\n\n", "");
        }
        (text, shown)
    }

    fn entry(&self, finding: &Finding, is_new_advice: bool) -> String {
        let first = finding.remarks[0].0;
        let own = self.findings.authors.get(&first.span).copied().unwrap_or(finding.host);
        let mut text = self.heading(finding.cost / self.findings.heat.total, first.span, own);
        if self.program.routines[own].span != self.program.routines[finding.host].span {
            text += &format!(", inlined into {}", self.routine_name(finding.host));
        }
        let advice = if is_new_advice { finding.miss.advice } else { "As above." };
        let message = self.findings.statements.full_message(first, self.sources) + &self.likewise(finding);
        format!("{text}\n{}{}\n", marked(paint(NOTABLE, '✗'), &message), marked(paint(FAINT, '→'), advice))
    }

    fn likewise(&self, finding: &Finding) -> String {
        let mut seen = FxHashSet::default();
        let names = finding.remarks.iter().map(|(remark, _)| remark.role.name(remark.span, self.sources));
        let mut names: Vec<String> = names.filter(|name| seen.insert(name.to_lowercase())).skip(1).collect();
        if names.is_empty() || matches!(finding.miss.waste, Waste::Iterations | Waste::Call) {
            return String::new();
        }
        let last = match names.len() {
            count if count > MOST_NAMES => format!("{} more", names.drain(MOST_NAMES - 1..).len()),
            _ => names.pop().unwrap_or_default(),
        };
        if names.is_empty() {
            format!(". Likewise {last}")
        } else {
            format!(". Likewise {} and {last}", names.join(", "))
        }
    }

    fn loops(&self, explained: &[&Remark]) -> String {
        let is_hot = |it: &&LoopSummary| self.prominence(it.share * self.findings.heat.total) >= LEAST_LOOP;
        let mut hot: Vec<_> = self.findings.loops.iter().filter(|it| self.shows(it.span)).filter(is_hot).collect();
        hot.sort_by(|a, b| b.share.total_cmp(&a.share));
        let entries: String = hot.iter().take(MOST_LOOPS).map(|summary| self.loop_entry(summary, explained)).collect();
        let left_out = hot.len().checked_sub(MOST_LOOPS).filter(|&count| count > 0);
        let rest = left_out.map(|count| format!("{:INDENT$}and {} with less work\n", "", counted(count, "loop")));
        let heading = paint(HEADING, "Hot loops, each without its inner loops and the calls that it makes");
        if hot.is_empty() { entries } else { format!("{heading}\n\n{entries}{}\n", rest.unwrap_or_default()) }
    }

    fn loop_entry(&self, summary: &LoopSummary, explained: &[&Remark]) -> String {
        let mut text = self.heading(summary.share, summary.span, summary.routine) + "\n";
        if !summary.done.is_empty() {
            text += &marked(paint(GOOD, '✓'), &summary.done.join(", "));
        }
        match &summary.obstacle {
            Some(it) if is_among(it, explained) => {
                text + &marked(paint(NOTABLE, '✗'), &format!("see {} above", self.place(it.span)))
            }
            Some(it) if it.pass == "vectorize" || self.place(it.span) == self.place(summary.span) => {
                text + &marked(paint(NOTABLE, '✗'), gist(&it.message))
            }
            Some(it) => text + &marked(paint(NOTABLE, '✗'), &format!("{}: {}", self.place(it.span), gist(&it.message))),
            None if summary.done.is_empty() => text + &marked(' '.into(), "runs as it is written"),
            None => text,
        }
    }

    /// Much work may be done outside any loop, as in a recursion.
    fn hot_routines(&self) -> String {
        let heat = &self.findings.heat;
        let shown = heat.of_routines.iter().filter(|&(id, _)| self.shows(self.program.routines[id].span));
        let mut hot: Vec<_> = shown.filter(|&(_, &work)| self.prominence(work) >= LEAST_LOOP).collect();
        hot.sort_by(|a, b| b.1.total_cmp(a.1));
        let entry = |&(id, work): &(_, &f64)| format!("{} ({})", self.routine_name(id), percent(work / heat.total));
        let entries: Vec<String> = hot.iter().take(MOST_ROUTINES).map(entry).collect();
        let opening = "Hot routines:";
        if hot.is_empty() {
            String::new()
        } else {
            wrapped(paint(HEADING, opening), opening.len(), INDENT, &entries.join(", "))
        }
    }

    fn notes(&self) -> String {
        let mut text = self.hot_routines();
        let share = self.findings.heat.in_library / self.findings.heat.total;
        if !self.shows_library && share >= 0.25 {
            text += &format!("{} of the work is in pasq's library, which --library shows.\n", percent(share));
        }
        if let Some(status @ 1..) = self.status {
            text += &format!("The program exited with {status}, so it may not have done all its work.\n");
        }
        text
    }

    fn heading(&self, share: f64, span: Span, routine: RoutineId) -> String {
        format!("{:>4}  {} in {}", percent(share), paint(HEADING, self.place(span)), self.routine_name(routine))
    }

    /// As `--line` takes it.
    fn place(&self, span: Span) -> String {
        let name = self.sources.locate(span).and_then(|at| at.path.file_name()).unwrap_or_default();
        format!("{}:{}", harmless(&name.to_string_lossy()), self.sources.line(span))
    }

    fn routine_name(&self, id: RoutineId) -> String {
        const LONGEST: usize = 32;
        let name = harmless(&self.program.routines[id].name);
        match name.find('<').zip(name.rfind('>')) {
            _ if id == self.program.main => "the main program".into(),
            Some((open, close)) if name.len() > LONGEST => format!("{}…{}", &name[..=open], &name[close..]),
            _ => name,
        }
    }
}

fn is_among(remark: &Remark, others: &[&Remark]) -> bool {
    others.iter().any(|other| (other.span, other.pass) == (remark.span, remark.pass))
}

fn marked(mark: String, text: &str) -> String {
    wrapped(format!("{:INDENT$}{mark}", ""), INDENT + 1, INDENT + 2, text)
}

fn percent(share: f64) -> String {
    if share < 0.0095 { "<1%".into() } else { format!("{:.0}%", 100.0 * share) }
}
