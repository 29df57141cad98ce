//! Faults as warnings, each with its path.

use rustc_hash::FxHashSet;

use super::domain::value::Moment;
use super::domain::world::{Event, World};
use super::evidence::Causes;
use crate::source::{Code, Diagnostic, Span};

/// A fault on one visit of a run to a quad.
pub struct Finding {
    pub warning: Diagnostic,
    pub causes: Causes,
    /// What made the pointer bad. Of the faults that follow from it, only the first is told.
    pub origin: Span,
}

/// The most calls that are shown on the way to one place.
const MOST_CALLS: usize = 4;

impl Finding {
    /// `history` is what happened before, in order. `describe` is given the user's text at the fault.
    pub fn new(
        world: &World,
        code: Code,
        fault: Moment,
        history: &[Moment],
        causes: Causes,
        describe: impl FnOnce(String) -> String,
    ) -> Finding {
        let history: Vec<_> = history.iter().filter(|&&moment| moment != Moment::NONE).collect();
        let path = world.path(fault);
        let paths: Vec<_> = history.iter().map(|&&moment| world.path(moment)).collect();
        // The calls that all of it happens in are no part of the story.
        let is_shared =
            |&depth: &usize| paths.iter().all(|other| other[..other.len() - 1].get(depth) == path.get(depth));
        let shared = (0..path.len() - 1).take_while(is_shared).count();

        let span = path[path.len() - 1].1;
        let mut warning = code.at(span, describe(world.subject.sources.quote(span)));
        let mut note = |place: Span, text: String| {
            if !place.is_none() && !warning.notes.contains(&(place, text.clone())) {
                warning.notes.push((place, text));
            }
        };
        for (&&moment, steps) in history.iter().zip(&paths) {
            let (what, (last, calls)) = (world.event(moment).words(), steps.split_last().expect("a path has an end"));
            let apart = calls.iter().zip(&path[..path.len() - 1]).take_while(|(a, b)| a == b).count();
            if let Some(call) = calls.get(apart).filter(|_| world.event(moment) != Event::Declared) {
                note(call.1, format!("{what} in this call"));
            }
            if last.1 != span || code != Code::PointerLeak {
                note(last.1, format!("{what} here"));
            }
        }
        let calls = &path[shared..path.len() - 1];
        for call in calls.iter().take(MOST_CALLS).filter(|_| !paths.is_empty()) {
            note(call.1, format!("{} in this call", world.event(fault).words()));
        }
        let origin = paths.last().filter(|_| code != Code::PointerLeak).map_or(span, |steps| steps[steps.len() - 1].1);
        Finding { warning, causes, origin }
    }
}

/// One warning for each place and for each origin: a second free rather than the use that is part of it, and else the
/// one with the shortest path.
pub fn without_repeats(mut findings: Vec<Finding>) -> Vec<Diagnostic> {
    findings.sort_by_key(|it| (it.warning.span.start, it.warning.code != Code::PointerTwice, it.warning.notes.len()));
    let (mut places, mut origins) = (FxHashSet::default(), FxHashSet::default());
    findings.retain(|it| places.insert(it.warning.span) && origins.insert((it.origin, it.warning.code)));
    findings.into_iter().map(|finding| finding.warning).collect()
}
